//! Runs of rows that have a time in one column. Each run may be the body of a table.

use super::{cell::Cell, grid::Grid, names};
use std::ops::Range;

/// What one row holds.
#[derive(Clone, Copy)]
pub struct RowCounts {
    /// Numbers, durations and dates.
    pub values: usize,
    pub words: usize,
    /// All that are not empty.
    pub cells: usize,
}

pub fn row_counts(grid: Grid) -> Vec<RowCounts> {
    let of_row = |row| RowCounts {
        values: grid.count(row, Cell::is_value),
        words: grid.count(row, Cell::is_words),
        cells: grid.count(row, |cell| !cell.is_empty()),
    };
    (0..grid.rows).map(of_row).collect()
}

pub struct Run {
    /// The one that has the times.
    pub column: usize,
    /// In order, and never empty.
    pub rows: Vec<usize>,
}

impl Run {
    pub fn span(&self) -> Range<usize> {
        self.rows[0]..self.rows[self.rows.len() - 1] + 1
    }
}

/// Those of `rows` with a time in `column`, split wherever another table's heading comes between them.
/// Blank lines, a comment or one mistyped time do not split them.
pub fn in_column(grid: Grid, counts: &[RowCounts], column: usize, rows: Range<usize>) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    // What has come since the last time: a row that heads this column, and a row of words alone.
    let mut after_heading = true;
    let mut after_title = false;
    for row in rows {
        let cell = grid.at(row, column);
        let Some(time) = cell.time() else {
            let RowCounts { words, cells, .. } = counts[row];
            if cells > 1
                && let Some(name) = cell.words()
            {
                after_heading |= words > 1 || after_title || names::hints_at_time(name);
            }
            after_title |= words == cells && cells > 0;
            continue;
        };
        let starts_again = |run: &Run| Some(time) <= grid.at(run.rows[0], column).time();
        if after_heading || (after_title && runs.last().is_some_and(starts_again)) {
            runs.push(Run {
                column,
                rows: Vec::new(),
            });
        }
        if let Some(run) = runs.last_mut() {
            run.rows.push(row);
        }
        after_heading = false;
        after_title = false;
    }
    for run in &mut runs {
        trim_end(&mut run.rows, counts);
        trim_start(&mut run.rows, counts);
    }
    runs.retain(|run| !run.rows.is_empty());
    runs
}

/// Lone numbers after a table, such as a count of its rows, are not part of it.
fn trim_end(rows: &mut Vec<usize>, counts: &[RowCounts]) {
    let Some(mut last) = rows.iter().rposition(|&row| counts[row].values > 1) else {
        rows.clear();
        return;
    };
    // Words in place of the last values, such as an overflow, are still part of it.
    while let Some(&next) = rows.get(last + 1) {
        let previous = rows[last];
        let words = counts[next].words;
        let fills_the_row = words > 0 && words + 1 >= counts[previous].cells;
        if next != previous + 1 || !fills_the_row {
            break;
        }
        last += 1;
    }
    rows.truncate(last + 1);
}

/// Nor are lone numbers before a table, if a gap parts them from it.
fn trim_start(rows: &mut Vec<usize>, counts: &[RowCounts]) {
    let Some(first_full) = rows.iter().position(|&row| counts[row].values > 1) else {
        return;
    };
    let is_gap = |pair: &[usize]| pair[1] > pair[0] + 1;
    if let Some(last_stray) = rows[..=first_full].windows(2).rposition(is_gap) {
        rows.drain(..=last_stray);
    }
}
