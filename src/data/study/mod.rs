//! Studies that are not time series: each row sets an outcome against the size of a population.
//! `read/study` makes them from files.

mod choices;
mod error;
pub mod finding;

pub use choices::{Scale, StudyChoices};
pub use error::{AMOUNTS, LARGEST, MOST_GROUPS, MOST_ROWS, StudyError};

use crate::maths::number::short;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum StudyKind {
    /// Groups of several sizes were released, and each established or did not.
    Founders,
    /// Recruits against spawners, often by year.
    Recruits,
    /// Growth, survival or offspring per individual, at several densities.
    Rates,
}

impl StudyKind {
    pub const ALL: [Self; 3] = [Self::Founders, Self::Recruits, Self::Rates];

    pub fn name(self) -> &'static str {
        match self {
            Self::Founders => "founders",
            Self::Recruits => "recruits",
            Self::Rates => "rates",
        }
    }
}

/// What a study of rates measured, for each individual.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Rate {
    /// Births less deaths, r.
    #[default]
    Growth,
    /// The factor by which a population multiplies in a step, λ.
    Multiplication,
    Survival,
    Offspring,
}

impl Rate {
    pub const ALL: [Self; 4] = [
        Self::Growth,
        Self::Multiplication,
        Self::Survival,
        Self::Offspring,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Growth => "growth",
            Self::Multiplication => "multiplication",
            Self::Survival => "survival",
            Self::Offspring => "offspring",
        }
    }

    /// The value at which a population holds steady. `None` for a component of growth, which cannot say.
    pub fn break_even(self) -> Option<f64> {
        match self {
            Self::Growth => Some(0.0),
            Self::Multiplication => Some(1.0),
            Self::Survival | Self::Offspring => None,
        }
    }
}

/// One row. Links store these.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Observation {
    /// The number released, the spawners, or the density.
    pub size: f64,
    /// The share that established, the recruits, or the rate.
    pub outcome: f64,
    /// The releases or individuals that the outcome is the mean of, if the table says.
    pub trials: Option<f64>,
}

impl Observation {
    pub fn new(size: f64, outcome: f64) -> Self {
        Self {
            size,
            outcome,
            trials: None,
        }
    }

    /// So many `successes` of so many `trials`.
    pub fn share(size: f64, successes: f64, trials: f64) -> Self {
        Self {
            size,
            outcome: successes / trials,
            trials: Some(trials),
        }
    }

    pub fn weight(&self) -> f64 {
        self.trials.unwrap_or(1.0)
    }
}

/// The rows of one treatment or stock.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct StudyGroup {
    pub name: String,
    /// In order of time, if the table has times.
    pub rows: Vec<Observation>,
    /// These are recruits whose years come round again, as those of several stocks do.
    pub repeats_years: bool,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Study {
    pub kind: StudyKind,
    /// It matters only to [`StudyKind::Rates`].
    pub rate: Rate,
    /// The headings of the size, the outcome and the column that names the groups. Each may be empty.
    pub size_name: String,
    pub outcome_name: String,
    pub key_name: String,
    pub groups: Vec<StudyGroup>,
}

impl Study {
    /// The name of the one group of a study with no key.
    pub const ALL_ROWS: &str = "all";

    /// One group, with no headings.
    pub fn of(kind: StudyKind, rate: Rate, rows: Vec<Observation>) -> Self {
        Self {
            kind,
            rate,
            size_name: String::new(),
            outcome_name: String::new(),
            key_name: String::new(),
            groups: vec![StudyGroup {
                name: Self::ALL_ROWS.into(),
                rows,
                repeats_years: false,
            }],
        }
    }

    /// Its outcomes are so many successes of so many trials.
    pub fn counts_successes(&self) -> bool {
        let is_survival = self.kind == StudyKind::Rates && self.rate == Rate::Survival;
        self.kind == StudyKind::Founders
            || (is_survival && self.rows().all(|row| row.trials.is_some()))
    }

    /// For a study that comes from a link or a program, and not from the reader, which names a fault more exactly.
    pub fn check(&self) -> Result<(), StudyError> {
        if self.rows().count() > MOST_ROWS {
            return Err(StudyError::TooManyRows);
        }
        if self.groups.len() > MOST_GROUPS {
            return Err(StudyError::TooManyGroups(self.key_name.clone()));
        }
        if self.groups.is_empty() {
            return Err(StudyError::NoColumns);
        }
        let outcomes = match (self.kind, self.rate) {
            (StudyKind::Founders, _) | (StudyKind::Rates, Rate::Survival) => 0.0..=1.0,
            (StudyKind::Rates, Rate::Growth) => -LARGEST..=LARGEST,
            _ => 0.0..=LARGEST,
        };
        for (row, it) in (1..).zip(self.rows()) {
            let may_be_zero = self.kind == StudyKind::Rates && it.size == 0.0;
            if !AMOUNTS.contains(&it.size) && !may_be_zero {
                let value = short(it.size);
                return Err(StudyError::ImpossibleSize { row, value });
            }
            if !outcomes.contains(&it.outcome) || !AMOUNTS.contains(&it.weight()) {
                return Err(StudyError::ImpossibleOutcome { row });
            }
        }
        Ok(())
    }

    pub fn rows(&self) -> impl Iterator<Item = &Observation> + Clone {
        self.groups.iter().flat_map(|group| &group.rows)
    }
}
