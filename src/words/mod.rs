//! Sentences, made from findings.
//!
//! The folders below this one decide what is true, and return it as an enum or a struct of facts.
//! Each file here says one kind of finding in English. It decides nothing, and no code reads what it writes.

pub mod bifurcations;
pub mod extinction;
pub mod fit;
pub mod forecast;
pub mod generations;
pub mod glossary;
pub mod growth;
pub mod habitat;
pub mod handover;
pub mod interact;
pub mod left_out;
pub mod reading;
pub mod report;
pub mod runs;
pub mod seasons;
pub mod study;
pub mod survey;
pub mod switch;
mod verdict;
pub mod waves;

pub use verdict::{Verdict, Voice, of_many_starts};

use crate::maths::{Interval, number::figures};

/// "a", "a and b", or "a, b and c".
fn listed(mut items: Vec<String>) -> String {
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// The two ends of a range. A narrow one gets more figures, or its ends would read the same.
fn ends_of(range: Interval) -> [String; 2] {
    let in_figures = |digits: usize| [range.low, range.high].map(|end| figures(end, digits));
    let mut tries = (3..8).map(in_figures);
    tries
        .find(|[low, high]| low != high)
        .unwrap_or_else(|| in_figures(3))
}
