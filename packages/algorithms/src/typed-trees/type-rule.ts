import { type Rule, TreeError, type TreeNode } from "@copse/core";

/** Where one type of node may be, and what it may hold. */
export interface NodeType<Name extends string = string> {
  /** Whether it may be at the top level. */
  readonly topLevel?: boolean;
  /** The types that its children may have. With none, it is a leaf. */
  readonly children?: readonly Name[];
  /** Whether its data may have more than the type. */
  readonly data?: boolean;
}

/** A {@link NodeType} for each member of the union `T`, by the value of its property `Key`. */
export type NodeTypes<T extends Record<Key, string>, Key extends string = "type"> = {
  readonly [Member in T as Member[Key]]: NodeType<T[Key]> &
    (keyof Member extends Key ? Partial<Record<"data", false>> : Record<"data", true>);
};

/**
 * A rule for `tree.addRule` that keeps every node of a declared type, and in a place that suits it.
 * A node's type is `data.type`, or the property that `key` names. O(1) a change; one that alters a
 * node's type also checks its children.
 *
 * @example
 * type Item = { type: "menu"; title: string } | { type: "divider" };
 * tree.addRule(typeRule<Item>({ menu: { topLevel: true, children: ["divider"], data: true }, divider: {} }));
 * @throws `TreeError` `invalid_argument` if a child's type is not declared.
 */
export function typeRule<T extends Record<Key, string>, Key extends string = "type">(
  types: NodeTypes<T, Key>,
  key = "type" as Key,
): Rule<T> {
  const declared = new Map<unknown, NodeType>(Object.entries(types));
  for (const [name, { children = [] }] of declared) {
    const unknown = children.filter((child) => !declared.has(child));
    if (!unknown.length) continue;
    const message = `${list([name])} allows ${list(unknown)} as a child, which is not declared.`;
    throw new TreeError("invalid_argument", message);
  }
  const topLevel = [...declared.keys()].filter((name) => declared.get(name)?.topLevel);
  const typeIn = (data: unknown): unknown => (data as Record<string, unknown> | null)?.[key];

  function faultOf(node: TreeNode<T>): string | undefined {
    const [data, parent] = [node.getData(), node.parent() as TreeNode<T>];
    const [name, parentName] = [typeIn(data), typeIn(parent.getData())];
    const type = declared.get(name);
    const subject = `${list([node.id()])} has ${name === undefined ? `no ${key}` : `the ${key} ${list([name])}`}`;
    if (!type) return `${subject}. Use ${list([...declared.keys()])}.`;

    const allowed = parent.isRoot() ? topLevel : (declared.get(parentName)?.children ?? []);
    if (!allowed.includes(name as string)) {
      const place = parent.isRoot()
        ? "the top level"
        : `its parent ${list([parent.id()])}, of the ${key} ${list([parentName])},`;
      return `${subject}, but ${place} allows ${allowed.length ? `only ${list(allowed)}` : "no children"}.`;
    }
    const extra = type.data
      ? undefined
      : Object.entries(data as object).find(
          ([field, value]) => field !== key && value !== undefined,
        );
    return extra && `${subject}, which allows no further data, but it has ${list([extra[0]])}.`;
  }

  return (changes, tree) => {
    const nodes = new Set<TreeNode<T>>();
    for (const change of changes) {
      const node = tree.getNode(change.id);
      if (!node) continue;
      nodes.add(node);
      if (change.op === "set" && typeIn(change.data) !== typeIn(change.previous)) {
        for (const child of node.children()) nodes.add(child);
      }
    }
    for (const node of nodes) {
      const fault = faultOf(node);
      if (fault) return fault;
    }
    return undefined;
  };
}

function list(values: readonly unknown[]): string {
  return values.map((value) => JSON.stringify(value)).join(" or ");
}
