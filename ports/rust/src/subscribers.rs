//! The channels that get a tree's events.

use std::iter;
use std::sync::mpsc::Sender;

use serde::Serialize;
use serde_json::Value;

use crate::step::Step;
use crate::stored::Stored;
use crate::{Change, Event};

pub(crate) struct Subscribers<T> {
    /// Each with the number of those that subscribed before it.
    senders: Vec<(u64, Sender<Event<T>>)>,
    ever_added: u64,
}

/// An event that is yet to be sent. It is only for those who had subscribed when it happened.
pub(crate) struct Notice<T> {
    event: Event<T>,
    audience: u64,
}

impl<T> Subscribers<T> {
    pub(crate) fn new() -> Self {
        Self { senders: Vec::new(), ever_added: 0 }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.senders.is_empty()
    }

    pub(crate) fn add(&mut self, sender: Sender<Event<T>>) {
        self.senders.push((self.ever_added, sender));
        self.ever_added += 1;
    }
}

impl<T: Clone + Serialize> Subscribers<T> {
    pub(crate) fn send(&mut self, steps: &[Step<Stored<T>>], origin: Value) {
        if let Some(notice) = self.notice(steps, origin) {
            self.deliver(notice);
        }
    }

    /// The event for these steps, if there are any and anyone would hear it.
    pub(crate) fn notice(&self, steps: &[Step<Stored<T>>], origin: Value) -> Option<Notice<T>> {
        if steps.is_empty() || self.is_empty() {
            return None;
        }
        let event = Event { changes: Change::from_steps(steps), origin };
        Some(Notice { event, audience: self.ever_added })
    }

    pub(crate) fn deliver(&mut self, Notice { event, audience }: Notice<T>) {
        let count = self.senders.partition_point(|&(number, _)| number < audience);
        let mut copies = iter::repeat_n(event, count);
        self.senders.retain(|(_, sender)| copies.next().is_none_or(|it| sender.send(it).is_ok()));
    }
}

/// Subscribers follow one tree, so its clone starts with none.
impl<T> Clone for Subscribers<T> {
    fn clone(&self) -> Self {
        Self::new()
    }
}
