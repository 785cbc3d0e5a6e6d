//! The best values, from no guess.
//!
//! The sum of squares of a cycling solution has a dip for every wrong period, so it is approached in stages:
//!
//! 1. From many guesses, the letters are fitted to the slopes of the data, which needs no solution.
//! 2. From the best of those, the solution is fitted to a first part of the data, then to more, and then to all.
//!
//! Letters are kept positive, as rates and sizes are, unless the data plainly ask for a negative one.

use super::objective::Objective;
use crate::{
    lattice::Random,
    maths::{
        least_squares::{Optimum, minimise},
        linear::dot,
        order::Order,
    },
};

const GUESSES: usize = 40;
const STEPS_ON_SLOPES: usize = 60;
/// So many fits to the slopes go on to the second stage, if they differ by this much in some unknown.
const SHORTLIST: usize = 5;
const DIFFERENT: f64 = 0.3;
/// The shares of the time that are fitted in turn. Each shortlisted fit goes both ways.
const APPROACHES: [&[f64]; 2] = [&[1.0], &[0.25, 0.45, 0.7, 1.0]];
const STEPS_ON_THE_WAY: usize = 25;
const STEPS_TO_FINISH: usize = 200;
/// A fit with a negative letter must have a sum of squares this many times smaller. For less, a negative capacity or
/// handling time is only soaking up what the equations lack.
const GAIN_FOR_A_SIGN: f64 = 2.0;
/// A letter that is let change sign is measured in no less than this share of the largest that it has been.
const LEAST_UNIT: f64 = 1e-12;

/// How a value is made from an unknown of the order of 1.
#[derive(Clone, Copy)]
pub enum Scale {
    Logarithmic,
    /// In this unit.
    Linear(f64),
}

impl Scale {
    pub fn value(self, unknown: f64) -> f64 {
        match self {
            Self::Logarithmic => libm::exp(unknown),
            Self::Linear(unit) => unit * unknown,
        }
    }

    pub fn unknown(self, value: f64) -> f64 {
        match self {
            Self::Logarithmic => libm::log(value),
            Self::Linear(unit) => value / unit,
        }
    }
}

#[derive(Clone)]
pub struct Candidate {
    pub values: Vec<f64>,
    pub scales: Vec<Scale>,
    pub sum_of_squares: f64,
}

impl Candidate {
    fn new(values: Vec<f64>, scale: impl Fn(f64) -> Scale) -> Self {
        Self {
            scales: values.iter().map(|&value| scale(value)).collect(),
            values,
            sum_of_squares: f64::INFINITY,
        }
    }

    /// The best that is reached from here, with the value at the place `held` left as it is.
    pub async fn improved(
        &self,
        residuals: &dyn Fn(&[f64]) -> Option<Vec<f64>>,
        held: Option<usize>,
        most_steps: usize,
    ) -> Option<Self> {
        let convert = |numbers: &[f64], by: fn(Scale, f64) -> f64| -> Vec<f64> {
            self.scales
                .iter()
                .zip(numbers)
                .map(|(&scale, &number)| by(scale, number))
                .collect()
        };
        let of_unknowns = |unknowns: &[f64]| residuals(&convert(unknowns, Scale::value));
        let start = convert(&self.values, Scale::unknown);
        let Optimum {
            unknowns,
            sum_of_squares,
        } = minimise(&of_unknowns, &start, held, most_steps).await?;
        Some(Self {
            values: convert(&unknowns, Scale::value),
            scales: self.scales.clone(),
            sum_of_squares,
        })
    }

    fn differs_from(&self, other: &Self) -> bool {
        let mut pairs = self.values.iter().zip(&other.values);
        pairs.any(|(one, other)| (one - other).abs() > DIFFERENT * one.abs().max(other.abs()))
    }
}

fn positive(value: f64) -> Scale {
    if value > 0.0 {
        Scale::Logarithmic
    } else {
        signed(value)
    }
}

fn signed(value: f64) -> Scale {
    Scale::Linear(if value == 0.0 {
        1.0
    } else {
        value.abs().max(LEAST_UNIT)
    })
}

pub async fn best(objective: &Objective) -> Option<Candidate> {
    let mut shortlist = on_slopes(objective, positive).await;
    shortlist.push(Candidate::new(objective.present_letters(), positive));
    let kept_positive = on_solution(objective, shortlist).await;

    let mut shortlist = on_slopes(objective, signed).await;
    shortlist.retain(|candidate| candidate.values.iter().any(|&value| value < 0.0));
    shortlist.truncate(2);
    let with_signs = on_solution(objective, shortlist).await;

    match (kept_positive, with_signs) {
        (Some(positive), Some(signed)) => {
            let is_far_better = GAIN_FOR_A_SIGN * signed.sum_of_squares < positive.sum_of_squares;
            Some(if is_far_better { signed } else { positive })
        }
        (one, other) => one.or(other),
    }
}

/// How well positive letters can match the slopes of the data, as a sum of squares.
pub async fn misfit_of_slopes(objective: &Objective) -> f64 {
    let shortlist = on_slopes(objective, positive).await;
    shortlist.first().map_or(f64::INFINITY, |best| {
        let residuals = objective.slope_residuals(&best.values);
        dot(&residuals, &residuals)
    })
}

/// The best few fits of the letters alone, which differ from each other.
async fn on_slopes(objective: &Objective, scale: fn(f64) -> Scale) -> Vec<Candidate> {
    let mut random = Random::new(1, 0);
    let mut found = Vec::new();
    for guess in 0..GUESSES {
        let letters = match guess {
            0 => objective.present_letters(),
            _ => (0..objective.letters())
                .map(|_| any_size(objective, &mut random))
                .collect(),
        };
        let slopes = |letters: &[f64]| Some(objective.slope_residuals(letters));
        found.extend(
            Candidate::new(letters, scale)
                .improved(&slopes, None, STEPS_ON_SLOPES)
                .await,
        );
    }
    found.order_by(|one, other| one.sum_of_squares.total_cmp(&other.sum_of_squares));
    let mut shortlist: Vec<Candidate> = Vec::new();
    for candidate in found {
        if shortlist.len() < SHORTLIST
            && shortlist.iter().all(|known| candidate.differs_from(known))
        {
            shortlist.push(Candidate::new(candidate.values, scale));
        }
    }
    shortlist
}

/// A letter's units are not known, so a guess is near one of the sizes that the data suggest: a rate, a rate for each
/// unit of an amount, an amount, or a pure number.
fn any_size(objective: &Objective, random: &mut Random) -> f64 {
    let rate = 10.0 / objective.duration();
    let amount = objective.sizes[random.index(2)];
    let size = [rate, rate / amount, amount, 1.0][random.index(4)];
    size * libm::exp(random.normal())
}

/// The best fit of the letters and the start that any of the `shortlist` leads to.
async fn on_solution(objective: &Objective, shortlist: Vec<Candidate>) -> Option<Candidate> {
    let mut best: Option<Candidate> = None;
    for mut first in shortlist {
        for (species, amount) in objective.rough_start().into_iter().enumerate() {
            first.values.push(amount);
            first.scales.push(match objective.starts_positive(species) {
                true => Scale::Logarithmic,
                false => Scale::Linear(objective.sizes[species]),
            });
        }
        for shares in APPROACHES {
            if let Some(found) = approached(objective, first.clone(), shares).await
                && best
                    .as_ref()
                    .is_none_or(|best| found.sum_of_squares < best.sum_of_squares)
            {
                best = Some(found);
            }
        }
    }
    let whole = |values: &[f64]| objective.residuals(values, f64::INFINITY);
    best?.improved(&whole, None, STEPS_TO_FINISH).await
}

async fn approached(
    objective: &Objective,
    mut candidate: Candidate,
    shares: &[f64],
) -> Option<Candidate> {
    for share in shares {
        let so_far = |values: &[f64]| objective.residuals(values, share * objective.duration());
        candidate = candidate.improved(&so_far, None, STEPS_ON_THE_WAY).await?;
    }
    Some(candidate)
}
