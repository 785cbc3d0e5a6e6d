//! A species' *room*: the amount that fills its layer of the lattice.

use super::equations::System;
use crate::maths::{evenly, number::round, search::bisect};

/// A species that nothing limits gets this many times the most that it reaches.
pub(super) const HEADROOM: f64 = 2.5;
/// Growth is looked for from this many powers of ten below the scale to as many above, at so many amounts.
const POWERS_SEARCHED: f64 = 7.0;
const AMOUNTS_TRIED: usize = 113;
/// The amounts of each other species that are tried, as multiples of its scale. The last stands for no limit.
const OTHERS: [f64; 12] = [
    0.0, 1e-3, 0.03, 0.1, 0.3, 0.6, 1.0, 2.0, 5.0, 20.0, 1e3, 1e14,
];
const FIGURES: usize = 10;

/// The least amount above which the species cannot grow, whatever the others do. `None` if there is none.
/// It is zero for one that never grows.
pub(super) fn ceiling(system: &System, species: usize) -> Option<f64> {
    let [one, other] = [(species + 1) % 3, (species + 2) % 3];
    let tried = |i: usize| OTHERS[..if i < system.size() { OTHERS.len() } else { 1 }].iter();
    // Growth of exactly zero counts as none.
    let can_grow = |amount: f64| {
        tried(one).any(|times_one| {
            tried(other).any(|times_other| {
                let mut at = [amount; 3];
                at[one] = times_one * system.scale[one];
                at[other] = times_other * system.scale[other];
                system.per_capita(&at)[species] > 0.0
            })
        })
    };
    let powers = evenly(POWERS_SEARCHED, -POWERS_SEARCHED, AMOUNTS_TRIED);
    let mut above = None;
    for amount in powers.map(|power| system.scale[species] * libm::exp10(power)) {
        if can_grow(amount) {
            let grows = |amount| if can_grow(amount) { 1.0 } else { -1.0 };
            return Some(round(bisect(grows, amount, above?), FIGURES));
        }
        above = Some(amount);
    }
    Some(0.0)
}
