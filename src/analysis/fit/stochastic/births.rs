//! The chance that a birth–death chain goes from one count to the next.
//!
//! With constant rates it has a closed form (Kendall 1948). Otherwise it is found by uniformisation, on the counts
//! that the chain could visit on the way. Once very many events lie between two counts, a normal law takes over.

use super::{
    dynamics::Dynamics,
    filter::{StateEstimate, steps_between},
};
use crate::{
    analysis::fit::data::Data,
    maths::{scoring::Term, statistics::log_normal_below},
};
use libm::lgamma;

/// The chance is exact up to this many expected events between counts, and normal from twice as many.
const FEW_EVENTS: f64 = 400.0;
/// Beyond this count the closed form loses digits, and is no better than the normal law.
const LARGEST_COUNT: f64 = 1e5;
/// The variance of rounding to a whole number.
const ROUNDING_VARIANCE: f64 = 1.0 / 12.0;

/// Below this size of rate × time, births and deaths are taken to balance.
const BALANCED: f64 = 1e-12;
/// α and β are at least this, so that they have logarithms.
const LEAST_CHANCE: f64 = 1e-30;
/// A term of Kendall's sum that is this share of the largest adds nothing.
const NEGLIGIBLE_TERM: f64 = 1e-17;

/// A path is followed this many standard deviations beyond the two counts, and this many individuals more.
const MARGIN_DEVIATIONS: f64 = 4.0;
const MARGIN_COUNT: f64 = 6.0;
/// The variance for that is at least this share of the expected events.
const MARGIN_EVENT_SHARE: f64 = 0.25;
/// No count is left faster than this many times between two observations. One that is left at once then costs
/// no more than one that is left very soon.
const MOST_JUMPS: f64 = 8.0 * FEW_EVENTS;
/// A chain with no events still has this mean number of jumps, so that it can be divided by.
const FEWEST_JUMPS: f64 = 1e-9;
/// The Poisson sum goes this many standard deviations beyond its mean, and this many jumps more.
const TAIL_DEVIATIONS: f64 = 7.0;
const TAIL_JUMPS: usize = 12;
/// This floor keeps subnormal numbers, which are slow, out of the far states.
const LEAST_PROBABILITY: f64 = 1e-250;

/// A term for every count that follows a positive one. If not `is_exact`, all are normal, which is far quicker.
pub fn terms(data: &Data, dynamics: &Dynamics, is_exact: bool) -> Vec<Term> {
    let mut terms = Vec::with_capacity(data.steps());
    for track in &data.tracks {
        for (times, counts) in track.times.windows(2).zip(track.values.windows(2)) {
            let from = counts[0];
            let to = counts[1];
            let time = times[1] - times[0];
            if from > 0.0 {
                let mut term = normal_term(data, dynamics, from, to, time);
                if is_exact {
                    term.log_likelihood = exact_log_chance(dynamics, from, to, time, term);
                }
                terms.push(term);
            }
        }
    }
    terms
}

fn normal_term(data: &Data, dynamics: &Dynamics, from: f64, to: f64, time: f64) -> Term {
    let steps = steps_between(data, from, to, time);
    let state = StateEstimate::exactly(from).after(dynamics, time, steps);
    let expected = state.log.exp();
    let variance = expected * expected * state.variance + ROUNDING_VARIANCE;
    let mut term = Term::normal(to - expected, variance);
    if to == 0.0 {
        // Everything below a half is an extinction.
        term.log_likelihood = log_normal_below((0.5 - expected) / variance.sqrt());
    }
    term
}

/// As the events grow many, this passes gradually into the `normal` law, so that the likelihood has no jump.
fn exact_log_chance(dynamics: &Dynamics, from: f64, to: f64, time: f64, normal: Term) -> f64 {
    if dynamics.growth.constant().is_some() && from.max(to) <= LARGEST_COUNT {
        return kendall(dynamics.birth(1.0), dynamics.death(1.0), from, to, time);
    }
    let events = 0.5 * time * (dynamics.events(from) + dynamics.events(to.max(1.0)));
    // 1 up to `FEW_EVENTS`, and falling to 0 at twice as many.
    let exact_weight = (2.0 - events.max((to - from).abs()) / FEW_EVENTS).min(1.0);
    if exact_weight > 0.0 && normal.variance.is_finite() {
        // The variance says how far a path may stray, and so how many states the chain needs. It is capped to bound
        // the work, and has a floor in case the normal law is too narrow.
        let variance = normal
            .variance
            .min(2.0 * FEW_EVENTS)
            .max(MARGIN_EVENT_SHARE * events);
        let margin = MARGIN_DEVIATIONS * variance.sqrt() + MARGIN_COUNT;
        let exact = uniformised(dynamics, from, to, time, margin);
        normal.log_likelihood + exact_weight * (exact - normal.log_likelihood)
    } else {
        normal.log_likelihood
    }
}

/// The logarithm of the chance, for constant rates (Kendall 1948).
///
/// Each founder's line dies out with chance α, or else has a geometric size with ratio β. From m individuals to n,
/// the sum is over the number k of lines that last:
///
/// P = Σ C(m, k) C(n − 1, k − 1) ((1 − α)(1 − β))ᵏ αᵐ⁻ᵏ βⁿ⁻ᵏ.
///
/// With r = birth − death and s = (eʳᵗ − 1)/r, α = death × s/(1 + birth × s) and β = birth × s/(1 + birth × s).
fn kendall(birth: f64, death: f64, from: f64, to: f64, time: f64) -> f64 {
    let rate = birth - death;
    let s = if (rate * time).abs() < BALANCED {
        time
    } else {
        (rate * time).exp_m1() / rate
    };
    let log_alpha = (death * s / (1.0 + birth * s)).max(LEAST_CHANCE).ln();
    if to == 0.0 {
        return from * log_alpha;
    }
    let log_beta = (birth * s / (1.0 + birth * s)).max(LEAST_CHANCE).ln();
    // ln (1 − α)(1 − β)
    let log_lasting = rate * time - 2.0 * (birth * s).ln_1p();

    let sum = KendallSum {
        from,
        to,
        odds: (log_lasting - log_alpha - log_beta).exp(),
    };
    let k = sum.largest_term();
    let log_ways = log_binomial(from, k) + log_binomial(to - 1.0, k - 1.0);
    let log_largest = log_ways + k * log_lasting + (from - k) * log_alpha + (to - k) * log_beta;
    log_largest + sum.relative_to(k).ln()
}

/// The terms of Kendall's sum rise to one peak and then fall. They are added outwards from it, as shares of it,
/// so that none overflows.
struct KendallSum {
    from: f64,
    to: f64,
    /// (1 − α)(1 − β)/(αβ)
    odds: f64,
}

impl KendallSum {
    fn most_lines(&self) -> f64 {
        self.from.min(self.to)
    }

    /// The term for one line more, over the term for `lines`.
    fn next_over_this(&self, lines: f64) -> f64 {
        self.odds * (self.from - lines) * (self.to - lines) / (lines * (lines + 1.0))
    }

    /// Its number of lines, by bisection.
    fn largest_term(&self) -> f64 {
        let mut low = 1.0;
        let mut high = self.most_lines();
        while low < high {
            let middle = (0.5 * (low + high)).floor();
            if self.next_over_this(middle) > 1.0 {
                low = middle + 1.0;
            } else {
                high = middle;
            }
        }
        low
    }

    /// The whole sum, over its term for `peak` lines.
    fn relative_to(&self, peak: f64) -> f64 {
        let possible = 1.0..=self.most_lines();
        let mut sum = 1.0;
        for direction in [1.0, -1.0] {
            let mut lines = peak;
            let mut term = 1.0;
            while term > NEGLIGIBLE_TERM && possible.contains(&(lines + direction)) {
                if direction > 0.0 {
                    term *= self.next_over_this(lines);
                } else {
                    term *= 1.0 / self.next_over_this(lines - 1.0);
                }
                lines += direction;
                sum += term;
            }
        }
        sum
    }
}

fn log_binomial(n: f64, k: f64) -> f64 {
    lgamma(n + 1.0) - lgamma(k + 1.0) - lgamma(n - k + 1.0)
}

/// The logarithm of the chance, over paths that stay within `margin` of the counts between `from` and `to`.
///
/// This is uniformisation (Jensen 1953). Let every count jump at the rate of the fastest, with jumps that go nowhere
/// to make up the difference. The number of jumps j is then Poisson, with a mean Λ, so that
///
/// P = Σ e^(−Λ) Λʲ/j! × the chance of being at `to` after j jumps.
fn uniformised(dynamics: &Dynamics, from: f64, to: f64, time: f64, margin: f64) -> f64 {
    let lowest = (from.min(to) - margin).floor().max(0.0);
    let counts = (from.max(to) + margin - lowest) as usize + 1;
    let state_of = |count: f64| (count - lowest) as usize + 1;
    let chain = JumpChain::new(dynamics, lowest, counts, time);
    let mean_jumps = chain.mean_jumps;
    let likely_jumps = mean_jumps.max((to - from).abs()) + TAIL_DEVIATIONS * mean_jumps.sqrt();

    // The chance of each state after the jumps so far, and the logarithm of the Poisson chance of that many.
    let mut law = vec![LEAST_PROBABILITY; counts + 2];
    law[state_of(from)] = 1.0;
    let mut log_poisson = -mean_jumps;
    let mut next_law = vec![0.0; counts + 2];
    let mut chance = 0.0;
    for jumps in 1..likely_jumps as usize + TAIL_JUMPS {
        chance += log_poisson.exp() * law[state_of(to)];
        chain.jump(&law, &mut next_law);
        std::mem::swap(&mut law, &mut next_law);
        log_poisson += (mean_jumps / jumps as f64).ln();
    }
    chance.ln()
}

/// The chances that a jump from each state is a birth, goes nowhere, or is a death. State 1 is the lowest count.
/// Each list has a dead state at both ends, so that a jump needs no special cases.
struct JumpChain {
    up: Vec<f64>,
    stay: Vec<f64>,
    down: Vec<f64>,
    /// Λ
    mean_jumps: f64,
}

impl JumpChain {
    fn new(dynamics: &Dynamics, lowest: f64, counts: usize, time: f64) -> Self {
        let mut up = vec![0.0; counts + 2];
        let mut down = vec![0.0; counts + 2];
        let mut mean_jumps = FEWEST_JUMPS;
        for state in 1..=counts {
            let count = lowest + state as f64 - 1.0;
            if count > 0.0 {
                let slowing = (MOST_JUMPS / (time * dynamics.events(count))).min(1.0);
                up[state] = dynamics.birth(count) * count * time * slowing;
                down[state] = dynamics.death(count) * count * time * slowing;
                mean_jumps = mean_jumps.max(up[state] + down[state]);
            }
        }
        for rate in up.iter_mut().chain(&mut down) {
            *rate /= mean_jumps;
        }
        let stay = up
            .iter()
            .zip(&down)
            .map(|(up, down)| 1.0 - up - down)
            .collect();
        Self {
            up,
            stay,
            down,
            mean_jumps,
        }
    }

    /// A state is reached by a birth from the one below, by staying, or by a death from the one above.
    /// The lists are sliced to one length and shifted, so that place `i` of each bears on state `i + 1`.
    #[inline(always)]
    fn jump(&self, law: &[f64], next_law: &mut [f64]) {
        let counts = law.len() - 2;
        let below = &law[..counts];
        let here = &law[1..=counts];
        let above = &law[2..counts + 2];
        let up = &self.up[..counts];
        let stay = &self.stay[1..=counts];
        let down = &self.down[2..counts + 2];
        let next = &mut next_law[1..=counts];
        for i in 0..counts {
            next[i] = below[i] * up[i] + here[i] * stay[i] + above[i] * down[i] + LEAST_PROBABILITY;
        }
    }
}

#[test]
fn uniformisation_and_the_closed_form_agree_and_sum_to_one() {
    use crate::{analysis::fit::growth_curve::GrowthCurve, testing::assert_close};
    for (birth, death, from, time) in [
        (0.5, 0.2, 3.0, 2.0),
        (0.3, 0.3, 40.0, 1.0),
        (0.1, 0.9, 12.0, 1.5),
    ] {
        let dynamics = Dynamics {
            growth: GrowthCurve::exponential(birth - death),
            environment_variance: 0.0,
            measurement_variance: 0.0,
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
