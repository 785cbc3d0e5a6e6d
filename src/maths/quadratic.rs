//! A polynomial of degree two at most, for inner loops where one of any degree would be too slow.

/// constant + linear x + square x²
#[derive(Clone, Copy)]
pub struct Quadratic {
    pub constant: f64,
    pub linear: f64,
    pub square: f64,
}

impl Quadratic {
    /// From the coefficients of 1, x and x². Any that are missing are zero.
    pub fn from_powers(powers: &[f64]) -> Self {
        let coefficient = |power: usize| powers.get(power).copied().unwrap_or(0.0);
        Self {
            constant: coefficient(0),
            linear: coefficient(1),
            square: coefficient(2),
        }
    }

    #[inline]
    pub fn at(self, x: f64) -> f64 {
        self.constant + x * (self.linear + x * self.square)
    }
}
