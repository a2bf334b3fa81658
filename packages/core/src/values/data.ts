import { type Problem, pointerTo, show, TreeError } from "./errors";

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

/** What is not JSON in some data, and where. */
interface Fault {
  readonly code: Problem["code"];
  readonly found: string;
  readonly path: string;
}

/** Throws `invalid_data` unless `data` would come back the same from JSON. O(size of the data). */
export function checkData<T>(id: string, data: unknown): asserts data is Data<T> {
  if (isFlat(data)) return;
  const fault = findFault(data, []);
  if (!fault) return;
  const { code, found, path } = fault;
  const message = `The data of ${show(id)} has ${found} at data${path}. Use plain JSON.`;
  throw new TreeError("invalid_data", message, [{ code, path, message }]);
}

/** A quick look at the usual data, an object of scalars, which allocates nothing. */
function isFlat(data: unknown): boolean {
  if (!data || Object.getPrototypeOf(data) !== Object.prototype) return false;
  for (const key in data) if (!isScalar(data[key as keyof object])) return false;
  return true;
}

/** The first fault in `value`, which lies inside the arrays and objects `above`. */
function findFault(value: unknown, above: unknown[]): Fault | undefined {
  if (isScalar(value)) return undefined;
  if (typeof value !== "object") return faultOf(show(value));
  if (!isPlain(value)) return faultOf(`a ${value?.constructor?.name}`);
  if (above.includes(value)) return faultOf("a cycle");
  if (above.length === MAX_DEPTH) return faultOf("nesting over 100 deep", "limit_exceeded");

  above.push(value);
  const isArray = Array.isArray(value);
  for (const key of isArray ? value.keys() : Object.keys(value as object)) {
    const item = (value as Record<string, unknown>)[key];
    const isAbsent = item === undefined && !isArray;
    const fault = isAbsent ? undefined : findFault(item, above);
    if (fault) return { ...fault, path: pointerTo(key) + fault.path };
  }
  above.pop();
  return undefined;
}

function faultOf(found: string, code: Fault["code"] = "schema"): Fault {
  return { code, found, path: "" };
}

function isScalar(value: unknown): boolean {
  return (
    typeof value === "string" ||
    typeof value === "boolean" ||
    value === null ||
    Number.isFinite(value)
  );
}

/** Goes by the prototype's shape and not its identity, so that the values of an iframe pass too. */
function isPlain(value: unknown): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (Array.isArray(value)) return Array.isArray(prototype);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
