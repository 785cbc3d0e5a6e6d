//! Tables that are rewritten before they are read: one printed in folds, one with merged times, and one with no times.

use super::{cell::Cell, grid::Grid, layout::Layout, names};
use crate::{
    data::{
        Choices, MAX_CELLS,
        finding::{Doubt, Findings, Note},
    },
    maths::Interval,
};

/// The header of a folded table is looked for in this many rows.
const LEADING_ROWS: usize = 100;

/// Where a header names its times more than once, and they differ, gives one table with one column of times.
pub fn unfold(grid: Grid, asked: &Choices, findings: &mut Findings) -> Option<Vec<Vec<Cell>>> {
    if asked.across == Some(true) {
        return None;
    }
    let folds = (0..grid.rows.min(LEADING_ROWS)).find_map(|row| Folds::under(grid, row))?;
    if !folds.have_times_of_their_own() {
        return None;
    }
    let table = folds.join()?;
    findings.notes.push(Note::FoldsJoined {
        folds: folds.time_columns.len(),
    });
    Some(table)
}

/// Parts of a table that are printed side by side.
struct Folds<'a> {
    grid: Grid<'a>,
    header: usize,
    /// One for each fold, of which there are two or more.
    time_columns: Vec<usize>,
}

/// A column of the joined table, other than its times.
struct JoinedColumn<'a> {
    heading: &'a Cell,
    /// Those of the fold that it first came in.
    times: Interval,
}

impl<'a> Folds<'a> {
    fn under(grid: Grid<'a>, header: usize) -> Option<Self> {
        let is_time = |cell: &Cell| cell.text().is_some_and(names::is_time);
        let first_heading = grid.row(header).find(|cell| is_time(cell))?.shown();
        let is_alike = |&column: &usize| {
            let heading = grid.at(header, column);
            is_time(heading) && names::are_sibling_times(&heading.shown(), &first_heading)
        };
        let time_columns: Vec<usize> = (0..grid.columns).filter(is_alike).collect();
        (time_columns.len() > 1).then_some(Self {
            grid,
            header,
            time_columns,
        })
    }

    fn heading(&self, column: usize) -> &'a Cell {
        self.grid.at(self.header, column)
    }

    fn times(&self, column: usize) -> impl Iterator<Item = f64> {
        (self.header + 1..self.grid.rows).filter_map(move |row| self.grid.at(row, column).time())
    }

    /// Columns of times are no folds if they are all the same, if one is empty, or if two are neighbours.
    fn have_times_of_their_own(&self) -> bool {
        let columns = &self.time_columns;
        let is_same = |&column: &usize| self.times(column).eq(self.times(columns[0]));
        let is_empty = |&column: &usize| self.times(column).next().is_none();
        let has_neighbours = columns.windows(2).any(|pair| pair[1] == pair[0] + 1);
        !columns.iter().all(is_same) && !columns.iter().any(is_empty) && !has_neighbours
    }

    /// How many columns of labels stand before the times of each fold. Those before the first column of times come
    /// before each of the others too, if the first two folds are headed alike.
    fn label_columns(&self) -> usize {
        let labels = self.time_columns[0];
        let fold_width = self.time_columns[1] - labels;
        let has_room_for_values = fold_width >= labels + 2;
        let is_repeated = |column: usize| self.heading(column) == self.heading(fold_width + column);
        if has_room_for_values && (0..labels).all(is_repeated) {
            labels
        } else {
            0
        }
    }

    /// The folds, one under another. `None` if that would have too many cells.
    fn join(&self) -> Option<Vec<Vec<Cell>>> {
        let grid = self.grid;
        let body = self.header + 1..grid.rows;
        let labels = self.label_columns();
        let mut joined: Vec<JoinedColumn> = Vec::new();
        let mut table: Vec<Vec<Cell>> = vec![Vec::new(); self.header + 1];
        for (fold, &time_column) in self.time_columns.iter().enumerate() {
            let next_fold = self.time_columns.get(fold + 1);
            let end = next_fold.map_or(grid.columns, |next| next - labels);
            let sources: Vec<usize> = (time_column - labels..end)
                .filter(|&column| column != time_column)
                .collect();
            let times = Interval::around(self.times(time_column));
            let targets: Vec<usize> = sources
                .iter()
                .map(|&column| place_among(&mut joined, self.heading(column), times, labels > 0))
                .collect();

            let width = 1 + joined.len();
            if width.saturating_mul(table.len() + body.len()) > MAX_CELLS {
                return None;
            }
            for row in body.clone() {
                let time = grid.at(row, time_column);
                if !time.is_value() {
                    continue;
                }
                let mut cells = vec![Cell::Empty; width];
                cells[0] = time.clone();
                for (&source, &target) in sources.iter().zip(&targets) {
                    cells[1 + target] = grid.at(row, source).clone();
                }
                table.push(cells);
            }
        }
        let header = &mut table[self.header];
        header.push(self.heading(self.time_columns[0]).clone());
        header.extend(joined.iter().map(|column| column.heading.clone()));
        Some(table)
    }
}

/// A fold's column continues one of the same heading, if labels tell their rows apart or their times do not overlap.
/// Otherwise it is added to the `joined` columns.
fn place_among<'a>(
    joined: &mut Vec<JoinedColumn<'a>>,
    heading: &'a Cell,
    times: Interval,
    has_labels: bool,
) -> usize {
    let is_continued = |earlier: &JoinedColumn| {
        let is_apart = times.low > earlier.times.high || times.high < earlier.times.low;
        earlier.heading == heading && (has_labels || is_apart)
    };
    if let Some(place) = joined.iter().position(is_continued) {
        return place;
    }
    joined.push(JoinedColumn { heading, times });
    joined.len() - 1
}

/// Where a time is written once for several rows, the rows that lack it. Most times must have such rows under them.
pub fn rows_under_merged_times(layout: &Layout) -> Vec<usize> {
    let grid = layout.grid;
    if grid.is_turned {
        return Vec::new();
    }
    let lacks_time = |&row: &usize| {
        grid.at(row, layout.time).is_empty()
            && grid.row(row).any(Cell::is_number)
            && !grid.row(row).filter_map(Cell::text).any(is_summary)
    };
    let rows_under = |&row: &usize| (row + 1..grid.rows).take_while(lacks_time);
    let is_merged = |row: &&usize| rows_under(row).next().is_some();
    if 2 * layout.rows.iter().filter(is_merged).count() <= layout.rows.len() {
        return Vec::new();
    }
    layout.rows.iter().flat_map(rows_under).collect()
}

fn is_summary(label: &str) -> bool {
    names::is_spread(label) || names::is_mean(label) || label.eq_ignore_ascii_case("total")
}

/// Gives each of the `lacking` rows, from the top, the cell above it in `column`.
pub fn fill_down(rows: &mut [Vec<Cell>], column: usize, lacking: Vec<usize>) {
    for row in lacking {
        if rows[row].len() <= column {
            rows[row].resize(column + 1, Cell::Empty);
        }
        rows[row][column] = rows[row - 1][column].clone();
    }
}

/// Gives readings with no times a header and a column of times.
pub fn add_times(grid: Grid, asked: &Choices, findings: &mut Findings) -> Option<Vec<Vec<Cell>>> {
    let grid = if has_a_series_in_each_row(grid) {
        grid.turned()
    } else {
        grid
    };
    let first = rows_with_numbers(grid).next()?;
    let interval = asked.interval.unwrap_or(1.0);

    let mut header = vec![Cell::Text("time".into())];
    match first.checked_sub(1) {
        Some(above) => header.extend(grid.row(above).cloned()),
        None => header.resize(1 + grid.columns, Cell::Empty),
    }
    let mut table = vec![header];
    for (index, row) in rows_with_numbers(grid).enumerate() {
        let mut cells = Vec::with_capacity(1 + grid.columns);
        cells.push(Cell::Number(index as f64 * interval));
        cells.extend(grid.row(row).cloned());
        table.push(cells);
    }

    findings.reading.choices.interval = Some(interval);
    findings.notes.push(Note::TimesPutInFront);
    if asked.interval.is_none() {
        findings.doubts.push(Doubt::NoTimes);
    }
    Some(table)
}

fn rows_with_numbers(grid: Grid) -> impl Iterator<Item = usize> {
    (0..grid.rows).filter(move |&row| grid.row(row).any(Cell::is_number))
}

/// Whether every row of numbers is a label and three or more of them, with no header over the first.
fn has_a_series_in_each_row(grid: Grid) -> bool {
    let is_series = |row: usize| grid.at(row, 0).is_words() && grid.count(row, Cell::is_number) > 2;
    let is_under_header = |row: usize| row > 0 && grid.count(row - 1, Cell::is_words) > 2;
    rows_with_numbers(grid).all(is_series)
        && !rows_with_numbers(grid).next().is_some_and(is_under_header)
}
