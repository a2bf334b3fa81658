//! What a hub remembers of epochs, runs and refusals, each within a limit.

use std::collections::{BTreeMap, HashMap, VecDeque};

use serde_json::{Value, json};

use crate::json::Fields;
use crate::sync::protocol::{
    Answer, NumberedRefusal, Position, Refusal, Report, Ticket, read_name, read_position,
    read_refusal, read_ticket,
};

pub(super) struct Memory {
    limit: usize,
    /// The last position in each epoch, oldest first. There is always one.
    epochs: VecDeque<Position>,
    runs: HashMap<String, Run>,
    runs_by_version: BTreeMap<u64, String>,
    refusals: VecDeque<(Ticket, Refusal)>,
    forgotten: Option<Forgotten>,
}

struct Run {
    /// The seq from which every outcome is known.
    first: u64,
    last: u64,
    /// The version of its newest entry.
    version: u64,
}

/// All that is left of the runs that have been forgotten.
#[derive(serde::Serialize)]
struct Forgotten {
    horizon: u64,
    greatest: String,
}

impl Memory {
    pub(super) fn new(epoch: String, limit: usize) -> Self {
        Self::of_epochs(vec![Position { epoch, version: 0 }], limit)
    }

    fn of_epochs(epochs: Vec<Position>, limit: usize) -> Self {
        Self {
            limit,
            epochs: epochs.into(),
            runs: HashMap::new(),
            runs_by_version: BTreeMap::new(),
            refusals: VecDeque::new(),
            forgotten: None,
        }
    }

    pub(super) fn position(&self) -> &Position {
        self.epochs.back().expect("the newest epoch is never forgotten")
    }

    pub(super) fn is_on_history(&self, at: &Position) -> bool {
        self.epochs.iter().rev().any(|end| end.epoch == at.epoch && at.version <= end.version)
    }

    pub(super) fn has_had(&self, ticket: &Ticket) -> bool {
        self.runs.get(&ticket.run).is_some_and(|run| ticket.seq <= run.last)
    }

    /// Whether it knows which of the run's proposals it has had since that version.
    pub(super) fn is_sure_of(&self, run: &str, version: u64) -> bool {
        let is_clear_of = |it: &Forgotten| version >= it.horizon || run > it.greatest.as_str();
        self.runs.contains_key(run) || self.forgotten.as_ref().is_none_or(is_clear_of)
    }

    /// A report on each run, once. `may_resend` says whether a run's later proposals are wanted.
    pub(super) fn reports(
        &self,
        runs: &[String],
        may_resend: impl Fn(&str) -> bool,
    ) -> Vec<Report> {
        let (mut reports, mut places) = (Vec::new(), HashMap::new());
        for run in runs {
            places.entry(run).or_insert_with(|| {
                let (first, last) = self.runs.get(run).map_or((1, 0), |it| (it.first, it.last));
                let resend = may_resend(run);
                reports.push(Report {
                    run: run.clone(),
                    first,
                    last,
                    refusals: Vec::new(),
                    resend,
                });
                reports.len() - 1
            });
        }
        for (Ticket { run, seq }, refusal) in &self.refusals {
            if let Some(report) = places.get(run).map(|&place| &mut reports[place])
                && (report.first..=report.last).contains(seq)
            {
                report.refusals.push(NumberedRefusal { seq: *seq, refusal: refusal.clone() });
            }
        }
        reports
    }

    /// Takes note of the next entry.
    pub(super) fn note(&mut self, at: Position, answer: Option<Answer>) {
        if let Some(Answer { ticket, refusal }) = answer {
            let known = self.runs.get(&ticket.run).filter(|run| ticket.seq == run.last + 1);
            let first = known.map_or(ticket.seq, |run| run.first);
            self.put_run(ticket.run.clone(), Run { first, last: ticket.seq, version: at.version });
            self.refusals.extend(refusal.map(|refusal| (ticket, refusal)));
        }
        if self.position().epoch == at.epoch {
            self.epochs.pop_back();
        }
        self.epochs.push_back(at);
        self.forget_excess();
    }

    fn put_run(&mut self, id: String, run: Run) {
        let version = run.version;
        if let Some(old) = self.runs.insert(id.clone(), run) {
            self.runs_by_version.remove(&old.version);
        }
        self.runs_by_version.insert(version, id);
    }

    fn forget_excess(&mut self) {
        self.epochs.drain(..self.epochs.len().saturating_sub(self.limit));
        while self.runs.len() > self.limit
            && let Some((horizon, id)) = self.runs_by_version.pop_first()
        {
            self.runs.remove(&id);
            let greatest = self.forgotten.take().map(|it| it.greatest).unwrap_or_default().max(id);
            self.forgotten = Some(Forgotten { horizon, greatest });
        }
        for (ticket, _) in self.refusals.drain(..self.refusals.len().saturating_sub(self.limit)) {
            if let Some(run) = self.runs.get_mut(&ticket.run) {
                run.first = run.first.max(ticket.seq + 1);
            }
        }
    }

    pub(super) fn to_saved(&self) -> Value {
        let run = |id: &String| {
            let Run { first, last, version } = self.runs[id];
            json!({ "run": id, "first": first, "last": last, "version": version })
        };
        let refusal = |(Ticket { run, seq }, Refusal { code, message }): &(Ticket, Refusal)| json!({ "run": run, "seq": seq, "code": code, "message": message });
        json!({
            "epochs": self.epochs,
            "runs": self.runs_by_version.values().map(run).collect::<Value>(),
            "refusals": self.refusals.iter().map(refusal).collect::<Value>(),
            "forgotten": self.forgotten,
        })
    }

    pub(super) fn from_saved(fields: &mut Fields, limit: usize) -> Option<Self> {
        let mut memory = Self::of_epochs(fields.objects("epochs", 1, read_position)?, limit);
        fields.objects("runs", 0, |it| {
            let (first, last) = (it.count("first")?, it.count("last")?);
            let run = Run { first, last, version: it.count("version")? };
            memory.put_run(read_name(it, "run")?, run);
            Some(())
        })?;
        let refusal = |it: &mut Fields| Some((read_ticket(it)?, read_refusal(it)?));
        memory.refusals = fields.objects("refusals", 0, refusal)?.into();
        let forgotten = |it: &mut Fields| {
            Some(Forgotten { horizon: it.count("horizon")?, greatest: read_name(it, "greatest")? })
        };
        memory.forgotten = fields.nullable("forgotten", |it, name| it.object(name, forgotten))?;
        memory.forget_excess();
        Some(memory)
    }
}
