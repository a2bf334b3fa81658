//! The requests that change nothing.

use copse::{Node, Tree};
use serde_json::{Value, json};

use crate::request::{Failure, Request};

pub(crate) fn query(tree: &Tree, request: &Request) -> Result<Value, Failure> {
    let node = || Ok::<_, Failure>(tree.node(request.key("id")?)?);
    Ok(match request.string("op")? {
        "export" => json!(tree),
        "digest" => json!(tree.digest()?),
        "diff" => json!(tree.diff(&Tree::from_json(request.string("text")?)?)?),
        "size" => json!(tree.size()),
        "has" => json!(tree.has(request.key("id")?)),
        "contains" => json!(node()?.contains(tree.node(request.key("other")?)?)),
        "data" => json!(node()?.data()),
        "depth" => json!(node()?.depth()),
        "index" => json!(node()?.index()),
        "childCount" => json!(node()?.child_count()),
        "parent" => ids(node()?.parent()),
        "nextSibling" => ids(node()?.next_sibling()),
        "previousSibling" => ids(node()?.previous_sibling()),
        "childAt" => {
            let index = request.integer("index")?;
            ids(node()?.child_at(index as usize).filter(|_| index >= 0.0))
        }
        "children" => ids(node()?.children()),
        "siblings" => ids(node()?.siblings()),
        "ancestors" => ids(node()?.ancestors()),
        "traverse" => ids(node()?.traverse(request.order()?)),
        "descendants" => ids(node()?.descendants(request.order()?)),
        "leaves" => ids(tree.leaves(request.order()?)),
        "branches" => ids(tree.branches(request.order()?)),
        unknown => return Err(Failure::Argument(format!("{unknown:?} is not a request"))),
    })
}

fn ids<'a>(nodes: impl IntoIterator<Item = Node<'a>>) -> Value {
    nodes.into_iter().map(Node::id).collect()
}
