//! Why a system cannot be solved, and why one that can has no lattice.

use crate::maths::{
    formula::SyntaxError,
    number::{OutOfRange, short},
};
use thiserror::Error;

#[derive(Clone, Debug, Error, PartialEq)]
pub enum SystemError {
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    #[error(transparent)]
    Range(#[from] OutOfRange),
    #[error(
        "The rate of {0} is infinite or undefined at the start. Choose another start, \
         or look for a division by zero, or a root or logarithm of a negative number."
    )]
    NoRateAtStart(String),
    #[error("{what} needs one value for each of {}, not {given}.", variables.join(", "))]
    Count {
        what: &'static str,
        variables: Vec<String>,
        given: usize,
    },
    #[error("“{0}” is not a letter of these equations.")]
    NoSuchLetter(String),
}

/// Each names the variable at fault.
#[derive(Clone, Debug, Error, PartialEq)]
pub enum NoLattice {
    #[error(
        "There is no lattice, because {0} can change while it is zero, \
         and on a lattice every change is the birth or death of an individual."
    )]
    ChangesWhenAbsent(String),
    #[error("There is no lattice, because growth per individual has no limit as {0} nears zero.")]
    UnboundedWhenRare(String),
    #[error(
        "There is no lattice, because growth per individual of {0} is infinite or too large \
         in some neighbourhoods."
    )]
    NotFinite(String),
    #[error("There is no lattice, because {0} starts below zero.")]
    Negative(String),
    #[error(
        "There is no lattice, because nothing limits {0} and the solution has no end. \
         Give {0} a room, or choose a shorter time."
    )]
    NoRoom(String),
    #[error(
        "There is no lattice, because {variable} starts above its room of {}. Give it more room.",
        short(*room)
    )]
    Overfull { variable: String, room: f64 },
}
