// Edits on so few nodes, places and fields that they nearly always collide.
import fc from "fast-check";

const id = fc.constantFrom(..."abcdef");

export const crowdedOp = fc.record({
  op: fc.constantFrom("create", "create", "move", "move", "move", "set", "delete"),
  id,
  parent: fc.oneof(fc.constant(null), id),
  index: fc.nat(3),
  data: fc.option(fc.dictionary(fc.constantFrom("x", "y"), fc.nat(1), { noNullPrototype: true })),
  strategy: fc.constantFrom("cascade", "reattach"),
});

/** Applies each op that can be applied. */
export function attempt(tree, ops, options) {
  for (const op of ops) {
    try {
      tree.apply([op], options);
    } catch (error) {
      if (!["not_found", "duplicate_id", "invalid_operation"].includes(error.code)) throw error;
    }
  }
}
