//! The traversal that meets each node twice.

use std::fmt;
use std::iter::FusedIterator;

use serde_json::Value;

use crate::Node;
use crate::traverse::first_child;

/// One step of a [`Walk`]. [`Node::walk`] has an example.
pub enum Visit<'a, T = Value> {
    /// The node's children are next.
    Enter(Node<'a, T>),
    /// The node's children are done.
    Leave(Node<'a, T>),
}

/// A subtree depth-first, entering and leaving each node. Made by [`Node::walk`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Walk<'a, T = Value> {
    top: Node<'a, T>,
    last: Option<Visit<'a, T>>,
    next: Option<Visit<'a, T>>,
}

impl<'a, T> Walk<'a, T> {
    pub(crate) fn new(top: Node<'a, T>) -> Self {
        Self { top, last: None, next: Some(Visit::Enter(top)) }
    }

    /// Just after entering a node, passes over its children, so that leaving it is next. At any
    /// other time it does nothing.
    ///
    /// ```
    /// # use copse::{Tree, Visit};
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// let a = tree.node("a")?;
    /// let mut walk = a.walk();
    /// assert_eq!(walk.next(), Some(Visit::Enter(a)));
    /// walk.skip_children();
    /// assert_eq!(walk.next(), Some(Visit::Leave(a)));
    /// # Ok::<(), copse::Error>(())
    /// ```
    pub fn skip_children(&mut self) {
        if let Some(Visit::Enter(node)) = self.last {
            self.next = Some(Visit::Leave(node));
        }
    }
}

impl<'a, T> Iterator for Walk<'a, T> {
    type Item = Visit<'a, T>;

    fn next(&mut self) -> Option<Self::Item> {
        self.last = self.next;
        self.next = match self.last? {
            Visit::Enter(node) => Some(first_child(node).map_or(Visit::Leave(node), Visit::Enter)),
            Visit::Leave(node) if node == self.top => None,
            Visit::Leave(node) => {
                node.next_sibling().map(Visit::Enter).or_else(|| node.parent().map(Visit::Leave))
            }
        };
        self.last
    }
}

impl<T> FusedIterator for Walk<'_, T> {}

impl<T> Clone for Walk<'_, T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T: fmt::Debug> fmt::Debug for Walk<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<T> Clone for Visit<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Visit<'_, T> {}

impl<T> PartialEq for Visit<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        matches!(
            (self, other),
            (Self::Enter(a), Self::Enter(b)) | (Self::Leave(a), Self::Leave(b)) if a == b
        )
    }
}

impl<T> Eq for Visit<'_, T> {}

impl<T: fmt::Debug> fmt::Debug for Visit<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Enter(node) => f.debug_tuple("Enter").field(node).finish(),
            Self::Leave(node) => f.debug_tuple("Leave").field(node).finish(),
        }
    }
}
