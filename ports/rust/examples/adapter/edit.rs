//! The requests that edit the tree.

use copse::sync::Editor;
use copse::{Patch, Tree};

use crate::request::{Failure, Request};

pub(crate) const EDITS: [&str; 10] = [
    "create",
    "set",
    "move",
    "moveBefore",
    "moveAfter",
    "reposition",
    "moveToGap",
    "delete",
    "apply",
    "patch",
];

/// Makes a single edit. A `Tree` and an `Editor` have the same methods for those, but no trait.
macro_rules! edit {
    ($tree:ident, $request:ident) => {{
        let key = |name| $request.key(name);
        match $request.string("op")? {
            "create" => {
                let (id, index) = ($request.string("id")?, $request.index_or_last()?);
                $tree.create_at(id, key("parent")?, index, $request.value("data"))?
            }
            "set" => $tree.set(key("id")?, $request.value("data"))?,
            "move" => $tree.move_to_index(key("id")?, key("parent")?, $request.index_or_last()?)?,
            "moveBefore" => $tree.move_before(key("id")?, key("other")?)?,
            "moveAfter" => $tree.move_after(key("id")?, key("other")?)?,
            "reposition" => $tree.reposition(key("id")?, $request.clamped("index")?)?,
            "moveToGap" => {
                $tree.move_to_gap($request.keys()?, key("parent")?, $request.clamped("gap")?)?
            }
            _ => $tree.delete_with(key("id")?, $request.strategy()?)?,
        }
    }};
}

pub(crate) fn on_tree(tree: &mut Tree, request: &Request) -> Result<(), Failure> {
    let origin = request.value("origin");
    match request.string("op")? {
        "apply" => drop(tree.apply_with_origin(request.ops()?, origin)?),
        "patch" => drop(tree.apply_patch_with_origin(patch(request)?, origin)?),
        _ => edit!(tree, request),
    }
    Ok(())
}

pub(crate) fn on_editor(editor: &mut Editor, request: &Request) -> Result<(), Failure> {
    editor.set_origin(request.value("origin"));
    match request.string("op")? {
        "apply" => editor.apply(request.ops()?)?,
        "patch" => editor.apply_patch(patch(request)?)?,
        _ => edit!(editor, request),
    }
    Ok(())
}

fn patch(request: &Request) -> Result<Patch, Failure> {
    Ok(Patch::from_json(request.string("text")?)?)
}
