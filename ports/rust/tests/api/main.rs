//! Tests of the public API, in one binary so that they link once.

mod data;
mod documents;
mod edits;
mod model;
mod outline;
mod patches;
mod queries;
mod random;
mod scale;
