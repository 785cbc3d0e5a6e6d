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
    read::{cell::Cell, interpret},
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

fn first_table(sheets: &mut Sheets, asked: &Choices) -> Result<Table, TableError> {
    let mut failure = TableError::NoStudy;
    for rows in sheets {
        let found = rows.and_then(|mut rows| {
            interpret::cells(&mut rows, asked, &mut Default::default());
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
