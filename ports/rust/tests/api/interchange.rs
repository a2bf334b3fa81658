//! The crate's own types as JSON, and data that looks like serde_json's private forms.
//!
//! Those forms come with its features `raw_value`, which the tests have, and `arbitrary_precision`:
//! `cargo test --features serde_json/arbitrary_precision --test api interchange`.

use copse::{Change, Event, Op, ROOT, Strategy, Tree};
use serde::Deserialize;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use crate::data::nested;
use crate::outline::tree;

#[test]
fn an_error_serializes_with_what_a_client_needs() {
    let op = Op::<Value>::Delete { id: "a".into(), strategy: Strategy::Refuse };
    let error = tree("a(b)").apply([op]).unwrap_err();
    let expected =
        json!({ "code": "has_children", "message": error.to_string(), "id": "a", "op": 0 });
    assert_eq!(json!(error), expected);

    let error = Tree::<Value>::from_json("[]").unwrap_err();
    let problem = json!({ "code": "schema", "path": "", "message": "expected an object" });
    assert_eq!(json!(error)["problems"], json!([problem]));
}

#[test]
fn events_and_changes_read_back() {
    let mut tree = tree("a(b) c");
    let events = tree.subscribe();
    let ops = [
        Op::Create { id: "d".into(), parent: None, index: None, data: json!({ "n": 0.5 }) },
        Op::Move { id: "c".into(), parent: Some("a".into()), index: None },
        Op::Set { id: "b".into(), data: nested(100) },
        Op::Delete { id: "a".into(), strategy: Strategy::Cascade },
    ];
    let changes = tree.apply_with_origin(&ops, "me").unwrap();
    let event = events.try_recv().unwrap();
    assert_eq!(serde_json::from_str::<Event>(&json!(event).to_string()).unwrap(), event);
    assert_eq!(Vec::<Change>::deserialize(json!(changes)).unwrap(), changes);

    let error =
        Change::<Value>::deserialize(json!({ "op": "set", "id": "a", "data": 1 })).unwrap_err();
    assert!(error.to_string().contains(r#""previous" is missing"#), "{error}");
}

#[test]
fn numbers_are_numbers_whatever_form_serde_json_gives_them() {
    let text = r#"{"a":{"id":"a","parent":null,"data":[0.5,-3,{"$":"1"}],"index":0}}"#;
    assert_eq!(serde_json::from_str::<Tree>(text).unwrap().to_json().unwrap(), text);

    let mut tree = Tree::new();
    tree.create("deepest", ROOT, nested(100)).unwrap();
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
    let text = format!(r#"{{"a":{{"id":"a","parent":null,"data":{{"{key}":"1"}},"index":0}}}}"#);
    assert_eq!(Tree::<Value>::from_json(&text).unwrap().to_json().unwrap(), text);
}

#[test]
fn strings_are_read_wherever_an_escape_or_a_fault_falls() {
    let document =
        |string: &str| format!(r#"{{"{string}":{{"index":0,"parent":null,"id":"{string}"}}}}"#);
    for length in 0..20 {
        let start = "x".repeat(length);
        for (spelling, id) in
            [("", ""), (r#"\"!"#, "\"!"), (r"\\", "\\"), ("é #\u{7f}", "é #\u{7f}")]
        {
            let tree = Tree::<()>::from_json(document(&(start.clone() + spelling))).unwrap();
            assert!(tree.has(&(start.clone() + id)));
        }
        let error = Tree::<()>::from_json(document(&(start + "\u{1f}"))).unwrap_err();
        assert_eq!(error.problems()[0].code.as_str(), "syntax");
    }
}
