//! Which columns of a table make a study. These are stored in scenarios and links.

use super::{Rate, StudyKind};
use serde::{Deserialize, Serialize};

/// Columns go by heading, and an empty heading means that there is none. What is `None` is guessed.
/// A scenario stores them all filled in, so that better guesses in a later release cannot change it.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct StudyChoices {
    pub kind: Option<StudyKind>,
    pub size: Option<String>,
    pub outcome: Option<String>,
    /// What the outcome is out of.
    pub trials: Option<String>,
    /// It names the groups.
    pub key: Option<String>,
    /// It puts recruits in order.
    pub year: Option<String>,
    pub scale: Option<Scale>,
    /// The scale of recruits, and whether they are given for each spawner.
    pub recruits_scale: Option<Scale>,
    pub per_spawner: Option<bool>,
    /// Of an outcome with two values, the one that is a success.
    pub success: Option<String>,
    /// The outcome counts failures, and not successes.
    pub counts_failures: Option<bool>,
    /// The column of trials holds only those that went the other way, so the two are added.
    pub adds_trials: Option<bool>,
    pub rate: Option<Rate>,
    /// They were filled in by guessing, and are still open to doubt.
    pub are_guessed: bool,
}

/// How the sizes, or recruits, are written.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Scale {
    Plain,
    /// As logarithms to this base.
    Logarithm(f64),
}

impl Scale {
    pub fn undo(self, written: f64) -> f64 {
        match self {
            Self::Plain => written,
            Self::Logarithm(base) => libm::pow(base, written),
        }
    }
}

impl StudyChoices {
    /// These with a `change` that the user has made. What was guessed from the old column is left open again.
    pub fn after(&self, change: &dyn Fn(&mut Self)) -> Self {
        let mut new = self.clone();
        change(&mut new);
        new.are_guessed = false;
        // To put one column in the other's place is to swap them.
        if new.size != self.size && new.size == self.outcome {
            new.outcome.clone_from(&self.size);
        } else if new.outcome != self.outcome && new.outcome == self.size {
            new.size.clone_from(&self.outcome);
        }
        if new.size != self.size {
            new.scale = None;
        }
        if new.outcome != self.outcome {
            new.trials = None;
            new.rate = None;
            new.recruits_scale = None;
            new.per_spawner = None;
        }
        if new.outcome != self.outcome || new.rate != self.rate || new.trials != self.trials {
            new.success = None;
            new.counts_failures = None;
            new.adds_trials = None;
        }
        new
    }
}
