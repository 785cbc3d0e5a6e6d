//! The cells around the table, with a control for the role of each column, and the reader's notes.

use super::effect::Effect;
use crate::{
    data::{Choices, PreviewRow, Reading, Role, letters},
    web::{controls::select, prelude::*},
    words::reading::Explained,
};

/// A column's letter; or its row number in the file, when the table lies on its side.
pub fn column_label(reading: &Reading, column: usize) -> String {
    if reading.choices.across == Some(true) {
        (column + 1).to_string()
    } else {
        letters(column)
    }
}

pub fn with_notes(shown: &Explained, asked: Field<Choices>) -> View {
    let reading = &shown.reading;
    let found = Signal::new(reading.choices.clone());
    let width = reading.preview.first().map_or(0, |row| row.cells.len());
    let columns = 0..reading.columns.len().min(width);
    let headings = el("tr")
        .child(el("td"))
        .children(columns.map(|column| column_heading(reading, column, asked, found)));
    let table = el("table.ruled")
        .child(headings)
        .children(reading.preview.iter().map(|row| preview_row(reading, row)));
    let cells = el("div.cells")
        .attr("tabindex", "0")
        .role("group", "The cells of the file")
        .child(table);
    let notes = el("ul").children(shown.notes.iter().map(|note| el("li").text(note)));
    all([cells, notes])
}

/// With a control for the column's role.
fn column_heading(
    reading: &Reading,
    column: usize,
    asked: Field<Choices>,
    found: Signal<Choices>,
) -> View {
    let role = reading.columns[column].role;
    let label = column_label(reading, column);
    let give = move |role: Role| {
        let mut choices = Effect::PinsTable.on(asked.peek(), found.peek());
        choices.give_role(column + 1, role);
        asked.set(choices);
    };
    // A table must have times, so the way to move them is to give their role to another column.
    let mut options = Role::ALL.map(|option| (option.name(), option)).to_vec();
    if role == Role::Time {
        options.retain(|&(_, option)| option == Role::Time);
    }
    let field = Field::new(move || role, give);
    let chooser = select(&format!("Role of {label}"), field, &options);
    el("th")
        .attr("scope", "col")
        .attr("data-role", role.name())
        .text(&label)
        .child(chooser)
}

fn preview_row(reading: &Reading, row: &PreviewRow) -> View {
    let is_header = reading.choices.header_row == Some(row.number);
    let tag = if is_header {
        "tr.data.chosen"
    } else if row.is_data {
        "tr.data"
    } else {
        "tr"
    };
    el(tag)
        .child(el("th").attr("scope", "row").text(&row.number.to_string()))
        .children(row.cells.iter().map(|cell| el("td").text(cell)))
}
