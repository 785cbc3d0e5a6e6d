//! A model that another lab has handed over, as rates, and what headlines about it must own up to.

use super::Parcel;
use crate::{
    maths::number::{grouped, short},
    model::{Caveat, ModelError, Rates, Units},
    words::Verdict,
};
use serde::{Deserialize, Serialize};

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
        Rates::new(&self.birth, &self.death, self.birth.len().saturating_sub(1))?
            .with_turnover(self.turnover)
    }

    pub fn has(&self, caveat: Caveat) -> bool {
        // A fit that was stored with no caveats was by least squares, which measures neither of these.
        let is_bare_fit = self.caveats.is_empty() && self.name.ends_with(", as fitted");
        self.caveats.contains(&caveat)
            || (is_bare_fit && matches!(caveat, Caveat::AssumedTurnover | Caveat::AssumedMotility))
    }

    fn ceiling_in_words(&self) -> Option<String> {
        let full = self
            .units
            .full
            .filter(|_| self.has(Caveat::AssumedCeiling))?;
        Some(format!(
            "a ceiling of {} that the data do not show",
            short(full)
        ))
    }

    /// A verdict on extinction among `sites` sites, with all that it rests on.
    pub fn qualify_risk(&self, verdict: Verdict, sites: u32) -> Verdict {
        let Verdict {
            mut headline,
            mut sentence,
        } = verdict;
        let (turnover, is_turnover_assumed) =
            (short(self.turnover), self.has(Caveat::AssumedTurnover));
        let assumed = [
            is_turnover_assumed.then(|| {
                format!("a turnover of {turnover}, since a growth curve does not measure deaths")
            }),
            self.has(Caveat::AssumedSites)
                .then(|| format!("room for {} individuals", grouped(sites.into()))),
            self.ceiling_in_words(),
        ];
        let assumed: Vec<String> = assumed.into_iter().flatten().collect();
        if is_turnover_assumed
            && self.turnover == 0.0
            && self.death[0] == 0.0
            && headline != "Extinct from the start"
        {
            headline = "Cannot tell without a death rate".into();
            sentence = format!("With no turnover, the last individual never dies. {sentence}");
        } else if !assumed.is_empty() {
            headline += ", on assumptions";
        }
        if !assumed.is_empty() {
            sentence += &format!(" Assumed: {}.", assumed.join("; "));
        }
        if self.has(Caveat::MeasuredTurnover) {
            sentence += " Turnover was estimated from the counts.";
        }
        if self.has(Caveat::NoBadYears) {
            sentence += " This leaves out the good and bad years in the data, which Fit's forecast includes.";
        }
        Verdict::new(headline, sentence)
    }

    /// A verdict on a front that moves at `motility`, with all that it rests on.
    pub fn qualify_wave(&self, verdict: Verdict, motility: f64) -> Verdict {
        if !self.has(Caveat::AssumedMotility) || verdict.headline.starts_with("No wave forms") {
            return verdict;
        }
        let ceiling = self
            .ceiling_in_words()
            .map(|ceiling| format!(" Also assumed: {ceiling}."))
            .unwrap_or_default();
        let sentence = format!(
            "{} Movement was not measured, so a motility of {} is assumed. The speed goes as its square root; \
             the direction does not depend on it.{ceiling}",
            verdict.sentence,
            short(motility)
        );
        Verdict::new(
            format!("{}, at an assumed motility", verdict.headline),
            sentence,
        )
    }
}
