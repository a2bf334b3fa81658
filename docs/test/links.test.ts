import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { marked } from "marked";
import { expect, test } from "vitest";
import { PAGES, REPOSITORY, tokensOf } from "./pages";

const SPEC = readdirSync(join(REPOSITORY, "spec")).filter((name) => name.endsWith(".md"));
const OTHERS = ["CONTRIBUTING.md", "ports/rust/README.md", "ports/elixir/README.md"];

const anchorsOf = (page) =>
  tokensOf(page)
    .filter(({ type }) => type === "heading")
    .map(({ text }) =>
      text
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );

function linksOf(page) {
  const links = [];
  marked.walkTokens(tokensOf(page), ({ href }) => void (href && links.push(href)));
  return links.filter((link) => !link.startsWith("https:"));
}

test.each([...PAGES, ...OTHERS, ...SPEC.map((name) => `spec/${name}`)])(
  "the links in %s lead somewhere",
  (page) => {
    const isBroken = (link) => {
      const [file, anchor] = link.split("#");
      const target = file ? join(dirname(page), file) : page;
      return (
        !existsSync(join(REPOSITORY, target)) || (anchor && !anchorsOf(target).includes(anchor))
      );
    };
    expect(linksOf(page).filter(isBroken)).toEqual([]);
  },
);

test("the README lists every page of the docs", () => {
  expect(linksOf("README.md")).toEqual(
    expect.arrayContaining(PAGES.filter((page) => page.startsWith("docs/"))),
  );
});
