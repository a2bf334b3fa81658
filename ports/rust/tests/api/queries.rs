use copse::Order::{BreadthFirst, DepthFirst, PostOrder};
use copse::{Error, Node, Order, ROOT, Tree};

use crate::outline::{ids, tree};

#[test]
fn a_new_tree_is_a_root_that_is_a_leaf() {
    let tree: Tree = Tree::default();
    let root = tree.root();
    assert_eq!((tree.size(), root.id(), root.data()), (1, None, None));
    assert_eq!((root.index(), root.depth(), root.parent()), (0, 0, None));
    assert!(root.is_root() && tree.has(ROOT));
    assert_eq!(ids(root.siblings()), "");
    assert_eq!(ids(tree.leaves(PostOrder)), "/");
    assert_eq!(ids(tree.branches(PostOrder)), "");
}

#[test]
fn traversals_keep_their_order_and_stay_in_the_subtree() {
    let tree = tree("a(c(d) f) b(e)");
    let a = tree.node("a").unwrap();
    for (order, whole, part, below) in [
        (DepthFirst, "/acdfbe", "acdf", "cdf"),
        (BreadthFirst, "/abcfed", "acfd", "cfd"),
        (PostOrder, "dcfaeb/", "dcfa", "dcf"),
    ] {
        assert_eq!(ids(tree.root().traverse(order)), whole);
        assert_eq!(ids(a.traverse(order)), part);
        assert_eq!(ids(a.descendants(order)), below);
    }
    assert_eq!(ids(&tree), "/acdfbe");
    assert_eq!(ids(tree.leaves(BreadthFirst)), "fed");
    assert_eq!(ids(tree.branches(BreadthFirst)), "/abc");
}

#[test]
fn a_node_knows_its_relatives() {
    let tree = tree("a(x y(k) z) b");
    let [a, y, k] = ["a", "y", "k"].map(|id| tree.node(id).unwrap());
    assert_eq!((y.parent(), y.index(), y.depth()), (Some(a), 1, 2));
    assert_eq!(ids(y.siblings()), "xz");
    assert_eq!(ids(y.previous_sibling().into_iter().chain(y.next_sibling())), "xz");
    assert_eq!(ids(k.ancestors()), "ya/");
    assert_eq!((a.child_at(1), a.child_at(3), a.child_at(usize::MAX)), (Some(y), None, None));
    assert!(a.contains(k) && k.contains(k) && !k.contains(a));
    assert!(!a.contains(tree.clone().node("k").unwrap()));
}

#[test]
fn children_run_from_both_ends() {
    let tree = tree("a b c");
    let mut children = tree.root().children();
    assert_eq!(children.next_back().and_then(Node::id), Some("c"));
    assert_eq!(children.len(), 2);
    assert_eq!(ids(children.by_ref()), "ab");
    assert_eq!(children.next_back(), None);
}

#[test]
fn a_missing_node_is_none_or_an_error() {
    let tree = tree("a");
    assert_eq!(tree.get("A"), None);
    assert!(matches!(tree.node("A"), Err(Error::NotFound { id, .. }) if id == "A"));
    assert_eq!("sideways".parse::<Order>().unwrap_err().code(), "invalid_argument");
}

#[test]
fn equality_is_of_ids_places_and_data() {
    let mut moved = tree("b a");
    moved.move_to("b", "a").unwrap();
    assert_eq!(moved, tree("a(b)"));
    assert_ne!(moved, tree("a b"));
    assert_ne!(moved, tree("a(c)"));
    moved.set("b", 1.into()).unwrap();
    assert_ne!(moved, tree("a(b)"));
}

#[test]
fn a_tree_can_be_shared_between_threads() {
    fn shareable<T: Send + Sync>() {}
    shareable::<(Tree, Node, Error)>();
}
