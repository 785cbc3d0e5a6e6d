//! Sentences for `extinction`.
