//! Sentences for `runs`.
