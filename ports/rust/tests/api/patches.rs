use copse::{Digest, Error, Op, Patch, ROOT, Strategy, Tree};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::data::nested;
use crate::documents::problems;
use crate::outline::{outline, tree};

const EMPTY: &str = "44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a";

#[test]
fn a_digest_is_the_hash_of_the_canonical_document() {
    assert_eq!(tree("").digest().unwrap().to_string(), EMPTY);

    // From `sha256sum`, given this on one line:
    // {"🌳":{"data":{"🌳":[1,0,1e+21,100000000000000000000,1.5e-7],"～":"\u001f\n"},
    // "id":"🌳","index":1,"parent":null},"～":{"data":null,"id":"～","index":0,"parent":null}}
    let expected = "0e4a479b44200cf1fe1b53d2c7edfa32ceceb260ba43c6ad0032521c2e7bd2e9";
    let mut tree = tree("～");
    let data = json!({ "～": "\u{1f}\n", "🌳": [1.0, -0.0, 1e21, 1e20, 1.5e-7] });
    tree.create("🌳", ROOT, data).unwrap();
    assert_eq!(tree.digest(), expected.parse());
}

#[test]
fn a_digest_parses_only_from_64_lower_case_hex_digits() {
    for bad in ["", &EMPTY[1..], &EMPTY.to_uppercase(), &EMPTY.repeat(2), &"é".repeat(32)] {
        assert_eq!(bad.parse::<Digest>().unwrap_err().code(), "invalid_argument");
    }
    assert_eq!(serde_json::from_value::<Digest>(json!(EMPTY)).ok(), EMPTY.parse().ok());
}

#[test]
fn a_patch_is_written_and_read_back() {
    let patch = Patch::new([
        Op::Create { id: "a".into(), parent: None, index: None, data: 1 },
        Op::Move { id: "a".into(), parent: Some("b".into()), index: Some(2) },
        Op::Set { id: "a".into(), data: 2 },
        Op::Delete { id: "a".into(), strategy: Strategy::ReattachInPlace },
    ])
    .with_base(EMPTY.parse().unwrap());
    let expected = json!({ "base": EMPTY, "ops": [
        { "op": "create", "id": "a", "parent": null, "data": 1 },
        { "op": "move", "id": "a", "parent": "b", "index": 2 },
        { "op": "set", "id": "a", "data": 2 },
        { "op": "delete", "id": "a", "strategy": "reattach", "inPlace": true },
    ]});
    assert_eq!(json!(patch), expected);
    assert_eq!(Patch::from_json(patch.to_json().unwrap()).as_ref(), Ok(&patch));
    assert_eq!(Vec::<Op<i32>>::deserialize(&expected["ops"]).unwrap(), patch.ops);
    assert_eq!(Patch::<i32>::deserialize(expected).unwrap(), patch);
}

#[test]
fn extreme_indexes_are_clamped_on_the_way() {
    let mut tree = tree("a b c");
    let last = Op::<Value>::Move { id: "a".into(), parent: None, index: Some(usize::MAX) };
    let first = r#"{"ops":[{"op":"move","id":"c","parent":null,"index":-1e30}]}"#;
    for text in [&Patch::<Value>::new([last]).to_json().unwrap(), first] {
        tree.apply_patch(Patch::from_json(text).unwrap()).unwrap();
    }
    assert_eq!(outline(&tree), "c b a");
}

#[test]
fn a_stale_base_is_a_conflict() {
    let mut tree = tree("a");
    let patch = Patch::from_json(json!({ "base": EMPTY, "ops": [] }).to_string()).unwrap();
    let Err(Error::Conflict { base, digest, .. }) = tree.apply_patch(patch) else {
        panic!("expected a conflict");
    };
    assert_eq!((Ok(base), Ok(digest)), (EMPTY.parse(), tree.digest()));
}

#[test]
fn malformed_ops_are_refused_with_their_paths() {
    let ops = json!([
        { "op": "copy" },
        { "op": "move", "id": "a", "parent": null, "index": 0.5 },
        { "op": "set", "id": "a" },
        { "op": "delete", "id": "a", "force": true },
    ]);
    let error = Patch::<Value>::from_json(json!({ "ops": ops }).to_string()).unwrap_err();
    assert_eq!(
        problems(&error),
        ["schema /ops/0/op", "schema /ops/1/index", "schema /ops/2", "schema /ops/3/force"]
    );
    for op in ops.as_array().unwrap() {
        assert_eq!(Op::<Value>::try_from(op.clone()).unwrap_err().code(), "invalid_argument");
    }
}

#[test]
fn deep_data_is_over_a_limit_in_a_patch_and_invalid_in_an_op() {
    let op = Op::Set { id: "a".into(), data: nested(101) };
    assert_eq!(tree("a").apply([op.clone()]).unwrap_err().code(), "invalid_data");
    assert_eq!(tree("a").apply_patch(Patch::new([op])).unwrap_err().code(), "limit_exceeded");
}

#[test]
fn a_change_with_the_deepest_data_reads_as_an_op() {
    let mut here = tree("a");
    here.set("a", nested(100)).unwrap();
    let mut there = here.clone();
    let changes = here.apply([Op::Delete { id: "a".into(), strategy: Strategy::Cascade }]).unwrap();
    there.apply_patch(Patch::from_json(json!({ "ops": changes }).to_string()).unwrap()).unwrap();
    assert_eq!(there, Tree::new());
}
