//! What is asked of a patch, its shape, and the sites that it covers.
//!
//! A patch gets the number of sites that its area is worth, nearest first. So its population grows smoothly with its
//! width, and not by whole rings.

use crate::lattice::{Lattice, Random};
use serde::{Deserialize, Serialize};
use std::f64::consts::FRAC_PI_4;

/// In sites. What is left over after a strip's whole columns is spread along it by this much noise, which is too
/// little to mix one column with the next.
const STRIP_JITTER: f64 = 0.1;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Question {
    /// Does a full patch in open land spread?
    Release,
    /// Does a full patch in lethal land last?
    Reserve,
    /// Does a population at the left reach the right?
    Crossing,
}

/// The shape of the patch. Its size is a width in sites.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Outline {
    Disc,
    Strip,
    /// As many as the disc holds, anywhere.
    Scatter,
    /// The disc's area, as four of half its width.
    Pieces,
    Painted,
}

/// For each site, whether it is in the patch.
pub(super) fn covered_sites(
    lattice: &Lattice,
    question: Question,
    outline: Outline,
    size: f64,
) -> Vec<bool> {
    let (width, height) = lattice.extent();
    // A crossing starts as a strip against the left edge. Any other patch is centred.
    let is_crossing = question == Question::Crossing;
    let outline = if is_crossing { Outline::Strip } else { outline };
    let middle = if is_crossing { 0.0 } else { 0.5 * width };

    // The seed is fixed, so that the same settings always give the same patch.
    let mut random = Random::new(0, 0);
    let mut ranked = Vec::with_capacity(lattice.sites());
    for site in 0..lattice.sites() {
        let (x, y) = lattice.centre(site);
        let x = x - middle;
        let y = y - 0.5 * height;
        let remoteness = match outline {
            Outline::Disc | Outline::Painted => x * x + y * y,
            Outline::Strip => x.abs() + STRIP_JITTER * random.uniform(),
            Outline::Scatter => random.uniform(),
            // There is a piece at the centre of each quarter of the lattice.
            Outline::Pieces => (x.abs() - 0.25 * width).powi(2) + (y.abs() - 0.25 * height).powi(2),
        };
        ranked.push(Ranked { remoteness, site });
    }
    ranked.sort_unstable_by(|one, other| {
        let by_remoteness = one.remoteness.total_cmp(&other.remoteness);
        by_remoteness.then(one.site.cmp(&other.site))
    });

    let mut is_inside = vec![false; lattice.sites()];
    for nearest in ranked.iter().take(area_in_sites(lattice, outline, size)) {
        is_inside[nearest.site] = true;
    }
    is_inside
}

struct Ranked {
    /// The least remote sites are filled first.
    remoteness: f64,
    site: usize,
}

fn area_in_sites(lattice: &Lattice, outline: Outline, size: f64) -> usize {
    let sites = if outline == Outline::Strip {
        size * lattice.height() as f64
    } else {
        // A site is one unit wide, and as high as the gap between rows.
        FRAC_PI_4 * size * size / lattice.shape().row_pitch()
    };
    sites.round() as usize
}
