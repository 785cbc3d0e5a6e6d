//! A fitted model put on a lattice for the other labs, with an account of what had to be assumed.

use super::{Data, Fit, Hint, Kind, Noise, family::Family, stochastic::DEATH};
use crate::{
    analysis::switch::Switch,
    maths::{Interval, evenly, largest, number::round},
    model::{Caveat, ModelSpec, Parameter, Rates, Rule},
};
use serde::{Deserialize, Serialize};

/// A capacity beyond this many times the largest value seen is taken as unknown.
const FURTHEST: f64 = 10.0;
/// Growth with no known capacity is made to level off at this many times the largest value seen.
const CEILING: f64 = 4.0;
/// A population can only fluctuate about its capacity on a lattice with this much more room.
const HEADROOM: f64 = 1.5;

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Mechanism {
    pub model: ModelSpec,
    /// What `model` works out to.
    pub rates: Rates,
    pub full: Option<f64>,
    /// The same growth as a population whose fate is in question.
    pub population: Population,
    pub caveats: Vec<Caveat>,
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Population {
    /// The fewest births and deaths that give the growth, and any death rate that was measured.
    pub rates: Rates,
    /// The deaths that are assumed on top of those.
    pub turnover: f64,
    /// The amount that fills the lattice.
    pub full: f64,
    /// Amounts are numbers of individuals.
    pub is_counted: bool,
}

impl Fit {
    /// The fitted rule, if the model is a switch.
    pub fn switch(&self) -> Option<Switch> {
        let Kind::Switch(threshold) = self.kind else {
            return None;
        };
        let rounded = |name| self.value(name).map(|value| round(value, 5));
        Some(Switch::new(
            rounded("r")?,
            rounded("R")?,
            rounded("alpha")?,
            rounded("beta")?,
            threshold,
        ))
    }

    /// The model as it is written, on a lattice that has room for `top`, the largest value observed.
    fn as_written(&self, own: usize, top: f64) -> Option<ModelSpec> {
        if let Some(switch) = self.switch() {
            let mut model = switch.model().ok()?;
            model.units.full = self.value("packing").filter(|&packing| packing != 1.0);
            return Some(model);
        }
        let parameters: Vec<Parameter> = self.parameters[..own]
            .iter()
            .map(|p| Parameter::around(&p.name, round(p.value, 5)))
            .collect();
        let with = |text: String| {
            ModelSpec::new(
                Rule::Formula {
                    text,
                    parameters: parameters.clone(),
                },
                6,
            )
        };
        let in_densities = with(self.kind.text()?.into());
        if top <= 1.0 && in_densities.law(0.0).is_ok_and(|law| law.full.is_none()) {
            return Some(in_densities);
        }
        let mut in_counts = with(crate::maths::formula::in_counts(self.kind.text()?)?);
        in_counts.units.full = Some(top);
        Some(in_counts)
    }

    /// `None` if the growth rate is not finite over the lattice.
    pub fn mechanism(&self, data: &Data, hints: &[Hint]) -> Option<Mechanism> {
        let family = Family::new(&self.kind, data, hints).ok()?;
        let (member, top) = (
            family.member(&self.coordinates(&family.unknowns)),
            data.range.high,
        );
        // Gompertz growth is infinite at zero, which no individual's rates can be.
        let least = if member.per_capita(0.0).is_finite() {
            0.0
        } else {
            0.5 * data.range.low
        };
        let f = |amount: f64| member.per_capita(amount.max(least));
        let capacity = evenly(top, FURTHEST * top, 901).find(|&amount| f(amount) <= 0.0);
        let mut full = round(
            capacity.map_or(CEILING * top, |capacity| HEADROOM * capacity),
            3,
        );
        if let Some(packing) = self
            .value("packing")
            .filter(|_| self.switch().is_some() && capacity.is_some())
        {
            full = full.min(packing);
        }
        let levelled = |density: f64| match capacity {
            Some(_) if density < 1.0 => f(density * full),
            Some(_) => f(full).min(0.0),
            None => f(density * full) * (1.0 - density.powi(6)),
        };
        let lean = evenly(0.0, 1.0, 201)
            .all(|c| levelled(c).is_finite())
            .then(|| Rates::nearest(levelled).ok())??;

        let written = self
            .as_written(family.unknowns.len(), top)
            .filter(|_| capacity.is_some());
        let mut model = written
            .filter(|model| model.solve(0.0).is_ok())
            .unwrap_or_else(|| {
                let mut model = ModelSpec::rates(lean.birth(), lean.death(), 6);
                model.units.full = Some(full);
                model
            });
        let noise = self.method.noise();
        let measured = self.value(DEATH).filter(|_| noise == Noise::Births);
        let (rates, turnover) = match measured {
            Some(death) => {
                let least =
                    Interval::around(model.solve(0.0).ok()?.rates.death().iter().copied()).low;
                model.turnover = round((death - least).max(0.0), 3);
                (lean.with_least_death(death).ok()?, 0.0)
            }
            // As many deaths as the fastest growth seen: a guess, which the headline will call one.
            None => (
                lean,
                round(largest(evenly(data.range.low, top, 50).map(f)), 2),
            ),
        };
        let solved = model.solve(0.0).ok()?;
        let caveats = [
            Some(if measured.is_some() {
                Caveat::MeasuredTurnover
            } else {
                Caveat::AssumedTurnover
            }),
            capacity.is_none().then_some(Caveat::AssumedCeiling),
            noise.has_years().then_some(Caveat::NoBadYears),
        ];
        Some(Mechanism {
            model,
            rates: solved.rates,
            full: solved.full,
            population: Population {
                rates,
                turnover,
                full,
                is_counted: data.is_counts(),
            },
            caveats: caveats.into_iter().flatten().collect(),
        })
    }
}
