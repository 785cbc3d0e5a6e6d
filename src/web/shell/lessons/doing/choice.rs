//! A question with a button for each choice.

use super::visit::Visit;
use crate::{
    app::lesson::{feedback, sheet::Answer},
    web::{
        controls::{button, glossed},
        prelude::*,
    },
};

pub fn view(visit: Visit) -> View {
    let question = visit.question();
    visit.hide_results_until(move || visit.answer.with(Option::is_some));
    // The others may be tried too, though only the first choice is kept.
    let last_pressed = Signal::new(None::<String>);
    let chosen = derived(move || {
        let kept = visit.answer.get()?;
        Some(last_pressed.get().unwrap_or(kept.given))
    });

    let choice_button = |label: &String| {
        let choice = Signal::new(label.clone());
        let choose = move || {
            last_pressed.set(Some(choice.peek()));
            let earlier = visit.answer.peek();
            visit.give(Answer::choosing(earlier, &choice.peek(), &visit.question()));
        };
        button(label, choose).state("aria-pressed", move || chosen.get() == Some(choice.get()))
    };
    let label = if question.is_prediction() {
        "Your prediction"
    } else {
        "Your answer"
    };
    let choices = el("div.row.choices")
        .role("group", label)
        .children(question.choices.iter().map(choice_button));
    let outcome = move || match (chosen.get(), visit.answer.get()) {
        (Some(chosen), Some(kept)) => feedback::on_choice(&chosen, &kept, &question),
        _ => String::new(),
    };
    all([choices, el("p.outcome").child(glossed(outcome))])
}
