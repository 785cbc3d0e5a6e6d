//! Snapshots of a front, and the speeds that are measured from them.

use super::field::MovingGrid;
use crate::maths::Interval;
use serde::{Deserialize, Serialize};

/// The leading edge is where the density falls to this share of the capacity.
const EDGE: f64 = 1e-4;
/// A snapshot starts where the density is this far from the level behind the front,
const LEAST_DEPARTURE: f64 = 1e-5;
/// and ends where it has fallen to this.
const LEAST_DENSITY: f64 = 1e-6;
/// A snapshot of a finer grid is thinned to this many points.
const MOST_POINTS: usize = 1500;
/// A shock falls at least this many times as steeply as the profile on its gentler side.
const SHOCK_STEEPNESS: f64 = 2.0;

/// The density at evenly spaced places. It is level to the left of them, and zero to the right.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Profile {
    pub time: f64,
    /// The place of the first density.
    pub left: f64,
    pub spacing: f64,
    pub densities: Vec<f32>,
    /// The place of the leading edge; `None` once nothing is that dense.
    pub edge: Option<f64>,
    /// Where the density is half the capacity; `None` once nothing is that dense.
    pub middle: Option<f64>,
}

impl Profile {
    pub(super) fn of(field: &MovingGrid, capacity: f64) -> Self {
        let cells = &field.cells;
        let first_off_level = cells
            .iter()
            .position(|density| (density - cells[0]).abs() > LEAST_DEPARTURE);
        let last_occupied = cells.iter().rposition(|&density| density > LEAST_DENSITY);
        // One more cell is kept on each side.
        let start = first_off_level.unwrap_or(1).saturating_sub(1);
        let stop = last_occupied
            .map_or(0, |last| last + 2)
            .clamp(start + 1, cells.len());
        let stride = (stop - start).div_ceil(MOST_POINTS);
        let kept = cells[start..stop].iter().step_by(stride);
        Self {
            time: field.time,
            left: field.position(start as f64),
            spacing: field.spacing * stride as f64,
            densities: kept.map(|&density| density as f32).collect(),
            edge: field.furthest_at(EDGE * capacity),
            middle: field.furthest_at(0.5 * capacity),
        }
    }

    /// Each place, with its density.
    pub fn points(&self) -> impl Iterator<Item = (f64, f64)> {
        self.densities
            .iter()
            .zip(0..)
            .map(|(&density, i)| (self.left + self.spacing * f64::from(i), density.into()))
    }

    fn density_in(&self, cell: usize) -> f64 {
        self.densities
            .get(cell)
            .map_or(0.0, |&density| f64::from(density))
    }

    /// Whether the density crosses `interval` as a shock does: with at most one cell inside, and far more steeply
    /// than it falls on one side.
    pub(super) fn jumps_across(&self, interval: Interval) -> bool {
        let is_above = |&density: &f32| f64::from(density) >= interval.high;
        let Some(top) = self.densities.iter().rposition(is_above) else {
            return false;
        };
        let fall = |from: usize, to: usize| self.density_in(from) - self.density_in(to);
        for width in 1..=2 {
            let foot = top + width;
            if self.density_in(foot) <= interval.low {
                let fall_behind = fall(top.saturating_sub(1), top).abs();
                let fall_ahead = fall(foot, foot + 1).abs();
                return fall(top, foot)
                    > SHOCK_STEEPNESS * width as f64 * fall_behind.min(fall_ahead);
            }
        }
        false
    }
}

pub fn edge_speed(frames: &[Profile]) -> Option<f64> {
    speed(frames, |frame| frame.edge)
}

pub fn middle_speed(frames: &[Profile]) -> Option<f64> {
    speed(frames, |frame| frame.middle)
}

/// The least-squares slope of a place x against time t: Σ (t − t̄)(x − x₀) / Σ (t − t̄)².
/// `None` if any frame lacks that place.
fn speed(frames: &[Profile], place: fn(&Profile) -> Option<f64>) -> Option<f64> {
    let mean_time = frames.iter().map(|frame| frame.time).sum::<f64>() / frames.len() as f64;
    let origin = place(&frames[0])?;
    let products: Option<f64> = frames
        .iter()
        .map(|frame| Some((frame.time - mean_time) * (place(frame)? - origin)))
        .sum();
    let squares: f64 = frames
        .iter()
        .map(|frame| (frame.time - mean_time).powi(2))
        .sum();
    Some(products? / squares)
}
