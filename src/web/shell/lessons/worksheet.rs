//! A lesson on paper: its steps with room to write, and the answers on a page of their own.

use crate::{
    app::scenario::lesson::{Lesson, Step},
    web::{prelude::*, shell::links::home},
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
    let introduction = format!(
        "{} Open {}, press Lessons, and choose this one.",
        lesson.summary,
        home()
    );
    el("article.worksheet").children([
        el("p.lines").text("Name"),
        el("h1").text(&lesson.title),
        el("p").text(&introduction),
        el("ol").children(lesson.steps.iter().map(exercise)),
        el("section.answers")
            .child(el("h2").text(&format!("Answers: {}", lesson.title)))
            .child(answers(lesson)),
    ])
}

fn exercise(step: &Step) -> View {
    let choices = step.question.iter().flat_map(|question| &question.choices);
    let prompt = match step.question {
        Some(_) => "Why? And what happened?",
        None => "What do you see?",
    };
    el("li").children([
        el("p").text(&step.text),
        el("p.choices").children(choices.map(|choice| el("span").text(choice))),
        el("p.lines").text(prompt),
    ])
}

/// Each has the number of its step.
fn answers(lesson: &Lesson) -> View {
    let mut list = el("ol");
    for (index, step) in lesson.steps.iter().enumerate() {
        if let Some(question) = &step.question {
            let answer = el("li")
                .attr("value", &(index + 1).to_string())
                .child(el("b").text(&format!("{}. ", question.answer)))
                .text(&question.because);
            list = list.child(answer);
        }
    }
    list
}
