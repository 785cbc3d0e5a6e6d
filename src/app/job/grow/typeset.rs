//! How a formula reads, whether or not it makes a valid model.

use crate::{
    app::job::{Job, Problem, Work, done},
    maths::formula::{Formula, mathml::Math},
    model::{self, Letter},
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Typeset {
    pub text: String,
    /// The letters that have been given values.
    pub given: Vec<String>,
    /// See [`model::ModelSpec::letters_by_role`].
    pub by_role: bool,
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Reading {
    pub math: Math,
    /// Each as it is before the user touches it.
    pub letters: Vec<Letter>,
}

impl Job for Typeset {
    type Reply = Reading;

    fn start(self) -> Result<Work<Reading>, Problem> {
        let given = self.given.iter().map(String::as_str);
        let formula = Formula::parse_any(&self.text, given)?;
        done(Reading {
            math: formula.typeset("f"),
            letters: model::first_letters(&formula, self.by_role),
        })
    }
}
