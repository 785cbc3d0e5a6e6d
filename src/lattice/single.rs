//! One exact run.
//!
//! Every agent is offered moves at the largest motility, and a birth or death (a "fate") at the largest
//! such rate, and takes an offer with the probability that gives its own rate: thinning, which is exact.
//! Between two fates the population is constant, so the moves in between need no clock of their own:
//! their number is Poisson. Their times are worked out only when a run stops among them, from a stream
//! of their own, so a run is the same however it is cut into slices. An agent that walks into lethal land
//! keeps its place in the list until the stretch ends, and declines every offer.

use super::{
    Land, Random, Setup,
    grid::Grid,
    random::{choose, threshold},
};
use serde::{Deserialize, Serialize};
use std::hint::select_unpredictable;

const EMPTY: u8 = 0;
const AGENT: u8 = 1;
/// Even, so that a wall counts as empty in a sum of lowest bits.
const WALL: u8 = 2;
const LETHAL: u8 = 4;
/// The slot of an agent that has been lost.
const NOWHERE: u32 = 0;
/// A stretch holds about this many moves at most, which bounds the memory for their times.
const LONGEST_STRETCH: f64 = 2048.0;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Action {
    Move,
    Birth,
    Death,
}

/// Something an agent did or tried to do.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Event {
    pub action: Action,
    pub site: usize,
    /// The site it aimed at; `None` for a death, or beyond a reflecting edge.
    pub target: Option<usize>,
    pub neighbours: usize,
    pub succeeded: bool,
}

/// A span of time with a known number of moves, which may end in a fate.
struct Stretch {
    start: f64,
    end: f64,
    moves: usize,
    done: usize,
    ends_in_fate: bool,
    /// The time of each move, once it has been asked for.
    times: Vec<f64>,
}

pub struct Simulation {
    setup: Setup,
    grid: Grid,
    cells: Vec<u8>,
    agents: Vec<u32>,
    /// How many in that list have been lost during this stretch.
    lost: usize,
    /// By slot. Empty without a landscape.
    land: Vec<Land>,
    has_lethal_land: bool,
    random: Random,
    time: f64,
    stretch: Option<Stretch>,
    stretches: u64,
    clock_seed: u64,
    move_rate: f64,
    fate_rate: f64,
    /// For each n, the threshold below which an offered move is taken; empty if all are.
    takes_move: Vec<u64>,
    can_die_when_full: Option<bool>,
}

impl Simulation {
    pub fn new(setup: &Setup, mut random: Random) -> Self {
        let grid = Grid::new(*setup.lattice());
        let mut cells = vec![WALL; grid.slots];
        grid.site_slots().for_each(|slot| cells[slot] = EMPTY);
        let land = setup
            .landscape()
            .map(|landscape| grid.land(Some(landscape)))
            .unwrap_or_default();
        for (cell, land) in cells
            .iter_mut()
            .zip(&land)
            .filter(|(_, land)| !land.is_habitable())
        {
            *cell = if *land == Land::Wall { WALL } else { LETHAL };
        }
        let sites = setup.first_sites(&mut random);
        let agents: Vec<u32> = sites
            .into_iter()
            .map(|site| grid.slot_of(site as usize) as u32)
            .collect();
        agents.iter().for_each(|&slot| cells[slot as usize] = AGENT);
        let mut simulation = Self {
            setup: setup.clone(),
            clock_seed: random.bits(),
            grid,
            cells,
            agents,
            lost: 0,
            has_lethal_land: land.contains(&Land::Lethal),
            land,
            random,
            time: 0.0,
            stretch: None,
            stretches: 0,
            move_rate: 0.0,
            fate_rate: 0.0,
            takes_move: Vec::new(),
            can_die_when_full: None,
        };
        simulation.adopt_rates(setup);
        simulation
    }

    /// Carries on from the present state with the rates of `setup`, which is on the same lattice.
    pub fn adopt_rates(&mut self, setup: &Setup) {
        assert_eq!(
            *setup.lattice(),
            self.grid.lattice,
            "new rates keep the lattice"
        );
        (self.move_rate, self.fate_rate) = (
            setup.top_motility(),
            setup.top_turnover() + setup.landscape().map_or(0.0, |landscape| landscape.cull),
        );
        let shares = setup
            .motility()
            .iter()
            .map(|m| threshold(m / self.move_rate));
        self.takes_move = if setup.has_even_motility() {
            Vec::new()
        } else {
            shares.collect()
        };
        (self.setup, self.stretch, self.can_die_when_full) = (setup.clone(), None, None);
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    pub fn time(&self) -> f64 {
        self.time
    }

    pub fn count(&self) -> usize {
        self.agents.len() - self.lost
    }

    /// Fills or empties `sites`.
    pub fn paint(&mut self, sites: impl Iterator<Item = usize>, occupied: bool) {
        for slot in sites.map(|site| self.grid.slot_of(site)) {
            if occupied && self.cells[slot] == EMPTY {
                self.agents.push(slot as u32);
            }
            self.cells[slot] = occupied.into();
        }
        self.agents
            .retain(|&slot| self.cells[slot as usize] == AGENT);
        self.stretch = None;
    }

    /// For each site, 0 if it is empty, and otherwise 1 more than its agent's neighbour count.
    pub fn picture(&self) -> Vec<u8> {
        let unwrapped: Vec<u8> = self
            .grid
            .wrap
            .iter()
            .map(|&slot| self.cells[slot as usize])
            .collect();
        let cells = if unwrapped.is_empty() {
            &self.cells
        } else {
            &unwrapped
        };
        let mut picture = vec![1; self.grid.lattice.sites()];
        for (y, shades) in picture.chunks_mut(self.grid.lattice.width()).enumerate() {
            let first = self.grid.row(y).start;
            for &offset in &self.grid.offsets {
                let beside = &cells[first.wrapping_add_signed(offset as isize)..];
                shades
                    .iter_mut()
                    .zip(beside)
                    .for_each(|(shade, cell)| *shade += cell & AGENT);
            }
            shades
                .iter_mut()
                .zip(&cells[first..])
                .for_each(|(shade, cell)| *shade &= (cell & AGENT).wrapping_neg());
        }
        picture
    }

    /// The expected rate of change of the population in this state, for each agent.
    pub fn growth_per_agent(&self) -> f64 {
        let (rates, nearest) = (
            self.setup.rates(),
            &self.grid.offsets[..self.grid.lattice.shape().directions()],
        );
        let net = |&slot: &u32| {
            let free = nearest
                .iter()
                .filter(|&&offset| self.cells[self.grid.neighbour(slot as usize, offset)] == EMPTY);
            let n = self.crowding(slot as usize);
            rates.birth()[n] * free.count() as f64 / nearest.len() as f64 - rates.death()[n]
        };
        self.agents.iter().map(net).sum::<f64>() / self.agents.len() as f64
    }

    /// Whether the picture can never change again.
    pub fn is_settled(&mut self) -> bool {
        let is_full = self.agents.len() == self.grid.lattice.sites() && self.land.is_empty();
        let can_die = || self.grid.can_die_when_full(self.setup.rates().death());
        self.agents.is_empty()
            || self.move_rate + self.fate_rate == 0.0
            || (is_full && !*self.can_die_when_full.get_or_insert_with(can_die))
    }

    /// Runs until `time`, or until `effort` (in events) is used up. Gives whether it got there.
    pub fn advance_to(&mut self, time: f64, effort: &mut i64) -> bool {
        while *effort > 0 {
            if self.is_settled() {
                (self.time, self.stretch) = (time, None);
                return true;
            }
            let mut stretch = self.next_stretch();
            if stretch.end > time {
                let due = self
                    .move_times(&mut stretch)
                    .partition_point(|&t| t <= time);
                self.make_moves(due.saturating_sub(stretch.done));
                stretch.done = stretch.done.max(due);
                (self.time, self.stretch) = (time, Some(stretch));
                return true;
            }
            *effort -= stretch.moves as i64 + 16;
            self.finish(stretch);
        }
        false
    }

    /// Runs to the next attempt of any kind. `None` if there is none within `effort` events.
    pub fn step(&mut self, effort: usize) -> Option<Event> {
        for _ in 0..effort {
            if self.agents.is_empty() || self.move_rate + self.fate_rate == 0.0 {
                break;
            }
            let mut stretch = self.next_stretch();
            let attempt = if stretch.done < stretch.moves {
                let done = stretch.done;
                self.time = self.move_times(&mut stretch)[done];
                self.stretch = Some(Stretch {
                    done: done + 1,
                    ..stretch
                });
                self.watched_move()
            } else {
                self.finish(stretch)
            };
            if attempt.is_some() {
                return attempt.map(|attempt| self.in_sites(attempt));
            }
        }
        None
    }

    /// Runs to the next birth or death that comes off. `None` if there is none within `effort` events.
    pub fn step_to_change(&mut self, mut effort: i64) -> Option<Event> {
        while effort > 0 && self.fate_rate > 0.0 && !self.is_settled() {
            let stretch = self.next_stretch();
            effort -= stretch.moves as i64 + 16;
            if let Some(change) = self.finish(stretch).filter(|attempt| attempt.succeeded) {
                return Some(self.in_sites(change));
            }
        }
        None
    }

    /// Inside this module an event names slots; outside, sites.
    fn in_sites(&self, event: Event) -> Event {
        let site = self
            .grid
            .site_in(event.site)
            .expect("an agent stands on a site");
        Event {
            site,
            target: event.target.and_then(|slot| self.grid.site_in(slot)),
            ..event
        }
    }

    #[inline(always)]
    fn next_stretch(&mut self) -> Stretch {
        self.stretch.take().unwrap_or_else(|| {
            let population = self.agents.len() as f64;
            let to_fate = self.random.exponential() / (population * self.fate_rate);
            let span = to_fate.min(LONGEST_STRETCH / (population * self.move_rate));
            let moves = self.random.poisson(population * self.move_rate * span) as usize;
            self.stretches += 1;
            let (start, ends_in_fate) = (self.time, span == to_fate);
            Stretch {
                start,
                end: start + span,
                moves,
                done: 0,
                ends_in_fate,
                times: Vec::new(),
            }
        })
    }

    /// Given their number, the moves of a stretch fall at sorted uniform times.
    fn move_times<'a>(&self, stretch: &'a mut Stretch) -> &'a [f64] {
        if stretch.times.len() < stretch.moves {
            let (mut clock, mut sum) = (Random::new(self.clock_seed, self.stretches), 0.0);
            for _ in 0..stretch.moves {
                sum += clock.exponential();
                stretch.times.push(sum);
            }
            let scale = (stretch.end - stretch.start) / (sum + clock.exponential());
            stretch
                .times
                .iter_mut()
                .for_each(|time| *time = stretch.start + *time * scale);
        }
        &stretch.times
    }

    #[inline(always)]
    fn finish(&mut self, stretch: Stretch) -> Option<Event> {
        self.make_moves(stretch.moves - stretch.done);
        self.time = stretch.end;
        // A fate is offered at the rate of the whole list, lost agents and all.
        let fate = if stretch.ends_in_fate {
            self.offer_fate()
        } else {
            None
        };
        if std::mem::take(&mut self.lost) > 0 {
            self.agents.retain(|&slot| slot != NOWHERE);
        }
        fate
    }

    /// The agent's place in the list, its slot, the slot it faces, and random bits left over.
    #[inline(always)]
    fn pick(&self, random: &mut Random) -> (usize, usize, usize, u32) {
        let (agent, bits) = random.index_and_bits(self.agents.len() as u32);
        let (direction, rest) = choose(bits, self.grid.lattice.shape().directions() as u32);
        let slot = self.agents[agent] as usize;
        let faced = if slot == NOWHERE as usize {
            slot
        } else {
            self.grid.neighbour(slot, self.grid.offsets[direction])
        };
        (agent, slot, faced, rest)
    }

    #[inline(always)]
    fn crowding(&self, slot: usize) -> usize {
        self.grid
            .crowding(slot, |other| usize::from(self.cells[other] & AGENT))
    }

    /// One offered move, told in full.
    #[inline(always)]
    fn watched_move(&mut self) -> Option<Event> {
        let mut random = self.random.clone();
        let (agent, site, target, bits) = self.pick(&mut random);
        self.random = random;
        if site == NOWHERE as usize {
            return None;
        }
        let neighbours = self.crowding(site);
        let is_taken = self
            .takes_move
            .get(neighbours)
            .is_none_or(|&below| u64::from(bits) < below);
        if is_taken && self.cells[target] == LETHAL {
            (self.cells[site], self.agents[agent], self.lost) = (EMPTY, NOWHERE, self.lost + 1);
            return Some(Event {
                action: Action::Death,
                site,
                target: None,
                neighbours,
                succeeded: true,
            });
        }
        let succeeded = is_taken & (self.cells[target] == EMPTY);
        let end = select_unpredictable(succeeded, target, site);
        self.cells[site] = EMPTY;
        self.cells[end] = AGENT;
        self.agents[agent] = end as u32;
        is_taken.then_some(Event {
            action: Action::Move,
            site,
            target: Some(target),
            neighbours,
            succeeded,
        })
    }

    fn make_moves(&mut self, count: usize) {
        if !self.takes_move.is_empty() || self.has_lethal_land {
            for _ in 0..count {
                self.watched_move();
            }
        } else if self.grid.wrap.is_empty() {
            self.make_even_moves::<false>(count);
        } else {
            self.make_even_moves::<true>(count);
        }
    }

    /// The hot loop: the same draws and outcomes as [`Self::watched_move`], with no branch to mispredict.
    fn make_even_moves<const WRAPS: bool>(&mut self, count: usize) {
        let (cells, agents, wrap) = (
            &mut self.cells[..],
            &mut self.agents[..],
            &self.grid.wrap[..],
        );
        let offsets = &self.grid.offsets[..self.grid.lattice.shape().directions()];
        let mut random = self.random.clone();
        for _ in 0..count {
            let (agent, bits) = random.index_and_bits(agents.len() as u32);
            let site = agents[agent] as usize;
            let beside =
                site.wrapping_add_signed(offsets[choose(bits, offsets.len() as u32).0] as isize);
            let target = if WRAPS { wrap[beside] as usize } else { beside };
            let end = select_unpredictable(cells[target] == EMPTY, target, site);
            cells[site] = EMPTY;
            cells[end] = AGENT;
            agents[agent] = end as u32;
        }
        self.random = random;
    }

    #[inline(always)]
    fn offer_fate(&mut self) -> Option<Event> {
        let mut random = self.random.clone();
        let (agent, site, target, _) = self.pick(&mut random);
        if site == NOWHERE as usize {
            self.random = random;
            return None;
        }
        let (neighbours, level) = (self.crowding(site), random.uniform() * self.fate_rate);
        self.random = random;
        let (birth, death) = (
            self.setup.rates().birth()[neighbours],
            self.setup.rates().death()[neighbours],
        );
        let cull = self
            .setup
            .landscape()
            .filter(|_| self.land[site] == Land::Culled)
            .map_or(0.0, |landscape| landscape.cull);
        if level < birth {
            let succeeded = self.cells[target] == EMPTY;
            if succeeded {
                self.cells[target] = AGENT;
                self.agents.push(target as u32);
            }
            Some(Event {
                action: Action::Birth,
                site,
                target: Some(target),
                neighbours,
                succeeded,
            })
        } else if level < birth + death + cull {
            self.cells[site] = EMPTY;
            self.agents.swap_remove(agent);
            Some(Event {
                action: Action::Death,
                site,
                target: None,
                neighbours,
                succeeded: true,
            })
        } else {
            None
        }
    }
}
