//! The tree that a replica shows: the confirmed tree, with the pending proposals landed on it.
//!
//! There is only that one tree. Taking back what the proposals did to it gives the confirmed one.

use std::collections::VecDeque;
use std::mem;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::net::{Target, Touched};
use super::outcome::{self, Outcome, Refused};
use crate::step::{Detail, Neighbours, Place, Step};
use crate::stored::Stored;
use crate::sync::Editor;
use crate::sync::protocol::{Entry, Report, Ticket};
use crate::{Node, Op, Result, Tree};

type Steps<T> = Vec<Step<Stored<T>>>;

pub(super) struct View<T> {
    pub(super) tree: Tree<T>,
    pub(super) pending: VecDeque<Pending<T>>,
}

/// It serializes as a proposal.
#[derive(Serialize)]
#[serde(bound = "")]
pub(super) struct Pending<T> {
    #[serde(flatten)]
    pub(super) ticket: Ticket,
    changes: Vec<Step<Value>>,
    /// What it has done to the tree that is shown.
    #[serde(skip)]
    shown: Steps<T>,
}

impl<T: Serialize> Pending<T> {
    /// A proposal that is yet to be landed.
    pub(super) fn new(ticket: Ticket, changes: Vec<Step<Value>>) -> Self {
        Self { ticket, changes, shown: Vec::new() }
    }

    /// Whether this entry answers it, with just the ops that are shown for it.
    fn is_borne_out_by(&self, entry: &Entry) -> bool {
        let is_same =
            |(step, op): (&Step<Stored<T>>, &Op)| step.to_op().is_ok_and(|own| own == *op);
        entry.answer.as_ref().is_some_and(|answer| answer.ticket == self.ticket)
            && self.shown.len() == entry.ops.len()
            && self.shown.iter().zip(&entry.ops).all(is_same)
    }
}

impl<T: Clone + Serialize + DeserializeOwned + 'static> View<T> {
    /// Nothing is confirmed, and the tree's nodes are a proposal with this ticket.
    pub(super) fn of_new(tree: Tree<T>, ticket: Ticket) -> Result<Self> {
        let shown: Steps<T> = tree.iter().filter_map(creation).collect();
        let mut pending = VecDeque::new();
        if !shown.is_empty() {
            pending.push_back(Pending { ticket, changes: as_json(&shown)?, shown });
        }
        Ok(Self { tree, pending })
    }

    pub(super) fn of_confirmed(tree: Tree<T>, pending: Vec<Pending<T>>) -> Self {
        let mut view = Self { tree, pending: pending.into() };
        view.land_pending();
        view
    }

    pub(super) fn confirmed(&self) -> Tree<T> {
        let mut tree = self.tree.clone();
        self.pending.iter().rev().for_each(|pending| tree.undo(&pending.shown));
        tree
    }

    /// Makes an edit, which if it changes anything becomes a proposal with this ticket.
    pub(super) fn edit<R>(
        &mut self,
        ticket: Ticket,
        edit: impl FnOnce(&mut Editor<T>) -> Result<R>,
    ) -> Result<R> {
        let mut editor = Editor::new(&mut self.tree, Detail::Anchors);
        let result = edit(&mut editor)?;
        let changes = as_json(&editor.log.steps)?;
        let (shown, origin) = editor.commit();
        if !shown.is_empty() {
            self.tree.subscribers.send(&shown, origin);
            self.pending.push_back(Pending { ticket, changes, shown });
        }
        Ok(result)
    }

    /// Takes all of the entries, or if an op does not apply, none.
    pub(super) fn take_entries(&mut self, entries: Vec<Entry>) -> Result<Vec<Refused>> {
        let is_foreseen = entries.len() <= self.pending.len()
            && self.pending.iter().zip(&entries).all(|(own, entry)| own.is_borne_out_by(entry));
        if is_foreseen {
            let answered = self.pending.drain(..entries.len()).zip(entries);
            let hand_back = |(own, entry): (Pending<T>, Entry)| {
                Outcome::Refused(entry.answer?.refusal?).hand_back(own.changes)
            };
            return Ok(answered.filter_map(hand_back).collect());
        }

        let (ops, answers): (Vec<_>, Vec<_>) =
            entries.into_iter().map(|it| (it.ops, it.answer)).unzip();
        self.hide_pending();
        let taken = self.replay(ops).inspect_err(|_| {
            self.pending.iter().for_each(|pending| self.tree.redo(&pending.shown));
        })?;
        let hidden: Steps<T> =
            self.pending.iter_mut().flat_map(|it| mem::take(&mut it.shown)).collect();
        let answers: Vec<_> = answers.into_iter().flatten().collect();
        let refused = self.end(outcome::by_answers(&answers));
        self.land_pending();

        if !self.tree.subscribers.is_empty() {
            // Subscribers should hear only the net change, so go back and make just that.
            let shown = self.pending.iter().flat_map(|pending| &pending.shown);
            let touched = Touched::by(hidden.iter().chain(&taken).chain(shown));
            let target = Target::of(&self.tree, &touched);
            self.hide_pending();
            self.tree.undo(&taken);
            self.tree.redo(&hidden);
            target.reach(&mut self.tree);
        }
        Ok(refused)
    }

    pub(super) fn take_whole(&mut self, confirmed: Tree<T>, reports: &[Report]) -> Vec<Refused> {
        let mut old = mem::replace(&mut self.tree, confirmed);
        let refused = self.end(outcome::by_reports(reports));
        self.land_pending();
        if !old.subscribers.is_empty() {
            Target::of(&self.tree, &Touched::all([&old, &self.tree])).reach(&mut old);
            self.tree = old;
        }
        refused
    }

    fn replay(&mut self, entries: Vec<Vec<Op>>) -> Result<Steps<T>> {
        let mut editor = Editor::new(&mut self.tree, Detail::Changes);
        entries.into_iter().try_for_each(|ops| editor.replay(ops))?;
        Ok(editor.commit().0)
    }

    fn hide_pending(&mut self) {
        self.pending.iter().rev().for_each(|pending| self.tree.undo(&pending.shown));
    }

    /// Lands each proposal on the confirmed tree. One that can't land shows nothing.
    fn land_pending(&mut self) {
        for pending in &mut self.pending {
            let mut editor = Editor::new(&mut self.tree, Detail::Changes);
            let has_landed = pending.changes.iter().all(|change| editor.land(change).is_ok());
            pending.shown = if has_landed { editor.commit().0 } else { Vec::new() };
        }
    }

    /// Drops the proposals that have an outcome.
    fn end(&mut self, outcome_of: impl Fn(&Ticket) -> Option<Outcome>) -> Vec<Refused> {
        let mut refused = Vec::new();
        for pending in mem::take(&mut self.pending) {
            match outcome_of(&pending.ticket) {
                Some(outcome) => refused.extend(outcome.hand_back(pending.changes)),
                None => self.pending.push_back(pending),
            }
        }
        refused
    }
}

/// The step that would have created a node, had the tree been built depth-first.
fn creation<T: Clone>(node: Node<T>) -> Option<Step<Stored<T>>> {
    let id = |node: Option<Node<T>>| node?.id().map(str::to_owned);
    let neighbours = Neighbours { after: id(node.previous_sibling()), before: None };
    let to = Place { parent: id(node.parent()), index: node.index(), neighbours };
    Some(Step::Create { id: id(Some(node))?, to, data: node.tree.entry(node.slot)?.data.clone() })
}

fn as_json<T: Serialize>(steps: &[Step<Stored<T>>]) -> Result<Vec<Step<Value>>> {
    steps.iter().map(|step| step.try_map(|id, data| data.as_data(id).to_value())).collect()
}
