//! Rates of birth and death for each number of occupied neighbours, and the growth they imply.
//!
//! Equation numbers are those of Fadai, Johnston and Simpson (2020), *Unpacking the Allee effect*.

use super::{ModelError, approximate::approximate};
use crate::maths::{
    bernstein::{Bernstein, clean_sum},
    max_abs,
    number::within,
};
use serde::{Deserialize, Serialize};

pub const MAX_RATE: f64 = 1e12;
/// The neighbours of a site on the usual lattice.
pub const HEXAGONAL: usize = 6;
/// Of a line, a square lattice, and one, two or three rings of a hexagonal one.
const NEIGHBOURHOODS: [usize; 5] = [2, 4, HEXAGONAL, 18, 36];

/// Attempted births p_n and deaths d_n of an agent with n = 0..z occupied neighbours.
/// Every rate is finite and not negative.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Rates {
    birth: Vec<f64>,
    death: Vec<f64>,
}

pub fn check_neighbours(neighbours: usize) -> Result<(), ModelError> {
    if NEIGHBOURHOODS.contains(&neighbours) {
        Ok(())
    } else {
        Err(ModelError::Neighbours(neighbours))
    }
}

/// One rate for each n, from one value for all, two for isolated and grouped, or z + 1.
pub fn by_neighbours(
    name: &'static str,
    given: &[f64],
    neighbours: usize,
) -> Result<Vec<f64>, ModelError> {
    check_neighbours(neighbours)?;
    if ![1, 2, neighbours + 1].contains(&given.len()) {
        return Err(ModelError::RateCount {
            name,
            neighbours,
            given: given.len(),
        });
    }
    let mut rates = Vec::with_capacity(neighbours + 1);
    for occupied in 0..=neighbours {
        // In a short list, the last value stands for the rest.
        let rate = given[occupied.min(given.len() - 1)];
        // Adding zero turns a negative zero into a plain one.
        rates.push(within(name, rate, 0.0, MAX_RATE)? + 0.0);
    }
    Ok(rates)
}

impl Rates {
    pub fn new(birth: &[f64], death: &[f64], neighbours: usize) -> Result<Self, ModelError> {
        Ok(Self {
            birth: by_neighbours("The birth rate", birth, neighbours)?,
            death: by_neighbours("The death rate", death, neighbours)?,
        })
    }

    /// From one rate for each n, where each is known to lie among rates that have been checked.
    pub(super) fn unchecked(birth: Vec<f64>, death: Vec<f64>) -> Self {
        Self { birth, death }
    }

    /// The largest rate of birth and death together of any agent.
    pub fn top_turnover(&self) -> f64 {
        let rates = self.birth.iter().zip(&self.death);
        max_abs(rates.map(|(birth, death)| birth + death))
    }

    pub fn neighbours(&self) -> usize {
        self.birth.len() - 1
    }

    pub fn birth(&self) -> &[f64] {
        &self.birth
    }

    pub fn death(&self) -> &[f64] {
        &self.death
    }

    /// Deaths for each attempted birth, α_n = d_n / p_n; `None` where agents die but never breed.
    pub fn death_ratios(&self) -> Vec<Option<f64>> {
        let mut ratios = Vec::new();
        for (&birth, &death) in self.birth.iter().zip(&self.death) {
            ratios.push(if death == 0.0 {
                Some(0.0)
            } else if birth > 0.0 {
                Some(death / birth)
            } else {
                None
            });
        }
        ratios
    }

    /// The mean-field per-capita rate g(C), whose Bernstein coefficients are p_n (z − n)/z − d_n.
    pub fn per_capita_rate(&self) -> Bernstein {
        let neighbours = self.neighbours();
        let net_rate = |occupied: usize| {
            let successful_births = self.birth[occupied] * free_share(occupied, neighbours);
            clean_sum([successful_births, -self.death[occupied]])
        };
        Bernstein::new((0..=neighbours).map(net_rate).collect())
    }

    /// [`Self::per_capita_rate`] as a plain function.
    pub fn per_capita_fn(&self) -> impl Fn(f64) -> f64 {
        let rate = self.per_capita_rate();
        move |density| rate.at(density)
    }

    /// The γ_n of equation 2.8.
    pub fn gamma(&self) -> Vec<f64> {
        gamma(&self.per_capita_rate())
    }

    /// The rate that motility is measured against: the largest birth rate or, without births, death rate.
    pub fn pace(&self) -> f64 {
        let birth = max_abs(self.birth.iter().copied());
        if birth > 0.0 {
            birth
        } else {
            max_abs(self.death.iter().copied())
        }
    }

    /// The fewest births and deaths that give a per-capita rate, whose degree is z and whose value at 1 is not
    /// positive. Each agent only breeds or only dies.
    pub fn leanest(per_capita_rate: &Bernstein) -> Result<Self, ModelError> {
        let neighbours = per_capita_rate.degree();
        let mut birth = vec![0.0; neighbours + 1];
        let mut death = vec![0.0; neighbours + 1];
        for (occupied, &net) in per_capita_rate.coefficients().iter().enumerate() {
            if occupied < neighbours {
                birth[occupied] = net.max(0.0) / free_share(occupied, neighbours);
            }
            death[occupied] = (-net).max(0.0);
        }
        Self::new(&birth, &death, neighbours)
    }

    /// The [`Self::leanest`] rates on the hexagonal lattice whose growth is nearest to a function of density.
    pub fn nearest(per_capita_rate: impl Fn(f64) -> f64) -> Result<Self, ModelError> {
        Self::leanest(&approximate(per_capita_rate, HEXAGONAL).polynomial)
    }

    /// Every death rate raised to at least `least`, as by [`Self::with_turnover`].
    pub fn with_least_death(self, least: f64) -> Result<Self, ModelError> {
        let extras: Vec<f64> = self
            .death
            .iter()
            .map(|death| (least - death).max(0.0))
            .collect();
        self.with_extra_deaths(|occupied| extras[occupied])
    }

    /// More deaths at rate `extra`, and just enough births to leave g(C) as it was.
    /// An agent with no free neighbour cannot make up for its death, so its rates stay.
    pub fn with_turnover(self, extra: f64) -> Result<Self, ModelError> {
        within("Turnover", extra, 0.0, MAX_RATE)?;
        self.with_extra_deaths(|_| extra)
    }

    fn with_extra_deaths(mut self, extra: impl Fn(usize) -> f64) -> Result<Self, ModelError> {
        let neighbours = self.neighbours();
        for occupied in 0..neighbours {
            self.birth[occupied] += extra(occupied) / free_share(occupied, neighbours);
            self.death[occupied] += extra(occupied);
        }
        Self::new(&self.birth, &self.death, neighbours)
    }
}

/// γ_n = b_n z/(z − n) and γ_z = −b_z, for Bernstein coefficients b_n. This solves equation 2.12.
pub(super) fn gamma(per_capita_rate: &Bernstein) -> Vec<f64> {
    let neighbours = per_capita_rate.degree();
    let net = per_capita_rate.coefficients();
    let mut gamma: Vec<f64> = (0..neighbours)
        .map(|occupied| net[occupied] / free_share(occupied, neighbours))
        .collect();
    // A subtraction, since negating zero would give a negative zero.
    gamma.push(0.0 - net[neighbours]);
    gamma
}

/// The share of an agent's neighbouring sites that are empty.
pub(super) fn free_share(occupied: usize, neighbours: usize) -> f64 {
    (neighbours - occupied) as f64 / neighbours as f64
}
