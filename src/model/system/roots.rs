//! Newton's method for an equilibrium at which some species are absent and the rest are present.
//!
//! Where a species that stays absent is present, it is its growth per individual that must be zero. Dividing out the
//! amount removes the roots at zero, which belong to another face, so that equilibria close to them are found too.

use super::equations::System;
use crate::maths::{
    flow::{IDENTITY, Matrix, Vector, least_step, vector},
    linear::dot,
    max_abs,
};

const MOST_STEPS: usize = 80;
/// A step moves no amount by more than this many times its size.
const LONGEST_STEP: f64 = 3.0;
/// An amount that must stay positive falls to no less than this share of itself in a step.
const STEEPEST_FALL: f64 = 0.1;
/// It is running to zero, and so to another face, after so many such falls in a row.
const MOST_FALLS: usize = 12;
/// The search ends with a step of this share of each size.
const CONVERGED: f64 = 1e-12;
/// It has stalled if a step that was taken in full changes no rate by this share. That is usual on a face with no root.
const STALLED: f64 = 1e-6;
/// At a root, no rate is more than a change of this share in the amounts would make.
const AT_ROOT: f64 = 1e-7;
/// An amount that may be zero has a size of at least this share of its scale. It is zero below the next share.
const LEAST_SIZE: f64 = 1e-3;
const ZERO: f64 = 1e-11;
/// Beyond this many times its scale, a rate that is zero all around has only underflowed.
const FAR: f64 = 100.0;
/// Terms that are this many times their usual size may hide the others.
const SWAMPING: f64 = 1e3;

/// A choice of the species that are absent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Face {
    pub is_absent: [bool; 3],
}

impl Face {
    /// Every choice among the species that stay absent, the emptiest first.
    pub fn all(system: &System) -> Vec<Self> {
        let face = |present: usize| Self {
            is_absent: [0, 1, 2].map(|i| present >> i & 1 == 0),
        };
        let is_possible =
            |face: &Self| (0..3).all(|i| !face.is_absent[i] || system.stays_absent(i));
        (0..1 << system.size())
            .map(face)
            .filter(is_possible)
            .collect()
    }

    pub fn of(system: &System, at: &Vector) -> Self {
        Self {
            is_absent: [0, 1, 2].map(|i| at[i] == 0.0 && system.stays_absent(i)),
        }
    }

    /// The number of species that are not absent.
    pub fn dimensions(self) -> usize {
        self.is_absent
            .iter()
            .filter(|&&is_absent| !is_absent)
            .count()
    }

    /// What must be zero at an equilibrium on this face, and its Jacobian. Absent species have rows of the identity.
    pub fn conditions(self, system: &System, at: &Vector) -> (Vector, Matrix) {
        let mut values = system.rates(at);
        let mut matrix = system.jacobian(at);
        for i in 0..3 {
            if self.is_absent[i] {
                values[i] = 0.0;
                matrix[i] = IDENTITY[i];
                continue;
            }
            if system.stays_absent(i) {
                // The derivative of f/x is (f′ − f/x)/x.
                values[i] /= at[i];
                matrix[i] = vector(|j| (matrix[i][j] - IDENTITY[i][j] * values[i]) / at[i]);
            }
            matrix[i] = vector(|j| if self.is_absent[j] { 0.0 } else { matrix[i][j] });
        }
        (values, matrix)
    }

    /// The root that Newton's method reaches from `guess`. On a line of roots it is about the nearest.
    pub fn root(self, system: &System, guess: &Vector) -> Option<Vector> {
        let must_be_positive = |i: usize| system.stays_absent(i) && system.keeps_quadrant();
        let mut at = vector(|i| if self.is_absent[i] { 0.0 } else { guess[i] });
        let mut falls = 0;
        let mut before_a_full_step: Option<Vector> = None;
        for _ in 0..MOST_STEPS {
            let sizes = self.sizes(system, &at);
            let (values, matrix) = self.conditions(system, &at);
            let is_like = |before: Vector| {
                (0..3).all(|i| (values[i] - before[i]).abs() <= STALLED * before[i].abs())
            };
            if before_a_full_step.is_some_and(is_like) {
                break;
            }
            let shares = least_step(&matrix.map(|row| vector(|j| row[j] * sizes[j])), &values);
            if !shares
                .iter()
                .chain(&values)
                .all(|number| number.is_finite())
            {
                return None;
            }
            let longest = max_abs(shares);
            let shortening = (LONGEST_STEP / longest).min(1.0);
            let mut has_fallen = false;
            for i in (0..3).filter(|&i| !self.is_absent[i]) {
                let lowest = STEEPEST_FALL * at[i];
                at[i] -= shortening * shares[i] * sizes[i];
                if must_be_positive(i) && at[i] < lowest {
                    at[i] = lowest;
                    has_fallen = true;
                }
            }
            before_a_full_step = (!has_fallen && longest < LONGEST_STEP).then_some(values);
            falls = if has_fallen { falls + 1 } else { 0 };
            if falls == MOST_FALLS {
                return None;
            }
            if longest < CONVERGED {
                break;
            }
        }
        let is_zero = |i: usize| !system.stays_absent(i) && at[i].abs() < ZERO * system.scale[i];
        let at = vector(|i| if is_zero(i) { 0.0 } else { at[i] });
        self.is_root(system, &at).then_some(at)
    }

    /// Whether a rate may be zero here only because two huge terms cancel, and a small one is lost beside them.
    /// In x(1 − x + y), that happens far out along x = y.
    pub fn is_swamped(self, system: &System, at: &Vector) -> bool {
        let terms = |at: &Vector| {
            let (values, matrix) = self.conditions(system, at);
            vector(|i| values[i].abs() + dot(&matrix[i].map(f64::abs), &at.map(f64::abs)))
        };
        let usual = terms(&vector(|i| {
            if self.is_absent[i] {
                0.0
            } else {
                system.scale[i]
            }
        }));
        let here = terms(at);
        (0..3).any(|i| here[i] > SWAMPING * usual[i])
    }

    fn sizes(self, system: &System, at: &Vector) -> Vector {
        vector(|i| {
            if system.stays_absent(i) && system.keeps_quadrant() && !self.is_absent[i] {
                at[i].abs()
            } else {
                at[i].abs().max(LEAST_SIZE * system.scale[i])
            }
        })
    }

    fn is_root(self, system: &System, at: &Vector) -> bool {
        let (values, matrix) = self.conditions(system, at);
        let is_far = (0..3).any(|i| at[i].abs() > FAR * system.scale[i]);
        // Far out, a rate may be so steep in an amount of zero that any value would pass for rounding.
        let least = if is_far { 0.0 } else { AT_ROOT };
        let sizes = vector(|j| at[j].abs() + least * system.scale[j]);
        let jacobian = system.jacobian(at);
        (0..3).all(|i| {
            let has_underflowed = is_far && !self.is_absent[i] && jacobian[i] == [0.0; 3];
            let response = dot(&matrix[i].map(f64::abs), &sizes);
            (values[i] == 0.0 && !has_underflowed) || values[i].abs() < AT_ROOT * response
        })
    }
}
