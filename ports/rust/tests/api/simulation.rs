//! Seeded writers crowd one tiny tree, over links that break, while both sides restart.

use std::collections::{BTreeSet, VecDeque};
use std::sync::mpsc::Receiver;

use copse::sync::{Hub, HubOptions, Link, Refused, Replica, Status};
use copse::{Change, Event, Node, Op, ROOT, Strategy, Tree};
use fastrand::Rng;
use serde_json::{Value, json};

use crate::sync::meet;

struct Writer {
    replica: Replica,
    link: Option<Link>,
    up: VecDeque<String>,
    down: VecDeque<String>,
    /// A tree that follows the replica by its events alone. Without one it has no subscriber.
    mirror: Option<(Tree, Receiver<Event>)>,
}

impl Writer {
    fn new(mut replica: Replica, is_watched: bool) -> Self {
        let mirror = is_watched.then(|| (replica.tree().clone(), replica.subscribe()));
        Self { replica, link: None, up: VecDeque::new(), down: VecDeque::new(), mirror }
    }

    fn check_mirror(&mut self) {
        let Some((mirror, events)) = &mut self.mirror else { return };
        for event in events.try_iter() {
            let before = mirror.clone();
            assert_eq!(mirror.apply(&event.changes).unwrap(), event.changes);
            assert_ne!(*mirror, before);
        }
        assert_eq!(mirror, self.replica.tree());
    }
}

fn random_op(rng: &mut Rng) -> Op {
    let (id, index) = (rng.u8(..4).to_string(), Some(rng.usize(..3)));
    let parent = Some(if rng.bool() { "work".into() } else { rng.u8(..4).to_string() });
    let data = json!({ rng.char('a'..='b').to_string(): rng.u8(..2) });
    match rng.u8(..8) {
        0..3 => Op::Create { id, parent, index, data },
        3..5 => Op::Move { id, parent, index },
        5 => Op::Set { id, data },
        6 => Op::Delete { id, strategy: Strategy::Cascade },
        _ => Op::Delete { id, strategy: Strategy::ReattachInPlace },
    }
}

fn receipt_of(refused: Refused) -> String {
    assert!(!refused.may_have_landed, "the hub forgets nothing here");
    let Some(Change::Create { id, .. }) = refused.changes.last() else { panic!("{refused:?}") };
    id.clone()
}

fn simulate(seed: u64) -> usize {
    let mut rng = Rng::with_seed(seed);
    let options = HubOptions::default().log_limit(rng.usize(..6));
    let mut tree = Tree::new();
    tree.create("work", ROOT, Value::Null).unwrap();
    tree.create("receipts", ROOT, Value::Null).unwrap();
    let mut hub = Hub::with_options(tree, options.clone()).unwrap();
    let (mut saved, mut log) = (hub.save().unwrap(), Vec::new());
    let mut writers =
        [true, true, false].map(|it| Writer::new(Replica::new(Tree::new()).unwrap(), it));
    let (mut made, mut refused) = (BTreeSet::new(), Vec::new());

    for step in 0..400 {
        let writer = &mut writers[rng.usize(..3)];
        match (rng.u8(..100), writer.link) {
            (0, _) => {
                hub = Hub::restore(&saved, &log, options.clone()).unwrap();
                writers.iter_mut().for_each(|writer| writer.link = None);
            }
            (1, _) => saved = hub.save().unwrap(),
            (2, _) => {
                let replica = Replica::restore(&writer.replica.save().unwrap()).unwrap();
                assert_eq!(replica.tree(), writer.replica.tree());
                *writer = Writer::new(replica, writer.mirror.is_some());
            }
            (3..40, _) => {
                let (op, receipt) = (random_op(&mut rng), format!("r{step}"));
                let edit = writer.replica.edit(|tree| {
                    tree.apply([op])?;
                    tree.create(&receipt, "receipts", Value::Null)
                });
                made.extend(edit.ok().map(|()| receipt));
            }
            (40..44, _) | (_, None) => {
                (writer.link, writer.up, writer.down) = (Some(hub.connect()), [].into(), [].into());
                writer.replica.connect();
            }
            (44..72, Some(link)) => {
                writer.up.pop_front().iter().for_each(|it| hub.receive(link, it))
            }
            _ => {
                let received =
                    writer.down.pop_front().map(|it| writer.replica.receive(&it).unwrap());
                refused.extend(received.into_iter().flat_map(|it| it.refused).map(receipt_of));
            }
        }
        log.extend(hub.new_entries().map(|(_, text)| text.to_owned()));
        let messages = hub.flush();
        for writer in &mut writers {
            let own = messages.iter().filter(|(link, _)| Some(*link) == writer.link);
            writer.down.extend(own.map(|(_, text)| text.clone()));
            writer.up.extend(writer.replica.flush());
            writer.check_mirror();
        }
    }

    for writer in [0, 1, 2, 0, 1] {
        refused.extend(meet(&mut hub, &mut writers[writer].replica).into_iter().map(receipt_of));
    }
    for writer in &mut writers {
        writer.check_mirror();
        assert_eq!((writer.replica.pending_count(), writer.replica.status()), (0, Status::Offline));
        assert_eq!(writer.replica.tree(), hub.tree(), "seed {seed}");
    }
    let landed = hub.tree().node("receipts").unwrap().children().filter_map(Node::id);
    let mut answered: Vec<_> = landed.chain(refused.iter().map(String::as_str)).collect();
    answered.sort_unstable();
    assert_eq!(answered, Vec::from_iter(&made), "seed {seed}");
    assert_eq!(hub.version(), made.len() as u64, "seed {seed}");
    refused.len()
}

#[test]
fn every_edit_lands_once_or_comes_back_and_all_end_with_one_tree() {
    let refusals: usize = (0..60).map(simulate).sum();
    assert!(refusals > 100, "the writers hardly collided: {refusals}");
}
