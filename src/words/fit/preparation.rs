//! What was done to readings before they were fitted, what they still seem to need, and what was left out.

use crate::{
    analysis::fit::{
        Data,
        preparation::{Blank, Need, Preparation},
    },
    maths::number::short,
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
        Need::EndWindow { name, peak_time } => format!(
            "“{name}” grows until time {} and then dies away, which no model here does. \
             End the window there.",
            short(*peak_time)
        ),
    }
}

/// What was left out of `data`, and why. They are worded as errors, since they are one if nothing is left.
pub fn omissions(data: &Data) -> Vec<String> {
    data.omissions.iter().map(ToString::to_string).collect()
}
