//! A model's parameters, and its per-capita rate in the data's own units.

use super::{Data, FitError, Hint, Kind, unknown::Unknown};
use crate::{
    analysis::switch::Switch,
    maths::{binomial, formula::Formula},
    model::{AlleeEffect, per_individual},
};

/// A hint of either name adds that unknown to any model: a constant added to every value,
/// and a time after each series' first for which nothing grows.
pub const BACKGROUND: &str = "background";
pub const LAG: &str = "lag";

#[derive(Clone)]
pub struct Family {
    pub kind: Kind,
    pub unknowns: Vec<Unknown>,
    formula: Option<Formula>,
    /// The places among the unknowns of the background and the lag.
    extras: [Option<usize>; 2],
}

/// What comes between a model and its measurements.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Offsets {
    pub background: f64,
    pub lag: f64,
}

/// A model with values for its parameters.
pub enum GrowthCurve<'a> {
    /// A rate times 1 + slope × amount for each slope. It is logistic if the last two are zero.
    Factored {
        rate: f64,
        slopes: [f64; 3],
    },
    /// The terms of the switch's polynomial, and the amount that fills the lattice.
    Switch([f64; 7], f64),
    Formula(&'a Formula, Vec<f64>),
    Gompertz {
        rate: f64,
        capacity: f64,
    },
    ThetaLogistic {
        rate: f64,
        capacity: f64,
        theta: f64,
    },
}

impl GrowthCurve<'_> {
    pub fn exponential(rate: f64) -> Self {
        Self::Factored {
            rate,
            slopes: [0.0; 3],
        }
    }

    #[inline]
    pub fn per_capita(&self, amount: f64) -> f64 {
        match self {
            Self::Factored { rate, slopes } => slopes
                .iter()
                .fold(*rate, |rate, slope| rate * (1.0 + slope * amount)),
            Self::Switch(terms, packing) => {
                let density = (amount / packing).min(1.0);
                terms
                    .iter()
                    .fold((0.0, 1.0), |(sum, power), term| {
                        (sum * (1.0 - density) + term * power, power * density)
                    })
                    .0
            }
            Self::Formula(formula, values) => per_individual(formula, values, amount),
            Self::Gompertz { rate, capacity } => rate * (capacity / amount).ln(),
            Self::ThetaLogistic {
                rate,
                capacity,
                theta,
            } => rate * (1.0 - (amount / capacity).powf(*theta)),
        }
    }

    /// The per-capita rate, if it is the same for every amount.
    pub fn constant(&self) -> Option<f64> {
        if let Self::Factored {
            rate,
            slopes: [0.0, 0.0, 0.0],
        } = self
        {
            Some(*rate)
        } else {
            None
        }
    }

    pub fn has_allee_effect(&self, top: f64) -> bool {
        AlleeEffect::of(|amount| self.per_capita(amount), top) != AlleeEffect::None
    }
}

impl Family {
    /// Hints for parameters that the model lacks are passed over.
    pub fn new(kind: &Kind, data: &Data, hints: &[Hint]) -> Result<Self, FitError> {
        let (pace, top) = (data.pace, data.range.high);
        let rate =
            |name: &str, lowest: f64| Unknown::positive(name, pace, [1e-8, 1e5], [lowest, 10.0]);
        let level =
            |name: &str, lowest: f64| Unknown::positive(name, top, [1e-7, 1e7], [lowest, 3.0]);
        let formula = if let Kind::Formula(text) = kind {
            Some(Formula::parse_with(
                text,
                hints.iter().map(|hint| &*hint.name),
            )?)
        } else {
            None
        };
        let letter = |name: &String| {
            let (low, high) = match name.as_str() {
                "r" | "R" => (0.1 * pace, 10.0 * pace),
                "K" | "A" | "B" => (0.05 * top, 3.0 * top),
                _ => (
                    0.1 * pace.min(top).min(pace / top).min(pace / top / top).min(1.0),
                    3.0 * pace.max(top).max(1.0),
                ),
            };
            Unknown::signed(name, low, high)
        };
        let mut unknowns = match kind {
            Kind::Exponential => vec![Unknown::signed("r", 0.3 * pace, 3.0 * pace)],
            Kind::Gompertz => vec![rate("r", 0.05), level("K", 0.1)],
            Kind::Logistic => vec![rate("r", 0.2), level("K", 0.3)],
            Kind::ThetaLogistic => {
                vec![
                    rate("r", 0.2),
                    level("K", 0.3),
                    Unknown::positive("theta", 1.0, [0.01, 100.0], [0.2, 8.0]),
                ]
            }
            Kind::Weak | Kind::Strong => vec![rate("r", 0.02), level("K", 0.4), level("A", 0.01)],
            Kind::Hyper => vec![
                rate("r", 0.1),
                level("K", 0.4),
                level("A", 0.05),
                level("B", 0.1),
            ],
            Kind::Switch(_) => {
                // Values that never pass 1 are taken as densities already.
                let packing = if top <= 1.0 {
                    Unknown::positive("packing", 1.0, [1.0; 2], [1.0; 2])
                } else {
                    Unknown::positive("packing", top, [1.0, 1e5], [1.0, 3.0])
                };
                vec![
                    rate("r", 0.2),
                    rate("R", 0.2),
                    Unknown::ratio("alpha"),
                    Unknown::ratio("beta"),
                    packing,
                ]
            }
            Kind::Formula(_) => formula
                .iter()
                .flat_map(|formula| &formula.parameters)
                .map(letter)
                .collect(),
        };
        if unknowns.len() > 12 {
            return Err(FitError::TooManyLetters);
        }
        let span = crate::maths::largest(
            data.tracks
                .iter()
                .map(|track| track.times[track.times.len() - 1]),
        );
        let extras = [
            Unknown::up_to(BACKGROUND, data.range.low.max(1e-3 * top), top),
            Unknown::up_to(LAG, 0.5 * span, 0.9 * span),
        ]
        .map(|extra| {
            let is_wanted = hints.iter().any(|hint| hint.name == extra.name)
                && unknowns.iter().all(|letter| letter.name != extra.name);
            unknowns.extend(is_wanted.then_some(extra));
            is_wanted.then(|| unknowns.len() - 1)
        });
        for unknown in &mut unknowns {
            unknown.heed(hints)?;
        }
        Ok(Self {
            kind: kind.clone(),
            unknowns,
            formula,
            extras,
        })
    }

    pub fn has_offsets(&self) -> bool {
        self.extras != [None; 2]
    }

    pub fn offsets(&self, coordinates: &[f64]) -> Offsets {
        let [background, lag] = self
            .extras
            .map(|place| place.map_or(0.0, |place| self.unknowns[place].value(coordinates[place])));
        Offsets { background, lag }
    }

    /// The levels that can trade places without changing the model, from the one that is called lowest.
    pub fn interchangeable(&self) -> Vec<usize> {
        let order: &[usize] = match self.kind {
            Kind::Strong => &[2, 1],
            Kind::Hyper => &[2, 3, 1],
            _ => &[],
        };
        order
            .iter()
            .copied()
            .filter(|&index| self.unknowns[index].is_free())
            .collect()
    }

    /// Gives the interchangeable levels their names in order of size.
    pub fn put_in_order(&self, coordinates: &mut [f64]) {
        let places = self.interchangeable();
        let mut levels: Vec<f64> = places.iter().map(|&index| coordinates[index]).collect();
        levels.sort_by(f64::total_cmp);
        for (index, level) in places.into_iter().zip(levels) {
            coordinates[index] = level;
        }
    }

    /// Coordinates beyond the model's own, which belong to the noise, are passed over.
    pub fn member(&self, coordinates: &[f64]) -> GrowthCurve<'_> {
        let v: Vec<f64> = self
            .unknowns
            .iter()
            .zip(coordinates)
            .map(|(unknown, &x)| unknown.value(x))
            .collect();
        match (&self.kind, &self.formula) {
            (_, Some(formula)) => {
                GrowthCurve::Formula(formula, v[..formula.parameters.len()].into())
            }
            (Kind::Exponential, _) => GrowthCurve::exponential(v[0]),
            (Kind::Gompertz, _) => GrowthCurve::Gompertz {
                rate: v[0],
                capacity: v[1],
            },
            (Kind::ThetaLogistic, _) => GrowthCurve::ThetaLogistic {
                rate: v[0],
                capacity: v[1],
                theta: v[2],
            },
            (Kind::Weak, _) => GrowthCurve::Factored {
                rate: v[0],
                slopes: [-1.0 / v[1], 1.0 / v[2], 0.0],
            },
            (Kind::Strong, _) => GrowthCurve::Factored {
                rate: -v[0],
                slopes: [-1.0 / v[1], -1.0 / v[2], 0.0],
            },
            (Kind::Hyper, _) => GrowthCurve::Factored {
                rate: v[0],
                slopes: [-1.0 / v[1], -1.0 / v[2], -1.0 / v[3]],
            },
            (Kind::Switch(threshold), _) => {
                let [birth, death] = Switch::new(v[0], v[1], v[2], v[3], *threshold).rates();
                GrowthCurve::Switch(
                    std::array::from_fn(|n| {
                        binomial(6, n) * (birth[n] * (6 - n) as f64 / 6.0 - death[n])
                    }),
                    v[4],
                )
            }
            _ => GrowthCurve::Factored {
                rate: v[0],
                slopes: [-1.0 / v[1], 0.0, 0.0],
            },
        }
    }
}
