//! What subscribers hear of a call.

use std::sync::mpsc::{self, Receiver};

use serde::de::{self, Deserialize, DeserializeOwned, Deserializer};
use serde::ser::{Serialize, SerializeStruct, Serializer};
use serde_json::Value;

use crate::change::NotedChange;
use crate::json::{self, Fields};
use crate::step::{Anchors, Detail, Log, Step, read_step};
use crate::stored::Stored;
use crate::verbatim::with_notes;
use crate::{Change, Error, Result, Tree};

/// What one call did to a tree.
///
/// ```
/// # use copse::{Change, Event};
/// let text = r#"{ "changes": [{ "op": "set", "id": "a", "data": 2, "previous": 1 }] }"#;
/// let event: Event<u32> = serde_json::from_str(text)?;
/// assert_eq!(event.changes, [Change::Set { id: "a".into(), data: 2, previous: 1 }]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Event<T = Value> {
    /// The changes, in order. There is at least one.
    pub changes: Vec<Change<T>>,
    /// The origin given to [`Tree::apply_with_origin`] or [`Tree::apply_patch_with_origin`], and
    /// `null` for any other call. What came through [sync](crate::sync) has
    /// [`REMOTE`](crate::sync::REMOTE).
    pub origin: Value,
}

impl<T: Serialize> Serialize for Event<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let noted = with_notes(&self.changes).into_iter();
        let changes: Vec<_> = noted.map(|(change, notes)| NotedChange { change, notes }).collect();
        let mut event = serializer.serialize_struct("Event", 2)?;
        event.serialize_field("changes", &changes)?;
        event.serialize_field("origin", &self.origin)?;
        event.end()
    }
}

/// Reads an event of any runtime. JSON that `T` would write differently becomes a
/// [`Verbatim`](crate::Verbatim), so its changes lose nothing when they are applied.
impl<'de, T: Clone + Serialize + DeserializeOwned> Deserialize<'de> for Event<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let read = |text: &str| {
            let (steps, origin) = Fields::read(text, |event| {
                let steps = event.objects("changes", 1, |it| read_step(it, Anchors::Ignored))?;
                Some((steps, event.optional("origin", "any value", Some).unwrap_or_default()))
            })?;
            let typed = |step: &Step<Value>| step.try_map(Stored::from_parsed);
            let steps: Vec<_> = steps.iter().map(typed).collect::<Result<_>>()?;
            Ok::<_, Error>(Self { changes: Change::from_steps(&steps), origin })
        };
        read(&json::transcode(deserializer)?).map_err(de::Error::custom)
    }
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
        self.subscribers.add(sender);
        receiver
    }
}

impl<T: Clone + Serialize> Tree<T> {
    /// Runs an edit that makes all its checks before its first change, and sends its event.
    pub(crate) fn edit<R>(
        &mut self,
        edit: impl FnOnce(&mut Self, &mut Log<T>) -> Result<R>,
    ) -> Result<R> {
        let detail = if self.subscribers.is_empty() { Detail::Nothing } else { Detail::Changes };
        let mut log = Log::new(detail);
        let result = edit(self, &mut log)?;
        if !log.steps.is_empty() {
            self.subscribers.send(&log.steps, Value::Null);
        }
        Ok(result)
    }
}
