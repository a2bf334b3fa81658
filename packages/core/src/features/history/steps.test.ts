import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { failure, listen } from "../../../../../testing/observe";
import { outline } from "../../../../../testing/outline";
import { createHistory } from "../../index";
import { grow } from "../../testing/grow";

describe("mergeWithin", () => {
  beforeEach(() => vi.useFakeTimers());
  afterEach(() => vi.useRealTimers());

  function typing() {
    const tree = grow("a");
    const node = tree.node("a").setData({ name: "" });
    const history = createHistory(tree, { mergeWithin: 500, track: ({ origin }) => !origin });
    const type = (name, pause = 499) => {
      vi.advanceTimersByTime(pause);
      node.updateData((data) => ({ ...data, name }));
    };
    const undoAll = () => {
      const seen = [];
      while (history.undo()) seen.push(node.getData().name);
      return seen;
    };
    return { tree, node, history, type, undoAll };
  }

  test("joins a burst into one step, which a pause, endStep or an undo ends", () => {
    const { history, type, undoAll } = typing();
    for (const name of ["a", "ab", "abc"]) type(name);
    type("abcd", 500);
    history.endStep();
    type("abcde");
    type("x", 500);
    history.undo();
    type("y", 0);
    expect(undoAll()).toEqual(["abcde", "abcd", "abc", ""]);
  });

  test("keeps a burst of sets as one change", () => {
    const { tree, history, type } = typing();
    for (const name of ["a", "ab", "abc"]) type(name);
    const events = listen(tree);
    history.undo();
    expect(events[0].changes.length).toBe(1);
  });

  test("does not take others' edits in the middle of a burst for this user's", () => {
    const { tree, node, history, type } = typing();
    type("a");
    tree.apply([{ op: "set", id: "a", data: { name: "a", done: true } }], { origin: "peer" });
    type("ab");
    history.undo();
    expect([node.getData(), history.canUndo()]).toEqual([{ name: "", done: true }, false]);
  });

  test("wastes no press on a burst that came to nothing", () => {
    const { history, type, undoAll } = typing();
    type("x");
    type("");
    expect(history.canUndo()).toBe(false);
    type("a");
    type("ab", 500);
    type("a");
    expect(undoAll()).toEqual([""]);
  });

  test.each([-1, "5", Number.NaN])("can't be %j", (mergeWithin) => {
    expect(failure(() => createHistory(grow(""), { mergeWithin })).code).toBe("invalid_argument");
  });
});

test("a step carries the value of its first edit, and an event tells undo from redo", () => {
  const tree = grow("");
  const history = createHistory(tree, { mergeWithin: Infinity, annotate: ({ origin }) => origin });
  const travels = [];
  tree.onChange((event) => travels.push(history.travelOf(event)));
  for (const id of "ab")
    tree.transaction(() => tree.root().createChild(id), { origin: `Add ${id}` });
  expect([history.undoValue(), history.redoValue()]).toEqual(["Add a", undefined]);
  history.undo();
  expect([history.undoValue(), history.redoValue()]).toEqual([undefined, "Add a"]);
  history.redo();
  expect(travels).toEqual([
    undefined,
    undefined,
    { direction: "undo", value: "Add a" },
    { direction: "redo", value: "Add a" },
  ]);
});

test.each([0, 1, 3])("a limit of %i holds through many edits and undos", (limit) => {
  const tree = grow("a");
  const history = createHistory(tree, { limit });
  for (let edits = 1; edits < 10; edits++) {
    for (let n = 0; n <= edits; n++) tree.node("a").setData(edits * 100 + n);
    let undos = 0;
    while (history.undo()) undos++;
    expect(undos).toBe(Math.min(limit, edits + 1));
  }
});

describe("a saved history", () => {
  const track = ({ origin }) => !origin;
  const throughJson = (value) => JSON.parse(JSON.stringify(value));

  test("goes on where it was, with its values and what others did", () => {
    const tree = grow("a b");
    const history = createHistory(tree, { track, annotate: ({ changes }) => changes[0].op });
    tree.node("b").moveTo("a");
    tree.root().createChild("x");
    tree.apply([{ op: "move", id: "x", parent: null, index: 0 }], { origin: "peer" });
    tree.node("a").delete("cascade");
    history.undo();

    const reloaded = tree.clone();
    const restored = createHistory(reloaded, { track, saved: throughJson(history.save()) });
    expect(restored.redoValue()).toBe("delete");
    const states = ["redo", "undo", "undo"].map((way) => restored[way]() && outline(reloaded));
    expect(states).toEqual(["x", "x a(b)", "x a b"]);
  });

  test("shares no step with a history that goes on", () => {
    const tree = grow("");
    const history = createHistory(tree, { mergeWithin: Infinity });
    tree.root().createChild("a");
    const saved = history.save();
    const text = JSON.stringify(saved);
    tree.root().createChild("b");
    expect(JSON.stringify(saved)).toBe(text);
  });

  const empty = { version: 1, undo: [], redo: [], time: 0, untracked: [] };
  test.each([
    ["{}", "Parse its JSON"],
    [{ ...empty, version: 2 }, "version is 2"],
    [{ ...empty, undo: [{ time: 0, changes: [{ op: "delete", id: "a" }] }] }, "a step is damaged"],
    [{ ...empty, untracked: [1] }, "damaged"],
  ])("%j is refused, with the cause", (saved, cause) => {
    const { code, message } = failure(() => createHistory(grow(""), { saved }));
    expect([code, message]).toEqual(["invalid_document", expect.stringContaining(cause)]);
  });
});
