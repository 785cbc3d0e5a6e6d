//! The sum of squares of one model on one set of data, and its normal equations by finite differences.

use super::{
    course::Course,
    normal::NormalEquations,
    polynomial::{FIRST_PARAMETER_LANE, LANES, NUDGE, Polynomials, START_LANE, add_lanes},
};
use crate::{
    analysis::fit::{data::Data, family::Family, growth_curve::GrowthCurve},
    maths::{linear::dot, pause::pause},
};

/// Errors allowed in each step of the ODE: for a first look, for ordinary work, and for the last digits.
pub const ROUGH_TOLERANCE: f64 = 1e-6;
pub const USUAL_TOLERANCE: f64 = 1e-8;
pub const FINE_TOLERANCE: f64 = 1e-11;
/// Central differences gain something only with a tolerance finer than this.
const CENTRAL_BELOW: f64 = 1e-10;
/// The steps of the two kinds of difference, as coordinates.
const CENTRAL_STEP: f64 = 1e-4;
const FORWARD_STEP: f64 = 1e-5;
/// Quick work offers to pause once in this many series.
const SERIES_PER_PAUSE: usize = 8;

#[derive(Clone)]
pub struct Point {
    /// The coordinates of the parameters.
    pub shared: Vec<f64>,
    /// The logarithm of each series' start.
    pub starts: Vec<f64>,
    /// The sum of squares, which is infinite where the model cannot be solved.
    pub sse: f64,
}

#[derive(Clone)]
pub struct Objective<'a> {
    pub family: Family,
    pub data: &'a Data,
    /// The error allowed in each step of the ODE.
    pub tolerance: f64,
}

/// The model with one parameter a step higher, and a step lower.
struct Nudged<'a> {
    ahead: Course<'a>,
    behind: Course<'a>,
}

impl<'a> Objective<'a> {
    pub fn new(family: &Family, data: &'a Data, tolerance: f64) -> Self {
        Self {
            family: family.clone(),
            data,
            tolerance,
        }
    }

    /// Fitted less observed, for the series at one place.
    pub fn residuals(&self, course: &Course, series: usize, log_start: f64) -> Option<Vec<f64>> {
        let track = &self.data.tracks[series];
        let mut values =
            course.readings(log_start, &track.times, self.data.is_log, self.tolerance)?;
        for (value, target) in values.iter_mut().zip(&track.targets) {
            *value -= target;
        }
        Some(values)
    }

    pub async fn at(&self, shared: Vec<f64>, starts: Vec<f64>) -> Point {
        let course = Course::of(&self.family, &shared);
        let polynomial = if self.is_quick() {
            Polynomials::of([&course.curve])
        } else {
            None
        };
        let mut sse = 0.0;
        for (series, (&start, track)) in starts.iter().zip(&self.data.tracks).enumerate() {
            let squares = match &polynomial {
                Some(quick) => quick.sum_of_squares(start, track, self.data.is_log, self.tolerance),
                None => self
                    .residuals(&course, series, start)
                    .map(|residuals| dot(&residuals, &residuals)),
            };
            let Some(squares) = squares.filter(|squares| !squares.is_nan()) else {
                sse = f64::INFINITY;
                break;
            };
            sse += squares;
            if series % SERIES_PER_PAUSE == 0 {
                pause().await;
            }
        }
        Point {
            shared,
            starts,
            sse,
        }
    }

    /// `None` if the model cannot be solved at `point`.
    pub async fn normal_equations(&self, point: &Point) -> Option<NormalEquations> {
        if self.is_quick()
            && let Some(equations) = self.quick_normal_equations(point).await
        {
            return Some(equations);
        }
        let step = self.difference_step();
        let course = Course::of(&self.family, &point.shared);
        let nudged: Vec<Option<Nudged>> = (0..point.shared.len())
            .map(|index| self.nudged(&point.shared, index))
            .collect();

        let mut equations = NormalEquations::empty(point.shared.len());
        for (series, &start) in point.starts.iter().enumerate() {
            let residuals = self.residuals(&course, series, start)?;
            let by_start = self.slopes(&residuals, &course, &course, series, start, step);
            let mut by_shared = Vec::with_capacity(nudged.len());
            for nudged in &nudged {
                by_shared.push(match nudged {
                    Some(Nudged { ahead, behind }) => {
                        self.slopes(&residuals, ahead, behind, series, start, 0.0)
                    }
                    None => Vec::new(),
                });
            }
            equations.add_series(&residuals, &by_start, &by_shared);
            pause().await;
        }
        Some(equations)
    }

    fn is_central(&self) -> bool {
        self.tolerance < CENTRAL_BELOW
    }

    fn difference_step(&self) -> f64 {
        if self.is_central() {
            CENTRAL_STEP
        } else {
            FORWARD_STEP
        }
    }

    /// `None` for a parameter that is held.
    fn nudged(&self, shared: &[f64], index: usize) -> Option<Nudged<'_>> {
        if !self.family.unknowns[index].is_free() {
            return None;
        }
        let moved_by = |step: f64| {
            let mut moved = shared.to_vec();
            moved[index] += step;
            Course::of(&self.family, &moved)
        };
        Some(Nudged {
            ahead: moved_by(self.difference_step()),
            behind: moved_by(-self.difference_step()),
        })
    }

    /// The slopes of one series' `residuals`, between the course `behind` from `start` − `start_step` and the
    /// course `ahead` from `start` + `start_step`. Empty if the one ahead cannot be solved.
    fn slopes(
        &self,
        residuals: &[f64],
        ahead: &Course,
        behind: &Course,
        series: usize,
        start: f64,
        start_step: f64,
    ) -> Vec<f64> {
        let Some(after) = self.residuals(ahead, series, start + start_step) else {
            return Vec::new();
        };
        let step = self.difference_step();
        if self.is_central()
            && let Some(before) = self.residuals(behind, series, start - start_step)
        {
            return difference_quotients(after, &before, 2.0 * step);
        }
        difference_quotients(after, residuals, step)
    }

    /// Little data take no time either way, and keep every digit that released commands gave.
    fn is_quick(&self) -> bool {
        self.data.is_large && !self.family.has_offsets()
    }

    /// By the method of `polynomial.rs`. `None` if it does not suit the model, or fails.
    async fn quick_normal_equations(&self, point: &Point) -> Option<NormalEquations> {
        let curves: [GrowthCurve; LANES] =
            std::array::from_fn(|lane| self.curve_in_lane(&point.shared, lane));
        let polynomials = Polynomials::of(curves.each_ref())?;
        let is_log = self.data.is_log;
        let mut equations = NormalEquations::empty(point.shared.len());
        for (series, (&start, track)) in point.starts.iter().zip(&self.data.tracks).enumerate() {
            let mut starts = [start; LANES];
            starts[START_LANE] += NUDGE;
            let amounts = polynomials.solve(starts, track, is_log, self.tolerance)?;
            add_lanes(&mut equations, &amounts, track, is_log);
            if series % SERIES_PER_PAUSE == 0 {
                pause().await;
            }
        }
        Some(equations)
    }

    fn curve_in_lane(&self, shared: &[f64], lane: usize) -> GrowthCurve<'_> {
        let mut shared = shared.to_vec();
        if let Some(index) = lane.checked_sub(FIRST_PARAMETER_LANE)
            && index < shared.len()
            && self.family.unknowns[index].is_free()
        {
            shared[index] += NUDGE;
        }
        self.family.curve(&shared)
    }
}

fn difference_quotients(mut after: Vec<f64>, before: &[f64], width: f64) -> Vec<f64> {
    for (after, before) in after.iter_mut().zip(before) {
        *after = (*after - before) / width;
    }
    after
}
