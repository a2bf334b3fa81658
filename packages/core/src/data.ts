import { show, TreeError } from "./errors";

/** `T`, read-only all the way down. */
export type Immutable<T> = T extends string | number | boolean
  ? T
  : T extends readonly unknown[]
    ? // A list is spelled out, as mapping over it never ends for a type that contains itself.
      number extends T["length"]
      ? readonly Immutable<T[number]>[]
      : { readonly [K in keyof T]: Immutable<T[K]> }
    : T extends object
      ? { readonly [K in keyof T]: Immutable<T[K]> }
      : T;

/** A node's data as the tree hands it out. It starts as `null`. */
export type Data<T> = Immutable<T> | null;

/** A node's data as the tree takes it: a new value, or one that it handed out. */
export type DataInput<T> = T | Data<T>;

/** Leaves room for the document around the data under serde_json's limit of 128. */
const MAX_DEPTH = 100;
const TOO_DEEP = "nesting over 100 deep";

/** Throws `invalid_data` unless `data` would come back the same from JSON. O(size of the data). */
export function checkData<T>(id: string, data: unknown): asserts data is Data<T> {
  const fault = data !== null && findFault(data, []);
  if (!fault) return;
  const [path, found] = fault;
  const message = `The data of ${show(id)} has ${found} at data${path}. Use plain JSON.`;
  throw new TreeError("invalid_data", message, [
    { code: found === TOO_DEEP ? "limit_exceeded" : "schema", path, message },
  ]);
}

/** The first fault in `value`, as a JSON Pointer and what is there. `above` holds its containers. */
function findFault(value: unknown, above: unknown[]): [path: string, found: unknown] | undefined {
  const type = typeof value;
  if (type === "string" || type === "boolean" || value === null || Number.isFinite(value)) return;
  if (type !== "object") return ["", show(value)];

  // By the prototype's shape and not its identity, so that the values of an iframe pass too.
  const prototype: unknown = Object.getPrototypeOf(value);
  const isArray = Array.isArray(value);
  if (isArray ? !Array.isArray(prototype) : prototype && Object.getPrototypeOf(prototype)) {
    return ["", `a ${(value as object).constructor?.name}`];
  }
  if (above.includes(value)) return ["", "a cycle"];
  if (above.push(value) > MAX_DEPTH) return ["", TOO_DEEP];

  for (const key of isArray ? value.keys() : Object.keys(value as object)) {
    const item = (value as Record<string, unknown>)[key];
    const fault = (isArray || item !== undefined) && findFault(item, above);
    if (fault) {
      return [`/${`${key}`.replaceAll("~", "~0").replaceAll("/", "~1")}${fault[0]}`, fault[1]];
    }
  }
  above.pop();
  return;
}
