//! Sentences for `reading`.
