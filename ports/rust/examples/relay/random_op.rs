//! A random change under `work` that the tree, as it is, will take.

use copse::{Node, Op, Strategy, Tree};
use fastrand::Rng;
use serde_json::{Value, json};

/// Every runtime picks from the same few IDs, so that their edits collide.
const IDS: [&str; 8] = ["n0", "n1", "n2", "n3", "n4", "n5", "n6", "n7"];

pub(crate) fn random_op(tree: &Tree, rng: &mut Rng) -> Op {
    let id = pick(rng, &IDS).to_owned();
    let node = tree.get(&id);
    let is_outside = |other: &Node| node.is_none_or(|node| !node.contains(*other));
    let others = IDS.iter().filter_map(|&other| tree.get(other)).filter(is_outside);
    let parents: Vec<_> = others.filter_map(Node::id).chain(["work"]).collect();
    let (parent, index) = (Some(pick(rng, &parents).to_owned()), Some(rng.usize(..4)));

    let Some(data) = node.and_then(Node::data) else {
        return Op::Create { id, parent, index, data: with_field(json!({}), rng) };
    };
    match rng.u8(..5) {
        0 | 1 => Op::Move { id, parent, index },
        2 | 3 => Op::Set { id, data: with_field(data.clone(), rng) },
        _ => Op::Delete { id, strategy: pick(rng, &[Strategy::Cascade, Strategy::Reattach]) },
    }
}

/// Sets a field to what runtimes tend to disagree on: the order of keys, astral text and doubles.
fn with_field(mut data: Value, rng: &mut Rng) -> Value {
    let values = [
        json!(0.1 + 0.2),
        json!(5e-324),
        json!(1e21),
        json!(1.0),
        json!("🦀\u{7f}"),
        json!({ "a": [] }),
    ];
    data[pick(rng, &["10", "9", "～", "🌳"])] = pick(rng, &values);
    data
}

fn pick<V: Clone>(rng: &mut Rng, items: &[V]) -> V {
    items[rng.usize(..items.len())].clone()
}
