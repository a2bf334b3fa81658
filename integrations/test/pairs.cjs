// Trees and nodes for every test runner to compare.

/** Takes the runner's own copy of `Tree`. */
module.exports = (Tree) => {
  const make = (...records) =>
    Tree.from(records.map(([id, parent = null, data = 1]) => ({ id, parent, data })));
  const ab = () => make(["a"], ["b"]);
  const deleted = (id) => {
    const tree = ab();
    const node = tree.node(id);
    for (const child of tree.root().children()) child.delete();
    return node;
  };
  const one = ab();
  const edited = make(["b"], ["x"], ["a", null, 2]);
  edited.node("x").delete();
  edited.node("a").setData(1).reposition(0);

  const trees = [
    ["trees with other IDs", ab(), make(["a"], ["c"])],
    ["trees with other data", ab(), make(["a"], ["b", null, 2])],
    ["trees in another order", ab(), make(["b"], ["a"])],
    ["trees of another shape", ab(), make(["a"], ["b", "a"])],
    ["an empty tree and another", make(), ab()],
  ];
  return {
    trees,
    different: [
      ...trees,
      ["two nodes of one tree", one.node("a"), one.node("b")],
      ["a node and the root", one.node("a"), one.root()],
      ["nodes with other data", make(["a"]).node("a"), make(["a", null, 2]).node("a")],
      ["like nodes of trees that differ", ab().node("a"), make(["a"], ["c"]).node("a")],
      ["the roots of trees that differ", ab().root(), make(["a"]).root()],
      ["deleted nodes with other IDs", deleted("a"), deleted("b")],
      ["a tree and its root", one, one.root()],
      ["lists of nodes in another order", one.root().children(), one.root().children().reverse()],
    ],
    equal: [
      ["trees that were made in other ways", one, edited],
      ["like nodes of equal trees", one.node("a"), edited.node("a")],
      ["lists of the same nodes", one.root().children(), one.root().children()],
    ],
  };
};
