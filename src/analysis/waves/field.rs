//! The density on a grid that follows the front: cells are added ahead and dropped behind as they are
//! needed, so there is no end of the domain to run into.
//!
//! Finite volumes with the mean of F at each face, as in the paper, and Heun's method in time. Both are second order.

use super::{Medium, WaveError};
use crate::maths::{Interval, bernstein::Bernstein, largest, pause::pause};

/// Steps between two fittings of the grid. The front moves less than a cell in each.
const STRIDE: usize = 16;
/// Behind the front, cells this close to their neighbour are level.
const LEVEL: f64 = 1e-12;
/// Cell updates before a solve gives up.
const MOST_WORK: f64 = 2e10;

pub struct Field {
    /// Cell i is centred on (first + i + ½) spacing.
    pub cells: Vec<f64>,
    pub first: i64,
    pub spacing: f64,
    pub time: f64,
    longest_step: f64,
    /// There is a reflecting wall on the left, in place of endless level ground.
    has_wall: bool,
    /// The density below which the tail is dropped. A front that its tail pulls is slowed by losing it.
    negligible: f64,
    /// F in powers of C, over twice the square of the spacing.
    diffusivity: [f64; 3],
    growth: Growth,
    work: f64,
}

enum Growth {
    /// The per-capita rate in powers of C.
    Quadratic([f64; 3]),
    Any(Bernstein),
}

impl Field {
    /// A step from `height` down to nothing at x = 0, with `wall` cells to the left of it or, if `None`, endless ones.
    pub fn new(
        medium: &Medium,
        height: f64,
        spacing: f64,
        step: Option<f64>,
        wall: Option<usize>,
    ) -> Self {
        let (diffusivity, rate) = (medium.diffusivity(), medium.rates.per_capita_rate());
        let padded =
            |powers: Vec<f64>| std::array::from_fn(|k| powers.get(k).copied().unwrap_or(0.0));
        let size = |Interval { low, high }| largest([low, high]);
        let slope = medium.growth().derivative();
        let (spread, pace) = (
            size(Medium::extremes(1.0, |c| diffusivity.at(c))),
            size(Medium::extremes(height, |c| slope.at(c))),
        );
        let stable = (1.8 / (4.0 * spread / (spacing * spacing) + pace)).min(0.06 / pace);
        let behind = wall.unwrap_or(1);
        Self {
            cells: vec![height; behind],
            first: -(behind as i64),
            spacing,
            time: 0.0,
            longest_step: step.map_or(stable, |step| step.min(stable)),
            has_wall: wall.is_some(),
            negligible: if rate.at(0.0) > 0.0 { 1e-30 } else { 1e-14 },
            diffusivity: padded(diffusivity.scaled(0.5 / (spacing * spacing)).powers()),
            growth: if rate.powers().len() <= 3 {
                Growth::Quadratic(padded(rate.powers()))
            } else {
                Growth::Any(rate)
            },
            work: 0.0,
        }
    }

    pub fn position(&self, cell: f64) -> f64 {
        (self.first as f64 + cell + 0.5) * self.spacing
    }

    /// The furthest place at which the density is `level`, if it is anywhere that high.
    pub fn reach(&self, level: f64) -> Option<f64> {
        let last = self.cells.iter().rposition(|&density| density > level)?;
        let (above, below) = (
            self.cells[last],
            self.cells
                .get(last + 1)
                .map_or(0.0, |&next| next.max(1e-300))
                .max(1e-300),
        );
        Some(self.position(last as f64 + (above / level).ln() / (above / below).ln()))
    }

    /// Leaves as many level cells behind, and empty ones ahead, as a stride of steps can disturb.
    fn refit(&mut self) {
        let live = self
            .cells
            .iter()
            .rposition(|density| density.abs() > self.negligible)
            .map_or(1, |last| last + 1);
        self.cells.truncate(live);
        self.cells.resize(live + STRIDE, 0.0);
        let ground = self.cells[0];
        let level = self
            .cells
            .iter()
            .take_while(|&&density| (density - ground).abs() < LEVEL)
            .count()
            .min(live);
        if !self.has_wall && level.abs_diff(STRIDE) > STRIDE / 4 {
            self.cells.splice(..level, [ground; STRIDE]);
            self.first += level as i64 - STRIDE as i64;
        }
    }

    /// Sets `next` to `base + step × rate of change at cells`, in plain loops that the compiler vectorises.
    fn stage(&self, cells: &[f64], base: &[f64], step: f64, fluxes: &mut [f64], next: &mut [f64]) {
        let ([f0, f1, f2], count) = (self.diffusivity, cells.len());
        for ((flux, left), right) in fluxes[1..count].iter_mut().zip(cells).zip(&cells[1..]) {
            let leftward = (2.0 * f0 + f1 * (left + right) + f2 * (left * left + right * right))
                * (right - left);
            // Negative diffusivity runs uphill, but nothing can enter a full cell.
            let receiver = if leftward > 0.0 { left } else { right };
            *flux = if *receiver < 1.0 { leftward } else { 0.0 };
        }
        let rows = next
            .iter_mut()
            .zip(cells.iter().zip(base))
            .zip(fluxes.iter().zip(&fluxes[1..]));
        match &self.growth {
            &Growth::Quadratic([g0, g1, g2]) => {
                rows.for_each(|((next, (c, base)), (west, east))| {
                    *next = base + step * (east - west + c * (g0 + c * (g1 + c * g2)))
                });
            }
            Growth::Any(rate) => rows.for_each(|((next, (&c, base)), (west, east))| {
                *next = base + step * (east - west + c * rate.at(c))
            }),
        }
    }

    /// Refuses at once a solve to `end` that could not finish.
    pub fn check_work(&self, end: f64, cells: f64) -> Result<(), WaveError> {
        if self.work + (end - self.time).max(0.0) / self.longest_step * cells > MOST_WORK {
            Err(WaveError::TooMuchWork)
        } else {
            Ok(())
        }
    }

    pub async fn advance_to(&mut self, time: f64) -> Result<(), WaveError> {
        self.check_work(time, self.cells.len() as f64)?;
        let steps = ((time - self.time) / self.longest_step).ceil().max(1.0);
        let (step, mut left) = ((time - self.time) / steps, steps as u64);
        while left > 0 {
            self.refit();
            let (count, stride) = (self.cells.len(), left.min(STRIDE as u64));
            let (mut fluxes, mut guess, mut base, mut cells) = (
                vec![0.0; count + 1],
                vec![0.0; count],
                vec![0.0; count],
                std::mem::take(&mut self.cells),
            );
            for _ in 0..stride {
                self.stage(&cells, &cells, step, &mut fluxes, &mut guess);
                base.iter_mut()
                    .zip(cells.iter().zip(&guess))
                    .for_each(|(base, (now, guess))| *base = 0.5 * (now + guess));
                self.stage(&guess, &base, 0.5 * step, &mut fluxes, &mut cells);
            }
            (self.cells, left, self.work) = (
                cells,
                left - stride,
                self.work + (count as u64 * stride) as f64,
            );
            if !self
                .cells
                .iter()
                .all(|density| (-0.5..1.5).contains(density))
            {
                return Err(WaveError::BlewUp(time - left as f64 * step));
            }
            self.check_work(self.time, 0.0)?;
            pause().await;
        }
        self.time = time;
        Ok(())
    }
}
