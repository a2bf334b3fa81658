import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsync,
  openSync,
  renameSync,
  rmSync,
  type Stats,
  writeFile,
} from "node:fs";
import { promisify } from "node:util";
import { beside } from "./destination";

const SIGNALS = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGXCPU"] as const;
/** How the system says that this user, or this file system, can't set an owner or a mode. */
const REFUSALS = ["EACCES", "EINVAL", "ENOSYS", "ENOTSUP", "EPERM"];
const SAME_OWNER = -1;

/** Writes a draft beside a regular file, and gives it the file's name once it is all on the disk. */
export async function replaceFile(path: string, text: string, existing?: Stats): Promise<void> {
  // A rename needs only the folder's permission, so it would replace a read-only file.
  if (existing) accessSync(path, constants.W_OK);
  // Not made from the file's name, which may be as long as a name can be.
  const draft = beside(path, `.copse-${crypto.randomUUID()}`);
  const removeDraft = () => rmSync(draft, { force: true });
  const stopWatching = beforeEnding(removeDraft);
  try {
    // Synchronous, so that no signal is handled while the draft is yet to appear.
    const descriptor = openSync(draft, "wx", existing ? 0o600 : 0o666);
    try {
      await fillAndClose(descriptor, text, existing);
      renameSync(draft, path);
    } catch (error) {
      removeDraft();
      throw error;
    }
  } finally {
    stopWatching();
  }
}

async function fillAndClose(descriptor: number, text: string, model?: Stats): Promise<void> {
  try {
    // Unlike `write`, this goes on after a short write.
    await promisify(writeFile)(descriptor, text);
    if (model) {
      // The group apart from the owner, which only root may give away. Both can clear mode bits.
      ifAllowed(() => fchownSync(descriptor, SAME_OWNER, model.gid));
      ifAllowed(() => fchownSync(descriptor, model.uid, model.gid));
      ifAllowed(() => fchmodSync(descriptor, model.mode));
    }
    await promisify(fsync)(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function ifAllowed(change: () => void): void {
  try {
    change();
  } catch (error) {
    if (!REFUSALS.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
  }
}

/** Runs `cleanUp` if the process exits, or a signal ends it, before the result is called. */
function beforeEnding(cleanUp: () => void): () => void {
  const onSignal = (signal: NodeJS.Signals) => {
    cleanUp();
    stop();
    process.kill(process.pid, signal);
  };
  const stop = () => {
    process.off("exit", cleanUp);
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
  process.on("exit", cleanUp);
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return stop;
}
