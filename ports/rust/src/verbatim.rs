//! How JSON that a `T` cannot hold travels with changes and ops, whose data is a `T`.

use std::collections::HashMap;
use std::fmt;

use serde::Serialize;
use serde_json::Value;

use crate::stored::{Data, Source};
use crate::{Change, Op};

/// A node's data as JSON, where `T` would write it differently. A tree of `Value`s has no need of it.
///
/// One follows the create or set that it completes, and comes before the delete of its node. Code
/// that reads typed data can skip it. Code that passes changes on should keep it in its place:
/// [`Patch`](crate::Patch), [`Event`](crate::Event), [`invert`](crate::invert) and
/// [`Tree::apply`](crate::Tree::apply) take the two as one edit. On its own it serializes as a set.
///
/// ```
/// # use copse::{Change, Patch, Tree};
/// #[derive(Clone, serde::Serialize, serde::Deserialize)]
/// struct Item { title: String }
///
/// let text = r#"{"a":{"id":"a","parent":null,"index":0,"data":{"title":"x","colour":"red"}}}"#;
/// let mut tree = Tree::<Item>::from_json(text)?;
/// let events = tree.subscribe();
/// tree.set("a", Item { title: "y".into() })?;
///
/// let changes = events.recv().unwrap().changes;
/// let [Change::Set { data, .. }, Change::Verbatim(verbatim)] = &changes[..] else { panic!() };
/// assert_eq!(data.title, "y");
/// assert_eq!(verbatim.json(), serde_json::json!({ "colour": "red", "title": "y" }));
/// assert_eq!(
///     Patch::new(changes).to_json()?,
///     r#"{"ops":[{"op":"set","id":"a","data":{"colour":"red","title":"y"}}]}"#
/// );
/// # Ok::<(), copse::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Verbatim<T> {
    pub(crate) id: String,
    pub(crate) data: Source<T>,
    /// For a set, the JSON that it replaced. Otherwise the same as `data`.
    pub(crate) previous: Source<T>,
    /// Whether it belongs to the delete that is next, and not to the edit before.
    pub(crate) is_removed: bool,
}

impl<T> Verbatim<T> {
    /// The node's ID.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The node's data.
    pub fn json(&self) -> Value {
        self.data.to_value()
    }

    pub(crate) fn new(id: &str, data: Source<T>, previous: Source<T>) -> Self {
        Self { id: id.to_owned(), data, previous, is_removed: false }
    }

    /// Whether it completes a create or set of this node that is just before it.
    pub(crate) fn completes(&self, id: &str) -> bool {
        !self.is_removed && self.id == id
    }
}

impl<T: Serialize> Verbatim<T> {
    /// What a create needs, if anything.
    pub(crate) fn of(data: Data<T>) -> Option<Self> {
        data.verbatim().map(|source| Self::new(data.id, source.clone(), source))
    }

    /// What a set needs, if anything. Without it, a set would keep what `previous` had.
    pub(crate) fn of_set(data: Data<T>, previous: Data<T>) -> Option<Self> {
        let (new, old) = (data.verbatim(), previous.verbatim());
        let either = new.clone().or_else(|| old.clone())?;
        let plain = |data: &Data<T>| Some(either.with(&data.to_value().ok()?));
        Some(Self::new(data.id, new.or_else(|| plain(&data))?, old.or_else(|| plain(&previous))?))
    }
}

impl<T> fmt::Debug for Verbatim<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Verbatim").field("id", &self.id).field("json", &self.data).finish()
    }
}

/// The `Verbatim`s of one change, by ID.
pub(crate) type Notes<'a, T> = HashMap<&'a str, &'a Verbatim<T>>;

/// Each change with the `Verbatim`s that belong to it. One that belongs to none stays a change.
pub(crate) fn with_notes<T>(changes: &[Change<T>]) -> Vec<(&Change<T>, Notes<'_, T>)> {
    let mut noted: Vec<(&Change<T>, Notes<T>)> = Vec::with_capacity(changes.len());
    let mut removed = Notes::new();
    for change in changes {
        match (change, noted.last_mut()) {
            (Change::Verbatim(note), _) if note.is_removed => drop(removed.insert(&note.id, note)),
            (
                Change::Verbatim(note),
                Some((Change::Create { id, .. } | Change::Set { id, .. }, notes)),
            ) if note.completes(id) => drop(notes.insert(&note.id, note)),
            (Change::Delete { .. }, _) => noted.push((change, std::mem::take(&mut removed))),
            _ => noted.push((change, Notes::new())),
        }
    }
    noted
}

impl<T> Op<T> {
    /// The JSON that `next` gives this op's data, if it does.
    pub(crate) fn completion<'a>(&self, next: Option<&'a Self>) -> Option<&'a Source<T>> {
        match (self, next?) {
            (Op::Create { id, .. } | Op::Set { id, .. }, Op::Verbatim(note)) => {
                note.completes(id).then_some(&note.data)
            }
            _ => None,
        }
    }

    /// Whether it only tells what a delete removed, and so has nothing to do as an op.
    pub(crate) fn is_idle(&self) -> bool {
        matches!(self, Op::Verbatim(note) if note.is_removed)
    }
}
