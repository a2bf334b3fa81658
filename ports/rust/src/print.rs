//! A tree as people read it.

use std::fmt;

use serde::Serialize;
use serde_json::Value;

use crate::{Node, Tree, Visit};

/// Deeper nodes show their depth as a number, so that a chain's print is not quadratic in length.
const MAX_INDENT: usize = 32;

/// Draws the tree, a line for each node, with its data as JSON unless that is `null`.
///
/// ```
/// # use copse::{ROOT, Tree};
/// let mut tree = Tree::new();
/// tree.create("a", ROOT, Some(1))?;
/// tree.create("b", "a", None)?;
/// tree.create("c", ROOT, Some(2))?;
/// assert_eq!(tree.to_string(), "(root)\n├── a 1\n│   └── b\n└── c 2");
/// # Ok::<(), copse::Error>(())
/// ```
impl<T: Serialize> fmt::Display for Tree<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.root().fmt(f)
    }
}

/// Draws the node's subtree, as a [`Tree`] is drawn.
impl<T: Serialize> fmt::Display for Node<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        label(*self, f)?;
        // For each open node below this one, whether a sibling is still to come.
        let mut open: Vec<bool> = Vec::new();
        for visit in self.walk().skip(1) {
            let Visit::Enter(node) = visit else {
                open.pop();
                continue;
            };
            f.write_str("\n")?;
            for &goes_on in open.iter().take(MAX_INDENT) {
                f.write_str(if goes_on { "│   " } else { "    " })?;
            }
            if open.len() > MAX_INDENT {
                write!(f, "(depth {}) ", open.len() + 1)?;
            }
            let goes_on = node.next_sibling().is_some();
            f.write_str(if goes_on { "├── " } else { "└── " })?;
            label(node, f)?;
            open.push(goes_on);
        }
        Ok(())
    }
}

fn label<T: Serialize>(node: Node<T>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let is_plain = |character: char| character.is_alphanumeric() || "-_./:".contains(character);
    match node.id() {
        None => f.write_str("(root)")?,
        Some(id) if !id.is_empty() && id.chars().all(is_plain) => f.write_str(id)?,
        Some(id) => write!(f, "{id:?}")?,
    }
    match node.json() {
        Ok(Value::Null) => Ok(()),
        Ok(data) => write!(f, " {data}"),
        Err(error) => write!(f, " ({error})"),
    }
}
