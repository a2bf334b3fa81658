//! Saving a hub, and starting one from a save and the entries since.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::json;

use super::memory::Memory;
use super::{Hub, HubOptions};
use crate::json::{self, Fields};
use crate::problem::refusal_for;
use crate::step::Detail;
use crate::sync::Editor;
use crate::sync::protocol::{Entry, Position, read_entry};
use crate::sync::records::{self, Records};
use crate::{Error, ProblemCode, Result};

impl<T: Clone + Serialize + DeserializeOwned + 'static> Hub<T> {
    /// The tree and all that the hub remembers, as JSON text for [`restore`](Self::restore).
    ///
    /// Store one before the first flush. Each later one makes the entries up to this
    /// [`version`](Self::version) unnecessary.
    ///
    /// # Errors
    ///
    /// As for [`Tree::to_json`](crate::Tree::to_json).
    pub fn save(&self) -> Result<String> {
        let head = json!({ "v": 1, "type": "hub", "memory": self.memory.to_saved() });
        records::write_with(&head, &self.tree)
    }

    /// Starts from a [`save`](Self::save) and the [entries](Self::new_entries) stored since, in
    /// order. It passes over entries that the save already has, and those that were stored twice.
    /// See [`Hub`] for an example.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidDocument`] if the save or an entry is damaged, or an entry is missing.
    /// [`Error::InvalidArgument`] if an option is out of range, or the epoch has been used.
    pub fn restore(
        saved: &str,
        entries: impl IntoIterator<Item = impl AsRef<str>>,
        options: HubOptions,
    ) -> Result<Self> {
        options.check()?;
        let (memory, records) = Fields::read(saved, |fields| {
            fields.version()?;
            fields.one_of("type", &["hub"])?;
            let memory = fields.object("memory", |it| Memory::from_saved(it, options.memory_limit));
            Some((memory?, Records::read(fields)?))
        })?;
        let mut hub = Self::start(records.into_tree()?, Some(memory), options);

        let saved_version = hub.version();
        for text in entries {
            let entry = Fields::read(text.as_ref(), read_entry)?;
            if entry.at.version > saved_version && !hub.memory.is_on_history(&entry.at) {
                hub.repeat(entry)?;
            }
        }
        if hub.memory.is_on_history(&Position { epoch: hub.epoch.clone(), version: 0 }) {
            let message = format!("the epoch {:?} has been used; give a new one", hub.epoch);
            return Err(Error::invalid_argument(message));
        }
        Ok(hub)
    }

    fn repeat(&mut self, Entry { at, ops, answer }: Entry) -> Result<()> {
        let (version, expected) = (at.version, self.version() + 1);
        let damaged =
            |why: String| refusal_for(ProblemCode::Schema, format!("entry {version} {why}"));
        if version != expected {
            return Err(damaged(format!("comes where entry {expected} should")));
        }
        let text = json::to_string(&ops)?;
        let mut editor = Editor::new(&mut self.tree, Detail::Nothing);
        editor.replay(ops).map_err(|why| damaged(format!("does not apply: {why}")))?;
        drop(editor);
        self.remember(at, &text, answer);
        Ok(())
    }
}
