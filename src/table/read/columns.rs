//! What each column of a table is for.

use super::{cell::Cell, layout::Layout, names};
use crate::table::Role;
use std::{
    collections::{BTreeMap, BTreeSet},
    ops::RangeInclusive,
};

/// Each column's role and, for one that is skipped though it holds something, the reason.
pub fn roles(layout: &Layout, chosen_keys: Option<&[usize]>) -> Vec<(Role, Option<&'static str>)> {
    let cells = |column: usize| layout.rows.iter().map(move |&row| layout.grid.at(row, column));
    let has_numbers = |column: usize| cells(column).any(|cell| cell.number().is_some());
    let any_named = |is: fn(&str) -> bool| (0..layout.grid.columns.min(40)).any(|column| is(&layout.name(column)));
    let (is_summary, year_parts) = (any_named(names::is_mean) && any_named(names::is_spread), year_parts(layout));
    let role = |column: usize| {
        let name = layout.name(column);
        let counts_rows = || {
            cells(column).zip(0..).all(|(cell, i)| {
                cell.number() == cells(column).next().and_then(Cell::number).map(|first| first + f64::from(i))
            })
        };
        let reason = match has_numbers(column) {
            _ if column == layout.time || year_parts.iter().any(|part| part.0 == column) => return (Role::Time, None),
            false if cells(column).all(|cell| *cell == Cell::Empty) => return (Role::Skipped, None),
            false => "no numbers",
            true if (names::is_row_number(&name) || (name.is_empty() && column < layout.time)) && counts_rows() => {
                "row numbers"
            }
            true if is_summary && (names::is_spread(&name) || name == "n") => "spread or sample size beside a mean",
            true if names::is_temperature(&name) => "a temperature",
            true if names::timeliness(&name) >= 4 && name.len() > 1 => "another measure of time",
            true => return (Role::Values, None),
        };
        (Role::Skipped, Some(reason))
    };
    let mut roles: Vec<_> = (0..layout.grid.columns).map(role).collect();
    // Better to read a column with a suspicious name than to read nothing.
    if roles.iter().all(|role| role.0 != Role::Values)
        && let Some(last) = (0..roles.len()).rfind(|&column| column != layout.time && has_numbers(column))
    {
        roles[last] = (Role::Values, None);
    }
    let keys = chosen_keys
        .map_or_else(|| find_keys(layout, &roles), |chosen| chosen.iter().map(|key| key.wrapping_sub(1)).collect());
    for key in keys.into_iter().filter(|&key| key != layout.time) {
        if let Some(role) = roles.get_mut(key) {
            *role = (Role::Key, None);
        }
    }
    roles
}

/// Columns of months and days that go with a column of years, each with how many of its unit make a year.
pub fn year_parts(layout: &Layout) -> Vec<(usize, f64)> {
    let holds = |column: usize, unit: &str, range: RangeInclusive<f64>| {
        let fits = |&row: &usize| layout.grid.at(row, column).number().is_some_and(|value| range.contains(&value));
        let name = layout.name(column);
        names::timeliness(&name) >= 4 && names::time_unit(&name) == Some(unit) && layout.rows.iter().all(fits)
    };
    if !holds(layout.time, "years", 1500.0..=2200.0) {
        return Vec::new();
    }
    let find = |(unit, most, in_a_year): (&str, f64, f64)| {
        Some(((0..layout.grid.columns.min(40)).find(|&column| holds(column, unit, 1.0..=most))?, in_a_year))
    };
    [("months", 12.0, 12.0), ("days", 31.0, 365.25)].into_iter().map_while(find).collect()
}

/// A column as text. A label written only where the times start again, as a merged cell is saved, holds for its block.
pub fn labels(layout: &Layout, column: usize) -> Vec<String> {
    let mut labels: Vec<String> = layout.rows.iter().map(|&row| layout.grid.at(row, column).shown()).collect();
    let time = |index: usize| layout.grid.at(layout.rows[index], layout.time).time();
    if (1..labels.len()).all(|index| labels[index].is_empty() || time(index) < time(index - 1)) {
        for index in 1..labels.len() {
            if labels[index].is_empty() {
                labels[index] = labels[index - 1].clone();
            }
        }
    }
    labels
}

/// In a long table the times repeat or start again, and some columns say which series each row is from.
fn find_keys(layout: &Layout, roles: &[(Role, Option<&str>)]) -> Vec<usize> {
    let cell = |row: usize, column: usize| layout.grid.at(row, column);
    let times: Vec<f64> = layout.rows.iter().filter_map(|&row| cell(row, layout.time).time()).collect();
    let distinct = times.iter().map(|time| time.to_bits()).collect::<BTreeSet<_>>().len();
    if times.is_sorted_by(|a, b| a < b) || times.is_sorted_by(|a, b| a > b) {
        return Vec::new();
    }
    let (mut keys, mut group_of) = (Vec::new(), vec![0; times.len()]);
    let mut values_left = roles.iter().filter(|role| role.0 == Role::Values).count();
    let mut candidates: Vec<usize> = (0..roles.len().min(40)).filter(|&column| roles[column].0 != Role::Time).collect();
    candidates.sort_by_key(|&column| roles[column].0 == Role::Values);
    for column in candidates {
        let is_numeric = roles[column].0 == Role::Values;
        let mut groups: BTreeMap<(usize, String), (usize, BTreeSet<u64>)> = BTreeMap::new();
        let refine = |((label, &group), time): ((String, &usize), &f64)| {
            let next = groups.len();
            let entry = groups.entry((group, label)).or_insert((next, BTreeSet::new()));
            entry.1.insert(time.to_bits());
            entry.0
        };
        let refined: Vec<usize> = labels(layout, column).into_iter().zip(&group_of).zip(&times).map(refine).collect();
        let splits = groups.len() > group_of.iter().max().map_or(1, |last| last + 1);
        let is_filled = groups.keys().all(|group| !group.1.is_empty());
        // A column of measurements leaves most groups with one time; a key leaves each a whole series.
        let enough = if is_numeric { (distinct / 2).max(2) } else { 2 };
        let whole = groups.values().filter(|group| group.1.len() >= enough).count();
        let is_key = if is_numeric {
            values_left > 1 && distinct < times.len() && 10 * whole >= 9 * groups.len()
        } else {
            2 * whole > groups.len()
        };
        if splits
            && is_filled
            && is_key
            && roles[column].1 != Some("another measure of time")
            && cell(layout.rows[0], column).time().is_none_or(|_| cell(layout.rows[0], column).number().is_some())
        {
            (group_of, values_left) = (refined, values_left - usize::from(is_numeric));
            keys.push(column);
        }
    }
    keys
}
