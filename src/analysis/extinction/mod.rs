//! The chance that a small, well-mixed population dies out (Johnston, Simpson and Crampin).
//!
//! With S agents placed uniformly on N sites, an agent's neighbour count is hypergeometric. That gives total
//! birth and death rates for each S: a chain whose master equation is solved directly, and whose
//! diffusion approximation is the paper's SSDA.

mod chain;
mod diffusion;
mod stepping;
#[cfg(test)]
mod tests;
mod verdict;

pub use crate::lattice::SAMPLES;
use crate::{
    lattice::Histogram,
    maths::{
        binomial, evenly,
        number::{OutOfRange, within},
    },
    model::Rates,
};
use chain::Chain;
use serde::{Deserialize, Serialize};
use stepping::{Direction, Stepper};
pub use verdict::{Prospect, Release, Trial, mixing_warning};

pub const MAX_SITES: u32 = 100_000;

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Habitat {
    rates: Rates,
    sites: u32,
}

/// The room in a habitat, and the number that it starts with.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Size {
    pub sites: u32,
    pub initial: u32,
}

/// What becomes of a population, at evenly spaced times.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Course {
    pub extinct: Vec<f64>,
    /// The mean share of sites that are occupied.
    pub mean: Vec<f64>,
    /// The probability of each bin of a [`Histogram`]. Extinct populations are in none.
    pub distribution: Vec<Vec<f64>>,
}

impl Habitat {
    /// There must be room for an agent and all its neighbours.
    pub fn new(rates: Rates, sites: u32) -> Result<Self, OutOfRange> {
        within(
            "The number of sites",
            sites.into(),
            rates.neighbours() as f64 + 1.0,
            MAX_SITES.into(),
        )?;
        Ok(Self { rates, sites })
    }

    pub fn rates(&self) -> &Rates {
        &self.rates
    }

    pub fn sites(&self) -> u32 {
        self.sites
    }

    pub fn check(&self, initial: u32, end: f64) -> Result<(), OutOfRange> {
        within(
            "The starting number",
            initial.into(),
            0.0,
            self.sites.into(),
        )?;
        within("The time horizon", end, 0.0, 1e18).map(|_| ())
    }

    /// The total rates of birth and of death among `count` agents, a polynomial that the SSDA also reads between whole numbers.
    fn totals(&self, count: f64) -> (f64, f64) {
        let (z, sites) = (self.rates.neighbours(), f64::from(self.sites));
        let mut empty_ways = [1.0; 37];
        (0..z).for_each(|k| {
            empty_ways[k + 1] =
                empty_ways[k] * (sites - count - k as f64) / (sites - 1.0 - k as f64)
        });
        let (mut birth, mut death, mut occupied_ways) = (0.0, 0.0, 1.0);
        for n in 0..=z {
            let share = binomial(z, n) * occupied_ways * empty_ways[z - n];
            birth += share * self.rates.birth()[n] * (z - n) as f64 / z as f64;
            death += share * self.rates.death()[n];
            occupied_ways *= (count - 1.0 - n as f64) / (sites - (z - n) as f64);
        }
        // Adding zero turns a negative zero into a plain one.
        (
            (count * birth).max(0.0) + 0.0,
            (count * death).max(0.0) + 0.0,
        )
    }

    fn chain(&self) -> Chain {
        let (up, down) = (0..=self.sites)
            .map(|count| {
                if count == 0 {
                    (0.0, 0.0)
                } else {
                    self.totals(count.into())
                }
            })
            .unzip();
        Chain {
            up,
            down,
            spacing: 1.0,
        }
    }

    /// By the master equation.
    pub async fn master(&self, initial: u32, end: f64) -> Course {
        self.follow(&self.chain(), initial, end).await
    }

    /// By the state space diffusion approximation.
    pub async fn ssda(&self, initial: u32, end: f64) -> Course {
        self.follow(&diffusion::chain(self), initial, end).await
    }

    async fn follow(&self, chain: &Chain, initial: u32, end: f64) -> Course {
        let mut start = vec![0.0; chain.up.len()];
        start[chain.state_of(initial)] = 1.0;
        let (mut stepper, mut course) = (
            Stepper::new(chain, start, Direction::Forward),
            Course::default(),
        );
        let bins = Histogram::of(self.sites);
        for time in evenly(0.0, end, SAMPLES) {
            let law = stepper.advance_to(time).await;
            let (mut binned, mut mean) = (vec![0.0; bins.len()], 0.0);
            for (state, probability) in law
                .iter()
                .enumerate()
                .skip(1)
                .filter(|state| *state.1 > 0.0)
            {
                mean += probability * chain.count_in(state);
                binned[bins.bin(chain.count_in(state).round() as u32)] += probability;
            }
            course.extinct.push(law[0]);
            course.mean.push(mean / f64::from(self.sites));
            course.distribution.push(binned);
        }
        course
    }

    /// The chance of being extinct by `end` from every starting number at once, by the backward equation.
    pub async fn risks(&self, end: f64) -> Vec<f64> {
        let Chain { up, down, .. } = self.chain();
        chances_of_absorption(up, down, end).await
    }

    /// The base-10 logarithm of the mean time to extinction, which may be far too large for a float itself.
    /// It is infinite if extinction is not certain, and minus infinity from a start of 0.
    pub fn log_mean_time(&self, initial: u32) -> f64 {
        self.chain().log_mean_time(initial as usize) / std::f64::consts::LN_10
    }

    /// The law of a population that has lasted a long time, by bins. There is none unless a lone agent can die.
    pub async fn quasi_stationary(&self) -> Option<Vec<f64>> {
        let (law, bins) = (
            self.chain().quasi_stationary().await?,
            Histogram::of(self.sites),
        );
        let mut binned = vec![0.0; bins.len()];
        (1..=self.sites).for_each(|count| binned[bins.bin(count)] += law[count as usize]);
        Some(binned)
    }
}

/// From each state of a chain with these rates, the chance of having reached the first state by `end`.
pub async fn chances_of_absorption(up: Vec<f64>, down: Vec<f64>, end: f64) -> Vec<f64> {
    let mut is_absorbed = vec![0.0; up.len()];
    is_absorbed[0] = 1.0;
    Stepper::new(
        &Chain {
            up,
            down,
            spacing: 1.0,
        },
        is_absorbed,
        Direction::Backward,
    )
    .advance_to(end)
    .await
    .to_vec()
}

/// The fewest to release for a chance of `target` of lasting, given the [`Habitat::risks`]; `None` if no number is enough.
pub fn release(risks: &[f64], target: f64) -> Option<usize> {
    risks.iter().position(|risk| 1.0 - risk >= target)
}
