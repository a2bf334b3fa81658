//! Creating, setting, moving and deleting one node.

use std::mem;

use serde::Serialize;

use crate::shape::{Side, Slot};
use crate::step::{Log, Step};
use crate::stored::Stored;
use crate::{Error, Key, Node, Order, Position, Record, Result, Strategy, Tree};

/// An index past the end of any row.
pub(crate) const LAST: usize = usize::MAX;

/// # Edits
///
/// An index is where the node is *after* the edit, and one past the end means last. Every edit fails
/// with [`Error::NotFound`] if a node that it names is missing, and with
/// [`Error::InvalidOperation`] if the node to edit is the root.
impl<T: Clone + Serialize> Tree<T> {
    /// Adds a leaf as the last child of `parent`.
    ///
    /// ```
    /// # use copse::{ROOT, Tree};
    /// let mut tree = Tree::new();
    /// tree.create("a", ROOT, 0.5)?;
    /// assert_eq!(tree.create("b", "a", f64::NAN).unwrap_err().code(), "invalid_data");
    /// # Ok::<(), copse::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::DuplicateId`] if the ID is taken. [`Error::InvalidData`] if the data is nested over
    /// 100 deep, or holds something that JSON would not bring back: NaN, an infinity, a repeated
    /// key, or an integer that changes as a double.
    pub fn create<'k>(
        &mut self,
        id: impl AsRef<str>,
        parent: impl Into<Key<'k>>,
        data: T,
    ) -> Result<()> {
        self.create_at(id, parent, LAST, data)
    }

    /// Adds a leaf under `parent`, at `index`.
    ///
    /// ```
    /// # use copse::{Node, Tree};
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// tree.create_at("x", "a", 1, 0)?;
    /// assert!(tree.node("a")?.children().filter_map(Node::id).eq(["b", "x", "c"]));
    /// # Ok::<(), copse::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`create`](Self::create).
    pub fn create_at<'k>(
        &mut self,
        id: impl AsRef<str>,
        parent: impl Into<Key<'k>>,
        index: usize,
        data: T,
    ) -> Result<()> {
        let data = Stored::new(data);
        self.edit(|tree, log| tree.run_create(id.as_ref(), parent.into(), index, data, log))
    }

    /// Replaces a node's data.
    ///
    /// Where the data came as JSON that `T` would write differently, only the fields that differ
    /// from the old `T` are written. The rest of that JSON stays, unknown fields included.
    ///
    /// ```
    /// # use copse::{ROOT, Tree};
    /// let mut tree = Tree::new();
    /// tree.create("a", ROOT, 1)?;
    /// tree.set("a", 2)?;
    /// assert_eq!(tree.node("a")?.data(), Some(&2));
    /// # Ok::<(), copse::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::InvalidData`], as for [`create`](Self::create).
    pub fn set<'k>(&mut self, node: impl Into<Key<'k>>, data: T) -> Result<()> {
        self.edit(|tree, log| tree.run_set(node.into(), data, log))
    }

    /// Changes a node's data in place, as one [`set`](Self::set), and gives what `change` returns.
    ///
    /// `change` works on a clone, so that data which is refused leaves the node as it was.
    ///
    /// ```
    /// # use copse::{ROOT, Tree};
    /// let mut tree = Tree::new();
    /// tree.create("a", ROOT, vec![1, 2])?;
    /// assert_eq!(tree.update("a", |numbers| numbers.pop())?, Some(2));
    /// assert_eq!(tree.node("a")?.data(), Some(&vec![1]));
    /// # Ok::<(), copse::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`set`](Self::set).
    pub fn update<'k, R>(
        &mut self,
        node: impl Into<Key<'k>>,
        change: impl FnOnce(&mut T) -> R,
    ) -> Result<R> {
        self.edit(|tree, log| tree.run_update(node.into(), change, log))
    }

    /// Moves a node, with its subtree, to be the last child of `parent`.
    ///
    /// ```
    /// # use copse::{Node, Tree};
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// tree.move_to("d", "a")?;
    /// assert!(tree.node("a")?.children().filter_map(Node::id).eq(["b", "c", "d"]));
    /// # Ok::<(), copse::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::InvalidOperation`] if `parent` is in the node's own subtree.
    pub fn move_to<'k>(
        &mut self,
        node: impl Into<Key<'k>>,
        parent: impl Into<Key<'k>>,
    ) -> Result<()> {
        self.move_to_index(node, parent, LAST)
    }

    /// Moves a node, with its subtree, under `parent` at `index`.
    ///
    /// ```
    /// # use copse::{Node, ROOT, Tree};
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// tree.move_to_index("c", ROOT, 1)?;
    /// assert!(tree.root().children().filter_map(Node::id).eq(["a", "c", "d"]));
    /// # Ok::<(), copse::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`move_to`](Self::move_to).
    pub fn move_to_index<'k>(
        &mut self,
        node: impl Into<Key<'k>>,
        parent: impl Into<Key<'k>>,
        index: usize,
    ) -> Result<()> {
        self.edit(|tree, log| tree.run_move(node.into(), parent.into(), index, log))
    }

    /// Makes a node the sibling just before `other`.
    ///
    /// ```
    /// # use copse::{Node, Tree};
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// tree.move_before("d", "c")?;
    /// assert!(tree.node("a")?.children().filter_map(Node::id).eq(["b", "d", "c"]));
    /// # Ok::<(), copse::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::InvalidOperation`] if `other` is the root, or is in the node's own subtree.
    pub fn move_before<'k>(
        &mut self,
        node: impl Into<Key<'k>>,
        other: impl Into<Key<'k>>,
    ) -> Result<()> {
        self.edit(|tree, log| tree.run_move_beside(node.into(), Side::Before, other.into(), log))
    }

    /// Makes a node the sibling just after `other`.
    ///
    /// ```
    /// # use copse::{Node, Tree};
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// tree.move_after("b", "d")?;
    /// assert!(tree.root().children().filter_map(Node::id).eq(["a", "d", "b"]));
    /// # Ok::<(), copse::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`move_before`](Self::move_before).
    pub fn move_after<'k>(
        &mut self,
        node: impl Into<Key<'k>>,
        other: impl Into<Key<'k>>,
    ) -> Result<()> {
        self.edit(|tree, log| tree.run_move_beside(node.into(), Side::After, other.into(), log))
    }

    /// Moves a node to `index` under its present parent.
    ///
    /// ```
    /// # use copse::{Node, Tree};
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// tree.reposition("b", 1)?;
    /// assert!(tree.node("a")?.children().filter_map(Node::id).eq(["c", "b"]));
    /// # Ok::<(), copse::Error>(())
    /// ```
    pub fn reposition<'k>(&mut self, node: impl Into<Key<'k>>, index: usize) -> Result<()> {
        self.edit(|tree, log| tree.run_reposition(node.into(), index, log))
    }

    /// Removes a leaf.
    ///
    /// ```
    /// # use copse::Tree;
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// tree.delete("d")?;
    /// assert_eq!(tree.delete("a").unwrap_err().code(), "has_children");
    /// # Ok::<(), copse::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::HasChildren`] for any other node. See [`delete_with`](Self::delete_with).
    pub fn delete<'k>(&mut self, node: impl Into<Key<'k>>) -> Result<()> {
        self.delete_with(node, Strategy::Refuse)
    }

    /// Removes a node, and deals with its children as `strategy` says.
    ///
    /// ```
    /// # use copse::{Node, Strategy, Tree};
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// tree.delete_with("a", Strategy::ReattachInPlace)?;
    /// assert!(tree.root().children().filter_map(Node::id).eq(["b", "c", "d"]));
    /// # Ok::<(), copse::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::HasChildren`] if it has any and the strategy is [`Strategy::Refuse`].
    pub fn delete_with<'k>(&mut self, node: impl Into<Key<'k>>, strategy: Strategy) -> Result<()> {
        self.edit(|tree, log| tree.run_delete(node.into(), strategy, log))
    }

    pub(crate) fn run_create(
        &mut self,
        id: &str,
        parent: Key,
        index: usize,
        data: Stored<T>,
        log: &mut Log<T>,
    ) -> Result<()> {
        let (parent, hash) = (self.find(parent)?, self.hash(id));
        if self.lookup(hash, id).is_some() {
            return Err(Error::DuplicateId { id: id.to_owned(), op: None });
        }
        data.as_data(id).check()?;
        let copy = log.is_on().then(|| data.clone());
        let slot = self.store(hash, id.into(), data);
        self.shape.attach(slot, parent, index);
        if let Some(data) = copy {
            let to = self.place_of(slot, log.detail);
            log.steps.push(Step::Create { id: id.to_owned(), to, data });
        }
        Ok(())
    }

    pub(crate) fn run_set(&mut self, node: Key, value: T, log: &mut Log<T>) -> Result<()> {
        self.replace_data(node, log, |id, old| old.replaced_by(id, value))
    }

    pub(crate) fn run_update<R>(
        &mut self,
        node: Key,
        change: impl FnOnce(&mut T) -> R,
        log: &mut Log<T>,
    ) -> Result<R> {
        let mut data = self.node(node)?.data().ok_or_else(root_has_no_data)?.clone();
        let result = change(&mut data);
        self.run_set(node, data, log).map(|()| result)
    }

    /// A set that keeps nothing of the old JSON.
    pub(crate) fn run_set_whole(
        &mut self,
        node: Key,
        data: Stored<T>,
        log: &mut Log<T>,
    ) -> Result<()> {
        self.replace_data(node, log, |id, _| data.as_data(id).check().map(|()| data))
    }

    pub(crate) fn replace_data(
        &mut self,
        node: Key,
        log: &mut Log<T>,
        checked: impl FnOnce(&str, &Stored<T>) -> Result<Stored<T>>,
    ) -> Result<()> {
        let entry = self.entry_mut(self.find(node)?).ok_or_else(root_has_no_data)?;
        let data = checked(&entry.id, &entry.data)?;
        let previous = mem::replace(&mut entry.data, data);
        if log.is_on() {
            let (id, data) = (entry.id.to_string(), entry.data.clone());
            log.steps.push(Step::Set { id, data, previous });
        }
        Ok(())
    }

    pub(crate) fn run_move(
        &mut self,
        node: Key,
        parent: Key,
        index: usize,
        log: &mut Log<T>,
    ) -> Result<()> {
        let (slot, parent) = (self.find(node)?, self.find(parent)?);
        self.check_move(slot, parent)?;
        self.place(slot, parent, index, log);
        Ok(())
    }

    pub(crate) fn run_reposition(
        &mut self,
        node: Key,
        index: usize,
        log: &mut Log<T>,
    ) -> Result<()> {
        let slot = self.find(node)?;
        let parent = self.shape.parent(slot).ok_or_else(|| root_is_fixed("moved"))?;
        self.place(slot, parent, index, log);
        Ok(())
    }

    pub(crate) fn run_move_beside(
        &mut self,
        node: Key,
        side: Side,
        other: Key,
        log: &mut Log<T>,
    ) -> Result<()> {
        let (slot, anchor) = (self.find(node)?, self.find(other)?);
        let Some(parent) = self.shape.parent(anchor).filter(|_| anchor != slot) else {
            return Err(Error::invalid_operation(format!(
                "{node} cannot go beside {other}; choose a node other than itself and the root"
            )));
        };
        self.check_move(slot, parent)?;
        self.place(slot, parent, self.index_beside(slot, side, anchor), log);
        Ok(())
    }

    pub(crate) fn run_delete(
        &mut self,
        node: Key,
        strategy: Strategy,
        log: &mut Log<T>,
    ) -> Result<()> {
        let slot = self.find(node)?;
        let (Key::Id(id), Some(parent)) = (node, self.shape.parent(slot)) else {
            return Err(root_is_fixed("deleted"));
        };
        while let Some(child) = self.shape.first_child(slot) {
            let index = match strategy {
                Strategy::Refuse => return Err(Error::HasChildren { id: id.to_owned(), op: None }),
                Strategy::Cascade => break,
                Strategy::Reattach => LAST,
                Strategy::ReattachInPlace => self.shape.index_of(slot),
            };
            self.place(child, parent, index, log);
        }
        let neighbours = self.neighbours(slot, log.detail);
        let removed = self.remove(slot, log.is_on());
        if log.is_on() {
            let cascade = strategy == Strategy::Cascade;
            log.steps.push(Step::Delete { id: id.to_owned(), cascade, neighbours, removed });
        }
        Ok(())
    }

    pub(crate) fn check_move(&self, slot: Slot, parent: Slot) -> Result<()> {
        if slot == Slot::ROOT {
            return Err(root_is_fixed("moved"));
        }
        // The present parent cannot be below the node, so a reorder needs no walk to the root.
        if self.shape.parent(slot) != Some(parent) && self.shape.contains(slot, parent) {
            let (node, parent) = (self.key(slot), self.key(parent));
            return Err(Error::invalid_operation(format!(
                "{node} cannot go under {parent}, which is in its own subtree; \
                 choose a parent outside it"
            )));
        }
        Ok(())
    }

    /// The index that puts `slot` beside `anchor`, once `slot` has left its present place.
    pub(crate) fn index_beside(&self, slot: Slot, side: Side, anchor: Slot) -> usize {
        let index = self.shape.index_of(anchor);
        let leaves_from_before = self.shape.parent(slot) == self.shape.parent(anchor)
            && self.shape.index_of(slot) < index;
        index + usize::from(side == Side::After) - usize::from(leaves_from_before)
    }

    /// Makes a move that has been checked.
    pub(crate) fn place(&mut self, slot: Slot, parent: Slot, index: usize, log: &mut Log<T>) {
        let from = log.is_on().then(|| self.place_of(slot, log.detail));
        self.shape.detach(slot);
        self.shape.attach(slot, parent, index);
        if let (Some(from), Some(id)) = (from, self.id(slot)) {
            let to = self.place_of(slot, log.detail);
            if to != from {
                log.steps.push(Step::Move { id: id.to_owned(), to, from });
            }
        }
    }
}

impl<T> Tree<T> {
    /// Removes a subtree, and gives its records if they are wanted.
    pub(crate) fn remove(&mut self, top: Slot, wants_records: bool) -> Vec<Record<Stored<T>>> {
        let subtree: Vec<_> = Node::new(self, top)
            .traverse(Order::DepthFirst)
            .map(|node| (node.slot, wants_records.then(|| self.position(node.slot))))
            .collect();
        self.shape.detach(top);
        let mut records = Vec::new();
        for (slot, position) in subtree {
            if let (Some(entry), Some(Position { parent, index })) = (self.discard(slot), position)
            {
                records.push(Record { id: entry.id.into(), parent, index, data: entry.data });
            }
        }
        records
    }
}

fn root_has_no_data() -> Error {
    root_is_fixed("given data")
}

fn root_is_fixed(verb: &str) -> Error {
    Error::invalid_operation(format!("the root cannot be {verb}; edit the nodes under it instead"))
}
