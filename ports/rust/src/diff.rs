//! The ops that turn one tree into another.

use serde::Serialize;

use crate::rearrange::Goal;
use crate::step::{Detail, Log, Step};
use crate::stored::Stored;
use crate::{Node, Op, Order, Result, Strategy, Tree, Verbatim};

impl<T: Clone + Serialize> Tree<T> {
    /// The ops that turn this tree into `to`, matching nodes by ID and comparing data as JSON.
    ///
    /// There is one op for a moved subtree, one for a deleted subtree, and the fewest moves for a
    /// reorder. It takes O(n log n) time.
    ///
    /// ```
    /// # use copse::{ROOT, Tree};
    /// # let mut tree = Tree::new();
    /// # tree.create("a", ROOT, 1)?;
    /// # let export = r#"{"a":{"id":"a","parent":null,"index":0,"data":2}}"#;
    /// // Catch up from an export, and keep the subscribers.
    /// let events = tree.subscribe();
    /// let newer = Tree::from_json(export)?;
    /// tree.apply(tree.diff(&newer)?)?;
    /// assert_eq!(tree, newer);
    /// assert_eq!(events.try_iter().count(), 1);
    /// # Ok::<(), copse::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`to_json`](Self::to_json).
    pub fn diff(&self, to: &Self) -> Result<Vec<Op<T>>> {
        let goals = to.root().traverse(Order::BreadthFirst);
        let goals = goals.filter_map(|node| Goal::of(node, Stored::new(()))).collect();
        let gone: Vec<_> = self.iter().filter_map(Node::id).filter(|&id| !to.has(id)).collect();
        let mut log = Log::new(Detail::Changes);
        self.skeleton().rearrange(goals, &gone, &mut log)?;

        let mut ops = Vec::with_capacity(log.steps.len());
        for step in log.steps {
            match step {
                Step::Create { id, to: place, .. } => {
                    let Some(data) = to.data(to.find(&id)?) else { continue };
                    let (parent, index) = (place.parent, Some(place.index));
                    ops.push(Op::Create { id, parent, index, data: data.value.clone() });
                    ops.extend(Verbatim::of(data).map(Op::Verbatim));
                }
                Step::Move { id, to: place, .. } => {
                    ops.push(Op::Move { id, parent: place.parent, index: Some(place.index) });
                }
                Step::Delete { id, .. } => ops.push(Op::Delete { id, strategy: Strategy::Cascade }),
                Step::Set { .. } => {}
            }
        }

        let mut scratch = Vec::new();
        for new in to.iter().filter_map(|node| to.data(node.slot)) {
            let Some(old) = self.get(new.id).and_then(|node| self.data(node.slot)) else {
                continue;
            };
            if !old.equals(&new, &mut scratch)? {
                ops.push(Op::Set { id: new.id.to_owned(), data: new.value.clone() });
                ops.extend(Verbatim::of_set(new, old).map(Op::Verbatim));
            }
        }
        Ok(ops)
    }
}
