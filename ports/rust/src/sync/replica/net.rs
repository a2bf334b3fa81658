//! The net change between two states of a tree, at a cost that follows what was touched.

use std::collections::{BTreeSet, HashMap};

use serde::Serialize;

use crate::rearrange::Goal;
use crate::shape::{Shape, Slot};
use crate::step::{Detail, Log, Step};
use crate::stored::Stored;
use crate::sync::REMOTE;
use crate::{Key, Node, Tree};

/// The nodes that may differ. Any other has the same parent, data and order among its like.
#[derive(Default)]
pub(super) struct Touched<'a> {
    /// Those that may have been created, moved or removed.
    placed: BTreeSet<&'a str>,
    set: BTreeSet<&'a str>,
}

impl<'a> Touched<'a> {
    pub(super) fn by<D: 'a>(steps: impl Iterator<Item = &'a Step<D>>) -> Self {
        let mut touched = Self::default();
        for step in steps {
            match step {
                Step::Create { id, .. } | Step::Move { id, .. } => touched.placed.extend([&**id]),
                Step::Set { id, .. } => touched.set.extend([&**id]),
                Step::Delete { removed, .. } => {
                    touched.placed.extend(removed.iter().map(|it| &*it.id))
                }
            }
        }
        touched
    }

    pub(super) fn all<T>(trees: [&'a Tree<T>; 2]) -> Self {
        Self {
            placed: trees.into_iter().flatten().filter_map(Node::id).collect(),
            ..Self::default()
        }
    }
}

/// The state of the touched nodes, to bring an earlier state of the tree to.
pub(super) struct Target<T> {
    goals: Vec<Goal<T>>,
    gone: Vec<String>,
    data: Vec<(String, Stored<T>)>,
}

impl<T: Clone + Serialize> Target<T> {
    pub(super) fn of(tree: &Tree<T>, Touched { placed, set }: &Touched) -> Self {
        let data = |node: Node<T>| Some(tree.entry(node.slot)?.data.clone());
        let mut depths = HashMap::from([(Slot::ROOT, 0)]);
        let mut nodes: Vec<_> = placed.iter().filter_map(|&id| tree.get(id)).collect();
        nodes.sort_by_cached_key(|node| {
            (depth(&tree.shape, node.slot, &mut depths), tree.shape.parent(node.slot), node.index())
        });
        Self {
            goals: nodes.into_iter().filter_map(|node| Goal::of(node, data(node)?)).collect(),
            gone: placed.iter().filter(|&&id| !tree.has(id)).map(|&id| id.to_owned()).collect(),
            data: placed
                .union(set)
                .filter_map(|&id| Some((id.into(), data(tree.get(id)?)?)))
                .collect(),
        }
    }

    /// Makes the change, and sends its event if there is any.
    pub(super) fn reach(self, tree: &mut Tree<T>) {
        const SOUND: &str = "the target is a state that the tree has had";
        let (mut log, mut scratch) = (Log::new(Detail::Changes), Vec::new());
        let gone: Vec<_> = self.gone.iter().map(String::as_str).collect();
        tree.rearrange(self.goals, &gone, &mut log).expect(SOUND);
        for (id, data) in self.data {
            let present = tree.data(tree.find(&id).expect(SOUND));
            if present.is_some_and(|it| it.equals(&data.as_data(&id), &mut scratch) != Ok(true)) {
                tree.replace_data(Key::Id(&id), &mut log, |_, _| Ok(data)).expect(SOUND);
            }
        }
        tree.subscribers.send(&log.steps, REMOTE.into());
    }
}

/// A node's depth. It climbs only as far as a node whose depth is `known`, and adds those it passes.
fn depth(shape: &Shape, slot: Slot, known: &mut HashMap<Slot, usize>) -> usize {
    let path: Vec<_> = shape.lineage(slot).take_while(|slot| !known.contains_key(slot)).collect();
    let top = path.last().and_then(|&highest| shape.parent(highest)).unwrap_or(slot);
    let top_depth = known[&top];
    known.extend(path.iter().rev().copied().zip(top_depth + 1..));
    top_depth + path.len()
}
