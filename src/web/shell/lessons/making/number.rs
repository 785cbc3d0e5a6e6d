//! Setting a question whose answer is a number, and the values in it that differ by student.

use super::quantities::{self, Offered};
use crate::{
    app::{
        job::lesson::WorkOut,
        lesson::{
            Step,
            draw::{self, Draw},
            faults::LONGEST_LIST,
            quantity::{Quantity, Value},
            question::Question,
        },
    },
    web::{
        controls::{
            Number, alert, any_number, button, checkbox, icon_button, line_of_text, note, row,
        },
        prelude::*,
        workers::query,
    },
};

const LONGEST_FORMULA: usize = 500;
const LONGEST_NAME: usize = 30;
/// Far more than any question needs, and still short enough to read in a refusal.
const LARGEST: f64 = 1e12;
/// The seed of the student whose answer is given as an example.
const EXAMPLE_SEED: u32 = 1;

pub fn editor(question: Field<Question>, step: Field<Step>, index: usize) -> View {
    let measure = part!(question.measure);
    let source = move |measure: Option<Quantity>| match measure {
        Some(quantity) => note(move || Some(quantities::present_value(&quantity))),
        None => formula(question, step, index),
    };
    all([
        quantities::picker(
            "Right answer",
            measure,
            Offered::Results,
            "A number or a formula",
        ),
        dynamic(move || measure.get(), source),
        el("div.row.terms").children([
            Number::new("Within", part!(question.tolerance), 0.0, LARGEST).typed(),
            checkbox("per cent", part!(question.percent)),
            line_of_text("Unit", part!(question.unit), LONGEST_NAME),
        ]),
        draws(part!(question.draws)),
    ])
}

fn formula(question: Field<Question>, step: Field<Step>, index: usize) -> View {
    let job = derived(move || {
        let text = question.with(|question| question.answer.clone());
        let is_formula = !text.trim().is_empty() && any_number("", &text).is_err();
        let settings = app().scenario.get();
        is_formula.then(|| WorkOut::for_seeds(&step.get(), index, &settings, [EXAMPLE_SEED]))
    });
    let values = query(move || job.get());
    let example = move || {
        let drawn = job.get()?.cases.pop()?.drawn;
        let value = question.get().shown_answer(*values.current()?.first()?);
        Some(if drawn.is_empty() {
            format!("That is {value}.")
        } else {
            format!("For {}, that is {value}.", draw::listed(&drawn))
        })
    };
    all([
        line_of_text("Number or formula", part!(question.answer), LONGEST_FORMULA),
        note(example),
        alert(move || values.current_message()),
    ])
}

fn draws(draws: Field<Vec<Draw>>) -> View {
    let count = derived(move || draws.with(Vec::len));
    let rows = dynamic(
        move || count.get(),
        move |count| all((0..count).map(|place| draw_view(draws, place))),
    );
    let add = move || draws.update(|draws| draws.push(Draw::after(draws)));
    let add = button("Add a value that differs by student", add)
        .hidden(move || count.get() >= LONGEST_LIST);
    all([rows, row(vec![add])])
}

fn draw_view(draws: Field<Vec<Draw>>, place: usize) -> View {
    let number = place + 1;
    let draw = draws.item(place, draws.peek().swap_remove(place));
    let choose = move |setting: Option<Quantity>| {
        let present = setting
            .as_ref()
            .map(|one| one.among(&quantities::measures()));
        draw.update(|draw| match (setting, present) {
            (Some(setting), Some(Value::Known(value))) => draw.take_over(setting, value),
            (setting, _) => draw.sets = setting,
        });
    };
    let sets = Field::new(move || draw.get().sets, choose);
    let remove = move || draws.update(|draws| _ = draws.remove(place));
    let usage = move || {
        let letter = draw.get().letter;
        Some(format!(
            "Write {{{letter}}} in the text for the student's value, and {letter} in the formula."
        ))
    };
    el("div.card")
        .role("group", &format!("Value {number}"))
        .children([
            el("b").text("A value that differs by student"),
            el("div.option").children([
                quantities::picker("It sets", sets, Offered::Settings, "Nothing in the lab"),
                icon_button("remove", &format!("Remove value {number}"), "", remove),
            ]),
            el("div.range").children([
                line_of_text("Letter", part!(draw.letter), LONGEST_NAME),
                Number::new("From", part!(draw.low), -LARGEST, LARGEST).typed(),
                Number::new("To", part!(draw.high), -LARGEST, LARGEST).typed(),
                Number::new("In steps of", part!(draw.step), 0.0, LARGEST).typed(),
            ]),
            note(usage),
        ])
}
