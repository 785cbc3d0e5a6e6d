//! The finding, over the pictures.

use crate::{
    web::{controls::glossed, prelude::*},
    words::Verdict,
};
use web_sys::{Element, Event};

/// Browsers lay out in sixty-fourths of a pixel.
const LAYOUT_UNITS: f64 = 64.0;
/// Sliders are below it only on a phone, but holding it does no harm elsewhere.
const MOVED_BY_THE_HEADLINE: &str = "canvas, .track, .plain input[type=range]";

/// With controls `beside` it, for what it assumes or for keeping it.
pub fn view(verdict: Memo<Verdict>, beside: View) -> View {
    held_during_drags(el("div.headline"))
        .child(verdict_line(verdict))
        .child(el("div.beside").child(beside))
}

fn verdict_line(verdict: Memo<Verdict>) -> View {
    // The headline alone is announced: the sentence changes with every nudge of a slider.
    let headline = el("strong")
        .attr("role", "status")
        .child(glossed(move || verdict.get().headline));
    el("p.verdict")
        .child(headline)
        .text(" ")
        .child(glossed(move || sentences(verdict.get())))
}

fn sentences(verdict: Verdict) -> String {
    let of_chart = app().chart_finding.get();
    // With no sentence of its own, the verdict is still being worked out.
    if of_chart.is_empty() || verdict.sentence.is_empty() {
        verdict.sentence
    } else {
        format!("{} {of_chart}", verdict.sentence)
    }
}

/// Keeps its height while something below it is dragged. A sentence that wrapped would move that under the pointer.
fn held_during_drags(view: View) -> View {
    let held_height = Signal::new(None::<i32>);
    let element: Element = view.element();
    dom::listen(&window(), "pointerdown", move |event: Event| {
        if dom::is_within(&event, MOVED_BY_THE_HEADLINE) {
            let height = element.get_bounding_client_rect().height();
            held_height.set(Some((LAYOUT_UNITS * height).round() as i32));
        } else {
            held_height.set(None);
        }
    });
    for name in ["pointerup", "pointercancel"] {
        dom::listen(&window(), name, move |_: Event| held_height.set(None));
    }
    view.class("held", move || held_height.get().is_some())
        .style("height", move || match held_height.get() {
            Some(height) => format!("calc({height}px / {LAYOUT_UNITS})"),
            None => String::new(),
        })
}
