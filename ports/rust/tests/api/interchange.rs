//! The crate's own types as JSON, and the strings in a document's text.

use copse::{Change, Event, Op, Strategy, Tree};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::data::nested;
use crate::outline::tree;

#[test]
fn an_error_serializes_with_what_a_client_needs() {
    let op = Op::<Value>::Delete { id: "a".into(), strategy: Strategy::Refuse };
    let error = tree("a(b)").apply([op]).unwrap_err();
    let expected =
        json!({ "code": "has_children", "message": error.to_string(), "id": "a", "opIndex": 0 });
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
