//! Tests of the public API, in one binary so that they link once.

mod data;
mod diff;
mod documents;
mod edits;
mod interchange;
mod model;
mod outline;
mod patches;
mod print;
mod queries;
mod random;
mod scale;
mod simulation;
mod sync;
mod typed;
