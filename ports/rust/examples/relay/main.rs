//! A hub or a replica as a process, for the repository's `examples/relay`.
//!
//! It syncs over TCP on 127.0.0.1, a message a line, and reports in JSON lines. Each line of its
//! input asks for its digest, and it exits when that input ends.

mod hub;
mod lines;
mod random_op;
mod replica;

use std::env;
use std::error::Error;
use std::process::ExitCode;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("relay: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<()> {
    let arguments: Vec<_> =
        env::args_os().skip(1).map(|it| it.to_string_lossy().into_owned()).collect();
    match &arguments[..] {
        [role] if role == "hub" => hub::run(),
        [role, port, name, seed, edits] if role == "replica" => {
            replica::run(port.parse()?, name, seed.parse()?, edits.parse()?)
        }
        _ => Err("the arguments are `hub`, or `replica PORT NAME SEED EDITS`".into()),
    }
}
