//! Everything that defines a run but its seed, checked once.

use super::{Landscape, Lattice, Random, Start};
use crate::{
    maths::number::{OutOfRange, grouped, within},
    model::{MAX_RATE, ModelError, Rates, by_neighbours},
};
use serde::{Deserialize, Serialize};
use thiserror::Error;

#[derive(Clone, Debug, Error, PartialEq)]
pub enum LatticeError {
    #[error("A lattice needs at least one site on each side.")]
    NoSites,
    #[error("A lattice may have at most 4,000,000 sites (4 million), and this one would have {}.", grouped(*.0))]
    TooManySites(u64),
    #[error("A line has a height of 1, not {0}.")]
    ThickLine(u32),
    #[error(
        "Periodic edges need at least {0} sites a side, or an agent would meet one neighbour twice."
    )]
    TooSmallToWrap(u32),
    #[error(
        "A periodic hexagonal lattice needs an even height, so that its rows line up; {0} is odd."
    )]
    OddHeight(u32),
    #[error("The painted picture is damaged. Choose another start.")]
    BadPattern,
    #[error("The rates are for {rates} neighbours, but this lattice has {lattice}.")]
    OtherNeighbourhood { rates: usize, lattice: usize },
    #[error(
        "One run would take about {0:.0e} events, and the limit is 1e13. Lower the rates, the time or the size."
    )]
    TooLong(f64),
    #[error(transparent)]
    Range(#[from] OutOfRange),
    #[error(transparent)]
    Model(#[from] ModelError),
}

/// The rates m_n at which agents try to move.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Motility {
    /// This many times [`Rates::pace`], for every n.
    Relative(f64),
    /// A list for [`by_neighbours`].
    Rates(Vec<f64>),
}

impl Default for Motility {
    fn default() -> Self {
        Self::Relative(100.0)
    }
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Setup {
    lattice: Lattice,
    rates: Rates,
    motility: Vec<f64>,
    start: Start,
    landscape: Option<Landscape>,
}

impl Setup {
    pub fn new(
        lattice: Lattice,
        rates: Rates,
        motility: &Motility,
        start: Start,
    ) -> Result<Self, LatticeError> {
        if rates.neighbours() != lattice.neighbours() {
            return Err(LatticeError::OtherNeighbourhood {
                rates: rates.neighbours(),
                lattice: lattice.neighbours(),
            });
        }
        start.check(&lattice)?;
        let given = match motility {
            Motility::Relative(times) => {
                &vec![(within("Motility", *times, 0.0, 1e6)? * rates.pace()).min(MAX_RATE)]
            }
            Motility::Rates(given) => given,
        };
        Ok(Self {
            lattice,
            motility: by_neighbours("Motility", given, rates.neighbours())?,
            rates,
            start,
            landscape: None,
        })
    }

    pub fn on(self, landscape: Landscape) -> Result<Self, LatticeError> {
        within("The extra death rate", landscape.cull, 0.0, MAX_RATE)?;
        if landscape.sites.len() == self.lattice.sites() {
            Ok(Self {
                landscape: Some(landscape),
                ..self
            })
        } else {
            Err(LatticeError::BadPattern)
        }
    }

    pub fn landscape(&self) -> Option<&Landscape> {
        self.landscape.as_ref()
    }

    /// The occupied sites of one run at its start. None is on a wall or on lethal land.
    pub fn first_sites(&self, random: &mut Random) -> Vec<u32> {
        let mut sites = self.start.sites(&self.lattice, random);
        if let Some(landscape) = &self.landscape {
            sites.retain(|&site| landscape.sites[site as usize].is_habitable());
        }
        sites
    }

    pub fn lattice(&self) -> &Lattice {
        &self.lattice
    }

    pub fn rates(&self) -> &Rates {
        &self.rates
    }

    pub fn motility(&self) -> &[f64] {
        &self.motility
    }

    pub fn start(&self) -> &Start {
        &self.start
    }

    pub fn has_even_motility(&self) -> bool {
        self.motility.iter().all(|&m| m == self.motility[0])
    }

    /// The largest motility of any agent.
    pub fn top_motility(&self) -> f64 {
        crate::maths::largest(self.motility.iter().copied())
    }

    /// The largest rate of birth and death together of any agent, on good land.
    pub fn top_turnover(&self) -> f64 {
        crate::maths::largest(
            self.rates
                .birth()
                .iter()
                .zip(self.rates.death())
                .map(|(p, d)| p + d),
        )
    }
}
