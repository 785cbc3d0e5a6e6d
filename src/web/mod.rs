//! The page. It lays out and draws; everything it shows is computed by workers.
//!
//! Data flows one way: control → scenario → job → worker → reply → picture.

mod chart;
mod controls;
mod dom;
mod growth;
mod labs;
mod shell;
mod stage;
mod state;
mod theme;
mod workers;

pub fn main() {
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
    if let Some(placeholder) = leptos::prelude::document().get_element_by_id("loading") {
        placeholder.remove();
    }
    // Made before any view, so that no view owns it.
    state::app();
    leptos::mount::mount_to_body(shell::page);
}
