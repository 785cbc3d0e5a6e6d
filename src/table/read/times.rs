//! The time of each row of a table, as a number.

use super::{calendar::packed_date, cell::Cell, layout::Layout, names};
use crate::table::Reading;
use std::ops::RangeInclusive;

/// Columns that go with the column of times: months and days with years, or a time of day with a date.
/// Each has the value that its count starts from, and how many of its unit make one of the main column's.
pub fn parts(layout: &Layout) -> Vec<(usize, f64, f64)> {
    let find = |holds: &dyn Fn(usize) -> bool| {
        (0..layout.grid.columns.min(40)).find(|&column| column != layout.time && holds(column))
    };
    if layout.cells(layout.time).all(|cell| matches!(cell, Cell::Date(days, _) if days.fract() == 0.0)) {
        let is_clock = |column: usize| {
            layout.cells(column).all(|cell| matches!(cell, Cell::Duration(..24.0, text) if text.contains(':')))
                && names::timeliness(&layout.name(column)) == 4
        };
        return Vec::from_iter(find(&is_clock).map(|column| (column, 0.0, 24.0)));
    }
    let holds = |column: usize, unit: &str, range: RangeInclusive<f64>| {
        let name = layout.name(column);
        names::timeliness(&name) >= 4
            && names::time_unit(&name) == Some(unit)
            && layout.cells(column).all(|cell| cell.number().is_some_and(|value| range.contains(&value)))
    };
    if !holds(layout.time, "years", 1500.0..=2200.0) {
        return Vec::new();
    }
    let part = |(unit, most, in_a_year): (&str, f64, f64)| {
        Some((find(&|column| holds(column, unit, 1.0..=most))?, 1.0, in_a_year))
    };
    [("months", 12.0, 12.0), ("days", 31.0, 365.25)].into_iter().map_while(part).collect()
}

/// Dates become days since the earliest, and durations become hours.
pub fn of(layout: &Layout, reading: &mut Reading) -> Vec<f64> {
    let cells = || layout.cells(layout.time);
    let mut times: Vec<f64> = cells().filter_map(Cell::time).collect();
    let unit = layout.units.map(|row| layout.grid.at(row, layout.time).shown()).unwrap_or_default();
    let (heading, first) = (format!("{} {unit}", layout.time_name()), layout.grid.at(layout.rows[0], layout.time));
    let is_mixed =
        |cell: &&Cell| std::mem::discriminant(*cell) != std::mem::discriminant(first) && cell.time() != Some(0.0);
    if let Some(other) = cells().find(is_mixed).filter(|_| first.time() != Some(0.0)) {
        let (one, other) = (first.shown(), other.shown());
        reading
            .doubts
            .push(format!("The times are of mixed kinds, such as “{one}” and “{other}”. Write them all one way."));
    }
    for (column, start, in_one) in parts(layout) {
        times
            .iter_mut()
            .zip(layout.cells(column).filter_map(Cell::time))
            .for_each(|(time, part)| *time += (part - start) / in_one);
        reading.notes.push(format!("“{}” is added to “{}”.", layout.name(column), layout.time_name()));
    }
    let packed: Option<Vec<f64>> = times.iter().map(|&time| packed_date(time)).collect();
    let is_dated = packed.is_some() || matches!(first, Cell::Date(..));
    times = packed.unwrap_or(times);
    reading.time_unit = match cells().find(|cell| cell.time() != Some(0.0)).unwrap_or(first) {
        _ if is_dated => {
            let (origin, cell) =
                times.iter().copied().zip(cells()).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((0.0, first));
            reading.notes.push(format!("Dates are counted in days from {}.", cell.shown()));
            times.iter_mut().for_each(|time| *time -= origin);
            "days"
        }
        Cell::Duration(..)
            if cells().all(|cell| cell.shown().to_ascii_lowercase().contains("day") && !cell.shown().contains(':')) =>
        {
            times.iter_mut().for_each(|time| *time /= 24.0);
            "days"
        }
        Cell::Duration(..) => {
            read_colons(
                &cells().map(Cell::shown).collect::<Vec<_>>(),
                &heading.to_ascii_lowercase(),
                &mut times,
                reading,
            );
            "h"
        }
        _ => names::time_unit(&heading).unwrap_or_default(),
    }
    .into();
    times
}

/// `12:30` is hours and minutes, unless the heading says otherwise or it gives way to `1:00:00`.
fn read_colons(texts: &[String], heading: &str, hours: &mut [f64], reading: &mut Reading) {
    let colons = |text: &String| text.matches(':').count();
    let Some(example) = texts.iter().rfind(|text| colons(text) == 1) else {
        if heading.contains("d:hh:mm") && !heading.contains(":ss") {
            let parts = |text: &String| {
                text.split(':')
                    .zip([24.0, 1.0, 1.0 / 60.0])
                    .map(|(part, unit)| part.parse().unwrap_or(0.0) * unit)
                    .sum()
            };
            hours.iter_mut().zip(texts).for_each(|(hours, text)| *hours = parts(text));
        }
        return;
    };
    let gives_way =
        (1..texts.len()).any(|i| colons(&texts[i - 1]) == 1 && colons(&texts[i]) == 2 && hours[i] < hours[i - 1]);
    let is_minutes =
        gives_way || (["mm:ss", "m:s", "min:s"].iter().any(|form| heading.contains(form)) && !heading.contains("h:m"));
    let units = if is_minutes { "minutes and seconds, and given in hours" } else { "hours and minutes" };
    reading.notes.push(format!("Times such as “{example}” are read as {units}."));
    hours
        .iter_mut()
        .zip(texts)
        .filter(|(_, text)| is_minutes && colons(text) == 1)
        .for_each(|(hours, _)| *hours /= 60.0);
}

/// Adds a day each time that a clock passes midnight among the `rows` of one series, and gives whether one did.
pub fn pass_midnight(layout: &Layout, rows: &[usize], hours: &mut [f64]) -> bool {
    let is_clock = |&row: &usize| {
        matches!(layout.grid.at(layout.rows[row], layout.time), Cell::Duration(_, text) if text.contains(':') || !text.contains(' '))
            && hours[row] < 24.0
    };
    let steps: Vec<f64> = rows.windows(2).map(|pair| hours[pair[1]] - hours[pair[0]]).collect();
    let (longest, forward) =
        (steps.iter().copied().fold(0.0, f64::max), steps.iter().filter(|&&step| step > 0.0).count());
    // A run that starts again from 0 after a few hours is a replicate, and a list that mostly falls is in reverse.
    let is_midnight = |&step: &f64| step >= 0.0 || hours[rows[0]] > 1.0 || step + 24.0 <= 2.0 * longest;
    if forward == steps.len()
        || 2 * forward < steps.len()
        || !steps.iter().any(|&step| step < 0.0)
        || !rows.iter().all(is_clock)
        || !steps.iter().all(is_midnight)
    {
        return false;
    }
    hours[rows[0]] = 0.0;
    for (pair, step) in rows.windows(2).zip(steps) {
        hours[pair[1]] = hours[pair[0]] + step.rem_euclid(24.0);
    }
    true
}
