import { lstatSync, readlinkSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, format, isAbsolute, sep } from "node:path";

/** What a path leads to, which decides how to write there. */
export type Destination =
  /** A regular file, or a free name for one. `path` is no link. */
  | { kind: "file"; path: string; existing: Stats | undefined }
  /** One of this process's descriptors, such as `/dev/stdout`. */
  | { kind: "descriptor"; descriptor: number }
  /** Another process's, such as `/proc/1/fd/1`. */
  | { kind: "foreign descriptor" }
  /** A pipe or a device, or what the system will refuse, such as a folder. */
  | { kind: "other" };

/** Throws for a name in another encoding, which would be taken for a different file's. */
const EXACT_UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Follows links one at a time, as `realpath` fails on a dangling one and looks past a descriptor. */
export function destinationOf(path: string): Destination {
  // Each round asks the system first, which throws for a loop or a link that it wouldn't follow.
  const existing = statSync(path, { throwIfNoEntry: false });
  if (path === "" || path.endsWith("/") || path.endsWith(sep)) return { kind: "other" };

  const descriptor = existing && descriptorAt(path);
  if (descriptor) return descriptor;
  if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
    const target = EXACT_UTF8.decode(readlinkSync(path, "buffer"));
    return destinationOf(isAbsolute(target) ? target : beside(path, target));
  }
  return !existing || existing.isFile() ? { kind: "file", path, existing } : { kind: "other" };
}

/** `name` in the folder of `path`. Not `join`, which takes `link/..` for the link's own folder. */
export function beside(path: string, name: string): string {
  return format({ dir: dirname(path), base: name });
}

function descriptorAt(path: string): Destination | undefined {
  if (!/^\d+$/.test(basename(path))) return undefined;
  const own = { kind: "descriptor", descriptor: Number(basename(path)) } as const;
  const folder = realpathSync.native(dirname(path));
  // On Linux this is a link into /proc, and elsewhere a folder.
  if (folder === "/dev/fd") return own;
  const owner = /^(\/proc\/\d+)(\/task\/\d+)?\/fd$/.exec(folder)?.[1];
  if (!owner) return undefined;
  const isOwn = owner === realpathSync.native("/proc/self");
  return isOwn ? own : { kind: "foreign descriptor" };
}
