//! The messages of `spec/sync.md`.

mod read;

use serde::Serialize;
use serde_json::Value;

use super::records::Records;
use crate::step::Step;
use crate::{Error, Op};

pub(super) use read::{
    read_changes, read_entry, read_name, read_position, read_refusal, read_ticket,
};

pub(super) const MIN_MAX_BYTES: usize = 4096;

/// A hub remembers many refusals, so each has to be small.
const MAX_REFUSAL_CHARACTERS: usize = 1000;

/// A place in a hub's history.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(super) struct Position {
    pub(super) epoch: String,
    pub(super) version: u64,
}

/// What identifies a proposal for good.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(super) struct Ticket {
    pub(super) run: String,
    pub(super) seq: u64,
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Refusal {
    pub(super) code: String,
    pub(super) message: String,
}

impl Refusal {
    pub(super) fn new(code: &str, message: &str) -> Self {
        let shorten = |text: &str| text.chars().take(MAX_REFUSAL_CHARACTERS).collect();
        Self { code: shorten(code), message: shorten(message) }
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::new(error.code(), &error.to_string())
    }
}

pub(super) enum FromReplica {
    Hello(Hello),
    Propose(Propose),
}

pub(super) struct Hello {
    pub(super) session: String,
    pub(super) at: Option<Position>,
    pub(super) runs: Vec<String>,
    pub(super) whole: bool,
}

pub(super) struct Propose {
    pub(super) at: Position,
    pub(super) follows: Option<Ticket>,
    pub(super) proposals: Vec<Proposal>,
}

pub(super) struct Proposal {
    pub(super) ticket: Ticket,
    /// Its changes, or why its author has withdrawn it.
    pub(super) changes: Result<Vec<Step<Value>>, Refusal>,
}

pub(super) enum FromHub {
    Welcome(Welcome),
    Entries { session: String, entries: Vec<Entry> },
    Resync,
    Error(Refusal),
}

pub(super) struct Welcome {
    pub(super) session: String,
    pub(super) at: Position,
    pub(super) max_bytes: usize,
    pub(super) content: Content,
}

pub(super) enum Content {
    Entries(Vec<Entry>),
    Whole { records: Records, reports: Vec<Report>, reset: bool },
}

pub(super) struct Entry {
    pub(super) at: Position,
    pub(super) ops: Vec<Op>,
    pub(super) answer: Option<Answer>,
}

/// What an entry tells the author of its proposal, and nobody else.
#[derive(Serialize)]
pub(super) struct Answer {
    #[serde(flatten)]
    pub(super) ticket: Ticket,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) refusal: Option<Refusal>,
}

/// What a hub knows of one run's proposals.
#[derive(Serialize)]
pub(super) struct Report {
    pub(super) run: String,
    pub(super) first: u64,
    pub(super) last: u64,
    pub(super) refusals: Vec<NumberedRefusal>,
    pub(super) resend: bool,
}

#[derive(Serialize)]
pub(super) struct NumberedRefusal {
    pub(super) seq: u64,
    #[serde(flatten)]
    pub(super) refusal: Refusal,
}
