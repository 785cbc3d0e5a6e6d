//! Whether a sweep showed hysteresis, as facts. `words/switch.rs` says it in English.

use super::sweep::Jumps;
use crate::maths::number::short;

/// Each number is a value of the parameter.
#[derive(Clone, Copy)]
pub enum SweepFinding {
    /// The population jumps at one value going up, and at another coming back.
    Hysteresis {
        going_up: f64,
        coming_back: f64,
    },
    /// It jumps going up, and never returns.
    Irreversible {
        going_up: f64,
    },
    /// It jumps at the same value both ways, or only coming back.
    Jump {
        at: f64,
    },
    NoJump,
}

impl SweepFinding {
    pub fn of(jumps: Jumps) -> Self {
        match (jumps.going_up, jumps.coming_back) {
            // Two values that round to the same figures count as one.
            (Some(going_up), Some(coming_back)) if short(going_up) != short(coming_back) => {
                Self::Hysteresis {
                    going_up,
                    coming_back,
                }
            }
            (Some(going_up), None) => Self::Irreversible { going_up },
            (_, Some(at)) => Self::Jump { at },
            (None, None) => Self::NoJump,
        }
    }
}
