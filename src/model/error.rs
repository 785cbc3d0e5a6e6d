//! Why a model cannot be made, in words that say what to change.

use crate::maths::{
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
    NotFinite { variable: String, at: f64 },
    #[error(
        "A full lattice cannot grow, so f(1) must be 0 or less, but here f(1) = {}.",
        short(*.0)
    )]
    GrowsWhenFull(f64),
    #[error(
        "The population is still growing at {}, and a lattice has only so many sites.", short(*.0)
    )]
    NoCapacity(f64),
    #[error(
        "Here d{0}/dt is not 0 at {0} = 0, but on a lattice \
         every change is some individual's birth or death."
    )]
    ChangesWhenEmpty(String),
    #[error(
        "Growth per individual has no limit as {0} nears 0, \
         and no individual's rates can do that."
    )]
    UnboundedWhenRare(String),
    #[error("Growth changes too abruptly with {0} for rates that are set by a few neighbours.")]
    TooAbrupt(String),
    #[error(
        "Above {} the growth rate is lost to rounding, so it is not known where growth stops.",
        short(*.0)
    )]
    LostToRounding(f64),
    #[error(
        "The effect cannot be in births alone: \
         some agents would need more deaths than those that are hemmed in have."
    )]
    NotInBirths,
    #[error("A site has 2, 4, 6, 18 or 36 neighbours, not {0}.")]
    Neighbours(usize),
    #[error(
        "{name} needs 1 value, 2 (isolated, grouped) or {} (for 0 to {neighbours} neighbours), not {given}.",
        neighbours + 1
    )]
    RateCount {
        name: &'static str,
        neighbours: usize,
        given: usize,
    },
    #[error("The growth equation could not be solved over so long a time. Choose a shorter one.")]
    Unsolved,
    #[error(
        "The growth rate is infinite or undefined at time {}. Keep divisors and what is under a root above zero, \
         as max(1, 800 - 5t) does, or stop before that time.",
        short(*.0)
    )]
    NotFiniteAtTime(f64),
    #[error(
        "The rates change too often to be followed beyond time {}. Choose a shorter time.", short(*.0)
    )]
    ChangesTooOften(f64),
    #[error(
        "The rates change too often for individuals to follow them beyond time {}.", short(*.0)
    )]
    TooManyChangesForLattice(f64),
    #[error(
        "The equation could not be solved beyond time {}. \
         Look for an amount at which the rate has no value, or choose a shorter time.",
        short(*.0)
    )]
    UnsolvedFrom(f64),
}
