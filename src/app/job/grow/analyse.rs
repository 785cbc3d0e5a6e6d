//! From a model as stated to its curves and, where individuals can produce it, its rates and lattice.
//! This job runs whenever the model or the run changes in Grow or Switch.

use super::{
    Curve, LARGEST_START, check_syntax,
    forward::Forward,
    growth::{Approximation, Growth, Individuals},
};
use crate::{
    analysis::runs::Expectation,
    app::{
        job::{Job, Problem, Work, done},
        scenario::RunSpec,
    },
    maths::{bernstein::Bernstein, evenly, number::within},
    model::{self, Law, Model, ModelError, ModelSpec, Portrait, Rule, Split, Stability},
    words,
};
use serde::{Deserialize, Serialize};

/// The points in a curve of growth against the amount, and in the solution against time.
const RATE_POINTS: usize = 201;
const ODE_POINTS: usize = 301;

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Analyse {
    pub model: ModelSpec,
    pub split: Split,
    pub run: RunSpec,
    /// The ODE is solved over this many of the run's time spans.
    pub spans: f64,
}

impl Job for Analyse {
    type Reply = Growth;

    fn start(self) -> Result<Work<Growth>, Problem> {
        let stated = self.model.curve(self.run.count);
        if stated.is_err() {
            check_syntax(&self.model)?;
        }
        let stated = stated?;
        let law = &stated.law;
        let scale = law.scale();
        let portrait = law.portrait();
        let individuals = match &stated.obstacle {
            Some(obstacle) => Err(words::runs::no_lattice(obstacle)),
            None => Ok(self.individuals(scale)?),
        };
        let per_capita = rate_curve(scale, |density| law.at(density));
        done(Growth {
            finding: self.model.finding(&stated),
            ode: self.solve_ode(law, individuals.as_ref().ok(), stated.in_counts)?,
            total: total_growth(law, &per_capita),
            per_capita,
            portrait,
            letter: stated.letter,
            in_counts: stated.in_counts,
            scale,
            individuals,
        })
    }
}

impl Analyse {
    pub fn new(model: ModelSpec, split: Split, run: RunSpec) -> Self {
        Self {
            model,
            split,
            run,
            spans: 1.0,
        }
    }

    fn individuals(&self, scale: f64) -> Result<Individuals, Problem> {
        let mut refusal = None;
        let model = match self.model.solve_by(self.split, self.run.count) {
            Err(error @ ModelError::NotInBirths) => {
                refusal = Some(words::runs::shown_in_deaths(&error));
                self.model.solve_by(Split::Deaths, self.run.count)?
            }
            solved => solved?,
        };
        let per_capita_rate = model.rates.per_capita_rate();
        let forward = match self.model.rule {
            Rule::Rates { .. } => Some(Forward::of(&per_capita_rate)?),
            Rule::Formula { .. } => None,
        };
        let setup = self.run.setup(&model).map_err(Problem::from);
        let expected = match &setup {
            Ok(setup) => Some(Expectation::of(&model, setup, self.run.end)?),
            Err(_) => None,
        };
        Ok(Individuals {
            refusal,
            approximation: approximation(&model, &per_capita_rate, scale),
            forward,
            setup,
            expected,
            rates: model.rates,
        })
    }

    /// With a lattice, this solves the equation of its rates, from its start. It is empty if the lattice is at fault.
    fn solve_ode(
        &self,
        law: &Law,
        individuals: Option<&Individuals>,
        in_counts: bool,
    ) -> Result<Curve, Problem> {
        // Squares crowd the samples towards the start, where a long span has all its action.
        let times: Vec<f64> = evenly(0.0, 1.0, ODE_POINTS)
            .map(|share| share * share * self.run.end * self.spans)
            .collect();
        let densities = match individuals.map(|individuals| &individuals.setup) {
            Some(Ok(setup)) => {
                let start = setup.start().density(setup.lattice());
                model::trajectory(setup.rates().per_capita_fn(), start, &times)?
            }
            Some(Err(_)) => Vec::new(),
            None => self.solve_without_lattice(law, in_counts, &times)?,
        };
        let amounts = densities.into_iter().map(|density| density * law.scale());
        Ok(times.into_iter().zip(amounts).collect())
    }

    fn solve_without_lattice(
        &self,
        law: &Law,
        in_counts: bool,
        times: &[f64],
    ) -> Result<Vec<f64>, Problem> {
        let start = if in_counts {
            self.run.count
        } else {
            self.run.density
        };
        within(
            "The time span",
            self.run.end,
            RunSpec::SHORTEST_SPAN,
            RunSpec::LONGEST_SPAN,
        )?;
        within("The start", start, 0.0, LARGEST_START)?;
        Ok(law.solve(start / law.scale(), times)?)
    }
}

/// `rate` is a function of density, and the curve is against the amount.
fn rate_curve(scale: f64, rate: impl Fn(f64) -> f64) -> Curve {
    evenly(0.0, 1.0, RATE_POINTS)
        .map(|density| (density * scale, rate(density)))
        .collect()
}

fn total_growth(law: &Law, per_capita: &[(f64, f64)]) -> Curve {
    per_capita
        .iter()
        .map(|&(amount, rate)| match law.free() {
            // Its per-capita rate may be infinite at zero, as a harvest's is.
            Some(equation) => (amount, equation.rate(amount)),
            None => (amount, amount * rate),
        })
        .collect()
}

/// `None` if the rates give the stated growth exactly. `achieved` is the per-capita rate that they do give.
fn approximation(model: &Model, achieved: &Bernstein, scale: f64) -> Option<Approximation> {
    model.target.as_ref()?;
    let achieved_portrait = Portrait::of_polynomial(achieved);
    Some(Approximation {
        per_capita: rate_curve(scale, |density| achieved.at(density)),
        max_error: model.max_error,
        changes_regime: stabilities(&achieved_portrait) != stabilities(&model.portrait),
    })
}

fn stabilities(portrait: &Portrait) -> Vec<Stability> {
    portrait
        .equilibria
        .iter()
        .map(|equilibrium| equilibrium.stability)
        .collect()
}
