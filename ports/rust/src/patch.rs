//! Carrying ops to another runtime.

mod read;
mod sources;

use std::fmt;

use serde::ser::{Serialize, SerializeStruct, Serializer};
use serde_json::Value;

use self::sources::Sources;
use crate::json;
use crate::op::SourcedOp;
use crate::problem::{Path, Problems};
use crate::step::Log;
use crate::{Change, Digest, Error, Op, ProblemCode, Result, Tree};

/// Ops to apply all or nothing, in this runtime or another.
///
/// A patch that was read keeps its data's JSON as it came, for when it is applied or written. Its
/// `ops` alone have only the `T`s, and two patches are equal when their bases and `ops` are.
///
/// ```
/// # use copse::{Op, Patch};
/// let patch = Patch::<u32>::new([Op::Set { id: "a".into(), data: 1 }]);
/// assert_eq!(patch.to_json()?, r#"{"ops":[{"op":"set","id":"a","data":1}]}"#);
/// assert_eq!(Patch::from_json(patch.to_json()?)?, patch);
/// # Ok::<(), copse::Error>(())
/// ```
#[derive(Clone)]
#[non_exhaustive]
pub struct Patch<T = Value> {
    /// The digest of the tree that the ops were made for. Without one, any tree will try them.
    pub base: Option<Digest>,
    /// The ops, in order.
    pub ops: Vec<Op<T>>,
    sources: Sources<T>,
}

impl<T: PartialEq> PartialEq for Patch<T> {
    fn eq(&self, other: &Self) -> bool {
        self.base == other.base && self.ops == other.ops
    }
}

impl<T: Eq> Eq for Patch<T> {}

impl<T: fmt::Debug> fmt::Debug for Patch<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Patch").field("base", &self.base).field("ops", &self.ops).finish()
    }
}

impl<T: Serialize> Serialize for Patch<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut ops, mut source_of) = (Vec::new(), self.sources.in_turn());
        let mut rest = self.ops.iter().filter(|op| !op.is_idle()).peekable();
        while let Some(op) = rest.next() {
            let completion = op.completion(rest.peek().copied());
            if completion.is_some() {
                rest.next();
            }
            ops.push(SourcedOp { op, source: completion.or(source_of(op)) });
        }

        let mut patch =
            serializer.serialize_struct("Patch", 1 + usize::from(self.base.is_some()))?;
        if let Some(base) = &self.base {
            patch.serialize_field("base", base)?;
        }
        patch.serialize_field("ops", &ops)?;
        patch.end()
    }
}

impl<T> Patch<T> {
    /// Makes a patch of [`Op`]s or [`Change`]s, with no base.
    pub fn new(ops: impl IntoIterator<Item = impl Into<Op<T>>>) -> Self {
        Self { base: None, ops: ops.into_iter().map(Into::into).collect(), sources: Sources::new() }
    }

    /// Ties the patch to the tree with this digest.
    #[must_use]
    pub fn with_base(self, base: Digest) -> Self {
        Self { base: Some(base), ..self }
    }
}

impl<T: Serialize> Patch<T> {
    /// Writes the patch as JSON text.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidData`] if an op has data that [`Tree::create`] would refuse.
    pub fn to_json(&self) -> Result<String> {
        json::to_string(self)
    }
}

impl<T: Clone + Serialize> Tree<T> {
    /// Checks the patch's base, if it has one, then [applies](Self::apply) its ops.
    ///
    /// ```
    /// # use copse::{Op, Patch, Tree};
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// let patch = Patch::new([Op::Set { id: "a".into(), data: 1 }]).with_base(tree.digest()?);
    /// tree.apply_patch(patch.clone())?;
    /// assert_eq!(tree.apply_patch(patch).unwrap_err().code(), "conflict");
    /// # Ok::<(), copse::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::LimitExceeded`] if an op has data nested over 100 deep, [`Error::Conflict`] if the
    /// base is not this tree's digest, and otherwise the error of the first op to fail.
    pub fn apply_patch(&mut self, patch: Patch<T>) -> Result<Vec<Change<T>>> {
        self.apply_patch_with_origin(patch, Value::Null)
    }

    /// Like [`apply_patch`](Self::apply_patch), but the event carries `origin`.
    pub fn apply_patch_with_origin(
        &mut self,
        patch: Patch<T>,
        origin: impl Into<Value>,
    ) -> Result<Vec<Change<T>>> {
        self.report(origin.into(), |tree, log| tree.run_patch(patch, log))
    }

    pub(crate) fn run_patch(&mut self, patch: Patch<T>, log: &mut Log<T>) -> Result<()> {
        check_depths(&patch.ops)?;
        if let Some(base) = patch.base {
            let digest = self.digest()?;
            if base != digest {
                return Err(Error::Conflict { base, digest });
            }
        }
        let mut source_of = patch.sources.in_turn();
        self.run_ops(patch.ops.into_iter(), |op| source_of(op).cloned(), log)
    }
}

/// Gives a patch that was built in Rust the same error for deep data as one that was read.
fn check_depths<T: Serialize>(ops: &[Op<T>]) -> Result<()> {
    let mut problems = Problems::default();
    let ops_path = Path::Top.key("ops");
    for (index, op) in ops.iter().enumerate() {
        if let Op::Create { data, .. } | Op::Set { data, .. } = op
            && let Err(fault @ json::Fault::TooDeep) = json::check(data)
        {
            problems.add(ProblemCode::LimitExceeded, ops_path.index(index).key("data"), fault);
        }
    }
    problems.finish(Some(()))
}
