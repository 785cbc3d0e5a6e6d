//! Cuts time into spans over which a formula hides nothing, so that no solver can step over a pulse.
//!
//! Samples can miss a pulse, but the bounds of `range.rs` cannot. A span is *gentle* if each function of time in the
//! formula is nearly a straight line there: its bounds are close to its values at the two ends, and so is a sample
//! between them. Any other span is halved. So a jump or a kink ends up alone, in a span that is as short as
//! rounding allows.

use super::{
    expression::{Expression, Factor},
    function::Function,
};
use crate::maths::{Interval, evenly};

/// A part may leave its straight line by this share of its change over the span, and by this share of its whole swing.
const SHARE_OF_CHANGE: f64 = 0.15;
const SHARE_OF_SWING: f64 = 1e-3;
const NEGLIGIBLE: f64 = 1e-12;
/// The sample is off the middle, where a steep but symmetric rise would pass for a line.
const SAMPLE_SHARE: f64 = 0.38;
const FIRST_SAMPLES: usize = 33;
/// Values are held within this size, so that an exponential that overflows is merely level.
const VAST: f64 = 1e100;
/// No span is cut below this share of its own end, or this share of the whole time.
const ROUNDING: f64 = 4.0 * f64::EPSILON;
const FINEST_SHARE: f64 = 1e-18;
/// The limit of the work, in nodes of the formula that are looked at: a few seconds.
const MOST_WORK: usize = 30_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoSpans {
    /// The formula has a pole at this time, or no value.
    NotFinite(f64),
    /// The work ran out at this time.
    TooMany(f64),
}

/// A function within the formula that time passes through, with the values that it has been seen to take.
struct Watched {
    part: Expression,
    seen: Interval,
}

struct Cutter<'a> {
    watched: Vec<Watched>,
    x: f64,
    fixed: &'a [f64],
    /// The `fixed` values, and then the time.
    values: Vec<f64>,
    work: usize,
}

impl Expression {
    /// The ends of gentle spans from time 0 to `end`, both included. The variable is `x`, and time is the parameter
    /// after the `fixed` ones.
    pub fn gentle_spans(&self, x: f64, fixed: &[f64], end: f64) -> Result<Vec<f64>, NoSpans> {
        let mut cutter = Cutter {
            watched: Vec::new(),
            x,
            fixed,
            values: [fixed, &[0.0]].concat(),
            work: 0,
        };
        cutter.watch(self);
        for time in evenly(0.0, end, FIRST_SAMPLES) {
            for place in 0..cutter.watched.len() {
                cutter.sample(place, time);
            }
        }

        let mut cuts = vec![0.0];
        // The ends of the spans that are still to be judged, nearest last.
        let mut ahead = vec![end];
        while let Some(&to) = ahead.last() {
            let from = cuts[cuts.len() - 1];
            if cutter.work > MOST_WORK {
                return Err(NoSpans::TooMany(from));
            }
            let is_gentle = cutter.is_gentle(from, to);
            if !is_gentle && to - from > (ROUNDING * to).max(FINEST_SHARE * end) {
                ahead.push(0.5 * (from + to));
                continue;
            }
            let bounds = self.range(x, fixed, Interval::new(from, to));
            let has_pole = !is_gentle && !(bounds.high - bounds.low).is_finite();
            if has_pole || !cutter.value(self, from).is_finite() {
                return Err(NoSpans::NotFinite(from));
            }
            if !cutter.value(self, to).is_finite() {
                return Err(NoSpans::NotFinite(to));
            }
            // Halving towards a jump leaves a row of ever shorter spans, which are joined again.
            if is_gentle && cuts.len() > 1 && cutter.is_gentle(cuts[cuts.len() - 2], to) {
                cuts.pop();
            }
            cuts.push(to);
            ahead.pop();
        }
        Ok(cuts)
    }
}

/// A jump for each place where `expression` has a kink, since a step across one can err by more than it reckons.
/// Where two functions of time cross is left out: bounds cannot part two that run close together.
fn kinks(expression: &Expression, time: usize) -> Vec<Expression> {
    let jump = |at: Expression| Expression::Call(Function::Step, Box::new(at));
    match expression {
        Expression::Call(Function::Abs, inner) => vec![jump(Expression::clone(inner))],
        Expression::Least(values) | Expression::Greatest(values) => {
            let (timed, fixed): (Vec<_>, Vec<_>) = values
                .iter()
                .partition(|value| value.letters().contains(&time));
            let mut jumps = Vec::new();
            for &level in &fixed {
                let less_level = Expression::Negative(Box::new(level.clone()));
                let difference =
                    |&value: &&Expression| Expression::Sum(vec![value.clone(), less_level.clone()]);
                jumps.extend(timed.iter().map(difference).map(jump));
            }
            jumps
        }
        _ => Vec::new(),
    }
}

impl Cutter<'_> {
    fn watch(&mut self, expression: &Expression) {
        let time = self.fixed.len();
        let has_time = |part: &Expression| part.letters().contains(&time);
        let parts = match expression {
            _ if !has_time(expression) => return,
            Expression::Negative(_) | Expression::Sum(_) | Expression::Parameter(_) => Vec::new(),
            Expression::Product(factors) => factors
                .iter()
                .filter(|factor| factor.divides && has_time(&factor.expression))
                .map(|divisor| Expression::Product(vec![Factor::over(divisor.expression.clone())]))
                .collect(),
            _ => [expression.clone()]
                .into_iter()
                .chain(kinks(expression, time))
                .collect(),
        };
        let seen = Interval::around([]);
        self.watched
            .extend(parts.into_iter().map(|part| Watched { part, seen }));
        for part in expression.parts() {
            self.watch(part);
        }
    }

    fn value(&mut self, expression: &Expression, time: f64) -> f64 {
        self.values[self.fixed.len()] = time;
        expression.value(self.x, &self.values)
    }

    /// The value of one of the watched parts.
    fn sample(&mut self, place: usize, time: f64) -> f64 {
        self.values[self.fixed.len()] = time;
        let Watched { part, seen } = &mut self.watched[place];
        let value = part.value(self.x, &self.values).clamp(-VAST, VAST);
        // A pole must not make all else look small.
        if value.abs() < VAST {
            *seen = Interval::new(seen.low.min(value), seen.high.max(value));
        }
        value
    }

    fn is_gentle(&mut self, from: f64, to: f64) -> bool {
        (0..self.watched.len()).all(|place| self.is_nearly_straight(place, from, to))
    }

    fn is_nearly_straight(&mut self, place: usize, from: f64, to: f64) -> bool {
        let first = self.sample(place, from);
        let last = self.sample(place, to);
        let between = self.sample(place, from + SAMPLE_SHARE * (to - from));
        let Watched { part, seen } = &self.watched[place];
        self.work += part.size();

        let bounds = part.range(self.x, self.fixed, Interval::new(from, to));
        let width = bounds.high.clamp(-VAST, VAST) - bounds.low.clamp(-VAST, VAST);
        let change = last - first;
        let hidden = width - change.abs();
        let bend = (between - first - SAMPLE_SHARE * change).abs();
        let swing = (seen.high - seen.low).max(0.0);
        let allowed = SHARE_OF_CHANGE * change.abs() + SHARE_OF_SWING * swing + NEGLIGIBLE;
        hidden + bend <= allowed && (hidden <= NEGLIGIBLE || width < VAST)
    }
}
