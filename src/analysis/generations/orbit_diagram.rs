//! The orbit diagram: the amounts that one start goes on visiting, for each of many values of a letter.

use crate::{
    maths::{Interval, evenly, pause::pause},
    model::generations::Map,
};

const ORBIT_VALUES: usize = 1000;
/// An orbit is left to settle for up to so many blocks of steps. A block holds a whole number of most short cycles.
const BLOCK: usize = 48;
const SETTLING_BLOCKS: usize = 12;
const DRAWN_BLOCKS: usize = 5;
/// It has settled if a block brings it back to within this share.
const SETTLED: f64 = 1e-6;
/// Of the amounts that fall in one of so many rows, one is kept.
const ROWS: usize = 600;
const VALUES_BETWEEN_PAUSES: usize = 25;

pub struct OrbitDiagram {
    /// A value of the letter, and an amount. Those of one value are together, and rise.
    pub points: Vec<(f64, f64)>,
    /// The largest amount among them.
    pub top: f64,
}

impl OrbitDiagram {
    /// Amounts above `ceiling` are left out.
    pub async fn of(mut map: Map, letter: &str, range: Interval, start: f64, ceiling: f64) -> Self {
        let mut columns = Vec::with_capacity(ORBIT_VALUES);
        for value in evenly(range.low, range.high, ORBIT_VALUES) {
            map.set_letter(letter, value);
            let mut amounts = late_amounts(&map, start);
            amounts.retain(|&amount| amount <= ceiling);
            columns.push((value, amounts));
            if columns.len().is_multiple_of(VALUES_BETWEEN_PAUSES) {
                pause().await;
            }
        }
        let all = columns.iter().flat_map(|(_, amounts)| amounts);
        let top = all.copied().fold(0.0, f64::max);

        let mut points = Vec::new();
        for (value, amounts) in columns {
            let mut rows = [None; ROWS + 1];
            for amount in amounts {
                rows[(amount / top * ROWS as f64) as usize] = Some(amount);
            }
            points.extend(rows.into_iter().flatten().map(|amount| (value, amount)));
        }
        Self { points, top }
    }
}

fn late_amounts(map: &Map, start: f64) -> Vec<f64> {
    let mut orbit = map.generations(start).skip(1);
    let mut last = start;
    for _ in 0..SETTLING_BLOCKS {
        let reached = orbit.nth(BLOCK - 1).unwrap_or(last);
        if (reached - last).abs() <= SETTLED * reached {
            return orbit.take(BLOCK).collect();
        }
        last = reached;
    }
    orbit.take(DRAWN_BLOCKS * BLOCK).collect()
}
