//! Up to 128 exact runs of several species at once. Each site has a word for each layer, with one bit for each run.
//!
//! # Why it is exact
//!
//! **Moves** are swaps within one layer, which serve every run at once, as in `lattice/batch`.
//!
//! **Births and deaths** are thinned (Lewis and Shedler 1979). Every agent of a layer gets *offers* at the largest rate
//! that any needs, and takes one with the probability that gives its own. An offer names a site and a rank r below the
//! layer's *stride* s. It goes to the r-th of the runs in which that site is occupied, the (r + s)-th, and so on. Sites
//! get offers at s times the rate for one agent, so each agent gets them at exactly that rate, whatever s is.
//!
//! The stride is kept a little above the mean number of runs in which a site is occupied. Few offers are then wasted,
//! and few go to two runs, so that the runs are all but independent.
//!
//! **Time.** Within a span the total rate is constant, so the number of events is Poisson and none needs a clock.
//!
//! This file plans the events, and `events.rs` carries them out.

use super::{
    events::{Answer, Bands, Board},
    neighbourhood::Neighbourhood,
    setup::{Layer, LayerSetup},
};
use crate::{
    lattice::{
        Random,
        lanes::{LANES, Lanes},
        random::threshold,
    },
    maths::max_abs,
    model::system::neighbour_counts,
};

/// The mean number of events in the longest span, which is about a millisecond of work.
const EVENTS_IN_A_SPAN: f64 = 100_000.0;
/// The stride over the mean number of runs in which a site is occupied.
const STRIDE_MARGIN: f64 = 1.1;

pub struct Layers {
    pub(super) setup: LayerSetup,
    pub(super) board: Board,
    pub(super) time: f64,
    runs: usize,
    /// For each layer, the rate at which one agent gets offers.
    offer_rates: Vec<f64>,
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
        let mut engine = Self {
            setup: setup.clone(),
            board: Board {
                words,
                counts,
                neighbourhood: Neighbourhood::new(*lattice),
                answers: Default::default(),
                random,
            },
            time: 0.0,
            runs,
            offer_rates: Vec::new(),
        };
        for (place, layer) in setup.layers().iter().enumerate() {
            let (rate, answers) = engine.offers(place, layer);
            engine.offer_rates.push(rate);
            engine.board.answers[place] = answers;
        }
        engine
    }

    /// The rate of offers to one agent of a layer, and how it answers in each neighbourhood.
    ///
    /// Where it senses only its nearest sites, the births that its own kind would block need no offer.
    fn offers(&self, place: usize, layer: &Layer) -> (f64, Vec<Answer>) {
        let around = &self.board.neighbourhood;
        let mut births = layer.rates.birth.clone();
        if around.is_nearest_only() {
            for (index, birth) in births.iter_mut().enumerate() {
                let own = neighbour_counts(index, self.setup.layers().len(), around.size)[place];
                *birth *= (around.size - own) as f64 / around.size as f64;
            }
        }
        let pairs = || births.iter().zip(&layer.rates.death);
        let rate = max_abs(pairs().map(|(birth, death)| birth + death));
        let answers = pairs().map(|(birth, death)| Answer {
            birth: threshold(birth / rate),
            birth_or_death: threshold((birth + death) / rate),
        });
        (rate, answers.collect())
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
        let mut swaps = [0.0; 3];
        let mut offers = [0.0; 3];
        let mut strides = [1; 3];
        for (place, layer) in self.setup.layers().iter().enumerate() {
            let agents: f64 = self.counts().iter().map(|run| f64::from(run[place])).sum();
            if agents == 0.0 {
                continue;
            }
            let stride = (STRIDE_MARGIN * agents / sites)
                .ceil()
                .min(self.runs as f64);
            strides[place] = stride as u32;
            // A site has half as many bonds as directions, and each is swapped at the motility over the directions.
            swaps[place] = 0.5 * sites * layer.motility;
            offers[place] = sites * stride * self.offer_rates[place];
        }
        let total: f64 = swaps.iter().chain(&offers).sum();
        let end = time.min(self.time + EVENTS_IN_A_SPAN / total);
        if total > 0.0 && end > self.time {
            let events = self.board.random.poisson(total * (end - self.time));
            let bands = Bands::new(swaps, offers, strides);
            self.board
                .make_events(self.setup.layers().len(), &bands, events);
        }
        self.time = self.time.max(end);
        end >= time
    }
}
