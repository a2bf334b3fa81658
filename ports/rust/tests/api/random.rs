//! Seeded random edits, compared with the naive model.

use copse::{Node, Op, Patch, Strategy, Tree, invert};
use fastrand::Rng;
use serde_json::json;

use crate::model::Model;

fn id(rng: &mut Rng) -> String {
    rng.u8(..24).to_string()
}

fn parent(rng: &mut Rng) -> Option<String> {
    (rng.u8(..4) > 0).then(|| id(rng))
}

fn op(rng: &mut Rng) -> Op<u32> {
    use Strategy::{Cascade, Reattach, ReattachInPlace, Refuse};
    let (id, parent, data) = (id(rng), parent(rng), rng.u32(..));
    let index = rng.bool().then(|| rng.usize(..8));
    match rng.usize(..20) {
        n @ 0..4 => Op::Delete { id, strategy: [Refuse, Cascade, Reattach, ReattachInPlace][n] },
        4..7 => Op::Move { id, parent, index },
        7 => Op::Set { id, data },
        _ => Op::Create { id, parent, index, data },
    }
}

/// Makes one random call on the model and on each tree.
fn step(rng: &mut Rng, model: &mut Model, trees: [&mut Tree<u32>; 2]) {
    let ops: Vec<_> = (0..rng.usize(1..4)).map(|_| op(rng)).collect();
    let ids: Vec<_> = (0..rng.usize(..5)).map(|_| id(rng)).collect();
    let (node, other, parent, gap) = (id(rng), id(rng), parent(rng), rng.usize(..8));
    let (expected, outcomes) = match rng.u8(..10) {
        0 => (model.move_beside(&node, &other, 0), trees.map(|t| t.move_before(&node, &other))),
        1 => (model.move_beside(&node, &other, 1), trees.map(|t| t.move_after(&node, &other))),
        2 | 3 => (
            model.move_to_gap(&ids, &parent, gap),
            trees.map(|t| t.move_to_gap(&ids, &parent, gap)),
        ),
        _ => (model.apply(&ops), trees.map(|t| t.apply(ops.clone()).map(drop))),
    };
    for outcome in outcomes {
        assert_eq!(outcome.map_err(|error| error.code()), expected);
    }
}

#[test]
fn edits_match_the_model_and_their_changes_replay_and_undo() {
    for seed in 0..30 {
        let mut rng = Rng::with_seed(seed);
        let mut model = Model::default();
        let [mut tree, mut unwatched, mut replica] = [Tree::new(), Tree::new(), Tree::new()];
        let events = tree.subscribe();
        for _ in 0..400 {
            let before = tree.clone();
            step(&mut rng, &mut model, [&mut tree, &mut unwatched]);
            assert_eq!(json!(tree), model.document(), "seed {seed}");
            assert!(tree.iter().filter_map(Node::id).eq(&model.descendants(&None)));
            assert_eq!(unwatched, tree);

            let Ok(event) = events.try_recv() else {
                assert_eq!(tree, before);
                continue;
            };
            assert!(events.try_recv().is_err());
            let text = json!({ "ops": event.changes }).to_string();
            replica.apply_patch(Patch::from_json(text).unwrap()).unwrap();
            assert_eq!(replica, tree);

            let mut undone = tree.clone();
            undone.apply(invert(&event.changes)).unwrap();
            assert_eq!(undone, before);
        }
        assert_eq!(Tree::from_json(model.document().to_string()), Ok(tree));
    }
}
