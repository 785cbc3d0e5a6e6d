//! One bit for each run of a batch, in a vector register.

use std::ops::{BitAnd, BitXor};
use wide::u64x2;

#[derive(Clone, Copy)]
pub struct Lanes(u64x2);

/// For each byte, the places of its set bits in order.
static SET_BITS: [[u8; 8]; 256] = {
    let (mut table, mut entry) = ([[0; 8]; 256], 0);
    while entry < 256 * 8 {
        let (byte, place): (usize, usize) = (entry / 8, entry % 8);
        if byte >> place & 1 == 1 {
            table[byte][(byte % (1 << place)).count_ones() as usize] = place as u8;
        }
        entry += 1;
    }
    table
};

impl Lanes {
    pub const NONE: Self = Self(u64x2::ZERO);

    #[inline(always)]
    pub fn all_if(condition: bool) -> Self {
        Self(u64x2::splat(u64::from(condition).wrapping_neg()))
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        let [low, high] = self.0.to_array();
        low | high == 0
    }

    #[inline(always)]
    pub fn count(self) -> u32 {
        let [low, high] = self.0.to_array();
        low.count_ones() + high.count_ones()
    }

    #[inline(always)]
    pub fn bit(&self, lane: usize) -> usize {
        (self.0.as_array()[lane / 64 % 2] >> (lane % 64) & 1) as usize
    }

    #[inline(always)]
    pub fn flip(&mut self, lane: usize, condition: bool) {
        let bit = u64::from(condition) << (lane % 64);
        let high = (lane as u64 / 64 % 2).wrapping_neg();
        self.0 ^= u64x2::from_array([bit & !high, bit & high]);
    }

    /// The lane of the set bit that has `rank` others below it, found by halving without a branch.
    #[inline(always)]
    pub fn nth(self, mut rank: u32) -> usize {
        let [low, high] = self.0.to_array();
        let mut passes = |below: u64| {
            let is_above = u32::from(rank >= below.count_ones()).wrapping_neg();
            rank -= below.count_ones() & is_above;
            is_above
        };
        let mut lane = passes(low) & 64;
        let mut bits = std::hint::select_unpredictable(lane == 0, low, high);
        for width in [32, 16, 8] {
            let skipped = passes(bits & ((1 << width) - 1)) & width;
            bits >>= skipped;
            lane += skipped;
        }
        lane as usize + usize::from(SET_BITS[bits as usize % 256][rank as usize % 8])
    }
}

impl BitAnd for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitXor for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        Self(self.0 ^ other.0)
    }
}
