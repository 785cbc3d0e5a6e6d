//! A system with values for its letters: its rates at any amounts, and what they do where a species is absent.

use super::{error::SystemError, letters::SystemSpec};
use crate::{
    maths::{
        flow::{Matrix, Tape, Vector, vector},
        formula::{SyntaxError, SystemFormula},
        max_abs,
    },
    model::Parameter,
};

/// Stands in for an amount of zero where a rate has only a limit there, as N P/(N + P) has.
pub(super) const TRACE: f64 = 1e-100;
/// A rate this small at a [`TRACE`] is zero in the limit.
const VANISHING: f64 = 1e-20;
/// Growth per individual has a limit if it is no larger at a trace than at this amount.
const RARE: f64 = 1e-50;
/// The amounts of the other species at which one's absence is tried. They are not round, so that terms do not cancel.
const TRIAL_AMOUNTS: [f64; 9] = [1.1e-9, 1.3e-4, 0.037, 0.41, 1.7, 13.0, 310.0, 4.7e4, 2.3e9];
/// Two limits that differ by less than this share are the same.
const SAME_LIMIT: f64 = 1e-6;

/// What the rate of a species does as its amount falls to zero. Each promises less than the one before.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum WhenAbsent {
    /// It is the amount times something finite, so it is made of births and deaths.
    Proportional,
    /// It falls to zero, but more slowly than the amount, as √x does.
    Vanishes,
    /// It is positive somewhere, and never negative.
    Inflow,
    /// It is negative somewhere, so the amount can be too.
    Outflow,
}

#[derive(Clone, Debug)]
pub struct System {
    pub formula: SystemFormula,
    /// One for each of the formula's parameters.
    pub letters: Vec<Parameter>,
    pub when_absent: [WhenAbsent; 3],
    /// The rough size of each amount, against which one counts as small.
    pub scale: Vector,
    tape: Tape,
}

impl System {
    pub fn new(spec: &SystemSpec) -> Result<Self, SyntaxError> {
        let (formula, letters) = spec.read()?;
        let values: Vec<f64> = letters.iter().map(|letter| letter.value).collect();
        let mut system = Self {
            tape: Tape::new(&formula, &values),
            formula,
            letters,
            when_absent: [WhenAbsent::Proportional; 3],
            scale: [1.0; 3],
        };
        system.when_absent = system.try_absences();
        Ok(system)
    }

    /// Takes its scale from these amounts, where they are not zero.
    pub fn scaled_to(self, amounts: &Vector) -> Self {
        let size = |i: usize| Some(amounts[i].abs()).filter(|&size| size > 0.0);
        Self {
            scale: vector(|i| size(i).unwrap_or(self.scale[i])),
            ..self
        }
    }

    /// The number of species.
    pub fn size(&self) -> usize {
        self.formula.variables.len()
    }

    pub fn variable(&self, species: usize) -> String {
        self.formula.variables[species].clone()
    }

    /// A list with a value for each species, in the places of a vector. `what` names the list in a refusal.
    pub fn for_each_species(
        &self,
        what: &'static str,
        values: &[f64],
    ) -> Result<[Option<f64>; 3], SystemError> {
        if values.len() != self.size() {
            return Err(SystemError::Count {
                what,
                variables: self.formula.variables.clone(),
                given: values.len(),
            });
        }
        Ok([0, 1, 2].map(|i| values.get(i).copied()))
    }

    /// `when_absent` stays as it was. See [`Self::try_absences`].
    pub fn set_letter(&mut self, letter: usize, value: f64) {
        self.letters[letter].value = value;
        self.tape.set_letter(letter, value);
    }

    /// No amount that starts at zero or more can become negative.
    pub fn keeps_quadrant(&self) -> bool {
        !self.when_absent.contains(&WhenAbsent::Outflow)
    }

    /// Once absent, this species stays so.
    pub fn stays_absent(&self, species: usize) -> bool {
        self.when_absent[species] <= WhenAbsent::Vanishes
    }

    pub fn rates(&self, at: &Vector) -> Vector {
        let rates = self.tape.rates(at);
        if rates.iter().all(|rate| rate.is_finite()) || !at[..self.size()].contains(&0.0) {
            return rates;
        }
        let limits = self.tape.rates(&with_traces(at, [1.0; 3]));
        vector(|i| match limits[i] {
            _ if rates[i].is_finite() => rates[i],
            limit if limit.abs() < VANISHING => 0.0,
            limit if limit.abs() < 1.0 / VANISHING => limit,
            _ => f64::NAN,
        })
    }

    /// Row i, column j is ∂f_i/∂x_j. An entry is not finite where there is no such derivative.
    pub fn jacobian(&self, at: &Vector) -> Matrix {
        let (_, exact) = self.tape.linearised(at);
        if exact.as_flattened().iter().all(|entry| entry.is_finite()) {
            return exact;
        }
        // A limit must be the same from whichever side it is approached.
        let (_, one) = self.tape.linearised(&with_traces(at, [1.0; 3]));
        let (_, other) = self.tape.linearised(&with_traces(at, [3.0, 17.0, 7.0]));
        [0, 1, 2].map(|i| {
            vector(|j| {
                let gap = (one[i][j] - other[i][j]).abs();
                let has_limit = gap <= SAME_LIMIT * one[i][j].abs() + VANISHING;
                if has_limit { one[i][j] } else { f64::NAN }
            })
        })
    }

    /// Growth per individual, which for an absent species is that of a newcomer.
    pub fn per_capita(&self, at: &Vector) -> Vector {
        let present = with_traces(at, [1.0; 3]);
        let rates = self.tape.rates(&present);
        vector(|i| rates[i] / present[i])
    }

    /// What each rate does where its species is absent, under the present letters.
    pub fn try_absences(&self) -> [WhenAbsent; 3] {
        [0, 1, 2].map(|species| {
            let mut weakest = WhenAbsent::Proportional;
            for one in TRIAL_AMOUNTS {
                for other in TRIAL_AMOUNTS {
                    let mut at = [0.0; 3];
                    at[(species + 1) % 3] = one;
                    at[(species + 2) % 3] = other;
                    let found = self.absence_at(species, at);
                    if found > weakest {
                        weakest = found;
                    }
                }
            }
            weakest
        })
    }

    fn absence_at(&self, species: usize, mut at: Vector) -> WhenAbsent {
        let at_a_trace = self.per_capita(&at)[species];
        let rate = match self.rates(&at)[species] {
            // It is infinite, and has the sign that it has nearby.
            rate if rate.is_nan() => at_a_trace,
            rate => rate,
        };
        if rate < 0.0 {
            return WhenAbsent::Outflow;
        }
        if rate > 0.0 {
            return WhenAbsent::Inflow;
        }
        at[species] = RARE;
        let when_rare = self.per_capita(&at)[species];
        if at_a_trace.abs() > (1.0 + SAME_LIMIT) * max_abs([when_rare, VANISHING]) {
            WhenAbsent::Vanishes
        } else {
            WhenAbsent::Proportional
        }
    }
}

/// With so many traces in place of each zero.
fn with_traces(at: &Vector, traces: Vector) -> Vector {
    vector(|i| {
        if at[i] == 0.0 {
            traces[i] * TRACE
        } else {
            at[i]
        }
    })
}
