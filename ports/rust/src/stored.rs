//! A node's data: a `T`, and the JSON that it came as, wherever `T` might write that differently.

mod carry;
mod sets;

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::ser::{self, Serialize, Serializer};
use serde_json::Value;

use crate::json::{self, Fault};
use crate::{Error, Result};

#[derive(Clone)]
pub(crate) struct Stored<T> {
    pub(crate) value: T,
    /// Reading asks only for `Deserialize`, so this may well be just what `T` writes.
    pub(crate) source: Option<Source<T>>,
}

/// JSON that reads as a `T`, with the means to read it where `T` is not known to have them.
pub(crate) struct Source<T> {
    /// Valid data, without white space.
    pub(crate) text: Arc<str>,
    decode: fn(&str) -> serde_json::Result<T>,
}

impl<T> Stored<T> {
    pub(crate) fn new(value: T) -> Self {
        Self { value, source: None }
    }

    pub(crate) fn as_data<'a>(&'a self, id: &'a str) -> Data<'a, T> {
        Data { id, value: &self.value, source: self.source.as_ref() }
    }
}

impl<T: DeserializeOwned> Stored<T> {
    /// Reads the text of data that has been checked.
    pub(crate) fn decode(text: &str) -> serde_json::Result<Self> {
        let value = json::decode(text)?;
        // A `Value` keeps any JSON, except an object that serde_json takes for one of its own.
        let is_kept = typeid::of::<T>() == typeid::of::<Value>() && !may_have_private_key(text);
        Ok(Self { value, source: (!is_kept).then(|| Source::new(text)) })
    }

    /// Reads a value that came from checked text, and so can only be too deep or not fit.
    pub(crate) fn from_parsed(id: &str, data: &Value) -> Result<Self> {
        Data::new(id, data).check()?;
        Self::decode(&data.to_string()).map_err(|why| Error::misfit(id, &why))
    }
}

/// serde_json's private keys start with a dollar sign, which JSON can spell in two ways.
fn may_have_private_key(text: &str) -> bool {
    text.contains('$') || (text.contains('\\') && text.contains(r"\u0024"))
}

impl<T: DeserializeOwned + 'static> Stored<T> {
    /// Like [`from_parsed`](Self::from_parsed), but where `T` is `Value` it takes the data as it is.
    pub(crate) fn from_value(id: &str, data: Value) -> Result<Self> {
        let mut data = Some(data);
        let as_it_is = (&mut data as &mut dyn Any).downcast_mut::<Option<T>>();
        match as_it_is.and_then(Option::take) {
            Some(value) => Ok(Self::new(value)),
            None => Self::from_parsed(id, &data.unwrap_or_default()),
        }
    }
}

impl<T: Serialize> Stored<T> {
    /// The data that replaces this, whose JSON differs only where `value` does from the old value.
    pub(crate) fn replaced_by(&self, id: &str, value: T) -> Result<Self> {
        let data = Data::new(id, &value);
        let source = match &self.source {
            None => data.check().map(|()| None)?,
            Some(source) => carry::across_set(source, &self.value, data.to_value()?),
        };
        Ok(Self { value, source })
    }
}

impl<T> Source<T> {
    fn new(text: &str) -> Self
    where
        T: DeserializeOwned,
    {
        Self { text: text.into(), decode: json::decode }
    }

    /// Other JSON for the same type.
    pub(crate) fn with(&self, data: &Value) -> Self {
        Self { text: data.to_string().into(), decode: self.decode }
    }

    pub(crate) fn to_value(&self) -> Value {
        json::parse_whole(&self.text).expect("the text has been checked")
    }

    pub(crate) fn to_stored(&self) -> serde_json::Result<Stored<T>> {
        Ok(Stored { value: (self.decode)(&self.text)?, source: Some(self.clone()) })
    }
}

impl<T> Clone for Source<T> {
    fn clone(&self) -> Self {
        Self { text: Arc::clone(&self.text), decode: self.decode }
    }
}

impl<T> PartialEq for Source<T> {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text || json::equal(&self.to_value(), &other.to_value())
    }
}

impl<T> Eq for Source<T> {}

impl<T> fmt::Debug for Source<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// A node's data on its way out. Everything that writes data goes through this, so that documents,
/// patches, messages and digests all see the same JSON.
pub(crate) struct Data<'a, T> {
    pub(crate) id: &'a str,
    pub(crate) value: &'a T,
    pub(crate) source: Option<&'a Source<T>>,
}

impl<'a, T: Serialize> Data<'a, T> {
    pub(crate) fn new(id: &'a str, value: &'a T) -> Self {
        Self { id, value, source: None }
    }

    pub(crate) fn check(&self) -> Result<()> {
        match self.source {
            None => json::check(self.value).map_err(|fault| self.refuse(fault)),
            Some(_) => self.write(&mut Vec::new()),
        }
    }

    pub(crate) fn to_value(&self) -> Result<Value> {
        match self.source {
            None => json::encode(self.value).map_err(|fault| self.refuse(fault)),
            Some(source) => {
                let amended = carry::amended(source, self.value, &mut Vec::new());
                Ok(amended
                    .map_err(|fault| self.refuse(fault))?
                    .unwrap_or_else(|| source.to_value()))
            }
        }
    }

    pub(crate) fn write(&self, out: &mut Vec<u8>) -> Result<()> {
        let written = match self.source {
            None => json::write(out, self.value),
            Some(source) => carry::amended(source, self.value, out).and_then(|amended| {
                let Some(amended) = amended else {
                    out.extend_from_slice(source.text.as_bytes());
                    return Ok(());
                };
                json::write(out, &amended)
            }),
        };
        written.map_err(|fault| self.refuse(fault))
    }

    /// Whether the two are the same JSON.
    pub(crate) fn equals(&self, other: &Self, scratch: &mut Vec<u8>) -> Result<bool> {
        scratch.clear();
        self.write(scratch)?;
        let middle = scratch.len();
        other.write(scratch)?;
        let (mine, theirs) = scratch.split_at(middle);
        Ok(mine == theirs || json::equal(&self.to_value()?, &other.to_value()?))
    }

    /// Its JSON, if `T` alone would write something else.
    pub(crate) fn verbatim(&self) -> Option<Source<T>> {
        let (source, data) = (self.source?, self.to_value().ok()?);
        let is_plain = json::encode(self.value).is_ok_and(|plain| json::equal(&plain, &data));
        (!is_plain).then(|| source.with(&data))
    }

    fn refuse(&self, fault: Fault) -> Error {
        Error::invalid_data(format!("{:?} cannot hold this: {fault}", self.id))
    }
}

impl<T: Serialize> Serialize for Data<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_value().map_err(ser::Error::custom)?.serialize(serializer)
    }
}
