//! Making an edit on a tree that has moved on, by the rules of `spec/landing.md`.

use std::collections::HashMap;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::Editor;
use super::protocol::Refusal;
use crate::shape::{Side, Slot};
use crate::step::{Place, Step};
use crate::stored::Stored;
use crate::{Error, Key, Op, Order, Record, Result, Strategy, json};

impl<T: Clone + Serialize + DeserializeOwned + 'static> Editor<'_, T> {
    /// Lands one anchored change.
    pub(super) fn land(&mut self, change: &Step<Value>) -> Result<(), Refusal> {
        match change {
            Step::Create { id, to, data } => self.land_create(id, to, data)?,
            Step::Move { id, to, .. } => self.land_move(id, to)?,
            Step::Set { id, data, previous } => self.land_set(id, previous, data)?,
            Step::Delete { id, removed, .. } => self.land_delete(id, removed)?,
        }
        Ok(())
    }

    /// Applies the ops of an entry, which the hub has landed already.
    pub(super) fn replay(&mut self, ops: Vec<Op>) -> Result<()> {
        for op in ops {
            match op {
                Op::Create { id, parent, index, data } => {
                    let (data, index) = (Stored::from_value(&id, data)?, index.unwrap_or_default());
                    self.tree.run_create(&id, Key::from(&parent), index, data, &mut self.log)?;
                }
                Op::Move { id, parent, index } => {
                    self.move_to_index(&id, &parent, index.unwrap_or_default())?;
                }
                Op::Set { id, data } => self.set_json(&id, data)?,
                Op::Verbatim(verbatim) => self.set_json(verbatim.id(), verbatim.json())?,
                Op::Delete { id, strategy } => self.delete_with(&id, strategy)?,
            }
        }
        Ok(())
    }

    fn land_create(&mut self, id: &str, to: &Place, data: &Value) -> Result<()> {
        let parent = self.node(&to.parent)?;
        if let Some(node) = self.get(id)
            && node.parent() == Some(parent)
            && json::equal(&node.json()?, data)
        {
            return Ok(());
        }
        let index = self.anchor(id, parent.slot, to).map_or(to.index, |(side, anchor)| {
            self.shape.index_of(anchor) + usize::from(side == Side::After)
        });
        let data = Stored::from_value(id, data.clone())?;
        self.tree.run_create(id, Key::from(&to.parent), index, data, &mut self.log)
    }

    fn land_move(&mut self, id: &str, to: &Place) -> Result<()> {
        let (slot, parent) = (self.find(id)?, self.find(&to.parent)?);
        let anchor = self.anchor(id, parent, to);
        let index = anchor.map_or(to.index, |(side, anchor)| self.index_beside(slot, side, anchor));
        self.move_to_index(id, &to.parent, index)
    }

    /// The first neighbour that counts, and the side of it on which the node goes.
    fn anchor(&self, id: &str, parent: Slot, to: &Place) -> Option<(Side, Slot)> {
        let sides = [(Side::After, &to.neighbours.after), (Side::Before, &to.neighbours.before)];
        sides.into_iter().find_map(|(side, neighbour)| {
            let slot = self.get(neighbour.as_deref().filter(|&other| other != id)?)?.slot;
            (self.shape.parent(slot) == Some(parent)).then_some((side, slot))
        })
    }

    fn land_set(&mut self, id: &str, previous: &Value, wanted: &Value) -> Result<()> {
        let current = self.node(id)?.json()?;
        let merged = json::merge(previous, wanted, &current);
        if json::equal(&merged, &current) { Ok(()) } else { self.set_json(id, merged) }
    }

    fn set_json(&mut self, id: &str, data: Value) -> Result<()> {
        self.tree.run_set_whole(Key::Id(id), Stored::from_value(id, data)?, &mut self.log)
    }

    fn land_delete(&mut self, id: &str, removed: &[Record]) -> Result<(), Refusal> {
        if removed.first().is_none_or(|first| first.id != id) {
            let message = format!("the delete of {id:?} must list that node first in \"removed\"");
            return Err(Error::invalid_argument(message).into());
        }
        let Some(top) = self.get(id) else { return Ok(()) };
        let seen: HashMap<_, _> = removed.iter().map(|it| (it.id.as_str(), &it.data)).collect();
        for node in top.traverse(Order::DepthFirst) {
            let other = node.id().unwrap_or_default();
            let what = match seen.get(other) {
                Some(data) if json::equal(data, &node.json()?) => continue,
                Some(_) => "has been changed",
                None => "has been put there",
            };
            let message = format!("{id:?} was not deleted, since {other:?} {what} meanwhile");
            return Err(Refusal::new("conflict", &message));
        }
        Ok(self.delete_with(id, Strategy::Cascade)?)
    }
}
