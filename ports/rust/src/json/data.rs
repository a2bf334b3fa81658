//! A node's data on its way to and from JSON.

use serde::de::DeserializeOwned;
use serde::ser::{self, Serialize, Serializer};
use serde_json::Value;

use super::{Fault, MAX_DEPTH, encode, number};
use crate::problem::{Path, Problems};
use crate::{Error, ProblemCode, Result};

/// A node's data. Everything that writes data goes through this, so that documents, patches and
/// digests all see the same JSON.
pub(crate) struct Data<'a, T> {
    id: &'a str,
    data: &'a T,
}

impl<'a, T> Data<'a, T> {
    pub(crate) fn new(id: &'a str, data: &'a T) -> Self {
        Self { id, data }
    }
}

impl<T: Serialize> Data<'_, T> {
    pub(crate) fn to_value(&self) -> Result<Value> {
        encode(self.data).map_err(|fault| {
            Error::invalid_data(format!("{:?} cannot hold this: {fault}", self.id))
        })
    }
}

impl<T: Serialize> Serialize for Data<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_value().map_err(ser::Error::custom)?.serialize(serializer)
    }
}

/// Writes a document or patch, in which only [`Data`] can fail.
pub(crate) fn to_string(whole: &impl Serialize) -> Result<String> {
    serde_json::to_string(whole).map_err(|error| Error::invalid_data(error.to_string()))
}

/// Reads data as `T`. Another runtime may write `1` as `1.0`, which serde would not take as an
/// integer, so data that does not fit as it stands gets a second try.
pub(super) fn decode<T: DeserializeOwned>(mut value: Value) -> serde_json::Result<T> {
    T::deserialize(&value).or_else(|_| {
        make_integers(&mut value);
        T::deserialize(value)
    })
}

fn make_integers(value: &mut Value) {
    let mut stack = vec![value];
    while let Some(value) = stack.pop() {
        match value {
            Value::Array(items) => stack.extend(items),
            Value::Object(object) => stack.extend(object.values_mut()),
            Value::Number(number) if number.is_f64() => {
                if let Some(integer) = number::as_integer(number) {
                    *number = integer;
                }
            }
            _ => {}
        }
    }
}

pub(crate) fn check_depth(data: &Value, path: Path, problems: &mut Problems) {
    if !is_within(data, MAX_DEPTH) {
        problems.add(ProblemCode::LimitExceeded, path, Fault::TooDeep);
    }
}

pub(super) fn is_within(value: &Value, depth: usize) -> bool {
    match value {
        Value::Array(items) => depth > 0 && items.iter().all(|item| is_within(item, depth - 1)),
        Value::Object(object) => {
            depth > 0 && object.values().all(|item| is_within(item, depth - 1))
        }
        _ => true,
    }
}
