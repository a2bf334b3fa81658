import { Tree } from "@copse/core";
import { expect, vi } from "vitest";

/** a(b) c, each named by its ID in upper case. */
export const sample = (options) =>
  Tree.from(
    Object.entries({ a: null, b: "a", c: null }).map(([id, parent]) => ({
      id,
      parent,
      data: { name: id.toUpperCase() },
    })),
    options,
  );

export const textOf = (element) => element.textContent.replace(/\s/g, "");

export function type(input, text) {
  input.value = text;
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

/** Gives a function that counts the listeners which have since been added and not removed. */
export function countListeners(tree) {
  const live = new Set();
  const onChange = tree.onChange.bind(tree);
  vi.spyOn(tree, "onChange").mockImplementation((listener) => {
    const stop = onChange(listener);
    live.add(stop);
    return () => live.delete(stop) && stop();
  });
  return () => live.size;
}

/** The ways in which a transaction that runs `edit` is rolled back. */
export const ROLLBACKS = Object.entries({
  "a thrown error": (tree, edit) => {
    const fail = () => {
      edit();
      throw new Error("Refused.");
    };
    expect(() => tree.transaction(fail)).toThrow("Refused.");
  },
  "a rule's refusal": (tree, edit) => {
    const removeRule = tree.addRule(() => "Refused.");
    expect(() => tree.transaction(edit)).toThrow("Refused.");
    removeRule();
  },
});
