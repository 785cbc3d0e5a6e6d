//! Polynomials on [0, 1] in the Bernstein basis:
//!
//! ```text
//! p(x) = Σ b_k binom(n, k) x^k (1 − x)^(n − k),    k = 0..n.
//! ```
//!
//! Arithmetic stays in this basis, which keeps its accuracy at degree 36 where powers of x do not.
//! The rules are those of Farouki and Rajan (1988).

use super::{alternating_sign, binomial, max_abs, order::Order, search::bisect};

/// A sum this small beside its terms is rounding noise, and becomes exactly zero.
const CANCELLED: f64 = 1e-12;
/// A turning point this near zero, beside the terms of the polynomial there, is a multiple root.
const TOUCHING: f64 = 1e-10;

#[derive(Clone, Debug, PartialEq)]
pub struct Bernstein {
    /// b_0 to b_n. The first is p(0), and the last is p(1).
    coefficients: Vec<f64>,
}

/// A point at which a polynomial has been read.
#[derive(Clone, Copy)]
struct Knot {
    x: f64,
    /// −1, 0 or 1.
    sign: i8,
}

/// Adds `terms`, giving exactly zero where they cancel to rounding noise.
pub fn clean_sum(terms: impl IntoIterator<Item = f64>) -> f64 {
    let mut sum = 0.0;
    let mut size = 0.0;
    for term in terms {
        sum += term;
        size += term.abs();
    }
    if sum.is_finite() && sum.abs() <= CANCELLED * size {
        0.0
    } else {
        sum
    }
}

impl FromIterator<f64> for Bernstein {
    fn from_iter<I: IntoIterator<Item = f64>>(coefficients: I) -> Self {
        Self::new(coefficients.into_iter().collect())
    }
}

impl Bernstein {
    pub fn new(coefficients: Vec<f64>) -> Self {
        assert!(
            !coefficients.is_empty(),
            "a polynomial has at least one coefficient"
        );
        Self { coefficients }
    }

    pub fn constant(value: f64) -> Self {
        Self::new(vec![value])
    }

    pub fn line(at_zero: f64, at_one: f64) -> Self {
        Self::new(vec![at_zero, at_one])
    }

    pub fn coefficients(&self) -> &[f64] {
        &self.coefficients
    }

    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.iter().all(|&b| b == 0.0)
    }

    pub fn at(&self, x: f64) -> f64 {
        self.mapped_at(x, |b| b)
    }

    /// The value at `x` with `map` applied to each coefficient, by Horner's rule in 1 − x.
    fn mapped_at(&self, x: f64, map: impl Fn(f64) -> f64) -> f64 {
        let degree = self.degree();
        let mut sum = map(self.coefficients[0]);
        // binom(n, k) x^k.
        let mut weight = 1.0;
        for k in 1..=degree {
            weight *= x * (degree + 1 - k) as f64 / k as f64;
            sum = sum * (1.0 - x) + weight * map(self.coefficients[k]);
        }
        sum
    }

    pub fn scaled(&self, factor: f64) -> Self {
        self.coefficients.iter().map(|b| b * factor).collect()
    }

    pub fn plus(&self, other: &Self) -> Self {
        let degree = self.degree().max(other.degree());
        let left = self.elevated(degree).coefficients;
        let right = other.elevated(degree).coefficients;
        left.into_iter()
            .zip(right)
            .map(|(left, right)| clean_sum([left, right]))
            .collect()
    }

    /// For a_i of degree m and b_j of degree n, c_k = Σ binom(m, i) binom(n, k − i) a_i b_(k−i) / binom(m + n, k).
    pub fn times(&self, other: &Self) -> Self {
        let m = self.degree();
        let n = other.degree();
        let coefficient = |k: usize| {
            let term = |i: usize| {
                binomial(m, i)
                    * binomial(n, k - i)
                    * self.coefficients[i]
                    * other.coefficients[k - i]
            };
            clean_sum((k.saturating_sub(n)..=k.min(m)).map(term)) / binomial(m + n, k)
        };
        (0..=m + n).map(coefficient).collect()
    }

    /// The same polynomial, written with `degree + 1` coefficients.
    pub fn elevated(&self, degree: usize) -> Self {
        if degree == self.degree() {
            return self.clone();
        }
        // At any degree, coefficients that are all 1 make the constant 1.
        let one = Self::new(vec![1.0; degree + 1 - self.degree()]);
        self.times(&one)
    }

    /// Its coefficients are n (b_(k+1) − b_k).
    pub fn derivative(&self) -> Self {
        let degree = self.degree();
        if degree == 0 {
            return Self::constant(0.0);
        }
        let pairs = self.coefficients.windows(2);
        pairs
            .map(|pair| degree as f64 * (pair[1] - pair[0]))
            .collect()
    }

    /// The integral from 0 to `end`. Its coefficients are the running sums of the b_k, over n + 1.
    pub fn integral(&self, end: f64) -> f64 {
        let mut sums = vec![0.0];
        let mut sum = 0.0;
        for b in &self.coefficients {
            sum += b;
            sums.push(sum);
        }
        Self::new(sums).at(end) / self.coefficients.len() as f64
    }

    /// The polynomial divided by x, if it vanishes at 0.
    pub fn over_x(&self) -> Option<Self> {
        if self.coefficients[0] != 0.0 {
            return None;
        }
        let degree = self.degree();
        if degree == 0 {
            return Some(self.clone());
        }
        Some(
            (1..=degree)
                .map(|k| self.coefficients[k] * degree as f64 / k as f64)
                .collect(),
        )
    }

    /// The polynomial divided by 1 − x, if it vanishes at 1.
    pub fn over_one_minus_x(&self) -> Option<Self> {
        Some(self.mirrored().over_x()?.mirrored())
    }

    /// p(1 − x).
    fn mirrored(&self) -> Self {
        self.coefficients.iter().rev().copied().collect()
    }

    /// Whether the graph is a straight line, to rounding: the coefficients have no second differences.
    pub fn is_linear(&self) -> bool {
        let size = max_abs(self.coefficients.iter().copied());
        let mut triples = self.coefficients.windows(3);
        triples.all(|b| (b[0] - 2.0 * b[1] + b[2]).abs() <= TOUCHING * size)
    }

    /// The coefficients of 1, x, x², … up to the last that is not zero.
    /// That of x^k is binom(n, k) Σ (−1)^(k − i) binom(k, i) b_i.
    pub fn powers(&self) -> Vec<f64> {
        let coefficient = |k: usize| {
            let term = |i: usize| alternating_sign(k - i) * binomial(k, i) * self.coefficients[i];
            binomial(self.degree(), k) * clean_sum((0..=k).map(term))
        };
        let mut powers: Vec<f64> = (0..=self.degree()).map(coefficient).collect();
        while powers.len() > 1 && powers.last() == Some(&0.0) {
            powers.pop();
        }
        powers
    }

    /// The distinct roots in [0, 1], in order; a multiple root is found once. The zero polynomial has none.
    pub fn roots(&self) -> Vec<f64> {
        if self.is_zero() {
            return Vec::new();
        }
        let without_root_at_zero = self.clone().without_factors_of_x();
        let without_end_roots = without_root_at_zero
            .mirrored()
            .without_factors_of_x()
            .mirrored();
        let mut roots = without_end_roots.inner_roots();
        if self.coefficients[0] == 0.0 {
            roots.insert(0, 0.0);
        }
        if self.coefficients[self.degree()] == 0.0 {
            roots.push(1.0);
        }
        roots
    }

    fn without_factors_of_x(mut self) -> Self {
        while let Some(quotient) = self.over_x() {
            self = quotient;
        }
        self
    }

    /// Roots of a polynomial that is not zero at either end. It is monotone between turning points,
    /// so each root is at one of those (or, if triple, at an inflection) or is a sign change between two.
    fn inner_roots(&self) -> Vec<f64> {
        if self.keeps_its_sign() {
            return Vec::new();
        }
        let slope = self.derivative();
        let turning_points = slope.crossings();
        let inflections = slope.derivative().crossings();
        let mut places = [turning_points, inflections, vec![0.0, 1.0]].concat();
        places.order_by(f64::total_cmp);
        let knots: Vec<Knot> = places.into_iter().map(|x| self.knot(x)).collect();

        let mut roots = Vec::new();
        let mut previous = knots[0];
        for same_sign in knots.chunk_by(|one, next| one.sign == next.sign) {
            let first = same_sign[0];
            let last = same_sign[same_sign.len() - 1];
            if first.sign == 0 {
                roots.push(0.5 * (first.x + last.x));
            } else if first.sign == -previous.sign {
                roots.push(bisect(|x| self.at(x), previous.x, first.x));
            }
            previous = last;
        }
        roots
    }

    /// The sign at `x`, which is 0 where the graph touches the axis to rounding.
    fn knot(&self, x: f64) -> Knot {
        let value = self.at(x);
        let is_touching = value.abs() <= TOUCHING * self.mapped_at(x, f64::abs);
        Knot {
            x,
            sign: if is_touching { 0 } else { value.signum() as i8 },
        }
    }

    /// A polynomial lies between its least and greatest coefficients.
    fn keeps_its_sign(&self) -> bool {
        self.coefficients.iter().all(|&b| b >= 0.0) || self.coefficients.iter().all(|&b| b <= 0.0)
    }

    /// The points of (0, 1) where the sign changes, in order. There is at most one between two turning points.
    fn crossings(&self) -> Vec<f64> {
        if self.keeps_its_sign() || self.degree() == 0 {
            return Vec::new();
        }
        let mut crossings = Vec::new();
        let mut previous: Option<Knot> = None;
        for x in [vec![0.0], self.derivative().crossings(), vec![1.0]].concat() {
            let value = self.at(x);
            if value == 0.0 {
                continue;
            }
            let sign = if value < 0.0 { -1 } else { 1 };
            if let Some(previous) = previous
                && previous.sign != sign
            {
                crossings.push(bisect(|x| self.at(x), previous.x, x));
            }
            previous = Some(Knot { x, sign });
        }
        crossings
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
