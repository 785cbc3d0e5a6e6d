//! What the user has set. The scenario is the page's only state, and a link is its written form.
//!
//! Links outlive releases: a stored field keeps its name and meaning, and a new one needs a default.

pub mod extinction;
pub mod fit;
pub mod grow;
mod handed;
pub mod lesson;
pub mod link;
mod parcel;
mod run;
pub mod switch;
pub mod waves;

pub use handed::Handed;
pub use parcel::Parcel;
pub use run::{Layout, RunSpec};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Lab {
    #[default]
    Grow,
    Switch,
    Fit,
    Extinction,
    Waves,
}

impl Lab {
    pub const ALL: [Self; 5] = [Self::Grow, Self::Switch, Self::Fit, Self::Extinction, Self::Waves];

    pub fn name(self) -> &'static str {
        match self {
            Self::Grow => "Grow",
            Self::Switch => "Switch",
            Self::Fit => "Fit",
            Self::Extinction => "Extinction",
            Self::Waves => "Waves",
        }
    }

    /// The lab's name in links and files.
    pub fn key(self) -> String {
        self.name().to_ascii_lowercase()
    }
}

/// Each lab's settings, and which lab is open.
#[derive(Clone, Debug, Default, Deserialize, PartialEq)]
#[serde(default)]
pub struct Scenario {
    pub lab: Lab,
    pub grow: grow::Settings,
    pub switch: switch::Settings,
    pub fit: fit::Settings,
    pub extinction: extinction::Settings,
    pub waves: waves::Settings,
    pub lesson: Option<lesson::Place>,
}

/// A scenario as it is stored: the open lab in full, and the other labs that differ from how they open.
#[derive(Serialize)]
pub struct Written<'a> {
    lab: Lab,
    #[serde(skip_serializing_if = "Option::is_none")]
    grow: Option<&'a grow::Settings>,
    #[serde(skip_serializing_if = "Option::is_none")]
    switch: Option<&'a switch::Settings>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fit: Option<&'a fit::Settings>,
    #[serde(skip_serializing_if = "Option::is_none")]
    extinction: Option<&'a extinction::Settings>,
    #[serde(skip_serializing_if = "Option::is_none")]
    waves: Option<&'a waves::Settings>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lesson: Option<&'a lesson::Place>,
}

impl Scenario {
    /// Opens the lab that `other` has open, as it is there.
    pub fn adopt(&mut self, other: Self) {
        self.lab = other.lab;
        match other.lab {
            Lab::Grow => self.grow = other.grow,
            Lab::Switch => self.switch = other.switch,
            Lab::Fit => self.fit = other.fit,
            Lab::Extinction => self.extinction = other.extinction,
            Lab::Waves => self.waves = other.waves,
        }
    }

    pub fn written(&self) -> Written<'_> {
        fn kept<T: Default + PartialEq>(settings: &T, is_open: bool) -> Option<&T> {
            (is_open || *settings != T::default()).then_some(settings)
        }
        Written {
            lab: self.lab,
            grow: kept(&self.grow, self.lab == Lab::Grow),
            switch: kept(&self.switch, self.lab == Lab::Switch),
            fit: kept(&self.fit, self.lab == Lab::Fit),
            extinction: kept(&self.extinction, self.lab == Lab::Extinction),
            waves: kept(&self.waves, self.lab == Lab::Waves),
            lesson: self.lesson.as_ref(),
        }
    }
}

/// A named starting point for one lab.
pub struct Preset<T> {
    pub group: &'static str,
    pub name: &'static str,
    pub settings: T,
}
