//! Two or three species: their equations, their runs on a lattice, and their fit to data.

mod fit;
mod runs;

pub use fit::{SystemEstimate, SystemFit};
pub use runs::{SystemRunOptions, SystemRuns};

use super::{Error, error};
use crate::{
    analysis::{
        branch::BifurcationKind,
        interact::{Outcome, Situation, SystemFinding},
    },
    app::job::{Job, Problem, interact::TraceSystem},
    maths::{
        Interval,
        flow::{Vector, vector},
        formula::system_name,
    },
    model::{
        Parameter,
        system::{self, Breakdown, Kind, SystemError, SystemSpec},
    },
    words::{
        Verdict,
        interact::{Names, equations},
    },
};

/// The equations of two or three species. Lists of amounts have a value for each, in the order of the equations.
///
/// ```
/// use allee_lab::{EquilibriumKind, System};
///
/// let system = System::new("x' = ax - bxy; y' = cxy - my", &[("a", 1.0), ("b", 0.1), ("c", 0.05), ("m", 0.5)])?;
/// let solution = system.solve(&[15.0, 10.0], 15.0)?;
/// assert!((solution.period.unwrap() - 8.991).abs() < 0.001);
/// assert_eq!(solution.equilibria[1].kind, EquilibriumKind::Centre);
/// # Ok::<(), allee_lab::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct System {
    /// It has only the letters that were given values.
    spec: SystemSpec,
    variables: Vec<String>,
}

/// What solutions do near an equilibrium of a [`System`].
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum EquilibriumKind {
    /// They approach it.
    StableNode,
    /// They leave it.
    UnstableNode,
    /// They circle in.
    StableSpiral,
    /// They circle out.
    UnstableSpiral,
    /// Some approach it, and the rest leave.
    Saddle,
    /// A pair of eigenvalues is purely imaginary.
    Centre,
    /// An eigenvalue is zero, or the rates have no derivative.
    Degenerate,
}

/// Amounts at which a [`System`] does not change.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SystemEquilibrium {
    /// The amounts.
    pub at: Vec<f64>,
    /// By its eigenvalues.
    pub kind: EquilibriumKind,
    /// Each as its real and its imaginary part, from the greatest real part to the least.
    pub eigenvalues: Vec<(f64, f64)>,
}

/// What [`System::solve`] finds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SystemSolution {
    /// 101 even times from 0 to the end, or fewer if the solution breaks down.
    pub times: Vec<f64>,
    /// For each species, its amount at each time.
    pub amounts: Vec<Vec<f64>>,
    /// Those that stand apart. If no amount can turn negative, only those with none that is.
    pub equilibria: Vec<SystemEquilibrium>,
    /// There is also a whole line of equilibria, whose points are not listed.
    pub has_line_of_equilibria: bool,
    /// Of the cycle that the start is on, or settles to.
    pub period: Option<f64>,
    /// The time at which an amount becomes infinite, which may be after the end.
    pub blows_up_at: Option<f64>,
    /// Where the start ends up, in words.
    pub verdict: Verdict,
}

/// A value of a letter at which the equilibria of a [`System`] or an [`Equation`](crate::Equation) change.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Bifurcation {
    /// Two equilibria meet and vanish.
    Fold(f64),
    /// Two cross, and exchange their stability.
    Transcritical(f64),
    /// One gives rise to a cycle.
    Hopf(f64),
    /// A map's fixed point or cycle gives way to a cycle of twice its period.
    PeriodDoubling(f64),
}

impl System {
    /// From equations that are parted by `;` or a new line. A letter that is not among `values` is fitted by
    /// [`Self::fit`], and elsewhere takes a usual value.
    ///
    /// # Errors
    /// If there are not two or three equations that can be read, or a value is for no letter of theirs.
    pub fn new(equations: &str, values: &[(&str, f64)]) -> Result<Self, Error> {
        let letter = |&(name, value): &(&str, f64)| Parameter::around(&system_name(name), value);
        let spec = SystemSpec {
            text: equations.into(),
            parameters: values.iter().map(letter).collect(),
        };
        let (formula, _) = spec.read().map_err(error)?;
        if let Some(unknown) = spec
            .parameters
            .iter()
            .find(|given| !formula.parameters.contains(&given.name))
        {
            return Err(error(SystemError::NoSuchLetter(unknown.name.clone())));
        }
        Ok(Self {
            spec,
            variables: formula.variables,
        })
    }

    /// In the order of the equations.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    fn situation(&self, start: &[f64], end: Option<f64>) -> Result<Situation, Problem> {
        let system = system::System::new(&self.spec)?;
        let start = system.for_each_species("The start", start)?;
        Ok(Situation::new(system, start, end)?)
    }

    fn by_species(&self, amounts: &[Vector]) -> Vec<Vec<f64>> {
        let column = |i: usize| amounts.iter().map(|at| at[i]).collect();
        (0..self.variables.len()).map(column).collect()
    }

    /// The solution from `start` to the time `end`, where it ends up, and the equilibria.
    ///
    /// # Errors
    /// If the start or the time is out of range, or the rates have no value at the start.
    pub fn solve(&self, start: &[f64], end: f64) -> Result<SystemSolution, Error> {
        let situation = self.situation(start, Some(end)).map_err(error)?;
        let finding = SystemFinding::of(&situation);
        let (_, solution) = situation.sampled();
        let equilibrium = |point: &system::SystemEquilibrium| SystemEquilibrium {
            at: point.at[..start.len()].into(),
            kind: kind(point.kind),
            eigenvalues: point
                .eigenvalues
                .iter()
                .map(|value| (value.real, value.imaginary))
                .collect(),
        };
        Ok(SystemSolution {
            amounts: self.by_species(&solution.amounts),
            times: solution.times,
            equilibria: situation
                .equilibria
                .points
                .iter()
                .map(equilibrium)
                .collect(),
            has_line_of_equilibria: situation.equilibria.has_line,
            period: finding.period(),
            blows_up_at: match finding.outcome {
                Outcome::Breaks(Breakdown::BlowsUp { time, .. }) => Some(time),
                _ => None,
            },
            verdict: equations::verdict(&finding, &Names::of_variables(&self.variables)),
        })
    }

    /// Those that are met as `letter` goes from `low` to `high`, in that order.
    ///
    /// ```
    /// # use allee_lab::{Bifurcation, System};
    /// let system = System::new("x' = 1 - (b+1)x + x^2 y; y' = bx - x^2 y", &[])?;
    /// assert_eq!(system.bifurcations("b", 1.0, 3.0)?, [Bifurcation::Hopf(2.0)]);
    /// # Ok::<(), allee_lab::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is no such letter, or the range is empty.
    pub fn bifurcations(
        &self,
        letter: &str,
        low: f64,
        high: f64,
    ) -> Result<Vec<Bifurcation>, Error> {
        let job = TraceSystem {
            system: self.spec.clone(),
            letter: system_name(letter),
            range: Interval::new(low, high),
            start: vector(|i| f64::from(i < self.variables.len())),
        };
        let found = job
            .finish()
            .map_err(error)?
            .branches
            .distinct_bifurcations();
        Ok(found
            .iter()
            .map(|one| public_bifurcation(one.kind, one.at))
            .collect())
    }
}

pub(super) fn public_bifurcation(kind: BifurcationKind, at: f64) -> Bifurcation {
    match kind {
        BifurcationKind::Fold => Bifurcation::Fold(at),
        BifurcationKind::Transcritical => Bifurcation::Transcritical(at),
        BifurcationKind::Hopf => Bifurcation::Hopf(at),
        BifurcationKind::PeriodDoubling => Bifurcation::PeriodDoubling(at),
    }
}

fn kind(kind: Kind) -> EquilibriumKind {
    match kind {
        Kind::StableNode => EquilibriumKind::StableNode,
        Kind::UnstableNode => EquilibriumKind::UnstableNode,
        Kind::StableSpiral => EquilibriumKind::StableSpiral,
        Kind::UnstableSpiral => EquilibriumKind::UnstableSpiral,
        Kind::Saddle => EquilibriumKind::Saddle,
        Kind::Centre => EquilibriumKind::Centre,
        Kind::Degenerate => EquilibriumKind::Degenerate,
    }
}
