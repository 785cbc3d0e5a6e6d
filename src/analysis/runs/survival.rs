//! Whether runs live or die as a map, or an equation with changing rates, says that they will.

use super::fates::RARE_SHARE;

/// How they differ from it, when the time is up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Survival {
    SomeDieOut,
    MostDieOut,
    NearlyAllDieOut,
    /// It has died out, and some of them have not.
    SomeOutlast,
}

impl Survival {
    /// `None` if nearly all do as it says. It `has_arrived` if it is already where it ends.
    pub fn of(dies_out: bool, has_arrived: bool, extinct_share: f64) -> Option<Self> {
        let are_nearly_all_extinct = extinct_share > 1.0 - RARE_SHARE;
        if dies_out {
            return (has_arrived && !are_nearly_all_extinct).then_some(Self::SomeOutlast);
        }
        match extinct_share {
            ..RARE_SHARE => None,
            ..=0.5 => Some(Self::SomeDieOut),
            _ if are_nearly_all_extinct => Some(Self::NearlyAllDieOut),
            _ => Some(Self::MostDieOut),
        }
    }
}
