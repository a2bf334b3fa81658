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
        let op = read_op(value, json::decode_value, Path::Top, &mut problems);
        problems.finish(op).map_err(|error| Error::invalid_argument(format!("not an op: {error}")))
    }
}

/// Reads an op or a change. Its data is then just a `T`: to lose nothing that `T` has no place for,
/// read a [`Patch`](crate::Patch) or an [`Event`](crate::Event).
impl<'de, T: DeserializeOwned> Deserialize<'de> for Op<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut problems = Problems::default();
        let text = json::transcode(deserializer)?;
        let value = json::parse(&text, &mut problems).map_err(de::Error::custom)?;
        let op = read_op(value, json::decode_value, Path::Top, &mut problems);
        problems.finish(op).map_err(de::Error::custom)
    }
}

type Decode<T> = fn(Value) -> serde_json::Result<T>;

pub(crate) fn read_op<T>(
    value: Value,
    decode: Decode<T>,
    path: Path,
    problems: &mut Problems,
) -> Option<Op<T>> {
    let mut fields = Fields::open(value, path, problems)?;
    let op = match fields.one_of("op", &["create", "move", "set", "delete"])? {
        "create" => read_create(&mut fields, decode),
        "move" => read_move(&mut fields),
        "set" => read_set(&mut fields, decode),
        _ => read_delete(&mut fields),
    };
    fields.close();
    op
}

fn read_create<T>(fields: &mut Fields, decode: Decode<T>) -> Option<Op<T>> {
    let (id, parent, index, data) =
        (fields.id(), fields.parent(), index(fields), fields.data("data", decode));
    Some(Op::Create { id: id?, parent: parent?, index, data: data? })
}

fn read_move<T>(fields: &mut Fields) -> Option<Op<T>> {
    let (id, parent, index) = (fields.id(), fields.parent(), index(fields));
    fields.optional("from", "an object", |from| from.is_object().then_some(()));
    Some(Op::Move { id: id?, parent: parent?, index })
}

fn read_set<T>(fields: &mut Fields, decode: Decode<T>) -> Option<Op<T>> {
    let id = fields.id();
    fields.optional("previous", "any value", Some);
    fields.require("data", "any value")?;
    let data = fields.data("data", decode);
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
