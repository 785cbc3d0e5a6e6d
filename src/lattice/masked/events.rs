//! The masked engine's hot loop, which turns random bits into swaps, births, deaths and culls.

use super::{Masked, PARTITIONS, Partition, SHARES, SINK};
use crate::lattice::{
    bands::Band,
    grid::{Bond, Grid, ends_of},
    lanes::Lanes,
    offers::{BLOCKED, OPEN, Offers},
    random::choose,
};
use std::hint::select_unpredictable;

/// Events are drawn this many at a time.
pub const BLOCK: usize = 64;
/// The binary places of a [`Band`]. They leave room for a choice among 128.
const PLACES: u32 = 54;

/// The random part of one event.
#[derive(Clone, Copy, Default)]
pub struct Draw {
    /// Where it happens. A swap uses a bond for each share of the runs, and an offer uses the first.
    bonds: [Bond; SHARES],
    /// What happens: see `bands.rs`.
    bits: u32,
}

impl Masked {
    pub(super) fn make_events(&mut self, events: u64) {
        // Counting bits is one instruction on most x86 processors, but the compiler may not assume it. So there is a
        // second copy of the loop that does, and whatever counts bits must be inlined into it.
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("popcnt") {
            #[target_feature(enable = "popcnt")]
            fn with_popcount(masked: &mut Masked, events: u64) {
                masked.event_loop(events);
            }
            // SAFETY: this processor has just been found to have the instruction.
            return unsafe { with_popcount(self, events) };
        }
        self.event_loop(events);
    }

    /// Draws the next events. With no branch to mispredict in this loop, its waits for memory overlap.
    #[inline(never)]
    fn draw_block(&mut self) {
        // A local copy of the generator can stay in registers.
        let mut random = self.random.clone();
        let distinct_bonds = self.bonds.len() + 1 - SHARES;
        for draw in self.drawn.iter_mut() {
            let (first, bits) = random.index_and_bits(distinct_bonds as u32);
            let bonds = *self.bonds[first..]
                .first_chunk()
                .expect("the first come again");
            *draw = Draw { bonds, bits };
        }
        self.random = random;
        self.used = 0;
    }

    /// The hot loop. It is one function so that its variables can stay in registers.
    ///
    /// | Variable | Meaning |
    /// |---|---|
    /// | `sites.words[slot]` | The runs in which that site is occupied |
    /// | `bits` | 32 random bits. The band that they fall in is the kind of event |
    /// | `here`, `there` | The slot of the agent that gets an offer, and the slot that it faces |
    /// | `eligible` | The runs in which an open offer could apply: `here` is occupied and `there` is empty |
    /// | `rank` | Which of those runs gets the offer, counting from 0 |
    /// | `lane` | A run's place in the word |
    /// | `chance` | A uniform draw out of 2³², which decides whether the agent breeds, dies or declines |
    #[inline(always)]
    fn event_loop(&mut self, mut events_left: u64) {
        let ends = self.band_ends;
        let ranks = self.ranks as u32;
        let swap_band = Band::<PLACES>::new(0, ends.swap, PARTITIONS as u32);
        let open_band = Band::<PLACES>::new(ends.swap, ends.open, ranks);
        let blocked_band = Band::<PLACES>::new(ends.open, ends.blocked, self.runs as u32);
        while events_left > 0 {
            if self.used == BLOCK {
                self.draw_block();
            }
            let stop = self.used + events_left.min((BLOCK - self.used) as u64) as usize;
            let mut sites = Sites {
                words: &mut self.words,
                grid: &self.grid,
                offers: &self.offers,
            };
            for draw in &self.drawn[self.used..stop] {
                let bits = u64::from(draw.bits);
                if bits < ends.swap {
                    let (partition, _) = swap_band.choose(bits);
                    sites.swap(&draw.bonds, &self.partitions[partition as usize]);
                    continue;
                }

                // An offer goes to the agent at either end of the bond.
                let (one, other) = ends_of(draw.bonds[0]);
                let (here, there) = select_unpredictable(bits % 2 == 0, (one, other), (other, one));
                if bits < ends.open {
                    let empty_there = sites.words[there] ^ Lanes::all_if(true);
                    let eligible = sites.words[here] & empty_there;
                    let (mut rank, mut chance) = open_band.choose(bits);
                    let eligible_runs = eligible.count();
                    while rank < eligible_runs {
                        sites.answer(here, there, eligible.nth(rank), OPEN, chance);
                        // With more runs than ranks, the offer is shared. Each run answers by a draw of its own.
                        rank += ranks;
                        if rank < eligible_runs {
                            chance = self.random.bits() as u32;
                        }
                    }
                } else if bits < ends.blocked {
                    let (lane, chance) = blocked_band.choose(bits);
                    let lane = lane as usize;
                    if sites.words[here].bit(lane) & sites.words[there].bit(lane) == 1 {
                        sites.answer(here, there, lane, BLOCKED, chance);
                    }
                } else {
                    // An offer that faces a wall, or a cull. Neither is on a bond, so its site is drawn afresh.
                    let faces_wall = bits < self.band_ends.wall;
                    let slots = if faces_wall {
                        &self.walls
                    } else {
                        &self.culled
                    };
                    let (index, more_bits) = self.random.index_and_bits(slots.len() as u32);
                    let here = slots[index] as usize;
                    let (lane, chance) = choose(more_bits, self.runs as u32);
                    let is_occupied = sites.words[here].bit(lane) == 1;
                    if is_occupied && faces_wall {
                        // A birth into a wall fails, which is the same as a birth into the sink.
                        sites.answer(here, SINK as usize, lane, OPEN, chance);
                    } else {
                        // A cull: the agent dies, if there is one.
                        sites.words[here].flip(lane, is_occupied);
                    }
                }
            }
            events_left -= (stop - self.used) as u64;
            self.used = stop;
        }
    }
}

/// What an event acts on, borrowed for a block of them so that it can stay in registers.
struct Sites<'a> {
    words: &'a mut [Lanes],
    grid: &'a Grid,
    offers: &'a Offers,
}

impl Sites<'_> {
    /// Each share of the runs swaps the two ends of its own bond.
    #[inline(always)]
    fn swap(&mut self, bonds: &[Bond; SHARES], masks: &Partition) {
        for (&bond, &mask) in bonds.iter().zip(masks) {
            let (one, other) = ends_of(bond);
            let one_word = self.words[one];
            let other_word = self.words[other];
            // An agent moves in the runs where just one end is occupied. There both ends flip.
            let moved = (one_word ^ other_word) & mask;
            self.words[one] = one_word ^ moved;
            self.words[other] = other_word ^ moved;
        }
        self.words[SINK as usize] = Lanes::NONE;
    }

    /// One run's answer to an offer of this `kind`. A birth fills `there`, and a death empties `here`.
    #[inline(always)]
    fn answer(&mut self, here: usize, there: usize, lane: usize, kind: usize, chance: u32) {
        let neighbours = if self.offers.ignores_crowding {
            1
        } else {
            self.grid.crowding(here, |slot| self.words[slot].bit(lane))
        };
        let answer = self.offers.answers[neighbours][kind];
        let chance = u64::from(chance);
        let changed = select_unpredictable(chance < answer.birth, there, here);
        self.words[changed].flip(lane, chance < answer.birth_or_death);
        self.words[SINK as usize] = Lanes::NONE;
    }
}
