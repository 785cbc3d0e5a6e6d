//! A fitted model put on a lattice for the other labs, with an account of what had to be assumed.
//!
//! A fit gives growth: births less deaths. A lattice needs them apart, and needs a ceiling. Whichever of these
//! the data do not show is assumed, and listed as a `Caveat`.

use super::{
    data::Data,
    estimate::{Fit, Hint},
    family::Family,
    growth_curve::{GrowthCurve, NEIGHBOURS},
    kind::Kind,
    noise::{DEATH, Noise},
};
use crate::{
    analysis::switch::Switch,
    maths::{Interval, evenly, formula::in_counts, max_abs, number::round},
    model::{Caveat, ModelSpec, Parameter, Rates, Rule},
};
use serde::{Deserialize, Serialize};

/// A capacity beyond this many times the largest value seen is taken as unknown.
const FURTHEST: f64 = 10.0;
/// Growth with no known capacity is made to level off at this many times the largest value seen.
const CEILING: f64 = 4.0;
/// A population can only fluctuate about its capacity on a lattice with this much more room.
const HEADROOM: f64 = 1.5;
/// The significant figures that parameters are handed over with.
const FIGURES: usize = 5;
/// The amounts that are tried in looking for the capacity, for growth that is not finite, and for the fastest.
const CAPACITY_GRID: usize = 901;
const FINITE_GRID: usize = 201;
const FASTEST_GRID: usize = 50;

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

/// The fitted growth, kept finite at zero.
struct FiniteGrowth<'a> {
    curve: GrowthCurve<'a>,
    /// Smaller amounts grow as this one does.
    least_amount: f64,
}

impl<'a> FiniteGrowth<'a> {
    fn new(curve: GrowthCurve<'a>, lowest_seen: f64) -> Self {
        // Gompertz growth is infinite at zero, which no individual's rates can be.
        let is_finite = curve.per_capita(0.0).is_finite();
        let least_amount = if is_finite { 0.0 } else { 0.5 * lowest_seen };
        Self {
            curve,
            least_amount,
        }
    }

    fn per_capita(&self, amount: f64) -> f64 {
        self.curve.per_capita(amount.max(self.least_amount))
    }

    /// The first amount from `highest_seen` upwards at which growth has stopped.
    fn capacity(&self, highest_seen: f64) -> Option<f64> {
        evenly(highest_seen, FURTHEST * highest_seen, CAPACITY_GRID)
            .find(|&amount| self.per_capita(amount) <= 0.0)
    }

    fn fastest(&self, range: Interval) -> f64 {
        let amounts = evenly(range.low, range.high, FASTEST_GRID);
        max_abs(amounts.map(|amount| self.per_capita(amount)))
    }

    /// The fewest births and deaths that come nearest to it, on a lattice that `full` fills.
    fn nearest_rates(&self, full: f64, has_capacity: bool) -> Option<Rates> {
        let on_lattice = |density: f64| {
            if !has_capacity {
                // Growth is levelled off by the chance that at least one neighbouring site is empty.
                self.per_capita(density * full) * (1.0 - density.powi(NEIGHBOURS as i32))
            } else if density < 1.0 {
                self.per_capita(density * full)
            } else {
                // Nothing is born on a full lattice.
                self.per_capita(full).min(0.0)
            }
        };
        if !evenly(0.0, 1.0, FINITE_GRID).all(|density| on_lattice(density).is_finite()) {
            return None;
        }
        Rates::nearest(on_lattice).ok()
    }
}

impl Fit {
    /// The fitted rule, if the model is a switch.
    pub fn switch(&self) -> Option<Switch> {
        let Kind::Switch(threshold) = self.kind else {
            return None;
        };
        let rounded = |name| self.value(name).map(|value| round(value, FIGURES));
        Some(Switch::new(
            rounded("r")?,
            rounded("R")?,
            rounded("alpha")?,
            rounded("beta")?,
            threshold,
        ))
    }

    /// `None` if the growth rate is not finite over the lattice.
    pub fn mechanism(&self, data: &Data, hints: &[Hint]) -> Option<Mechanism> {
        let family = Family::new(&self.kind, data, hints).ok()?;
        let curve = family.curve(&self.coordinates(&family.unknowns));
        let growth = FiniteGrowth::new(curve, data.range.low);
        let highest = data.range.high;
        let capacity = growth.capacity(highest);
        let full = self.full_lattice(capacity, highest);
        let mut population = Population {
            rates: growth.nearest_rates(full, capacity.is_some())?,
            turnover: 0.0,
            full,
            is_counted: data.is_counts(),
        };

        let mut model = match self.as_written(family.unknowns.len(), highest) {
            Some(written) if capacity.is_some() && written.solve(0.0).is_ok() => written,
            _ => as_rates(&population),
        };

        let noise = self.method.noise();
        let mut caveats = Vec::new();
        if noise == Noise::Births
            && let Some(death) = self.value(DEATH)
        {
            let rates = model.solve(0.0).ok()?.rates;
            let least_death = Interval::around(rates.death().iter().copied()).low;
            model.turnover = round((death - least_death).max(0.0), 3);
            population.rates = population.rates.with_least_death(death).ok()?;
            caveats.push(Caveat::MeasuredTurnover);
        } else {
            // As many deaths as the fastest growth seen: a guess, which the headline will call one.
            population.turnover = round(growth.fastest(data.range), 2);
            caveats.push(Caveat::AssumedTurnover);
        }
        if capacity.is_none() {
            caveats.push(Caveat::AssumedCeiling);
        }
        if noise.is_environmental() {
            caveats.push(Caveat::NoBadYears);
        }

        let solved = model.solve(0.0).ok()?;
        Some(Mechanism {
            model,
            rates: solved.rates,
            full: solved.full,
            population,
            caveats,
        })
    }

    /// The amount that fills the lattice. `highest` is the largest value seen.
    fn full_lattice(&self, capacity: Option<f64>, highest: f64) -> f64 {
        let Some(capacity) = capacity else {
            return round(CEILING * highest, 3);
        };
        let full = round(HEADROOM * capacity, 3);
        match self.value("packing") {
            Some(packing) if self.switch().is_some() => full.min(packing),
            _ => full,
        }
    }

    /// The model as it is written, on a lattice that has room for `highest`, the largest value seen.
    /// The first `own` parameters are the model's.
    fn as_written(&self, own: usize, highest: f64) -> Option<ModelSpec> {
        if let Some(switch) = self.switch() {
            let mut model = switch.model().ok()?;
            model.units.full = self.value("packing").filter(|&packing| packing != 1.0);
            return Some(model);
        }
        let text = self.kind.text()?;
        let in_densities = self.with_formula(text.into(), own);
        if highest <= 1.0 && in_densities.law(0.0).is_ok_and(|law| law.full.is_none()) {
            return Some(in_densities);
        }
        let mut model = self.with_formula(in_counts(text)?, own);
        model.units.full = Some(highest);
        Some(model)
    }

    fn with_formula(&self, text: String, own: usize) -> ModelSpec {
        let parameters = self.parameters[..own]
            .iter()
            .map(|estimate| Parameter::around(&estimate.name, round(estimate.value, FIGURES)))
            .collect();
        ModelSpec::new(Rule::Formula { text, parameters }, NEIGHBOURS)
    }
}

/// For growth that cannot go on a lattice as it is written.
fn as_rates(population: &Population) -> ModelSpec {
    let rates = &population.rates;
    let mut model = ModelSpec::rates(rates.birth(), rates.death(), NEIGHBOURS);
    model.units.full = Some(population.full);
    model
}
