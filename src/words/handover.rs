//! Sentences for `handover`.
