//! From a model as stated to its rates, curves and lattice experiment.

use super::{Job, Problem, Work, done};
use crate::{
    formula::{Formula, mathml::Math},
    lattice::Setup,
    model::{self, Model, ModelSpec, Parameter, Portrait, Rates, Rule},
    number::{plain, short},
    numerics::{bernstein::Bernstein, evenly},
    scenario::RunSpec,
};
use serde::{Deserialize, Serialize};

pub type Curve = Vec<(f64, f64)>;

/// How a formula reads, whether or not it makes a valid model.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Typeset(pub String);

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Reading {
    pub math: Math,
    /// Each letter's slider before the user touches it.
    pub sliders: Vec<Parameter>,
}

impl Job for Typeset {
    type Reply = Reading;

    fn start(self) -> Result<Work<Reading>, Problem> {
        let formula = Formula::parse(&self.0)?;
        done(Reading { math: formula.typeset("f"), sliders: model::sliders(&formula, &[]) })
    }
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Analyse {
    pub model: ModelSpec,
    pub run: RunSpec,
    /// The ODE is solved over this many of the run's time spans.
    pub spans: f64,
}

/// Amounts in curves are in the model's own units; equilibria are densities.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Growth {
    pub rates: Rates,
    pub gamma: Vec<f64>,
    pub portrait: Portrait,
    /// The count that fills the lattice, for a model in counts.
    pub full: Option<f64>,
    pub per_capita: Curve,
    pub approximation: Option<Approximation>,
    /// g(C), when the rates were given.
    pub forward: Option<Forward>,
    /// A fault in the lattice settings leaves the rest standing.
    pub experiment: Result<Experiment, Problem>,
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Forward {
    /// Can be typed back in.
    pub text: String,
    pub math: Math,
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Approximation {
    pub target: Curve,
    pub max_error: f64,
    /// The approximation has other equilibria than the target.
    pub changes_regime: bool,
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Experiment {
    pub setup: Setup,
    pub ode: Curve,
}

impl Growth {
    /// What a density is multiplied by to be in the model's units.
    pub fn scale(&self) -> f64 {
        self.full.unwrap_or(1.0)
    }

    /// What an agent stands for, when it is not one individual.
    pub fn scale_in_words(&self, starting_count: f64) -> Option<String> {
        let (full, sites) = (self.full?, self.experiment.as_ref().ok()?.setup.lattice().sites() as f64);
        let agents = starting_count * sites / full;
        let warning = match agents > 0.0 && agents < 0.5 {
            true => " The start is less than one agent, so the lattice begins empty: start with more, or enlarge it.",
            false => "",
        };
        let each = short(full / sites);
        (full != sites)
            .then(|| format!("One agent stands for N = {each}, and a full lattice for {}.{warning}", short(full)))
    }
}

impl Job for Analyse {
    type Reply = Growth;

    fn start(self) -> Result<Work<Growth>, Problem> {
        let model = self.model.solve(self.run.count)?;
        let (rate, scale) = (model.rates.per_capita_rate(), model.full.unwrap_or(1.0));
        let sampled = |f: &dyn Fn(f64) -> f64| evenly(0.0, 1.0, 201).map(|c| (c * scale, f(c))).collect();
        let stabilities = |portrait: &Portrait| portrait.equilibria.iter().map(|e| e.stability).collect::<Vec<_>>();
        done(Growth {
            gamma: model.rates.gamma(),
            per_capita: sampled(&|c| rate.at(c)),
            approximation: model.target.as_ref().map(|target| Approximation {
                target: sampled(&|c| target.at(c)),
                max_error: model.max_error,
                changes_regime: stabilities(&Portrait::of_polynomial(&rate)) != stabilities(&model.portrait),
            }),
            forward: matches!(self.model.rule, Rule::Rates { .. }).then(|| forward(&rate)).transpose()?,
            experiment: self.experiment(&model),
            full: model.full,
            rates: model.rates,
            portrait: model.portrait,
        })
    }
}

impl Analyse {
    fn experiment(&self, model: &Model) -> Result<Experiment, Problem> {
        let setup = self.run.setup(model)?;
        // Squares crowd the samples towards the start, where a long span has all its action.
        let times: Vec<f64> = evenly(0.0, 1.0, 301).map(|u| u * u * self.run.end * self.spans).collect();
        let densities = model::trajectory(model.rates.per_capita_fn(), setup.start().density(setup.lattice()), &times)?;
        let ode = times.into_iter().zip(densities).map(|(t, c)| (t, c * model.full.unwrap_or(1.0))).collect();
        Ok(Experiment { setup, ode })
    }
}

/// The polynomial written out: in full to be typed back, and to four figures to be read.
fn forward(rate: &Bernstein) -> Result<Forward, Problem> {
    Ok(Forward { text: written(rate, 12), math: Formula::parse(&written(rate, 4))?.typeset("g") })
}

fn written(rate: &Bernstein, digits: usize) -> String {
    let power = |base: &str, k: usize| [String::new(), base.into(), format!("{base}^{k}")][k.min(2)].clone();
    let sum = |terms: Vec<(f64, String)>| {
        let term = |(a, factor): &(f64, String)| {
            let size = Some(plain(a.abs(), digits)).filter(|size| size != "1" || factor.is_empty());
            format!("{}{}{factor}", if *a < 0.0 { '-' } else { '+' }, size.unwrap_or_default())
        };
        let text: String = terms.iter().filter(|term| term.0 != 0.0).map(term).collect();
        if text.is_empty() { "0".into() } else { text.trim_start_matches('+').to_string() }
    };
    let in_powers = |powers: Vec<f64>| sum(powers.into_iter().enumerate().map(|(k, a)| (a, power("C", k))).collect());
    let (powers, z) = (rate.powers(), rate.degree());
    if powers.len() > 7 {
        // High powers of C cancel ruinously, so the terms stay in the form they have on the lattice.
        let term =
            |(n, b): (usize, &f64)| (b * crate::numerics::binomial(z, n), power("C", n) + &power("(1-C)", z - n));
        return sum(rate.coefficients().iter().enumerate().map(term).collect());
    }
    match rate.over_one_minus_x().map(|rest| rest.powers()) {
        Some(rest) if rest.len() > 1 => format!("(1-C)({})", in_powers(rest)),
        Some(rest) => sum(vec![(rest[0], "(1-C)".into())]),
        None => in_powers(powers),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{scenario::grow, testing::assert_close};

    fn analyse(model: ModelSpec) -> Growth {
        Analyse { model, run: RunSpec::default(), spans: 1.0 }.finish().unwrap()
    }

    #[test]
    fn the_cases_of_figure_3_give_the_papers_formulas() {
        let formulas = grow::presets().into_iter().filter_map(|preset| analyse(preset.settings.model).forward);
        assert_eq!(
            formulas.map(|forward| forward.text).collect::<Vec<_>>(),
            ["1.5(1-C)", "(1-C)(0.25+2.5C)", "(1-C)(0.25+5C+2.5C^2-15C^3+7.5C^4)"]
        );
    }

    #[test]
    fn a_forward_formula_typed_back_gives_the_same_growth() {
        for z in [2, 6, 18, 36] {
            let wave = |phase: f64| (0..=z).map(|n| 1.0 + (n as f64 + phase).sin()).collect::<Vec<_>>();
            let given = analyse(ModelSpec::rates(&wave(0.0), &wave(2.0), z));
            let typed = analyse(ModelSpec { neighbours: z, ..ModelSpec::formula(&given.forward.unwrap().text) });
            assert_close(&typed.gamma, &given.gamma, 1e-8);
        }
    }
}
