// What a hub asks of an edit, beyond its tree's own rules and schema.
import { type Change, type Tree, TreeError } from "@copse/core";
import { opsOf, type Refusal } from "../protocol/messages";
import { byteLength, isPortable, NOT_PORTABLE } from "../protocol/text";
import type { ConnectOptions } from "./types";

const MAX_CHARACTERS = 1000;

/** Throws `rule_violation` unless a connection may make the changes that are pending on `tree`. */
export function checkAllowed<T>(tree: Tree<T>, allow: ConnectOptions<T>["allow"]): void {
  if (!allow) return;
  const changes = tree.pendingChanges();
  const verdict: unknown = changes.length === 0 || allow(changes, tree);
  if (verdict === true) return;
  const reason = typeof verdict === "string" ? verdict : "This connection may not make that edit.";
  throw new TreeError("rule_violation", reason);
}

/** Throws `limit_exceeded` if merging has made the changes that are pending on `tree` too long. */
export function checkSize<T>(tree: Tree<T>, maxBytes: number): void {
  let bytes = 0;
  for (const change of tree.pendingChanges()) {
    if (change.op === "set") bytes += byteLength(JSON.stringify(change.data));
    if (bytes <= maxBytes) continue;
    const message = `Merged with others' edits, its data would be over ${maxBytes} bytes.`;
    throw new TreeError("limit_exceeded", message);
  }
}

/** One such string in the tree would lock out every replica in Rust or Elixir. */
export function checkPortable(value: unknown): undefined {
  if (!isPortable(JSON.stringify(value))) throw new TreeError("invalid_data", NOT_PORTABLE);
}

export function portableRule<T>(changes: readonly Change<T>[]): undefined {
  return checkPortable(opsOf(changes));
}

/** A refusal that is fit to remember and to send. */
export function tidy({ code, message }: Refusal): Refusal {
  const clip = (text: string) => text.slice(0, MAX_CHARACTERS).replace(/\p{Cs}/gu, "\ufffd");
  return { code: clip(code) as Refusal["code"], message: clip(message) };
}
