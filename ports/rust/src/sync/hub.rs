//! The hub: its connections, and what waits to be stored and sent.

mod answer;
mod log;
mod memory;
mod options;
mod save;

use std::collections::{BTreeMap, HashSet, VecDeque};
use std::fmt;
use std::sync::Arc;
use std::sync::mpsc::Receiver;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use self::log::{Line, Log};
use self::memory::Memory;
use super::protocol::{Answer, Position};
use super::{Editor, name};
use crate::step::{Detail, Step};
use crate::stored::Stored;
use crate::subscribers::Notice;
use crate::{Change, Event, Result, Tree, json};

pub use options::HubOptions;

/// Holds the true tree, and puts the edits of its [replicas](super::Replica) in order.
///
/// Each edit becomes an *entry* of its log. No replica or subscriber hears of one until you
/// [`flush`](Self::flush), so a hub that must survive a crash stores its
/// [`new_entries`](Self::new_entries) first.
///
/// ```
/// # use copse::{ROOT, Tree, sync::{Hub, HubOptions}};
/// let mut hub = Hub::new(Tree::new());
/// let (saved, mut log) = (hub.save()?, Vec::new());
///
/// hub.edit(|tree| tree.create("a", ROOT, 1))?;
/// log.extend(hub.new_entries().map(|(_version, text)| text.to_owned()));
/// for (link, text) in hub.flush() {
///     // Send the text on that link's socket.
/// }
///
/// let restarted = Hub::restore(&saved, &log, HubOptions::default())?;
/// assert_eq!(restarted.tree(), hub.tree());
/// # Ok::<(), copse::Error>(())
/// ```
pub struct Hub<T = Value> {
    tree: Tree<T>,
    epoch: String,
    max_bytes: usize,
    memory: Memory,
    log: Log,
    /// The open connections, each with its last hello.
    links: BTreeMap<Link, Option<Greeting>>,
    links_opened: u64,
    /// What the next flush lets go, each with the version that has to be stored before it.
    waiting: VecDeque<(u64, Waiting<T>)>,
}

/// Names one of a hub's connections. Made by [`Hub::connect`], and never reused by that hub.
///
/// ```
/// # let mut hub = copse::sync::Hub::<()>::new(copse::Tree::new());
/// let users = std::collections::HashMap::from([(hub.connect(), "Ada"), (hub.connect(), "Alan")]);
/// assert_eq!(users.len(), 2);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Link(u64);

struct Greeting {
    session: String,
    runs: HashSet<String>,
}

enum Waiting<T> {
    Entry(Arc<Line>),
    Event(Notice<T>),
    Message(Link, String),
}

impl<T: Clone + Serialize + DeserializeOwned + 'static> Hub<T> {
    /// Starts a new history, whose version 0 is this tree. The tree keeps its subscribers.
    pub fn new(tree: Tree<T>) -> Self {
        Self::start(tree, None, HubOptions::default())
    }

    /// Like [`new`](Self::new), with other [settings](HubOptions).
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`](crate::Error::InvalidArgument) if one is out of its range.
    pub fn with_options(tree: Tree<T>, options: HubOptions) -> Result<Self> {
        options.check()?;
        Ok(Self::start(tree, None, options))
    }

    fn start(tree: Tree<T>, memory: Option<Memory>, options: HubOptions) -> Self {
        let epoch = options.epoch.unwrap_or_else(name::fresh);
        Self {
            tree,
            memory: memory.unwrap_or_else(|| Memory::new(epoch.clone(), options.memory_limit)),
            epoch,
            max_bytes: options.max_bytes,
            log: Log::new(options.log_limit),
            links: BTreeMap::new(),
            links_opened: 0,
            waiting: VecDeque::new(),
        }
    }

    /// The tree, with every entry so far, flushed or not.
    pub fn tree(&self) -> &Tree<T> {
        &self.tree
    }

    /// Ends the hub. Subscribers stay with the tree, and get the events that were waiting.
    pub fn into_tree(mut self) -> Tree<T> {
        drop(self.flush());
        self.tree
    }

    /// The number of entries so far.
    pub fn version(&self) -> u64 {
        self.memory.position().version
    }

    /// As [`Tree::subscribe`], but each event waits for a [`flush`](Self::flush).
    #[must_use = "dropping the receiver unsubscribes"]
    pub fn subscribe(&mut self) -> Receiver<Event<T>> {
        self.tree.subscribe()
    }

    /// Edits the tree through an [`Editor`], all or nothing, as one entry.
    ///
    /// ```
    /// # use copse::{Tree, sync::Hub};
    /// # let export = r#"{"a":{"id":"a","parent":null,"index":0,"data":2}}"#;
    /// // Catch up from an export. The replicas get only what differs.
    /// let (mut hub, newer) = (Hub::<u32>::new(Tree::new()), Tree::from_json(export)?);
    /// hub.edit(|tree| tree.apply(tree.diff(&newer)?))?;
    /// assert_eq!((hub.tree(), hub.version()), (&newer, 1));
    /// # Ok::<(), copse::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Whatever `edit` fails with.
    pub fn edit<R>(&mut self, edit: impl FnOnce(&mut Editor<T>) -> Result<R>) -> Result<R> {
        let mut editor = Editor::new(&mut self.tree, Detail::Changes);
        let result = edit(&mut editor)?;
        let ops = write_ops(&editor.log.steps)?;
        let (steps, origin) = editor.commit();
        if !steps.is_empty() {
            let line = self.append(&ops, None);
            self.announce(&steps, origin);
            self.broadcast(&[line]);
        }
        Ok(result)
    }

    /// Opens a connection, for a replica that has just arrived.
    pub fn connect(&mut self) -> Link {
        self.links_opened += 1;
        let link = Link(self.links_opened);
        self.links.insert(link, None);
        link
    }

    /// Closes a connection. What was waiting for it is dropped, and what comes on it is ignored.
    pub fn disconnect(&mut self, link: Link) {
        self.links.remove(&link);
    }

    /// Takes a message that came on a connection. One that is rubbish is answered with an error.
    ///
    /// ```
    /// # let mut hub = copse::sync::Hub::<()>::new(copse::Tree::new());
    /// let link = hub.connect();
    /// hub.receive(link, "nonsense");
    /// assert!(hub.flush()[0].1.contains("invalid_document"));
    /// ```
    pub fn receive(&mut self, link: Link, text: &str) {
        self.answer(link, text, None);
    }

    /// Like [`receive`](Self::receive), but asks `allow` about each proposal that changes the tree.
    ///
    /// `allow` gets the changes, and the tree as they leave it. If it fails, they are taken back,
    /// and their author is refused with `rule_violation` and that message.
    ///
    /// ```
    /// # let mut hub = copse::sync::Hub::<()>::new(copse::Tree::new());
    /// # let (link, text) = (hub.connect(), "");
    /// hub.receive_checked(link, text, |_changes, tree| match tree.size() {
    ///     ..=1000 => Ok(()),
    ///     _ => Err("this plan allows 1,000 nodes".into()),
    /// });
    /// ```
    pub fn receive_checked(
        &mut self,
        link: Link,
        text: &str,
        mut allow: impl FnMut(&[Change<T>], &Tree<T>) -> Result<(), String>,
    ) {
        self.answer(link, text, Some(&mut allow));
    }

    /// The version and text of each entry that has not been flushed, for the application to store.
    ///
    /// If the store fails, don't flush: they stay here for the next try, and nobody has heard of them.
    ///
    /// ```
    /// # use copse::{ROOT, Tree, sync::Hub};
    /// let mut hub = Hub::new(Tree::new());
    /// hub.edit(|tree| tree.create("a", ROOT, 1))?;
    /// assert!(hub.new_entries().map(|(version, _text)| version).eq([1]));
    /// let messages = hub.flush();
    /// assert_eq!(hub.new_entries().count(), 0);
    /// # Ok::<(), copse::Error>(())
    /// ```
    pub fn new_entries(&self) -> impl Iterator<Item = (u64, &str)> {
        self.waiting.iter().filter_map(|(_, waiting)| match waiting {
            Waiting::Entry(line) => Some((line.version, line.text.as_str())),
            _ => None,
        })
    }

    /// Lets everyone hear of the new entries: subscribers get their events, and you get the
    /// messages to send, in order. Call it after each edit and message, or after several.
    #[must_use = "the messages have to be sent"]
    pub fn flush(&mut self) -> Vec<(Link, String)> {
        self.flush_to(self.version())
    }

    /// Like [`flush`](Self::flush), but holds back whatever tells of an entry after `version`. With
    /// it, the hub can go on working while the store writes.
    ///
    /// ```
    /// # use copse::{ROOT, Tree, sync::Hub};
    /// let mut hub = Hub::new(Tree::new());
    /// let events = hub.subscribe();
    /// hub.edit(|tree| tree.create("stored", ROOT, ()))?;
    /// hub.edit(|tree| tree.create("not yet", ROOT, ()))?;
    /// let messages = hub.flush_to(1);
    /// assert_eq!((events.try_iter().count(), hub.new_entries().count()), (1, 1));
    /// # Ok::<(), copse::Error>(())
    /// ```
    #[must_use = "the messages have to be sent"]
    pub fn flush_to(&mut self, version: u64) -> Vec<(Link, String)> {
        let ready = self.waiting.partition_point(|&(needed, _)| needed <= version);
        let mut messages = Vec::new();
        for (_, waiting) in self.waiting.drain(..ready) {
            match waiting {
                Waiting::Event(notice) => self.tree.subscribers.deliver(notice),
                Waiting::Message(link, text) if self.links.contains_key(&link) => {
                    messages.push((link, text));
                }
                Waiting::Message(..) | Waiting::Entry(_) => {}
            }
        }
        messages
    }

    /// Makes the next entry, for ops that the tree already has.
    fn append(&mut self, ops: &str, answer: Option<Answer>) -> Arc<Line> {
        let at = Position { epoch: self.epoch.clone(), version: self.version() + 1 };
        let line = self.remember(at, ops, answer);
        self.hold(Waiting::Entry(Arc::clone(&line)));
        line
    }

    fn remember(&mut self, at: Position, ops: &str, answer: Option<Answer>) -> Arc<Line> {
        let line = Arc::new(Line::new(&at, ops, answer.as_ref()));
        self.memory.note(at, answer);
        self.log.push(Arc::clone(&line));
        line
    }

    fn announce(&mut self, steps: &[Step<Stored<T>>], origin: Value) {
        if let Some(notice) = self.tree.subscribers.notice(steps, origin) {
            self.hold(Waiting::Event(notice));
        }
    }

    fn broadcast(&mut self, lines: &[Arc<Line>]) {
        let version = self.version();
        for batch in log::batches(lines) {
            for (&link, greeting) in &self.links {
                let Some(Greeting { session, runs }) = greeting else { continue };
                let entries = log::list(batch, runs);
                let text = format!(
                    r#"{{"v":1,"type":"entries","session":"{session}","entries":{entries}}}"#
                );
                self.waiting.push_back((version, Waiting::Message(link, text)));
            }
        }
    }

    fn hold(&mut self, waiting: Waiting<T>) {
        self.waiting.push_back((self.version(), waiting));
    }
}

fn write_ops<T: Serialize>(steps: &[Step<Stored<T>>]) -> Result<String> {
    json::to_string(&steps.iter().map(Step::to_op).collect::<Result<Vec<_>>>()?)
}

impl<T> fmt::Debug for Hub<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Hub")
            .field("at", self.memory.position())
            .field("size", &self.tree.size())
            .field("links", &self.links.len())
            .finish_non_exhaustive()
    }
}
