//! Sentences for `habitat`.
