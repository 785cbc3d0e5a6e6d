//! A fitted curve with its band, as points to draw.

use super::{
    curve::{Curve, Link},
    region::Region,
    sample::Sample,
};
use crate::{
    data::study::{Rate, StudyKind},
    maths::{Interval, evenly},
};
use serde::{Deserialize, Serialize};

const POINTS: usize = 120;
/// Founders are drawn on a logarithmic axis, to this factor beyond the sizes.
const MARGIN: f64 = 1.4;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct BandPoint {
    pub size: f64,
    pub best: f64,
    pub low: f64,
    pub high: f64,
    /// The best curve with no Allee effect.
    pub plain: Option<f64>,
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Picture {
    pub points: Vec<BandPoint>,
    /// It is false where a steeper curve would always be better, and then only the band means anything.
    pub has_best: bool,
}

impl Picture {
    pub(super) fn of(region: &Region, plain: Option<&Curve>, sample: &Sample) -> Self {
        let Interval { low, high } = sample.range;
        let sizes: Vec<f64> = match sample.link {
            Link::Hazard => evenly((low / MARGIN).ln(), (high * MARGIN).ln(), POINTS)
                .map(f64::exp)
                .collect(),
            // Closer together at the smallest sizes, where an effect would be.
            _ => evenly(0.0, 1.0, POINTS)
                .map(|share| low + (high - low) * share * share)
                .collect(),
        };
        let possible = match (sample.kind, sample.rate) {
            (StudyKind::Rates, Rate::Growth) => Interval::new(f64::MIN, f64::MAX),
            (StudyKind::Rates, Rate::Survival) => Interval::new(0.0, 1.0),
            _ => Interval::new(0.0, f64::MAX),
        };
        let point = |size: f64| {
            let height = |curve: &Curve| possible.clamp(curve.at(size));
            let band = region.range(height);
            BandPoint {
                size,
                best: height(&region.best),
                low: band.low,
                high: band.high,
                plain: plain.map(height),
            }
        };
        Self {
            points: sizes.into_iter().map(point).collect(),
            has_best: !region.best.model.has_shape() || sample.separation().is_none(),
        }
    }
}
