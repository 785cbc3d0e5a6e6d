//! Which way populations move between equilibria, and so what becomes of each start.

use crate::maths::search::have_opposite_signs;
use serde::{Deserialize, Serialize};

/// Where the rate is tried between two equilibria, as shares of the way from one to the other.
/// The middle alone could mislead, where a tiny rate rounds to zero.
const TRIAL_SHARES: [f64; 3] = [0.5, 0.02, 0.98];

/// The sign of the growth rate.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Trend {
    Up,
    Down,
    /// Growth is zero over a whole stretch, as `max` and `step` can make it.
    Still,
}

impl Trend {
    pub fn of(rate: f64) -> Self {
        match rate {
            0.0 => Self::Still,
            0.0.. => Self::Up,
            _ => Self::Down,
        }
    }

    /// The trend between two neighbouring equilibria, `low` and `high`.
    pub fn between(rate: impl Fn(f64) -> f64, low: f64, high: f64) -> Self {
        for share in TRIAL_SHARES {
            let trend = Self::of(rate(low + share * (high - low)));
            if trend != Self::Still {
                return trend;
            }
        }
        Self::Still
    }
}

/// `rate` as a solution from `start` meets it. A solution never turns back, so it stops where the rate jumps across
/// zero. A solver would otherwise cross and cross again in ever smaller steps.
pub fn one_way(rate: impl Fn(f64) -> f64, start: f64) -> impl Fn(f64) -> f64 {
    let rate_at_start = rate(start);
    move |amount| {
        let rate_here = rate(amount);
        let has_turned = have_opposite_signs(rate_here, rate_at_start);
        if has_turned { 0.0 } else { rate_here }
    }
}

/// Where the equation takes a population in the end.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Destiny {
    Stays,
    GrowsWithoutLimit,
    /// It grows at least to this amount, above which nothing is known.
    GrowsPast(f64),
    /// It approaches this level.
    Settles(f64),
    /// It approaches zero.
    DiesOut,
    /// It reaches zero in a finite time.
    Collapses,
}

/// The starts between one equilibrium and the next, which all end alike.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Stretch {
    /// Its lower end.
    pub from: f64,
    pub destiny: Destiny,
}

/// What becomes of every start. `levels` are the equilibria above zero, and `trends` run from the stretch below the
/// first. A loss is fixed if it goes on however few are left, as a harvest of a set size does.
pub fn stretches(levels: &[f64], trends: &[Trend], has_fixed_loss: bool) -> Vec<Stretch> {
    let mut stretches = Vec::new();
    for (index, trend) in trends.iter().enumerate() {
        let below = index.checked_sub(1).map(|previous| levels[previous]);
        let above = levels.get(index).copied();
        let destiny = match trend {
            Trend::Still => Destiny::Stays,
            Trend::Up => above.map_or(Destiny::GrowsWithoutLimit, Destiny::Settles),
            Trend::Down => match below {
                Some(level) => Destiny::Settles(level),
                None if has_fixed_loss => Destiny::Collapses,
                None => Destiny::DiesOut,
            },
        };
        stretches.push(Stretch {
            from: below.unwrap_or(0.0),
            destiny,
        });
    }
    stretches
}
