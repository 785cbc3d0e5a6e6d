//! A question that is answered in the student's own words, which are kept as they are typed.

use super::visit::Visit;
use crate::{
    app::lesson::{faults::LONGEST_TEXT, sheet::Answer},
    web::{
        controls::{glossed, lines_of_text, main_button},
        prelude::*,
    },
};

pub fn view(visit: Visit) -> View {
    let question = visit.question();
    // What is being typed has no tries yet.
    let is_submitted = derived(move || visit.answer.get().is_some_and(|kept| kept.tries > 0));
    visit.hide_results_until(move || is_submitted.get());

    // Spaces alone are no answer, but they must stay in the box.
    let blank = Signal::new(String::new());
    let type_in = move |given: String| {
        let is_blank = given.trim().is_empty();
        blank.set(if is_blank {
            given.clone()
        } else {
            String::new()
        });
        visit.answer.set((!is_blank).then(|| Answer {
            given,
            ..Answer::default()
        }));
    };
    let typed = move || visit.answer.get().map_or(blank.get(), |kept| kept.given);
    let words = Field::new(typed, type_in);
    let submit = move || {
        if let Some(kept) = visit.answer.peek() {
            visit.give(Answer::in_words(&kept.given));
        }
    };

    // Unless something is held back until then, there is nothing to submit.
    let holds_back = question.is_prediction() || !question.because.is_empty();
    let label = if question.is_prediction() {
        "Your prediction"
    } else {
        "Your answer"
    };
    let reply = move |is_submitted| {
        if is_submitted {
            return el("p.submitted").text(&format!("{label}: {}", words.peek()));
        }
        let submit = main_button("Submit", submit)
            .state("aria-disabled", move || visit.answer.with(Option::is_none));
        el("div.reply.in-words")
            .child(lines_of_text(label, words, LONGEST_TEXT))
            .children(holds_back.then_some(submit))
    };
    let outcome = move || {
        if is_submitted.get() {
            format!("Noted. {}", question.because)
        } else {
            String::new()
        }
    };
    all([
        dynamic(move || is_submitted.get(), reply),
        el("p.outcome").child(glossed(outcome)),
    ])
}
