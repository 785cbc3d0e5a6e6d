//! The frame that every lab fills: a verdict over the main picture, the controls, and the charts.

use crate::{app::scenario::facts::Fact, web::prelude::*, words::Verdict};
use web_sys::{Element, Event};

/// Browsers lay out in sixty-fourths of a pixel.
const LAYOUT_UNITS: f64 = 64.0;

pub struct LabLayout {
    pub controls: Vec<View>,
    pub verdict: Memo<Verdict>,
    /// What the pictures are of.
    pub facts: Memo<Vec<Fact>>,
    /// The main picture.
    pub stage: View,
    pub charts: Vec<View>,
    /// The input is at fault, so the pictures are of the last good one.
    pub is_stale: Memo<bool>,
}

impl LabLayout {
    pub fn view(self) -> View {
        self.view_with(nothing())
    }

    /// With controls `beside` the verdict, for what it assumes or for keeping it.
    pub fn view_with(self, beside: View) -> View {
        let Self {
            facts, is_stale, ..
        } = self;
        watch(move || app().facts.set(facts.get()));

        let verdict = verdict_line(self.verdict);
        let lab = el("main.lab").class("stale", move || is_stale.get());
        let headline = held_during_drags(el("div.headline"))
            .child(verdict)
            .child(el("div.beside").child(beside));
        let picture = el("div.picture")
            .child(headline)
            .child(el("div.stage").child(self.stage));
        lab.children([
            picture,
            el("div.controls").children(self.controls),
            el("div.charts").children(self.charts),
        ])
    }
}

fn verdict_line(verdict: Memo<Verdict>) -> View {
    // The headline alone is announced: the sentence changes with every nudge of a slider.
    let headline = el("strong")
        .attr("role", "status")
        .live_text(move || verdict.get().headline);
    el("p.verdict")
        .child(headline)
        .text(" ")
        .live_text(move || verdict.get().sentence)
}

/// Keeps its height while a picture or a bar is dragged. A sentence that wrapped would move them under the pointer.
fn held_during_drags(view: View) -> View {
    let held_height = Signal::new(None::<i32>);
    let element: Element = view.element();
    dom::listen(&window(), "pointerdown", move |event: Event| {
        if dom::is_within(&event, "canvas, .track") {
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
