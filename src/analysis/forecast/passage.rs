//! The chance of falling to a level within a time, for known parameters: a first-passage probability.
//!
//! With a constant rate and good and bad years it has a closed form (Dennis, Munholland and Scott 1991).
//! Otherwise the population is put on a chain of states, whose backward equation is solved.

use crate::{
    analysis::{extinction::chances_of_absorption, fit::Dynamics},
    maths::{interpolate, ode, statistics::log_normal_below},
};

/// States are listed until a path is this unlikely, as a logarithm, to go further or to come back.
const OUT_OF_REACH: f64 = 25.0;
/// If ln N gains less variance than this over the whole time, the population is taken to follow its equation.
const NEGLIGIBLE_VARIANCE: f64 = 1e-10;
/// A chain's rates are capped at this.
const FASTEST_RATE: f64 = 1e12;

/// The event asked about: starting at `from`, the population reaches `to` at some moment `within` this time.
#[derive(Clone, Copy)]
pub struct Fall {
    pub from: f64,
    pub to: f64,
    pub within: f64,
}

/// The chance of `fall`. Where a chain is needed, `states` sets how fine it is.
pub async fn chance(dynamics: &Dynamics<'_>, fall: Fall, states: usize) -> f64 {
    if fall.from <= fall.to {
        return 1.0;
    }
    let chain = if dynamics.least_death.is_some() {
        Chain::of_counts(dynamics, fall, states)
    } else if dynamics.environment_variance * fall.within < NEGLIGIBLE_VARIANCE {
        return f64::from(falls_for_certain(dynamics, fall));
    } else if let Some(rate) = dynamics.growth.constant() {
        return brownian(rate, dynamics.environment_variance, fall);
    } else {
        Chain::of_logarithms(dynamics, fall, states)
    };

    let mut rates = chain.up.iter().chain(&chain.down);
    if !rates.all(|rate| rate.is_finite()) {
        return f64::NAN;
    }
    let chances = chances_of_absorption(chain.up, chain.down, fall.within).await;
    let chance_by_start: Vec<_> = chain.amounts.into_iter().zip(chances).collect();
    interpolate(&chance_by_start, fall.from)
}

/// Whether the solution of d ln N / dt = f(N) ends at the level or below, f being the growth per individual.
/// If the solver fails, the direction in which the population sets out decides.
fn falls_for_certain(dynamics: &Dynamics, fall: Fall) -> bool {
    const TOLERANCE: f64 = 1e-7;
    const MOST_STEPS: usize = 20_000;

    let rate = |log: f64| dynamics.growth.per_capita(log.exp());
    let start = fall.from.ln();
    let sets_out_downwards = rate(start) < 0.0;
    ode::solve(rate, start, &[fall.within], TOLERANCE, MOST_STEPS)
        .map_or(sets_out_downwards, |ends| ends[0] <= fall.to.ln())
}

/// The chance that Brownian motion with drift μ (`rate`) and `variance` σ² falls by d = ln(from / to) within time t:
///
/// Φ((−d − μt) / σ√t) + exp(−2μd / σ²) Φ((μt − d) / σ√t)
///
/// Φ is the normal distribution function (Dennis, Munholland and Scott 1991). The first term is the paths that end
/// below the level. The second is those that touch it and recover; it is formed as a logarithm, since its first
/// factor alone may overflow.
fn brownian(rate: f64, variance: f64, fall: Fall) -> f64 {
    let distance = (fall.from / fall.to).ln();
    let drift = rate * fall.within;
    let spread = (variance * fall.within).sqrt();
    let log_ends_below = log_normal_below((-distance - drift) / spread);
    let log_recovers =
        -2.0 * rate * distance / variance + log_normal_below((drift - distance) / spread);
    (log_ends_below.exp() + log_recovers.exp()).min(1.0)
}

/// A Markov chain that moves one state up or down. The first state is the level, which absorbs; the last reflects.
struct Chain {
    /// The size of the population in each state.
    amounts: Vec<f64>,
    /// The rates of leaving each state.
    up: Vec<f64>,
    down: Vec<f64>,
}

impl Chain {
    fn absorbing_at(level: f64) -> Self {
        Self {
            amounts: vec![level],
            up: vec![0.0],
            down: vec![0.0],
        }
    }

    fn push(&mut self, amount: f64, up: f64, down: f64) {
        self.amounts.push(amount);
        self.up.push(up.min(FASTEST_RATE));
        self.down.push(down.min(FASTEST_RATE));
    }

    fn reflecting_at_top(mut self) -> Self {
        let last = self.up.len() - 1;
        self.up[last] = 0.0;
        self
    }

    /// For good and bad years, d ln N = f(N) dt + σ dW, on even steps of ln N.
    fn of_logarithms(dynamics: &Dynamics, fall: Fall, states: usize) -> Self {
        let rate = |log: f64| dynamics.growth.per_capita(log.exp());
        let diffusivity = 0.5 * dynamics.environment_variance;
        let bottom = fall.to.ln();
        let step = (highest_logarithm(dynamics, fall) - bottom) / states as f64;

        let mut chain = Self::absorbing_at(fall.to);
        for state in 1..=states + 2 {
            let log = bottom + state as f64 * step;
            let up = jump_rate(rate(log + 0.5 * step), diffusivity, step);
            let down = jump_rate(-rate(log - 0.5 * step), diffusivity, step);
            chain.push(log.exp(), up, down);
        }
        chain.reflecting_at_top()
    }

    /// For births and deaths: every count up to twice `states`, and then ever wider steps.
    ///
    /// With B births and D deaths in a unit of time, a state's rates keep the mean and the variance of the change:
    ///
    /// up × ahead − down × behind = B − D, and up × ahead² + down × behind² = B + D
    ///
    /// Where that would make a rate negative, the mean alone is kept. For steps of one, up is B and down is D.
    fn of_counts(dynamics: &Dynamics, fall: Fall, states: usize) -> Self {
        let width = |count: f64| (count / states as f64).floor().max(1.0);
        let highest = highest_count(dynamics, fall);

        let mut count = fall.to.floor();
        let mut chain = Self::absorbing_at(count);
        // The log-odds of climbing from the start to `count`, against those of coming back.
        let mut potential = 0.0f64;
        loop {
            let behind = width(count);
            count += behind;
            let ahead = width(count);

            let births = count * dynamics.birth(count);
            let deaths = count * dynamics.death(count);
            let mean = births - deaths;
            let variance = births + deaths;
            let matching_both = (variance + mean * behind) / (ahead * (ahead + behind));
            let up = matching_both.max(mean / ahead).max(0.0);
            let down = ((up * ahead - mean) / behind).max(0.0);
            chain.push(count, up, down);

            if count > fall.from {
                potential += (up / down).ln();
                if count > highest || !(-OUT_OF_REACH..OUT_OF_REACH).contains(&potential) {
                    return chain.reflecting_at_top();
                }
            }
        }
    }
}

/// The rate of a jump of length h (`step`) along a `drift` v, with `diffusivity` D (Scharfetter and Gummel 1969):
///
/// (D / h²) P / (1 − exp(−P)), where P = vh / D is the Péclet number.
///
/// The rates up and down then have the ratio exp(P), which keeps the odds of a long climb right.
fn jump_rate(drift: f64, diffusivity: f64, step: f64) -> f64 {
    const GREATEST_PECLET: f64 = 1e12;
    /// Below this the factor is given its limit of 1, since at zero it is 0 / 0.
    const LEAST_PECLET: f64 = 1e-9;

    let peclet = (drift * step / diffusivity).clamp(-GREATEST_PECLET, GREATEST_PECLET);
    let factor = if peclet.abs() < LEAST_PECLET {
        1.0
    } else {
        -peclet / (-peclet).exp_m1()
    };
    diffusivity / (step * step) * factor
}

/// The highest ln N that matters: four standard deviations above the start, or less if the drift puts it out of reach.
fn highest_logarithm(dynamics: &Dynamics, fall: Fall) -> f64 {
    const STRIDES_PER_DEVIATION: f64 = 100.0;
    const MOST_STRIDES: usize = 400;
    /// A standard deviation of ln N beyond this is counted as this.
    const WIDEST_DEVIATION: f64 = 20.0;

    let diffusivity = 0.5 * dynamics.environment_variance;
    let deviation = (dynamics.environment_variance * fall.within)
        .sqrt()
        .min(WIDEST_DEVIATION);
    let stride = deviation / STRIDES_PER_DEVIATION;

    let mut top = fall.from.ln();
    // The integral of drift / diffusivity from the start to `top`: the log-odds of climbing there, against returning.
    let mut potential = 0.0f64;
    for _ in 0..MOST_STRIDES {
        potential += dynamics.growth.per_capita(top.exp()) * stride / diffusivity;
        top += stride;
        if potential.abs() > OUT_OF_REACH {
            break;
        }
    }
    top
}

/// The highest count that matters: several standard deviations above the start, with room to spare for small counts.
fn highest_count(dynamics: &Dynamics, fall: Fall) -> f64 {
    const DEVIATIONS: f64 = 6.0;
    const SPARE: f64 = 10.0;

    // The births and deaths expected for each individual over the whole time.
    let turnover = dynamics.events(fall.from) / fall.from * fall.within;
    fall.from + DEVIATIONS * (turnover * fall.from).sqrt() + DEVIATIONS * turnover + SPARE
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{analysis::fit::GrowthCurve, maths::pause::to_the_end, testing::assert_close};

    #[test]
    fn the_chain_of_logarithms_matches_the_closed_form() {
        for (rate, variance, to, within) in [
            (0.02, 0.013, 20.0, 50.0),
            (-0.05, 0.16, 20.0, 10.0),
            (-0.06, 0.01, 30.0, 20.0),
            (0.0, 0.02, 98.0, 5.0),
        ] {
            // A capacity too far away to matter keeps the closed form from being used.
            let dynamics = Dynamics {
                growth: GrowthCurve::Factored {
                    rate,
                    slopes: [-1e-30, 0.0, 0.0],
                },
                environment_variance: variance,
                measurement_variance: 0.0,
                least_death: None,
            };
            let fall = Fall {
                from: 99.0,
                to,
                within,
            };
            assert_close(
                &[to_the_end(chance(&dynamics, fall, 600)) / brownian(rate, variance, fall)],
                &[1.0],
                0.01,
            );
        }
    }

    #[test]
    fn the_chain_of_counts_matches_the_chance_that_every_line_dies_out() {
        for (birth, death, from, within) in [
            (0.3f64, 0.25, 4.0, 20.0),
            (0.2, 0.5, 60.0, 15.0),
            (0.5, 0.7, 5000.0, 36.0),
        ] {
            let rate = birth - death;
            let dynamics = Dynamics {
                growth: GrowthCurve::exponential(rate),
                environment_variance: 0.0,
                measurement_variance: 0.0,
                least_death: Some(death),
            };
            let line_ends =
                death * (rate * within).exp_m1() / (birth * (rate * within).exp() - death);
            let fall = Fall {
                from,
                to: 0.0,
                within,
            };
            assert_close(
                &[to_the_end(chance(&dynamics, fall, 600))],
                &[line_ends.powf(from)],
                1e-3,
            );
        }
    }
}
