//! Saving a replica, and starting one from a save.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::json;

use super::Replica;
use super::view::{Pending, View};
use crate::json::Fields;
use crate::sync::name;
use crate::sync::protocol::{read_changes, read_position, read_ticket};
use crate::sync::records::{self, Records};
use crate::{Error, Result};

impl<T: Clone + Serialize + DeserializeOwned + 'static> Replica<T> {
    /// The hub's tree as last heard of and the pending edits, as JSON text. It reads every node.
    ///
    /// ```
    /// # use copse::{ROOT, Tree, sync::Replica};
    /// let mut replica = Replica::new(Tree::new())?;
    /// replica.edit(|tree| tree.create("a", ROOT, 1))?;
    /// let restarted = Replica::restore(&replica.save()?)?;
    /// assert_eq!((restarted.tree(), restarted.pending_count()), (replica.tree(), 1));
    /// # Ok::<(), copse::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Tree::to_json`](crate::Tree::to_json).
    pub fn save(&self) -> Result<String> {
        let head =
            json!({ "v": 1, "type": "replica", "at": self.at, "pending": self.view.pending });
        records::write_with(&head, &self.view.confirmed())
    }

    /// Starts a new run from a [`save`](Self::save). Any earlier save will do, even twice: no edit
    /// is applied a second time.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidDocument`] if the save is damaged, or has data that does not fit `T`.
    pub fn restore(saved: &str) -> Result<Self> {
        Self::restore_with_run(saved, &name::fresh())
    }

    /// Like [`restore`](Self::restore), but names the run, as [`with_run`](Self::with_run) does.
    ///
    /// # Errors
    ///
    /// Also [`Error::InvalidArgument`] if the ID is malformed, or is that of a pending edit's run.
    pub fn restore_with_run(saved: &str, run: &str) -> Result<Self> {
        let (at, pending, records) = Fields::read(saved, |fields| {
            fields.version()?;
            fields.one_of("type", &["replica"])?;
            let at = fields.nullable("at", |fields, at| fields.object(at, read_position))?;
            let pending = |it: &mut Fields| Some(Pending::new(read_ticket(it)?, read_changes(it)?));
            Some((at, fields.objects("pending", 0, pending)?, Records::read(fields)?))
        })?;
        if pending.iter().any(|pending| pending.ticket.run == run) {
            let message = format!("the run {run:?} has been used; give a new one");
            return Err(Error::invalid_argument(message));
        }
        Self::start(View::of_confirmed(records.into_tree()?, pending), at, run)
    }
}
