//! A table's series, and the account of what went into them.

use super::{calendar::packed_date, cell::Cell, columns, layout::Layout, names};
use crate::table::{Choices, Column, PreviewRow, Reading, Role, Series};
use std::collections::{BTreeMap, BTreeSet};

const PREVIEW_COLUMNS: usize = 12;

pub fn extract(layout: &Layout, asked: &Choices, reading: &mut Reading) {
    let (grid, roles) = (layout.grid, columns::roles(layout, asked.keys.as_deref()));
    let having = |role: Role| (0..roles.len()).filter(|&column| roles[column].0 == role).collect::<Vec<_>>();
    let (keys, values) = (having(Role::Key), having(Role::Values));
    // A series whose heading is blank may have its name a line or two further up.
    let title = |column: usize| {
        let above = (0..layout.header.unwrap_or(0))
            .rev()
            .take(if grid.is_turned { 2 } else { 0 })
            .map(|row| grid.at(row, column).shown());
        [layout.name(column)]
            .into_iter()
            .chain(above)
            .find(|name| !name.is_empty())
            .unwrap_or_else(|| grid.column_name(column))
    };
    let times = times(layout, reading);

    let (mut groups, mut places) = (Vec::<(String, Vec<usize>)>::new(), BTreeMap::new());
    let labels: Vec<Vec<String>> = keys.iter().map(|&column| columns::labels(layout, column)).collect();
    for index in 0..layout.rows.len() {
        let key: Vec<String> = labels.iter().map(|labels| labels[index].clone()).collect();
        let place = *places.entry(key).or_insert_with_key(|key: &Vec<String>| {
            groups.push((key.join(", "), Vec::new()));
            groups.len() - 1
        });
        groups[place].1.push(index);
    }
    let strays: Vec<&String> = groups.iter().filter(|group| group.1.len() == 1).map(|group| &group.0).collect();
    if !strays.is_empty() && groups.iter().any(|group| group.1.len() > 2) {
        reading.doubts.push(format!(
            "Only one row is labelled {}. If that is a misspelling, correct it in the file.",
            names::listed(&strays)
        ));
    }
    let mut uses: BTreeMap<String, usize> = BTreeMap::new();
    for (label, members) in &mut groups {
        members.sort_by(|&a, &b| times[a].total_cmp(&times[b]));
        for &column in &values {
            let (t, y): (Vec<f64>, _) =
                members.iter().filter_map(|&i| Some((times[i], grid.at(layout.rows[i], column).number()?))).unzip();
            let name = match (keys.is_empty(), values.len()) {
                (true, _) => title(column),
                (false, 1) => label.clone(),
                (false, _) => format!("{label}: {}", title(column)),
            };
            let count = *uses.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1);
            let name = if count > 1 { format!("{name} ({count})") } else { name };
            reading.series.extend((!t.is_empty()).then_some(Series { name, t, y }));
        }
    }

    let (first, last) = (layout.rows[0], layout.rows[layout.rows.len() - 1]);
    let header = layout.header.map_or("no header".into(), |row| format!("the header in {}", grid.row_name(row)));
    let mut notes = vec![format!(
        "Read {}, with {header} and times in {}.",
        grid.rows_name(first, last),
        grid.column_name(layout.time)
    )];
    if !keys.is_empty() {
        notes.push(format!(
            "Series are told apart by {}.",
            names::listed(&keys.iter().map(|&key| title(key)).collect::<Vec<_>>())
        ));
    }
    for reason in roles.iter().filter_map(|role| role.1).collect::<BTreeSet<_>>() {
        let skipped: Vec<String> =
            (0..roles.len()).filter(|&column| roles[column].1 == Some(reason)).map(title).collect();
        notes.push(format!("Skipped {}: {reason}.", names::listed(&skipped)));
    }
    if let Some(name) = values.iter().skip(1).map(|&column| title(column)).find(|name| names::is_spread(name)) {
        reading
            .doubts
            .push(format!("“{name}” was read as a population. If it measures spread, leave it out of the fit."));
    }
    notes.extend(skipped_rows(layout));
    account_for_cells(layout, &values, &mut notes, reading);
    if reading.series.iter().any(|series| series.t.windows(2).any(|pair| pair[0] == pair[1])) {
        notes.push("Repeated times are taken as replicates.".into());
    }
    reading.notes.splice(0..0, notes);

    let choices = &mut reading.choices;
    (choices.across, choices.header_row) = (Some(grid.is_turned), Some(layout.header.map_or(0, |row| row + 1)));
    (choices.last_row, choices.time_column) = (Some(last + 1), Some(layout.time + 1));
    choices.keys = Some(keys.iter().map(|key| key + 1).collect());
    reading.columns = roles
        .iter()
        .enumerate()
        .take(1000)
        .map(|(column, role)| Column { name: layout.name(column), role: role.0 })
        .collect();
    let top = layout.header.unwrap_or(first).min(first);
    let shown: BTreeSet<usize> = (top.saturating_sub(3)..=top)
        .chain(first..first + 7)
        .chain(last..last + 4)
        .filter(|&row| row < grid.rows)
        .collect();
    let line =
        |row: usize| grid.row(row).take(PREVIEW_COLUMNS).map(|cell| cell.shown().chars().take(40).collect()).collect();
    reading.preview = shown
        .into_iter()
        .map(|row| PreviewRow { number: row + 1, is_data: layout.rows.binary_search(&row).is_ok(), cells: line(row) })
        .collect();
}

/// The time of each row. Dates become days since the earliest.
fn times(layout: &Layout, reading: &mut Reading) -> Vec<f64> {
    let cells = || layout.rows.iter().map(|&row| layout.grid.at(row, layout.time));
    let mut times: Vec<f64> = cells().filter_map(Cell::time).collect();
    let heading = layout.name(layout.time)
        + " "
        + &layout.units.map(|row| layout.grid.at(row, layout.time).shown()).unwrap_or_default();
    let kinds: Vec<&Cell> = cells().fold(Vec::new(), |mut kinds, cell| {
        kinds.extend(
            kinds
                .iter()
                .all(|kind: &&Cell| std::mem::discriminant(*kind) != std::mem::discriminant(cell))
                .then_some(cell),
        );
        kinds
    });
    if let [one, other, ..] = kinds[..] {
        reading.doubts.push(format!(
            "The times are of mixed kinds, such as “{}” and “{}”. Write them all one way.",
            one.shown(),
            other.shown()
        ));
    }
    for (column, in_a_year) in columns::year_parts(layout) {
        let parts = layout.rows.iter().filter_map(|&row| layout.grid.at(row, column).number());
        times.iter_mut().zip(parts).for_each(|(year, part)| *year += (part - 1.0) / in_a_year);
        reading.notes.push(format!("“{}” is added to the year.", layout.name(column)));
    }
    let packed: Option<Vec<f64>> = times.iter().map(|&time| packed_date(time)).collect();
    let is_dated = packed.is_some() || matches!(kinds[0], Cell::Date(..));
    times = packed.unwrap_or(times);
    reading.time_unit = match kinds[0] {
        _ if is_dated => {
            let (origin, cell) =
                times.iter().copied().zip(cells()).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((0.0, kinds[0]));
            reading.notes.push(format!("Dates are counted in days from {}.", cell.shown()));
            times.iter_mut().for_each(|time| *time -= origin);
            "days"
        }
        Cell::Duration(..) if cells().all(|cell| cell.shown().to_ascii_lowercase().contains("day")) => {
            times.iter_mut().for_each(|time| *time /= 24.0);
            "days"
        }
        Cell::Duration(_, text) => {
            if text.matches(':').count() == 1 {
                reading.notes.push(format!("Times such as “{text}” are read as hours and minutes."));
            }
            if times.iter().all(|&hours| hours < 24.0)
                && times.windows(2).any(|pair| pair[0] - pair[1] > 12.0)
                && times[0] > 1.0
            {
                reading.doubts.push(
                    "The clock seems to pass midnight. Give elapsed times or full dates, or the order will be wrong."
                        .into(),
                );
            }
            "h"
        }
        _ => names::time_unit(&heading).unwrap_or_default(),
    }
    .into();
    times
}

fn skipped_rows(layout: &Layout) -> Vec<String> {
    let (grid, first, last) = (layout.grid, layout.rows[0], layout.rows[layout.rows.len() - 1]);
    let is_used =
        |row: usize| [layout.header, layout.units].contains(&Some(row)) || layout.rows.binary_search(&row).is_ok();
    let skipped = |span: std::ops::Range<usize>| {
        span.filter(|&row| !is_used(row) && grid.row(row).any(|cell| *cell != Cell::Empty)).collect::<Vec<_>>()
    };
    let outside = [(0..first, "before"), (last..grid.rows, "after")].into_iter().filter_map(|(span, side)| {
        let rows = skipped(span);
        Some(format!("Skipped {}, {side} the table.", grid.rows_name(*rows.first()?, *rows.last()?)))
    });
    let within = skipped(first..last);
    let timeless =
        within.first().map(|&row| format!("Skipped {} with no time, from {} on.", within.len(), grid.row_name(row)));
    outside.chain(timeless).collect()
}

/// Says how many values are missing, and which words stood in place of numbers.
fn account_for_cells(layout: &Layout, values: &[usize], notes: &mut Vec<String>, reading: &mut Reading) {
    let cells =
        layout.rows.iter().flat_map(|&row| values.iter().map(move |&column| (row, layout.grid.at(row, column))));
    let gaps = cells.filter(|cell| cell.1.number().is_none());
    let odd = gaps.clone().filter(|cell| cell.1.words().is_some() || cell.1.time().is_some());
    if reading.choices.separator == Some(' ') && gaps.clone().any(|cell| *cell.1 == Cell::Empty) {
        reading.doubts.push(
            "Only spaces separate the columns, and some rows have fewer cells. Check which values are missing.".into(),
        );
    }
    if let count @ 1.. = gaps.count() {
        notes.push(format!("Cells with no number are missing, not zero: {count} of them."));
    }
    if let Some((row, _)) = odd.clone().next() {
        let words: Vec<String> =
            odd.take(10_000).map(|cell| cell.1.shown()).collect::<BTreeSet<_>>().into_iter().collect();
        let (words, place) = (names::listed(&words), layout.grid.row_name(row));
        reading.doubts.push(format!("Where numbers should be there is {words}, from {place} on. These count as missing; if one means a value, write the number."));
    }
}
