//! Typed text to a syntax tree, and from there to values, a polynomial or MathML.
//!
//! A formula may be written as on paper, or pasted from LaTeX, code or a spreadsheet. It is read in four steps:
//!
//! 1. `head.rs` takes the left side, such as `dN/dt =`.
//! 2. `lexer.rs` splits the rest into tokens. `word.rs` decides where each name ends.
//! 3. `grammar.rs` makes an [`Expression`] of the tokens, once `commas.rs` has found no comma to doubt.
//! 4. `reading.rs`, which drives the others, settles which letter is the variable.
//!
//! For several equations, `system.rs` drives the first three. For a map, `steps.rs` takes the place of the first.

mod characters;
mod clock;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod clock_tests;
mod commas;
#[cfg(feature = "cli")]
pub mod doubt;
mod equations;
mod error;
mod euler;
mod expression;
mod factors;
mod function;
mod grammar;
mod head;
mod lexer;
pub mod mathml;
mod period;
mod range;
mod reading;
mod sign;
mod slope;
mod spans;
mod steps;
mod subscript;
mod system;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod system_tests;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod token;
mod word;
mod wrapping;

pub use clock::{Clock, Gives};
pub use error::{Fault, SyntaxError};
pub use expression::{Expression, Factor};
pub use function::Function;
pub use reading::split_letters;
pub use sign::{Sign, TINY};
pub use slope::Sloped;
pub use spans::NoSpans;
pub use system::{SystemFormula, is_system, system_name};

use reading::Wanted;
use steps::MapHead;

/// In characters. The message of [`Fault::TooLong`] gives this number.
const MAX_LENGTH: usize = 2000;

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

/// A growth rate, as a function of one variable and some parameters.
#[derive(Clone, Debug)]
pub struct Formula {
    pub form: Form,
    /// The right-hand side.
    pub body: Expression,
    /// The other letters, in order of first appearance; values are passed in this order.
    pub parameters: Vec<String>,
    pub clock: Clock,
}

impl Formula {
    pub fn parse(text: &str) -> Result<Self, SyntaxError> {
        Self::parse_with(text, [])
    }

    /// A rate that is constant in time. A letter that has been `given` a value is a parameter, even if it is t, or
    /// looks like a variable or part of a name.
    pub fn parse_with<'a>(
        text: &str,
        given: impl IntoIterator<Item = &'a str>,
    ) -> Result<Self, SyntaxError> {
        Self::read(text, &Vec::from_iter(given), Wanted::Constant)
    }

    /// The same, or else a rate that changes with time, or a map. Its [`Clock`] says which.
    pub fn parse_any<'a>(
        text: &str,
        given: impl IntoIterator<Item = &'a str>,
    ) -> Result<Self, SyntaxError> {
        Self::read(text, &Vec::from_iter(given), Wanted::Any)
    }

    fn read(text: &str, given: &[&str], wanted: Wanted) -> Result<Self, SyntaxError> {
        let length = text.chars().count();
        if length > MAX_LENGTH {
            return Err(Fault::TooLong.at(MAX_LENGTH..length));
        }
        // A map is tried last, so that no formula that reads as a rate is taken for one.
        let formula = reading::parse(text, given, wanted).or_else(|error| {
            match (MapHead::read(text), wanted) {
                (Some(head), Wanted::Any) => reading::parse_map(text, &head, given),
                (Some(head), Wanted::Constant) => Err(Fault::Map.at(0..head.body_start)),
                (None, _) => Err(error),
            }
        });
        formula.map_err(|error| match is_system(text) {
            true => Fault::System.at(0..0),
            false => in_characters(error, text),
        })
    }
}

/// The value of arithmetic such as `rK/4`, whose letters are all among `letters`.
pub fn value_of(text: &str, letters: &[(&str, f64)]) -> Result<f64, Fault> {
    if text.chars().count() > MAX_LENGTH {
        return Err(Fault::TooLong);
    }
    let read = |joins_names| {
        let body = reading::arithmetic(text, joins_names).map_err(|error| error.fault)?;
        let mut values = Vec::new();
        for name in body.parameters {
            match letters.iter().find(|(letter, _)| *letter == name) {
                Some(&(_, value)) => values.push(value),
                None if name == "e" => values.push(std::f64::consts::E),
                None => return Err(Fault::NoValue(name)),
            }
        }
        Ok(body.expression.value(0.0, &values))
    };
    // `Kmax` is one name if it has a value, and may otherwise be a product.
    read(true).or_else(|fault| read(false).map_err(|_| fault))
}

/// Within this folder, places are counted in bytes. A user counts characters.
fn in_characters(error: SyntaxError, text: &str) -> SyntaxError {
    let start = text[..error.span.start].chars().count();
    let end = text[..error.span.end].chars().count();
    error.fault.at(start..end)
}

/// The same formula with the count N for its variable; `None` if it cannot be read or already uses N otherwise.
pub fn in_counts(text: &str) -> Option<String> {
    let formula = Formula::parse(text).ok()?;
    if formula.parameters.iter().any(|letter| letter == "N") {
        return None;
    }
    if formula.form.in_counts {
        return Some(text.into());
    }
    let body = reading::body_in_counts(text)?;
    if formula.form.is_total {
        Some(format!("dN/dt = {body}"))
    } else {
        Some(format!("f(N) = {body}"))
    }
}
