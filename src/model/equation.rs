//! A typed equation in its own units, with no lattice behind it. It may harvest, immigrate or grow without limit.
//!
//! An amount may be of any size, so equilibria and poles are searched for in its logarithm.

use super::{
    AlleeEffect, ModelError, Portrait, Stability,
    equilibria::stabilities,
    per_individual,
    roots::{Limit, MOST_ROOTS, RootSearch, TYPED_DIGITS},
    trajectory::{MOST_STEPS, TOLERANCE},
    trend::{Trend, one_way},
};
use crate::maths::{
    evenly,
    formula::{Formula, Sign, TINY},
    number::round,
    ode,
    search::approaches_to_zero,
};
use serde::{Deserialize, Serialize};

/// The close search runs from e^−21 to e^36, which is from about 10^−9 to 10^15.
const LEAST_LOG: f64 = -21.0;
const GREATEST_LOG: f64 = 36.0;
const GRID_POINTS: usize = 2300;
/// A pole found below this, at the foot of the search, is at zero.
const LOG_OF_ZERO: f64 = -20.0;
/// The trend above the last equilibrium is read at this multiple of it.
pub(super) const JUST_ABOVE: f64 = 1.001;
/// A solution that grows past this has run away.
const RUNAWAY: f64 = 1e100;

/// An equilibrium, as an amount in the equation's own units.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct RestPoint {
    pub at: f64,
    pub stability: Stability,
}

#[derive(Clone, Debug)]
pub struct Equation {
    formula: Formula,
    /// One for each of the formula's letters.
    values: Vec<f64>,
    /// The rate of change of an empty population.
    when_empty: f64,
    pub equilibria: Vec<RestPoint>,
    /// An amount that frames what is of interest, if the equation has one: its last equilibrium, or else twice the
    /// amount at which growth first peaks.
    pub landmark: Option<f64>,
    /// `None` if the list of equilibria is whole.
    pub limit: Option<Limit>,
}

fn log_grid() -> Vec<f64> {
    evenly(LEAST_LOG, GREATEST_LOG, GRID_POINTS).collect()
}

impl Equation {
    pub fn new(formula: Formula, values: Vec<f64>) -> Result<Self, ModelError> {
        let mut equation = Self {
            formula,
            values,
            when_empty: 0.0,
            equilibria: Vec::new(),
            landmark: None,
            limit: None,
        };
        let log_grid = log_grid();
        equation.when_empty = equation.limit_at_zero();
        let search = RootSearch::above_zero(&equation.formula, &equation.values);
        let logs = search.roots(&log_grid);
        equation.limit = search.limit(&logs, &log_grid);
        let roots = equation.amounts_within_limit(&logs);
        equation.landmark = match roots.last() {
            Some(&last) => Some(last),
            None => equation.first_peak(&log_grid).map(|peak| 2.0 * peak),
        };
        equation.equilibria = equation.equilibria_from(roots);
        match equation.first_singularity(&log_grid) {
            Some(at) => Err(ModelError::NotFinite {
                variable: equation.formula.form.letter,
                at,
            }),
            None => Ok(equation),
        }
    }

    /// A rate that still shrinks tenfold between two tiny amounts is on its way to zero.
    fn limit_at_zero(&self) -> f64 {
        const RARE: f64 = 1e-20;
        const RAREST: f64 = 1e-40;
        let when_rarest = self.rate(RAREST);
        if when_rarest.abs() <= TINY.max(0.1 * self.rate(RARE).abs()) {
            0.0
        } else {
            when_rarest
        }
    }

    /// The amounts above zero at which growth stops, from their logarithms.
    fn amounts_within_limit(&self, logs: &[f64]) -> Vec<f64> {
        let highest = self
            .limit
            .map_or(f64::INFINITY, |limit| JUST_ABOVE * limit.amount());
        let amounts = logs
            .iter()
            .take(MOST_ROOTS)
            .map(|&log| self.as_typed(libm::exp(log)));
        amounts.filter(|&amount| amount <= highest).collect()
    }

    /// The equilibria below zero, which no population can reach, from the lowest up. Of endless ones, the nearest.
    pub fn negative_equilibria(&self) -> Vec<RestPoint> {
        let logs = RootSearch::below_zero(&self.formula, &self.values).roots(&log_grid());
        let nearest = logs.iter().take(MOST_ROOTS);
        let roots: Vec<f64> = nearest
            .rev()
            .map(|&log| self.as_typed(-libm::exp(log)))
            .collect();
        let trend_at = |amount: f64| Trend::of(self.written_rate(amount));
        let rest_point = |(index, &at): (usize, &f64)| {
            let previous = index.checked_sub(1).map(|previous| roots[previous]);
            let below = previous.map_or(JUST_ABOVE * at, |previous| 0.5 * (previous + at));
            let above = 0.5 * (at + roots.get(index + 1).unwrap_or(&0.0));
            let stability = Stability::between(trend_at(below), trend_at(above));
            RestPoint { at, stability }
        };
        roots.iter().enumerate().map(rest_point).collect()
    }

    /// The round number near `root`, if that is at least as good a root.
    fn as_typed(&self, root: f64) -> f64 {
        for digits in TYPED_DIGITS {
            let rounded = round(root, digits);
            let miss = self.written_rate(rounded).abs();
            if miss != TINY && miss <= self.written_rate(root).abs() {
                return rounded;
            }
        }
        root
    }

    /// The first amount at which the whole rate of change has a peak.
    fn first_peak(&self, log_grid: &[f64]) -> Option<f64> {
        /// A peak stands out by more than this share of its height.
        const ROUNDING: f64 = 1e-9;
        let rates: Vec<f64> = log_grid
            .iter()
            .map(|&log| self.rate(libm::exp(log)))
            .collect();
        let is_peak =
            |&i: &usize| rates[i] - rates[i - 1].max(rates[i + 1]) > ROUNDING * rates[i].abs();
        let peak = (1..log_grid.len() - 1).find(is_peak)?;
        Some(libm::exp(log_grid[peak]))
    }

    /// The `roots`, after zero if an empty population stays empty. Where nothing ever changes, none is listed.
    fn equilibria_from(&self, mut roots: Vec<f64>) -> Vec<RestPoint> {
        if self.when_empty == 0.0 && !self.is_zero_everywhere() {
            roots.insert(0, 0.0);
        }
        let stabilities = stabilities(&roots, |low, high| self.trend(low, high));
        roots
            .into_iter()
            .zip(stabilities)
            .map(|(at, stability)| RestPoint { at, stability })
            .collect()
    }

    /// As far as each power of e from −20 to 20 shows.
    fn is_zero_everywhere(&self) -> bool {
        evenly(-20.0, 20.0, 41).all(|log| self.rate(libm::exp(log)) == 0.0)
    }

    /// The trend from `low` to the next equilibrium `high`, or above `low` if there is no next.
    fn trend(&self, low: f64, high: Option<f64>) -> Trend {
        let amount = match high {
            Some(high) => 0.5 * (low + high),
            None if low > 0.0 => JUST_ABOVE * low,
            None => self
                .limit
                .map_or(1.0, |limit| (0.5 * limit.amount()).min(1.0)),
        };
        Trend::of(self.rate(amount))
    }

    /// The first amount above zero at which the rate has a pole or, short of the landmark, no value.
    fn first_singularity(&self, log_grid: &[f64]) -> Option<f64> {
        /// A formula may end at its last equilibrium, as a square root does. This is one step of the grid, and a bit.
        const MARGIN: f64 = 0.03;
        /// For the error's message.
        const DIGITS: usize = 6;

        // A grid can step over a pole, so the zeros of every divisor, base and logarithm are looked at closely.
        let mut faults = Vec::new();
        for hazard in self.formula.body.hazards() {
            let suspects =
                approaches_to_zero(|log| hazard.value(libm::exp(log), &self.values), log_grid);
            faults.extend(suspects.into_iter().filter(|&log| self.has_pole_at(log)));
        }
        let reach = libm::log(self.landmark.unwrap_or(1.0)) - MARGIN;
        let mut within_reach = log_grid.iter().take_while(|&&log| log < reach);
        if let Some(&log) = within_reach.find(|&&log| !self.rate(libm::exp(log)).is_finite()) {
            faults.push(log);
        }
        let first = faults.into_iter().reduce(f64::min)?;
        Some(if first < LOG_OF_ZERO {
            0.0
        } else {
            round(libm::exp(first), DIGITS)
        })
    }

    /// Whether, on either side, the rate is far larger right beside `log` than a little way off.
    fn has_pole_at(&self, log: f64) -> bool {
        const NEAREST: f64 = 1e-9;
        const NEAR: f64 = 1e-5;
        const FAR: f64 = 1e-3;
        const POLE_GROWTH: f64 = 30.0;
        [-1.0, 1.0].into_iter().any(|side: f64| {
            let size = |distance: f64| self.rate(libm::exp(log + side * distance)).abs();
            size(NEAREST) > POLE_GROWTH * size(NEAR).max(size(FAR))
        })
    }

    pub fn per_capita(&self, amount: f64) -> f64 {
        per_individual(&self.formula, &self.values, amount)
    }

    /// The whole rate of change. At zero it is the limit from above.
    pub fn rate(&self, amount: f64) -> f64 {
        if amount > 0.0 {
            self.written_rate(amount)
        } else {
            self.when_empty
        }
    }

    /// The whole rate of change as the formula reads, at any amount. However small it is, it keeps its sign.
    fn written_rate(&self, amount: f64) -> f64 {
        let body = &self.formula.body;
        let written = Sign::restored(body.value(amount, &self.values), || {
            body.sign(amount, &self.values)
        });
        if self.formula.form.is_total {
            written
        } else if written.abs() == TINY {
            written * amount.signum()
        } else {
            written * amount
        }
    }

    pub fn is_in_counts(&self) -> bool {
        self.formula.form.in_counts
    }

    /// Whether growth per individual has a limit as the population nears zero.
    pub fn is_bounded_when_rare(&self) -> bool {
        const RARE: f64 = 1e-12;
        const RAREST: f64 = 1e-14;
        /// The rates at those two amounts agree to within this share.
        const AGREEMENT: f64 = 1e-2;
        let when_rare = self.per_capita(RARE);
        (self.per_capita(RAREST) - when_rare).abs() <= AGREEMENT * when_rare.abs()
    }

    /// Whether large populations grow for ever.
    pub fn is_unbounded(&self) -> bool {
        self.trends().last() == Some(&Trend::Up)
    }

    /// Whether it loses individuals even when empty, as under a harvest of a set size.
    pub fn has_fixed_loss(&self) -> bool {
        self.when_empty < 0.0
    }

    /// Whether it has other equilibria than the `portrait` of its lattice, or a stretch with no growth beside one.
    pub(super) fn shows_more_than(&self, portrait: &Portrait) -> bool {
        let own = self
            .equilibria
            .iter()
            .map(|equilibrium| equilibrium.stability);
        let of_lattice = portrait
            .equilibria
            .iter()
            .map(|equilibrium| equilibrium.stability);
        let has_still_stretch =
            !self.equilibria.is_empty() && self.trends().contains(&Trend::Still);
        !own.eq(of_lattice) || has_still_stretch
    }

    /// The Allee effect below the capacity. With no capacity, it is looked for up to twice the landmark.
    pub fn effect(&self) -> AlleeEffect {
        /// How far to look when the equation has no scale of its own.
        const USUAL_TOP: f64 = 1e3;
        let trends = self.trends();
        if trends[0] == Trend::Down && trends.contains(&Trend::Up) {
            return AlleeEffect::Strong;
        }
        // Equilibria with no end have no capacity but the first.
        if let Some(Limit::TooMany(_)) = self.limit {
            return AlleeEffect::of(
                |amount| self.per_capita(amount),
                self.positive_equilibria()[0],
            );
        }
        let top = match (self.equilibria.last(), self.landmark) {
            (Some(last), _) if last.at > 0.0 && !self.is_unbounded() => last.at,
            (_, Some(landmark)) => 2.0 * landmark,
            (_, None) => USUAL_TOP,
        };
        AlleeEffect::of(|amount| self.per_capita(amount), top)
    }

    /// The amount N at each of `times`. It stops at zero, and is infinite once it has run away.
    ///
    /// It is solved for y = asinh(N/u), where u is a tiny unit, so that dy/dt = (dN/dt) / √(N² + u²).
    /// That is a logarithm for all but the smallest amounts, and yet can pass through zero, as a harvest does.
    pub fn solve(&self, start: f64, times: &[f64]) -> Result<Vec<f64>, ModelError> {
        /// The unit u, as a share of the start or the landmark, whichever is less.
        const UNIT_SHARE: f64 = 1e-7;
        /// Not much beyond this, sinh overflows.
        const GREATEST_Y: f64 = 690.0;
        /// Here the amount is well below zero, and the solution is held.
        const EMPTY_Y: f64 = -1.0;
        /// A solution that is held at [`RUNAWAY`] may read a little under it.
        const NEARLY: f64 = 0.99;

        let least_scale = match self.landmark {
            Some(landmark) if start > 0.0 => start.min(landmark),
            Some(landmark) => landmark,
            None if start > 0.0 => start,
            None => 1.0,
        };
        let unit = UNIT_SHARE * least_scale;
        let amount_at = |y: f64| unit * libm::sinh(y.min(GREATEST_Y));
        let rate = one_way(|amount| self.rate(amount), start);
        let slope = |y: f64| {
            let amount = amount_at(y);
            let is_over = amount > RUNAWAY || (y < EMPTY_Y && self.when_empty <= 0.0);
            if is_over {
                0.0
            } else {
                rate(amount.max(0.0)) / libm::hypot(amount, unit)
            }
        };
        let solution = ode::solve(
            slope,
            libm::asinh(start / unit),
            times,
            TOLERANCE,
            MOST_STEPS,
        );

        let mut amounts = Vec::with_capacity(times.len());
        for (y, &time) in solution.ok_or(ModelError::Unsolved)?.into_iter().zip(times) {
            let amount = amount_at(y);
            amounts.push(if time == 0.0 {
                start
            } else if amount > NEARLY * RUNAWAY {
                f64::INFINITY
            } else {
                amount.max(0.0)
            });
        }
        Ok(amounts)
    }

    /// The equilibria above zero.
    pub(super) fn positive_equilibria(&self) -> Vec<f64> {
        let levels = self.equilibria.iter().map(|equilibrium| equilibrium.at);
        levels.filter(|&level| level > 0.0).collect()
    }

    /// Below the first of [`Self::positive_equilibria`], and above each.
    pub(super) fn trends(&self) -> Vec<Trend> {
        let mut trends = Vec::new();
        let mut low = 0.0;
        for high in self.positive_equilibria() {
            trends.push(self.trend(low, Some(high)));
            low = high;
        }
        trends.push(self.trend(low, None));
        trends
    }
}
