import { defineFormat } from "../define-format";
import { Inference } from "../infer/inference";
import { ARROW, arrowPaths, isOwnPaths, taxonomy } from "../infer/path-lines";
import { sampleOf } from "../parts/lines";
import { type PathsOptions, paths, readPaths } from "./paths";

/** `Audio > Radios`, a path a line, as in a shop's taxonomy. A node's ID is its path. */
export const breadcrumbs = /* @__PURE__ */ defineFormat<PathsOptions, object>({
  name: "breadcrumbs",

  recognise(start) {
    const lines = sampleOf(taxonomy(start)?.value ?? start);
    if (lines.length < 2) return false;
    const isSlashed = isOwnPaths(lines) && lines.some((line) => /[/\\]/.test(line));
    return !isSlashed && !lines.some((line) => /^(\s|- )/.test(line)) && !!arrowPaths(lines);
  },

  read(text, options) {
    const plain = new Inference(options).accept(taxonomy(text)) ?? text;
    return readPaths(plain, options.separator || ARROW, options);
  },

  write: (tree) => paths.write(tree, { separator: ARROW }),
});
