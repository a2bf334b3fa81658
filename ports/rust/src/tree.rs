//! The tree: its storage, and the queries about the whole of it.

use std::fmt;

use serde_json::Value;

use crate::ids::{IdHash, Ids};
use crate::shape::{Shape, Slot};
use crate::stored::{Data, Stored};
use crate::subscribers::Subscribers;
use crate::{Error, Key, Node, Order, Position, Result, Traverse};

/// An ordered tree whose nodes have string IDs and data of type `T`.
///
/// Edit it through its own methods, and read it through [`Node`]s. Edits fail with the first of
/// these that applies: [`Error::NotFound`], [`Error::InvalidOperation`], [`Error::DuplicateId`] or
/// [`Error::HasChildren`], then [`Error::InvalidData`].
///
/// Two trees are equal when they have the same IDs in the same places, with data that is equal as
/// `T`. To compare data as JSON, where `1.0` equals `1`, compare [digests](Tree::digest). A clone
/// has no subscribers.
///
/// ```
/// # use copse::{Node, ROOT, Tree};
/// let mut tree = Tree::new();
/// tree.create("inbox", ROOT, "Inbox")?;
/// tree.create("call", "inbox", "Call Ada")?;
/// assert_eq!(tree.node("call")?.parent().and_then(Node::data), Some(&"Inbox"));
/// # Ok::<(), copse::Error>(())
/// ```
#[derive(Clone)]
pub struct Tree<T = Value> {
    pub(crate) shape: Shape,
    /// By slot. The root and the free slots have none.
    entries: Vec<Option<Entry<T>>>,
    ids: Ids,
    pub(crate) subscribers: Subscribers<T>,
}

#[derive(Clone)]
pub(crate) struct Entry<T> {
    pub(crate) id: Box<str>,
    pub(crate) data: Stored<T>,
}

impl<T> Tree<T> {
    /// Makes a tree that holds the root and nothing else.
    pub fn new() -> Self {
        Self::with_capacity(0)
    }

    /// Like [`new`](Self::new), with room for this many nodes besides the root.
    ///
    /// ```
    /// # use copse::Tree;
    /// let tree = Tree::<u32>::with_capacity(10_000);
    /// assert_eq!(tree.size(), 1);
    /// ```
    pub fn with_capacity(nodes: usize) -> Self {
        let mut entries = Vec::with_capacity(nodes.saturating_add(1));
        entries.push(None);
        let (shape, ids) = (Shape::with_capacity(nodes), Ids::with_capacity(nodes));
        Self { shape, entries, ids, subscribers: Subscribers::new() }
    }

    /// The number of nodes, counting the root.
    pub fn size(&self) -> usize {
        self.ids.len() + 1
    }

    /// Whether the tree has this node.
    pub fn has<'k>(&self, node: impl Into<Key<'k>>) -> bool {
        self.get(node).is_some()
    }

    /// The root, which has no ID and no data. Its children are the top level.
    pub fn root(&self) -> Node<'_, T> {
        Node::new(self, Slot::ROOT)
    }

    /// A node, if the tree has it.
    ///
    /// ```
    /// # use copse::{ROOT, Tree};
    /// let tree = Tree::<u32>::new();
    /// assert_eq!(tree.get(ROOT), Some(tree.root()));
    /// assert!(tree.get("a").is_none() && !tree.has("a"));
    /// ```
    pub fn get<'k>(&self, node: impl Into<Key<'k>>) -> Option<Node<'_, T>> {
        match node.into() {
            Key::Root => Some(self.root()),
            Key::Id(id) => self.lookup(self.hash(id), id).map(|slot| Node::new(self, slot)),
        }
    }

    /// A node that should be there.
    ///
    /// ```
    /// # use copse::Tree;
    /// let tree = Tree::<u32>::new();
    /// assert_eq!(tree.node("a").unwrap_err().code(), "not_found");
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NotFound`] if it is not.
    pub fn node<'k>(&self, node: impl Into<Key<'k>>) -> Result<Node<'_, T>> {
        Ok(Node::new(self, self.find(node)?))
    }

    /// Every node, depth-first, starting with the root.
    ///
    /// ```
    /// # use copse::{Node, Tree};
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// assert!(tree.iter().filter_map(Node::id).eq(["a", "b", "c", "d"]));
    /// # Ok::<(), copse::Error>(())
    /// ```
    pub fn iter(&self) -> Traverse<'_, T> {
        self.root().traverse(Order::DepthFirst)
    }

    /// The nodes without children. In an empty tree, that is the root.
    ///
    /// ```
    /// # use copse::{Node, Order, Tree};
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// assert!(tree.leaves(Order::BreadthFirst).filter_map(Node::id).eq(["d", "b", "c"]));
    /// # Ok::<(), copse::Error>(())
    /// ```
    pub fn leaves(&self, order: Order) -> impl Iterator<Item = Node<'_, T>> + Clone {
        self.root().traverse(order).filter(|node| node.is_leaf())
    }

    /// The nodes with children. Unless the tree is empty, the root is one.
    ///
    /// ```
    /// # use copse::{Node, Order, Tree};
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// assert!(tree.branches(Order::DepthFirst).map(Node::id).eq([None, Some("a")]));
    /// # Ok::<(), copse::Error>(())
    /// ```
    pub fn branches(&self, order: Order) -> impl Iterator<Item = Node<'_, T>> + Clone {
        self.root().traverse(order).filter(|node| !node.is_leaf())
    }

    pub(crate) fn find<'k>(&self, node: impl Into<Key<'k>>) -> Result<Slot> {
        match node.into() {
            Key::Root => Ok(Slot::ROOT),
            Key::Id(id) => {
                let missing = || Error::NotFound { id: id.to_owned(), op: None };
                self.lookup(self.hash(id), id).ok_or_else(missing)
            }
        }
    }

    pub(crate) fn hash(&self, id: &str) -> IdHash {
        self.ids.hash(id)
    }

    pub(crate) fn lookup(&self, hash: IdHash, id: &str) -> Option<Slot> {
        self.ids.find(hash, |slot| self.id(slot) == Some(id))
    }

    pub(crate) fn data(&self, slot: Slot) -> Option<Data<'_, T>> {
        self.entry(slot).map(|entry| entry.data.as_data(&entry.id))
    }

    pub(crate) fn entry(&self, slot: Slot) -> Option<&Entry<T>> {
        self.entries[slot.offset()].as_ref()
    }

    pub(crate) fn entry_mut(&mut self, slot: Slot) -> Option<&mut Entry<T>> {
        self.entries[slot.offset()].as_mut()
    }

    pub(crate) fn id(&self, slot: Slot) -> Option<&str> {
        self.entry(slot).map(|entry| &*entry.id)
    }

    pub(crate) fn key(&self, slot: Slot) -> Key<'_> {
        self.id(slot).into()
    }

    pub(crate) fn position(&self, slot: Slot) -> Position {
        let parent = self.shape.parent(slot).and_then(|parent| self.id(parent));
        Position { parent: parent.map(str::to_owned), index: self.shape.index_of(slot) }
    }

    /// Stores a node under an ID that is free, leaving the caller to attach it.
    pub(crate) fn store(&mut self, hash: IdHash, id: Box<str>, data: Stored<T>) -> Slot {
        let slot = self.shape.allocate();
        self.ids.insert(hash, slot);
        match self.entries.get_mut(slot.offset()) {
            Some(free) => *free = Some(Entry { id, data }),
            None => self.entries.push(Some(Entry { id, data })),
        }
        slot
    }

    /// Forgets a node of a detached subtree.
    pub(crate) fn discard(&mut self, slot: Slot) -> Option<Entry<T>> {
        let entry = self.entries[slot.offset()].take()?;
        self.ids.remove(self.hash(&entry.id), slot);
        self.shape.release(slot);
        Some(entry)
    }

    /// The same nodes in the same slots, without their data.
    pub(crate) fn skeleton(&self) -> Tree<()> {
        let bare = |entry: &Entry<T>| Entry { id: entry.id.clone(), data: Stored::new(()) };
        let entries = self.entries.iter().map(|entry| entry.as_ref().map(bare)).collect();
        let (shape, ids) = (self.shape.clone(), self.ids.clone());
        Tree { shape, entries, ids, subscribers: Subscribers::new() }
    }
}

impl Tree<()> {
    /// The same nodes, with this data in the order of their slots.
    pub(crate) fn filled<T>(self, data: Vec<Stored<T>>) -> Tree<T> {
        let mut data = data.into_iter();
        let fill = |entry: Option<Entry<()>>| Some(Entry { id: entry?.id, data: data.next()? });
        let entries = self.entries.into_iter().map(fill).collect();
        Tree { shape: self.shape, entries, ids: self.ids, subscribers: Subscribers::new() }
    }
}

impl<T> Default for Tree<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'a, T> IntoIterator for &'a Tree<T> {
    type Item = Node<'a, T>;
    type IntoIter = Traverse<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: PartialEq> PartialEq for Tree<T> {
    fn eq(&self, other: &Self) -> bool {
        // The depth-first order and each node's number of children settle the shape.
        fn outline<T>(node: Node<'_, T>) -> (Option<&str>, usize, Option<&T>) {
            (node.id(), node.child_count(), node.data())
        }
        self.size() == other.size() && self.iter().map(outline).eq(other.iter().map(outline))
    }
}

impl<T: Eq> Eq for Tree<T> {}

/// Lists the nodes depth-first, without nesting them.
impl<T: fmt::Debug> fmt::Debug for Tree<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Tree ")?;
        f.debug_list().entries(self.root().descendants(Order::DepthFirst)).finish()
    }
}
