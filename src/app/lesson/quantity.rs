//! The numbers of a lab that a question can be about: what it has found, and what it is set to.

use crate::{
    analysis::switch::SwitchParameter,
    app::scenario::{Lab, RunSpec, Scenario, waves},
    model::{ModelSpec, Parameter, Rule},
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Quantity {
    // Results.
    InTheEnd,
    AtHorizon,
    Threshold,
    Capacity,
    RunsExtinct,
    ChanceOfExtinction,
    MeanTime,
    Speed,
    CriticalWidth,
    RunsSucceeding,
    Evidence,
    CountsFitted,
    ChanceOfFalling,
    ToRelease,
    ChanceOfDetecting,
    Period,
    /// These two are of the species with this variable.
    RestOf(String),
    RunsLosing(String),
    // Settings.
    Letter(String),
    Switch(SwitchParameter),
    StartingNumber,
    StartingDensity,
    Sites,
    Horizon,
    Width,
    Motility,
    BirthIsolated,
    BirthGrouped,
    DeathIsolated,
    DeathGrouped,
    Replicates,
    StartOf(String),
}

/// What a lab gives for a quantity, under its present settings.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    /// It is still being worked out.
    Pending,
    /// There is no such thing, as logistic growth has no threshold, or the lab cannot tell.
    Missing,
    Known(f64),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Measure {
    pub quantity: Quantity,
    /// The quantity's name, or for a letter the label of its slider, such as "Harvest H".
    pub name: String,
    pub value: Value,
}

impl From<Option<f64>> for Value {
    fn from(number: Option<f64>) -> Self {
        match number {
            Some(number) if !number.is_nan() => Self::Known(number),
            _ => Self::Missing,
        }
    }
}

impl Quantity {
    /// The rates of a lab whose agents are either isolated or grouped.
    pub const RATES: [Self; 4] = [
        Self::BirthIsolated,
        Self::BirthGrouped,
        Self::DeathIsolated,
        Self::DeathGrouped,
    ];

    pub fn name(&self) -> &str {
        match self {
            Self::InTheEnd => "Population in the end",
            Self::AtHorizon => "Population when the time is up",
            Self::Threshold => "Allee threshold",
            Self::Capacity => "Highest stable population",
            Self::RunsExtinct => "Runs that die out (%)",
            Self::ChanceOfExtinction => "Chance of extinction (%)",
            Self::MeanTime => "Mean time to extinction",
            Self::Speed => "Speed of the front",
            Self::CriticalWidth => "Critical width",
            Self::RunsSucceeding => "Runs that succeed (%)",
            Self::Evidence => "Evidence (0 no claim, 1 some, 2 strong)",
            Self::CountsFitted => "Number of counts fitted",
            Self::ChanceOfFalling => "Chance of falling to the level (%)",
            Self::ToRelease => "Number to release for a 90% chance",
            Self::ChanceOfDetecting => "Chance of detecting the effect (%)",
            Self::Period => "Period of the cycle",
            Self::RestOf(_) => "Amount at rest",
            Self::RunsLosing(_) => "Runs that lose it (%)",
            Self::StartOf(_) => "Starting amount",
            Self::Replicates => "Replicates",
            Self::Letter(name) => name,
            Self::Switch(parameter) => parameter.name(),
            Self::StartingNumber => "Starting number",
            Self::StartingDensity => "Starting density",
            Self::Sites => "Sites",
            Self::Horizon => "Time span",
            Self::Width => "Width",
            Self::Motility => "Motility",
            Self::BirthIsolated => "Birth rate, isolated",
            Self::BirthGrouped => "Birth rate, grouped",
            Self::DeathIsolated => "Death rate, isolated",
            Self::DeathGrouped => "Death rate, grouped",
        }
    }

    pub fn is(self, value: impl Into<Value>) -> Measure {
        Measure {
            name: self.name().into(),
            quantity: self,
            value: value.into(),
        }
    }

    /// A lab gives no `measures` at all until it knows which it has.
    pub fn among(&self, measures: &[Measure]) -> Value {
        if measures.is_empty() {
            return Value::Pending;
        }
        let found = measures.iter().find(|measure| measure.quantity == *self);
        found.map_or(Value::Missing, |measure| measure.value)
    }

    /// Sets it in the open lab, and gives whether that has such a setting. A number of individuals is rounded.
    pub fn set(&self, scenario: &mut Scenario, value: f64) -> bool {
        let outcome = match scenario.lab {
            Lab::Grow => {
                let grow = &mut scenario.grow;
                self.set_letter(&mut grow.model, value)
                    .or_else(|| self.set_in_run(&mut grow.run, value))
            }
            Lab::Switch => self.set_in_switch(scenario, value),
            Lab::Extinction => self.set_in_extinction(scenario, value),
            Lab::Waves => self.set_in_waves(scenario, value),
            Lab::Habitat => self.set_in_habitat(scenario, value),
            Lab::Interact => self.set_in_interact(scenario, value),
            Lab::Fit => self.set_in_plan(scenario, value),
        };
        outcome.is_some()
    }

    fn set_letter(&self, model: &mut ModelSpec, value: f64) -> Option<()> {
        match &mut model.rule {
            Rule::Formula { parameters, .. } => self.set_among(parameters, value),
            Rule::Rates { .. } => None,
        }
    }

    fn set_among(&self, parameters: &mut Vec<Parameter>, value: f64) -> Option<()> {
        let Self::Letter(name) = self else {
            return None;
        };
        match parameters.iter_mut().find(|letter| letter.name == *name) {
            Some(letter) => {
                letter.value = value;
                letter.min = letter.min.min(value);
                letter.max = letter.max.max(value);
            }
            None => parameters.push(Parameter::around(name, value)),
        }
        Some(())
    }

    fn set_in_run(&self, run: &mut RunSpec, value: f64) -> Option<()> {
        match self {
            Self::StartingNumber => run.count = value,
            Self::StartingDensity => run.density = value,
            Self::Horizon => run.end = value,
            _ => return None,
        }
        Some(())
    }

    fn set_in_plan(&self, scenario: &mut Scenario, value: f64) -> Option<()> {
        let effort = scenario.fit.plan.as_mut()?.effort.as_mut()?;
        (*self == Self::Replicates).then(|| effort.replicates = value.round() as u32)
    }

    fn set_in_switch(&self, scenario: &mut Scenario, value: f64) -> Option<()> {
        let switch = &mut scenario.switch;
        let Self::Switch(parameter) = self else {
            return self.set_in_run(&mut switch.run, value);
        };
        switch.rule = switch.rule.with(*parameter, value);
        Some(())
    }

    fn set_in_extinction(&self, scenario: &mut Scenario, value: f64) -> Option<()> {
        let settings = &mut scenario.extinction;
        match self {
            Self::StartingNumber => settings.initial = value.round() as u32,
            Self::Sites => settings.sites = value.round() as u32,
            Self::Horizon => settings.end = value,
            Self::BirthIsolated => settings.birth[waves::ISOLATED] = value,
            Self::BirthGrouped => settings.birth[waves::GROUPED] = value,
            Self::DeathIsolated => settings.death[waves::ISOLATED] = value,
            Self::DeathGrouped => settings.death[waves::GROUPED] = value,
            _ => return None,
        }
        Some(())
    }

    fn set_in_waves(&self, scenario: &mut Scenario, value: f64) -> Option<()> {
        let index = match self {
            Self::Motility => waves::rate_index(waves::MOTILITY, waves::ISOLATED),
            Self::BirthIsolated => waves::rate_index(waves::BIRTH, waves::ISOLATED),
            Self::BirthGrouped => waves::rate_index(waves::BIRTH, waves::GROUPED),
            Self::DeathIsolated => waves::rate_index(waves::DEATH, waves::ISOLATED),
            Self::DeathGrouped => waves::rate_index(waves::DEATH, waves::GROUPED),
            _ => return None,
        };
        scenario.waves.set_rate(index, value);
        Some(())
    }

    fn set_in_interact(&self, scenario: &mut Scenario, value: f64) -> Option<()> {
        let community = &mut scenario.interact.community;
        match self {
            Self::StartOf(variable) => community.set_start(variable, value),
            Self::Horizon => community.end = Some(value),
            _ => return self.set_among(&mut community.system.parameters, value),
        }
        Some(())
    }

    fn set_in_habitat(&self, scenario: &mut Scenario, value: f64) -> Option<()> {
        let settings = &mut scenario.habitat;
        match self {
            Self::Width => settings.size = value,
            Self::Motility => settings.motility = value,
            Self::Horizon => settings.end = value,
            _ => return self.set_letter(&mut settings.model, value),
        }
        Some(())
    }
}

/// A measure for each of [`Quantity::RATES`]. Each pair is for isolated and grouped agents.
pub fn of_rates(birth: [f64; 2], death: [f64; 2]) -> Vec<Measure> {
    let rates = birth.into_iter().chain(death);
    let measure = |(quantity, rate): (Quantity, f64)| quantity.is(Some(rate));
    Quantity::RATES
        .into_iter()
        .zip(rates)
        .map(measure)
        .collect()
}
