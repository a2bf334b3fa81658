/**
 * A node's number inside one tree. Slot 0 is the root. The root is nobody's child or sibling, so
 * as one of those 0 means "none".
 */
export type Slot = number;
