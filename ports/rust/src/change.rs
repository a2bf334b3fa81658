//! Edits as they happened, and how to undo them.

mod read;
mod write;

use std::convert::Infallible;

use serde::Serialize;
use serde_json::Value;

use crate::step::Step;
use crate::stored::Stored;
use crate::verbatim::with_notes;
use crate::{Op, Strategy, Verbatim};

pub(crate) use write::NotedChange;

/// An edit as it happened, with what it takes to [undo](invert) it.
///
/// Each index is the real one at the moment of the change, and a `parent` of `None` is the root. A
/// change converts into an [`Op`], and its JSON reads as one.
///
/// ```
/// # use copse::{Change, Op, Tree};
/// # let mut tree = Tree::new();
/// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
/// #     tree.create(id, parent, 0)?;
/// # }
/// // The tree is a(b c) d.
/// let changes = tree.apply([Op::Set { id: "a".into(), data: 1 }])?;
/// assert_eq!(changes, [Change::Set { id: "a".into(), data: 1, previous: 0 }]);
/// # Ok::<(), copse::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change<T = Value> {
    /// A leaf was added.
    Create {
        /// Its ID.
        id: String,
        /// Its parent.
        parent: Option<String>,
        /// Its index.
        index: usize,
        /// Its data.
        data: T,
    },
    /// A node moved to another place, by any kind of move or by a reattach.
    Move {
        /// Its ID.
        id: String,
        /// Its new parent.
        parent: Option<String>,
        /// Its new index.
        index: usize,
        /// Where it was.
        from: Position,
    },
    /// A node's data was replaced, perhaps by an equal value.
    Set {
        /// Its ID.
        id: String,
        /// Its new data.
        data: T,
        /// The data that it had.
        previous: T,
    },
    /// A node was removed, with whatever was still below it.
    Delete {
        /// Its ID.
        id: String,
        /// Whether [`Strategy::Cascade`] was asked for.
        cascade: bool,
        /// Its subtree, depth-first, the node first.
        removed: Vec<Record<T>>,
    },
    /// The JSON for the change beside it, where `T` would write that differently.
    Verbatim(Verbatim<T>),
}

/// Where a node is.
///
/// ```
/// # use copse::{Change, Op, Position, Tree};
/// # let mut tree = Tree::new();
/// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
/// #     tree.create(id, parent, 0)?;
/// # }
/// // The tree is a(b c) d.
/// let changes = tree.apply([Op::Move { id: "c".into(), parent: None, index: None }])?;
/// let Change::Move { from, .. } = &changes[0] else { panic!() };
/// assert_eq!(*from, Position { parent: Some("a".into()), index: 1 });
/// # Ok::<(), copse::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, serde::Deserialize)]
pub struct Position {
    /// Its parent's ID, or `None` at the top level.
    pub parent: Option<String>,
    /// Its place among that parent's children.
    pub index: usize,
}

/// A node as it was when it was removed.
///
/// ```
/// # use copse::{Change, Op, Strategy, Tree};
/// # let mut tree = Tree::new();
/// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
/// #     tree.create(id, parent, 0)?;
/// # }
/// // The tree is a(b c) d.
/// let changes = tree.apply([Op::Delete { id: "a".into(), strategy: Strategy::Cascade }])?;
/// let Change::Delete { removed, .. } = &changes[0] else { panic!() };
/// assert!(removed.iter().map(|record| &record.id).eq(["a", "b", "c"]));
/// # Ok::<(), copse::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Record<T = Value> {
    /// Its ID.
    pub id: String,
    /// Its parent's ID, or `None` at the top level.
    pub parent: Option<String>,
    /// Its place among that parent's children.
    pub index: usize,
    /// Its data.
    pub data: T,
}

/// The ops that undo these changes.
///
/// A create is undone with [`Strategy::Refuse`], so that undoing it fails rather than destroy what
/// has been added under the node since.
///
/// ```
/// # use copse::{Node, Op, Strategy, Tree, invert};
/// # let mut tree = Tree::new();
/// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
/// #     tree.create(id, parent, 0)?;
/// # }
/// // The tree is a(b c) d.
/// let changes = tree.apply([Op::Delete { id: "a".into(), strategy: Strategy::Cascade }])?;
/// tree.apply(invert(&changes))?;
/// assert!(tree.node("a")?.children().filter_map(Node::id).eq(["b", "c"]));
/// # Ok::<(), copse::Error>(())
/// ```
pub fn invert<T: Clone>(changes: &[Change<T>]) -> Vec<Op<T>> {
    let mut ops = Vec::with_capacity(changes.len());
    for (change, notes) in with_notes(changes).into_iter().rev() {
        let restore = |note: &Verbatim<T>| {
            Op::Verbatim(Verbatim::new(&note.id, note.previous.clone(), note.data.clone()))
        };
        let verbatim = |id: &str| notes.get(id).copied().map(restore);
        match change {
            Change::Create { id, .. } => {
                ops.push(Op::Delete { id: id.clone(), strategy: Strategy::Refuse });
            }
            Change::Move { id, from, .. } => {
                let (parent, index) = (from.parent.clone(), Some(from.index));
                ops.push(Op::Move { id: id.clone(), parent, index });
            }
            Change::Set { id, previous, .. } => {
                ops.push(Op::Set { id: id.clone(), data: previous.clone() });
                ops.extend(verbatim(id));
            }
            Change::Delete { removed, .. } => {
                for Record { id, parent, index, data } in removed.iter().cloned() {
                    let verbatim = verbatim(&id);
                    ops.push(Op::Create { id, parent, index: Some(index), data });
                    ops.extend(verbatim);
                }
            }
            Change::Verbatim(note) => ops.push(restore(note)),
        }
    }
    ops
}

impl<T> From<Change<T>> for Op<T> {
    fn from(change: Change<T>) -> Self {
        match change {
            Change::Create { id, parent, index, data } => {
                Op::Create { id, parent, index: Some(index), data }
            }
            Change::Move { id, parent, index, .. } => Op::Move { id, parent, index: Some(index) },
            Change::Set { id, data, .. } => Op::Set { id, data },
            Change::Delete { id, cascade, .. } => {
                let strategy = if cascade { Strategy::Cascade } else { Strategy::Refuse };
                Op::Delete { id, strategy }
            }
            Change::Verbatim(verbatim) => Op::Verbatim(verbatim),
        }
    }
}

impl<T: Clone> From<&Change<T>> for Op<T> {
    fn from(change: &Change<T>) -> Self {
        change.clone().into()
    }
}

impl<T> Change<T> {
    pub(crate) fn from_step(step: Step<T>) -> Self {
        match step {
            Step::Create { id, to, data } => {
                Self::Create { id, parent: to.parent, index: to.index, data }
            }
            Step::Move { id, to, from } => {
                Self::Move { id, parent: to.parent, index: to.index, from: from.into() }
            }
            Step::Set { id, data, previous } => Self::Set { id, data, previous },
            Step::Delete { id, cascade, removed, .. } => Self::Delete { id, cascade, removed },
        }
    }
}

impl<T: Clone + Serialize> Change<T> {
    /// The changes for these steps, each with the [`Verbatim`]s that it needs.
    pub(crate) fn from_steps(steps: &[Step<Stored<T>>]) -> Vec<Self> {
        let mut changes = Vec::with_capacity(steps.len());
        for step in steps {
            let completion = match step {
                Step::Create { id, data, .. } => Verbatim::of(data.as_data(id)),
                Step::Move { .. } => None,
                Step::Set { id, data, previous } => {
                    Verbatim::of_set(data.as_data(id), previous.as_data(id))
                }
                Step::Delete { removed, .. } => {
                    let notes =
                        removed.iter().filter_map(|it| Verbatim::of(it.data.as_data(&it.id)));
                    changes.extend(
                        notes.map(|it| Self::Verbatim(Verbatim { is_removed: true, ..it })),
                    );
                    None
                }
            };
            let Ok(typed) = step.try_map(|_, data| Ok::<_, Infallible>(data.value.clone()));
            changes.push(Self::from_step(typed));
            changes.extend(completion.map(Self::Verbatim));
        }
        changes
    }
}
