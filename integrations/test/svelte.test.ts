// @vitest-environment happy-dom
import { createHistory, watchChildIds, watchData, watchSnapshot } from "@copse/core";
import { afterEach, describe, expect, test } from "vitest";
import { importApp } from "./compile";
import { project } from "./recipes";
import { countListeners, ROLLBACKS, sample, textOf, type } from "./samples";

const { App, Count, Form, derived, flushSync, get, mount, unmount } = await importApp(
  project("svelte", {
    "main.js": `
      export { flushSync, mount, unmount } from "svelte";
      export { derived, get } from "svelte/store";
      export { default as App } from "./App.svelte";
      export { default as Count } from "./Count.svelte";
      export { default as Form } from "./Form.svelte";`,
    "App.svelte": `
      <script>
        import Row from "./Row.svelte";
        const props = $props();
        export const view = $state({ ...props });
      </script>
      <Row tree={view.tree} id={view.id} />`,
    "Count.svelte": `
      <script>
        import { watchChildIds } from "@copse/core";
        import { fromStore } from "svelte/store";
        const { tree } = $props();
        const top = $derived(fromStore(watchChildIds(tree)));
      </script>
      {top.current.length}`,
    "Form.svelte": `
      <script>
        const { node } = $props();
        const form = $state({ name: "", tags: [""] });
      </script>
      <input bind:value={form.name} /><input bind:value={form.tags[0]} />
      <button onclick={() => node.setData(form)}>Save</button>`,
  }),
);

const page = document.body;
const mounted = [];

function show(component, props) {
  mounted.push(mount(component, { target: page, props }));
  flushSync();
  return mounted.at(-1);
}

function shown() {
  flushSync();
  return textOf(page);
}

const unmountAll = () => Promise.all(mounted.splice(0).map((component) => unmount(component)));
afterEach(unmountAll);

test("a row follows edits, undo and a change of ID", () => {
  const tree = sample();
  const history = createHistory(tree);
  const { view } = show(App, { tree, id: "a" });
  expect(shown()).toBe("AB");
  tree.node("c").moveTo("b").setData({ name: "!" });
  expect(shown()).toBe("AB!");
  history.undo();
  expect(shown()).toBe("ABC");

  view.id = "b";
  expect(shown()).toBe("BC");
  tree.node("b").setData({ name: "new" });
  tree.node("a").setData({ name: "unseen" });
  expect(shown()).toBe("newC");
});

test("$state hands back the very tree and node that it holds", () => {
  const tree = sample();
  const { view } = show(App, { tree, id: "a", selected: [tree.node("b")] });
  expect(view.tree).toBe(tree);
  expect(view.selected[0]).toBe(tree.node("b"));
});

test("a row lets go of a tree when it gets another, and when it unmounts", async () => {
  const trees = [sample(), sample()];
  const counts = trees.map(countListeners);
  const listeners = () => counts.map((count) => count());
  const { view } = show(App, { tree: trees[0], id: "a" });
  expect(listeners()).toEqual([1, 0]);
  trees[1].node("b").setData({ name: "other" });
  view.tree = trees[1];
  expect([shown(), listeners()]).toEqual(["Aother", [0, 1]]);
  await unmountAll();
  expect(listeners()).toEqual([0, 0]);
});

test("get and derived take watches", () => {
  const tree = sample();
  expect(get(watchSnapshot(tree))).toBe(tree.root().snapshot());
  const labels = [];
  const label = derived(
    [watchData(tree, "a"), watchChildIds(tree, "a")],
    ([data, ids]) => `${data.name} (${ids.length})`,
  );
  const stop = label.subscribe((text) => labels.push(text));
  tree.node("c").moveTo("a");
  tree.node("c").setData({ name: "unseen" });
  stop();
  tree.node("a").setData({ name: "late" });
  expect(labels).toEqual(["A (1)", "A (2)"]);
});

test("fromStore takes a watch", () => {
  const tree = sample();
  show(Count, { tree });
  expect(shown()).toBe("2");
  tree.node("b").moveTo(null);
  expect(shown()).toBe("3");
});

describe.each(ROLLBACKS)("after %s", (_, rollBack) => {
  test.each([
    ["mounted", false],
    ["rendered again", true],
  ])("a row that was %s inside the transaction shows the old data", (_, isMounted) => {
    const tree = sample();
    const app = isMounted && show(App, { tree, id: "c" });
    rollBack(tree, () => {
      tree.node("a").setData({ name: "refused" });
      tree.node("b").delete();
      if (app) app.view.id = "a";
      else show(App, { tree, id: "a" });
      expect(shown()).toBe("refused");
    });
    expect(shown()).toBe("AB");
  });

  test("fromStore, first read inside the transaction, gives the old value", () => {
    const tree = sample();
    rollBack(tree, () => {
      tree.node("c").delete();
      show(Count, { tree });
      expect(shown()).toBe("1");
    });
    expect(shown()).toBe("2");
  });
});

test("with freeze, typing into a form that was saved changes nothing, and undo works", () => {
  const tree = sample({ freeze: true });
  const history = createHistory(tree);
  const node = tree.node("a");
  show(Form, { node });
  const fill = (text) => {
    for (const input of page.querySelectorAll("input")) type(input, text);
  };
  fill("one");
  page.querySelector("button").click();
  fill("two");
  expect(node.data()).toEqual({ name: "one", tags: ["one"] });
  page.querySelector("button").click();
  expect(node.data()).toEqual({ name: "two", tags: ["two"] });
  history.undo();
  expect(structuredClone(node.data())).toEqual({ name: "one", tags: ["one"] });
  history.undo();
  expect(node.data()).toEqual({ name: "A" });
});
