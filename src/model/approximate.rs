//! The nearest thing to a per-capita rate that a neighbourhood can produce: a polynomial of degree z.

use crate::maths::{
    bernstein::Bernstein,
    largest,
    minimax::best_polynomial,
    search::{cosine_grid, minimise},
};

/// An error this small beside the rate itself is hidden by the noise of any lattice.
const GOOD_ENOUGH: f64 = 1e-3;
/// A higher degree is not taken if its coefficients, which become rates, are this much larger than at degree 6.
const TAME: f64 = 5.0;
const HIGHEST_DEGREE: usize = 18;

/// A polynomial that matches `f` at 0 and 1, and its largest error.
///
/// Up to six neighbours it is the best there is. With more, it is the best of the lowest degree
/// that is good enough, since higher degrees need wildly swinging rates.
pub fn approximate(f: impl Fn(f64) -> f64, neighbours: usize) -> (Bernstein, f64) {
    let grid = cosine_grid(1001);
    let values: Vec<f64> = grid.iter().map(|&c| f(c)).collect();
    let size = largest(values.iter().copied());
    let candidate = |degree: usize| {
        let polynomial = best_polynomial(&grid, &values, degree).elevated(neighbours);
        let error = largest_error(|c| (f(c) - polynomial.at(c)).abs(), &grid);
        (polynomial, error)
    };
    let swing = |polynomial: &Bernstein| largest(polynomial.coefficients().iter().copied());
    let mut best = candidate(neighbours.min(6));
    let widest = TAME * swing(&best.0).max(size);
    for degree in 7..=neighbours.min(HIGHEST_DEGREE) {
        if best.1 <= GOOD_ENOUGH * size {
            break;
        }
        let next = candidate(degree);
        if swing(&next.0) > widest {
            break;
        } else if next.1 < best.1 {
            best = next;
        }
    }
    let denoised = best
        .0
        .coefficients()
        .iter()
        .map(|&b| if b.abs() < 1e-11 * size { 0.0 } else { b });
    (Bernstein::new(denoised.collect()), best.1)
}

/// The grid's peaks of `error`, each followed to its top.
fn largest_error(error: impl Fn(f64) -> f64, grid: &[f64]) -> f64 {
    let values: Vec<f64> = grid.iter().map(|&c| error(c)).collect();
    let most = largest(values.iter().copied());
    let is_peak = |&i: &usize| {
        values[i] > 0.9 * most && values[i] > values[i - 1] && values[i] >= values[i + 1]
    };
    let top = |i: usize| error(minimise(|c| -error(c), grid[i - 1], grid[i + 1]));
    largest((1..grid.len() - 1).filter(is_peak).map(top)).max(most)
}
