//! Checking an object against its schema, a field at a time.

use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::data::decode;
use crate::ProblemCode::Schema;
use crate::problem::{Path, Problems};

/// The fields of an object that are yet to be read. Each fault adds a problem and gives `None`.
pub(crate) struct Fields<'a> {
    object: Map<String, Value>,
    path: Path<'a>,
    problems: &'a mut Problems,
}

impl<'a> Fields<'a> {
    pub(crate) fn open(value: Value, path: Path<'a>, problems: &'a mut Problems) -> Option<Self> {
        let Value::Object(object) = value else {
            problems.add(Schema, path, "expected an object");
            return None;
        };
        Some(Self { object, path, problems })
    }

    /// Refuses the fields that nothing has read.
    pub(crate) fn close(self) {
        for name in self.object.keys() {
            let message = format_args!("{name:?} is not a known field; remove it");
            self.problems.add(Schema, self.path.key(name), message);
        }
    }

    /// Checks that a field is there, without reading it.
    pub(crate) fn require(&mut self, name: &str, expected: &str) -> Option<()> {
        if !self.object.contains_key(name) {
            let message = format_args!("the field {name:?} is missing; expected {expected}");
            self.problems.add(Schema, self.path, message);
            return None;
        }
        Some(())
    }

    pub(crate) fn required<V>(
        &mut self,
        name: &str,
        expected: &str,
        read: impl FnOnce(Value) -> Option<V>,
    ) -> Option<V> {
        self.require(name, expected)?;
        self.optional(name, expected, read)
    }

    pub(crate) fn optional<V>(
        &mut self,
        name: &str,
        expected: &str,
        read: impl FnOnce(Value) -> Option<V>,
    ) -> Option<V> {
        let value = read(self.object.remove(name)?);
        if value.is_none() {
            self.problems.add(Schema, self.path.key(name), format_args!("expected {expected}"));
        }
        value
    }

    pub(crate) fn id(&mut self) -> Option<String> {
        self.required("id", "a string", |id| match id {
            Value::String(id) => Some(id),
            _ => None,
        })
    }

    pub(crate) fn parent(&mut self) -> Option<Option<String>> {
        self.required("parent", "an ID, or null for the root", |parent| match parent {
            Value::String(id) => Some(Some(id)),
            Value::Null => Some(None),
            _ => None,
        })
    }

    /// Reads `data`, which is `null` if it is missing.
    pub(crate) fn data<T: DeserializeOwned>(&mut self) -> Option<T> {
        decode(self.object.remove("data").unwrap_or_default())
            .inspect_err(|error| {
                let message = format_args!("the data does not fit the tree's type: {error}");
                self.problems.add(Schema, self.path.key("data"), message);
            })
            .ok()
    }
}
