//! The time of each row of a table, as a number.

use super::{calendar::packed_date, cell::Cell, layout::Layout, names};
use crate::data::Reading;
use std::ops::RangeInclusive;

/// Columns that go with the column of times: months and days with years, or a time of day with a date.
/// Each has the value that its count starts from, and how many of its unit make one of the main column's.
pub fn parts(layout: &Layout) -> Vec<(usize, f64, f64)> {
    let find = |holds: &dyn Fn(usize) -> bool| {
        (0..layout.grid.columns.min(40)).find(|&column| column != layout.time && holds(column))
    };
    if layout
        .cells(layout.time)
        .all(|cell| matches!(cell, Cell::Date(days, _) if days.fract() == 0.0))
    {
        let is_clock = |column: usize| {
            layout
                .cells(column)
                .all(|cell| matches!(cell, Cell::Duration(..24.0, text) if text.contains(':')))
                && names::timeliness(&layout.name(column)) == 4
        };
        return Vec::from_iter(find(&is_clock).map(|column| (column, 0.0, 24.0)));
    }
    let holds = |column: usize, unit: &str, range: RangeInclusive<f64>| {
        let name = layout.name(column);
        names::timeliness(&name) >= 4
            && names::time_unit(&name) == Some(unit)
            && layout
                .cells(column)
                .all(|cell| cell.number().is_some_and(|value| range.contains(&value)))
    };
    if !holds(layout.time, "years", 1500.0..=2200.0) {
        return Vec::new();
    }
    let part = |(unit, most, in_a_year): (&str, f64, f64)| {
        Some((
            find(&|column| holds(column, unit, 1.0..=most))?,
            1.0,
            in_a_year,
        ))
    };
    let calendar: Vec<_> = [("months", 12.0, 12.0), ("days", 31.0, 365.25)]
        .into_iter()
        .map_while(part)
        .collect();
    let is_day_of_year =
        |day: &(usize, f64, f64)| layout.cells(day.0).any(|cell| cell.number() > Some(31.0));
    if calendar.is_empty() {
        Vec::from_iter(part(("days", 366.0, 366.0)).filter(is_day_of_year))
    } else {
        calendar
    }
}

/// Dates become days since the earliest, and durations become hours.
pub fn of(layout: &Layout, reading: &mut Reading) -> Vec<f64> {
    let cells = || layout.cells(layout.time);
    let mut times: Vec<f64> = cells().filter_map(Cell::time).collect();
    let unit = layout
        .units
        .map(|row| layout.grid.at(row, layout.time).shown())
        .unwrap_or_default();
    let (heading, first) = (
        format!("{} {unit}", layout.time_name()),
        layout.grid.at(layout.rows[0], layout.time),
    );
    let is_mixed = |cell: &&Cell| {
        std::mem::discriminant(*cell) != std::mem::discriminant(first) && cell.time() != Some(0.0)
    };
    if let Some(other) = cells().find(is_mixed).filter(|_| first.time() != Some(0.0)) {
        let (one, other) = (first.shown(), other.shown());
        reading.doubts.push(format!(
            "The times are of mixed kinds, such as “{one}” and “{other}”. Write them all one way."
        ));
    }
    for (column, start, in_one) in parts(layout) {
        times
            .iter_mut()
            .zip(layout.cells(column).filter_map(Cell::time))
            .for_each(|(time, part)| *time += (part - start) / in_one);
        reading.notes.push(format!(
            "“{}” is added to “{}”.",
            layout.name(column),
            layout.time_name()
        ));
    }
    if names::time_unit(&heading) == Some("years") && pass_century(&mut times) {
        reading.doubts.push(
            "The years have two digits and pass 99, so they were read as running from the 1900s into the 2000s.".into(),
        );
    }
    let packed: Option<Vec<f64>> = times.iter().map(|&time| packed_date(time)).collect();
    let is_dated = packed.is_some() || matches!(first, Cell::Date(..));
    times = packed.unwrap_or(times);
    reading.time_unit = match cells()
        .find(|cell| cell.time() != Some(0.0))
        .unwrap_or(first)
    {
        _ if is_dated => {
            let (origin, cell) = times
                .iter()
                .copied()
                .zip(cells())
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .unwrap_or((0.0, first));
            reading
                .notes
                .push(format!("Dates are counted in days from {}.", cell.shown()));
            times.iter_mut().for_each(|time| *time -= origin);
            "days"
        }
        Cell::Duration(..)
            if cells().all(|cell| {
                cell.shown().to_ascii_lowercase().contains("day") && !cell.shown().contains(':')
            }) =>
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

/// Gives years of two digits their centuries if they run on from the 90s to 00, and whether they did.
fn pass_century(years: &mut [f64]) -> bool {
    let is_short = years
        .iter()
        .all(|year| year.fract() == 0.0 && (0.0..100.0).contains(year));
    let is_turn = |pair: &[f64]| (pair[0] - pair[1]).abs() >= 90.0;
    let is_in_gap = |from: f64| years.iter().all(|year| !(from..from + 20.0).contains(year));
    let gap = || (1..80).map(f64::from).find(|&from| is_in_gap(from));
    let Some(gap) = (is_short && years.windows(2).any(is_turn) && years[0] > 1.0)
        .then(gap)
        .flatten()
    else {
        return false;
    };
    years
        .iter_mut()
        .for_each(|year| *year += if *year < gap { 2000.0 } else { 1900.0 });
    true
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
            hours
                .iter_mut()
                .zip(texts)
                .for_each(|(hours, text)| *hours = parts(text));
        }
        return;
    };
    let gives_way = (1..texts.len())
        .any(|i| colons(&texts[i - 1]) == 1 && colons(&texts[i]) == 2 && hours[i] < hours[i - 1]);
    let is_minutes = gives_way
        || (["mm:ss", "m:s", "min:s"]
            .iter()
            .any(|form| heading.contains(form))
            && !heading.contains("h:m"));
    let units = if is_minutes {
        "minutes and seconds, and given in hours"
    } else {
        "hours and minutes"
    };
    reading
        .notes
        .push(format!("Times such as “{example}” are read as {units}."));
    hours
        .iter_mut()
        .zip(texts)
        .filter(|(_, text)| is_minutes && colons(text) == 1)
        .for_each(|(hours, _)| *hours /= 60.0);
}

/// Where a clock or the months go round among the `rows` of one series, makes the times run on, and says so.
pub fn unwind(layout: &Layout, rows: &[usize], times: &mut [f64]) -> Option<&'static str> {
    let steps: Vec<f64> = rows
        .windows(2)
        .map(|pair| times[pair[1]] - times[pair[0]])
        .collect();
    let (longest, forward) = (
        steps.iter().copied().fold(0.0, f64::max),
        steps.iter().filter(|&&step| step > 0.0).count(),
    );
    // A list that mostly falls is in reverse.
    if 2 * forward < steps.len() || !steps.iter().any(|&step| step < 0.0) {
        return None;
    }
    let cell = |row: usize| layout.grid.at(layout.rows[row], layout.time);
    let is_clock = rows.iter().all(|&row| {
        matches!(cell(row), Cell::Duration(_, text) if text.contains(':') || !text.contains(' '))
            && times[row] < 24.0
    });
    let is_monthly = names::time_unit(&layout.time_name()) == Some("months");
    let runs_on = |period: f64| {
        steps
            .iter()
            .all(|&step| step >= 0.0 || step + period <= 2.0 * longest)
    };
    let is_to_twelve = runs_on(12.0) && rows.iter().all(|&row| (1.0..13.0).contains(&times[row]));
    // A run that starts again from 0 after a few hours is a replicate, and so may one be that starts again from month 1.
    let (period, doubt) = match (is_clock, is_to_twelve) {
        (true, true) => (
            12.0,
            "The clock seems to count only to 12, so 12 hours were added each time that it went back, and times count from the first.",
        ),
        (true, false) if times[rows[0]] > 1.0 || runs_on(24.0) => (
            24.0,
            "The clock seems to pass midnight, so a day was added each time that it went back, and times count from the first.",
        ),
        (false, true) if is_monthly && times[rows[0]] > 1.0 => (
            12.0,
            "The months seem to pass December, so a year was added each time that they went back, and times count from the first.",
        ),
        _ => return None,
    };
    times[rows[0]] = 0.0;
    for (pair, step) in rows.windows(2).zip(steps) {
        times[pair[1]] = times[pair[0]] + step.rem_euclid(period);
    }
    Some(doubt)
}
