//! The equation for a patch that is alike in every direction, at a distance ρ from its middle:
//!
//! ∂C/∂t = ∂²C/∂ρ² + (k/ρ) ∂C/∂ρ + C f(C), with k = 1 for a disc and k = 0 for a strip.

use crate::analysis::habitat::growth::GrowthTable;

/// The widest patch that is looked for, in units of the length over which its density changes.
pub const WIDEST: f64 = 4000.0;

pub struct Radial<'a> {
    pub growth: &'a GrowthTable,
    /// k, the power of the radius in the length of a ring.
    pub ring_power: f64,
    /// Of C f(C).
    pub steepest_slope: f64,
    /// ∫ C f(C) dC from 0 to each density of the table, by the midpoint rule.
    pub potential: Vec<f64>,
}

impl<'a> Radial<'a> {
    pub fn new(growth: &'a GrowthTable, is_disc: bool) -> Self {
        let step = 1.0 / GrowthTable::STEPS as f64;
        let mut potential = Vec::with_capacity(GrowthTable::STEPS + 1);
        let mut integral = 0.0;
        for i in 0..=GrowthTable::STEPS {
            potential.push(integral);
            let middle = (i as f64 + 0.5) * step;
            integral += step * middle * growth.per_capita(middle);
        }
        Self {
            growth,
            ring_power: if is_disc { 1.0 } else { 0.0 },
            steepest_slope: growth.steepest_slope(),
            potential,
        }
    }

    /// C f(C).
    #[inline]
    pub fn rate(&self, density: f64) -> f64 {
        density * self.growth.per_capita(density)
    }

    /// k + 1.
    pub fn dimensions(&self) -> f64 {
        1.0 + self.ring_power
    }

    /// The shortest distance over which growth can shape the density.
    pub fn finest_length(&self) -> f64 {
        self.steepest_slope.sqrt().recip()
    }

    /// The potential at the table's last density up to `density`.
    pub fn potential_at(&self, density: f64) -> f64 {
        let entry = (density * GrowthTable::STEPS as f64) as usize;
        self.potential[entry.min(GrowthTable::STEPS)]
    }
}
