//! What the rates of isolated and grouped agents are called, in the papers' words and in plain ones.

use crate::web::prelude::*;

#[derive(Clone, Copy)]
pub struct RateNames {
    /// Of its slider. Links and lessons store it, so it never changes.
    pub id: &'static str,
    pub full: &'static str,
    plain: &'static str,
}

impl RateNames {
    pub fn on_screen(self) -> &'static str {
        app().wording(self.plain, self.full)
    }
}

pub const MOTILITY_ISOLATED: RateNames = RateNames {
    id: "motility-isolated",
    full: "Motility, isolated",
    plain: "Move rate, alone",
};
pub const MOTILITY_GROUPED: RateNames = RateNames {
    id: "motility-grouped",
    full: "Motility, grouped",
    plain: "Move rate, in company",
};
pub const BIRTH_ISOLATED: RateNames = RateNames {
    id: "birth-isolated",
    full: "Birth, isolated",
    plain: "Birth rate, alone",
};
pub const BIRTH_GROUPED: RateNames = RateNames {
    id: "birth-grouped",
    full: "Birth, grouped",
    plain: "Birth rate, in company",
};
pub const DEATH_ISOLATED: RateNames = RateNames {
    id: "death-isolated",
    full: "Death, isolated",
    plain: "Death rate, alone",
};
pub const DEATH_GROUPED: RateNames = RateNames {
    id: "death-grouped",
    full: "Death, grouped",
    plain: "Death rate, in company",
};
