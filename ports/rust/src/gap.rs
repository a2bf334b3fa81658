//! Drag and drop: moving a selection to a gap.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::iter;

use serde::Serialize;

use crate::edit::LAST;
use crate::shape::{Shape, Side, Slot};
use crate::step::Log;
use crate::{Key, Result, Tree};

impl<T: Clone + Serialize> Tree<T> {
    /// Moves a selection of nodes together into a gap between the children of `parent`.
    ///
    /// Gaps are counted *before* the move: 0 is before the first child, and the number of children,
    /// or more, is after the last. The nodes land in the depth-first order that they had. One with a
    /// selected ancestor stays where it is in that ancestor's subtree.
    ///
    /// ```
    /// # use copse::{Node, ROOT, Tree};
    /// let mut tree = Tree::new();
    /// for id in ["a", "b", "c", "d"] {
    ///     tree.create(id, ROOT, ())?;
    /// }
    /// tree.move_to_gap(["c", "a"], ROOT, 4)?;
    /// assert!(tree.root().children().filter_map(Node::id).eq(["b", "d", "a", "c"]));
    /// # Ok::<(), copse::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NotFound`](crate::Error::NotFound) if any of the nodes is missing, and
    /// [`Error::InvalidOperation`](crate::Error::InvalidOperation) if `parent` is in the subtree of
    /// a selected node.
    pub fn move_to_gap<'k>(
        &mut self,
        selection: impl IntoIterator<Item = impl Into<Key<'k>>>,
        parent: impl Into<Key<'k>>,
        gap: usize,
    ) -> Result<()> {
        self.edit(|tree, log| tree.run_move_to_gap(selection, parent.into(), gap, log))
    }

    pub(crate) fn run_move_to_gap<'k>(
        &mut self,
        selection: impl IntoIterator<Item = impl Into<Key<'k>>>,
        parent: Key,
        gap: usize,
        log: &mut Log<T>,
    ) -> Result<()> {
        let selected: HashSet<Slot> =
            selection.into_iter().map(|node| self.find(node)).collect::<Result<_>>()?;
        let parent = self.find(parent)?;
        if let Some(above) = self.shape.lineage(parent).find(|slot| selected.contains(slot)) {
            self.check_move(above, parent)?;
        }

        let at_gap = self.shape.child_at(parent, gap);
        let mut anchor = iter::successors(at_gap, |&slot| self.shape.neighbour(slot, Side::After))
            .find(|slot| !selected.contains(slot));
        for slot in outermost(&self.shape, &selected).into_iter().rev() {
            let index = anchor.map_or(LAST, |next| self.index_beside(slot, Side::Before, next));
            self.place(slot, parent, index, log);
            anchor = Some(slot);
        }
        Ok(())
    }
}

/// The selected nodes that have no selected ancestor, depth-first.
///
/// It walks only the paths from the root to the selection, and each step of those once.
fn outermost(shape: &Shape, selected: &HashSet<Slot>) -> Vec<Slot> {
    let mut seen = HashSet::new();
    let mut paths: HashMap<Slot, Vec<Slot>> = HashMap::new();
    for &start in selected {
        for slot in shape.lineage(start).take_while(|&slot| seen.insert(slot)) {
            if let Some(parent) = shape.parent(slot) {
                paths.entry(parent).or_default().push(slot);
            }
        }
    }

    let mut found = Vec::new();
    let mut stack = vec![Slot::ROOT];
    while let Some(slot) = stack.pop() {
        if selected.contains(&slot) {
            found.push(slot);
        } else if let Some(mut children) = paths.remove(&slot) {
            children.sort_by_cached_key(|&child| Reverse(shape.index_of(child)));
            stack.extend(children);
        }
    }
    found
}
