import { Tree } from "@copse/core";
import type { LoroText } from "loro-crdt";

/**
 * An entry as data: JSON text, or one of Loro's own values or containers. What isn't valid data
 * stays text, as a merged edit can't be refused.
 */
export function decode(entry: unknown): unknown {
  const text = typeof entry === "string" ? entry : JSON.stringify(entry ?? null, nearestJson);
  try {
    const value: unknown = JSON.parse(text);
    return isData(value) ? value : text;
  } catch {
    return text;
  }
}

function nearestJson(_key: string, value: unknown): unknown {
  if (value instanceof Uint8Array) return [...value];
  // Other containers have a `toJSON`.
  if (isText(value)) return value.toString();
  return typeof value === "bigint" ? `${value}` : value;
}

function isText(value: unknown): value is LoroText {
  const container = value as Partial<LoroText> | null;
  return typeof container?.kind === "function" && container.kind() === "Text";
}

const probe = /* @__PURE__ */ Tree.from([{ id: "", parent: null }]);

export function isData(value: unknown): boolean {
  if (typeof value === "string") return true;
  try {
    probe.node("").setData(value).setData(null);
    return true;
  } catch {
    return false;
  }
}
