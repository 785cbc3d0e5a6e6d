//! The questions that can be asked of a model or of data, with a folder for each.
//!
//! An analysis returns facts: numbers, and a finding that says which case holds. [`crate::words`] makes sentences
//! of them.

pub mod branch;
pub mod extinction;
pub mod fit;
pub mod forecast;
pub mod generations;
pub mod habitat;
pub mod interact;
pub mod runs;
pub mod seasons;
pub mod study;
pub mod survey;
pub mod switch;
pub mod waves;
