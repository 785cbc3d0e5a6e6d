//! One step of the mean and the variance of x = ln N, where dx = f dt + √q dW.

use crate::maths::dual::Real;

/// The relative change in N by which the slope of the drift is found, unless it is known.
const NUDGE: f64 = 1e-5;
/// Below this size of z, φ₁ and φ₃ lose digits to cancellation, and their series are used.
const SERIES_BELOW: f64 = 0.01;
/// Limits that keep a step finite for a wild guess of the parameters: on hJ, and on the change in ln N.
const MOST_EXPONENT: f64 = 3.0;
const MOST_CHANGE: f64 = 30.0;
/// Added to the square of a step's change, so that a mean slope can be found over a step that goes nowhere.
const LEAST_SQUARE: f64 = 1e-6;

/// The size of a population, N and ln N.
#[derive(Clone, Copy)]
pub struct Size<R> {
    pub amount: R,
    pub log: R,
}

/// What happens to a population between counts, at each size.
pub trait Diffusion<R: Real> {
    /// f, the drift of ln N.
    fn drift(&self, size: Size<R>) -> R;
    /// q, the variance that ln N gains in a unit of time.
    fn variance_rate(&self, size: Size<R>) -> R;

    /// f, and its slope against ln N.
    #[inline(always)]
    fn drift_and_slope(&self, size: Size<R>) -> (R, R) {
        let drift = self.drift(size);
        let beside = Size {
            amount: size.amount * (1.0 + NUDGE),
            log: size.log + NUDGE.ln_1p(),
        };
        (
            drift,
            (self.drift(beside) - drift) / R::constant(NUDGE.ln_1p()),
        )
    }
}

/// What a step does. A variance v becomes v × `kept` + `gained`.
pub struct Stepped<R> {
    pub log: R,
    pub kept: R,
    pub gained: R,
    /// φ₁(z), the mean of what is kept of the variance that comes in during the step.
    pub mean_kept: R,
}

impl<R: Real> Size<R> {
    #[inline(always)]
    pub fn of_log(log: R) -> Self {
        Self {
            amount: log.exp(),
            log,
        }
    }

    #[inline(always)]
    pub fn of_amount(amount: R) -> Self {
        Self {
            amount,
            log: amount.ln(),
        }
    }
}

/// By the exponential Rosenbrock method of order three (Hochbruck, Ostermann and
/// Schweitzer 2009). It is exact where f is linear in x, as it is for Gompertz growth.
///
/// With a step h and the slope J = df/dx:
///
/// - the linear change is Δ = h φ₁(hJ) f(x);
/// - the remainder, which a straight line misses, is D = f(x + Δ) − f(x) − JΔ;
/// - the mean becomes x + Δ + 2h φ₃(hJ) D;
/// - the variance, for which dv/dt = 2Jv + q, becomes v eᶻ + qh φ₁(z), where z = 2h(J + D/Δ).
#[inline(always)]
pub fn step<R: Real>(process: &impl Diffusion<R>, from: Size<R>, step: f64) -> Stepped<R> {
    let (drift, slope) = process.drift_and_slope(from);
    let exponent = (slope * step).at_most(MOST_EXPONENT);
    let phi = phi_1(exponent);
    let change = (drift * step * phi)
        .at_least(-MOST_CHANGE)
        .at_most(MOST_CHANGE);

    let later = Size::of_log(from.log + change);
    let remainder = process.drift(later) - drift - slope * change;
    let correction = phi_3(exponent, phi.value()) * (2.0 * step) * remainder;
    // The correction cannot turn a step round, however stiff the model is.
    let limit = change.abs();
    let log = from.log + (change + correction.max(limit * -1.0).min(limit));

    let mean_slope = slope + remainder * change / (change * change + LEAST_SQUARE);
    let z = (mean_slope * (2.0 * step)).at_most(2.0 * MOST_EXPONENT);
    let mean_kept = phi_1(z);
    let variance_rate = (process.variance_rate(from) + process.variance_rate(later)) * 0.5;
    Stepped {
        log,
        kept: (z * mean_kept + 1.0).at_least(0.0),
        gained: variance_rate * step * mean_kept,
        mean_kept,
    }
}

/// φ₁(z) = (eᶻ − 1)/z, whose slope is φ₁ − φ₂.
#[inline(always)]
fn phi_1<R: Real>(of: R) -> R {
    let z = of.value();
    if z.abs() < SERIES_BELOW {
        let value = 1.0 + z * (0.5 + z * (1.0 / 6.0 + z * (1.0 / 24.0 + z / 120.0)));
        of.through(value, 0.5 + z * (1.0 / 3.0 + z / 8.0))
    } else {
        let value = z.exp_m1() / z;
        of.through(value, value - (value - 1.0) / z)
    }
}

/// φ₃(z) = (eᶻ − 1 − z − z²/2)/z³, given φ₁(z). Its slope is φ₃ − 3φ₄.
#[inline(always)]
fn phi_3<R: Real>(of: R, phi_1: f64) -> R {
    let z = of.value();
    if z.abs() < SERIES_BELOW {
        of.through(
            1.0 / 6.0 + z * (1.0 / 24.0 + z / 120.0),
            1.0 / 24.0 + z / 60.0,
        )
    } else {
        let value = ((phi_1 - 1.0) / z - 0.5) / z;
        of.through(value, value - 3.0 * (value - 1.0 / 6.0) / z)
    }
}
