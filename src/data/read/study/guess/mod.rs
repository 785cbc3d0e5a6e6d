//! Fills in the choices that the user left open. Headings count for most, and the numbers decide the rest.

mod columns;
mod key;
mod scale;

pub use columns::{is_percentage, names_outcome, size_words};
pub use key::{are_repeated, likeliest_key};
pub use scale::{has_bare_log, named_base};

use super::{
    column::Column,
    kind, outcomes,
    table::Table,
    vocabulary::{SUCCESS, heads_failures, is_per_spawner},
};
use crate::data::{
    read::heading::words,
    study::{Rate, Scale, StudyChoices, StudyError, StudyKind},
};

/// The choices, all made.
pub struct Layout<'a> {
    pub kind: StudyKind,
    pub size: &'a Column,
    pub outcome: &'a Column,
    pub trials: Option<&'a Column>,
    pub key: Option<&'a Column>,
    pub year: Option<&'a Column>,
    pub scale: Scale,
    pub recruits_scale: Scale,
    pub per_spawner: bool,
    pub rate: Rate,
    /// `None` unless the outcome is a label. It is empty if no label is a success.
    pub success: Option<String>,
    pub counts_failures: bool,
    pub adds_trials: bool,
}

/// What was asked of one column: `None` to guess it, and `Some(None)` for no column.
type Asked<'a> = Option<Option<&'a Column>>;

pub fn fill_in<'a>(table: &'a Table, wanted: &StudyChoices) -> Result<Layout<'a>, StudyError> {
    let kind = wanted
        .kind
        .or_else(|| kind::of(table))
        .ok_or(StudyError::NoKind)?;
    let asked_size = named(table, &wanted.size)?.flatten();
    let asked_outcome = named(table, &wanted.outcome)?.flatten();
    let asked_trials = named(table, &wanted.trials)?;
    let asked_key = named(table, &wanted.key)?;
    let taken = [asked_trials.flatten(), asked_key.flatten()];
    let choose = |taken| columns::size_and_outcome(table, kind, asked_size, asked_outcome, taken);
    // Survivors may be out of the very number that is their density.
    let (size, outcome) = choose(&taken).or_else(|_| choose(&taken[1..]))?;

    let rate = wanted.rate.unwrap_or_else(|| guess_rate(outcome));
    let trials = asked_trials.unwrap_or_else(|| columns::trials(table, kind, rate, size, outcome));
    let year = match kind {
        StudyKind::Recruits => named(table, &wanted.year)?.unwrap_or(table.times()),
        _ => None,
    };
    let mut layout = Layout {
        kind,
        size,
        outcome,
        trials,
        key: None,
        year,
        scale: wanted.scale.unwrap_or_else(|| scale::of(size, kind)),
        recruits_scale: Scale::Plain,
        per_spawner: false,
        rate,
        success: None,
        counts_failures: false,
        adds_trials: false,
    };
    if kind == StudyKind::Recruits {
        let guessed = scale::of_recruits(outcome, layout.scale);
        layout.recruits_scale = wanted.recruits_scale.unwrap_or(guessed);
        layout.per_spawner = wanted.per_spawner.unwrap_or(is_per_spawner(&outcome.name));
    }
    if layout.has_successes() {
        layout.settle_successes(wanted)?;
    }
    // One who names the columns would name a key too. But stocks whose years repeat cannot be pooled.
    let is_named = asked_size.is_some() && asked_outcome.is_some();
    let is_pooled = is_named && !key::repeats_years(year, None);
    layout.key = asked_key.unwrap_or_else(|| likeliest_key(table, &layout).filter(|_| !is_pooled));
    Ok(layout)
}

/// A heading matches exactly, or else in all but its case and punctuation.
fn named<'a>(table: &'a Table, heading: &Option<String>) -> Result<Asked<'a>, StudyError> {
    let Some(heading) = heading else {
        return Ok(None);
    };
    if heading.is_empty() {
        return Ok(Some(None));
    }
    let mut columns = table.columns.iter();
    let exact = columns.clone().find(|column| column.name == *heading);
    match exact.or_else(|| columns.find(|column| words(&column.name) == words(heading))) {
        Some(column) => Ok(Some(Some(column))),
        None => Err(StudyError::NoColumn {
            asked: heading.clone(),
            headings: table.headings().join(", "),
        }),
    }
}

/// Only growth can be negative. It is also the logarithm of λ.
fn guess_rate(outcome: &Column) -> Rate {
    let range = outcome.range();
    match kind::named_rate(outcome) {
        _ if range.low < 0.0 => Rate::Growth,
        Some(Rate::Multiplication) if named_base(outcome).is_some() => Rate::Growth,
        Some(rate) => rate,
        None if range.high <= 1.0 => Rate::Survival,
        None => Rate::Offspring,
    }
}

impl Layout<'_> {
    /// Its outcomes are successes and failures, or shares of them.
    pub fn has_successes(&self) -> bool {
        self.kind == StudyKind::Founders
            || (self.kind == StudyKind::Rates && self.rate == Rate::Survival)
    }

    /// Survival that is out of nothing, and mostly above 1, can only be in percent. A few such values are slips.
    pub fn assumes_percentages(&self) -> bool {
        let numbers = &self.outcome.numbers;
        let count = |is_counted: fn(&&f64) -> bool| numbers.iter().filter(is_counted).count();
        self.kind == StudyKind::Rates
            && self.rate == Rate::Survival
            && self.trials.is_none()
            && !is_percentage(self.outcome)
            && count(|&&it| it > 1.0) > count(|&&it| it > 0.0 && it <= 1.0)
    }

    fn settle_successes(&mut self, wanted: &StudyChoices) -> Result<(), StudyError> {
        let outcome = self.outcome;
        // Two numbers are codes if there are no trials to count them against, and they recur.
        let recur = outcome.cells.len() > 2 * outcome.labels.len();
        let are_codes = outcome.is_zero_or_one() || (recur && outcome.labels.len() == 2);
        let has_labels = !outcome.labels.is_empty()
            && (!outcome.is_numeric() || (self.trials.is_none() && are_codes));
        if has_labels {
            self.success = Some(self.success_among_labels(wanted)?);
            return Ok(());
        }
        self.counts_failures = wanted
            .counts_failures
            .unwrap_or_else(|| heads_failures(&outcome.name));
        let went_the_other_way = |trials: &Column| match self.counts_failures {
            true => trials.name.len() > 2 && trials.says(SUCCESS) && !heads_failures(&trials.name),
            false => heads_failures(&trials.name),
        };
        self.adds_trials = wanted
            .adds_trials
            .unwrap_or_else(|| self.trials.is_some_and(went_the_other_way));
        Ok(())
    }

    fn success_among_labels(&self, wanted: &StudyChoices) -> Result<String, StudyError> {
        let heading = self.outcome.name.clone();
        let values = self.outcome.labels.join(", ");
        let Some(asked) = &wanted.success else {
            return outcomes::success_by_words(self.outcome)
                .or_else(|| outcomes::success_by_sizes(self.outcome, self.size))
                .ok_or(StudyError::UnknownOutcomes { heading, values });
        };
        let asked = asked.to_lowercase();
        if asked.is_empty() || self.outcome.labels.contains(&asked) {
            Ok(asked)
        } else {
            Err(StudyError::NoSuccess {
                heading,
                asked,
                values,
            })
        }
    }

    pub fn uses(&self, column: &Column) -> bool {
        let used = [
            Some(self.size),
            Some(self.outcome),
            self.trials,
            self.key,
            self.year,
        ];
        used.into_iter()
            .flatten()
            .any(|one| one.name == column.name)
    }

    /// The headings of the other columns of numbers.
    pub fn unused(&self, table: &Table) -> Vec<String> {
        let others = table.columns.iter().filter(|column| !self.uses(column));
        let numeric = others.filter(|column| column.is_numeric());
        numeric.map(|column| column.name.clone()).collect()
    }

    /// In the form that a scenario stores.
    pub fn choices(&self, wanted: &StudyChoices) -> StudyChoices {
        let heading =
            |column: Option<&Column>| Some(column.map_or(String::new(), |it| it.name.clone()));
        StudyChoices {
            kind: Some(self.kind),
            size: heading(Some(self.size)),
            outcome: heading(Some(self.outcome)),
            trials: heading(self.trials),
            key: heading(self.key),
            year: heading(self.year),
            scale: Some(self.scale),
            recruits_scale: Some(self.recruits_scale),
            per_spawner: Some(self.per_spawner),
            success: self.success.clone(),
            counts_failures: Some(self.counts_failures),
            adds_trials: Some(self.adds_trials),
            rate: Some(self.rate),
            are_guessed: wanted.are_guessed,
        }
    }
}
