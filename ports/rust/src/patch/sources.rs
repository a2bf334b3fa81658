//! The JSON that a patch's data came as.

use std::collections::HashMap;

use crate::Op;
use crate::stored::{Source, Stored};

/// For each node, the JSON of its creates and sets in order. It goes by ID and not by position,
/// since the application may filter or extend a patch's ops.
#[derive(Clone)]
pub(super) struct Sources<T>(HashMap<String, Vec<Option<Source<T>>>>);

impl<T> Sources<T> {
    pub(super) fn new() -> Self {
        Self(HashMap::new())
    }

    /// Keeps the JSON of an op that has just been read, and gives the op without it.
    pub(super) fn take_from(&mut self, op: Op<Stored<T>>) -> Option<Op<T>> {
        let mut take = |id: &str, Stored { value, source }| {
            self.0.entry(id.to_owned()).or_default().push(source);
            value
        };
        Some(match op {
            Op::Create { id, parent, index, data } => {
                Op::Create { data: take(&id, data), id, parent, index }
            }
            Op::Move { id, parent, index } => Op::Move { id, parent, index },
            Op::Set { id, data } => Op::Set { data: take(&id, data), id },
            Op::Delete { id, strategy } => Op::Delete { id, strategy },
            Op::Verbatim(_) => return None,
        })
    }

    /// Gives the JSON for each op, when it is called with them in order.
    pub(super) fn in_turn<'a>(&'a self) -> impl FnMut(&Op<T>) -> Option<&'a Source<T>> {
        let mut rest: HashMap<_, _> = self.0.iter().map(|(id, all)| (&**id, all.iter())).collect();
        move |op| match op {
            Op::Create { id, .. } | Op::Set { id, .. } => rest.get_mut(&**id)?.next()?.as_ref(),
            _ => None,
        }
    }
}
