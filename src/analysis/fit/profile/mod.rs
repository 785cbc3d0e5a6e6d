//! 95% intervals by profile likelihood: hold one parameter, fit the rest again, and see how much worse the fit is.
//!
//! The profile of a parameter θ is ℓₚ(θ), the greatest log-likelihood with θ held. The interval is where
//! ℓ(best) − ℓₚ(θ) is within a limit that each noise sets. The root of that fall is nearly linear in θ
//! (Bates and Watts 1988), so `walk.rs` finds each end in a few fits. `finding.rs` says what the ends show.

mod finding;
mod walk;

use super::{
    uncertainty::{Assessment, Doubt, Uncertainty},
    unknown::{Scale, Unknown, bounds_of},
};
use crate::maths::{Interval, statistics::critical_t};
use walk::{Walk, walk_out};

/// The first step from the best fit is t standard errors, as a coordinate. This stands in for a missing error,
const ASSUMED_ERROR: f64 = 0.02;
/// and any is kept between these.
const LEAST_ERROR: f64 = 1e-12;
const MOST_ERROR: f64 = 0.2;
/// The step of the central difference that turns a coordinate's standard error into its value's.
const NUDGE: f64 = 1e-6;

/// The best fit with some parameter held.
#[derive(Clone)]
pub struct Trial {
    pub at: Vec<f64>,
    /// The logarithm of each series' start, where those are fitted.
    pub starts: Vec<f64>,
    /// The root of how much worse it fits than the best, scaled to be 1 at the end of an interval.
    pub root_deviance: f64,
}

/// A finished fit that can be made again within narrower bounds.
pub trait Profile {
    fn unknowns(&self) -> &[Unknown];
    /// The places of the levels that can trade names, from the lowest.
    fn interchangeable(&self) -> Vec<usize>;
    /// The points that are left over once the parameters are fitted.
    fn freedom(&self) -> usize;
    fn best(&self) -> Trial;
    /// `from` is a fit within other bounds.
    async fn best_within(&self, bounds: &[Interval], from: Trial) -> Trial;

    /// Fits are slow enough that as few as possible should be made.
    fn is_slow(&self) -> bool {
        false
    }

    fn bounds(&self) -> Vec<Interval> {
        bounds_of(self.unknowns())
    }

    /// The places of the unknowns that are not fixed.
    fn free(&self) -> Vec<usize> {
        (0..self.unknowns().len())
            .filter(|&index| self.unknowns()[index].is_free())
            .collect()
    }
}

/// The coordinates at which an interval ends. `None` where the data do not close it.
#[derive(Clone, Copy, Default)]
struct Ends {
    low: Option<f64>,
    high: Option<f64>,
}

/// `covariance` has a column for each free unknown, where one could be found.
pub async fn assess_with(profile: &impl Profile, covariance: &[Option<Vec<f64>>]) -> Assessment {
    let free = profile.free();
    let best = profile.best();
    let freedom = profile.freedom();
    let mut assessment = Assessment::default();
    // Fits as good as the best in which a rate or a level has all but vanished.
    let mut vanished: Vec<Trial> = Vec::new();

    for (place, &index) in free.iter().enumerate() {
        let unknown = &profile.unknowns()[index];
        let error = standard_error(unknown, best.at[index], covariance, place);
        let mut ends = Ends::default();
        let mut doubt = Some(Doubt::NoPointsLeft);
        if freedom > 0 {
            let bounded_error = error
                .unwrap_or(ASSUMED_ERROR)
                .clamp(LEAST_ERROR, MOST_ERROR);
            let step = critical_t(freedom) * bounded_error;
            for (end, step) in [(&mut ends.low, -step), (&mut ends.high, step)] {
                let walk = longest_walk(profile, &best, &vanished, index, step).await;
                if walk.end.is_none() && step < 0.0 && unknown.scale == Scale::Log {
                    vanished.push(walk.furthest.clone());
                }
                *end = walk.end;
                assessment.extremes.push(walk.furthest.at);
            }
            doubt = finding::doubt(unknown.scale, ends, error);
        }
        let uncertainty = in_values(unknown, best.at[index], ends, error, doubt);
        assessment.uncertainties.push(uncertainty);
    }
    if let Some(caution) = finding::trade_off(profile.unknowns(), &free, covariance) {
        assessment.cautions.push(caution);
    }
    assessment
}

/// Of the coordinate `x`. A parameter on a bound is not at the foot of a bowl, so it has none.
fn standard_error(
    unknown: &Unknown,
    x: f64,
    covariance: &[Option<Vec<f64>>],
    place: usize,
) -> Option<f64> {
    let error = covariance[place].as_ref()?[place].sqrt();
    (error.is_finite() && !unknown.is_at_bound(x)).then_some(error)
}

/// A rate that can vanish frees its ratio, which a hurried fit from the best point can miss.
/// So a ratio is followed from each of the `vanished` fits too.
async fn longest_walk(
    profile: &impl Profile,
    best: &Trial,
    vanished: &[Trial],
    index: usize,
    step: f64,
) -> Walk {
    let mut longest = walk_out(profile, best, index, step).await;
    if !profile.is_slow() || profile.unknowns()[index].scale != Scale::Ratio {
        return longest;
    }
    for start in vanished {
        let Some(so_far) = longest.end else { break };
        let walk = walk_out(profile, start, index, step).await;
        if walk
            .end
            .is_none_or(|end| step.signum() * (end - so_far) > 0.0)
        {
            longest = walk;
        }
    }
    longest
}

/// Turns what is known of the coordinate `x` into the parameter's own units.
fn in_values(
    unknown: &Unknown,
    x: f64,
    mut ends: Ends,
    error: Option<f64>,
    doubt: Option<Doubt>,
) -> Uncertainty {
    // A bound that belongs to the parameter's meaning closes an interval that the data leave open.
    if matches!(unknown.scale, Scale::Ratio | Scale::NonNegative(_)) {
        ends.low = ends.low.or(Some(0.0));
    }
    if unknown.scale == Scale::Ratio {
        ends.high = ends.high.or(Some(1.0));
    }
    let value = |x: f64| unknown.value(x);
    let slope = (value(x + NUDGE) - value(x - NUDGE)) / (2.0 * NUDGE);
    let standard_error = match doubt {
        None => error.map(|error| error * slope),
        Some(_) => None,
    };
    Uncertainty {
        name: unknown.name.clone(),
        standard_error,
        interval: [ends.low.map(value), ends.high.map(value)],
        doubt,
    }
}
