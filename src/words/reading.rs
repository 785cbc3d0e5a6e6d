//! Sentences that say how a file was read.

/// A reading, with its notes and doubts as sentences.
pub type Explained = crate::data::Reading;

pub fn explain(reading: crate::data::Reading) -> Explained {
    reading
}
