//! Fit's settings for a study of founders, recruits or rates, and for a plan of one.
//!
//! The names of the fields are stored in links and lessons, so they never change.

use super::Parcel;
use crate::{
    analysis::study::{
        Model,
        plan::{Design, Effort, Subject},
    },
    data::study::StudyChoices,
    model::Caveat,
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct StudySettings {
    /// With these, the first file is read as a study, and not as counts over time.
    pub columns: Option<StudyChoices>,
    /// Smaller sizes are left out.
    pub from: Option<f64>,
    /// The model on show. With `None`, the best that the data support.
    pub model: Option<Model>,
    /// The name of the group that is looked at closely. With `None`, all are side by side.
    pub focus: Option<String>,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Plan {
    /// What the subject is called.
    pub name: String,
    pub subject: Subject,
    pub design: Design,
    /// With `None`, one that suits the subject.
    #[serde(default)]
    pub effort: Option<Effort>,
    #[serde(default)]
    pub seed: u32,
}

impl Plan {
    pub fn new(name: String, subject: Subject) -> Self {
        Self {
            name,
            design: subject.designs()[0],
            subject,
            effort: None,
            seed: 1,
        }
    }

    /// The sizes of the effort are counts in the old room, so they are suggested again.
    pub fn set_room(&mut self, wanted: u32) {
        if let Subject::Individuals { room, .. } = &mut self.subject {
            *room = wanted;
            self.effort = None;
        }
    }

    pub fn set_turnover(&mut self, wanted: f64) {
        if let Subject::Individuals { turnover, .. } = &mut self.subject {
            *turnover = Some(wanted);
        }
    }

    /// `None` unless the model has an Allee effect.
    pub fn of_parcel(parcel: &Parcel) -> Option<Self> {
        let is_turnover_assumed = parcel.caveats.contains(&Caveat::AssumedTurnover);
        let subject = Subject::of_rates(&parcel.rates, parcel.full, is_turnover_assumed)?;
        Some(Self::new(parcel.name.clone(), subject))
    }
}
