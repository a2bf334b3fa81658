//! From any serde type to a JSON value.
//!
//! This lays data out as `serde_json::to_value` does, but refuses what that would silently change
//! (NaN to `null`, a repeated key to one value) and stops at the depth limit.

mod compound;

use std::fmt;

use serde::ser::{self, Serialize, Serializer};
use serde_json::{Map, Number, Value};

use self::compound::{Array, Object};
use super::{MAX_DEPTH, number};

pub(crate) fn encode<T: Serialize>(data: &T) -> Result<Value, Fault> {
    data.serialize(Encoder { room: MAX_DEPTH })
}

/// Why a value cannot be a node's data.
#[derive(Debug)]
pub(crate) enum Fault {
    TooDeep,
    Other(String),
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooDeep => {
                write!(f, "the data is nested over {MAX_DEPTH} deep; flatten it, or make it nodes")
            }
            Self::Other(message) => f.write_str(message),
        }
    }
}

impl std::error::Error for Fault {}

impl ser::Error for Fault {
    fn custom<M: fmt::Display>(message: M) -> Self {
        Self::Other(message.to_string())
    }
}

#[derive(Clone, Copy)]
struct Encoder {
    /// How many more arrays and objects may be opened.
    room: usize,
}

impl Encoder {
    fn inside(self) -> Result<Self, Fault> {
        Ok(Self { room: self.room.checked_sub(1).ok_or(Fault::TooDeep)? })
    }
}

/// Wraps the content of an enum's variant in an object, under the variant's name.
fn tagged(variant: Option<&str>, content: Value) -> Value {
    match variant {
        Some(name) => Value::Object(Map::from_iter([(name.to_owned(), content)])),
        None => content,
    }
}

macro_rules! always_json {
    ($($method:ident($kind:ty),)*) => {$(
        fn $method(self, value: $kind) -> Result<Value, Fault> {
            Ok(value.into())
        }
    )*};
}

macro_rules! json_if_safe {
    ($($method:ident($kind:ty),)*) => {$(
        fn $method(self, value: $kind) -> Result<Value, Fault> {
            // Past 64 bits, even a safe integer is read back as a float.
            let number = number::read(&value.to_string()).filter(|number| !number.is_f64());
            number.map(Value::Number).ok_or_else(|| {
                Fault::Other(format!("the integer {value} would not survive JSON; use a string"))
            })
        }
    )*};
}

impl Serializer for Encoder {
    type Ok = Value;
    type Error = Fault;
    type SerializeSeq = Array;
    type SerializeTuple = Array;
    type SerializeTupleStruct = Array;
    type SerializeTupleVariant = Array;
    type SerializeMap = Object;
    type SerializeStruct = Object;
    type SerializeStructVariant = Object;

    always_json! {
        serialize_bool(bool),
        serialize_i8(i8),
        serialize_i16(i16),
        serialize_i32(i32),
        serialize_u8(u8),
        serialize_u16(u16),
        serialize_u32(u32),
        serialize_str(&str),
    }

    json_if_safe! {
        serialize_i64(i64),
        serialize_i128(i128),
        serialize_u64(u64),
        serialize_u128(u128),
    }

    fn serialize_f32(self, value: f32) -> Result<Value, Fault> {
        self.serialize_f64(number::widen(value))
    }

    fn serialize_f64(self, value: f64) -> Result<Value, Fault> {
        Number::from_f64(value)
            .map(Value::Number)
            .ok_or_else(|| Fault::Other(format!("JSON has no {value}; use null or a string")))
    }

    fn serialize_char(self, value: char) -> Result<Value, Fault> {
        Ok(value.to_string().into())
    }

    fn serialize_bytes(self, value: &[u8]) -> Result<Value, Fault> {
        self.collect_seq(value)
    }

    fn serialize_none(self) -> Result<Value, Fault> {
        Ok(Value::Null)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Value, Fault> {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Result<Value, Fault> {
        Ok(Value::Null)
    }

    fn serialize_unit_struct(self, _: &str) -> Result<Value, Fault> {
        Ok(Value::Null)
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Result<Value, Fault> {
        Ok(variant.into())
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        _: &str,
        value: &T,
    ) -> Result<Value, Fault> {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &str,
        _: u32,
        variant: &str,
        value: &T,
    ) -> Result<Value, Fault> {
        Ok(tagged(Some(variant), value.serialize(self.inside()?)?))
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Array, Fault> {
        Ok(Array::new(self.inside()?, None))
    }

    fn serialize_tuple(self, _: usize) -> Result<Array, Fault> {
        self.serialize_seq(None)
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Result<Array, Fault> {
        self.serialize_seq(None)
    }

    fn serialize_tuple_variant(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Array, Fault> {
        Ok(Array::new(self.inside()?.inside()?, Some(variant)))
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Object, Fault> {
        Ok(Object::new(self.inside()?, None))
    }

    fn serialize_struct(self, name: &str, _: usize) -> Result<Object, Fault> {
        if name.starts_with("$serde_json::private::") {
            return Ok(Object::of_json_text(self));
        }
        self.serialize_map(None)
    }

    fn serialize_struct_variant(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Object, Fault> {
        Ok(Object::new(self.inside()?.inside()?, Some(variant)))
    }
}
