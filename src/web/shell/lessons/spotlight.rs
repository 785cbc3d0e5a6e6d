//! Brings what a step of a lesson speaks of into view, and marks it.

use crate::web::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement};

const CLASS: &str = "brought";
/// Controls and tables arrive with a worker's answer and push others aside, so what was brought is held in view
/// for this many milliseconds after it last moved, or until the user takes over.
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
        let (holder, strip) = (
            dom::around(element, ".stage, .charts > .panel")?,
            document().query_selector(".lesson").ok()??,
        );
        let is_sticky = window()
            .get_computed_style(&holder)
            .ok()??
            .get_property_value("position")
            .ok()?
            == "sticky";
        Some(
            is_sticky
                && holder.get_bounding_client_rect().bottom()
                    <= strip.get_bounding_client_rect().top() + 2.0,
        )
    };
    held().unwrap_or(false)
}

pub fn follow(names: Vec<String>) {
    let until = Signal::new(dom::now() + SETTLING);
    window().scroll_to_with_x_and_y(0.0, 0.0);
    for name in ["pointerdown", "wheel", "keydown"] {
        dom::listen(&window(), name, move |event: Event| {
            // Making a prediction changes the layout, and is no wish to look elsewhere.
            let target = event
                .target()
                .and_then(|target| target.dyn_into::<Element>().ok());
            if name == "wheel"
                || target
                    .and_then(|target| dom::around(&target, ".lesson"))
                    .is_none()
            {
                until.set(0.0);
            }
        });
    }
    let layout = Signal::new(Vec::new());
    dom::every_frame(move |_| {
        let elements: Vec<HtmlElement> = names
            .iter()
            .filter_map(|name| find(name)?.dyn_into().ok())
            .collect();
        let loose = elements.iter().filter(|element| !is_held_in_view(element));
        let mut places: Vec<i32> = loose
            .flat_map(|element| [element.offset_top(), element.offset_height()])
            .collect();
        places.extend(
            document()
                .query_selector(".lesson")
                .ok()
                .flatten()
                .map(|strip| strip.client_height()),
        );
        if until.peek() > 0.0 && layout.peek_with(|last| *last != places) {
            layout.set(places);
            until.set(dom::now() + SETTLING);
        }
        for element in elements {
            if !element.class_list().contains(CLASS) {
                _ = element.class_list().add_1(CLASS);
                _ = dom::around(&element, "details").map(|fold| fold.set_attribute("open", ""));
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
        let root = document()
            .document_element()
            .map(JsCast::unchecked_into::<HtmlElement>);
        _ = root.map(|root| {
            root.style()
                .set_property("--lesson", &format!("{height}px"))
        });
    };
    let size = dom::size_of(strip);
    watch(move || set(size.get().map_or(0.0, |size| size.1)));
    on_leave(move || set(0.0));
}
