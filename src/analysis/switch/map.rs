//! Which regime each (α, R/r) gives, for one β and M, as regions with exact borders.
//!
//! The borders are the two branches of the tangential manifold. The positive one comes down from large R/r to the
//! triple point, and the negative one goes on from there to the junction point, on the line α = 1.

use super::manifold::{Landmark, Manifold};
use crate::{
    maths::{Interval, search::cosine_grid},
    model::Regime,
};
use serde::{Deserialize, Serialize};

/// The points that each branch is drawn through.
const POSITIVE_POINTS: usize = 500;
const NEGATIVE_POINTS: usize = 200;
/// An outline is closed this many times beyond the range of R/r, where it cannot be seen.
const OUT_OF_SIGHT: f64 = 1e3;
/// The range of R/r where there is no manifold to frame.
const PLAIN_RANGE: Interval = Interval {
    low: 0.01,
    high: 100.0,
};

/// An α and an R/r.
type Point = (f64, f64);

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct RegimeMap {
    /// The range of R/r that frames what is of interest.
    pub range: Interval,
    /// For α below 1, growth is weak except inside this outline.
    pub region: Option<Region>,
    /// The line α = 1, from the foot upwards.
    pub edge: Vec<EdgeStretch>,
    /// The branch of positive tangents.
    pub positive: Vec<Point>,
    /// The branch of negative tangents.
    pub negative: Vec<Point>,
    pub triple_point: Option<Landmark>,
    pub junction_point: Option<Landmark>,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Region {
    pub regime: Regime,
    pub outline: Vec<Point>,
}

/// A regime on the line α = 1, with its lowest and highest R/r.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct EdgeStretch {
    pub regime: Regime,
    pub from: f64,
    pub to: f64,
}

impl RegimeMap {
    pub fn new(beta: f64, threshold: i32) -> Self {
        let Some(manifold) = Manifold::new(beta, threshold) else {
            return Self::without_manifold(beta, threshold);
        };
        let triple_point = manifold.triple_point();
        let junction_point = manifold.junction_point();
        let end_of_positive = triple_point.map_or(1.0, |triple| triple.c);
        let positive = branch(&manifold, 0.0, end_of_positive, POSITIVE_POINTS);
        let negative = match (triple_point, junction_point) {
            (Some(triple), Some(junction)) => {
                branch(&manifold, triple.c, junction.c, NEGATIVE_POINTS)
            }
            _ => Vec::new(),
        };
        let range = framing(&manifold, triple_point, junction_point);
        let outline = hyper_allee_outline(&positive, &negative, range, junction_point.is_some());
        Self {
            range,
            region: Some(Region {
                regime: Regime::Hyper,
                outline,
            }),
            edge: edge(range, junction_point),
            positive,
            negative,
            triple_point,
            junction_point,
        }
    }

    /// The cases of M = 0 and M = 5 differ from the paper's: see the corrections in `docs/models.md`.
    fn without_manifold(beta: f64, threshold: i32) -> Self {
        let Interval { low, high } = PLAIN_RANGE;
        // With M = 0, α = 1 makes the isolated neutral, and those with one neighbour decide.
        let on_edge = if threshold == 0 && beta < 5.0 / 6.0 {
            Regime::Weak
        } else {
            Regime::Extinction
        };
        // With M = 5 and β = 0 a full lattice holds. Those beside a gap die faster than they fill it if α > 1/6.
        let region = if threshold == 5 && beta == 0.0 {
            Some(Region {
                regime: Regime::Reverse,
                outline: vec![(1.0 / 6.0, low), (1.0, low), (1.0, high), (1.0 / 6.0, high)],
            })
        } else {
            None
        };
        Self {
            range: PLAIN_RANGE,
            region,
            edge: vec![EdgeStretch {
                regime: on_edge,
                from: low,
                to: high,
            }],
            positive: Vec::new(),
            negative: Vec::new(),
            triple_point: None,
            junction_point: None,
        }
    }
}

/// The part of the manifold on which equilibria merge at densities between `from` and `to`.
fn branch(manifold: &Manifold, from: f64, to: f64, count: usize) -> Vec<Point> {
    let mut points = Vec::new();
    for share in cosine_grid(count) {
        let Landmark { alpha, ratio, .. } = manifold.at(from + share * (to - from));
        if ratio > 0.0 && ratio.is_finite() {
            points.push((alpha.min(1.0), ratio));
        }
    }
    points
}

/// Whole powers of ten that take in R/r = 1, the middle of the manifold and both special points, with room to spare.
fn framing(manifold: &Manifold, triple: Option<Landmark>, junction: Option<Landmark>) -> Interval {
    let middle = manifold.at(0.5).ratio;
    let below_triple = triple.map_or(middle / 100.0, |point| point.ratio / 4.0);
    let above_junction = junction.map_or(middle * 30.0, |point| point.ratio * 10.0);
    let above_middle = middle.min(100.0) * 4.0;
    let low = below_triple.min(0.5);
    let high = above_junction.max(above_middle).max(2.0);
    Interval::new(
        10f64.powf(low.log10().floor()),
        10f64.powf(high.log10().ceil()),
    )
}

/// From above the map's top right corner, along both branches, and back to the line α = 1.
fn hyper_allee_outline(
    positive: &[Point],
    negative: &[Point],
    range: Interval,
    has_junction: bool,
) -> Vec<Point> {
    let mut outline = vec![(1.0, range.high * OUT_OF_SIGHT)];
    outline.extend_from_slice(positive);
    outline.extend_from_slice(negative);
    if !has_junction {
        // With β = 0 the positive branch runs off the foot of the map.
        let floor = range.low / OUT_OF_SIGHT;
        let (last_alpha, last_ratio) =
            *negative.last().or(positive.last()).unwrap_or(&(1.0, floor));
        let foot = last_ratio.min(floor);
        outline.push((last_alpha, foot));
        outline.push((1.0, foot));
    }
    outline
}

/// On the line α = 1 populations die out below the junction point. Above it, or with none, the Allee effect is strong.
fn edge(range: Interval, junction: Option<Landmark>) -> Vec<EdgeStretch> {
    let split = junction.map_or(range.low, |point| point.ratio);
    let mut edge = vec![
        EdgeStretch {
            regime: Regime::Extinction,
            from: range.low,
            to: split,
        },
        EdgeStretch {
            regime: Regime::Strong,
            from: split,
            to: range.high,
        },
    ];
    edge.retain(|stretch| stretch.from < stretch.to);
    edge
}
