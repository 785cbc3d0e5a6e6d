//! Births and deaths restated as offers to an agent that faces a random direction, for the batch engine.
//!
//! An offer is *open* if the site faced is empty and *blocked* if it is occupied. Births need an open
//! offer. Deaths may be shared between the two kinds in any way that keeps their total, and the fewer
//! that need a blocked one, the less work a crowded lattice makes.

use super::{Setup, random::threshold};
use crate::maths::largest;

/// For one neighbour count and kind of offer: 32 random bits below `birth` mean a birth,
/// and otherwise below `either` a death.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Odds {
    pub birth: u64,
    pub either: u64,
}

/// Index 0 is for open offers and 1 for blocked ones.
pub struct Offers {
    pub rates: [f64; 2],
    /// By neighbour count.
    pub odds: Vec<[Odds; 2]>,
    /// The odds are the same for every count, so neighbours need not be counted.
    pub is_crowd_blind: bool,
}

impl Offers {
    pub fn new(setup: &Setup) -> Self {
        let (birth, death, z) = (
            setup.rates().birth(),
            setup.rates().death(),
            setup.rates().neighbours(),
        );
        let shared_out = |n: usize| {
            let facing_agent = n as f64 / z as f64;
            let blocked = if n == 0 {
                0.0
            } else {
                death[z].min(death[n] / facing_agent)
            };
            let open = (death[n] - blocked * facing_agent).max(0.0) / (1.0 - facing_agent);
            [if n == z { 0.0 } else { birth[n] + open }, blocked]
        };
        let tops = |levels: &[[f64; 2]]| {
            [0, 1].map(|kind| largest(levels.iter().map(|level| level[kind])))
        };
        let mut levels: Vec<[f64; 2]> = (0..=z).map(shared_out).collect();
        // With wider sensing, n does not tell how many of the nearest sites are occupied.
        let senses_far = setup.lattice().rings() > 1;
        if senses_far || tops(&levels)[0] > 2.0 * setup.top_turnover() {
            levels = (0..=z).map(|n| [birth[n] + death[n], death[n]]).collect();
        }
        let rates = tops(&levels);
        let odds_at = |n: usize| {
            let either = |kind: usize| threshold(levels[n][kind] / rates[kind]);
            [
                Odds {
                    birth: threshold(birth[n] / rates[0]),
                    either: either(0),
                },
                Odds {
                    birth: 0,
                    either: either(1),
                },
            ]
        };
        let odds: Vec<[Odds; 2]> = (0..=z).map(odds_at).collect();
        // With every neighbour occupied no offer is open, and with none occupied no offer is blocked.
        let is_crowd_blind =
            (0..z).all(|n| odds[n][0] == odds[1][0] && odds[n + 1][1] == odds[1][1]);
        Self {
            rates,
            odds,
            is_crowd_blind,
        }
    }
}
