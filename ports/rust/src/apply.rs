//! Applying ops, all or nothing.

use serde::Serialize;
use serde_json::Value;

use crate::edit::LAST;
use crate::step::{Detail, Log};
use crate::stored::{Source, Stored};
use crate::{Change, Error, Key, Op, Result, Tree};

impl<T: Clone + Serialize> Tree<T> {
    /// Runs [`Op`]s or [`Change`]s in order, all or nothing, and gives the changes that they made.
    /// Subscribers get those as one event. Borrowed ones work too, and are cloned.
    ///
    /// ```
    /// # use copse::{Op, Tree};
    /// let (mut here, mut there) = (Tree::<u32>::new(), Tree::<u32>::new());
    /// let changes = here.apply([Op::Create { id: "a".into(), parent: None, index: None, data: 1 }])?;
    /// there.apply(&changes)?;
    /// assert_eq!(there, here);
    /// # Ok::<(), copse::Error>(())
    /// ```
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
    ///
    /// ```
    /// # use copse::{Op, Tree};
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// let events = tree.subscribe();
    /// tree.apply_with_origin([Op::Set { id: "a".into(), data: 1 }], "toolbar")?;
    /// assert_eq!(events.recv().unwrap().origin, "toolbar");
    /// # Ok::<(), copse::Error>(())
    /// ```
    pub fn apply_with_origin(
        &mut self,
        ops: impl IntoIterator<Item = impl Into<Op<T>>>,
        origin: impl Into<Value>,
    ) -> Result<Vec<Change<T>>> {
        let ops = ops.into_iter().map(Into::into);
        self.report(origin.into(), |tree, log| tree.run_ops(ops, |_| None, log))
    }

    /// Like [`edit`](Self::edit), but it has an origin, and gives the changes.
    pub(crate) fn report(
        &mut self,
        origin: Value,
        edit: impl FnOnce(&mut Self, &mut Log<T>) -> Result<()>,
    ) -> Result<Vec<Change<T>>> {
        let mut log = Log::new(Detail::Changes);
        edit(self, &mut log)?;
        let changes = Change::from_steps(&log.steps);
        self.subscribers.send(&log.steps, origin);
        Ok(changes)
    }

    /// Runs ops all or nothing, which takes a log that is on. `source_of` gives the JSON that an
    /// op's data was read from, if it knows.
    pub(crate) fn run_ops(
        &mut self,
        ops: impl Iterator<Item = Op<T>>,
        mut source_of: impl FnMut(&Op<T>) -> Option<Source<T>>,
        log: &mut Log<T>,
    ) -> Result<()> {
        let start = log.steps.len();
        let mut ops = ops.enumerate().filter(|(_, op)| !op.is_idle()).peekable();
        while let Some((index, op)) = ops.next() {
            let completion = op.completion(ops.peek().map(|(_, next)| next)).cloned();
            if completion.is_some() {
                ops.next();
            }
            let source = completion.or(source_of(&op));
            if let Err(error) = self.run(op, source, log) {
                self.undo(&log.steps.split_off(start));
                return Err(error.in_op(index));
            }
        }
        Ok(())
    }

    fn run(&mut self, op: Op<T>, source: Option<Source<T>>, log: &mut Log<T>) -> Result<()> {
        match op {
            Op::Create { id, parent, index, data } => {
                let data = Stored { value: data, source };
                self.run_create(&id, Key::from(&parent), index.unwrap_or(LAST), data, log)
            }
            Op::Move { id, parent, index } => {
                self.run_move(Key::Id(&id), Key::from(&parent), index.unwrap_or(LAST), log)
            }
            Op::Set { id, data } if source.is_none() => self.run_set(Key::Id(&id), data, log),
            Op::Set { id, data } => {
                self.run_set_whole(Key::Id(&id), Stored { value: data, source }, log)
            }
            Op::Delete { id, strategy } => self.run_delete(Key::Id(&id), strategy, log),
            Op::Verbatim(verbatim) => {
                let data =
                    verbatim.data.to_stored().map_err(|why| Error::misfit(&verbatim.id, &why))?;
                self.run_set_whole(Key::Id(&verbatim.id), data, log)
            }
        }
    }
}
