//! Why a formula cannot be read. Each message says what to change.

use super::function::Call;
use std::ops::Range;
use thiserror::Error;

/// What is wrong with a formula, and where, counted in characters.
#[derive(Clone, Debug, Error, PartialEq)]
#[error("{fault}")]
pub struct SyntaxError {
    pub fault: Fault,
    pub span: Range<usize>,
}

#[derive(Clone, Debug, Error, PartialEq)]
pub enum Fault {
    #[error("Type a formula, such as 2.5(C-0.4)(1-C).")]
    Empty,
    #[error("A formula may have at most 2,000 characters. Shorten it.")]
    TooLong,
    #[error("A formula may be nested at most 64 deep. Remove some brackets or powers.")]
    TooDeep,
    #[error("“{0}” has no meaning in a formula. Remove it.")]
    Stray(char),
    #[error("Write decimals with a point (0.4) and thousands without a comma (1000).")]
    Comma,
    #[error(
        "The comma in “{number}” may belong to the number. Did you mean {}?",
        readings.join(", or ")
    )]
    CommaInNumber {
        number: String,
        readings: Vec<String>,
    },
    #[error("“{0}” has no value here.")]
    NoValue(String),
    #[error("Write abs(…) for an absolute value.")]
    Bars,
    #[error("Write a percentage as a decimal: 0.2 for 20%.")]
    Percentage,
    #[error(
        "“{0}” is not a number. Use one decimal point, and a whole number after e, as in 2.5e-3."
    )]
    BadNumber(String),
    #[error("“{0}” is too large a number. Use a smaller one.")]
    HugeNumber(String),
    #[error(
        "“{0}” is not a known function. \
         Use exp, ln, log, sqrt, abs, min, max, pow, step, tanh, sin or cos, \
         or put * between letters."
    )]
    UnknownFunction(String),
    #[error("Put brackets after {0}, as in {0}(C).")]
    BareFunction(&'static str),
    #[error("This bracket is never closed. Add “{0}”.")]
    Unclosed(char),
    #[error("This bracket closes nothing. Remove it, or open one before it.")]
    Unopened,
    #[error("This bracket does not match the one it closes. Use “{0}”.")]
    Mismatched(char),
    #[error("Something is missing here. Add a number, a letter or a bracket.")]
    MissingValue,
    #[error("Put an operator such as * or ^ before this number.")]
    MissingOperator,
    #[error(
        "Before “=” write a rate such as dP/dt, (1/N)dN/dt or f(C), or leave the left side out. \
         In Grow, N(t+1) makes a map."
    )]
    BadLeftSide,
    #[error("A formula has one “=” at most. Remove this one.")]
    SecondEquals,
    #[error("{}", usage(*.0))]
    Arguments(Call),
    #[error("Put each comparison in brackets of its own.")]
    SecondComparison,
    #[error(
        "The rates here must be constant, but this one changes with the time {0}. \
         Grow takes such rates, as do `allee solve` and `allee simulate`. If {0} is a constant, use another letter."
    )]
    Time(String),
    #[error(
        "This is a map, which goes in whole generations, and here time must run smoothly at constant rates. \
         Grow takes maps, as does `allee solve`."
    )]
    Map,
    #[error(
        "A map follows one rule at every step, so {0} may only number the generations. \
         If {0} is a constant, use another letter."
    )]
    StepInMap(String),
    #[error("The next generation may depend only on the one just before it. Remove this delay.")]
    OtherGeneration,
    #[error(
        "Growth may depend only on {0} now, and not on {0} at another time. \
         For a product, put * before the bracket."
    )]
    Delay(String),
    #[error(
        "Write out how {name} changes with time, as in ({name} + sin({time})). \
         For a product, write {name}*{time}."
    )]
    UnwrittenFunction { name: String, time: String },
    #[error(
        "{0} is movement in space, which is not part of growth. Leave it out: \
         the Waves and Habitat labs add movement."
    )]
    Space(String),
    #[error(
        "{letter} looks like the variable, so a left side must say what this is the rate of. \
         Did you mean {}?",
        readings[0]
    )]
    NoLeftSide {
        letter: String,
        readings: Vec<String>,
    },
    #[error(
        "The left side is about {left}, but the right side has {right} and no {left}. \
         Did you mean {reading}?"
    )]
    OtherVariable {
        left: String,
        right: String,
        reading: String,
    },
    #[error("These are equations for several species, which only Interact takes.")]
    System,
    #[error("Type two or three equations, such as dx/dt = x - xy; dy/dt = xy - y.")]
    NoEquations,
    #[error(
        "Only {0} has an equation, and a system needs two or three. \
         Add one for the other species, after “;” or on a new line."
    )]
    OneEquation(String),
    #[error("{0} has no equation. Add d{0}/dt = …, or use another letter if {0} is a constant.")]
    MissingEquation(String),
    #[error("The equation for {0} has no right side. Add its rate after “=”.")]
    NoRightSide(String),
    #[error("{0} has two equations. Remove one, or change its left side to another species.")]
    RepeatedEquation(String),
    #[error(
        "A system has three equations at most. \
         Remove one, such as this fourth for {0}, and hold its variable constant."
    )]
    FourthEquation(String),
    #[error(
        "Each equation starts with a rate, such as dN/dt = or x' =. \
         Add one here. A constant needs no line of its own."
    )]
    NoRate,
    #[error("A left side is the rate alone. Take “{0}” off it, and divide the right side by that.")]
    FactorOfRate(String),
}

impl Fault {
    /// What the formula may have been meant to say, likeliest first.
    pub fn readings(&self) -> Vec<String> {
        match self {
            Self::NoLeftSide { readings, .. } | Self::CommaInNumber { readings, .. } => {
                readings.clone()
            }
            Self::OtherVariable { reading, .. } => vec![reading.clone()],
            _ => Vec::new(),
        }
    }

    pub(super) fn at(self, span: Range<usize>) -> SyntaxError {
        SyntaxError { fault: self, span }
    }
}

fn usage(call: Call) -> &'static str {
    match call {
        Call::Min | Call::Max => "Give two values or more, as in max(0, 1-C).",
        Call::Power => "Give a base and a power, as in pow(C, 2).",
        Call::Step => "Give one value, as in step(N-100).",
        Call::If => "Give a short comparison and two values, as in if(N>100, 20, 0).",
    }
}
