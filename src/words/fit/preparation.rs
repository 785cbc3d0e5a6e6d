//! What was done to readings before they were fitted, what they still seem to need, and what was left out.

use super::TIME_FIGURES;
use crate::{
    analysis::fit::{
        Data,
        preparation::{Blank, Need, Preparation},
    },
    maths::number::{figures, short},
};

/// A sentence for each thing that was done.
pub fn preparation(preparation: &Preparation) -> String {
    let mut done = Vec::new();
    if let Some(base) = preparation.logarithm {
        done.push(format!("Logarithms to base {} are undone.", short(base)));
    }
    match &preparation.blank {
        Blank::None => {}
        Blank::Fit => done.push("A background is fitted.".into()),
        Blank::Number(level) => {
            done.push(format!("A background of {} is subtracted.", short(*level)));
        }
        Blank::Series(name) => done.push(format!("“{name}” is subtracted.")),
    }
    if let Some(from) = preparation.from {
        done.push(format!("Times before {} are left out.", short(from)));
    }
    if let Some(to) = preparation.to {
        done.push(format!("Times after {} are left out.", short(to)));
    }
    if preparation.leave_out_wild {
        done.push("Wild readings are left out.".into());
    }
    if preparation.lag {
        done.push("A lag is fitted.".into());
    }
    done.join(" ")
}

/// A piece of advice for each of the needs that [`Preparation::needs`] found.
pub fn advice(needs: &[Need]) -> Vec<String> {
    needs.iter().map(advice_on).collect()
}

fn advice_on(need: &Need) -> String {
    match need {
        Need::UndoLogarithm { base } => format!(
            "The values seem to be logarithms already, to base {}, \
             but are fitted as populations. Undo the logarithm.",
            short(*base)
        ),
        Need::DistrustBlank { name } => format!(
            "“{name}” reads higher than most cultures ever do, so it cannot be their background."
        ),
        Need::SubtractBlank { name } => {
            format!("“{name}” seems to be a blank. Subtract it as the background.")
        }
        Need::LeaveOutWild { first, count: 1 } => format!(
            "The wild reading of {} in “{}”, at time {}, is still in the fit. Check it, or leave it out.",
            short(first.value),
            first.series,
            figures(first.time, TIME_FIGURES)
        ),
        Need::LeaveOutWild { first, count } => format!(
            "{count} wild readings are still in the fit, the first in “{}” at time {}. Check them, or leave them out.",
            first.series,
            figures(first.time, TIME_FIGURES)
        ),
        Need::InPieces { name, count } => format!(
            "“{name}” is fitted in {count} pieces that share their rates, between its dilutions or harvests. \
             A forecast assumes that there are no more."
        ),
        Need::EndWindow { name, peak_time } => format!(
            "“{name}” grows until time {} and then dies away, which no model here does. \
             End the window there.",
            figures(*peak_time, TIME_FIGURES)
        ),
    }
}

/// What was left out of `data`, and why. They are worded as errors, since they are one if nothing is left.
pub fn omissions(data: &Data) -> Vec<String> {
    data.omissions.iter().map(ToString::to_string).collect()
}
