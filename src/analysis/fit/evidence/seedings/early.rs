//! One rate of early growth from each series.
//!
//! All are taken over the same time from their starts. Then, if growth per individual never rises, a series that starts
//! higher cannot grow faster, however long that time is. It is kept short so that the series stay near their starts.

use crate::{
    analysis::fit::{circumstances::are_small_counts, pattern::averaged},
    data::Series,
    maths::{
        regression::Line,
        statistics::{mean, median},
    },
};
use serde::{Deserialize, Serialize};

/// Early growth ends when the typical series has changed by this factor, as seen in about this many means of it.
const EARLY_CHANGE: f64 = 3.0;
const MEANS: usize = 25;
/// It has at least this many values.
const FEWEST_VALUES: usize = 3;
/// A series must last this share of it, and have a logarithm for this share of its values.
const MOST_OF_IT: f64 = 0.8;

/// Early growth of one series.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct EarlyGrowth {
    pub series: String,
    /// Its amount at the start, and at the end of early growth.
    pub start: f64,
    pub end: f64,
    /// Growth per individual, and its standard error from that series' own scatter.
    pub rate: f64,
    pub error: f64,
}

/// Of those of the `series` that have it, and the time that it is taken over.
pub fn early_growth(series: &[Series]) -> (Vec<EarlyGrowth>, f64) {
    let duration = median(series.iter().map(time_to_change));
    let parts: Vec<Series> = series
        .iter()
        .filter_map(|one| early_part(one, duration))
        .collect();
    let growth = if are_small_counts(parts.iter().flat_map(|part| part.y.iter().copied())) {
        of_counts(&parts)
    } else {
        parts.iter().filter_map(of_readings).collect()
    };
    (growth, duration)
}

/// Or its whole length, if it never changes so much.
fn time_to_change(series: &Series) -> f64 {
    let Series { t, y, .. } = averaged(series, MEANS);
    let has_changed = |&i: &usize| y[i] > EARLY_CHANGE * y[0] || y[i] < y[0] / EARLY_CHANGE;
    let last = series.t[series.t.len() - 1];
    let end = (FEWEST_VALUES - 1..t.len())
        .find(has_changed)
        .map_or(last, |i| t[i]);
    end - series.t[0]
}

/// With its times counted from its start.
fn early_part(series: &Series, duration: f64) -> Option<Series> {
    let mut t: Vec<f64> = series.t.iter().map(|time| time - series.t[0]).collect();
    t.truncate(t.partition_point(|&time| time <= duration * (1.0 + 1e-9)));
    let has_died_out = series.y[t.len() - 1] == 0.0;
    let is_long_enough =
        t.len() >= FEWEST_VALUES && (has_died_out || t[t.len() - 1] >= MOST_OF_IT * duration);
    is_long_enough.then(|| Series {
        name: series.name.clone(),
        y: series.y[..t.len()].into(),
        t,
    })
}

/// The slope of ln y against time.
fn of_readings(part: &Series) -> Option<EarlyGrowth> {
    let positive = part
        .t
        .iter()
        .zip(&part.y)
        .filter(|&(_, &value)| value > 0.0);
    let (t, logs): (Vec<f64>, Vec<f64>) = positive.map(|(&time, value)| (time, value.ln())).unzip();
    if t.len() < FEWEST_VALUES || (t.len() as f64) < MOST_OF_IT * part.t.len() as f64 {
        return None;
    }
    let line = Line::through(&t, &logs);
    line.slope.is_finite().then(|| EarlyGrowth {
        series: part.name.clone(),
        start: line.at(0.0).exp(),
        end: line.at(t[t.len() - 1]).exp(),
        rate: line.slope,
        error: line.slope_error(),
    })
}

/// Among few individuals, chance in births and deaths drags ln N down, which would pass for an Allee effect. So the
/// rate is the gain over the time that was lived, ∫N dt (Keiding 1975). Its variance is the turnover over that time.
fn of_counts(parts: &[Series]) -> Vec<EarlyGrowth> {
    let mut growth = Vec::new();
    let mut turnovers = Vec::new();
    for Series { name, t, y } in parts.iter().filter(|part| part.y[0] > 0.0) {
        let lived = |i: usize| 0.5 * (y[i - 1] + y[i]) * (t[i] - t[i - 1]);
        let all_lived: f64 = (1..t.len()).map(lived).sum();
        let end = y[y.len() - 1];
        let rate = (end - y[0]) / all_lived;
        let squares: f64 = (1..t.len())
            .map(|i| (y[i] - y[i - 1] - rate * lived(i)).powi(2))
            .sum();
        turnovers.push(squares / all_lived);
        growth.push(EarlyGrowth {
            series: name.clone(),
            start: y[0],
            end,
            rate,
            error: all_lived.recip().sqrt(),
        });
    }
    for one in &mut growth {
        one.error *= mean(&turnovers).sqrt();
    }
    growth.retain(|one| one.rate.is_finite());
    growth
}
