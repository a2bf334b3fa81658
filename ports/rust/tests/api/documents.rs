use copse::{Error, Patch, Tree};
use serde_json::{Value, json};

use crate::data::nested;
use crate::outline::{outline, tree};

fn with_data(data: &str) -> String {
    format!(r#"{{"a":{{"id":"a","parent":null,"index":0,"data":{data}}}}}"#)
}

fn refusal(text: impl AsRef<[u8]>) -> Error {
    Tree::<Value>::from_json(text).unwrap_err()
}

pub(crate) fn problems(error: &Error) -> Vec<String> {
    error.problems().iter().map(|p| format!("{} {}", p.code.as_str(), p.path)).collect()
}

#[test]
fn records_are_written_depth_first() {
    let tree = tree("b(c) a");
    let expected = concat!(
        r#"{"b":{"id":"b","parent":null,"data":null,"index":0},"#,
        r#""c":{"id":"c","parent":"b","data":null,"index":0},"#,
        r#""a":{"id":"a","parent":null,"data":null,"index":1}}"#,
    );
    assert_eq!(tree.to_json().unwrap(), expected);
    assert_eq!(serde_json::to_string(&tree).unwrap(), expected);
}

#[test]
fn siblings_sort_by_index_and_then_by_utf16() {
    let text = r#"{
        "x": { "id": "x", "parent": "z", "index": 7 },
        "～": { "id": "～", "parent": null, "index": -0.0 },
        "🌳": { "id": "\ud83c\udf33", "parent": null, "index": 0 },
        "z": { "id": "z", "parent": null, "index": -1.5 }
    }"#;
    assert_eq!(outline(&Tree::from_json(text).unwrap()), "z(x) 🌳 ～");
}

#[test]
fn every_problem_is_listed_with_its_path() {
    let error = refusal(
        r#"{
        "a/~": { "id": "other", "parent": null, "index": 0, "colour": 1 },
        "b": { "id": "b", "parent": "gone", "index": "0" },
        "c": { "id": "c", "parent": "d", "index": 0, "data": [{ "k": 1, "k": 2 }] },
        "d": { "id": "d", "parent": "c", "index": 0, "data": ["-1\"2\\", 9007199254740993] },
        "e": [],
        "f": { "id": "f", "parent": "e", "index": 0 },
        "\u0066": null
    }"#,
    );
    assert_eq!(error.code(), "invalid_document");
    assert_eq!(
        problems(&error),
        [
            "schema /a~1~0/colour",
            "id_mismatch /a~1~0/id",
            "schema /b/index",
            "duplicate_id /c/data/0/k",
            "unsafe_number /d/data/1",
            "schema /e",
            "duplicate_id /f",
            "missing_parent /b/parent",
            "cycle /c/parent",
        ]
    );
}

#[test]
fn the_list_of_problems_is_capped() {
    let document: Value = (0..500).map(|n| (n.to_string(), n)).collect();
    let error = refusal(document.to_string());
    assert_eq!(error.problems().len(), 100);
    assert!(error.to_string().ends_with("(and at least 99 more)"));
}

#[test]
fn a_message_escapes_the_control_characters_in_a_path() {
    assert_eq!(refusal(r#"{"a\n\u001b":1}"#).to_string(), r#"at "/a\n\u{1b}": expected an object"#);
}

#[test]
fn an_integer_is_safe_if_it_is_written_back_the_same() {
    for safe in ["9007199254740994", "18446744073709552000", "18446744073709551616.0", "1e-400"] {
        assert!(Tree::<f64>::from_json(with_data(safe)).is_ok(), "{safe}");
    }
    for not in ["-9007199254740993", "18446744073709551616", "1e999", &"9".repeat(400)] {
        assert_eq!(problems(&refusal(with_data(not))), ["unsafe_number /a/data"]);
    }
}

#[test]
fn limits_have_their_own_error() {
    assert_eq!(refusal(with_data(&nested(101).to_string())).code(), "limit_exceeded");
    assert_eq!(refusal("[".repeat(1_000_000)).code(), "limit_exceeded");
    assert!(Tree::<()>::from_json_with_limit("{}", 2).is_ok());
    assert_eq!(Tree::<()>::from_json_with_limit("{} ", 2).unwrap_err().code(), "limit_exceeded");
}

#[test]
fn a_limit_comes_before_other_problems() {
    let deep = json!({ "id": "b", "parent": null, "index": 0, "data": nested(101) });
    let error = refusal(json!({ "a": null, "b": deep }).to_string());
    assert_eq!(error.code(), "limit_exceeded");
    assert_eq!(problems(&error), ["limit_exceeded /b/data", "schema /a"]);
}

#[test]
fn marked_encodings_are_read_and_others_refused() {
    let tree = tree("é(🌳)");
    let marked = format!("\u{feff}{}", tree.to_json().unwrap());
    let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [marked.as_bytes(), &little, &big] {
        assert_eq!(Tree::from_json(bytes).as_ref(), Ok(&tree));
    }
    for bytes in [&little[2..], &big[..big.len() - 1], b"{\n\"caf\xe9\":1}"] {
        assert!(refusal(bytes).to_string().ends_with("as UTF-8"));
    }
}

#[test]
fn data_must_fit_the_type() {
    let error = Tree::<u8>::from_json(with_data("256")).unwrap_err();
    assert_eq!(problems(&error), ["schema /a/data"]);
}

#[test]
fn deserialize_validates_too() {
    let read = |text: &str| serde_json::from_str::<Vec<Tree>>(&format!("[{text}]"));
    assert_eq!(read(&with_data("null")).unwrap(), [tree("a")]);
    for bad in [with_data(r#"{"k":1,"k":1}"#), with_data("9007199254740993"), "[]".into()] {
        assert!(read(&bad).is_err(), "{bad}");
    }
    let cycle = json!({ "a": { "id": "a", "parent": "a", "index": 0 } });
    let error = serde_json::from_value::<Tree>(cycle).unwrap_err();
    assert!(error.to_string().contains("its own ancestor"));
}

#[test]
fn damaged_text_is_refused_or_read_as_serde_json_reads_it() {
    let document = with_data(r#"["é\"1\\", -1.5e3, {"2": 30}, true]"#);
    let patch = r#"{"ops":[{"op":"create","id":"é","parent":null,"index":-1,"data":[1e2]}]}"#;
    let mut rng = fastrand::Rng::with_seed(1);
    let mut damage = |text: &str| {
        let mut bytes = text.as_bytes().to_vec();
        for _ in 0..rng.usize(1..3) {
            let at = rng.usize(..bytes.len());
            let byte = rng.choice(b"\"\\{}[],:-+.e019 \xff\0").copied().filter(|_| rng.bool());
            bytes.splice(at..at + rng.usize(..2), byte);
        }
        bytes
    };
    for _ in 0..10_000 {
        let bytes = damage(&document);
        match Tree::<Value>::from_json(&bytes) {
            Ok(tree) => {
                let plain: Value = serde_json::from_slice(&bytes).unwrap();
                let mut expected = tree.clone();
                expected.set("a", plain["a"]["data"].clone()).unwrap();
                assert_eq!(tree.digest(), expected.digest());
            }
            Err(error) => assert!(!error.problems().is_empty()),
        }
        match Patch::<Value>::from_json(damage(patch)) {
            Ok(patch) => assert_eq!(patch.ops.len(), 1),
            Err(error) => assert!(!error.problems().is_empty()),
        }
    }
}
