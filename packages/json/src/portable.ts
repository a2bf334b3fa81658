import { type Tree, TreeError } from "@copse/core";
import { quote } from "./describe";

/** How `JSON.stringify` writes a lone surrogate: the escape, after an even run of backslashes. */
const LONE_SURROGATE = /(?<!\\)(?:\\\\)*\\ud[89a-f]/;

/** Whether `json`, as written by `JSON.stringify`, has half of a surrogate pair on its own. */
export function hasLoneSurrogate(json: string): boolean {
  return json.includes("\\ud") && LONE_SURROGATE.test(json);
}

/** Throws `invalid_data` for the first node with text that a UTF-8 runtime couldn't hold. */
export function checkPortable<T>(tree: Tree<T>): void {
  for (const { id, data } of tree.records()) {
    const part = [id, data].findIndex((value) => hasLoneSurrogate(JSON.stringify(value)));
    if (part < 0) continue;
    throw new TreeError(
      "invalid_data",
      `The ${part ? "data" : "ID"} of ${quote(id)} has a lone surrogate, which other runtimes ` +
        "cannot read. It is usually half of an emoji: mend the text, or call toWellFormed() on it.",
    );
  }
}
