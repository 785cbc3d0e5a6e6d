//! Fits a system's letters and its start to a series for each species, by least squares on the whole solution.
//!
//! No guess is needed. `search.rs` finds the optimum, and `profile.rs` its intervals. The scatter is taken to be
//! independent measurement error, of one size in the amounts or in their logarithms.

mod objective;
mod profile;
mod search;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use crate::{
    data::Series,
    maths::{
        flow::{Vector, vector},
        linear::dot,
        statistics::{autocorrelation, mean},
    },
    model::system::System,
};
use objective::Objective;
use serde::{Deserialize, Serialize};
use thiserror::Error;

const MOST_LETTERS: usize = 14;
/// Series change places only for a misfit below this share of the one before.
const CLEARLY_BETTER: f64 = 0.8;
/// Residuals that are this much like the next are not independent, and the intervals are then too narrow.
const STREAKY: f64 = 0.5;

#[derive(Clone, Debug, Error, PartialEq)]
pub enum SystemFitError {
    #[error("Name a series for each of {}: {} in all, not {given}.", variables.join(", "), variables.len())]
    SeriesCount {
        variables: Vec<String>,
        given: usize,
    },
    #[error("“{0}” has fewer than three times with a value to fit. Choose another series.")]
    TooShort(String),
    #[error(
        "There are {unknowns} letters and starts to fit, and only {values} values. Hold some letters, or add data."
    )]
    TooFewValues { unknowns: usize, values: usize },
    #[error("At most 14 letters can be fitted, and there are {0}. Hold some of them.")]
    TooManyLetters(usize),
    #[error(
        "No values of the letters were found with which the equations can be solved over these times. \
         Give the letters a guess, or check which series is which."
    )]
    Unsolved,
}

/// A value, with the ends of its 95% interval. An end that the data do not give is `None`.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Estimate {
    /// A letter, or for a start the variable.
    pub name: String,
    pub value: f64,
    pub low: Option<f64>,
    pub high: Option<f64>,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct SystemFit {
    /// Those that were not held.
    pub letters: Vec<Estimate>,
    /// The amounts at `first_time`, which is the earliest of any series.
    pub start: Vec<Estimate>,
    pub first_time: f64,
    pub last_time: f64,
    pub sum_of_squares: f64,
    pub values: usize,
    /// Values of zero or less, which have no logarithm.
    pub left_out: usize,
    /// For each species, the share of its series' variance that the solution accounts for.
    pub explained: Vector,
    /// The residuals come in streaks.
    pub has_streaks: bool,
    pub is_log: bool,
}

/// The `series` in the order that suits the system's variables, such as the prey before its predator.
pub async fn in_best_order(system: &System, mut series: Vec<Series>) -> Vec<Series> {
    let mut best = (f64::INFINITY, series.clone());
    if series.len() != system.size() || system.letters.len() > MOST_LETTERS {
        return series;
    }
    // Swapping each neighbouring pair in turn goes through every order of two or three.
    let pairs = series.len() - 1;
    for turn in 0..series.len() * pairs {
        let objective = Objective::new(
            system.clone(),
            (0..system.letters.len()).collect(),
            &series,
            false,
        );
        let misfit = search::misfit_of_slopes(&objective).await;
        if misfit < CLEARLY_BETTER * best.0 {
            best = (misfit, series.clone());
        }
        series.swap(turn % pairs, turn % pairs + 1);
    }
    best.1
}

impl SystemFit {
    /// `series` has one for each species. The letters that are not `held` are fitted, and their present values are
    /// one guess among many.
    pub async fn new(
        system: System,
        series: &[Series],
        held: &[String],
        is_log: bool,
    ) -> Result<Self, SystemFitError> {
        if series.len() != system.size() {
            return Err(SystemFitError::SeriesCount {
                variables: system.formula.variables.clone(),
                given: series.len(),
            });
        }
        let variables = system.formula.variables.clone();
        let is_free = |&place: &usize| !held.contains(&system.letters[place].name);
        let free: Vec<usize> = (0..system.letters.len()).filter(is_free).collect();
        let names: Vec<String> = free
            .iter()
            .map(|&place| system.letters[place].name.clone())
            .collect();
        if free.len() > MOST_LETTERS {
            return Err(SystemFitError::TooManyLetters(free.len()));
        }
        let objective = Objective::new(system, free, series, is_log);
        if let Some(species) = (0..series.len()).find(|&i| objective.times_of(i) < 3) {
            return Err(SystemFitError::TooShort(series[species].name.clone()));
        }
        let unknowns = names.len() + series.len();
        let values = objective.observations.len();
        if values <= unknowns {
            return Err(SystemFitError::TooFewValues { unknowns, values });
        }

        let best = search::best(&objective)
            .await
            .ok_or(SystemFitError::Unsolved)?;
        let residuals = objective.residuals(&best.values, f64::INFINITY);
        let residuals = residuals.ok_or(SystemFitError::Unsolved)?;
        let mut estimates = Vec::new();
        for (place, name) in names.into_iter().chain(variables).enumerate() {
            let (low, high) = profile::interval(&objective, &best, place).await;
            estimates.push(Estimate {
                name,
                value: best.values[place],
                low,
                high,
            });
        }

        let of_species = |species: usize, numbers: &[f64]| -> Vec<f64> {
            let pairs = objective.observations.iter().zip(numbers);
            pairs
                .filter(|(seen, _)| seen.species == species)
                .map(|(_, &number)| number)
                .collect()
        };
        let measured: Vec<f64> = objective
            .observations
            .iter()
            .map(|seen| seen.value)
            .collect();
        let explained = vector(|species| {
            let own = of_species(species, &measured);
            let deviations: Vec<f64> = own.iter().map(|value| value - mean(&own)).collect();
            let misses = of_species(species, &residuals);
            (1.0 - dot(&misses, &misses) / dot(&deviations, &deviations)).max(0.0)
        });
        let streaks: Vec<f64> = (0..series.len())
            .map(|i| autocorrelation(&of_species(i, &residuals), 1))
            .collect();
        Ok(Self {
            start: estimates.split_off(estimates.len() - series.len()),
            letters: estimates,
            first_time: objective.first_time,
            last_time: objective.first_time + objective.duration(),
            sum_of_squares: dot(&residuals, &residuals),
            values,
            left_out: series.iter().map(|one| one.y.len()).sum::<usize>() - values,
            explained,
            has_streaks: mean(&streaks) > STREAKY,
            is_log,
        })
    }
}
