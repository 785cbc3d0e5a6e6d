//! Polynomials on [0, 1] in the Bernstein basis, binom(n, k) x^k (1 − x)^(n − k).
//! Arithmetic stays in this basis, which keeps its accuracy at degree 36 where powers of x do not.

use super::{binomial, largest, search::bisect};

/// A sum this small beside its terms is rounding noise, and becomes exactly zero.
const CANCELLED: f64 = 1e-12;
/// A turning point this near zero, beside the terms of the polynomial there, is a multiple root.
const TOUCHING: f64 = 1e-10;

#[derive(Clone, Debug, PartialEq)]
pub struct Bernstein(Vec<f64>);

/// Adds `terms`, giving exactly zero where they cancel to rounding noise.
pub fn clean_sum(terms: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, size) = terms
        .into_iter()
        .fold((0.0, 0.0), |(sum, size), term: f64| {
            (sum + term, size + term.abs())
        });
    if sum.is_finite() && sum.abs() <= CANCELLED * size {
        0.0
    } else {
        sum
    }
}

impl Bernstein {
    pub fn new(coefficients: Vec<f64>) -> Self {
        assert!(
            !coefficients.is_empty(),
            "a polynomial has at least one coefficient"
        );
        Self(coefficients)
    }

    pub fn constant(value: f64) -> Self {
        Self(vec![value])
    }

    pub fn line(at_zero: f64, at_one: f64) -> Self {
        Self(vec![at_zero, at_one])
    }

    pub fn coefficients(&self) -> &[f64] {
        &self.0
    }

    pub fn degree(&self) -> usize {
        self.0.len() - 1
    }

    pub fn is_zero(&self) -> bool {
        self.0.iter().all(|&b| b == 0.0)
    }

    pub fn at(&self, x: f64) -> f64 {
        self.mapped_at(x, |b| b)
    }

    fn mapped_at(&self, x: f64, map: impl Fn(f64) -> f64) -> f64 {
        let degree = self.degree();
        let (mut sum, mut weight) = (map(self.0[0]), 1.0);
        for k in 1..=degree {
            weight *= x * (degree + 1 - k) as f64 / k as f64;
            sum = sum * (1.0 - x) + weight * map(self.0[k]);
        }
        sum
    }

    pub fn scaled(&self, factor: f64) -> Self {
        Self(self.0.iter().map(|b| b * factor).collect())
    }

    pub fn plus(&self, other: &Self) -> Self {
        let degree = self.degree().max(other.degree());
        let (a, b) = (self.elevated(degree), other.elevated(degree));
        Self(
            a.0.iter()
                .zip(&b.0)
                .map(|(&a, &b)| clean_sum([a, b]))
                .collect(),
        )
    }

    pub fn times(&self, other: &Self) -> Self {
        let (m, n) = (self.degree(), other.degree());
        let coefficient = |k: usize| {
            let term = |i: usize| binomial(m, i) * binomial(n, k - i) * self.0[i] * other.0[k - i];
            clean_sum((k.saturating_sub(n)..=k.min(m)).map(term)) / binomial(m + n, k)
        };
        Self((0..=m + n).map(coefficient).collect())
    }

    /// The same polynomial, written with `degree + 1` coefficients.
    pub fn elevated(&self, degree: usize) -> Self {
        if degree == self.degree() {
            self.clone()
        } else {
            self.times(&Self(vec![1.0; degree + 1 - self.degree()]))
        }
    }

    pub fn derivative(&self) -> Self {
        match self.degree() {
            0 => Self::constant(0.0),
            degree => Self(
                self.0
                    .windows(2)
                    .map(|b| degree as f64 * (b[1] - b[0]))
                    .collect(),
            ),
        }
    }

    /// The integral from 0 to `end`.
    pub fn integral(&self, end: f64) -> f64 {
        let sums = self
            .0
            .iter()
            .scan(0.0, |sum, b| Some(std::mem::replace(sum, *sum + b) + b));
        Self([0.0].into_iter().chain(sums).collect()).at(end) / self.0.len() as f64
    }

    /// The polynomial divided by x, if it vanishes at 0.
    pub fn over_x(&self) -> Option<Self> {
        let degree = self.degree();
        (self.0[0] == 0.0).then(|| match degree {
            0 => self.clone(),
            _ => Self(
                (1..=degree)
                    .map(|k| self.0[k] * degree as f64 / k as f64)
                    .collect(),
            ),
        })
    }

    /// The polynomial divided by 1 − x, if it vanishes at 1.
    pub fn over_one_minus_x(&self) -> Option<Self> {
        self.mirrored().over_x().map(|quotient| quotient.mirrored())
    }

    fn mirrored(&self) -> Self {
        Self(self.0.iter().rev().copied().collect())
    }

    /// Whether the graph is a straight line, to rounding.
    pub fn is_linear(&self) -> bool {
        let size = largest(self.0.iter().copied());
        self.0
            .windows(3)
            .all(|b| (b[0] - 2.0 * b[1] + b[2]).abs() <= TOUCHING * size)
    }

    /// The coefficients of 1, x, x², … up to the last that is not zero.
    pub fn powers(&self) -> Vec<f64> {
        let coefficient = |k: usize| {
            let term = |i: usize| if (k - i).is_multiple_of(2) { 1.0 } else { -1.0 } * binomial(k, i) * self.0[i];
            binomial(self.degree(), k) * clean_sum((0..=k).map(term))
        };
        let mut powers: Vec<f64> = (0..=self.degree()).map(coefficient).collect();
        powers.truncate(
            powers
                .iter()
                .rposition(|&a| a != 0.0)
                .map_or(1, |last| last + 1),
        );
        powers
    }

    /// The distinct roots in [0, 1], in order; a multiple root is found once. The zero polynomial has none.
    pub fn roots(&self) -> Vec<f64> {
        if self.is_zero() {
            return Vec::new();
        }
        let without_end_root = |mut p: Self| {
            while let Some(quotient) = p.over_x() {
                p = quotient;
            }
            p.mirrored()
        };
        let inner = without_end_root(without_end_root(self.clone()));
        let ends = (self.0[0] == 0.0, self.0[self.degree()] == 0.0);
        ends.0
            .then_some(0.0)
            .into_iter()
            .chain(inner.inner_roots())
            .chain(ends.1.then_some(1.0))
            .collect()
    }

    /// Roots of a polynomial that is not zero at either end. It is monotone between turning points,
    /// so each root is at one of those (or, if triple, at an inflection) or is a sign change between two.
    fn inner_roots(&self) -> Vec<f64> {
        if self.keeps_its_sign() {
            return Vec::new();
        }
        let slope = self.derivative();
        let mut knots = [
            slope.crossings(),
            slope.derivative().crossings(),
            vec![0.0, 1.0],
        ]
        .concat();
        knots.sort_unstable_by(f64::total_cmp);
        let sign = |x: f64| match self.at(x) {
            value if value.abs() <= TOUCHING * self.mapped_at(x, f64::abs) => 0,
            value => value.signum() as i8,
        };
        let signed: Vec<(f64, i8)> = knots.into_iter().map(|x| (x, sign(x))).collect();
        let mut roots = Vec::new();
        let mut previous = signed[0];
        for run in signed.chunk_by(|a, b| a.1 == b.1) {
            let (first, last) = (run[0], run[run.len() - 1]);
            if first.1 == 0 {
                roots.push(0.5 * (first.0 + last.0));
            } else if first.1 == -previous.1 {
                roots.push(bisect(|x| self.at(x), previous.0, first.0));
            }
            previous = last;
        }
        roots
    }

    fn keeps_its_sign(&self) -> bool {
        self.0.iter().all(|&b| b >= 0.0) || self.0.iter().all(|&b| b <= 0.0)
    }

    /// The points of (0, 1) where the sign changes, in order.
    fn crossings(&self) -> Vec<f64> {
        if self.keeps_its_sign() || self.degree() == 0 {
            return Vec::new();
        }
        let knots = [vec![0.0], self.derivative().crossings(), vec![1.0]].concat();
        let signed: Vec<(f64, f64)> = knots
            .into_iter()
            .map(|x| (x, self.at(x)))
            .filter(|k| k.1 != 0.0)
            .collect();
        let changes = signed
            .windows(2)
            .filter(|pair| (pair[0].1 < 0.0) != (pair[1].1 < 0.0));
        changes
            .map(|pair| bisect(|x| self.at(x), pair[0].0, pair[1].0))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_roots(roots: &[f64]) -> Bernstein {
        roots.iter().fold(Bernstein::constant(1.0), |p, r| {
            p.times(&Bernstein::line(-r, 1.0 - r))
        })
    }

    #[test]
    fn simple_and_multiple_roots_are_each_found_once() {
        let cases: [(&[f64], &[f64]); 5] = [
            (&[0.2, 0.4, 1.0], &[0.2, 0.4, 1.0]),
            (&[0.3, 0.3, 0.9], &[0.3, 0.9]),
            (&[0.7, 0.7, 0.7], &[0.7]),
            (&[0.0, 0.0, 1.0, 1.0, 1.0, 1.5], &[0.0, 1.0]),
            (&[1e-9, 0.5, 0.5001], &[1e-9, 0.5, 0.5001]),
        ];
        for (given, expected) in cases {
            for degree in [6, 36] {
                let found = with_roots(given).elevated(degree).roots();
                assert_eq!(
                    found.len(),
                    expected.len(),
                    "{given:?} at degree {degree}: {found:?}"
                );
                assert!(
                    found
                        .iter()
                        .zip(expected)
                        .all(|(a, b)| (a - b).abs() < 1e-7),
                    "{found:?}"
                );
            }
        }
    }

    #[test]
    fn powers_survive_elevation() {
        let powers = with_roots(&[0.5, 2.0]).elevated(18).powers();
        assert_eq!(powers.len(), 3);
        assert!(
            powers
                .iter()
                .zip([1.0, -2.5, 1.0])
                .all(|(a, b)| (a - b).abs() < 1e-10)
        );
    }
}
