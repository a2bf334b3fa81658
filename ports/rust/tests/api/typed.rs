//! Typed data beside JSON that its type would write differently.

use std::collections::{BTreeSet, HashSet};

use copse::{Change, Event, Op, Patch, Strategy, Tree, invert};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Item {
    pub(crate) title: String,
    pub(crate) due: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Rich {
    #[serde(alias = "name")]
    title: String,
    ratio: f32,
    tags: HashSet<String>,
    sorted: BTreeSet<u8>,
    kind: Kind,
    items: Vec<Item>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
enum Kind {
    Task,
    #[default]
    #[serde(other)]
    Other,
}

fn document(data: &Value) -> String {
    json!({ "a": { "id": "a", "parent": null, "index": 0, "data": data } }).to_string()
}

fn load<T: DeserializeOwned>(data: &Value) -> Tree<T> {
    Tree::from_json(document(data)).unwrap()
}

#[track_caller]
fn assert_holds<T: Serialize>(tree: &Tree<T>, data: &Value) {
    let written: Value = serde_json::from_str(&tree.to_json().unwrap()).unwrap();
    assert_eq!(&written["a"]["data"], data);
    assert_eq!(json!(tree), written);
    assert_eq!(tree.digest(), load::<Value>(data).digest());
}

fn red() -> Value {
    json!({ "title": "x", "colour": "red" })
}

fn rich() -> Value {
    json!({
        "name": "x",
        "ratio": 0.123_456_789_012,
        "tags": ["d", "b", "a", "c", "b"],
        "sorted": [3, 1, 2],
        "kind": "Meeting",
        "items": [{ "title": "p", "colour": "red" }, { "title": "q", "size": 2 }],
    })
}

fn with(mut data: Value, field: &str, value: Value) -> Value {
    data[field] = value;
    data
}

#[test]
fn loading_and_saving_neither_drops_nor_adds_a_field() {
    assert_holds(&load::<Item>(&red()), &red());
    assert_holds(&load::<Rich>(&rich()), &rich());
    assert_holds(&load::<Rich>(&json!({})), &json!({}));
    assert_holds(&serde_json::from_str::<Tree<Rich>>(&document(&rich())).unwrap(), &rich());
}

#[test]
fn a_set_writes_only_the_fields_that_it_changed() {
    let mut tree = load::<Item>(&red());
    tree.set("a", Item { title: "y".into(), due: None }).unwrap();
    assert_holds(&tree, &json!({ "title": "y", "colour": "red" }));
    tree.update("a", |item| item.due = Some("May".into())).unwrap();
    assert_holds(&tree, &json!({ "title": "y", "colour": "red", "due": "May" }));
}

#[test]
fn a_set_leaves_floats_sets_and_enums_as_they_came() {
    let after = |change: fn(&mut Rich)| {
        let mut tree = load(&rich());
        tree.update("a", change).unwrap();
        tree
    };
    assert_holds(&after(|_| ()), &rich());
    assert_holds(&after(|it| it.kind = Kind::Task), &with(rich(), "kind", json!("Task")));
    assert_holds(&after(|it| it.ratio = 0.1), &with(rich(), "ratio", json!(0.1)));
    assert_holds(&after(|it| it.tags = it.tags.drain().collect()), &rich());
    assert_holds(&after(|it| it.sorted = [1, 4].into()), &with(rich(), "sorted", json!([1, 4])));

    let items = json!([{ "title": "q", "size": 2 }, { "title": "p", "colour": "red" }]);
    assert_holds(&after(|it| it.items.reverse()), &with(rich(), "items", items));
    let items = json!([{ "title": "p", "colour": "red" }, { "title": "r", "size": 2 }]);
    assert_holds(&after(|it| it.items[1].title = "r".into()), &with(rich(), "items", items));
}

#[test]
fn a_set_that_is_built_anew_is_no_change_but_a_list_in_a_new_order_is() {
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    struct Graph {
        set: HashSet<u8>,
        list: Vec<u8>,
        edges: HashSet<(u8, u8)>,
    }
    let graph = |list: [u8; 2], edge| Graph {
        set: [2, 1].into(),
        list: list.into(),
        edges: [(3, 4), edge].into(),
    };
    let data = json!({ "set": [1, 2], "list": [1, 2], "edges": [[1, 2], [3, 4]] });
    // Each `HashSet` draws its own order.
    for _ in 0..50 {
        let mut tree = load(&data);
        tree.set("a", graph([1, 2], (1, 2))).unwrap();
        assert_holds(&tree, &data);

        tree.set("a", graph([2, 1], (2, 1))).unwrap();
        let written = tree.node("a").unwrap().json().unwrap();
        assert_eq!(written["set"], json!([1, 2]));
        assert_eq!(Graph::deserialize(written).unwrap(), graph([2, 1], (2, 1)));
    }
}

#[test]
fn a_field_that_came_under_an_alias_is_not_written_twice() {
    let mut tree = load::<Rich>(&json!({ "name": "x", "colour": "red" }));
    tree.update("a", |it| it.title = "y".into()).unwrap();
    assert_holds(&tree, &json!({ "title": "y", "colour": "red" }));
}

#[test]
fn whatever_is_set_reads_back_the_same() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..100 {
        let mut tree = load::<Rich>(&with(rich(), "colour", json!("red")));
        for _ in 0..6 {
            let (word, number) = (rng.char('a'..='e').to_string(), rng.u8(..5));
            let change = |it: &mut Rich| match rng.u8(..7) {
                0 => it.title = word,
                1 => it.tags = &it.tags ^ &[word].into(),
                2 => it.sorted = &it.sorted ^ &[number].into(),
                3 => it.items.insert(0, Item { title: word, due: None }),
                4 => it.items.truncate(number.into()),
                5 => it.items.iter_mut().for_each(|item| item.due = Some(word.clone())),
                _ => rng.shuffle(&mut it.items),
            };
            tree.update("a", change).unwrap();
            assert_eq!(Tree::from_json(tree.to_json().unwrap()).as_ref(), Ok(&tree));
            assert_eq!(tree.node("a").unwrap().json().unwrap()["colour"], "red");
        }
    }
}

#[test]
fn changes_carry_unknown_fields_to_other_trees_and_back() {
    let (mut tree, mut typed, mut plain) =
        (load(&red()), load::<Item>(&red()), load::<Value>(&red()));
    let events = tree.subscribe();
    tree.update("a", |item: &mut Item| item.title = "y".into()).unwrap();
    let event = events.try_recv().unwrap();
    let edited = json!({ "title": "y", "colour": "red" });
    let set = json!({ "op": "set", "id": "a", "data": edited, "previous": red() });
    assert_eq!(json!(event), json!({ "changes": [set], "origin": null }));

    typed.apply(&event.changes).unwrap();
    assert_holds(&typed, &edited);
    let text = Patch::new(&event.changes).to_json().unwrap();
    plain.apply_patch(Patch::from_json(text).unwrap()).unwrap();
    assert_holds(&plain, &edited);

    let deleted = tree.apply([Op::Delete { id: "a".into(), strategy: Strategy::Refuse }]).unwrap();
    tree.apply(invert(&deleted)).unwrap();
    assert_holds(&tree, &edited);
    tree.apply(invert(&event.changes)).unwrap();
    assert_holds(&tree, &red());
}

#[test]
fn a_set_from_elsewhere_replaces_the_json_whole() {
    let data = json!({ "title": "x", "size": 2 });
    let set = json!({ "op": "set", "id": "a", "data": data, "previous": red() });
    let [mut by_patch, mut by_event, mut by_diff] = [(); 3].map(|()| load::<Item>(&red()));

    by_patch.apply_patch(Patch::from_json(json!({ "ops": [set] }).to_string()).unwrap()).unwrap();
    let event: Event<Item> = serde_json::from_value(json!({ "changes": [set] })).unwrap();
    by_event.apply(event.changes).unwrap();
    by_diff.apply(by_diff.diff(&load(&data)).unwrap()).unwrap();
    for tree in [by_patch, by_event, by_diff] {
        assert_holds(&tree, &data);
    }
}

#[test]
fn a_failed_batch_puts_unknown_fields_back() {
    let mut tree = load::<Item>(&red());
    let delete = Op::<Item>::Delete { id: "a".into(), strategy: Strategy::Refuse };
    assert_eq!(tree.apply([&delete, &delete]).unwrap_err().op(), Some(1));
    assert_holds(&tree, &red());
}

#[test]
fn data_that_its_type_writes_alike_needs_no_extra_change() {
    let mut tree = load::<Item>(&json!({ "due": null, "title": "x" }));
    let (previous, data) =
        (Item { title: "x".into(), due: None }, Item { title: "y".into(), due: None });
    let changes = tree.apply([Op::Set { id: "a".into(), data: data.clone() }]).unwrap();
    assert_eq!(changes, [Change::Set { id: "a".into(), data, previous }]);
}

#[test]
fn an_op_that_is_edited_after_reading_applies_as_edited() {
    let data = json!({ "title": "x", "size": 2 });
    let text = json!({ "ops": [{ "op": "set", "id": "a", "data": data }] }).to_string();
    let mut patch = Patch::<Item>::from_json(text).unwrap();
    let Op::Set { data, .. } = &mut patch.ops[0] else { panic!("expected a set") };
    data.title = "y".into();
    let mut tree = load::<Item>(&red());
    tree.apply_patch(patch).unwrap();
    assert_holds(&tree, &json!({ "title": "y", "size": 2 }));
}
