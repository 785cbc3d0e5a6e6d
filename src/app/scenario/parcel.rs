//! A model on its way from one lab to another.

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

#[derive(Clone, PartialEq)]
pub struct Parcel {
    pub name: String,
    pub model: ModelSpec,
    /// What `model` works out to.
    pub rates: Rates,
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
        let is_split_assumed = matches!(model.rule, Rule::Formula { .. });
        let caveats = Vec::from_iter(is_split_assumed.then_some(Caveat::AssumedTurnover));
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
        let (start, span) = (
            round(start, 3).min(mechanism.full.unwrap_or(1.0)),
            series.t.last()? - series.t.first()?,
        );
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
                end: round(2.0 * span, 2),
                ..RunSpec::default()
            },
            census: Some(Census {
                population: mechanism.population.clone(),
                last: (last_count(series)?.value - fit.background()).max(0.0),
            }),
            caveats: mechanism.caveats.clone(),
        })
    }

    /// The share of sites occupied at the start.
    pub fn density(&self) -> f64 {
        self.full
            .map_or(self.run.density, |full| self.run.count / full)
    }
}
