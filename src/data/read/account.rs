//! The account of a reading: what went into the series, what did not, and what is in doubt.

use super::{cell::Cell, headings, keys, layout::Layout, names, roles::Roles};
use crate::data::{Column, PreviewRow, Reading, Role, Well};
use std::collections::BTreeSet;

const PREVIEW_COLUMNS: usize = 40;
/// With less than this share of a sheet's numbers accounted for, the reading is in doubt.
const LEAST_USED: f64 = 0.4;

pub fn give(layout: &Layout, roles: &Roles, reading: &mut Reading) {
    let (grid, counts, title) = (layout.grid, roles.having(Role::Count), |column: usize| {
        headings::plain(layout, column)
    });
    let (first, last) = (layout.rows[0], layout.rows[layout.rows.len() - 1]);
    let header = layout.header.map_or("no header".into(), |row| {
        format!("the header in {}", grid.row_name(row))
    });
    let mut notes = vec![format!(
        "Read {}, with {header} and times in {}.",
        grid.rows_name(first, last),
        grid.column_name(layout.time)
    )];
    if !roles.naming.is_empty() {
        notes.push(format!(
            "Series are told apart by {}.",
            names::listed(
                &roles
                    .naming
                    .iter()
                    .map(|&key| title(key))
                    .collect::<Vec<_>>()
            )
        ));
    }
    for reason in roles
        .columns
        .iter()
        .filter_map(|column| column.reason.as_ref())
        .collect::<BTreeSet<_>>()
    {
        let has_it = |&column: &usize| roles.columns[column].reason.as_ref() == Some(reason);
        notes.push(format!(
            "Not fitted unless chosen: {} ({reason}).",
            names::listed(
                &(0..grid.columns)
                    .filter(has_it)
                    .map(title)
                    .collect::<Vec<_>>()
            )
        ));
    }
    if let Some(twin) = (layout.span().end..grid.columns)
        .find(|&column| layout.name(column) == layout.time_name() && !layout.time_name().is_empty())
    {
        notes.push(format!(
            "Skipped a second measurement; choose its times, in {}, to read it.",
            grid.column_name(twin)
        ));
    }
    notes.extend(skipped_rows(layout));
    account_for_cells(layout, &counts, &mut notes, reading);
    if reading
        .series
        .iter()
        .any(|series| series.t.windows(2).any(|pair| pair[0] == pair[1]))
    {
        notes.push("Repeated times are taken as replicates.".into());
    }
    reading.notes.splice(0..0, notes);
    let spread = counts
        .iter()
        .skip(1)
        .map(|&column| title(column))
        .find(|name| names::is_spread(name));
    let doubts = [
        misspelling(layout, roles),
        spread.map(|name| {
            format!("“{name}” was read as a population. If it measures spread, change its role.")
        }),
        total(layout, &counts),
        unused(layout, roles),
        implausibility(reading),
    ];
    reading.doubts.extend(doubts.into_iter().flatten());

    let choices = &mut reading.choices;
    (choices.across, choices.header_row) = (
        Some(grid.is_turned),
        Some(layout.header.map_or(0, |row| row + 1)),
    );
    (choices.last_row, choices.time_column) = (Some(last + 1), Some(layout.time + 1));
    choices.keys = Some(roles.naming.iter().map(|key| key + 1).collect());
    let column = |column: usize| Column {
        name: layout.name(column),
        role: roles.columns[column].role,
    };
    reading.columns = (0..grid.columns.min(1000)).map(column).collect();
    let top = layout.header.unwrap_or(first).min(first);
    let shown: BTreeSet<usize> = (top.saturating_sub(3)..=top)
        .chain(first..first + 7)
        .chain(last..last + 4)
        .filter(|&row| row < grid.rows)
        .collect();
    let line = |row: usize| {
        grid.row(row)
            .take(layout.span().start + PREVIEW_COLUMNS)
            .take(1000)
            .map(|cell| cell.shown().chars().take(40).collect())
            .collect()
    };
    let preview = |row: usize| PreviewRow {
        number: row + 1,
        is_data: layout.rows.binary_search(&row).is_ok(),
        cells: line(row),
    };
    reading.preview = shown.into_iter().map(preview).collect();
}

fn misspelling(layout: &Layout, roles: &Roles) -> Option<String> {
    let labels: Vec<Vec<String>> = roles
        .naming
        .iter()
        .map(|&column| keys::labels(layout, column))
        .collect();
    let name = |rows: &Vec<usize>| {
        labels
            .iter()
            .map(|labels| &*labels[rows[0]])
            .collect::<Vec<_>>()
            .join(", ")
    };
    let strays: Vec<String> = roles
        .partition
        .0
        .iter()
        .filter(|rows| rows.len() == 1)
        .map(name)
        .collect();
    (!strays.is_empty() && roles.partition.0.iter().any(|rows| rows.len() > 2)).then(|| {
        format!(
            "Only one row is labelled {}. If that is a misspelling, correct it in the file.",
            names::listed(&strays)
        )
    })
}

fn total(layout: &Layout, counts: &[usize]) -> Option<String> {
    let value = |row: usize, column: usize| layout.grid.at(row, column).number().unwrap_or(0.0);
    let is_sum = |&column: &usize| {
        let adds_up = |&row: &usize| {
            let sum: f64 = counts.iter().map(|&other| value(row, other)).sum();
            sum > 0.0 && (sum - 2.0 * value(row, column)).abs() <= 1e-9 * sum
        };
        counts.len() > 2 && layout.rows.len() > 3 && layout.rows.iter().all(adds_up)
    };
    let column = [counts.last(), counts.first()]
        .into_iter()
        .flatten()
        .copied()
        .find(is_sum)?;
    Some(format!(
        "“{}” is the sum of the other series. Fit it or them, and not both together.",
        headings::plain(layout, column)
    ))
}

fn unused(layout: &Layout, roles: &Roles) -> Option<String> {
    let (grid, is_value) = (layout.grid, |cell: &&Cell| cell.time().is_some());
    let all: usize = (0..grid.rows)
        .map(|row| grid.row(row).filter(is_value).count())
        .sum();
    let columns = (0..grid.columns).filter(|&column| roles.columns[column].role != Role::Other);
    let used: usize = columns
        .map(|column| layout.cells(column).filter(is_value).count())
        .sum();
    let share = used as f64 / all as f64;
    (share < LEAST_USED && all - used > 50).then(|| {
        format!(
            "Only {}% of the numbers in the file were used. Check that they are the ones you mean.",
            (100.0 * share).ceil()
        )
    })
}

fn implausibility(reading: &Reading) -> Option<String> {
    let count = reading.series.len();
    let tags = reading.aliases[..count]
        .iter()
        .flat_map(|aliases| &aliases.tags);
    let wells = tags
        .filter_map(|tag| Well::named(tag))
        .collect::<BTreeSet<_>>()
        .len();
    let short = reading
        .series
        .iter()
        .filter(|series| series.t.len() < 3)
        .count();
    match count {
        200.. if wells > 5 && count > 8 * wells => Some(format!(
            "{count} series from {wells} wells is not plausible. Check the keys."
        )),
        10.. if 2 * short > count => Some(format!(
            "{short} of the {count} series have fewer than three points. Check the times and the keys."
        )),
        _ => None,
    }
}

fn skipped_rows(layout: &Layout) -> Vec<String> {
    let (grid, first, last) = (
        layout.grid,
        layout.rows[0],
        layout.rows[layout.rows.len() - 1],
    );
    let is_used = |row: usize| {
        [layout.header, layout.units].contains(&Some(row))
            || layout.upper.contains(&row)
            || layout.rows.binary_search(&row).is_ok()
    };
    let skipped = |span: std::ops::Range<usize>| {
        span.filter(|&row| !is_used(row) && grid.row(row).any(|cell| *cell != Cell::Empty))
            .collect::<Vec<_>>()
    };
    let outside = [(0..first, "before"), (last..grid.rows, "after")]
        .into_iter()
        .filter_map(|(span, side)| {
            let rows = skipped(span);
            Some(format!(
                "Skipped {}, {side} the table.",
                grid.rows_name(*rows.first()?, *rows.last()?)
            ))
        });
    let within = skipped(first..last);
    let timeless = within.first().map(|&row| {
        format!(
            "Skipped {} with no time, from {} on.",
            within.len(),
            grid.row_name(row)
        )
    });
    outside.chain(timeless).collect()
}

/// Says how many values are missing, and which words stood in place of numbers.
fn account_for_cells(
    layout: &Layout,
    values: &[usize],
    notes: &mut Vec<String>,
    reading: &mut Reading,
) {
    let cells = layout.rows.iter().flat_map(|&row| {
        values
            .iter()
            .map(move |&column| (row, layout.grid.at(row, column)))
    });
    let gaps = cells.filter(|cell| cell.1.number().is_none());
    let odd = gaps
        .clone()
        .filter(|cell| cell.1.words().is_some() || cell.1.time().is_some());
    if reading.choices.separator == Some(' ') && gaps.clone().any(|cell| *cell.1 == Cell::Empty) {
        reading.doubts.push(
            "Only spaces separate the columns, and some rows have fewer cells. Check which values are missing.".into(),
        );
    }
    if let count @ 1.. = gaps.count() {
        notes.push(format!(
            "Cells with no number are missing, not zero: {count} of them."
        ));
    }
    if let Some((row, _)) = odd.clone().next() {
        let words: Vec<String> = odd
            .take(10_000)
            .map(|cell| cell.1.shown())
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect();
        let (words, place) = (names::listed(&words), layout.grid.row_name(row));
        reading.doubts.push(format!("Where numbers should be there is {words}, from {place} on. These count as missing; if one means a value, write the number."));
    }
}
