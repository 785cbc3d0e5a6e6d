//! One bit for each run of a batch, in a vector register. A run's place in the word is its *lane*.
//!
//! This is multi-spin coding: a site is one word, whose bit is set in the runs where the site is occupied. A bitwise
//! operation treats each lane apart from the rest, so it does to every run exactly what it would do to one.
//! Nothing here branches on the bits: they are random, and a processor would often guess such a branch wrongly.

use std::{
    hint::select_unpredictable,
    ops::{BitAnd, BitXor},
};
use wide::u64x2;

/// The most runs in a batch.
pub const LANES: usize = 128;
pub const HALF: usize = LANES / 2;

/// Lanes 0 to 63 are in the low half, and the rest in the high half.
#[derive(Clone, Copy)]
pub struct Lanes(u64x2);

/// For each byte, the places of its set bits in order.
static SET_BITS: [[u8; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        let mut found = 0;
        let mut place = 0;
        while place < 8 {
            if byte >> place & 1 == 1 {
                table[byte][found] = place;
                found += 1;
            }
            place += 1;
        }
        byte += 1;
    }
    table
};

impl Lanes {
    pub const NONE: Self = Self(u64x2::ZERO);

    /// Every lane if `condition` holds, and otherwise none.
    #[inline(always)]
    pub fn all_if(condition: bool) -> Self {
        // Minus one has every bit set.
        Self(u64x2::splat(u64::from(condition).wrapping_neg()))
    }

    #[inline(always)]
    fn halves(self) -> [u64; 2] {
        self.0.to_array()
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        let [low, high] = self.halves();
        low | high == 0
    }

    /// The number of lanes that are set.
    #[inline(always)]
    pub fn count(self) -> u32 {
        let [low, high] = self.halves();
        low.count_ones() + high.count_ones()
    }

    /// The low half for 0, and the high half for 1.
    #[inline(always)]
    pub fn half(&self, half: usize) -> u64 {
        // The `% 2` changes nothing, but spares a check of the index.
        self.0.as_array()[half % 2]
    }

    /// 1 if `lane` is set, and otherwise 0.
    #[inline(always)]
    pub fn bit(&self, lane: usize) -> usize {
        (self.half(lane / HALF) >> (lane % HALF) & 1) as usize
    }

    /// Sets `lane` if it is clear and clears it if it is set, provided that `condition` holds.
    #[inline(always)]
    pub fn flip(&mut self, lane: usize, condition: bool) {
        let bit = u64::from(condition) << (lane % 64);
        let all_if_high = (lane as u64 / 64 % 2).wrapping_neg();
        self.0 ^= u64x2::from_array([bit & !all_if_high, bit & all_if_high]);
    }

    /// The lane of the set bit that has `rank` others below it.
    #[inline(always)]
    pub fn nth(self, mut rank: u32) -> usize {
        let [low, high] = self.halves();
        let skipped = pass_over(low, &mut rank) & 64;
        skipped as usize + nth_in_half(select_unpredictable(skipped == 0, low, high), rank)
    }
}

/// The place of the set bit that has `rank` others below it.
///
/// A binary search narrows it to one byte, and a table gives the rest. Throughout, `bits` starts at `place`, and
/// `rank` counts the set bits from there that are still to be passed.
#[inline(always)]
pub fn nth_in_half(mut bits: u64, mut rank: u32) -> usize {
    let mut place = 0;
    for width in [32, 16, 8] {
        let lower_half = bits & ((1 << width) - 1);
        let skipped = pass_over(lower_half, &mut rank) & width;
        bits >>= skipped;
        place += skipped;
    }
    place as usize + nth_in_byte(bits as u8, rank as usize)
}

/// Likewise, or 0 if there is no such bit.
#[inline(always)]
pub fn nth_in_byte(bits: u8, rank: usize) -> usize {
    usize::from(SET_BITS[usize::from(bits)][rank % 8])
}

/// If the set bit of that `rank` lies beyond `bits`, takes their count from `rank` and gives all ones. If not, gives 0.
#[inline(always)]
fn pass_over(bits: u64, rank: &mut u32) -> u32 {
    let all_if_beyond = u32::from(*rank >= bits.count_ones()).wrapping_neg();
    *rank -= bits.count_ones() & all_if_beyond;
    all_if_beyond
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
