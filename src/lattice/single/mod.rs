//! One exact run, which can be watched, stepped and painted.
//!
//! # Why it is exact
//!
//! **Thinning** (Lewis and Shedler 1979). Every agent is offered moves at the largest motility, and a birth or death
//! at the largest such rate. It takes an offer with the probability that gives its own rate.
//!
//! **Time.** Between two offers of a birth or death the population is constant, and so is the total rate of moves.
//! So the moves of such a *span* need no clock of their own: their number is Poisson. Their times are worked out only
//! when a run stops among them, and from a random stream of their own. So a run is the same however it is cut into
//! slices.
//!
//! **Lethal land.** An agent that walks into it keeps its place in the list until the span ends, and declines every
//! offer. That is more thinning, and leaves the total rate constant.
//!
//! **Rates that change.** Births and deaths are offered at their bound over one leg of the schedule, and a span ends
//! with its leg. An offer is taken by the rates at its own time.
//!
//! This file keeps the state and the clock. `attempts.rs` has what agents do, and `observe.rs` what can be seen.

mod attempts;
mod observe;
mod span;

use super::{Event, Land, Random, Setup, grid::Grid, random::threshold};
use crate::model::schedule::Leg;
use span::Span;

/// What a cell can hold. Only an agent is odd, so `cell & AGENT` is 1 for an agent and 0 for anything else.
const EMPTY: u8 = 0;
const AGENT: u8 = 1;
const WALL: u8 = 2;
const LETHAL: u8 = 4;

/// The slot of an agent that has been lost. It is in the margin.
const NOWHERE: u32 = 0;
/// A span holds about this many moves at most, which bounds the memory for their times.
const MOST_MOVES_IN_A_SPAN: f64 = 2048.0;
/// The effort that a span is charged beyond its moves, in events.
const SPAN_OVERHEAD: i64 = 16;

pub struct Simulation {
    setup: Setup,
    grid: Grid,
    /// What is in each slot of the grid.
    cells: Vec<u8>,
    /// The slot of each agent.
    agents: Vec<u32>,
    /// How many in that list have been lost during this span.
    lost: usize,
    /// By slot. Empty without a landscape.
    land: Vec<Land>,
    has_lethal_land: bool,
    random: Random,
    time: f64,
    /// The span that the run has stopped part of the way through, if any.
    span: Option<Span>,
    /// With `clock_seed`, this names the stream from which the times of the present span's moves are drawn.
    spans_begun: u64,
    clock_seed: u64,
    /// The rate at which each agent is offered moves.
    move_rate: f64,
    /// The rate at which each agent is offered a birth or death.
    turnover_rate: f64,
    /// The part of the schedule that is in force, if there is one.
    leg: Option<Leg>,
    /// When that ends. Constant rates never do.
    leg_end: f64,
    /// For each n, 32 random bits below this mean that an offered move is taken. Empty if all are.
    move_thresholds: Vec<u64>,
    /// Worked out only if the lattice fills.
    can_die_when_full: Option<bool>,
}

/// The cells before any agent is placed. `land` is by slot, or empty.
fn bare_cells(grid: &Grid, land: &[Land]) -> Vec<u8> {
    let mut cells = vec![WALL; grid.slots];
    grid.site_slots().for_each(|slot| cells[slot] = EMPTY);
    for (cell, land) in cells.iter_mut().zip(land) {
        match land {
            Land::Wall => *cell = WALL,
            Land::Lethal => *cell = LETHAL,
            Land::Good | Land::Culled => {}
        }
    }
    cells
}

impl Simulation {
    pub fn new(setup: &Setup, mut random: Random) -> Self {
        let grid = Grid::new(*setup.lattice());
        let land = match setup.landscape() {
            Some(landscape) => grid.land(Some(landscape)),
            None => Vec::new(),
        };
        let mut cells = bare_cells(&grid, &land);
        let agents: Vec<u32> = setup
            .first_sites(&mut random)
            .into_iter()
            .map(|site| grid.slot_of(site as usize) as u32)
            .collect();
        for &slot in &agents {
            cells[slot as usize] = AGENT;
        }
        let clock_seed = random.bits();
        let mut simulation = Self {
            setup: setup.clone(),
            grid,
            cells,
            agents,
            lost: 0,
            has_lethal_land: land.contains(&Land::Lethal),
            land,
            random,
            time: 0.0,
            span: None,
            spans_begun: 0,
            clock_seed,
            move_rate: 0.0,
            turnover_rate: 0.0,
            leg: None,
            leg_end: f64::INFINITY,
            move_thresholds: Vec::new(),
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
        self.move_rate = setup.top_motility();
        self.turnover_rate = setup.top_turnover() + setup.cull_rate();
        self.move_thresholds.clear();
        if !setup.has_even_motility() {
            for motility in setup.motility() {
                let share_taken = motility / self.move_rate;
                self.move_thresholds.push(threshold(share_taken));
            }
        }
        self.setup = setup.clone();
        // Exponential waits have no memory, so the rest of a span can be dropped and drawn again.
        self.span = None;
        self.can_die_when_full = None;
        self.begin_leg();
    }

    /// Takes up the bound that the schedule has from now on. When that is over, nothing more happens.
    #[cold]
    fn begin_leg(&mut self) {
        self.leg = None;
        self.leg_end = f64::INFINITY;
        let Some(schedule) = self.setup.schedule() else {
            return;
        };
        self.leg = schedule.leg_at(self.time);
        if let Some(leg) = self.leg {
            self.leg_end = leg.during.high;
            self.turnover_rate = schedule.pieces[leg.piece].highest().top_turnover();
        } else {
            self.turnover_rate = 0.0;
            self.move_rate = 0.0;
        }
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    pub fn time(&self) -> f64 {
        self.time
    }

    /// The population.
    pub fn count(&self) -> usize {
        self.agents.len() - self.lost
    }

    /// Fills or empties `sites`.
    pub fn paint(&mut self, sites: impl Iterator<Item = usize>, occupied: bool) {
        for site in sites {
            let slot = self.grid.slot_of(site);
            if occupied && self.cells[slot] == EMPTY {
                self.agents.push(slot as u32);
            }
            self.cells[slot] = if occupied { AGENT } else { EMPTY };
        }
        self.agents
            .retain(|&slot| self.cells[slot as usize] == AGENT);
        self.span = None;
        self.begin_leg();
    }

    /// Whether no agent will ever try anything again.
    #[inline(always)]
    fn has_no_attempts(&self) -> bool {
        self.agents.is_empty() || (self.move_rate + self.turnover_rate == 0.0 && self.leg.is_none())
    }

    /// Whether the picture can never change again.
    pub fn is_settled(&mut self) -> bool {
        if self.has_no_attempts() {
            return true;
        }
        let is_full = self.agents.len() == self.grid.lattice.sites() && self.land.is_empty();
        if !is_full {
            return false;
        }
        let can_die = self
            .can_die_when_full
            .get_or_insert_with(|| self.grid.can_die_when_full(self.setup.rates().death()));
        !*can_die
    }

    /// Runs until `time`, or until `effort` (in events) is used up. Gives whether it got there.
    pub fn advance_to(&mut self, time: f64, effort: &mut i64) -> bool {
        while *effort > 0 {
            if self.is_settled() {
                self.time = time;
                self.span = None;
                return true;
            }
            let mut span = self.take_span();
            if span.end > time {
                let moves_due = self.move_times(&mut span).partition_point(|&t| t <= time);
                self.make_moves(moves_due.saturating_sub(span.moves_done));
                span.moves_done = span.moves_done.max(moves_due);
                self.time = time;
                self.span = Some(span);
                return true;
            }
            *effort -= span.moves as i64 + SPAN_OVERHEAD;
            self.finish(span);
        }
        false
    }

    /// Runs to the next attempt of any kind. `None` if there is none within `effort` events.
    pub fn step(&mut self, effort: usize) -> Option<Event> {
        for _ in 0..effort {
            if self.has_no_attempts() {
                break;
            }
            let mut span = self.take_span();
            let attempt = if span.moves_done < span.moves {
                let next = span.moves_done;
                self.time = self.move_times(&mut span)[next];
                span.moves_done += 1;
                self.span = Some(span);
                self.offer_move()
            } else {
                self.finish(span)
            };
            if let Some(attempt) = attempt {
                return Some(self.in_sites(attempt));
            }
        }
        None
    }

    /// Runs to the next birth or death that comes off. `None` if there is none within `effort` events.
    pub fn step_to_change(&mut self, mut effort: i64) -> Option<Event> {
        while effort > 0 && (self.turnover_rate > 0.0 || self.leg.is_some()) && !self.is_settled() {
            let span = self.take_span();
            effort -= span.moves as i64 + SPAN_OVERHEAD;
            if let Some(attempt) = self.finish(span)
                && attempt.succeeded
            {
                return Some(self.in_sites(attempt));
            }
        }
        None
    }

    /// Inside this engine an event names slots of the grid; outside, sites.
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

    /// The unfinished span, or else a new one.
    ///
    /// With N agents, the wait for an offer of a birth or death is exponential with rate N · `turnover_rate`.
    /// The number of moves in a time T is Poisson with mean N · `move_rate` · T.
    #[inline(always)]
    fn take_span(&mut self) -> Span {
        if let Some(span) = self.span.take() {
            return span;
        }
        let population = self.agents.len() as f64;
        let total_move_rate = population * self.move_rate;
        let wait = self.random.exponential() / (population * self.turnover_rate);
        let longest = (MOST_MOVES_IN_A_SPAN / total_move_rate).min(self.leg_end - self.time);
        let duration = wait.min(longest);
        let moves = self.random.poisson(total_move_rate * duration) as usize;
        self.spans_begun += 1;
        Span {
            start: self.time,
            end: self.time + duration,
            moves,
            moves_done: 0,
            ends_in_offer: duration == wait,
            times: Vec::new(),
        }
    }

    fn move_times<'a>(&self, span: &'a mut Span) -> &'a [f64] {
        if span.times.len() < span.moves {
            span.draw_times(Random::new(self.clock_seed, self.spans_begun));
        }
        &span.times
    }

    /// Makes the rest of a span's moves. Gives the birth or death that was tried at its end, if one was.
    #[inline(always)]
    fn finish(&mut self, span: Span) -> Option<Event> {
        self.make_moves(span.moves - span.moves_done);
        self.time = span.end;
        // The wait was drawn for the whole list, so lost agents must stay in it until this offer is made.
        let attempt = if span.ends_in_offer {
            self.offer_birth_or_death()
        } else {
            None
        };
        if self.lost > 0 {
            self.agents.retain(|&slot| slot != NOWHERE);
            self.lost = 0;
        }
        if self.time >= self.leg_end {
            self.begin_leg();
        }
        attempt
    }
}
