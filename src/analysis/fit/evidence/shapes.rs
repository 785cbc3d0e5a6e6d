//! The likelihood that the test for an Allee effect uses: a flexible growth curve, with every noise at once.

use crate::{
    analysis::fit::{
        Data,
        stochastic::{
            Roughness,
            filter::{Process, Transform, filter},
        },
    },
    maths::{
        Interval,
        scoring::{Likelihood, Point, Term, ascend},
    },
};

/// No count is trusted to be more accurate than this share of itself.
const FINEST: f64 = 1e-3;
/// The coordinates: growth at the lowest value seen, two that shape the curve, and four variances.
pub const LOWEST: usize = 0;
pub const RISE: usize = 1;
const FALL: usize = 2;
const NOISES: usize = 3;

/// Each is built from powers of N, scaled to run from 0 at the lowest value seen to 1 at the highest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// a − b Nᶿ, which holds exponential, Gompertz, logistic and theta-logistic growth. Its `RISE` is ln θ.
    Falling,
    /// A parabola, which holds the weak and the strong Allee models. Its `RISE` is its slope at the lowest value.
    Hump,
    /// The same from ln N and N: a steep rise and a slow fall, as when mates are hard to find.
    EarlyHump,
}

#[derive(Clone, Copy)]
pub struct Shaped<'a> {
    pub data: &'a Data,
    pub shape: Shape,
    pub transform: Transform,
    pub roughness: &'a Roughness,
}

pub struct Curve {
    shape: Shape,
    range: Interval,
    /// The growth at the lowest value, and the weights of the shape's two parts.
    weights: [f64; 3],
    theta: f64,
    years: f64,
    /// Births and deaths for each individual, times the amount that is one individual.
    turnover: f64,
    /// The share of that which lowers the mean of the transformed amount (Itô's term).
    drag: f64,
}

impl Curve {
    pub fn per_capita(&self, amount: f64) -> f64 {
        let (Interval { low, high }, [level, first, second]) = (self.range, self.weights);
        // Far outside the data no shape is known, and a steep one would only upset the filter.
        let amount = amount.clamp(0.5 * low, 3.0 * high);
        match self.shape {
            Shape::Falling => level + first * (self.theta * (amount / high).ln()).exp_m1(),
            Shape::Hump => {
                let share = (amount - low) / (high - low);
                level + share * (first - second * share)
            }
            Shape::EarlyHump => level + first * (amount / low).ln() - second * (amount / low - 1.0),
        }
    }
}

impl Process for Curve {
    fn drift(&self, amount: f64) -> f64 {
        self.per_capita(amount) - self.drag * self.turnover / amount.max(self.range.low)
    }

    fn jitter(&self, amount: f64) -> f64 {
        self.years + self.turnover / amount
    }
}

impl Shaped<'_> {
    fn variance(&self, coordinate: f64) -> f64 {
        0.01 * self.roughness.variance * coordinate.sinh()
    }

    /// An amount in the middle of the data, at which the noises are measured.
    fn middle(&self) -> f64 {
        (self.data.range.low * self.data.range.high).sqrt()
    }

    pub fn curve(&self, at: &[f64]) -> Curve {
        let (range, theta) = (self.data.range, at[RISE].exp());
        let [lowest, rise, fall] =
            [LOWEST, RISE, FALL].map(|index| self.data.pace * at[index].sinh());
        let ratio = range.high / range.low;
        let weights = match self.shape {
            Shape::Falling => {
                let drop = (-theta * ratio.ln()).exp_m1();
                [lowest - fall, fall / drop, 0.0]
            }
            Shape::Hump => [lowest, rise, fall],
            Shape::EarlyHump => {
                let bend = fall / (ratio - 1.0 - ratio.ln());
                [lowest, rise / ratio.ln() + bend, bend]
            }
        };
        let [years, turnover] =
            [0, 1].map(|noise| self.variance(at[NOISES + noise]) / self.roughness.time);
        let drag = 0.5 * (1.0 - self.transform.power());
        Curve {
            shape: self.shape,
            range,
            weights,
            theta,
            years,
            turnover: turnover * self.middle(),
            drag,
        }
    }

    pub fn bounds(&self) -> Vec<Interval> {
        let rise = if self.shape == Shape::Falling {
            Interval::new(0.01f64.ln(), 40f64.ln())
        } else {
            Interval::new(0.0, 9.0)
        };
        [
            vec![Interval::new(-9.0, 9.0), rise, Interval::new(0.0, 9.0)],
            vec![Interval::new(0.0, 16.0); 4],
        ]
        .concat()
    }

    /// The best of the ascents from `curves`, each begun once with mostly luck and once with mostly error.
    pub async fn summit(&self, bounds: &[Interval], curves: &[[f64; 3]]) -> Point {
        let mut best = Point {
            at: vec![0.0; bounds.len()],
            log_likelihood: f64::NEG_INFINITY,
        };
        for curve in curves {
            let wandering = ascend(
                self,
                bounds,
                [&curve[..], &[5.0, 4.0, 2.0, 2.0]].concat(),
                60,
                1e-3,
            )
            .await;
            let smooth = ascend(
                self,
                bounds,
                [&wandering.at[..NOISES], &[0.0, 0.0, 4.0, 4.0]].concat(),
                60,
                1e-3,
            )
            .await;
            for point in [wandering, smooth] {
                if point.log_likelihood > best.log_likelihood {
                    best = point;
                }
            }
        }
        best
    }
}

impl Likelihood for Shaped<'_> {
    fn terms(&self, at: &[f64]) -> Vec<Term> {
        let ([proportional, other], middle) = (
            [2, 3].map(|noise| self.variance(at[NOISES + noise])),
            self.middle(),
        );
        // The second kind of error is of one size on the plain scale, and like that of sampling on the others.
        let power = if self.transform == Transform::Plain {
            2
        } else {
            1
        };
        let error =
            |amount: f64| FINEST * FINEST + proportional + other * (middle / amount).powi(power);
        filter(self.data, &self.curve(at), error, self.transform)
    }
}
