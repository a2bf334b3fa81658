import { type Tree, TreeError } from "@copse/core";

export function checkFunction(value: unknown, name: string): void {
  if (typeof value === "function") return;
  throw new TreeError("invalid_argument", `Expected a function as ${name}.`);
}

export function checkLimit(value: number, name: string, least: number): void {
  if (Number.isSafeInteger(value) && value >= least) return;
  throw new TreeError("invalid_argument", `Expected a whole number from ${least} up as ${name}.`);
}

/** A transaction might yet roll back what it has done so far. */
export function checkNoTransaction<T>(tree: Tree<T>, verb: string): void {
  if (typeof tree?.isInTransaction !== "function") {
    throw new TreeError("invalid_argument", "Expected a tree.");
  }
  if (!tree.isInTransaction()) return;
  throw new TreeError("invalid_operation", `Cannot ${verb} in a transaction. Wait until it ends.`);
}

export function checkEmpty<T>(tree: Tree<T>): void {
  if (tree.size() === 1) return;
  throw new TreeError("invalid_argument", "A save has its own nodes. Pass an empty tree with it.");
}
