//! Buttons and menus.

use super::icon;
use crate::web::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, File, HtmlElement, HtmlInputElement, KeyboardEvent};

pub fn button(label: &str, action: impl Fn() + 'static) -> View {
    el("button").text(label).on_click(action)
}

/// A button with an icon, named by `label`. `caption` shows beside the icon where there is room.
pub fn icon_button(name: &str, label: &str, caption: &str, action: impl Fn() + 'static) -> View {
    fn face(name: &str, label: &str, caption: &str) -> View {
        el("button.with-icon")
            .attr("title", label)
            .label(label)
            .child(icon(name))
            .child(el("span.caption").text(caption))
    }
    face(name, label, caption).on_click(action)
}

/// An [`icon_button`] that stays pressed while `is_on`.
pub fn toggle_button(
    name: &str,
    label: &str,
    is_on: impl Fn() -> bool + 'static,
    action: impl Fn() + 'static,
) -> View {
    icon_button(name, label, "", action).state("aria-pressed", is_on)
}

/// Buttons that drop from an icon. The list closes on a choice, on Escape or on a press elsewhere.
pub fn menu(label: &str, items: Vec<View>) -> View {
    let summary = el("summary")
        .attr("title", label)
        .label(label)
        .child(icon("more"));
    let details = el("details.menu").child(summary.clone());
    let element: Element = details.element();
    let close = Rc::new(move || {
        _ = element.remove_attribute("open");
        _ = summary.element::<HtmlElement>().focus();
    });
    let (element, escape) = (details.element::<Element>(), close.clone());
    dom::listen(&window(), "pointerdown", move |event: Event| {
        if !element.contains(
            event
                .target()
                .and_then(|target| target.dyn_into().ok())
                .as_ref(),
        ) {
            _ = element.remove_attribute("open");
        }
    });
    let list = el("div").children(items).on_click(move || close());
    let opened: Element = list.element();
    let reveal = move |event: Event| {
        if dom::listener_of::<Element>(&event).has_attribute("open") {
            dom::reveal(&opened);
        }
    };
    details
        .child(list)
        .on("toggle", reveal)
        .on("keydown", move |event: KeyboardEvent| {
            if event.key() == "Escape" {
                escape();
            }
        })
}

/// A button that opens the file picker, for files with the endings in `accept`.
pub fn file_button(label: &str, accept: &str, picked: impl Fn(Vec<File>) + 'static) -> View {
    let input = el("input")
        .attr("type", "file")
        .attr("accept", accept)
        .attr("multiple", "")
        .attr("hidden", "");
    let element: HtmlInputElement = input.element();
    let input = input.on("change", move |event: Event| {
        let input: HtmlInputElement = dom::listener_of(&event);
        picked(dom::files(input.files()));
        // Otherwise picking the same file again would be no change.
        input.set_value("");
    });
    all([button(label, move || element.click()), input])
}
