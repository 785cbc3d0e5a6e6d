//! A model, from a formula or from rates: the inverse problem and the forward one.
//! The types here mirror those in `model`, so that those can change without breaking the library's users.

use super::{Error, error};
use crate::{
    app::job::Problem,
    maths::formula::Formula,
    model::{self, GrowthFinding, ModelSpec, Parameter, Rule},
    words::{self, Verdict, Voice},
};

/// Where individuals live, and how many neighbouring sites each one senses.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Lattice {
    /// 2 neighbours.
    Line,
    /// 4 neighbours.
    Square,
    /// 6 neighbours.
    Hexagonal,
    /// 18 neighbours. Moves and births still go to the nearest six.
    HexagonalTwoRings,
    /// 36 neighbours. Moves and births still go to the nearest six.
    HexagonalThreeRings,
}

impl Lattice {
    /// The number of sites that an individual senses.
    pub fn neighbours(self) -> usize {
        match self {
            Self::Line => 2,
            Self::Square => 4,
            Self::Hexagonal => 6,
            Self::HexagonalTwoRings => 18,
            Self::HexagonalThreeRings => 36,
        }
    }
}

/// Whether a population that is near an equilibrium returns to it.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Stability {
    /// From both sides.
    Stable,
    /// From neither side.
    Unstable,
    /// From one side.
    SemiStable,
}

/// A density at which the mean-field equation holds still.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Equilibrium {
    /// The share of sites that are occupied.
    pub density: f64,
    /// Whether populations return to it.
    pub stability: Stability,
}

/// Rates of birth and death for each number of occupied neighbours, and the growth that they add up to.
#[derive(Clone, Debug)]
pub struct Model {
    pub(super) solved: model::Model,
}

impl Model {
    /// Finds individual rates that give a per-capita growth rate f(C), or a model in counts, `dN/dt = …`.
    /// `values` gives a value to each of the formula's other letters.
    ///
    /// ```
    /// # use allee_lab::{Lattice, Model};
    /// let model = Model::from_formula("r(1-C)", &[("r", 2.0)], Lattice::Hexagonal)?;
    /// assert!((model.birth_rates()[0] - 2.0).abs() < 1e-12);
    /// assert!(Model::from_formula("r(1-C)", &[], Lattice::Hexagonal).is_err());
    /// # Ok::<(), allee_lab::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the formula cannot be read, its letters and `values` do not match, or no lattice can grow that way.
    pub fn from_formula(
        formula: &str,
        values: &[(&str, f64)],
        lattice: Lattice,
    ) -> Result<Self, Error> {
        let read = Formula::parse_with(formula, values.iter().map(|&(name, _)| name));
        let rule = rule_with_values(formula, &read.map_err(error)?, values)?;
        Self::solve(&ModelSpec::new(rule, lattice.neighbours()))
    }

    /// Takes the rates of attempted birth and of death. Each list has one value for all, two for isolated
    /// and grouped individuals, or one for each number of occupied neighbours from 0 up.
    ///
    /// ```
    /// # use allee_lab::{Lattice, Model};
    /// let only_loners_die = Model::from_rates(&[0.4, 0.3], &[0.5, 0.0], Lattice::Line)?;
    /// assert_eq!(only_loners_die.verdict().headline, "Strong Allee effect");
    /// # Ok::<(), allee_lab::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a list has another length, or a rate is negative or not finite.
    pub fn from_rates(birth: &[f64], death: &[f64], lattice: Lattice) -> Result<Self, Error> {
        Self::solve(&ModelSpec::rates(birth, death, lattice.neighbours()))
    }

    fn solve(spec: &ModelSpec) -> Result<Self, Error> {
        // With no start to make room for, a model in counts fills the lattice at its capacity.
        let starting_count = 0.0;
        let solved = spec.solve(starting_count).map_err(error)?;
        Ok(Self { solved })
    }

    /// The rate of attempted birth with 0, 1, 2, … occupied neighbours.
    pub fn birth_rates(&self) -> &[f64] {
        self.solved.rates.birth()
    }

    /// The rate of death with 0, 1, 2, … occupied neighbours.
    pub fn death_rates(&self) -> &[f64] {
        self.solved.rates.death()
    }

    /// The count that a density of 1 stands for, if the formula is in counts.
    pub fn full_count(&self) -> Option<f64> {
        self.solved.full
    }

    /// The equilibria of the mean-field equation, from density 0 up.
    pub fn equilibria(&self) -> Vec<Equilibrium> {
        let equilibria = &self.solved.portrait.equilibria;
        equilibria.iter().map(public_equilibrium).collect()
    }

    /// The kind of growth, and what the mean-field equation says becomes of a population.
    pub fn verdict(&self) -> Verdict {
        let scale = self.solved.full.unwrap_or(1.0);
        let finding = GrowthFinding::of_portrait(&self.solved.portrait, scale);
        words::growth::verdict(&finding, Voice::Plain)
    }
}

/// The `text` that was read as `formula`, with a value for each of its letters.
pub(super) fn rule_with_values(
    text: &str,
    formula: &Formula,
    values: &[(&str, f64)],
) -> Result<Rule, Error> {
    check_letters(formula, values).map_err(error)?;
    let parameters = values
        .iter()
        .map(|&(name, value)| Parameter::around(name, value));
    Ok(Rule::Formula {
        text: text.into(),
        parameters: parameters.collect(),
    })
}

/// Every letter of the formula must have a value, and every value a letter.
fn check_letters(formula: &Formula, values: &[(&str, f64)]) -> Result<(), Problem> {
    let given: Vec<&str> = values.iter().map(|&(name, _)| name).collect();
    let letters = &formula.parameters;
    for (letter, first) in letters.iter().zip(model::first_letters(formula, true)) {
        let may_be_eulers_number = letter == "e" && !first.role.is_loss();
        if !given.contains(&letter.as_str()) && !may_be_eulers_number {
            let message = format!("The formula's letter “{letter}” needs a value.");
            return Err(Problem::new(message));
        }
    }
    for name in given {
        if !letters.iter().any(|letter| letter == name) {
            let message = format!("“{name}” is not a letter of the formula.");
            return Err(Problem::new(message));
        }
    }
    Ok(())
}

pub(super) fn public_stability(stability: model::Stability) -> Stability {
    match stability {
        model::Stability::Stable => Stability::Stable,
        model::Stability::Unstable => Stability::Unstable,
        model::Stability::SemiStable => Stability::SemiStable,
    }
}

fn public_equilibrium(equilibrium: &model::Equilibrium) -> Equilibrium {
    Equilibrium {
        density: equilibrium.c,
        stability: public_stability(equilibrium.stability),
    }
}
