//! Carrying ops to another runtime.

mod read;

use serde::Serialize;
use serde_json::Value;

use crate::json;
use crate::problem::{Path, Problems};
use crate::{Change, Digest, Error, Op, ProblemCode, Result, Tree};

/// Ops to apply all or nothing, in this runtime or another.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Patch<T = Value> {
    /// The digest of the tree that the ops were made for. Without one, any tree will try them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub base: Option<Digest>,
    /// The ops, in order.
    pub ops: Vec<Op<T>>,
}

impl<T> Patch<T> {
    /// Makes a patch of [`Op`]s or [`Change`]s, with no base.
    pub fn new(ops: impl IntoIterator<Item = impl Into<Op<T>>>) -> Self {
        Self { base: None, ops: ops.into_iter().map(Into::into).collect() }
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
        check_depths(&patch.ops)?;
        if let Some(base) = patch.base {
            let digest = self.digest()?;
            if base != digest {
                return Err(Error::Conflict { base, digest });
            }
        }
        self.apply_with_origin(patch.ops, origin)
    }
}

/// Gives a patch that was built in Rust the same error for deep data as one that was read.
fn check_depths<T: Serialize>(ops: &[Op<T>]) -> Result<()> {
    let mut problems = Problems::default();
    let ops_path = Path::Top.key("ops");
    for (index, op) in ops.iter().enumerate() {
        if let Op::Create { data, .. } | Op::Set { data, .. } = op
            && let Err(fault @ json::Fault::TooDeep) = json::encode(data)
        {
            problems.add(ProblemCode::LimitExceeded, ops_path.index(index).key("data"), fault);
        }
    }
    problems.finish(Some(()))
}
