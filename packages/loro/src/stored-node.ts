// A Loro node's map holds `id` and `data`, each as JSON text. Loro's own values would lose key
// order and lone surrogates, and would take some strings for references to containers.
import { type Data, Tree } from "@copse/core";
import type { LoroTreeNode } from "loro-crdt";

/** The ID that a node asks for. One that other code made without an ID goes by Loro's. */
export function readId(node: LoroTreeNode): string {
  const id = read(node, "id");
  return typeof id === "string" ? id : node.id;
}

export function readData<T>(node: LoroTreeNode): Data<T> {
  return read(node, "data") as Data<T>;
}

export function write(node: LoroTreeNode, key: "id" | "data", value: unknown): void {
  node.data.set(key, JSON.stringify(value));
}

/** Text that isn't valid data stays text: a merged edit can't be refused. */
function read(node: LoroTreeNode, key: "id" | "data"): unknown {
  const text = node.data.get(key);
  if (typeof text !== "string") return null;
  try {
    const value: unknown = JSON.parse(text);
    if (typeof value !== "string") check(value);
    return value;
  } catch {
    return text;
  }
}

const probe = /* @__PURE__ */ Tree.from([{ id: "", parent: null }]);

function check(data: unknown): void {
  probe.node("").setData(data).setData(null);
}
