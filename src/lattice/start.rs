//! Where the agents are at time 0.

use super::{Lattice, LatticeError, Random, random::threshold};
use crate::maths::number::within;
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use serde::{Deserialize, Serialize};

/// A painted picture: one bit a site, along rows, lowest bit first, in URL-safe base 64.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Pattern {
    width: usize,
    height: usize,
    bits: String,
}

impl Pattern {
    /// The pattern of the `cells` that are not zero.
    pub fn of(lattice: &Lattice, cells: &[u8]) -> Self {
        let byte = |eight: &[u8]| {
            eight
                .iter()
                .rev()
                .fold(0, |byte, &cell| byte << 1 | u8::from(cell != 0))
        };
        let bits = URL_SAFE_NO_PAD.encode(cells.chunks(8).map(byte).collect::<Vec<u8>>());
        Self {
            width: lattice.width(),
            height: lattice.height(),
            bits,
        }
    }

    /// The leftmost of `parts` equal parts, of at most eight, is full.
    pub fn left_block(parts: usize) -> Self {
        Self {
            width: parts,
            height: 1,
            bits: URL_SAFE_NO_PAD.encode([1]),
        }
    }

    /// The occupied sites, with the picture stretched to fit `lattice`.
    fn sites(&self, lattice: &Lattice) -> Option<Vec<u32>> {
        let bytes = URL_SAFE_NO_PAD.decode(&self.bits).ok()?;
        let size = self
            .width
            .checked_mul(self.height)
            .filter(|&size| size > 0)?;
        let stretched =
            |at: usize, from: usize, to: usize| (at as u64 * to as u64 / from as u64) as usize;
        let is_set = |&site: &u32| {
            let x = stretched(site as usize % lattice.width(), lattice.width(), self.width);
            let bit = stretched(
                site as usize / lattice.width(),
                lattice.height(),
                self.height,
            ) * self.width
                + x;
            bytes[bit / 8] >> (bit % 8) & 1 == 1
        };
        (bytes.len() == size.div_ceil(8))
            .then(|| (0..lattice.sites() as u32).filter(is_set).collect())
    }
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub enum Start {
    /// Each site is occupied with this probability.
    Density(f64),
    /// Exactly this many agents, placed uniformly.
    Count(u32),
    /// This share of the sites, packed about the centre.
    Disc(f64),
    /// This share of the sites, packed on both sides of an empty strip.
    Scratch(f64),
    Painted(Pattern),
}

impl Start {
    pub(super) fn check(&self, lattice: &Lattice) -> Result<(), LatticeError> {
        match self {
            Self::Density(share) | Self::Disc(share) | Self::Scratch(share) => {
                within("The starting density", *share, 0.0, 1.0)?;
            }
            Self::Count(count) => {
                within(
                    "The starting number",
                    f64::from(*count),
                    0.0,
                    lattice.sites() as f64,
                )?;
            }
            Self::Painted(pattern) => {
                pattern.sites(lattice).ok_or(LatticeError::BadPattern)?;
            }
        }
        Ok(())
    }

    /// Whether every run gets its own uniformly random arrangement.
    pub fn is_uniform(&self) -> bool {
        matches!(self, Self::Density(_) | Self::Count(_))
    }

    /// The expected share of sites that are occupied.
    pub fn density(&self, lattice: &Lattice) -> f64 {
        match self {
            Self::Density(share) | Self::Disc(share) | Self::Scratch(share) => *share,
            Self::Count(count) => f64::from(*count) / lattice.sites() as f64,
            Self::Painted(pattern) => {
                pattern.sites(lattice).unwrap_or_default().len() as f64 / lattice.sites() as f64
            }
        }
    }

    /// The occupied sites of one run.
    pub fn sites(&self, lattice: &Lattice, random: &mut Random) -> Vec<u32> {
        let all = 0..lattice.sites() as u32;
        let (middle_x, middle_y) = (lattice.extent().0 / 2.0, lattice.extent().1 / 2.0);
        let lowest = |share: f64, rank: &dyn Fn(f64, f64) -> f64| {
            let ranked = |site: u32| {
                let (x, y) = lattice.centre(site as usize);
                (rank(x - middle_x, y - middle_y), site)
            };
            let mut sites: Vec<(f64, u32)> = all.clone().map(ranked).collect();
            sites.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
            sites
                .iter()
                .take((share * sites.len() as f64).round() as usize)
                .map(|site| site.1)
                .collect()
        };
        match self {
            Self::Density(share) => {
                // Every site is written down and only the occupied are kept, which needs no branch.
                let (below, mut sites, mut kept) = (threshold(*share), vec![0; lattice.sites()], 0);
                let mut draws = random.clone();
                for site in all {
                    sites[kept] = site;
                    kept += usize::from(draws.bits() >> 32 < below);
                }
                *random = draws;
                sites.truncate(kept);
                sites
            }
            Self::Count(count) => {
                let mut sites: Vec<u32> = all.collect();
                for placed in 0..*count as usize {
                    let chosen = placed + random.index_and_bits((sites.len() - placed) as u32).0;
                    sites.swap(placed, chosen);
                }
                sites.truncate(*count as usize);
                sites
            }
            Self::Disc(share) => lowest(*share, &|x, y| x * x + y * y),
            Self::Scratch(share) => lowest(*share, &|x, _| -x.abs()),
            Self::Painted(pattern) => pattern.sites(lattice).unwrap_or_default(),
        }
    }
}
