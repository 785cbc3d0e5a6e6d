//! The time after which a formula repeats itself, read from the sines, cosines and tangents that time is in.

use super::{expression::Expression, function::Function};
use std::f64::consts::{PI, TAU};

/// A common period is at most this many of the longest: enough for weeks within a year of 365 days.
const MOST_CYCLES: usize = 24;
/// It holds a whole number of each wave, to within this share of that number.
const ROUNDING: f64 = 1e-10;

impl Expression {
    /// A period, which may be a multiple of the least, as that of sin² is. `None` if time is anywhere but in a steady
    /// wave, or the waves never fall into step. Time is the parameter after the `fixed` ones.
    pub fn period(&self, fixed: &[f64]) -> Option<f64> {
        let mut periods = Vec::new();
        self.gather_periods(fixed, &mut periods)?;
        let longest = periods.iter().copied().reduce(f64::max)?;
        let holds_all = |&common: &f64| {
            let is_whole = |cycles: f64| (cycles - cycles.round()).abs() <= ROUNDING * cycles;
            periods.iter().all(|period| is_whole(common / period))
        };
        (1..=MOST_CYCLES)
            .map(|cycles| cycles as f64 * longest)
            .find(holds_all)
    }

    fn gather_periods(&self, fixed: &[f64], periods: &mut Vec<f64>) -> Option<()> {
        if let Self::Call(function @ (Function::Sin | Function::Cos | Function::Tan), angle) = self
            && let Some(speed) = angle.steady_speed(fixed)
        {
            let turn = if *function == Function::Tan { PI } else { TAU };
            if speed != 0.0 {
                periods.push(turn / speed.abs());
            }
            return Some(());
        }
        if *self == Self::Parameter(fixed.len()) {
            return None;
        }
        let mut parts = self.parts().into_iter();
        parts.try_for_each(|part| part.gather_periods(fixed, periods))
    }

    /// Its change in a unit of time, if that is the same at all times and for every value of the variable.
    fn steady_speed(&self, fixed: &[f64]) -> Option<f64> {
        let time = fixed.len();
        let has_time = |part: &Self| part.letters().contains(&time);
        match self {
            _ if !has_time(self) => Some(0.0),
            Self::Parameter(_) => Some(1.0),
            Self::Negative(inner) => Some(-inner.steady_speed(fixed)?),
            Self::Sum(terms) => terms.iter().map(|term| term.steady_speed(fixed)).sum(),
            Self::Product(factors) if !self.varies() => {
                let mut timed = factors.iter().filter(|factor| has_time(&factor.expression));
                let only = timed.next().filter(|factor| !factor.divides)?;
                let speed = Self::Number(only.expression.steady_speed(fixed)?);
                let scaled =
                    self.replacing(&|part| (*part == only.expression).then(|| speed.clone()));
                timed.next().is_none().then(|| scaled.value(0.0, fixed))
            }
            _ => None,
        }
    }
}
