//! What each column of a table is for.

use super::{cell::Cell, layout::Layout, names};
use crate::table::Role;
use std::collections::{BTreeMap, BTreeSet};

/// Each column's role and, for one that is skipped though it holds something, the reason.
pub fn roles(layout: &Layout, chosen_keys: Option<&[usize]>) -> Vec<(Role, Option<&'static str>)> {
    let cells = |column: usize| layout.rows.iter().map(move |&row| layout.grid.at(row, column));
    let has_numbers = |column: usize| cells(column).any(|cell| cell.number().is_some());
    let role = |column: usize| {
        let name = layout.name(column);
        let counts_rows = || {
            cells(column).zip(0..).all(|(cell, i)| {
                cell.number() == cells(column).next().and_then(Cell::number).map(|first| first + f64::from(i))
            })
        };
        let reason = match has_numbers(column) {
            _ if column == layout.time => return (Role::Time, None),
            false if cells(column).all(|cell| *cell == Cell::Empty) => return (Role::Skipped, None),
            false => "no numbers",
            true if (names::is_row_number(&name) || (name.is_empty() && column < layout.time)) && counts_rows() => {
                "row numbers"
            }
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
        roles.get_mut(key).into_iter().for_each(|role| *role = (Role::Key, None));
    }
    roles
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
        let refine = |((&row, &group), time): ((&usize, &usize), &f64)| {
            let next = groups.len();
            let entry = groups.entry((group, cell(row, column).shown())).or_insert((next, BTreeSet::new()));
            entry.1.insert(time.to_bits());
            entry.0
        };
        let refined: Vec<usize> = layout.rows.iter().zip(&group_of).zip(&times).map(refine).collect();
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
