//! Writing a document.

use std::hint::black_box;
use std::iter;
use std::ops::Range;

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::json::canonical::write_plain;
use crate::stored::Data;
use crate::{Result, Tree, Visit};

/// A record that borrows its fields.
#[derive(Serialize)]
pub(crate) struct RecordView<'a, T> {
    pub(crate) id: &'a str,
    pub(crate) parent: Option<&'a str>,
    pub(crate) data: Data<'a, T>,
    pub(crate) index: usize,
}

impl<T: Serialize> Tree<T> {
    /// Writes the tree as a JSON document, with its records in depth-first order.
    ///
    /// ```
    /// # use copse::{ROOT, Tree};
    /// let mut tree = Tree::new();
    /// tree.create("a", ROOT, 1)?;
    /// assert_eq!(tree.to_json()?, r#"{"a":{"id":"a","parent":null,"data":1,"index":0}}"#);
    /// # Ok::<(), copse::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::InvalidData`](crate::Error::InvalidData) if a node's data does not serialize as
    /// JSON. Edits check that, so it takes data that was changed through a `Cell` or the like.
    pub fn to_json(&self) -> Result<String> {
        let mut out = vec![b'{'];
        // Where the ID of each ancestor is in `out`. Copying it costs less than escaping it again.
        let mut ids: Vec<Range<usize>> = Vec::new();
        for (depth, record) in read_ahead(self.records()) {
            let start = out.len();
            write_plain(&mut out, record.id);
            let id = start..out.len();
            out.extend_from_slice(br#":{"id":"#);
            out.extend_from_within(id.clone());
            out.extend_from_slice(br#","parent":"#);
            ids.truncate(depth - 1);
            match ids.last() {
                Some(parent) => out.extend_from_within(parent.clone()),
                None => out.extend_from_slice(b"null"),
            }
            ids.push(id);
            out.extend_from_slice(br#","data":"#);
            record.data.write(&mut out)?;
            out.extend_from_slice(br#","index":"#);
            write_plain(&mut out, record.index);
            out.extend_from_slice(b"},");
        }
        out.pop_if(|last| *last == b',');
        out.push(b'}');
        Ok(String::from_utf8(out).expect("serde_json writes UTF-8"))
    }
}

/// Gives the same records, but touches their IDs a batch at a time. Depth-first order jumps about in
/// memory, and this lets the processor wait for many cache misses at once.
fn read_ahead<'a, T: 'a>(
    mut records: impl Iterator<Item = (usize, RecordView<'a, T>)>,
) -> impl Iterator<Item = (usize, RecordView<'a, T>)> {
    const BATCH: usize = 64;
    iter::from_fn(move || {
        let mut batch = Vec::with_capacity(BATCH);
        batch.extend(records.by_ref().take(BATCH));
        for (_, record) in &batch {
            black_box((record.id.bytes().next(), record.id.bytes().next_back()));
        }
        (!batch.is_empty()).then_some(batch)
    })
    .flatten()
}

impl<T> Tree<T> {
    /// Each node but the root, depth-first, with its depth.
    pub(crate) fn records(&self) -> impl Iterator<Item = (usize, RecordView<'_, T>)> {
        // For each open node, its ID and how many children it has had.
        let mut open: Vec<(Option<&str>, usize)> = Vec::new();
        self.root().walk().filter_map(move |visit| {
            let Visit::Enter(node) = visit else {
                open.pop();
                return None;
            };
            let depth = open.len();
            open.push((node.id(), 0));
            let data = self.data(node.slot)?;
            let (parent, index) = open[depth - 1];
            open[depth - 1].1 += 1;
            Some((depth, RecordView { id: data.id, parent, data, index }))
        })
    }
}

/// Writes the same document as [`Tree::to_json`], which is faster.
impl<T: Serialize> Serialize for Tree<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(self.size() - 1))?;
        for (_, record) in self.records() {
            map.serialize_entry(record.id, &record)?;
        }
        map.end()
    }
}
