//! Edits that stand or fall together.

use std::ops::Deref;
use std::{fmt, mem};

use serde::Serialize;
use serde_json::Value;

use crate::edit::LAST;
use crate::shape::Side;
use crate::step::{Detail, Log, Step};
use crate::stored::Stored;
use crate::{Key, Op, Patch, Result, Strategy, Tree};

/// The tree of a [hub](super::Hub::edit) or a [replica](super::Replica::edit), during one edit.
///
/// It has the edits of a [`Tree`], and dereferences to one for queries. All that it does becomes one
/// event, or is taken back if the closure fails or panics.
///
/// ```
/// # use copse::{ROOT, Tree, sync::Hub};
/// let mut hub = Hub::new(Tree::new());
/// let result = hub.edit(|tree| {
///     tree.create("a", ROOT, 1)?;
///     assert!(tree.has("a"));
///     tree.move_to("a", "missing")
/// });
/// assert!(result.is_err());
/// assert!(!hub.tree().has("a"));
/// ```
pub struct Editor<'a, T: Clone = Value> {
    pub(super) tree: &'a mut Tree<T>,
    pub(super) log: Log<T>,
    origin: Value,
}

impl<'a, T: Clone> Editor<'a, T> {
    pub(super) fn new(tree: &'a mut Tree<T>, detail: Detail) -> Self {
        Self { tree, log: Log::new(detail), origin: Value::Null }
    }

    /// Keeps the edits, and gives their steps and origin.
    pub(super) fn commit(mut self) -> (Vec<Step<Stored<T>>>, Value) {
        (mem::take(&mut self.log.steps), self.origin.take())
    }
}

impl<T: Clone + Serialize> Editor<'_, T> {
    /// Gives the event an [origin](crate::Event::origin). It is not sent to the other side.
    ///
    /// ```
    /// # use copse::{ROOT, Tree, sync::Replica};
    /// let mut replica = Replica::new(Tree::new())?;
    /// let events = replica.subscribe();
    /// replica.edit(|tree| {
    ///     tree.set_origin("toolbar");
    ///     tree.create("a", ROOT, 1)
    /// })?;
    /// assert_eq!(events.recv().unwrap().origin, "toolbar");
    /// # Ok::<(), copse::Error>(())
    /// ```
    pub fn set_origin(&mut self, origin: impl Into<Value>) {
        self.origin = origin.into();
    }

    /// See [`Tree::create`].
    pub fn create<'k>(
        &mut self,
        id: impl AsRef<str>,
        parent: impl Into<Key<'k>>,
        data: T,
    ) -> Result<()> {
        self.create_at(id, parent, LAST, data)
    }

    /// See [`Tree::create_at`].
    pub fn create_at<'k>(
        &mut self,
        id: impl AsRef<str>,
        parent: impl Into<Key<'k>>,
        index: usize,
        data: T,
    ) -> Result<()> {
        self.tree.run_create(id.as_ref(), parent.into(), index, Stored::new(data), &mut self.log)
    }

    /// See [`Tree::set`].
    pub fn set<'k>(&mut self, node: impl Into<Key<'k>>, data: T) -> Result<()> {
        self.tree.run_set(node.into(), data, &mut self.log)
    }

    /// See [`Tree::update`].
    pub fn update<'k, R>(
        &mut self,
        node: impl Into<Key<'k>>,
        change: impl FnOnce(&mut T) -> R,
    ) -> Result<R> {
        self.tree.run_update(node.into(), change, &mut self.log)
    }

    /// See [`Tree::move_to`].
    pub fn move_to<'k>(
        &mut self,
        node: impl Into<Key<'k>>,
        parent: impl Into<Key<'k>>,
    ) -> Result<()> {
        self.move_to_index(node, parent, LAST)
    }

    /// See [`Tree::move_to_index`].
    pub fn move_to_index<'k>(
        &mut self,
        node: impl Into<Key<'k>>,
        parent: impl Into<Key<'k>>,
        index: usize,
    ) -> Result<()> {
        self.tree.run_move(node.into(), parent.into(), index, &mut self.log)
    }

    /// See [`Tree::move_before`].
    pub fn move_before<'k>(
        &mut self,
        node: impl Into<Key<'k>>,
        other: impl Into<Key<'k>>,
    ) -> Result<()> {
        self.tree.run_move_beside(node.into(), Side::Before, other.into(), &mut self.log)
    }

    /// See [`Tree::move_after`].
    pub fn move_after<'k>(
        &mut self,
        node: impl Into<Key<'k>>,
        other: impl Into<Key<'k>>,
    ) -> Result<()> {
        self.tree.run_move_beside(node.into(), Side::After, other.into(), &mut self.log)
    }

    /// See [`Tree::reposition`].
    pub fn reposition<'k>(&mut self, node: impl Into<Key<'k>>, index: usize) -> Result<()> {
        self.tree.run_reposition(node.into(), index, &mut self.log)
    }

    /// See [`Tree::move_to_gap`].
    pub fn move_to_gap<'k>(
        &mut self,
        selection: impl IntoIterator<Item = impl Into<Key<'k>>>,
        parent: impl Into<Key<'k>>,
        gap: usize,
    ) -> Result<()> {
        self.tree.run_move_to_gap(selection, parent.into(), gap, &mut self.log)
    }

    /// See [`Tree::delete`].
    pub fn delete<'k>(&mut self, node: impl Into<Key<'k>>) -> Result<()> {
        self.delete_with(node, Strategy::Refuse)
    }

    /// See [`Tree::delete_with`].
    pub fn delete_with<'k>(&mut self, node: impl Into<Key<'k>>, strategy: Strategy) -> Result<()> {
        self.tree.run_delete(node.into(), strategy, &mut self.log)
    }

    /// See [`Tree::apply`]. The changes come with the event.
    pub fn apply(&mut self, ops: impl IntoIterator<Item = impl Into<Op<T>>>) -> Result<()> {
        self.tree.run_ops(ops.into_iter().map(Into::into), |_| None, &mut self.log)
    }

    /// See [`Tree::apply_patch`]. The changes come with the event.
    pub fn apply_patch(&mut self, patch: Patch<T>) -> Result<()> {
        self.tree.run_patch(patch, &mut self.log)
    }
}

impl<T: Clone> Deref for Editor<'_, T> {
    type Target = Tree<T>;

    fn deref(&self) -> &Tree<T> {
        self.tree
    }
}

impl<T: Clone> Drop for Editor<'_, T> {
    fn drop(&mut self) {
        self.tree.undo(&self.log.steps);
    }
}

impl<T: Clone + fmt::Debug> fmt::Debug for Editor<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Editor").field(&self.tree).finish()
    }
}
