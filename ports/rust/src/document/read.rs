//! Reading and validating a document.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

use serde::de::{self, Deserialize, DeserializeOwned, Deserializer};
use serde_json::Value;

use crate::edit::LAST;
use crate::json::{self, Fields, compare_utf16};
use crate::problem::{Path, Problems};
use crate::shape::Slot;
use crate::{ProblemCode, Result, Tree};

impl<T: DeserializeOwned> Tree<T> {
    /// Reads a JSON document from text or bytes.
    ///
    /// Records may come in any order, and their indexes may have gaps. Bytes are UTF-8, or UTF-16 if
    /// a byte-order mark says so.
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
    pub fn from_json_with_limit(json: impl AsRef<[u8]>, max_bytes: usize) -> Result<Self> {
        let (mut reader, mut problems) = (Reader::new(), Problems::default());
        let mut add = |key, value, problems: &mut _| reader.add(key, value, problems);
        let rest = json::parse(json.as_ref(), max_bytes, &mut problems, Some(&mut add))?;
        reader.finish(rest, problems)
    }
}

/// Reads a document with the checks of [`Tree::from_json`], except the two that need its text: there
/// is no limit on size, and an unsafe integer of more than 64 bits is rounded instead of refused.
impl<'de, T: DeserializeOwned> Deserialize<'de> for Tree<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (mut reader, mut problems) = (Reader::new(), Problems::default());
        let mut add = |key, value, problems: &mut _| reader.add(key, value, problems);
        let rest = json::deserialize(deserializer, &mut problems, Some(&mut add))?;
        reader.finish(rest, problems).map_err(de::Error::custom)
    }
}

/// A record that has been read. If it has problems, it stays, so that its children still have a
/// parent, but the fields at fault are filled with blanks.
struct Draft<T> {
    id: Arc<str>,
    parent: Option<String>,
    index: f64,
    data: Option<T>,
}

struct Reader<T> {
    drafts: Vec<Draft<T>>,
    /// Where each ID is in `drafts`.
    places: HashMap<Arc<str>, usize>,
}

impl<T: DeserializeOwned> Reader<T> {
    fn new() -> Self {
        Self { drafts: Vec::new(), places: HashMap::new() }
    }

    fn add(&mut self, key: String, value: Value, problems: &mut Problems) {
        let path = Path::Top.key(&key);
        let Entry::Vacant(place) = self.places.entry(key.as_str().into()) else {
            return json::repeated_key(&key, Path::Top, problems);
        };
        let mut draft = Draft { id: Arc::clone(place.key()), parent: None, index: 0.0, data: None };
        place.insert(self.drafts.len());

        if let Some(data) = value.get("data") {
            json::check_depth(data, path.key("data"), problems);
        }
        if let Some(mut fields) = Fields::open(value, path, problems) {
            let id = fields.id();
            draft.parent = fields.parent().flatten();
            // Adding zero turns -0 into 0, so that the two tie.
            draft.index = fields.required("index", "a number", |n| n.as_f64()).unwrap_or(0.0) + 0.0;
            draft.data = fields.data();
            fields.close();
            if let Some(id) = id.filter(|id| *id != key) {
                let message =
                    format_args!("the record {id:?} is under {key:?}; make them the same");
                problems.add(ProblemCode::IdMismatch, path.key("id"), message);
            }
        }
        self.drafts.push(draft);
    }

    /// `rest` is the document without the entries that were added, so it should be `{}`.
    fn finish(self, rest: Value, mut problems: Problems) -> Result<Tree<T>> {
        Fields::open(rest, Path::Top, &mut problems);
        let parents = self.find_parents(&mut problems);
        self.find_cycles(&parents, &mut problems);
        let tree = if problems.is_empty() { self.build(&parents) } else { None };
        problems.finish(tree)
    }

    /// Where each draft's parent is in `drafts`, if it is there.
    fn find_parents(&self, problems: &mut Problems) -> Vec<Option<usize>> {
        let find = |draft: &Draft<T>| {
            let parent = draft.parent.as_deref()?;
            let place = self.places.get(parent).copied();
            if place.is_none() {
                problems.add(
                    ProblemCode::MissingParent,
                    Path::Top.key(&draft.id).key("parent"),
                    format_args!("{parent:?} is not in the document; add it, or change the parent"),
                );
            }
            place
        };
        self.drafts.iter().map(find).collect()
    }

    /// Walks up from each draft until it meets an earlier walk. Meeting its own is a cycle.
    fn find_cycles(&self, parents: &[Option<usize>], problems: &mut Problems) {
        let mut walked_from = vec![None; parents.len()];
        for start in 0..parents.len() {
            let mut next = Some(start);
            while let Some(place) = next.filter(|&place| walked_from[place].is_none()) {
                walked_from[place] = Some(start);
                next = parents[place];
            }
            if let Some(place) = next.filter(|&place| walked_from[place] == Some(start)) {
                let id = &self.drafts[place].id;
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

    fn build(self, parents: &[Option<usize>]) -> Option<Tree<T>> {
        let mut order: Vec<usize> = (0..parents.len()).collect();
        order.sort_unstable_by(|&a, &b| {
            let (first, second) = (&self.drafts[a], &self.drafts[b]);
            parents[a]
                .cmp(&parents[b])
                .then_with(|| first.index.total_cmp(&second.index))
                .then_with(|| compare_utf16(&first.id, &second.id))
        });

        let mut tree = Tree::new();
        let store = |draft: Draft<T>| Some(tree.store(draft.id, draft.data?));
        let slots: Vec<Slot> = self.drafts.into_iter().map(store).collect::<Option<_>>()?;
        for place in order {
            let parent = parents[place].map_or(Slot::ROOT, |parent| slots[parent]);
            tree.shape.attach(slots[place], parent, LAST);
        }
        Some(tree)
    }
}
