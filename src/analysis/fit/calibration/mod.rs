//! How often the test claims an Allee effect, and how often intervals hold the truth, on series whose truth is known.
//! `docs/fitting.md` has the tables.

mod case;
mod cases;
mod design;
mod plates;
mod shapes;

pub use case::{Case, stream};
pub use cases::{awkward_cases, cases};
pub use design::Design;
pub use plates::plates;
pub use shapes::shapes;
