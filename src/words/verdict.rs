//! What a result means, in words. Views and the command line show a verdict; neither makes one.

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

    /// The same, said to be the equation's claim and no more.
    pub(crate) fn by_the_equation(&self) -> Self {
        let mut letters = self.sentence.chars();
        let first: String = letters
            .next()
            .into_iter()
            .flat_map(char::to_lowercase)
            .collect();
        Self::new(
            &self.headline,
            format!("By the equation, {first}{}", letters.as_str()),
        )
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}. {}", self.headline, self.sentence)
    }
}
