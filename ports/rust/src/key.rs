//! How a call names a node.

use std::fmt;

/// The root, wherever a call takes a node.
pub const ROOT: Key<'static> = Key::Root;

/// Names a node: the root, or any other by its ID.
///
/// Calls take `impl Into<Key>`, so pass [`ROOT`], a `&str` or a `&String`. An `Option` works too,
/// with `None` for the root, as in the `parent` of an [`Op`](crate::Op).
///
/// ```
/// # use copse::{Key, ROOT};
/// assert_eq!(Key::from("root"), Key::Id("root"));
/// assert_eq!(Key::from(None), ROOT);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key<'a> {
    /// The root, which has no ID.
    Root,
    /// The node with exactly this ID. Any string will do, even `""` or `"root"`.
    Id(&'a str),
}

impl<'a> From<&'a str> for Key<'a> {
    fn from(id: &'a str) -> Self {
        Key::Id(id)
    }
}

impl<'a> From<&'a String> for Key<'a> {
    fn from(id: &'a String) -> Self {
        Key::Id(id)
    }
}

impl<'a> From<Option<&'a str>> for Key<'a> {
    fn from(id: Option<&'a str>) -> Self {
        id.map_or(Key::Root, Key::Id)
    }
}

impl<'a> From<&'a Option<String>> for Key<'a> {
    fn from(id: &'a Option<String>) -> Self {
        id.as_deref().into()
    }
}

/// Writes `the root`, or the ID in quotes.
impl fmt::Display for Key<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Key::Root => f.write_str("the root"),
            Key::Id(id) => write!(f, "{id:?}"),
        }
    }
}
