//! How the batch and masked engines read a whole event from 32 random bits.
//!
//! The 2³² values are cut into a band for each kind of event, as wide as that kind's share of the total rate:
//!
//! ```text
//! 0 |------- swap -------|-- open --|- blocked -|- wall -|- cull -| 2³²
//! ```
//!
//! Bits that are known to lie in a band are still uniform within it. So a [`Band`] is cut again, to make the event's
//! further choices with no second draw. The lowest bit, which barely affects the place in a band, picks the end of a
//! bond. So "exact" means to the rounding of these chances to whole numbers out of 2³².

use super::random::threshold;

/// The total rate of each kind of event, over all sites and runs. `offers.rs` explains the offers.
#[derive(Clone, Copy)]
pub struct EventRates {
    /// Two neighbouring sites exchange their contents.
    pub swap: f64,
    /// An offer to an agent that faces an empty site.
    pub open: f64,
    /// An offer to an agent that faces another.
    pub blocked: f64,
    /// An offer to an agent that faces a wall or a reflecting edge.
    pub wall: f64,
    /// An extra death on culled land.
    pub cull: f64,
}

/// The value at which each band stops and the next begins. The culls' band stops at 2³².
#[derive(Clone, Copy, Default)]
pub struct BandEnds {
    pub swap: u64,
    pub open: u64,
    pub blocked: u64,
    pub wall: u64,
}

impl EventRates {
    #[inline(always)]
    pub fn total(&self) -> f64 {
        self.swap + self.open + self.blocked + self.wall + self.cull
    }

    #[inline(always)]
    pub fn band_ends(&self) -> BandEnds {
        let total = self.total();
        BandEnds {
            swap: threshold(self.swap / total),
            open: threshold((self.swap + self.open) / total),
            blocked: threshold((self.swap + self.open + self.blocked) / total),
            wall: threshold((self.swap + self.open + self.blocked + self.wall) / total),
        }
    }
}

/// One band, cut into equal choices.
///
/// Bits at `start + x` fall at x · choices / width. The whole part of that is the choice, and the fraction is a
/// further uniform draw. The division is done once, to `PLACES` binary places, so an event needs only a product.
#[derive(Clone, Copy)]
pub struct Band<const PLACES: u32> {
    start: u64,
    /// choices / width, times 2 to the power of `PLACES`.
    scale: u64,
}

impl<const PLACES: u32> Band<PLACES> {
    #[inline(always)]
    pub fn new(start: u64, end: u64, choices: u32) -> Self {
        Self {
            start,
            scale: (u64::from(choices) << PLACES) / (end - start).max(1),
        }
    }

    /// For `bits` within this band: the choice, and the fraction left over, out of 2³².
    #[inline(always)]
    pub fn choose(self, bits: u64) -> (u32, u32) {
        let position = ((bits - self.start) * self.scale) >> (PLACES - 32);
        ((position >> 32) as u32, position as u32)
    }
}
