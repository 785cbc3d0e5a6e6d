//! Tables that are rewritten before they are read: one printed in folds, one with merged times, and one that has no times.

use super::{cell::Cell, grid::Grid, layout::Layout, names};
use crate::{
    data::{Choices, Reading},
    maths::Interval,
};

/// Where a header names its times more than once, and they differ, gives one table with one column of times.
pub fn unfold(grid: Grid, asked: &Choices, reading: &mut Reading) -> Option<Vec<Vec<Cell>>> {
    let is_time = |cell: &Cell| cell.text().is_some_and(|name| names::timeliness(name) >= 4);
    let folds_in = |row: usize| {
        let first = grid.row(row).find(|cell| is_time(cell))?.shown();
        let is_alike = |&column: &usize| {
            is_time(grid.at(row, column))
                && names::are_sibling_times(&grid.at(row, column).shown(), &first)
        };
        Some((row, (0..grid.columns).filter(is_alike).collect::<Vec<_>>()))
            .filter(|(_, starts)| starts.len() > 1)
    };
    let (header, starts) = (0..grid.rows.min(100))
        .find_map(folds_in)
        .filter(|_| asked.across != Some(true))?;
    let body = header + 1..grid.rows;
    let times = |start: usize| {
        body.clone()
            .filter_map(move |row| grid.at(row, start).time())
    };
    if starts
        .iter()
        .all(|&start| times(start).eq(times(starts[0])))
        || starts.iter().any(|&start| times(start).next().is_none())
        || starts.windows(2).any(|pair| pair[1] == pair[0] + 1)
    {
        return None;
    }
    // The labels before the first column of times come before each of the others too, if the folds are alike.
    let lead = if starts[1] >= 2 * starts[0] + 2
        && (0..starts[0]).all(|column| {
            grid.at(header, column) == grid.at(header, starts[1] - starts[0] + column)
        }) {
        starts[0]
    } else {
        0
    };
    let mut rows: Vec<Vec<Cell>> = vec![Vec::new(); header + 1];
    rows[header].push(grid.at(header, starts[0]).clone());
    let mut covered: Vec<Interval> = vec![Interval::around([])];
    for (fold, &start) in starts.iter().enumerate() {
        let (end, range) = (
            starts
                .get(fold + 1)
                .map_or(grid.columns, |next| next - lead),
            Interval::around(times(start)),
        );
        let mut slots = Vec::new();
        for column in (start - lead..end).filter(|&column| column != start) {
            let name = grid.at(header, column);
            let is_continued = |&slot: &usize| {
                rows[header][slot] == *name
                    && (lead > 0
                        || range.low > covered[slot].high
                        || range.high < covered[slot].low)
            };
            let slot = (1..covered.len())
                .find(is_continued)
                .unwrap_or(covered.len());
            if slot == covered.len() {
                rows[header].push(name.clone());
                covered.push(range);
            }
            slots.push((column, slot));
        }
        if covered.len().saturating_mul(rows.len() + body.len()) > crate::data::MAX_CELLS {
            return None;
        }
        for row in body
            .clone()
            .filter(|&row| grid.at(row, start).time().is_some())
        {
            let mut cells = vec![Cell::Empty; covered.len()];
            cells[0] = grid.at(row, start).clone();
            slots
                .iter()
                .for_each(|&(column, slot)| cells[slot] = grid.at(row, column).clone());
            rows.push(cells);
        }
    }
    reading.notes.push(format!(
        "The table is printed in {} parts side by side, and was read as one. Rows and columns are those of the one.",
        starts.len()
    ));
    Some(rows)
}

/// Where a time is written once for several rows, the rows that lack it.
pub fn rows_under_merged_times(layout: &Layout) -> Vec<usize> {
    let grid = layout.grid;
    let is_summary = |cell: &Cell| {
        cell.text().is_some_and(|text| {
            names::is_spread(text) || names::is_mean(text) || text.eq_ignore_ascii_case("total")
        })
    };
    let is_continued = |&row: &usize| {
        *grid.at(row, layout.time) == Cell::Empty
            && grid.row(row).any(|cell| cell.number().is_some())
            && !grid.row(row).any(is_summary)
    };
    let under = |&row: &usize| (row + 1..grid.rows).take_while(is_continued);
    let is_usual = 2 * layout
        .rows
        .iter()
        .filter(|row| under(row).next().is_some())
        .count()
        > layout.rows.len();
    layout
        .rows
        .iter()
        .filter(|_| is_usual && !grid.is_turned)
        .flat_map(under)
        .collect()
}

/// Gives readings with no times a header and a column of times.
pub fn number(grid: Grid, asked: &Choices, reading: &mut Reading) -> Option<Vec<Vec<Cell>>> {
    let numbers =
        |grid: Grid, row: usize| grid.row(row).filter(|cell| cell.number().is_some()).count();
    let is_labelled = |row: usize| grid.at(row, 0).words().is_some();
    let is_across = (0..grid.rows)
        .all(|row| numbers(grid, row) == 0 || (is_labelled(row) && numbers(grid, row) > 2));
    let has_header = (0..grid.rows)
        .find(|&row| numbers(grid, row) > 0)
        .is_some_and(|row| {
            row > 0
                && grid
                    .row(row - 1)
                    .filter(|cell| cell.words().is_some())
                    .count()
                    > 2
        });
    let grid = if is_across && !has_header {
        grid.turned()
    } else {
        grid
    };
    let (first, interval) = (
        (0..grid.rows).find(|&row| numbers(grid, row) > 0)?,
        asked.interval.unwrap_or(1.0),
    );
    let names = (0..grid.columns).map(|column| {
        first
            .checked_sub(1)
            .map_or(Cell::Empty, |row| grid.at(row, column).clone())
    });
    let line = |(row, index): (usize, u32)| {
        [Cell::Number(f64::from(index) * interval)]
            .into_iter()
            .chain(grid.row(row).cloned())
            .collect()
    };
    let body = (first..grid.rows)
        .filter(|&row| numbers(grid, row) > 0)
        .zip(0..)
        .map(line);
    reading.choices.interval = Some(interval);
    reading
        .notes
        .push("A column of times was put in front of the readings. Rows and columns are those of the result.".into());
    reading.doubts.extend(asked.interval.is_none().then(|| "The file has no times, so its readings were numbered from 0. Give the interval between them, or the rates are per reading.".into()));
    Some(
        [[Cell::Text("time".into())]
            .into_iter()
            .chain(names)
            .collect()]
        .into_iter()
        .chain(body)
        .collect(),
    )
}
