//! A model that another lab has handed over, as rates, and what had to be assumed to make them.

use super::Parcel;
use crate::{
    analysis::{extinction::RiskAssumptions, waves::WaveAssumptions},
    model::{Caveat, ModelError, Rates, Units},
};
use serde::{Deserialize, Serialize};

/// How the name of a fitted model ends in links that hold no caveats. Such links have no other mark of a fit.
const STORED_FIT_SUFFIX: &str = ", as fitted";

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Handed {
    pub name: String,
    /// One for each number of neighbours, which also tells the lattice.
    pub birth: Vec<f64>,
    pub death: Vec<f64>,
    #[serde(default)]
    pub units: Units,
    /// Extra deaths, with the births that make up for them.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub turnover: f64,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub caveats: Vec<Caveat>,
}

fn is_zero(value: &f64) -> bool {
    *value == 0.0
}

impl Handed {
    pub fn new(parcel: &Parcel) -> Self {
        Self {
            name: parcel.name.clone(),
            birth: parcel.rates.birth().into(),
            death: parcel.rates.death().into(),
            units: Units {
                full: parcel.full,
                ..parcel.model.units.clone()
            },
            turnover: 0.0,
            caveats: parcel.caveats.clone(),
        }
    }

    pub fn rates(&self) -> Result<Rates, ModelError> {
        let neighbours = self.birth.len().saturating_sub(1);
        Rates::new(&self.birth, &self.death, neighbours)?.with_turnover(self.turnover)
    }

    pub fn has(&self, caveat: Caveat) -> bool {
        // A fit that was stored with no caveats was by least squares, which measures neither of these.
        let is_bare_fit = self.caveats.is_empty() && self.name.ends_with(STORED_FIT_SUFFIX);
        self.caveats.contains(&caveat)
            || (is_bare_fit && matches!(caveat, Caveat::AssumedTurnover | Caveat::AssumedMotility))
    }

    fn assumed_ceiling(&self) -> Option<f64> {
        self.units.full.filter(|_| self.has(Caveat::AssumedCeiling))
    }

    /// What a risk of extinction among `sites` sites rests on.
    pub fn risk_assumptions(&self, sites: u32) -> RiskAssumptions {
        let turnover = self.has(Caveat::AssumedTurnover).then_some(self.turnover);
        RiskAssumptions {
            turnover,
            sites: self.has(Caveat::AssumedSites).then_some(sites),
            ceiling: self.assumed_ceiling(),
            lacks_death_rate: turnover == Some(0.0) && self.death[0] == 0.0,
            is_turnover_measured: self.has(Caveat::MeasuredTurnover),
            is_matched_to_releases: self.has(Caveat::MatchedToReleases),
            omits_bad_years: self.has(Caveat::NoBadYears),
        }
    }

    /// What the speed of a front rests on, if its `motility` was assumed.
    pub fn wave_assumptions(&self, motility: f64) -> Option<WaveAssumptions> {
        if !self.has(Caveat::AssumedMotility) {
            return None;
        }
        Some(WaveAssumptions {
            motility,
            ceiling: self.assumed_ceiling(),
        })
    }
}
