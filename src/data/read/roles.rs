//! Gives every column of a table one role, from its heading and its numbers.

use super::{
    cell::Cell,
    derived,
    keys::{self, Partition},
    layout::Layout,
    names, times,
};
use crate::data::{Choices, Role, Well};

/// Columns are compared with each other only when there are no more counts than this, and on this many rows.
const MOST_COMPARED: usize = 40;
const ROWS_COMPARED: usize = 500;

#[derive(Clone)]
pub struct Casting {
    pub role: Role,
    /// Why a column that holds something is not a count.
    pub reason: Option<String>,
}

pub struct Roles {
    pub columns: Vec<Casting>,
    /// The keys that name the series. Others only describe them.
    pub naming: Vec<usize>,
    pub partition: Partition,
}

struct Table<'a> {
    layout: &'a Layout<'a>,
    columns: Vec<Casting>,
    /// The user has set its role.
    is_given: Vec<bool>,
}

impl Roles {
    pub fn of(layout: &Layout, times: &[f64], asked: &Choices) -> Self {
        let (span, parts) = (layout.span(), times::parts(layout));
        let first_guess = |column: usize| match column {
            _ if column == layout.time || parts.iter().any(|part| part.0 == column) => Casting {
                role: Role::Time,
                reason: None,
            },
            _ if span.contains(&column) => by_itself(layout, column),
            _ => Casting {
                role: Role::Other,
                reason: None,
            },
        };
        let width = layout.grid.columns;
        let mut table = Table {
            layout,
            columns: (0..width).map(first_guess).collect(),
            is_given: vec![false; width],
        };
        let given_keys = asked
            .keys
            .iter()
            .flatten()
            .map(|&column| (column, Role::Key));
        let (mut naming, is_free) = (Vec::new(), |column: usize| {
            column < width && column != layout.time
        });
        for (column, role) in given_keys
            .chain(asked.roles.iter().copied())
            .map(|(column, role)| (column.wrapping_sub(1), role))
        {
            if is_free(column) && role != Role::Time {
                (table.columns[column], table.is_given[column]) =
                    (Casting { role, reason: None }, true);
                naming.retain(|&key| key != column);
                naming.extend((role == Role::Key).then_some(column));
            }
        }
        // Better to read a column with a suspicious name than to read nothing.
        let has_numbers = |column: usize| layout.cells(column).any(|cell| cell.number().is_some());
        let is_spare = |&column: &usize| {
            table.columns[column].role != Role::Time
                && !table.is_given[column]
                && has_numbers(column)
        };
        if let Some(last) = span
            .clone()
            .rfind(is_spare)
            .filter(|_| table.having(Role::Count).is_empty())
        {
            table.columns[last] = Casting {
                role: Role::Count,
                reason: None,
            };
        }
        let could_be_key = |&column: &usize| {
            let Casting { role, reason } = &table.columns[column];
            let is_time = reason.as_deref() == Some(ANOTHER_TIME)
                || layout
                    .cells(column)
                    .any(|cell| cell.time().is_some() && cell.number().is_none());
            !table.is_given[column] && !is_time && (*role == Role::Count || reason.is_some())
        };
        let candidates: Vec<usize> = span.filter(could_be_key).take(MOST_COMPARED).collect();
        if asked.keys.is_none() {
            let found = keys::find(layout, times, &candidates, &table.having(Role::Count));
            naming.splice(0..0, found);
        }
        let partition = Partition::by(layout, &naming);
        naming.iter().for_each(|&column| {
            table.columns[column] = Casting {
                role: Role::Key,
                reason: None,
            }
        });
        table.find_attributes(&candidates, &partition);
        table.find_uncertainties();
        table.find_derived(times);
        table.find_bookkeeping();
        table.find_covariates();
        Self {
            columns: table.columns,
            naming,
            partition,
        }
    }

    pub fn having(&self, role: Role) -> Vec<usize> {
        (0..self.columns.len())
            .filter(|&column| self.columns[column].role == role)
            .collect()
    }
}

const ANOTHER_TIME: &str = "another measure of time";

/// What a column is, with no regard to the others.
fn by_itself(layout: &Layout, column: usize) -> Casting {
    let (name, cells) = (layout.name(column), || layout.cells(column));
    let first = cells().next().and_then(Cell::number);
    let counts_rows = || {
        cells()
            .zip(0..)
            .all(|(cell, i)| cell.number() == first.map(|first| first + f64::from(i)))
    };
    let is_minimum = || {
        name.eq_ignore_ascii_case("min")
            && layout
                .span()
                .any(|other| layout.name(other).eq_ignore_ascii_case("max"))
    };
    let reason = match cells().any(|cell| cell.number().is_some()) {
        false if cells().all(|cell| *cell == Cell::Empty) => {
            return Casting {
                role: Role::Other,
                reason: None,
            };
        }
        false => "no numbers",
        true if (names::is_row_number(&name) || (name.is_empty() && column < layout.time))
            && counts_rows() =>
        {
            "row numbers"
        }
        true if names::is_temperature(&name) => "a temperature",
        true if names::timeliness(&name) >= 4 && name.len() > 1 && !is_minimum() => ANOTHER_TIME,
        true => {
            return Casting {
                role: Role::Count,
                reason: None,
            };
        }
    };
    Casting {
        role: Role::Other,
        reason: Some(reason.into()),
    }
}

impl Table<'_> {
    fn having(&self, role: Role) -> Vec<usize> {
        (0..self.columns.len())
            .filter(|&column| self.columns[column].role == role)
            .collect()
    }

    fn values(&self, column: usize) -> Vec<f64> {
        self.layout
            .cells(column)
            .take(ROWS_COMPARED)
            .map(|cell| cell.number().unwrap_or(f64::NAN))
            .collect()
    }

    /// The last count and a role that the user gave always stay.
    fn recast(&mut self, column: usize, role: Role, reason: impl Into<String>) {
        let is_last = self.columns[column].role == Role::Count
            && self
                .columns
                .iter()
                .filter(|other| other.role == Role::Count)
                .nth(1)
                .is_none();
        if !self.is_given[column] && !is_last {
            self.columns[column] = Casting {
                role,
                reason: Some(reason.into()).filter(|reason| !reason.is_empty()),
            };
        }
    }

    /// What stays the same all through each series describes it, as a dose does.
    fn find_attributes(&mut self, candidates: &[usize], partition: &Partition) {
        let is_long = partition.0.len() > 1 && self.layout.rows.len() > partition.0.len();
        for &column in candidates {
            let (name, labels) = (self.layout.name(column), keys::labels(self.layout, column));
            let is_telling = (is_long && !names::is_count(&name))
                || (names::is_identifier(&name) && labels.len() > 2);
            if is_telling
                && partition.holds_constant(&labels)
                && (names::is_identifier(&name) || labels.iter().any(|label| label != "0"))
            {
                self.recast(column, Role::Key, "");
            }
        }
    }

    fn find_uncertainties(&mut self) {
        let (layout, counts) = (self.layout, self.having(Role::Count));
        let has_spread = counts
            .iter()
            .take(MOST_COMPARED)
            .any(|&column| names::is_spread(&layout.name_and_unit(column)));
        let has_mean = counts
            .iter()
            .take(MOST_COMPARED)
            .any(|&column| names::is_mean(&layout.name_and_unit(column)));
        for (place, &column) in counts.iter().enumerate() {
            let name = layout.name_and_unit(column);
            let follows_sign = column > 0
                && layout.cells(column - 1).all(|cell| {
                    cell.text()
                        .is_some_and(|text| ["±", "+/-", "+-"].contains(&text))
                });
            let total = |column: usize| {
                self.values(column)
                    .iter()
                    .filter(|value| !value.is_nan())
                    .sum::<f64>()
            };
            // "SE" may be the south-east, but is then no smaller than its neighbours.
            let is_small = || {
                has_mean
                    || name.len() > 2
                    || counts[..place]
                        .iter()
                        .rev()
                        .take(2)
                        .any(|&other| total(column) < 0.6 * total(other))
                    || counts.len() == 2
            };
            if follows_sign
                || (names::is_spread(&name) && is_small())
                || (has_mean && has_spread && name == "n")
            {
                self.recast(column, Role::Uncertainty, "a spread or a sample size");
            }
        }
        let counts = self.having(Role::Count);
        for near in counts.windows(3).take(1000) {
            for order in [
                [0, 1, 2],
                [1, 0, 2],
                [0, 2, 1],
                [2, 0, 1],
                [2, 1, 0],
                [1, 2, 0],
            ] {
                let [low, middle, high] = order.map(|place| near[place]);
                let is_interval = [low, high].iter().all(|&end| {
                    names::is_bound(&layout.name(end)) && Well::named(&layout.name(end)).is_none()
                }) && !names::is_middle_level(&layout.name(middle))
                    && names::stem(&layout.name(middle)) != names::stem(&layout.name(low))
                    && self.columns[middle].role == Role::Count
                    && derived::brackets(
                        &self.values(low),
                        &self.values(middle),
                        &self.values(high),
                    );
                if is_interval {
                    [low, high].into_iter().for_each(|end| {
                        self.recast(end, Role::Uncertainty, "an end of an interval")
                    });
                }
            }
        }
    }

    fn find_derived(&mut self, times: &[f64]) {
        let counts = self.having(Role::Count);
        if counts.len() > MOST_COMPARED {
            return;
        }
        let values: Vec<Vec<f64>> = counts.iter().map(|&column| self.values(column)).collect();
        // From the right, since a copy usually comes after what it copies.
        for (place, &column) in counts.iter().enumerate().rev() {
            let name = self.layout.name(column);
            let sources: Vec<usize> = (0..counts.len())
                .filter(|&other| other != place && self.columns[counts[other]].role == Role::Count)
                .collect();
            let found = sources.iter().find_map(|&source| {
                Some((
                    derived::relation(&values[place], &values[source], times)?,
                    counts[source],
                ))
            });
            let others: Vec<&[f64]> = sources.iter().map(|&source| &values[source][..]).collect();
            match found {
                Some((relation, source)) => self.recast(
                    column,
                    Role::Derived,
                    format!("{relation} “{}”", self.layout.name(source)),
                ),
                None if names::is_mean(&name) && derived::is_mean_of(&values[place], &others) => {
                    self.recast(column, Role::Derived, "the mean of the others")
                }
                None if names::is_derived(&name) => {
                    self.recast(column, Role::Derived, "named as worked out from a count")
                }
                None => {}
            }
        }
    }

    fn find_bookkeeping(&mut self) {
        let (layout, counts) = (self.layout, self.having(Role::Count));
        for &column in counts.iter().take(MOST_COMPARED) {
            let name = layout.name(column);
            let is_raw = || {
                counts
                    .iter()
                    .take(MOST_COMPARED)
                    .any(|&other| names::is_plate_count(&name, &layout.name(other)))
            };
            if names::is_bookkeeping(&name) || is_raw() {
                self.recast(
                    column,
                    Role::Other,
                    "a record of the sample, and no population",
                );
            }
        }
    }

    /// Where a table is plainly a record of many things, only what looks like a census is taken for one.
    fn find_covariates(&mut self) {
        let (layout, counts) = (self.layout, self.having(Role::Count));
        let range = |column: usize| {
            crate::maths::Interval::around(layout.cells(column).filter_map(Cell::number))
        };
        let is_covariate = |&column: &usize| {
            names::is_covariate(&layout.name(column))
                || range(column).low < -0.5 * range(column).high.abs()
                    && layout.header.is_some()
                    && range(column).low < -1.0
        };
        let is_census = |&column: &usize| {
            let is_whole = layout
                .cells(column)
                .filter_map(Cell::number)
                .all(|value| value.fract() == 0.0)
                && range(column).high >= 10.0;
            !is_covariate(&column) && (is_whole || names::is_count(&layout.name(column)))
        };
        let covariates = counts.iter().filter(|column| is_covariate(column)).count();
        let is_record =
            covariates >= 3 && 4 * covariates >= counts.len() && counts.iter().any(is_census);
        for column in counts.iter().filter(|_| covariates < counts.len()) {
            if is_covariate(column) || (is_record && !is_census(column)) {
                self.recast(
                    *column,
                    Role::Other,
                    "a rate or a condition, and no population",
                );
            }
        }
    }
}
