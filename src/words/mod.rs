//! Sentences, made from findings.
//!
//! The folders below this one decide what is true, and return it as an enum or a struct of facts.
//! Each file here says one kind of finding in English. It decides nothing, and no code reads what it writes.

pub mod extinction;
pub mod fit;
pub mod forecast;
pub mod glossary;
pub mod growth;
pub mod habitat;
pub mod handover;
pub mod interact;
pub mod left_out;
pub mod reading;
pub mod report;
pub mod runs;
pub mod study;
pub mod survey;
pub mod switch;
mod verdict;
pub mod waves;

pub use verdict::{Verdict, Voice};
