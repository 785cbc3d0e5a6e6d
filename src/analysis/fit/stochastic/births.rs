//! The chance that a birth–death chain goes from one count to the next.
//!
//! With constant rates it has a closed form (Kendall 1948). Otherwise it is found by uniformisation, on the counts
//! that the chain could visit on the way. Once very many events lie between two counts, a normal law takes over.

use super::{
    Dynamics,
    filter::{StateEstimate, steps_between},
};
use crate::{
    analysis::fit::Data,
    maths::{scoring::Term, statistics::log_normal_below},
};
use libm::lgamma;

/// The chance is exact up to this many expected events between counts, and normal from twice as many.
const FEW_EVENTS: f64 = 400.0;
/// Beyond this count the closed form loses digits, and is no better than the normal law.
const LARGEST_COUNT: f64 = 1e5;

/// A term for every count that follows a positive one. If not `is_exact`, all are normal, which is far quicker.
pub fn terms(data: &Data, dynamics: &Dynamics, is_exact: bool) -> Vec<Term> {
    let mut terms = Vec::with_capacity(data.steps());
    for track in &data.tracks {
        for (times, counts) in track
            .times
            .windows(2)
            .zip(track.values.windows(2))
            .filter(|step| step.1[0] > 0.0)
        {
            let (from, to, time) = (counts[0], counts[1], times[1] - times[0]);
            let belief = StateEstimate::exactly(from).after(
                dynamics,
                time,
                steps_between(data, from, to, time),
            );
            let expected = belief.log.exp();
            // A twelfth is the variance of rounding to a whole number.
            let mut term = Term::normal(
                to - expected,
                expected * expected * belief.variance + 1.0 / 12.0,
            );
            if to == 0.0 {
                term.log_likelihood = log_normal_below((0.5 - expected) / term.variance.sqrt());
            }
            let events = 0.5 * time * (dynamics.events(from) + dynamics.events(to.max(1.0)));
            let weight = (2.0 - events.max((to - from).abs()) / FEW_EVENTS).min(1.0);
            if is_exact && dynamics.member.constant().is_some() && from.max(to) <= LARGEST_COUNT {
                term.log_likelihood =
                    kendall(dynamics.birth(1.0), dynamics.death(1.0), from, to, time);
            } else if is_exact && weight > 0.0 && term.variance.is_finite() {
                let margin = 4.0
                    * term
                        .variance
                        .min(2.0 * FEW_EVENTS)
                        .max(0.25 * events)
                        .sqrt()
                    + 6.0;
                term.log_likelihood +=
                    weight * (uniformised(dynamics, from, to, time, margin) - term.log_likelihood);
            }
            terms.push(term);
        }
    }
    terms
}

/// The logarithm of the chance. Each founder's line dies out with chance α, or else is geometric with ratio β.
fn kendall(birth: f64, death: f64, from: f64, to: f64, time: f64) -> f64 {
    let rate = birth - death;
    let span = if (rate * time).abs() < 1e-12 {
        time
    } else {
        (rate * time).exp_m1() / rate
    };
    let [log_alpha, log_beta] =
        [death, birth].map(|rate| (rate * span / (1.0 + birth * span)).max(1e-30).ln());
    if to == 0.0 {
        return from * log_alpha;
    }
    // ln (1 − α)(1 − β), and the terms of a sum over the number of lines that last.
    let log_lasting = rate * time - 2.0 * (birth * span).ln_1p();
    let odds = (log_lasting - log_alpha - log_beta).exp();
    let next_over_this =
        |lines: f64| odds * (from - lines) * (to - lines) / (lines * (lines + 1.0));
    let (mut peak, mut beyond) = (1.0, from.min(to));
    while peak < beyond {
        let middle = (0.5 * (peak + beyond)).floor();
        (peak, beyond) = if next_over_this(middle) > 1.0 {
            (middle + 1.0, beyond)
        } else {
            (peak, middle)
        };
    }
    let mut sum = 1.0;
    for direction in [1.0, -1.0] {
        let (mut lines, mut term) = (peak, 1.0);
        while term > 1e-17 && (1.0..=from.min(to)).contains(&(lines + direction)) {
            term *= if direction > 0.0 {
                next_over_this(lines)
            } else {
                1.0 / next_over_this(lines - 1.0)
            };
            (lines, sum) = (lines + direction, sum + term);
        }
    }
    let log_ways = |n: f64, k: f64| lgamma(n + 1.0) - lgamma(k + 1.0) - lgamma(n - k + 1.0);
    let ways = log_ways(from, peak) + log_ways(to - 1.0, peak - 1.0);
    ways + peak * log_lasting + (from - peak) * log_alpha + (to - peak) * log_beta + sum.ln()
}

/// The logarithm of the chance, over paths that stay within `margin` of the counts between `from` and `to`.
fn uniformised(dynamics: &Dynamics, from: f64, to: f64, time: f64, margin: f64) -> f64 {
    let lowest = (from.min(to) - margin).floor().max(0.0);
    let size = (from.max(to) + margin - lowest) as usize + 1;
    // Each list has a dead state at both ends, so that the loop below needs no special cases.
    let (mut up, mut down) = (vec![0.0; size + 2], vec![0.0; size + 2]);
    for (state, count) in (1..=size)
        .map(|state| (state, lowest + state as f64 - 1.0))
        .filter(|state| state.1 > 0.0)
    {
        // A count that is left at once costs no more than one that is left very soon.
        let slowing = (8.0 * FEW_EVENTS / (time * dynamics.events(count))).min(1.0);
        [up[state], down[state]] = [dynamics.birth(count), dynamics.death(count)]
            .map(|rate| rate * count * time * slowing);
    }
    let mean_jumps = up
        .iter()
        .zip(&down)
        .map(|(up, down)| up + down)
        .fold(1e-9, f64::max);
    up.iter_mut()
        .chain(&mut down)
        .for_each(|rate| *rate /= mean_jumps);
    let stay: Vec<f64> = up
        .iter()
        .zip(&down)
        .map(|(up, down)| 1.0 - up - down)
        .collect();
    // The floor keeps subnormal numbers, which are slow, out of the far states.
    let (mut law, mut next) = (vec![1e-250; size + 2], vec![0.0; size + 2]);
    law[(from - lowest) as usize + 1] = 1.0;
    let (mut chance, mut log_weight) = (0.0, -mean_jumps);
    for jumps in 1..(mean_jumps.max((to - from).abs()) + 7.0 * mean_jumps.sqrt()) as usize + 12 {
        chance += log_weight.exp() * law[(to - lowest) as usize + 1];
        let (below, here, above) = (&law[..size], &law[1..=size], &law[2..size + 2]);
        let (up, stay, down, next_law) = (
            &up[..size],
            &stay[1..=size],
            &down[2..size + 2],
            &mut next[1..=size],
        );
        for state in 0..size {
            next_law[state] = below[state] * up[state]
                + here[state] * stay[state]
                + above[state] * down[state]
                + 1e-250;
        }
        std::mem::swap(&mut law, &mut next);
        log_weight += (mean_jumps / jumps as f64).ln();
    }
    chance.ln()
}

#[test]
fn uniformisation_and_the_closed_form_agree_and_sum_to_one() {
    use crate::{analysis::fit::family::GrowthCurve, testing::assert_close};
    for (birth, death, from, time) in [
        (0.5, 0.2, 3.0, 2.0),
        (0.3, 0.3, 40.0, 1.0),
        (0.1, 0.9, 12.0, 1.5),
    ] {
        let dynamics = Dynamics {
            member: GrowthCurve::Factored {
                rate: birth - death,
                slopes: [0.0; 3],
            },
            years: 0.0,
            error: 0.0,
            least_death: Some(death),
        };
        let chances: Vec<f64> = (0..200)
            .map(|to| kendall(birth, death, from, to.into(), time).exp())
            .collect();
        assert_close(&[chances.iter().sum()], &[1.0], 1e-9);
        let stepped: Vec<f64> = (0..60)
            .map(|to| uniformised(&dynamics, from, to.into(), time, 40.0).exp())
            .collect();
        assert_close(&stepped, &chances[..60], 1e-8);
    }
}
