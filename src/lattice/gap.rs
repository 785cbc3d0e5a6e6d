// BORDER: use analysis::runs::Gap and words::runs::gap, and delete this file
pub use crate::words::runs::gap as gap_in_words;
