//! Decides which parameters the data do not determine, and which they cannot tell apart.

use super::Ends;
use crate::analysis::fit::{
    uncertainty::{Caution, Doubt},
    unknown::{Scale, Unknown},
};

/// An interval is too wide if it spans this much of the range of a ratio, or this factor of a positive parameter.
const WIDE_SHARE: f64 = 0.75;
const WIDE_FACTOR: f64 = 100.0;
/// A parameter whose logarithm has this standard error is trading off against another.
const LARGE_LOG_ERROR: f64 = 2.0;
/// Two estimates whose squared correlation is above this cannot be told apart.
const INSEPARABLE: f64 = 0.99;

/// From the ends of an interval and the standard error, as coordinates.
pub fn doubt(scale: Scale, ends: Ends, error: Option<f64>) -> Option<Doubt> {
    if scale == Scale::Ratio {
        let width = ends.high.unwrap_or(1.0) - ends.low.unwrap_or(0.0);
        return (width >= WIDE_SHARE).then_some(Doubt::Wide);
    }
    let Some(high) = ends.high else {
        return Some(Doubt::Open);
    };
    if matches!(scale, Scale::NonNegative(_)) {
        // Zero closes the other end.
        return None;
    }
    let Some(low) = ends.low else {
        return Some(Doubt::Open);
    };
    if scale != Scale::Log {
        None
    } else if high - low >= WIDE_FACTOR.ln() {
        Some(Doubt::Wide)
    } else if error.is_some_and(|error| error >= LARGE_LOG_ERROR) {
        Some(Doubt::TradesOff)
    } else {
        None
    }
}

/// Names the unknowns that cannot be told from some other. `covariance` has a column for each of the `free`.
pub fn trade_off(
    unknowns: &[Unknown],
    free: &[usize],
    covariance: &[Option<Vec<f64>>],
) -> Option<Caution> {
    let mut is_entangled = vec![false; free.len()];
    for i in 0..free.len() {
        for j in i + 1..free.len() {
            if let Some(column_i) = &covariance[i]
                && let Some(column_j) = &covariance[j]
                && column_i[j] * column_i[j] > INSEPARABLE * column_i[i] * column_j[j]
            {
                is_entangled[i] = true;
                is_entangled[j] = true;
            }
        }
    }
    let mut others = Vec::new();
    for (&index, is_entangled) in free.iter().zip(is_entangled) {
        if is_entangled {
            others.push(unknowns[index].name.clone());
        }
    }
    let last = others.pop()?;
    Some(Caution::TradeOff { others, last })
}
