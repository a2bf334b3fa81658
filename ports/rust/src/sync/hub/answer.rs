//! How a hub answers a message.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::{Greeting, Hub, Link, Waiting, log, write_ops};
use crate::step::{Detail, Step};
use crate::stored::Stored;
use crate::sync::protocol::{Answer, FromReplica, Hello, Proposal, Propose, Refusal};
use crate::sync::{Editor, REMOTE, records};
use crate::{Change, Result, Tree};

const RESYNC: &str = r#"{"v":1,"type":"resync"}"#;

/// How much longer than a message its entries may get, before its sender has to say hello again.
const MAX_GROWTH: usize = 4 << 20;

type Allow<'a, T> = dyn FnMut(&[Change<T>], &Tree<T>) -> Result<(), String> + 'a;

impl<T: Clone + Serialize + DeserializeOwned + 'static> Hub<T> {
    pub(super) fn answer(&mut self, link: Link, text: &str, allow: Option<&mut Allow<T>>) {
        if !self.links.contains_key(&link) {
            return;
        }
        let reply = self.read(text).and_then(|message| match message {
            FromReplica::Hello(hello) => Ok(Some(self.welcome(link, hello)?)),
            FromReplica::Propose(propose) => {
                let is_in_step =
                    self.may_take(link, &propose) && self.take(propose, text.len(), allow);
                Ok((!is_in_step).then(|| RESYNC.to_owned()))
            }
        });
        let reply = reply.unwrap_or_else(|Refusal { code, message }| {
            Some(json!({ "v": 1, "type": "error", "code": code, "message": message }).to_string())
        });
        if let Some(text) = reply {
            self.hold(Waiting::Message(link, text));
        }
    }

    fn read(&self, text: &str) -> Result<FromReplica, Refusal> {
        let (length, limit) = (text.len(), self.max_bytes);
        if length > limit {
            let message = format!("the message has {length} bytes, over the limit of {limit}");
            return Err(Refusal::new("limit_exceeded", &message));
        }
        FromReplica::read(text).map_err(|why| Refusal::new("invalid_document", &why.to_string()))
    }

    fn welcome(&mut self, link: Link, Hello { session, at, runs, whole }: Hello) -> Result<String> {
        let (position, max_bytes) = (self.memory.position(), self.max_bytes);
        let greeting = Greeting { session, runs: runs.iter().cloned().collect() };
        let mut welcome = json!({
            "v": 1,
            "type": "welcome",
            "session": greeting.session,
            "at": position,
            "maxBytes": max_bytes,
        });
        let reset = at.as_ref().is_some_and(|at| !self.memory.is_on_history(at));
        let replay_from = at.as_ref().filter(|_| !reset && !whole);
        let missed =
            replay_from.and_then(|at| self.log.newest(position.version.checked_sub(at.version)?));
        let text = if let Some(lines) = missed.map(|lines| log::list(lines, &greeting.runs)) {
            format!(r#"{{"entries":{lines},{}"#, &welcome.to_string()[1..])
        } else {
            let version = at.map_or(0, |at| at.version);
            let may_resend = |run: &str| !reset && self.memory.is_sure_of(run, version);
            welcome["runs"] = json!(self.memory.reports(&runs, may_resend));
            welcome["reset"] = reset.into();
            records::write_with(&welcome, &self.tree)?
        };
        self.links.insert(link, Some(greeting));
        Ok(text)
    }

    fn may_take(&self, link: Link, propose: &Propose) -> bool {
        self.links.get(&link).is_some_and(Option::is_some)
            && self.memory.is_on_history(&propose.at)
            && propose.follows.as_ref().is_none_or(|ticket| self.memory.has_had(ticket))
    }

    /// Makes entries of the proposals in a message of this length, and says whether it got through all.
    fn take(&mut self, propose: Propose, length: usize, mut allow: Option<&mut Allow<T>>) -> bool {
        let (mut lines, mut bytes, mut is_through) = (Vec::new(), 0, true);
        for Proposal { ticket, changes } in propose.proposals {
            if self.memory.has_had(&ticket) {
                continue;
            }
            if !self.memory.is_sure_of(&ticket.run, propose.at.version)
                || bytes > length + MAX_GROWTH
            {
                is_through = false;
                break;
            }
            let (steps, ops, refusal) =
                match changes.and_then(|it| self.land(&it, allow.as_deref_mut())) {
                    Ok(Landed { steps, ops }) => (steps, ops, None),
                    Err(refusal) => (Vec::new(), "[]".to_owned(), Some(refusal)),
                };
            let line = self.append(&ops, Some(Answer { ticket, refusal }));
            self.announce(&steps, REMOTE.into());
            bytes += line.text.len();
            lines.push(line);
        }
        self.broadcast(&lines);
        is_through
    }

    fn land(
        &mut self,
        changes: &[Step<Value>],
        allow: Option<&mut Allow<T>>,
    ) -> Result<Landed<T>, Refusal> {
        let mut editor = Editor::new(&mut self.tree, Detail::Changes);
        // An entry has each set's whole data, so a short proposal could come to any length.
        let mut set_data = Vec::new();
        for change in changes {
            let known = editor.log.steps.len();
            editor.land(change)?;
            if let Some(Step::Set { id, data, .. }) = editor.log.steps.get(known) {
                data.as_data(id).write(&mut set_data)?;
            }
            if set_data.len() > self.max_bytes {
                let message =
                    format!("its sets come to over {} bytes; make fewer at once", self.max_bytes);
                return Err(Refusal::new("limit_exceeded", &message));
            }
        }
        if let Some(allow) = allow.filter(|_| !editor.log.steps.is_empty()) {
            allow(&Change::from_steps(&editor.log.steps), &editor)
                .map_err(|why| Refusal::new("rule_violation", &why))?;
        }
        let ops = write_ops(&editor.log.steps)?;
        Ok(Landed { steps: editor.commit().0, ops })
    }
}

struct Landed<T> {
    steps: Vec<Step<Stored<T>>>,
    /// The text of the entry's ops.
    ops: String,
}
