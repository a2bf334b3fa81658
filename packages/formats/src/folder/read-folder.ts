import type { Dirent } from "node:fs";
import { readdir, readlink } from "node:fs/promises";
import { join } from "node:path";
import { Tree, TreeError } from "@copse/core";
import type { ReadOptions } from "../format";
import { checkCount } from "../parts/limits";
import { show } from "../parts/problems";

/** The data of a node that {@link readFolder} made. */
export interface FolderEntry {
  /** Its name in its folder. */
  readonly name: string;
  /** Devices, sockets and pipes count as files. */
  readonly type: "folder" | "file" | "link";
  /** Where a link points. */
  readonly target?: string;
  /** Why a folder or link could not be read, such as `EACCES`. */
  readonly error?: string;
}

/** Options of {@link readFolder}. */
export interface FolderOptions extends Pick<ReadOptions, "report"> {
  /** The most levels to read. */
  readonly maxDepth?: number;
  /** Also reads names that start with a dot. */
  readonly hidden?: boolean;
  /** Leaves out all but folders. */
  readonly foldersOnly?: boolean;
  /** The most entries to take before failing. 1,000,000 unless given. */
  readonly maxEntries?: number;
  /** Is told how many entries there are so far, after each folder. */
  readonly onProgress?: (entries: number) => void;
}

/**
 * Reads what is in a folder, sorted by name. A node's ID is its path from there, with `/`. A
 * symbolic link is a leaf, and is never followed.
 *
 * @throws `TreeError` `limit_exceeded` past `maxEntries`; the system's error if the folder itself
 * can't be read.
 */
export async function readFolder(
  folder: string,
  options: FolderOptions = {},
): Promise<Tree<FolderEntry>> {
  const { maxDepth = Infinity, maxEntries = 1_000_000, hidden, foldersOnly } = options;
  checkCount("maxDepth", maxDepth);
  checkCount("maxEntries", maxEntries);
  const tree = new Tree<FolderEntry>();
  const isWanted = (entry: Dirent) =>
    (hidden || !entry.name.startsWith(".")) && (!foldersOnly || entry.isDirectory());
  const failed = (id: string) => (error: NodeJS.ErrnoException) => {
    if (!id) throw error;
    tree.node(id).updateData((data) => data && { ...data, error: error.code });
    options.report?.(`could not read ${show(id)}: ${error.code}.`);
    return undefined;
  };

  const waiting = maxDepth >= 1 ? [{ node: tree.root(), path: "", depth: 1 }] : [];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { node, path, depth } = next;
    const entries = await readdir(join(folder, path), { withFileTypes: true }).catch(failed(path));
    const wanted = (entries ?? []).filter(isWanted);
    for (const entry of wanted.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (tree.size() > maxEntries) {
        throw new TreeError(
          "limit_exceeded",
          `The folder has more than ${maxEntries} entries. Limit the depth, or raise the limit.`,
        );
      }
      const { name } = entry;
      let id = path ? `${path}/${name}` : name;
      // Two names that aren't UTF-8 can read the same.
      while (tree.hasNode(id)) id += "~";
      const type = entry.isDirectory() ? "folder" : entry.isSymbolicLink() ? "link" : "file";
      const child = node.createChild(id, { data: { name, type } });
      if (type === "folder" && depth < maxDepth) {
        waiting.push({ node: child, path: id, depth: depth + 1 });
      }
      const target = type === "link" && (await readlink(join(folder, id)).catch(failed(id)));
      if (target) child.setData({ name, type, target });
    }
    options.onProgress?.(tree.size() - 1);
  }
  return tree;
}
