import { writeSync } from "node:fs";
import { Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

export const STANDARD_OUTPUT = 1;
const STANDARD_ERROR = 2;

/**
 * Writes every byte to an open descriptor, from where it stands, or rejects. The one exception is a
 * reader of standard output that has seen enough, such as `head`, and closes the pipe.
 */
export async function writeDescriptor(descriptor: number, text: string): Promise<void> {
  const stream = streamOf(descriptor);
  try {
    // Node.js's streams are sound for pipes and terminals. For a file, they ignore a short write.
    await (stream instanceof Socket ? send(stream, text) : writeAll(descriptor, Buffer.from(text)));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "EPIPE" || descriptor !== STANDARD_OUTPUT) throw error;
  }
}

function streamOf(descriptor: number): NodeJS.WriteStream | undefined {
  if (descriptor === STANDARD_OUTPUT) return process.stdout;
  return descriptor === STANDARD_ERROR ? process.stderr : undefined;
}

function send(socket: Socket, text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    // A failure is also an event, after the callback, which ends the process if nothing listens.
    socket.once("error", reject);
    socket.write(text, (error) => {
      if (error) return reject(error);
      socket.off("error", reject);
      resolve();
    });
  });
}

/** A disk that fills up takes what fits with no error. It is the next write that fails. */
async function writeAll(descriptor: number, bytes: Buffer): Promise<void> {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      // A pipe is full, and whoever shares it has set it not to block.
      await sleep(1);
    }
  }
}
