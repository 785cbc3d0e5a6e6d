//! The sum of squares of one model on one set of data, and its normal equations.
//!
//! Those come from finite differences, or with much data from `closed.rs` or `polynomial.rs` if the model suits them.

use super::{
    closed::ClosedForm,
    course::Course,
    normal::{FIRST_PARAMETER_LANE, LANES, NormalEquations},
    polynomial::{NUDGE, Polynomials},
};
use crate::{
    analysis::fit::{data::Data, family::Family, growth_curve::GrowthCurve, kind::Kind},
    maths::{Interval, linear::dot, pause::pause},
};

/// Errors allowed in each step of the ODE: for ordinary work, and for the last digits.
const USUAL_TOLERANCE: f64 = 1e-8;
pub const FINE_TOLERANCE: f64 = 1e-11;
/// With much data, ordinary work may err by this share of the scatter about the curve, but no more than the second.
const SHARE_OF_SCATTER: f64 = 2e-4;
const LOOSEST_TOLERANCE: f64 = 1e-6;
/// The last digits may then err by this share of that.
const FINER: f64 = 1e-3;
/// Central differences gain something only with a tolerance finer than this.
const CENTRAL_BELOW: f64 = 1e-10;
/// The steps of the two kinds of difference, as coordinates.
const CENTRAL_STEP: f64 = 1e-4;
const FORWARD_STEP: f64 = 1e-5;
/// The logarithm of a start stays within these distances below the lowest value seen and above the highest.
const START_REACH_BELOW: f64 = 30.0;
const START_REACH_ABOVE: f64 = 3.0;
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
    /// With much data, a search below this sum of squares may stop once it is clearly below.
    pub good_enough: f64,
    /// The parameters that the fit itself does not hold, though a profile may.
    is_fitted: Vec<bool>,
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
            good_enough: 0.0,
            is_fitted: family
                .unknowns
                .iter()
                .map(|unknown| unknown.is_free())
                .collect(),
        }
    }

    /// For ordinary work near a fit whose sum of squares is `sse`.
    pub fn near(family: &Family, data: &'a Data, sse: f64) -> Self {
        let mut objective = Self::new(family, data, USUAL_TOLERANCE);
        // Differences between solutions that take different steps need them all to be accurate.
        if objective.suits_polynomials() {
            let size = if data.is_log { 1.0 } else { data.range.high };
            let scatter = (sse / data.points() as f64).sqrt() / size;
            objective.tolerance =
                Interval::new(USUAL_TOLERANCE, LOOSEST_TOLERANCE).clamp(SHARE_OF_SCATTER * scatter);
        }
        objective
    }

    /// For the last digits.
    pub fn finer(&self) -> Self {
        let tolerance = if self.tolerance > USUAL_TOLERANCE {
            FINER * self.tolerance
        } else {
            FINE_TOLERANCE
        };
        Self {
            tolerance,
            ..self.clone()
        }
    }

    /// With the unknown at `place` held at the coordinate `x`.
    pub fn holding(&self, place: usize, x: f64) -> Self {
        let mut held = self.clone();
        held.family.unknowns[place].bounds = Interval::new(x, x);
        held
    }

    /// Of the logarithm of any start.
    pub fn start_bounds(&self) -> Interval {
        let Interval { low, high } = self.data.range;
        Interval::new(low.ln() - START_REACH_BELOW, high.ln() + START_REACH_ABOVE)
    }

    /// Fitted less observed, for the series at one place. Empty if the model cannot be solved.
    pub fn residuals_at(&self, shared: &[f64], series: usize, log_start: f64) -> Vec<f64> {
        match self.closed_form(shared) {
            Some(closed_form) => closed_form
                .residuals(log_start, &self.data.tracks[series], self.data.is_log)
                .collect(),
            None => self
                .residuals(&Course::of(&self.family, shared), series, log_start)
                .unwrap_or_default(),
        }
    }

    fn residuals(&self, course: &Course, series: usize, log_start: f64) -> Option<Vec<f64>> {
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
        let closed_form = self.closed_form(&shared);
        let polynomial = if self.suits_polynomials() {
            Polynomials::of([&course.curve])
        } else {
            None
        };
        let mut sse = 0.0;
        for (series, (&start, track)) in starts.iter().zip(&self.data.tracks).enumerate() {
            let squares = if let Some(closed_form) = &closed_form {
                closed_form.sum_of_squares(start, track, self.data.is_log)
            } else if let Some(polynomial) = &polynomial {
                polynomial.sum_of_squares(start, track, self.data.is_log, self.tolerance)
            } else {
                let residuals = self.residuals(&course, series, start);
                residuals.map(|residuals| dot(&residuals, &residuals))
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
        if let Some(closed_form) = self.closed_form(&point.shared) {
            return Some(self.by_closed_form(&closed_form, point).await);
        }
        if self.suits_polynomials() {
            let curves = self.curves_in_lanes(&point.shared);
            if let Some(polynomials) = Polynomials::of(curves.each_ref()) {
                return self.by_polynomials(&polynomials, point).await;
            }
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

    /// A step into the bounds needs the slopes against what it moves.
    fn wants_slopes(&self, index: usize) -> bool {
        self.family.unknowns[index].is_free() || (self.data.is_large && self.is_fitted[index])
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
        if !self.wants_slopes(index) {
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

    fn closed_form<'b>(&'b self, shared: &'b [f64]) -> Option<ClosedForm<'b>> {
        ClosedForm::of(&self.family, shared).filter(|_| self.data.is_large)
    }

    fn suits_polynomials(&self) -> bool {
        self.data.is_large
            && !self.family.has_offsets()
            && !matches!(self.family.kind, Kind::Formula(_))
    }

    async fn by_closed_form(&self, closed_form: &ClosedForm<'_>, point: &Point) -> NormalEquations {
        let mut equations = NormalEquations::empty(point.shared.len());
        for (series, (&start, track)) in point.starts.iter().zip(&self.data.tracks).enumerate() {
            equations.add_products(&closed_form.products(start, track, self.data.is_log));
            if series % SERIES_PER_PAUSE == 0 {
                pause().await;
            }
        }
        equations
    }

    async fn by_polynomials(
        &self,
        polynomials: &Polynomials<LANES>,
        point: &Point,
    ) -> Option<NormalEquations> {
        let is_log = self.data.is_log;
        let parameters = point.shared.len();
        let mut equations = NormalEquations::empty(parameters);
        for (series, (&start, track)) in point.starts.iter().zip(&self.data.tracks).enumerate() {
            equations.add_products(&polynomials.products(
                start,
                track,
                is_log,
                self.tolerance,
                parameters,
            )?);
            if series % SERIES_PER_PAUSE == 0 {
                pause().await;
            }
        }
        Some(equations)
    }

    /// The model, with one parameter nudged in each of the parameters' lanes.
    fn curves_in_lanes(&self, shared: &[f64]) -> [GrowthCurve<'_>; LANES] {
        let unknowns = &self.family.unknowns;
        let mut values = self.family.values(shared);
        std::array::from_fn(|lane| {
            let index = lane.wrapping_sub(FIRST_PARAMETER_LANE);
            let Some(unknown) = unknowns.get(index).filter(|_| self.wants_slopes(index)) else {
                return self.family.curve_with(&values);
            };
            let own = std::mem::replace(&mut values[index], unknown.value(shared[index] + NUDGE));
            let nudged = self.family.curve_with(&values);
            values[index] = own;
            nudged
        })
    }
}

fn difference_quotients(mut after: Vec<f64>, before: &[f64], width: f64) -> Vec<f64> {
    for (after, before) in after.iter_mut().zip(before) {
        *after = (*after - before) / width;
    }
    after
}
