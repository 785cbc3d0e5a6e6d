//! How often the test claims an Allee effect, and how often intervals hold the truth, on series whose truth is known.
//! `docs/fitting.md` has the tables.

mod case;
mod cases;

pub use case::Case;
pub use cases::{awkward_cases, cases};
