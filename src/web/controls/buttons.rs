//! Buttons and menus.

use super::icon;
use crate::web::prelude::*;
use web_sys::{Element, Event, File, HtmlElement, HtmlInputElement, KeyboardEvent};

pub fn button(label: &str, action: impl Fn() + 'static) -> View {
    el("button").text(label).on_click(action)
}

/// The button for the one thing that is most likely wanted.
pub fn main_button(label: &str, action: impl Fn() + 'static) -> View {
    el("button.primary").text(label).on_click(action)
}

/// A button with the icon called `name`, and `label` as its accessible name.
/// `caption` shows beside the icon where there is room.
pub fn icon_button(name: &str, label: &str, caption: &str, action: impl Fn() + 'static) -> View {
    // Not generic, so that it is compiled once.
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
    let menu: Element = details.element();
    close_on_press_elsewhere(menu.clone());

    let opener: HtmlElement = summary.element();
    let close = move || {
        _ = menu.remove_attribute("open");
        _ = opener.focus();
    };
    let list = el("div").children(items).on_click(close.clone());
    let list_element: Element = list.element();
    details
        .child(list)
        .on("toggle", move |event: Event| {
            if dom::listener_of::<Element>(&event).has_attribute("open") {
                dom::reveal(&list_element);
            }
        })
        .on("keydown", move |event: KeyboardEvent| {
            if event.key() == "Escape" {
                close();
            }
        })
}

fn close_on_press_elsewhere(menu: Element) {
    dom::listen(&window(), "pointerdown", move |event: Event| {
        let pressed = dom::target_of(&event);
        if !menu.contains(pressed.as_deref()) {
            _ = menu.remove_attribute("open");
        }
    });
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
