//! One leg of a relay between runtimes.
//!
//! It reads `{"document": "…", "patches": ["…"]}` from standard input, loads the document and applies
//! the patches. With the argument `edit`, it then makes edits of its own. It prints
//! `{"patch": "…", "digest": "…"}`, where the patch holds those edits, or is `null`.

use std::error::Error;
use std::process::ExitCode;
use std::{env, io};

use copse::{Patch, ROOT, Tree};
use serde::Deserialize;
use serde_json::json;

#[derive(Deserialize)]
struct Input {
    document: String,
    patches: Vec<String>,
}

fn main() -> ExitCode {
    match relay() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("relay: {error}");
            ExitCode::FAILURE
        }
    }
}

fn relay() -> Result<(), Box<dyn Error>> {
    let should_edit = match env::args_os().nth(1) {
        None => false,
        Some(argument) if argument == "edit" => true,
        Some(_) => return Err("the only argument is `edit`".into()),
    };
    let input: Input = serde_json::from_reader(io::stdin().lock())?;

    let mut tree = Tree::from_json(input.document)?;
    for patch in input.patches {
        tree.apply_patch(Patch::from_json(patch)?)?;
    }
    let patch = if should_edit { Some(edit(&mut tree)?.to_json()?) } else { None };
    println!("{}", json!({ "patch": patch, "digest": tree.digest()? }));
    Ok(())
}

fn edit(tree: &mut Tree) -> copse::Result<Patch> {
    let base = tree.digest()?;
    let events = tree.subscribe();

    let floats = [0.1 + 0.2, 5e-324, 1e21, f64::MAX, 1.0];
    tree.create("rust", ROOT, json!({ "text": "🦀 𝒳 ～", "floats": floats }))?;
    tree.move_to("9", "rust")?;
    tree.set("10", json!({ "by": "rust", "🦀": 1e-7, "～": 1e20 }))?;

    Ok(Patch::new(events.try_iter().flat_map(|event| event.changes)).with_base(base))
}
