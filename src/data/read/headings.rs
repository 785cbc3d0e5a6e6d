//! The names of a table's columns of numbers, from every row of its header.
//! A column's own heading is used where it will do. Otherwise the rows above it are joined, as in "WT, 10".

use super::{layout::Layout, names};
use crate::{
    data::{Key, Well},
    maths::number,
};
use std::collections::{BTreeMap, BTreeSet};

/// In a table on its side, a heading that is blank may stand this many lines further up.
const LINES_UP: usize = 2;

/// Makes names that come up again differ, as "WT", "WT (2)".
#[derive(Default)]
pub struct Numbering {
    uses: BTreeMap<String, usize>,
}

impl Numbering {
    pub fn next(&mut self, name: String) -> String {
        let uses = self.uses.entry(name.clone()).or_default();
        *uses += 1;
        if *uses > 1 {
            format!("{name} ({uses})")
        } else {
            name
        }
    }
}

/// A column's own heading, or else its place, such as "column C".
pub fn plain(layout: &Layout, column: usize) -> String {
    let own = layout.name(column);
    if !own.is_empty() {
        return own;
    }
    let grid = layout.grid;
    if grid.is_turned {
        for row in (0..layout.header.unwrap_or(0)).rev().take(LINES_UP) {
            let above = grid.at(row, column).shown();
            if !above.is_empty() {
                return above;
            }
        }
    }
    grid.place_of_column(column).name()
}

pub struct Headings {
    /// One for each of the columns.
    pub titles: Vec<String>,
    /// Each row of the header that says something of them all.
    pub rows: Vec<Key>,
}

impl Headings {
    pub fn of(layout: &Layout, columns: &[usize]) -> Self {
        let header_rows = layout.upper.iter().chain(&layout.header);
        let mut rows: Vec<Key> = header_rows
            .map(|&row| header_row(layout, row, columns))
            .collect();
        rows.retain(|row| row.values.first().is_some_and(|first| !first.is_empty()));

        let mut titles: Vec<String> = columns
            .iter()
            .map(|&column| plain(layout, column))
            .collect();
        if are_poor(&titles, layout, columns, &rows) {
            titles = wells(&rows).or_else(|| joined(&rows)).unwrap_or(titles);
        }
        // A row that is the titles over again is no key, unless some of them repeat.
        rows.retain(|row| row.values != titles || has_repeats(&titles));
        Self { titles, rows }
    }
}

/// What a row of the header says of each column, under the label that stands to its left.
fn header_row(layout: &Layout, row: usize, columns: &[usize]) -> Key {
    let grid = layout.grid;
    let mut values: Vec<String> = Vec::new();
    for &column in columns {
        let mut value = if Some(row) == layout.header {
            layout.name(column)
        } else {
            grid.at(row, column).shown()
        };
        // A heading that spans several columns is written over the first.
        if value.is_empty()
            && let Some(previous) = values.last()
        {
            value = previous.clone();
        }
        values.push(value);
    }
    let label = (0..=layout.time)
        .rev()
        .map(|column| grid.at(row, column).shown())
        .find(|label| !label.is_empty() && !names::hints_at_time(label));
    Key {
        name: label.unwrap_or_else(|| grid.place_of_row(row).name()),
        values,
    }
}

/// Whether the columns' own `titles` repeat, are missing, or say less than the `rows` of the header do.
fn are_poor(titles: &[String], layout: &Layout, columns: &[usize], rows: &[Key]) -> bool {
    let grid = layout.grid;
    let is_missing = columns
        .iter()
        .zip(titles)
        .any(|(&column, title)| *title == grid.place_of_column(column).name());
    let are_incidental = grid.is_turned
        && layout.header.is_some()
        && names::is_incidental(&layout.name(layout.time));
    let mut rows_above = rows.iter().rev().skip(1);
    let has_words_above = rows_above.any(|row| !are_numbers(&row.values) && row.varies());
    has_repeats(titles) || is_missing || are_incidental || (are_numbers(titles) && has_words_above)
}

/// The first row that gives each column a well of its own.
fn wells(rows: &[Key]) -> Option<Vec<String>> {
    let is_well = |value: &String| Well::named(value).is_some();
    let row = rows
        .iter()
        .find(|row| row.values.iter().all(is_well) && !has_repeats(&row.values))?;
    Some(row.values.clone())
}

/// The rows joined by commas: words before numbers, and none that tells no more columns apart.
fn joined(rows: &[Key]) -> Option<Vec<String>> {
    let mut useful: Vec<&Key> = rows
        .iter()
        .filter(|row| !names::is_incidental(&row.name))
        .collect();
    useful.sort_by_key(|row| are_numbers(&row.values));
    let (first, rest) = useful.split_first()?;
    let mut titles = first.values.clone();
    for row in rest {
        let longer: Vec<String> = titles
            .iter()
            .zip(&row.values)
            .map(|(title, value)| format!("{title}, {value}"))
            .collect();
        if distinct(&longer) > distinct(&titles) {
            titles = longer;
        }
    }
    Some(titles)
}

fn distinct(names: &[String]) -> usize {
    names.iter().collect::<BTreeSet<_>>().len()
}

fn has_repeats(names: &[String]) -> bool {
    distinct(names) < names.len()
}

fn are_numbers(names: &[String]) -> bool {
    names.iter().all(|name| number::parse(name).is_some())
}
