//! A naive tree to compare with: one list of nodes, in which siblings are in order.

use copse::{Op, Strategy};
use serde_json::{Value, json};

pub(crate) type Outcome = Result<(), &'static str>;

#[derive(Clone)]
struct Item {
    id: String,
    parent: Option<String>,
    data: u32,
}

#[derive(Clone, Default)]
pub(crate) struct Model(Vec<Item>);

impl Model {
    pub(crate) fn document(&self) -> Value {
        let record = |Item { id, parent, data }: &Item| {
            let index = self.children(parent).iter().position(|child| child == id);
            (id.clone(), json!({ "id": id, "parent": parent, "data": data, "index": index }))
        };
        self.0.iter().map(record).collect()
    }

    pub(crate) fn descendants(&self, node: &Option<String>) -> Vec<String> {
        let subtree = |id: String| [vec![id.clone()], self.descendants(&Some(id))].concat();
        self.children(node).into_iter().flat_map(subtree).collect()
    }

    pub(crate) fn apply(&mut self, ops: &[Op<u32>]) -> Outcome {
        let mut draft = self.clone();
        ops.iter().try_for_each(|op| draft.run(op.clone()))?;
        *self = draft;
        Ok(())
    }

    pub(crate) fn move_beside(&mut self, id: &str, other: &str, offset: usize) -> Outcome {
        let (from, to) = (self.find(id)?, self.find(other)?);
        if self.contains(id, &Some(other.to_owned())) {
            return Err("invalid_operation");
        }
        let parent = self.0[to].parent.clone();
        let item = Item { parent, ..self.0.remove(from) };
        self.0.insert(self.find(other)? + offset, item);
        Ok(())
    }

    pub(crate) fn move_to_gap(
        &mut self,
        ids: &[String],
        parent: &Option<String>,
        gap: usize,
    ) -> Outcome {
        ids.iter().chain(parent).try_for_each(|id| self.find(id).map(drop))?;
        if ids.iter().any(|id| self.contains(id, parent)) {
            return Err("invalid_operation");
        }
        let mut landing = self.descendants(&None);
        landing.retain(|id| ids.contains(id));
        landing.retain(|id| !ids.iter().any(|up| up != id && self.contains(up, &Some(id.clone()))));
        let staying = self.children(parent).iter().take(gap).filter(|id| !ids.contains(id)).count();
        let items: Vec<_> =
            landing.iter().map(|id| self.0.remove(self.find(id).unwrap())).collect();
        for (offset, item) in items.into_iter().enumerate() {
            self.insert(Item { parent: parent.clone(), ..item }, Some(staying + offset));
        }
        Ok(())
    }

    fn run(&mut self, op: Op<u32>) -> Outcome {
        match op {
            Op::Create { id, parent, index, data } => {
                parent.iter().try_for_each(|id| self.find(id).map(drop))?;
                if self.find(&id).is_ok() {
                    return Err("duplicate_id");
                }
                self.insert(Item { id, parent, data }, index);
            }
            Op::Move { id, parent, index } => {
                parent.iter().try_for_each(|id| self.find(id).map(drop))?;
                let at = self.find(&id)?;
                if self.contains(&id, &parent) {
                    return Err("invalid_operation");
                }
                let item = Item { parent, ..self.0.remove(at) };
                self.insert(item, index);
            }
            Op::Set { id, data } => {
                let at = self.find(&id)?;
                self.0[at].data = data;
            }
            Op::Delete { id, strategy } => {
                let parent = self.0[self.find(&id)?].parent.clone();
                for child in self.children(&Some(id.clone())) {
                    match strategy {
                        Strategy::Cascade => self.run(Op::Delete { id: child, strategy })?,
                        Strategy::ReattachInPlace => self.move_beside(&child, &id, 0)?,
                        Strategy::Reattach => {
                            self.run(Op::Move { id: child, parent: parent.clone(), index: None })?;
                        }
                        _ => return Err("has_children"),
                    }
                }
                self.0.retain(|item| item.id != id);
            }
            _ => unreachable!(),
        }
        Ok(())
    }

    fn find(&self, id: &str) -> Result<usize, &'static str> {
        self.0.iter().position(|item| item.id == id).ok_or("not_found")
    }

    fn children(&self, parent: &Option<String>) -> Vec<String> {
        self.0.iter().filter(|item| item.parent == *parent).map(|item| item.id.clone()).collect()
    }

    fn contains(&self, id: &str, other: &Option<String>) -> bool {
        other.as_ref().is_some_and(|other| {
            other == id || self.contains(id, &self.0[self.find(other).unwrap()].parent)
        })
    }

    fn insert(&mut self, item: Item, index: Option<usize>) {
        let next = index.and_then(|index| self.children(&item.parent).get(index).cloned());
        self.0.insert(next.map_or(self.0.len(), |next| self.find(&next).unwrap()), item);
    }
}
