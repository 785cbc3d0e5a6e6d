//! Sentences for `fit`.
