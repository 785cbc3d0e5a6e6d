//! One column of a study's table, and what its cells allow it to be.

use super::vocabulary;
use crate::{
    data::read::{cell::Cell, heading::Heading},
    maths::{Interval, number::parse},
};
use std::{collections::BTreeSet, ops::RangeInclusive};

/// A column is of one sort if this share of its filled cells are.
const MOSTLY: f64 = 0.8;
/// An outcome in words has at most this many.
const MOST_LABELS: usize = 6;
const CALENDAR_YEARS: RangeInclusive<f64> = 1800.0..=2100.0;

pub struct Column {
    pub name: String,
    pub cells: Vec<Cell>,
    /// Empty unless most of its cells are numbers.
    pub numbers: Vec<f64>,
    /// How many different cells it has.
    pub distinct: usize,
    /// Its different cells in lower case, if they are words and few, or are two whole numbers.
    pub labels: Vec<String>,
    /// Most of its cells are written as "3/10" or "3 of 10".
    pub has_fractions: bool,
    pub is_time: bool,
}

impl Column {
    pub fn new(name: String, cells: Vec<Cell>) -> Self {
        let labelled: Vec<String> = cells.iter().filter_map(label).collect();
        let is_most = |count: usize| count > 0 && count as f64 >= MOSTLY * labelled.len() as f64;
        let has_fractions = is_most(cells.iter().filter_map(fraction).count());
        let mut numbers: Vec<f64> = cells.iter().filter_map(Cell::number).collect();
        if has_fractions || !is_most(numbers.len()) {
            numbers.clear();
        }
        let different: BTreeSet<&String> = labelled.iter().collect();
        let are_labels = if numbers.is_empty() {
            different.len() <= MOST_LABELS && !has_fractions
        } else {
            different.len() <= 2 && are_whole(&numbers)
        };
        let has_dates = is_most(cells.iter().filter(|cell| cell.says_time()).count());
        let is_time = Heading::new(&name).names_time() || has_dates || are_years(&numbers);
        let labels = different.iter().filter(|_| are_labels);
        Self {
            labels: labels.map(|&label| label.clone()).collect(),
            distinct: different.len(),
            name,
            cells,
            numbers,
            has_fractions,
            is_time,
        }
    }

    pub fn says(&self, list: &str) -> bool {
        vocabulary::has(&self.name, list)
    }

    pub fn is_numeric(&self) -> bool {
        !self.numbers.is_empty()
    }

    pub fn is_whole(&self) -> bool {
        self.is_numeric() && are_whole(&self.numbers)
    }

    pub fn range(&self) -> Interval {
        Interval::around(self.numbers.iter().copied())
    }

    pub fn is_zero_or_one(&self) -> bool {
        let is_either = |&number: &f64| number == 0.0 || number == 1.0;
        self.is_numeric() && self.numbers.iter().all(is_either)
    }

    /// Some cells have a mark, always the same one, and the rest are blank.
    pub fn is_ticked(&self) -> bool {
        !self.is_numeric() && self.labels.len() == 1 && self.cells.iter().any(Cell::is_empty)
    }

    /// It counts the rows, from 0 or from 1.
    pub fn is_row_number(&self) -> bool {
        let mut steps = self.numbers.windows(2);
        self.numbers.len() > 2
            && self.numbers[0] <= 1.0
            && steps.all(|pair| pair[1] == pair[0] + 1.0)
    }

    /// It climbs from row to row as times do, under a heading that does not say what else it is.
    pub fn may_be_time(&self) -> bool {
        const FEWEST_TIMES: usize = 5;
        let steps = self.numbers.windows(2);
        let rises = steps.clone().filter(|pair| pair[1] > pair[0]).count();
        let falls = steps.filter(|pair| pair[1] < pair[0]).count();
        let climbs = rises as f64 >= MOSTLY * (rises + falls) as f64;
        let is_known = vocabulary::NOT_TIMES.iter().any(|list| self.says(list));
        self.is_numeric() && self.distinct >= FEWEST_TIMES && climbs && !is_known
    }

    /// Each cell as the name of a group. A name that is written once holds for the rows below it.
    pub fn names(&self) -> Vec<String> {
        let mut name = String::from("unnamed");
        let mut names = Vec::new();
        for cell in &self.cells {
            if !cell.is_empty() {
                name = cell.shown();
            }
            names.push(name.clone());
        }
        names
    }

    /// The numbers of the rows in which this column and the `other` both have one.
    pub fn paired<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (f64, f64)> + Clone + 'a {
        let both = self.cells.iter().zip(&other.cells);
        both.filter_map(|(mine, theirs)| mine.number().zip(theirs.number()))
    }

    /// Whether it is nearly always at most the `other`, as successes are at most their trials. One row that is not is
    /// a slip, which is to be reported.
    pub fn is_within(&self, other: &Self) -> bool {
        let rows = self.paired(other);
        let above = rows.clone().filter(|(mine, theirs)| mine > theirs).count();
        let count = rows.count();
        count > 0 && (above <= 1 || above as f64 <= (1.0 - MOSTLY) * count as f64)
    }
}

fn are_whole(numbers: &[f64]) -> bool {
    numbers.iter().all(|number| number.fract() == 0.0)
}

fn are_years(numbers: &[f64]) -> bool {
    numbers.len() > 2
        && are_whole(numbers)
        && numbers.iter().all(|year| CALENDAR_YEARS.contains(year))
}

/// A cell as a name for an outcome. `None` if it is missing. A dash or "none" may well be an outcome.
pub fn label(cell: &Cell) -> Option<String> {
    let text = cell.shown().to_lowercase();
    let is_missing = cell.is_empty() || (cell.text().is_some() && !cell.is_words());
    (!is_missing || text == "-" || text == "none").then_some(text)
}

/// The successes and the trials of "3/10", "3 of 10" or "3 out of 10".
pub fn fraction(cell: &Cell) -> Option<(f64, f64)> {
    if matches!(cell, Cell::Empty | Cell::Number(_)) {
        return None;
    }
    let text = cell.shown().to_lowercase();
    let (successes, trials) = ["/", "out of", "of"]
        .iter()
        .find_map(|mark| text.split_once(mark))?;
    let (successes, trials) = parse(successes.trim()).zip(parse(trials.trim()))?;
    // 1990/91 is a season, and 3/2020 a month.
    let is_time = CALENDAR_YEARS.contains(&successes) || CALENDAR_YEARS.contains(&trials);
    (!is_time).then_some((successes, trials))
}
