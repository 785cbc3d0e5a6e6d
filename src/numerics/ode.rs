//! Adaptive integration of y′ = f(y), by the Runge–Kutta pair of Dormand and Prince (orders 5 and 4).

const STAGES: [&[f64]; 6] = [
    &[1.0 / 5.0],
    &[3.0 / 40.0, 9.0 / 40.0],
    &[44.0 / 45.0, -56.0 / 15.0, 32.0 / 9.0],
    &[19372.0 / 6561.0, -25360.0 / 2187.0, 64448.0 / 6561.0, -212.0 / 729.0],
    &[9017.0 / 3168.0, -355.0 / 33.0, 46732.0 / 5247.0, 49.0 / 176.0, -5103.0 / 18656.0],
    &[35.0 / 384.0, 0.0, 500.0 / 1113.0, 125.0 / 192.0, -2187.0 / 6784.0, 11.0 / 84.0],
];
const ERROR: [f64; 7] =
    [71.0 / 57600.0, 0.0, -71.0 / 16695.0, 71.0 / 1920.0, -17253.0 / 339200.0, 22.0 / 525.0, -1.0 / 40.0];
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
pub fn solve(f: impl Fn(f64) -> f64, start: f64, times: &[f64], tolerance: f64, max_steps: usize) -> Option<Vec<f64>> {
    let end = times.last().copied().unwrap_or(0.0);
    let mut values: Vec<f64> = times.iter().take_while(|&&t| t <= 0.0).map(|_| start).collect();
    let (mut t, mut y) = (0.0, start);
    let mut k = [f(start); 7];
    let mut step = (0.02 / k[0].abs()).min(end / 20.0);
    let weighted = |weights: &[f64], k: &[f64; 7]| weights.iter().zip(k).map(|(w, k)| w * k).sum::<f64>();
    for _ in 0..max_steps {
        if values.len() == times.len() {
            return Some(values);
        }
        let is_last = step >= end - t;
        step = step.min(end - t);
        let (mut before, mut next) = (y, y);
        for (i, weights) in STAGES.iter().enumerate() {
            before = std::mem::replace(&mut next, y + step * weighted(weights, &k));
            k[i + 1] = f(next);
        }
        let error = (step * weighted(&ERROR, &k)).abs() / (tolerance + 1e-13 * y.abs());
        if error <= 1.0 {
            let (rise, bend) = (next - y, step * weighted(&DENSE, &k));
            let (first, second) = (step * k[0] - rise, 2.0 * rise - step * (k[0] + k[6]));
            while let Some(&time) = times.get(values.len()).filter(|&&time| is_last || time <= t + step) {
                let u = (time - t) / step;
                values.push(y + u * (rise + (1.0 - u) * (first + u * (second + (1.0 - u) * bend))));
            }
            // A scalar solution is monotone. Once it only trembles about a stable point it has arrived,
            // and stepping on would cost in proportion to the time left.
            let stiffness = -step * (k[6] - k[5]) / (next - before);
            if rise.abs() < 10.0 * tolerance && (stiffness > 1.5 || k[0] * k[6] <= 0.0) {
                values.resize(times.len(), next);
            }
            (t, y, k[0]) = (t + step, next, k[6]);
        }
        // The fourth root is close enough to the fifth, and is the same on every machine.
        step *= if error.is_nan() { 0.2 } else { (0.85 / error.sqrt().sqrt()).clamp(0.2, 5.0) };
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::evenly;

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
