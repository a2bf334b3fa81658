import { lstat, mkdir, rmdir, stat, unlink, writeFile } from "node:fs/promises";
import { sep } from "node:path";
import { childrenOf, foldDown, labelOf } from "@copse/algorithms";
import { type Tree, TreeError } from "@copse/core";
import { checkDistinct } from "../parts/distinct";
import { cannotWrite, show } from "../parts/problems";

/** What would lead out of its folder, or is no name at all. Windows has more of these. */
const UNFIT =
  process.platform === "win32"
    ? /^$|[. ]$|[\\/:*?"<>|\p{Cc}\p{Cs}]|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu
    : /^\.{0,2}$|[/\0\p{Cs}]/u;

/**
 * Makes a folder for each node that has children or the `type` `"folder"`, and an empty file for
 * each other. It adds to folders that are there, but never follows a link below `target` or touches
 * a file. If it fails, it removes what it made.
 *
 * @throws `TreeError` `invalid_data` for a label that can't be a name; `conflict` if a name is
 * taken; the system's error if it can't write.
 */
export async function writeFolder<T>(tree: Tree<T>, target: string): Promise<void> {
  checkDistinct(tree as Tree, "a folder");
  const unfit = tree
    .root()
    .descendants()
    .map(labelOf)
    .find((label) => UNFIT.test(label));
  if (unfit !== undefined) cannotWrite(`The label ${show(unfit)} can't be the name of a file.`);

  const made: (() => Promise<void>)[] = [];
  // Not `join`, which takes a target of `link/..` for the link's own folder.
  const paths = foldDown(tree.root(), childrenOf, target, (above, node) =>
    above.endsWith(sep) ? above + labelOf(node) : above + sep + labelOf(node),
  );
  try {
    for (const [node, path] of paths) {
      const type = (node.getData() as { type?: unknown } | null)?.type;
      const isFolder = node.isRoot() || !node.isLeaf() || type === "folder";
      try {
        // Both fail on any name that is taken, even by a link to nowhere.
        await (isFolder ? mkdir(path) : writeFile(path, "", { flag: "wx" }));
        made.push(() => (isFolder ? rmdir(path) : unlink(path)));
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
        if (isFolder && (await (node.isRoot() ? stat : lstat)(path)).isDirectory()) continue;
        throw new TreeError("conflict", `${show(path)} exists already. Nothing was written.`);
      }
    }
  } catch (error) {
    // What someone else has since put in a new folder keeps that folder there.
    for (const undo of made.reverse()) await undo().catch(() => {});
    throw error;
  }
}
