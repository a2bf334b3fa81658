//! Data in serde_json's private forms, or that looks like them. These fail if those forms change.
//!
//! The forms come with its features `raw_value`, which the tests have, and `arbitrary_precision`:
//! `cargo test --features serde_json/arbitrary_precision --test private_forms`.

use copse::{ROOT, Tree};
use serde::Deserialize;
use serde_json::value::RawValue;
use serde_json::{Value, json};

#[test]
fn numbers_are_numbers_whatever_form_serde_json_gives_them() {
    let text = r#"{"a":{"id":"a","parent":null,"data":[0.5,-3,{"$":"1"}],"index":0}}"#;
    assert_eq!(serde_json::from_str::<Tree>(text).unwrap().to_json().unwrap(), text);

    let mut tree = Tree::new();
    let deepest = (0..100).fold(json!(0.5), |inner, _| Value::Array(vec![inner]));
    tree.create("deepest", ROOT, deepest).unwrap();
    let error = tree.create("unsafe", ROOT, json!(u64::MAX)).unwrap_err();
    assert_eq!(error.code(), "invalid_data");
}

/// Learns the private key that a `RawValue` asks a deserializer for.
struct Spy;

impl<'de> serde::Deserializer<'de> for Spy {
    type Error = serde::de::value::Error;

    fn deserialize_any<V: serde::de::Visitor<'de>>(self, _: V) -> Result<V::Value, Self::Error> {
        panic!("a RawValue no longer asks for a newtype")
    }

    fn deserialize_newtype_struct<V>(
        self,
        name: &'static str,
        _: V,
    ) -> Result<V::Value, Self::Error>
    where
        V: serde::de::Visitor<'de>,
    {
        Err(serde::de::Error::custom(name))
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

#[test]
fn an_object_with_a_private_key_of_serde_json_is_written_as_it_came() {
    let key = Box::<RawValue>::deserialize(Spy).unwrap_err().to_string();
    let escaped: String = key.encode_utf16().map(|unit| format!(r"\u{unit:04x}")).collect();
    for key in [key, escaped] {
        let text =
            format!(r#"{{"a":{{"id":"a","parent":null,"data":{{"{key}":"1"}},"index":0}}}}"#);
        assert_eq!(Tree::<Value>::from_json(&text).unwrap().to_json().unwrap(), text);
    }
}

#[test]
fn raw_json_is_looked_into() {
    let raw = |text: &str| RawValue::from_string(text.to_owned()).unwrap();
    let mut tree = Tree::new();
    assert_eq!(tree.create("a", ROOT, raw("9007199254740993")).unwrap_err().code(), "invalid_data");
    tree.create("a", ROOT, raw("[ 1 ]")).unwrap();
    assert_eq!(tree.to_json().unwrap(), r#"{"a":{"id":"a","parent":null,"data":[1],"index":0}}"#);
}
