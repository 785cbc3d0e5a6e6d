//! The test for an Allee effect: the best curve that has one, against the best of all the others.
//!
//! Twice the log-likelihood ratio is discounted for whatever makes the rows worth less than their number, and must
//! then pass the same margins as for a time series.

use super::{
    curve::{Curve, Link},
    likelihood::{residuals, scatter},
    model::Model,
    sample::Sample,
    search::{Fitted, fit},
};
use crate::{
    analysis::fit::Level,
    data::study::{Observation, StudyKind},
    maths::statistics::{autocorrelation, mean},
};

/// A ceiling is kept if it adds this much to twice the log-likelihood.
const GAIN_FROM_A_CEILING: f64 = 6.0;
/// A ceiling is looked for after the data are seen, and lets a steep curve follow one poor batch. So a curve with one
/// gives up this much log-likelihood.
const PRICE_OF_A_CEILING: f64 = 1.0;
/// A shape under 1 is put on show if it adds this much.
const GAIN_FROM_A_SHAPE: f64 = 4.0;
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

pub struct Test {
    /// Each model that is reported.
    pub fits: Vec<Fitted>,
    /// Twice the log-likelihood ratio, after its corrections.
    pub ratio: f64,
    /// What a row is worth, as a share of an independent one.
    pub discount: f64,
    /// Places in `fits`: the best that can have an effect, and the best that has none.
    flexible: usize,
    plain: usize,
    is_effect_seen: bool,
}

impl Test {
    pub async fn of(sample: &Sample) -> Self {
        let mut test = Self::of_rows(sample).await;
        // Years with no recruits cannot be fitted. A claim must not come of leaving them out.
        if let Some(filled) = sample.with_zeros_filled() {
            test.ratio = test.ratio.min(Self::of_rows(&filled).await.ratio);
        }
        test
    }

    async fn of_rows(sample: &Sample) -> Self {
        let fits = fit_all(sample).await;
        let has_effect = |fit: &Fitted| fit.curve.has_effect(sample.range.low);
        let flexible = best(&fits, |fit| fit.model.can_have_effect());
        let plain = best(&fits, |fit| !fit.model.can_have_effect());
        let mut rival = fits[best(&fits, |fit| !has_effect(fit))].log_likelihood;
        let leader = &fits[flexible];
        if leader.model == Model::Rises {
            // A hump may lead only by fitting the fall better. The same fall with no rise before it shows that.
            let flat_topped = fit(Model::FlatTopped, sample, &[leader.curve]).await;
            rival = rival.max(flat_topped.log_likelihood);
        }
        let discount = discount(&leader.curve, sample);
        if leader.model.has_ceiling() {
            rival += PRICE_OF_A_CEILING;
        }
        let lead = (leader.log_likelihood - rival).max(0.0);
        Self {
            ratio: 2.0 * lead * discount * small_sample_factor(sample, &fits[plain].curve),
            is_effect_seen: has_effect(leader),
            discount,
            flexible,
            plain,
            fits,
        }
    }

    pub fn level(&self) -> Level {
        Level::of(self.ratio)
    }

    /// Each individual does plainly worse with size than any curve with a shape of 1 has it.
    pub fn is_shape_below_one(&self) -> bool {
        let flexible = &self.fits[self.flexible];
        let gain = 2.0 * (flexible.log_likelihood - self.fits[self.plain].log_likelihood);
        flexible.model.has_shape()
            && !self.is_effect_seen
            && gain * self.discount >= GAIN_FROM_A_SHAPE
    }

    /// The best with no Allee effect, unless the test finds one. Founders always have the curve with a shape, since
    /// the number to release must allow for its uncertainty.
    pub fn supported(&self) -> &Fitted {
        let flexible = &self.fits[self.flexible];
        if self.level().is_claim()
            || self.is_shape_below_one()
            || flexible.curve.link == Link::Hazard
        {
            flexible
        } else {
            &self.fits[self.plain]
        }
    }

    /// The curve to draw beside a `model` that can have an effect.
    pub fn to_compare_with(&self, model: Model) -> Option<&Curve> {
        model
            .can_have_effect()
            .then_some(&self.fits[self.plain].curve)
    }
}

async fn fit_all(sample: &Sample) -> Vec<Fitted> {
    let mut fits: Vec<Fitted> = Vec::new();
    for &model in Model::of(sample.kind) {
        let extended = fits
            .last()
            .filter(|_| model.has_shape())
            .map(|fit| fit.curve);
        fits.push(fit(model, sample, extended.as_slice()).await);
    }
    if sample.kind == StudyKind::Founders {
        let independent = fit(Model::IndependentCeiling, sample, &[]).await;
        let weibull = fit(Model::WeibullCeiling, sample, &[independent.curve]).await;
        if 2.0 * (weibull.log_likelihood - fits[1].log_likelihood) >= GAIN_FROM_A_CEILING {
            fits.extend([independent, weibull]);
        }
    }
    fits
}

/// The place of the likeliest fit that is counted, or the first of those that tie. Every kind has one of each sort.
fn best(fits: &[Fitted], is_counted: impl Fn(&Fitted) -> bool) -> usize {
    const TIE: f64 = 1e-4;
    let mut best = 0;
    let mut highest = f64::NEG_INFINITY;
    for (place, fit) in fits.iter().enumerate() {
        if is_counted(fit) && fit.log_likelihood > highest + TIE {
            best = place;
            highest = fit.log_likelihood;
        }
    }
    best
}

/// In a small study the ratio is too large by chance (Bartlett 1937). A variance that is estimated from n rows is too
/// small by the share of them that the parameters use up. For successes, what counts is Σ np(1 − p) under the `plain`
/// curve, since sizes at which all succeed or all fail say nothing.
fn small_sample_factor(sample: &Sample, plain: &Curve) -> f64 {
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

fn discount(curve: &Curve, sample: &Sample) -> f64 {
    match sample.link {
        Link::Hazard | Link::LogOdds => dispersion(curve, sample).recip(),
        Link::Logarithm => streak_discount(curve, sample),
        Link::Scaled(_) => 1.0,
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
