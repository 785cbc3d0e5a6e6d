//! Why a model cannot be made, in words that say what to change.

use crate::{
    formula::SyntaxError,
    number::{OutOfRange, short},
};
use thiserror::Error;

#[derive(Clone, Debug, Error, PartialEq)]
pub enum ModelError {
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    #[error(transparent)]
    Range(#[from] OutOfRange),
    #[error(
        "The growth rate must be finite, but it is infinite or undefined at {variable} = {}. \
         Look for a division by zero (a pole), or a root or logarithm of a negative number.",
        short(*at)
    )]
    NotFinite { variable: char, at: f64 },
    #[error(
        "A full lattice cannot grow, so f(1) must be 0 or less, but here f(1) = {}. Try multiplying by (1-C).",
        short(*.0)
    )]
    GrowsWhenFull(f64),
    #[error(
        "The population is still growing at N = {}, where the lattice is full. \
         Give it a carrying capacity K, with a factor such as (1-N/K).",
        short(*.0)
    )]
    NoCapacity(f64),
    #[error("An empty population cannot change, so d{0}/dt must be 0 at {0} = 0. Try multiplying by {0}.")]
    ChangesWhenEmpty(char),
    #[error("A site has 2, 4, 6, 18 or 36 neighbours, not {0}.")]
    Neighbours(usize),
    #[error(
        "{name} needs 1 value, 2 (isolated, grouped) or {} (for 0 to {neighbours} neighbours), not {given}.",
        neighbours + 1
    )]
    RateCount { name: &'static str, neighbours: usize, given: usize },
    #[error("The growth equation could not be solved over so long a time. Choose a shorter one.")]
    Unsolved,
}
