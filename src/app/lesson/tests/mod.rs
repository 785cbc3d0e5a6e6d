mod class;
mod marking;
mod stored;
mod values;

use super::{
    Lesson,
    class::Dropped,
    hand_in::{HandIn, LINK_LABEL, Moment, record_in},
    printout::Printout,
    question::Question,
    sheet::{self, Answer, Sheet},
};
use crate::app::scenario::link;

/// Its steps are a choice, a number by formula, a predicted number, a challenge and a free answer.
fn sample() -> Lesson {
    serde_json::from_str(include_str!("../../../../tests/samples/v1-lesson.json")).unwrap()
}

fn question(step: usize) -> Question {
    sample().steps.remove(step).question.unwrap()
}

/// `answers` are by step.
fn hand_in(lesson: &Lesson, student: &str, seed: u32, answers: &[(usize, Answer)]) -> HandIn {
    let mut sheet = Sheet {
        student: student.into(),
        seed,
        ..Sheet::default()
    };
    for (step, answer) in answers {
        let key = sheet::key(*step, &lesson.steps[*step]);
        sheet.file(&key, Some(answer.clone()));
    }
    let written = Moment {
        time: 0.0,
        local: "2026-03-05 14:07".into(),
    };
    HandIn::new("sample", lesson, &sheet, written)
}

fn record(hand_in: &HandIn) -> String {
    link::write_labelled(LINK_LABEL, &serde_json::to_string(hand_in).unwrap()).unwrap()
}

fn html(lesson: &Lesson, hand_in: &HandIn) -> String {
    let printout = Printout {
        lesson,
        hand_in,
        record: &record(hand_in),
        seen: &[],
        home: "https://example.org/",
    };
    printout.html()
}

fn dropped(name: &str, contents: &str) -> Dropped {
    Dropped {
        name: name.into(),
        record: record_in(contents).map(String::from),
    }
}
