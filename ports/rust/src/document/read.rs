//! Reading and validating a document.

use std::borrow::Cow;

use serde::de::{self, Deserialize, DeserializeOwned, Deserializer};

use super::record::{Draft, read_record};
use crate::edit::LAST;
use crate::json::{self, Reader, Stop, compare_utf16};
use crate::problem::{Path, Problems};
use crate::shape::Slot;
use crate::stored::Stored;
use crate::{ProblemCode, Result, Tree};

impl<T: DeserializeOwned> Tree<T> {
    /// Reads a JSON document from text or bytes.
    ///
    /// Records may come in any order, and their indexes may have gaps. Bytes are UTF-8, or UTF-16 if
    /// a byte-order mark says so. Data keeps the JSON that it came as, whatever `T` makes of it.
    ///
    /// ```
    /// # use copse::Tree;
    /// let tree = Tree::<u32>::from_json(r#"{"a":{"id":"a","parent":null,"index":7,"data":1}}"#)?;
    /// assert_eq!(tree.node("a")?.index(), 0);
    /// # Ok::<(), copse::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::InvalidDocument`](crate::Error::InvalidDocument) if it is malformed, or has data
    /// that does not fit `T`. [`Error::LimitExceeded`](crate::Error::LimitExceeded) if it is over
    /// 256 MiB, or has data nested over 100 deep. Both list their
    /// [problems](crate::Error::problems).
    pub fn from_json(json: impl AsRef<[u8]>) -> Result<Self> {
        Self::from_json_with_limit(json, json::DEFAULT_MAX_BYTES)
    }

    /// Like [`from_json`](Self::from_json), with another limit on the size of the input.
    ///
    /// ```
    /// # use copse::Tree;
    /// let error = Tree::<u32>::from_json_with_limit("{   }", 4).unwrap_err();
    /// assert_eq!(error.code(), "limit_exceeded");
    /// ```
    pub fn from_json_with_limit(json: impl AsRef<[u8]>, max_bytes: usize) -> Result<Self> {
        read(&json::text::read(json.as_ref(), max_bytes)?)
    }
}

/// Reads a document with the checks of [`Tree::from_json`], except the two that need its text: there
/// is no limit on size, and an unsafe integer of more than 64 bits is rounded instead of refused.
impl<'de, T: DeserializeOwned> Deserialize<'de> for Tree<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read(&json::transcode(deserializer)?).map_err(de::Error::custom)
    }
}

fn read<T: DeserializeOwned>(text: &str) -> Result<Tree<T>> {
    let mut problems = Problems::default();
    let mut loader = Loader { nodes: Tree::new(), seats: Vec::new(), data: Vec::new() };
    Reader::read(text, &mut problems, |reader| loader.read(reader))?;
    let parents = loader.find_parents(&mut problems);
    loader.find_cycles(&parents, &mut problems);
    let tree = problems.is_empty().then(|| loader.build(&parents));
    problems.finish(tree)
}

/// A tree in the making. A record with problems stays, so that its children still have a parent.
struct Loader<'a, T> {
    /// Every ID so far, in slots that are in the order of the records. None is attached yet.
    nodes: Tree<()>,
    /// Each record's parent and index.
    seats: Vec<(Option<Cow<'a, str>>, f64)>,
    /// Each record's data, unless there are problems.
    data: Vec<Stored<T>>,
}

impl<'a, T: DeserializeOwned> Loader<'a, T> {
    fn read(&mut self, reader: &mut Reader<'a, '_>) -> Result<(), Stop> {
        if reader.peek() != Some(b'{') {
            reader.problems.add(ProblemCode::Schema, Path::Top, "expected an object");
            return reader.skip(Path::Top);
        }
        reader.object(Path::Top, |reader, id| {
            let hash = self.nodes.hash(&id);
            if self.nodes.lookup(hash, &id).is_some() {
                json::repeated_key(&id, Path::Top, reader.problems);
                return reader.skip(Path::Top.key(&id));
            }
            let Draft { parent, index, data } = read_record(reader, &id)?;
            self.nodes.store(hash, id.into(), Stored::new(()));
            self.seats.push((parent, index));
            self.data.extend(data);
            Ok(())
        })
    }

    fn id(&self, record: usize) -> &str {
        self.nodes.id(slot_of(record)).unwrap_or_default()
    }

    /// Each record's parent. The root stands in for one that is missing.
    fn find_parents(&self, problems: &mut Problems) -> Vec<Slot> {
        let find = |(record, (parent, _)): (usize, &(Option<Cow<str>>, f64))| {
            self.nodes.find(parent.as_deref()).unwrap_or_else(|_| {
                let parent = parent.as_deref().unwrap_or_default();
                problems.add(
                    ProblemCode::MissingParent,
                    Path::Top.key(self.id(record)).key("parent"),
                    format_args!("{parent:?} is not in the document; add it, or change the parent"),
                );
                Slot::ROOT
            })
        };
        self.seats.iter().enumerate().map(find).collect()
    }

    /// Walks up from each record until it meets an earlier walk. Meeting its own is a cycle.
    fn find_cycles(&self, parents: &[Slot], problems: &mut Problems) {
        let mut walked_from = vec![None; parents.len()];
        for start in 0..parents.len() {
            let mut next = Some(start);
            while let Some(record) = next.filter(|&record| walked_from[record].is_none()) {
                walked_from[record] = Some(start);
                next = parents[record].offset().checked_sub(1);
            }
            if let Some(record) = next.filter(|&record| walked_from[record] == Some(start)) {
                let id = self.id(record);
                problems.add(
                    ProblemCode::Cycle,
                    Path::Top.key(id).key("parent"),
                    format_args!(
                        "{id:?} is its own ancestor; give it a parent outside its subtree"
                    ),
                );
            }
        }
    }

    fn build(mut self, parents: &[Slot]) -> Tree<T> {
        let seat =
            |(record, &parent): (usize, &Slot)| (parent, slot_of(record), self.seats[record].1);
        let mut order: Vec<_> = parents.iter().enumerate().map(seat).collect();
        let id = |slot| self.nodes.id(slot).unwrap_or_default();
        order.sort_unstable_by(|a, b| {
            a.0.cmp(&b.0).then(a.2.total_cmp(&b.2)).then_with(|| compare_utf16(id(a.1), id(b.1)))
        });
        for (parent, slot, _) in order {
            self.nodes.shape.attach(slot, parent, LAST);
        }
        self.nodes.filled(self.data)
    }
}

fn slot_of(record: usize) -> Slot {
    Slot::at(record + 1)
}
