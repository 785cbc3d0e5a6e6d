//! The density on a grid that follows the front: cells are added ahead and dropped behind as they are
//! needed, so there is no end of the domain to run into.
//!
//! Finite volumes with the mean of F at each face, as in the paper, and Heun's method in time. Both are second order:
//!
//! dC_i/dt = J_(i+½) − J_(i−½) + R(C_i), with J_(i+½) = ½ (F(C_i) + F(C_(i+1))) (C_(i+1) − C_i) / dx².

use super::{
    error::WaveError,
    medium::{Medium, extremes},
};
use crate::maths::{Interval, bernstein::Bernstein, max_abs, pause::pause, quadratic::Quadratic};
use std::ops::Range;

/// Steps between two fittings of the grid. The front moves less than a cell in each.
const STRIDE: usize = 16;
/// Behind the front, cells this close to their neighbour are level.
const LEVEL: f64 = 1e-12;
/// Cell updates before a solve gives up.
const MOST_WORK: f64 = 2e10;

/// Heun's method is stable while the step times the fastest rate of decay is below 2. This leaves a margin.
const STABILITY_LIMIT: f64 = 1.8;
/// For accuracy, the step times the steepest slope of R is at most this.
const MOST_GROWTH_IN_A_STEP: f64 = 0.06;
/// A density outside this range has blown up.
const SANE_DENSITIES: Range<f64> = -0.5..1.5;

/// The density below which the tail is dropped.
const NEGLIGIBLE: f64 = 1e-14;
/// The same where rare populations grow. Then the tail may pull the front, which would be slowed by losing it.
const NEGLIGIBLE_IF_GROWING: f64 = 1e-30;
/// Stands in for a density of zero in a logarithm.
const NEARLY_ZERO: f64 = 1e-300;

pub struct MovingGrid {
    /// Cell i is centred on (first + i + ½) spacing.
    pub cells: Vec<f64>,
    pub first: i64,
    pub spacing: f64,
    pub time: f64,
    longest_step: f64,
    /// There is a reflecting wall on the left, in place of endless level ground.
    has_wall: bool,
    /// The density below which the tail is dropped.
    negligible: f64,
    /// F, over twice the square of the spacing.
    diffusivity: Quadratic,
    per_capita_rate: PerCapitaRate,
    /// The cell updates so far.
    work: f64,
}

enum PerCapitaRate {
    /// As on the line. It has a faster loop of its own.
    Quadratic(Quadratic),
    Any(Bernstein),
}

impl MovingGrid {
    /// A step from `height` down to nothing at x = 0, with `wall` cells to the left of it or, if `None`, endless ones.
    /// No step in time is longer than `step`, or than is stable.
    pub fn new(
        medium: &Medium,
        height: f64,
        spacing: f64,
        step: Option<f64>,
        wall: Option<usize>,
    ) -> Self {
        let diffusivity = medium.diffusivity().scaled(0.5 / (spacing * spacing));
        let rate = medium.rates.per_capita_rate();
        let grows_when_rare = rate.at(0.0) > 0.0;
        let powers = rate.powers();
        let per_capita_rate = if powers.len() <= 3 {
            PerCapitaRate::Quadratic(Quadratic::from_powers(&powers))
        } else {
            PerCapitaRate::Any(rate)
        };
        let stable_step = stable_step(medium, height, spacing);
        let cells_behind = wall.unwrap_or(1);
        Self {
            cells: vec![height; cells_behind],
            first: -(cells_behind as i64),
            spacing,
            time: 0.0,
            longest_step: step.map_or(stable_step, |step| step.min(stable_step)),
            has_wall: wall.is_some(),
            negligible: if grows_when_rare {
                NEGLIGIBLE_IF_GROWING
            } else {
                NEGLIGIBLE
            },
            diffusivity: Quadratic::from_powers(&diffusivity.powers()),
            per_capita_rate,
            work: 0.0,
        }
    }

    pub fn position(&self, cell: f64) -> f64 {
        (self.first as f64 + cell + 0.5) * self.spacing
    }

    /// The furthest place at which the density is `level`, if it is anywhere that high.
    /// Between cells the density is taken to fall exponentially, as a front's tail does.
    pub fn furthest_at(&self, level: f64) -> Option<f64> {
        let last = self.cells.iter().rposition(|&density| density > level)?;
        let above = self.cells[last];
        let below = self
            .cells
            .get(last + 1)
            .copied()
            .unwrap_or(0.0)
            .max(NEARLY_ZERO);
        let share_of_cell = (above / level).ln() / (above / below).ln();
        Some(self.position(last as f64 + share_of_cell))
    }

    /// Refuses at once a solve to `end`, on this many `cells`, that could not finish.
    pub fn check_work(&self, end: f64, cells: f64) -> Result<(), WaveError> {
        let steps = (end - self.time).max(0.0) / self.longest_step;
        if self.work + steps * cells > MOST_WORK {
            return Err(WaveError::TooMuchWork);
        }
        Ok(())
    }

    pub async fn advance_to(&mut self, time: f64) -> Result<(), WaveError> {
        self.check_work(time, self.cells.len() as f64)?;
        let steps = ((time - self.time) / self.longest_step).ceil().max(1.0);
        let step = (time - self.time) / steps;
        let mut steps_left = steps as u64;
        while steps_left > 0 {
            self.refit();
            let stride = steps_left.min(STRIDE as u64);
            self.take_steps(stride, step);
            steps_left -= stride;
            if !self
                .cells
                .iter()
                .all(|density| SANE_DENSITIES.contains(density))
            {
                return Err(WaveError::BlewUp(time - steps_left as f64 * step));
            }
            self.check_work(self.time, 0.0)?;
            pause().await;
        }
        self.time = time;
        Ok(())
    }

    /// Leaves a level cell behind, and an empty one ahead, for each step of a stride. The front moves less than a cell
    /// in a step, so it stays inside them.
    fn refit(&mut self) {
        let last_live = self
            .cells
            .iter()
            .rposition(|density| density.abs() > self.negligible);
        let live_cells = last_live.map_or(1, |last| last + 1);
        self.cells.truncate(live_cells);
        self.cells.resize(live_cells + STRIDE, 0.0);

        let ground = self.cells[0];
        let level_cells = self
            .cells
            .iter()
            .take_while(|&&density| (density - ground).abs() < LEVEL)
            .count()
            .min(live_cells);
        if !self.has_wall && level_cells.abs_diff(STRIDE) > STRIDE / 4 {
            self.cells.splice(..level_cells, [ground; STRIDE]);
            self.first += level_cells as i64 - STRIDE as i64;
        }
    }

    /// Heun's method for dC/dt = S(C), with a step h. Euler's `guess` is C* = C + h S(C), the `mean` is ½ (C + C*),
    /// and the new density is that mean + ½ h S(C*).
    fn take_steps(&mut self, steps: u64, step: f64) {
        let count = self.cells.len();
        let mut fluxes = vec![0.0; count + 1];
        let mut guess = vec![0.0; count];
        let mut mean = vec![0.0; count];
        let mut cells = std::mem::take(&mut self.cells);
        for _ in 0..steps {
            self.stage(&cells, &cells, step, &mut fluxes, &mut guess);
            for (mean, (now, guess)) in mean.iter_mut().zip(cells.iter().zip(&guess)) {
                *mean = 0.5 * (now + guess);
            }
            self.stage(&guess, &mean, 0.5 * step, &mut fluxes, &mut cells);
        }
        self.cells = cells;
        self.work += (count as u64 * steps) as f64;
    }

    /// Sets `next` to `base + step × rate of change at cells`, in plain loops that the compiler vectorises.
    ///
    /// `fluxes[i]` is J on the left face of cell i, counted leftward. The two outermost stay zero.
    fn stage(&self, cells: &[f64], base: &[f64], step: f64, fluxes: &mut [f64], next: &mut [f64]) {
        let Quadratic {
            constant,
            linear,
            square,
        } = self.diffusivity;
        let inner_faces = &mut fluxes[1..cells.len()];
        for ((flux, left), right) in inner_faces.iter_mut().zip(cells).zip(&cells[1..]) {
            let at_face =
                2.0 * constant + linear * (left + right) + square * (left * left + right * right);
            let leftward = at_face * (right - left);
            // Negative diffusivity runs uphill, but nothing can enter a full cell.
            let receiver = if leftward > 0.0 { left } else { right };
            *flux = if *receiver < 1.0 { leftward } else { 0.0 };
        }

        // Each cell gains the flux through its right face, and loses that through its left.
        let faces = fluxes.iter().zip(&fluxes[1..]);
        let rows = next.iter_mut().zip(cells.iter().zip(base)).zip(faces);
        match &self.per_capita_rate {
            &PerCapitaRate::Quadratic(rate) => {
                rows.for_each(|((next, (density, base)), (loss, gain))| {
                    *next = base + step * (gain - loss + density * rate.at(*density));
                });
            }
            PerCapitaRate::Any(rate) => {
                rows.for_each(|((next, (&density, base)), (loss, gain))| {
                    *next = base + step * (gain - loss + density * rate.at(density));
                });
            }
        }
    }
}

/// The longest step that is stable and accurate. The fastest mode of the grid decays at 4 max|F| / dx² + max|R′|.
fn stable_step(medium: &Medium, height: f64, spacing: f64) -> f64 {
    let diffusivity = medium.diffusivity();
    let growth_slope = medium.growth().derivative();
    let magnitude = |Interval { low, high }| max_abs([low, high]);
    let most_diffusivity = magnitude(extremes(1.0, |density| diffusivity.at(density)));
    let steepest_growth = magnitude(extremes(height, |density| growth_slope.at(density)));
    let fastest_decay = 4.0 * most_diffusivity / (spacing * spacing) + steepest_growth;
    (STABILITY_LIMIT / fastest_decay).min(MOST_GROWTH_IN_A_STEP / steepest_growth)
}
