//! The batch engine's hot loop, which turns random bits into swaps, births and deaths.

use super::Batch;
use crate::lattice::{
    Random,
    bands::{Band, BandEnds},
    grid::{Bond, ends_of},
    lanes::Lanes,
    offers::{BLOCKED, OPEN},
};
use std::hint::{black_box, select_unpredictable};

/// Events are drawn this many at a time.
pub const BLOCK: usize = 96;
/// About the number of sites whose words and bonds fit in a second-level cache.
const FITS_IN_CACHE: usize = 25_000;
/// The binary places of a [`Band`]. They leave 8 bits for a rank of up to 128.
const PLACES: u32 = 56;
/// A third kind of offer, after [`OPEN`] and [`BLOCKED`].
const FACES_WALL: usize = 2;

/// The random part of one event.
#[derive(Clone, Copy, Default)]
pub struct Draw {
    /// Where it happens.
    bond: Bond,
    /// What happens: see `bands.rs`.
    bits: u32,
}

/// How far the hot loop got.
pub struct Progress {
    pub events: u32,
    /// If the last event took a site out of the bounds, the number of runs in which that site is now occupied.
    pub out_of_bounds: Option<u32>,
}

impl Batch {
    /// The band of each kind of offer, cut into its ranks. By [`OPEN`], [`BLOCKED`] and [`FACES_WALL`].
    #[inline(always)]
    fn offer_bands(&self, ends: BandEnds) -> [Band<PLACES>; 3] {
        let ranks = self.ranks();
        [
            Band::new(ends.swap, ends.open, ranks.open),
            Band::new(ends.open, ends.blocked, ranks.blocked),
            Band::new(ends.blocked, 1 << 32, ranks.blocked),
        ]
    }

    /// Makes `events` events, or stops early at one that passes the bounds. It is one function so that its
    /// variables can stay in registers.
    ///
    /// | Variable | Meaning |
    /// |---|---|
    /// | `words[slot]` | The runs in which that site is occupied |
    /// | `bits` | 32 random bits. The band that they fall in is the kind of event |
    /// | `here`, `there` | The slot of the agent that gets an offer, and the slot that it faces |
    /// | `eligible` | The runs in which the offer could apply: `here` is occupied, and `there` suits its kind |
    /// | `rank` | Which of those runs gets the offer, counting from 0 |
    /// | `lane` | That run's place in the word |
    /// | `chance` | A uniform draw out of 2³², which decides whether the agent breeds, dies or declines |
    #[inline(always)]
    pub(super) fn make_events(&mut self, events: u32) -> Progress {
        let ends = self.rates().band_ends();
        let bands = self.offer_bands(ends);
        let words = &mut self.words[..];
        let offers = &self.offers;
        let active = self.active;
        let mut used = self.used;
        let mut events_left = events;
        let mut out_of_bounds = None;
        while events_left > 0 {
            if used >= BLOCK {
                draw_block(&mut self.drawn, &mut self.random, &self.bonds, words);
                used = 0;
            }
            let (one, other) = ends_of(self.drawn[used].bond);
            let bits = u64::from(self.drawn[used].bits);
            used += 1;
            events_left -= 1;

            // A move, in every run at once.
            if bits < ends.swap {
                (words[one], words[other]) = (words[other], words[one]);
                continue;
            }

            // An offer, to the agent at either end of the bond.
            let (mut here, there) = select_unpredictable(bits % 2 == 0, (one, other), (other, one));
            let is_blocked = bits >= ends.open;
            let faces_wall = bits >= ends.blocked;
            let mut kind = if is_blocked { BLOCKED } else { OPEN };
            let there_suits = words[there] ^ Lanes::all_if(!is_blocked);
            let mut eligible = words[here] & there_suits & active;
            if faces_wall {
                here = self.walls[self.random.index(self.walls.len() as u32)] as usize;
                kind = FACES_WALL;
                eligible = words[here] & active;
            }
            let (rank, chance) = bands[kind].choose(bits);
            if rank >= eligible.count() {
                continue;
            }

            // The answer of the one run that gets it.
            let lane = eligible.nth(rank);
            let neighbours = if offers.ignores_crowding {
                1
            } else {
                self.grid.crowding(here, |slot| words[slot].bit(lane))
            };
            // An offer that faces a wall is answered as an open one. The remainder does that with no branch.
            let answered_as = kind % FACES_WALL;
            let answer = offers.answers[neighbours][answered_as];
            let chance = u64::from(chance);
            let breeds = (chance < answer.birth) & !faces_wall;
            let dies = (chance >= answer.birth) & (chance < answer.birth_or_death);
            let changed = &mut words[select_unpredictable(breeds, there, here)];
            changed.flip(lane, breeds | dies);
            self.counts[lane] = self.counts[lane] + u32::from(breeds) - u32::from(dies);

            let occupancy = (*changed & active).count();
            if self.bounds.excludes(occupancy) {
                out_of_bounds = Some(occupancy);
                break;
            }
        }
        self.used = used;
        Progress {
            events: events - events_left,
            out_of_bounds,
        }
    }
}

/// Draws the next events. With no branch to mispredict in this loop, its waits for memory overlap.
#[inline(never)]
fn draw_block(block: &mut [Draw; BLOCK], random: &mut Random, bonds: &[Bond], words: &[Lanes]) {
    // A local copy of the generator can stay in registers.
    let mut local_random = random.clone();
    for draw in block.iter_mut() {
        let (bond, bits) = local_random.index_and_bits(bonds.len() as u32);
        *draw = Draw {
            bond: bonds[bond],
            bits,
        };
    }
    *random = local_random;

    // A large lattice is far from the processor, so its words are fetched here too. What is read does not matter.
    if words.len() > FITS_IN_CACHE {
        let mut read = 0;
        for draw in block.iter() {
            let (one, other) = ends_of(draw.bond);
            read ^= words[one].bit(0) ^ words[other].bit(0);
        }
        black_box(read);
    }
}
