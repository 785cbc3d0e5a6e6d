//! Text that is there to be copied, such as a link.

use super::button;
use crate::web::prelude::*;
use wasm_bindgen::JsValue;
use web_sys::HtmlInputElement;

/// A box of `text`, and a button that reads `action` until it has been pressed.
pub fn copyable(label: &str, action: &'static str, text: Memo<Option<String>>) -> View {
    let input = el("input")
        .attr("type", "text")
        .attr("readonly", "")
        .label(label);
    let caption = Signal::new(action);
    let filled: HtmlInputElement = input.element();
    watch(move || {
        filled.set_value(&text.get().unwrap_or_default());
        caption.set(action);
    });

    let selected: HtmlInputElement = input.element();
    let copy = move || {
        selected.select();
        let text = text.peek().unwrap_or_default();
        dom::spawn(async move {
            if copy_to_clipboard(&text).await {
                caption.set("Copied");
            } else {
                caption.set("Now press Ctrl+C");
            }
        });
    };
    el("div.copyable").children([
        el("span.label").text(label),
        input,
        button("", copy)
            .attr("aria-live", "polite")
            .live_text(move || caption.get().into()),
    ])
}

/// Gives whether it worked. A page served without HTTPS has no clipboard.
async fn copy_to_clipboard(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    if clipboard.is_undefined() {
        return false;
    }
    dom::awaited::<JsValue>(clipboard.write_text(text))
        .await
        .is_some()
}
