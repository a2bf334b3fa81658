import { readdirSync } from "node:fs";
import { packaged } from "./cases";
import { readTextFile } from "./text-file";

/** A requirement: a list item that opens with its identifier, with its indented lines. */
export const RULE = /^- \*\*`([a-z0-9-]+)`\*\* (.*(?:\n {2}.*)*)/gm;

let texts: Map<string, string> | undefined;

/** The wording of each requirement of the spec, by its identifier. */
export function rules(): Map<string, string> {
  texts ??= new Map(
    specPages().flatMap((page) =>
      [...page.matchAll(RULE)].map(
        ([, id = "", text = ""]) => [id, text.replace(/\s+/g, " ")] as const,
      ),
    ),
  );
  return texts;
}

export function specPages(): string[] {
  return readdirSync(packaged("spec"))
    .filter((name) => name.endsWith(".md") && name !== "README.md")
    .map((name) => readTextFile(packaged(`spec/${name}`)).replaceAll("\r\n", "\n"));
}
