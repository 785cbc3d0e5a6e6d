//! Follows y′ = f(t, y) across one span of time after another. Nothing is assumed of the solution's shape.
//!
//! Steps are explicit, by the pair in `ode.rs`. They stall where the equation is stiff, or where f jumps across zero
//! and holds the solution on the jump. The rest of that span is then taken by Euler's implicit method, which minds
//! neither. Two half steps beside one whole give its error, and an answer of second order (Richardson 1911).

use super::{
    Interval,
    ode::{ERROR, SLOPES, STAGES, advanced, step_factor},
    search::have_opposite_signs,
};

/// The errors allowed in a step. An implicit step's is that of its answer of first order.
const TOLERANCE: f64 = 1e-10;
const IMPLICIT_TOLERANCE: f64 = 1e-6;
/// When each slope after the first is read, as a share of the step.
const STAGE_TIMES: [f64; SLOPES - 1] = [0.2, 0.3, 0.8, 8.0 / 9.0, 1.0, 1.0];
/// Steps have stalled if this many of them change y by less than this, and cover less than this share of what is left.
const STEPS_BETWEEN_LOOKS: usize = 100;
const LITTLE_CHANGE: f64 = 0.05;
const LITTLE_WAY: f64 = 0.2;
/// The limit of the work for one solution, in values of f.
const MOST_WORK: usize = 20_000_000;
const MOST_ROOT_ROUNDS: usize = 100;

pub struct Driven<F> {
    f: F,
    pub y: f64,
    /// The solution is held within these.
    limits: Interval,
    /// When it last came down to the lower one.
    pub landed_at: Option<f64>,
    /// The length of the next step.
    step: f64,
    work: usize,
}

/// The result of a step, and its error over that allowed.
struct Attempt {
    y: f64,
    error_ratio: f64,
}

impl<F: Fn(f64, f64) -> f64> Driven<F> {
    pub fn new(f: F, y: f64, limits: Interval) -> Self {
        Self {
            f,
            y,
            limits,
            landed_at: None,
            step: f64::INFINITY,
            work: 0,
        }
    }

    /// Crosses `span`, unless the solution reaches its upper limit first. `None` if the work runs out.
    pub fn cross(&mut self, span: Interval) -> Option<()> {
        let length = span.high - span.low;
        // Time is counted from the span's start, so that even the shortest span can be cut finer.
        let mut elapsed = 0.0;
        let mut is_stalled = false;
        let mut elapsed_at_look = 0.0;
        let mut y_at_look = self.y;
        let mut attempts = 0;
        while elapsed < length && self.y < self.limits.high {
            if self.work > MOST_WORK {
                return None;
            }
            let left = length - elapsed;
            let step = self.step.min(left);
            let from = span.low + elapsed;
            let during = Interval::new(from, (from + step).min(span.high));
            let attempt = if is_stalled {
                self.implicit_step(during, step)
            } else {
                self.explicit_step(during, step)
            };
            let next_step = step * step_factor(attempt.error_ratio);
            if attempt.error_ratio <= 1.0 {
                if attempt.y <= self.limits.low && self.y > self.limits.low {
                    self.landed_at = Some(during.high);
                }
                self.y = self.limits.clamp(attempt.y);
                elapsed = if step == left { length } else { elapsed + step };
                // A step that the span's end cut short says nothing against a longer one.
                if step < left || next_step > self.step {
                    self.step = next_step;
                }
            } else {
                self.step = next_step;
            }

            attempts += 1;
            if attempts % STEPS_BETWEEN_LOOKS == 0 {
                is_stalled |= (self.y - y_at_look).abs() < LITTLE_CHANGE
                    && elapsed - elapsed_at_look < LITTLE_WAY * left;
                elapsed_at_look = elapsed;
                y_at_look = self.y;
            }
        }
        Some(())
    }

    fn slope(&mut self, time: f64, y: f64) -> f64 {
        self.work += 1;
        (self.f)(time, y)
    }

    fn explicit_step(&mut self, during: Interval, step: f64) -> Attempt {
        let mut slopes = [[self.slope(during.low, self.y)]; SLOPES];
        let mut y = self.y;
        for (stage, weights) in STAGES.iter().enumerate() {
            [y] = advanced(&[self.y], step, weights, &slopes);
            let time = during.clamp(during.low + STAGE_TIMES[stage] * step);
            slopes[stage + 1] = [self.slope(time, y)];
        }
        let [error] = advanced(&[0.0], step, &ERROR, &slopes);
        Attempt {
            y,
            error_ratio: error.abs() / (TOLERANCE * (1.0 + 1e-3 * self.y.abs())),
        }
    }

    fn implicit_step(&mut self, during: Interval, step: f64) -> Attempt {
        let whole = self.backward_euler(self.y, during.high, step);
        let midway = self.backward_euler(self.y, 0.5 * (during.low + during.high), 0.5 * step);
        let halves = self.backward_euler(midway, during.high, 0.5 * step);
        Attempt {
            y: 2.0 * halves - whole,
            error_ratio: (halves - whole).abs() / IMPLICIT_TOLERANCE,
        }
    }

    /// Solves y = `start` + `step` × f(`time`, y), or finds the jump at which the two sides cross.
    /// Not a number if there is no such y within 1 of `start`.
    fn backward_euler(&mut self, start: f64, time: f64, step: f64) -> f64 {
        let precision = 1e-4 * IMPLICIT_TOLERANCE;
        let mut excess = |y: f64| y - start - step * self.slope(time, y);
        let mut near = start;
        let mut at_near = excess(near);
        // The nearest root is the right one, so the search widens from close by.
        let mut far = start;
        let mut at_far = at_near;
        let mut reach = at_near.abs().min(1e-3);
        while !have_opposite_signs(at_near, at_far) {
            if at_far.abs() <= precision {
                return far;
            }
            if reach > 1.0 || at_far.is_nan() {
                return f64::NAN;
            }
            far = start - reach.copysign(at_near);
            at_far = excess(far);
            reach *= 8.0;
        }
        // Secants are quick where f is smooth, and every other round halves the interval in case it is not.
        for round in 0..MOST_ROOT_ROUNDS {
            let share = if round % 2 == 0 {
                at_near / (at_near - at_far)
            } else {
                0.5
            };
            let y = near + share * (far - near);
            let at_y = excess(y);
            if at_y.abs() <= precision || (far - near).abs() <= precision {
                return y;
            }
            if have_opposite_signs(at_y, at_near) {
                far = y;
                at_far = at_y;
            } else {
                near = y;
                at_near = at_y;
            }
        }
        f64::NAN
    }
}
