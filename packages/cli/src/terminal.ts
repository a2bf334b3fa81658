// Messages, progress and colour. Results go through output.ts.
import { printable } from "@copse/formats";
import picocolors from "picocolors";

const { env, stderr, stdout } = process;
const isTerminal = (stream: NodeJS.WriteStream) => !!stream.isTTY && env.TERM !== "dumb";

export const colours = picocolors.createColors(isTerminal(stdout) && !env.NO_COLOR);

/** How many columns the line of progress now covers. */
let shown = 0;

/** Shows what is going on, in place of the last such line. Only a terminal gets it. */
export function progress(message: string): void {
  if (!isTerminal(stderr) || !(message || shown)) return;
  const line = message.slice(0, (stderr.columns || 80) - 1);
  stderr.write(`\r${" ".repeat(shown)}\r${line}`);
  shown = line.length;
}

export function say(message: string): void {
  progress("");
  stderr.write(`${printable(message)}\n`);
}

export function count(number: number, noun: string): string {
  // Not `toLocaleString`, whose first call costs more than reading a small file does.
  return `${`${number}`.replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${number === 1 ? "" : "s"}`;
}
