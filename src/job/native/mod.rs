//! Questions that take several jobs, answered on this machine's threads for the command line and the library.

mod ensemble;
mod files;
mod ranking;

pub use ensemble::simulate;
pub use files::{Files, read_file};
pub use ranking::Fitting;
