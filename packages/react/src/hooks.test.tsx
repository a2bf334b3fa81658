// @vitest-environment happy-dom
import { createHistory, Tree, TreeNode } from "@copse/core";
import { act, cleanup, render, renderHook } from "@testing-library/react";
import fc from "fast-check";
import { memo, StrictMode, version } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { afterEach, describe, expect, test, vi } from "vitest";
import { useChildIds, useData, useHistory, useSnapshot } from "./index";

afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

/** a(b(c)) d */
const sample = () =>
  Tree.from(
    Object.entries({ a: null, b: "a", c: "b", d: null }).map(([id, parent]) => ({
      id,
      parent,
      data: id.toUpperCase(),
    })),
  );

function counted(hook) {
  const spy = vi.fn(hook);
  const { result } = renderHook(() => spy());
  return { result, renders: () => spy.mock.calls.length - 1 };
}

const Row = memo(({ tree, id }) => {
  return (
    <li>
      {useData(tree, id)}
      <List tree={tree} id={id} />
    </li>
  );
});

function List({ tree, id = null }) {
  const rows = useChildIds(tree, id).map((child) => <Row key={child} tree={tree} id={child} />);
  return rows.length ? <ul>{rows}</ul> : null;
}

const edits = {
  "setting its data": (tree) => tree.node("b").setData("new"),
  "setting the same data": (tree) => tree.node("b").setData("B"),
  "setting a child's data": (tree) => tree.node("c").setData("new"),
  "setting its parent's data": (tree) => tree.node("a").setData("new"),
  "moving it": (tree) => tree.node("b").moveTo("d"),
  "adding a child": (tree) => tree.node("b").createChild("e"),
  "adding a grandchild": (tree) => tree.node("c").createChild("e"),
  "moving a child out": (tree) => tree.node("c").moveTo(null),
  "moving a node in": (tree) => tree.node("d").moveTo("b"),
  "deleting its parent": (tree) => tree.node("a").delete("cascade"),
  "an edit that is rolled back": (tree) =>
    expect(() => tree.transaction(() => tree.node("b").setData(1).createChild("c"))).toThrow(),
};

test("these tests run on the React that their project names", () => {
  expect(version.split(".")[0]).toBe(process.env.REACT ?? "19");
});

test.each([
  // The edit, then the renders of useData, useChildIds and useSnapshot.
  ["setting its data", 1, 0, 1],
  ["setting a child's data", 0, 0, 1],
  ["setting its parent's data", 0, 0, 0],
  ["moving it", 0, 0, 0],
  ["adding a child", 0, 1, 1],
  ["adding a grandchild", 0, 0, 1],
  ["moving a child out", 0, 1, 1],
  ["moving a node in", 0, 1, 1],
  ["deleting its parent", 1, 1, 1],
  ["an edit that is rolled back", 0, 0, 0],
])("%s renders only the hooks that read it", (name, ...expected) => {
  const tree = sample();
  const hooks = [useData, useChildIds, useSnapshot].map((use) => counted(() => use(tree, "b")));
  act(() => void edits[name](tree));
  expect(hooks.map(({ renders }) => renders())).toEqual(expected);
});

test("data set to the same value, and children moved there and back, render nothing", () => {
  const tree = sample();
  const hooks = [counted(() => useData(tree, "b")), counted(() => useChildIds(tree))];
  act(() => void edits["setting the same data"](tree));
  act(() => void tree.transaction(() => tree.node("a").moveAfter("d").moveBefore("d")));
  expect(hooks.map(({ renders }) => renders())).toEqual([0, 0]);
});

test("hooks follow a node through its delete and return, in StrictMode", () => {
  const tree = sample();
  const history = createHistory(tree);
  const { result } = renderHook(
    () => [useData(tree, "b"), useChildIds(tree, "b"), useSnapshot(tree, "b")?.children.length],
    { wrapper: StrictMode },
  );
  act(() => tree.node("a").delete("cascade"));
  expect(result.current).toEqual([undefined, [], undefined]);
  act(() => void history.undo());
  expect(result.current).toEqual(["B", ["c"], 1]);
  act(() => void tree.node("b").setData("again"));
  expect(result.current).toEqual(["again", ["c"], 1]);
});

test("a hook can wait for a node, and can be pointed at another node or tree", () => {
  const [tree, other] = [sample(), sample()];
  const { result, rerender } = renderHook(([from, id]) => useData(from, id), {
    initialProps: [tree, "later"],
  });
  expect(result.current).toBeUndefined();
  act(() => void tree.root().createChild("later", { data: 1 }));
  expect(result.current).toBe(1);
  rerender([other, "a"]);
  act(() => void other.node("a").setData(2));
  expect(result.current).toBe(2);
});

test("null is the root, and undefined is no node", () => {
  const tree = sample();
  const read = (id) => renderHook(() => [useData(tree, id), useSnapshot(tree, id)]).result.current;
  expect(read(null)).toEqual([null, tree.root().snapshot()]);
  expect(read(undefined)).toEqual([undefined, undefined]);
});

test("useHistory renders when undo or redo becomes possible or stops being so", () => {
  const tree = sample();
  const history = createHistory(tree);
  const { result, renders } = counted(() => useHistory(history));
  expect(result.current).toEqual({ canUndo: false, canRedo: false });
  for (const data of [1, 2, 3]) act(() => void tree.node("a").setData(data));
  expect([result.current, renders()]).toEqual([{ canUndo: true, canRedo: false }, 1]);
  act(() => void history.undo());
  expect(result.current).toEqual({ canUndo: true, canRedo: true });
  act(() => history.clear());
  expect([result.current, renders()]).toEqual([{ canUndo: false, canRedo: false }, 3]);
});

describe.each([
  ["a thrown error", () => expect.unreachable("Refused.")],
  ["a rule's refusal", () => {}],
])("after %s", (_, end) => {
  test.each([
    ["mounted", false],
    ["rendered again", true],
  ])("a component %s by flushSync in the transaction shows the old data", async (_, isMounted) => {
    // Without act, which would put off the work that flushSync does at once in an app.
    vi.stubGlobal("IS_REACT_ACT_ENVIRONMENT", false);
    const tree = sample();
    tree.addRule(() => "Refused.");
    const View = () =>
      [useData(tree, "a"), useChildIds(tree, "a"), useSnapshot(tree).children.length].join(" ");
    const container = document.createElement("div");
    const root = createRoot(container);
    const show = () => flushSync(() => root.render(<View />));
    if (isMounted) show();

    let inside;
    const edit = () => {
      tree.node("a").setData("refused");
      tree.node("d").moveTo("a");
      show();
      inside = container.textContent;
      end();
    };
    expect(() => tree.transaction(edit)).toThrow("Refused.");
    expect(inside).toBe("refused b,d 1");
    await vi.waitFor(() => expect(container.textContent).toBe("A b 2"), { timeout: 10_000 });
    root.unmount();
  });
});

test("with 10,000 rows mounted, an edit renders one and looks up a handful of nodes", {
  tags: "slow",
}, () => {
  const ids = Array.from({ length: 10_000 }, (_, at) => `n${at}`);
  const tree = Tree.from(
    ids.map((id, at) => ({ id, parent: ids[Math.floor(at / 10) - 1] ?? null })),
  );
  const rendered = [];
  const Leaf = memo(({ id }) => {
    rendered.push(id);
    useData(tree, id);
    useChildIds(tree, id);
    return null;
  });
  const Watcher = ({ id }) => void useSnapshot(tree, id);
  render(ids.flatMap((id) => [<Leaf key={id} id={id} />, <Watcher key={`${id}+`} id={id} />]));

  rendered.length = 0;
  const lookUps = vi.spyOn(tree, "getNode");
  const listings = vi.spyOn(TreeNode.prototype, "children");
  act(() => void tree.node("n9999").setData("edited"));
  expect(rendered).toEqual(["n9999"]);
  expect(lookUps.mock.calls.length).toBeLessThan(50);
  expect(listings).not.toHaveBeenCalled();
});

test("the tree's listener goes with the last hook", () => {
  const tree = sample();
  const stop = vi.fn();
  const onChange = vi.spyOn(tree, "onChange").mockReturnValue(stop);
  const { unmount } = render(<List tree={tree} />);
  expect([onChange.mock.calls.length, stop.mock.calls.length]).toEqual([1, 0]);
  unmount();
  expect(stop).toHaveBeenCalledOnce();
});

test("every hook renders on a server, and hydrates without a mismatch", () => {
  const Page = ({ tree, history }) => (
    <div data-top={useSnapshot(tree).children.length} data-undo={useHistory(history).canUndo}>
      <List tree={tree} id="a" />
    </div>
  );
  const page = (tree) => <Page tree={tree} history={createHistory(tree)} />;
  const container = document.createElement("div");
  container.innerHTML = renderToString(page(sample()));
  expect(container.innerHTML).toBe(
    '<div data-top="2" data-undo="false"><ul><li>B<ul><li>C</li></ul></li></ul></div>',
  );

  const tree = sample();
  const onRecoverableError = vi.fn();
  render(page(tree), { container, hydrate: true, onRecoverableError });
  act(() => void tree.node("c").setData("!"));
  expect(container.textContent).toBe("B!");
  expect(onRecoverableError).not.toHaveBeenCalled();
});

test("after any transactions, every hook shows what the tree holds", () => {
  const ids = [..."abcdef"];
  const id = fc.constantFrom(...ids);
  const op = fc.record({
    op: fc.constantFrom("create", "move", "move", "set", "delete"),
    id,
    parent: fc.option(id),
    index: fc.nat(2),
    data: fc.nat(),
    strategy: fc.constantFrom("cascade", "reattach"),
  });
  const read = (tree, id) => {
    const node = tree.clone().getNode(id);
    return [node?.getData(), node?.children().map((child) => child.id()) ?? [], node?.snapshot()];
  };
  fc.assert(
    fc.property(fc.array(fc.array(op, { maxLength: 4 })), (transactions) => {
      const tree = sample();
      const hooks = ids.map((id) =>
        [useData, useChildIds, useSnapshot].map((use) => counted(() => use(tree, id)).result),
      );
      for (const ops of transactions) {
        act(() => tree.transaction(() => ops.forEach(attempt(tree))));
        expect(hooks.map((row) => row.map(({ current }) => current))).toEqual(
          ids.map((id) => read(tree, id)),
        );
      }
      cleanup();
    }),
  );
});

const attempt = (tree) => (op) => {
  try {
    tree.apply([op]);
  } catch (error) {
    if (!error.code) throw error;
  }
};
