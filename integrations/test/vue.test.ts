// @vitest-environment happy-dom
import { createHistory, Tree, watchData } from "@copse/core";
import { stringify } from "@copse/json";
import { createPinia, defineStore } from "pinia";
import { afterEach, describe, expect, test, vi } from "vitest";
import { createSSRApp, effectScope, h, nextTick, reactive, readonly, ref, render } from "vue";
import { renderToString } from "vue/server-renderer";
import { importApp } from "./compile";
import { project } from "./recipes";
import { countListeners, ROLLBACKS, sample, textOf, type } from "./samples";

const { Row, Form, useWatch } = await importApp(
  project("vue", {
    "main.js": `
      export { default as Row } from "./Row.vue";
      export { default as Form } from "./Form.vue";
      export { useWatch } from "./use-watch";`,
    "Form.vue": `
      <script setup>
      import { reactive } from "vue";
      defineProps(["node"]);
      const form = reactive({ name: "", tags: [""] });
      </script>
      <template>
        <input v-model="form.name" /><input v-model="form.tags[0]" />
        <button @click="node.setData(form)" />
      </template>`,
  }),
);

const page = document.createElement("div");
const show = (component, props) => render(h(component, props), page);
const warn = vi.spyOn(console, "warn");

afterEach(() => {
  render(null, page);
  expect(warn).not.toHaveBeenCalled();
});

test.each(
  Object.entries({
    ref: (state) => ref(state).value,
    reactive,
    readonly,
    "a Pinia option store": (state) => defineStore("a", { state: () => state })(createPinia()),
    "a Pinia setup store": ({ tree, nodes }) =>
      defineStore("b", () => ({ tree: ref(tree), nodes: ref(nodes) }))(createPinia()),
  }),
)("%s hands back the very tree and nodes that it holds", (_, hold) => {
  const tree = sample();
  const held = hold({ tree, nodes: [tree.node("b")] });
  expect(held.tree).toBe(tree);
  expect(held.nodes[0]).toBe(tree.node("b"));
  held.nodes[0].moveTo(held.tree.node("c"));
  expect(JSON.parse(stringify(held.tree)).b.parent).toBe("c");
});

test("Pinia's $patch replaces a tree or a node, and its subscribers hear that", async () => {
  const [tree, other] = [sample(), new Tree()];
  const store = defineStore("c", { state: () => ({ tree, selected: tree.node("a") }) })(
    createPinia(),
  );
  const name = effectScope().run(() => useWatch(() => watchData(store.tree, "a")));
  const heard = vi.fn();
  store.$subscribe(heard);
  store.$patch({ tree: other, selected: other.root() });
  await nextTick();
  expect(store.tree).toBe(other);
  expect(store.selected).toBe(other.root());
  expect([name.value, heard.mock.calls.length]).toEqual([undefined, 1]);
});

test("a row follows edits, undo and a change of ID", async () => {
  const tree = sample();
  const history = createHistory(tree);
  show(Row, { tree, id: "a" });
  expect(textOf(page)).toBe("AB");
  tree.node("c").moveTo("b").setData({ name: "!" });
  await nextTick();
  expect(textOf(page)).toBe("AB!");
  history.undo();
  await nextTick();
  expect(textOf(page)).toBe("ABC");

  show(Row, { tree, id: "b" });
  expect(textOf(page)).toBe("BC");
  tree.node("b").setData({ name: "new" });
  tree.node("a").setData({ name: "unseen" });
  await nextTick();
  expect(textOf(page)).toBe("newC");
});

test("a row lets go of a tree when it gets another, and when it unmounts", () => {
  const trees = [sample(), sample()];
  const counts = trees.map(countListeners);
  const listeners = () => counts.map((count) => count());
  show(Row, { tree: trees[0], id: "a" });
  expect(listeners()).toEqual([1, 0]);
  show(Row, { tree: trees[1], id: "a" });
  expect(listeners()).toEqual([0, 1]);
  render(null, page);
  expect(listeners()).toEqual([0, 0]);
});

test("a row renders on a server, and leaves no listener", async () => {
  const tree = sample();
  const listeners = countListeners(tree);
  const html = await renderToString(createSSRApp(Row, { tree, id: "a" }));
  expect([html.replace(/<.*?>|\s/g, ""), listeners()]).toEqual(["AB", 0]);
});

describe.each(ROLLBACKS)("after %s", (_, rollBack) => {
  test.each([
    ["mounted", false],
    ["rendered again", true],
  ])("a row that was %s inside the transaction shows the old data", async (_, isMounted) => {
    const tree = sample();
    if (isMounted) show(Row, { tree, id: "c" });
    rollBack(tree, () => {
      tree.node("a").setData({ name: "refused" });
      tree.node("b").delete();
      show(Row, { tree, id: "a" });
      expect(textOf(page)).toBe("refused");
    });
    await nextTick();
    expect(textOf(page)).toBe("AB");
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
