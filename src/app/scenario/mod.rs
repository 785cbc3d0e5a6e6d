//! What the user has set. The scenario is the page's only state, and a link is its written form.
//!
//! Links outlive releases: a stored field keeps its name and meaning, and a new one needs a default.

pub mod extinction;
pub mod facts;
pub mod fit;
pub mod grow;
pub mod habitat;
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

/// The settings of one lab.
pub trait LabSettings: Default + PartialEq {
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

        /// Each lab's settings, and which lab is open.
        #[derive(Clone, Debug, Default, Deserialize, PartialEq)]
        #[serde(default)]
        pub struct Scenario {
            pub lab: Lab,
            $(pub $field: $field::Settings,)*
            pub lesson: Option<lesson::Place>,
        }

        /// A scenario as it is stored: the open lab in full, and the other labs that differ from how they open.
        #[derive(Serialize)]
        pub struct Written<'a> {
            lab: Lab,
            $(
                #[serde(skip_serializing_if = "Option::is_none")]
                $field: Option<&'a $field::Settings>,
            )*
            #[serde(skip_serializing_if = "Option::is_none")]
            lesson: Option<&'a lesson::Place>,
        }

        impl Scenario {
            /// Opens the lab that `other` has open, as it is there.
            pub fn adopt(&mut self, other: Self) {
                self.lab = other.lab;
                match other.lab {
                    $(Lab::$lab => self.$field = other.$field,)*
                }
            }

            pub fn written(&self) -> Written<'_> {
                Written {
                    lab: self.lab,
                    $($field: worth_storing(&self.$field, self.lab == Lab::$lab),)*
                    lesson: self.lesson.as_ref(),
                }
            }

            /// This scenario with `lab` open on the model in `parcel`, if that lab can take it.
            pub fn receiving(&self, lab: Lab, parcel: &Parcel) -> Option<Self> {
                Some(match lab {
                    $(Lab::$lab => Self {
                        lab,
                        $field: self.$field.receiving(parcel)?,
                        ..self.clone()
                    },)*
                })
            }
        }
    };
}
crate::app::labs::with_labs!(scenario);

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

/// A named starting point for one lab.
pub struct Preset<T> {
    pub group: &'static str,
    pub name: &'static str,
    pub settings: T,
}
