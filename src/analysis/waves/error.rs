//! Why a front could not be solved.

use crate::maths::number::{OutOfRange, short};
use thiserror::Error;

#[derive(Clone, Debug, Error, PartialEq)]
pub enum WaveError {
    #[error(transparent)]
    Range(#[from] OutOfRange),
    #[error(
        "The solution blew up at time {}, so there is no speed to report. \
         Try another grid spacing.",
        short(*.0)
    )]
    BlewUp(f64),
    #[error(
        "This grid would take over 20 billion updates, which is the limit. \
         Use a wider spacing, a longer step or a shorter time."
    )]
    TooMuchWork,
}
