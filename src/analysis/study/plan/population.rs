//! A well-mixed population of whole individuals, for a plan to study.

use crate::{
    analysis::extinction::{TotalRates, WellMixedHabitat},
    lattice::{LatticeError, Random},
    model::Rates,
};

/// In a step, each individual has about this chance of an event, unless that would take too many steps.
const EVENTS_IN_A_STEP: f64 = 0.05;
const MOST_STEPS: f64 = 400.0;

pub struct Population {
    /// For each count, from none to a full lattice.
    totals: Vec<TotalRates>,
    /// The count at which each individual does best, and the first above it at which growth has stopped.
    pub peak: usize,
    pub capacity: usize,
    /// For each count, the chance of reaching halfway from the one to the other before dying out.
    establishing: Vec<f64>,
    /// The most births and deaths that an individual has in a unit of time.
    pace: f64,
}

impl Population {
    pub fn new(
        birth: &[f64],
        death: &[f64],
        room: u32,
        turnover: f64,
    ) -> Result<Self, LatticeError> {
        let rates =
            Rates::new(birth, death, birth.len().saturating_sub(1))?.with_turnover(turnover)?;
        let habitat = WellMixedHabitat::new(rates, room)?;
        let totals: Vec<TotalRates> = (0..=room)
            .map(|count| habitat.total_rates(count.into()))
            .collect();
        let counts = 1..totals.len();
        let growth = |count: usize| (totals[count].birth - totals[count].death) / count as f64;
        let events = |count: usize| (totals[count].birth + totals[count].death) / count as f64;

        // The first peak that follows a rise.
        let first_rise = (2..totals.len()).find(|&count| growth(count) > growth(count - 1));
        let mut after_it = first_rise.unwrap_or(2)..totals.len();
        let peak = after_it
            .find(|&count| growth(count) < growth(count - 1))
            .unwrap_or(totals.len())
            - 1;
        let capacity = (peak..totals.len())
            .find(|&count| growth(count) <= 0.0)
            .unwrap_or(room as usize);
        Ok(Self {
            establishing: habitat.chances_of_reaching((peak + capacity).div_ceil(2) as u32),
            pace: counts.map(events).fold(0.0, f64::max),
            totals,
            peak,
            capacity,
        })
    }

    pub fn room(&self) -> f64 {
        (self.totals.len() - 1) as f64
    }

    fn place(&self, count: f64) -> usize {
        count.round().clamp(0.0, self.room()) as usize
    }

    /// Births less deaths, for each individual.
    pub fn growth(&self, count: f64) -> f64 {
        let count = self.place(count).max(1);
        (self.totals[count].birth - self.totals[count].death) / count as f64
    }

    pub fn chance_of_establishing(&self, count: f64) -> f64 {
        self.establishing
            .get(self.place(count))
            .copied()
            .unwrap_or(1.0)
    }

    /// The count after `time`, by short steps in which births and deaths are Poisson (Gillespie 2001).
    pub fn after(&self, time: f64, start: f64, random: &mut Random) -> f64 {
        let steps = (time * self.pace / EVENTS_IN_A_STEP)
            .ceil()
            .clamp(1.0, MOST_STEPS);
        let step = time / steps;
        let mut count = self.place(start);
        for _ in 0..steps as usize {
            let TotalRates { birth, death } = self.totals[count];
            let change = random.poisson(birth * step) as f64 - random.poisson(death * step) as f64;
            count = self.place(count as f64 + change);
        }
        count as f64
    }
}
