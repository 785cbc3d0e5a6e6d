//! What an agent does with an offer: a move, a birth, a death or nothing. This is the single engine's hot code.
//!
//! Each function works on a local copy of the random generator, which can stay in registers.

use super::{AGENT, EMPTY, LETHAL, NOWHERE, Simulation};
use crate::{
    lattice::{Action, Event, Land, Random, random::choose},
    model::schedule::value_of,
};
use std::hint::select_unpredictable;

/// A uniformly chosen agent, facing a uniformly chosen direction.
struct Chosen {
    /// Its place in the list of agents.
    agent: usize,
    /// Its slot.
    here: usize,
    /// The slot that it faces.
    there: usize,
    /// What is left of the draw: uniform, out of 2³².
    chance: u32,
}

impl Simulation {
    /// `None` if the choice fell on an agent that has been lost.
    #[inline(always)]
    fn choose_agent(&self, random: &mut Random) -> Option<Chosen> {
        let (agent, bits) = random.index_and_bits(self.agents.len() as u32);
        let (direction, chance) = choose(bits, self.grid.lattice.shape().directions() as u32);
        let here = self.agents[agent] as usize;
        if here == NOWHERE as usize {
            return None;
        }
        Some(Chosen {
            agent,
            here,
            there: self.grid.neighbour(here, self.grid.offsets[direction]),
            chance,
        })
    }

    /// The papers' n: how many of the sites sensed from `slot` are occupied.
    #[inline(always)]
    pub(super) fn crowding(&self, slot: usize) -> usize {
        self.grid
            .crowding(slot, |other| usize::from(self.cells[other] & AGENT))
    }

    /// Offers `count` moves, by the quickest loop that suits the model.
    pub(super) fn make_moves(&mut self, count: usize) {
        if !self.move_thresholds.is_empty() || self.has_lethal_land {
            for _ in 0..count {
                self.offer_move();
            }
        } else if self.grid.wrap.is_empty() {
            self.make_even_moves::<false>(count);
        } else {
            self.make_even_moves::<true>(count);
        }
    }

    /// Offers one move, which is taken with probability m_n / `move_rate`. `None` if it is declined.
    #[inline(always)]
    pub(super) fn offer_move(&mut self) -> Option<Event> {
        let mut random = self.random.clone();
        let chosen = self.choose_agent(&mut random);
        self.random = random;
        let Chosen {
            agent,
            here,
            there,
            chance,
        } = chosen?;

        let neighbours = self.crowding(here);
        let is_taken = self
            .move_thresholds
            .get(neighbours)
            .is_none_or(|&threshold| u64::from(chance) < threshold);
        if is_taken && self.cells[there] == LETHAL {
            self.cells[here] = EMPTY;
            self.agents[agent] = NOWHERE;
            self.lost += 1;
            return Some(Event::death(here, neighbours));
        }

        // An agent that stays is moved to where it already is, which needs no branch.
        let succeeded = is_taken & (self.cells[there] == EMPTY);
        let destination = select_unpredictable(succeeded, there, here);
        self.cells[here] = EMPTY;
        self.cells[destination] = AGENT;
        self.agents[agent] = destination as u32;
        is_taken.then_some(Event {
            action: Action::Move,
            site: here,
            target: Some(there),
            neighbours,
            succeeded,
        })
    }

    /// The hot loop, for when every offered move is taken and no land is lethal. It has the same draws and outcomes as
    /// [`Self::offer_move`], with no branch to mispredict. `WRAPS` says whether the edges are periodic.
    ///
    /// | Variable | Meaning |
    /// |---|---|
    /// | `agent` | The mover's place in the list of agents |
    /// | `here` | Its slot |
    /// | `beside` | The next slot in its direction, which may be in the margin |
    /// | `there` | The slot that it aims at: `beside`, or the site across a periodic edge that this stands for |
    /// | `destination` | `there` if that is empty, and otherwise `here` |
    fn make_even_moves<const WRAPS: bool>(&mut self, count: usize) {
        let cells = &mut self.cells[..];
        let agents = &mut self.agents[..];
        let wrap = &self.grid.wrap[..];
        let offsets = self.grid.nearest_offsets();
        let mut random = self.random.clone();
        for _ in 0..count {
            let (agent, bits) = random.index_and_bits(agents.len() as u32);
            let here = agents[agent] as usize;
            let (direction, _) = choose(bits, offsets.len() as u32);
            let beside = here.wrapping_add_signed(offsets[direction] as isize);
            let there = if WRAPS { wrap[beside] as usize } else { beside };
            let destination = select_unpredictable(cells[there] == EMPTY, there, here);
            cells[here] = EMPTY;
            cells[destination] = AGENT;
            agents[agent] = destination as u32;
        }
        self.random = random;
    }

    /// The rates of birth and of death of an agent with so many occupied `neighbours`, at this instant.
    #[inline(always)]
    fn present_rates(&self, neighbours: usize) -> (f64, f64) {
        if let Some(leg) = &self.leg
            && let Some(schedule) = self.setup.schedule()
        {
            let piece = &schedule.pieces[leg.piece];
            let share = leg.share(self.time);
            let birth = value_of(&piece.birth[neighbours], share);
            return (birth, value_of(&piece.death[neighbours], share));
        }
        let rates = self.setup.rates();
        (rates.birth()[neighbours], rates.death()[neighbours])
    }

    /// Offers one birth or death. `None` if it is declined.
    ///
    /// The agent's own rates are laid end to end, and `draw` falls uniformly along `turnover_rate`:
    ///
    /// ```text
    /// 0 |-- birth p_n --|-- death d_n --|- cull -|--- declined ---| turnover_rate
    /// ```
    #[inline(always)]
    pub(super) fn offer_birth_or_death(&mut self) -> Option<Event> {
        let mut random = self.random.clone();
        let Some(Chosen {
            agent, here, there, ..
        }) = self.choose_agent(&mut random)
        else {
            self.random = random;
            return None;
        };
        let neighbours = self.crowding(here);
        let draw = random.uniform() * self.turnover_rate;
        self.random = random;

        let (birth, death) = self.present_rates(neighbours);
        let cull = match self.setup.landscape() {
            Some(landscape) if self.land[here] == Land::Culled => landscape.cull,
            _ => 0.0,
        };
        if draw < birth {
            let succeeded = self.cells[there] == EMPTY;
            if succeeded {
                self.cells[there] = AGENT;
                self.agents.push(there as u32);
            }
            Some(Event {
                action: Action::Birth,
                site: here,
                target: Some(there),
                neighbours,
                succeeded,
            })
        } else if draw < birth + death + cull {
            self.cells[here] = EMPTY;
            self.agents.swap_remove(agent);
            Some(Event::death(here, neighbours))
        } else {
            None
        }
    }
}
