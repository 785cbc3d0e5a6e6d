//! The regime map's special points, and what a sweep showed, from the finding in `analysis/branch/finding.rs`.
//!
//! The Switch lab's headline is that of any growth law: see `growth.rs`.

use crate::{
    analysis::{branch::SweepFinding, switch::Landmark},
    maths::number::short,
};

/// Why the map and the headline differ, for growth that is weak in name only.
pub const WEAK_IN_NAME_ONLY: &str = "The paper, and so the map, calls all of this region weak Allee. \
     Here growth per individual never rises, so the headline does not.";

pub fn sweep(finding: SweepFinding) -> String {
    match finding {
        SweepFinding::Hysteresis {
            going_up,
            coming_back,
        } => format!(
            "Hysteresis: a jump at {} going up, but at {} coming back.",
            short(going_up),
            short(coming_back)
        ),
        SweepFinding::Irreversible { going_up } => {
            format!("A jump at {} going up, and no way back.", short(going_up))
        }
        SweepFinding::Jump { at } => format!("The population jumps at {}.", short(at)),
        SweepFinding::NoJump => "No sudden jump: the population follows its branch.".into(),
    }
}

pub fn triple_point(point: Option<Landmark>) -> String {
    match point {
        Some(point) => format!("Triple point at {}.", coordinates(point)),
        None => "No triple point.".into(),
    }
}

pub fn junction_point(point: Option<Landmark>) -> String {
    match point {
        Some(point) => format!("Junction point at {}.", coordinates(point)),
        None => "No junction point.".into(),
    }
}

fn coordinates(point: Landmark) -> String {
    format!("α = {}, R/r = {}", short(point.alpha), short(point.ratio))
}
