//! The speed of a front, by our solver and by the plain scheme of Johnston, Baker, McElwain and Simpson (2017).

use super::{report, timed};
use crate::{
    analysis::waves::{Front, Medium, Resolution},
    maths::{pause::to_the_end, quadratic::Quadratic},
};

/// The paper's steps in space and time, and the change at which its iteration stops.
const DX: f64 = 0.1;
const DT: f64 = 0.01;
const TOLERANCE: f64 = 1e-6;
/// The front starts as a step, with this many nodes full.
const FULL_NODES: usize = 200;
/// The leading edge is the last node above this density.
const EDGE_DENSITY: f64 = 1e-4;
/// This keeps subnormal numbers from slowing the far tail, which would flatter the comparison.
const FLOOR: f64 = 1e-200;

/// One of the paper's figures. Each rate is for isolated agents, and then for grouped ones.
struct Case {
    figure: &'static str,
    motility: [f64; 2],
    birth: [f64; 2],
    death: [f64; 2],
    end: f64,
    /// Of a domain that is just long enough.
    length: f64,
}

const CASES: [Case; 4] = [
    Case {
        figure: "2",
        motility: [1.0, 1.0],
        birth: [0.3, 0.3],
        death: [0.0, 0.0],
        end: 200.0,
        length: 220.0,
    },
    Case {
        figure: "4d",
        motility: [0.2, 0.8],
        birth: [0.5, 0.5],
        death: [0.0, 0.0],
        end: 200.0,
        length: 160.0,
    },
    Case {
        figure: "17a",
        motility: [1.0, 0.5],
        birth: [0.4, 0.3],
        death: [0.5, 0.0],
        end: 400.0,
        length: 90.0,
    },
    Case {
        figure: "21d",
        motility: [1.0, 1.0],
        birth: [0.7, 0.5],
        death: [0.8, 0.1],
        end: 400.0,
        length: 80.0,
    },
];

pub fn waves() {
    for case in CASES {
        let medium =
            Medium::on_line(&case.motility, &case.birth, &case.death).expect("valid rates");
        let mut our_speed = 0.0;
        let mut their_speed = 0.0;
        let our_time = timed(5, || our_speed = solver_speed(&medium));
        let their_time = timed(1, || {
            their_speed = paper_speed(&medium, case.end, case.length);
        });
        let gain = their_time / our_time;
        report(
            &format!("Figure {}", case.figure),
            &format!(
                "{our_speed:.4} in {our_time:.1} ms; \
                 the paper's scheme {their_speed:.4} in {their_time:.0} ms ({gain:.0}x)"
            ),
        );
    }
}

fn solver_speed(medium: &Medium) -> f64 {
    let front = to_the_end(Front::solve(medium, Resolution::default()));
    let wave = front.ok().and_then(|front| front.wave);
    wave.map_or(f64::NAN, |wave| wave.speed)
}

/// The paper's scheme for ∂C/∂t = ∂/∂x (F(C) ∂C/∂x) + C g(C): backward Euler, with Picard iteration.
/// Gives the speed of the leading edge over the second half of the run.
///
/// Each iteration takes F and g from the `guess`, which leaves a tridiagonal system for the next one:
///
/// ```text
/// (1 + west + east) C_i − west C_(i−1) − east C_(i+1) = now_i + dt · guess_i · g(guess_i)
/// ```
///
/// Here `west` and `east` are dt/dx² times the mean of F across each side of node i. The Thomas algorithm sweeps
/// forwards to write C_i = `sums[i]` + `ratios[i]` · C_(i+1), and then substitutes backwards.
fn paper_speed(medium: &Medium, end: f64, length: f64) -> f64 {
    let diffusivity = Quadratic::from_powers(&medium.diffusivity().powers());
    let growth = Quadratic::from_powers(&medium.rates.per_capita_rate().powers());
    let half_coupling = |density: f64| 0.5 * DT / (DX * DX) * diffusivity.at(density);
    let nodes = (length / DX) as usize;
    let steps = (end / DT) as usize;
    let mut now: Vec<f64> = (0..nodes).map(|i| f64::from(i < FULL_NODES)).collect();
    let mut guess = now.clone();
    let mut ratios = now.clone();
    let mut sums = now.clone();
    // The node of the leading edge, half way through and at the end.
    let mut edges = Vec::new();
    for step in 1..=steps {
        let mut change = 1.0f64;
        while change > TOLERANCE {
            let mut west = 0.0;
            for i in 0..nodes {
                let density = guess[i];
                let before = i.saturating_sub(1);
                let east = match guess.get(i + 1) {
                    Some(&next) => half_coupling(density) + half_coupling(next),
                    None => 0.0,
                };
                let inverse_pivot = 1.0 / (1.0 + west + east - west * ratios[before]);
                let right_side = now[i] + DT * density * growth.at(density);
                let sum = (right_side + west * sums[before] + FLOOR) * inverse_pivot;
                ratios[i] = east * inverse_pivot;
                sums[i] = sum;
                west = east;
            }
            let mut density = 0.0;
            change = 0.0;
            for i in (0..nodes).rev() {
                density = sums[i] + ratios[i] * density;
                change = change.max((guess[i] - density).abs());
                guess[i] = density;
            }
        }
        now.copy_from_slice(&guess);
        let edge = now.iter().rposition(|&density| density > EDGE_DENSITY);
        if let Some(edge) = edge
            && step % (steps / 2) == 0
        {
            edges.push(edge);
        }
    }
    (edges[1] as f64 - edges[0] as f64) * DX / (0.5 * end)
}
