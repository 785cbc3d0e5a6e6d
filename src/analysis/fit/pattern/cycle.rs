//! Lasting cycles. A population's own size cannot make one in continuous time: it takes a delay, a season or another
//! species. A random walk seems to have them, so each test here is set against the last value's pull on the next.

use super::swings::{averaged, logarithms, swings};
use crate::{
    data::Series,
    maths::{
        Interval,
        regression::{Line, Regression},
        statistics::{autocorrelation, chance_above_t, mean, median},
    },
};
use std::f64::consts::TAU;

const FEWEST_POINTS: usize = 12;
const MOST_POINTS: usize = 200;
/// A cycle has at least this many rises and falls, each of this share of the range of ln N.
const FEWEST_SWINGS: usize = 3;
const LARGE_SWING: f64 = 0.3;
/// The series holds at least this many periods. They are tried this far apart.
const FEWEST_PERIODS: f64 = 1.6;
const PERIODS_APART: f64 = 0.125;
/// The chance of so good a wave, or so strong a delay, in a series that has neither.
const BY_CHANCE: f64 = 0.003;
/// A wave has this share of the variance about the trend. A random walk is mostly a few slow waves, so one of fewer
/// periods than the second number must have the third share.
const LEAST_SHARE: f64 = 0.4;
const SLOW_WAVE: f64 = 4.0;
const SHARE_OF_SLOW_WAVE: f64 = 0.72;
/// Half a period on, values are correlated by less than this. A whole period on, it is by more than the second.
const OPPOSED: f64 = -0.35;
const ALIKE: f64 = 0.1;
/// Periods within this share of each other are of one cycle.
const SAME_CYCLE: f64 = 0.25;
/// Two series chase each other if the mean area that they sweep in a step is this many standard errors from zero.
const SURELY_TURNING: f64 = 4.0;

/// ln N, and the same less a straight line.
struct Course {
    t: Vec<f64>,
    detrended: Vec<f64>,
}

/// A sine wave with so many periods in the series.
struct Wave {
    periods: f64,
    /// Of the variance, which it explains by itself.
    share: f64,
    /// Of one that adds so much to the last value, by luck.
    chance: f64,
}

impl Wave {
    fn is_beyond_chance(&self) -> bool {
        self.chance < BY_CHANCE && (self.periods >= SLOW_WAVE || self.share >= SHARE_OF_SLOW_WAVE)
    }
}

pub(super) fn period(series: &Series) -> Option<f64> {
    let course = Course::with_swings(series)?;
    let wave = course.best_wave();
    let period_of_wave = wave.as_ref().map(|wave| course.span() / wave.periods);
    if wave.is_some_and(|wave| wave.is_beyond_chance()) {
        return period_of_wave;
    }
    // The wave's period is the finer, if it is of the same cycle.
    let rough = course.period_of_delay()?;
    Some(
        period_of_wave
            .filter(|fine| (fine / rough - 1.0).abs() < SAME_CYCLE)
            .unwrap_or(rough),
    )
}

/// Whether two series go round each other, as a predator follows its prey: each peaks while the other is changing.
pub fn chase_each_other(one: &Series, other: &Series) -> bool {
    if one.t != other.t {
        return false;
    }
    let (Some(one), Some(other)) = (Course::with_swings(one), Course::with_swings(other)) else {
        return false;
    };
    let steps = one.detrended.windows(2).zip(other.detrended.windows(2));
    let areas: Vec<f64> = steps.map(|(x, y)| x[0] * y[1] - x[1] * y[0]).collect();
    let area = mean(&areas);
    let squares: Vec<f64> = areas.iter().map(|one| (one - area).powi(2)).collect();
    area.abs() > SURELY_TURNING * (mean(&squares) / areas.len() as f64).sqrt()
}

impl Course {
    /// `None` unless the series goes well up and down, more than once.
    fn with_swings(series: &Series) -> Option<Self> {
        let Series { t, y, .. } = averaged(series, MOST_POINTS);
        let logs = logarithms(&y);
        let range = Interval::around(logs.iter().copied());
        if t.len() < FEWEST_POINTS
            || swings(&logs, LARGE_SWING * (range.high - range.low)).len() < FEWEST_SWINGS
        {
            return None;
        }
        let trend = Line::through(&t, &logs);
        let detrended = t
            .iter()
            .zip(logs)
            .map(|(&time, log)| log - trend.at(time))
            .collect();
        Some(Self { t, detrended })
    }

    fn span(&self) -> f64 {
        self.t[self.t.len() - 1] - self.t[0]
    }

    fn usual_step(&self) -> f64 {
        median(self.t.windows(2).map(|pair| pair[1] - pair[0]))
    }

    /// A cycle that keeps time: the sine wave that best adds to the last value in predicting the next.
    fn best_wave(&self) -> Option<Wave> {
        let next = &self.detrended[1..];
        let last = &self.detrended[..next.len()];
        let ones = vec![1.0; next.len()];
        let without = Regression::of(next, &[&ones, last])?.sum_of_squares;
        let variance = Regression::of(next, &[&ones])?.sum_of_squares;

        let most_periods = (0.5 * self.span() / self.usual_step()).min(MOST_POINTS as f64);
        let wave = |periods: f64| {
            let angles = self.t[1..]
                .iter()
                .map(|time| TAU * periods * (time - self.t[0]) / self.span());
            let (sines, cosines): (Vec<f64>, Vec<f64>) = angles.map(f64::sin_cos).unzip();
            let share =
                1.0 - Regression::of(next, &[&ones, &sines, &cosines])?.sum_of_squares / variance;
            if share < LEAST_SHARE {
                return None;
            }
            let unexplained =
                Regression::of(next, &[&ones, last, &sines, &cosines])?.sum_of_squares;
            // An F test on two degrees of freedom, allowing for the periods that are tried.
            let freedom = next.len() as f64 - 5.0;
            let chance = (unexplained / without).powf(0.5 * freedom) * most_periods;
            Some(Wave {
                periods,
                share,
                chance,
            })
        };
        let tried = (0..).map(|step| FEWEST_PERIODS + PERIODS_APART * f64::from(step));
        let waves = tried
            .take_while(|&periods| periods < most_periods)
            .filter_map(wave);
        waves.min_by(|one, other| one.chance.total_cmp(&other.chance))
    }

    /// A cycle that drifts, from growth that answers to the size a step ago: xₜ = a xₜ₋₁ + b xₜ₋₂, with b below zero
    /// (Moran 1953; Royama 1992).
    fn period_of_delay(&self) -> Option<f64> {
        let x = &self.detrended;
        let next = &x[2..];
        let last = &x[1..x.len() - 1];
        let before = &x[..next.len()];
        let without = Regression::of(next, &[last])?.sum_of_squares;
        let with = Regression::of(next, &[last, before])?;
        let freedom = next.len() - 4;
        let t = (freedom as f64 * (without / with.sum_of_squares - 1.0)).sqrt();
        // These are NaN unless the equation swings.
        let damping = (-with.coefficients[1]).sqrt();
        let steps = TAU / (0.5 * with.coefficients[0] / damping).acos();
        if !(steps * FEWEST_PERIODS <= x.len() as f64 && chance_above_t(t, freedom) < BY_CHANCE) {
            return None;
        }
        // That period is rough, so the lags near it are searched.
        let correlation = |lag: &usize| autocorrelation(x, *lag);
        let by_correlation =
            |one: &usize, other: &usize| correlation(one).total_cmp(&correlation(other));
        let trough = (1..=steps as usize).min_by(by_correlation)?;
        let crest = (trough..=3 * trough).max_by(by_correlation)?;
        (correlation(&trough) < OPPOSED && correlation(&crest) > ALIKE)
            .then(|| crest as f64 * self.usual_step())
    }
}
