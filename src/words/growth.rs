//! Sentences for `growth`.
