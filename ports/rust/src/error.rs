//! Why a call failed.

use std::fmt;

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::problem::MAX_PROBLEMS;
use crate::{Digest, Problem};

/// The result of a call that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call failed. A call that fails has changed nothing.
///
/// Each variant is one of the specification's [codes](Error::code). Messages are for people, and
/// their wording may change.
///
/// It serializes as `code` and `message`, with `id`, `opIndex` and `problems` where it has them, so
/// a Tauri command or a web handler can return it.
///
/// ```
/// let error = copse::Tree::<()>::new().delete("a").unwrap_err();
/// let json = serde_json::json!(error);
/// assert_eq!((json["code"].as_str(), json["id"].as_str()), (Some("not_found"), Some("a")));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// No node has an ID that the call names.
    #[non_exhaustive]
    NotFound {
        /// The missing ID.
        id: String,
        /// See [`Error::op`].
        op: Option<usize>,
    },
    /// A node already has the ID to create.
    #[non_exhaustive]
    DuplicateId {
        /// The ID that is taken.
        id: String,
        /// See [`Error::op`].
        op: Option<usize>,
    },
    /// The edit is on the root, would make a cycle, or puts a node beside itself or the root.
    #[non_exhaustive]
    InvalidOperation {
        /// What is wrong, and the way out.
        message: String,
        /// See [`Error::op`].
        op: Option<usize>,
    },
    /// The data is not JSON, or is nested too deep.
    #[non_exhaustive]
    InvalidData {
        /// What is wrong, and the way out.
        message: String,
        /// See [`Error::op`].
        op: Option<usize>,
    },
    /// A delete with [`Strategy::Refuse`](crate::Strategy::Refuse) met a node with children.
    #[non_exhaustive]
    HasChildren {
        /// The node's ID.
        id: String,
        /// See [`Error::op`].
        op: Option<usize>,
    },
    /// A string or JSON value is not the order, strategy, digest or op that it was read as.
    #[non_exhaustive]
    InvalidArgument {
        /// What is wrong, and the way out.
        message: String,
    },
    /// A document or patch is malformed.
    #[non_exhaustive]
    InvalidDocument {
        /// See [`Error::problems`].
        problems: Vec<Problem>,
    },
    /// A document or patch is too long, or its data is nested too deep.
    #[non_exhaustive]
    LimitExceeded {
        /// See [`Error::problems`].
        problems: Vec<Problem>,
    },
    /// A patch was made for another state of the tree.
    #[non_exhaustive]
    Conflict {
        /// The digest that the patch was made for.
        base: Digest,
        /// The digest that the tree has.
        digest: Digest,
    },
}

impl Error {
    /// The code that every Copse runtime gives this error, such as `"not_found"`.
    pub fn code(&self) -> &'static str {
        match self {
            Self::NotFound { .. } => "not_found",
            Self::DuplicateId { .. } => "duplicate_id",
            Self::InvalidOperation { .. } => "invalid_operation",
            Self::InvalidData { .. } => "invalid_data",
            Self::HasChildren { .. } => "has_children",
            Self::InvalidArgument { .. } => "invalid_argument",
            Self::InvalidDocument { .. } => "invalid_document",
            Self::LimitExceeded { .. } => "limit_exceeded",
            Self::Conflict { .. } => "conflict",
        }
    }

    /// The index of the op that failed, if the call was applying ops or a patch.
    ///
    /// ```
    /// # use copse::{Op, Tree};
    /// # let mut tree = Tree::new();
    /// # for (id, parent) in [("a", None), ("b", Some("a")), ("c", Some("a")), ("d", None)] {
    /// #     tree.create(id, parent, 0)?;
    /// # }
    /// // The tree is a(b c) d.
    /// let set = |id: &str| Op::Set { id: id.into(), data: 1 };
    /// assert_eq!(tree.apply([set("a"), set("missing")]).unwrap_err().op(), Some(1));
    /// # Ok::<(), copse::Error>(())
    /// ```
    pub fn op(&self) -> Option<usize> {
        match self {
            Self::NotFound { op, .. }
            | Self::DuplicateId { op, .. }
            | Self::InvalidOperation { op, .. }
            | Self::InvalidData { op, .. }
            | Self::HasChildren { op, .. } => *op,
            _ => None,
        }
    }

    /// What is wrong with a document or patch: the first 100 problems. Other errors have none.
    pub fn problems(&self) -> &[Problem] {
        match self {
            Self::InvalidDocument { problems } | Self::LimitExceeded { problems } => problems,
            _ => &[],
        }
    }

    pub(crate) fn in_op(mut self, index: usize) -> Self {
        if let Self::NotFound { op, .. }
        | Self::DuplicateId { op, .. }
        | Self::InvalidOperation { op, .. }
        | Self::InvalidData { op, .. }
        | Self::HasChildren { op, .. } = &mut self
        {
            *op = Some(index);
        }
        self
    }

    pub(crate) fn invalid_operation(message: String) -> Self {
        Self::InvalidOperation { message, op: None }
    }

    pub(crate) fn invalid_data(message: String) -> Self {
        Self::InvalidData { message, op: None }
    }

    pub(crate) fn misfit(id: &str, why: &serde_json::Error) -> Self {
        Self::invalid_data(format!("the data of {id:?} does not fit the tree's type: {why}"))
    }

    pub(crate) fn invalid_argument(message: String) -> Self {
        Self::InvalidArgument { message }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(op) = self.op() {
            write!(f, "ops[{op}] failed, so none was applied: ")?;
        }
        match self {
            Self::NotFound { id, .. } => {
                write!(f, "no node has the ID {id:?}; check the ID, or create the node first")
            }
            Self::DuplicateId { id, .. } => {
                write!(f, "a node already has the ID {id:?}; choose another, or set its data")
            }
            Self::HasChildren { id, .. } => write!(
                f,
                "{id:?} has children; delete it with the strategy cascade to remove them too, \
                 or reattach to keep them"
            ),
            Self::InvalidOperation { message, .. }
            | Self::InvalidData { message, .. }
            | Self::InvalidArgument { message } => f.write_str(message),
            Self::InvalidDocument { problems } | Self::LimitExceeded { problems } => {
                match problems.as_slice() {
                    [] => f.write_str(self.code()),
                    [only] => write!(f, "{only}"),
                    [first, rest @ ..] if problems.len() == MAX_PROBLEMS => {
                        write!(f, "{first} (and at least {} more)", rest.len())
                    }
                    [first, rest @ ..] => write!(f, "{first} (and {} more)", rest.len()),
                }
            }
            Self::Conflict { base, digest } => write!(
                f,
                "the patch was made for the tree {base}, but this one is {digest}; \
                 apply the patches before it, or load the sender's document"
            ),
        }
    }
}

impl std::error::Error for Error {}

impl Serialize for Error {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("code", self.code())?;
        map.serialize_entry("message", &self.to_string())?;
        if let Self::NotFound { id, .. }
        | Self::DuplicateId { id, .. }
        | Self::HasChildren { id, .. } = self
        {
            map.serialize_entry("id", id)?;
        }
        if let Some(op) = self.op() {
            map.serialize_entry("opIndex", &op)?;
        }
        if !self.problems().is_empty() {
            map.serialize_entry("problems", self.problems())?;
        }
        map.end()
    }
}
