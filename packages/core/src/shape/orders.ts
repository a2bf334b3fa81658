import { expected } from "../values/arguments";
import type { Links } from "./links";
import type { Slot } from "./slot";

/** The order in which a traversal visits nodes. */
export const TraversalOrder = {
  /** Each node, then its subtrees (pre-order). */
  DepthFirst: "depth-first",
  /** Level by level. */
  BreadthFirst: "breadth-first",
  /** Each node's subtrees, then the node. */
  PostOrder: "post-order",
} as const;

/** The order in which a traversal visits nodes. */
export type TraversalOrder = (typeof TraversalOrder)[keyof typeof TraversalOrder];

/** Before the first slot of a traversal, and after its last. */
export const END = -1;

/** Gives the slot that follows `slot` in a traversal of the subtree of `top`. */
export type Step = (links: Links, top: Slot, slot: Slot) => Slot;

/** The step for one traversal. A breadth-first step holds its queue, so it can't be shared. */
export function stepFor(order: TraversalOrder = "depth-first"): Step {
  if (order === "depth-first") return depthFirst;
  if (order === "breadth-first") return breadthFirst();
  if (order === "post-order") return postOrder;
  return expected('"depth-first", "breadth-first" or "post-order"', order);
}

/** All the slots of the subtree of `top`. */
export function subtree(links: Links, top: Slot, order?: TraversalOrder): Slot[] {
  const step = stepFor(order);
  const slots: Slot[] = [];
  for (let at = step(links, top, END); at !== END; at = step(links, top, at)) slots.push(at);
  return slots;
}

const depthFirst: Step = (links, top, slot) => {
  if (slot === END) return top;
  let next = links.first(slot);
  for (let at = slot; !next && at !== top; at = links.parent(at)) next = links.next(at);
  return next || END;
};

const postOrder: Step = (links, top, slot) => {
  if (slot === top) return END;
  if (slot !== END && !links.next(slot)) return links.parent(slot);
  let at = slot === END ? top : links.next(slot);
  while (links.first(at)) at = links.first(at);
  return at;
};

function breadthFirst(): Step {
  const firstChildren: Slot[] = [];
  let head = 0;
  return (links, top, slot) => {
    if (slot === END) return top;
    if (links.first(slot)) firstChildren.push(links.first(slot));
    if (slot !== top && links.next(slot)) return links.next(slot);
    return firstChildren[head++] ?? END;
  };
}
