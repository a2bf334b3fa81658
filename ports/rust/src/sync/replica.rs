//! The replica: its connection, and what it does with each message.

mod net;
mod outcome;
mod propose;
mod save;
mod view;

use std::sync::mpsc::Receiver;
use std::{fmt, mem};

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use self::view::View;
use super::protocol::{Content, Entry, FromHub, MIN_MAX_BYTES, Position, Refusal, Ticket, Welcome};
use super::{Editor, name};
use crate::problem::refusal_for;
use crate::{Error, Event, ProblemCode, Result, Tree, json};

pub use outcome::Refused;

/// Shows a [hub's](super::Hub) tree, with its own edits on top until the hub has answered them.
///
/// Edit it at any time, connected or not. To lose nothing in a crash, store a [`save`](Self::save)
/// after editing. The [module](super) has an example with a hub.
///
/// ```
/// # use copse::{ROOT, Tree, sync::{Replica, Status}};
/// let mut replica = Replica::new(Tree::new())?;
/// replica.edit(|tree| tree.create("a", ROOT, 1))?;
/// assert_eq!((replica.status(), replica.pending_count()), (Status::Offline, 1));
/// assert!(replica.tree().has("a"));
/// # Ok::<(), copse::Error>(())
/// ```
pub struct Replica<T = Value> {
    view: View<T>,
    /// The position of the confirmed tree.
    at: Option<Position>,
    run: String,
    last_seq: u64,
    hellos: u64,
    status: Status,
    /// The latest version among the entries that have come while it was catching up.
    overheard: u64,
    max_bytes: usize,
    outbox: Vec<String>,
}

/// How a [`Replica`] stands with its hub.
///
/// ```
/// assert_eq!(serde_json::json!(copse::sync::Status::InStep), "in-step");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// It has no connection.
    Offline,
    /// It has said hello, and waits to hear what it has missed.
    CatchingUp,
    /// It sends edits as they are made.
    InStep,
}

/// What a message handed back to the application. Made by [`Replica::receive`].
#[derive(Debug)]
#[must_use = "refused edits are handed back only once"]
#[non_exhaustive]
pub struct Received<T = Value> {
    /// The edits that have ended without being known to have landed.
    pub refused: Vec<Refused>,
    /// The tree as it was shown until now, if the hub has turned out to be on another history, as
    /// after a restore from a backup. The replica now shows the hub's.
    pub reset: Option<Tree<T>>,
}

impl<T> Received<T> {
    fn of(refused: Vec<Refused>) -> Self {
        Self { refused, reset: None }
    }
}

impl<T: Clone + Serialize + DeserializeOwned + 'static> Replica<T> {
    /// Makes a replica that has never met its hub. The tree keeps its subscribers, and any nodes
    /// that it has become the first edit.
    ///
    /// # Errors
    ///
    /// As for [`Tree::to_json`].
    pub fn new(tree: Tree<T>) -> Result<Self> {
        Self::with_run(tree, &name::fresh())
    }

    /// Like [`new`](Self::new), but names this run, which otherwise takes the clock and the
    /// system's random bits. The ID must be new and hard to guess.
    ///
    /// # Errors
    ///
    /// Also [`Error::InvalidArgument`] unless it is 1 to 64 ASCII letters, digits, `_` and `-`.
    pub fn with_run(tree: Tree<T>, run: &str) -> Result<Self> {
        let view = View::of_new(tree, Ticket { run: run.to_owned(), seq: 1 })?;
        let last_seq = view.pending.len() as u64;
        Ok(Self { last_seq, ..Self::start(view, None, run)? })
    }

    fn start(view: View<T>, at: Option<Position>, run: &str) -> Result<Self> {
        name::check(run)?;
        Ok(Self {
            view,
            at,
            run: run.to_owned(),
            last_seq: 0,
            hellos: 0,
            status: Status::Offline,
            overheard: 0,
            max_bytes: MIN_MAX_BYTES,
            outbox: Vec::new(),
        })
    }

    /// The hub's tree as last heard of, with the pending edits on top.
    pub fn tree(&self) -> &Tree<T> {
        &self.view.tree
    }

    /// Ends the replica, and gives the tree that it shows, with its subscribers.
    pub fn into_tree(self) -> Tree<T> {
        self.view.tree
    }

    /// How it stands with its hub.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The number of edits that the hub has yet to answer.
    pub fn pending_count(&self) -> usize {
        self.view.pending.len()
    }

    /// As [`Tree::subscribe`]. A message that changes what the replica shows sends one event, with
    /// the net change and the origin [`REMOTE`](super::REMOTE).
    #[must_use = "dropping the receiver unsubscribes"]
    pub fn subscribe(&mut self) -> Receiver<Event<T>> {
        self.view.tree.subscribe()
    }

    /// Edits the tree through an [`Editor`]. The hub lands all of it or none.
    ///
    /// # Errors
    ///
    /// Whatever `edit` fails with.
    pub fn edit<R>(&mut self, edit: impl FnOnce(&mut Editor<T>) -> Result<R>) -> Result<R> {
        let known = self.pending_count();
        let ticket = Ticket { run: self.run.clone(), seq: self.last_seq + 1 };
        let result = self.view.edit(ticket, edit)?;
        if self.pending_count() > known {
            self.last_seq += 1;
            self.propose_from(known);
        }
        Ok(result)
    }

    /// Starts over on a new connection, in place of any other. The next flush has its hello.
    ///
    /// ```
    /// # use copse::{Tree, sync::{Replica, Status}};
    /// let mut replica = Replica::<u32>::new(Tree::new())?;
    /// replica.connect();
    /// assert_eq!((replica.status(), replica.flush().len()), (Status::CatchingUp, 1));
    /// replica.disconnect();
    /// assert_eq!(replica.status(), Status::Offline);
    /// # Ok::<(), copse::Error>(())
    /// ```
    pub fn connect(&mut self) {
        self.outbox.clear();
        self.say_hello(false);
    }

    /// Notes that the connection has gone. Edits wait for the next one.
    pub fn disconnect(&mut self) {
        self.outbox.clear();
        self.status = Status::Offline;
    }

    /// The messages to send, in order. Call it after connecting, editing and receiving.
    #[must_use = "the messages have to be sent"]
    pub fn flush(&mut self) -> Vec<String> {
        mem::take(&mut self.outbox)
    }

    /// Takes a message that came on the present connection.
    ///
    /// ```
    /// # let mut replica = copse::sync::Replica::<()>::new(copse::Tree::new())?;
    /// # let text = r#"{"v":1,"type":"resync"}"#;
    /// for refused in replica.receive(text)?.refused {
    ///     eprintln!("{} changes were undone: {}", refused.changes.len(), refused.message);
    /// }
    /// # Ok::<(), copse::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::InvalidDocument`] or [`Error::LimitExceeded`] if the message is rubbish, or has
    /// entries or a tree that can't be taken, as when data doesn't fit `T`.
    /// [`Error::InvalidOperation`] if the hub reports an error. The tree and the pending edits are
    /// then as they were. Flush all the same, as the replica may be asking for the whole tree.
    pub fn receive(&mut self, text: &str) -> Result<Received<T>> {
        if text.len() > json::DEFAULT_MAX_BYTES {
            return Err(refusal_for(ProblemCode::LimitExceeded, "the message is over 256 MiB"));
        }
        match (FromHub::read(text)?, self.status) {
            (FromHub::Error(Refusal { code, message }), _) => {
                return Err(Error::invalid_operation(format!("the hub reports {code}: {message}")));
            }
            (FromHub::Welcome(welcome), Status::CatchingUp)
                if welcome.session == self.session() =>
            {
                return self.take_welcome(welcome);
            }
            (FromHub::Entries { session, entries }, Status::InStep) => {
                return self.take_news(&session, entries).map(Received::of);
            }
            (FromHub::Entries { entries, .. }, Status::CatchingUp) => {
                let versions = entries.iter().map(|entry| entry.at.version);
                self.overheard = versions.fold(self.overheard, u64::max);
            }
            (FromHub::Resync, Status::InStep) => self.say_hello(false),
            _ => {}
        }
        Ok(Received::of(Vec::new()))
    }

    fn session(&self) -> String {
        format!("{}.{}", self.run, self.hellos)
    }

    fn version(&self) -> u64 {
        self.at.as_ref().map_or(0, |at| at.version)
    }

    fn say_hello(&mut self, whole: bool) {
        (self.status, self.overheard) = (Status::CatchingUp, 0);
        self.hellos += 1;
        // A run's proposals are together, and this run's are last.
        let runs = self.view.pending.iter().map(|pending| &pending.ticket.run);
        let mut runs: Vec<_> = runs.chain([&self.run]).collect();
        runs.dedup();
        let mut hello = json!({ "v": 1, "type": "hello", "session": self.session(), "at": self.at, "runs": runs });
        if whole {
            hello["whole"] = true.into();
        }
        self.outbox.push(hello.to_string());
    }

    fn take_welcome(
        &mut self,
        Welcome { at, max_bytes, content, .. }: Welcome,
    ) -> Result<Received<T>> {
        let received = match content {
            Content::Entries(entries) => {
                let end = entries.last().map(|entry| &entry.at).or(self.at.as_ref());
                if self.at.is_none() || end != Some(&at) || !self.runs_on(&entries) {
                    return Err(self.ask_for_whole("they do not lead from here to its position"));
                }
                Received::of(self.take_entries(entries)?)
            }
            Content::Whole { records, reports, reset } => {
                let confirmed = records.into_tree()?;
                let reset = reset.then(|| self.tree().clone());
                Received { refused: self.view.take_whole(confirmed, &reports), reset }
            }
        };
        let is_overtaken = self.overheard > at.version;
        (self.at, self.max_bytes) = (Some(at), max_bytes);
        if is_overtaken {
            self.say_hello(false);
        } else {
            self.status = Status::InStep;
            self.propose_from(0);
        }
        Ok(received)
    }

    /// Takes the entries that come while it is in step.
    fn take_news(&mut self, session: &str, mut entries: Vec<Entry>) -> Result<Vec<Refused>> {
        entries.retain(|entry| entry.at.version > self.version());
        if entries.is_empty() || (session == self.session() && self.runs_on(&entries)) {
            return self.take_entries(entries);
        }
        self.say_hello(false);
        Ok(Vec::new())
    }

    fn runs_on(&self, entries: &[Entry]) -> bool {
        entries.iter().zip(self.version() + 1..).all(|(entry, version)| entry.at.version == version)
    }

    fn take_entries(&mut self, entries: Vec<Entry>) -> Result<Vec<Refused>> {
        let Some(end) = entries.last().map(|entry| entry.at.clone()) else { return Ok(Vec::new()) };
        let refused = self.view.take_entries(entries).map_err(|why| self.ask_for_whole(why))?;
        self.at = Some(end);
        Ok(refused)
    }

    /// Gives up on entries, and makes the error that says so.
    fn ask_for_whole(&mut self, why: impl fmt::Display) -> Error {
        self.say_hello(true);
        let message = format!("asking the hub for its whole tree, as its entries won't do: {why}");
        refusal_for(ProblemCode::Schema, message)
    }

    /// Sends the pending proposals from this one on, if it may.
    fn propose_from(&mut self, first: usize) {
        if let (Status::InStep, Some(at)) = (self.status, &self.at) {
            self.outbox.extend(propose::messages(&self.view.pending, first, at, self.max_bytes));
        }
    }
}

impl<T> fmt::Debug for Replica<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Replica")
            .field("status", &self.status)
            .field("at", &self.at)
            .field("size", &self.view.tree.size())
            .field("pending", &self.view.pending.len())
            .finish_non_exhaustive()
    }
}
