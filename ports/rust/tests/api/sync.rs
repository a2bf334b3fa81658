//! What a hub and a replica offer in Rust. The conformance suite tests the protocol.

use std::panic::{self, AssertUnwindSafe};

use copse::sync::{Hub, HubOptions, Link, REMOTE, Refused, Replica, Status};
use copse::{Change, Op, ROOT, Strategy, Tree};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::outline::{outline, tree};
use crate::typed::Item;

pub(crate) trait Data: Clone + Serialize + DeserializeOwned + 'static {}

impl<T: Clone + Serialize + DeserializeOwned + 'static> Data for T {}

/// Connects the two, and passes messages until there are none.
pub(crate) fn meet<H: Data, R: Data>(hub: &mut Hub<H>, replica: &mut Replica<R>) -> Vec<Refused> {
    let (link, mut refused) = (hub.connect(), Vec::new());
    replica.connect();
    while let sent @ [_, ..] = &replica.flush()[..] {
        sent.iter().for_each(|text| hub.receive(link, text));
        for (_, text) in hub.flush().into_iter().filter(|(to, _)| *to == link) {
            refused.extend(replica.receive(&text).unwrap().refused);
        }
    }
    hub.disconnect(link);
    replica.disconnect();
    refused
}

fn in_step(hub: &mut Hub) -> (Replica, Link) {
    let (mut replica, link) = (Replica::new(Tree::new()).unwrap(), hub.connect());
    replica.connect();
    hub.receive(link, &replica.flush()[0]);
    assert!(replica.receive(&hub.flush()[0].1).unwrap().refused.is_empty());
    (replica, link)
}

fn texts(hub: &Hub) -> Vec<String> {
    hub.new_entries().map(|(_, text)| text.to_owned()).collect()
}

#[test]
fn nobody_hears_of_an_entry_until_it_is_flushed() {
    let mut hub = Hub::new(tree("a"));
    let (mut replica, link) = in_step(&mut hub);
    let early = hub.subscribe();
    replica.edit(|tree| tree.create("b", "a", json!(1))).unwrap();
    hub.receive(link, &replica.flush()[0]);
    let (late, newcomer) = (hub.subscribe(), hub.connect());
    hub.receive(newcomer, r#"{"v":1,"type":"hello","session":"n.1","at":null,"runs":[]}"#);

    assert_eq!(hub.flush_to(0), []);
    assert!(early.try_recv().is_err());
    assert!(hub.new_entries().map(|(version, _)| version).eq([1]));

    assert!(hub.flush_to(1).into_iter().map(|(to, _)| to).eq([link, newcomer]));
    assert_eq!(early.try_recv().unwrap().origin, REMOTE);
    assert!(late.try_recv().is_err(), "its tree had the edit already");
    assert_eq!(hub.new_entries().count(), 0);
}

#[test]
fn a_hub_that_crashes_after_storing_does_not_land_an_edit_twice() {
    let mut hub = Hub::new(tree("a"));
    let saved = hub.save().unwrap();
    let (mut replica, link) = in_step(&mut hub);
    replica.edit(|tree| tree.create("b", "a", Value::Null)).unwrap();
    hub.receive(link, &replica.flush()[0]);
    hub.edit(|tree| tree.delete("b")).unwrap();

    let mut hub = Hub::<Value>::restore(&saved, texts(&hub), HubOptions::default()).unwrap();
    assert_eq!(meet(&mut hub, &mut replica), []);
    assert_eq!((outline(replica.tree()), hub.version()), ("a".into(), 2));
}

#[test]
fn a_failed_write_can_be_tried_again_even_if_it_went_through() {
    let mut hub = Hub::new(tree("a"));
    let saved = hub.save().unwrap();
    let (mut replica, link) = in_step(&mut hub);
    replica.edit(|tree| tree.create("b", "a", Value::Null)).unwrap();
    hub.receive(link, &replica.flush()[0]);
    let mut log = texts(&hub);

    hub.edit(|tree| tree.create("c", "b", Value::Null)).unwrap();
    log.extend(texts(&hub));
    for (_, text) in hub.flush() {
        assert!(replica.receive(&text).unwrap().refused.is_empty());
    }
    assert_eq!((log.len(), replica.pending_count()), (3, 0));
    let hub = Hub::<Value>::restore(&saved, &log, HubOptions::default()).unwrap();
    assert_eq!([outline(hub.tree()), outline(replica.tree())], ["a(b(c))", "a(b(c))"]);
}

#[test]
fn an_edit_that_a_hub_never_stored_lands_after_its_restart() {
    let mut hub = Hub::new(tree("a"));
    let saved = hub.save().unwrap();
    let (mut replica, link) = in_step(&mut hub);
    replica.edit(|tree| tree.create("b", "a", Value::Null)).unwrap();
    hub.receive(link, &replica.flush()[0]);
    let lost = texts(&hub);

    let mut hub = Hub::<Value>::restore(&saved, &lost[..0], HubOptions::default()).unwrap();
    assert_eq!(meet(&mut hub, &mut replica), []);
    assert_eq!((outline(hub.tree()), replica.pending_count()), ("a(b)".into(), 0));
}

#[test]
fn a_damaged_save_or_log_is_refused() {
    let mut hub = Hub::with_options(tree("a"), HubOptions::default().epoch("e")).unwrap();
    let saved = hub.save().unwrap();
    hub.edit(|tree| tree.create("b", "a", Value::Null)).unwrap();
    hub.edit(|tree| tree.delete("b")).unwrap();
    let log = texts(&hub);
    let restore =
        |saved: &str, log: &[String]| Hub::<Value>::restore(saved, log, HubOptions::default());

    assert_eq!(restore(&hub.save().unwrap(), &log).unwrap().version(), 2);
    let error = restore(&saved, &log[1..]).unwrap_err();
    assert_eq!(error.to_string(), "entry 2 comes where entry 1 should");
    for bad in [&saved[..saved.len() - 1], &saved.replace(r#""a""#, r#""z""#), "{}"] {
        assert_eq!(restore(bad, &log).unwrap_err().code(), "invalid_document");
    }
    assert_eq!(Replica::<Value>::restore(&saved).unwrap_err().code(), "invalid_document");
    let again = Hub::<Value>::restore(&saved, &log, HubOptions::default().epoch("e"));
    assert_eq!(again.unwrap_err().code(), "invalid_argument");
}

#[test]
fn settings_out_of_range_are_refused() {
    let default = HubOptions::default;
    for options in [default().epoch("a\"b"), default().memory_limit(0), default().max_bytes(4095)] {
        assert_eq!(Hub::with_options(tree(""), options).unwrap_err().code(), "invalid_argument");
    }
    assert_eq!(Replica::with_run(tree(""), "").unwrap_err().code(), "invalid_argument");
}

#[test]
fn the_application_judges_what_a_proposal_came_to() {
    let mut hub = Hub::new(tree("a b"));
    let (mut replica, link) = in_step(&mut hub);
    replica.edit(|tree| tree.move_to("b", "a")).unwrap();
    hub.receive_checked(link, &replica.flush()[0], |changes, tree| {
        assert!(matches!(changes, [Change::Move { .. }]));
        Err(format!("not {}", outline(tree)))
    });
    let refused = replica.receive(&hub.flush()[0].1).unwrap().refused;
    assert_eq!((&*refused[0].code, &*refused[0].message), ("rule_violation", "not a(b)"));
    assert_eq!([outline(hub.tree()), outline(replica.tree())], ["a b", "a b"]);
}

#[test]
fn an_edit_that_fails_or_panics_leaves_no_trace() {
    let mut replica = Replica::new(tree("a(b)")).unwrap();
    let events = replica.subscribe();
    let failed = replica.edit(|tree| {
        tree.delete_with("a", Strategy::Cascade)?;
        tree.delete("b")
    });
    assert_eq!(failed.unwrap_err().code(), "not_found");
    let panicked = panic::catch_unwind(AssertUnwindSafe(|| {
        replica.edit(|tree| tree.delete("b").map(|()| panic::resume_unwind(Box::new(()))))
    }));
    assert!(panicked.is_err());
    assert_eq!((outline(replica.tree()), replica.pending_count()), ("a(b)".into(), 1));
    assert!(events.try_recv().is_err());
}

#[test]
fn a_failed_batch_inside_an_edit_takes_back_only_itself() {
    let mut hub = Hub::new(tree("a b c"));
    let delete = |id: &str| Op::<Value>::Delete { id: id.into(), strategy: Strategy::Refuse };
    let inner = hub.edit(|tree| tree.delete("a").map(|()| tree.apply(["b", "x"].map(delete))));
    assert_eq!(inner.unwrap().unwrap_err().op(), Some(1));
    assert_eq!((outline(hub.tree()), hub.version()), ("b c".into(), 1));
}

#[test]
fn an_older_app_keeps_the_fields_of_a_newer_one() {
    let mut hub = Hub::<Item>::new(Tree::new());
    let mut newer = Replica::<Value>::new(Tree::new()).unwrap();
    let mut older = Replica::<Item>::new(Tree::new()).unwrap();
    newer.edit(|tree| tree.create("a", ROOT, json!({ "title": "x", "colour": "red" }))).unwrap();
    assert_eq!([meet(&mut hub, &mut newer), meet(&mut hub, &mut older)], [[], []]);

    newer.edit(|tree| tree.update("a", |data| data["colour"] = json!("blue"))).unwrap();
    older.edit(|tree| tree.update("a", |item| item.title = "y".into())).unwrap();
    let mut older = Replica::<Item>::restore(&older.save().unwrap()).unwrap();
    assert_eq!([meet(&mut hub, &mut newer), meet(&mut hub, &mut older)], [[], []]);
    let data = older.tree().node("a").unwrap().json().unwrap();
    assert_eq!(data, json!({ "title": "y", "colour": "blue" }));
    assert_eq!(older.tree().digest(), hub.tree().digest());

    // The delete has to show that its author had seen the colour.
    older.edit(|tree| tree.delete("a")).unwrap();
    assert_eq!((meet(&mut hub, &mut older), hub.tree().size()), (vec![], 1));
}

#[test]
fn data_that_does_not_fit_is_refused_by_a_hub_and_reported_by_a_replica() {
    let mut replica = Replica::new(tree("a")).unwrap();
    assert_eq!(meet(&mut Hub::<Item>::new(Tree::new()), &mut replica)[0].code, "invalid_data");

    let (mut hub, mut typed) = (Hub::new(tree("a")), Replica::<Item>::new(Tree::new()).unwrap());
    let link = hub.connect();
    typed.connect();
    hub.receive(link, &typed.flush()[0]);
    let error = typed.receive(&hub.flush()[0].1).unwrap_err();
    assert!(error.to_string().contains(r#"the data of "a" does not fit"#), "{error}");
    assert_eq!((typed.status(), typed.tree().size()), (Status::CatchingUp, 1));
}

#[test]
fn small_sets_of_large_data_cannot_make_an_endless_entry() {
    let mut hub = Hub::with_options(tree("a"), HubOptions::default().max_bytes(4096)).unwrap();
    let (mut replica, link) = in_step(&mut hub);
    replica.edit(|tree| (0..5).try_for_each(|n| tree.set("a", json!({ "n": n })))).unwrap();
    hub.edit(|tree| tree.set("a", json!({ "text": "x".repeat(1000) }))).unwrap();
    hub.disconnect(link);
    assert_eq!(meet(&mut hub, &mut replica)[0].code, "limit_exceeded");
}

#[test]
fn a_deep_chain_is_synced_without_recursion() {
    let mut chain = Tree::new();
    for depth in 0..30_000_u32 {
        chain
            .create(depth.to_string(), &depth.checked_sub(1).map(|it| it.to_string()), ())
            .unwrap();
    }
    let (mut hub, mut reader) = (Hub::<()>::new(Tree::new()), Replica::new(Tree::new()).unwrap());
    let events = reader.subscribe();
    assert_eq!(meet(&mut hub, &mut Replica::new(chain.clone()).unwrap()), []);
    assert_eq!(meet(&mut hub, &mut reader), []);
    assert!(*reader.tree() == chain);
    assert_eq!(events.try_recv().unwrap().changes.len(), 30_000);
}

#[test]
fn a_hub_and_a_replica_can_move_between_threads() {
    let (mut hub, mut replica) = (Hub::new(tree("a")), Replica::new(tree("b")).unwrap());
    let replica =
        std::thread::spawn(move || (meet(&mut hub, &mut replica), replica)).join().unwrap().1;
    assert_eq!(outline(&replica.into_tree()), "b a");
}
