//! Sentences for `waves`.
