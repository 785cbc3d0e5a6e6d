//! What becomes of the equation in the end, from this very start on this very land.
//!
//! The equation keeps order: a solution that is above another stays above it. So densities that are all rising go on
//! rising, those that are all falling go on falling, and those that are all below the Allee threshold die out.
//! It is solved until one of those settles the matter, however long or short the time span on screen.

use super::{field::DensityField, goal::Goal, situation::Ending};
use crate::maths::pause::pause;
use serde::{Deserialize, Serialize};

/// Densities count as rising everywhere if no fall is this share of the fastest rise, and likewise for falling.
const NEGLIGIBLE_SHARE: f64 = 1e-4;
/// They are steady once none changes by this share of the peak in the field's own time scale.
const STEADY: f64 = 1e-5;
/// Fewer agents than this round to none.
const GONE: f64 = 0.5;
/// The search gives up after this many updates of a site, which take a few seconds.
const MOST_EFFORT: i64 = 300_000_000;
/// The steps between two looks at the field, and the most updates between two pauses.
const STEPS_BETWEEN_LOOKS: i64 = 40;
const EFFORT_IN_SLICE: i64 = 300_000;

/// How far the equation was followed, and what came of it.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Foresight {
    /// `None` if it was still undecided when the search gave up.
    pub ending: Option<Ending>,
    pub time: f64,
    /// The agents at that time.
    pub total: f64,
}

impl Foresight {
    /// From the field as it stands. `far_side` has the sites that a crossing must reach.
    pub fn of(field: &DensityField, goal: Goal, far_side: &[u32]) -> Self {
        let total = field.total();
        let change = field.change();
        let is_rising = change.fastest_fall <= NEGLIGIBLE_SHARE * change.fastest_rise;
        let is_falling = change.fastest_rise <= NEGLIGIBLE_SHARE * change.fastest_fall;
        let fastest = change.fastest_rise.max(change.fastest_fall);
        // With no threshold, the faintest trace that has reached good land will fill it.
        let is_seeding =
            field.declines_up_to() == 0.0 && change.fastest_relative_rise > STEADY * field.pace();
        let is_steady = fastest <= STEADY * field.pace() * change.peak && !is_seeding;

        let is_gone = total < GONE && ((is_falling && !is_seeding) || is_steady);
        let ending = if is_gone || change.peak <= field.declines_up_to() {
            Some(Ending::DiesOut)
        } else if (is_rising || is_steady) && goal.is_met(total, field.total_on(far_side)) {
            Some(Ending::Succeeds)
        } else if is_steady {
            Some(Ending::Lingers)
        } else {
            None
        };
        Self {
            ending,
            time: field.time(),
            total,
        }
    }

    /// Solves on until the ending is known.
    pub async fn search(mut field: DensityField, goal: Goal, far_side: &[u32]) -> Self {
        let effort_between_looks = STEPS_BETWEEN_LOOKS * field.effort_of_step();
        let mut spent = 0;
        loop {
            let foresight = Self::of(&field, goal, far_side);
            if foresight.ending.is_some() || spent >= MOST_EFFORT {
                return foresight;
            }
            let next_look = spent + effort_between_looks;
            while spent < next_look {
                let allowed = EFFORT_IN_SLICE.min(next_look - spent);
                let mut effort = allowed;
                field.advance_to(f64::INFINITY, &mut effort);
                spent += allowed - effort;
                pause().await;
            }
        }
    }
}
