//! Collecting a call's changes, and sending them to subscribers.

use std::sync::mpsc::{self, Receiver, Sender};

use serde::Serialize;
use serde_json::Value;

use crate::{Change, Result, Tree};

/// What one call did to a tree.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Event<T = Value> {
    /// The changes, in order. There is at least one.
    pub changes: Vec<Change<T>>,
    /// The origin given to [`Tree::apply_with_origin`] or [`Tree::apply_patch_with_origin`], and
    /// `null` for any other call.
    pub origin: Value,
}

impl<T: Clone> Tree<T> {
    /// Opens a channel that gets one [`Event`] for each later call that changes the tree.
    ///
    /// Events wait in the channel until they are read, on this thread or another. Drop the receiver
    /// to unsubscribe. The channel closes when the tree is dropped.
    ///
    /// ```
    /// # use copse::{ROOT, Tree};
    /// let mut tree = Tree::new();
    /// let events = tree.subscribe();
    /// tree.create("a", ROOT, 1)?;
    /// tree.reposition("a", 0)?; // Changes nothing, so sends nothing.
    /// assert_eq!(events.try_iter().count(), 1);
    /// # Ok::<(), copse::Error>(())
    /// ```
    #[must_use = "dropping the receiver unsubscribes"]
    pub fn subscribe(&mut self) -> Receiver<Event<T>> {
        let (sender, receiver) = mpsc::channel();
        self.subscribers.0.push(sender);
        receiver
    }

    /// Runs an edit that makes all its checks before its first change, and sends its event.
    pub(crate) fn edit(
        &mut self,
        edit: impl FnOnce(&mut Self, &mut Log<T>) -> Result<()>,
    ) -> Result<()> {
        let mut log = Log { is_on: !self.subscribers.0.is_empty(), changes: Vec::new() };
        edit(self, &mut log)?;
        self.subscribers.send(&log.changes, &Value::Null);
        Ok(())
    }
}

/// The changes of the call in progress. It is off when nobody wants them, to save the copying.
pub(crate) struct Log<T> {
    pub(crate) is_on: bool,
    pub(crate) changes: Vec<Change<T>>,
}

pub(crate) struct Subscribers<T>(Vec<Sender<Event<T>>>);

impl<T> Subscribers<T> {
    pub(crate) fn new() -> Self {
        Self(Vec::new())
    }
}

impl<T: Clone> Subscribers<T> {
    pub(crate) fn send(&mut self, changes: &[Change<T>], origin: &Value) {
        if !changes.is_empty() {
            let event = || Event { changes: changes.to_vec(), origin: origin.clone() };
            self.0.retain(|sender| sender.send(event()).is_ok());
        }
    }
}

/// Subscribers follow one tree, so its clone starts with none.
impl<T> Clone for Subscribers<T> {
    fn clone(&self) -> Self {
        Self::new()
    }
}
