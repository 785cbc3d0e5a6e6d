//! The frame of a lab, and the pieces that arrange and explain its controls.

use super::{button, toggle_button};
use crate::{app::scenario::facts::Fact, web::prelude::*, words::Verdict};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event};

pub fn group(title: &str, controls: Vec<View>) -> View {
    el("section.group")
        .child(el("h2").text(title))
        .children(controls)
}

/// A group that starts folded away.
pub fn fold(title: &str, controls: Vec<View>) -> View {
    el("details.group")
        .child(el("summary").child(el("h2").text(title)))
        .child(el("div").children(controls))
}

pub fn row(items: Vec<View>) -> View {
    el("div.row").children(items)
}

/// A card with a title, and `tools` beside the title. `classes` are joined by dots.
pub fn panel(classes: &str, title: &str, tools: Vec<View>) -> View {
    let is_maximised = Signal::new(false);
    let toggle = move || is_maximised.set(!is_maximised.peek());
    let maximise = toggle_button(
        "maximise",
        &format!("Maximise {title}"),
        move || is_maximised.get(),
        toggle,
    );
    let panel = el(&format!("section.panel.{classes}"))
        .attr("data-title", title)
        .class("maximised", move || is_maximised.get())
        .child(
            el("header")
                .child(el("h2").text(title))
                .children(tools)
                .child(maximise.class("maximise", || true)),
        );
    dom::listen(
        &window(),
        "keydown",
        move |event: web_sys::KeyboardEvent| {
            if event.key() == "Escape" {
                is_maximised.set(false);
            }
        },
    );
    app().on(Command::Begin, move || {
        is_maximised.set(is_maximised.peek() && app().scenario.peek().lesson.is_none())
    });
    let element: web_sys::Element = panel.element();
    app().panels.update(|panels| panels.push(element.clone()));
    on_leave(move || {
        app()
            .panels
            .update(|panels| panels.retain(|other| *other != element))
    });
    panel
}

/// A line of explanation, which takes no room while there is none.
pub fn note(text: impl Fn() -> Option<String> + 'static) -> View {
    fn of(text: Memo<Option<String>>) -> View {
        el("p.note")
            .hidden(move || text.with(Option::is_none))
            .live_text(move || text.get().unwrap_or_default())
    }
    of(derived(text))
}

/// A refusal or a failure, which is announced when it appears.
pub fn alert(message: impl Fn() -> Option<String> + 'static) -> View {
    el("div.alert")
        .attr("role", "alert")
        .live_text(move || message().unwrap_or_default())
}

/// A bar and a Stop button, while `share` says how much is done, or is negative if that is not known.
/// The style sheet holds it back for 200 ms.
pub fn progress(label: &str, share: Memo<Option<f64>>, stop: impl Fn() + 'static) -> View {
    let percent =
        move || Some(((100.0 * share.get().filter(|&share| share >= 0.0)?) as u32).to_string());
    let bar = el("progress")
        .label(label)
        .attr("max", "100")
        .live_attr("value", percent);
    el("div.progress")
        .hidden(move || share.with(Option::is_none))
        .child(bar)
        .child(button("Stop", stop))
}

pub struct Lab {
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

/// Keeps its height while a picture or a bar is dragged. A sentence that wrapped would move them under the pointer.
fn held_during_drags(view: View) -> View {
    // In sixty-fourths of a pixel, which is how browsers lay out.
    let (height, element) = (Signal::new(None), view.element::<Element>());
    dom::listen(&window(), "pointerdown", move |event: Event| {
        let target = event
            .target()
            .and_then(|target| target.dyn_into::<Element>().ok());
        let is_drag = target.is_some_and(|target| dom::around(&target, "canvas, .track").is_some());
        height.set(
            is_drag.then(|| (64.0 * element.get_bounding_client_rect().height()).round() as i32),
        );
    });
    for name in ["pointerup", "pointercancel"] {
        dom::listen(&window(), name, move |_: Event| height.set(None));
    }
    view.class("held", move || height.get().is_some())
        .style("height", move || {
            height
                .get()
                .map_or_else(String::new, |height| format!("calc({height}px / 64)"))
        })
}

impl Lab {
    pub fn view(self) -> View {
        self.view_with(nothing())
    }

    /// With controls `beside` the verdict, for what it assumes or for keeping it.
    pub fn view_with(self, beside: View) -> View {
        let Self {
            controls,
            verdict,
            facts,
            stage,
            charts,
            is_stale,
        } = self;
        watch(move || app().facts.set(facts.get()));
        // The name alone is announced: the sentence changes with every nudge of a slider.
        let name = el("strong")
            .attr("role", "status")
            .live_text(move || verdict.get().headline);
        let headline = el("p.verdict")
            .child(name)
            .text(" ")
            .live_text(move || verdict.get().sentence);
        el("main.lab")
            .class("stale", move || is_stale.get())
            .children([
                el("div.picture")
                    .child(
                        held_during_drags(el("div.headline"))
                            .child(headline)
                            .child(el("div.beside").child(beside)),
                    )
                    .child(el("div.stage").child(stage)),
                el("div.controls").children(controls),
                el("div.charts").children(charts),
            ])
    }
}
