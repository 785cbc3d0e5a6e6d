//! Up to 128 exact runs at once from one shared picture, on any landscape. As in the batch engine, each site is a
//! word with one bit for each run, and a move is a swap of two neighbouring sites.
//!
//! # Why it is exact
//!
//! **Moves.** In a batch every run takes every swap, and from one picture they would stay near copies of each other.
//! Here one event parts the runs at random into three shares, each marked by a *mask*, and each share swaps across a
//! different bond. A run is in exactly one share, so it sees one swap across a uniformly chosen bond, just as it would
//! alone. That leaves each run exact, and the runs all but independent.
//!
//! **Births and deaths.** An open offer (see `offers.rs`) goes to the run of a random *rank* among those that could
//! take it. Ranks stop a little above the usual number of such runs. Where there are more, as at the rim of a fresh
//! disc, an offer to rank k of R also goes to ranks k + R, k + 2R and so on. So each run still gets it at the
//! right rate. Other offers, and culls, name their run outright.
//!
//! **Lethal land** is one slot that is emptied after every event, so whatever moves or is born into it is lost.
//!
//! **Time.** The total rate is constant within a span of time. So its number of events is Poisson, and no event needs
//! a clock.
//!
//! This file plans the events, and `events.rs` carries them out.

mod events;

use super::{
    Land, Random, Setup,
    bands::{BandEnds, EventRates},
    grid::{Bond, Grid, ends_of},
    lanes::{LANES, Lanes},
    offers::Offers,
};
use events::{BLOCK, Draw};

/// The shares into which a swap parts the runs. The `correlation` benchmark measures the dependence that is left.
const SHARES: usize = 3;
/// The number of ways of parting the runs that are chosen from.
const PARTITIONS: usize = 128;
/// Once agents have mixed, about a quarter of the runs at most can take an open offer.
const MOST_RANKS: usize = 40;
/// There are enough ranks when only one open offer in this many would be shared with another run.
const OFFERS_FOR_EACH_SHARED: usize = 25;
/// The most bonds that are looked at to choose the number of ranks.
const SURVEYED_BONDS: usize = 1500;
/// The ranks are chosen again before births and deaths can outdate them: after this share of the mean time that the
/// busiest agent takes to breed or die.
const LONGEST_SPAN: f64 = 0.25;
/// Binary digits enough for the population of the largest lattice.
const COUNT_DIGITS: usize = 24;
/// A slot of the margin, which stands for all lethal land.
const SINK: u32 = 0;

/// A mask for each share. Each run is in exactly one of them.
type Partition = [Lanes; SHARES];

pub struct Masked {
    grid: Grid,
    /// For each slot of the grid, the runs in which it is occupied.
    words: Vec<Lanes>,
    runs: usize,
    /// Every pair of neighbouring sites that an agent can pass between, shuffled, so that a few in a row are unrelated
    /// and cost one fetch from memory. The first few come again at the end.
    bonds: Vec<Bond>,
    /// A slot for each direction in which it faces a wall.
    walls: Vec<u32>,
    /// The slots on which an agent can live.
    habitable: Vec<u32>,
    /// Those of them that have extra deaths.
    culled: Vec<u32>,
    partitions: Vec<Partition>,
    offers: Offers,
    /// The rate of open offers here is that of one rank.
    rates: EventRates,
    /// The number of ranks to which open offers are made.
    ranks: usize,
    /// The longest time for which those ranks are kept.
    longest_span: f64,
    band_ends: BandEnds,
    /// The population at which a run is full for good, if there is one.
    full_count: Option<u32>,
    counts: Vec<u32>,
    random: Random,
    /// Events drawn ahead of need.
    drawn: Box<[Draw; BLOCK]>,
    /// How many of those have been used.
    used: usize,
    /// The end of the span of time being worked through.
    span_end: f64,
    /// The events of that span that are still to be made.
    events_left: u64,
}

/// Where on a landscape each kind of event can happen. The fields are those of [`Masked`].
struct Places {
    habitable: Vec<u32>,
    culled: Vec<u32>,
    bonds: Vec<Bond>,
    walls: Vec<u32>,
}

impl Places {
    /// `land` is by slot.
    fn new(grid: &Grid, land: &[Land]) -> Self {
        let mut places = Self {
            habitable: Vec::new(),
            culled: Vec::new(),
            bonds: Vec::new(),
            walls: Vec::new(),
        };
        for slot in grid.site_slots().filter(|&slot| land[slot].is_habitable()) {
            let here = slot as u32;
            places.habitable.push(here);
            if land[slot] == Land::Culled {
                places.culled.push(here);
            }
            for &offset in grid.nearest_offsets() {
                let other = grid.neighbour(slot, offset);
                match land[other] {
                    Land::Lethal => places.bonds.push([here, SINK]),
                    Land::Wall => places.walls.push(here),
                    // From its other end, the same bond has a negative offset.
                    Land::Good | Land::Culled if offset > 0 => {
                        places.bonds.push([here, other as u32]);
                    }
                    Land::Good | Land::Culled => {}
                }
            }
        }
        places
    }

    /// The total rates in `runs` runs, but with open offers for one rank.
    fn rates(&self, setup: &Setup, offers: &Offers, runs: usize) -> EventRates {
        // An agent faces each direction for an equal share of its attempts.
        let directions = setup.lattice().shape().directions() as f64;
        let per_direction = |count: usize| count as f64 / directions;
        // An offer may come from either end of a bond.
        let bond_ends = 2 * self.bonds.len();
        EventRates {
            swap: per_direction(self.bonds.len()) * setup.top_motility(),
            open: per_direction(bond_ends) * offers.rates.open,
            blocked: per_direction(bond_ends * runs) * offers.rates.blocked,
            // A wall counts as an empty site, so these are open offers.
            wall: per_direction(self.walls.len() * runs) * offers.rates.open,
            cull: (self.culled.len() * runs) as f64 * setup.cull_rate(),
        }
    }
}

/// A Fisher–Yates shuffle. The first bonds then come again, so that every bond begins a row of [`SHARES`].
fn shuffled(mut bonds: Vec<Bond>, random: &mut Random) -> Vec<Bond> {
    // There must be something to draw from. A bond within the margin does nothing.
    if bonds.is_empty() {
        bonds.push([SINK, SINK]);
    }
    for last in 1..bonds.len() {
        bonds.swap(last, random.index(last as u32 + 1));
    }
    for first in 0..SHARES - 1 {
        bonds.push(bonds[first]);
    }
    bonds
}

fn random_partition(random: &mut Random) -> Partition {
    let mut masks = [Lanes::NONE; SHARES];
    for lane in 0..LANES {
        masks[random.index(SHARES as u32)].flip(lane, true);
    }
    masks
}

impl Masked {
    /// Every run begins from the same draw of the start.
    pub fn new(setup: &Setup, runs: usize, mut random: Random) -> Self {
        assert!(runs <= LANES && setup.has_even_motility());
        let grid = Grid::new(*setup.lattice());
        let mut every_run = Lanes::NONE;
        for lane in 0..runs {
            every_run.flip(lane, true);
        }
        let mut words = vec![Lanes::NONE; grid.slots];
        let first_sites = setup.first_sites(&mut random);
        for &site in &first_sites {
            words[grid.slot_of(site as usize)] = every_run;
        }

        let places = Places::new(&grid, &grid.land(setup.landscape()));
        let offers = Offers::new(setup);
        let rates = places.rates(setup, &offers, runs);
        let bonds = shuffled(places.bonds, &mut random);
        let partitions = (0..PARTITIONS)
            .map(|_| random_partition(&mut random))
            .collect();
        let can_stay_full =
            setup.landscape().is_none() && !grid.can_die_when_full(setup.rates().death());
        let full_count = can_stay_full.then_some(places.habitable.len() as u32);
        Self {
            grid,
            words,
            runs,
            bonds,
            walls: places.walls,
            habitable: places.habitable,
            culled: places.culled,
            partitions,
            offers,
            rates,
            ranks: MOST_RANKS.min(runs),
            longest_span: LONGEST_SPAN / setup.top_turnover(),
            band_ends: BandEnds::default(),
            full_count,
            counts: vec![first_sites.len() as u32; runs],
            random,
            drawn: Box::new([Draw::default(); BLOCK]),
            used: BLOCK,
            span_end: 0.0,
            events_left: 0,
        }
    }

    /// The population of each run, as of the last time that was reached.
    pub fn counts(&self) -> &[u32] {
        &self.counts
    }

    /// The same, on these sites alone.
    pub fn counts_on(&self, sites: &[u32]) -> Vec<u32> {
        self.count_agents(sites.iter().map(|&site| self.grid.slot_of(site as usize)))
    }

    /// For each site, the number of runs in which it is occupied.
    pub fn occupancy(&self) -> Vec<u8> {
        self.grid
            .site_slots()
            .map(|slot| self.words[slot].count() as u8)
            .collect()
    }

    /// Counts in all the runs at once, by long addition in binary. `digits[k]` holds digit k of every run's count,
    /// and `carry` holds the runs that still have one to add at that digit.
    fn count_agents(&self, slots: impl Iterator<Item = usize>) -> Vec<u32> {
        let mut digits = [Lanes::NONE; COUNT_DIGITS];
        for slot in slots {
            let mut carry = self.words[slot];
            for digit in &mut digits {
                if carry.is_empty() {
                    break;
                }
                let before = *digit;
                *digit = before ^ carry;
                carry = before & carry;
            }
        }
        let count_in = |lane: usize| {
            let highest_first = digits.iter().rev();
            highest_first.fold(0, |count, digit| 2 * count + digit.bit(lane) as u32)
        };
        (0..self.runs).map(count_in).collect()
    }

    /// Runs until `time`, or until `effort` (in events) is used up. Gives whether it got there;
    /// if not, the next call must be for the same time.
    pub fn advance_to(&mut self, time: f64, effort: &mut i64) -> bool {
        let is_final = |&count: &u32| count == 0 || Some(count) == self.full_count;
        if self.counts.iter().all(is_final) {
            return true;
        }
        while self.events_left > 0 || self.span_end < time {
            if *effort <= 0 {
                return false;
            }
            if self.events_left == 0 {
                self.plan((self.span_end + self.longest_span).min(time));
                *effort -= self.bonds.len().min(SURVEYED_BONDS) as i64;
            }
            let events = self.events_left.min((*effort).max(0) as u64);
            self.make_events(events);
            self.events_left -= events;
            *effort -= events as i64;
        }
        self.counts = self.count_agents(self.habitable.iter().map(|&slot| slot as usize));
        true
    }

    /// Chooses the ranks for the next span, which stops at `end`, and draws its number of events.
    fn plan(&mut self, end: f64) {
        if self.span_end > 0.0 {
            // One to spare, which also keeps it above zero. Any number of ranks is exact; only the speed changes.
            self.ranks = (self.enough_ranks() + 1).min(MOST_RANKS).min(self.runs);
        }
        let rates = EventRates {
            open: self.rates.open * self.ranks as f64,
            ..self.rates
        };
        self.band_ends = rates.band_ends();
        self.events_left = self.random.poisson(rates.total() * (end - self.span_end));
        self.span_end = end;
    }

    /// The fewest ranks at which open offers are seldom shared, judged from a sample of the bonds.
    fn enough_ranks(&self) -> usize {
        // The number of ends of bonds at which an open offer could apply in 0, 1, 2, ... runs.
        let mut ends_with = [0; LANES + 1];
        for &bond in self.bonds.iter().take(SURVEYED_BONDS) {
            let (one, other) = ends_of(bond);
            let differ = self.words[one] ^ self.words[other];
            for end in [one, other] {
                let eligible = self.words[end] & differ;
                ends_with[eligible.count() as usize] += 1;
            }
        }
        // How many of those runs have no rank of their own, if there are only so many ranks.
        let runs_beyond = |ranks: usize| -> usize {
            let by_excess = ends_with[ranks..].iter().enumerate();
            by_excess.map(|(excess, ends)| excess * ends).sum()
        };
        let all = runs_beyond(0);
        (0..MOST_RANKS)
            .find(|&ranks| OFFERS_FOR_EACH_SHARED * runs_beyond(ranks) <= all)
            .unwrap_or(MOST_RANKS)
    }
}
