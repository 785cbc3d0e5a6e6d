//! The Steps dialog: the lesson's summary, and its steps to reorder, edit, preview and remove.

use super::desk::Desk;
use crate::{
    app::lesson::{Step, faults},
    web::{
        controls::{button, icon_button, lines_of_text},
        prelude::*,
    },
};

const LONGEST_SUMMARY: usize = 500;

pub fn view(desk: Desk) -> View {
    let lesson = desk.lesson;
    let count = derived(move || desk.steps.with(Vec::len));
    let rows = dynamic(
        move || count.get(),
        move |count| all((0..count).map(|index| row(desk, index, count))),
    );
    let last_removed = move || desk.removed.with(|removed| Some(removed.last()?.index));
    let said = move || format!("Step {} is removed.", last_removed().unwrap_or(0) + 1);
    all([
        lines_of_text(
            "Summary, in a sentence",
            part!(lesson.summary),
            LONGEST_SUMMARY,
        ),
        el("ol.steps").child(rows),
        el("p.undo")
            .hidden(move || last_removed().is_none())
            .live_text(said)
            .child(button("Undo", move || desk.put_back())),
    ])
}

fn row(desk: Desk, index: usize, count: usize) -> View {
    let step = desk.step(index);
    let number = index + 1;
    let fault = move || step.with(faults::of_step).unwrap_or_default();
    let edit = el("button.entry")
        .child(el("b").live_text(move || format!("{number}. {}", step.with(kind_of))))
        .child(el("span").live_text(move || step.with(|step| step.text.clone())))
        .child(el("span.fault").live_text(fault))
        .on_click(move || desk.edit(index));

    // The keyboard's focus goes with the step, so that it can be moved several places.
    let mover = |direction: &'static str, target: Option<usize>| {
        let label = move |index: usize| format!("Move step {} {direction}", index + 1);
        let shift = move || {
            if let Some(target) = target {
                desk.swap(index, target);
                dom::focus_soon(format!(r#"[aria-label="{}"]"#, label(target)));
            }
        };
        icon_button(direction, &label(index), "", shift)
            .state("aria-disabled", move || target.is_none())
    };
    let remove = move || {
        desk.remove(index);
        dom::focus_soon("dialog[open] .undo button".into());
    };
    el("li").child(edit).child(el("div.row").children([
        mover("up", index.checked_sub(1)),
        mover("down", Some(index + 1).filter(|&next| next < count)),
        icon_button("play", &format!("Preview step {number}"), "", move || {
            desk.preview(index)
        }),
        icon_button("remove", &format!("Remove step {number}"), "", remove),
    ]))
}

/// Such as "Grow · Choice".
fn kind_of(step: &Step) -> String {
    let lab = match &step.scenario {
        Some(scenario) => scenario.lab.name(),
        None => "As the last step was left",
    };
    match &step.question {
        Some(question) => format!("{lab} · {}", question.kind.name()),
        None => lab.into(),
    }
}
