import { type Change, type Op, type TransactionOptions, type Tree, TreeError } from "@copse/core";
import { decode, isSource, type Limits, type Source } from "./decode";
import { digest } from "./digest";
import { matchesPatch } from "./generated/validators";
import { refusal } from "./problems";
import { scan } from "./scan";
import { explain } from "./schema";

/** Ops on their way to another tree. */
export interface Patch<T = unknown> {
  /** Ops, or the changes of an event. */
  readonly ops: readonly Op<T>[];
  /** The {@link digest} of the tree that the ops were made for. */
  readonly base?: string;
}

/** Options of {@link applyPatch}. */
export interface PatchOptions extends TransactionOptions, Limits {}

/**
 * Checks a patch, or its text or bytes, and applies it as one transaction. Returns the changes.
 * It costs what its ops cost, and with a `base`, a {@link digest} of the tree.
 *
 * @example
 * const patch = { base: digest(before), ops: diff(before, after) };
 * applyPatch(replica, JSON.stringify(patch), { origin: "server" });
 * @throws `TreeError` `invalid_document` or `limit_exceeded` for a malformed patch, `conflict` for
 * a stale one, or the error of the op that failed. Nothing has then changed.
 */
export function applyPatch<T>(
  tree: Tree<T>,
  patch: Patch<T> | Source,
  options: PatchOptions = {},
): Change<T>[] {
  const value: unknown = isSource(patch) ? readJson(decode(patch, options)) : patch;
  if (!matchesPatch(value)) throw refusal(explain(matchesPatch, value, "", "The patch"));
  const { ops, base } = value as Patch<T>;

  const actual = base && digest(tree);
  if (base !== actual) {
    throw new TreeError(
      "conflict",
      `The patch was made for the tree ${base}, but this one is ${actual}. ` +
        "Get the sender's document, and diff against that.",
    );
  }
  // Its own transaction, so that the error of a listener, which comes later, is left as it is.
  return tree.transaction(() => {
    try {
      return tree.apply(ops);
    } catch (error) {
      const tooDeep = error instanceof TreeError && error.problems[0]?.code === "limit_exceeded";
      throw tooDeep ? new TreeError("limit_exceeded", error.message, error.problems) : error;
    }
  }, options);
}

function readJson(text: string): unknown {
  const losses = scan(text);
  if (losses.length) throw refusal(losses);
  return JSON.parse(text);
}
