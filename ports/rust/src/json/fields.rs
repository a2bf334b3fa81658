//! Checking an object against its schema, a field at a time.

use serde_json::{Map, Value};

use super::{MAX_EXACT_INTEGER, parse};
use crate::ProblemCode::Schema;
use crate::Result;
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

    /// Reads the object that is the whole of a text.
    pub(crate) fn read<V>(text: &str, read: impl FnOnce(&mut Fields) -> Option<V>) -> Result<V> {
        let mut problems = Problems::default();
        let value = parse(text, &mut problems)?;
        let read = Fields::open(value, Path::Top, &mut problems).and_then(|mut all| read(&mut all));
        problems.finish(read)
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
        if !self.has(name) {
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

    pub(crate) fn has(&self, name: &str) -> bool {
        self.object.contains_key(name)
    }

    pub(crate) fn any(&mut self, name: &str) -> Option<Value> {
        self.required(name, "any value", Some)
    }

    pub(crate) fn one_of(&mut self, name: &str, words: &[&'static str]) -> Option<&'static str> {
        let word = self.object.get(name).and_then(Value::as_str);
        let known = words.iter().copied().find(|&known| Some(known) == word);
        let expected = if known.is_some() { String::new() } else { words.join(" or ") };
        self.required(name, &expected, |_| known)
    }

    pub(crate) fn flag(&mut self, name: &str) -> Option<bool> {
        self.required(name, "true or false", |flag| flag.as_bool())
    }

    pub(crate) fn string(&mut self, name: &str) -> Option<String> {
        self.required(name, "a string", |value| match value {
            Value::String(string) => Some(string),
            _ => None,
        })
    }

    /// Reads a whole number that a double holds, however it is spelled.
    pub(crate) fn count(&mut self, name: &str) -> Option<u64> {
        self.required(name, "a whole number from 0 to 2^53 - 1", |value| {
            let range = 0.0..MAX_EXACT_INTEGER as f64;
            value.as_f64().filter(|n| n.fract() == 0.0 && range.contains(n)).map(|n| n as u64)
        })
    }

    /// Checks the `v` of a message or a save.
    pub(crate) fn version(&mut self) -> Option<()> {
        self.required("v", "the version 1", |v| (v.as_f64() == Some(1.0)).then_some(()))
    }

    pub(crate) fn index(&mut self) -> Option<usize> {
        Some(self.count("index")?.try_into().unwrap_or(usize::MAX))
    }

    pub(crate) fn id(&mut self) -> Option<String> {
        self.string("id")
    }

    pub(crate) fn parent(&mut self) -> Option<Option<String>> {
        self.nullable("parent", Self::string)
    }

    /// Reads a field that is `null`, or else what `read` takes.
    pub(crate) fn nullable<V>(
        &mut self,
        name: &str,
        read: impl FnOnce(&mut Self, &str) -> Option<V>,
    ) -> Option<Option<V>> {
        if self.object.get(name).is_some_and(Value::is_null) {
            return self.object.remove(name).map(|_| None);
        }
        read(self, name).map(Some)
    }

    pub(crate) fn object<V>(
        &mut self,
        name: &str,
        read: impl FnOnce(&mut Fields) -> Option<V>,
    ) -> Option<V> {
        let value = self.required(name, "an object", Some)?;
        read(&mut Fields::open(value, self.path.key(name), self.problems)?)
    }

    pub(crate) fn object_if_any<V>(
        &mut self,
        name: &str,
        read: impl FnOnce(&mut Fields) -> Option<V>,
    ) -> Option<Option<V>> {
        if self.has(name) { self.object(name, read).map(Some) } else { Some(None) }
    }

    /// Reads an array of at least `min` objects.
    pub(crate) fn objects<V>(
        &mut self,
        name: &str,
        min: usize,
        mut read: impl FnMut(&mut Fields) -> Option<V>,
    ) -> Option<Vec<V>> {
        let expected = if min == 0 { "an array" } else { "an array that is not empty" };
        let items = self.required(name, expected, |value| match value {
            Value::Array(items) if items.len() >= min => Some(items),
            _ => None,
        })?;
        let path = self.path.key(name);
        let read = |(at, item)| read(&mut Fields::open(item, path.index(at), self.problems)?);
        items.into_iter().enumerate().map(read).collect()
    }

    /// Reads a node's data, which is `null` if it is missing.
    pub(crate) fn data<D>(
        &mut self,
        name: &str,
        decode: impl FnOnce(Value) -> serde_json::Result<D>,
    ) -> Option<D> {
        let data = decode(self.object.remove(name).unwrap_or_default());
        data.inspect_err(|error| self.problems.add_misfit(self.path.key(name), error)).ok()
    }
}
