//! Where a population can take hold: ∂C/∂t = D ∇²C + C f(C) in the plane, beside the lattice that it stands for.

mod critical;
mod field;
mod place;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod verdict;

pub use critical::{Critical, critical};
pub use field::Field;
pub use place::{Board, Outline, Painting, Question};
pub use verdict::{Fortune, Goal, Outcomes, Situation};

/// D for a motility, on the hexagonal and the square lattice.
pub fn diffusivity(motility: f64) -> f64 {
    motility / 4.0
}

/// The per-capita rate, tabulated so that a solver need not care how it was given.
#[derive(Clone, Debug, serde::Deserialize, PartialEq, serde::Serialize)]
pub struct Growth(Vec<f64>);

impl Growth {
    const STEPS: usize = 2048;

    pub fn of(per_capita: impl Fn(f64) -> f64) -> Self {
        Self(
            crate::maths::evenly(0.0, 1.0, Self::STEPS + 1)
                .map(per_capita)
                .collect(),
        )
    }

    #[inline]
    pub fn per_capita(&self, density: f64) -> f64 {
        let place = density * Self::STEPS as f64;
        let below = (place as i32).clamp(0, Self::STEPS as i32 - 1);
        let (low, high) = (self.0[below as usize], self.0[below as usize + 1]);
        low + (high - low) * (place - f64::from(below))
    }

    /// The steepest slope of C f(C), which sets the finest lengths and the shortest times.
    fn pace(&self) -> f64 {
        let slope = |step: usize| (step + 1) as f64 * self.0[step + 1] - step as f64 * self.0[step];
        crate::maths::largest((0..Self::STEPS).map(slope))
    }

    /// The highest density at which growth stops, or 0 if it is nowhere positive.
    pub fn capacity(&self) -> f64 {
        let Some(last) = self.0.iter().rposition(|&rate| rate > 0.0) else {
            return 0.0;
        };
        let beyond = self
            .0
            .get(last + 1)
            .map_or(0.0, |next| self.0[last] / (self.0[last] - next));
        (last as f64 + beyond) / Self::STEPS as f64
    }
}
