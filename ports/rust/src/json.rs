//! JSON as the specification has it: numbers are doubles, keys are unique and data has a depth limit.

pub(crate) mod canonical;
mod data;
mod fields;
mod merge;
mod number;
mod reader;
mod screen;
pub(crate) mod text;
mod transcode;

pub(crate) use canonical::compare_utf16;
pub(crate) use data::{
    check, check_depth, decode, decode_value, encode, parse_whole, to_string, write,
};
pub(crate) use fields::Fields;
pub(crate) use merge::{equal, merge, merge_objects, merge_with};
pub(crate) use number::MAX_EXACT_INTEGER;
pub(crate) use reader::{Reader, Stop, parse, repeated_key};
pub(crate) use screen::Fault;
pub(crate) use transcode::transcode;

/// How deep a node's data may be nested.
const MAX_DEPTH: usize = 100;

/// Room for the deepest data inside any envelope.
const MAX_NESTING: usize = MAX_DEPTH + 20;

pub(crate) const DEFAULT_MAX_BYTES: usize = 256 << 20;
