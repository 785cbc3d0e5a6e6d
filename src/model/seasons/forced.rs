//! A typed equation that has time in it, with values for its letters.

use crate::{
    maths::{
        Interval, evenly,
        formula::{Clock, Formula},
        max_abs,
    },
    model::{Equation, ModelError, ModelSpec},
};
use std::cell::RefCell;

/// The equation is frozen at these shares of its period, or of the time span, to learn its scale.
/// None is a round number, at which a pulse or a pole is likely to have been put.
pub(super) const FROZEN_SHARES: [f64; 6] = [0.0, 0.173, 0.291, 0.547, 0.769, 0.983];
/// The amounts at which two times are compared, as shares of the scale.
const TRIAL_SHARES: [f64; 3] = [0.13, 0.61, 1.7];
/// Rates that differ by less than this share are the same.
const SAME: f64 = 1e-9;
/// The rate of an empty population is read here, where a formula such as N ln N has a value.
pub(super) const NEARLY_EMPTY: f64 = 1e-200;
/// A rate there that is above this brings newcomers.
pub(super) const LEAST_ARRIVAL: f64 = 1e-75;
/// The last time that is ever looked at.
const END_OF_TIME: f64 = 1e15;

#[derive(Clone, Debug)]
pub struct Forced {
    /// With time as its last parameter.
    pub(super) formula: Formula,
    /// The values of the other letters.
    pub(super) letters: Vec<f64>,
    /// The same, and then the time that was last asked about.
    values: RefCell<Vec<f64>>,
    /// The least time after which the rates repeat, if they do.
    pub period: Option<f64>,
    /// The largest amount at which growth was seen to stop or peak, if there is one.
    pub landmark: Option<f64>,
}

impl ModelSpec {
    /// `None` unless the model's rate changes with time. Its scale is taken from the times up to `end`.
    pub fn forced(&self, end: f64) -> Option<Result<Forced, ModelError>> {
        let (mut formula, letters) = self.any_formula()?;
        let Clock::Changing(time) = std::mem::replace(&mut formula.clock, Clock::Constant) else {
            return None;
        };
        formula.parameters.push(time);
        Some(Forced::new(formula, letters, end))
    }
}

impl Forced {
    fn new(formula: Formula, letters: Vec<f64>, end: f64) -> Result<Self, ModelError> {
        let mut forced = Self {
            period: formula.body.period(&letters),
            values: RefCell::new([&letters[..], &[0.0]].concat()),
            formula,
            letters,
            landmark: None,
        };
        let window = forced.period.unwrap_or(end);
        let frozen = FROZEN_SHARES.map(|share| forced.frozen(share * window));
        // A fault at only some times is found, with its time, when the equation is solved.
        if let [Err(error), rest @ ..] = &frozen
            && rest.iter().all(Result::is_err)
        {
            return Err(error.clone());
        }
        let landmarks = frozen.iter().flatten().filter_map(|one| one.landmark);
        forced.landmark = landmarks.reduce(f64::max);
        if let Some(period) = forced.period {
            forced.period = Some(forced.least_period(period)?);
        }
        Ok(forced)
    }

    pub fn letter(&self) -> &str {
        &self.formula.form.letter
    }

    pub fn is_in_counts(&self) -> bool {
        self.formula.form.in_counts
    }

    /// A typical amount.
    pub fn scale(&self) -> f64 {
        self.landmark.unwrap_or(1.0)
    }

    /// The values of the formula's parameters at `time`.
    pub(super) fn values_at(&self, time: f64) -> Vec<f64> {
        [&self.letters[..], &[time]].concat()
    }

    /// The equation if its rates were held as they are at `time`.
    pub fn frozen(&self, time: f64) -> Result<Equation, ModelError> {
        Equation::new(self.formula.clone(), self.values_at(time))
    }

    /// The whole rate of change.
    pub fn rate(&self, amount: f64, time: f64) -> f64 {
        let mut values = self.values.borrow_mut();
        values[self.letters.len()] = time;
        self.formula.body.value(amount, &values) * self.multiplier(amount)
    }

    /// Bounds on the whole rate of change at one amount, `during` some time.
    pub(super) fn bounds(&self, amount: f64, during: Interval) -> Interval {
        let written = self.formula.body.range(amount, &self.letters, during);
        let multiplier = self.multiplier(amount);
        Interval::new(written.low * multiplier, written.high * multiplier)
    }

    fn multiplier(&self, amount: f64) -> f64 {
        if self.formula.form.is_total {
            1.0
        } else {
            amount
        }
    }

    /// Whether an empty population may yet gain anyone.
    pub fn has_newcomers_after(&self, time: f64) -> bool {
        self.bounds(NEARLY_EMPTY, Interval::new(time, END_OF_TIME))
            .high
            > LEAST_ARRIVAL
    }

    /// The square of a sine repeats twice in the sine's `period`, and so on.
    fn least_period(&self, period: f64) -> Result<f64, ModelError> {
        const MOST_REPEATS: usize = 8;
        // The middle of every span is tried, so that a short pulse counts.
        let cuts = self.timeline(period)?.cuts;
        let spans = cuts
            .windows(2)
            .filter(|span| span[1] - span[0] > SAME * period);
        let middles = spans.map(|span| 0.5 * (span[0] + span[1]));
        let times: Vec<f64> = middles.chain(evenly(0.0123 * period, period, 17)).collect();
        let repeats_after = |shift: f64| {
            TRIAL_SHARES.iter().all(|share| {
                let rate = |time: f64| self.rate(share * self.scale(), time);
                let change = max_abs(times.iter().map(|&time| rate(time + shift) - rate(time)));
                change <= SAME * max_abs(times.iter().map(|&time| rate(time)))
            })
        };
        // A wave of no height repeats after any time at all, and keeps the period that it is written with.
        if repeats_after(period / std::f64::consts::PI) {
            return Ok(period);
        }
        let mut shifts = (2..=MOST_REPEATS)
            .rev()
            .map(|repeats| period / repeats as f64);
        Ok(shifts.find(|&shift| repeats_after(shift)).unwrap_or(period))
    }

    /// A time after which the rates stay within this `share` of their size, as they do after a pulse.
    /// It is at most a quarter too late. `None` if they never stop changing.
    pub fn steady_from(&self, share: f64) -> Option<f64> {
        const EARLIEST: f64 = 1e-6;
        const LATEST: f64 = 1e9;
        let is_steady_from = |&time: &f64| {
            let after = Interval::new(time, END_OF_TIME);
            let bounds = TRIAL_SHARES.map(|share| self.bounds(share * self.scale(), after));
            let size = max_abs(bounds.map(|bounds| bounds.low));
            size.is_finite()
                && bounds
                    .iter()
                    .all(|bounds| bounds.high - bounds.low <= share * size)
        };
        std::iter::successors(Some(EARLIEST), |time| Some(1.25 * time))
            .take_while(|&time| time < LATEST)
            .find(is_steady_from)
    }
}
