//! Up to 128 exact runs at once. Each site is a word, with one bit for each run (see `lanes.rs`).
//!
//! # Why it is exact
//!
//! **Moves.** When motility is the same for every n, moving with exclusion is the same as swapping the contents of
//! neighbouring sites: a swap of two agents, or of two gaps, changes nothing. So one swap serves every run.
//! Each run is exact, but sharing swaps correlates the runs a little. They start from different random places, which
//! keeps that slight: `docs/performance.md` gives the measured variances.
//!
//! **Births and deaths** stay independent between runs. An offer (see `offers.rs`) names a site, a direction and a
//! *rank* k. It goes to the k-th of the runs in which it could apply, if there are that many. Every rank is offered at
//! the rate that one run needs, so each run gets offers at exactly the right rate.
//!
//! Ranks need only go up to the most runs that any site has occupied, or empty. That is few when the lattice is
//! nearly empty or nearly full. Swaps move whole words, so only a birth or death can pass those bounds. When one
//! does, the bounds are widened from that instant.
//!
//! **Time.** While the bounds stand the total rate is constant. So the number of events in a span of time is Poisson,
//! and no event needs a clock.
//!
//! This file plans the events, and `events.rs` carries them out. `changing.rs` adds rates that change with time.

mod changing;
mod events;

pub use changing::ChangingBatch;

use super::{
    Random, Setup, Start,
    bands::EventRates,
    grid::{Bond, Grid},
    lanes::{LANES, Lanes},
    offers::Offers,
};
use events::{BLOCK, Draw};
use std::ops::Range;

pub struct Batch {
    grid: Grid,
    /// For each slot of the grid, the runs in which it is occupied. Margin words stay zero.
    words: Vec<Lanes>,
    /// Every pair of neighbouring sites, once. Events pick from these.
    bonds: Vec<Bond>,
    /// A slot for each direction in which it faces a reflecting edge. Empty if no open offer can kill.
    walls: Vec<u32>,
    /// The population of each run that has been placed.
    counts: Vec<u32>,
    /// `None` once every run has its first agents.
    placing: Option<Placing>,
    /// The runs that can still change.
    active: Lanes,
    bounds: OccupancyBounds,
    offers: Offers,
    motility: f64,
    can_die_when_full: bool,
    random: Random,
    /// Events drawn ahead of need.
    drawn: Box<[Draw; BLOCK]>,
    /// How many of those have been used.
    used: usize,
    /// The span of time being worked through.
    span: Range<f64>,
    events_in_span: u64,
    events_done: u64,
}

/// What is needed to give the runs their first agents.
struct Placing {
    start: Start,
    runs: usize,
    /// The slot of each site.
    slots: Vec<u32>,
}

/// Every site is occupied in at least `fewest` of the active runs, and in at most `most`.
#[derive(Clone, Copy)]
struct OccupancyBounds {
    fewest: u32,
    most: u32,
}

impl OccupancyBounds {
    #[inline(always)]
    fn excludes(&self, occupancy: u32) -> bool {
        occupancy < self.fewest || occupancy > self.most
    }

    #[inline(always)]
    fn widen_to(&mut self, occupancy: u32) {
        self.fewest = self.fewest.min(occupancy);
        self.most = self.most.max(occupancy);
    }
}

/// The number of ranks that are offered: the most runs in which one offer could apply.
#[derive(Clone, Copy)]
struct Ranks {
    open: u32,
    /// Also for offers that face a wall.
    blocked: u32,
}

impl Batch {
    pub fn new(setup: &Setup, runs: usize, random: Random) -> Self {
        assert!(runs <= LANES && setup.has_even_motility());
        let grid = Grid::new(*setup.lattice());
        let words = vec![Lanes::NONE; grid.slots];
        let slots: Vec<u32> = grid.site_slots().map(|slot| slot as u32).collect();
        let offers = Offers::new(setup);

        // Nothing is born into a wall, so an offer that faces one matters only if it can kill.
        let walls_matter = offers.open_can_kill() || setup.schedule().is_some();
        let is_site = grid.site_mask();
        let nearest = grid.nearest_offsets();
        let mut bonds = Vec::with_capacity(slots.len() * nearest.len() / 2);
        let mut walls = Vec::new();
        for &slot in &slots {
            for &offset in nearest {
                let other = grid.neighbour(slot as usize, offset);
                if is_site[other] == 0 {
                    if walls_matter {
                        walls.push(slot);
                    }
                } else if offset > 0 {
                    // From its other end, the same bond has a negative offset.
                    bonds.push([slot, other as u32]);
                }
            }
        }
        // A lattice of one site has no bond. One within the margin does nothing.
        if bonds.is_empty() {
            bonds.push([0, 0]);
        }

        Self {
            can_die_when_full: grid.can_die_when_full(setup.rates().death()),
            grid,
            words,
            bonds,
            walls,
            counts: Vec::new(),
            placing: Some(Placing {
                start: setup.start().clone(),
                runs,
                slots,
            }),
            active: Lanes::NONE,
            bounds: OccupancyBounds { fewest: 0, most: 0 },
            offers,
            motility: setup.top_motility(),
            random,
            drawn: Box::new([Draw::default(); BLOCK]),
            used: BLOCK,
            span: 0.0..0.0,
            events_in_span: 0,
            events_done: 0,
        }
    }

    /// The population of each run.
    pub fn counts(&self) -> &[u32] {
        &self.counts
    }

    /// Runs until `time`, or until `effort` (in events) is used up. Gives whether it got there;
    /// if not, the next call must be for the same time.
    pub fn advance_to(&mut self, time: f64, effort: &mut i64) -> bool {
        if !self.place_agents(effort) {
            return false;
        }
        // Counting bits is one instruction on most x86 processors, but the compiler may not assume it. So there is a
        // second copy of `advance` that does, and whatever counts bits must be inlined into it.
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

    /// On a large lattice this takes seconds, so it too stops when `effort` is used up. Gives whether it is done.
    fn place_agents(&mut self, effort: &mut i64) -> bool {
        let Some(placing) = &self.placing else {
            return true;
        };
        while *effort > 0 {
            let lane = self.counts.len();
            let sites = placing.start.sites(&self.grid.lattice, &mut self.random);
            for &site in &sites {
                let slot = placing.slots[site as usize];
                self.words[slot as usize].flip(lane, true);
            }
            self.counts.push(sites.len() as u32);
            *effort -= placing.slots.len() as i64;
            if self.counts.len() == placing.runs {
                self.placing = None;
                return true;
            }
        }
        false
    }

    #[inline(always)]
    fn advance(&mut self, time: f64, effort: &mut i64) -> bool {
        if time > self.span.end {
            self.retire_finished_runs();
            self.tighten_bounds();
            self.plan(self.span.end..time);
        }
        while self.events_done < self.events_in_span && *effort > 0 {
            let affordable = (*effort).min(i32::MAX.into()) as u64;
            let wanted = (self.events_in_span - self.events_done).min(affordable) as u32;
            let progress = self.make_events(wanted);
            self.events_done += u64::from(progress.events);
            *effort -= i64::from(progress.events);
            if let Some(occupancy) = progress.out_of_bounds {
                // The total rate changes from this event on, so the rest of the span is planned afresh.
                let now = self.time_of_last_event();
                self.bounds.widen_to(occupancy);
                self.plan(now.min(time)..time);
            }
        }
        self.events_done == self.events_in_span
    }

    /// The n events of a span fall at sorted uniform times. The k-th of them lies a share G_k / (G_k + G_(n−k+1)) of
    /// the way through, where each G is a gamma variate of that shape: a beta distribution.
    #[inline(always)]
    fn time_of_last_event(&mut self) -> f64 {
        let events_left = self.events_in_span - self.events_done;
        let before = self.random.gamma(self.events_done);
        let after = self.random.gamma(events_left + 1);
        self.span.start + (self.span.end - self.span.start) * before / (before + after)
    }

    /// A run can no longer change once it is extinct, or full with no way to die.
    #[inline(always)]
    fn retire_finished_runs(&mut self) {
        let sites = self.grid.lattice.sites() as u32;
        self.active = Lanes::NONE;
        for (lane, &count) in self.counts.iter().enumerate() {
            let is_full_for_good = count == sites && !self.can_die_when_full;
            self.active.flip(lane, count > 0 && !is_full_for_good);
        }
    }

    #[inline(always)]
    fn tighten_bounds(&mut self) {
        self.bounds = OccupancyBounds {
            fewest: self.active.count(),
            most: 0,
        };
        for row in 0..self.grid.lattice.height() {
            for &word in &self.words[self.grid.row(row)] {
                self.bounds.widen_to((word & self.active).count());
            }
        }
    }

    /// Every offer needs an occupied site. An open one needs an empty site too.
    fn ranks(&self) -> Ranks {
        let most_empty = self.active.count() - self.bounds.fewest;
        Ranks {
            open: self.bounds.most.min(most_empty),
            blocked: self.bounds.most,
        }
    }

    fn rates(&self) -> EventRates {
        // An agent faces each direction for an equal share of its attempts.
        let directions = self.grid.lattice.shape().directions() as f64;
        let bonds = self.bonds.len() as f64 / directions;
        let walls = self.walls.len() as f64 / directions;
        // An offer may come from either end of a bond.
        let bond_ends = 2.0 * bonds;
        let ranks = self.ranks();
        let offered = self.offers.rates;
        let motility = if self.active.count() == 0 {
            0.0
        } else {
            self.motility
        };
        EventRates {
            swap: bonds * motility,
            open: bond_ends * offered.open * f64::from(ranks.open),
            blocked: bond_ends * offered.blocked * f64::from(ranks.blocked),
            // A wall counts as an empty site, so these are open offers.
            wall: walls * offered.open * f64::from(ranks.blocked),
            cull: 0.0,
        }
    }

    /// Draws the number of events in `span`.
    fn plan(&mut self, span: Range<f64>) {
        let expected = self.rates().total() * (span.end - span.start);
        self.events_in_span = self.random.poisson(expected);
        self.events_done = 0;
        self.span = span;
    }
}
