//! A typed equation in its own units, with no lattice behind it. It may harvest, immigrate or grow without limit.
//!
//! An amount may be of any size, so equilibria and poles are searched for in its logarithm.

mod poles;
mod solution;

use super::{
    AlleeEffect, ModelError, Portrait, Stability,
    equilibria::stabilities,
    per_individual,
    roots::{Limit, MOST_ROOTS, RootSearch, TYPED_DIGITS},
    trend::{Stretch, Trend, stretches},
};
use crate::maths::{
    evenly,
    formula::{Formula, Sign, TINY},
    number::round,
};
use serde::{Deserialize, Serialize};

/// The close search runs from e^−21 to e^36, which is from about 10^−9 to 10^15.
const LEAST_LOG: f64 = -21.0;
const GREATEST_LOG: f64 = 36.0;
const GRID_POINTS: usize = 2300;
/// The trend above the last equilibrium is read at this multiple of it.
pub(super) const JUST_ABOVE: f64 = 1.001;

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

    /// What becomes of every start, as far as the search for equilibria went.
    pub fn stretches(&self) -> Vec<Stretch> {
        stretches(
            &self.positive_equilibria(),
            &self.trends(),
            self.has_fixed_loss(),
        )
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
