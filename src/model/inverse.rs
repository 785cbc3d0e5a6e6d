//! The inverse problem: from a per-capita rate to the individual rates that produce it.
//!
//! With z neighbours, the mean-field rate g(C) is a polynomial whose Bernstein coefficients are
//!
//! ```text
//! b_n = p_n (z − n)/z − d_n,    n = 0..z,
//! ```
//!
//! where an agent with n occupied neighbours tries to breed at rate p_n and dies at rate d_n. So b_n is that agent's
//! net rate, and what is left to choose is how to split it into births and deaths.
//!
//! Equation numbers are those of Fadai, Johnston and Simpson (2020), *Unpacking the Allee effect*.

use super::{
    ModelError, Rates,
    rates::{free_share, gamma},
};
use crate::maths::{
    bernstein::{Bernstein, clean_sum},
    max_abs,
};
use serde::{Deserialize, Serialize};

/// One growth curve comes from many sets of births and deaths. This picks one.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Split {
    /// By equation 2.13.
    #[default]
    Paper,
    /// All die at one rate, and neighbours matter only to births.
    Births,
    /// All try to breed at one rate, and neighbours matter only to deaths.
    Deaths,
}

impl Split {
    /// The polynomial's degree is the number of neighbours, and its value at 1 is not positive.
    pub fn rates_for(self, per_capita_rate: &Bernstein) -> Result<Rates, ModelError> {
        match self {
            Self::Paper => as_in_the_paper(per_capita_rate),
            Self::Births => with_one_death_rate(per_capita_rate),
            Self::Deaths => with_one_birth_rate(per_capita_rate),
        }
    }
}

/// Splits each γ_n into a birth and a death rate by equation 2.13. An agent whose γ_n is not negative only breeds,
/// at that rate. The others die too.
fn as_in_the_paper(per_capita_rate: &Bernstein) -> Result<Rates, ModelError> {
    let neighbours = per_capita_rate.degree();
    let gamma = gamma(per_capita_rate);
    let mut birth = vec![0.0; neighbours + 1];
    let mut death = vec![0.0; neighbours + 1];
    birth[neighbours] = gamma[neighbours];
    death[neighbours] = gamma[neighbours];
    for occupied in (0..neighbours).rev() {
        if gamma[occupied] >= 0.0 {
            birth[occupied] = gamma[occupied];
        } else if occupied > 0 {
            // Births are tried as often as deaths happen. The loss is in those that a neighbour blocks:
            // b_n = −p_n n/z.
            birth[occupied] = -gamma[occupied] * (neighbours - occupied) as f64 / occupied as f64;
            death[occupied] = birth[occupied];
        } else {
            // Nothing blocks a lone agent, so it must die more often than it breeds.
            // It is given the largest birth rate of the others, which may be zero.
            birth[0] = max_abs(birth.iter().copied());
            death[0] = birth[0] - gamma[0];
        }
    }
    Rates::new(&birth, &death, neighbours)
}

/// p is the least birth rate that can give every net rate, and then d_n = p (z − n)/z − b_n.
fn with_one_birth_rate(per_capita_rate: &Bernstein) -> Result<Rates, ModelError> {
    let neighbours = per_capita_rate.degree();
    let birth = gamma(per_capita_rate)[..neighbours]
        .iter()
        .copied()
        .fold(0.0, f64::max);
    let mut death = Vec::new();
    for (occupied, net) in per_capita_rate.coefficients().iter().enumerate() {
        let successful_births = birth * free_share(occupied, neighbours);
        death.push(clean_sum([successful_births, -net]).max(0.0));
    }
    Rates::new(&[birth], &death, neighbours)
}

/// An agent with no free neighbour cannot breed, so d = −b_z, and then p_n = (b_n + d) z/(z − n).
fn with_one_death_rate(per_capita_rate: &Bernstein) -> Result<Rates, ModelError> {
    let neighbours = per_capita_rate.degree();
    let net = per_capita_rate.coefficients();
    let death = -net[neighbours];
    let mut birth = Vec::new();
    for (occupied, &net) in net[..neighbours].iter().enumerate() {
        let successful_births = clean_sum([net, death]);
        if successful_births < 0.0 {
            return Err(ModelError::NotInBirths);
        }
        birth.push(successful_births.max(0.0) / free_share(occupied, neighbours));
    }
    // No birth succeeds with every neighbour occupied, so any rate will do. It is given the one before.
    birth.push(birth[neighbours - 1]);
    Rates::new(&birth, &[death], neighbours)
}
