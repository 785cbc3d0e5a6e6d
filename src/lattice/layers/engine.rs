//! Up to 128 exact runs of several species at once. Each site has a word for each layer, with one bit for each run.
//!
//! # Why it is exact
//!
//! **Moves** are swaps within one layer, which serve every run at once, as in `lattice/batch`.
//!
//! **Births and deaths** are offered to a few runs at a time, at exactly each agent's rate: see `offers.rs`.
//!
//! **Time.** Within a span the total rate is constant, so the number of events is Poisson and none needs a clock.
//!
//! This file plans the events, and `events.rs` carries them out.

use super::{
    events::{Bands, Board},
    neighbourhood::Neighbourhood,
    offers::Offers,
    setup::LayerSetup,
};
use crate::lattice::{
    Random,
    lanes::{HALF, LANES, Lanes},
};

/// The mean number of events in the longest span, which is about a millisecond of work.
const EVENTS_IN_A_SPAN: f64 = 100_000.0;

pub struct Layers {
    pub(super) setup: LayerSetup,
    pub(super) board: Board,
    pub(super) time: f64,
    runs: usize,
}

impl Layers {
    pub fn new(setup: &LayerSetup, runs: usize, mut random: Random) -> Self {
        assert!((1..=LANES).contains(&runs));
        let lattice = setup.lattice();
        let layers = setup.layers().len();
        let mut words = vec![Lanes::NONE; (lattice.sites() + 1) * layers];
        let mut counts = [[0; 3]; LANES];
        for (lane, counts) in counts.iter_mut().enumerate().take(runs) {
            for (place, layer) in setup.layers().iter().enumerate() {
                for site in layer.start.sites(lattice, &mut random) {
                    words[site as usize * layers + place].flip(lane, true);
                    counts[place] += 1;
                }
            }
        }
        let neighbourhood = Neighbourhood::new(*lattice);
        let offers = [0, 1, 2].map(|place| match setup.layers().get(place) {
            Some(layer) => Offers::new(layer, place, layers, &neighbourhood),
            None => Offers::default(),
        });
        Self {
            setup: setup.clone(),
            board: Board {
                words,
                counts,
                neighbourhood,
                offers,
                random,
            },
            time: 0.0,
            runs,
        }
    }

    pub fn setup(&self) -> &LayerSetup {
        &self.setup
    }

    pub fn time(&self) -> f64 {
        self.time
    }

    /// For each run, the population of each layer.
    pub fn counts(&self) -> &[[u32; 3]] {
        &self.board.counts[..self.runs]
    }

    /// Goes one span towards `time`, and gives whether it got there. A run depends on the times that are asked for,
    /// and on nothing else.
    pub fn advance_to(&mut self, time: f64) -> bool {
        let sites = self.setup.lattice().sites() as f64;
        let halves = self.runs.div_ceil(HALF) as u32;
        let share_in_a_half = self.runs.min(HALF) as f64 / self.runs as f64;
        let mut agents = [0.0; 3];
        let mut swap_rates = [0.0; 3];
        let mut offer_rates = [0.0; 3];
        for (place, layer) in self.setup.layers().iter().enumerate() {
            agents[place] = self.counts().iter().map(|run| f64::from(run[place])).sum();
            if agents[place] == 0.0 {
                continue;
            }
            let offers = &mut self.board.offers[place];
            offers.plan(share_in_a_half * agents[place] / sites);
            // A site has half as many bonds as directions, and each is swapped at the motility over the directions.
            swap_rates[place] = 0.5 * sites * layer.motility;
            offer_rates[place] = sites * f64::from(halves * offers.stride) * offers.rate;
        }
        let total: f64 = swap_rates.iter().chain(&offer_rates).sum();
        let end = time.min(self.time + EVENTS_IN_A_SPAN / total);
        if total > 0.0 && end > self.time {
            let span = end - self.time;
            let events = self.board.random.poisson(total * span);
            let strides = self.board.offers.each_ref().map(|offers| offers.stride);
            let bands = Bands::new(swap_rates, offer_rates, strides, halves);
            self.board
                .make_events(self.setup.layers().len(), &bands, events);
            for (offers, agents) in self.board.offers.iter_mut().zip(agents) {
                offers.made += agents * offers.rate * span;
            }
        }
        self.time = self.time.max(end);
        end >= time
    }
}
