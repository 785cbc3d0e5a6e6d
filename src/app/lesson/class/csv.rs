//! One lesson's hand-ins for a spreadsheet: a row for each student, and a few columns for each question.

use super::{Read, heading};
use crate::{
    app::lesson::{feedback, hand_in::Asked, question::Kind},
    data::spreadsheet::{self, number_cell, text_cell},
};

/// A column that a question may have.
#[derive(Clone, Copy)]
enum Column {
    Answer,
    Mark,
    Tries,
    Values,
}

/// The hand-ins of a `group` all have the same questions.
pub fn of(group: &[Read]) -> String {
    let questions = &group[0].hand_in.questions;
    let mut headings = ["Student", "Right", "Out of"].map(text_cell).to_vec();
    for asked in questions {
        headings.extend(columns(asked).iter().map(|column| column.heading(asked)));
    }
    headings.extend(["Seed", "Handed in", "File"].map(text_cell));

    let mut csv = format!("{}{}", spreadsheet::MARK, spreadsheet::line(&headings));
    for Read { file, hand_in } in group {
        let mut cells = vec![
            text_cell(&hand_in.student),
            number_cell(hand_in.score() as f64),
            number_cell(hand_in.out_of() as f64),
        ];
        for (question, asked) in questions.iter().zip(&hand_in.questions) {
            cells.extend(columns(question).iter().map(|column| column.cell(asked)));
        }
        cells.push(number_cell(hand_in.seed.into()));
        cells.push(text_cell(&hand_in.written.local));
        cells.push(text_cell(file));
        csv += &spreadsheet::line(&cells);
    }
    csv
}

fn columns(asked: &Asked) -> Vec<Column> {
    let mut columns = vec![Column::Answer];
    if asked.is_marked {
        columns.push(Column::Mark);
    }
    if matches!(asked.kind, Kind::Number | Kind::Challenge) {
        columns.push(Column::Tries);
    }
    if !asked.values.is_empty() {
        columns.push(Column::Values);
    }
    columns
}

impl Column {
    fn heading(self, asked: &Asked) -> String {
        let step = heading(asked);
        text_cell(&match self {
            Self::Answer => format!("{step}: {}", asked.text),
            Self::Mark => format!("{step} mark"),
            Self::Tries => format!("{step} tries"),
            Self::Values => format!("{step} values"),
        })
    }

    fn cell(self, asked: &Asked) -> String {
        match (self, &asked.answer) {
            (Self::Values, _) => text_cell(&asked.values),
            (_, None) => String::new(),
            (Self::Answer, Some(answer)) => match answer.number {
                Some(number) => number_cell(number),
                None => text_cell(&answer.given),
            },
            (Self::Mark, Some(answer)) => text_cell(feedback::mark(asked.kind, answer.mark)),
            (Self::Tries, Some(answer)) => number_cell(answer.tries.into()),
        }
    }
}
