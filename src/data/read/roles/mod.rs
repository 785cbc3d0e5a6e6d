//! Gives every column of a table one role, from its heading and its numbers.
//!
//! Each column is first judged by itself, and most numbers are taken for counts. Then the user's roles are applied,
//! and the keys are found. Last, `review.rs` compares the counts with each other, and sets aside those that are not.

mod review;

use super::{
    cell::Cell,
    keys::{self, Partition},
    layout::Layout,
    names, times,
};
use crate::data::{Choices, Role, finding::Reason};
use std::ops::Range;

/// Comparing columns with each other is slow, so it is done for no more than this many.
const MOST_COMPARED: usize = 40;

pub struct ColumnRole {
    pub role: Role,
    /// Why a column that holds something is not a count.
    pub reason: Option<Reason>,
    /// The user has set it.
    is_given: bool,
}

impl ColumnRole {
    fn guessed(role: Role) -> Self {
        Self {
            role,
            reason: None,
            is_given: false,
        }
    }
}

pub struct Roles {
    /// One for each column of the grid.
    pub columns: Vec<ColumnRole>,
    /// The keys that name the series. Others only describe them.
    pub naming: Vec<usize>,
}

impl Roles {
    /// Gives the roles, and the series that their keys sort the rows into.
    pub fn assign(layout: &Layout, times: &[f64], asked: &Choices) -> (Self, Partition) {
        let span = layout.span();
        let mut roles = Self::first_guess(layout, &span);
        roles.apply_given(layout, asked);
        roles.ensure_a_count(layout, span.clone());

        let possible_keys: Vec<usize> = span
            .filter(|&column| roles.could_be_key(layout, column))
            .take(MOST_COMPARED)
            .collect();
        if asked.keys.is_none() {
            let found = keys::find(layout, times, &possible_keys, &roles.having(Role::Count));
            for &column in &found {
                roles.columns[column] = ColumnRole::guessed(Role::Key);
            }
            roles.naming.splice(0..0, found);
        }
        let partition = Partition::by(layout, &roles.naming);

        roles.find_attributes(layout, &possible_keys, &partition);
        roles.find_spreads(layout);
        roles.find_intervals(layout);
        roles.find_derived(layout, times);
        roles.find_bookkeeping(layout);
        roles.find_covariates(layout);
        (roles, partition)
    }

    pub fn having(&self, role: Role) -> Vec<usize> {
        (0..self.columns.len())
            .filter(|&column| self.columns[column].role == role)
            .collect()
    }

    fn first_guess(layout: &Layout, span: &Range<usize>) -> Self {
        let parts = times::parts(layout);
        let guess = |column: usize| {
            if column == layout.time || parts.iter().any(|part| part.column == column) {
                return ColumnRole::guessed(Role::Time);
            }
            if !span.contains(&column) || layout.cells(column).all(Cell::is_empty) {
                return ColumnRole::guessed(Role::Other);
            }
            match why_no_count(layout, column) {
                None => ColumnRole::guessed(Role::Count),
                reason => ColumnRole {
                    reason,
                    ..ColumnRole::guessed(Role::Other)
                },
            }
        };
        Self {
            columns: (0..layout.grid.columns).map(guess).collect(),
            naming: Vec::new(),
        }
    }

    /// The column of times is chosen apart, so it can be neither given nor taken here.
    fn apply_given(&mut self, layout: &Layout, asked: &Choices) {
        let keys = asked.keys.iter().flatten().map(|&key| (key, Role::Key));
        for (number, role) in keys.chain(asked.roles.iter().copied()) {
            let Some(column) = number.checked_sub(1) else {
                continue;
            };
            if column >= self.columns.len() || column == layout.time || role == Role::Time {
                continue;
            }
            self.columns[column] = ColumnRole {
                role,
                reason: None,
                is_given: true,
            };
            self.naming.retain(|&key| key != column);
            if role == Role::Key {
                self.naming.push(column);
            }
        }
    }

    /// Better to read a column with a suspicious name than to read nothing.
    fn ensure_a_count(&mut self, layout: &Layout, mut span: Range<usize>) {
        if !self.having(Role::Count).is_empty() {
            return;
        }
        let is_spare = |&column: &usize| {
            let ColumnRole { role, is_given, .. } = self.columns[column];
            role != Role::Time && !is_given && layout.has_numbers(column)
        };
        if let Some(last) = span.rfind(is_spare) {
            self.columns[last] = ColumnRole::guessed(Role::Count);
        }
    }

    fn could_be_key(&self, layout: &Layout, column: usize) -> bool {
        let guess = &self.columns[column];
        let holds_something = guess.role == Role::Count || guess.reason.is_some();
        let is_date_or_duration = |cell: &Cell| cell.is_value() && !cell.is_number();
        holds_something
            && !guess.is_given
            && guess.reason != Some(Reason::AnotherTime)
            && !layout.cells(column).any(is_date_or_duration)
    }
}

/// Why a column is no count, with no regard to the numbers in the others.
fn why_no_count(layout: &Layout, column: usize) -> Option<Reason> {
    if !layout.has_numbers(column) {
        return Some(Reason::NoNumbers);
    }
    let name = layout.name(column);
    let may_be_index = names::is_row_number(&name) || (name.is_empty() && column < layout.time);
    if may_be_index && rises_by_ones(layout, column) {
        return Some(Reason::RowNumbers);
    }
    if names::is_temperature(&name) {
        return Some(Reason::Temperature);
    }
    if names::is_time(&name) && name.len() > 1 && !is_minimum(layout, &name) {
        return Some(Reason::AnotherTime);
    }
    None
}

fn rises_by_ones(layout: &Layout, column: usize) -> bool {
    let Some(first) = layout.cell(0, column).number() else {
        return false;
    };
    layout
        .cells(column)
        .zip(0..)
        .all(|(cell, i)| cell.number() == Some(first + f64::from(i)))
}

/// Beside "max", "min" is not minutes.
fn is_minimum(layout: &Layout, name: &str) -> bool {
    let is_maximum = |column: usize| layout.name(column).eq_ignore_ascii_case("max");
    name.eq_ignore_ascii_case("min") && layout.span().any(is_maximum)
}
