//! The Grow lab's jobs.

mod analyse;
mod clusters;
mod forward;
mod starts;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use analyse::{Analyse, Growth};
pub use clusters::{FindThreshold, MeasureGrowth};
pub use starts::{MOST_STARTS, SolveStarts};

use super::{Job, Problem, Work, done};
use crate::{
    maths::formula::{Formula, mathml::Math},
    model::{self, Parameter},
};
use serde::{Deserialize, Serialize};

pub type Curve = Vec<(f64, f64)>;

/// How a formula reads, whether or not it makes a valid model.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Typeset {
    pub text: String,
    /// The letters that have been given values.
    pub given: Vec<String>,
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Reading {
    pub math: Math,
    /// Each letter's slider before the user touches it.
    pub sliders: Vec<Parameter>,
}

impl Job for Typeset {
    type Reply = Reading;

    fn start(self) -> Result<Work<Reading>, Problem> {
        let formula = Formula::parse_with(&self.text, self.given.iter().map(String::as_str))?;
        done(Reading {
            math: formula.typeset("f"),
            sliders: model::sliders(&formula, &[]),
        })
    }
}
