import { type NodeId, type Snapshot, TreeError } from "@copse/core";

/**
 * A new snapshot in which `update` has replaced the part at a location. All else is shared, and no
 * tree changes. It costs the children of each node on the way.
 *
 * @example
 * updateAt(snapshot, [0, 2], (part) => ({ ...part, data: "edited" }));
 * @throws `TreeError` `not_found` if nothing is at that location.
 */
export function updateAt<T, Id extends NodeId>(
  snapshot: Snapshot<T, Id>,
  location: readonly number[],
  update: (part: Snapshot<T, string>) => Snapshot<T, string>,
): Snapshot<T, Id> {
  let part = snapshot as Snapshot<T, NodeId> as Snapshot<T, string>;
  const steps = location.map((index) => {
    const parent = part;
    part = parent.children[index] ?? missing(location);
    return { parent, index };
  });
  const updated = update(part);
  if (updated === part) return snapshot;
  const result: Snapshot<T> = steps.reduceRight(
    (child, { parent, index }) =>
      freeze({ ...parent, children: parent.children.with(index, child) }),
    freeze({ ...updated, children: [...updated.children] }),
  );
  return result as Snapshot<T, Id>;
}

function freeze<T>(part: Snapshot<T, string>): Snapshot<T, string> {
  Object.freeze(part.children);
  return Object.freeze(part);
}

function missing(location: readonly number[]): never {
  throw new TreeError("not_found", `The snapshot has nothing at [${location.join(", ")}].`);
}
