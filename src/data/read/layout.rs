//! Finding the table in a grid: its rows, its header, its column of times, and which way round it lies.

use super::{cell::Cell, grid::Grid, names};
use crate::data::{Choices, Reading, Well};
use std::{collections::BTreeSet, ops::Range};

/// Unless one is named or chosen, the time is looked for in this many columns.
const LEADING_COLUMNS: usize = 40;

pub struct Layout<'a> {
    pub grid: Grid<'a>,
    pub time: usize,
    /// The rows that have a time.
    pub rows: Vec<usize>,
    pub header: Option<usize>,
    /// A line of units under the header.
    pub units: Option<usize>,
    /// Further rows of headings over the header, from the top.
    pub upper: Vec<usize>,
    /// Header cells stand this far left of their columns, as R writes them.
    shift: usize,
    /// How much the column looks like time.
    score: i32,
}

/// What each row holds: its values, its cells of words, and all its cells.
struct Census(Vec<[usize; 3]>);

impl Census {
    fn of(grid: Grid) -> Self {
        let count = |row: usize, is_counted: fn(&Cell) -> bool| {
            grid.row(row).filter(|cell| is_counted(cell)).count()
        };
        let kinds: [fn(&Cell) -> bool; 3] = [
            |c| c.time().is_some(),
            |c| c.words().is_some(),
            |c| *c != Cell::Empty,
        ];
        Self(
            (0..grid.rows)
                .map(|row| kinds.map(|kind| count(row, kind)))
                .collect(),
        )
    }

    /// The rows with a time in `column`, split wherever another table's heading comes between them.
    /// Blank lines, a comment or one mistyped time do not split them.
    fn runs(&self, grid: Grid, column: usize, rows: std::ops::Range<usize>) -> Vec<Vec<usize>> {
        let mut runs: Vec<Vec<usize>> = Vec::new();
        let (mut has_heading, mut has_title) = (true, false);
        for row in rows {
            let (cell, [_, words, cells]) = (grid.at(row, column), self.0[row]);
            let Some(time) = cell.time() else {
                let is_named = cell
                    .words()
                    .is_some_and(|name| names::timeliness(name) > 0 || has_title);
                has_heading |= cells > 1 && (words > 1 && cell.words().is_some() || is_named);
                has_title |= words == cells && cells > 0;
                continue;
            };
            let starts_again = || {
                runs.last()
                    .and_then(|run| grid.at(run[0], column).time())
                    .is_some_and(|first| time <= first)
            };
            if has_heading || (has_title && starts_again()) {
                runs.push(Vec::new());
            }
            if let Some(run) = runs.last_mut() {
                run.push(row);
            }
            (has_heading, has_title) = (false, false);
        }
        // Lone numbers before or after a table, such as a count of its rows, are not part of it.
        for run in &mut runs {
            let is_full = |row: &usize| self.0[*row][0] > 1;
            let mut end = run.iter().rposition(is_full).map_or(0, |last| last + 1);
            // Words in place of the last values, such as an overflow, are still part of it.
            while end > 0
                && run.get(end).is_some_and(|&row| {
                    row == run[end - 1] + 1
                        && self.0[row][1] > 0
                        && self.0[row][1] + 1 >= self.0[run[end - 1]][2]
                })
            {
                end += 1;
            }
            run.truncate(end);
            let is_stray = |pair: &[usize]| !is_full(&pair[0]) && pair[1] > pair[0] + 1;
            let first = run.iter().position(is_full).unwrap_or(0);
            run.drain(
                ..run[..(first + 1).min(run.len())]
                    .windows(2)
                    .rposition(is_stray)
                    .map_or(0, |stray| stray + 1),
            );
        }
        runs.retain(|run| !run.is_empty());
        runs
    }
}

impl<'a> Layout<'a> {
    fn new(
        grid: Grid<'a>,
        census: &Census,
        time: usize,
        rows: Vec<usize>,
        asked: &Choices,
    ) -> Self {
        let above = |row: usize| (0..row).rev().find(|&row| census.0[row][2] > 0);
        // A line with one cell, in the first column, is a title.
        let is_header = |&row: &usize| census.0[row][2] > 1 || *grid.at(row, 0) == Cell::Empty;
        let mut layout = Self {
            grid,
            time,
            header: above(rows[0]).filter(is_header),
            units: None,
            upper: Vec::new(),
            shift: 0,
            score: 0,
            rows,
        };
        if let Some(row) = asked.header_row {
            layout.header = row.checked_sub(1);
        } else if let Some(lower) = layout.header
            && let Some(upper) = above(lower).filter(|upper| is_header(upper) && upper + 1 == lower)
            && grid.at(lower, time).words().is_none_or(names::is_unit)
            && grid
                .at(upper, time)
                .text()
                .is_some_and(|name| names::timeliness(name) > 0)
            && census.0[upper][0] == 0
        {
            layout.units = layout.header.replace(upper);
        }
        if let Some(header) = layout.header {
            let is_heading = |&row: &usize| is_header(&row) && census.0[row][2] > 0;
            layout.upper = (0..header)
                .rev()
                .take(if grid.is_turned { 40 } else { 4 })
                .take_while(|row| grid.is_turned || is_heading(row))
                .collect();
            layout.upper.reverse();
        }
        let width = |row: usize| {
            (0..grid.columns)
                .rfind(|&column| *grid.at(row, column) != Cell::Empty)
                .map_or(0, |last| last + 1)
        };
        let is_numbered = layout
            .rows
            .iter()
            .zip(1..)
            .all(|(&row, count)| grid.at(row, 0).number() == Some(f64::from(count)));
        let is_short = |header: usize| {
            width(header) > 1
                && layout
                    .rows
                    .iter()
                    .take(3)
                    .all(|&row| width(row) == width(header) + 1)
        };
        layout.shift = usize::from(is_numbered && layout.header.is_some_and(is_short));
        layout.score = layout.likeness_to_time();
        layout
    }

    /// The heading of a column; empty if it has none.
    pub fn name(&self, column: usize) -> String {
        let cell = self
            .header
            .zip(column.checked_sub(self.shift))
            .map(|(row, column)| self.grid.at(row, column).shown());
        cell.unwrap_or_default()
            .trim_start_matches(['#', ' '])
            .to_string()
    }

    /// With whatever stands under it in the line of units.
    pub fn name_and_unit(&self, column: usize) -> String {
        let unit = self
            .units
            .map(|row| self.grid.at(row, column).shown())
            .unwrap_or_default();
        format!("{} {unit}", self.name(column)).trim().into()
    }

    /// The heading of the times, which may be in any row of the header.
    pub fn time_name(&self) -> String {
        let upper = self
            .upper
            .iter()
            .rev()
            .map(|&row| self.grid.at(row, self.time).shown());
        let own = self.name(self.time);
        if own.is_empty() {
            upper
                .into_iter()
                .find(|name| names::timeliness(name) > 0)
                .unwrap_or(own)
        } else {
            own
        }
    }

    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'a Cell> + Clone {
        let grid = self.grid;
        self.rows.iter().map(move |&row| grid.at(row, column))
    }

    fn times(&self) -> Vec<f64> {
        self.cells(self.time).filter_map(Cell::time).collect()
    }

    fn distinct_times(&self) -> usize {
        self.times()
            .iter()
            .map(|time| time.to_bits())
            .collect::<BTreeSet<_>>()
            .len()
    }

    /// The columns of this table. Beside it may be a preamble, a footer, or the same wells measured another way.
    pub fn span(&self) -> Range<usize> {
        let (grid, heading) = (self.grid, self.name(self.time));
        let is_twin = |&column: &usize| !heading.is_empty() && self.name(column) == heading;
        let wells = |from: usize| {
            (from + 1..grid.columns)
                .take(4)
                .map(|column| self.name(column))
                .take_while(|name| *name != heading)
        };
        let is_repeat = |twin: &usize| {
            wells(*twin)
                .zip(wells(self.time))
                .filter(|(a, b)| a == b && !a.is_empty())
                .count()
                > 1
        };
        let end = (self.time + 1..grid.columns)
            .filter(is_twin)
            .find(is_repeat)
            .unwrap_or(grid.columns);
        if !grid.is_turned {
            return (0..self.time)
                .rev()
                .filter(is_twin)
                .find(is_repeat)
                .map_or(0, |_| self.time)..end;
        }
        let numbers = |column: usize| {
            self.cells(column)
                .filter(|cell| cell.number().is_some())
                .count()
        };
        let is_blank = |&column: &usize| grid.column(column).all(|cell| *cell == Cell::Empty);
        let start = (0..self.time)
            .rev()
            .find(|&column| numbers(column) == 0)
            .map_or(0, |gap| gap + 1);
        let is_row =
            |&column: &usize| numbers(column) > 2 && !names::is_row_number(&self.name(column));
        let last = (self.time..end).rev().find(is_row).unwrap_or(self.time);
        start..(last..end).find(is_blank).unwrap_or(end)
    }

    /// Whether what was taken for the times is only one more series, in a file that has no times.
    pub fn is_one_of_the_series(&self) -> bool {
        let (name, times) = (self.time_name(), self.times());
        let top =
            |column: usize| crate::maths::largest(self.cells(column).filter_map(Cell::number));
        let others: Vec<usize> = self
            .span()
            .filter(|&column| column != self.time && top(column) > 0.0)
            .take(40)
            .collect();
        let is_sibling = |&other: &usize| {
            !names::stem(&name).is_empty() && names::stem(&name) == names::stem(&self.name(other))
        };
        let is_alike = |&other: &usize| (0.25..4.0).contains(&(top(other) / top(self.time)));
        let is_uneven = self.score <= 2 && times.len() > 3 && times[0] != 0.0;
        let is_reading = times.iter().any(|time| time.fract() != 0.0)
            && others.len() > 1
            && others.iter().all(is_alike);
        names::timeliness(&name) == 0
            && self.cells(self.time).all(|cell| cell.number().is_some())
            && times.len() > 3
            && (Well::named(&name).is_some()
                || others.iter().any(is_sibling)
                || (is_uneven && is_reading && self.has_no_own_names()))
    }

    /// Its columns are not a list of different things that were measured.
    fn has_no_own_names(&self) -> bool {
        self.header.is_none()
            || self
                .times()
                .windows(2)
                .filter(|pair| pair[1] >= pair[0])
                .count()
                * 10
                >= 7 * self.rows.len()
    }

    /// Why the likeliest column of times cannot be one.
    pub fn why_no_time(&self) -> Option<String> {
        let (name, times) = (self.time_name(), self.times());
        let share = |holds: fn(&[f64]) -> bool| {
            times.windows(2).filter(|pair| holds(pair)).count() as f64 / (times.len() - 1) as f64
        };
        let is_shuffled = times.len() > 4
            && share(|pair| pair[1] >= pair[0]).max(share(|pair| pair[1] <= pair[0])) < 0.7;
        let is_something_else = names::is_identifier(&name)
            || names::is_covariate(&name)
            || names::is_amount(&name)
            || (names::is_count(&name) && self.score < 3);
        let is_dated = self.cells(self.time).any(|cell| cell.number().is_none())
            || times
                .iter()
                .all(|time| time.fract() == 0.0 && (1800.0..2100.0).contains(time));
        (names::timeliness(&name) == 0
            && !is_dated
            && (is_something_else || (is_shuffled && !name.is_empty())))
        .then(|| {
            format!(
                "no column is named as a time, and the likeliest, “{name}”, does not look like one"
            )
        })
    }

    fn likeness_to_time(&self) -> i32 {
        let (cells, times) = (|| self.cells(self.time), self.times());
        let steps: Vec<f64> = times.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let mostly = |holds: &dyn Fn(f64) -> bool| {
            steps.len() > 1
                && 10 * steps.iter().filter(|&&step| holds(step)).count() >= 8 * steps.len()
        };
        let (name, is_counting) = (
            self.time_name(),
            times[0] <= 1.0 && steps.iter().all(|&step| step == 1.0),
        );
        let signs = [
            (
                cells().all(|cell| cell.number().is_none()) && names::timeliness(&name) == 0,
                5,
            ),
            (
                times
                    .iter()
                    .all(|&time| time.fract() == 0.0 && (1500.0..2200.0).contains(&time)),
                2,
            ),
            (steps.iter().all(|&step| step > 0.0), 1),
            (mostly(&|step| step > 0.0), 1),
            (
                mostly(&|step| {
                    step != 0.0 && (step - steps[steps.len() / 2]).abs() <= 0.02 * step.abs()
                }),
                1,
            ),
            (
                is_counting
                    && (names::is_row_number(&name)
                        || (name.is_empty() && self.header.is_some() && self.grid.columns > 2)),
                -4,
            ),
            (
                steps.len() > 1 && steps.iter().all(|&step| step == 0.0),
                -12,
            ),
            (
                names::timeliness(&name) == 0 && names::is_identifier(&name),
                -3,
            ),
            // A time of day is a last resort.
            (
                cells().all(|cell| matches!(cell, Cell::Duration(..24.0, _)))
                    && steps.iter().any(|&step| step < 0.0),
                -2,
            ),
        ];
        2 * names::timeliness(&name)
            + signs
                .into_iter()
                .filter(|sign| sign.0)
                .map(|sign| sign.1)
                .sum::<i32>()
    }
}

/// The ways to read `grid`'s first table of any length, likeliest first, and notes on the tables passed over.
fn candidates<'a>(grid: Grid<'a>, asked: &Choices) -> (Vec<Layout<'a>>, Vec<String>) {
    let (census, span) = (
        Census::of(grid),
        asked.header_row.unwrap_or(0)..asked.last_row.unwrap_or(usize::MAX).min(grid.rows),
    );
    let is_named = |column: usize| {
        (0..grid.rows.min(100)).any(|row| {
            grid.at(row, column)
                .text()
                .is_some_and(|name| names::timeliness(name) > 2)
        })
    };
    let is_eligible = |&column: &usize| {
        asked.time_column.map_or_else(
            || column < LEADING_COLUMNS || is_named(column),
            |chosen| chosen == column + 1,
        )
    };
    let columns = (0..grid.columns)
        .filter(is_eligible)
        .take(2 * LEADING_COLUMNS);
    let runs: Vec<(usize, Vec<usize>)> = columns
        .flat_map(|c| {
            census
                .runs(grid, c, span.clone())
                .into_iter()
                .map(move |run| (c, run))
        })
        .collect();
    let longest = runs.iter().map(|run| run.1.len()).max().unwrap_or(0);
    let enough = if asked.header_row.is_some() {
        longest.min(2)
    } else {
        longest.div_ceil(2)
    };
    let Some(anchor) = runs
        .iter()
        .filter(|run| run.1.len() >= enough)
        .map(|run| run.1[run.1.len() / 3])
        .min()
    else {
        return Default::default();
    };
    let (near, others): (Vec<_>, Vec<_>) = runs
        .into_iter()
        .partition(|(_, run)| run[0] <= anchor && anchor <= run[run.len() - 1]);
    let mut layouts: Vec<Layout> = near
        .into_iter()
        .map(|(time, rows)| Layout::new(grid, &census, time, rows, asked))
        .collect();
    layouts.sort_by_key(|layout| (-layout.score, layout.time));
    // Of several columns that are named as times, the hour of the day or the date alone tells fewer apart.
    let is_named = |layout: &Layout| names::timeliness(&layout.time_name()) >= 4;
    let rivals = layouts
        .iter()
        .take_while(|layout| is_named(layout) && layout.score + 1 >= layouts[0].score);
    let fineness: Vec<usize> = rivals.map(Layout::distinct_times).collect();
    let has_parts = layouts
        .first()
        .is_some_and(|first| !super::times::parts(first).is_empty());
    if let Some(finest) = (0..fineness.len())
        .rev()
        .max_by_key(|&place| fineness[place])
        .filter(|_| !has_parts)
    {
        layouts[..=finest].rotate_right(1);
    }
    let passed_over = others.iter().filter(|(column, run)| {
        Some(*column) == layouts.first().map(|best| best.time) && run.len() > 3
    });
    let note = |run: &(usize, Vec<usize>)| {
        format!(
            "Skipped another table in {}; choose its header to read it.",
            grid.rows_name(run.1[0], run.1[run.1.len() - 1])
        )
    };
    let notes = passed_over.take(5).map(note).collect();
    (layouts, notes)
}

/// Of a table with a header in its first row and times in its first column.
pub fn of_plain_table(grid: Grid<'_>) -> Option<Layout<'_>> {
    let asked = Choices {
        header_row: Some(1),
        time_column: Some(1),
        ..Choices::default()
    };
    candidates(grid, &asked).0.into_iter().next()
}

pub fn find<'a>(grid: Grid<'a>, asked: &Choices, reading: &mut Reading) -> Option<Layout<'a>> {
    let has_chosen_places = asked
        .header_row
        .or(asked.time_column)
        .or(asked.last_row)
        .is_some()
        || asked.keys.is_some();
    let given = asked.across.or(has_chosen_places.then_some(false));
    let [down, across] = [false, true].map(|turn| match given.is_none_or(|given| given == turn) {
        true => candidates(if turn { grid.turned() } else { grid }, asked),
        false => Default::default(),
    });
    // A longer run of times is the likelier, so it breaks a tie; a short one proves little.
    let merit = |layouts: &[Layout]| {
        layouts.first().map(|best| {
            (
                best.score - if best.rows.len() < 4 { 3 } else { 0 },
                best.rows.len(),
            )
        })
    };
    let is_long_enough =
        given.is_some() || across.0.first().is_some_and(|best| best.rows.len() > 2);
    let is_across = is_long_enough
        && merit(&across.0) > merit(&down.0)
        && (merit(&down.0).is_none_or(|down| down.0 < 10));
    let (layouts, notes) = if is_across { across } else { down };
    let mut layouts = layouts.into_iter();
    let (best, next) = (layouts.next()?, layouts.next());
    let (grid, place) = (best.grid, best.grid.column_name(best.time));
    let is_clear = best.score >= 8 && best.name(best.time) != "x";
    if is_across && given.is_none() && !is_clear {
        reading.doubts.push(format!(
            "Time seems to run across, in {place}, with a series in each row. If it runs down, change the direction."
        ));
    }
    let is_rival = |next: &Layout| {
        let is_coarser = is_clear && next.distinct_times() < best.distinct_times();
        !is_coarser
            && (best.time_name().is_empty() || next.time_name() != best.time_name())
            && super::times::parts(&best)
                .iter()
                .all(|part| part.0 != next.time)
    };
    if let Some(next) = next.filter(is_rival).filter(|next| {
        asked.time_column.is_none()
            && (next.score >= best.score || (!is_clear && best.time > next.time))
    }) {
        let other = grid.column_name(next.time);
        reading.doubts.push(format!(
            "The times were taken from {place}, but {other} could be meant. If so, change the time column."
        ));
    }
    reading.notes.extend(notes);
    Some(best)
}
