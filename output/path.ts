import { appendFile, writeFile } from "node:fs/promises";
import { constants } from "node:os";
import { writeDescriptor } from "./descriptor";
import { destinationOf } from "./destination";
import { replaceFile } from "./replace-file";
import { isRuntimeDescriptor } from "./runtime-descriptor";

/**
 * Writes every byte to what a path leads to, or rejects. A regular file is replaced all at once or
 * not at all. Links, pipes and devices stay what they are, and a descriptor keeps what it holds.
 */
export async function writePath(path: string, text: string): Promise<void> {
  const destination = destinationOf(path);
  switch (destination.kind) {
    case "file":
      return replaceFile(destination.path, text, destination.existing);
    case "descriptor":
      if (isRuntimeDescriptor(destination.descriptor)) {
        throw Object.assign(new Error("bad file descriptor"), { errno: -constants.errno.EBADF });
      }
      return writeDescriptor(destination.descriptor, text);
    case "foreign descriptor":
      return appendFile(path, text);
    case "other":
      return writeFile(path, text);
  }
}
