//! The queries about one node.

use std::{fmt, ptr};

use serde::Serialize;
use serde_json::Value;

use crate::shape::{Side, Slot};
use crate::{Children, Order, Result, Traverse, Tree, Walk};

/// A view of one node, borrowed from its tree.
///
/// Get one from [`Tree::root`], [`Tree::node`] or [`Tree::get`]. Two views are equal when they show
/// the same node of the same tree.
///
/// ```
/// # use copse::{Node, Tree};
/// # let mut tree = Tree::new();
/// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
/// #     tree.create(id, parent, 0)?;
/// # }
/// // The tree is a(b c) d.
/// let c = tree.node("c")?;
/// assert_eq!((c.id(), c.index(), c.depth(), c.is_leaf()), (Some("c"), 1, 2, true));
/// assert_eq!(c.parent().and_then(Node::id), Some("a"));
/// assert_eq!((c.previous_sibling(), c.next_sibling()), (tree.get("b"), None));
/// # Ok::<(), copse::Error>(())
/// ```
pub struct Node<'a, T = Value> {
    pub(crate) tree: &'a Tree<T>,
    pub(crate) slot: Slot,
}

impl<'a, T> Node<'a, T> {
    pub(crate) fn new(tree: &'a Tree<T>, slot: Slot) -> Self {
        Self { tree, slot }
    }

    fn relative(self, slot: Slot) -> Self {
        Self::new(self.tree, slot)
    }

    /// The node's ID. The root has none.
    pub fn id(self) -> Option<&'a str> {
        self.tree.id(self.slot)
    }

    /// The node's data. The root has none.
    pub fn data(self) -> Option<&'a T> {
        self.tree.entry(self.slot).map(|entry| &entry.data.value)
    }

    /// The node's data as documents, patches and digests have it, with whatever `T` has no place
    /// for. The root's is `null`.
    ///
    /// ```
    /// # use copse::Tree;
    /// #[derive(serde::Serialize, serde::Deserialize)]
    /// struct Item { title: String }
    ///
    /// let text = r#"{"a":{"id":"a","parent":null,"index":0,"data":{"title":"x","colour":"red"}}}"#;
    /// assert_eq!(Tree::<Item>::from_json(text)?.node("a")?.json()?["colour"], "red");
    /// # Ok::<(), copse::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Tree::to_json`].
    pub fn json(self) -> Result<Value>
    where
        T: Serialize,
    {
        self.tree.data(self.slot).map_or(Ok(Value::Null), |data| data.to_value())
    }

    /// Whether this is the root.
    pub fn is_root(self) -> bool {
        self.slot == Slot::ROOT
    }

    /// Whether the node has no children.
    pub fn is_leaf(self) -> bool {
        self.tree.shape.is_leaf(self.slot)
    }

    /// The node's place among its parent's children, from 0. The root's is 0.
    pub fn index(self) -> usize {
        self.tree.shape.index_of(self.slot)
    }

    /// The number of the node's ancestors, which it takes as many steps to count.
    pub fn depth(self) -> usize {
        self.ancestors().count()
    }

    /// The node's parent. The root has none.
    pub fn parent(self) -> Option<Self> {
        Some(self.relative(self.tree.shape.parent(self.slot)?))
    }

    /// The parent, its parent and so on, ending with the root.
    ///
    /// ```
    /// # use copse::{Node, Tree};
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// assert!(tree.node("c")?.ancestors().map(Node::id).eq([Some("a"), None]));
    /// # Ok::<(), copse::Error>(())
    /// ```
    pub fn ancestors(self) -> impl Iterator<Item = Self> + Clone {
        self.tree.shape.lineage(self.slot).skip(1).map(move |slot| self.relative(slot))
    }

    /// The children, in order.
    ///
    /// ```
    /// # use copse::{Node, Tree};
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// assert!(tree.node("a")?.children().rev().filter_map(Node::id).eq(["c", "b"]));
    /// # Ok::<(), copse::Error>(())
    /// ```
    pub fn children(self) -> Children<'a, T> {
        Children::new(self)
    }

    /// The number of children.
    pub fn child_count(self) -> usize {
        self.tree.shape.child_count(self.slot)
    }

    /// The child with this index, if there is one.
    ///
    /// ```
    /// # use copse::Tree;
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// assert_eq!(tree.node("a")?.child_at(1), tree.get("c"));
    /// # Ok::<(), copse::Error>(())
    /// ```
    pub fn child_at(self, index: usize) -> Option<Self> {
        Some(self.relative(self.tree.shape.child_at(self.slot, index)?))
    }

    /// The parent's other children, in order.
    ///
    /// ```
    /// # use copse::{Node, Tree};
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// assert!(tree.node("d")?.siblings().filter_map(Node::id).eq(["a"]));
    /// # Ok::<(), copse::Error>(())
    /// ```
    pub fn siblings(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.parent().into_iter().flat_map(Self::children).filter(move |&other| other != self)
    }

    /// The sibling just after this node, if there is one.
    pub fn next_sibling(self) -> Option<Self> {
        Some(self.relative(self.tree.shape.neighbour(self.slot, Side::After)?))
    }

    /// The sibling just before this node, if there is one.
    pub fn previous_sibling(self) -> Option<Self> {
        Some(self.relative(self.tree.shape.neighbour(self.slot, Side::Before)?))
    }

    /// Whether `other` is in this node's subtree. A node contains itself, and nothing of another
    /// tree.
    ///
    /// ```
    /// # use copse::Tree;
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// assert!(tree.node("a")?.contains(tree.node("c")?));
    /// # Ok::<(), copse::Error>(())
    /// ```
    pub fn contains(self, other: Node<'_, T>) -> bool {
        ptr::eq(self.tree, other.tree) && self.tree.shape.contains(self.slot, other.slot)
    }

    /// The node and everything below it.
    ///
    /// ```
    /// # use copse::{Node, Order, Tree};
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// assert!(tree.node("a")?.traverse(Order::PostOrder).filter_map(Node::id).eq(["b", "c", "a"]));
    /// # Ok::<(), copse::Error>(())
    /// ```
    pub fn traverse(self, order: Order) -> Traverse<'a, T> {
        Traverse::new(self, order)
    }

    /// The subtree depth-first, meeting each node before and after its children.
    ///
    /// ```
    /// # use copse::{Tree, Visit};
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// let tag = |visit: Visit<u32>| match visit {
    ///     Visit::Enter(node) => format!("<{}>", node.id().unwrap()),
    ///     Visit::Leave(node) => format!("</{}>", node.id().unwrap()),
    /// };
    /// assert_eq!(tree.node("a")?.walk().map(tag).collect::<String>(), "<a><b></b><c></c></a>");
    /// # Ok::<(), copse::Error>(())
    /// ```
    pub fn walk(self) -> Walk<'a, T> {
        Walk::new(self)
    }

    /// Everything below the node.
    ///
    /// ```
    /// # use copse::{Node, Order, Tree};
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// assert!(tree.root().descendants(Order::BreadthFirst).filter_map(Node::id).eq(["a", "d", "b", "c"]));
    /// # Ok::<(), copse::Error>(())
    /// ```
    pub fn descendants(self, order: Order) -> impl Iterator<Item = Self> + Clone {
        self.traverse(order).filter(move |&other| other != self)
    }
}

impl<T> Clone for Node<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Node<'_, T> {}

impl<T> PartialEq for Node<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self.tree, other.tree) && self.slot == other.slot
    }
}

impl<T> Eq for Node<'_, T> {}

impl<T: fmt::Debug> fmt::Debug for Node<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(entry) = self.tree.entry(self.slot) else {
            return f.write_str("Root");
        };
        f.debug_struct("Node")
            .field("id", &entry.id)
            .field("parent", &self.parent().and_then(Node::id))
            .field("data", &entry.data.value)
            .finish()
    }
}
