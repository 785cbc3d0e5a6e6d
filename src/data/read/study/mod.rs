//! Reading a table as a study: a heading, and a row for each release, year or density.
//!
//! `table` finds the rows, and `column` says what each column could be. `kind` judges whether it is a study at all, and
//! `guess` fills in the choices that the user left open. `outcomes` reads successes and failures, `rows` makes the
//! study, and `doubts` says which guesses may be wrong.

mod column;
mod doubts;
mod guess;
mod kind;
mod outcomes;
mod rows;
mod table;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod vocabulary;

use crate::data::{
    Choices, TableError,
    finding::Findings,
    read::{cell::Cell, delimited, encoding, interpret},
    study::{StudyChoices, StudyError, StudyKind, finding::StudyReading},
};
use table::Table;

/// The rows of cells in each sheet that may hold the study, one sheet at a time.
pub type Sheets<'a> = dyn Iterator<Item = Result<Vec<Vec<Cell>>, TableError>> + 'a;

/// The kind of study that the first table of a file looks like, if any.
pub fn kind_of(sheets: &mut Sheets, asked: &Choices) -> Option<StudyKind> {
    kind::of(&first_table(sheets, asked).ok()?)
}

/// A table that makes no study is no error here, since its columns are needed to choose from.
pub fn read(
    sheets: &mut Sheets,
    asked: &Choices,
    wanted: &StudyChoices,
) -> Result<StudyReading, TableError> {
    let table = first_table(sheets, asked)?;
    let mut reading = StudyReading {
        headings: table.headings(),
        preview: table.preview.clone(),
        choices: wanted.clone(),
        outcomes: Vec::new(),
        doubts: Vec::new(),
        left_out: Vec::new(),
        unused: Vec::new(),
        study: Err(StudyError::NoColumns),
    };
    match guess::fill_in(&table, wanted) {
        Err(error) => reading.study = Err(error),
        Ok(layout) => {
            reading.choices = layout.choices(wanted);
            reading.outcomes = layout.outcome.labels.clone();
            reading.unused = layout.unused(&table);
            reading.study = rows::study(&table, &layout, &mut reading.left_out);
            if let Ok(study) = &reading.study {
                reading.doubts = doubts::of(&table, &layout, wanted, study);
            }
        }
    }
    Ok(reading)
}

/// Cells such as "3 of 10" make spaces look like the separator. Then the mark in the headings is tried instead.
pub fn rows_of_text(bytes: &[u8], asked: &Choices) -> Result<Vec<Vec<Cell>>, TableError> {
    let findings = &mut Findings::default();
    let text = encoding::decode(bytes, asked, findings)?;
    let rows = delimited::split(&text, asked, findings)?;
    let is_cut_apart =
        asked.separator.is_none() && rows.iter().flatten().any(|cell| cell.text() == Some("of"));
    let headings = text.lines().next().unwrap_or_default();
    match ['\t', ';', ',']
        .into_iter()
        .find(|&mark| headings.contains(mark))
    {
        separator @ Some(_) if is_cut_apart => delimited::split(
            &text,
            &Choices {
                separator,
                ..asked.clone()
            },
            findings,
        ),
        _ => Ok(rows),
    }
}

fn first_table(sheets: &mut Sheets, asked: &Choices) -> Result<Table, TableError> {
    let mut failure = TableError::NoStudy;
    for rows in sheets {
        let found = rows.and_then(|mut rows| {
            interpret_all_but_fractions(&mut rows, asked);
            Table::find(&rows, asked)
        });
        match found {
            Ok(table) => return Ok(table),
            Err(error) if failure == TableError::NoStudy => failure = error,
            Err(_) => {}
        }
    }
    Err(failure)
}

/// In a table over time, "3/10" is a date and "3 of 10" a number with a remark.
fn interpret_all_but_fractions(rows: &mut [Vec<Cell>], asked: &Choices) {
    let mut fractions = Vec::new();
    for (row, cells) in rows.iter_mut().enumerate() {
        for (place, cell) in cells.iter_mut().enumerate() {
            if column::fraction(cell).is_some() {
                fractions.push((row, place, std::mem::replace(cell, Cell::Empty)));
            }
        }
    }
    interpret::cells(rows, asked, &mut Default::default());
    for (row, place, cell) in fractions {
        rows[row][place] = cell;
    }
}
