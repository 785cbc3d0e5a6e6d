//! Why a model could not be fitted, and what to change.

use crate::maths::formula::SyntaxError;
use thiserror::Error;

#[derive(Clone, Debug, Error, PartialEq)]
pub enum FitError {
    #[error("There is nothing to fit. {0}")]
    NoSeries(String),
    #[error("{model} has {unknowns} values to fit, and the data have only {points} points.")]
    TooFewPoints {
        model: String,
        unknowns: usize,
        points: usize,
    },
    #[error(
        "There are too few points: with its noise, {model} has {unknowns} values to fit, \
         and the data have only {steps} after the first."
    )]
    TooFewSteps {
        model: String,
        unknowns: usize,
        steps: usize,
    },
    #[error(transparent)]
    WrongNoise(#[from] WrongNoise),
    #[error(
        "The birth rate follows from growth and the death rate, so it cannot be fixed. \
         Fix one of those."
    )]
    DerivedBirth,
    #[error(
        "A background or a lag can be fitted only under measurement error. For another noise \
         or a forecast, subtract the background as a number, and begin the window after the lag."
    )]
    OffsetsNeedSmoothness,
    #[error("{0} could not be solved for these data from any start.")]
    Unsolved(String),
    #[error("{name} must be {range}, not {value}.")]
    BadHint {
        name: String,
        range: &'static str,
        value: f64,
    },
    #[error("A formula to be fitted may have at most 12 letters.")]
    TooManyLetters,
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
}

/// Something in the series `name` that the chosen noise could not have produced. Numbers are as they are shown.
#[derive(Clone, Debug, Error, PartialEq)]
pub enum WrongNoise {
    #[error(
        "“{name}” is {value} at time {time}. Good and bad years act on the logarithm, \
         and a value of zero or less has none. Choose births and deaths, which takes zeros \
         as data, or leave them out with the log scale."
    )]
    NotPositive {
        name: String,
        value: String,
        time: String,
    },
    #[error(
        "“{name}” was measured twice at time {time}, \
         so it needs a noise that includes measurement error."
    )]
    MeasuredTwice { name: String, time: String },
    #[error(
        "“{name}” is {value} at time {time}, \
         but births and deaths need whole numbers of individuals. Choose another noise."
    )]
    NotACount {
        name: String,
        value: String,
        time: String,
    },
    #[error(
        "“{name}” comes back from zero after time {time}, \
         which births and deaths alone cannot do. Choose another noise."
    )]
    BackFromZero { name: String, time: String },
}

/// Something that was left out of the data. It stops a fit only if nothing is left.
#[derive(Clone, Debug, Error)]
pub enum Omission {
    #[error("“{0}” has no values at the times that are fitted. It was left out.")]
    Empty(String),
    #[error("“{0}” has no positive value, so there is no population to follow. It was left out.")]
    NeverPositive(String),
    #[error(
        "“{0}” has fewer than three different times, too few to show the shape of growth. \
         It was left out."
    )]
    TooFewTimes(String),
    #[error(
        "“{0}” is flat, and a population that never changes shows no growth rate. It was left out."
    )]
    Flat(String),
    #[error(
        "“{0}” has values too extreme to compute with, so it needs other units. It was left out."
    )]
    Extreme(String),
    #[error("{0} more series were left out for such reasons.")]
    MoreSeries(usize),
    #[error("Values of zero or less have no logarithm, so {0} were left out.")]
    NoLogarithm(usize),
}
