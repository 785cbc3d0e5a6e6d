//! The polynomial with the least largest error on [0, 1], among those that match both end values.
//!
//! It is the chord plus x (1 − x) q(x), and Remez's exchange finds q on a dense grid.

use super::{bernstein::Bernstein, largest, linear::solve};

/// The best polynomial of `degree` (at least 2) through `values` at `grid`, which runs from 0 to 1.
pub fn best_polynomial(grid: &[f64], values: &[f64], degree: usize) -> Bernstein {
    let chord = Bernstein::line(values[0], values[values.len() - 1]);
    let target: Vec<f64> = grid
        .iter()
        .zip(values)
        .map(|(&x, y)| y - chord.at(x))
        .collect();
    let terms = degree - 1;
    let basis: Vec<Vec<f64>> = grid.iter().map(|&x| bubbles(x, terms)).collect();
    let mut reference: Vec<usize> = (0..=terms)
        .map(|i| (i + 1) * (grid.len() - 1) / (terms + 2))
        .collect();
    let mut best = (largest(target.iter().copied()), vec![0.0; terms]);
    let alternating = |i: usize| if i.is_multiple_of(2) { 1.0 } else { -1.0 };
    for _ in 0..25 * degree {
        let row = |(i, &point): (usize, &usize)| {
            [&basis[point][..], &[alternating(i), target[point]]].concat()
        };
        let Some(mut weights) = solve(reference.iter().enumerate().map(row).collect()) else {
            break;
        };
        let level = weights.remove(terms);
        let error = |i: usize| {
            target[i]
                - basis[i]
                    .iter()
                    .zip(&weights)
                    .map(|(b, w)| b * w)
                    .sum::<f64>()
        };
        let (worst, miss) =
            (0..grid.len())
                .map(|i| (i, error(i)))
                .fold(
                    (0, 0.0),
                    |a: (usize, f64), b| if b.1.abs() > a.1.abs() { b } else { a },
                );
        if miss.abs() < best.0 {
            best = (miss.abs(), weights);
        }
        if miss.abs() <= 1.001 * level.abs() || reference.contains(&worst) {
            break;
        }
        exchange(&mut reference, worst, |i| {
            (alternating(i) * level < 0.0) == (miss < 0.0)
        });
    }
    chord
        .plus(&Bernstein::new(vec![0.0, 0.5, 0.0]).times(&chebyshev_sum(&best.1)))
        .elevated(degree)
}

/// Puts `point` among the reference points so that the errors there still alternate in sign.
fn exchange(reference: &mut [usize], point: usize, same_sign: impl Fn(usize) -> bool) {
    let last = reference.len() - 1;
    let after = reference.partition_point(|&other| other < point);
    let place = if after > 0 && same_sign(after - 1) {
        after - 1
    } else if after <= last && same_sign(after) {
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

/// x (1 − x) T_k(2x − 1) for the first `count` Chebyshev polynomials.
fn bubbles(x: f64, count: usize) -> Vec<f64> {
    let (u, bubble) = (2.0 * x - 1.0, x * (1.0 - x));
    std::iter::successors(Some((bubble, bubble * u)), |&(a, b)| {
        Some((b, 2.0 * u * b - a))
    })
    .take(count)
    .map(|t| t.0)
    .collect()
}

fn chebyshev_sum(weights: &[f64]) -> Bernstein {
    let (mut this, mut next) = (Bernstein::constant(1.0), Bernstein::line(-1.0, 1.0));
    let mut sum = Bernstein::constant(0.0);
    for &weight in weights {
        sum = sum.plus(&this.scaled(weight));
        let following = Bernstein::line(-2.0, 2.0)
            .times(&next)
            .plus(&this.scaled(-1.0));
        this = std::mem::replace(&mut next, following);
    }
    sum
}
