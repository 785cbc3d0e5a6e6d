//! The Send dialog: a lesson as a link, a QR code, an embed or a file, and what must be put right first.

use super::{desk::Desk, written};
use crate::{
    app::{
        job::{lesson::WorkOut, qr::QrCode},
        lesson::{
            Lesson,
            faults::{self, Fault},
            feedback::PRACTICE,
            file_name,
            question::Kind,
        },
        scenario::link::{self, LONGEST_SAFE},
    },
    maths::number::grouped,
    web::{
        controls::{any_number, button, copyable, fold, main_button, row},
        download,
        prelude::*,
        shell::{links, qr},
        workers::{ask, query},
    },
};

/// In pixels.
const FRAME_HEIGHT: u32 = 720;
/// A formula is tried on the values of this many students.
const TRIAL_SEEDS: u32 = 200;

pub fn view(desk: Desk) -> View {
    let lesson = desk.lesson.peek();
    let faults = Signal::new(faults::of_lesson(&lesson));
    try_formulas(desk, &lesson, faults);
    let list = dynamic(
        move || faults.get(),
        move |faults| fault_list(desk, &faults),
    );

    let text = written::json_of(&lesson);
    let ways = match link::pack(&text) {
        Ok(packed) => ways_to_send(&link::to_lesson(&packed), &lesson, text),
        Err(error) => el("p.fault").text(&format!(
            "The lesson cannot be sent. {error} Remove a step that carries data, or choose fewer series for it."
        )),
    };
    all([list, ways, el("p.note").text(PRACTICE)])
}

/// Adds a fault for each formula that fails for some student.
fn try_formulas(desk: Desk, lesson: &Lesson, faults: Signal<Vec<Fault>>) {
    for (index, step) in lesson.steps.iter().enumerate() {
        let has_formula = step.question.as_ref().is_some_and(|question| {
            question.kind == Kind::Number
                && question.measure.is_none()
                && any_number("", &question.answer).is_err()
        });
        if !has_formula || faults::of_step(step).is_some() {
            continue;
        }
        let settings = desk.settings_at(index).unwrap_or_default();
        let job = WorkOut::for_seeds(step, index, &settings, 0..TRIAL_SEEDS);
        dom::spawn(async move {
            if let Err(problem) = ask(job).await {
                let step = Some(index);
                let message = problem.message;
                faults.update(|faults| faults.push(Fault { step, message }));
            }
        });
    }
}

fn fault_list(desk: Desk, faults: &[Fault]) -> View {
    if faults.is_empty() {
        return nothing();
    }
    let line = |fault: &Fault| match fault.step {
        Some(index) => el("li")
            .child(button(&format!("Step {}", index + 1), move || {
                desk.edit(index)
            }))
            .text(&fault.message),
        None => el("li").text(&fault.message),
    };
    el("div.faults")
        .attr("role", "alert")
        .child(el("b").text("Put these right before you send it"))
        .child(el("ul").children(faults.iter().map(line)))
}

fn ways_to_send(fragment: &str, lesson: &Lesson, text: String) -> View {
    let name = file_name(lesson.shown_title(), "json");
    let save = move || download::text(&name, "application/json", &text);
    let how_to_open =
        el("span.hint").text("Students open it from Lessons, or drop it on the page.");
    let address = match link::at(&links::home(), fragment) {
        Ok(address) => address,
        Err(error) => {
            return all([
                el("p.caution").text(&format!("No link can hold this lesson. {error}")),
                row(vec![main_button("Save as a file", save), how_to_open]),
            ]);
        }
    };
    let length = address.chars().count();
    let snippet = links::snippet(&address, FRAME_HEIGHT, "");
    let link = derived(move || Some(address.clone()));
    let file = if length > LONGEST_SAFE {
        all([
            el("p.caution").text(&format!(
                "This link has {} characters. Mail and course systems may cut one that has more than {}, \
                 so send the file instead.",
                grouped(length as u64),
                grouped(LONGEST_SAFE as u64)
            )),
            row(vec![main_button("Save as a file", save), how_to_open]),
        ])
    } else {
        row(vec![button("Save as a file", save), how_to_open])
    };

    let code = query(move || link.get().map(|link| QrCode { link }));
    let no_code = el("p.note").live_text(move || code.message().unwrap_or_default());
    all([
        copyable("Link", "Copy link", link),
        links::caution(),
        file,
        copyable(
            "Embed",
            "Copy snippet",
            derived(move || Some(snippet.clone())),
        ),
        fold("QR code", vec![qr::picture(code, link), no_code]),
        el("p.note")
            .text("The link holds the whole lesson. If you change the lesson, send the new link."),
    ])
}
