//! Adaptive integration of y′ = f(y), by the Runge–Kutta pair of Dormand and Prince (orders 5 and 4).

const STAGES: [&[f64]; 6] = [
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
const ERROR: [f64; 7] = [
    71.0 / 57600.0,
    0.0,
    -71.0 / 16695.0,
    71.0 / 1920.0,
    -17253.0 / 339200.0,
    22.0 / 525.0,
    -1.0 / 40.0,
];
/// Weights of the fourth-order term that lifts the Hermite cubic to the pair's own interpolant.
const DENSE: [f64; 7] = [
    -12715105075.0 / 11282082432.0,
    0.0,
    87487479700.0 / 32700410799.0,
    -10690763975.0 / 1880347072.0,
    701980252875.0 / 199316789632.0,
    -1453857185.0 / 822651844.0,
    69997945.0 / 29380423.0,
];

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
    Some(
        solve_alike(|&[y]| [f(y)], [start], times, tolerance, |_| 1.0, max_steps)?.into_flattened(),
    )
}

/// As [`std::array::from_fn`], which is not reliably inlined, and then takes most of the time.
#[inline(always)]
pub fn each_lane<const LANES: usize>(value: impl Fn(usize) -> f64) -> [f64; LANES] {
    let (mut values, mut lane) = ([0.0; LANES], 0);
    while lane < LANES {
        values[lane] = value(lane);
        lane += 1;
    }
    values
}

/// `base` + `step` × the weighted sum of the slopes `k`.
#[inline(always)]
fn advanced<const LANES: usize>(
    base: &[f64; LANES],
    step: f64,
    weights: &[f64],
    k: &[[f64; LANES]; 7],
) -> [f64; LANES] {
    let mut sums = [0.0; LANES];
    for stage in 0..weights.len() {
        sums = each_lane(|lane| sums[lane] + weights[stage] * k[stage][lane]);
    }
    each_lane(|lane| base[lane] + step * sums[lane])
}

/// As [`solve`], for several equations that differ very little. All take the steps of the first, so that their
/// differences are smooth, and one instruction serves several. The tolerance is in the `unit` that goes with a value.
pub fn solve_alike<const LANES: usize>(
    f: impl Fn(&[f64; LANES]) -> [f64; LANES],
    start: [f64; LANES],
    times: &[f64],
    tolerance: f64,
    unit: impl Fn(f64) -> f64,
    max_steps: usize,
) -> Option<Vec<[f64; LANES]>> {
    let (end, zero, mut values) = (
        times.last().copied().unwrap_or(0.0),
        [0.0; LANES],
        Vec::with_capacity(times.len()),
    );
    values.extend(times.iter().take_while(|&&t| t <= 0.0).map(|_| start));
    let (mut t, mut y) = (0.0, start);
    let mut k = [f(&start); 7];
    let mut step = (0.02 * unit(start[0]) / k[0][0].abs()).min(end / 20.0);
    for _ in 0..max_steps {
        if values.len() == times.len() {
            return Some(values);
        }
        let is_last = step >= end - t;
        step = step.min(end - t);
        // Written out, so that each sum has a length that the compiler knows.
        k[1] = f(&advanced(&y, step, STAGES[0], &k));
        k[2] = f(&advanced(&y, step, STAGES[1], &k));
        k[3] = f(&advanced(&y, step, STAGES[2], &k));
        k[4] = f(&advanced(&y, step, STAGES[3], &k));
        let before = advanced(&y, step, STAGES[4], &k);
        k[5] = f(&before);
        let next = advanced(&y, step, STAGES[5], &k);
        k[6] = f(&next);
        let allowed = tolerance * unit(y[0]);
        let error = advanced(&zero, step, &ERROR, &k)[0].abs() / (allowed + 1e-13 * y[0].abs());
        if error <= 1.0 {
            let (rise, bend): ([f64; LANES], _) = (
                each_lane(|i| next[i] - y[i]),
                advanced(&zero, step, &DENSE, &k),
            );
            let first: [f64; LANES] = each_lane(|i| step * k[0][i] - rise[i]);
            let second: [f64; LANES] = each_lane(|i| 2.0 * rise[i] - step * (k[0][i] + k[6][i]));
            while let Some(&time) = times
                .get(values.len())
                .filter(|&&time| is_last || time <= t + step)
            {
                let u = (time - t) / step;
                values.push(each_lane(|i| {
                    y[i] + u
                        * (rise[i] + (1.0 - u) * (first[i] + u * (second[i] + (1.0 - u) * bend[i])))
                }));
            }
            // A scalar solution is monotone. Once it only trembles about a stable point it has arrived,
            // and stepping on would cost in proportion to the time left.
            let stiffness = -step * (k[6][0] - k[5][0]) / (next[0] - before[0]);
            if rise[0].abs() < 10.0 * allowed && (stiffness > 1.5 || k[0][0] * k[6][0] <= 0.0) {
                values.resize(times.len(), next);
            }
            (t, y, k[0]) = (t + step, next, k[6]);
        }
        // The fourth root is close enough to the fifth, and is the same on every machine.
        step *= if error.is_nan() {
            0.2
        } else {
            (0.85 / error.sqrt().sqrt()).clamp(0.2, 5.0)
        };
    }
    None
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
