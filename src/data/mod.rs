//! The bytes of a user's file to named series, with an account of how they were read.
//!
//! `read/` does the reading. What it notes and doubts on the way is in `finding.rs`, and `words/reading` says
//! it in English. A [`Collection`] joins the series of several files. A table of outcomes against sizes
//! is a `study`.

mod choices;
mod collection;
mod error;
pub mod finding;
mod keys;
mod place;
#[cfg(feature = "files")]
mod read;
mod reading;
pub mod spreadsheet;
pub mod study;

pub use choices::{Choices, Edition, Remedy, Repair, Role};
pub use collection::Collection;
pub use error::{MAX_BYTES, MAX_CELLS, TableError};
pub use keys::{Key, Well};
pub use place::{Block, Line, Lines, letters};
#[cfg(feature = "files")]
pub use read::{cells_of, kind_of_study, read, read_study};
pub use reading::{Aliases, Column, PreviewRow, Reading, Series};
