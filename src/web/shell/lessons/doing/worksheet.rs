//! A lesson on paper: its steps with room to write, and the answers on a page of their own.

use crate::{
    app::lesson::{
        Lesson, draw, feedback,
        question::{Kind, Question},
    },
    web::{
        prelude::*,
        shell::{lessons::library::Loaded, links::home_from_files},
    },
};
use web_sys::Event;

/// While a lesson is open, this is what the browser prints.
pub fn view(loaded: Loaded, seed: Memo<u32>) -> View {
    let is_printing = Signal::new(false);
    for name in ["beforeprint", "afterprint"] {
        dom::listen(&window(), name, move |_: Event| {
            is_printing.set(name == "beforeprint")
        });
    }
    when(
        move || is_printing.get(),
        move || sheet(&loaded, seed.peek()),
    )
}

fn sheet(loaded: &Loaded, seed: u32) -> View {
    let lesson = &loaded.lesson;
    let mut introduction = lesson.summary.clone();
    if !loaded.is_carried() {
        introduction += &format!(
            " Open {}, press Lessons, and choose this one.",
            home_from_files()
        );
    }
    if lesson.differs_by_student() {
        introduction += &format!(" The values on this sheet are from seed {seed}.");
    }
    // A student who prints a lesson that was sent to them is not handed its answers.
    let has_answers = !loaded.is_carried() || loaded.place.preview;
    let exercises = (0..lesson.steps.len()).map(|index| exercise(lesson, index, seed));
    el("article.worksheet")
        .children([
            el("p.lines").text("Name"),
            el("h1").text(&lesson.title),
            el("p").text(&introduction),
            el("ol").children(exercises),
        ])
        .children(has_answers.then(|| answers(lesson, seed)))
}

fn exercise(lesson: &Lesson, index: usize, seed: u32) -> View {
    let step = &lesson.steps[index];
    let values = lesson.drawn(index, seed);
    let mut choices = el("p.choices");
    let prompt = match &step.question {
        None => "What do you see?".into(),
        Some(question) => match question.kind {
            Kind::Choice => {
                let boxes = question
                    .choices
                    .iter()
                    .map(|choice| el("span").text(choice));
                choices = choices.children(boxes);
                "Why? And what happened?".into()
            }
            Kind::Number => {
                let closeness = feedback::closeness(question);
                format!("Answer {closeness}. {}", draw::listed(&values))
            }
            Kind::Free => "Your answer".into(),
            Kind::Challenge => {
                format!("{}. What did you change?", feedback::goals(&question.goals))
            }
        },
    };
    el("li").children([
        el("p").text(&draw::fill_in(&step.text, &values)),
        choices,
        el("p.lines").text(&prompt),
    ])
}

/// Each has the number of its step.
fn answers(lesson: &Lesson, seed: u32) -> View {
    let mut list = el("ol");
    for (index, step) in lesson.steps.iter().enumerate() {
        if let Some(question) = &step.question {
            let answer = el("li")
                .attr("value", &(index + 1).to_string())
                .child(el("b").text(&format!("{}. ", right_answer(question))))
                .text(&draw::fill_in(
                    &question.because,
                    &lesson.drawn(index, seed),
                ));
            list = list.child(answer);
        }
    }
    el("section.answers")
        .child(el("h2").text(&format!("Answers: {}", lesson.title)))
        .child(list)
}

fn right_answer(question: &Question) -> String {
    match (question.kind, &question.measure) {
        _ if !question.is_marked() => "Not marked".into(),
        (Kind::Challenge, _) => "Any settings that meet the goal".into(),
        (Kind::Number, Some(quantity)) => format!("{}, as the lab gives it", quantity.name()),
        _ => question.answer.clone(),
    }
}
