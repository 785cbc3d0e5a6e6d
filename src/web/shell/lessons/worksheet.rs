//! A lesson on paper: its steps with room to write, and the answers on a page of their own.

use crate::{
    app::scenario::lesson::{Lesson, Step},
    web::{prelude::*, shell::share::home},
};
use web_sys::Event;

/// While a lesson is open, this is what the browser prints.
pub fn view(lesson: Rc<Lesson>) -> View {
    let is_printing = Signal::new(false);
    for name in ["beforeprint", "afterprint"] {
        dom::listen(&window(), name, move |_: Event| {
            is_printing.set(name == "beforeprint")
        });
    }
    when(move || is_printing.get(), move || sheet(&lesson))
}

fn sheet(lesson: &Lesson) -> View {
    let step = |step: &Step| {
        let choices = step.question.iter().flat_map(|question| &question.choices);
        let prompt = if step.question.is_some() {
            "Why? And what happened?"
        } else {
            "What do you see?"
        };
        el("li").children([
            el("p").text(&step.text),
            el("p.choices").children(choices.map(|choice| el("span").text(choice))),
            el("p.lines").text(prompt),
        ])
    };
    let answer = |(step, number): (&Step, usize)| {
        let question = step.question.as_ref()?;
        let answer = el("b").text(&format!("{}. ", question.answer));
        Some(
            el("li")
                .attr("value", &number.to_string())
                .child(answer)
                .text(&question.because),
        )
    };
    el("article.worksheet").children([
        el("p.lines").text("Name"),
        el("h1").text(&lesson.title),
        el("p").text(&format!(
            "{} Open {}, press Lessons, and choose this one.",
            lesson.summary,
            home()
        )),
        el("ol").children(lesson.steps.iter().map(step)),
        el("section.answers")
            .child(el("h2").text(&format!("Answers: {}", lesson.title)))
            .child(el("ol").children(lesson.steps.iter().zip(1..).filter_map(answer))),
    ])
}
