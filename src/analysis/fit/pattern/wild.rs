//! Single readings that are far from those on both sides: a bubble in a well, or a slip of the pen.

use super::swings::logarithms;
use crate::{
    data::Series,
    maths::{
        Interval,
        statistics::{median, quantile},
    },
};
use serde::{Deserialize, Serialize};

/// A shorter series does not show what its scatter is.
const FEWEST_POINTS: usize = 10;
/// The scatter near a reading is measured on up to this many readings each side of it.
const NEARBY: usize = 10;
/// A wild reading is this many times that scatter beyond both its neighbours: about ten standard deviations.
const BEYOND_SCATTER: f64 = 7.0;
/// The scatter is this quantile of the distances of other readings from the middle of their neighbours.
const SCATTER_QUANTILE: f64 = 0.75;
/// It is also this many times as far from them as they are from each other,
const BEYOND_GAP: f64 = 2.0;
/// and far enough to matter: this share of the whole range, and the second share of its neighbours' level.
const MATERIAL: f64 = 0.05;
const OF_LEVEL: f64 = 0.2;
/// A count of n varies by √n by chance, however smooth its neighbours are.
const BEYOND_SAMPLING: f64 = 5.0;

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct WildReading {
    pub series: String,
    pub time: f64,
    pub value: f64,
}

/// A reading must be wild on the plain scale and on the log scale, since scatter may be of one size on either.
fn wild_places(series: &Series) -> Vec<usize> {
    let y = &series.y;
    if y.len() < FEWEST_POINTS {
        return Vec::new();
    }
    let range = Interval::around(y.iter().copied());
    let are_counts = y.iter().all(|value| value.fract() == 0.0);
    let is_material = |&place: &usize| {
        let (excess, neighbours) = excess(y, place);
        let by_chance = BEYOND_SAMPLING * neighbours.high.max(1.0).sqrt();
        excess > MATERIAL * (range.high - range.low)
            && excess > OF_LEVEL * neighbours.high
            && !(are_counts && excess < by_chance)
    };
    // A last value may be the start of something real, and so may a first count.
    let mut places: Vec<usize> = (usize::from(are_counts)..y.len() - 1)
        .filter(is_material)
        .filter(|&place| stands_out(&series.t, y, place))
        .collect();
    // Readings about zero have no log scale.
    if !places.is_empty() && y.iter().filter(|&&value| value < 0.0).count() <= places.len() {
        let logs = logarithms(y);
        places.retain(|&place| stands_out(&series.t, &logs, place));
    }
    places
}

/// The series with its wild readings left out, and those readings.
pub fn without_wild_readings(series: &Series) -> (Series, Vec<WildReading>) {
    let mut rest = series.clone();
    let mut wild = Vec::new();
    for place in wild_places(series).into_iter().rev() {
        wild.push(WildReading {
            series: series.name.clone(),
            time: rest.t.remove(place),
            value: rest.y.remove(place),
        });
    }
    wild.reverse();
    (rest, wild)
}

/// How far the value at `place` is outside what its neighbours span, and that span.
/// For the first value, the span is three steps back from the second, at the pace of the next step.
fn excess(y: &[f64], place: usize) -> (f64, Interval) {
    let neighbours = match place {
        0 => Interval::around([y[1], y[1] - 3.0 * (y[2] - y[1])]),
        _ => Interval::around([y[place - 1], y[place + 1]]),
    };
    ((y[place] - neighbours.clamp(y[place])).abs(), neighbours)
}

fn stands_out(t: &[f64], y: &[f64], place: usize) -> bool {
    let (excess, neighbours) = excess(y, place);
    if excess <= BEYOND_GAP * (neighbours.high - neighbours.low) {
        return false;
    }
    // Much can happen in a long gap.
    let first = place.saturating_sub(NEARBY).max(1);
    let last = (place + NEARBY).min(y.len() - 2);
    let usual_step = median((first..=last).map(|i| t[i + 1] - t[i]));
    if t[place + 1] - t[place.saturating_sub(1)] > 4.0 * usual_step {
        return false;
    }
    let others = (first..=last).filter(|other| other.abs_diff(place) > 1);
    let mut distances: Vec<f64> = others
        .map(|i| (y[i] - 0.5 * (y[i - 1] + y[i + 1])).abs())
        .collect();
    excess > BEYOND_SCATTER * quantile(&mut distances, SCATTER_QUANTILE)
}
