//! Whether a table is a study, and of which kind. One with times is counts over time, unless its headings name both
//! the size and the outcome of a study.

use super::{
    column::Column,
    outcomes,
    table::Table,
    vocabulary::{
        DENSITY, ESTABLISHED, GROWTH, MULTIPLICATION, OFFSPRING, RECRUITS, RELEASED, SHARE, SIZE,
        SPAWNERS, SURVIVAL, TRIALS, heads_failures, is_per_spawner,
    },
};
use crate::data::study::{Rate, StudyKind};

/// A table whose headings say nothing is taken for founders only if it has this few columns.
const MOST_BARE_COLUMNS: usize = 4;

pub fn of(table: &Table) -> Option<StudyKind> {
    if has_recruits(table) {
        Some(StudyKind::Recruits)
    } else if has_pair(table, |size| size.says(RELEASED), could_be_establishment) {
        Some(StudyKind::Founders)
    } else if table.times().is_some() {
        None
    } else if has_rates(table) {
        Some(StudyKind::Rates)
    } else if has_founders_by_numbers(table) {
        Some(StudyKind::Founders)
    } else {
        None
    }
}

/// Whether one column of numbers is a size, and another column is an outcome.
fn has_pair(
    table: &Table,
    is_size: impl Fn(&Column) -> bool,
    is_outcome: impl Fn(&Column) -> bool,
) -> bool {
    let timeless = || table.columns.iter().filter(|column| !column.is_time);
    let mut sizes = timeless().filter(|size| size.is_numeric() && is_size(size));
    sizes.any(|size| timeless().any(|outcome| outcome.name != size.name && is_outcome(outcome)))
}

fn has_recruits(table: &Table) -> bool {
    let is_headed = |letter: &str| {
        let mut columns = table.columns.iter();
        columns.any(|column| column.is_numeric() && column.name.eq_ignore_ascii_case(letter))
    };
    // S, I and R are an epidemic.
    let has_letters = is_headed("s") && is_headed("r") && !is_headed("i");
    // "Adult survival" and "recruitment rate" are no numbers of individuals.
    let is_amount =
        |column: &Column| column.is_numeric() && !column.says(SHARE) && !column.says(SURVIVAL);
    let is_spawners = |column: &Column| is_amount(column) && column.says(SPAWNERS);
    let is_recruits = |column: &Column| match is_per_spawner(&column.name) {
        true => column.is_numeric() && (column.says(RECRUITS) || column.name.contains("R/")),
        false => is_amount(column) && column.says(RECRUITS),
    };
    has_letters || has_pair(table, is_spawners, is_recruits)
}

fn could_be_establishment(column: &Column) -> bool {
    column.says(ESTABLISHED) || heads_failures(&column.name) || outcomes::is_plainly_one(column)
}

fn has_rates(table: &Table) -> bool {
    let is_rate = |column: &Column| {
        let is_measured = column.is_numeric() || outcomes::is_plainly_one(column);
        // A culture that grew or did not is a release.
        let is_growth_or_none = column.says(GROWTH) && outcomes::is_plainly_one(column);
        is_measured && !is_growth_or_none && named_rate(column).is_some()
    };
    // "x" is as often a time.
    let is_size = |size: &Column| size.says(DENSITY) || (size.says(SIZE) && !size.says("x"));
    // Rates are often worked out beside a census. A column that counts from 1 is as likely to number the rows.
    let numbers_rows = |column: &Column| column.is_row_number() && column.numbers[0] == 1.0;
    let has_axis = table
        .columns
        .iter()
        .any(|column| column.may_be_time() && !numbers_rows(column));
    !has_axis && has_pair(table, is_size, is_rate)
}

fn has_founders_by_numbers(table: &Table) -> bool {
    let is_size = |size: &Column| !size.is_zero_or_one() && !size.is_row_number();
    let is_named_outcome = |column: &Column| {
        let is_trials =
            |other: &Column| other.says(TRIALS) || (other.says("n") && column.is_within(other));
        let is_count = column.is_numeric() && table.columns.iter().any(is_trials);
        column.says(ESTABLISHED) && (is_count || outcomes::is_plainly_one(column))
    };
    // A census may have a column of yes and no among its others, but its counts do not recur as a design's sizes do.
    let is_designed = |size: &Column| is_size(size) && 2 * size.distinct <= size.numbers.len();
    let is_bare_outcome = |column: &Column| outcomes::is_plainly_one(column) && column.distinct > 1;
    has_pair(table, is_size, is_named_outcome)
        || (table.columns.len() <= MOST_BARE_COLUMNS
            && has_pair(table, is_designed, is_bare_outcome))
}

/// What the heading says was measured.
pub fn named_rate(column: &Column) -> Option<Rate> {
    let lists = [
        (MULTIPLICATION, Rate::Multiplication),
        (SURVIVAL, Rate::Survival),
        (OFFSPRING, Rate::Offspring),
        (GROWTH, Rate::Growth),
    ];
    let (_, rate) = lists.into_iter().find(|(list, _)| column.says(list))?;
    Some(rate)
}
