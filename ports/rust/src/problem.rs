//! What is wrong with a document or patch, and where.

use std::fmt;

use serde::{Serialize, Serializer};

use crate::{Error, Result};

/// Enough to see what went wrong, and few enough that an error stays small.
pub(crate) const MAX_PROBLEMS: usize = 100;

/// One fault in a document or patch.
///
/// ```
/// let error = copse::Tree::<()>::from_json(r#"{ "a": 1 }"#).unwrap_err();
/// assert_eq!(
///     serde_json::to_string(error.problems()).unwrap(),
///     r#"[{"code":"schema","path":"/a","message":"expected an object"}]"#
/// );
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Problem {
    /// The kind of fault.
    pub code: ProblemCode,
    /// Where it is, as a JSON Pointer. The empty string is the whole text.
    pub path: String,
    /// What is wrong, for people.
    pub message: String,
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path.is_empty() {
            write!(f, "at {:?}: ", self.path)?;
        }
        f.write_str(&self.message)
    }
}

/// The kind of a [`Problem`].
///
/// ```
/// assert_eq!(copse::ProblemCode::MissingParent.as_str(), "missing_parent");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ProblemCode {
    /// The text is not one JSON value in valid Unicode.
    Syntax,
    /// The JSON has the wrong shape, or holds data that does not fit the tree's data type.
    Schema,
    /// A record's `id` is not its key.
    IdMismatch,
    /// A record's `parent` is not in the document.
    MissingParent,
    /// A record is its own ancestor.
    Cycle,
    /// An object has the same key twice.
    DuplicateId,
    /// A number would change when read as a double.
    UnsafeNumber,
    /// The text is too long, or its data is nested too deep.
    LimitExceeded,
}

impl ProblemCode {
    /// The code as every Copse runtime spells it, such as `"missing_parent"`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::Schema => "schema",
            Self::IdMismatch => "id_mismatch",
            Self::MissingParent => "missing_parent",
            Self::Cycle => "cycle",
            Self::DuplicateId => "duplicate_id",
            Self::UnsafeNumber => "unsafe_number",
            Self::LimitExceeded => "limit_exceeded",
        }
    }
}

impl Serialize for ProblemCode {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

/// A place in a JSON value. It lives on the stack, and is spelled out only for a problem.
#[derive(Clone, Copy)]
pub(crate) enum Path<'a> {
    Top,
    Key(&'a Path<'a>, &'a str),
    Index(&'a Path<'a>, usize),
}

impl Path<'_> {
    pub(crate) fn key<'a>(&'a self, key: &'a str) -> Path<'a> {
        Path::Key(self, key)
    }

    pub(crate) fn index(&self, index: usize) -> Path<'_> {
        Path::Index(self, index)
    }
}

impl fmt::Display for Path<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Path::Top => Ok(()),
            Path::Key(up, key) => write!(f, "{up}/{}", key.replace('~', "~0").replace('/', "~1")),
            Path::Index(up, index) => write!(f, "{up}/{index}"),
        }
    }
}

/// The problems that a reader has found so far.
#[derive(Default)]
pub(crate) struct Problems(Vec<Problem>);

impl Problems {
    pub(crate) fn add(&mut self, code: ProblemCode, path: Path, message: impl fmt::Display) {
        if self.0.len() < MAX_PROBLEMS {
            self.0.push(Problem { code, path: path.to_string(), message: message.to_string() });
        }
    }

    pub(crate) fn add_misfit(&mut self, path: Path, error: &serde_json::Error) {
        let message = format_args!("the data does not fit the tree's type: {error}");
        self.add(ProblemCode::Schema, path, message);
    }

    pub(crate) fn count(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Gives what was read, unless there were problems. Whatever gives `None` has added one.
    pub(crate) fn finish<T>(self, read: Option<T>) -> Result<T> {
        match read {
            Some(read) if self.0.is_empty() => Ok(read),
            _ => Err(refusal(self.0)),
        }
    }
}

/// The error for input with these problems. A limit decides its code, so it leads the message too.
pub(crate) fn refusal(mut problems: Vec<Problem>) -> Error {
    problems.sort_by_key(|problem| problem.code != ProblemCode::LimitExceeded);
    if problems.iter().any(|problem| problem.code == ProblemCode::LimitExceeded) {
        Error::LimitExceeded { problems }
    } else {
        Error::InvalidDocument { problems }
    }
}

/// The error for input with one problem, which concerns the whole of it.
pub(crate) fn refusal_for(code: ProblemCode, message: impl Into<String>) -> Error {
    refusal(vec![Problem { code, path: String::new(), message: message.into() }])
}
