//! What nearly every view needs.

pub(super) use super::{
    dom::{self, document, window},
    reactive::{Memo, Signal, Value, derived, on_leave, untrack, watch},
    state::{Command, Field, app, part},
    theme::Ink,
    view::{View, all, dynamic, el, nothing, when},
};
pub(super) use std::rc::Rc;
