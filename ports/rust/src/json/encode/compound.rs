//! Arrays and objects in the making.

use serde::ser::{self, Error as _, Serialize};
use serde_json::{Map, Value};

use super::{Encoder, Fault, tagged};
use crate::json::data::is_within;
use crate::json::parse;
use crate::problem::Problems;

pub(super) struct Array {
    encoder: Encoder,
    variant: Option<&'static str>,
    items: Vec<Value>,
}

impl Array {
    pub(super) fn new(encoder: Encoder, variant: Option<&'static str>) -> Self {
        Self { encoder, variant, items: Vec::new() }
    }
}

macro_rules! as_array {
    ($($kind:ident::$method:ident,)*) => {$(
        impl ser::$kind for Array {
            type Ok = Value;
            type Error = Fault;

            fn $method<T: Serialize + ?Sized>(&mut self, item: &T) -> Result<(), Fault> {
                self.items.push(item.serialize(self.encoder)?);
                Ok(())
            }

            fn end(self) -> Result<Value, Fault> {
                Ok(tagged(self.variant, Value::Array(self.items)))
            }
        }
    )*};
}

as_array! {
    SerializeSeq::serialize_element,
    SerializeTuple::serialize_element,
    SerializeTupleStruct::serialize_field,
    SerializeTupleVariant::serialize_field,
}

pub(super) struct Object {
    encoder: Encoder,
    variant: Option<&'static str>,
    entries: Map<String, Value>,
    next_key: String,
    is_json_text: bool,
}

impl Object {
    pub(super) fn new(encoder: Encoder, variant: Option<&'static str>) -> Self {
        Self { encoder, variant, entries: Map::new(), next_key: String::new(), is_json_text: false }
    }

    /// For serde_json's `RawValue`, and its `Number` under `arbitrary_precision`. Each poses as a
    /// struct whose one field is JSON text.
    pub(super) fn of_json_text(encoder: Encoder) -> Self {
        Self { is_json_text: true, ..Self::new(encoder, None) }
    }

    fn insert<T: Serialize + ?Sized>(&mut self, key: String, value: &T) -> Result<(), Fault> {
        if self.entries.contains_key(&key) {
            return Err(Fault::Other(format!("the key {key:?} comes twice; rename one")));
        }
        self.entries.insert(key, value.serialize(self.encoder)?);
        Ok(())
    }

    fn finish(self) -> Result<Value, Fault> {
        if self.is_json_text
            && let Some(Value::String(text)) = self.entries.values().next()
        {
            let mut problems = Problems::default();
            let value = parse(text.as_bytes(), usize::MAX, &mut problems, None)
                .and_then(|value| problems.finish(Some(value)))
                .map_err(Fault::custom)?;
            return if is_within(&value, self.encoder.room) {
                Ok(value)
            } else {
                Err(Fault::TooDeep)
            };
        }
        Ok(tagged(self.variant, Value::Object(self.entries)))
    }
}

impl ser::SerializeMap for Object {
    type Ok = Value;
    type Error = Fault;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Fault> {
        self.next_key = match serde_json::to_value(key).map_err(Fault::custom)? {
            Value::String(key) => key,
            key @ (Value::Number(_) | Value::Bool(_)) => key.to_string(),
            key => {
                return Err(Fault::Other(format!("{key} cannot be a key in JSON; use a string")));
            }
        };
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Fault> {
        let key = std::mem::take(&mut self.next_key);
        self.insert(key, value)
    }

    fn end(self) -> Result<Value, Fault> {
        self.finish()
    }
}

macro_rules! as_object {
    ($($kind:ident,)*) => {$(
        impl ser::$kind for Object {
            type Ok = Value;
            type Error = Fault;

            fn serialize_field<T: Serialize + ?Sized>(
                &mut self,
                name: &'static str,
                value: &T,
            ) -> Result<(), Fault> {
                self.insert(name.to_owned(), value)
            }

            fn end(self) -> Result<Value, Fault> {
                self.finish()
            }
        }
    )*};
}

as_object! {
    SerializeStruct,
    SerializeStructVariant,
}
