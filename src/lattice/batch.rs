//! Up to 128 exact runs at once, one bit of each site's word to a run.
//!
//! When motility is the same for every n, moving with exclusion is the same as swapping the contents
//! of neighbouring sites, so one swap serves every run.
//!
//! Births and deaths stay independent between runs. An offer (see [`super::offers`]) names a site, a
//! direction and a rank k, and goes to the k-th run in which it could apply, if there are that many.
//! So each run gets offers at exactly the right rate, and ranks need only go up to the most runs
//! that any site has occupied, or empty: few, when the lattice is nearly empty or nearly full.
//! Swaps move whole words, so only a birth or death can outgrow that ceiling.
//!
//! While the ceilings stand the total rate is constant, so the number of events in a span of time is
//! Poisson and no event needs a clock.

use super::{Random, Setup, Start, grid::Grid, lanes::Lanes, offers::Offers, random::threshold};
use std::{hint::select_unpredictable, ops::Range};

pub const LANES: usize = 128;
/// Events are drawn this many at a time.
const BLOCK: usize = 96;
/// About the number of sites whose words and bonds fit in a second-level cache.
const FITS_IN_CACHE: usize = 25_000;

pub struct Batch {
    grid: Grid,
    /// Margin words stay zero.
    words: Vec<Lanes>,
    /// Every pair of neighbouring sites, once. Events pick from these.
    bonds: Vec<[u32; 2]>,
    /// A slot for each direction in which it faces a reflecting edge. Empty if no open offer can kill.
    walls: Vec<u32>,
    counts: Vec<u32>,
    /// Until every run has been placed: how to place one, how many are wanted, and the slot of each site.
    unplaced: Option<(Start, usize, Vec<u32>)>,
    /// The runs that can still change.
    active: Lanes,
    /// The fewest and the most active runs that a site may be occupied in before the ranks must grow.
    allowed: (u32, u32),
    offers: Offers,
    motility: f64,
    can_die_when_full: bool,
    random: Random,
    /// Events drawn ahead, each a bond and random bits, and how many of them have been used.
    drawn: Box<[([u32; 2], u32); BLOCK]>,
    used: usize,
    /// The span of time being worked through, the number of events in it, and how many are done.
    interval: Range<f64>,
    events: u64,
    done: u64,
}

impl Batch {
    pub fn new(setup: &Setup, runs: usize, random: Random) -> Self {
        assert!(runs <= LANES && setup.has_even_motility());
        let grid = Grid::new(*setup.lattice());
        let words = vec![Lanes::NONE; grid.slots];
        let slots: Vec<u32> = grid.site_slots().map(|slot| slot as u32).collect();
        let (offers, directions) = (Offers::new(setup), setup.lattice().shape().directions());
        let can_kill = offers.odds.iter().any(|[open, _]| open.either > open.birth);
        let is_site = grid.site_mask();
        let (mut bonds, mut walls) = (Vec::with_capacity(slots.len() * directions / 2), Vec::new());
        for (&slot, &offset) in slots
            .iter()
            .flat_map(|slot| grid.offsets[..directions].iter().map(move |o| (slot, o)))
        {
            match grid.neighbour(slot as usize, offset) {
                other if is_site[other] == 0 => walls.extend(can_kill.then_some(slot)),
                other => bonds.extend((offset > 0).then_some([slot, other as u32])),
            }
        }
        // A lattice of one site has no bond. One within the margin does nothing.
        bonds.extend(bonds.is_empty().then_some([0, 0]));
        Self {
            can_die_when_full: grid.can_die_when_full(setup.rates().death()),
            active: Lanes::NONE,
            allowed: (0, 0),
            motility: setup.top_motility(),
            drawn: Box::new([([0, 0], 0); BLOCK]),
            used: BLOCK,
            grid,
            words,
            bonds,
            walls,
            counts: Vec::new(),
            unplaced: Some((setup.start().clone(), runs, slots)),
            offers,
            random,
            interval: 0.0..0.0,
            events: 0,
            done: 0,
        }
    }

    /// On a large lattice this takes seconds, so it too stops when `effort` is used up. Gives whether it is done.
    fn place(&mut self, effort: &mut i64) -> bool {
        while let Some((start, runs, slots)) = self.unplaced.as_ref().filter(|_| *effort > 0) {
            let (sites, lane) = (
                start.sites(&self.grid.lattice, &mut self.random),
                self.counts.len(),
            );
            sites
                .iter()
                .for_each(|&site| self.words[slots[site as usize] as usize].flip(lane, true));
            self.counts.push(sites.len() as u32);
            *effort -= slots.len() as i64;
            if lane + 1 == *runs {
                self.unplaced = None;
            }
        }
        self.unplaced.is_none()
    }

    /// The population of each run.
    pub fn counts(&self) -> &[u32] {
        &self.counts
    }

    /// Runs until `time`, or until `effort` (in events) is used up. Gives whether it got there;
    /// if not, the next call must be for the same time.
    pub fn advance_to(&mut self, time: f64, effort: &mut i64) -> bool {
        if !self.place(effort) {
            return false;
        }
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("popcnt") {
            #[target_feature(enable = "popcnt")]
            fn with_popcount(batch: &mut Batch, time: f64, effort: &mut i64) -> bool {
                batch.advance(time, effort)
            }
            // SAFETY: this processor has just been found to have the instruction.
            return unsafe { with_popcount(self, time, effort) };
        }
        self.advance(time, effort)
    }

    #[inline(always)]
    fn advance(&mut self, time: f64, effort: &mut i64) -> bool {
        if time > self.interval.end {
            self.survey();
            self.plan(self.interval.end..time);
        }
        while self.done < self.events && *effort > 0 {
            let wanted =
                (self.events - self.done).min((*effort).min(i32::MAX.into()) as u64) as u32;
            let (made, outgrown) = self.run(wanted);
            self.done += u64::from(made);
            *effort -= i64::from(made);
            if let Some(occupied) = outgrown {
                // The total rate changes from this event on, so its time is needed after all:
                // the k-th of n sorted uniform times has a beta distribution.
                let (before, after) = (
                    self.random.gamma(self.done),
                    self.random.gamma(self.events - self.done + 1),
                );
                let now = self.interval.start
                    + (self.interval.end - self.interval.start) * before / (before + after);
                self.allowed = (self.allowed.0.min(occupied), self.allowed.1.max(occupied));
                self.plan(now.min(time)..time);
            }
        }
        self.done == self.events
    }

    /// Retires the runs that can no longer change, and lowers the ceilings as far as they go.
    #[inline(always)]
    fn survey(&mut self) {
        let full = if self.can_die_when_full {
            u32::MAX
        } else {
            self.grid.lattice.sites() as u32
        };
        self.active = Lanes::NONE;
        for (lane, count) in self.counts.iter().enumerate() {
            self.active.flip(lane, ![0, full].contains(count));
        }
        self.allowed = (self.active.count(), 0);
        for row in 0..self.grid.lattice.height() {
            for &word in &self.words[self.grid.row(row)] {
                let occupied = (word & self.active).count();
                self.allowed = (self.allowed.0.min(occupied), self.allowed.1.max(occupied));
            }
        }
    }

    /// The ceilings on rank for open offers, and for those that are blocked or face a wall.
    fn ranks(&self) -> [u32; 2] {
        [
            self.allowed.1.min(self.active.count() - self.allowed.0),
            self.allowed.1,
        ]
    }

    /// The total rates of swaps, open offers, blocked offers, and offers that face a wall.
    fn rates(&self) -> [f64; 4] {
        let directions = self.grid.lattice.shape().directions() as f64;
        let (bonds, walls) = (
            self.bonds.len() as f64 / directions,
            self.walls.len() as f64 / directions,
        );
        let ([open, blocked], [open_rate, blocked_rate]) =
            (self.ranks().map(f64::from), self.offers.rates);
        let motility = if self.active.count() == 0 {
            0.0
        } else {
            self.motility
        };
        // An offer may come from either end of a bond.
        [
            bonds * motility,
            2.0 * bonds * open_rate * open,
            2.0 * bonds * blocked_rate * blocked,
            walls * open_rate * blocked,
        ]
    }

    fn plan(&mut self, interval: Range<f64>) {
        self.events = self
            .random
            .poisson(self.rates().iter().sum::<f64>() * (interval.end - interval.start));
        (self.interval, self.done) = (interval, 0);
    }

    /// The hot loop. Gives the number of events made and, if it stopped because a site
    /// outgrew the ceilings, the number of runs in which that site is now occupied.
    #[inline(always)]
    fn run(&mut self, events: u32) -> (u32, Option<u32>) {
        // 32 random bits are cut into a range for each kind of event, and an offer's range into its ranks.
        let (rates, ranks) = (self.rates(), self.ranks());
        let starts = [1, 2, 3]
            .map(|kind| threshold(rates[..kind].iter().sum::<f64>() / rates.iter().sum::<f64>()));
        let widths = [
            starts[1] - starts[0],
            starts[2] - starts[1],
            (1 << 32) - starts[2],
        ];
        let stretches =
            [0, 1, 2].map(|kind| (u64::from(ranks[kind.min(1)]) << 56) / widths[kind].max(1));

        let (words, offers, active) = (&mut self.words[..], &self.offers, self.active);
        let (mut used, mut left, mut outgrown) = (self.used, events, None);
        while left > 0 {
            if used >= BLOCK {
                draw(&mut self.drawn, &mut self.random, &self.bonds, words);
                used = 0;
            }
            let (ends, bits) = (
                self.drawn[used].0.map(|slot| slot as usize),
                u64::from(self.drawn[used].1),
            );
            (used, left) = (used + 1, left - 1);
            if bits < starts[0] {
                (words[ends[0]], words[ends[1]]) = (words[ends[1]], words[ends[0]]);
                continue;
            }

            let (mut here, there) =
                select_unpredictable(bits % 2 == 0, (ends[0], ends[1]), (ends[1], ends[0]));
            let (is_blocked, faces_wall) = (bits >= starts[1], bits >= starts[2]);
            let mut kind = usize::from(is_blocked);
            let mut takers = words[here] & (words[there] ^ Lanes::all_if(!is_blocked)) & active;
            if faces_wall {
                here = self.walls[self.random.index_and_bits(self.walls.len() as u32).0] as usize;
                (kind, takers) = (2, words[here] & active);
            }
            let place = ((bits - starts[kind]) * stretches[kind]) >> 24;
            let (rank, level) = ((place >> 32) as u32, u64::from(place as u32));
            if rank >= takers.count() {
                continue;
            }

            let lane = takers.nth(rank);
            let crowding = if offers.is_crowd_blind {
                1
            } else {
                self.grid.crowding(here, |slot| words[slot].bit(lane))
            };
            let odds = offers.odds[crowding][kind % 2];
            let (breeds, dies) = (
                (level < odds.birth) & !faces_wall,
                (level >= odds.birth) & (level < odds.either),
            );
            let changed = &mut words[select_unpredictable(breeds, there, here)];
            changed.flip(lane, breeds | dies);
            self.counts[lane] = self.counts[lane] + u32::from(breeds) - u32::from(dies);
            let occupied = (*changed & active).count();
            if occupied < self.allowed.0 || occupied > self.allowed.1 {
                outgrown = Some(occupied);
                break;
            }
        }
        self.used = used;
        (events - left, outgrown)
    }
}

/// With no branch to mispredict in this loop, its waits for memory overlap.
#[inline(never)]
fn draw(
    block: &mut [([u32; 2], u32); BLOCK],
    random: &mut Random,
    bonds: &[[u32; 2]],
    words: &[Lanes],
) {
    let mut draws = random.clone();
    for event in block.iter_mut() {
        let (bond, bits) = draws.index_and_bits(bonds.len() as u32);
        *event = (bonds[bond], bits);
    }
    *random = draws;
    // A large lattice is far from the processor, so its words are fetched here too.
    if words.len() > FITS_IN_CACHE {
        let touch = |sum: usize, &slot: &u32| sum ^ words[slot as usize].bit(0);
        std::hint::black_box(
            block
                .iter()
                .fold(0, |sum, event| event.0.iter().fold(sum, touch)),
        );
    }
}
