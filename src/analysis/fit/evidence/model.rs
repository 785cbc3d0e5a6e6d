//! The likelihood that the test for an Allee effect uses, as a function of the coordinates that are searched.

use super::{
    filter::{Errors, Prediction, Scaled, Transform},
    process::{Drag, Process},
    shapes::{CurveCoordinates, Growth, Shape},
};
use crate::{
    analysis::fit::stochastic::{Roughness, diffusion::Size},
    maths::{
        Interval,
        dual::{Dual, Real, SLOPES},
        ode::each_lane,
        scoring::{Effort, Likelihood, Point, Score, Term, maximise},
        vectors::with_wide_vectors,
    },
};

/// The places of the coordinates: those of [`CurveCoordinates`], four variances, and the last two.
pub const LOWEST: usize = 0;
pub const RISE: usize = 1;
const FALL: usize = 2;
const ENVIRONMENTAL: usize = 3;
const DEMOGRAPHIC: usize = 4;
const PROPORTIONAL_ERROR: usize = 5;
const ADDED_ERROR: usize = 6;
/// The variance of the series' own rates.
pub const OWN_RATES: usize = 7;
/// The parameter of the [`Drag`].
pub const DRAG: usize = 8;
const COORDINATES: usize = 9;

/// A rate is the data's pace times the sinh of a coordinate, which is no larger than this.
const RATE_REACH: f64 = 9.0;
/// A variance is this share of the data's roughness times the sinh of a coordinate, which is no larger than the second.
const VARIANCE_UNIT: f64 = 0.01;
const VARIANCE_REACH: f64 = 16.0;
/// For own rates, that share is of the square of the data's pace.
const OWN_RATES_UNIT: f64 = 1e-5;
/// The range of θ in a falling curve.
const LEAST_THETA: f64 = 0.01;
const MOST_THETA: f64 = 40.0;
/// A slow start takes between these shares of the whole time.
const SLOW_START: Interval = Interval {
    low: 0.01,
    high: 2.0,
};
/// No count is trusted to be more accurate than this share of itself.
const FINEST_ERROR: f64 = 1e-3;

pub const ASCENT: Effort = Effort {
    most_steps: 60,
    least_gain: 1e-3,
};

/// Process noise and measurement error can each explain a series, at different peaks of the likelihood,
/// so each is given a start. These are the coordinates from [`ENVIRONMENTAL`] on.
const MOSTLY_PROCESS_NOISE: [f64; 6] = [5.0, 4.0, 2.0, 2.0, 7.0, 0.3];
const ONLY_ERROR: [f64; 6] = [0.0, 0.0, 4.0, 4.0, 7.0, 0.3];

/// One shape, with errors that are normal on one scale.
#[derive(Clone, Copy)]
pub struct FlexibleModel<'a> {
    pub scaled: &'a Scaled<'a>,
    pub roughness: &'a Roughness,
    pub shape: Shape,
    pub drag: Drag,
    /// Each series has a rate of its own.
    pub has_own_rates: bool,
}

impl CurveCoordinates {
    fn with(self, others: [f64; 6]) -> Vec<f64> {
        [&[self.lowest, self.rise, self.fall][..], &others].concat()
    }
}

impl<R: Copy> CurveCoordinates<R> {
    pub fn of(at: &[R]) -> Self {
        Self {
            lowest: at[LOWEST],
            rise: at[RISE],
            fall: at[FALL],
        }
    }
}

impl FlexibleModel<'_> {
    /// Growth per individual against the amount, in a typical series.
    pub fn curve(&self, at: &[f64]) -> impl Fn(f64) -> f64 + use<> {
        let process = self.process(at);
        move |amount| process.per_capita(Size::of_amount(amount)).0
    }

    /// The standard deviation of the own rates.
    pub fn spread_of_own_rates(&self, at: &[f64]) -> f64 {
        self.own_variance(at).map_or(0.0, f64::sqrt)
    }

    /// The standard deviation of the error that does not shrink with the amount, as a share of `amount`.
    pub fn added_error_at(&self, at: &[f64], amount: f64) -> f64 {
        let errors = Errors {
            proportional: 0.0,
            ..self.errors(at)
        };
        errors.at(amount, self.scaled.transform).sqrt()
    }

    pub fn bounds(&self) -> Vec<Interval> {
        let held = Interval::new(0.0, 0.0);
        let mut bounds = vec![Interval::new(0.0, VARIANCE_REACH); COORDINATES];
        bounds[LOWEST] = Interval::new(-RATE_REACH, RATE_REACH);
        bounds[RISE] = match self.shape {
            Shape::Falling => Interval::new(LEAST_THETA.ln(), MOST_THETA.ln()),
            Shape::Hump | Shape::EarlyHump => Interval::new(0.0, RATE_REACH),
        };
        bounds[FALL] = Interval::new(0.0, RATE_REACH);
        if !self.has_own_rates {
            bounds[OWN_RATES] = held;
        }
        bounds[DRAG] = match self.drag {
            Drag::None => held,
            Drag::SlowStart { .. } => SLOW_START,
            Drag::Background { .. } | Drag::Shortfall { .. } => Interval::new(0.0, 1.0),
        };
        bounds
    }

    /// The best of the ascents from `starts`. Each is begun with mostly process noise, and again with only error
    /// unless it ended so.
    pub async fn maximise(&self, bounds: &[Interval], starts: &[CurveCoordinates]) -> Point {
        let mut best = Point {
            at: vec![0.0; COORDINATES],
            log_likelihood: f64::NEG_INFINITY,
        };
        for start in starts {
            let wandering = maximise(self, bounds, start.with(MOSTLY_PROCESS_NOISE), ASCENT).await;
            let restart = CurveCoordinates::of(&wandering.at).with(ONLY_ERROR);
            let is_smooth_already = wandering.at == without_process_noise(&wandering.at);
            let smooth = if is_smooth_already {
                wandering.clone()
            } else {
                maximise(self, bounds, restart, ASCENT).await
            };
            for point in [wandering, smooth] {
                if point.log_likelihood > best.log_likelihood {
                    best = point;
                }
            }
        }
        best
    }

    #[inline(always)]
    fn predictions<R: Real>(&self, at: &[R]) -> Vec<Prediction<R>> {
        self.scaled
            .predictions(self.process(at), &self.errors(at), self.own_variance(at))
    }

    fn process<R: Real>(&self, at: &[R]) -> Process<R> {
        let data = self.scaled.data;
        let variance_rate = |place: usize| self.variance(at[place]) * self.roughness.time.recip();
        let turnover = variance_rate(DEMOGRAPHIC) * self.middle();
        Process {
            growth: Growth::new(self.shape, CurveCoordinates::of(at), data.range, data.pace),
            drag: self.drag,
            drag_share: at[DRAG],
            environmental_variance: variance_rate(ENVIRONMENTAL),
            turnover,
            ito_turnover: turnover * (0.5 * (1.0 - self.scaled.transform.power())),
            lowest: data.range.low,
            own_rate: R::constant(0.0),
            age: 0.0,
        }
    }

    fn errors<R: Real>(&self, at: &[R]) -> Errors<R> {
        let power = if self.scaled.transform == Transform::Plain {
            2
        } else {
            1
        };
        Errors {
            proportional: self.variance(at[PROPORTIONAL_ERROR]) + FINEST_ERROR * FINEST_ERROR,
            added: self.variance(at[ADDED_ERROR]) * self.middle().powi(power),
        }
    }

    fn own_variance<R: Real>(&self, at: &[R]) -> Option<R> {
        let unit = OWN_RATES_UNIT * self.scaled.data.pace.powi(2);
        self.has_own_rates.then(|| at[OWN_RATES].sinh() * unit)
    }

    fn variance<R: Real>(&self, coordinate: R) -> R {
        coordinate.sinh() * (VARIANCE_UNIT * self.roughness.variance)
    }

    /// An amount in the middle of the data, at which the noises are measured.
    fn middle(&self) -> f64 {
        let Interval { low, high } = self.scaled.data.range;
        (low * high).sqrt()
    }
}

impl Likelihood for FlexibleModel<'_> {
    fn terms(&self, at: &[f64]) -> Vec<Term> {
        let term = |prediction: Prediction<f64>| {
            let mut term = Term::normal(prediction.residual, prediction.variance);
            term.log_likelihood += prediction.log_jacobian;
            term
        };
        self.predictions(at).into_iter().map(term).collect()
    }

    /// `None` if more coordinates are free than one pass has slopes for.
    fn exact_score(&self, bounds: &[Interval], at: &[f64]) -> Option<Score> {
        let free: Vec<usize> = (0..at.len())
            .filter(|&i| bounds[i].low < bounds[i].high)
            .collect();
        if free.len() > SLOPES {
            return None;
        }
        let mut inputs: Vec<Dual> = at.iter().map(|&x| Dual::constant(x)).collect();
        for (lane, &i) in free.iter().enumerate() {
            inputs[i] = Dual::input(at[i], lane);
        }
        let in_lanes = with_wide_vectors(
            #[inline(always)]
            || ScoreInLanes::of(&self.predictions(&inputs)),
        );
        let mut score = Score {
            gradient: vec![0.0; at.len()],
            information: vec![vec![0.0; at.len()]; at.len()],
        };
        for (lane, &i) in free.iter().enumerate() {
            score.gradient[i] = in_lanes.gradient[lane];
            for (other_lane, &j) in free.iter().enumerate() {
                score.information[i][j] = in_lanes.information[lane][other_lane];
            }
        }
        let is_finite = (0..at.len()).all(|i| score.information[i][i].is_finite());
        is_finite.then_some(score)
    }
}

/// As in `maths/scoring.rs`, by the lanes of a [`Dual`].
struct ScoreInLanes {
    gradient: [f64; SLOPES],
    information: [[f64; SLOPES]; SLOPES],
}

impl ScoreInLanes {
    #[inline(always)]
    fn of(predictions: &[Prediction<Dual>]) -> Self {
        let mut gradient = [0.0; SLOPES];
        let mut information = [[0.0; SLOPES]; SLOPES];
        for Prediction {
            residual, variance, ..
        } in predictions
        {
            let over = variance.value.recip();
            let pull = residual.value * over;
            let widening = 0.5 * (pull * pull - over);
            let de = &residual.slopes;
            let dv = &variance.slopes;
            gradient = each_lane(|j| gradient[j] - pull * de[j] + widening * dv[j]);
            for i in 0..SLOPES {
                let by_shift = de[i] * over;
                let by_width = 0.5 * dv[i] * over * over;
                information[i] =
                    each_lane(|j| information[i][j] + by_shift * de[j] + by_width * dv[j]);
            }
        }
        Self {
            gradient,
            information,
        }
    }
}

pub fn without_process_noise(at: &[f64]) -> Vec<f64> {
    let mut at = at.to_vec();
    at[ENVIRONMENTAL] = 0.0;
    at[DEMOGRAPHIC] = 0.0;
    at
}
