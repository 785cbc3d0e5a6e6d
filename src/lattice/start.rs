//! Where the agents are at time 0: placed at random, packed into a shape, or painted.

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
        let bytes: Vec<u8> = cells.chunks(8).map(pack_byte).collect();
        let bits = URL_SAFE_NO_PAD.encode(bytes);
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

    /// The occupied sites, with the picture stretched to fit `lattice`. `None` if the picture is damaged.
    fn sites(&self, lattice: &Lattice) -> Option<Vec<u32>> {
        let bytes = URL_SAFE_NO_PAD.decode(&self.bits).ok()?;
        let size = self.width.checked_mul(self.height)?;
        if size == 0 || bytes.len() != size.div_ceil(8) {
            return None;
        }
        let mut sites = Vec::new();
        for site in 0..lattice.sites() {
            let x = rescale(site % lattice.width(), lattice.width(), self.width);
            let y = rescale(site / lattice.width(), lattice.height(), self.height);
            let bit = y * self.width + x;
            if bytes[bit / 8] >> (bit % 8) & 1 == 1 {
                sites.push(site as u32);
            }
        }
        Some(sites)
    }
}

/// A bit for each of up to eight cells, with the first cell lowest.
fn pack_byte(cells: &[u8]) -> u8 {
    let last_first = cells.iter().rev();
    last_first.fold(0, |byte, &cell| byte << 1 | u8::from(cell != 0))
}

/// The place among `to` places that matches `place` among `from`.
fn rescale(place: usize, from: usize, to: usize) -> usize {
    (place as u64 * to as u64 / from as u64) as usize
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
                let sites = lattice.sites() as f64;
                within("The starting number", f64::from(*count), 0.0, sites)?;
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
        match self {
            Self::Density(probability) => each_by_chance(lattice, *probability, random),
            Self::Count(count) => uniform_sample(lattice, *count as usize, random),
            Self::Disc(share) => lowest_scoring(lattice, *share, |x, y| x * x + y * y),
            Self::Scratch(share) => lowest_scoring(lattice, *share, |x, _| -x.abs()),
            Self::Painted(pattern) => pattern.sites(lattice).unwrap_or_default(),
        }
    }
}

/// Each site with this `probability`, independently.
fn each_by_chance(lattice: &Lattice, probability: f64, random: &mut Random) -> Vec<u32> {
    let occupied_below = threshold(probability);
    let mut sites = vec![0; lattice.sites()];
    let mut kept = 0;
    // A local copy of the generator can stay in registers.
    let mut local_random = random.clone();
    // Every site is written down and only the occupied are kept, which needs no branch.
    for site in 0..lattice.sites() as u32 {
        sites[kept] = site;
        kept += usize::from(local_random.bits() >> 32 < occupied_below);
    }
    *random = local_random;
    sites.truncate(kept);
    sites
}

/// Exactly `count` sites, by the first steps of a Fisher–Yates shuffle.
fn uniform_sample(lattice: &Lattice, count: usize, random: &mut Random) -> Vec<u32> {
    let mut sites: Vec<u32> = (0..lattice.sites() as u32).collect();
    for placed in 0..count {
        let chosen = placed + random.index((sites.len() - placed) as u32);
        sites.swap(placed, chosen);
    }
    sites.truncate(count);
    sites
}

/// The `share` of the sites with the lowest `score`, which is given x and y from the middle of the lattice.
/// Ties go to the earlier site.
fn lowest_scoring(lattice: &Lattice, share: f64, score: fn(f64, f64) -> f64) -> Vec<u32> {
    struct Scored {
        score: f64,
        site: u32,
    }
    let (width, height) = lattice.extent();
    let mut scored = Vec::with_capacity(lattice.sites());
    for site in 0..lattice.sites() {
        let (x, y) = lattice.centre(site);
        scored.push(Scored {
            score: score(x - width / 2.0, y - height / 2.0),
            site: site as u32,
        });
    }
    scored.sort_unstable_by(|one, other| {
        let by_score = one.score.total_cmp(&other.score);
        by_score.then(one.site.cmp(&other.site))
    });
    let count = (share * scored.len() as f64).round() as usize;
    scored.iter().take(count).map(|entry| entry.site).collect()
}
