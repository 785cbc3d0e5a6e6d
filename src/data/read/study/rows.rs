//! From the chosen columns to the study's rows. A row that lacks something is left out, and one that cannot be true is
//! an error.

use super::{
    column::{Column, fraction, label},
    guess::{Layout, are_repeated, is_percentage},
    outcomes,
    table::Table,
};
use crate::{
    data::{
        read::cell::Cell,
        study::{
            AMOUNTS, LARGEST, MOST_GROUPS, MOST_ROWS, Observation, Rate, Scale, Study, StudyError,
            StudyGroup, StudyKind, finding::WhyLeftOut,
        },
    },
    maths::number::{figures, round},
};

/// A size keeps this many figures once its logarithm is undone, so that 4.9999999 is 5.
const UNDONE_FIGURES: usize = 6;

pub type LeftOut = Vec<(WhyLeftOut, Vec<usize>)>;

/// Why a row gives no observation.
enum Fault {
    Lacks(WhyLeftOut),
    Impossible(StudyError),
}

struct DatedRow {
    year: Option<f64>,
    observation: Observation,
}

pub fn study(table: &Table, layout: &Layout, left_out: &mut LeftOut) -> Result<Study, StudyError> {
    if table.row_numbers.len() > MOST_ROWS {
        return Err(StudyError::TooManyRows);
    }
    let names = layout.key.map(Column::names);
    let key_name = layout.key.map_or(String::new(), |key| key.name.clone());
    let reader = Reader::new(layout);
    let mut groups: Vec<(&str, Vec<DatedRow>)> = Vec::new();
    for (place, &number) in table.row_numbers.iter().enumerate() {
        let observation = match reader.observation(place, number) {
            Ok(observation) => observation,
            Err(Fault::Impossible(error)) => return Err(error),
            Err(Fault::Lacks(why)) => {
                entry(left_out, why).push(number);
                continue;
            }
        };
        let name = names
            .as_ref()
            .map_or(Study::ALL_ROWS, |names| &names[place]);
        let year = layout.year.and_then(|year| year.cells[place].time());
        entry(&mut groups, name).push(DatedRow { year, observation });
        if groups.len() > MOST_GROUPS {
            return Err(StudyError::TooManyGroups(key_name));
        }
    }
    if groups.is_empty() {
        return Err(StudyError::NoRows {
            size: layout.size.name.clone(),
            outcome: layout.outcome.name.clone(),
        });
    }
    // A heading no longer describes values that have been undone, turned or divided.
    let is_turned = layout.counts_failures
        || (layout.trials.is_some() && !layout.has_successes())
        || layout.recruits_scale != Scale::Plain
        || layout.per_spawner;
    let name_unless = |is_changed: bool, column: &Column| match is_changed {
        true => String::new(),
        false => column.name.clone(),
    };
    Ok(Study {
        kind: layout.kind,
        rate: layout.rate,
        size_name: name_unless(layout.scale != Scale::Plain, layout.size),
        outcome_name: name_unless(is_turned, layout.outcome),
        key_name,
        groups: groups
            .into_iter()
            .map(|(name, rows)| group(name, rows))
            .collect(),
    })
}

/// The list under `key`, which is added at the end if it is new.
fn entry<K: PartialEq, T>(lists: &mut Vec<(K, Vec<T>)>, key: K) -> &mut Vec<T> {
    let place = lists.iter().position(|(other, _)| *other == key);
    let place = place.unwrap_or_else(|| {
        lists.push((key, Vec::new()));
        lists.len() - 1
    });
    let (_, list) = &mut lists[place];
    list
}

fn group(name: &str, mut rows: Vec<DatedRow>) -> StudyGroup {
    let year = |row: &DatedRow| row.year.unwrap_or(f64::INFINITY);
    rows.sort_by(|one, other| year(one).total_cmp(&year(other)));
    let years = rows.iter().filter_map(|row| row.year.map(f64::to_bits));
    StudyGroup {
        name: name.into(),
        repeats_years: are_repeated(years.collect()),
        rows: rows.iter().map(|row| row.observation).collect(),
    }
}

/// How the numbers of an outcome are written, where they stand for successes.
#[derive(Clone, Copy, PartialEq)]
enum Written {
    Counts,
    Shares,
    Percentages,
}

struct Reader<'a> {
    layout: &'a Layout<'a>,
    written: Written,
    /// The outcomes are marks among blanks.
    is_ticked: bool,
}

impl<'a> Reader<'a> {
    fn new(layout: &'a Layout) -> Self {
        let outcome = layout.outcome;
        let highest = outcome.range().high;
        let has_signs = outcome.cells.iter().any(|cell| cell.shown().ends_with('%'));
        // A cell such as 40% has been made a share already.
        let written = if has_signs || (highest <= 1.0 && !outcome.is_whole()) {
            Written::Shares
        } else if highest > 1.0 && (is_percentage(outcome) || layout.assumes_percentages()) {
            Written::Percentages
        } else if layout.trials.is_none() && !outcome.is_whole() && layout.kind == StudyKind::Rates
        {
            // The few that are above 1 are slips, and each is an error of its own row.
            Written::Shares
        } else {
            Written::Counts
        };
        Self {
            layout,
            written,
            is_ticked: outcome.is_ticked(),
        }
    }

    /// `place` is the row's in the table, and `row` its number in the file.
    fn observation(&self, place: usize, row: usize) -> Result<Observation, Fault> {
        let layout = self.layout;
        let size = self.size(place, row)?;
        if layout.has_successes() {
            return self.successes(size, place, row);
        }
        if layout.kind == StudyKind::Recruits {
            return Ok(Observation::new(size, self.recruits(size, place, row)?));
        }
        let may_be_negative = layout.rate == Rate::Growth;
        let outcome = number(layout.outcome, place, row, may_be_negative)?;
        let outcome = outcome.ok_or(Fault::Lacks(WhyLeftOut::NoOutcome))?;
        Ok(match self.trials(place, row)? {
            Some(trials) => Observation::share(size, outcome, positive(trials)?),
            None => Observation::new(size, outcome),
        })
    }

    fn recruits(&self, spawners: f64, place: usize, row: usize) -> Result<f64, Fault> {
        let layout = self.layout;
        let scale = layout.recruits_scale;
        let written = number(layout.outcome, place, row, scale != Scale::Plain)?;
        let written = written.ok_or(Fault::Lacks(WhyLeftOut::NoOutcome))?;
        let recruits = scale.undo(written) * if layout.per_spawner { spawners } else { 1.0 };
        if recruits > LARGEST {
            return Err(Fault::Impossible(StudyError::TooLarge {
                row,
                heading: layout.outcome.name.clone(),
                value: shown(written),
            }));
        }
        Ok(recruits)
    }

    fn size(&self, place: usize, row: usize) -> Result<f64, Fault> {
        let written = self.layout.size.cells[place].number();
        let written = written.ok_or(Fault::Lacks(WhyLeftOut::NoSize))?;
        let size = match self.layout.scale {
            Scale::Plain => written,
            scale => round(scale.undo(written), UNDONE_FIGURES),
        };
        if size == 0.0 && self.layout.kind != StudyKind::Rates {
            Err(Fault::Lacks(WhyLeftOut::SizeOfZero))
        } else if size == 0.0 || AMOUNTS.contains(&size) {
            Ok(size)
        } else {
            let value = shown(size);
            Err(Fault::Impossible(StudyError::ImpossibleSize { row, value }))
        }
    }

    /// `None` if there is no such column.
    fn trials(&self, place: usize, row: usize) -> Result<Option<f64>, Fault> {
        let Some(column) = self.layout.trials else {
            return Ok(None);
        };
        let trials = number(column, place, row, false)?;
        trials.ok_or(Fault::Lacks(WhyLeftOut::NoTrials)).map(Some)
    }

    fn successes(&self, size: f64, place: usize, row: usize) -> Result<Observation, Fault> {
        let layout = self.layout;
        let cell = &layout.outcome.cells[place];
        if let Some(success) = &layout.success {
            let judged = match label(cell) {
                Some(label) => outcomes::judge(&label, success, layout.outcome),
                // A blank is whatever the mark is not.
                None => (cell.is_empty() && self.is_ticked).then_some(success.is_empty()),
            };
            let is_success = judged.ok_or(Fault::Lacks(WhyLeftOut::NoOutcome))?;
            // A column of trials then says how many came out this way.
            let trials = positive(self.trials(place, row)?.unwrap_or(1.0))?;
            return Ok(Observation::share(
                size,
                f64::from(u8::from(is_success)) * trials,
                trials,
            ));
        }
        let (counted, trials) = self.counted_and_trials(cell, place, row)?;
        let out_of = trials.unwrap_or(1.0);
        if counted > out_of || counted < 0.0 {
            return Err(Fault::Impossible(StudyError::MoreSuccessesThanTrials {
                row,
                successes: shown(counted),
                trials: shown(out_of),
            }));
        }
        let share = counted / positive(out_of)?;
        Ok(Observation {
            size,
            outcome: if layout.counts_failures {
                1.0 - share
            } else {
                share
            },
            trials,
        })
    }

    /// Survival may be a share of an unknown number. Establishment may not, since its likelihood counts the trials.
    fn counted_and_trials(
        &self,
        cell: &Cell,
        place: usize,
        row: usize,
    ) -> Result<(f64, Option<f64>), Fault> {
        let layout = self.layout;
        if let Some((counted, trials)) = fraction(cell) {
            return Ok((counted, Some(trials)));
        }
        let value = number(layout.outcome, place, row, false)?;
        let value = value.ok_or(Fault::Lacks(WhyLeftOut::NoOutcome))?;
        let share = match self.written {
            Written::Counts => None,
            Written::Shares => Some(value),
            Written::Percentages => Some(value / 100.0),
        };
        match (share, self.trials(place, row)?) {
            (None, Some(others)) if layout.adds_trials => Ok((value, Some(value + others))),
            (None, Some(trials)) => Ok((value, Some(trials))),
            (Some(share), Some(trials)) => Ok((share * trials, Some(trials))),
            (Some(share), None) if layout.kind == StudyKind::Rates && share <= 1.0 => {
                Ok((share, None))
            }
            (None, None) if value == 0.0 || value == 1.0 => Ok((value, Some(1.0))),
            (Some(share), None) if share <= 1.0 => Err(Fault::Impossible(StudyError::SharesAlone(
                layout.outcome.name.clone(),
            ))),
            _ => Err(Fault::Impossible(StudyError::NeedsTrials {
                row,
                heading: layout.outcome.name.clone(),
                value: cell.shown(),
            })),
        }
    }
}

fn positive(trials: f64) -> Result<f64, Fault> {
    if AMOUNTS.contains(&trials) {
        Ok(trials)
    } else {
        Err(Fault::Lacks(WhyLeftOut::NoTrials))
    }
}

fn number(
    column: &Column,
    place: usize,
    row: usize,
    may_be_negative: bool,
) -> Result<Option<f64>, Fault> {
    let Some(number) = column.cells[place].number() else {
        return Ok(None);
    };
    if number.abs() <= LARGEST && (number >= 0.0 || may_be_negative) {
        return Ok(Some(number));
    }
    let heading = column.name.clone();
    let value = shown(number);
    Err(Fault::Impossible(if number.abs() > LARGEST {
        StudyError::TooLarge {
            row,
            heading,
            value,
        }
    } else {
        StudyError::Negative {
            row,
            heading,
            value,
        }
    }))
}

fn shown(value: f64) -> String {
    figures(value, UNDONE_FIGURES)
}
