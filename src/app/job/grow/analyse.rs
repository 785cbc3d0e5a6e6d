//! From a model as stated to its curves and, where individuals can produce it, its rates and lattice.

use super::{
    Curve,
    forward::{Forward, forward},
};
use crate::words;
use crate::{
    app::{
        job::{Job, Problem, Work, done},
        scenario::RunSpec,
    },
    lattice::{Ensemble, Fates, Setup},
    maths::{
        evenly, interpolate, largest,
        number::{round, short},
    },
    model::{self, Law, ModelError, ModelSpec, Portrait, Rates, Rule, Split, Stability},
    words::Verdict,
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Analyse {
    pub model: ModelSpec,
    pub split: Split,
    pub run: RunSpec,
    /// The ODE is solved over this many of the run's time spans.
    pub spans: f64,
}

/// Amounts in curves are in the model's own units; equilibria are shares of `scale`.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Growth {
    pub portrait: Portrait,
    /// What the equation alone says.
    pub verdict: Verdict,
    pub letter: String,
    pub in_counts: bool,
    /// The amount that fills the lattice, or without one, the charts.
    pub scale: f64,
    /// As it was stated.
    pub per_capita: Curve,
    pub total: Curve,
    pub ode: Curve,
    /// Or why there is no lattice.
    pub lives: Result<Lives, String>,
}

/// What individuals do to produce the growth.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Lives {
    pub rates: Rates,

    /// Why the rates are not split as was asked.
    pub refusal: Option<String>,
    pub approximation: Option<Approximation>,
    /// g(C), when the rates were given.
    pub forward: Option<Forward>,
    /// A fault in the lattice settings leaves the rest standing.
    pub setup: Result<Setup, Problem>,
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Approximation {
    pub per_capita: Curve,
    pub max_error: f64,
    /// The approximation has other equilibria than the target.
    pub changes_regime: bool,
}

impl Growth {
    /// The count that fills the lattice, for a model in counts.
    pub fn full(&self) -> Option<f64> {
        self.in_counts.then_some(self.scale)
    }

    pub fn lives(&self) -> Option<&Lives> {
        self.lives.as_ref().ok()
    }

    pub fn setup(&self) -> Option<&Setup> {
        self.lives()?.setup.as_ref().ok()
    }

    /// The highest equilibrium above zero.
    pub fn capacity(&self) -> Option<f64> {
        Some(self.portrait.equilibria.last()?.c * self.scale).filter(|&capacity| capacity > 0.0)
    }

    /// What an agent stands for, when it is not one individual.
    pub fn scale_in_words(&self, starting_count: f64) -> Option<String> {
        let (full, sites) = (self.full()?, self.setup()?.lattice().sites() as f64);
        let agents = starting_count * sites / full;
        let warning = match agents > 0.0 && agents < 0.5 {
            true => {
                " The start is less than one agent, so the lattice begins empty: start with more, or enlarge it."
            }
            false => "",
        };
        let (letter, each) = (&self.letter, short(full / sites));
        (full != sites).then(|| {
            format!(
                "One agent stands for {letter} = {each}, and a full lattice for {}.{warning}",
                short(full)
            )
        })
    }

    /// How the runs of `ensemble`, with these last populations, ended beside the equation.
    pub fn fates(&self, ensemble: &Ensemble, finals: &[u32]) -> Fates {
        let by_equation = interpolate(&self.ode, ensemble.end()) / self.scale;
        Fates::of(ensemble, &self.portrait, by_equation, finals)
    }

    /// A starting count and a time span that show something of this model: the given ones, if they do.
    pub fn framing(&self, count: f64, end: f64) -> (f64, f64) {
        let top = self.capacity().unwrap_or(self.scale);
        let is_tipping =
            |e: &&model::Equilibrium| e.stability != Stability::Stable && e.c * self.scale < top;
        let tipping = self
            .portrait
            .equilibria
            .iter()
            .rfind(is_tipping)
            .map_or(0.0, |e| e.c * self.scale);
        let is_lost = self.in_counts
            && self.capacity().is_some()
            && !(top / 200.0..=3.0 * top).contains(&count);
        let inner = self
            .per_capita
            .iter()
            .filter(|point| (0.25 * top..=top).contains(&point.0));
        let pace = largest(inner.map(|point| point.1));
        (
            if is_lost {
                round(
                    tipping + (top - tipping) * if tipping > 0.0 { 0.3 } else { 0.1 },
                    2,
                )
            } else {
                count
            },
            if pace > 0.0 && !(1.0..=300.0).contains(&(pace * end)) {
                round(6.0 / pace, 1).clamp(1e-6, 1e9)
            } else {
                end
            },
        )
    }
}

impl Job for Analyse {
    type Reply = Growth;

    fn start(self) -> Result<Work<Growth>, Problem> {
        let model::Curve {
            law,
            letter,
            in_counts,
            obstacle,
        } = self.model.curve(self.run.count)?;
        let (scale, portrait) = (law.scale(), law.portrait());
        let lives = match obstacle {
            Some(obstacle) => Err(format!("There is no lattice. {obstacle}")),
            None => Ok(self.lives(scale)?),
        };
        let per_capita = sampled(scale, |c| law.at(c));
        let total = |&(amount, rate): &(f64, f64)| {
            (
                amount,
                law.free().map_or(amount * rate, |free| free.rate(amount)),
            )
        };
        done(Growth {
            verdict: words::growth::verdict(&law.finding(), words::Voice::Plain),
            ode: self.ode(&law, lives.as_ref().ok(), in_counts)?,
            total: per_capita.iter().map(total).collect(),
            per_capita,
            portrait,
            letter,
            in_counts,
            scale,
            lives,
        })
    }
}

fn sampled(scale: f64, f: impl Fn(f64) -> f64) -> Curve {
    evenly(0.0, 1.0, 201).map(|c| (c * scale, f(c))).collect()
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

    fn lives(&self, scale: f64) -> Result<Lives, Problem> {
        let (model, refusal) = match self.model.solve_by(self.split, self.run.count) {
            Err(error @ ModelError::NotInBirths) => (
                self.model.solve_by(Split::Deaths, self.run.count)?,
                Some(format!("{error} It is shown in deaths.")),
            ),
            solved => (solved?, None),
        };
        let rate = model.rates.per_capita_rate();
        let stabilities = |portrait: &Portrait| {
            portrait
                .equilibria
                .iter()
                .map(|e| e.stability)
                .collect::<Vec<_>>()
        };
        Ok(Lives {
            refusal,
            approximation: model.target.as_ref().map(|_| Approximation {
                per_capita: sampled(scale, |c| rate.at(c)),
                max_error: model.max_error,
                changes_regime: stabilities(&Portrait::of_polynomial(&rate))
                    != stabilities(&model.portrait),
            }),
            forward: matches!(self.model.rule, Rule::Rates { .. })
                .then(|| forward(&rate))
                .transpose()?,
            setup: self.run.setup(&model).map_err(Problem::from),
            rates: model.rates,
        })
    }

    fn ode(&self, law: &Law, lives: Option<&Lives>, in_counts: bool) -> Result<Curve, Problem> {
        // Squares crowd the samples towards the start, where a long span has all its action.
        let times: Vec<f64> = evenly(0.0, 1.0, 301)
            .map(|u| u * u * self.run.end * self.spans)
            .collect();
        let densities = match lives.map(|lives| &lives.setup) {
            Some(Ok(setup)) => model::trajectory(
                setup.rates().per_capita_fn(),
                setup.start().density(setup.lattice()),
                &times,
            )?,
            Some(Err(_)) => Vec::new(),
            None => {
                crate::maths::number::within("The time span", self.run.end, 1e-9, 1e12)?;
                let start = if in_counts {
                    self.run.count
                } else {
                    self.run.density
                };
                law.solve(
                    crate::maths::number::within("The start", start, 0.0, 1e18)? / law.scale(),
                    &times,
                )?
            }
        };
        Ok(times
            .into_iter()
            .zip(densities)
            .map(|(t, c)| (t, c * law.scale()))
            .collect())
    }
}
