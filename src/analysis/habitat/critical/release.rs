//! The smallest full patch that spreads in open land, against an Allee effect (Lewis and Kareiva 1993).
//!
//! It is found by bisection on the width. Each trial solves the equation of `radial.rs` by finite volumes and Euler's
//! method. For a cell i of volume Vᵢ, whose outer face has conductance gᵢ,
//!
//! dCᵢ/dt = (gᵢ₋₁ (Cᵢ₋₁ − Cᵢ) − gᵢ (Cᵢ − Cᵢ₊₁)) / Vᵢ + Cᵢ f(Cᵢ).
//!
//! The constants here are multiples of [`Radial::finest_length`] for lengths, and of its square for times, unless they
//! say otherwise. The variables are not scaled.

use super::radial::{Radial, WIDEST};
use crate::{analysis::habitat::growth::GrowthTable, maths::pause::pause};

/// The half-width that is tried first. It is doubled until a release spreads.
const FIRST_TRY: f64 = 2.0;
/// Bisection stops when the bracket is this share of the half-width, or when that falls to `NARROWEST`.
const TOLERANCE: f64 = 0.003;
const NARROWEST: f64 = 1e-4;

/// The width of a cell within `FINE_ZONE` of the patch's rim, where all that is fine happens.
const SPACING: f64 = 0.16;
const FINE_ZONE: f64 = 6.0;
/// Beyond that, a cell is wider by this share of the further distance.
const WIDENING: f64 = 0.04;
/// The cells go on outside the patch for this many times the length of its tail, plus the finest length.
const ROOM_OUTSIDE: f64 = 10.0;
/// The tail's length is 1/√(−f(0)). That rate counts as no less than this share of the steepest slope.
const SLOWEST_DECAY: f64 = 1e-4;
/// The time step over the square of the spacing. Euler's method for diffusion along a line is unstable above 0.5.
const DIFFUSION_NUMBER: f64 = 0.3;

/// A release that is undecided after this long is judged by its trend.
const LONGEST: usize = 1500;
/// Density counts as rising everywhere if no fall is this share of the fastest rise, and likewise for falling.
const NEGLIGIBLE_SHARE: f64 = 1e-3;
/// Negative energy counts as success only with more than this density in the middle.
const ESTABLISHED: f64 = 0.1;

/// Half the width, or `None` if not even the widest release spreads.
pub async fn smallest(equation: &Radial<'_>) -> Option<f64> {
    let length = equation.finest_length();
    let mut too_narrow = 0.0;
    let mut wide_enough = FIRST_TRY * length;
    while !spreads(equation, wide_enough).await {
        too_narrow = wide_enough;
        wide_enough *= 2.0;
        if wide_enough > WIDEST * length {
            return None;
        }
    }
    while wide_enough - too_narrow > TOLERANCE * wide_enough && wide_enough > NARROWEST * length {
        let middle = 0.5 * (too_narrow + wide_enough);
        if spreads(equation, middle).await {
            wide_enough = middle;
        } else {
            too_narrow = middle;
        }
    }
    Some(0.5 * (too_narrow + wide_enough))
}

/// Follows one release, and looks after each unit of time whether its outcome is certain.
async fn spreads(equation: &Radial<'_>, half_width: f64) -> bool {
    let mut cells = Cells::released(equation, half_width);
    let spacing = SPACING * equation.finest_length();
    let step = DIFFUSION_NUMBER * spacing * spacing;
    let steps_between_looks = (1.0 / (equation.steepest_slope * step)) as usize;
    let threshold = allee_threshold(equation.growth);
    for _ in 0..LONGEST {
        cells.advance(equation, step, steps_between_looks);
        if let Some(spreads) = cells.is_sure_to_spread(equation, threshold) {
            return spreads;
        }
        pause().await;
    }
    cells.changes[0] > 0.0
}

/// The table's last density before growth turns positive.
fn allee_threshold(growth: &GrowthTable) -> f64 {
    match growth.rates().iter().position(|&rate| rate > 0.0) {
        Some(first_positive) => first_positive.saturating_sub(1) as f64 / GrowthTable::STEPS as f64,
        None => 1.0,
    }
}

/// Rings of a disc, or bands of a strip, from the middle outwards. The last is never updated, so it stays empty.
struct Cells {
    densities: Vec<f64>,
    /// dC/dt at the last step.
    changes: Vec<f64>,
    volumes: Vec<f64>,
    /// Kept so that the hot loop need not divide.
    inverse_volumes: Vec<f64>,
    /// For the face between each cell and the next: its area, over the distance between their centres.
    conductances: Vec<f64>,
}

impl Cells {
    /// Full out to `half_width`, and empty beyond.
    fn released(equation: &Radial, half_width: f64) -> Self {
        let faces = faces(equation, half_width);
        let volume_within =
            |radius: f64| radius.powf(equation.dimensions()) / equation.dimensions();
        let mut densities = Vec::new();
        let mut volumes = Vec::new();
        for pair in faces.windows(2) {
            let inside = volume_within(pair[0]);
            let volume = volume_within(pair[1]) - inside;
            let filled_share = (volume_within(half_width) - inside) / volume;
            densities.push(filled_share.clamp(0.0, 1.0));
            volumes.push(volume);
        }
        let mut conductances = Vec::new();
        for i in 1..faces.len() - 1 {
            let area = faces[i].powf(equation.ring_power);
            conductances.push(area * 2.0 / (faces[i + 1] - faces[i - 1]));
        }
        Self {
            changes: vec![0.0; densities.len()],
            inverse_volumes: volumes.iter().map(|volume| volume.recip()).collect(),
            densities,
            volumes,
            conductances,
        }
    }

    /// The hot loop: the equation at the top of this file. `inflow` crosses a cell's inner face and `outflow` its
    /// outer one. Each is worked out before either of its cells changes, so densities can be updated in place.
    fn advance(&mut self, equation: &Radial, step: f64, steps: usize) {
        let densities = self.densities.as_mut_slice();
        let changes = self.changes.as_mut_slice();
        let inverse_volumes = self.inverse_volumes.as_slice();
        let conductances = self.conductances.as_slice();
        for _ in 0..steps {
            let mut inflow = 0.0;
            for i in 0..densities.len() - 1 {
                let outflow = conductances[i] * (densities[i] - densities[i + 1]);
                changes[i] = (inflow - outflow) * inverse_volumes[i] + equation.rate(densities[i]);
                densities[i] += step * changes[i];
                inflow = outflow;
            }
        }
    }

    /// `None` while it could still go either way.
    fn is_sure_to_spread(&self, equation: &Radial, threshold: f64) -> Option<bool> {
        let mut fastest_fall: f64 = 0.0;
        let mut fastest_rise: f64 = 0.0;
        for &change in &self.changes {
            fastest_fall = fastest_fall.max(-change);
            fastest_rise = fastest_rise.max(change);
        }
        // What rises or falls everywhere goes on doing so.
        let falls_everywhere = fastest_rise < NEGLIGIBLE_SHARE * fastest_fall;
        let rises_everywhere = fastest_fall < NEGLIGIBLE_SHARE * fastest_rise;
        let peak = self.densities[0];
        if peak < threshold || falls_everywhere {
            return Some(false);
        }
        // Energy only falls, and is 0 with no population. Once it is negative, the population cannot die out.
        if (self.energy(equation) < 0.0 && peak > ESTABLISHED) || rises_everywhere {
            return Some(true);
        }
        None
    }

    /// ∫ (½ |∇C|² − F(C)) over the plane, where F is the potential.
    fn energy(&self, equation: &Radial) -> f64 {
        let of_cell = |i: usize| {
            let difference = self.densities[i] - self.densities[i + 1];
            let of_gradient = 0.5 * self.conductances[i] * difference.powi(2);
            of_gradient - self.volumes[i] * equation.potential_at(self.densities[i])
        };
        (0..self.densities.len() - 1).map(of_cell).sum()
    }
}

/// The radii that part the cells. The patch's rim is one of them, unless it lies in the first cell.
fn faces(equation: &Radial, half_width: f64) -> Vec<f64> {
    let length = equation.finest_length();
    let spacing = SPACING * length;
    let rim = half_width.max(spacing);
    let decay_when_rare = -equation.growth.rates()[0];
    let slowest_decay = SLOWEST_DECAY * equation.steepest_slope;
    let tail = decay_when_rare.max(slowest_decay).sqrt().recip();

    // Stopping short of the middle leaves room for a first cell of nearly the full spacing.
    let inwards = distances_from_rim(length, rim - 0.99 * spacing);
    let outwards = distances_from_rim(length, ROOM_OUTSIDE * (tail + length));
    let mut faces = vec![0.0];
    for distance in inwards.iter().rev() {
        faces.push(rim - distance);
    }
    // Both lists start at the rim itself.
    for distance in outwards.iter().skip(1) {
        faces.push(rim + distance);
    }
    faces
}

/// The faces on one side of the rim, as distances from it that are less than `room`. `length` is the finest length.
fn distances_from_rim(length: f64, room: f64) -> Vec<f64> {
    let mut distances = Vec::new();
    let mut distance = 0.0;
    while distance < room {
        distances.push(distance);
        distance += SPACING * length + WIDENING * (distance - FINE_ZONE * length).max(0.0);
    }
    distances
}
