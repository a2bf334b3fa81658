//! Times building, exporting and importing, and prints Markdown rows:
//! `| Rust | shape | nodes | build ms | export ms | import ms |`. Run it with `--release`.

use std::hint::black_box;
use std::time::Instant;

use copse::{Result, Tree};
use serde_json::json;

const RUNS: usize = 3;

fn main() -> Result<()> {
    for shape in ["wide", "random"] {
        for (count, label) in [(10_000, "10,000"), (100_000, "100,000")] {
            let ids: Vec<String> = (0..count).map(|n| format!("n{n}")).collect();
            // In the random shape, a node's parent is the root or any earlier node, evenly.
            let mut rng = fastrand::Rng::with_seed(1);
            let parents: Vec<Option<&str>> = (0..count)
                .map(|n| if shape == "wide" { None } else { rng.usize(..=n).checked_sub(1) })
                .map(|parent| parent.map(|n| ids[n].as_str()))
                .collect();

            let (build, tree) = median(|| {
                let mut tree = Tree::new();
                for (n, (id, &parent)) in ids.iter().zip(&parents).enumerate() {
                    tree.create(id, parent, json!({ "n": n }))?;
                }
                Ok(tree)
            })?;
            let (export, text) = median(|| tree.to_json())?;
            let (import, copy) = median(|| Tree::from_json(&text))?;
            assert!(copy == tree, "the imported tree differs");

            println!("| Rust | {shape} | {label} | {build:.1} | {export:.1} | {import:.1} |");
        }
    }
    Ok(())
}

/// The median time in milliseconds, and what that run made.
fn median<V>(mut work: impl FnMut() -> Result<V>) -> Result<(f64, V)> {
    let mut runs = Vec::new();
    for _ in 0..RUNS {
        let start = Instant::now();
        let made = black_box(work()?);
        runs.push((start.elapsed().as_secs_f64() * 1000.0, made));
    }
    runs.sort_by(|a, b| a.0.total_cmp(&b.0));
    Ok(runs.swap_remove(RUNS / 2))
}
