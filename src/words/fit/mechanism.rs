//! What had to be assumed to put a fitted model on a lattice.

use crate::{analysis::fit::Mechanism, maths::number::short, model::Caveat};

pub fn mechanism(mechanism: &Mechanism) -> String {
    let split = if mechanism.caveats.contains(&Caveat::MeasuredTurnover) {
        "Deaths were estimated from the scatter."
    } else {
        "The data give only births less deaths, so this split is one of many."
    };
    let Some(full) = mechanism.full.map(short) else {
        return split.into();
    };
    if mechanism.caveats.contains(&Caveat::AssumedCeiling) {
        format!("The data show no ceiling, so one of {full} is assumed. {split}")
    } else {
        format!("Rescaled so that {full} fills the lattice. {split}")
    }
}
