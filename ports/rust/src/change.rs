//! Edits as they happened, and how to undo them.

use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::Value;

use crate::json::Data;
use crate::{Op, Strategy};

/// An edit as it happened, with what it takes to [undo](invert) it.
///
/// Each index is the real one at the moment of the change, and a `parent` of `None` is the root. A
/// change converts into an [`Op`], and its JSON reads as one.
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
}

/// Where a node is.
#[derive(Clone, Debug, PartialEq, Eq, Hash, serde::Serialize)]
pub struct Position {
    /// Its parent's ID, or `None` at the top level.
    pub parent: Option<String>,
    /// Its place among that parent's children.
    pub index: usize,
}

/// A node as it was when it was removed.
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
pub fn invert<T: Clone>(changes: &[Change<T>]) -> Vec<Op<T>> {
    let mut ops = Vec::with_capacity(changes.len());
    for change in changes.iter().rev() {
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
            }
            Change::Delete { removed, .. } => {
                for Record { id, parent, index, data } in removed.iter().cloned() {
                    ops.push(Op::Create { id, parent, index: Some(index), data });
                }
            }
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
        }
    }
}

impl<T: Serialize> Serialize for Change<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        match self {
            Change::Create { id, parent, index, data } => {
                map.serialize_entry("op", "create")?;
                map.serialize_entry("id", id)?;
                map.serialize_entry("parent", parent)?;
                map.serialize_entry("index", index)?;
                map.serialize_entry("data", &Data::new(id, data))?;
            }
            Change::Move { id, parent, index, from } => {
                map.serialize_entry("op", "move")?;
                map.serialize_entry("id", id)?;
                map.serialize_entry("parent", parent)?;
                map.serialize_entry("index", index)?;
                map.serialize_entry("from", from)?;
            }
            Change::Set { id, data, previous } => {
                map.serialize_entry("op", "set")?;
                map.serialize_entry("id", id)?;
                map.serialize_entry("data", &Data::new(id, data))?;
                map.serialize_entry("previous", &Data::new(id, previous))?;
            }
            Change::Delete { id, cascade, removed } => {
                map.serialize_entry("op", "delete")?;
                map.serialize_entry("id", id)?;
                if *cascade {
                    map.serialize_entry("strategy", "cascade")?;
                }
                map.serialize_entry("removed", removed)?;
            }
        }
        map.end()
    }
}

impl<T: Serialize> Serialize for Record<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Record { id, parent, index, data } = self;
        crate::document::RecordView::new(id, parent.as_deref(), *index, data).serialize(serializer)
    }
}
