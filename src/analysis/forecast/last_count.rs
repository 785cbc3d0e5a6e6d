//! The end of a series, which is where a forecast begins.

use crate::data::Series;

pub struct LastCount {
    pub time: f64,
    /// The mean of the measurements made then.
    pub value: f64,
}

/// `None` if no point has both a time and a value.
pub fn last_count(series: &Series) -> Option<LastCount> {
    let all_points = series.t.iter().zip(&series.y);
    let points = all_points.filter(|(t, y)| (*t + *y).is_finite());
    let time = points.clone().map(|(t, _)| *t).reduce(f64::max)?;
    let replicates: Vec<f64> = points
        .filter(|(t, _)| **t == time)
        .map(|(_, y)| *y)
        .collect();
    Some(LastCount {
        time,
        value: replicates.iter().sum::<f64>() / replicates.len() as f64,
    })
}
