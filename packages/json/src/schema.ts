import type { Problem } from "@copse/core";
import { describe, quote } from "./describe";
import { keysOf, pointer } from "./pointer";

/** One of ajv's errors, as far as our schemas can cause them. */
interface SchemaError {
  readonly keyword: string;
  readonly instancePath: string;
  readonly params: {
    readonly type?: string | string[];
    readonly missingProperty?: string;
    readonly additionalProperty?: string;
    readonly allowedValues?: string[];
    readonly pattern?: string;
  };
}

/** A schema compiled by ajv. After a `false`, `errors` says why. */
export interface Validator {
  (value: unknown): boolean;
  readonly errors?: readonly SchemaError[] | null;
}

/** A problem with one field of a value, or with the value itself. */
export interface Mismatch extends Problem {
  readonly field: string | undefined;
}

/**
 * Puts into plain words why `validator` has just refused `value`.
 *
 * @param path - Where `value` is in the input.
 * @param subject - What to call it in a message.
 */
export function explain(
  validator: Validator,
  value: unknown,
  path: string,
  subject: string,
): Mismatch[] {
  // An `if` error only repeats that its `then` failed, and a `not` that the pattern beside it did.
  const errors = (validator.errors ?? []).filter(({ keyword }) => !["if", "not"].includes(keyword));
  return errors.map(({ instancePath, params }) => {
    const key = params.missingProperty ?? params.additionalProperty;
    const keys = [...keysOf(instancePath), ...(key === undefined ? [] : [key])];
    const name = quote(keys.join("/"));
    let message: string;
    if (params.missingProperty !== undefined) message = `${subject} lacks the field ${name}.`;
    else if (key !== undefined) message = `${subject} has the unknown field ${name}.`;
    else {
      const found = keys.reduce((at, step) => (at as Record<string, unknown>)[step], value);
      const where = keys.length ? ` as ${name}` : "";
      const verb = keys.length ? "needs" : "must be";
      message = `${subject} ${verb} ${wanted(params)}${where}, but found ${describe(found)}.`;
    }
    return { code: "schema", path: path + pointer(keys), message, field: keys[0] };
  });
}

function wanted({ type, allowedValues, pattern }: SchemaError["params"]): string {
  if (allowedValues) return allowedValues.map(quote).join(" or ");
  if (pattern) return `a string that matches ${pattern}`;
  const article = (name = "") => (name === "null" ? "" : /^[aeiou]/.test(name) ? "an " : "a ");
  return [type]
    .flat()
    .map((name) => article(name) + name)
    .join(" or ");
}
