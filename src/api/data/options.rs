//! What to fit, and how.

use crate::analysis::fit::{
    self, Kind, NoiseChoice,
    preparation::{Blank, Preparation},
};

/// What [`Data::fit`](super::Data::fit) fits. Start from the default and change what you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FitOptions {
    /// The names of the series to fit together. With none, all are.
    pub series: Vec<String>,
    /// A per-capita rate of your own, to be ranked with the built-in models.
    pub formula: Option<String>,
    /// Where the scatter comes from. With `None`, it is chosen from the data.
    pub noise: Option<Noise>,
    /// Fit a constant background under the values, as an optical density has.
    pub background: bool,
    /// Fit a time at the start for which nothing grows.
    pub lag: bool,
    /// Leave out earlier times.
    pub from: Option<f64>,
    /// Leave out later times.
    pub to: Option<f64>,
    /// Leave out single readings that are far from those on both sides.
    pub leave_out_wild: bool,
    /// Fit a series that was diluted or harvested again and again as one curve, and not piece by piece.
    pub whole: bool,
}

/// Where the scatter in a series comes from.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Noise {
    /// A smooth curve, seen with error.
    Measurement,
    /// Good and bad years, seen exactly.
    Environment,
    /// Good and bad years, seen with error.
    Both,
    /// Chance in births and deaths. It needs whole counts, and takes zeros as data.
    Births,
}

impl FitOptions {
    pub(super) fn preparation(&self) -> Preparation {
        Preparation {
            logarithm: None,
            blank: if self.background {
                Blank::Fit
            } else {
                Blank::None
            },
            from: self.from,
            to: self.to,
            lag: self.lag,
            leave_out_wild: self.leave_out_wild,
            whole: self.whole,
        }
    }

    /// Every built-in model, and then the formula.
    pub(super) fn kinds(&self) -> Vec<Kind> {
        let mut kinds = Vec::from_iter(Kind::with_rivals());
        if let Some(formula) = &self.formula {
            kinds.push(Kind::Formula(formula.clone()));
        }
        kinds
    }

    pub(super) fn noise_choice(&self) -> NoiseChoice {
        match self.noise {
            None => NoiseChoice::Auto,
            Some(Noise::Measurement) => NoiseChoice::Measurement,
            Some(Noise::Environment) => NoiseChoice::Environment,
            Some(Noise::Both) => NoiseChoice::Both,
            Some(Noise::Births) => NoiseChoice::Births,
        }
    }
}

impl Noise {
    pub(super) fn of(noise: fit::Noise) -> Self {
        match noise {
            fit::Noise::Measurement => Self::Measurement,
            fit::Noise::Environment => Self::Environment,
            fit::Noise::Both => Self::Both,
            fit::Noise::Births => Self::Births,
        }
    }
}
