//! Up to 128 exact runs at once, one bit of each site's word to a run.
//!
//! When motility is the same for every n, moving with exclusion is the same as swapping the contents
//! of neighbouring sites, so one swap serves every run. Births and deaths are offered to one run at a
//! time and thinned. Every event picks a site and a direction at one constant total rate, so the number
//! of events in a span of time is Poisson and no event needs a clock.

use super::{
    Random, Setup,
    grid::Grid,
    random::{choose, threshold},
};
use crate::numerics::largest;
use std::ops::Range;
use wide::u64x2;

pub const LANES: usize = 128;

/// What an offer to an agent leads to, as thresholds on 32 random bits, for one neighbour count.
#[derive(Clone, Copy, Default, PartialEq)]
struct Odds {
    birth: u64,
    /// Birth or death, when the site it faces is empty.
    birth_or_death: u64,
    /// Death, when the site it faces is occupied.
    blocked_death: u64,
}

/// The rate at which each run's sites get offers, and the odds for each n.
///
/// Deaths may be shared out between facing an empty site and facing an agent in any way that keeps
/// their total. Giving the second as few as possible lets most offers be refused from two bits alone.
fn offers(setup: &Setup) -> (f64, Vec<Odds>) {
    let (birth, death, z) = (setup.rates().birth(), setup.rates().death(), setup.rates().neighbours());
    let shared_out = |n: usize| {
        let facing_agent = n as f64 / z as f64;
        let blocked = if n == 0 { 0.0 } else { death[z].min(death[n] / facing_agent) };
        (
            if n == z { 0.0 } else { birth[n] + (death[n] - blocked * facing_agent).max(0.0) / (1.0 - facing_agent) },
            blocked,
        )
    };
    let top = |levels: &[(f64, f64)]| largest(levels.iter().map(|level| level.0.max(level.1)));
    let mut levels: Vec<(f64, f64)> = (0..=z).map(shared_out).collect();
    if setup.lattice().rings() > 1 || top(&levels) > 1.5 * setup.top_turnover() {
        levels = (0..=z).map(|n| (birth[n] + death[n], death[n])).collect();
    }
    // The floor keeps the count of slots in `Batch::run` within 32 bits.
    let rate = top(&levels).max(setup.top_motility() / 1e7).max(f64::MIN_POSITIVE);
    let odds = |(n, level): (usize, &(f64, f64))| Odds {
        birth: threshold(birth[n].min(level.0) / rate),
        birth_or_death: threshold(level.0 / rate),
        blocked_death: threshold(level.1 / rate),
    };
    (rate, levels.iter().enumerate().map(odds).collect())
}

pub struct Batch {
    grid: Grid,
    /// Margin words stay zero.
    words: Vec<u64x2>,
    /// For each slot, a bit for each direction in which it may swap.
    bonds: Vec<u8>,
    /// The slots that events pick from. Those in the margin do nothing.
    span: Range<usize>,
    counts: Vec<u32>,
    /// The runs that can still change.
    active: Vec<u8>,
    offer_rate: f64,
    odds: Vec<Odds>,
    /// Swaps for each offer to one run.
    swaps: f64,
    can_die_when_full: bool,
    random: Random,
    time: f64,
    events_due: u64,
}

impl Batch {
    pub fn new(setup: &Setup, runs: usize, mut random: Random) -> Self {
        assert!(runs <= LANES && setup.has_even_motility());
        let grid = Grid::new(*setup.lattice());
        let mut words = vec![u64x2::ZERO; grid.slots];
        let slots: Vec<u32> = grid.site_slots().map(|slot| slot as u32).collect();
        let place = |lane: usize| {
            let sites = setup.start().sites(setup.lattice(), &mut random);
            sites
                .iter()
                .for_each(|&site| words[slots[site as usize] as usize].as_mut_array()[lane / 64] |= 1 << (lane % 64));
            sites.len() as u32
        };
        let counts = (0..runs).map(place).collect();
        let mut bonds = vec![0; grid.slots];
        slots.iter().for_each(|&slot| bonds[slot as usize] = u8::MAX);
        for slot in grid.site_slots() {
            let nearest = grid.offsets.iter().take(setup.lattice().shape().directions());
            let walls = nearest.enumerate().filter(|&(_, &offset)| bonds[grid.neighbour(slot, offset)] == 0);
            bonds[slot] = walls.fold(u8::MAX, |open, (direction, _)| open & !(1 << direction));
        }
        let (offer_rate, odds) = offers(setup);
        Self {
            span: slots[0] as usize..slots[slots.len() - 1] as usize + 1,
            can_die_when_full: grid.can_die_when_full(setup.rates().death()),
            active: (0..runs as u8).collect(),
            // A bond swaps at rate m/z, and is picked from both of its ends.
            swaps: setup.top_motility() / 2.0 / offer_rate,
            grid,
            words,
            bonds,
            counts,
            offer_rate,
            odds,
            random,
            time: 0.0,
            events_due: 0,
        }
    }

    /// The population of each run.
    pub fn counts(&self) -> &[u32] {
        &self.counts
    }

    /// Runs until `time`, or until `effort` (in events) is used up. Gives whether it got there;
    /// if not, the next call must be for the same time.
    pub fn advance_to(&mut self, time: f64, effort: &mut i64) -> bool {
        if time > self.time {
            let full = if self.can_die_when_full { u32::MAX } else { self.grid.lattice.sites() as u32 };
            self.active.retain(|&lane| ![0, full].contains(&self.counts[usize::from(lane)]));
            let rate = self.offer_rate * f64::from(self.slots()) * self.span.len() as f64;
            self.events_due = if self.active.is_empty() { 0 } else { self.random.poisson(rate * (time - self.time)) };
            self.time = time;
        }
        let events = self.events_due.min((*effort).clamp(0, i32::MAX.into()) as u64);
        if self.grid.wrap.is_empty() {
            self.run::<false>(events as u32);
        } else {
            self.run::<true>(events as u32);
        }
        self.events_due -= events;
        *effort -= events as i64;
        self.events_due == 0
    }

    /// An event falls in one of this many equal slots: one for each active run, then the swaps.
    fn slots(&self) -> u32 {
        self.active.len() as u32 + self.swaps.ceil() as u32
    }

    /// The hot loop. Swaps and refused offers take the same path, with no branch to mispredict.
    fn run<const WRAPS: bool>(&mut self, events: u32) {
        let (slots, lanes) = (self.slots(), self.active.len());
        let (first_swap, swap_width) = ((lanes as u64) << 32, threshold(self.swaps));
        let any_blocked_death = self.odds.iter().map(|odds| odds.blocked_death).max().unwrap_or(0);
        let is_crowd_blind = self.odds[..self.odds.len() - 1].iter().all(|odds| *odds == self.odds[0])
            && self.odds[self.odds.len() - 1].blocked_death == self.odds[0].blocked_death
            && self.grid.lattice.rings() == 1;
        let mut lane_of = [0u8; LANES + 1];
        lane_of[..lanes].copy_from_slice(&self.active);
        let (grid, words, bonds) = (&self.grid, &mut self.words[..], &self.bonds[..]);
        let offsets = &grid.offsets[..grid.lattice.shape().directions()];
        let (first, span) = (self.span.start, self.span.len() as u32);
        let mut random = self.random.clone();
        for _ in 0..events {
            let (index, bits) = random.index_and_bits(span);
            let (direction, bits) = choose(bits, offsets.len() as u32);
            let here = first + index;
            let beside = here.wrapping_add_signed(offsets[direction] as isize);
            let there = if WRAPS { grid.wrap[beside] as usize } else { beside };
            let kind = u64::from(bits) * u64::from(slots);
            let (slot, level) = ((kind >> 32) as usize, u64::from(kind as u32));

            let lane = usize::from(lane_of[slot.min(LANES)]);
            let (half, bit) = (lane / 64 % 2, lane % 64);
            let is_agent = words[here].as_array()[half] >> bit & u64::from(slot < lanes);
            let faces_agent = words[there].as_array()[half] >> bit & 1;

            let swaps = u64::from(kind.wrapping_sub(first_swap) < swap_width) & u64::from(bonds[here] >> direction);
            let (a, b) = (words[here], words[there]);
            let change = (a ^ b) & u64x2::splat(swaps.wrapping_neg());
            (words[here], words[there]) = (a ^ change, b ^ change);

            if is_agent & (!faces_agent | u64::from(level < any_blocked_death)) == 0 {
                continue;
            }
            let crowding = || grid.crowding(here, |other| (words[other].as_array()[half] >> bit & 1) as usize);
            let odds = self.odds[if is_crowd_blind { 0 } else { crowding() }];
            let is_free = faces_agent == 0;
            let breeds = is_free & (level < odds.birth);
            let dies = !breeds & (level < if is_free { odds.birth_or_death } else { odds.blocked_death });
            let born = u64::from(breeds) & u64::from(bonds[here] >> direction);
            words[there].as_mut_array()[half] |= born << bit;
            words[here].as_mut_array()[half] ^= u64::from(dies) << bit;
            self.counts[lane] = self.counts[lane] + born as u32 - u32::from(dies);
        }
        self.random = random;
    }
}
