//! The inverse problem at every moment: the [`Schedule`] of births and deaths that follows a rate with time in it.

use super::{Timeline, forced::FROZEN_SHARES};
use crate::{
    maths::{
        Interval, bernstein::Bernstein, binomial, evenly, linear, max_abs, number::round,
        search::cosine_grid,
    },
    model::{
        HEXAGONAL, ModelError, ModelSpec, Rates, Split,
        capacity::USUAL_FULL,
        check_neighbours,
        per_capita::{PerCapita, as_polynomial},
        per_individual,
        schedule::{Cubic, Piece, Schedule, value_of},
    },
};

/// A piece is halved until its error in any rate, times its length, is under this many events for each agent.
const MOST_ERROR: f64 = 1e-8;
/// Thinning is quick where the rates vary by under this share of their size, or by under this many events.
const MOST_SPREAD_SHARE: f64 = 0.05;
const MOST_SPREAD: f64 = 1e-4;
const MOST_PIECES: usize = 12_000;
/// The lattice is enlarged by this factor, at most so many times, until the population cannot outgrow it.
const ENLARGEMENT: f64 = 1.02;
const MOST_ENLARGEMENTS: usize = 150;
/// Growth on a full lattice that is under this share of the largest rate is rounding.
const ROUNDING: f64 = 1e-9;

/// A model with time in it, solved for the rates of individuals.
pub struct Scheduled {
    pub schedule: Schedule,
    /// The count that fills the lattice, for a model in counts.
    pub full: Option<f64>,
}

struct Scheduler<'a> {
    timeline: &'a Timeline<'a>,
    model: &'a ModelSpec,
    split: Split,
    /// The value of the formula's variable on a full lattice.
    scale: f64,
}

impl Timeline<'_> {
    /// Up to the end, or for ever if the rates are periodic. A formula in counts gets room for `starting_count`.
    pub fn individuals(
        &self,
        model: &ModelSpec,
        split: Split,
        starting_count: f64,
    ) -> Result<Scheduled, ModelError> {
        check_neighbours(model.neighbours)?;
        let forced = self.forced;
        let one_period = forced
            .period
            .map(|period| forced.timeline(period))
            .transpose()?;
        let timeline = one_period.as_ref().unwrap_or(self);
        if timeline.changes_when_empty {
            return Err(ModelError::ChangesWhenEmpty(forced.letter().into()));
        }
        if !timeline.is_proportional {
            return Err(ModelError::UnboundedWhenRare(forced.letter().into()));
        }
        let full = match forced.is_in_counts() {
            true => Some(timeline.full_count(starting_count)?),
            false => None,
        };
        let scheduler = Scheduler {
            timeline,
            model,
            split,
            scale: full.unwrap_or(1.0),
        };
        Ok(Scheduled {
            schedule: Schedule {
                max_error: scheduler.max_error()?,
                pieces: scheduler.pieces()?,
                repeats: forced.period.is_some(),
            },
            full,
        })
    }

    /// A count at which the population never grows, and which is no less than its capacity or its start.
    fn full_count(&self, starting_count: f64) -> Result<f64, ModelError> {
        let forced = self.forced;
        let needed = forced.landmark.unwrap_or(0.0).max(starting_count);
        let least = if needed > 0.0 { needed } else { USUAL_FULL };
        let never_grows = |&full: &f64| {
            let mut spans = self
                .cuts
                .windows(2)
                .map(|span| Interval::new(span[0], span[1]));
            spans.all(|span| forced.bounds(full, span).high <= 0.0)
        };
        std::iter::successors(Some(least), |full| Some(round(ENLARGEMENT * full, 3)))
            .take(MOST_ENLARGEMENTS)
            .find(never_grows)
            .ok_or(ModelError::NoCapacity(least))
    }
}

impl Scheduler<'_> {
    /// It also refuses a formula that has a pole, or none that individuals could follow when they are rare.
    fn max_error(&self) -> Result<f64, ModelError> {
        const DENSITIES: usize = 101;
        let forced = self.timeline.forced;
        let mut max_error: f64 = 0.0;
        for time in FROZEN_SHARES.map(|share| share * self.timeline.end()) {
            let stated = PerCapita::new(forced.formula.clone(), forced.values_at(time), self.scale);
            let stated = stated.map_err(|error| match error {
                ModelError::NotFinite { variable, at: 0.0 } => {
                    ModelError::UnboundedWhenRare(variable)
                }
                other => other,
            })?;
            if self.exact_growth(time)?.is_none() {
                let achieved = self.growth(time)?;
                let errors = evenly(0.0, 1.0, DENSITIES).map(|at| stated.at(at) - achieved.at(at));
                max_error = max_error.max(max_abs(errors));
            }
        }
        Ok(max_error)
    }

    /// `None` unless growth per individual is a polynomial that these neighbours can give.
    fn exact_growth(&self, time: f64) -> Result<Option<Bernstein>, ModelError> {
        let forced = self.timeline.forced;
        let polynomial = as_polynomial(&forced.formula, &forced.values_at(time), self.scale)?;
        Ok(polynomial.filter(|exact| exact.degree() <= self.model.neighbours))
    }

    /// The polynomial through the formula's values at Chebyshev's points. It is nearly the best, it changes smoothly
    /// with time, and it takes a thousandth of the work.
    fn interpolated_growth(&self, time: f64) -> Option<Bernstein> {
        /// A whole rate gives no rate per individual at zero itself.
        const RARE: f64 = 1e-12;
        let forced = self.timeline.forced;
        let values = forced.values_at(time);
        let degree = self.model.neighbours.min(HEXAGONAL);
        let mut rows = Vec::new();
        for density in cosine_grid(degree + 1) {
            let basis = |k: usize| {
                binomial(degree, k)
                    * density.powi(k as i32)
                    * (1.0 - density).powi((degree - k) as i32)
            };
            let rate = per_individual(&forced.formula, &values, density.max(RARE) * self.scale);
            rows.push((0..=degree).map(basis).chain([rate]).collect());
        }
        linear::solve(rows).map(Bernstein::new)
    }

    /// Growth per individual at `time`, with a coefficient for each number of neighbours.
    fn growth(&self, time: f64) -> Result<Bernstein, ModelError> {
        let neighbours = self.model.neighbours;
        let growth = self
            .exact_growth(time)?
            .or_else(|| self.interpolated_growth(time));
        let growth = growth.ok_or(ModelError::NotFiniteAtTime(time))?;
        let mut net = growth.elevated(neighbours).coefficients().to_vec();
        if net[neighbours] > ROUNDING * max_abs(net.iter().copied()) {
            return Err(ModelError::GrowsWhenFull(net[neighbours]));
        }
        net[neighbours] = net[neighbours].min(0.0);
        Ok(Bernstein::new(net))
    }

    fn rates(&self, time: f64) -> Result<Rates, ModelError> {
        let rates = self.split.rates_for(&self.growth(time)?)?;
        rates.with_turnover(self.model.turnover)
    }

    fn pieces(&self) -> Result<Vec<Piece>, ModelError> {
        let mut pieces = Vec::new();
        let mut from = 0.0;
        // The ends of the pieces that are still to be made, nearest last.
        let mut ahead: Vec<f64> = self.timeline.cuts[1..].iter().rev().copied().collect();
        while let Some(&to) = ahead.last() {
            if pieces.len() == MOST_PIECES {
                return Err(ModelError::TooManyChangesForLattice(from));
            }
            let (piece, error) = self.piece(Interval::new(from, to))?;
            let spread = piece.spread();
            let is_even = spread <= MOST_SPREAD_SHARE * piece.highest().top_turnover()
                || spread * (to - from) <= MOST_SPREAD;
            let middle = 0.5 * (from + to);
            if (is_even && error * (to - from) <= MOST_ERROR) || middle <= from || middle >= to {
                pieces.push(piece);
                from = to;
                ahead.pop();
            } else {
                ahead.push(middle);
            }
        }
        Ok(pieces)
    }

    /// The cubics through the rates at four even times, and their largest error midway between those.
    fn piece(&self, during: Interval) -> Result<(Piece, f64), ModelError> {
        const SAMPLES: usize = 7;
        let times = evenly(during.low, during.high, SAMPLES);
        let samples: Vec<Rates> = times
            .map(|time| self.rates(time))
            .collect::<Result<_, _>>()?;
        let mut error: f64 = 0.0;
        let mut fit = |rates_in: fn(&Rates) -> &[f64]| -> Vec<Cubic> {
            let mut cubics = Vec::new();
            for occupied in 0..=self.model.neighbours {
                let at = |sample: usize| rates_in(&samples[sample])[occupied];
                let cubic = through([at(0), at(2), at(4), at(6)]);
                for sample in [1, 3, 5] {
                    error = error.max((value_of(&cubic, sample as f64 / 6.0) - at(sample)).abs());
                }
                cubics.push(cubic);
            }
            cubics
        };
        let birth = fit(Rates::birth);
        let death = fit(Rates::death);
        Ok((
            Piece {
                during,
                birth,
                death,
            },
            error,
        ))
    }
}

/// The Bézier curve with these values at even times, but for any control value that would be negative.
fn through([first, second, third, last]: [f64; 4]) -> Cubic {
    // In differences, so that a constant rate gives four equal values exactly.
    let inner = |end: f64, near: f64, far: f64, other_end: f64| {
        let pull = 18.0 * (near - end) - 9.0 * (far - end) + 2.0 * (other_end - end);
        (end + pull / 6.0).max(0.0)
    };
    [
        first,
        inner(first, second, third, last),
        inner(last, third, second, first),
        last,
    ]
}
