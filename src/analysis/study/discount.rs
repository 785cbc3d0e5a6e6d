//! What makes a study's rows worth less than their number: few rows, streaks of years, and batches that differ.

use super::{
    curve::{Curve, Link},
    likelihood::{residuals, scatter},
    sample::Sample,
};
use crate::{
    data::study::Observation,
    maths::statistics::{autocorrelation, mean},
};
use std::collections::BTreeMap;

/// A curve with this many follows part of each streak, so the autocorrelation ρ of its n residuals falls short of the
/// errors' own by about (1 + ρ)/n for each.
const PARAMETERS: f64 = 3.0;
const MOST_AUTOCORRELATION: f64 = 0.95;
/// Residuals smaller than this are what the search left over, and not streaks.
const LEAST_SCATTER: f64 = 1e-3;
/// Streaks are discounted in full if the sizes' own autocorrelation is within this of 1.
const SIZES_ALLOWANCE: f64 = 0.25;
/// A batch says something of dispersion if at least this many successes, and as many failures, are expected in it.
const FEWEST_EXPECTED: f64 = 0.5;
/// A few batches judge dispersion badly, so it is drawn towards 1 as if this many more had shown none.
const PRIOR_FREEDOM: f64 = 3.0;
/// Replicates share an error if their means miss the curve by this many times the variance that they have themselves.
const SHARED_VARIANCE: f64 = 2.0;
/// The parameters of a rising curve of rates.
const PARAMETERS_OF_RATES: usize = 4;
/// Replicates need this many degrees of freedom to judge their own scatter.
const FEWEST_REPEATS: usize = 4;

/// In a small study the ratio is too large by chance (Bartlett 1937). A variance that is estimated from n rows is too
/// small by the share of them that the parameters use up. For successes, what counts is Σ np(1 − p) under the `plain`
/// curve, since sizes at which all succeed or all fail say nothing.
pub fn small_sample_factor(sample: &Sample, plain: &Curve) -> f64 {
    let rows = sample.rows.len() as f64;
    match sample.link {
        Link::Logarithm => 1.0 - 4.0 / rows,
        Link::Scaled(_) => 1.0 - 5.0 / rows,
        Link::Hazard | Link::LogOdds => {
            let variance =
                |row: &Observation| row.weight() * plain.at(row.size) * (1.0 - plain.at(row.size));
            let information: f64 = sample.rows.iter().map(variance).sum();
            information / (information + 1.0)
        }
    }
}

pub struct Discount {
    /// What a row is worth, as a share of an independent one.
    pub worth: f64,
    /// Twice the log-likelihood ratio counts for no more than this.
    pub highest_ratio: Option<f64>,
}

impl Discount {
    /// For a `curve` whose log-likelihood is ahead of its rival's by the `lead`.
    pub fn of(curve: &Curve, sample: &Sample, lead: f64) -> Self {
        let by = |worth| Self {
            worth,
            highest_ratio: None,
        };
        match sample.link {
            Link::Hazard | Link::LogOdds => by(dispersion(curve, sample).recip()),
            Link::Logarithm => by(streak_discount(curve, sample)),
            Link::Scaled(_) => match Replicates::sharing_errors(curve, sample) {
                Some(replicates) => Self {
                    worth: replicates.worth(),
                    highest_ratio: Some(replicates.ratio_of_means(lead)),
                },
                None => by(1.0),
            },
        }
    }
}

/// (1 − ρ)/(1 + ρ), where ρ is the autocorrelation of the residuals, times that of the sizes (Bartlett 1935). Streaks
/// of good years mimic a curve only as far as they fall on years of like size.
fn streak_discount(curve: &Curve, sample: &Sample) -> f64 {
    let logarithms: Vec<f64> = sample.rows.iter().map(|row| row.size.ln()).collect();
    let centre = mean(&logarithms);
    let sizes: Vec<f64> = logarithms.iter().map(|size| size - centre).collect();
    let of_sizes = (autocorrelation(&sizes, 1) + SIZES_ALLOWANCE).clamp(0.0, 1.0);
    let seen = autocorrelation(&residuals(curve, sample), 1);
    let bias = PARAMETERS * (1.0 + seen) / sizes.len() as f64;
    let has_scatter = scatter(curve, sample) >= LEAST_SCATTER;
    let of_residuals = if has_scatter {
        (seen + bias).max(0.0)
    } else {
        0.0
    };
    let rho = (of_residuals * of_sizes).min(MOST_AUTOCORRELATION);
    (1.0 - rho) / (1.0 + rho)
}

/// How many times the binomial variance the batches have, as where each was at a site of its own: Pearson's χ² over
/// its degrees of freedom (McCullagh and Nelder 1989), and no less than 1.
fn dispersion(curve: &Curve, sample: &Sample) -> f64 {
    let mut chi_squared = 0.0;
    let mut telling: usize = 0;
    for batch in sample.batches.iter().filter(|batch| batch.weight() > 1.0) {
        let chance = curve.at(batch.size);
        let variance = batch.weight() * chance * (1.0 - chance);
        let miss = batch.weight() * (batch.outcome - chance);
        chi_squared += miss * miss / variance.max(FEWEST_EXPECTED * FEWEST_EXPECTED);
        telling += usize::from(batch.weight() * chance.min(1.0 - chance) >= FEWEST_EXPECTED);
    }
    let parameters = curve.parameters().len().min(3);
    let freedom = telling.saturating_sub(parameters).max(1) as f64;
    ((chi_squared + PRIOR_FREEDOM) / (freedom + PRIOR_FREEDOM)).max(1.0)
}

/// Rates whose misses are split into those of each density's mean, and those of its replicates about that mean.
struct Replicates {
    rows: f64,
    /// Sums of squares.
    of_means: f64,
    of_all: f64,
    /// The degrees of freedom of the means.
    freedom: f64,
}

impl Replicates {
    /// `None` unless the replicates of a density miss the curve together, as when each density had one tank.
    fn sharing_errors(curve: &Curve, sample: &Sample) -> Option<Self> {
        let mut by_density: BTreeMap<u64, Vec<f64>> = BTreeMap::new();
        let rows = sample.rows.iter().zip(&sample.logarithms);
        for ((row, logarithms), residual) in rows.zip(residuals(curve, sample)) {
            let weight = (0.5 * curve.widening * logarithms.relative_size).exp();
            by_density
                .entry(row.size.to_bits())
                .or_default()
                .push(weight * residual);
        }
        let misses = by_density.values();
        let of_all: f64 = misses.clone().flatten().map(|miss| miss * miss).sum();
        let of_means: f64 = misses
            .map(|alike| alike.len() as f64 * mean(alike).powi(2))
            .sum();
        let repeats = sample.rows.len() - by_density.len();
        let freedom = by_density.len().saturating_sub(PARAMETERS_OF_RATES).max(1) as f64;
        let is_shared = repeats >= FEWEST_REPEATS
            && of_means / freedom > SHARED_VARIANCE * (of_all - of_means) / repeats as f64;
        is_shared.then_some(Self {
            rows: sample.rows.len() as f64,
            of_means,
            of_all,
            freedom,
        })
    }

    fn worth(&self) -> f64 {
        ((self.of_all / self.rows) / (self.of_means / self.freedom)).min(1.0)
    }

    /// Twice the log-likelihood ratio of the densities' means alone, where that of the rows is twice the `lead`.
    fn ratio_of_means(&self, lead: f64) -> f64 {
        let gain = self.of_all * (2.0 * lead / self.rows).exp_m1();
        self.freedom * (gain / self.of_means).ln_1p()
    }
}
