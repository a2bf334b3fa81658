//! Reading an op from JSON.

use serde::de::{self, Deserialize, DeserializeOwned, Deserializer};
use serde_json::Value;

use crate::json::{self, Fields};
use crate::problem::{Path, Problems};
use crate::{Error, Op, Result, Strategy};

/// Reads an op or a change, failing with [`Error::InvalidArgument`] if it is malformed.
impl<T: DeserializeOwned> TryFrom<Value> for Op<T> {
    type Error = Error;

    fn try_from(value: Value) -> Result<Self> {
        let mut problems = Problems::default();
        let op = read_op(value, Path::Top, &mut problems);
        problems.finish(op).map_err(|error| Error::invalid_argument(format!("not an op: {error}")))
    }
}

/// Reads an op or a change.
impl<'de, T: DeserializeOwned> Deserialize<'de> for Op<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut problems = Problems::default();
        let value = json::deserialize(deserializer, &mut problems, None)?;
        let op = read_op(value, Path::Top, &mut problems);
        problems.finish(op).map_err(de::Error::custom)
    }
}

pub(crate) fn read_op<T: DeserializeOwned>(
    value: Value,
    path: Path,
    problems: &mut Problems,
) -> Option<Op<T>> {
    let mut fields = Fields::open(value, path, problems)?;
    let read = fields.required("op", "create, move, set or delete", |kind| {
        let read: fn(&mut Fields) -> Option<Op<T>> = match kind.as_str()? {
            "create" => read_create,
            "move" => read_move,
            "set" => read_set,
            "delete" => read_delete,
            _ => return None,
        };
        Some(read)
    })?;
    let op = read(&mut fields);
    fields.close();
    op
}

fn read_create<T: DeserializeOwned>(fields: &mut Fields) -> Option<Op<T>> {
    let (id, parent, index, data) = (fields.id(), fields.parent(), index(fields), fields.data());
    Some(Op::Create { id: id?, parent: parent?, index, data: data? })
}

fn read_move<T>(fields: &mut Fields) -> Option<Op<T>> {
    let (id, parent, index) = (fields.id(), fields.parent(), index(fields));
    fields.optional("from", "an object", |from| from.is_object().then_some(()));
    Some(Op::Move { id: id?, parent: parent?, index })
}

fn read_set<T: DeserializeOwned>(fields: &mut Fields) -> Option<Op<T>> {
    let id = fields.id();
    fields.optional("previous", "any value", Some);
    fields.require("data", "any value")?;
    let data = fields.data();
    Some(Op::Set { id: id?, data: data? })
}

fn read_delete<T>(fields: &mut Fields) -> Option<Op<T>> {
    let id = fields.id();
    let strategy = fields
        .optional("strategy", "refuse, cascade or reattach", |name| name.as_str()?.parse().ok());
    let in_place = fields.optional("inPlace", "true or false", |flag| flag.as_bool());
    fields.optional("removed", "an array", |removed| removed.is_array().then_some(()));
    let strategy = match (strategy.unwrap_or_default(), in_place) {
        (Strategy::Reattach, Some(true)) => Strategy::ReattachInPlace,
        (strategy, _) => strategy,
    };
    Some(Op::Delete { id: id?, strategy })
}

fn index(fields: &mut Fields) -> Option<usize> {
    fields.optional("index", "an integer", |index| {
        // The cast saturates, which is the clamping that an index calls for.
        index.as_f64().filter(|index| index.fract() == 0.0).map(|index| index as usize)
    })
}
