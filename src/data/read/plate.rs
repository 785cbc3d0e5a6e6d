//! Microplates: a grid of wells written out for each time, and a map that says what each well holds.

use super::{calendar::duration, cell::Cell, grid::Grid, names, numerals::number};
use crate::data::{Key, Reading, Well};
use std::{collections::BTreeMap, ops::Range};

/// The columns in which a row counts off the columns of a plate.
fn ruler(grid: Grid, row: usize) -> Option<Range<usize>> {
    let start =
        (1..grid.columns.min(6)).find(|&column| grid.at(row, column).number() == Some(1.0))?;
    let count = (0..25)
        .take_while(|&i| grid.at(row, start + i).number() == Some((i + 1) as f64))
        .count();
    [6, 8, 12, 24]
        .contains(&count)
        .then_some(start..start + count)
}

fn row_letter(grid: Grid, row: usize, columns: &Range<usize>) -> Option<usize> {
    Some(
        Well::named(&format!(
            "{}1",
            grid.at(row, columns.start - 1)
                .text()
                .filter(|text| text.len() == 1)?
        ))?
        .row,
    )
}

/// The time that a line gives: in its first cell, after a label, or within words such as "Cycle 2 (0 h 30 min)".
fn time_in(grid: Grid, row: usize, columns: usize) -> Option<Cell> {
    let cells = || grid.row(row).take(columns);
    let is_labelled = cells()
        .filter_map(Cell::text)
        .any(|text| names::timeliness(text) >= 4 || text.to_ascii_lowercase().starts_with("cycle"));
    let in_words = |text: &str| {
        let text = text.split_once('(').map_or(text, |(before, inside)| {
            if inside.starts_with(|c: char| c.is_ascii_digit()) {
                inside
            } else {
                before
            }
        });
        let text = text
            .trim_start_matches(|c: char| !c.is_ascii_digit())
            .trim_end_matches([')', ' ', ':']);
        duration(text)
            .map(|hours| Cell::Duration(hours, text.into()))
            .or(number(text, false).map(Cell::Number))
    };
    let plain = cells()
        .take(if is_labelled { columns } else { 1 })
        .find(|cell| cell.time().is_some())
        .cloned();
    plain.or_else(|| {
        cells()
            .filter_map(Cell::text)
            .filter(|text| is_labelled || duration(text).is_some())
            .find_map(in_words)
    })
}

/// Where the file is a plate written out for each time, gives a table with a column for each well.
pub fn unstack(grid: Grid, reading: &mut Reading) -> Option<Vec<Vec<Cell>>> {
    let (first, columns) =
        (0..grid.rows.min(200)).find_map(|row| Some((row, ruler(grid, row)?)))?;
    let is_ruler = |row: usize| ruler(grid, row).as_ref() == Some(&columns);
    let is_title = |row: usize| grid.at(row, 0).words().is_some_and(|text| text.len() > 1);
    let has_wells = |&row: &usize| {
        !is_ruler(row)
            && !is_title(row)
            && columns
                .clone()
                .any(|column| grid.at(row, column).number().is_some())
    };
    let rows: Vec<usize> = (first..grid.rows).filter(has_wells).collect();
    let is_lettered = rows
        .iter()
        .all(|&row| row_letter(grid, row, &columns).is_some());
    let follows = |&a: &usize, &b: &usize| {
        b == a + 1
            && if is_lettered {
                row_letter(grid, b, &columns) > row_letter(grid, a, &columns)
            } else {
                grid.at(b, 0).time().is_none()
            }
    };
    let blocks: Vec<&[usize]> = rows.chunk_by(follows).collect();
    if blocks.len() < 2 || blocks.iter().any(|block| !(2..=16).contains(&block.len())) {
        return None;
    }
    let (period, mut wells, mut times, mut from) = (
        blocks[1][0] - blocks[0][0],
        BTreeMap::new(),
        Vec::new(),
        first.saturating_sub(3),
    );
    for (index, block) in blocks.iter().enumerate() {
        let width = |row: usize| {
            if row >= block[0] || is_ruler(row) {
                columns.start
            } else {
                6
            }
        };
        times.push(
            (from..=block[0])
                .rev()
                .find_map(|row| time_in(grid, row, width(row)))?,
        );
        for &row in *block {
            let plate_row = row_letter(grid, row, &columns).unwrap_or((row - first - 1) % period);
            for column in columns
                .clone()
                .filter(|&column| *grid.at(row, column) != Cell::Empty)
            {
                let cells = wells
                    .entry(Well {
                        row: plate_row,
                        column: column - columns.start,
                    })
                    .or_insert_with(|| vec![Cell::Empty; blocks.len()]);
                cells[index] = grid.at(row, column).clone();
            }
        }
        from = block[block.len() - 1] + 1;
    }
    // A second measurement of the same plate begins its times again.
    times.truncate(
        (1..times.len())
            .find(|&index| times[index].time() <= times[index - 1].time())
            .unwrap_or(times.len()),
    );
    if times.len() < 2 {
        return None;
    }
    if times.len() < blocks.len() {
        reading.doubts.push(format!(
            "The times begin again after {} plates. Only those were read.",
            times.len()
        ));
    }
    reading.notes.push("The file has a plate for each time, and was read as a table with a column for each well. Rows and columns are those of that table.".into());
    let header = ["time".into()]
        .into_iter()
        .chain(wells.keys().map(|well| well.name()))
        .map(|name: String| Cell::Text(name.into()));
    let line = |(index, time): (usize, Cell)| {
        [time]
            .into_iter()
            .chain(wells.values().map(|cells| cells[index].clone()))
            .collect()
    };
    Some(
        [header.collect()]
            .into_iter()
            .chain(times.into_iter().enumerate().map(line))
            .collect(),
    )
}

/// A name, with what it says of each well.
type Map = (String, BTreeMap<Well, String>);

/// From a list with a column of wells, or from grids of the plate.
fn maps_in(sheet: &str, grid: Grid) -> Vec<Map> {
    let well = |row: usize, column: usize| Well::named(grid.at(row, column).text()?);
    let places = (1..grid.rows.min(100))
        .flat_map(|row| (0..grid.columns.min(6)).map(move |column| (row, column)));
    let starts_list = |&(row, column): &(usize, usize)| {
        well(row, column).is_some() && well(row + 1, column).is_some()
    };
    if let Some((first, wells)) = places.into_iter().find(starts_list) {
        let is_header = grid.columns <= 30 && grid.row(first - 1).all(|cell| cell.time().is_none());
        let map = |column: usize| {
            let entries = (first..grid.rows)
                .filter_map(|row| Some((well(row, wells)?, grid.at(row, column).shown())));
            Some((
                grid.at(first - 1, column).words()?.to_string(),
                entries.collect(),
            ))
        };
        return (0..grid.columns)
            .filter(|&column| is_header && column != wells)
            .filter_map(map)
            .collect();
    }
    let map = |(row, columns): (usize, Range<usize>)| {
        let title = [
            grid.at(row, columns.start - 1),
            grid.at(row.saturating_sub(1), 0),
        ]
        .into_iter()
        .find_map(Cell::words);
        let mut entries = BTreeMap::new();
        for (line, letter) in
            (row + 1..grid.rows).map_while(|line| Some((line, row_letter(grid, line, &columns)?)))
        {
            entries.extend(columns.clone().map(|column| {
                (
                    Well {
                        row: letter,
                        column: column - columns.start,
                    },
                    grid.at(line, column).shown(),
                )
            }));
        }
        (title.unwrap_or(sheet).to_string(), entries)
    };
    (0..grid.rows.min(200))
        .filter_map(|row| Some((row, ruler(grid, row)?)))
        .take(8)
        .map(map)
        .collect()
}

/// Takes keys from the first of the other `sheets` that is a map of the reading's wells.
pub fn adopt_map<'a>(
    sheets: impl Iterator<Item = (&'a str, Vec<Vec<Cell>>)>,
    reading: &mut Reading,
) {
    let well_of = |index: usize| {
        reading.aliases[index]
            .tags
            .iter()
            .find_map(|tag| Well::named(tag))
    };
    let wells: Vec<Option<Well>> = (0..reading.series.len()).map(well_of).collect();
    if wells.iter().all(Option::is_none) {
        return;
    }
    for (sheet, rows) in sheets.take(12) {
        let key = |(name, map): Map| Key {
            name,
            values: wells
                .iter()
                .map(|well| {
                    well.and_then(|well| map.get(&well).cloned())
                        .unwrap_or_default()
                })
                .collect(),
        };
        let mut keys: Vec<Key> = Grid::new(&rows)
            .map(|grid| maps_in(sheet, grid))
            .unwrap_or_default()
            .into_iter()
            .map(key)
            .collect();
        keys.retain(|key| {
            key.values.windows(2).any(|pair| pair[0] != pair[1])
                && key.values.iter().any(|value| !value.is_empty())
        });
        if !keys.is_empty() {
            let names: Vec<&String> = keys.iter().map(|key| &key.name).collect();
            reading.notes.push(format!(
                "The sheet “{sheet}” is a plate map, which gives each well's {}.",
                names::listed(&names)
            ));
            for (index, aliases) in reading.aliases.iter_mut().take(wells.len()).enumerate() {
                aliases
                    .tags
                    .extend(keys.iter().map(|key| key.values[index].clone()));
            }
            reading.keys.splice(0..0, keys);
            return;
        }
    }
}
