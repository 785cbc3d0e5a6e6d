//! How much a series jumps about, measured with no model. It sets the scale on which variances are searched for.

use crate::{
    analysis::fit::data::{Data, Track},
    maths::statistics::quantile,
};

/// The variance is at least this share of the mean square, which matters if most values lie on a smooth curve,
const SHARE_OF_MEAN: f64 = 0.01;
/// and is never less than this.
const LEAST_VARIANCE: f64 = 1e-10;

pub struct Roughness {
    /// A rough variance of ln N from one value to the next: the median square of its second differences.
    pub variance: f64,
    /// The mean time between values.
    pub time: f64,
}

impl Roughness {
    pub fn of(data: &Data) -> Self {
        let log = |value: f64| value.max(data.range.low).ln();
        let mut squares = Vec::new();
        for track in &data.tracks {
            for three in track.values.windows(3) {
                let second_difference = log(three[0]) - 2.0 * log(three[1]) + log(three[2]);
                squares.push(second_difference.powi(2));
            }
        }
        let mean = squares.iter().sum::<f64>() / squares.len().max(1) as f64;
        // With the mean among them, there is a median even if no series has three values.
        squares.push(mean);
        let median = quantile(&mut squares, 0.5);
        let total_span: f64 = data.tracks.iter().map(Track::span).sum();
        Self {
            variance: median.max(SHARE_OF_MEAN * mean).max(LEAST_VARIANCE),
            time: total_span / data.steps() as f64,
        }
    }
}
