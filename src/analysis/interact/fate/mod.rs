//! Where a start ends up, found by following it until it rests, repeats itself or breaks down.

mod peaks;
mod watch;

use crate::{
    maths::flow::Vector,
    model::system::{Breakdown, Direction, Equilibria, Range, System},
};
use serde::{Deserialize, Serialize};
use watch::Watch;

/// A leap may pass a cycle that is close to a saddle. The next of these shares of the swing is then tried.
const LONGEST_LEAPS: [f64; 3] = [0.08, 0.01, 0.0];

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Cycle {
    pub period: f64,
    /// A point on it.
    pub through: Vector,
    /// As far as the solver's steps show it.
    pub range: Range,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Fate {
    Rests(Vector),
    Cycles(Cycle),
    /// Each trough is deeper and longer than the last: the solution nears a loop of saddles.
    Widens,
    /// It keeps swinging, and no period was found. It may be chaotic.
    Irregular,
    /// This species grows without limit.
    Unbounded(usize),
    Breaks(Breakdown),
    Unknown,
}

/// How hard to look.
#[derive(Clone, Copy)]
pub struct Effort {
    tolerance: f64,
    /// How near, as a share, counts as back on a cycle. An equilibrium is reached at its square root.
    closeness: f64,
    steps_in_a_spell: u64,
    /// It goes on to a further spell only while its swings are still heading somewhere.
    spells: u64,
}

impl Effort {
    pub const FINE: Self = Self {
        tolerance: 1e-10,
        closeness: 1e-6,
        steps_in_a_spell: 30_000,
        spells: 8,
    };
    /// Enough to tell one known fate from another.
    pub const ROUGH: Self = Self {
        tolerance: 1e-6,
        closeness: 3e-4,
        steps_in_a_spell: 2_000,
        spells: 1,
    };
}

impl Fate {
    pub fn of(system: &System, equilibria: &Equilibria, start: &Vector, effort: Effort) -> Self {
        Self::heading(Direction::Forward, system, equilibria, start, effort)
    }

    pub fn heading(
        direction: Direction,
        system: &System,
        equilibria: &Equilibria,
        start: &Vector,
        effort: Effort,
    ) -> Self {
        let mut fate = Self::Unknown;
        for longest_leap in LONGEST_LEAPS {
            let mut watch = Watch::new(system, equilibria, start, direction, effort, longest_leap);
            fate = watch.follow();
            if !watch.has_leapt_clear(fate) {
                break;
            }
        }
        fate
    }

    pub fn cycle(self) -> Option<Cycle> {
        match self {
            Self::Cycles(cycle) => Some(cycle),
            _ => None,
        }
    }
}
