//! Making a lesson: the strip that stands over the labs while a draft is open.

mod choices;
mod desk;
mod drafts;
mod goals;
mod number;
mod quantities;
mod question;
mod send;
mod step;
mod steps;
mod written;

pub use drafts::Drafts;

use crate::web::{
    controls::{alert, button, dialog, icon_button, line_of_text, main_button},
    host::is_embedded,
    prelude::*,
};
use desk::Desk;

const LONGEST_TITLE: usize = 120;

pub fn strip(drafts: Drafts) -> View {
    let is_in_lesson = || app().scenario.with(|now| now.lesson.is_some());
    // A student may have been sent the address of a preview, and their answers must be kept.
    watch(move || {
        let is_preview = app()
            .scenario
            .with(|now| now.lesson.as_ref().is_some_and(|place| place.preview));
        if is_preview && drafts.open_id.with(Option::is_none) {
            app().scenario.update(|now| {
                now.lesson.get_or_insert_default().preview = false;
            });
        }
    });
    dynamic(
        move || drafts.open_id.get().filter(|_| !is_embedded()),
        move |id| {
            all(id.map(|id| {
                let desk = Desk::new(id);
                when(move || !is_in_lesson(), move || view(desk, drafts))
            }))
        },
    )
}

fn view(desk: Desk, drafts: Drafts) -> View {
    let contents = move |retaking: Option<usize>| match retaking {
        Some(index) => while_retaking(desk, index),
        None => usual(desk, drafts),
    };
    let warning = "This browser will not keep the draft. Before you close the page, press Send and save it as a file.";
    all([
        el("section.maker")
            .label("Making a lesson")
            .child(dynamic(move || desk.retaking.get(), contents))
            .child(alert(move || desk.is_refused().then(|| warning.into()))),
        dialog("Steps", desk.is_listing, move || steps::view(desk)),
        dialog("Step", desk.is_editing, move || step::view(desk)).attr("class", "step"),
        dialog("Send the lesson", desk.is_sending, move || send::view(desk)),
    ])
}

fn usual(desk: Desk, drafts: Drafts) -> View {
    let lesson = desk.lesson;
    let count = derived(move || lesson.with(|lesson| lesson.steps.len()));
    let is_empty = move || count.get() == 0;
    let list = el("button")
        .live_text(move || format!("Steps ({})", count.get()))
        .on_click(move || desk.is_listing.set(true));
    all([
        line_of_text("Lesson title", part!(lesson.title), LONGEST_TITLE),
        el("p.hint")
            .text("Set up any lab as students should find it, and add it.")
            .hidden(move || !is_empty()),
        el("div.row").children([
            icon_button("plus", "Add as a step", "Add as a step", move || {
                desk.add_step()
            })
            .class("primary", || true),
            list.hidden(is_empty),
            button("Preview", move || desk.preview(0)).hidden(is_empty),
            button("Send", move || desk.is_sending.set(true)).hidden(is_empty),
        ]),
        icon_button("close", "Close the draft", "", move || drafts.close()),
    ])
}

fn while_retaking(desk: Desk, index: usize) -> View {
    all([
        el("p").text(&format!(
            "Set up the lab as step {} should begin.",
            index + 1
        )),
        el("div.row").children([
            main_button("Use these settings", move || desk.retake(index)),
            button("Cancel", move || desk.edit(index)),
        ]),
    ])
}
