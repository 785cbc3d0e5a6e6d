//! Finding the table in a grid: which rows, which column of times, and which way round.
//!
//! Every column's runs of times are listed (`runs.rs`). Those that pass through the first long run are candidates,
//! and the one that looks most like time wins (`time_column.rs`). The same is done with the grid on its side.

use super::{
    grid::Grid,
    layout::Layout,
    names,
    runs::{self, Run},
    time_column::{self, CERTAIN_SCORE, CLEAR_SCORE},
    times,
};
use crate::data::{
    Choices,
    finding::{Doubt, Findings, Note},
};

/// Unless one is named or chosen, the time is looked for in this many columns.
const LEADING_COLUMNS: usize = 40;
/// A heading that names a time is looked for in this many rows.
const LEADING_ROWS: usize = 100;
const MOST_COLUMNS_TRIED: usize = 2 * LEADING_COLUMNS;
/// A shorter run of times proves little. It is not reported as a table, and in the choice of direction it loses
/// the penalty.
const FEWEST_TELLING_ROWS: usize = 4;
const SHORT_RUN_PENALTY: i32 = 3;
/// Unless the user says so, a table needs this many times to be read on its side.
const FEWEST_TIMES_ACROSS: usize = 3;
const MOST_TABLES_REPORTED: usize = 5;

struct Candidate<'a> {
    layout: Layout<'a>,
    /// How much its column looks like time.
    score: i32,
}

/// The ways to read a grid's first table of any length, in one direction.
#[derive(Default)]
struct Search<'a> {
    /// Likeliest first.
    candidates: Vec<Candidate<'a>>,
    /// The other tables, which were passed over.
    notes: Vec<Note>,
}

/// Compared by score. A longer run of times is the likelier, so it breaks a tie.
#[derive(PartialEq, PartialOrd)]
struct Merit {
    score: i32,
    rows: usize,
}

pub fn find<'a>(grid: Grid<'a>, asked: &Choices, findings: &mut Findings) -> Option<Layout<'a>> {
    let given_across = given_direction(asked);
    let search = match given_across {
        Some(true) => Search::of(grid.turned(), asked),
        Some(false) => Search::of(grid, asked),
        None => likelier(Search::of(grid, asked), Search::of(grid.turned(), asked)),
    };
    let mut candidates = search.candidates.into_iter();
    let best = candidates.next()?;
    let grid = best.layout.grid;
    let taken = grid.place_of_column(best.layout.time);
    if grid.is_turned && given_across.is_none() && !best.is_clear() {
        findings.doubts.push(Doubt::TimeRunsAcross { times: taken });
    }
    if asked.time_column.is_none()
        && let Some(next) = candidates.next()
        && next.could_be_meant_for(&best)
    {
        let other = grid.place_of_column(next.layout.time);
        findings.doubts.push(Doubt::RivalTimes { taken, other });
    }
    findings.notes.extend(search.notes);
    Some(best.layout)
}

/// The layout of a table with a header in its first row and times in its first column.
pub fn plain_table(grid: Grid<'_>) -> Option<Layout<'_>> {
    let asked = Choices {
        header_row: Some(1),
        time_column: Some(1),
        ..Choices::default()
    };
    let best = Search::of(grid, &asked).candidates.into_iter().next()?;
    Some(best.layout)
}

/// Whether time runs across, if the user has settled it. A row or a column chosen with no direction means down.
fn given_direction(asked: &Choices) -> Option<bool> {
    let has_chosen_a_place = asked.header_row.is_some()
        || asked.time_column.is_some()
        || asked.last_row.is_some()
        || asked.keys.is_some();
    if asked.across.is_none() && has_chosen_a_place {
        return Some(false);
    }
    asked.across
}

fn likelier<'a>(down: Search<'a>, across: Search<'a>) -> Search<'a> {
    let Some(merit_across) = across.merit() else {
        return down;
    };
    let beats_down = match down.merit() {
        Some(merit_down) => merit_across > merit_down && merit_down.score < CERTAIN_SCORE,
        None => true,
    };
    if beats_down && merit_across.rows >= FEWEST_TIMES_ACROSS {
        across
    } else {
        down
    }
}

impl<'a> Search<'a> {
    fn of(grid: Grid<'a>, asked: &Choices) -> Self {
        let counts = runs::row_counts(grid);
        let first_row = asked.header_row.unwrap_or(0);
        let end_row = asked.last_row.unwrap_or(usize::MAX).min(grid.rows);
        let mut runs = Vec::new();
        let columns = (0..grid.columns).filter(|&column| may_hold_times(grid, column, asked));
        for column in columns.take(MOST_COLUMNS_TRIED) {
            runs.extend(runs::in_column(grid, &counts, column, first_row..end_row));
        }
        let Some(inner_row) = row_within_first_table(&runs, asked) else {
            return Self::default();
        };

        let mut candidates = Vec::new();
        let mut elsewhere = Vec::new();
        for run in runs {
            if run.span().contains(&inner_row) {
                let layout = Layout::new(grid, &counts, run, asked);
                let score = time_column::score(&layout);
                candidates.push(Candidate { layout, score });
            } else {
                elsewhere.push(run);
            }
        }
        candidates.sort_by_key(|candidate| (-candidate.score, candidate.layout.time));
        put_finest_first(&mut candidates);

        let time_column = candidates.first().map(|best| best.layout.time);
        let notes = elsewhere
            .iter()
            .filter(|run| Some(run.column) == time_column && run.rows.len() >= FEWEST_TELLING_ROWS)
            .take(MOST_TABLES_REPORTED)
            .map(|run| Note::AnotherTable(grid.place_of_rows(run.rows[0], run.span().end - 1)))
            .collect();
        Self { candidates, notes }
    }

    fn merit(&self) -> Option<Merit> {
        let best = self.candidates.first()?;
        let rows = best.layout.rows.len();
        let mut score = best.score;
        if rows < FEWEST_TELLING_ROWS {
            score -= SHORT_RUN_PENALTY;
        }
        Some(Merit { score, rows })
    }
}

fn may_hold_times(grid: Grid, column: usize, asked: &Choices) -> bool {
    if let Some(chosen) = asked.time_column {
        return chosen == column + 1;
    }
    let mut top_cells = grid.column(column).take(LEADING_ROWS);
    column < LEADING_COLUMNS || top_cells.any(|cell| cell.text().is_some_and(names::is_time))
}

/// A row a third of the way down the first run that is half as long as the longest.
/// Under a header that the user chose, a run of two is long enough.
fn row_within_first_table(runs: &[Run], asked: &Choices) -> Option<usize> {
    let longest = runs.iter().map(|run| run.rows.len()).max()?;
    let enough = if asked.header_row.is_some() {
        longest.min(2)
    } else {
        longest.div_ceil(2)
    };
    runs.iter()
        .filter(|run| run.rows.len() >= enough)
        .map(|run| run.rows[run.rows.len() / 3])
        .min()
}

/// Of several columns that are named as times and score alike, the hour of the day or the date alone tells fewer
/// rows apart. So the one with the most distinct times goes first, unless the others are parts of the best.
fn put_finest_first(candidates: &mut [Candidate]) {
    let Some(best) = candidates.first() else {
        return;
    };
    if !times::parts(&best.layout).is_empty() {
        return;
    }
    let mut finest = 0;
    let mut most_times = 0;
    for (place, rival) in candidates.iter().enumerate() {
        if !names::is_time(&rival.layout.time_name()) || rival.score + 1 < best.score {
            break;
        }
        let distinct_times = rival.layout.distinct_times();
        if distinct_times > most_times {
            finest = place;
            most_times = distinct_times;
        }
    }
    candidates[..=finest].rotate_right(1);
}

impl Candidate<'_> {
    /// A heading of "x" scores as a time, but need not be one.
    fn is_clear(&self) -> bool {
        self.score >= CLEAR_SCORE && self.layout.name(self.layout.time) != "x"
    }

    /// Whether the user should be told that this column could be the times, in place of the `best`.
    fn could_be_meant_for(&self, best: &Self) -> bool {
        let is_clear = best.is_clear();
        let comes_first = self.layout.time < best.layout.time;
        let is_close = self.score >= best.score || (!is_clear && comes_first);
        if !is_close {
            return false;
        }
        let best_name = best.layout.time_name();
        let is_namesake = !best_name.is_empty() && self.layout.time_name() == best_name;
        let is_coarser = is_clear && self.layout.distinct_times() < best.layout.distinct_times();
        let parts = times::parts(&best.layout);
        let is_part = parts.iter().any(|part| part.column == self.layout.time);
        !is_namesake && !is_coarser && !is_part
    }
}
