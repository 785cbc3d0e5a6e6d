//! Up to 128 exact runs at once from one shared picture, on any landscape.
//!
//! In [`super::batch`] every run takes every swap, and from one picture they would stay near copies of each other.
//! Here a swap is taken by a random share 1/k of the runs, at k times the rate, which leaves each run exact and
//! the runs all but independent. Lethal land is one slot that is emptied after every swap.
//!
//! An open offer (see [`super::offers`]) goes to the run of a random rank among those that could take it. Once agents have
//! mixed, about a quarter of the runs can at most, so ranks stop at [`RANKS`]. Where more can, as at the rim of a fresh
//! disc, the offer also goes to the ranks that many further on, and so each run still gets it at the right rate.
//!
//! The total rate never changes, so the number of events in a span of time is Poisson and no event needs a clock.

use super::{
    Land, Random, Setup,
    batch::{BLOCK, LANES, draw},
    grid::Grid,
    lanes::Lanes,
    offers::Offers,
    random::{choose, threshold},
};

/// The k above. The `correlation` benchmark measures what it leaves.
const DILUTION: usize = 3;
/// They come in groups of [`DILUTION`], and each run is in one mask of each group.
const MASKS: usize = 128 * DILUTION;
const RANKS: usize = 40;
/// A slot of the margin, which stands for all lethal land.
const SINK: u32 = 0;

pub struct Masked {
    grid: Grid,
    land: Vec<Land>,
    words: Vec<Lanes>,
    runs: usize,
    /// Every pair of neighbouring sites that an agent can pass between, once.
    bonds: Vec<[u32; 2]>,
    habitable: Vec<u32>,
    culled: Vec<u32>,
    masks: Box<[Lanes; MASKS]>,
    offers: Offers,
    total_rate: f64,
    /// Where 32 random bits stop meaning a swap, an open offer and a blocked offer. The rest mean a cull.
    ends: [u64; 3],
    /// The population at which a run is full for good, if there is one.
    ceiling: Option<u32>,
    counts: Vec<u32>,
    random: Random,
    drawn: Box<[([u32; 2], u32); BLOCK]>,
    used: usize,
    /// The time being worked towards, and the events that are left before it.
    time: f64,
    left: u64,
}

fn masks(random: &mut Random) -> Box<[Lanes; MASKS]> {
    let mut masks = Box::new([Lanes::NONE; MASKS]);
    for group in masks.chunks_mut(DILUTION) {
        (0..LANES).for_each(|lane| group[random.index_and_bits(DILUTION as u32).0].flip(lane, true));
    }
    masks
}

impl Masked {
    /// Every run begins from the same draw of the start.
    pub fn new(setup: &Setup, runs: usize, mut random: Random) -> Self {
        assert!(runs <= LANES && setup.has_even_motility());
        let (grid, directions) = (Grid::new(*setup.lattice()), setup.lattice().shape().directions());
        let (land, mut words, mut every) = (grid.land(setup.landscape()), vec![Lanes::NONE; grid.slots], Lanes::NONE);
        (0..runs).for_each(|lane| every.flip(lane, true));
        let start = setup.first_sites(&mut random);
        start.iter().for_each(|&site| words[grid.slot_of(site as usize)] = every);
        let those = |is: fn(Land) -> bool| {
            grid.site_slots().filter(|&slot| is(land[slot])).map(|slot| slot as u32).collect::<Vec<_>>()
        };
        let (habitable, culled, mut bonds) =
            (those(Land::is_habitable), those(|land| land == Land::Culled), Vec::new());
        for (&slot, &offset) in
            habitable.iter().flat_map(|slot| grid.offsets[..directions].iter().map(move |o| (slot, o)))
        {
            let other = grid.neighbour(slot as usize, offset);
            match land[other] {
                Land::Lethal => bonds.push([slot, SINK]),
                kind => bonds.extend((kind.is_habitable() && offset > 0).then_some([slot, other as u32])),
            }
        }
        let (offers, sites) = (Offers::new(setup), habitable.len() as f64);
        let rates = [
            (bonds.len() * DILUTION) as f64 * setup.top_motility() / directions as f64,
            sites * offers.rates[0] * RANKS.min(runs) as f64,
            sites * offers.rates[1] * runs as f64,
            (culled.len() * runs) as f64 * setup.landscape().map_or(0.0, |landscape| landscape.cull),
        ];
        let total_rate: f64 = rates.iter().sum();
        bonds.extend(bonds.is_empty().then_some([SINK; 2]));
        let can_stay_full = setup.landscape().is_none() && !grid.can_die_when_full(setup.rates().death());
        Self {
            ends: [1, 2, 3].map(|kinds| threshold(rates[..kinds].iter().sum::<f64>() / total_rate)),
            ceiling: can_stay_full.then_some(habitable.len() as u32),
            counts: vec![start.len() as u32; runs],
            masks: masks(&mut random),
            drawn: Box::new([([0, 0], 0); BLOCK]),
            used: BLOCK,
            time: 0.0,
            left: 0,
            grid,
            land,
            words,
            runs,
            bonds,
            habitable,
            culled,
            offers,
            total_rate,
            random,
        }
    }

    /// The population of each run, as of the last time that was reached.
    pub fn counts(&self) -> &[u32] {
        &self.counts
    }

    /// The same, on these sites alone.
    pub fn counts_on(&self, sites: &[u32]) -> Vec<u32> {
        self.tally(sites.iter().map(|&site| self.grid.slot_of(site as usize)))
    }

    /// For each site, the number of runs in which it is occupied.
    pub fn occupancy(&self) -> Vec<u8> {
        self.grid.site_slots().map(|slot| self.words[slot].count() as u8).collect()
    }

    /// Adds up all the runs at once, with one word for each binary digit of their sums.
    fn tally(&self, slots: impl Iterator<Item = usize>) -> Vec<u32> {
        let mut digits = [Lanes::NONE; 24];
        for slot in slots {
            let mut carry = self.words[slot];
            for digit in &mut digits {
                if carry.is_empty() {
                    break;
                }
                (*digit, carry) = (*digit ^ carry, *digit & carry);
            }
        }
        (0..self.runs).map(|lane| digits.iter().rev().fold(0, |sum, digit| 2 * sum + digit.bit(lane) as u32)).collect()
    }

    /// Runs until `time`, or until `effort` (in events) is used up. Gives whether it got there;
    /// if not, the next call must be for the same time.
    pub fn advance_to(&mut self, time: f64, effort: &mut i64) -> bool {
        if self.counts.iter().all(|&count| count == 0 || Some(count) == self.ceiling) {
            return true;
        }
        if time > self.time {
            (self.left, self.time) = (self.random.poisson(self.total_rate * (time - self.time)), time);
        }
        let events = self.left.min((*effort).max(0) as u64);
        self.run_fast(events);
        (self.left, *effort) = (self.left - events, *effort - events as i64);
        if self.left == 0 {
            self.counts = self.tally(self.habitable.iter().map(|&slot| slot as usize));
        }
        self.left == 0
    }

    fn run_fast(&mut self, events: u64) {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("popcnt") {
            #[target_feature(enable = "popcnt")]
            fn with_popcount(masked: &mut Masked, events: u64) {
                masked.run(events);
            }
            // SAFETY: this processor has just been found to have the instruction.
            return unsafe { with_popcount(self, events) };
        }
        self.run(events);
    }

    /// The hot loop.
    #[inline(always)]
    fn run(&mut self, mut events: u64) {
        // The bits of a swap are stretched over the masks.
        let (swaps, stretch) = (self.ends[0], ((MASKS as u64) << 54) / self.ends[0].max(1));
        while events > 0 {
            if self.used == BLOCK {
                draw(&mut self.drawn, &mut self.random, &self.bonds, &self.words);
                self.used = 0;
            }
            let end = self.used + events.min((BLOCK - self.used) as u64) as usize;
            for place in self.used..end {
                let ([a, b], bits) = (self.drawn[place].0.map(|slot| slot as usize), u64::from(self.drawn[place].1));
                if bits >= swaps {
                    self.offer(bits);
                    continue;
                }
                let words = &mut self.words[..];
                let (here, there) = (words[a], words[b]);
                let moved = (here ^ there) & self.masks[((bits * stretch) >> 54) as usize];
                (words[a], words[b]) = (here ^ moved, there ^ moved);
                words[SINK as usize] = Lanes::NONE;
            }
            (events, self.used) = (events - (end - self.used) as u64, end);
        }
    }

    #[inline(always)]
    fn offer(&mut self, kind: u64) {
        if kind >= self.ends[2] {
            let (place, bits) = self.random.index_and_bits(self.culled.len() as u32);
            let (word, lane) = (&mut self.words[self.culled[place] as usize], choose(bits, self.runs as u32).0);
            return word.flip(lane, word.bit(lane) == 1);
        }
        let (place, bits) = self.random.index_and_bits(self.habitable.len() as u32);
        let (direction, bits) = choose(bits, self.grid.lattice.shape().directions() as u32);
        let here = self.habitable[place] as usize;
        let there = self.grid.neighbour(here, self.grid.offsets[direction]);
        if kind >= self.ends[1] {
            let lane = choose(bits, self.runs as u32).0;
            if (self.words[here] & self.words[there]).bit(lane) == 1 {
                self.settle(here, there, lane, 1);
            }
            return;
        }
        let (takers, ranks) =
            (self.words[here] & (self.words[there] ^ Lanes::all_if(true)), RANKS.min(self.runs) as u32);
        let (mut rank, count) = (choose(bits, ranks).0 as u32, takers.count());
        while rank < count {
            self.settle(here, there, takers.nth(rank), 0);
            rank += ranks;
        }
    }

    /// One run's answer to an open (0) or a blocked (1) offer.
    #[inline(always)]
    fn settle(&mut self, here: usize, there: usize, lane: usize, kind: usize) {
        let crowding =
            if self.offers.is_crowd_blind { 1 } else { self.grid.crowding(here, |slot| self.words[slot].bit(lane)) };
        let (odds, level) = (self.offers.odds[crowding][kind], self.random.bits() >> 32);
        self.words[there].flip(lane, (level < odds.birth) & self.land[there].is_habitable());
        self.words[here].flip(lane, (level >= odds.birth) & (level < odds.either));
    }
}
