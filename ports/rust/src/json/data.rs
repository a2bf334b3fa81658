//! Any serde type to and from JSON, as serde_json lays it out, refusing what that would change.

use serde::de::{self, DeserializeOwned};
use serde::ser::{Error as _, Serialize};
use serde_json::Value;

use super::screen::{Findings, screen};
use super::{Fault, MAX_DEPTH, number, parse};
use crate::problem::{Path, Problems};
use crate::{Error, ProblemCode, Result};

pub(crate) fn check<T: Serialize>(data: &T) -> Result<(), Fault> {
    if screen(data)?.is_doubtful.get() { through_text(data).map(drop) } else { Ok(()) }
}

pub(crate) fn encode<T: Serialize>(data: &T) -> Result<Value, Fault> {
    to_value(data, &screen(data)?)
}

/// Writes data with the keys of its maps sorted, so that the same data gives the same text.
pub(crate) fn write<T: Serialize>(out: &mut Vec<u8>, data: &T) -> Result<(), Fault> {
    let findings = screen(data)?;
    let written = if findings.is_doubtful.get() || findings.is_unsorted.get() {
        serde_json::to_writer(out, &to_value(data, &findings)?)
    } else {
        serde_json::to_writer(out, data)
    };
    written.map_err(Fault::custom)
}

fn to_value<T: Serialize>(data: &T, findings: &Findings) -> Result<Value, Fault> {
    if findings.is_doubtful.get() || findings.has_f32.get() {
        return through_text(data);
    }
    serde_json::to_value(data).map_err(Fault::custom)
}

fn through_text<T: Serialize>(data: &T) -> Result<Value, Fault> {
    match parse_whole(&serde_json::to_string(data).map_err(Fault::custom)?) {
        Ok(value) if is_within(&value, MAX_DEPTH) => Ok(value),
        Ok(_) | Err(Error::LimitExceeded { .. }) => Err(Fault::TooDeep),
        Err(error) => Err(Fault::custom(error)),
    }
}

pub(crate) fn parse_whole(text: &str) -> Result<Value> {
    let mut problems = Problems::default();
    let value = parse(text, &mut problems)?;
    problems.finish(Some(value))
}

/// Writes a patch or the like, in which only data can fail.
pub(crate) fn to_string(whole: &impl Serialize) -> Result<String> {
    serde_json::to_string(whole).map_err(|error| Error::invalid_data(error.to_string()))
}

/// Reads the text of data that has been checked.
pub(crate) fn decode<T: DeserializeOwned>(text: &str) -> serde_json::Result<T> {
    serde_json::from_str(text)
        .or_else(|_| decode_value(parse_whole(text).map_err(de::Error::custom)?))
}

/// Reads data as `T`. Another runtime may write `1` as `1.0`, which serde would not take as an
/// integer, so data that does not fit as it stands gets a second try.
pub(crate) fn decode_value<T: DeserializeOwned>(mut value: Value) -> serde_json::Result<T> {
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

fn is_within(value: &Value, depth: usize) -> bool {
    match value {
        Value::Array(items) => depth > 0 && items.iter().all(|item| is_within(item, depth - 1)),
        Value::Object(object) => {
            depth > 0 && object.values().all(|item| is_within(item, depth - 1))
        }
        _ => true,
    }
}
