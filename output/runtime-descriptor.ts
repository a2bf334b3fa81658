import { constants, existsSync, lstatSync, readdirSync, readlinkSync } from "node:fs";

const FOLDER = "/proc/self/fd";

/**
 * Whether Node.js opened this descriptor for its own use, as it does the first free ones from 3.
 * Such a one is an event queue or a pipe back to this process, and would swallow a result or crash.
 * Only Linux tells.
 */
export function isRuntimeDescriptor(descriptor: number): boolean {
  if (descriptor < 3 || !existsSync(FOLDER)) return false;
  const target = readlinkSync(`${FOLDER}/${descriptor}`);
  if (target.startsWith("anon_inode:")) return true;
  return target.startsWith("pipe:") && readdirSync(FOLDER).some((name) => reads(name, target));
}

function reads(name: string, target: string): boolean {
  const link = `${FOLDER}/${name}`;
  // The descriptor that listed the folder is gone by now.
  const mode = lstatSync(link, { throwIfNoEntry: false })?.mode ?? 0;
  return (mode & constants.S_IRUSR) !== 0 && readlinkSync(link) === target;
}
