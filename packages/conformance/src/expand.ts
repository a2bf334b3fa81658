// The shorthands in which cases write what is large. spec/adapter.md describes them.

type Operands = readonly unknown[];

/** Those that stand for one value. Their operands have been expanded already. */
const VALUES = new Map<string, (operands: Operands) => unknown>([
  ["$repeat", ([text, times]) => textOf([text]).repeat(wholeNumber(times))],
  ["$join", textOf],
  ["$json", (parts) => JSON.parse(textOf(parts))],
  ["$document", (records) => Object.fromEntries(records.map(documentEntry))],
]);

/**
 * A case, or any part of one, with every shorthand written out.
 *
 * @throws If a shorthand has the wrong operands.
 */
export function expand<T>(written: T): T {
  return expandValue(written) as T;
}

function expandValue(value: unknown): unknown {
  if (Array.isArray(value)) return value.flatMap(expandItem);
  if (typeof value !== "object" || value === null) return value;
  if (operandsOf(value, "$each")) throw new Error("$each must be an item of a list.");
  for (const name of Object.keys(value)) {
    const evaluate = VALUES.get(name);
    const operands = evaluate && operandsOf(value, name);
    if (operands) return evaluate(operands.flatMap(expandItem));
  }
  return mapValues(value, expandValue);
}

/** The items that one item of a list stands for. */
function expandItem(item: unknown): unknown[] {
  const operands = operandsOf(item, "$each");
  if (!operands) return [expandValue(item)];
  const [from, to, ...items] = operands;
  return range(wholeNumber(from), wholeNumber(to)).flatMap((i) =>
    items.map((each) => expandValue(withCounter(each, i))),
  );
}

function operandsOf(value: unknown, name: string): Operands | undefined {
  const operands = (value as Record<string, unknown> | null | undefined)?.[name];
  return Array.isArray(operands) ? operands : undefined;
}

function withCounter(value: unknown, i: number): unknown {
  if (Array.isArray(value)) return value.map((item) => withCounter(item, i));
  if (typeof value === "object" && value !== null) {
    return mapValues(value, (field) => withCounter(field, i));
  }
  if (typeof value !== "string") return value;
  if (/^#i([+-]\d+)?$/.test(value)) return i + Number(value.slice(2));
  if (!value.includes("{i")) return value;
  return value.replace(/\{i([+-]\d+)?\}/g, (_, offset = 0) => String(i + Number(offset)));
}

/** Both ends are in it, and it may count down. */
function range(from: number, to: number): number[] {
  const step = Math.sign(to - from);
  return Array.from({ length: Math.abs(to - from) + 1 }, (_, at) => from + at * step);
}

function documentEntry(short: unknown): [string, object] {
  const id = textOf([(short as { id?: unknown } | null)?.id]);
  return [id, { id, parent: null, index: 0, data: {}, ...(short as object) }];
}

function mapValues(object: object, map: (value: unknown) => unknown): object {
  const copy: Record<string, unknown> = { ...object };
  for (const key of Object.keys(copy)) copy[key] = map(copy[key]);
  return copy;
}

function textOf(parts: Operands): string {
  for (const part of parts) {
    if (typeof part !== "string") {
      throw new Error(`A shorthand has ${JSON.stringify(part)} in the place of a string.`);
    }
  }
  return parts.join("");
}

function wholeNumber(value: unknown): number {
  if (Number.isSafeInteger(value) && (value as number) >= 0) return value as number;
  throw new Error(`A shorthand has ${JSON.stringify(value)} in the place of a whole number.`);
}
