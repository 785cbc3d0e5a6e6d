//! The test for an Allee effect: the best curve that has one, against the best of all the others.
//!
//! Twice the log-likelihood ratio is discounted for whatever makes the rows worth less than their number, and must
//! then pass the same margins as for a time series.

use super::{
    curve::{Curve, Link},
    discount::{Discount, small_sample_factor},
    model::Model,
    sample::Sample,
    search::{Fitted, fit},
};
use crate::{analysis::fit::Level, data::study::StudyKind};

/// A ceiling is kept if it adds this much to twice the log-likelihood.
const GAIN_FROM_A_CEILING: f64 = 6.0;
/// A ceiling is looked for after the data are seen, and lets a steep curve follow one poor batch. So a curve with one
/// gives up this much log-likelihood.
const PRICE_OF_A_CEILING: f64 = 1.0;
/// A shape under 1 is put on show if it adds this much.
const GAIN_FROM_A_SHAPE: f64 = 4.0;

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
        if leader.model.has_ceiling() {
            rival += PRICE_OF_A_CEILING;
        }
        let lead = (leader.log_likelihood - rival).max(0.0);
        let discount = Discount::of(&leader.curve, sample, lead);
        let ratio = 2.0 * lead * discount.worth * small_sample_factor(sample, &fits[plain].curve);
        Self {
            ratio: discount
                .highest_ratio
                .map_or(ratio, |highest| ratio.min(highest)),
            is_effect_seen: has_effect(leader),
            discount: discount.worth,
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
