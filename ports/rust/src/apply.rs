//! Applying ops, all or nothing.

use serde::Serialize;
use serde_json::Value;

use crate::edit::LAST;
use crate::event::Log;
use crate::shape::Slot;
use crate::{Change, Key, Op, Result, Tree};

impl<T: Clone + Serialize> Tree<T> {
    /// Runs [`Op`]s or [`Change`]s in order, all or nothing, and gives the changes that they made.
    /// Subscribers get those as one event.
    ///
    /// # Errors
    ///
    /// The error of the first op to fail, with its index in [`Error::op`](crate::Error::op).
    pub fn apply(
        &mut self,
        ops: impl IntoIterator<Item = impl Into<Op<T>>>,
    ) -> Result<Vec<Change<T>>> {
        self.apply_with_origin(ops, Value::Null)
    }

    /// Like [`apply`](Self::apply), but the event carries `origin`, by which a subscriber can tell
    /// its own edits from others'.
    pub fn apply_with_origin(
        &mut self,
        ops: impl IntoIterator<Item = impl Into<Op<T>>>,
        origin: impl Into<Value>,
    ) -> Result<Vec<Change<T>>> {
        let mut log = Log { is_on: true, changes: Vec::new() };
        for (index, op) in ops.into_iter().enumerate() {
            if let Err(error) = self.run(op.into(), &mut log) {
                log.changes.into_iter().rev().for_each(|change| self.roll_back(change));
                return Err(error.in_op(index));
            }
        }
        self.subscribers.send(&log.changes, &origin.into());
        Ok(log.changes)
    }

    fn run(&mut self, op: Op<T>, log: &mut Log<T>) -> Result<()> {
        match op {
            Op::Create { id, parent, index, data } => {
                self.run_create(&id, Key::from(&parent), index.unwrap_or(LAST), data, log)
            }
            Op::Move { id, parent, index } => {
                self.run_move(Key::Id(&id), Key::from(&parent), index.unwrap_or(LAST), log)
            }
            Op::Set { id, data } => self.run_set(Key::Id(&id), data, log),
            Op::Delete { id, strategy } => self.run_delete(Key::Id(&id), strategy, log),
        }
    }

    /// Takes back the latest change. It makes none of an edit's checks, so it cannot be refused.
    fn roll_back(&mut self, change: Change<T>) {
        match change {
            Change::Create { id, .. } => {
                self.remove(self.logged(&id), false);
            }
            Change::Move { id, from, .. } => {
                let (slot, parent) = (self.logged(&id), self.logged(&from.parent));
                self.shape.detach(slot);
                self.shape.attach(slot, parent, from.index);
            }
            Change::Set { id, previous, .. } => {
                if let Some(entry) = self.entry_mut(self.logged(&id)) {
                    entry.data = previous;
                }
            }
            Change::Delete { removed, .. } => {
                for record in removed {
                    let slot = self.store(record.id.into(), record.data);
                    self.shape.attach(slot, self.logged(&record.parent), record.index);
                }
            }
        }
    }

    fn logged<'k>(&self, node: impl Into<Key<'k>>) -> Slot {
        self.find(node).expect("the tree is as the latest change left it")
    }
}
