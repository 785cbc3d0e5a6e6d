//! Why a lattice or a run cannot be set up, and what to change.

use crate::{
    maths::number::{OutOfRange, grouped},
    model::ModelError,
};
use thiserror::Error;

#[derive(Clone, Debug, Error, PartialEq)]
pub enum LatticeError {
    #[error("A lattice needs at least one site on each side.")]
    NoSites,
    #[error(
        "A lattice may have at most 4,000,000 sites (4 million), and this one would have {}.",
        grouped(*.0)
    )]
    TooManySites(u64),
    #[error(
        "A lattice of several species may have at most 1,000,000 sites, and this one would have {}.",
        grouped(*.0)
    )]
    TooManyLayeredSites(u64),
    #[error("A line has a height of 1, not {0}.")]
    ThickLine(u32),
    #[error(
        "Periodic edges need at least {0} sites a side, or an agent would meet one neighbour twice."
    )]
    TooSmallToWrap(u32),
    #[error(
        "A periodic hexagonal lattice needs an even height, so that its rows line up; {0} is odd."
    )]
    OddHeight(u32),
    #[error("The painted picture is damaged. Choose another start.")]
    BadPattern,
    #[error("The rates are for {rates} neighbours, but this lattice has {lattice}.")]
    OtherNeighbourhood { rates: usize, lattice: usize },
    #[error(
        "One run would take about {0:.0e} events, and the limit is 1e13. \
         Lower the rates, the time or the size."
    )]
    TooLong(f64),
    #[error(transparent)]
    Range(#[from] OutOfRange),
    #[error(transparent)]
    Model(#[from] ModelError),
}
