//! What a step asks, and what counts as a right answer.

use super::{
    draw::Draw,
    quantity::{Measure, Quantity, Value},
};
use crate::maths::number::{figures, round};
use serde::{Deserialize, Serialize};

/// The share of an answer that is put down to rounding in the arithmetic, so that 0.1 + 0.2 is 0.3.
const ROUNDING: f64 = 1e-9;
/// A right answer is shown to at least this many figures, and to more if the tolerance calls for them.
const FEWEST_FIGURES: usize = 4;
const MOST_FIGURES: usize = 12;
/// The tolerance that a new question starts with.
const USUAL_PERCENTAGE: f64 = 5.0;

#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    #[default]
    Choice,
    Number,
    /// In the student's own words, and so not marked.
    Free,
    /// The student changes the lab until it meets some goals.
    Challenge,
}

/// Each kind uses some of the fields, and passes over the others.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Question {
    pub kind: Kind,
    pub choices: Vec<String>,
    /// The text of the right choice, which is empty if none is. For a number, that number or a formula for it.
    pub answer: String,
    /// Why it is right.
    pub because: String,
    /// The lab's result that is the right number, in place of `answer`.
    pub measure: Option<Quantity>,
    /// How far from the right number an answer may be.
    pub tolerance: f64,
    /// The tolerance is a percentage of the right number.
    pub percent: bool,
    pub unit: String,
    pub draws: Vec<Draw>,
    pub goals: Vec<Goal>,
    /// The results stay hidden until there is an answer. With `None`, they do so for a choice only.
    pub predict: Option<bool>,
}

/// One condition of a challenge.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Goal {
    pub quantity: Quantity,
    /// What students know it by, if that is not the quantity's own name.
    pub called: Option<String>,
    pub at_least: Option<f64>,
    pub at_most: Option<f64>,
}

/// One goal beside what the lab now gives.
#[derive(Clone, Debug, PartialEq)]
pub struct Reached {
    pub goal: Goal,
    /// `None` if these settings have no such quantity.
    pub value: Option<f64>,
}

impl Kind {
    pub const ALL: [Self; 4] = [Self::Choice, Self::Number, Self::Free, Self::Challenge];

    pub fn name(self) -> &'static str {
        match self {
            Self::Choice => "Choice",
            Self::Number => "Number",
            Self::Free => "Free answer",
            Self::Challenge => "Challenge",
        }
    }
}

impl Question {
    /// What a teacher starts from.
    pub fn blank(kind: Kind) -> Self {
        let every_field = Self {
            kind,
            choices: vec![String::new(); 2],
            tolerance: USUAL_PERCENTAGE,
            percent: true,
            ..Self::default()
        };
        every_field.trimmed()
    }

    pub fn is_prediction(&self) -> bool {
        self.kind != Kind::Challenge && self.predict.unwrap_or(self.kind == Kind::Choice)
    }

    /// Whether an answer to it can be right or wrong.
    pub fn is_marked(&self) -> bool {
        match self.kind {
            Kind::Choice => !self.answer.is_empty(),
            Kind::Free => false,
            Kind::Number | Kind::Challenge => true,
        }
    }

    /// Only what its kind uses.
    pub fn trimmed(self) -> Self {
        let usual = Self {
            kind: self.kind,
            because: self.because.clone(),
            ..Self::default()
        };
        let is_usual_timing = self.is_prediction() == usual.is_prediction();
        let predict = self.predict.filter(|_| !is_usual_timing);
        match self.kind {
            Kind::Choice => Self {
                choices: self.choices,
                answer: self.answer,
                predict,
                ..usual
            },
            Kind::Number => Self {
                choices: Vec::new(),
                goals: Vec::new(),
                answer: if self.measure.is_some() {
                    String::new()
                } else {
                    self.answer
                },
                predict,
                ..self
            },
            Kind::Free => Self { predict, ..usual },
            Kind::Challenge => Self {
                goals: self.goals,
                ..usual
            },
        }
    }

    fn margin(&self, expected: f64) -> f64 {
        let allowed = if self.percent {
            expected.abs() * self.tolerance / 100.0
        } else {
            self.tolerance
        };
        allowed + ROUNDING * expected.abs()
    }

    pub fn accepts(&self, given: f64, expected: f64) -> bool {
        expected.is_finite() && (given - expected).abs() <= self.margin(expected)
    }

    /// The right number with its unit, to enough figures that it would itself be accepted.
    pub fn shown_answer(&self, expected: f64) -> String {
        let is_enough = |&digits: &usize| self.accepts(round(expected, digits), expected);
        let digits = (FEWEST_FIGURES..MOST_FIGURES).find(is_enough);
        let number = figures(expected, digits.unwrap_or(MOST_FIGURES));
        format!("{number} {}", self.unit).trim_end().into()
    }

    /// How the lab's `measures` stand beside each goal. `None` while any is still being worked out.
    pub fn reached(&self, measures: &[Measure]) -> Option<Vec<Reached>> {
        let mut reached = Vec::new();
        for goal in &self.goals {
            let value = match goal.quantity.among(measures) {
                Value::Pending => return None,
                Value::Missing => None,
                Value::Known(value) => Some(value),
            };
            let goal = goal.clone();
            reached.push(Reached { goal, value });
        }
        Some(reached)
    }
}

impl Goal {
    /// With no numbers yet.
    pub fn about(measure: Measure) -> Self {
        Self {
            called: Some(measure.name).filter(|name| name != measure.quantity.name()),
            quantity: measure.quantity,
            at_least: None,
            at_most: None,
        }
    }

    pub fn name(&self) -> &str {
        self.called.as_deref().unwrap_or(self.quantity.name())
    }

    pub fn holds(&self, value: f64) -> bool {
        let is_enough = |least: f64| value >= least - ROUNDING * least.abs();
        let is_within = |most: f64| value <= most + ROUNDING * most.abs();
        self.at_least.is_none_or(is_enough) && self.at_most.is_none_or(is_within)
    }
}

impl Reached {
    pub fn is_met(&self) -> bool {
        self.value.is_some_and(|value| self.goal.holds(value))
    }
}
