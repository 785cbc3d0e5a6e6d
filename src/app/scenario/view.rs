//! Which view of a lab is on screen, as a scenario stores it. `app/views` works out what that shows.

use serde::{Deserialize, Serialize};

/// The id of the control that stands for every panel's own tools: its menu, its brushes, its zoom and its speed.
/// A view without it is *plain*, and also leaves out the field's names for things.
pub const TOOLS: &str = "tools";

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum ViewChoice {
    /// Everything. It is what a scenario that names no view has.
    #[default]
    Full,
    /// The lab's list in `app/views/simple.rs`.
    Simple,
    /// A teacher's list, for one lab.
    Own(PartList),
}

/// Panels and controls by id. Links and lessons store the ids, so they never change.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct PartList {
    /// A question, to stand over the lab. It may be empty.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub title: String,
    /// One thing to try. It may be empty.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub prompt: String,
    /// Main pictures and charts.
    pub panels: Vec<String>,
    /// From the top down.
    pub controls: Vec<String>,
}

impl ViewChoice {
    /// See [`TOOLS`].
    pub fn is_plain(&self) -> bool {
        match self {
            Self::Full => false,
            Self::Simple => true,
            Self::Own(list) => !list.controls.iter().any(|id| id == TOOLS),
        }
    }
}
