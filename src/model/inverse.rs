//! The inverse problem: from a per-capita rate to the individual rates that produce it.
//! Equation numbers are those of Fadai, Johnston and Simpson, *Unpacking the Allee effect*.

use super::{ModelError, Rates, rates::free_share};
use crate::maths::{
    bernstein::{Bernstein, clean_sum},
    largest,
};

/// One growth curve comes from many sets of births and deaths. This picks one.
#[derive(Clone, Copy, Debug, Default, serde::Deserialize, PartialEq, serde::Serialize)]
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
    pub fn rates_for(self, per_capita_rate: &Bernstein) -> Result<Rates, ModelError> {
        let (z, net) = (per_capita_rate.degree(), per_capita_rate.coefficients());
        let cleaned = |sum: [f64; 2]| clean_sum(sum).max(0.0);
        match self {
            Self::Paper => rates_for(per_capita_rate),
            Self::Deaths => {
                let birth = gamma(per_capita_rate)[..z]
                    .iter()
                    .copied()
                    .fold(0.0, f64::max);
                Rates::new(
                    &[birth],
                    &(0..=z)
                        .map(|n| cleaned([birth * free_share(n, z), -net[n]]))
                        .collect::<Vec<_>>(),
                    z,
                )
            }
            // An agent with no free neighbour cannot breed, so its net rate is the one death rate.
            Self::Births if net.iter().any(|rate| clean_sum([*rate, -net[z]]) < 0.0) => {
                Err(ModelError::NotInBirths)
            }
            Self::Births => {
                let birth =
                    |n: usize| cleaned([net[n.min(z - 1)], -net[z]]) / free_share(n.min(z - 1), z);
                Rates::new(&(0..=z).map(birth).collect::<Vec<_>>(), &[-net[z]], z)
            }
        }
    }
}

/// γ_n = b_n z/(z − n) and γ_z = −b_z, for Bernstein coefficients b_n. This solves equation 2.12.
pub fn gamma(per_capita_rate: &Bernstein) -> Vec<f64> {
    let z = per_capita_rate.degree();
    let net = |(n, b): (usize, &f64)| if n < z { b / free_share(n, z) } else { 0.0 - b };
    per_capita_rate
        .coefficients()
        .iter()
        .enumerate()
        .map(net)
        .collect()
}

/// Splits each γ_n into a birth and a death rate by equation 2.13. The degree is z, and the rate at 1 is not positive.
fn rates_for(per_capita_rate: &Bernstein) -> Result<Rates, ModelError> {
    let (z, gamma) = (per_capita_rate.degree(), gamma(per_capita_rate));
    let (mut birth, mut death) = (vec![0.0; z + 1], vec![0.0; z + 1]);
    (birth[z], death[z]) = (gamma[z], gamma[z]);
    for n in (0..z).rev() {
        if gamma[n] >= 0.0 {
            birth[n] = gamma[n];
        } else if n > 0 {
            birth[n] = -gamma[n] * (z - n) as f64 / n as f64;
            death[n] = birth[n];
        } else {
            // In terms of d, not α, this also holds when every other birth rate is zero.
            birth[0] = largest(birth.iter().copied());
            death[0] = birth[0] - gamma[0];
        }
    }
    Rates::new(&birth, &death, z)
}
