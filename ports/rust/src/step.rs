//! A change as the crate itself keeps it, and taking one back or making it again.

mod read;

use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::Value;

use crate::shape::{Side, Slot};
use crate::stored::Stored;
use crate::{Key, Op, Position, Record, Strategy, Tree};

pub(crate) use read::{Anchors, read_step};

/// A [`Change`](crate::Change) with data in any form `D`, and room for neighbours. With `Value`s
/// and neighbours it is an anchored change, and serializes as one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Step<D> {
    Create { id: String, to: Place, data: D },
    Move { id: String, to: Place, from: Place },
    Set { id: String, data: D, previous: D },
    Delete { id: String, cascade: bool, neighbours: Neighbours, removed: Vec<Record<D>> },
}

#[derive(Clone, Debug, PartialEq, serde::Serialize)]
pub(crate) struct Place {
    pub(crate) parent: Option<String>,
    pub(crate) index: usize,
    #[serde(flatten)]
    pub(crate) neighbours: Neighbours,
}

/// The siblings that a node comes just after, and just before.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize)]
pub(crate) struct Neighbours {
    pub(crate) after: Option<String>,
    pub(crate) before: Option<String>,
}

impl From<Place> for Position {
    fn from(Place { parent, index, .. }: Place) -> Self {
        Self { parent, index }
    }
}

impl<D> Step<D> {
    pub(crate) fn id(&self) -> &str {
        let (Self::Create { id, .. }
        | Self::Move { id, .. }
        | Self::Set { id, .. }
        | Self::Delete { id, .. }) = self;
        id
    }

    /// The same step with its data converted. `convert` also gets the ID of the data's node.
    pub(crate) fn try_map<C, E>(
        &self,
        convert: impl Fn(&str, &D) -> Result<C, E>,
    ) -> Result<Step<C>, E> {
        let id = self.id().to_owned();
        Ok(match self {
            Self::Create { to, data, .. } => {
                Step::Create { data: convert(&id, data)?, to: to.clone(), id }
            }
            Self::Move { to, from, .. } => Step::Move { id, to: to.clone(), from: from.clone() },
            Self::Set { data, previous, .. } => {
                Step::Set { data: convert(&id, data)?, previous: convert(&id, previous)?, id }
            }
            Self::Delete { cascade, neighbours, removed, .. } => {
                let record = |Record { id, parent, index, data }: &Record<D>| {
                    let (data, parent) = (convert(id, data)?, parent.clone());
                    Ok(Record { id: id.clone(), parent, index: *index, data })
                };
                let removed = removed.iter().map(record).collect::<Result<_, E>>()?;
                Step::Delete { id, cascade: *cascade, neighbours: neighbours.clone(), removed }
            }
        })
    }
}

impl<T: Serialize> Step<Stored<T>> {
    /// The op that repeats this step on another copy of the tree, as a hub's entry has it.
    pub(crate) fn to_op(&self) -> crate::Result<Op> {
        let id = self.id().to_owned();
        Ok(match self {
            Self::Create { to, data, .. } => {
                let data = data.as_data(&id).to_value()?;
                Op::Create { id, parent: to.parent.clone(), index: Some(to.index), data }
            }
            Self::Move { to, .. } => {
                Op::Move { id, parent: to.parent.clone(), index: Some(to.index) }
            }
            Self::Set { data, .. } => Op::Set { data: data.as_data(&id).to_value()?, id },
            Self::Delete { .. } => Op::Delete { id, strategy: Strategy::Cascade },
        })
    }
}

impl Serialize for Step<Value> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        let (op, to, neighbours) = match self {
            Self::Create { to, .. } => ("create", Some(to), Some(&to.neighbours)),
            Self::Move { to, .. } => ("move", Some(to), Some(&to.neighbours)),
            Self::Set { .. } => ("set", None, None),
            Self::Delete { neighbours, .. } => ("delete", None, Some(neighbours)),
        };
        map.serialize_entry("op", op)?;
        map.serialize_entry("id", self.id())?;
        if let Some(Place { parent, index, .. }) = to {
            map.serialize_entry("parent", parent)?;
            map.serialize_entry("index", index)?;
        }
        if let Some(Neighbours { after, before }) = neighbours {
            map.serialize_entry("after", after)?;
            map.serialize_entry("before", before)?;
        }
        match self {
            Self::Create { data, .. } => map.serialize_entry("data", data)?,
            Self::Move { from, .. } => map.serialize_entry("from", from)?,
            Self::Set { data, previous, .. } => {
                map.serialize_entry("data", data)?;
                map.serialize_entry("previous", previous)?;
            }
            Self::Delete { cascade, removed, .. } => {
                if *cascade {
                    map.serialize_entry("strategy", "cascade")?;
                }
                map.serialize_entry("removed", removed)?;
            }
        }
        map.end()
    }
}

/// The steps of the call in progress.
pub(crate) struct Log<T> {
    pub(crate) detail: Detail,
    pub(crate) steps: Vec<Step<Stored<T>>>,
}

/// How much a log notes. It is no more than anyone wants, to save the copying.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    Nothing,
    Changes,
    Anchors,
}

impl<T> Log<T> {
    pub(crate) fn new(detail: Detail) -> Self {
        Self { detail, steps: Vec::new() }
    }

    pub(crate) fn is_on(&self) -> bool {
        self.detail != Detail::Nothing
    }
}

impl<T> Tree<T> {
    pub(crate) fn place_of(&self, slot: Slot, detail: Detail) -> Place {
        let Position { parent, index } = self.position(slot);
        Place { parent, index, neighbours: self.neighbours(slot, detail) }
    }

    pub(crate) fn neighbours(&self, slot: Slot, detail: Detail) -> Neighbours {
        if detail != Detail::Anchors {
            return Neighbours::default();
        }
        let id = |side| Some(self.id(self.shape.neighbour(slot, side)?)?.to_owned());
        Neighbours { after: id(Side::Before), before: id(Side::After) }
    }
}

/// These make none of an edit's checks, so they cannot be refused.
impl<T: Clone> Tree<T> {
    /// Takes back the latest steps.
    pub(crate) fn undo(&mut self, steps: &[Step<Stored<T>>]) {
        for step in steps.iter().rev() {
            match step {
                Step::Create { id, .. } => drop(self.remove(self.logged(id), false)),
                Step::Move { id, from, .. } => self.put_at(id, from),
                Step::Set { id, previous, .. } => self.put_data(id, previous),
                Step::Delete { removed, .. } => {
                    for Record { id, parent, index, data } in removed {
                        self.put_new(id, parent, *index, data);
                    }
                }
            }
        }
    }

    /// Makes again the steps that were last taken back.
    pub(crate) fn redo(&mut self, steps: &[Step<Stored<T>>]) {
        for step in steps {
            match step {
                Step::Create { id, to, data } => self.put_new(id, &to.parent, to.index, data),
                Step::Move { id, to, .. } => self.put_at(id, to),
                Step::Set { id, data, .. } => self.put_data(id, data),
                Step::Delete { id, .. } => drop(self.remove(self.logged(id), false)),
            }
        }
    }

    fn put_new(&mut self, id: &str, parent: &Option<String>, index: usize, data: &Stored<T>) {
        let slot = self.store(self.hash(id), id.into(), data.clone());
        self.shape.attach(slot, self.logged(parent), index);
    }

    fn put_at(&mut self, id: &str, place: &Place) {
        let (slot, parent) = (self.logged(id), self.logged(&place.parent));
        self.shape.detach(slot);
        self.shape.attach(slot, parent, place.index);
    }

    fn put_data(&mut self, id: &str, data: &Stored<T>) {
        if let Some(entry) = self.entry_mut(self.logged(id)) {
            entry.data = data.clone();
        }
    }

    fn logged<'k>(&self, node: impl Into<Key<'k>>) -> Slot {
        self.find(node).expect("the tree is as the step found or left it")
    }
}
