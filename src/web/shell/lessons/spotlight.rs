//! Brings what a step of a lesson speaks of into view, and marks it.

use crate::web::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement};

const CLASS: &str = "brought";
/// Controls arrive with a worker's answer and push others aside, so what was brought is held in view
/// for this many milliseconds, or until the user takes over.
const SETTLING: f64 = 2500.0;

/// The panel with this title, or else the control with this label.
fn find(name: &str) -> Option<Element> {
    let quoted = super::json::write(&name);
    let first = |selector: String| document().query_selector(&selector).ok()?;
    first(format!(".panel[data-title={quoted}]")).or_else(|| {
        let control = first(format!(".lab [aria-label={quoted}]"))?;
        Some(dom::around(&control, ".control, .choice, .formula").unwrap_or(control))
    })
}

/// On a phone the picture sticks to the top, and scrolling to it would only move everything else.
fn is_held_in_view(element: &Element) -> bool {
    let held = || {
        let (holder, strip) =
            (dom::around(element, ".stage, .charts > .panel")?, document().query_selector(".lesson").ok()??);
        let is_sticky = window().get_computed_style(&holder).ok()??.get_property_value("position").ok()? == "sticky";
        Some(is_sticky && holder.get_bounding_client_rect().bottom() <= strip.get_bounding_client_rect().top() + 2.0)
    };
    held().unwrap_or(false)
}

pub fn follow(names: Vec<String>) {
    let until = Signal::new(dom::now() + SETTLING);
    window().scroll_to_with_x_and_y(0.0, 0.0);
    for name in ["pointerdown", "wheel", "keydown"] {
        dom::listen(&window(), name, move |_: Event| until.set(0.0));
    }
    dom::every_frame(move |_| {
        for element in names.iter().filter_map(|name| find(name)) {
            if !element.class_list().contains(CLASS) {
                _ = element.class_list().add_1(CLASS);
                _ = dom::around(&element, "details").map(|fold| fold.set_attribute("open", ""));
                until.set(if until.peek() > 0.0 { dom::now() + SETTLING } else { 0.0 });
            }
            if dom::now() < until.peek() && !is_held_in_view(&element) {
                dom::reveal(&element);
            }
        }
    });
    on_leave(|| {
        while let Ok(Some(element)) = document().query_selector(&format!(".{CLASS}")) {
            _ = element.class_list().remove_1(CLASS);
        }
    });
}

/// Tells the style sheet how tall the lesson's strip is, so that nothing is scrolled to a place behind it.
pub fn keep_clear_of(strip: &Element) {
    let set = |height: f64| {
        let root = document().document_element().map(JsCast::unchecked_into::<HtmlElement>);
        _ = root.map(|root| root.style().set_property("--lesson", &format!("{height}px")));
    };
    let size = dom::size_of(strip);
    watch(move || set(size.get().map_or(0.0, |size| size.1)));
    on_leave(move || set(0.0));
}
