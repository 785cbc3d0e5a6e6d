//! Sentences for `switch`.
