//! Reading and validating a patch.

use serde::de::{self, Deserialize, DeserializeOwned, Deserializer};
use serde_json::Value;

use super::Sources;
use crate::json::{self, Fields};
use crate::op::read_op;
use crate::problem::{Path, Problems};
use crate::stored::Stored;
use crate::{Patch, Result};

impl<T: DeserializeOwned> Patch<T> {
    /// Reads a patch from text or bytes, as [`Tree::from_json`](crate::Tree::from_json) reads a
    /// document.
    ///
    /// ```
    /// # use copse::{Op, Patch};
    /// let patch = Patch::<u32>::from_json(r#"{"ops":[{"op":"set","id":"a","data":1}]}"#)?;
    /// assert_eq!(patch.ops, [Op::Set { id: "a".into(), data: 1 }]);
    /// # Ok::<(), copse::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::InvalidDocument`](crate::Error::InvalidDocument) if it is malformed, or has data
    /// that does not fit `T`. [`Error::LimitExceeded`](crate::Error::LimitExceeded) if it is over
    /// 256 MiB, or has data nested over 100 deep.
    pub fn from_json(json: impl AsRef<[u8]>) -> Result<Self> {
        Self::from_json_with_limit(json, json::DEFAULT_MAX_BYTES)
    }

    /// Like [`from_json`](Self::from_json), with another limit on the size of the input.
    pub fn from_json_with_limit(json: impl AsRef<[u8]>, max_bytes: usize) -> Result<Self> {
        read(&json::text::read(json.as_ref(), max_bytes)?)
    }
}

/// Reads a patch, with the caveat given for a [`Tree`](crate::Tree)'s `Deserialize`.
impl<'de, T: DeserializeOwned> Deserialize<'de> for Patch<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read(&json::transcode(deserializer)?).map_err(de::Error::custom)
    }
}

fn read<T: DeserializeOwned>(text: &str) -> Result<Patch<T>> {
    let mut problems = Problems::default();
    let patch = read_patch(json::parse(text, &mut problems)?, &mut problems);
    problems.finish(patch)
}

fn read_patch<T: DeserializeOwned>(value: Value, problems: &mut Problems) -> Option<Patch<T>> {
    let mut fields = Fields::open(value, Path::Top, problems)?;
    let base =
        fields.optional("base", "64 lower-case hex digits", |base| base.as_str()?.parse().ok());
    let values = fields.required("ops", "an array", |ops| match ops {
        Value::Array(ops) => Some(ops),
        _ => None,
    });
    fields.close();

    let ops_path = Path::Top.key("ops");
    let ops = values?.into_iter().enumerate().filter_map(|(index, op)| {
        let path = ops_path.index(index);
        if let Some(data) = op.get("data") {
            json::check_depth(data, path.key("data"), problems);
        }
        read_op(op, |data| Stored::decode(&data.to_string()), path, problems)
    });
    let mut sources = Sources::new();
    let ops = ops.filter_map(|op| sources.take_from(op)).collect();
    Some(Patch { base, ops, sources })
}
