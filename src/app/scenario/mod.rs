//! What the user has set. The scenario is the page's only state, and a link is its written form.
//!
//! Links outlive releases: a stored field keeps its name and meaning, and a new one needs a default.

pub mod extinction;
pub mod facts;
pub mod fit;
pub mod grow;
pub mod habitat;
mod handed;
pub mod interact;
pub mod lesson;
pub mod link;
mod parcel;
mod run;
pub mod study;
pub mod switch;
#[cfg(test)]
mod tests;
pub mod view;
pub mod waves;

use crate::model::ModelSpec;
pub use handed::Handed;
pub use parcel::Parcel;
pub use run::{Layout, RunSpec};
use serde::{Deserialize, Serialize, Serializer};
use view::{PartList, ViewChoice};

/// The settings of one lab. Their `Default` fills in whatever a stored scenario leaves out, so it never changes.
pub trait LabSettings: Default + PartialEq {
    /// What a visitor first sees: a case with a clear answer, on which the individuals and the equation agree.
    fn opening() -> Self;

    /// These settings with the model that another lab hands over, if this lab can take it.
    fn receiving(&self, parcel: &Parcel) -> Option<Self>;
}

/// Makes [`Lab`], [`Scenario`] and [`Written`] from the list in `app/labs.rs`. For the entry `Grow grow`, `$lab` is the
/// variant `Lab::Grow`, and `$field` is both the module `grow` and the field `grow: grow::Settings`.
macro_rules! scenario {
    ($($(#[$attribute:meta])* $lab:ident $field:ident $jobs:tt)*) => {
        #[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Serialize)]
        #[serde(rename_all = "kebab-case")]
        pub enum Lab {
            $($(#[$attribute])* $lab,)*
        }

        impl Lab {
            pub const ALL: [Self; [$(Self::$lab),*].len()] = [$(Self::$lab),*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$lab => stringify!($lab),)*
                }
            }
        }

        /// Each lab's settings, which lab is open, and how much of it is on show.
        #[derive(Clone, Debug, Default, Deserialize, PartialEq)]
        #[serde(default)]
        pub struct Scenario {
            pub lab: Lab,
            $(pub $field: $field::Settings,)*
            pub lesson: Option<lesson::Place>,
            /// Of the open lab.
            pub view: ViewChoice,
            /// A teacher's own views of the labs that are closed.
            pub other_views: Vec<(Lab, PartList)>,
            /// The labs that have been opened. The rest get their [`LabSettings::opening`] when they are.
            /// With `None`, every lab counts as opened.
            pub opened: Option<Vec<Lab>>,
        }

        /// A scenario as it is stored: the open lab in full, and the other labs that differ from their defaults.
        #[derive(Serialize)]
        pub struct Written<'a> {
            lab: Lab,
            $(
                #[serde(skip_serializing_if = "Option::is_none")]
                $field: Option<&'a $field::Settings>,
            )*
            #[serde(skip_serializing_if = "Option::is_none")]
            lesson: Option<&'a lesson::Place>,
            #[serde(skip_serializing_if = "Option::is_none")]
            view: Option<&'a ViewChoice>,
            #[serde(skip_serializing_if = "<[_]>::is_empty")]
            other_views: &'a [(Lab, PartList)],
            #[serde(skip_serializing_if = "Option::is_none")]
            opened: Option<&'a Vec<Lab>>,
        }

        impl Scenario {
            /// Opens the lab that `other` has open, as it is there and in its view.
            pub fn adopt(&mut self, other: Self) {
                self.open(other.lab, ViewChoice::Full);
                self.view = other.view;
                match other.lab {
                    $(Lab::$lab => self.$field = other.$field,)*
                }
            }

            fn set_to_opening(&mut self, lab: Lab) {
                match lab {
                    $(Lab::$lab => self.$field = LabSettings::opening(),)*
                }
            }

            pub fn written(&self) -> Written<'_> {
                Written {
                    lab: self.lab,
                    $($field: worth_storing(&self.$field, self.lab == Lab::$lab),)*
                    lesson: self.lesson.as_ref(),
                    view: Some(&self.view).filter(|&view| *view != ViewChoice::Full),
                    other_views: &self.other_views,
                    opened: self.opened.as_ref(),
                }
            }

            /// This scenario with `lab` open on the model in `parcel`, if that lab can take it.
            pub fn receiving(&self, lab: Lab, parcel: &Parcel) -> Option<Self> {
                let mut there = self.clone();
                there.open(lab, ViewChoice::Full);
                match lab {
                    $(Lab::$lab => there.$field = self.$field.receiving(parcel)?,)*
                }
                Some(there)
            }
        }
    };
}
crate::app::labs::with_labs!(scenario);

impl Serialize for Scenario {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.written().serialize(serializer)
    }
}

impl Scenario {
    /// A first visit to `lab`.
    pub fn opening(lab: Lab, view: ViewChoice) -> Self {
        let mut scenario = Self {
            lab,
            view,
            opened: Some(vec![lab]),
            ..Self::default()
        };
        scenario.set_to_opening(lab);
        scenario
    }

    /// Goes to `lab`. A teacher's own view stays with the lab that it was made for, and `usual` takes its place.
    pub fn open(&mut self, lab: Lab, usual: ViewChoice) {
        if lab == self.lab {
            return;
        }
        if let ViewChoice::Own(list) = &self.view {
            self.other_views.push((self.lab, list.clone()));
            self.view = usual;
        }
        if let Some(place) = self.other_views.iter().position(|(owner, _)| *owner == lab) {
            let (_, list) = self.other_views.remove(place);
            self.view = ViewChoice::Own(list);
        }
        if let Some(opened) = &mut self.opened
            && !opened.contains(&lab)
        {
            opened.push(lab);
            self.set_to_opening(lab);
        }
        self.lab = lab;
    }

    /// The open lab alone, which makes a shorter link, and a coarser code that scans from further away.
    pub fn open_lab_alone(self) -> Self {
        let mut alone = Self::opening(self.lab, ViewChoice::Full);
        alone.lesson = self.lesson.clone().map(|place| lesson::Place {
            preview: false,
            ..place
        });
        alone.adopt(self);
        alone
    }

    /// The open lab's settings and nothing else, as a step of a lesson holds them.
    pub fn settings_alone(self) -> Self {
        let mut alone = Self::default();
        alone.adopt(self);
        alone.view = ViewChoice::Full;
        alone
    }

    /// With Interact open on these settings, in the full view, since the simple one hides the equations.
    pub fn with_interact(mut self, settings: interact::Settings) -> Self {
        self.open(Lab::Interact, ViewChoice::Full);
        self.view = ViewChoice::Full;
        self.interact = settings;
        self
    }

    /// Whether the open lab's data are in files that only this browser has.
    pub fn has_files(&self) -> bool {
        let source = match self.lab {
            Lab::Fit => Some(&self.fit.source),
            Lab::Interact => self.interact.data.as_ref().map(|data| &data.source),
            _ => None,
        };
        matches!(source, Some(fit::Source::Files(_)))
    }

    /// The open lab's model, if that is one that can be typed as a formula.
    pub fn typed_model(&self) -> Option<&ModelSpec> {
        match self.lab {
            Lab::Grow => Some(&self.grow.model),
            Lab::Habitat => Some(&self.habitat.model),
            _ => None,
        }
    }
}

impl Lab {
    /// The lab's name in links and files.
    pub fn key(self) -> String {
        self.name().to_ascii_lowercase()
    }
}

/// For a setting that is left out of links until it is changed.
fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// A lab's settings, unless it is both closed and untouched.
fn worth_storing<T: LabSettings>(settings: &T, is_open: bool) -> Option<&T> {
    (is_open || *settings != T::default()).then_some(settings)
}

/// The group of presets that comes first, and is all that a plain view offers. The first of them is the opening.
pub const START_HERE: &str = "Start here";

fn start_here<T>(name: &'static str, settings: T) -> Preset<T> {
    Preset {
        group: START_HERE,
        name,
        settings,
    }
}

/// A named starting point for one lab.
pub struct Preset<T> {
    pub group: &'static str,
    pub name: &'static str,
    pub settings: T,
}
