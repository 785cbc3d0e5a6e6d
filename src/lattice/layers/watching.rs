//! What is done only to a run that is watched, which is the first: a picture, one step at a time, and painting.

use super::engine::Layers;
use crate::{
    lattice::{Action, Event},
    maths::max_abs,
};
use serde::{Deserialize, Serialize};

/// Something that an agent of one species did or tried to do.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct LayerEvent {
    pub species: usize,
    /// Its `neighbours` are those of the same species.
    pub event: Event,
    /// Its neighbours in each layer.
    pub neighbours: [usize; 3],
    /// The rate at which it tries that.
    pub rate: f64,
}

impl Layers {
    fn holds(&self, site: usize, species: usize) -> bool {
        self.board.words[site * self.setup.layers().len() + species].bit(0) == 1
    }

    /// Puts an agent on a site, or takes it off.
    pub fn put(&mut self, site: usize, species: usize, is_occupied: bool) {
        if self.holds(site, species) == is_occupied {
            return;
        }
        self.board.words[site * self.setup.layers().len() + species].flip(0, true);
        let count = &mut self.board.counts[0][species];
        *count = if is_occupied { *count + 1 } else { *count - 1 };
    }

    /// For each site, a bit for each species that is there, with the first species lowest.
    pub fn picture(&self) -> Vec<u8> {
        let sites = self.board.words.chunks(self.setup.layers().len());
        let bits = sites.map(|layers| {
            layers
                .iter()
                .rfold(0, |cell, word| cell << 1 | word.bit(0) as u8)
        });
        bits.take(self.setup.lattice().sites()).collect()
    }

    /// Goes to the next attempt, or with `is_to_change` to the next birth or death that succeeds.
    /// `None` if none has come after so many `tries`.
    ///
    /// This is Gillespie's direct method, thinned: every site of every layer is tried at the largest rate that an
    /// agent has. Waiting times have no memory, so steps and spans can be mixed freely.
    pub fn step(&mut self, is_to_change: bool, tries: usize) -> Option<LayerEvent> {
        let layers = self.setup.layers();
        let largest = max_abs(layers.iter().flat_map(|layer| {
            let rates = layer.rates.birth.iter().zip(&layer.rates.death);
            rates.map(|(birth, death)| layer.motility + birth + death)
        }));
        let species_count = layers.len();
        let places = self.setup.lattice().sites() * species_count;
        if largest == 0.0 || self.counts()[0] == [0; 3] {
            return None;
        }
        for _ in 0..tries {
            let random = &mut self.board.random;
            self.time += random.exponential() / (largest * places as f64);
            let place = random.index(places as u32);
            let draw = random.uniform() * largest;
            let attempt = self.attempt(place / species_count, place % species_count, draw);
            let is_change =
                |done: &LayerEvent| done.event.succeeded && done.event.action != Action::Move;
            if attempt
                .as_ref()
                .is_some_and(|done| !is_to_change || is_change(done))
            {
                return attempt;
            }
        }
        None
    }

    /// What the agent here does, if there is one and the `draw` falls among its rates as they lie end to end.
    fn attempt(&mut self, site: usize, species: usize, mut draw: f64) -> Option<LayerEvent> {
        if !self.holds(site, species) {
            return None;
        }
        let around = &self.board.neighbourhood;
        let mut neighbours = [0; 3];
        let mut place = 0;
        for (layer, count) in neighbours[..self.setup.layers().len()]
            .iter_mut()
            .enumerate()
        {
            let sensed = around.of(site).iter();
            *count = sensed
                .filter(|&&other| self.holds(other as usize, layer))
                .count();
            place = place * (around.size + 1) + *count;
        }
        let layer = &self.setup.layers()[species];
        let rates = [
            layer.motility,
            layer.rates.birth[place],
            layer.rates.death[place],
        ];
        let (action, rate) = Action::ALL.into_iter().zip(rates).find(|&(_, rate)| {
            draw -= rate;
            draw < 0.0
        })?;

        let mut event = Event::death(site, neighbours[species]);
        if action != Action::Death {
            let faced = around.of(site)[self.board.random.index(around.directions as u32)] as usize;
            event.action = action;
            event.target = (faced != around.outside).then_some(faced);
            event.succeeded = event.target.is_some() && !self.holds(faced, species);
        }
        if event.succeeded {
            self.put(site, species, action == Action::Birth);
            if let Some(target) = event.target {
                self.put(target, species, true);
            }
        }
        Some(LayerEvent {
            species,
            event,
            neighbours,
            rate,
        })
    }
}
