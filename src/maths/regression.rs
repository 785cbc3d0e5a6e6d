//! Linear least squares.

use super::linear::{self, dot};

/// The straight line y = `mean_y` + `slope` (x − `mean_x`), fitted with a weight for each point.
#[derive(Clone, Copy)]
pub struct Line {
    pub mean_x: f64,
    pub mean_y: f64,
    pub slope: f64,
    /// Σw, Σw(x − x̄)² and Σw(y − ŷ)²
    total_weight: f64,
    spread: f64,
    pub sum_of_squares: f64,
    /// The points, less two.
    pub freedom: usize,
}

impl Line {
    /// Through three points or more.
    pub fn through(x: &[f64], y: &[f64]) -> Self {
        Self::weighted(x, y, &vec![1.0; x.len()])
    }

    pub fn weighted(x: &[f64], y: &[f64], weights: &[f64]) -> Self {
        let total_weight: f64 = weights.iter().sum();
        let mean_x = dot(x, weights) / total_weight;
        let mean_y = dot(y, weights) / total_weight;
        let sum = |term: &dyn Fn(f64, f64) -> f64| -> f64 {
            (0..x.len())
                .map(|i| weights[i] * term(x[i] - mean_x, y[i] - mean_y))
                .sum()
        };
        let spread = sum(&|x, _| x * x);
        let slope = sum(&|x, y| x * y) / spread;
        Self {
            mean_x,
            mean_y,
            slope,
            total_weight,
            spread,
            sum_of_squares: sum(&|x, y| (y - slope * x).powi(2)),
            freedom: x.len() - 2,
        }
    }

    pub fn at(&self, x: f64) -> f64 {
        self.mean_y + self.slope * (x - self.mean_x)
    }

    /// The variance of a point of weight 1.
    pub fn variance(&self) -> f64 {
        self.sum_of_squares / self.freedom as f64
    }

    pub fn slope_error(&self) -> f64 {
        (self.variance() / self.spread).sqrt()
    }

    /// The standard error of the line's height at `x`.
    pub fn error_at(&self, x: f64) -> f64 {
        let leverage = self.total_weight.recip() + (x - self.mean_x).powi(2) / self.spread;
        (self.variance() * leverage).sqrt()
    }
}

/// `y` as a sum of multiples of some columns.
pub struct Regression {
    pub coefficients: Vec<f64>,
    pub sum_of_squares: f64,
}

impl Regression {
    /// `None` if one of the `columns` can be made from the others.
    pub fn of(y: &[f64], columns: &[&[f64]]) -> Option<Self> {
        let row = |column: &&[f64]| {
            let products = columns.iter().map(|other| dot(column, other));
            products.chain([dot(column, y)]).collect()
        };
        let coefficients = linear::solve(columns.iter().map(row).collect())?;
        let fitted = |i: usize| -> f64 {
            columns
                .iter()
                .zip(&coefficients)
                .map(|(column, by)| by * column[i])
                .sum()
        };
        Some(Self {
            sum_of_squares: (0..y.len()).map(|i| (y[i] - fitted(i)).powi(2)).sum(),
            coefficients,
        })
    }
}

#[test]
fn a_line_has_the_textbook_slope_and_errors_and_a_regression_agrees() {
    let x = [1.0, 2.0, 3.0, 4.0];
    let y = [1.0, 3.0, 2.0, 6.0];
    let line = Line::through(&x, &y);
    crate::testing::assert_close(
        &[
            line.slope,
            line.at(0.0),
            line.slope_error(),
            line.error_at(2.5),
        ],
        &[1.4, -0.5, 0.42f64.sqrt(), 0.525f64.sqrt()],
        1e-12,
    );
    let regression = Regression::of(&y, &[&[1.0; 4], &x]).unwrap();
    crate::testing::assert_close(&regression.coefficients, &[-0.5, 1.4], 1e-12);
    crate::testing::assert_close(&[regression.sum_of_squares], &[4.2], 1e-12);
}
