//! Rates of birth and death for each number of occupied neighbours, and the growth they imply.

use super::ModelError;
use crate::maths::{
    bernstein::{Bernstein, clean_sum},
    largest,
    number::within,
};
use serde::{Deserialize, Serialize};

pub const MAX_RATE: f64 = 1e12;

/// Attempted births p_n and deaths d_n of an agent with n = 0..z occupied neighbours.
/// Every rate is finite and not negative.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Rates {
    birth: Vec<f64>,
    death: Vec<f64>,
}

pub(super) fn check_neighbours(neighbours: usize) -> Result<(), ModelError> {
    if [2, 4, 6, 18, 36].contains(&neighbours) {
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
    // Adding zero turns a negative zero into a plain one.
    (0..=neighbours)
        .map(|n| Ok(within(name, given[n.min(given.len() - 1)], 0.0, MAX_RATE)? + 0.0))
        .collect()
}

impl Rates {
    pub fn new(birth: &[f64], death: &[f64], neighbours: usize) -> Result<Self, ModelError> {
        let birth = by_neighbours("The birth rate", birth, neighbours)?;
        Ok(Self {
            birth,
            death: by_neighbours("The death rate", death, neighbours)?,
        })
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
        let ratio = |(&p, &d): (&f64, &f64)| {
            if d == 0.0 {
                Some(0.0)
            } else {
                (p > 0.0).then(|| d / p)
            }
        };
        self.birth.iter().zip(&self.death).map(ratio).collect()
    }

    /// The mean-field per-capita rate g(C), whose Bernstein coefficients are p_n (z − n)/z − d_n.
    pub fn per_capita_rate(&self) -> Bernstein {
        let z = self.neighbours();
        Bernstein::new(
            (0..=z)
                .map(|n| clean_sum([self.birth[n] * free_share(n, z), -self.death[n]]))
                .collect(),
        )
    }

    /// [`Self::per_capita_rate`] as a plain function.
    pub fn per_capita_fn(&self) -> impl Fn(f64) -> f64 {
        let rate = self.per_capita_rate();
        move |density| rate.at(density)
    }

    /// The net rates γ_n of Fadai, Johnston and Simpson, equation 2.8.
    pub fn gamma(&self) -> Vec<f64> {
        super::inverse::gamma(&self.per_capita_rate())
    }

    /// The rate that motility is measured against: the largest birth rate or, without births, death rate.
    pub fn pace(&self) -> f64 {
        let birth = largest(self.birth.iter().copied());
        if birth > 0.0 {
            birth
        } else {
            largest(self.death.iter().copied())
        }
    }

    /// The fewest births and deaths that give a per-capita rate, whose degree is z and whose value at 1 is not positive.
    pub fn leanest(per_capita_rate: &Bernstein) -> Result<Self, ModelError> {
        let (z, net) = (per_capita_rate.degree(), per_capita_rate.coefficients());
        let birth: Vec<f64> = (0..=z)
            .map(|n| {
                if n < z {
                    net[n].max(0.0) / free_share(n, z)
                } else {
                    0.0
                }
            })
            .collect();
        Self::new(
            &birth,
            &net.iter().map(|net| (-net).max(0.0)).collect::<Vec<_>>(),
            z,
        )
    }

    /// The [`Self::leanest`] rates on the hexagonal lattice whose growth is nearest to `f`, a function of density.
    pub fn nearest(f: impl Fn(f64) -> f64) -> Result<Self, ModelError> {
        Self::leanest(&super::approximate::approximate(f, 6).0)
    }

    /// Every death rate raised to at least `least`, as by [`Self::with_turnover`].
    pub fn with_least_death(self, least: f64) -> Result<Self, ModelError> {
        let extras: Vec<f64> = self
            .death
            .iter()
            .map(|death| (least - death).max(0.0))
            .collect();
        self.with_extra_deaths(|n| extras[n])
    }

    /// More deaths at rate `extra`, and just enough births to leave g(C) as it was.
    /// An agent with no free neighbour cannot make up for its death, so its rates stay.
    pub fn with_turnover(self, extra: f64) -> Result<Self, ModelError> {
        within("Turnover", extra, 0.0, MAX_RATE)?;
        self.with_extra_deaths(|_| extra)
    }

    fn with_extra_deaths(mut self, extra: impl Fn(usize) -> f64) -> Result<Self, ModelError> {
        let z = self.neighbours();
        for n in 0..z {
            self.birth[n] += extra(n) / free_share(n, z);
            self.death[n] += extra(n);
        }
        Self::new(&self.birth, &self.death, z)
    }
}

/// The share of an agent's neighbouring sites that are empty.
pub(super) fn free_share(occupied: usize, neighbours: usize) -> f64 {
    (neighbours - occupied) as f64 / neighbours as f64
}
