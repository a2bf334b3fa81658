use copse::{ROOT, Tree};
use serde_json::json;

use crate::outline::tree;

#[test]
fn a_print_quotes_odd_ids_and_a_node_prints_its_subtree() {
    let mut tree = tree("a(b(c) d) e");
    tree.create("x\ny", "d", json!({ "n": 1 })).unwrap();
    let expected = ["a", "├── b", "│   └── c", "└── d", r#"    └── "x\ny" {"n":1}"#];
    assert_eq!(tree.node("a").unwrap().to_string(), expected.join("\n"));
}

#[test]
fn a_deep_node_prints_its_depth_in_place_of_more_indentation() {
    let mut chain = Tree::new();
    chain.create("1", ROOT, ()).unwrap();
    for depth in 2..=20_000 {
        chain.create(depth.to_string(), &(depth - 1).to_string(), ()).unwrap();
    }
    let expected = " ".repeat(128) + "(depth 20000) └── 20000";
    assert_eq!(chain.to_string().lines().last(), Some(&*expected));
}
