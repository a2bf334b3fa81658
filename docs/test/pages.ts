import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { marked } from "marked";

export const REPOSITORY = fileURLToPath(new URL("../..", import.meta.url));

const list = (folder) => readdirSync(join(REPOSITORY, folder)).map((name) => `${folder}/${name}`);

/** The pages whose examples are TypeScript or shell commands. */
export const PAGES = [
  "README.md",
  ...list("docs").filter((path) => path.endsWith(".md")),
  ...list("packages").map((folder) => `${folder}/README.md`),
];

export function tokensOf(page) {
  return marked.lexer(readFileSync(join(REPOSITORY, page), "utf8"));
}

/** A page's code blocks in some languages, each with the `text` block right after it, if any. */
export function blocksOf(page, ...languages) {
  const tokens = tokensOf(page).filter(({ type }) => type !== "space");
  return tokens.flatMap(({ type, lang, text }, at) => {
    const output = tokens[at + 1]?.lang === "text" ? tokens[at + 1].text : undefined;
    return type === "code" && languages.includes(lang) ? { code: text, output } : [];
  });
}
