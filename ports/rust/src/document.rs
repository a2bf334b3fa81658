//! A tree as one JSON object, with each node's record under its ID.

mod read;
mod record;
mod write;

pub(crate) use write::RecordView;
