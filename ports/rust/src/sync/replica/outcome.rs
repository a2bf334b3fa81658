//! What has become of a pending proposal, by a hub's entries or its reports.

use std::collections::HashMap;

use serde::ser::{Serialize, SerializeStruct, Serializer};
use serde_json::Value;

use crate::Change;
use crate::step::Step;
use crate::sync::protocol::{Answer, Refusal, Report, Ticket};

/// An edit that a [replica](super::Replica::receive) hands back. It no longer shows in the tree,
/// unless it has landed after all.
///
/// It serializes as `code`, `message`, `mayHaveLanded` and `changes`, which there have their
/// neighbours too, as in the other runtimes.
///
/// ```
/// # use copse::{ROOT, Tree};
/// # use copse::sync::{Hub, Replica};
/// # let (mut hub, mut replica) = (Hub::<u32>::new(Tree::new()), Replica::new(Tree::new())?);
/// # let link = hub.connect();
/// # replica.connect();
/// hub.edit(|tree| tree.create("a", ROOT, 1))?;
/// replica.edit(|tree| tree.create("a", ROOT, 2))?;
///
/// let mut refused = Vec::new();
/// while replica.pending_count() > 0 {
///     replica.flush().iter().for_each(|text| hub.receive(link, text));
///     for (_, text) in hub.flush() {
///         refused.extend(replica.receive(&text)?.refused);
///     }
/// }
/// assert_eq!((&*refused[0].code, refused[0].may_have_landed), ("duplicate_id", false));
/// # Ok::<(), copse::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Refused {
    /// One of the [codes](crate::Error::code), or `rule_violation`.
    pub code: String,
    /// The reason, for people.
    pub message: String,
    /// Whether the hub no longer knows what became of it. The code is then `conflict`.
    pub may_have_landed: bool,
    /// The changes as they were made, with their data as JSON.
    pub changes: Vec<Change>,
    anchored: Vec<Step<Value>>,
}

impl Serialize for Refused {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut refused = serializer.serialize_struct("Refused", 4)?;
        refused.serialize_field("code", &self.code)?;
        refused.serialize_field("message", &self.message)?;
        refused.serialize_field("mayHaveLanded", &self.may_have_landed)?;
        refused.serialize_field("changes", &self.anchored)?;
        refused.end()
    }
}

/// How a proposal has ended.
pub(super) enum Outcome {
    Landed,
    Refused(Refusal),
    Unknown,
}

impl Outcome {
    fn known(refusal: Option<&Refusal>) -> Self {
        refusal.cloned().map_or(Self::Landed, Self::Refused)
    }

    /// What the application gets back of a proposal that has ended so.
    pub(super) fn hand_back(self, anchored: Vec<Step<Value>>) -> Option<Refused> {
        let may_have_landed = matches!(self, Self::Unknown);
        let Refusal { code, message } = match self {
            Self::Landed => return None,
            Self::Refused(refusal) => refusal,
            Self::Unknown => {
                Refusal::new("conflict", "the hub no longer knows if this edit landed")
            }
        };
        let changes = anchored.iter().cloned().map(Change::from_step).collect();
        Some(Refused { code, message, may_have_landed, changes, anchored })
    }
}

/// A proposal ends at the first answer to its run that has its seq, or a later one.
pub(super) fn by_answers(answers: &[Answer]) -> impl Fn(&Ticket) -> Option<Outcome> {
    let mut by_run: HashMap<&str, Vec<&Answer>> = HashMap::new();
    for answer in answers {
        let rising = by_run.entry(&answer.ticket.run).or_default();
        if rising.last().is_none_or(|last| last.ticket.seq < answer.ticket.seq) {
            rising.push(answer);
        }
    }
    move |Ticket { run, seq }| {
        let rising = by_run.get(run.as_str())?;
        let answer = rising.get(rising.partition_point(|answer| answer.ticket.seq < *seq))?;
        let is_its_own = answer.ticket.seq == *seq;
        Some(if is_its_own { Outcome::known(answer.refusal.as_ref()) } else { Outcome::Unknown })
    }
}

pub(super) fn by_reports(reports: &[Report]) -> impl Fn(&Ticket) -> Option<Outcome> {
    let mut by_run = HashMap::new();
    for report in reports {
        let refusals: HashMap<_, _> =
            report.refusals.iter().map(|it| (it.seq, &it.refusal)).collect();
        by_run.insert(report.run.as_str(), (report, refusals));
    }
    move |Ticket { run, seq }| match by_run.get(run.as_str()) {
        Some((report, refusals)) if (report.first..=report.last).contains(seq) => {
            Some(Outcome::known(refusals.get(seq).copied()))
        }
        Some((report, _)) if *seq >= report.first && report.resend => None,
        _ => Some(Outcome::Unknown),
    }
}
