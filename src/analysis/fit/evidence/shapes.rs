//! The flexible curves of growth per individual that the test for an Allee effect sets against each other.

use crate::{
    analysis::fit::stochastic::diffusion::Size,
    maths::{Interval, dual::Real},
};

/// A curve is level beyond these multiples of the lowest and the highest value seen. Far outside the data no shape
/// is known, and a steep one would only upset the filter.
const LEVEL_BELOW: f64 = 0.5;
const LEVEL_ABOVE: f64 = 3.0;

/// Each is built from powers of N, scaled to run from 0 at the lowest value seen to 1 at the highest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// a − b Nᶿ, which holds exponential, Gompertz, logistic and theta-logistic growth.
    Falling,
    /// A parabola, which holds the weak and the strong Allee models.
    Hump,
    /// The same from ln N and N: a steep rise and a slow fall, as when mates are hard to find.
    EarlyHump,
}

/// A shape's parameters as the search sees them. Each rate is the data's pace times the sinh of its coordinate, so that
/// one search covers slow and fast growth of either sign.
#[derive(Clone, Copy)]
pub struct CurveCoordinates<R = f64> {
    /// Growth at the lowest value seen.
    pub lowest: R,
    /// A hump's slope there. A falling curve has ln θ in its place.
    pub rise: R,
    /// How far the falling part has brought growth down by the highest value seen.
    pub fall: R,
}

/// A shape with values for its parameters, for data that run from L to H:
///
/// ```text
/// Falling      f = level + fall × ((N/H)^rise − 1)
/// Hump         f = level + rise × u − fall × u²,    where u = (N − L)/(H − L)
/// EarlyHump    f = level + rise × ln(N/L) − fall × (N/L − 1)
/// ```
pub struct Growth<R> {
    shape: Shape,
    level: R,
    rise: R,
    fall: R,
    /// f(L)
    pub at_lowest: R,
    range: Interval,
    log_range: Interval,
}

impl<R: Real> Growth<R> {
    pub fn new(shape: Shape, coordinates: CurveCoordinates<R>, range: Interval, pace: f64) -> Self {
        let rate = |coordinate: R| coordinate.sinh() * pace;
        let at_lowest = rate(coordinates.lowest);
        let mut growth = Self {
            shape,
            level: at_lowest,
            rise: rate(coordinates.rise),
            fall: rate(coordinates.fall),
            at_lowest,
            range,
            log_range: Interval::new(range.low.ln(), range.high.ln()),
        };
        let ratio = range.high / range.low;
        match shape {
            Shape::Falling => {
                // Nothing rises here, so that coordinate holds ln θ. The weight puts f(L) at `at_lowest`.
                growth.rise = coordinates.rise.exp();
                growth.level = at_lowest - growth.fall;
                growth.fall = growth.fall / (growth.rise * -ratio.ln()).exp_m1();
            }
            Shape::Hump => {}
            Shape::EarlyHump => {
                // The falling part is N/L − 1 − ln(N/L), which is level at the lowest value. The rising part is
                // ln(N/L). Each is divided by its size at the highest value, and the two logarithms are collected.
                growth.fall = growth.fall * (ratio - 1.0 - ratio.ln()).recip();
                growth.rise = growth.rise * ratio.ln().recip() + growth.fall;
            }
        }
        growth
    }

    /// f, and its slope against ln N.
    #[inline(always)]
    pub fn at(&self, size: Size<R>) -> (R, R) {
        let Interval { low, high } = self.range;
        let within =
            Interval::new(LEVEL_BELOW * low, LEVEL_ABOVE * high).clamp(size.amount.value());
        let is_level = within != size.amount.value();
        let Size { amount, log } = if is_level {
            Size::of_amount(R::constant(within))
        } else {
            size
        };

        let Self {
            level, rise, fall, ..
        } = *self;
        let (growth, slope) = match self.shape {
            Shape::Falling => {
                let crowding = fall * ((log - self.log_range.high) * rise).exp_m1();
                (level + crowding, (crowding + fall) * rise)
            }
            Shape::Hump => {
                let share = (amount - low) * (high - low).recip();
                let falling = fall * share;
                (
                    level + share * (rise - falling),
                    (rise - falling * 2.0) * (share + low / (high - low)),
                )
            }
            Shape::EarlyHump => {
                let falling = fall * amount * low.recip();
                (
                    level + rise * (log - self.log_range.low) - falling + fall,
                    rise - falling,
                )
            }
        };
        (growth, if is_level { R::constant(0.0) } else { slope })
    }
}
