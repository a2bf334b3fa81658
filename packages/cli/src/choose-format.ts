import { detect, type Format, printable } from "@copse/formats";
import { about, Failure, INVALID, misuse, nameOf } from "./failure";
import { formatNamed, READERS } from "./format-names";
import type { InputOptions } from "./input";

/** The format to read an input in: as the options say, as it looks, or else as the user answers. */
export async function chooseFormat(
  bytes: Buffer,
  path: string,
  options: InputOptions,
): Promise<Format> {
  const refuse = (whatItIs: string) => {
    throw new Failure(INVALID, [about(nameOf(path), whatItIs)]);
  };
  const told = formatNamed(options.from);
  const candidates = told ? [told] : detect(bytes, path, { ...options, report: refuse });
  if (candidates.length === 1) return candidates[0] as Format;

  const names = candidates.length ? candidates.map(({ name }) => name) : READERS;
  const subject = nameOf(path) + (bytes.length ? "" : " is empty, and");
  const doubt = `${subject} could be in any of these formats: ${names.join(", ")}.`;
  const canAsk = path !== "-" && process.stdin.isTTY && process.stderr.isTTY;
  const answer = canAsk ? await ask(`${printable(doubt)}\nWhich is it? `) : "";
  if (READERS.includes(answer)) return formatNamed(answer) as Format;
  return misuse(`${doubt} Say which with --from.`);
}

/** The line that the user types, or `""` if they end the input instead. */
async function ask(question: string): Promise<string> {
  const { createInterface } = await import("node:readline/promises");
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<string>((resolve) => terminal.once("close", () => resolve("")));
  const answer = await Promise.race([terminal.question(question), closed]).catch(() => "");
  terminal.close();
  return answer.trim();
}
