//! Sentences for `forecast`.
