use copse::{Op, ROOT, Tree};
use fastrand::Rng;
use serde_json::{Value, json};

use crate::outline::tree;

fn kinds(from: &str, to: &str) -> Vec<String> {
    let ops = json!(tree(from).diff(&tree(to)).unwrap());
    let kind = |op: &Value| format!("{} {}", op["op"], op["id"]).replace('"', "");
    ops.as_array().unwrap().iter().map(kind).collect()
}

fn random_tree(rng: &mut Rng, most: u8) -> Tree<u8> {
    let mut ids: Vec<_> = (0..most).map(|n| n.to_string()).collect();
    rng.shuffle(&mut ids);
    ids.truncate(rng.usize(..=ids.len()));
    let mut tree = Tree::new();
    for (count, id) in ids.iter().enumerate() {
        let parent = rng.choice(&ids[..count]).filter(|_| rng.bool()).map(String::as_str);
        tree.create(id, parent, rng.u8(..2)).unwrap();
    }
    tree
}

#[test]
fn a_diff_is_short() {
    assert_eq!(kinds("a(b c) d", "a(b c) d"), [""; 0]);
    assert_eq!(kinds("a(b c) d", "d(a(b c))"), ["move a"]);
    assert_eq!(kinds("a(b c) d", "d"), ["delete a"]);
    assert_eq!(kinds("a b c d", "b c d a"), ["move a"]);
    assert_eq!(kinds("a(b c)", "x(c)"), ["create x", "move c", "delete a"]);
}

#[test]
fn a_diff_compares_numbers_as_doubles() {
    let [mut from, mut to] = [Tree::new(), Tree::new()];
    from.create("a", ROOT, json!([1])).unwrap();
    to.create("a", ROOT, json!([1.0])).unwrap();
    assert_eq!(from.diff(&to).unwrap(), []);
    to.set("a", json!([true])).unwrap();
    assert_eq!(from.diff(&to).unwrap(), [Op::Set { id: "a".into(), data: json!([true]) }]);
}

#[test]
fn a_diff_turns_any_tree_into_any_other() {
    let mut rng = Rng::with_seed(1);
    for most in [3, 5, 8, 40].repeat(500) {
        let (mut from, to) = (random_tree(&mut rng, most), random_tree(&mut rng, most));
        from.apply(from.diff(&to).unwrap()).unwrap();
        assert_eq!(from, to);
    }
}

#[test]
fn a_deep_chain_is_diffed_without_recursion() {
    let mut chain = Tree::new();
    for depth in 0..100_000_u32 {
        chain
            .create(depth.to_string(), &depth.checked_sub(1).map(|it| it.to_string()), ())
            .unwrap();
    }
    assert_eq!(Tree::new().diff(&chain).unwrap().len(), 100_000);
    assert_eq!(chain.diff(&Tree::new()).unwrap().len(), 1);
}
