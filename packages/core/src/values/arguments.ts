import { show, TreeError } from "./errors";

/** Refuses an argument of the wrong kind. Types don't reach JavaScript callers, or parsed ops. */
export function expected(what: string, value: unknown): never {
  throw new TreeError("invalid_argument", `Expected ${what}, but got ${show(value)}.`);
}

export function checkId(id: unknown): void {
  if (typeof id !== "string") expected("a string as the ID", id);
}

export function checkParentId(id: unknown): void {
  if (id !== null && typeof id !== "string") expected("a string or null as the parent", id);
}

export function checkIndex(index: unknown): void {
  if (!Number.isInteger(index)) expected("an integer as the index", index);
}

export function checkFunction(value: unknown): void {
  if (typeof value !== "function") expected("a function", value);
}

/** Refuses an async function before it starts, or the part after its first `await` would run. */
export function checkSync(value: (...args: never[]) => unknown): void {
  checkFunction(value);
  if (value.constructor.name === "AsyncFunction") expected("a synchronous function", value);
}

/** Refuses the promise that a plain function returned, as its edits would come too late. */
export function checkNotPromise(result: unknown, run: unknown): void {
  const isPromise = typeof (result as Partial<Promise<unknown>>)?.then === "function";
  if (isPromise) expected("a synchronous function", run);
}

export function asList<T>(items: Iterable<T>): Iterable<T> {
  // A string is iterable, but a lone ID in place of a list is a mistake.
  if (typeof items === "string" || !items?.[Symbol.iterator]) expected("a list", items);
  return items;
}
