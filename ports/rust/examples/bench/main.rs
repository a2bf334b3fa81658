//! Times building, loading and saving beside other crates, and prints a Markdown table.
//!
//! `cargo run --release --example bench [NODES [RUNS]]`

mod peers;
mod plan;

use std::env;
use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use copse::Tree;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::peers::Records;
use crate::plan::{Item, Plan, plan};

fn main() -> Result<(), Box<dyn Error>> {
    let argument = |place, default| env::args().nth(place).map_or(Ok(default), |it| it.parse());
    let (nodes, runs) = (argument(1, 100_000)?, argument(2, 9)?.max(1));
    println!("\nRust, {nodes} nodes, medians of {runs}\n");
    println!("| Task | Shape | Data | Copse, ms | Beside | Its ms | Ratio |");
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    for shape in ["random", "wide"] {
        let plan = plan(nodes, shape == "wide");
        let values: Vec<_> = plan.items.iter().map(|item| json!(item)).collect();
        Bench { plan: &plan, runs, shape, kind: "`Value`" }.run::<_, Value>(&values)?;
        Bench { plan: &plan, runs, shape, kind: "struct" }.run::<_, Records<Item>>(&plan.items)?;
    }
    Ok(())
}

struct Bench<'a> {
    plan: &'a Plan,
    runs: usize,
    shape: &'a str,
    kind: &'a str,
}

impl Bench<'_> {
    /// `Plain` is what serde_json alone reads the document as.
    fn run<T, Plain>(&self, data: &[T]) -> Result<(), Box<dyn Error>>
    where
        T: Clone + PartialEq + Serialize + DeserializeOwned,
        Plain: Serialize + DeserializeOwned,
    {
        let places = &self.plan.places;
        let build = |data: Vec<T>| {
            let mut tree = Tree::new();
            for ((id, parent), data) in places.iter().zip(data) {
                tree.create(id, parent, data)?;
            }
            Ok::<_, copse::Error>(tree)
        };
        let own = || time(data.to_vec(), build);
        self.row("Build", own, "indextree", || {
            time(data.to_vec(), |it| peers::indextree(places, it))
        });
        self.row("Build", own, "ego-tree", || {
            time(data.to_vec(), |it| peers::ego_tree(places, it))
        });

        let built = build(data.to_vec())?;
        let text = built.to_json()?;
        let (loaded, plain) = (Tree::from_json(&text)?, serde_json::from_str::<Plain>(&text)?);
        assert!(loaded == built, "the loaded tree differs");
        assert!(json!(plain) == json!(built), "serde_json holds another document");

        let load = || time(&*text, serde_json::from_str::<Plain>);
        self.row("Load", || time(&text, Tree::<T>::from_json), "serde_json", load);
        let save = || time(&plain, serde_json::to_string);
        self.row("Save, as built", || time(&built, Tree::to_json), "serde_json", save);
        self.row("Save, as loaded", || time(&loaded, Tree::to_json), "serde_json", save);
        Ok(())
    }

    /// The two take turns, so that both meet the same disturbances.
    fn row(&self, task: &str, own: impl Fn() -> f64, peer: &str, other: impl Fn() -> f64) {
        let (own, other) = (0..self.runs).map(|_| (own(), other())).unzip();
        let (own, other, Self { shape, kind, .. }) = (median(own), median(other), self);
        let ratio = own / other;
        println!("| {task} | {shape} | {kind} | {own:.1} | {peer} | {other:.1} | {ratio:.2} |");
    }
}

/// The milliseconds that `work` takes, without making its input or dropping its output.
fn time<Input, Output>(input: Input, work: impl Fn(Input) -> Output) -> f64 {
    let (mut input, mut output) = (Some(input), None);
    // The allocator tidies up after the last task at the next large request, so make that now.
    black_box(Vec::<u8>::with_capacity(1 << 16));
    let milliseconds = timed(&mut || output = input.take().map(&work));
    black_box(output);
    milliseconds
}

/// One function for all tasks, so that callgrind can count each: `--dump-after=bench::timed`.
#[inline(never)]
fn timed(work: &mut dyn FnMut()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64() * 1000.0
}

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}
