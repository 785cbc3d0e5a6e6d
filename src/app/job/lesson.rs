//! The jobs of lessons: the right answer to a numeric question, and the table of a class's hand-ins.

use super::{Job, Problem, Work, done};
use crate::{
    app::{
        lesson::{
            Step,
            class::{Class, Dropped},
            draw::{self, Drawn},
        },
        scenario::Scenario,
    },
    maths::formula,
    model::ModelSpec,
};
use serde::{Deserialize, Serialize};

/// The value of a teacher's formula, for each of some students.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct WorkOut {
    pub formula: String,
    pub cases: Vec<Case>,
}

/// What a formula's letters stand for, for one student.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Case {
    pub drawn: Vec<Drawn>,
    /// The step's model, whose letters may be used too.
    pub model: Option<ModelSpec>,
}

impl WorkOut {
    /// For the students with these `seeds`, in the `step` at `index` of a lesson, which has these `settings`.
    pub fn for_seeds(
        step: &Step,
        index: usize,
        settings: &Scenario,
        seeds: impl IntoIterator<Item = u32>,
    ) -> Self {
        let case = |seed| {
            let drawn = step.drawn(index, seed);
            let mut own = settings.clone();
            draw::apply(&drawn, &mut own);
            let model = own.typed_model().cloned();
            Case { drawn, model }
        };
        let answer = step.question.as_ref().map(|question| &question.answer);
        Self {
            formula: answer.cloned().unwrap_or_default(),
            cases: seeds.into_iter().map(case).collect(),
        }
    }
}

impl Job for WorkOut {
    type Reply = Vec<f64>;

    fn start(self) -> Result<Work<Vec<f64>>, Problem> {
        let values = self.cases.iter().map(|case| case.value_of(&self.formula));
        done(values.collect::<Result<_, _>>()?)
    }
}

impl Case {
    fn value_of(&self, text: &str) -> Result<f64, Problem> {
        let formula = self
            .model
            .as_ref()
            .and_then(ModelSpec::formula_with_letters);
        let of_model = formula.map(|(_, letters)| letters).unwrap_or_default();
        // Of two letters with one name, the first counts.
        let mut letters: Vec<(&str, f64)> = Vec::new();
        for drawn in &self.drawn {
            letters.push((&drawn.letter, drawn.value));
        }
        for letter in &of_model {
            letters.push((&letter.name, letter.value));
        }
        let value = formula::value_of(text, &letters).map_err(Problem::new)?;
        if value.is_finite() {
            Ok(value)
        } else if self.drawn.is_empty() {
            Err(Problem::new("The formula gives no finite number."))
        } else {
            let values = draw::listed(&self.drawn);
            Err(Problem::new(format!(
                "The formula gives no finite number for {values}."
            )))
        }
    }
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Gather {
    pub files: Vec<Dropped>,
}

impl Job for Gather {
    type Reply = Class;

    fn start(self) -> Result<Work<Class>, Problem> {
        done(Class::of(&self.files))
    }
}
