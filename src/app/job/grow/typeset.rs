//! How a formula reads, whether or not it makes a valid model.

use crate::{
    app::job::{Job, Problem, Work, done},
    maths::formula::{Formula, mathml::Math},
    model::{self, Parameter},
};
use serde::{Deserialize, Serialize};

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
        let given = self.given.iter().map(String::as_str);
        let formula = Formula::parse_with(&self.text, given)?;
        done(Reading {
            math: formula.typeset("f"),
            sliders: model::sliders(&formula, &[]),
        })
    }
}
