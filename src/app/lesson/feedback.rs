//! What a student is told of a question and of their answer to it.

use super::{
    question::{Goal, Kind, Question, Reached},
    sheet::{Answer, Mark},
};
use crate::{
    app::scenario::facts::Fact,
    maths::number::{figures, round},
};

/// The significant figures of a result, and of a number that the teacher typed.
const FIGURES: usize = 4;
const TYPED_FIGURES: usize = 12;

pub const PRACTICE: &str = "This is for practice. The answers are in the lesson's link, \
    and a student can change a file before handing it in.";

/// `because` has the student's values filled in, here and below.
pub fn on_choice(chosen: &str, kept: &Answer, question: &Question) -> String {
    let Question {
        answer, because, ..
    } = question;
    let outcome = if !question.is_marked() {
        format!("Noted. {because}")
    } else if chosen == answer {
        format!("Right. {because}")
    } else {
        format!("Not quite: the answer is “{answer}”. {because}")
    };
    if chosen == kept.given {
        outcome
    } else {
        format!(
            "{outcome} Your first choice, “{}”, is the one that is kept.",
            kept.given
        )
    }
}

/// For an answer that has been marked.
pub fn on_number(answer: &Answer, because: &str) -> String {
    match (&answer.told, answer.mark) {
        (Some(told), Mark::Right) => format!("Right. The answer is {told}. {because}"),
        (Some(told), _) => format!("Not quite: the answer is {told}. {because}"),
        (None, _) => format!("{} is not close enough. Try again.", answer.given),
    }
}

/// How close a number must be, such as "within 5%".
pub fn closeness(question: &Question) -> String {
    let tolerance = figures(question.tolerance, TYPED_FIGURES);
    if question.tolerance <= 0.0 {
        "exactly".into()
    } else if question.percent {
        format!("within {tolerance}%")
    } else {
        format!("within {tolerance}")
    }
}

/// Such as "Population in the end: at least 400; H: at least 20".
pub fn goals(goals: &[Goal]) -> String {
    let in_words = |goal: &Goal| format!("{}: {}", goal.name(), bounds(goal));
    let each: Vec<String> = goals.iter().map(in_words).collect();
    each.join("; ")
}

fn bounds(goal: &Goal) -> String {
    let typed = |bound: Option<f64>| bound.map(|bound| figures(bound, TYPED_FIGURES));
    match (typed(goal.at_least), typed(goal.at_most)) {
        (Some(least), Some(most)) => format!("from {least} to {most}"),
        (Some(least), None) => format!("at least {least}"),
        (None, Some(most)) => format!("at most {most}"),
        (None, None) => "anything".into(),
    }
}

/// What the lab gave, to enough figures that 399.99 is not shown as the 400 that it misses.
fn result(reached: &Reached) -> String {
    let name = reached.goal.name();
    let Some(value) = reached.value else {
        return format!("{name} has no value under these settings");
    };
    if value.is_infinite() {
        return format!("{name} is unlimited");
    }
    let is_true = |&digits: &usize| reached.goal.holds(round(value, digits)) == reached.is_met();
    let digits = (FIGURES..TYPED_FIGURES).find(is_true);
    format!(
        "{name} is {}",
        figures(value, digits.unwrap_or(TYPED_FIGURES))
    )
}

pub fn on_challenge(reached: &[Reached], because: &str) -> String {
    if reached.iter().all(Reached::is_met) {
        return format!("Done. {} {because}", results(reached));
    }
    let mut sentences = String::from("Not yet.");
    for missed in reached.iter().filter(|reached| !reached.is_met()) {
        let needed = bounds(&missed.goal);
        sentences += &format!(" {}, and must be {needed}.", result(missed));
    }
    sentences
}

fn results(reached: &[Reached]) -> String {
    let each: Vec<String> = reached.iter().map(|one| result(one) + ".").collect();
    each.join(" ")
}

/// An attempt at a challenge, for the sheet: the settings that differ from those it was `set` with, and the results.
pub fn account(set: &[Fact], now: &[Fact], reached: &[Reached]) -> String {
    let changed = now.iter().filter(|fact| !set.contains(fact));
    let changes: Vec<String> = changed.map(Fact::in_words).collect();
    if changes.is_empty() {
        results(reached)
    } else {
        format!("With {}: {}", changes.join(", "), results(reached))
    }
}

/// A mark in a word or two. It is empty if there is nothing to say.
pub fn mark(kind: Kind, mark: Mark) -> &'static str {
    match (kind, mark) {
        (Kind::Challenge, Mark::Right) => "Met",
        (Kind::Challenge, Mark::Wrong) => "Not met",
        (_, Mark::Right) => "Right",
        (_, Mark::Wrong) => "Not right",
        (Kind::Number, Mark::Unmarked) => "Not checked",
        (_, Mark::Unmarked) => "",
    }
}

/// Such as "1 step" or "3 steps", for a `noun` whose plural takes an s.
pub fn counted(count: usize, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{ending}")
}
