//! All that is known of a model before any run: its curves, its equilibria, and the individuals that produce it.
//! This is the reply to [`Analyse`](super::Analyse).

use super::{
    Curve,
    forward::Forward,
    framing::{Sight, Suitable},
    outline::Outline,
};
use crate::{
    analysis::runs::{Expectation, Fates, RunsFinding},
    app::job::Problem,
    lattice::{Ensemble, Setup},
    maths::max_abs,
    model::{Equilibrium, GrowthFinding, Portrait, Rates, Stability},
    words::{self, Verdict, Voice},
};
use serde::{Deserialize, Serialize};

/// The slider of the starting number reaches this many times the capacity.
pub(super) const ROOM_OVER_CAPACITY: f64 = 1.25;
/// The time scale is set by the fastest per-capita rate, from this share of the capacity up to the capacity.
const SPARSEST_SHARE: f64 = 0.25;

/// Amounts in curves are in the model's own units; equilibria are shares of `scale`.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Growth {
    pub portrait: Portrait,
    /// What the equation alone says.
    pub finding: GrowthFinding,
    /// The model's variable, such as C or N.
    pub letter: String,
    pub in_counts: bool,
    /// The amount that fills the lattice, or without one, the charts.
    pub scale: f64,
    /// Growth per individual against the amount, as it was stated.
    pub per_capita: Curve,
    /// The growth of the whole population against the amount.
    pub total: Curve,
    /// The amount against time, by the equation.
    pub ode: Curve,
    /// Or why there is no lattice.
    pub individuals: Result<Individuals, String>,
}

/// What individuals do to produce the growth.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Individuals {
    pub rates: Rates,
    /// Why the rates are not split as was asked.
    pub refusal: Option<String>,
    pub approximation: Option<Approximation>,
    /// The per-capita rate g(C), when the rates were given.
    pub forward: Option<Forward>,
    /// A fault in the lattice settings leaves the rest standing.
    pub setup: Result<Setup, Problem>,
    /// What the equation expects of runs from that setup, if there is one.
    pub expected: Option<Expectation>,
}

/// The nearest growth that a lattice can produce, to a formula that it cannot.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Approximation {
    pub per_capita: Curve,
    pub max_error: f64,
    /// The approximation has other equilibria than the formula.
    pub changes_regime: bool,
}

impl Growth {
    /// The count that fills the lattice, for a model in counts.
    pub fn full(&self) -> Option<f64> {
        self.in_counts.then_some(self.scale)
    }

    pub fn has_lattice(&self) -> bool {
        self.individuals.is_ok()
    }

    pub fn individuals(&self) -> Option<&Individuals> {
        self.individuals.as_ref().ok()
    }

    pub fn setup(&self) -> Option<&Setup> {
        self.individuals()?.setup.as_ref().ok()
    }

    /// The highest equilibrium above zero.
    pub fn capacity(&self) -> Option<f64> {
        let highest = self.portrait.equilibria.last()?.c * self.scale;
        (highest > 0.0).then_some(highest)
    }

    pub fn outline(&self) -> Outline {
        let amount = |equilibrium: &Equilibrium| equilibrium.c * self.scale;
        let equilibria = self.portrait.equilibria.iter();
        let repelling = equilibria.filter(|one| one.stability != Stability::Stable && one.c > 0.0);
        let thresholds: Vec<f64> = repelling.map(amount).collect();
        let capacity = self.capacity();
        let top = capacity.unwrap_or(self.scale);
        let rates = self
            .per_capita
            .iter()
            .filter(|(amount, _)| (SPARSEST_SHARE * top..=top).contains(amount));
        let starts = capacity.filter(|_| self.in_counts).map(|capacity| {
            let threshold = thresholds.iter().rfind(|&&threshold| threshold < capacity);
            Suitable::starts(threshold.copied().unwrap_or(0.0), capacity)
        });
        Outline {
            letter: self.letter.clone(),
            in_counts: self.in_counts,
            scale: self.scale,
            highest_start: capacity.map_or(self.scale, |capacity| ROOM_OVER_CAPACITY * capacity),
            ode: self.ode.clone(),
            thresholds,
            periodic: Vec::new(),
            setup: self
                .individuals()
                .map(|individuals| individuals.setup.clone()),
            remark: self.individuals.as_ref().err().cloned(),
            sight: Sight {
                starting_count: starts,
                end: Suitable::ends(max_abs(rates.map(|&(_, rate)| rate))),
            },
        }
    }

    /// How the runs of `ensemble` went beside the equation, given their `mean` densities and their last populations.
    pub fn fates(&self, ensemble: &Ensemble, mean: &[f64], final_counts: &[u32]) -> Option<Fates> {
        let expected = self.individuals()?.expected.as_ref()?;
        Some(Fates::of(ensemble, expected, mean, final_counts))
    }

    /// What the equation says, before any runs have ended.
    pub fn verdict_alone(&self) -> Verdict {
        // Where there is a lattice, its runs may yet disagree.
        let voice = if self.has_lattice() {
            Voice::Equation
        } else {
            Voice::Plain
        };
        words::growth::verdict(&self.finding, voice)
    }

    /// What the equation says, and what the runs did.
    pub fn verdict_beside(&self, fates: &Fates) -> Verdict {
        words::runs::verdict(&self.finding, &RunsFinding::of(fates), self.scale)
    }
}
