//! The models of each kind of study. `curve.rs` has their equations.

use crate::data::study::StudyKind;
use serde::{Deserialize, Serialize};

/// Links store these names, and the command line prints them.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Model {
    Independent,
    Weibull,
    /// The same two, where some releases fail however large they are.
    IndependentCeiling,
    WeibullCeiling,
    Ricker,
    SailaLorda,
    BevertonHolt,
    SigmoidBevertonHolt,
    NeverRises,
    Rises,
    /// [`Self::Rises`], held level below its peak. It is only the test's rival to that.
    FlatTopped,
}

impl Model {
    /// Those that are always fitted. Each that can have an Allee effect follows the one that it extends.
    pub fn of(kind: StudyKind) -> &'static [Self] {
        match kind {
            StudyKind::Founders => &[Self::Independent, Self::Weibull],
            StudyKind::Recruits => &[
                Self::Ricker,
                Self::SailaLorda,
                Self::BevertonHolt,
                Self::SigmoidBevertonHolt,
            ],
            StudyKind::Rates => &[Self::NeverRises, Self::Rises],
        }
    }

    pub fn key(self) -> &'static str {
        match self {
            Self::Independent => "independent",
            Self::Weibull => "weibull",
            Self::IndependentCeiling => "independent-ceiling",
            Self::WeibullCeiling => "weibull-ceiling",
            Self::Ricker => "ricker",
            Self::SailaLorda => "saila-lorda",
            Self::BevertonHolt => "beverton-holt",
            Self::SigmoidBevertonHolt => "sigmoid-beverton-holt",
            Self::NeverRises => "never-rises",
            Self::Rises => "rises",
            Self::FlatTopped => "flat-topped",
        }
    }

    /// It has a shape k, which is an Allee effect if it is above 1.
    pub fn has_shape(self) -> bool {
        matches!(
            self,
            Self::Weibull | Self::WeibullCeiling | Self::SailaLorda | Self::SigmoidBevertonHolt
        )
    }

    pub fn can_have_effect(self) -> bool {
        self.has_shape() || self == Self::Rises
    }

    pub fn has_ceiling(self) -> bool {
        matches!(self, Self::IndependentCeiling | Self::WeibullCeiling)
    }
}
