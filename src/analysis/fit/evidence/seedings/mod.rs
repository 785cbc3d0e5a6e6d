//! The test between series that were started at several densities: does early growth rise with the start?
//!
//! Each series has a rate of its own besides the effect of density, so there are only as many independent values as
//! series, however often each was read. The rates are regressed on the logarithm of the start, with a variance between
//! series (Paule and Mandel 1982) added to each one's own, and the slope is judged by Student's t (Knapp and
//! Hartung 2003).

mod early;

use super::level::Level;
use crate::{
    analysis::fit::circumstances::{Circumstances, Source},
    data::Series,
    maths::{
        Interval, evenly,
        order::Order,
        regression::Line,
        search::bisect,
        statistics::{chance_above_t, critical_t, mean},
    },
};
use early::{EarlyGrowth, early_growth};
use serde::{Deserialize, Serialize};

const FEWEST_SERIES: usize = 4;
/// The starts must span this factor, and the second factor without the highest or without the lowest.
const WIDE_ENOUGH: f64 = 3.0;
const WIDE_WITHOUT_ONE: f64 = 1.8;
/// Crowding may slow the densest series, so the rise is also looked for in these lower shares of them. Each look
/// spends the share of the chance of a false claim that is beside it.
const LOOKS: [(f64, f64); 3] = [(1.0, 0.7), (0.75, 0.15), (0.55, 0.15)];
/// The one-sided p-values for strong evidence, for some, and for a hint.
const STRONG: f64 = 0.001;
const SOME: f64 = 0.0125;
const HINT: f64 = 0.1;
/// The worst of all backgrounds is a harsh test, so there the p-value need only be below this.
const SOME_OVER_A_BACKGROUND: f64 = 0.04;
/// A threshold needs a decline at one end and growth at the other, each with a one-sided p-value below this.
const SURE_SIGN: f64 = 0.05;
/// Backgrounds are tried at this many levels, up to this share of the lowest amount, or the third if blanks have been
/// subtracted.
const BACKGROUNDS: usize = 20;
const HIGHEST_BACKGROUND: f64 = 0.95;
const LEFT_BY_BLANKS: f64 = 0.25;
/// The variance between series is at least this share of their own, so that no one series has all the weight.
const LEAST_SPREAD: f64 = 0.25;
/// The points of the line that is drawn.
const LINE_POINTS: usize = 25;

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Seedings {
    /// From the lowest start to the highest.
    pub growth: Vec<EarlyGrowth>,
    /// The time from each start that early growth is taken over.
    pub duration: f64,
    /// The line through the series that the rise was judged on, with its 95% band.
    pub line: Vec<LinePoint>,
    /// The chance of so steep a rise by luck, and the largest such chance over any background that there could be.
    pub p_value: f64,
    pub p_value_over_background: f64,
    /// The start at which the line crosses zero, if it is surely below zero at one end and above at the other.
    pub threshold: Option<f64>,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct LinePoint {
    pub start: f64,
    pub rate: f64,
    pub band: Interval,
}

/// The line through some of the series, and the p-value of its slope.
struct Rise {
    line: Line,
    series: usize,
    p_value: f64,
}

impl Seedings {
    /// `None` unless there are enough series, from different enough starts.
    pub fn of(series: &[Series], source: Source, circumstances: &Circumstances) -> Option<Self> {
        if series.len() < FEWEST_SERIES {
            return None;
        }
        let (mut growth, duration) = early_growth(series);
        growth.order_by(|one, other| one.start.total_cmp(&other.start));
        let rise = Rise::best_of(&growth)?;

        let lowest = growth
            .iter()
            .map(|one| one.start.min(one.end))
            .fold(f64::INFINITY, f64::min);
        let highest_background = match source {
            Source::Readings if circumstances.is_blank_subtracted => LEFT_BY_BLANKS * lowest,
            Source::Readings => HIGHEST_BACKGROUND * lowest,
            Source::Census | Source::Counts => 0.0,
        };
        let mut p_value_over_background = rise.p_value;
        for background in evenly(0.0, highest_background, BACKGROUNDS).filter(|&level| level > 0.0)
        {
            let living: Vec<EarlyGrowth> = growth
                .iter()
                .map(|one| over_background(one, background))
                .collect();
            p_value_over_background = p_value_over_background.max(Rise::best_of(&living)?.p_value);
        }

        let starts = Interval::new(growth[0].start, growth[rise.series - 1].start);
        let line: Vec<LinePoint> = evenly(starts.low.ln(), starts.high.ln(), LINE_POINTS)
            .map(|log| rise.at(log))
            .collect();
        let has_both_sides = rise.chance_of_growth_at(starts.low) < SURE_SIGN
            && rise.chance_of_growth_at(starts.high) > 1.0 - SURE_SIGN;
        let crossing = rise.line.mean_x - rise.line.mean_y / rise.line.slope;
        Some(Self {
            threshold: has_both_sides.then(|| crossing.exp()),
            p_value: rise.p_value,
            p_value_over_background,
            growth,
            duration,
            line,
        })
    }

    pub(super) fn level(&self) -> Level {
        if self.p_value_over_background <= STRONG {
            Level::Strong
        } else if self.p_value <= SOME && self.p_value_over_background <= SOME_OVER_A_BACKGROUND {
            Level::Some
        } else {
            Level::Unclear
        }
    }

    /// Only a background stands in the way of a claim.
    pub(super) fn could_be_a_background(&self) -> bool {
        self.p_value <= SOME && !self.level().is_claim()
    }

    pub(super) fn hint_at_a_rise(&self) -> bool {
        self.p_value <= HINT
    }
}

/// What the culture did, if `background` of each reading is not alive. A decline would be steeper still, which is
/// left out, so that it counts for no more than was seen. The start stays, since only its order matters.
fn over_background(one: &EarlyGrowth, background: f64) -> EarlyGrowth {
    if one.rate <= 0.0 || one.end <= one.start {
        return one.clone();
    }
    let stretch =
        ((one.end - background) / (one.start - background)).ln() / (one.end / one.start).ln();
    EarlyGrowth {
        rate: one.rate * stretch,
        error: one.error * stretch,
        ..one.clone()
    }
}

impl Rise {
    /// Of the [`LOOKS`] at `growth`, which is in order of start.
    fn best_of(growth: &[EarlyGrowth]) -> Option<Self> {
        let mut looks = Vec::new();
        for (share, spent) in LOOKS {
            let lower = &growth[..(share * growth.len() as f64).round() as usize];
            if are_spread(lower) {
                looks.push((lower, spent));
            }
        }
        let all_spent: f64 = looks.iter().map(|(_, spent)| spent).sum();
        let rise = |(lower, spent): (&[EarlyGrowth], f64)| {
            let line = line_through(lower);
            let chance = chance_above_t(line.slope / line.slope_error(), line.freedom);
            Self {
                line,
                series: lower.len(),
                p_value: (chance * all_spent / spent).min(1.0),
            }
        };
        looks
            .into_iter()
            .map(rise)
            .filter(|rise| rise.line.slope_error() > 0.0)
            .min_by(|one, other| one.p_value.total_cmp(&other.p_value))
    }

    /// The p-value of a decline there.
    fn chance_of_growth_at(&self, start: f64) -> f64 {
        chance_above_t(
            -self.line.at(start.ln()) / self.line.error_at(start.ln()),
            self.line.freedom,
        )
    }

    fn at(&self, log_start: f64) -> LinePoint {
        let rate = self.line.at(log_start);
        let reach = critical_t(self.line.freedom) * self.line.error_at(log_start);
        LinePoint {
            start: log_start.exp(),
            rate,
            band: Interval::new(rate - reach, rate + reach),
        }
    }
}

fn are_spread(growth: &[EarlyGrowth]) -> bool {
    let [lowest, second, .., next_to_highest, highest] = growth else {
        return false;
    };
    highest.start >= WIDE_ENOUGH * lowest.start
        && highest.start >= WIDE_WITHOUT_ONE * second.start
        && next_to_highest.start >= WIDE_WITHOUT_ONE * lowest.start
}

/// The variance between series is that at which the weighted squares of the residuals are as large as chance makes them.
fn line_through(growth: &[EarlyGrowth]) -> Line {
    let logs: Vec<f64> = growth.iter().map(|one| one.start.ln()).collect();
    let rates: Vec<f64> = growth.iter().map(|one| one.rate).collect();
    let own_variances: Vec<f64> = growth.iter().map(|one| one.error.powi(2)).collect();
    let line_with = |between: f64| {
        let weights: Vec<f64> = own_variances
            .iter()
            .map(|own| (own + between).recip())
            .collect();
        Line::weighted(&logs, &rates, &weights)
    };
    let excess = |between: f64| line_with(between).variance() - 1.0;
    let most = Line::through(&logs, &rates).variance();
    let least = (LEAST_SPREAD * mean(&own_variances)).max(f64::EPSILON * most);
    if excess(least) > 0.0 {
        line_with(bisect(excess, least, most))
    } else {
        line_with(least)
    }
}
