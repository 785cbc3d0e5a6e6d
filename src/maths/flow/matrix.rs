//! Vectors and matrices of three places. A matrix is a list of its rows.

use crate::maths::{linear::dot, ode::each_lane};

pub type Vector = [f64; 3];
pub type Matrix = [Vector; 3];

pub const IDENTITY: Matrix = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
/// For rows of length 1, a determinant below this is too near zero to divide by.
const SINGULAR: f64 = 1e-10;
const RIDGE: f64 = 1e-10;

#[inline(always)]
pub fn vector(value: impl Fn(usize) -> f64) -> Vector {
    each_lane(value)
}

pub fn times(matrix: &Matrix, column: &Vector) -> Vector {
    vector(|row| dot(&matrix[row], column))
}

/// The signed minor of one entry. Taking the other rows and columns in cyclic order supplies the sign.
fn cofactor(matrix: &Matrix, row: usize, column: usize) -> f64 {
    let entry = |down: usize, across: usize| matrix[(row + down) % 3][(column + across) % 3];
    entry(1, 1) * entry(2, 2) - entry(1, 2) * entry(2, 1)
}

pub fn determinant(matrix: &Matrix) -> f64 {
    dot(&matrix[0], &vector(|column| cofactor(matrix, 0, column)))
}

/// By Cramer's rule. The entries are not finite if there is none.
pub fn inverse(matrix: &Matrix) -> Matrix {
    let determinant = determinant(matrix);
    [0, 1, 2].map(|row| vector(|column| cofactor(matrix, column, row) / determinant))
}

/// The x with A x = b. If there are many it is the shortest, and if there is none it comes nearest:
/// x = Aᵀ (A Aᵀ + ridge)⁻¹ b, once each row has been scaled to a length of 1.
pub fn least_step(matrix: &Matrix, target: &Vector) -> Vector {
    let lengths = vector(|row| dot(&matrix[row], &matrix[row]).sqrt());
    let scaled = |value: f64, row: usize| {
        if lengths[row] > 0.0 {
            value / lengths[row]
        } else {
            0.0
        }
    };
    let rows = [0, 1, 2].map(|row| vector(|column| scaled(matrix[row][column], row)));
    let target = vector(|row| scaled(target[row], row));
    if determinant(&rows).abs() > SINGULAR {
        return times(&inverse(&rows), &target);
    }
    let products = [0, 1, 2].map(|i| vector(|j| dot(&rows[i], &rows[j]) + RIDGE * IDENTITY[i][j]));
    let weights = solve_positive(products, target);
    vector(|column| dot(&weights, &vector(|row| rows[row][column])))
}

/// Gauss and Jordan's elimination for a positive definite matrix, whose rows need no exchanging.
fn solve_positive(mut matrix: Matrix, mut target: Vector) -> Vector {
    for pivot in 0..3 {
        for row in [(pivot + 1) % 3, (pivot + 2) % 3] {
            let factor = matrix[row][pivot] / matrix[pivot][pivot];
            matrix[row] = vector(|j| matrix[row][j] - factor * matrix[pivot][j]);
            target[row] -= factor * target[pivot];
        }
    }
    vector(|i| target[i] / matrix[i][i])
}
