//! Typed text to a syntax tree, and from there to values, a polynomial or MathML.

#[cfg(feature = "cli")]
pub mod doubt;
mod expression;
mod function;
mod grammar;
mod head;
pub mod mathml;
mod reading;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod token;
mod word;

pub use expression::Expression;
pub use reading::split_letters;
use std::ops::Range;
use thiserror::Error;

const MAX_LENGTH: usize = 2000;
const MAX_DEPTH: usize = 64;

/// What the left-hand side says the formula is.
#[derive(Clone, Debug, PartialEq)]
pub struct Form {
    /// The variable.
    pub letter: String,
    /// The variable is an amount in its own units, not the density C.
    pub in_counts: bool,
    /// The formula is the whole growth rate (dN/dt), not the rate per individual.
    pub is_total: bool,
}

#[derive(Clone, Debug)]
pub struct Formula {
    pub form: Form,
    pub body: Expression,
    /// The other letters, in order of first appearance; values are passed in this order.
    pub parameters: Vec<String>,
}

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
        "“{0}” is not a known function. Use exp, ln, log, sqrt, abs, min, max, pow, step, tanh, sin or cos, or put * between letters."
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
        "Before “=” write a rate such as dP/dt, (1/N)dN/dt or f(C), or leave the left side out."
    )]
    BadLeftSide,
    #[error("A formula has one “=” at most. Remove this one.")]
    SecondEquals,
    #[error("{}", match .0 {
        word::Call::Min | word::Call::Max => "Give two values or more, as in max(0, 1-C).",
        word::Call::Power => "Give a base and a power, as in pow(C, 2).",
        word::Call::Step => "Give one value, as in step(N-100).",
        word::Call::If => "Give a short comparison and two values, as in if(N>100, 20, 0).",
    })]
    Arguments(word::Call),
    #[error("Put each comparison in brackets of its own.")]
    SecondComparison,
    #[error(
        "Growth here may depend on the population, but not on the time {0}. If {0} is a constant, use another letter."
    )]
    Time(String),
    #[error("{letter} looks like the variable, so a left side must say what this is the rate of. Did you mean {}?", readings[0])]
    NoLeftSide {
        letter: String,
        readings: Vec<String>,
    },
    #[error(
        "The left side is about {left}, but the right side has {right} and no {left}. Did you mean {reading}?"
    )]
    OtherVariable {
        left: String,
        right: String,
        reading: String,
    },
}

impl Fault {
    /// What the formula may have been meant to say, likeliest first.
    pub fn readings(&self) -> Vec<String> {
        match self {
            Self::NoLeftSide { readings, .. } => readings.clone(),
            Self::OtherVariable { reading, .. } => vec![reading.clone()],
            _ => Vec::new(),
        }
    }

    fn at(self, span: Range<usize>) -> SyntaxError {
        SyntaxError { fault: self, span }
    }
}

impl Formula {
    pub fn parse(text: &str) -> Result<Self, SyntaxError> {
        Self::parse_with(text, [])
    }

    /// A letter that has been `given` a value is a parameter, even if it is t, or looks like a variable or part of a name.
    pub fn parse_with<'a>(
        text: &str,
        given: impl IntoIterator<Item = &'a str>,
    ) -> Result<Self, SyntaxError> {
        let length = text.chars().count();
        if length > MAX_LENGTH {
            return Err(Fault::TooLong.at(MAX_LENGTH..length));
        }
        let in_characters = |byte: usize| text[..byte].chars().count();
        reading::parse(text, &given.into_iter().collect::<Vec<_>>()).map_err(|e| {
            e.fault
                .at(in_characters(e.span.start)..in_characters(e.span.end))
        })
    }
}

/// The same formula with the count N for its variable; `None` if it cannot be read or already uses N otherwise.
pub fn in_counts(text: &str) -> Option<String> {
    let formula = Formula::parse(text)
        .ok()
        .filter(|formula| !formula.parameters.contains(&"N".into()))?;
    if formula.form.in_counts {
        return Some(text.into());
    }
    Some(format!(
        "{} = {}",
        if formula.form.is_total {
            "dN/dt"
        } else {
            "f(N)"
        },
        reading::body_in_counts(text)?
    ))
}
