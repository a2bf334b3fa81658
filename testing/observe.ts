import { expect } from "vitest";

/** The `TreeError` that `run` throws. */
export function failure(run) {
  try {
    run();
  } catch (error) {
    if (error?.name === "TreeError") return error;
    throw error;
  }
  throw new Error("Expected a TreeError, but nothing was thrown.");
}

export const codeOf = (run) => failure(run).code;

/** Makes an edit that the tree may refuse. */
export function attempt(edit) {
  try {
    edit();
  } catch (error) {
    if (error?.name !== "TreeError") throw error;
  }
}

/** Matches an error by its code, in `toThrow` or `toEqual`. */
export const code = (wanted) => expect.objectContaining({ code: wanted });

/** An array that fills with the events of a tree or node. */
export function listen(target) {
  const events = [];
  target.onChange((event) => events.push(event));
  return events;
}
