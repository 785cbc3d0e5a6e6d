//! A model on its way from one lab to another.
//! The sender packs all that any lab could want, and each receiver takes what it can use.

use super::RunSpec;
use crate::{
    analysis::{
        fit::{Fit, Mechanism, Population},
        forecast::last_count,
        switch::Switch,
    },
    data::Series,
    maths::number::round,
    model::{Caveat, ModelSpec, Rates, Rule, Units},
};

/// A fitted model is run for this many times the span of its data.
const SPANS_TO_RUN: f64 = 2.0;

#[derive(Clone, PartialEq)]
pub struct Parcel {
    pub name: String,
    pub model: ModelSpec,
    /// What `model` works out to.
    pub rates: Rates,
    /// The amount on a full lattice, for a model that is not in densities.
    pub full: Option<f64>,
    /// The same model, if it is a binary switch.
    pub switch: Option<Switch>,
    /// Its start and its span of time.
    pub run: RunSpec,
    /// For a fitted model, the population as it was last seen.
    pub census: Option<Census>,
    pub caveats: Vec<Caveat>,
}

#[derive(Clone, PartialEq)]
pub struct Census {
    pub population: Population,
    /// The last count, less any background.
    pub last: f64,
}

impl Parcel {
    /// A model that the user stated, with the `rates` and the `full` count that it works out to.
    pub fn stated(
        name: String,
        model: ModelSpec,
        rates: Rates,
        full: Option<f64>,
        run: RunSpec,
    ) -> Self {
        // A formula does not say how growth splits into births and deaths.
        let mut caveats = Vec::new();
        if matches!(model.rule, Rule::Formula { .. }) {
            caveats.push(Caveat::AssumedTurnover);
        }
        Self {
            name,
            model,
            rates,
            full,
            switch: None,
            run,
            census: None,
            caveats,
        }
    }

    /// A fitted model. Its run replays `series` from its fitted `start`, and its census is where that series ends.
    pub fn fitted(
        fit: &Fit,
        mechanism: &Mechanism,
        series: &Series,
        start: f64,
        units: Units,
    ) -> Option<Self> {
        let start = round(start, 3).min(mechanism.full.unwrap_or(1.0));
        let span = series.t.last()? - series.t.first()?;
        let last = (last_count(series)?.value - fit.background()).max(0.0);
        let units = Units {
            full: mechanism.model.units.full,
            ..units
        };
        Some(Self {
            name: format!("{}, as fitted", fit.kind.name()),
            model: ModelSpec {
                units,
                ..mechanism.model.clone()
            },
            rates: mechanism.rates.clone(),
            full: mechanism.full,
            switch: fit.switch(),
            run: RunSpec {
                density: start.min(1.0),
                count: start,
                end: round(SPANS_TO_RUN * span, 2),
                ..RunSpec::default()
            },
            census: Some(Census {
                population: mechanism.population.clone(),
                last,
            }),
            caveats: mechanism.caveats.clone(),
        })
    }

    /// The share of sites occupied at the start.
    pub fn density(&self) -> f64 {
        match self.full {
            Some(full) => self.run.count / full,
            None => self.run.density,
        }
    }
}
