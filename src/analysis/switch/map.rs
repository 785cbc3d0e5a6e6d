//! Which regime each (α, R/r) gives, for one β and M, as regions with exact borders.

use super::{Landmark, Manifold};
use crate::{
    maths::{Interval, search::cosine_grid},
    model::Regime,
};
use serde::{Deserialize, Serialize};

/// An α and an R/r.
type Point = (f64, f64);

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct RegimeMap {
    /// The range of R/r that frames what is of interest.
    pub range: Interval,
    /// For α below 1, growth is weak except inside this outline.
    pub region: Option<Region>,
    /// The line α = 1.
    pub edge: Vec<Stretch>,
    pub positive: Vec<Point>,
    pub negative: Vec<Point>,
    pub triple_point: Option<Landmark>,
    pub junction_point: Option<Landmark>,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Region {
    pub regime: Regime,
    pub outline: Vec<Point>,
}

/// A regime, with its lowest and highest R/r.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Stretch {
    pub regime: Regime,
    pub from: f64,
    pub to: f64,
}

impl RegimeMap {
    pub fn new(beta: f64, threshold: i32) -> Self {
        let Some(manifold) = Manifold::new(beta, threshold) else {
            return Self::without_manifold(beta, threshold);
        };
        let (triple_point, junction_point) = (manifold.triple_point(), manifold.junction_point());
        let branch = |from: f64, to: f64, count: usize| -> Vec<Point> {
            let points = cosine_grid(count)
                .into_iter()
                .map(|share| manifold.at(from + share * (to - from)));
            points
                .filter(|p| p.ratio > 0.0 && p.ratio.is_finite())
                .map(|p| (p.alpha.min(1.0), p.ratio))
                .collect()
        };
        let positive = branch(0.0, triple_point.map_or(1.0, |point| point.c), 500);
        let negative = triple_point
            .zip(junction_point)
            .map(|(from, to)| branch(from.c, to.c, 200))
            .unwrap_or_default();
        let middle = manifold.at(0.5).ratio;
        let low = triple_point
            .map_or(middle / 100.0, |point| point.ratio / 4.0)
            .min(0.5);
        let high = junction_point
            .map_or(middle * 30.0, |point| point.ratio * 10.0)
            .max(middle.min(100.0) * 4.0)
            .max(2.0);
        let range = Interval::new(
            10f64.powf(low.log10().floor()),
            10f64.powf(high.log10().ceil()),
        );
        // With β = 0 the positive branch runs off the foot of the map, and all of the edge is strong.
        let (floor, ceiling) = (range.low / 1e3, range.high * 1e3);
        let last = *negative.last().or(positive.last()).unwrap_or(&(1.0, floor));
        let foot = if junction_point.is_some() {
            vec![]
        } else {
            vec![(last.0, last.1.min(floor)), (1.0, last.1.min(floor))]
        };
        let outline = [
            vec![(1.0, ceiling)],
            positive.clone(),
            negative.clone(),
            foot,
        ]
        .concat();
        let split = junction_point.map_or(range.low, |point| point.ratio);
        let mut edge = vec![
            Stretch {
                regime: Regime::Extinction,
                from: range.low,
                to: split,
            },
            Stretch {
                regime: Regime::Strong,
                from: split,
                to: range.high,
            },
        ];
        edge.retain(|stretch| stretch.from < stretch.to);
        Self {
            range,
            region: Some(Region {
                regime: Regime::Hyper,
                outline,
            }),
            edge,
            positive,
            negative,
            triple_point,
            junction_point,
        }
    }

    fn without_manifold(beta: f64, threshold: i32) -> Self {
        let (low, high) = (0.01, 100.0);
        // With M = 0, α = 1 makes the isolated neutral, and those with one neighbour decide.
        let on_edge = if threshold == 0 && beta < 5.0 / 6.0 {
            Regime::Weak
        } else {
            Regime::Extinction
        };
        let reverse = vec![(1.0 / 6.0, low), (1.0, low), (1.0, high), (1.0 / 6.0, high)];
        Self {
            range: Interval::new(low, high),
            region: (threshold == 5 && beta == 0.0).then_some(Region {
                regime: Regime::Reverse,
                outline: reverse,
            }),
            edge: vec![Stretch {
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
