//! What the page needs to show how a table was read: the choices made, each column's role, and some of the cells.

use super::{grid::Grid, layout::Layout, roles::Roles};
use crate::data::{Choices, Column, PreviewRow, Reading, Role};
use std::collections::BTreeSet;

const MOST_COLUMNS: usize = 1000;
/// The cells are shown for this many columns of the table, and for any before it.
const TABLE_COLUMNS_SHOWN: usize = 40;
const ROWS_BEFORE: usize = 3;
const FIRST_ROWS: usize = 7;
const ROWS_AFTER: usize = 3;
/// Where there is no table.
const BARE_ROWS: usize = 30;
/// In characters.
const LONGEST_CELL: usize = 40;

pub fn add(layout: &Layout, roles: &Roles, asked: &Choices, reading: &mut Reading) {
    // Choices count rows and columns from 1.
    let choices = &mut reading.choices;
    choices.edition = asked.edition;
    choices.block = asked.block;
    choices.rows.clone_from(&asked.rows);
    choices.declined.clone_from(&asked.declined);
    choices.across = Some(layout.grid.is_turned);
    choices.header_row = Some(layout.header.map_or(0, |row| row + 1));
    choices.last_row = Some(layout.last_row() + 1);
    choices.time_column = Some(layout.time + 1);
    choices.keys = Some(roles.naming.iter().map(|key| key + 1).collect());

    reading.columns = (0..layout.grid.columns.min(MOST_COLUMNS))
        .map(|column| Column {
            name: layout.name(column),
            role: roles.columns[column].role,
        })
        .collect();

    let width = (layout.span().start + TABLE_COLUMNS_SHOWN).min(MOST_COLUMNS);
    reading.preview = rows_shown(layout)
        .into_iter()
        .map(|row| preview_row(layout.grid, row, width, layout.has_row(row)))
        .collect();
}

fn rows_shown(layout: &Layout) -> BTreeSet<usize> {
    let first = layout.first_row();
    let last = layout.last_row();
    let top = layout.header.unwrap_or(first).min(first);
    (top.saturating_sub(ROWS_BEFORE)..=top)
        .chain(first..first + FIRST_ROWS)
        .chain(last..=last + ROWS_AFTER)
        .filter(|&row| row < layout.grid.rows)
        .collect()
}

/// The first cells of a grid in which no table was found, for the user to choose one from.
pub fn add_bare(grid: Grid, asked: &Choices, reading: &mut Reading) {
    let grid = if asked.across == Some(true) {
        grid.turned()
    } else {
        grid
    };
    reading.choices.across = Some(grid.is_turned);
    reading.choices.decimal_comma = Some(false);
    let unheaded = Column {
        name: String::new(),
        role: Role::Other,
    };
    let width = grid.columns.min(TABLE_COLUMNS_SHOWN);
    reading.columns = vec![unheaded; width];
    let filled = (0..grid.rows).filter(|&row| grid.row(row).any(|cell| !cell.is_empty()));
    reading.preview = filled
        .take(BARE_ROWS)
        .map(|row| preview_row(grid, row, width, false))
        .collect();
}

pub fn preview_row(grid: Grid, row: usize, width: usize, is_data: bool) -> PreviewRow {
    let cells = grid.row(row).take(width);
    PreviewRow {
        number: row + 1,
        is_data,
        cells: cells
            .map(|cell| cell.shown().chars().take(LONGEST_CELL).collect())
            .collect(),
    }
}
