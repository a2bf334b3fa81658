//! Looking data over before serde_json writes it, without building anything.
//!
//! serde_json would write NaN as `null`, and minds neither depth nor what a double can hold.

use std::cell::Cell;
use std::fmt;

use serde::ser::{self, Serialize, Serializer};
use smallvec::SmallVec;

use super::{MAX_DEPTH, MAX_EXACT_INTEGER, number};

/// What is unusual about data that has no fault so far.
#[derive(Default)]
pub(super) struct Findings {
    /// Only its text can tell: it may have a repeated key, a key that is no string, or raw JSON.
    pub(super) is_doubtful: Cell<bool>,
    /// A map gave its keys out of order, as a `HashMap` does.
    pub(super) is_unsorted: Cell<bool>,
    /// It has an `f32`, which is the number that it prints as, not the double that it widens to.
    pub(super) has_f32: Cell<bool>,
}

pub(super) fn screen<T: Serialize>(data: &T) -> Result<Findings, Fault> {
    let findings = Findings::default();
    data.serialize(Screen { room: MAX_DEPTH, findings: &findings })?;
    Ok(findings)
}

/// Why a value cannot be a node's data.
#[derive(Debug)]
pub(crate) enum Fault {
    TooDeep,
    Other(String),
}

impl Fault {
    pub(super) fn not_finite(number: f64) -> Self {
        Self::Other(format!("JSON has no {number}; use null or a string"))
    }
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

/// The first 16 bytes of a string, which sort as it does and tell most keys apart.
type Prefix = u128;

/// For a string, its prefix.
type Outcome = Result<Option<Prefix>, Fault>;

#[derive(Clone, Copy)]
struct Screen<'a> {
    /// How many more arrays and objects may be opened.
    room: usize,
    findings: &'a Findings,
}

impl<'a> Screen<'a> {
    #[inline]
    fn inside(self) -> Result<Self, Fault> {
        Ok(Self { room: self.room.checked_sub(1).ok_or(Fault::TooDeep)?, ..self })
    }

    #[inline]
    fn object<K>(self) -> Result<Object<'a, K>, Fault> {
        Ok(Object { screen: self.inside()?, keys: SmallVec::new() })
    }
}

#[cold]
fn check_large_integer(spelling: String) -> Outcome {
    // Past 64 bits, even a safe integer is read back as a float.
    if number::read(&spelling).is_some_and(|number| !number.is_f64()) {
        return Ok(None);
    }
    Err(Fault::Other(format!("the integer {spelling} would not survive JSON; use a string")))
}

macro_rules! always_fine {
    ($($method:ident($($kind:ty),*),)*) => {$(
        #[inline]
        fn $method(self, $(_: $kind),*) -> Outcome {
            Ok(None)
        }
    )*};
}

macro_rules! fine_if_safe {
    ($($method:ident($kind:ty),)*) => {$(
        #[inline]
        fn $method(self, value: $kind) -> Outcome {
            let is_small = value.abs_diff(0) <= MAX_EXACT_INTEGER.into();
            if is_small { Ok(None) } else { check_large_integer(value.to_string()) }
        }
    )*};
}

macro_rules! arrays {
    ($($method:ident($($kind:ty),*),)*) => {$(
        #[inline]
        fn $method(self, $(_: $kind),*) -> Result<Self, Fault> {
            self.inside()
        }
    )*};
}

impl<'a> Serializer for Screen<'a> {
    type Ok = Option<Prefix>;
    type Error = Fault;
    type SerializeSeq = Self;
    type SerializeTuple = Self;
    type SerializeTupleStruct = Self;
    type SerializeTupleVariant = Self;
    type SerializeMap = Object<'a, Prefix>;
    type SerializeStruct = Object<'a, &'static str>;
    type SerializeStructVariant = Object<'a, &'static str>;

    always_fine! {
        serialize_bool(bool), serialize_char(char), serialize_none(), serialize_unit(),
        serialize_i8(i8), serialize_i16(i16), serialize_i32(i32),
        serialize_u8(u8), serialize_u16(u16), serialize_u32(u32),
        serialize_unit_struct(&str), serialize_unit_variant(&str, u32, &str),
    }

    fine_if_safe! {
        serialize_i64(i64), serialize_i128(i128), serialize_u64(u64), serialize_u128(u128),
    }

    arrays! {
        serialize_seq(Option<usize>), serialize_tuple(usize), serialize_tuple_struct(&str, usize),
    }

    #[inline]
    fn serialize_str(self, value: &str) -> Outcome {
        let (mut prefix, length) = ([0; 16], value.len().min(16));
        prefix[..length].copy_from_slice(&value.as_bytes()[..length]);
        Ok(Some(Prefix::from_be_bytes(prefix)))
    }

    fn serialize_f32(self, value: f32) -> Outcome {
        self.findings.has_f32.set(true);
        self.serialize_f64(value.into())
    }

    #[inline]
    fn serialize_f64(self, value: f64) -> Outcome {
        if value.is_finite() { Ok(None) } else { Err(Fault::not_finite(value)) }
    }

    fn serialize_bytes(self, _: &[u8]) -> Outcome {
        self.inside().map(|_| None)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Outcome {
        value.serialize(self)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, value: &T) -> Outcome {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T>(self, _: &str, _: u32, _: &str, value: &T) -> Outcome
    where
        T: Serialize + ?Sized,
    {
        value.serialize(self.inside()?).map(|_| None)
    }

    fn serialize_tuple_variant(self, _: &str, _: u32, _: &str, _: usize) -> Result<Self, Fault> {
        self.inside()?.inside()
    }

    #[inline]
    fn serialize_map(self, _: Option<usize>) -> Result<Self::SerializeMap, Fault> {
        self.object()
    }

    #[inline]
    fn serialize_struct(self, name: &str, _: usize) -> Result<Self::SerializeStruct, Fault> {
        // serde_json's `RawValue`, and its `Number` under `arbitrary_precision`, pose as structs
        // with names that no Rust type has. Neither is an object, so neither takes up room.
        if name.starts_with('$') {
            self.findings.is_doubtful.set(true);
            return Self { room: self.room + 1, ..self }.object();
        }
        self.object()
    }

    fn serialize_struct_variant(
        self,
        _: &str,
        _: u32,
        _: &str,
        _: usize,
    ) -> Result<Self::SerializeStruct, Fault> {
        self.inside()?.object()
    }
}

macro_rules! as_array {
    ($($kind:ident::$method:ident,)*) => {$(
        impl ser::$kind for Screen<'_> {
            type Ok = Option<Prefix>;
            type Error = Fault;

            fn $method<T: Serialize + ?Sized>(&mut self, item: &T) -> Result<(), Fault> {
                item.serialize(*self).map(drop)
            }

            fn end(self) -> Outcome {
                Ok(None)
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

struct Object<'a, K> {
    screen: Screen<'a>,
    keys: SmallVec<[K; 8]>,
}

impl ser::SerializeMap for Object<'_, Prefix> {
    type Ok = Option<Prefix>;
    type Error = Fault;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Fault> {
        match key.serialize(self.screen) {
            Ok(Some(prefix)) => self.keys.push(prefix),
            _ => self.screen.findings.is_doubtful.set(true),
        }
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Fault> {
        value.serialize(self.screen).map(drop)
    }

    #[inline]
    fn end(mut self) -> Outcome {
        if !self.keys.is_sorted() {
            self.screen.findings.is_unsorted.set(true);
            self.keys.sort_unstable();
        }
        if self.keys.windows(2).any(|pair| pair[0] == pair[1]) {
            self.screen.findings.is_doubtful.set(true);
        }
        Ok(None)
    }
}

macro_rules! as_struct {
    ($($kind:ident,)*) => {$(
        impl ser::$kind for Object<'_, &'static str> {
            type Ok = Option<Prefix>;
            type Error = Fault;

            #[inline]
            fn serialize_field<T>(&mut self, name: &'static str, value: &T) -> Result<(), Fault>
            where
                T: Serialize + ?Sized,
            {
                if self.keys.contains(&name) {
                    self.screen.findings.is_doubtful.set(true);
                }
                self.keys.push(name);
                value.serialize(self.screen).map(drop)
            }

            #[inline]
            fn end(self) -> Outcome {
                Ok(None)
            }
        }
    )*};
}

as_struct! {
    SerializeStruct,
    SerializeStructVariant,
}
