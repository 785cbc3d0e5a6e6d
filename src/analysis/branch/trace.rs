//! The branches of equilibria, f(C; p) = 0, as the parameter p runs through its range, and the folds where two meet.
//!
//! Every equilibrium is found afresh at each value of p. Neighbouring values with the same pattern of stable and
//! unstable equilibria are joined into branches, and each change of pattern is placed by bisection.

use super::{
    Point,
    bifurcations::{self, Bifurcation},
    family::Family,
    sample::Sample,
};
use crate::{
    maths::{evenly, max_abs},
    model::Stability,
};
use serde::{Deserialize, Serialize};

/// The even grid that bisection starts from.
const GRID_SAMPLES: usize = 121;
/// For a rough trace, and for periodic solutions, which take far longer to find than equilibria.
const FEW_SAMPLES: usize = 41;
/// One for each threshold from 0 to 5.
const DISCRETE_SAMPLES: usize = 6;
/// A change of regime is placed to this share of the range.
const BISECTION_TOLERANCE: f64 = 1e-8;
const ROUGH_TOLERANCE: f64 = 3e-7;
/// Bounds the work for a model whose regime changes without end.
const MOST_SAMPLES: usize = 2000;
/// A regime must hold over more than this share of the range to be a side of a fold.
/// One that holds at a single value, such as the double root itself, is not.
const NARROWEST_REGIME: f64 = 1e-4;
/// Two equilibria whose densities are closer than this, where the regime changes, are taken to meet.
const MEETING_GAP: f64 = 5e-3;
/// Ends a line.
const BREAK: Point = (f64::NAN, f64::NAN);

/// Points are a parameter value and an amount in the model's units. One that is not finite breaks a line.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Branches {
    pub stable: Vec<Point>,
    pub unstable: Vec<Point>,
    /// Where two equilibria meet and vanish: the saddle-node bifurcations.
    pub folds: Vec<Point>,
    /// The largest amount that any of the models has room for.
    pub top: f64,
}

/// Samples a family from left to right, halving every gap across which the regime changes.
/// The halving also crowds samples round each fold, where branches turn fastest.
pub struct Tracer {
    family: Family,
    tolerance: f64,
    done: Vec<Sample>,
    /// Samples to the right of those done, nearest last.
    ahead: Vec<Sample>,
    /// The shares of the even grid that are still to be sampled.
    grid: std::vec::IntoIter<f64>,
}

impl Tracer {
    pub fn new(family: Family) -> Self {
        let count = if family.is_discrete() {
            DISCRETE_SAMPLES
        } else if family.is_seasonal() {
            FEW_SAMPLES
        } else {
            GRID_SAMPLES
        };
        Self::with(family, count, BISECTION_TOLERANCE)
    }

    /// In under half the time, for lines and marks that only go over another picture.
    pub fn rough(family: Family) -> Self {
        Self::with(family, FEW_SAMPLES, ROUGH_TOLERANCE)
    }

    fn with(family: Family, count: usize, tolerance: f64) -> Self {
        let grid: Vec<f64> = evenly(0.0, 1.0, count).collect();
        Self {
            family,
            tolerance,
            done: Vec::new(),
            ahead: Vec::new(),
            grid: grid.into_iter(),
        }
    }

    /// Takes one sample, or gives the branches when none is left to take.
    pub fn step(&mut self) -> Option<Branches> {
        if let Some(middle) = self.middle_of_change() {
            self.ahead.push(Sample::of(&self.family, middle));
        } else if let Some(nearest) = self.ahead.pop() {
            self.done.push(nearest);
        } else if let Some(share) = self.grid.next() {
            self.ahead.push(Sample::of(&self.family, share));
        } else {
            return Some(self.branches());
        }
        None
    }

    /// Once the branches have been given.
    pub fn bifurcations(&self) -> Vec<Bifurcation> {
        bifurcations::among(&self.family, &self.done)
    }

    /// The middle of the next gap, if the regime changes across it and it is still worth halving.
    fn middle_of_change(&self) -> Option<f64> {
        let left = self.done.last()?;
        let right = self.ahead.last()?;
        let can_halve = !self.family.is_discrete() && self.done.len() < MOST_SAMPLES;
        let is_wide = right.share - left.share > self.tolerance;
        if can_halve && is_wide && !left.has_regime_of(right) {
            Some(0.5 * (left.share + right.share))
        } else {
            None
        }
    }

    fn branches(&self) -> Branches {
        let mut branches = Branches {
            top: self.top(),
            ..Branches::default()
        };
        // Each regime is a row of neighbouring samples, all with the same pattern of equilibria.
        let regimes: Vec<&[Sample]> = self.done.chunk_by(Sample::has_regime_of).collect();
        for &samples in &regimes {
            for (index, stability) in samples[0].stabilities().enumerate() {
                let line = if stability == Stability::Stable {
                    &mut branches.stable
                } else {
                    &mut branches.unstable
                };
                for sample in samples {
                    line.push(self.point(sample, sample.equilibria[index].c));
                }
                line.push(BREAK);
            }
        }
        if !self.family.is_discrete() {
            branches.folds = self.folds(regimes);
        }
        branches
    }

    fn top(&self) -> f64 {
        // A model with no level above zero has an arbitrary scale, so it counts only if all are like it.
        let is_any_positive = self.done.iter().any(Sample::has_positive_equilibrium);
        let counted = self
            .done
            .iter()
            .filter(|sample| sample.has_positive_equilibrium() || !is_any_positive);
        max_abs(counted.map(|sample| sample.scale))
    }

    fn folds(&self, mut regimes: Vec<&[Sample]>) -> Vec<Point> {
        regimes.retain(|samples| {
            samples[samples.len() - 1].share - samples[0].share > NARROWEST_REGIME
        });
        regimes
            .windows(2)
            .filter_map(|pair| self.fold_between(pair[0].last()?, pair[1].first()?))
            .collect()
    }

    /// There is a fold if one side has two more equilibria than the other, and two of them all but meet.
    fn fold_between(&self, left: &Sample, right: &Sample) -> Option<Point> {
        let is_left_fewer = left.equilibria.len() <= right.equilibria.len();
        let fewer = if is_left_fewer { left } else { right };
        let more = if is_left_fewer { right } else { left };
        if !fewer.is_valid() || more.equilibria.len() != fewer.equilibria.len() + 2 {
            return None;
        }
        for pair in more.equilibria.windows(2) {
            let lower = pair[0].c;
            let upper = pair[1].c;
            if lower > 0.0 && upper - lower < MEETING_GAP {
                return Some(self.point(more, 0.5 * (lower + upper)));
            }
        }
        None
    }

    fn point(&self, sample: &Sample, density: f64) -> Point {
        (self.family.value(sample.share), density * sample.scale)
    }
}
