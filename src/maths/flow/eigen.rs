//! The eigenvalues of a matrix of two or three rows, as the roots of its characteristic polynomial.

use super::matrix::{Matrix, determinant};
use crate::maths::{max_abs, search::bisect};
use serde::{Deserialize, Serialize};

/// A discriminant this small beside its terms is rounding, and the roots are equal.
const ROUNDING: f64 = 1e-12;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Eigenvalue {
    pub real: f64,
    pub imaginary: f64,
}

impl Eigenvalue {
    fn real(real: f64) -> Self {
        Self {
            real,
            imaginary: 0.0,
        }
    }

    pub fn size(self) -> f64 {
        libm::hypot(self.real, self.imaginary)
    }
}

/// Those of the first `size` rows and columns, from the greatest real part to the least.
pub fn eigenvalues(matrix: &Matrix, size: usize) -> Vec<Eigenvalue> {
    let mut values = if size == 2 {
        of_block(matrix, 0, 1)
    } else {
        of_three(matrix)
    };
    values.sort_by(|one, other| other.real.total_cmp(&one.real));
    values
}

fn of_three(matrix: &Matrix) -> Vec<Eigenvalue> {
    // A row or a column with nothing off the diagonal gives its eigenvalue exactly, as an absent species does.
    for alone in 0..3 {
        let [one, other] = [(alone + 1) % 3, (alone + 2) % 3];
        let has_bare_row = matrix[alone][one] == 0.0 && matrix[alone][other] == 0.0;
        let has_bare_column = matrix[one][alone] == 0.0 && matrix[other][alone] == 0.0;
        if has_bare_row || has_bare_column {
            let mut values = of_block(matrix, one, other);
            values.push(Eigenvalue::real(matrix[alone][alone]));
            return values;
        }
    }

    // λ³ − trace λ² + minors λ − determinant has a real root, which is no larger than the sum of a row.
    let trace = matrix[0][0] + matrix[1][1] + matrix[2][2];
    let minors = minor(matrix, 0, 1) + minor(matrix, 0, 2) + minor(matrix, 1, 2);
    let determinant = determinant(matrix);
    let bound = 4.0 * max_abs(matrix.as_flattened().iter().copied());
    let polynomial = |root: f64| ((root - trace) * root + minors) * root - determinant;
    let root = bisect(polynomial, -bound, bound);

    // The other two follow from whichever coefficients lose no digits to this one.
    let is_largest = root * root * root.abs() > determinant.abs();
    let (sum, product) = if is_largest {
        let product = determinant / root;
        ((minors - product) / root, product)
    } else {
        (trace - root, minors - root * (trace - root))
    };
    let mut values = pair(sum, product);
    values.push(Eigenvalue::real(root));
    values
}

fn minor(matrix: &Matrix, one: usize, other: usize) -> f64 {
    matrix[one][one] * matrix[other][other] - matrix[one][other] * matrix[other][one]
}

fn of_block(matrix: &Matrix, one: usize, other: usize) -> Vec<Eigenvalue> {
    let diagonal = [matrix[one][one], matrix[other][other]];
    if matrix[one][other] == 0.0 || matrix[other][one] == 0.0 {
        return diagonal.map(Eigenvalue::real).into();
    }
    pair(diagonal[0] + diagonal[1], minor(matrix, one, other))
}

/// The two numbers with this sum and product.
fn pair(sum: f64, product: f64) -> Vec<Eigenvalue> {
    let middle = 0.5 * sum;
    let discriminant = middle * middle - product;
    if discriminant.abs() <= ROUNDING * middle * middle {
        return vec![Eigenvalue::real(middle); 2];
    }
    let half_gap = discriminant.abs().sqrt();
    if discriminant < 0.0 {
        let conjugate = |imaginary| Eigenvalue {
            real: middle,
            imaginary,
        };
        return vec![conjugate(half_gap), conjugate(-half_gap)];
    }
    let larger = middle + half_gap.copysign(middle);
    vec![Eigenvalue::real(larger), Eigenvalue::real(product / larger)]
}
