//! Iterators over children and subtrees.

use std::collections::VecDeque;
use std::fmt;
use std::iter::{self, FusedIterator};
use std::str::FromStr;

use serde_json::Value;

use crate::{Error, Node, Result};

/// The order of a traversal. The examples are for `a(c(d)) b(e)`, from the root.
///
/// ```
/// # use copse::Order;
/// assert_eq!("post-order".parse(), Ok(Order::PostOrder));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// A node, then each child's subtree in turn: root `a c d b e`.
    #[default]
    DepthFirst,
    /// A level at a time, each from left to right: root `a b c e d`.
    BreadthFirst,
    /// Each child's subtree in turn, then the node: `d c a e b` root.
    PostOrder,
}

/// Reads `depth-first`, `breadth-first` or `post-order`.
impl FromStr for Order {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "depth-first" => Ok(Self::DepthFirst),
            "breadth-first" => Ok(Self::BreadthFirst),
            "post-order" => Ok(Self::PostOrder),
            _ => Err(Error::invalid_argument(format!(
                "{name:?} is not an order; use depth-first, breadth-first or post-order"
            ))),
        }
    }
}

/// The children of a node, in order. Made by [`Node::children`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Children<'a, T = Value> {
    front: Option<Node<'a, T>>,
    back: Option<Node<'a, T>>,
    remaining: usize,
}

impl<'a, T> Children<'a, T> {
    pub(crate) fn new(parent: Node<'a, T>) -> Self {
        let last = parent.tree.shape.last_child(parent.slot);
        Self {
            front: first_child(parent),
            back: last.map(|slot| Node::new(parent.tree, slot)),
            remaining: parent.child_count(),
        }
    }
}

impl<'a, T> Iterator for Children<'a, T> {
    type Item = Node<'a, T>;

    fn next(&mut self) -> Option<Self::Item> {
        self.remaining = self.remaining.checked_sub(1)?;
        let node = self.front?;
        self.front = node.next_sibling();
        Some(node)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl<T> DoubleEndedIterator for Children<'_, T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.remaining = self.remaining.checked_sub(1)?;
        let node = self.back?;
        self.back = node.previous_sibling();
        Some(node)
    }
}

impl<T> ExactSizeIterator for Children<'_, T> {}

impl<T> FusedIterator for Children<'_, T> {}

impl<T> Clone for Children<'_, T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T: fmt::Debug> fmt::Debug for Children<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// The nodes of a subtree, in some [`Order`]. Made by [`Node::traverse`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Traverse<'a, T = Value> {
    top: Node<'a, T>,
    order: Order,
    next: Option<Node<'a, T>>,
    /// For breadth-first: the first child of each node whose children are yet to come.
    waiting: VecDeque<Node<'a, T>>,
}

impl<'a, T> Traverse<'a, T> {
    pub(crate) fn new(top: Node<'a, T>, order: Order) -> Self {
        let first = match order {
            Order::DepthFirst | Order::BreadthFirst => top,
            Order::PostOrder => first_leaf(top),
        };
        Self { top, order, next: Some(first), waiting: VecDeque::new() }
    }

    fn after(&mut self, node: Node<'a, T>) -> Option<Node<'a, T>> {
        match self.order {
            Order::DepthFirst => first_child(node).or_else(|| {
                iter::successors(Some(node), |node| node.parent())
                    .take_while(|&node| node != self.top)
                    .find_map(Node::next_sibling)
            }),
            Order::BreadthFirst if node == self.top => first_child(node),
            Order::BreadthFirst => {
                self.waiting.extend(first_child(node));
                node.next_sibling().or_else(|| self.waiting.pop_front())
            }
            Order::PostOrder if node == self.top => None,
            Order::PostOrder => node.next_sibling().map(first_leaf).or_else(|| node.parent()),
        }
    }
}

impl<'a, T> Iterator for Traverse<'a, T> {
    type Item = Node<'a, T>;

    fn next(&mut self) -> Option<Self::Item> {
        let node = self.next?;
        self.next = self.after(node);
        Some(node)
    }
}

impl<T> FusedIterator for Traverse<'_, T> {}

impl<T> Clone for Traverse<'_, T> {
    fn clone(&self) -> Self {
        Self { waiting: self.waiting.clone(), ..*self }
    }
}

impl<T: fmt::Debug> fmt::Debug for Traverse<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

pub(crate) fn first_child<T>(parent: Node<'_, T>) -> Option<Node<'_, T>> {
    Some(Node::new(parent.tree, parent.tree.shape.first_child(parent.slot)?))
}

fn first_leaf<T>(mut node: Node<'_, T>) -> Node<'_, T> {
    while let Some(child) = first_child(node) {
        node = child;
    }
    node
}
