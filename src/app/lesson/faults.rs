//! What stands in the way of opening a lesson, or of sending one.

use super::{
    Lesson, Step,
    draw::Draw,
    question::{Goal, Kind, Question},
};
use crate::{app::scenario::Scenario, maths::number::grouped};

/// Limits on a lesson that comes in a link or a file, so that a stranger's cannot make the page hang.
/// Its size as a whole is limited by [`crate::app::scenario::link::MAX_BYTES`].
pub const MOST_STEPS: usize = 500;
/// Of the choices, drawn values or goals of a question, and of the things that a step points at.
pub const LONGEST_LIST: usize = 50;
/// In characters.
pub const LONGEST_TEXT: usize = 10_000;

/// Something that the author must put right.
#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    /// Counted from 0. `None` for the lesson as a whole.
    pub step: Option<usize>,
    pub message: String,
}

/// Why a lesson that came from elsewhere will not be opened, if there is a reason.
pub fn refusal(lesson: &Lesson) -> Option<String> {
    if lesson.steps.is_empty() {
        return Some("It has no steps.".into());
    }
    if lesson.steps.len() > MOST_STEPS {
        return Some(format!("It has more than the limit of {MOST_STEPS} steps."));
    }
    let mut texts = vec![&lesson.title, &lesson.summary];
    let mut lengths = Vec::new();
    for step in &lesson.steps {
        texts.push(&step.text);
        lengths.push(step.show.len());
        if let Some(question) = &step.question {
            texts.extend([&question.answer, &question.because, &question.unit]);
            texts.extend(&question.choices);
            lengths.push(question.choices.len());
            lengths.push(question.draws.len());
            lengths.push(question.goals.len());
        }
    }
    if lengths.into_iter().any(|length| length > LONGEST_LIST) {
        Some(format!(
            "A step has more than the limit of {LONGEST_LIST} choices, values, goals or things to point at."
        ))
    } else if texts.iter().any(|text| text.chars().count() > LONGEST_TEXT) {
        let limit = grouped(LONGEST_TEXT as u64);
        Some(format!(
            "One of its texts is longer than the limit of {limit} characters."
        ))
    } else {
        None
    }
}

/// All that would keep students from doing the lesson as it is meant.
/// A formula for an answer is tried by a worker, and not here.
pub fn of_lesson(lesson: &Lesson) -> Vec<Fault> {
    let mut faults = Vec::new();
    if let Some(message) = refusal(lesson) {
        faults.push(Fault {
            step: None,
            message,
        });
    }
    for (index, step) in lesson.steps.iter().enumerate() {
        if let Some(message) = of_step(step) {
            faults.push(Fault {
                step: Some(index),
                message,
            });
        }
    }
    faults
}

/// The first fault of a step.
pub fn of_step(step: &Step) -> Option<String> {
    if step.text.trim().is_empty() {
        return Some("It has no text.".into());
    }
    if step.scenario.as_ref().is_some_and(Scenario::has_files) {
        return Some(
            "Its data could not be read. Open the file in Fit, and take the step's settings again."
                .into(),
        );
    }
    let question = step.question.as_ref()?;
    match question.kind {
        Kind::Choice => of_choices(question),
        Kind::Number => of_number(question),
        Kind::Free => None,
        Kind::Challenge if question.goals.is_empty() => Some("Its challenge has no goal.".into()),
        Kind::Challenge => question.goals.iter().find_map(of_goal),
    }
}

fn of_choices(question: &Question) -> Option<String> {
    let choices = &question.choices;
    if choices.len() < 2 {
        return Some("Its question needs at least two choices.".into());
    }
    for (index, choice) in choices.iter().enumerate() {
        if choice.trim().is_empty() {
            return Some(format!("Choice {} is empty.", index + 1));
        }
        if choices[..index].contains(choice) {
            return Some(format!("The choice “{choice}” is there twice."));
        }
    }
    let is_lost = question.is_marked() && !choices.contains(&question.answer);
    is_lost.then(|| "Its right answer is not one of its choices.".into())
}

fn of_number(question: &Question) -> Option<String> {
    if question.measure.is_none() && question.answer.trim().is_empty() {
        return Some("Its question has no right answer.".into());
    }
    let draws = &question.draws;
    for (index, draw) in draws.iter().enumerate() {
        if let Some(fault) = of_draw(draw, &draws[..index]) {
            return Some(fault);
        }
    }
    None
}

fn of_draw(draw: &Draw, earlier: &[Draw]) -> Option<String> {
    let letter = &draw.letter;
    let is_name = letter.starts_with(char::is_alphabetic)
        && letter
            .chars()
            .all(|sign| sign.is_alphanumeric() || sign == '_');
    if !is_name {
        Some("Each value that differs by student needs a letter, such as H.".into())
    } else if earlier.iter().any(|other| other.letter == *letter) {
        Some(format!("Two values are called {letter}."))
    } else if draw.count() < 2 {
        Some(format!(
            "{letter} can take only one value. Widen its range, or make its steps smaller."
        ))
    } else {
        None
    }
}

fn of_goal(goal: &Goal) -> Option<String> {
    let name = goal.name();
    match (goal.at_least, goal.at_most) {
        (None, None) => Some(format!("The goal for “{name}” has no number.")),
        (Some(least), Some(most)) if least > most => Some(format!(
            "The goal for “{name}” has its least above its most."
        )),
        _ => None,
    }
}
