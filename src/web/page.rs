//! Starts the page's program. A Web Worker's starts in `worker.rs`.

use super::{dom, reactive, shell, state};

/// Puts the page in place of its loading notice.
pub fn main() {
    std::panic::set_hook(Box::new(|panic| {
        web_sys::console::error_1(&panic.to_string().into())
    }));
    reactive::set_scheduler(|| {
        wasm_bindgen_futures::spawn_local(async { reactive::run_effects() })
    });
    // Made before any view, so that no view owns it.
    state::app();
    if let Some(placeholder) = dom::document().get_element_by_id("loading") {
        _ = placeholder.replace_with_with_node_1(&shell::page().element());
    }
}
