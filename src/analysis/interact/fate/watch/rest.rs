//! The signs that a solution has come to rest.

use super::Watch;
use crate::{
    maths::{
        flow::{Flow, Vector, vector},
        max_abs,
    },
    model::system::Range,
};

/// A solution rests once no amount changes by this share of its size while the time doubles.
const AT_REST: f64 = 1e-9;
/// That is not asked until the fastest process has had this many of its own time scales.
const LEAST_TIME_SCALES: f64 = 1e4;
/// A species that is dwindling is as good as gone below this share of the most that it has been.
pub const GONE: f64 = 1e-7;
/// A point of rest within this share of the sizes from an equilibrium is that equilibrium.
const SAME_PLACE: f64 = 1e-4;

/// The state since some time.
pub struct Window {
    time: f64,
    first: Vector,
    pub range: Range,
}

impl Window {
    pub fn from(time: f64, state: Vector) -> Self {
        Self {
            time,
            first: state,
            range: Range::at(state),
        }
    }
}

impl Watch<'_> {
    /// A stable equilibrium that is far nearer than any other.
    pub(super) fn stable_point_near(&self, amounts: &Vector) -> Option<Vector> {
        let points = &self.equilibria.points;
        let share = 0.1 * self.effort.closeness.sqrt();
        let is_near = |at: &Vector| {
            (0..3).all(|i| {
                let gaps = points.iter().map(|other| (other.at[i] - at[i]).abs());
                let own = if at[i] == 0.0 {
                    self.sizes[i]
                } else {
                    at[i].abs()
                };
                let apart = gaps.filter(|&gap| gap > SAME_PLACE * at[i].abs());
                (amounts[i] - at[i]).abs() <= share * apart.fold(own, f64::min)
            })
        };
        let mut stable = points
            .iter()
            .filter(|point| self.is_forward && point.kind.is_stable());
        stable
            .find(|point| is_near(&point.at))
            .map(|point| point.at)
    }

    /// Each time that the time has doubled, this asks whether anything has changed.
    pub(super) fn rest(&mut self) -> Option<Vector> {
        let stepper = &self.course.stepper;
        if stepper.time < 2.0 * self.window.time {
            return None;
        }
        let fresh = Window::from(stepper.time, stepper.state);
        let window = std::mem::replace(&mut self.window, fresh);
        let changes = self.in_amounts(&window.range).widths();
        let tolerance = AT_REST.max(self.effort.tolerance);
        let is_still = |i: usize| {
            // However rare it is, a species that is growing will be back.
            let is_rising =
                stepper.flow.is_logarithm(i) && stepper.state[i] - window.first[i] > tolerance;
            changes[i] <= tolerance * self.sizes[i] && !is_rising
        };
        if !(0..3).all(is_still) {
            return None;
        }
        let jacobian = stepper.flow.jacobian(&stepper.state);
        let pace = max_abs(
            jacobian
                .as_flattened()
                .iter()
                .chain(&stepper.rates)
                .copied(),
        );
        let has_had_time = stepper.time * pace > LEAST_TIME_SCALES || stepper.time > 1.0 / AT_REST;
        has_had_time.then(|| self.settled(&self.course.amounts(), SAME_PLACE))
    }

    /// The equilibrium within this `share` of the sizes from `amounts`, or else they themselves less what is gone.
    pub(super) fn settled(&self, amounts: &Vector, share: f64) -> Vector {
        let gap = |at: &Vector| max_abs(vector(|i| (at[i] - amounts[i]) / self.sizes[i]));
        let places = self.equilibria.points.iter().map(|point| point.at);
        let nearest = places.min_by(|one, other| gap(one).total_cmp(&gap(other)));
        let is_gone = |i: usize| amounts[i].abs() < GONE * self.sizes[i];
        nearest
            .filter(|at| gap(at) < share)
            .unwrap_or_else(|| vector(|i| if is_gone(i) { 0.0 } else { amounts[i] }))
    }
}
