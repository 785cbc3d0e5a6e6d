//! One step of RODAS, the Rosenbrock method of order 4 for stiff equations: Hairer and Wanner (1996), *Solving
//! Ordinary Differential Equations II*, section IV.7, whose coefficients these are.
//!
//! With J the Jacobian at the start of a step of length h, each of six stages solves one linear system:
//!
//! ```text
//! (I/(γh) − J) k_i = f(y + Σ a_ij k_j) + Σ c_ij k_j / h.
//! ```
//!
//! The answer is the last stage's point plus its k, and that k is the error.

use super::matrix::{IDENTITY, Matrix, Vector, inverse, times, vector};
use crate::maths::ode::Interpolant;

const GAMMA: f64 = 0.25;
const STAGES: usize = 6;
/// The last two stages share these a_ij.
const LAST_POINT: [f64; 5] = [
    1.221224509226641,
    6.019134481288629,
    12.53708332932087,
    -0.687886036105895,
    1.0,
];
const POINTS: [&[f64]; STAGES] = [
    &[],
    &[1.544],
    &[0.9466785280815826, 0.2557011698983284],
    &[3.314825187068521, 2.896124015972201, 0.9986419139977817],
    LAST_POINT.split_at(4).0,
    &LAST_POINT,
];
/// The c_ij.
const COUPLINGS: [&[f64]; STAGES] = [
    &[],
    &[-5.6688],
    &[-2.430093356833875, -0.2063599157091915],
    &[-0.1073529058151375, -9.594562251023355, -20.47028614809616],
    &[
        7.496443313967647,
        -10.24680431464352,
        -33.99990352819905,
        11.7089089320616,
    ],
    &[
        8.083246795921522,
        -7.981132988064893,
        -31.52159432874371,
        16.31930543123136,
        -6.058818238834054,
    ],
];
/// The weights of the k in the interpolant's quadratic and cubic terms.
const QUADRATIC: [f64; 5] = [
    10.12623508344586,
    -7.487995877610167,
    -34.80091861555747,
    -7.992771707568823,
    1.025137723295662,
];
const CUBIC: [f64; 5] = [
    -0.6762803392801253,
    6.087714651680015,
    16.43084320892478,
    24.76722511418386,
    -6.594389125716872,
];

/// A step that has been tried, by either method.
pub struct Attempt {
    pub end: Vector,
    pub error: Vector,
    pub within: Interpolant<3>,
}

pub fn step(
    rates: impl Fn(&Vector) -> Vector,
    jacobian: &Matrix,
    start: &Vector,
    length: f64,
) -> Attempt {
    // The system is multiplied through by γh, so that a very long step does not underflow.
    let scale = GAMMA * length;
    let solver = inverse(&[0, 1, 2].map(|i| vector(|j| IDENTITY[i][j] - scale * jacobian[i][j])));
    let mut stages = [[0.0; 3]; STAGES];
    let mut point = *start;
    for stage in 0..STAGES {
        let offset = weighted(POINTS[stage], &stages);
        point = vector(|i| start[i] + offset[i]);
        let slope = rates(&point);
        let coupling = weighted(COUPLINGS[stage], &stages);
        stages[stage] = times(&solver, &vector(|i| scale * slope[i] + GAMMA * coupling[i]));
    }
    let error = stages[STAGES - 1];
    let end = vector(|i| point[i] + error[i]);
    let quadratic = weighted(&QUADRATIC, &stages);
    Attempt {
        end,
        error,
        within: Interpolant::cubic(start, &end, quadratic, weighted(&CUBIC, &stages)),
    }
}

fn weighted(weights: &[f64], stages: &[Vector]) -> Vector {
    vector(|i| {
        weights
            .iter()
            .zip(stages)
            .map(|(weight, k)| weight * k[i])
            .sum()
    })
}
