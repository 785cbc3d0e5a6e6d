//! A table's series, with their names and what is known of each.

use super::{
    account,
    headings::{self, Headings, Numbering},
    keys,
    layout::Layout,
    names,
    roles::Roles,
    times,
};
use crate::data::{Aliases, Choices, Key, Reading, Role, Series};
use std::collections::BTreeSet;

pub fn extract(layout: &Layout, asked: &Choices, reading: &mut Reading) {
    let mut times = times::of(layout, reading);
    let mut roles = Roles::of(layout, &times, asked);
    let unwound: BTreeSet<_> = roles
        .partition
        .0
        .iter()
        .filter_map(|rows| times::unwind(layout, rows, &mut times))
        .collect();
    reading.doubts.extend(unwound.into_iter().map(String::from));
    roles
        .partition
        .0
        .iter_mut()
        .for_each(|rows| rows.sort_by(|&a, &b| times[a].total_cmp(&times[b])));
    let (counts, key_columns) = (roles.having(Role::Count), roles.having(Role::Key));
    let is_offered = |&column: &usize| {
        ![Role::Time, Role::Key, Role::Count].contains(&roles.columns[column].role)
    };
    let offered: Vec<usize> = layout.span().filter(is_offered).collect();
    let labels: Vec<Vec<String>> = key_columns
        .iter()
        .map(|&column| keys::labels(layout, column))
        .collect();
    let label = |column: &usize, row: usize| {
        key_columns
            .iter()
            .position(|key| key == column)
            .map(|key| labels[key][row].clone())
    };
    let header = Headings::of(layout, &counts);
    let mut keys: Vec<Key> = key_columns
        .iter()
        .map(|&column| headings::plain(layout, column))
        .chain(header.rows.iter().map(|row| row.name.clone()))
        .chain(["column".into()])
        .map(|name| Key {
            name,
            values: Vec::new(),
        })
        .collect();
    let (mut names, mut plain_names) = (Numbering::default(), Numbering::default());
    for (columns, is_count) in [(&counts, true), (&offered, false)] {
        for rows in &roles.partition.0 {
            let own: Vec<String> = labels
                .iter()
                .map(|labels| labels[rows[0]].clone())
                .collect();
            let group: Vec<String> = roles
                .naming
                .iter()
                .filter_map(|column| label(column, rows[0]))
                .filter(|label| !label.is_empty())
                .collect();
            let named = |title: String| match (group.is_empty(), is_count && counts.len() == 1) {
                (true, _) => title,
                (false, true) => group.join(", "),
                (false, false) => format!("{}: {title}", group.join(", ")),
            };
            for (place, &column) in columns.iter().enumerate() {
                let point = |&row: &usize| {
                    Some((
                        times[row],
                        layout.grid.at(layout.rows[row], column).number()?,
                    ))
                };
                let ((t, y), plain): ((Vec<f64>, _), _) = (
                    rows.iter().filter_map(point).unzip(),
                    headings::plain(layout, column),
                );
                let title = if is_count {
                    header.titles[place].clone()
                } else {
                    plain.clone()
                };
                let (name, alias) = (
                    names.next(named(title.clone())),
                    plain_names.next(named(plain.clone())),
                );
                if t.is_empty() {
                    continue;
                }
                let above = header
                    .rows
                    .iter()
                    .filter(|_| is_count)
                    .map(|row| row.values[place].clone());
                let known: Vec<String> = own.iter().cloned().chain(above).chain([title]).collect();
                if is_count {
                    keys.iter_mut()
                        .zip(&known)
                        .for_each(|(key, value)| key.values.push(value.clone()));
                }
                reading.aliases.push(Aliases {
                    plain: alias,
                    tags: [known, vec![plain]].concat(),
                });
                (if is_count {
                    &mut reading.series
                } else {
                    &mut reading.offered
                })
                .push(Series { name, t, y });
            }
        }
    }
    // In a wide table the column is the series.
    keys.truncate(keys.len() - usize::from(roles.naming.is_empty()));
    keys.retain(|key| key.values.windows(2).any(|pair| pair[0] != pair[1]));
    reading.keys = keys;
    let bases: Option<Vec<f64>> = counts
        .iter()
        .map(|&column| names::logarithm(&layout.name(column)))
        .collect();
    reading.logarithm = bases.and_then(|bases| bases.first().copied());
    account::give(layout, &roles, reading);
}
