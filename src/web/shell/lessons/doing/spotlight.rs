//! Brings what a step of a lesson speaks of into view, and marks it.

use crate::web::{controls::find_panel, prelude::*, shell::json};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement};

const CLASS: &str = "brought";
/// Controls and tables arrive with a worker's answer and push others aside, so what was brought is held in view
/// for this many milliseconds after it last moved, or until the user takes over.
const SETTLING: f64 = 2500.0;
/// Pixels by which a picture may overlap the lesson's strip and still count as clear of it.
const OVERLAP: f64 = 2.0;

/// What one step of a lesson points at.
struct Spotlight {
    /// Titles of panels and labels of controls.
    names: Vec<String>,
    /// Until when they are held in view, by [`dom::now`]. It is 0 once the user has taken over.
    held_until: Signal<f64>,
    /// The last [`measure`] of the page.
    layout: Signal<Vec<i32>>,
}

impl Spotlight {
    /// Runs every frame, since what is named may not be on the page yet.
    fn shine(&self) {
        for name in &self.names {
            self.unfold_chart(name);
        }
        let elements: Vec<HtmlElement> = self
            .names
            .iter()
            .filter_map(|name| find(name)?.dyn_into().ok())
            .collect();

        let layout = measure(&elements);
        if self.held_until.peek() > 0.0 && self.layout.peek_with(|last| *last != layout) {
            self.layout.set(layout);
            self.held_until.set(dom::now() + SETTLING);
        }
        for element in elements {
            mark_and_unfold(&element);
            if dom::now() < self.held_until.peek() && !is_stuck_in_view(&element) {
                dom::reveal(&element);
            }
        }
    }

    /// Only until the user takes over, so that they can fold it away again.
    fn unfold_chart(&self, title: &str) {
        let closed = format!("[data-folds={}][aria-expanded=false]", json::write(&title));
        if self.held_until.peek() > 0.0
            && let Some(button) = dom::find(&closed)
        {
            button.unchecked_into::<HtmlElement>().click();
        }
    }
}

/// The panel with this title, or else the control with this label.
fn find(name: &str) -> Option<Element> {
    if let Some(panel) = find_panel(name) {
        return Some(panel);
    }
    let quoted = json::write(&name);
    let control = dom::find(&format!(".lab [aria-label={quoted}]"))?;
    Some(dom::around(&control, ".control, .choice, .formula").unwrap_or(control))
}

/// Numbers that change if any of `elements` moves, or if the lesson's strip changes height.
fn measure(elements: &[HtmlElement]) -> Vec<i32> {
    let mut lengths = Vec::new();
    for element in elements {
        if !is_stuck_in_view(element) {
            lengths.push(element.offset_top());
            lengths.push(element.offset_height());
        }
    }
    if let Some(strip) = dom::find(".lesson") {
        lengths.push(strip.client_height());
    }
    lengths
}

/// Only the first time, so that the user can fold its group away again.
fn mark_and_unfold(element: &Element) {
    if element.class_list().contains(CLASS) {
        return;
    }
    _ = element.class_list().add_1(CLASS);
    if let Some(fold) = dom::around(element, "details") {
        _ = fold.set_attribute("open", "");
    }
}

/// On a phone the picture sticks to the top, and scrolling to it would only move everything else.
fn is_stuck_in_view(element: &Element) -> bool {
    let Some(holder) = dom::around(element, ".stage, .charts > .panel") else {
        return false;
    };
    let Some(strip) = dom::find(".lesson") else {
        return false;
    };
    is_sticky(&holder)
        && holder.get_bounding_client_rect().bottom()
            <= strip.get_bounding_client_rect().top() + OVERLAP
}

fn is_sticky(element: &Element) -> bool {
    let Ok(Some(style)) = window().get_computed_style(element) else {
        return false;
    };
    style
        .get_property_value("position")
        .is_ok_and(|position| position == "sticky")
}

/// Points at the panels and controls with these `names`, for as long as the present view lasts.
pub fn follow(names: Vec<String>) {
    let held_until = Signal::new(dom::now() + SETTLING);
    window().scroll_to_with_x_and_y(0.0, 0.0);
    for name in ["pointerdown", "wheel", "keydown"] {
        dom::listen(&window(), name, move |event: Event| {
            // Making a prediction changes the layout, and is no wish to look elsewhere.
            if name == "wheel" || !dom::is_within(&event, ".lesson") {
                held_until.set(0.0);
            }
        });
    }
    let spotlight = Spotlight {
        names,
        held_until,
        layout: Signal::default(),
    };
    dom::every_frame(move |_| spotlight.shine());
    on_leave(|| {
        while let Some(element) = dom::find(&format!(".{CLASS}")) {
            _ = element.class_list().remove_1(CLASS);
        }
    });
}

/// Tells the style sheet how tall the lesson's strip is, so that nothing is scrolled to a place behind it.
pub fn keep_clear_of(strip: &Element) {
    let size = dom::size_of(strip);
    watch(move || set_strip_height(size.get().map_or(0.0, |(_, height)| height)));
    on_leave(|| set_strip_height(0.0));
}

fn set_strip_height(height: f64) {
    if let Some(root) = document().document_element() {
        let style = root.unchecked_into::<HtmlElement>().style();
        _ = style.set_property("--lesson", &format!("{height}px"));
    }
}
