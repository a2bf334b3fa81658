//! Writing a change as JSON.

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::document::RecordView;
use crate::stored::{Data, Source};
use crate::verbatim::Notes;
use crate::{Change, Record};

/// A change, with the JSON that its data stands for.
pub(crate) struct NotedChange<'a, T> {
    pub(crate) change: &'a Change<T>,
    pub(crate) notes: Notes<'a, T>,
}

impl<T: Serialize> Serialize for Change<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        NotedChange { change: self, notes: Notes::new() }.serialize(serializer)
    }
}

impl<T: Serialize> Serialize for NotedChange<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let source = |id: &str| self.notes.get(id).map(|note| &note.data);
        let mut map = serializer.serialize_map(None)?;
        match self.change {
            Change::Create { id, parent, index, data } => {
                map.serialize_entry("op", "create")?;
                map.serialize_entry("id", id)?;
                map.serialize_entry("parent", parent)?;
                map.serialize_entry("index", index)?;
                map.serialize_entry("data", &Data { id, value: data, source: source(id) })?;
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
                map.serialize_entry("data", &Data { id, value: data, source: source(id) })?;
                let source = self.notes.get(&**id).map(|note| &note.previous);
                map.serialize_entry("previous", &Data { id, value: previous, source })?;
            }
            Change::Delete { id, cascade, removed } => {
                map.serialize_entry("op", "delete")?;
                map.serialize_entry("id", id)?;
                if *cascade {
                    map.serialize_entry("strategy", "cascade")?;
                }
                let records: Vec<_> = removed.iter().map(|it| view(it, source(&it.id))).collect();
                map.serialize_entry("removed", &records)?;
            }
            Change::Verbatim(verbatim) => {
                map.serialize_entry("op", "set")?;
                map.serialize_entry("id", verbatim.id())?;
                map.serialize_entry("data", &verbatim.json())?;
                map.serialize_entry("previous", &verbatim.previous.to_value())?;
            }
        }
        map.end()
    }
}

impl<T: Serialize> Serialize for Record<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        view(self, None).serialize(serializer)
    }
}

fn view<'a, T>(record: &'a Record<T>, source: Option<&'a Source<T>>) -> RecordView<'a, T> {
    let Record { id, parent, index, data } = record;
    let data = Data { id, value: data, source };
    RecordView { id, parent: parent.as_deref(), data, index: *index }
}
