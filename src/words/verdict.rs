//! What a result means, in words. Views and the command line show a verdict; neither makes one.

use crate::maths::number::short;
use serde::{Deserialize, Serialize};
use std::fmt;

/// A result in plain words, as the web app shows it above its pictures.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Verdict {
    /// A few words, such as "Strong Allee effect". The wording may be corrected in any release.
    pub headline: String,
    /// What that means for the population, with the numbers behind it.
    pub sentence: String,
}

impl Verdict {
    pub(crate) fn new(headline: impl Into<String>, sentence: impl Into<String>) -> Self {
        Self {
            headline: headline.into(),
            sentence: sentence.into(),
        }
    }
}

/// One verdict for several `starts`, from those of each. If they agree, the first speaks for all.
pub fn of_many_starts(starts: &[f64], verdicts: &[Verdict]) -> Verdict {
    let first = &verdicts[0];
    if verdicts
        .iter()
        .all(|verdict| verdict.headline == first.headline)
    {
        return first.clone();
    }
    let each = starts.iter().zip(verdicts);
    let fates: Vec<String> = each
        .map(|(&start, verdict)| format!("From {}: {}.", short(start), verdict.headline))
        .collect();
    Verdict::new("It depends on the start", fates.join(" "))
}

/// Whose claim a sentence makes. Beside runs, which may disagree, a claim of the equation's says so.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Voice {
    Plain,
    Equation,
}

impl Voice {
    /// One of two wordings of a sentence, each written out whole so that it can be translated.
    pub fn either(self, plain: impl Into<String>, by_the_equation: impl Into<String>) -> String {
        match self {
            Self::Plain => plain.into(),
            Self::Equation => by_the_equation.into(),
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}. {}", self.headline, self.sentence)
    }
}
