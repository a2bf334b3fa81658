import { expected } from "./arguments";
import { checkData, type Data } from "./data";
import { frozenCopy } from "./frozen-copy";
import { checkSchema, type Schema } from "./schema";

/** How a tree treats the data that it is given. */
export interface TreeOptions<T = unknown> {
  /** Stores a deeply frozen, plain copy of each value, in place of a reference to it. */
  readonly freeze?: boolean;
  /** Must accept each value, `null` too if a node is to have no data. It never rewrites one. */
  readonly schema?: Schema<T>;
}

/** Refuses what is not options, such as records, which would be lost. */
export function checkOptions<T>(options?: TreeOptions<T> | null): TreeOptions<T> {
  const { freeze, schema, ...others } = options ?? {};
  if (Object.keys(others).length > 0 || Symbol.iterator in Object(options)) {
    expected("the options freeze and schema (to load nodes, use Tree.from or parse)", options);
  }
  if (schema !== undefined && !schema?.["~standard"]) expected("a Standard Schema", schema);
  return { freeze, schema };
}

/** The one way for data into a tree: gives what to store, or throws `invalid_data`. */
export function admit<T>({ freeze, schema }: TreeOptions<T>, id: string, data: unknown): Data<T> {
  checkData(id, data);
  const stored = freeze ? frozenCopy(data) : data;
  if (schema) checkSchema(schema, id, stored);
  return stored as Data<T>;
}
