//! Systems of two or three differential equations, y′ = f(y): their rates, their solutions and their eigenvalues.
//!
//! Every vector has three places. In a system of two, the third place and its rate stay zero.

mod eigen;
mod matrix;
mod rosenbrock;
mod stepper;
mod tape;
#[cfg(test)]
mod tests;

pub use eigen::{Eigenvalue, eigenvalues};
pub use matrix::{IDENTITY, Matrix, Vector, determinant, least_step, vector};
pub use stepper::{Span, Stepper};
pub use tape::Tape;

/// The right-hand side of y′ = f(y).
pub trait Flow {
    fn rates(&self, at: &Vector) -> Vector;
    /// Row i, column j is ∂f_i/∂y_j.
    fn jacobian(&self, at: &Vector) -> Matrix;
    /// For each variable, the change that a tolerance of 1 would allow here.
    fn units(&self, at: &Vector) -> Vector;
}
