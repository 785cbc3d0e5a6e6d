//! How the agents of one layer get their offers of a birth or a death, and how they answer.
//!
//! Births and deaths are thinned (Lewis and Shedler 1979): every agent gets *offers* at the largest rate that any
//! needs, and takes one with the probability that gives its own.
//!
//! An offer names a site, a half of its word, and a *rank* r below the layer's *stride* s. The runs of that half in
//! which the site is occupied are counted off in *parties*, and the offer goes to the r-th party, the (r + s)-th, and
//! so on. Sites get offers at s times the rate for one agent, so each agent gets them at exactly that rate, whatever
//! the stride and the size of a party. Those two are chosen only for speed, and to keep the runs all but independent:
//!
//! - A party shares the work of an offer, most of which is otherwise wasted on an agent that declines. It is as large
//!   as gives about one taker. Its members' draws are evenly spaced, so it seldom has two.
//! - The stride is about the number of parties at a site. So few offers go to no party, and few go to two.

use super::{neighbourhood::Neighbourhood, setup::Layer};
use crate::{lattice::random::threshold, maths::max_abs, model::system::neighbour_counts};

const LARGEST_PARTY: f64 = 16.0;
/// What is known of the share of offers that are taken fades by this factor with each span of time.
const FADING: f64 = 0.75;

/// How an agent answers an offer, given 32 random bits. It declines if they are below neither of these.
#[derive(Clone, Copy)]
pub struct Answer {
    /// Below this it breeds.
    pub birth: u64,
    /// Otherwise, below this it dies.
    pub birth_or_death: u64,
}

#[derive(Default)]
pub struct Offers {
    /// At which one agent gets them.
    pub rate: f64,
    /// For each neighbourhood, in the order of the layer's rates.
    pub answers: Vec<Answer>,
    pub party: u32,
    pub stride: u32,
    /// Between the draws of one member of a party and the next, out of 2³².
    pub spacing: u32,
    /// Of late.
    pub made: f64,
    pub taken: u64,
}

impl Offers {
    /// For the layer at this `place` among so many `layers`.
    ///
    /// Where an agent senses only its nearest sites, the births that its own kind would block need no offer.
    pub fn new(layer: &Layer, place: usize, layers: usize, around: &Neighbourhood) -> Self {
        let mut births = layer.rates.birth.clone();
        if around.is_nearest_only() {
            for (index, birth) in births.iter_mut().enumerate() {
                let own = neighbour_counts(index, layers, around.size)[place];
                *birth *= (around.size - own) as f64 / around.size as f64;
            }
        }
        let pairs = || births.iter().zip(&layer.rates.death);
        let rate = max_abs(pairs().map(|(birth, death)| birth + death));
        let answers = pairs().map(|(birth, death)| Answer {
            birth: threshold(birth / rate),
            birth_or_death: threshold((birth + death) / rate),
        });
        Self {
            rate,
            answers: answers.collect(),
            ..Self::default()
        }
    }

    /// Prepares for a span of time in which a half of a word has about so many `agents`.
    pub fn plan(&mut self, agents: f64) {
        let offers_to_a_taker = self.made / (self.taken as f64 + 1.0);
        self.party = offers_to_a_taker.min(agents).clamp(1.0, LARGEST_PARTY) as u32;
        self.stride = (agents / f64::from(self.party)).ceil() as u32;
        self.spacing = u32::MAX / self.party;
        self.made *= FADING;
        self.taken = (self.taken as f64 * FADING).round() as u64;
    }
}
