//! A batch whose rates change with time.
//!
//! # Why it is exact
//!
//! Over one leg of the schedule, each rate is its lowest value there plus an excess. Events of the two kinds come
//! independently, so each can have its own method. The lowest rates are constant, and the [`Batch`] makes their events
//! with no clock. The excess is offered at its bound to every site of every run, at times of its own, and is taken
//! with the probability that gives its value at that time. That is thinning (Lewis and Shedler 1979).

use super::Batch;
use crate::{
    lattice::{Random, Setup, offers::Offers},
    model::{
        Rates,
        schedule::{Leg, Schedule, value_of},
    },
};
use std::sync::Arc;

/// The effort that an offer of the excess is charged, in events.
const OFFER_EFFORT: i64 = 30;

pub struct ChangingBatch {
    batch: Batch,
    setup: Setup,
    schedule: Arc<Schedule>,
    /// The slot of each site, and for each slot, whether it is one's.
    slots: Vec<usize>,
    is_site: Vec<u8>,
    /// `None` until the first begins.
    leg: Option<Leg>,
    lowest: Rates,
    /// The rate at which each site of each run is offered the excess.
    excess: f64,
    next_offer: f64,
}

impl ChangingBatch {
    pub fn new(setup: &Setup, schedule: Arc<Schedule>, runs: usize, random: Random) -> Self {
        let batch = Batch::new(setup, runs, random);
        Self {
            slots: batch.grid.site_slots().collect(),
            is_site: batch.grid.site_mask(),
            batch,
            setup: setup.clone(),
            schedule,
            leg: None,
            lowest: setup.rates().clone(),
            excess: 0.0,
            next_offer: f64::INFINITY,
        }
    }

    pub fn counts(&self) -> &[u32] {
        self.batch.counts()
    }

    /// As [`Batch::advance_to`].
    pub fn advance_to(&mut self, time: f64, effort: &mut i64) -> bool {
        if !self.batch.place_agents(effort) {
            return false;
        }
        loop {
            // The batch is always on its way to the next offer, the end of the leg or `time`, whichever is first.
            let now = self.batch.span.end;
            if !self.batch.advance_to(now, effort) {
                return false;
            }
            if now >= time {
                return true;
            }
            if *effort <= 0 {
                return false;
            }
            let leg = match self.leg.filter(|leg| now < leg.during.high) {
                Some(leg) => leg,
                None => match self.schedule.leg_at(now) {
                    Some(leg) => self.begin(leg, now, effort),
                    None => return true,
                },
            };
            if self.next_offer <= now {
                self.offer_excess(leg, now);
                self.draw_next_offer(now);
                *effort -= OFFER_EFFORT;
            }
            let stop = time.min(leg.during.high).min(self.next_offer);
            self.batch.plan(now..stop);
        }
    }

    fn begin(&mut self, leg: Leg, now: f64, effort: &mut i64) -> Leg {
        let piece = &self.schedule.pieces[leg.piece];
        self.lowest = piece.lowest();
        self.batch.offers = Offers::new(&self.setup.held_at(self.lowest.clone()));
        self.batch.retire_finished_runs();
        self.batch.tighten_bounds();
        let is_any_active = self.batch.active.count() > 0;
        self.excess = if is_any_active { piece.spread() } else { 0.0 };
        self.leg = Some(leg);
        // A wait has no memory, so the last leg's is dropped.
        self.draw_next_offer(now);
        *effort -= self.slots.len() as i64 + OFFER_EFFORT;
        leg
    }

    fn draw_next_offer(&mut self, now: f64) {
        let total = self.excess * (self.slots.len() * self.batch.counts.len()) as f64;
        self.next_offer = if total > 0.0 {
            now + self.batch.random.exponential() / total
        } else {
            f64::INFINITY
        };
    }

    fn offer_excess(&mut self, leg: Leg, now: f64) {
        let batch = &mut self.batch;
        let here = self.slots[batch.random.index(self.slots.len() as u32)];
        let lane = batch.random.index(batch.counts.len() as u32);
        if (batch.words[here] & batch.active).bit(lane) == 0 {
            return;
        }
        let neighbours = batch
            .grid
            .crowding(here, |slot| batch.words[slot].bit(lane));
        let piece = &self.schedule.pieces[leg.piece];
        let share = leg.share(now);
        let birth = value_of(&piece.birth[neighbours], share) - self.lowest.birth()[neighbours];
        let death = value_of(&piece.death[neighbours], share) - self.lowest.death()[neighbours];

        let draw = batch.random.uniform() * self.excess;
        let changed = if draw < birth {
            let nearest = batch.grid.nearest_offsets();
            let direction = batch.random.index(nearest.len() as u32);
            let there = batch.grid.neighbour(here, nearest[direction]);
            if self.is_site[there] == 0 || batch.words[there].bit(lane) == 1 {
                return;
            }
            batch.counts[lane] += 1;
            there
        } else if draw < birth + death {
            batch.counts[lane] -= 1;
            here
        } else {
            return;
        };
        batch.words[changed].flip(lane, true);
        let occupancy = (batch.words[changed] & batch.active).count();
        batch.bounds.widen_to(occupancy);
    }
}
