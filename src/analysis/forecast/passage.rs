//! The chance of falling to a level within a time, for known parameters.
//!
//! With a constant rate and good and bad years it has a closed form (Dennis, Munholland and Scott 1991).
//! Otherwise the population is put on a chain of states, whose backward equation is solved.

use crate::{
    analysis::{extinction::chances_of_absorption, fit::Dynamics},
    maths::{interpolate, ode, statistics::log_normal_below},
};

/// States are listed until a path is this unlikely, as a logarithm, to go further or to come back.
const OUT_OF_REACH: f64 = 25.0;

#[derive(Clone, Copy)]
pub struct Fall {
    pub from: f64,
    pub to: f64,
    pub within: f64,
}

/// `detail` is about the number of states.
pub async fn chance(dynamics: &Dynamics<'_>, fall: Fall, detail: usize) -> f64 {
    if fall.from <= fall.to {
        return 1.0;
    }
    let chain = match (dynamics.least_death, dynamics.member.constant()) {
        (Some(_), _) => counts(dynamics, fall, detail),
        _ if dynamics.years * fall.within < 1e-10 => {
            return f64::from(falls_for_certain(dynamics, fall));
        }
        (None, Some(rate)) => return brownian(rate, dynamics.years, fall),
        (None, None) => logarithms(dynamics, fall, detail),
    };
    if !chain
        .up
        .iter()
        .chain(&chain.down)
        .all(|rate| rate.is_finite())
    {
        return f64::NAN;
    }
    let chances = chances_of_absorption(chain.up, chain.down, fall.within).await;
    interpolate(
        &chain.amounts.into_iter().zip(chances).collect::<Vec<_>>(),
        fall.from,
    )
}

fn falls_for_certain(dynamics: &Dynamics, fall: Fall) -> bool {
    let rate = |log: f64| dynamics.member.per_capita(log.exp());
    ode::solve(rate, fall.from.ln(), &[fall.within], 1e-7, 20_000)
        .map_or(rate(fall.from.ln()) < 0.0, |end| end[0] <= fall.to.ln())
}

fn brownian(rate: f64, variance: f64, fall: Fall) -> f64 {
    let (distance, drift, spread) = (
        (fall.from / fall.to).ln(),
        rate * fall.within,
        (variance * fall.within).sqrt(),
    );
    let reflected =
        -2.0 * rate * distance / variance + log_normal_below((drift - distance) / spread);
    (log_normal_below((-distance - drift) / spread).exp() + reflected.exp()).min(1.0)
}

/// The first state is the level, which absorbs; the last reflects.
struct Chain {
    amounts: Vec<f64>,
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
        self.up.push(up.min(1e12));
        self.down.push(down.min(1e12));
    }

    fn closed(mut self) -> Self {
        let last = self.up.len() - 1;
        self.up[last] = 0.0;
        self
    }
}

/// Even steps of ln N, with the rates of Scharfetter and Gummel, which keep the odds of a long climb right.
fn logarithms(dynamics: &Dynamics, fall: Fall, detail: usize) -> Chain {
    let (floor, start, spread) = (fall.to.ln(), fall.from.ln(), 0.5 * dynamics.years);
    let rate = |log: f64| dynamics.member.per_capita(log.exp());
    let (stride, mut top, mut potential) = (
        (dynamics.years * fall.within).sqrt().min(20.0) / 100.0,
        start,
        0.0f64,
    );
    for _ in 0..400 {
        (top, potential) = (top + stride, potential + rate(top) * stride / spread);
        if potential.abs() > OUT_OF_REACH {
            break;
        }
    }
    let step = (top - floor) / detail as f64;
    let flow = |drift: f64| {
        let peclet = (drift * step / spread).clamp(-1e12, 1e12);
        spread / (step * step)
            * if peclet.abs() < 1e-9 {
                1.0
            } else {
                -peclet / (-peclet).exp_m1()
            }
    };
    let mut chain = Chain::absorbing_at(fall.to);
    for log in (1..=detail + 2).map(|state| floor + state as f64 * step) {
        chain.push(
            log.exp(),
            flow(rate(log + 0.5 * step)),
            flow(-rate(log - 0.5 * step)),
        );
    }
    chain.closed()
}

/// Every count up to twice `detail`, and then ever wider steps with the same mean and variance.
fn counts(dynamics: &Dynamics, fall: Fall, detail: usize) -> Chain {
    let turnover = dynamics.events(fall.from) / fall.from * fall.within;
    let furthest = fall.from + 6.0 * (turnover * fall.from).sqrt() + 6.0 * turnover + 10.0;
    let width = |count: f64| (count / detail as f64).floor().max(1.0);
    let (mut below, mut potential, mut chain) = (
        fall.to.floor(),
        0.0f64,
        Chain::absorbing_at(fall.to.floor()),
    );
    loop {
        let (behind, count) = (width(below), below + width(below));
        let (ahead, birth, death) = (
            width(count),
            count * dynamics.birth(count),
            count * dynamics.death(count),
        );
        let (mean, variance) = (birth - death, birth + death);
        let up = ((variance + mean * behind) / (ahead * (ahead + behind)))
            .max(mean / ahead)
            .max(0.0);
        let down = ((up * ahead - mean) / behind).max(0.0);
        chain.push(count, up, down);
        if count > fall.from {
            potential += (up / down).ln();
            if count > furthest || !(-OUT_OF_REACH..OUT_OF_REACH).contains(&potential) {
                return chain.closed();
            }
        }
        below = count;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{analysis::fit::Member, maths::pause::to_the_end, testing::assert_close};

    #[test]
    fn the_chain_of_logarithms_matches_the_closed_form() {
        for (rate, years, to, within) in [
            (0.02, 0.013, 20.0, 50.0),
            (-0.05, 0.16, 20.0, 10.0),
            (-0.06, 0.01, 30.0, 20.0),
            (0.0, 0.02, 98.0, 5.0),
        ] {
            // A capacity too far away to matter keeps the closed form from being used.
            let dynamics = Dynamics {
                member: Member::Product(rate, [-1e-30, 0.0, 0.0]),
                years,
                error: 0.0,
                least_death: None,
            };
            let fall = Fall {
                from: 99.0,
                to,
                within,
            };
            assert_close(
                &[to_the_end(chance(&dynamics, fall, 600)) / brownian(rate, years, fall)],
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
                member: Member::Product(rate, [0.0; 3]),
                years: 0.0,
                error: 0.0,
                least_death: Some(death),
            };
            let line_ends =
                death * (rate * within).exp_m1() / (birth * (rate * within).exp() - death);
            assert_close(
                &[to_the_end(chance(
                    &dynamics,
                    Fall {
                        from,
                        to: 0.0,
                        within,
                    },
                    600,
                ))],
                &[line_ends.powf(from)],
                1e-3,
            );
        }
    }
}
