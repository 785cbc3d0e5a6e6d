//! Up to 128 exact runs at once from one shared picture, on any landscape.
//!
//! In [`super::batch`] every run takes every swap, and from one picture they would stay near copies of each other.
//! Here one event parts the runs at random into k shares, and each share swaps across a different bond. That leaves each
//! run exact and the runs all but independent. Lethal land is one slot that is emptied after every event.
//!
//! An open offer (see [`super::offers`]) goes to the run of a random rank among those that could take it. Ranks stop a
//! little above the usual number of such runs. Where there are more, as at the rim of a fresh disc, the offer also
//! goes to the ranks that many further on, and so each run still gets it at the right rate.
//!
//! The total rate is constant within a span of time, so its number of events is Poisson and no event needs a clock.

use super::{
    Land, Random, Setup,
    batch::LANES,
    grid::Grid,
    lanes::Lanes,
    offers::Offers,
    random::{choose, threshold},
};
use std::hint::select_unpredictable;

/// The k above. The `correlation` benchmark measures what it leaves.
const DILUTION: usize = 3;
/// The number of ways of parting the runs that are chosen from.
const PARTINGS: usize = 128;
/// Events are drawn this many at a time.
const BLOCK: usize = 64;
/// Once agents have mixed, about a quarter of the runs at most can take an open offer.
const MOST_RANKS: usize = 40;
/// The most bonds that are looked at to choose the number of ranks.
const SURVEYED: usize = 1500;
/// A slot of the margin, which stands for all lethal land.
const SINK: u32 = 0;

type Bond = [u32; 2];
/// Each run is in one of the masks.
type Parting = [Lanes; DILUTION];

#[derive(Clone, Copy, Default)]
struct Event {
    /// An offer uses the first.
    bonds: [Bond; DILUTION],
    bits: u32,
}

pub struct Masked {
    grid: Grid,
    words: Vec<Lanes>,
    runs: usize,
    /// Every pair of neighbouring sites that an agent can pass between, shuffled, so that a few in a row are unrelated
    /// and cost one fetch from memory. The first few come again at the end.
    bonds: Vec<Bond>,
    /// A slot for each direction in which it faces a wall.
    walls: Vec<u32>,
    habitable: Vec<u32>,
    culled: Vec<u32>,
    partings: Vec<Parting>,
    offers: Offers,
    /// Of swaps, of open offers for each rank, of blocked offers, of those that face a wall, and of culls.
    rates: [f64; 5],
    ranks: usize,
    /// The ranks are chosen again after this long, before births and deaths can outdate them.
    longest_span: f64,
    /// Where 32 random bits stop meaning a swap, an open offer, a blocked offer and one that faces a wall. The rest mean a cull.
    ends: [u64; 4],
    /// The population at which a run is full for good, if there is one.
    ceiling: Option<u32>,
    counts: Vec<u32>,
    random: Random,
    drawn: Box<[Event; BLOCK]>,
    used: usize,
    /// The end of the span being worked through, and the events that are left in it.
    time: f64,
    left: u64,
}

fn parting(random: &mut Random) -> Parting {
    let mut masks = [Lanes::NONE; DILUTION];
    (0..LANES).for_each(|lane| masks[random.index_and_bits(DILUTION as u32).0].flip(lane, true));
    masks
}

impl Masked {
    /// Every run begins from the same draw of the start.
    pub fn new(setup: &Setup, runs: usize, mut random: Random) -> Self {
        assert!(runs <= LANES && setup.has_even_motility());
        let (grid, directions) = (
            Grid::new(*setup.lattice()),
            setup.lattice().shape().directions(),
        );
        let (land, mut words, mut every) = (
            grid.land(setup.landscape()),
            vec![Lanes::NONE; grid.slots],
            Lanes::NONE,
        );
        (0..runs).for_each(|lane| every.flip(lane, true));
        let start = setup.first_sites(&mut random);
        start
            .iter()
            .for_each(|&site| words[grid.slot_of(site as usize)] = every);
        let those = |is: fn(Land) -> bool| {
            grid.site_slots()
                .filter(|&slot| is(land[slot]))
                .map(|slot| slot as u32)
                .collect::<Vec<_>>()
        };
        let (habitable, culled) = (
            those(Land::is_habitable),
            those(|land| land == Land::Culled),
        );
        let (mut bonds, mut walls) = (Vec::new(), Vec::new());
        for (&slot, &offset) in habitable
            .iter()
            .flat_map(|slot| grid.offsets[..directions].iter().map(move |o| (slot, o)))
        {
            let other = grid.neighbour(slot as usize, offset);
            match land[other] {
                Land::Lethal => bonds.push([slot, SINK]),
                Land::Wall => walls.push(slot),
                Land::Good | Land::Culled => {
                    bonds.extend((offset > 0).then_some([slot, other as u32]))
                }
            }
        }
        let (offers, per_direction) = (Offers::new(setup), |count: usize| {
            count as f64 / directions as f64
        });
        // An offer may come from either end of a bond.
        let rates = [
            per_direction(bonds.len()) * setup.top_motility(),
            per_direction(2 * bonds.len()) * offers.rates[0],
            per_direction(2 * bonds.len() * runs) * offers.rates[1],
            per_direction(walls.len() * runs) * offers.rates[0],
            (culled.len() * runs) as f64
                * setup.landscape().map_or(0.0, |landscape| landscape.cull),
        ];
        bonds.extend(bonds.is_empty().then_some([SINK; 2]));
        for last in 1..bonds.len() {
            bonds.swap(last, random.index_and_bits(last as u32 + 1).0);
        }
        (0..DILUTION - 1).for_each(|first| bonds.push(bonds[first]));
        let can_stay_full =
            setup.landscape().is_none() && !grid.can_die_when_full(setup.rates().death());
        Self {
            ends: [0; 4],
            ranks: MOST_RANKS.min(runs),
            longest_span: 0.25 / setup.top_turnover(),
            ceiling: can_stay_full.then_some(habitable.len() as u32),
            counts: vec![start.len() as u32; runs],
            partings: (0..PARTINGS).map(|_| parting(&mut random)).collect(),
            drawn: Box::new([Event::default(); BLOCK]),
            used: BLOCK,
            time: 0.0,
            left: 0,
            grid,
            walls,
            words,
            runs,
            bonds,
            habitable,
            culled,
            offers,
            rates,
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
        self.grid
            .site_slots()
            .map(|slot| self.words[slot].count() as u8)
            .collect()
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
        (0..self.runs)
            .map(|lane| {
                digits
                    .iter()
                    .rev()
                    .fold(0, |sum, digit| 2 * sum + digit.bit(lane) as u32)
            })
            .collect()
    }

    /// Runs until `time`, or until `effort` (in events) is used up. Gives whether it got there;
    /// if not, the next call must be for the same time.
    pub fn advance_to(&mut self, time: f64, effort: &mut i64) -> bool {
        if self
            .counts
            .iter()
            .all(|&count| count == 0 || Some(count) == self.ceiling)
        {
            return true;
        }
        while self.left > 0 || self.time < time {
            if *effort <= 0 {
                return false;
            }
            if self.left == 0 {
                self.plan((self.time + self.longest_span).min(time));
                *effort -= self.bonds.len().min(SURVEYED) as i64;
            }
            let events = self.left.min((*effort).max(0) as u64);
            self.run_fast(events);
            (self.left, *effort) = (self.left - events, *effort - events as i64);
        }
        self.counts = self.tally(self.habitable.iter().map(|&slot| slot as usize));
        true
    }

    fn plan(&mut self, end: f64) {
        if self.time > 0.0 {
            self.ranks = (self.usual_takers() + 1).min(MOST_RANKS).min(self.runs);
        }
        let mut rates = self.rates;
        rates[1] *= self.ranks as f64;
        let total: f64 = rates.iter().sum();
        self.ends = [1, 2, 3, 4].map(|kinds| threshold(rates[..kinds].iter().sum::<f64>() / total));
        (self.left, self.time) = (self.random.poisson(total * (end - self.time)), end);
    }

    /// The fewest ranks at which only one open offer in 25 would be shared with another run.
    fn usual_takers(&self) -> usize {
        let mut bonds_with = [0; LANES + 1];
        for bond in self.bonds.iter().take(SURVEYED) {
            let [a, b] = bond.map(|slot| self.words[slot as usize]);
            for word in [a, b] {
                bonds_with[(word & (a ^ b)).count() as usize] += 1;
            }
        }
        let beyond = |ranks: usize| {
            bonds_with[ranks..]
                .iter()
                .enumerate()
                .map(|(more, bonds)| more * bonds)
                .sum::<usize>()
        };
        let all = beyond(0);
        (0..MOST_RANKS)
            .find(|&ranks| 25 * beyond(ranks) <= all)
            .unwrap_or(MOST_RANKS)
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

    /// With no branch to mispredict in this loop, its waits for memory overlap.
    #[inline(never)]
    fn draw(&mut self) {
        let (mut random, count) = (self.random.clone(), self.bonds.len() + 1 - DILUTION);
        for event in self.drawn.iter_mut() {
            let (first, bits) = random.index_and_bits(count as u32);
            *event = Event {
                bonds: *self.bonds[first..]
                    .first_chunk()
                    .expect("the first come again"),
                bits,
            };
        }
        (self.random, self.used) = (random, 0);
    }

    /// The hot loop.
    #[inline(always)]
    fn run(&mut self, mut events: u64) {
        // The bits of a swap are stretched over the partings, and those of an offer over its ranks or runs.
        let ([swaps, opens, blocks, _], ranks) = (self.ends, self.ranks as u32);
        let stretch = |choices: usize, width: u64| ((choices as u64) << 54) / width.max(1);
        let (to_parting, to_rank, to_lane) = (
            stretch(PARTINGS, swaps),
            stretch(ranks as usize, opens - swaps),
            stretch(self.runs, blocks - opens),
        );
        while events > 0 {
            if self.used == BLOCK {
                self.draw();
            }
            let end = self.used + events.min((BLOCK - self.used) as u64) as usize;
            let mut sites = Sites {
                words: &mut self.words,
                grid: &self.grid,
                offers: &self.offers,
            };
            for event in &self.drawn[self.used..end] {
                let bits = u64::from(event.bits);
                if bits < swaps {
                    sites.swap(
                        &event.bonds,
                        &self.partings[((bits * to_parting) >> 54) as usize],
                    );
                    continue;
                }
                let [a, b] = event.bonds[0].map(|slot| slot as usize);
                let (here, there) = select_unpredictable(bits % 2 == 0, (a, b), (b, a));
                if bits < opens {
                    let takers = sites.words[here] & (sites.words[there] ^ Lanes::all_if(true));
                    let (place, count) = (((bits - swaps) * to_rank) >> 22, takers.count());
                    let (mut rank, mut level) = ((place >> 32) as u32, place as u32);
                    while rank < count {
                        sites.settle(here, there, takers.nth(rank), OPEN, level);
                        rank += ranks;
                        if rank < count {
                            level = self.random.bits() as u32;
                        }
                    }
                } else if bits < blocks {
                    let place = ((bits - opens) * to_lane) >> 22;
                    let lane = (place >> 32) as usize;
                    if sites.words[here].bit(lane) & sites.words[there].bit(lane) == 1 {
                        sites.settle(here, there, lane, BLOCKED, place as u32);
                    }
                } else {
                    let faces_wall = bits < self.ends[3];
                    let slots = if faces_wall {
                        &self.walls
                    } else {
                        &self.culled
                    };
                    let (place, bits) = self.random.index_and_bits(slots.len() as u32);
                    let (here, (lane, level)) =
                        (slots[place] as usize, choose(bits, self.runs as u32));
                    match sites.words[here].bit(lane) == 1 {
                        true if faces_wall => sites.settle(here, SINK as usize, lane, OPEN, level),
                        is_culled => sites.words[here].flip(lane, is_culled),
                    }
                }
            }
            (events, self.used) = (events - (end - self.used) as u64, end);
        }
    }
}

const OPEN: usize = 0;
const BLOCKED: usize = 1;

/// What an event acts on, borrowed for a block of them so that it can stay in registers.
struct Sites<'a> {
    words: &'a mut [Lanes],
    grid: &'a Grid,
    offers: &'a Offers,
}

impl Sites<'_> {
    #[inline(always)]
    fn swap(&mut self, bonds: &[Bond; DILUTION], masks: &Parting) {
        for (bond, &mask) in bonds.iter().zip(masks) {
            let [a, b] = bond.map(|slot| slot as usize);
            let (here, there) = (self.words[a], self.words[b]);
            let moved = (here ^ there) & mask;
            (self.words[a], self.words[b]) = (here ^ moved, there ^ moved);
        }
        self.words[SINK as usize] = Lanes::NONE;
    }

    /// One run's answer to an offer, decided by the 32 random bits of `level`.
    #[inline(always)]
    fn settle(&mut self, here: usize, there: usize, lane: usize, kind: usize, level: u32) {
        let crowding = if self.offers.is_crowd_blind {
            1
        } else {
            self.grid.crowding(here, |slot| self.words[slot].bit(lane))
        };
        let (odds, level) = (self.offers.odds[crowding][kind], u64::from(level));
        self.words[select_unpredictable(level < odds.birth, there, here)]
            .flip(lane, level < odds.either);
        self.words[SINK as usize] = Lanes::NONE;
    }
}
