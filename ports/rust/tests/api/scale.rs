//! Trees on which recursion would overflow the stack, and quadratic work would not finish.

use copse::{Node, Op, Order, ROOT, Strategy, Tree};

const DEPTH: usize = 1_000_000;
const WIDTH: usize = 100_000;

fn chain() -> Tree<()> {
    let mut tree = Tree::new();
    let mut parent = None;
    for id in (0..DEPTH).map(|n| n.to_string()) {
        tree.create(&id, &parent, ()).unwrap();
        parent = Some(id);
    }
    tree
}

#[test]
fn a_chain_of_a_million_is_walked_copied_and_edited() {
    let mut tree = chain();
    assert_eq!(tree.node("999999").unwrap().depth(), DEPTH);
    for order in [Order::DepthFirst, Order::BreadthFirst, Order::PostOrder] {
        assert_eq!(tree.root().descendants(order).count(), DEPTH);
    }
    assert!(format!("{tree:?}").ends_with(r#"parent: Some("999998"), data: () }]"#));
    assert_eq!(tree.move_to("0", "999999").unwrap_err().code(), "invalid_operation");

    let copy = tree.clone();
    let cascade = || Op::Delete { id: "0".into(), strategy: Strategy::Cascade };
    assert_eq!(tree.apply([cascade(), cascade()]).unwrap_err().op(), Some(1));
    assert!(tree == copy);

    tree.move_to_gap(["999999", "500000"], ROOT, 0).unwrap();
    tree.delete_with("0", Strategy::Cascade).unwrap();
    assert_eq!(tree.size(), DEPTH / 2 + 1);
}

#[test]
fn a_chain_of_a_million_is_saved_and_loaded() {
    let tree = chain();
    let copy = Tree::from_json(tree.to_json().unwrap()).unwrap();
    assert!(copy == tree);
    assert!(copy.digest().is_ok());
}

#[test]
fn many_siblings_are_edited_one_at_a_time() {
    let ids: Vec<String> = (0..WIDTH).map(|n| n.to_string()).collect();
    let mut tree = Tree::new();
    tree.create("top", ROOT, ()).unwrap();
    for id in &ids {
        tree.create_at(id, "top", 0, ()).unwrap();
    }
    for (index, id) in ids.iter().enumerate() {
        tree.reposition(id, index).unwrap();
    }
    tree.delete_with("top", Strategy::ReattachInPlace).unwrap();
    tree.move_to_gap(ids.iter().step_by(2), ROOT, WIDTH).unwrap();

    let odd_then_even = ids.iter().skip(1).step_by(2).chain(ids.iter().step_by(2));
    assert!(tree.root().children().filter_map(Node::id).eq(odd_then_even));
    assert!(Tree::from_json(tree.to_json().unwrap()).unwrap() == tree);
    for id in &ids {
        tree.delete(id).unwrap();
    }
    assert_eq!(tree.size(), 1);
}
