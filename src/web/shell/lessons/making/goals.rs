//! Setting a challenge: what the lab must give once the student has changed it.

use super::quantities::{self, Offered};
use crate::{
    app::lesson::{
        faults::LONGEST_LIST,
        quantity::{Measure, Quantity},
        question::{Goal, Question, Reached},
    },
    web::{
        controls::{button, icon_button, note, optional_number, row},
        prelude::*,
    },
};

pub fn editor(question: Field<Question>) -> View {
    let goals = part!(question.goals);
    let add = move || {
        let taken = goals.peek();
        let is_new = |one: &&Measure| taken.iter().all(|goal| goal.quantity != one.quantity);
        let offered = quantities::measures();
        if let Some(measure) = offered.iter().find(is_new).or(offered.first()) {
            goals.update(|goals| goals.push(Goal::about(measure.clone())));
        }
    };
    let awaits_first = Signal::new(goals.peek().is_empty());
    watch(move || {
        if awaits_first.get() && !quantities::measures().is_empty() {
            awaits_first.set(false);
            untrack(add);
        }
    });
    let count = derived(move || goals.with(Vec::len));
    let rows = dynamic(
        move || count.get(),
        move |count| all((0..count).map(|place| goal_view(goals, place))),
    );
    let too_easy = move || {
        let reached = question.get().reached(&quantities::measures())?;
        let has_number = |one: &Reached| one.goal.at_least.or(one.goal.at_most).is_some();
        let is_met = reached.iter().any(has_number) && reached.iter().all(Reached::is_met);
        is_met.then(|| {
            "The step already meets this as it begins. Add a goal, or change its settings.".into()
        })
    };
    all([
        rows,
        row(vec![
            button("Add a goal", add).hidden(move || count.get() >= LONGEST_LIST),
            note(too_easy),
        ]),
    ])
}

fn goal_view(goals: Field<Vec<Goal>>, place: usize) -> View {
    let number = place + 1;
    let goal = goals.item(place, goals.peek().swap_remove(place));
    let quantity = Field::new(
        move || Some(goal.get().quantity),
        move |chosen: Option<Quantity>| {
            let mut offered = quantities::measures().into_iter();
            if let Some(measure) = offered.find(|one| Some(&one.quantity) == chosen.as_ref()) {
                let Goal {
                    at_least, at_most, ..
                } = goal.peek();
                goal.set(Goal {
                    at_least,
                    at_most,
                    ..Goal::about(measure)
                });
            }
        },
    );
    let remove = move || goals.update(|goals| _ = goals.remove(place));
    el("div.card")
        .role("group", &format!("Goal {number}"))
        .children([
            el("div.option").children([
                quantities::picker("Goal", quantity, Offered::Both, ""),
                icon_button("remove", &format!("Remove goal {number}"), "", remove),
            ]),
            row(vec![
                optional_number("At least", part!(goal.at_least)),
                optional_number("At most", part!(goal.at_most)),
            ]),
            note(move || Some(quantities::present_value(&goal.get().quantity))),
        ])
}
