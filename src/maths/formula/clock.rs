//! How time enters a formula: not at all, as a letter of the rate, or in the whole steps of a map.

use super::{
    Expression, Formula,
    error::{Fault, SyntaxError},
    token::{Spanned, Token},
};

#[derive(Clone, Debug, PartialEq)]
pub enum Clock {
    /// The rate depends on the variable alone.
    Constant,
    /// The rate has this letter for time. In the body it is the parameter after the last of the formula's own.
    Changing(String),
    /// The formula is a map, which counts its steps by `index`.
    Steps { index: String, gives: Gives },
}

/// What the right side of a map is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gives {
    /// N(t+1).
    Next,
    /// N(t+1) − N(t).
    Change,
    /// N(t+1) / N(t).
    Ratio,
}

impl Formula {
    /// Takes `time` off the list of parameters, and gives it the place after the last.
    pub(super) fn with_time(mut self, time: String) -> Self {
        let letters = self.parameters.clone();
        self.parameters.retain(|letter| *letter != time);
        let renumbered = |part: &Expression| {
            let Expression::Parameter(old) = part else {
                return None;
            };
            let mut kept = self.parameters.iter();
            let place = kept.position(|letter| *letter == letters[*old]);
            Some(Expression::Parameter(place.unwrap_or(letters.len() - 1)))
        };
        self.body = self.body.replacing(&renumbered);
        self.clock = Clock::Changing(time);
        self
    }
}

/// Refuses `K(t)` and `N(t-2)`. Each would be read as a product, and is far more often meant as a function of time.
pub fn check_brackets(tokens: &[Spanned], variable: &str, time: &str) -> Result<(), SyntaxError> {
    for (place, first) in tokens.iter().enumerate() {
        let Some(name) = first.name().filter(|&name| !["pi", "π"].contains(&name)) else {
            continue;
        };
        let [opening, argument, next, ..] = &tokens[place + 1..] else {
            break;
        };
        if opening.token != Token::Open(')') || argument.name() != Some(time) {
            continue;
        }
        let span = first.span.start..next.span.end;
        match next.token {
            Token::Close(_) if name != variable => {
                let fault = Fault::UnwrittenFunction {
                    name: name.into(),
                    time: time.into(),
                };
                return Err(fault.at(span));
            }
            Token::Minus | Token::Plus if name == variable => {
                return Err(Fault::Delay(name.into()).at(span));
            }
            _ => {}
        }
    }
    Ok(())
}
