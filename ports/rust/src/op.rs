//! Requests for edits.

mod read;

use std::str::FromStr;

use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::Value;

use crate::json::MAX_EXACT_INTEGER;
use crate::stored::{Data, Source};
use crate::{Error, Result, Verbatim};

pub(crate) use read::read_op;

/// A request for one edit, for [`Tree::apply`](crate::Tree::apply) or a [`Patch`](crate::Patch).
///
/// A `parent` of `None` is the root. An `index` is where the node is after the edit, and `None`, or
/// one past the end, means last. In JSON, a negative index means first.
///
/// ```
/// # use copse::Op;
/// let op: Op = serde_json::from_str(r#"{ "op": "move", "id": "a", "parent": null }"#)?;
/// assert_eq!(op, Op::Move { id: "a".into(), parent: None, index: None });
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Op<T = Value> {
    /// Adds a leaf.
    Create {
        /// Its ID.
        id: String,
        /// Its parent.
        parent: Option<String>,
        /// Its index.
        index: Option<usize>,
        /// Its data. Where JSON leaves it out, it is read from `null`.
        data: T,
    },
    /// Moves a node with its subtree.
    Move {
        /// Its ID.
        id: String,
        /// Its new parent.
        parent: Option<String>,
        /// Its new index.
        index: Option<usize>,
    },
    /// Replaces a node's data.
    Set {
        /// Its ID.
        id: String,
        /// Its new data.
        data: T,
    },
    /// Removes a node.
    Delete {
        /// Its ID.
        id: String,
        /// What becomes of its children.
        strategy: Strategy,
    },
    /// The JSON for the op beside it, where `T` would write that differently.
    Verbatim(Verbatim<T>),
}

impl<T: Clone> From<&Op<T>> for Op<T> {
    fn from(op: &Op<T>) -> Self {
        op.clone()
    }
}

/// What a delete does with the node's children. The examples delete `a` from `a(x y) b`.
///
/// ```
/// # use copse::Strategy;
/// assert_eq!("cascade".parse(), Ok(Strategy::Cascade));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// Fails with [`Error::HasChildren`] if there are any.
    #[default]
    Refuse,
    /// Removes the whole subtree: `b`.
    Cascade,
    /// Appends them to the children of the node's parent: `b x y`.
    Reattach,
    /// Puts them in the node's place: `x y b`. In JSON, this is `reattach` with `inPlace`.
    ReattachInPlace,
}

/// Reads `refuse`, `cascade` or `reattach`.
impl FromStr for Strategy {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "refuse" => Ok(Self::Refuse),
            "cascade" => Ok(Self::Cascade),
            "reattach" => Ok(Self::Reattach),
            _ => Err(Error::invalid_argument(format!(
                "{name:?} is not a strategy; use refuse, cascade or reattach"
            ))),
        }
    }
}

impl<T: Serialize> Serialize for Op<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        SourcedOp { op: self, source: None }.serialize(serializer)
    }
}

/// An op, with the JSON that its data stands for.
pub(crate) struct SourcedOp<'a, T> {
    pub(crate) op: &'a Op<T>,
    pub(crate) source: Option<&'a Source<T>>,
}

impl<T: Serialize> Serialize for SourcedOp<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut map, source) = (serializer.serialize_map(None)?, self.source);
        match self.op {
            Op::Create { id, parent, index, data } => {
                map.serialize_entry("op", "create")?;
                map.serialize_entry("id", id)?;
                write_place(&mut map, parent.as_deref(), *index)?;
                map.serialize_entry("data", &Data { id, value: data, source })?;
            }
            Op::Move { id, parent, index } => {
                map.serialize_entry("op", "move")?;
                map.serialize_entry("id", id)?;
                write_place(&mut map, parent.as_deref(), *index)?;
            }
            Op::Set { id, data } => {
                map.serialize_entry("op", "set")?;
                map.serialize_entry("id", id)?;
                map.serialize_entry("data", &Data { id, value: data, source })?;
            }
            Op::Verbatim(verbatim) => {
                map.serialize_entry("op", "set")?;
                map.serialize_entry("id", verbatim.id())?;
                map.serialize_entry("data", &verbatim.json())?;
            }
            Op::Delete { id, strategy } => {
                map.serialize_entry("op", "delete")?;
                map.serialize_entry("id", id)?;
                match strategy {
                    Strategy::Refuse => {}
                    Strategy::Cascade => map.serialize_entry("strategy", "cascade")?,
                    Strategy::Reattach => map.serialize_entry("strategy", "reattach")?,
                    Strategy::ReattachInPlace => {
                        map.serialize_entry("strategy", "reattach")?;
                        map.serialize_entry("inPlace", &true)?;
                    }
                }
            }
        }
        map.end()
    }
}

fn write_place<M: SerializeMap>(
    map: &mut M,
    parent: Option<&str>,
    index: Option<usize>,
) -> Result<(), M::Error> {
    map.serialize_entry("parent", &parent)?;
    match index {
        // `usize::MAX` is a natural way to say last, but readers would refuse it as unsafe.
        Some(index) => map.serialize_entry("index", &MAX_EXACT_INTEGER.min(index as u64)),
        None => Ok(()),
    }
}
