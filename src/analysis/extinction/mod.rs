//! The chance that a small, well-mixed population dies out (Johnston, Simpson and Crampin).
//!
//! With S agents placed uniformly on N sites, an agent's neighbour count is hypergeometric. That gives total
//! birth and death rates for each S: a chain whose master equation is solved directly, and whose
//! diffusion approximation is the paper's SSDA.

mod chain;
mod comparison;
mod diffusion;
mod finding;
mod settling;
mod stepping;
#[cfg(test)]
mod tests;

pub use crate::lattice::SAMPLES;
pub use comparison::{LatticeRuns, Parting};
pub use finding::{
    Agreement, Later, Outlook, PoorMixing, Release, RiskAssumptions, RiskBand, RiskFinding,
    Standing, Viability,
};

use crate::{
    lattice::Histogram,
    maths::{
        binomial, evenly,
        number::{OutOfRange, round, within},
    },
    model::Rates,
};
use chain::Chain;
use serde::{Deserialize, Serialize};
use stepping::{Direction, Stepper};

pub const MAX_SITES: u32 = 100_000;
pub const MAX_HORIZON: f64 = 1e18;
/// The end is looked for no sooner than this many horizons.
const HORIZONS: f64 = 10.0;
/// The largest neighbourhood of any lattice.
const MOST_NEIGHBOURS: usize = 36;

/// A number of sites, and the rates of the agents that live on them.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct WellMixedHabitat {
    rates: Rates,
    sites: u32,
}

/// The room in a habitat, and the number that it starts with.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Size {
    pub sites: u32,
    pub initial: u32,
}

/// What becomes of a population, at [`SAMPLES`] evenly spaced times.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct TimeCourse {
    /// The chance of having died out.
    pub extinct: Vec<f64>,
    /// The mean share of sites that are occupied.
    pub mean: Vec<f64>,
    /// The probability of each bin of a [`Histogram`]. Extinct populations are in none.
    pub distribution: Vec<Vec<f64>>,
}

impl TimeCourse {
    pub fn extinct_at_end(&self) -> f64 {
        self.extinct[SAMPLES - 1]
    }

    pub fn mean_at_end(&self) -> f64 {
        self.mean[SAMPLES - 1]
    }

    /// Whether the mean has fallen, and is still falling.
    pub fn is_declining(&self) -> bool {
        self.mean_at_end() < self.mean[0].min(self.mean[SAMPLES - 2])
    }
}

/// The rates of birth and of death in a whole population.
#[derive(Clone, Copy)]
pub struct TotalRates {
    pub birth: f64,
    pub death: f64,
}

impl WellMixedHabitat {
    /// There must be room for an agent and all its neighbours.
    pub fn new(rates: Rates, sites: u32) -> Result<Self, OutOfRange> {
        let fewest_sites = rates.neighbours() as f64 + 1.0;
        within(
            "The number of sites",
            sites.into(),
            fewest_sites,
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
        within("The time horizon", end, 0.0, MAX_HORIZON)?;
        Ok(())
    }

    /// The total rates among `count` agents. They are polynomials, which the SSDA also reads between whole numbers.
    ///
    /// With S agents on N sites, the chance that n of an agent's z neighbours are occupied is
    /// C(z, n) (S − 1)_n (N − S)_(z−n) / (N − 1)_z, where (x)_k is the falling factorial x (x − 1) ⋯ (x − k + 1).
    /// An attempted birth succeeds if it picks one of the z − n empty neighbours.
    pub fn total_rates(&self, count: f64) -> TotalRates {
        let z = self.rates.neighbours();
        let sites = f64::from(self.sites);
        // The chance that k given neighbours are all empty.
        let mut all_empty = [1.0; MOST_NEIGHBOURS + 1];
        for k in 0..z {
            all_empty[k + 1] = all_empty[k] * (sites - count - k as f64) / (sites - 1.0 - k as f64);
        }
        // The chance that n given neighbours are all occupied, if the other z − n are empty.
        let mut all_occupied = 1.0;
        let mut birth = 0.0;
        let mut death = 0.0;
        for n in 0..=z {
            let chance = binomial(z, n) * all_occupied * all_empty[z - n];
            birth += chance * self.rates.birth()[n] * (z - n) as f64 / z as f64;
            death += chance * self.rates.death()[n];
            all_occupied *= (count - 1.0 - n as f64) / (sites - (z - n) as f64);
        }
        // Adding zero turns a negative zero into a plain one.
        TotalRates {
            birth: (count * birth).max(0.0) + 0.0,
            death: (count * death).max(0.0) + 0.0,
        }
    }

    /// The chain of the master equation, with a state for each count.
    fn chain(&self) -> Chain {
        let states = self.sites as usize + 1;
        let mut up = vec![0.0; states];
        let mut down = vec![0.0; states];
        for count in 1..states {
            let total = self.total_rates(count as f64);
            up[count] = total.birth;
            down[count] = total.death;
        }
        Chain {
            up,
            down,
            spacing: 1.0,
        }
    }

    /// For each count up to `level`, the chance of reaching that level before dying out, however long it takes.
    pub fn chances_of_reaching(&self, level: u32) -> Vec<f64> {
        self.chain()
            .chances_of_reaching(level.clamp(1, self.sites) as usize)
    }

    /// By the master equation.
    pub async fn master(&self, initial: u32, end: f64) -> TimeCourse {
        self.time_course(&self.chain(), initial, end).await
    }

    /// The chance of having died out in the end, as `settling.rs` defines that. `None` if no population can.
    pub async fn later(&self, initial: u32, end: f64) -> Option<Later> {
        let chain = self.chain();
        let start = chain.state_of(initial);
        if !chain.can_die_out(start) {
            return None;
        }
        let time = round(chain.telling_time(start).min(MAX_HORIZON), 1).max(HORIZONS * end);
        let mut distribution = vec![0.0; chain.up.len()];
        distribution[start] = 1.0;
        let mut stepper = Stepper::new(&chain, distribution, Direction::Forward);
        let chance = stepper.advance_to(time).await[0];
        Some(Later { time, chance })
    }

    /// By the state space diffusion approximation.
    pub async fn ssda(&self, initial: u32, end: f64) -> TimeCourse {
        self.time_course(&diffusion::chain(self), initial, end)
            .await
    }

    async fn time_course(&self, chain: &Chain, initial: u32, end: f64) -> TimeCourse {
        let mut start = vec![0.0; chain.up.len()];
        start[chain.state_of(initial)] = 1.0;
        let mut stepper = Stepper::new(chain, start, Direction::Forward);
        let mut course = TimeCourse::default();
        let bins = Histogram::of(self.sites);
        for time in evenly(0.0, end, SAMPLES) {
            let distribution = stepper.advance_to(time).await;
            let mut binned = vec![0.0; bins.len()];
            let mut mean_count = 0.0;
            for (state, &probability) in distribution.iter().enumerate().skip(1) {
                if probability > 0.0 {
                    let count = chain.count_in(state);
                    mean_count += probability * count;
                    binned[bins.bin(count.round() as u32)] += probability;
                }
            }
            course.extinct.push(distribution[0]);
            course.mean.push(mean_count / f64::from(self.sites));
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

    /// The distribution of a population that has lasted a long time, by bins.
    /// There is none unless a lone agent can die.
    pub async fn quasi_stationary(&self) -> Option<Vec<f64>> {
        let distribution = self.chain().quasi_stationary().await?;
        let bins = Histogram::of(self.sites);
        let mut binned = vec![0.0; bins.len()];
        for count in 1..=self.sites {
            binned[bins.bin(count)] += distribution[count as usize];
        }
        Some(binned)
    }
}

/// From each state of a chain with these rates, the chance of having reached the first state by `end`.
pub async fn chances_of_absorption(up: Vec<f64>, down: Vec<f64>, end: f64) -> Vec<f64> {
    let mut is_absorbed = vec![0.0; up.len()];
    is_absorbed[0] = 1.0;
    let chain = Chain {
        up,
        down,
        spacing: 1.0,
    };
    let mut stepper = Stepper::new(&chain, is_absorbed, Direction::Backward);
    stepper.advance_to(end).await.to_vec()
}
