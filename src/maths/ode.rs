//! Adaptive integration of y′ = f(y), by the Runge–Kutta pair of Dormand and Prince (1980), of orders 5 and 4.
//!
//! A step of length h reads seven slopes, each where the ones before it lead:
//!
//! ```text
//! k_1 = f(y),    k_(i+1) = f(y + h Σ a_ij k_j).
//! ```
//!
//! The last is read at the step's end, so it is also the first of the next step. Two weighted sums of the slopes give
//! answers of orders 5 and 4, and their difference is the error that sets h. Values within a step come from the pair's
//! interpolant, as in Hairer, Nørsett and Wanner (1993), *Solving Ordinary Differential Equations I*.

pub(super) const SLOPES: usize = 7;
/// The a_ij, a row for each slope after the first. The last row gives the answer of order 5.
pub(super) const STAGES: [&[f64]; SLOPES - 1] = [
    &[1.0 / 5.0],
    &[3.0 / 40.0, 9.0 / 40.0],
    &[44.0 / 45.0, -56.0 / 15.0, 32.0 / 9.0],
    &[
        19372.0 / 6561.0,
        -25360.0 / 2187.0,
        64448.0 / 6561.0,
        -212.0 / 729.0,
    ],
    &[
        9017.0 / 3168.0,
        -355.0 / 33.0,
        46732.0 / 5247.0,
        49.0 / 176.0,
        -5103.0 / 18656.0,
    ],
    &[
        35.0 / 384.0,
        0.0,
        500.0 / 1113.0,
        125.0 / 192.0,
        -2187.0 / 6784.0,
        11.0 / 84.0,
    ],
];
/// The weights of order 5, less those of order 4.
pub(super) const ERROR: [f64; SLOPES] = [
    71.0 / 57600.0,
    0.0,
    -71.0 / 16695.0,
    71.0 / 1920.0,
    -17253.0 / 339200.0,
    22.0 / 525.0,
    -1.0 / 40.0,
];
/// Weights of the fourth-order term that lifts the Hermite cubic to the pair's own interpolant.
const DENSE: [f64; SLOPES] = [
    -12715105075.0 / 11282082432.0,
    0.0,
    87487479700.0 / 32700410799.0,
    -10690763975.0 / 1880347072.0,
    701980252875.0 / 199316789632.0,
    -1453857185.0 / 822651844.0,
    69997945.0 / 29380423.0,
];

/// The first step is to change y by this many units, and the whole time is to take [`FEWEST_STEPS`] of it or more.
const FIRST_CHANGE: f64 = 0.02;
const FEWEST_STEPS: f64 = 20.0;
/// No step is asked for a smaller error than this share of y, which rounding would hide.
const ROUNDING: f64 = 1e-13;
/// A step aims a little under the length that its error allows, so that few are rejected.
const SAFETY: f64 = 0.85;
/// The limits of one step's length over that of the last.
const MOST_SHRINKING: f64 = 0.2;
const MOST_GROWTH: f64 = 5.0;
/// A step that changes y by less than this many allowed errors has hardly moved.
const HARDLY_MOVED: f64 = 10.0;
/// Where −h ∂f/∂y is above this, the step is held back by the method's stability and not by its accuracy.
const STIFF: f64 = 1.5;

/// The solution of the scalar equation y′ = `f`(y), y(0) = `start`, at increasing `times`.
///
/// `tolerance` is the absolute error allowed in a step. Gives `None` if the solution runs away
/// or needs more than `max_steps`.
pub fn solve(
    f: impl Fn(f64) -> f64,
    start: f64,
    times: &[f64],
    tolerance: f64,
    max_steps: usize,
) -> Option<Vec<f64>> {
    let one_lane = solve_alike(|&[y]| [f(y)], [start], times, tolerance, |_| 1.0, max_steps)?;
    Some(one_lane.into_flattened())
}

/// As [`std::array::from_fn`], which is not reliably inlined, and then takes most of the time.
#[inline(always)]
pub fn each_lane<const LANES: usize>(value: impl Fn(usize) -> f64) -> [f64; LANES] {
    let mut values = [0.0; LANES];
    let mut lane = 0;
    while lane < LANES {
        values[lane] = value(lane);
        lane += 1;
    }
    values
}

/// `base` + `step` × the weighted sum of the `slopes`.
#[inline(always)]
pub(super) fn advanced<const LANES: usize>(
    base: &[f64; LANES],
    step: f64,
    weights: &[f64],
    slopes: &[[f64; LANES]; SLOPES],
) -> [f64; LANES] {
    let mut sums = [0.0; LANES];
    for stage in 0..weights.len() {
        sums = each_lane(|lane| sums[lane] + weights[stage] * slopes[stage][lane]);
    }
    each_lane(|lane| base[lane] + step * sums[lane])
}

/// The solution within one step, at the share u of the way through it:
///
/// ```text
/// y(u) = start + u (change + (1 − u) (quadratic + u (cubic + (1 − u) quartic)))
/// ```
#[derive(Clone, Copy)]
pub(super) struct Interpolant<const LANES: usize> {
    start: [f64; LANES],
    change: [f64; LANES],
    quadratic: [f64; LANES],
    cubic: [f64; LANES],
    quartic: [f64; LANES],
}

impl<const LANES: usize> Interpolant<LANES> {
    /// One with no quartic term.
    pub fn cubic(
        start: &[f64; LANES],
        end: &[f64; LANES],
        quadratic: [f64; LANES],
        cubic: [f64; LANES],
    ) -> Self {
        Self {
            start: *start,
            change: each_lane(|lane| end[lane] - start[lane]),
            quadratic,
            cubic,
            quartic: [0.0; LANES],
        }
    }

    #[inline(always)]
    pub fn new(
        start: &[f64; LANES],
        end: &[f64; LANES],
        step: f64,
        slopes: &[[f64; LANES]; SLOPES],
    ) -> Self {
        let [at_start, .., at_end] = slopes;
        let change = each_lane(|lane| end[lane] - start[lane]);
        Self {
            start: *start,
            change,
            quadratic: each_lane(|lane| step * at_start[lane] - change[lane]),
            cubic: each_lane(|lane| 2.0 * change[lane] - step * (at_start[lane] + at_end[lane])),
            quartic: advanced(&[0.0; LANES], step, &DENSE, slopes),
        }
    }

    #[inline(always)]
    pub fn at(&self, u: f64) -> [f64; LANES] {
        each_lane(|lane| {
            let bend =
                self.quadratic[lane] + u * (self.cubic[lane] + (1.0 - u) * self.quartic[lane]);
            self.start[lane] + u * (self.change[lane] + (1.0 - u) * bend)
        })
    }
}

/// As [`solve`], for several equations that differ very little, each in a lane of its own. All take the steps of
/// lane 0, so that their differences are smooth, and one instruction serves several. The tolerance is in the `unit`
/// that goes with a value.
#[inline(always)]
pub fn solve_alike<const LANES: usize>(
    f: impl Fn(&[f64; LANES]) -> [f64; LANES],
    start: [f64; LANES],
    times: &[f64],
    tolerance: f64,
    unit: impl Fn(f64) -> f64,
    max_steps: usize,
) -> Option<Vec<[f64; LANES]>> {
    let end = times.last().copied().unwrap_or(0.0);
    let mut values = Vec::with_capacity(times.len());
    values.extend(times.iter().take_while(|&&time| time <= 0.0).map(|_| start));

    // The solution has reached `y` at time `t`. `slopes[0]` is always f(y).
    let mut t = 0.0;
    let mut y = start;
    let mut slopes = [f(&start); SLOPES];
    let mut step = (FIRST_CHANGE * unit(start[0]) / slopes[0][0].abs()).min(end / FEWEST_STEPS);
    for _ in 0..max_steps {
        if values.len() == times.len() {
            return Some(values);
        }
        let is_last = step >= end - t;
        step = step.min(end - t);

        // Written out, so that each sum has a length that the compiler knows.
        slopes[1] = f(&advanced(&y, step, STAGES[0], &slopes));
        slopes[2] = f(&advanced(&y, step, STAGES[1], &slopes));
        slopes[3] = f(&advanced(&y, step, STAGES[2], &slopes));
        slopes[4] = f(&advanced(&y, step, STAGES[3], &slopes));
        // The last two slopes are both read at the step's end: at a rough guess of y there, and at the answer.
        let rough_next = advanced(&y, step, STAGES[4], &slopes);
        slopes[5] = f(&rough_next);
        let next = advanced(&y, step, STAGES[5], &slopes);
        slopes[6] = f(&next);

        let allowed = tolerance * unit(y[0]);
        let error = advanced(&[0.0; LANES], step, &ERROR, &slopes)[0].abs();
        let error_ratio = error / (allowed + ROUNDING * y[0].abs());
        if error_ratio <= 1.0 {
            let within_step = Interpolant::new(&y, &next, step, &slopes);
            while let Some(&time) = times.get(values.len())
                && (is_last || time <= t + step)
            {
                values.push(within_step.at((time - t) / step));
            }
            // A scalar solution is monotone. Once it only trembles about a stable point it has arrived,
            // and stepping on would cost in proportion to the time left.
            let stiffness = -step * (slopes[6][0] - slopes[5][0]) / (next[0] - rough_next[0]);
            let has_turned = slopes[0][0] * slopes[6][0] <= 0.0;
            if within_step.change[0].abs() < HARDLY_MOVED * allowed
                && (stiffness > STIFF || has_turned)
            {
                values.resize(times.len(), next);
            }
            t += step;
            y = next;
            slopes[0] = slopes[6];
        }
        step *= step_factor(error_ratio);
    }
    None
}

/// The next step over the last, from the last's error over that allowed. The error goes as the step's fifth power.
#[inline(always)]
pub(super) fn step_factor(error_ratio: f64) -> f64 {
    if error_ratio.is_nan() {
        return MOST_SHRINKING;
    }
    // The fourth root is close enough to the fifth, and is the same on every machine.
    (SAFETY / error_ratio.sqrt().sqrt()).clamp(MOST_SHRINKING, MOST_GROWTH)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::maths::evenly;

    #[test]
    fn logistic_growth_matches_its_closed_form() {
        let times: Vec<f64> = evenly(0.0, 12.0, 50).collect();
        let values = solve(|y| y * (1.0 - y), 0.05, &times, 1e-10, 500).unwrap();
        for (t, y) in times.iter().zip(values) {
            assert!((y - 1.0 / (1.0 + 19.0 * (-t).exp())).abs() < 1e-8);
        }
    }

    #[test]
    fn a_very_long_time_costs_few_steps() {
        let values = solve(|y| y * (0.7 - y), 0.05, &[1e12], 1e-9, 300).unwrap();
        assert!((values[0] - 0.7).abs() < 1e-7);
    }

    #[test]
    fn a_solution_that_runs_away_is_reported() {
        assert_eq!(solve(|y| y * y, 1.0, &[2.0], 1e-9, 2000), None);
    }
}
