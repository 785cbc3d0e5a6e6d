//! The nearest thing to a per-capita rate f that a neighbourhood can produce.
//!
//! With z neighbours, the mean-field rate is a polynomial of degree z at most. So this finds the polynomial p with
//! p(0) = f(0) and p(1) = f(1) that makes max |f(C) − p(C)| least, by [`best_polynomial`].

use crate::maths::{
    bernstein::Bernstein,
    max_abs,
    minimax::best_polynomial,
    search::{cosine_grid, minimise},
};

const GRID_POINTS: usize = 1001;
/// The degree that is tried first, which is that of the usual hexagonal lattice.
const FIRST_DEGREE: usize = 6;
const HIGHEST_DEGREE: usize = 18;
/// An error this small beside the rate itself is hidden by the noise of any lattice.
const GOOD_ENOUGH: f64 = 1e-3;
/// A higher degree is not taken if its coefficients, which become rates, are this much larger than the first's.
const MOST_SWING: f64 = 5.0;
/// A coefficient this small beside the rate is rounding, and would become a birth or death that nobody asked for.
const NOISE: f64 = 1e-11;
/// A peak of the error on the grid may be the highest between its points too, if it has this share of the highest.
const RIVAL_PEAK: f64 = 0.9;

pub struct Approximation {
    /// Written with one coefficient for each count of neighbours.
    pub polynomial: Bernstein,
    /// The largest difference from the rate that was asked for.
    pub max_error: f64,
}

/// Up to six neighbours this is the best polynomial there is. With more, it is the best of the lowest degree
/// that is good enough, since higher degrees need wildly swinging rates.
pub fn approximate(rate: impl Fn(f64) -> f64, neighbours: usize) -> Approximation {
    let grid = cosine_grid(GRID_POINTS);
    let values: Vec<f64> = grid.iter().map(|&density| rate(density)).collect();
    let size = max_abs(values.iter().copied());
    let of_degree = |degree: usize| {
        let polynomial = best_polynomial(&grid, &values, degree).elevated(neighbours);
        let max_error = largest_error(
            |density| (rate(density) - polynomial.at(density)).abs(),
            &grid,
        );
        Approximation {
            polynomial,
            max_error,
        }
    };

    let mut best = of_degree(neighbours.min(FIRST_DEGREE));
    let widest_swing = MOST_SWING * best.swing().max(size);
    for degree in FIRST_DEGREE + 1..=neighbours.min(HIGHEST_DEGREE) {
        if best.max_error <= GOOD_ENOUGH * size {
            break;
        }
        let next = of_degree(degree);
        if next.swing() > widest_swing {
            break;
        }
        if next.max_error < best.max_error {
            best = next;
        }
    }
    best.with_zero_below(NOISE * size)
}

impl Approximation {
    /// The size of its largest coefficient.
    fn swing(&self) -> f64 {
        max_abs(self.polynomial.coefficients().iter().copied())
    }

    fn with_zero_below(self, noise: f64) -> Self {
        let cleaned = |&coefficient: &f64| {
            if coefficient.abs() < noise {
                0.0
            } else {
                coefficient
            }
        };
        let coefficients = self.polynomial.coefficients().iter().map(cleaned).collect();
        Self {
            polynomial: Bernstein::new(coefficients),
            ..self
        }
    }
}

/// The grid's peaks of `error`, each followed to its top.
fn largest_error(error: impl Fn(f64) -> f64, grid: &[f64]) -> f64 {
    let values: Vec<f64> = grid.iter().map(|&density| error(density)).collect();
    let on_grid = max_abs(values.iter().copied());
    let mut highest = on_grid;
    for i in 1..grid.len() - 1 {
        let is_peak = values[i] > values[i - 1] && values[i] >= values[i + 1];
        if is_peak && values[i] > RIVAL_PEAK * on_grid {
            let top = minimise(|density| -error(density), grid[i - 1], grid[i + 1]);
            highest = highest.max(error(top));
        }
    }
    highest
}
