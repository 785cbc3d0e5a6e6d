//! Typed text to a syntax tree, and from there to values, a polynomial or MathML.

mod expression;
mod function;
mod grammar;
pub mod mathml;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod token;

pub use expression::Expression;
use std::ops::Range;
use thiserror::Error;

const MAX_LENGTH: usize = 2000;
const MAX_DEPTH: usize = 64;

/// What the left-hand side says the formula is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Form {
    /// The variable is the count N, not the density C.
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
    #[error("“{0}” is not a number. Use one decimal point, and a whole number after e, as in 2.5e-3.")]
    BadNumber(String),
    #[error("“{0}” is too large a number. Use a smaller one.")]
    HugeNumber(String),
    #[error("“{0}” is not a known function. Use exp, ln, log, sqrt, abs, tanh, sin or cos, or put * between letters.")]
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
    #[error("Before “=” write f(C), dC/dt or dN/dt, or leave the left side out.")]
    BadLeftSide,
    #[error("A formula has one “=” at most. Remove this one.")]
    SecondEquals,
    #[error("For a model in counts, start with “dN/dt =” or “f(N) =”. For a density, use C in place of N.")]
    CountWithoutLeftSide,
    #[error("This model is in counts, so its variable is N. Use N in place of C.")]
    DensityInCounts,
}

impl Fault {
    fn at(self, span: Range<usize>) -> SyntaxError {
        SyntaxError { fault: self, span }
    }
}

impl Formula {
    pub fn parse(text: &str) -> Result<Self, SyntaxError> {
        let length = text.chars().count();
        if length > MAX_LENGTH {
            return Err(Fault::TooLong.at(MAX_LENGTH..length));
        }
        let in_characters = |byte: usize| text[..byte].chars().count();
        grammar::parse(text).map_err(|e| e.fault.at(in_characters(e.span.start)..in_characters(e.span.end)))
    }
}

/// The same formula with the count N for its variable; `None` if it cannot be read or already uses N otherwise.
pub fn in_counts(text: &str) -> Option<String> {
    let formula = Formula::parse(text).ok().filter(|formula| !formula.parameters.contains(&"N".into()))?;
    if formula.form.in_counts {
        return Some(text.into());
    }
    let (mut renamed, from) = (text.to_string(), grammar::left_side(text).ok()?.1);
    for (token, place) in token::split(text, from).ok()?.into_iter().rev() {
        if matches!(token, token::Token::Name(name) if name.eq_ignore_ascii_case("C")) {
            renamed.replace_range(place, "N");
        }
    }
    Some(format!("{} = {}", if formula.form.is_total { "dN/dt" } else { "f(N)" }, renamed[from..].trim()))
}
