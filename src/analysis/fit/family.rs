//! A model as a family of growth curves: its unknown parameters, where they are searched for, and the curve that
//! any values of them give. Every scale comes from the data, so that a fit does not depend on the units.

use super::{
    data::{Data, Track},
    error::FitError,
    estimate::{BACKGROUND, Hint, LAG},
    growth_curve::{GrowthCurve, NEIGHBOURS},
    kind::Kind,
    unknown::Unknown,
};
use crate::{
    analysis::switch::Switch,
    maths::{Interval, binomial, formula::Formula, max_abs, order::Order},
};

/// The places of r, K, A and B among the unknowns of the models that have them. θ follows K.
pub const RATE: usize = 0;
pub const CAPACITY: usize = 1;
const LEVEL_A: usize = 2;
const LEVEL_B: usize = 3;
pub const THETA: usize = 2;
/// The place of the last of a switch's r, R, α, β and packing.
pub const PACKING: usize = 4;

const MOST_LETTERS: usize = 12;

/// A rate is searched for between these multiples of the data's pace, and first guessed at no more than the third.
const SLOWEST_RATE: f64 = 1e-8;
const FASTEST_RATE: f64 = 1e5;
const FASTEST_GUESS: f64 = 10.0;
/// The same for a level such as K, in multiples of the highest value seen.
const LOWEST_LEVEL: f64 = 1e-7;
const HIGHEST_LEVEL: f64 = 1e7;
const HIGHEST_GUESS: f64 = 3.0;
/// The amount that fills the lattice is from 1 to this many times the highest value seen.
const HIGHEST_PACKING: f64 = 1e5;
/// A background is first guessed at up to the lowest value seen, or this share of the highest if that is more.
const FAINT_BACKGROUND: f64 = 1e-3;
/// A lag is first guessed at up to this share of the longest series, and is at most the second.
const TYPICAL_LAG: f64 = 0.5;
const LONGEST_LAG: f64 = 0.9;

#[derive(Clone)]
pub struct Family {
    pub kind: Kind,
    pub unknowns: Vec<Unknown>,
    formula: Option<Formula>,
    /// The places among the unknowns of the background and the lag, if they are fitted.
    pub background_place: Option<usize>,
    pub lag_place: Option<usize>,
}

/// The places of a birth rate, and of the ratio of deaths to it.
pub struct RateAndRatio {
    pub rate: usize,
    pub ratio: usize,
}

/// What comes between a model and its measurements.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Offsets {
    pub background: f64,
    pub lag: f64,
}

impl Family {
    /// Hints for parameters that the model lacks are passed over.
    pub fn new(kind: &Kind, data: &Data, hints: &[Hint]) -> Result<Self, FitError> {
        let mut formula = None;
        if let Kind::Formula(text) = kind {
            let hinted_names = hints.iter().map(|hint| &*hint.name);
            formula = Some(Formula::parse_with(text, hinted_names)?);
        }
        let mut unknowns = own_unknowns(kind, formula.as_ref(), data);
        if unknowns.len() > MOST_LETTERS {
            return Err(FitError::TooManyLetters);
        }

        let Interval { low, high } = data.range;
        let background = Unknown::up_to(BACKGROUND, low.max(FAINT_BACKGROUND * high), high);
        let background_place = add_if_hinted(&mut unknowns, background, hints);
        let span = max_abs(data.tracks.iter().map(Track::span));
        let lag = Unknown::up_to(LAG, TYPICAL_LAG * span, LONGEST_LAG * span);
        let lag_place = add_if_hinted(&mut unknowns, lag, hints);

        for unknown in &mut unknowns {
            unknown.apply_hints(hints)?;
        }
        Ok(Self {
            kind: kind.clone(),
            unknowns,
            formula,
            background_place,
            lag_place,
        })
    }

    pub fn has_offsets(&self) -> bool {
        self.background_place.is_some() || self.lag_place.is_some()
    }

    pub fn offsets(&self, coordinates: &[f64]) -> Offsets {
        let value_at = |place: usize| self.unknowns[place].value(coordinates[place]);
        Offsets {
            background: self.background_place.map_or(0.0, value_at),
            lag: self.lag_place.map_or(0.0, value_at),
        }
    }

    /// The levels that can trade places without changing the model, from the one that is called lowest.
    pub fn interchangeable(&self) -> Vec<usize> {
        let mut places = match self.kind {
            Kind::Strong => vec![LEVEL_A, CAPACITY],
            Kind::Hyper => vec![LEVEL_A, LEVEL_B, CAPACITY],
            _ => Vec::new(),
        };
        places.retain(|&place| self.unknowns[place].is_free());
        places
    }

    /// The switch has r with α, and R with β.
    pub fn rates_and_ratios(&self) -> &'static [RateAndRatio] {
        match self.kind {
            Kind::Switch(_) => &[
                RateAndRatio { rate: 0, ratio: 2 },
                RateAndRatio { rate: 1, ratio: 3 },
            ],
            _ => &[],
        }
    }

    /// Gives the interchangeable levels their names in order of size.
    pub fn put_in_order(&self, coordinates: &mut [f64]) {
        let places = self.interchangeable();
        let mut levels: Vec<f64> = places.iter().map(|&place| coordinates[place]).collect();
        levels.order_by(f64::total_cmp);
        for (place, level) in places.into_iter().zip(levels) {
            coordinates[place] = level;
        }
    }

    /// Coordinates beyond the model's own, which belong to the noise, are passed over.
    pub fn curve(&self, coordinates: &[f64]) -> GrowthCurve<'_> {
        self.curve_with(&self.values(coordinates))
    }

    pub fn values(&self, coordinates: &[f64]) -> Vec<f64> {
        let placed = self.unknowns.iter().zip(coordinates);
        placed.map(|(unknown, &x)| unknown.value(x)).collect()
    }

    /// From the `values` of the unknowns.
    pub fn curve_with(&self, values: &[f64]) -> GrowthCurve<'_> {
        if let Some(formula) = &self.formula {
            return GrowthCurve::Formula {
                formula,
                values: values[..formula.parameters.len()].into(),
            };
        }
        let rate = values[RATE];
        // The slope of the factor 1 − N/level, which is zero at that level.
        let zero_at = |place: usize| -1.0 / values[place];
        match self.kind {
            Kind::Exponential => GrowthCurve::exponential(rate),
            Kind::Gompertz => GrowthCurve::Gompertz {
                rate,
                capacity: values[CAPACITY],
            },
            Kind::ThetaLogistic => GrowthCurve::ThetaLogistic {
                rate,
                capacity: values[CAPACITY],
                theta: values[THETA],
            },
            Kind::Weak => GrowthCurve::Factored {
                rate,
                slopes: [zero_at(CAPACITY), 1.0 / values[LEVEL_A], 0.0],
            },
            Kind::Strong => GrowthCurve::Factored {
                rate: -rate,
                slopes: [zero_at(CAPACITY), zero_at(LEVEL_A), 0.0],
            },
            Kind::Hyper => GrowthCurve::Factored {
                rate,
                slopes: [zero_at(CAPACITY), zero_at(LEVEL_A), zero_at(LEVEL_B)],
            },
            Kind::Switch(threshold) => switch_curve(values, threshold),
            _ => GrowthCurve::Factored {
                rate,
                slopes: [zero_at(CAPACITY), 0.0, 0.0],
            },
        }
    }
}

/// With n neighbours, an individual's net rate is its births, of which (6 − n)/6 find room, less its deaths.
fn switch_curve(values: &[f64], threshold: i32) -> GrowthCurve<'static> {
    let &[sparse_birth, crowded_birth, alpha, beta, packing, ..] = values else {
        unreachable!("a switch has five parameters");
    };
    let switch = Switch::new(sparse_birth, crowded_birth, alpha, beta, threshold);
    let birth = switch.birth_rates();
    let death = switch.death_rates();
    let terms = std::array::from_fn(|occupied| {
        let empty = (NEIGHBOURS - occupied) as f64;
        let net_rate = birth[occupied] * empty / NEIGHBOURS as f64 - death[occupied];
        binomial(NEIGHBOURS, occupied) * net_rate
    });
    GrowthCurve::Switch { terms, packing }
}

/// A model's parameters. The number beside a rate or a level is the least of its first guesses, as a multiple of
/// the data's pace or of their highest value.
fn own_unknowns(kind: &Kind, formula: Option<&Formula>, data: &Data) -> Vec<Unknown> {
    let rate = |name: &str, least_guess: f64| {
        let bounds = Interval::new(SLOWEST_RATE, FASTEST_RATE);
        Unknown::positive(
            name,
            data.pace,
            bounds,
            Interval::new(least_guess, FASTEST_GUESS),
        )
    };
    let level = |name: &str, least_guess: f64| {
        let bounds = Interval::new(LOWEST_LEVEL, HIGHEST_LEVEL);
        let guesses = Interval::new(least_guess, HIGHEST_GUESS);
        Unknown::positive(name, data.range.high, bounds, guesses)
    };
    match kind {
        Kind::Exponential => vec![Unknown::signed("r", 0.3 * data.pace, 3.0 * data.pace)],
        Kind::Gompertz => vec![rate("r", 0.05), level("K", 0.1)],
        Kind::Logistic => vec![rate("r", 0.2), level("K", 0.3)],
        Kind::ThetaLogistic => vec![rate("r", 0.2), level("K", 0.3), theta()],
        Kind::Weak | Kind::Strong => vec![rate("r", 0.02), level("K", 0.4), level("A", 0.01)],
        Kind::Hyper => vec![
            rate("r", 0.1),
            level("K", 0.4),
            level("A", 0.05),
            level("B", 0.1),
        ],
        Kind::Switch(_) => vec![
            rate("r", 0.2),
            rate("R", 0.2),
            Unknown::ratio("alpha"),
            Unknown::ratio("beta"),
            packing(data.range.high),
        ],
        Kind::Formula(_) => {
            let names = formula.iter().flat_map(|formula| &formula.parameters);
            names.map(|name| letter(name, data)).collect()
        }
    }
}

fn theta() -> Unknown {
    let bounds = Interval::new(0.01, 100.0);
    let guesses = Interval::new(0.2, 8.0);
    Unknown::positive("theta", 1.0, bounds, guesses)
}

fn packing(highest: f64) -> Unknown {
    if highest <= 1.0 {
        // Values that never pass 1 are taken as densities already.
        let one = Interval::new(1.0, 1.0);
        return Unknown::positive("packing", 1.0, one, one);
    }
    let bounds = Interval::new(1.0, HIGHEST_PACKING);
    let guesses = Interval::new(1.0, HIGHEST_GUESS);
    Unknown::positive("packing", highest, bounds, guesses)
}

/// A letter of a typed formula. Its name is the only clue to its size.
fn letter(name: &str, data: &Data) -> Unknown {
    let pace = data.pace;
    let highest = data.range.high;
    match name {
        "r" | "R" => Unknown::signed(name, 0.1 * pace, FASTEST_GUESS * pace),
        "K" | "A" | "B" => Unknown::signed(name, 0.05 * highest, HIGHEST_GUESS * highest),
        _ => {
            // It could be a rate, a level, the coefficient of N or of N², or a pure number.
            let smallest = pace
                .min(highest)
                .min(pace / highest)
                .min(pace / highest / highest)
                .min(1.0);
            let greatest = pace.max(highest).max(1.0);
            Unknown::signed(name, 0.1 * smallest, HIGHEST_GUESS * greatest)
        }
    }
}

/// Adds an `offset` that a hint names, unless a formula has a letter of that name. Returns its place.
fn add_if_hinted(unknowns: &mut Vec<Unknown>, offset: Unknown, hints: &[Hint]) -> Option<usize> {
    let is_hinted = hints.iter().any(|hint| hint.name == offset.name);
    let is_taken = unknowns.iter().any(|letter| letter.name == offset.name);
    if !is_hinted || is_taken {
        return None;
    }
    unknowns.push(offset);
    Some(unknowns.len() - 1)
}
