//! Small trees as outlines with one letter a node, such as `a(b c) d`.

use copse::{Node, Tree};
use serde_json::Value;

pub(crate) fn tree(outline: &str) -> Tree {
    let mut tree = Tree::new();
    let mut parents: Vec<Option<String>> = vec![None];
    let mut last = None;
    for letter in outline.chars().filter(|&letter| letter != ' ') {
        match letter {
            '(' => parents.push(last.take()),
            ')' => drop(parents.pop()),
            _ => {
                tree.create(letter.to_string(), parents.last().unwrap(), Value::Null).unwrap();
                last = Some(letter.to_string());
            }
        }
    }
    tree
}

pub(crate) fn outline(tree: &Tree) -> String {
    fn below(parent: Node) -> String {
        let one = |node: Node| match node.id().unwrap() {
            id if node.is_leaf() => id.to_owned(),
            id => format!("{id}({})", below(node)),
        };
        parent.children().map(one).collect::<Vec<_>>().join(" ")
    }
    below(tree.root())
}

/// The IDs in a row, with `/` for the root.
pub(crate) fn ids<'a>(nodes: impl IntoIterator<Item = Node<'a>>) -> String {
    nodes.into_iter().map(|node| node.id().unwrap_or("/")).collect()
}
