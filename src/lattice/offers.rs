//! Births and deaths restated as offers to an agent that faces a random direction, for the batch and masked engines.
//!
//! An offer is *open* if the site faced is empty, and *blocked* if it is occupied. Offers of each kind come at one
//! rate, the largest that any agent needs, and an agent takes one with the probability that gives its own rate.
//! That is thinning (Lewis and Shedler 1979), which is exact.
//!
//! Births need an open offer. Deaths may be shared between the two kinds. An agent with n of its z neighbouring sites
//! occupied faces another agent with probability n/z, so it dies at its true rate d_n as long as
//!
//! ```text
//! d_n = (1 − n/z) · (death rate when open) + (n/z) · (death rate when blocked).
//! ```
//!
//! Any such sharing is exact. The fewer deaths that need a blocked offer, the less work a crowded lattice makes.

use super::{Setup, random::threshold};
use crate::{maths::max_abs, model::Rates};

/// The kinds of offer, as indices. A hot loop can look a kind up where a branch on it would be slow.
pub const OPEN: usize = 0;
pub const BLOCKED: usize = 1;

/// Deaths are not shared out if open offers would then come at more than this many times the largest p_n + d_n.
const MOST_OPEN_RATE: f64 = 2.0;

/// How an agent answers an offer, given 32 random bits. It declines if they are below neither of these.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Answer {
    /// Below this it breeds.
    pub birth: u64,
    /// Otherwise, below this it dies.
    pub birth_or_death: u64,
}

/// A rate for each kind of offer.
#[derive(Clone, Copy)]
pub struct OfferRates {
    pub open: f64,
    pub blocked: f64,
}

pub struct Offers {
    /// The rates at which offers are made to one agent.
    pub rates: OfferRates,
    /// By the number of occupied neighbours, and then by [`OPEN`] or [`BLOCKED`].
    pub answers: Vec<[Answer; 2]>,
    /// The answers are the same for every n, so neighbours need not be counted: those for n = 1 serve.
    pub ignores_crowding: bool,
}

impl Offers {
    pub fn new(setup: &Setup) -> Self {
        let birth = setup.rates().birth();
        let z = setup.rates().neighbours();
        let taken = rates_of_taking(setup);
        let rates = largest_of_each(&taken);

        let mut answers = Vec::with_capacity(z + 1);
        for n in 0..=z {
            let open = Answer {
                birth: threshold(birth[n] / rates.open),
                birth_or_death: threshold(taken[n].open / rates.open),
            };
            let blocked = Answer {
                birth: 0,
                birth_or_death: threshold(taken[n].blocked / rates.blocked),
            };
            answers.push([open, blocked]);
        }

        // With every neighbour occupied no offer is open, and with none occupied no offer is blocked.
        let open_alike = (0..z).all(|n| answers[n][OPEN] == answers[1][OPEN]);
        let blocked_alike = (1..=z).all(|n| answers[n][BLOCKED] == answers[1][BLOCKED]);
        Self {
            rates,
            answers,
            ignores_crowding: open_alike && blocked_alike,
        }
    }

    /// Whether any agent can die of an open offer.
    pub fn open_can_kill(&self) -> bool {
        self.answers
            .iter()
            .any(|answer| answer[OPEN].birth_or_death > answer[OPEN].birth)
    }
}

/// For each n, the rates at which an agent must take offers, for its births and deaths together.
fn rates_of_taking(setup: &Setup) -> Vec<OfferRates> {
    let rates = setup.rates();
    let counts = 0..=rates.neighbours();
    let shared: Vec<OfferRates> = counts.clone().map(|n| deaths_shared(rates, n)).collect();
    // With wider sensing, n does not tell how many of the nearest sites are occupied.
    let senses_far = setup.lattice().rings() > 1;
    if senses_far || largest_of_each(&shared).open > MOST_OPEN_RATE * setup.top_turnover() {
        return counts.map(|n| deaths_alike(rates, n)).collect();
    }
    shared
}

/// A surrounded agent gets only blocked offers, so they must come at d_z. They take as many of the deaths as that
/// rate allows, and open offers take the rest.
fn deaths_shared(rates: &Rates, n: usize) -> OfferRates {
    let death = rates.death();
    let z = rates.neighbours();
    let share_blocked = n as f64 / z as f64;
    let blocked = if n == 0 {
        0.0
    } else {
        death[z].min(death[n] / share_blocked)
    };
    if n == z {
        return OfferRates { open: 0.0, blocked };
    }
    let open_death = (death[n] - blocked * share_blocked).max(0.0) / (1.0 - share_blocked);
    OfferRates {
        open: rates.birth()[n] + open_death,
        blocked,
    }
}

/// An agent dies at d_n whatever it faces.
fn deaths_alike(rates: &Rates, n: usize) -> OfferRates {
    OfferRates {
        open: rates.birth()[n] + rates.death()[n],
        blocked: rates.death()[n],
    }
}

fn largest_of_each(rates: &[OfferRates]) -> OfferRates {
    OfferRates {
        open: max_abs(rates.iter().map(|rate| rate.open)),
        blocked: max_abs(rates.iter().map(|rate| rate.blocked)),
    }
}
