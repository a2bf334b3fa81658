// Trees of the built core, which is what every other package runs on.
import { Tree } from "../packages/core/dist/index.js";
import { recordsOf } from "./outline";

/** Builds a tree from an outline such as `a(b c) d`. */
export const grow = (text, options) => Tree.from(recordsOf(text), options);

/** A tree in which each of `0`, `1`, `2` and so on is the parent of the next. */
export const chain = (length) =>
  Tree.from(Array.from({ length }, (_, at) => ({ id: `${at}`, parent: at ? `${at - 1}` : null })));
