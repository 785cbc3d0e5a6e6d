//! What two or three species do, from the findings in `analysis/interact`.

pub mod branches;
pub mod equations;
pub mod fit;
pub mod individuals;
mod names;
pub mod runs;

pub use names::Names;
