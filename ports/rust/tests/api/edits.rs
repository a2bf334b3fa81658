use std::sync::mpsc::TryRecvError;

use copse::{Error, Op, ROOT, Result, Strategy, Tree, invert};
use serde_json::{Value, json};

use crate::outline::{outline, tree};

fn after(given: &str, edit: impl FnOnce(&mut Tree) -> Result<()>) -> String {
    let mut tree = tree(given);
    edit(&mut tree).unwrap();
    outline(&tree)
}

fn refusal(edit: impl FnOnce(&mut Tree) -> Result<()>) -> Error {
    let mut tree = tree("a(b) c");
    let (before, events) = (tree.clone(), tree.subscribe());
    let error = edit(&mut tree).unwrap_err();
    assert_eq!(tree, before);
    assert_eq!(events.try_recv(), Err(TryRecvError::Empty));
    error
}

#[test]
fn moves_count_their_index_after_the_edit() {
    assert_eq!(after("a b c", |t| t.reposition("a", 1)), "b a c");
    assert_eq!(after("a b c", |t| t.move_before("a", "c")), "b a c");
    assert_eq!(after("a b c", |t| t.move_after("c", "a")), "a c b");
    assert_eq!(after("a(x) b(y)", |t| t.move_to("a", "b")), "b(y a(x))");
    assert_eq!(after("a(x) b", |t| t.move_to_index("x", ROOT, 99)), "a b x");
    assert_eq!(after("a b(c d) e", |t| t.move_to_gap(["e", "d", "b", "e"], ROOT, 0)), "b(c d) e a");
}

#[test]
fn each_strategy_deals_with_the_children() {
    assert_eq!(after("a(x y) b", |t| t.delete("x")), "a(y) b");
    assert_eq!(after("a(x y) b", |t| t.delete_with("a", Strategy::Cascade)), "b");
    assert_eq!(after("a(x y) b", |t| t.delete_with("a", Strategy::Reattach)), "b x y");
    assert_eq!(after("a(x y) b", |t| t.delete_with("a", Strategy::ReattachInPlace)), "x y b");
}

#[test]
fn the_root_is_fixed() {
    for error in [
        refusal(|t| t.set(ROOT, Value::Null)),
        refusal(|t| t.delete(ROOT)),
        refusal(|t| t.reposition(ROOT, 0)),
        refusal(|t| t.move_to(ROOT, "c")),
        refusal(|t| t.move_after("c", ROOT)),
        refusal(|t| t.move_to_gap([ROOT], ROOT, 0)),
    ] {
        assert_eq!(error.code(), "invalid_operation");
    }
    assert_eq!(refusal(|t| t.move_to(ROOT, "gone")).code(), "not_found");
}

#[test]
fn messages_name_the_ids_and_the_way_out() {
    assert_eq!(
        refusal(|t| t.move_to("a", "b")).to_string(),
        r#""a" cannot go under "b", which is in its own subtree; choose a parent outside it"#
    );
    assert_eq!(
        refusal(|t| t.create("a", ROOT, json!(u64::MAX))).to_string(),
        r#"a node already has the ID "a"; choose another, or set its data"#
    );
}

#[test]
fn a_failing_op_is_named_and_undoes_those_before_it() {
    let delete = |id: &str| Op::Delete { id: id.into(), strategy: Strategy::Cascade };
    let error = refusal(|t| t.apply([delete("a"), delete("b")]).map(drop));
    assert!(matches!(&error, Error::NotFound { id, op: Some(1), .. } if id == "b"));
    assert!(error.to_string().starts_with("ops[1] failed"));
}

#[test]
fn every_subscriber_gets_one_event_with_the_origin() {
    let mut tree = tree("a(x)");
    let (first, dropped, second) = (tree.subscribe(), tree.subscribe(), tree.subscribe());
    drop(dropped);
    tree.clone().delete("x").unwrap();
    let op = Op::Delete { id: "a".into(), strategy: Strategy::Reattach };
    tree.apply_with_origin([op], "sync").unwrap();
    drop(tree);

    let expected = json!([{ "origin": "sync", "changes": [
        { "op": "move", "id": "x", "parent": null, "index": 1, "from": { "parent": "a", "index": 0 } },
        { "op": "delete", "id": "a", "removed": [{ "id": "a", "parent": null, "index": 0, "data": null }] },
    ]}]);
    for events in [first, second] {
        assert_eq!(json!(events.iter().collect::<Vec<_>>()), expected);
    }
}

#[test]
fn undoing_a_create_spares_what_was_added_under_it() {
    let mut tree = Tree::new();
    let create = Op::Create { id: "a".into(), parent: None, index: None, data: () };
    let changes = tree.apply([create]).unwrap();
    tree.create("b", "a", ()).unwrap();
    assert_eq!(tree.apply(invert(&changes)).unwrap_err().code(), "has_children");
}
