//! What a program would do without Copse. None of these checks its input.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

type Places = [(String, Option<String>)];

/// A tree whose nodes know their IDs, and the map that finds them by those.
type WithIds<Tree, Handle> = (Tree, HashMap<String, Handle>);

pub(crate) fn indextree<T>(
    places: &Places,
    data: Vec<T>,
) -> WithIds<indextree::Arena<Option<(String, T)>>, indextree::NodeId> {
    let (mut arena, mut ids) = (indextree::Arena::new(), HashMap::new());
    let root = arena.new_node(None);
    for ((id, parent), data) in places.iter().zip(data) {
        let parent = parent.as_ref().map_or(root, |parent| ids[parent]);
        ids.insert(id.clone(), parent.append_value(Some((id.clone(), data)), &mut arena));
    }
    (arena, ids)
}

pub(crate) fn ego_tree<T>(
    places: &Places,
    data: Vec<T>,
) -> WithIds<ego_tree::Tree<Option<(String, T)>>, ego_tree::NodeId> {
    let (mut tree, mut ids) = (ego_tree::Tree::new(None), HashMap::new());
    let root = tree.root().id();
    for ((id, parent), data) in places.iter().zip(data) {
        let parent = parent.as_ref().map_or(root, |parent| ids[parent]);
        let mut parent = tree.get_mut(parent).expect("parents come first");
        ids.insert(id.clone(), parent.append(Some((id.clone(), data))).id());
    }
    (tree, ids)
}

/// A document as derived code reads and writes it, with no tree made of it.
pub(crate) type Records<T> = HashMap<String, Record<T>>;

#[derive(Serialize, Deserialize)]
pub(crate) struct Record<T> {
    id: String,
    parent: Option<String>,
    data: T,
    index: usize,
}
