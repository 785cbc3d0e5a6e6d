//! Whether the sizes are logarithms. A curve fitted to logarithms seems to show an Allee effect where there is none.

use crate::data::{
    read::{names, study::column::Column},
    study::{Scale, StudyKind},
};
use std::{collections::BTreeSet, f64::consts::E};

const BASES: [f64; 3] = [E, 10.0, 2.0];
/// No more than this many were ever released, in any base.
const LARGEST_LOGARITHM: f64 = 30.0;
/// A logarithm with few decimals is near that of some whole number by chance, unless the number is small. So it is
/// put to the test only if chance would pass it this seldom.
const BY_CHANCE: f64 = 0.2;
const MOST_DECIMALS: i32 = 6;

pub fn of(size: &Column, kind: StudyKind) -> Scale {
    let by_numbers = BASES
        .into_iter()
        .find(|&base| kind == StudyKind::Founders && undoes_to_whole_numbers(size, base));
    by_numbers
        .or(named_base(size))
        .map_or(Scale::Plain, Scale::Logarithm)
}

/// The base that the heading gives. A bare "log" is 10.
pub fn named_base(size: &Column) -> Option<f64> {
    names::logarithm(&size.name)
}

/// Whether the sizes are not whole, and at least half of those that can be tested are logarithms of numbers that are.
fn undoes_to_whole_numbers(size: &Column, base: f64) -> bool {
    if size.is_whole() || size.range().high > LARGEST_LOGARITHM {
        return false;
    }
    let different: BTreeSet<u64> = size.numbers.iter().map(|value| value.to_bits()).collect();
    let values: Vec<f64> = different.into_iter().map(f64::from_bits).collect();
    let rounding = 0.5 * 10f64.powi(-decimals(&values));
    let mut tested = 0;
    let mut whole = 0;
    for value in values.into_iter().filter(|value| value.fract() != 0.0) {
        let count = base.powf(value);
        let slack = count * base.ln() * rounding;
        if 2.0 * slack <= BY_CHANCE {
            tested += 1;
            whole += usize::from(count > 0.5 && (count - count.round()).abs() <= slack);
        }
    }
    whole >= 2 && 2 * whole >= tested
}

/// The decimals to which the values were rounded.
fn decimals(values: &[f64]) -> i32 {
    let suffice = |&places: &i32| {
        let mut shifted = values.iter().map(|value| value * 10f64.powi(places));
        shifted.all(|value| (value - value.round()).abs() < 1e-6)
    };
    (0..MOST_DECIMALS).find(suffice).unwrap_or(MOST_DECIMALS)
}
