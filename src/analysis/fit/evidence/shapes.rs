//! The likelihood that the test for an Allee effect uses: a flexible growth curve, with every noise at once.
//!
//! Between counts, ln N gains the variance σ² + d/N in a unit of time, from good and bad years and from chance in
//! births and deaths. A count has two kinds of error. The filter of `stochastic/filter.rs` gives the likelihood.

use crate::{
    analysis::fit::{
        data::Data,
        stochastic::{
            Roughness,
            filter::{Diffusion, Transform, filter},
        },
    },
    maths::{
        Interval,
        scoring::{Effort, Likelihood, Point, Term, maximise},
    },
};

/// The places of the coordinates: those of [`CurveCoordinates`], and then those of [`NoiseCoordinates`].
pub const LOWEST: usize = 0;
pub const RISE: usize = 1;
const FALL: usize = 2;
const ENVIRONMENTAL: usize = 3;
const DEMOGRAPHIC: usize = 4;
const PROPORTIONAL_ERROR: usize = 5;
const ADDED_ERROR: usize = 6;
const COORDINATES: usize = 7;

/// A rate is the data's pace times the sinh of a coordinate, which is no larger than this.
const RATE_REACH: f64 = 9.0;
/// A variance is this share of the data's roughness times the sinh of a coordinate, which is no larger than the second.
const VARIANCE_UNIT: f64 = 0.01;
const VARIANCE_REACH: f64 = 16.0;
/// The range of θ in a falling curve.
const LEAST_THETA: f64 = 0.01;
const MOST_THETA: f64 = 40.0;
/// No count is trusted to be more accurate than this share of itself.
const FINEST_ERROR: f64 = 1e-3;
/// A curve is level beyond these multiples of the lowest and the highest value seen. Far outside the data no shape
/// is known, and a steep one would only upset the filter.
const LEVEL_BELOW: f64 = 0.5;
const LEVEL_ABOVE: f64 = 3.0;

pub const ASCENT: Effort = Effort {
    most_steps: 60,
    least_gain: 1e-3,
};

/// Process noise and measurement error can each explain a series, at different peaks of the likelihood,
/// so each is given a start.
const MOSTLY_PROCESS_NOISE: NoiseCoordinates = NoiseCoordinates {
    environmental: 5.0,
    demographic: 4.0,
    proportional_error: 2.0,
    added_error: 2.0,
};
const ONLY_ERROR: NoiseCoordinates = NoiseCoordinates {
    environmental: 0.0,
    demographic: 0.0,
    proportional_error: 4.0,
    added_error: 4.0,
};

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
/// one search covers slow and fast growth of either sign. [`FlexibleModel::growth`] turns them into a [`Growth`].
#[derive(Clone, Copy)]
pub struct CurveCoordinates {
    /// Growth at the lowest value seen.
    pub lowest: f64,
    /// A hump's slope there. A falling curve has ln θ in its place.
    pub rise: f64,
    /// How far the falling part has brought growth down by the highest value seen.
    pub fall: f64,
}

/// The four variances.
struct NoiseCoordinates {
    environmental: f64,
    demographic: f64,
    proportional_error: f64,
    /// Error of one size on the plain scale, and like that of sampling on the others.
    added_error: f64,
}

/// One shape, with errors that are normal on one scale.
#[derive(Clone, Copy)]
pub struct FlexibleModel<'a> {
    pub data: &'a Data,
    pub shape: Shape,
    pub transform: Transform,
    pub roughness: &'a Roughness,
}

/// A shape with values for its parameters, for data that run from L to H.
enum Growth {
    /// f = `at_highest` + `weight` × ((N/H)^θ − 1)
    Falling {
        at_highest: f64,
        weight: f64,
        theta: f64,
    },
    /// f = `at_lowest` + `rise` × u − `fall` × u², where u = (N − L)/(H − L)
    Hump {
        at_lowest: f64,
        rise: f64,
        fall: f64,
    },
    /// f = `at_lowest` + `rise` × ln(N/L) − `fall` × (N/L − 1)
    EarlyHump {
        at_lowest: f64,
        rise: f64,
        fall: f64,
    },
}

/// Growth, and the process noise about it.
pub struct Curve {
    growth: Growth,
    range: Interval,
    /// σ²
    environmental_variance: f64,
    /// d: births and deaths for each individual, times the amount that is one individual.
    turnover: f64,
    /// The share of that which lowers the mean of the transformed amount (Itô's term).
    ito_share: f64,
}

impl CurveCoordinates {
    pub fn of(at: &[f64]) -> Self {
        Self {
            lowest: at[LOWEST],
            rise: at[RISE],
            fall: at[FALL],
        }
    }

    fn with(self, noise: NoiseCoordinates) -> Vec<f64> {
        vec![
            self.lowest,
            self.rise,
            self.fall,
            noise.environmental,
            noise.demographic,
            noise.proportional_error,
            noise.added_error,
        ]
    }
}

impl Curve {
    pub fn per_capita(&self, amount: f64) -> f64 {
        let Interval { low, high } = self.range;
        let amount = amount.clamp(LEVEL_BELOW * low, LEVEL_ABOVE * high);
        match self.growth {
            Growth::Falling {
                at_highest,
                weight,
                theta,
            } => at_highest + weight * (theta * (amount / high).ln()).exp_m1(),
            Growth::Hump {
                at_lowest,
                rise,
                fall,
            } => {
                let share = (amount - low) / (high - low);
                at_lowest + share * (rise - fall * share)
            }
            Growth::EarlyHump {
                at_lowest,
                rise,
                fall,
            } => at_lowest + rise * (amount / low).ln() - fall * (amount / low - 1.0),
        }
    }
}

impl Diffusion for Curve {
    fn drift(&self, amount: f64) -> f64 {
        self.per_capita(amount) - self.ito_share * self.turnover / amount.max(self.range.low)
    }

    fn variance_rate(&self, amount: f64) -> f64 {
        self.environmental_variance + self.turnover / amount
    }
}

impl FlexibleModel<'_> {
    pub fn curve(&self, at: &[f64]) -> Curve {
        let variance_rate = |place: usize| self.variance(at[place]) / self.roughness.time;
        Curve {
            growth: self.growth(CurveCoordinates::of(at)),
            range: self.data.range,
            environmental_variance: variance_rate(ENVIRONMENTAL),
            turnover: variance_rate(DEMOGRAPHIC) * self.middle(),
            ito_share: 0.5 * (1.0 - self.transform.power()),
        }
    }

    pub fn bounds(&self) -> Vec<Interval> {
        let mut bounds = vec![Interval::new(0.0, VARIANCE_REACH); COORDINATES];
        bounds[LOWEST] = Interval::new(-RATE_REACH, RATE_REACH);
        bounds[RISE] = match self.shape {
            Shape::Falling => Interval::new(LEAST_THETA.ln(), MOST_THETA.ln()),
            Shape::Hump | Shape::EarlyHump => Interval::new(0.0, RATE_REACH),
        };
        bounds[FALL] = Interval::new(0.0, RATE_REACH);
        bounds
    }

    /// The best of the ascents from `starts`. Each is begun with mostly process noise, and again with only error.
    pub async fn maximise(&self, bounds: &[Interval], starts: &[CurveCoordinates]) -> Point {
        let mut best = Point {
            at: vec![0.0; COORDINATES],
            log_likelihood: f64::NEG_INFINITY,
        };
        for start in starts {
            let wandering = maximise(self, bounds, start.with(MOSTLY_PROCESS_NOISE), ASCENT).await;
            let restart = CurveCoordinates::of(&wandering.at).with(ONLY_ERROR);
            let smooth = maximise(self, bounds, restart, ASCENT).await;
            for point in [wandering, smooth] {
                if point.log_likelihood > best.log_likelihood {
                    best = point;
                }
            }
        }
        best
    }

    fn growth(&self, coordinates: CurveCoordinates) -> Growth {
        let rate = |coordinate: f64| self.data.pace * coordinate.sinh();
        let at_lowest = rate(coordinates.lowest);
        let fall = rate(coordinates.fall);
        let ratio = self.data.range.high / self.data.range.low;
        match self.shape {
            Shape::Falling => {
                // Nothing rises here, so that coordinate holds ln θ. The weight puts f(L) at `at_lowest`.
                let theta = coordinates.rise.exp();
                Growth::Falling {
                    at_highest: at_lowest - fall,
                    weight: fall / (-theta * ratio.ln()).exp_m1(),
                    theta,
                }
            }
            Shape::Hump => Growth::Hump {
                at_lowest,
                rise: rate(coordinates.rise),
                fall,
            },
            Shape::EarlyHump => {
                // The falling part is N/L − 1 − ln(N/L), which is level at the lowest value. The rising part is
                // ln(N/L). Each is divided by its size at the highest value, and the two logarithms are collected.
                let fall = fall / (ratio - 1.0 - ratio.ln());
                Growth::EarlyHump {
                    at_lowest,
                    rise: rate(coordinates.rise) / ratio.ln() + fall,
                    fall,
                }
            }
        }
    }

    fn variance(&self, coordinate: f64) -> f64 {
        VARIANCE_UNIT * self.roughness.variance * coordinate.sinh()
    }

    /// An amount in the middle of the data, at which the noises are measured.
    fn middle(&self) -> f64 {
        (self.data.range.low * self.data.range.high).sqrt()
    }
}

impl Likelihood for FlexibleModel<'_> {
    fn terms(&self, at: &[f64]) -> Vec<Term> {
        let proportional = self.variance(at[PROPORTIONAL_ERROR]);
        let added = self.variance(at[ADDED_ERROR]);
        let middle = self.middle();
        // Over the square of the amount, a variance of one size falls as 1/N², and that of sampling as 1/N.
        let power = if self.transform == Transform::Plain {
            2
        } else {
            1
        };
        let error_variance = |amount: f64| {
            FINEST_ERROR * FINEST_ERROR + proportional + added * (middle / amount).powi(power)
        };
        filter(self.data, &self.curve(at), error_variance, self.transform)
    }
}
