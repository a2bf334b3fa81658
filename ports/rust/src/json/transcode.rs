//! From any deserializer to JSON text, so that one reader checks every input.
//!
//! Going through a `Value` would hide repeated keys, and turn NaN into `null`.

use std::{fmt, iter};

use serde::de::value::MapDeserializer;
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Number;

use super::canonical::write_plain;
use super::{Fault, MAX_NESTING};

pub(crate) fn transcode<'de, D: Deserializer<'de>>(deserializer: D) -> Result<String, D::Error> {
    let mut out = Vec::new();
    Copier { out: &mut out, room: MAX_NESTING }.deserialize(deserializer)?;
    String::from_utf8(out).map_err(de::Error::custom)
}

/// Copies one value.
struct Copier<'a> {
    out: &'a mut Vec<u8>,
    /// How many more arrays and objects may be opened.
    room: usize,
}

impl Copier<'_> {
    fn inside<E: de::Error>(&mut self) -> Result<Copier<'_>, E> {
        let room = self.room.checked_sub(1).ok_or_else(|| E::custom(Fault::TooDeep))?;
        Ok(Copier { out: self.out, room })
    }

    fn write<E>(self, scalar: impl serde::Serialize) -> Result<(), E> {
        write_plain(self.out, scalar);
        Ok(())
    }

    fn close<E>(self, bracket: u8) -> Result<(), E> {
        self.out.pop_if(|last| *last == b',');
        self.out.push(bracket);
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for Copier<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! scalars {
    ($($method:ident($kind:ty),)*) => {$(
        fn $method<E>(self, value: $kind) -> Result<(), E> {
            self.write(value)
        }
    )*};
}

impl<'de> Visitor<'de> for Copier<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    scalars! {
        visit_bool(bool),
        visit_i64(i64),
        visit_i128(i128),
        visit_u64(u64),
        visit_u128(u128),
        visit_str(&str),
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        self.write(())
    }

    fn visit_none<E>(self) -> Result<(), E> {
        self.write(())
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<(), E> {
        if value.is_finite() { self.write(value) } else { Err(E::custom(Fault::not_finite(value))) }
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut seq: A) -> Result<(), A::Error> {
        self.out.push(b'[');
        while seq.next_element_seed(self.inside()?)?.is_some() {
            self.out.push(b',');
        }
        self.close(b']')
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<(), A::Error> {
        let mut next = map.next_key::<String>()?;
        if next.as_deref().is_some_and(is_number_in_disguise) {
            let spelling: String = map.next_value()?;
            return self.write(spelling.parse::<Number>().map_err(de::Error::custom)?);
        }
        self.out.push(b'{');
        while let Some(key) = next {
            write_plain(self.out, key);
            self.out.push(b':');
            map.next_value_seed(self.inside()?)?;
            self.out.push(b',');
            next = map.next_key()?;
        }
        self.close(b'}')
    }
}

/// Any crate in a build can turn on serde_json's `arbitrary_precision` for all the others. Numbers
/// then arrive as objects with one private key, which this asks `Number` to recognise.
fn is_number_in_disguise(key: &str) -> bool {
    let object = MapDeserializer::<_, de::value::Error>::new(iter::once((key, "0")));
    key.starts_with('$') && Number::deserialize(object).is_ok()
}
