#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod apply;
mod change;
mod diff;
mod digest;
mod document;
mod edit;
mod error;
mod event;
mod gap;
mod ids;
mod json;
mod key;
mod node;
mod op;
mod patch;
mod print;
mod problem;
mod rearrange;
mod shape;
mod step;
mod stored;
mod subscribers;
pub mod sync;
mod traverse;
mod tree;
mod verbatim;
mod walk;

pub use change::{Change, Position, Record, invert};
pub use digest::Digest;
pub use error::{Error, Result};
pub use event::Event;
pub use key::{Key, ROOT};
pub use node::Node;
pub use op::{Op, Strategy};
pub use patch::Patch;
pub use problem::{Problem, ProblemCode};
pub use traverse::{Children, Order, Traverse};
pub use tree::Tree;
pub use verbatim::Verbatim;
pub use walk::{Visit, Walk};
