//! The polynomial with the least largest error on [0, 1], among those that match both end values.
//!
//! It is the chord plus x (1 − x) Σ w_k T_k(2x − 1), where the T_k are Chebyshev's polynomials. The weights w_k come
//! from the exchange algorithm of Remez (1934), on a dense grid. The best error swings between +E and −E at one more
//! point than there are weights. So each round solves for the weights that do that at some reference points,
//!
//! ```text
//! target(x_i) − Σ w_k basis_k(x_i) = (−1)^i E,
//! ```
//!
//! and then exchanges one of the points for the point where the error is worst.

use super::{alternating_sign, bernstein::Bernstein, linear, max_abs};

/// Bounds the work, should the exchanges go round in a circle.
const MOST_ROUNDS_PER_DEGREE: usize = 25;
/// The best error lies between |E| and the worst error. The search ends when their ratio is under this.
const CONVERGED: f64 = 1.001;

/// The best polynomial of `degree` (at least 2) through `values` at `grid`, which runs from 0 to 1.
pub fn best_polynomial(grid: &[f64], values: &[f64], degree: usize) -> Bernstein {
    let chord = Bernstein::line(values[0], values[values.len() - 1]);
    let target: Vec<f64> = grid
        .iter()
        .zip(values)
        .map(|(&x, y)| y - chord.at(x))
        .collect();
    let weights = best_weights(grid, &target, degree);
    let x_times_one_minus_x = Bernstein::new(vec![0.0, 0.5, 0.0]);
    chord
        .plus(&x_times_one_minus_x.times(&chebyshev_sum(&weights)))
        .elevated(degree)
}

/// The weights w_k that come nearest to `target`, which is zero at both ends of the `grid`.
fn best_weights(grid: &[f64], target: &[f64], degree: usize) -> Vec<f64> {
    let terms = degree - 1;
    let basis: Vec<Vec<f64>> = grid.iter().map(|&x| basis_at(x, terms)).collect();
    // Indices into the grid, evenly spread at first.
    let mut reference: Vec<usize> = (0..=terms)
        .map(|i| (i + 1) * (grid.len() - 1) / (terms + 2))
        .collect();
    let mut best_weights = vec![0.0; terms];
    let mut best_error = max_abs(target.iter().copied());

    for _ in 0..MOST_ROUNDS_PER_DEGREE * degree {
        let mut rows = Vec::new();
        for (i, &point) in reference.iter().enumerate() {
            rows.push([&basis[point][..], &[alternating_sign(i), target[point]]].concat());
        }
        let Some(mut weights) = linear::solve(rows) else {
            break;
        };
        // The last unknown is E.
        let reference_error = weights.remove(terms);

        let mut worst_point = 0;
        let mut worst_error: f64 = 0.0;
        for point in 0..grid.len() {
            let error = target[point] - linear::dot(&basis[point], &weights);
            if error.abs() > worst_error.abs() {
                worst_point = point;
                worst_error = error;
            }
        }
        if worst_error.abs() < best_error {
            best_error = worst_error.abs();
            best_weights = weights;
        }
        if worst_error.abs() <= CONVERGED * reference_error.abs()
            || reference.contains(&worst_point)
        {
            break;
        }
        let has_same_sign =
            |i: usize| (alternating_sign(i) * reference_error < 0.0) == (worst_error < 0.0);
        exchange(&mut reference, worst_point, has_same_sign);
    }
    best_weights
}

/// Puts `point` among the reference points so that the errors there still alternate in sign. It takes the place of
/// the neighbour whose error has the same sign. With no such neighbour it is at one end, and the far end is dropped.
fn exchange(reference: &mut [usize], point: usize, has_same_sign: impl Fn(usize) -> bool) {
    let last = reference.len() - 1;
    let after = reference.partition_point(|&other| other < point);
    let place = if after > 0 && has_same_sign(after - 1) {
        after - 1
    } else if after <= last && has_same_sign(after) {
        after
    } else if after == 0 {
        reference.rotate_right(1);
        0
    } else {
        reference.rotate_left(1);
        last
    };
    reference[place] = point;
}

/// x (1 − x) T_k(u) with u = 2x − 1, for the first `count` values of k, by T_(k+1) = 2u T_k − T_(k−1).
fn basis_at(x: f64, count: usize) -> Vec<f64> {
    let u = 2.0 * x - 1.0;
    let mut current = x * (1.0 - x);
    let mut next = current * u;
    let mut values = Vec::with_capacity(count);
    for _ in 0..count {
        values.push(current);
        let following = 2.0 * u * next - current;
        current = next;
        next = following;
    }
    values
}

/// Σ w_k T_k(2x − 1), by the same recurrence.
fn chebyshev_sum(weights: &[f64]) -> Bernstein {
    let twice_u = Bernstein::line(-2.0, 2.0);
    let mut current = Bernstein::constant(1.0);
    let mut next = Bernstein::line(-1.0, 1.0);
    let mut sum = Bernstein::constant(0.0);
    for &weight in weights {
        sum = sum.plus(&current.scaled(weight));
        let following = twice_u.times(&next).plus(&current.scaled(-1.0));
        current = next;
        next = following;
    }
    sum
}
