//! Bringing some nodes of a tree to given places, in few edits. Diffs and replicas both use it.

use std::collections::{HashMap, HashSet};

use serde::Serialize;

use crate::shape::{Side, Slot};
use crate::step::Log;
use crate::stored::Stored;
use crate::{Key, Node, Result, Strategy, Tree};

/// Where a node is to end up.
pub(crate) struct Goal<T> {
    id: String,
    parent: Option<String>,
    index: usize,
    /// The sibling that it is to follow.
    after: Option<String>,
    /// The data to create it with, if the tree lacks it.
    data: Stored<T>,
}

impl<T> Goal<T> {
    /// The place that a node has in its own tree.
    pub(crate) fn of<U>(node: Node<U>, data: Stored<T>) -> Option<Self> {
        let id = |node: Option<Node<U>>| node?.id().map(str::to_owned);
        let (parent, after) = (id(node.parent()), id(node.previous_sibling()));
        Some(Self { id: id(Some(node))?, parent, index: node.index(), after, data })
    }
}

impl<T: Clone + Serialize> Tree<T> {
    /// Creates and moves nodes until each has met its goal, then deletes those that are `gone`.
    ///
    /// The goals come breadth-first, which rules out a cycle on the way. Any other node has to have
    /// its final parent, and its final order among the other such nodes.
    pub(crate) fn rearrange(
        &mut self,
        goals: Vec<Goal<T>>,
        gone: &[&str],
        log: &mut Log<T>,
    ) -> Result<()> {
        let gone: Vec<Slot> = gone.iter().filter_map(|&id| self.find(id).ok()).collect();
        let slots: Vec<_> = goals.iter().map(|goal| Some(self.get(&goal.id)?.slot)).collect();
        let staying = self.staying(&goals, &slots, &gone);

        for (goal, slot) in goals.into_iter().zip(slots) {
            if slot.is_some_and(|slot| staying.contains(&slot)) {
                continue;
            }
            let after = goal.after.as_ref().map(|id| self.find(id)).transpose()?;
            if let Some(slot) = slot {
                let index = after.map_or(0, |after| self.index_beside(slot, Side::After, after));
                self.place(slot, self.find(&goal.parent)?, index, log);
            } else {
                let index = after.map_or(0, |after| self.shape.index_of(after) + 1);
                self.run_create(&goal.id, Key::from(&goal.parent), index, goal.data, log)?;
            }
        }

        let is_gone: HashSet<_> = gone.iter().copied().map(Some).collect();
        let tops = gone.iter().filter(|&&slot| !is_gone.contains(&self.shape.parent(slot)));
        let tops: Vec<_> = tops.filter_map(|&slot| self.id(slot).map(str::to_owned)).collect();
        tops.iter().try_for_each(|id| self.run_delete(Key::Id(id), Strategy::Cascade, log))
    }

    /// As many nodes as can meet their goals without moving.
    fn staying(&self, goals: &[Goal<T>], slots: &[Option<Slot>], gone: &[Slot]) -> HashSet<Slot> {
        // Under each parent, the indexes of the children that are not fixed.
        let mut loose: HashMap<Option<Slot>, Vec<usize>> = HashMap::new();
        for &slot in slots.iter().flatten().chain(gone) {
            loose.entry(self.shape.parent(slot)).or_default().push(self.shape.index_of(slot));
        }
        loose.values_mut().for_each(|indexes| indexes.sort_unstable());

        let (mut staying, mut slots) = (HashSet::new(), slots.iter());
        for siblings in goals.chunk_by(|a, b| a.parent == b.parent) {
            let parent = self.get(&siblings[0].parent).map(|parent| parent.slot);
            let candidate = |((rank, goal), slot): ((usize, &Goal<T>), &Option<Slot>)| {
                let slot = slot.filter(|&slot| self.shape.parent(slot) == parent)?;
                let index = self.shape.index_of(slot);
                let fixed_before = index - loose.get(&parent)?.binary_search(&index).ok()?;
                (fixed_before == goal.index - rank).then_some((index, slot))
            };
            let candidates: Vec<_> =
                siblings.iter().enumerate().zip(&mut slots).filter_map(candidate).collect();
            staying.extend(longest_rising(&candidates));
        }
        staying
    }
}

/// The most nodes whose indexes are already in order, by patience sorting.
fn longest_rising(nodes: &[(usize, Slot)]) -> Vec<Slot> {
    // `ends[n]` ends the best run of length n + 1, and `previous` leads back along each run.
    let mut ends: Vec<usize> = Vec::new();
    let mut previous = Vec::with_capacity(nodes.len());
    for (at, &(index, _)) in nodes.iter().enumerate() {
        let length = ends.partition_point(|&end| nodes[end].0 < index);
        previous.push(length.checked_sub(1).map(|shorter| ends[shorter]));
        match ends.get_mut(length) {
            Some(end) => *end = at,
            None => ends.push(at),
        }
    }
    std::iter::successors(ends.last().copied(), |&at| previous[at]).map(|at| nodes[at].1).collect()
}
