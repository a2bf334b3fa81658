//! JSON as the specification has it: numbers are doubles, keys are unique and data has a depth limit.

pub(crate) mod canonical;
mod data;
mod encode;
mod fields;
mod number;
mod strict;
mod text;

pub(crate) use canonical::compare_utf16;
pub(crate) use data::{Data, check_depth, to_string};
pub(crate) use encode::{Fault, encode};
pub(crate) use fields::Fields;
pub(crate) use number::MAX_EXACT_INTEGER;
pub(crate) use strict::{deserialize, parse, repeated_key};

/// How deep a node's data may be nested.
const MAX_DEPTH: usize = 100;

pub(crate) const DEFAULT_MAX_BYTES: usize = 256 << 20;
