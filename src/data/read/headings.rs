//! The names of a table's columns of numbers, from every row of its header.

use super::{layout::Layout, names};
use crate::data::{Key, Well};
use std::collections::{BTreeMap, BTreeSet};

/// Makes names that come up again differ, as "WT", "WT (2)".
#[derive(Default)]
pub struct Numbering(BTreeMap<String, usize>);

impl Numbering {
    pub fn next(&mut self, name: String) -> String {
        let count = *self
            .0
            .entry(name.clone())
            .and_modify(|count| *count += 1)
            .or_insert(1);
        if count > 1 {
            format!("{name} ({count})")
        } else {
            name
        }
    }
}

/// A column's own heading. One that is blank may stand a line or two further up.
pub fn plain(layout: &Layout, column: usize) -> String {
    let grid = layout.grid;
    let above = (0..layout.header.unwrap_or(0))
        .rev()
        .take(if grid.is_turned { 2 } else { 0 });
    let mut names = [layout.name(column)]
        .into_iter()
        .chain(above.map(|row| grid.at(row, column).shown()));
    names
        .find(|name| !name.is_empty())
        .unwrap_or_else(|| grid.column_name(column))
}

pub struct Headings {
    /// One for each of the columns.
    pub titles: Vec<String>,
    /// Each row of the header that says something of them all.
    pub rows: Vec<Key>,
}

fn variety(names: &[String]) -> usize {
    names.iter().collect::<BTreeSet<_>>().len()
}

impl Headings {
    pub fn of(layout: &Layout, columns: &[usize]) -> Self {
        let (grid, mut titles) = (
            layout.grid,
            columns
                .iter()
                .map(|&column| plain(layout, column))
                .collect::<Vec<_>>(),
        );
        let line = |&row: &usize| {
            let shown = |&column: &usize| {
                if Some(row) == layout.header {
                    layout.name(column)
                } else {
                    grid.at(row, column).shown()
                }
            };
            let (mut values, label) = (
                columns.iter().map(shown).collect::<Vec<_>>(),
                (0..=layout.time).map(|column| grid.at(row, column).shown()),
            );
            // A heading that spans several columns is written over the first.
            for place in 1..values.len() {
                if values[place].is_empty() {
                    values[place] = values[place - 1].clone();
                }
            }
            let name = label
                .rev()
                .find(|name| !name.is_empty() && names::timeliness(name) == 0);
            Key {
                name: name.unwrap_or_else(|| grid.row_name(row)),
                values,
            }
        };
        let mut rows: Vec<Key> = layout
            .upper
            .iter()
            .chain(&layout.header)
            .map(line)
            .collect();
        rows.retain(|row| row.values.first().is_some_and(|first| !first.is_empty()));
        let is_numeric = |values: &[String]| {
            values
                .iter()
                .all(|value| crate::maths::number::parse(value).is_some())
        };
        let is_blank = |(&column, title): (&usize, &String)| *title == grid.column_name(column);
        let is_incidental = grid.is_turned
            && layout.header.is_some()
            && names::is_incidental(&layout.name(layout.time));
        let has_words_above = rows
            .iter()
            .rev()
            .skip(1)
            .any(|row| !is_numeric(&row.values) && variety(&row.values) > 1);
        let is_lacking = variety(&titles) < titles.len()
            || columns.iter().zip(&titles).any(is_blank)
            || is_incidental
            || (is_numeric(&titles) && has_words_above);
        let wells = rows.iter().find(|row| {
            row.values.iter().all(|value| Well::named(value).is_some())
                && variety(&row.values) == columns.len()
        });
        if let Some(wells) = wells.filter(|_| is_lacking) {
            titles = wells.values.clone();
        } else if is_lacking && !rows.is_empty() {
            let mut useful: Vec<&Key> = rows
                .iter()
                .filter(|row| !names::is_incidental(&row.name))
                .collect();
            useful.sort_by_key(|row| is_numeric(&row.values));
            let mut joined: Option<Vec<String>> = None;
            for row in useful {
                let longer = joined.as_ref().map_or(row.values.clone(), |so_far| {
                    so_far
                        .iter()
                        .zip(&row.values)
                        .map(|(a, b)| format!("{a}, {b}"))
                        .collect()
                });
                if joined
                    .as_ref()
                    .is_none_or(|so_far| variety(&longer) > variety(so_far))
                {
                    joined = Some(longer);
                }
            }
            titles = joined.unwrap_or(titles);
        }
        rows.retain(|row| row.values != titles || variety(&titles) < titles.len());
        Self { titles, rows }
    }
}
