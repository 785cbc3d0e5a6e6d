//! Whether the sizes are logarithms. A curve fitted to logarithms seems to show an Allee effect where there is none.

use crate::data::{
    read::{names, study::column::Column},
    study::{Scale, StudyKind},
};
use std::f64::consts::E;

const BASES: [f64; 3] = [E, 10.0, 2.0];
/// No more than this many were ever released, in any base.
const LARGEST_LOGARITHM: f64 = 30.0;
/// A logarithm with few decimals is near that of some whole number by chance, unless the number is small. So it is
/// put to the test only if chance would pass it this seldom.
const BY_CHANCE: f64 = 0.2;
/// Of those that are tested, this share must pass, and this many times as many as chance would pass.
const LEAST_SHARE: f64 = 0.25;
const TIMES_CHANCE: f64 = 10.0;
const FINE_ROUNDING: f64 = 0.001;
const MOST_DECIMALS: i32 = 6;

pub fn of(size: &Column, kind: StudyKind) -> Scale {
    let by_numbers = BASES
        .into_iter()
        .find(|&base| kind == StudyKind::Founders && undoes_to_whole_numbers(size, base));
    by_numbers
        .or(named_base(size))
        .map_or(Scale::Plain, Scale::Logarithm)
}

/// A bare "log" has the base of the `spawners`, if they are logarithms too.
pub fn of_recruits(recruits: &Column, spawners: Scale) -> Scale {
    match named_base(recruits) {
        None => Scale::Plain,
        Some(_) if has_bare_log(recruits) && spawners != Scale::Plain => spawners,
        Some(base) => Scale::Logarithm(base),
    }
}

/// The heading has "log" with no base, which some mean as 10 and some as e.
pub fn has_bare_log(column: &Column) -> bool {
    column.says("log") && !column.name.contains("10") && !column.name.contains('2')
}

/// The base that the heading gives. A bare "log" is 10.
pub fn named_base(size: &Column) -> Option<f64> {
    names::logarithm(&size.name)
}

/// Whether the sizes are logarithms of whole numbers, or of a series of dilutions by whole factors.
fn undoes_to_whole_numbers(size: &Column, base: f64) -> bool {
    if size.is_whole() || size.range().high > LARGEST_LOGARITHM {
        return false;
    }
    let mut values = size.numbers.clone();
    values.sort_unstable_by(f64::total_cmp);
    values.dedup();
    let rounding = 0.5 * 10f64.powi(-decimals(&values));
    let steps: Vec<f64> = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
    // Even steps are one coincidence and not many, so they must be far more exact.
    let are_dilutions =
        rounding < FINE_ROUNDING && are_of_whole_numbers(&steps, 2.0 * rounding, base);
    are_dilutions || are_of_whole_numbers(&values, rounding, base)
}

/// Whether a good share of the `logarithms` that can be tested are of whole numbers, to within their `rounding`.
fn are_of_whole_numbers(logarithms: &[f64], rounding: f64, base: f64) -> bool {
    let mut tested = 0.0;
    let mut whole = 0.0;
    let mut by_chance = 0.0;
    for &value in logarithms
        .iter()
        .filter(|&&value| (value - value.round()).abs() > rounding)
    {
        let count = base.powf(value);
        let slack = count * base.ln() * rounding;
        if 2.0 * slack <= BY_CHANCE {
            tested += 1.0;
            by_chance += 2.0 * slack;
            if count > 1.5 && (count - count.round()).abs() <= slack {
                whole += 1.0;
            }
        }
    }
    whole >= 2.0 && whole >= LEAST_SHARE * tested && whole >= TIMES_CHANCE * by_chance
}

/// The decimals to which the values were rounded.
fn decimals(values: &[f64]) -> i32 {
    let suffice = |&places: &i32| {
        let mut shifted = values.iter().map(|value| value * 10f64.powi(places));
        shifted.all(|value| (value - value.round()).abs() < 1e-6)
    };
    (0..MOST_DECIMALS).find(suffice).unwrap_or(MOST_DECIMALS)
}
