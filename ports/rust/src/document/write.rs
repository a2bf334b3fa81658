//! Writing a document.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::json::{self, Data};
use crate::{Node, Result, Tree};

/// A record that borrows its fields.
#[derive(Serialize)]
pub(crate) struct RecordView<'a, T> {
    pub(crate) id: &'a str,
    pub(crate) parent: Option<&'a str>,
    pub(crate) data: Data<'a, T>,
    pub(crate) index: usize,
}

impl<'a, T> RecordView<'a, T> {
    pub(crate) fn new(id: &'a str, parent: Option<&'a str>, index: usize, data: &'a T) -> Self {
        Self { id, parent, data: Data::new(id, data), index }
    }
}

impl<T: Serialize> Tree<T> {
    /// Writes the tree as a JSON document, with its records in depth-first order.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidData`](crate::Error::InvalidData) if a node's data does not serialize as
    /// JSON. Edits check that, so it takes data that was changed through a `Cell` or the like, or a
    /// `T` that reads what it cannot write.
    pub fn to_json(&self) -> Result<String> {
        json::to_string(self)
    }

    pub(crate) fn records(&self) -> impl Iterator<Item = RecordView<'_, T>> {
        self.iter().filter_map(|node| {
            let parent = node.parent().and_then(Node::id);
            Some(RecordView::new(node.id()?, parent, node.index(), node.data()?))
        })
    }
}

/// Writes the same document as [`Tree::to_json`].
impl<T: Serialize> Serialize for Tree<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(self.size() - 1))?;
        for record in self.records() {
            map.serialize_entry(record.id, &record)?;
        }
        map.end()
    }
}
