//! A model, from a formula or from rates.

use super::{Error, error};
use crate::{
    app::job::Problem,
    maths::formula::Formula,
    model::{self, ModelSpec, Parameter, Rule},
    words::Verdict,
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
        [2, 4, 6, 18, 36][self as usize]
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
        let letters = Formula::parse_with(formula, values.iter().map(|value| value.0))
            .map_err(error)?
            .parameters;
        if let Some(unset) = letters
            .iter()
            .find(|letter| values.iter().all(|(name, _)| name != letter))
        {
            return Err(error(Problem::new(format!(
                "The formula's letter “{unset}” needs a value."
            ))));
        }
        if let Some((stray, _)) = values
            .iter()
            .find(|(name, _)| letters.iter().all(|letter| letter != name))
        {
            return Err(error(Problem::new(format!(
                "“{stray}” is not a letter of the formula."
            ))));
        }
        let parameters = values
            .iter()
            .map(|&(name, value)| Parameter::around(name, value))
            .collect();
        Self::solve(&ModelSpec::new(
            Rule::Formula {
                text: formula.into(),
                parameters,
            },
            lattice.neighbours(),
        ))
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
        Ok(Self {
            solved: spec.solve(0.0).map_err(error)?,
        })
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
        let public = |equilibrium: &model::Equilibrium| Equilibrium {
            density: equilibrium.c,
            stability: match equilibrium.stability {
                model::Stability::Stable => Stability::Stable,
                model::Stability::Unstable => Stability::Unstable,
                model::Stability::SemiStable => Stability::SemiStable,
            },
        };
        self.solved.portrait.equilibria.iter().map(public).collect()
    }

    /// The kind of growth, and what the mean-field equation says becomes of a population.
    pub fn verdict(&self) -> Verdict {
        let scale = self.solved.full.unwrap_or(1.0);
        let finding = crate::model::GrowthFinding::of_portrait(&self.solved.portrait, scale);
        crate::words::growth::verdict(&finding, crate::words::Voice::Plain)
    }
}
