//! The page. It lays out and draws; everything it shows is computed by workers.
//!
//! Data flows one way: control → scenario → job → worker → reply → picture.

mod chart;
mod controls;
mod dom;
mod labs;
mod model;
mod shell;
mod stage;
mod state;
mod theme;
mod view;
mod workers;

/// What nearly every view needs.
mod prelude {
    pub(super) use super::{
        dom::{self, document, window},
        state::{Command, Field, app, part},
        theme::Ink,
        view::{View, all, dynamic, el, nothing, when},
    };
    pub(super) use crate::reactive::{Memo, Signal, Value, derived, on_leave, untrack, watch};
    pub(super) use std::rc::Rc;
}

/// Puts the page in place of its loading notice.
pub fn main() {
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
    crate::reactive::set_scheduler(|| wasm_bindgen_futures::spawn_local(async { crate::reactive::run_effects() }));
    // Made before any view, so that no view owns it.
    state::app();
    if let Some(placeholder) = dom::document().get_element_by_id("loading") {
        _ = placeholder.replace_with_with_node_1(&shell::page().element());
    }
}
