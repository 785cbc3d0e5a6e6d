//! The dialog of one step: its text, its question and its view. All that is typed goes straight into the draft.

use super::{desk::Desk, question};
use crate::{
    app::{
        lesson::{
            Step,
            faults::{self, LONGEST_LIST, LONGEST_TEXT},
            feedback::counted,
        },
        scenario::{Lab, fit::Source},
    },
    web::{
        controls::{button, checkbox, find_panel, fold, lines_of_text, main_button, note, row},
        prelude::*,
    },
};
use wasm_bindgen::UnwrapThrowExt;

/// What a step can point at, and the attribute that has its name. See `doing/spotlight.rs`.
const NAMED: [(&str, &str); 2] = [
    (".lab .panel", "data-title"),
    (".controls :is(input, select, textarea)", "aria-label"),
];

pub fn view(desk: Desk) -> View {
    let index = desk.edited.peek();
    let step = desk.step(index);
    show_its_view(desk, step, index);
    on_leave(move || drop_if_untouched(desk, index));
    dom::focus_soon("dialog.step textarea".into());

    let tick_boxes = dynamic(
        || app().open_lab().map(|open| open.lab),
        |_| {
            all(app()
                .open_lab()
                .map(|open| open.tick_boxes.with(|build| build())))
        },
    );
    let retake = move || {
        desk.close_dialogs();
        desk.retaking.set(Some(index));
    };
    // A new step is not told off before anything has been written.
    let fault = move || step.with(|step| faults::of_step(step).filter(|_| !step.text.is_empty()));
    all([
        lines_of_text("What students read", part!(step.text), LONGEST_TEXT),
        question::editor(step, index),
        fold(
            "What is on show",
            vec![tick_boxes, view_of_last_step(desk, index)],
        ),
        fold(
            "How it begins",
            vec![
                checkbox("Paused, until it is played or stepped", part!(step.paused)),
                el("p.note").text("Point at:"),
                pointing(part!(step.show)),
            ],
        ),
        note(move || step.with(data_carried)),
        el("p.fault").live_text(move || fault().unwrap_or_default()),
        el("div.row.spread.foot").children([
            button("Change its settings", retake),
            row(vec![main_button("Done", move || desk.close_dialogs())]),
        ]),
    ])
}

/// While the dialog is open the lab behind it has the step's view, which the tick boxes change.
fn show_its_view(desk: Desk, step: Field<Step>, index: usize) {
    let lab = desk.settings_at(index).map(|settings| settings.lab);
    let is_in_its_lab = move || lab.is_none_or(|lab| lab == app().scenario.peek().lab);
    let earlier = app().view.peek();
    let view = part!(step.view);
    app().view.set(view.peek().unwrap_or_default());
    watch(move || {
        let shown = app().view.get();
        if is_in_its_lab() && shown != view.peek().unwrap_or_default() {
            view.set(Some(shown));
        }
    });
    on_leave(move || {
        if is_in_its_lab() && app().scenario.peek().lesson.is_none() {
            app().view.set(earlier);
        }
    });
}

/// A button that spares the teacher ticking the same boxes for each step in a lab.
fn view_of_last_step(desk: Desk, index: usize) -> View {
    let lab_at = |index| desk.settings_at(index).map(|settings| settings.lab);
    let Some(last) = index
        .checked_sub(1)
        .filter(|&last| lab_at(last) == lab_at(index))
    else {
        return nothing();
    };
    let view = desk.step(last).peek().view.unwrap_or_default();
    let label = format!("The same as in step {}", last + 1);
    row(vec![button(&label, move || app().view.set(view.clone()))])
}

fn drop_if_untouched(desk: Desk, index: usize) {
    if desk.is_tentative.is_alive() && desk.is_tentative.peek() {
        desk.is_tentative.set(false);
        desk.steps.update(|steps| {
            let is_blank = |step: &Step| step.text.is_empty() && step.question.is_none();
            if steps.get(index).is_some_and(is_blank) {
                steps.remove(index);
            }
        });
    }
}

/// A tick box for each panel and control that is on the page, and for any that the step already names.
fn pointing(shown: Field<Vec<String>>) -> View {
    let names = Signal::new(Vec::new());
    let first_named = shown.peek();
    // Parts arrive with a worker's answer, and come and go with the ticks above.
    dom::every_frame(move |_| {
        let mut found = Vec::new();
        for name in names_on_page()
            .into_iter()
            .chain(first_named.clone())
            .chain(shown.peek())
        {
            if !found.contains(&name) {
                found.push(name);
            }
        }
        if names.peek_with(|last| *last != found) {
            names.set(found);
        }
    });
    let tick_box = move |name: &String| {
        let own = Signal::new(name.clone());
        let is_ticked = move || shown.with(|names| names.contains(&own.peek()));
        let tick = move |is_ticked| {
            shown.update(|names| {
                names.retain(|other| *other != own.peek());
                if is_ticked && names.len() < LONGEST_LIST {
                    names.push(own.peek());
                }
            })
        };
        checkbox(&as_on_page(name), Field::new(is_ticked, tick))
    };
    let boxes = dynamic(
        move || names.get(),
        move |names| all(names.iter().map(tick_box)),
    );
    el("div.pointing").role("group", "Point at").child(boxes)
}

fn names_on_page() -> Vec<String> {
    let body = document().body().unwrap_throw();
    let mut names = Vec::new();
    for (selector, attribute) in NAMED {
        for element in dom::find_all(&body, selector) {
            let is_slider_of_a_box = element
                .get_attribute("type")
                .is_some_and(|kind| kind == "range");
            if !is_slider_of_a_box {
                names.extend(element.get_attribute(attribute));
            }
        }
    }
    names
}

/// A simple view may head a panel with plainer words than its `name`.
fn as_on_page(name: &str) -> String {
    find_panel(name)
        .and_then(|panel| panel.get_attribute("data-heading"))
        .unwrap_or(name.into())
}

fn data_carried(step: &Step) -> Option<String> {
    let scenario = step
        .scenario
        .as_ref()
        .filter(|scenario| scenario.lab == Lab::Fit)?;
    let data = match &scenario.fit.source {
        Source::Included(series) => {
            let counts = series.iter().map(|one| one.t.len()).sum();
            format!("{} in {} series", counted(counts, "count"), series.len())
        }
        Source::IncludedStudy(study) => counted(study.rows().count(), "row"),
        _ => return None,
    };
    Some(format!(
        "This step carries its data: {data}. Anyone who has the lesson has them."
    ))
}
