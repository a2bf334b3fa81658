import { type ColumnOptions, detect, type Format, printable } from "@copse/formats";
import { misuse, nameOf } from "./failure";
import { formatNamed, READERS } from "./format-names";

/** The format to read an input in: as the options say, as it looks, or else as the user answers. */
export async function chooseFormat(
  bytes: Buffer,
  path: string,
  options: ColumnOptions & { readonly from?: string },
): Promise<Format> {
  const told = formatNamed(options.from) ?? tableFormat(bytes, path, options);
  const candidates = told ? [told] : detect(bytes, path);
  if (candidates.length === 1) return candidates[0] as Format;

  const names = candidates.length ? candidates.map(({ name }) => name) : READERS;
  const subject = nameOf(path) + (bytes.length ? "" : " is empty, and");
  const doubt = `${subject} could be in any of these formats: ${names.join(", ")}.`;
  const canAsk = path !== "-" && process.stdin.isTTY && process.stderr.isTTY;
  const answer = canAsk ? await ask(`${printable(doubt)}\nWhich is it? `) : "";
  if (READERS.includes(answer)) return formatNamed(answer) as Format;
  return misuse(`${doubt} Say which with --from.`);
}

/** Naming a column of IDs, parents or paths says that the file is a table, and so a kind of one. */
function tableFormat(bytes: Buffer, path: string, options: ColumnOptions): Format | undefined {
  const links = options.parentColumn ?? options.pathColumn;
  if ((links ?? options.idColumn) === undefined) return undefined;
  const name = detect(bytes, path)[0]?.name ?? "csv";
  if (name === "nested-set" && links === undefined) return undefined;
  if (name === "yaml") {
    misuse("YAML has no columns to name. Its objects may have an id and a parent.");
  }
  const isJson = ["rows", "nested", "arrays"].includes(name) || /\.json$/i.test(path);
  return formatNamed(isJson ? "rows" : "csv");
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
