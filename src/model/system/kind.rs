//! The kind of an equilibrium, from the eigenvalues of the Jacobian there.

use super::equations::System;
use crate::maths::flow::{Eigenvalue, IDENTITY, Vector, determinant, vector};
use serde::{Deserialize, Serialize};

/// A real part that is this share of the imaginary one is rounding.
const NEUTRAL: f64 = 1e-8;
/// A double root is found to about 1e-8, and the determinant there is as far from zero.
const SINGULAR: f64 = 1e-6;
/// The Jacobian is compared with itself this far away, as a share of each amount's size.
const NEARBY: f64 = 0.1;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    StableNode,
    UnstableNode,
    StableSpiral,
    UnstableSpiral,
    /// Some solutions approach it and others leave. With three species they may spiral as they do.
    Saddle,
    /// A pair of eigenvalues is purely imaginary.
    Centre,
    /// An eigenvalue is zero, or the rates have no derivative, so the Jacobian does not decide.
    Degenerate,
}

impl Kind {
    /// `eigenvalues` are those at the equilibrium `at`, and `sizes` are typical of the amounts around it.
    pub(super) fn of(
        system: &System,
        at: &Vector,
        sizes: &Vector,
        eigenvalues: &[Eigenvalue],
    ) -> Self {
        if eigenvalues.is_empty() || is_singular(system, at, sizes) {
            return Self::Degenerate;
        }
        let any = |holds: fn(&Eigenvalue) -> bool| eigenvalues.iter().any(holds);
        if any(|value| value.real.abs() <= NEUTRAL * value.imaginary.abs()) {
            return Self::Centre;
        }
        let grows = any(|value| value.real > 0.0);
        let decays = any(|value| value.real < 0.0);
        match (grows, decays, any(|value| value.imaginary != 0.0)) {
            (true, true, _) => Self::Saddle,
            (true, _, true) => Self::UnstableSpiral,
            (true, _, false) => Self::UnstableNode,
            (false, _, true) => Self::StableSpiral,
            (false, _, false) => Self::StableNode,
        }
    }

    pub fn is_stable(self) -> bool {
        matches!(self, Self::StableNode | Self::StableSpiral)
    }
}

/// Whether an eigenvalue is zero. A small one need not be: a stiff system has rates that differ by many powers of ten.
/// So the determinant is measured against the sum of its terms' sizes, which no choice of units can change. Each entry
/// counts there at its size nearby, if that is larger, which shows up a term that vanishes only here.
fn is_singular(system: &System, at: &Vector, sizes: &Vector) -> bool {
    let mut here = system.jacobian(at);
    let nearby = system.jacobian(&vector(|i| at[i] + NEARBY * sizes[i]));
    let mut largest = [0, 1, 2].map(|i| vector(|j| here[i][j].abs().max(nearby[i][j].abs())));
    // The row of an absent species has one entry. It is judged apart, so that small factors do not multiply.
    for i in 0..3 {
        if (0..3).all(|j| j == i || here[i][j] == 0.0) {
            if i < system.size() && here[i][i].abs() <= SINGULAR * largest[i][i] {
                return true;
            }
            here[i] = IDENTITY[i];
            largest[i] = IDENTITY[i];
        }
    }
    let term = |[a, b, c]: [usize; 3]| largest[0][a] * largest[1][b] * largest[2][c];
    let orders = [
        [0, 1, 2],
        [0, 2, 1],
        [1, 0, 2],
        [1, 2, 0],
        [2, 0, 1],
        [2, 1, 0],
    ];
    determinant(&here).abs() <= SINGULAR * orders.map(term).iter().sum::<f64>()
}
