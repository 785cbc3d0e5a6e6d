//! Tokens to a syntax tree.
//!
//! ```text
//! sum     = product (("+" | "-") product)*
//! product = signed (("*" | "/") signed | power)*      a bare power is an unwritten "*"
//! signed  = ("+" | "-") signed | power
//! power   = atom superscript? ("^" signed)?
//! atom    = number | name | function "(" sum ")" | "√" atom | "(" sum ")"
//! ```

use super::{
    Expression, Fault, Form, Formula, MAX_DEPTH, SyntaxError,
    function::Function,
    token::{self, Spanned, Token},
};
use std::{
    f64::consts::{E, PI},
    ops::Range,
};

type Parsed = Result<Expression, SyntaxError>;

/// Places in errors are in bytes.
pub fn parse(text: &str) -> Result<Formula, SyntaxError> {
    let (declared, from) = left_side(text)?;
    let tokens = token::split(text, from)?;
    if tokens.is_empty() {
        return Err(Fault::Empty.at(text.len()..text.len()));
    }
    let form = declared.unwrap_or(Form { in_counts: false, is_total: false });
    let place_of = |names: &[&str]| {
        tokens.iter().find(|t| matches!(&t.0, Token::Name(name) if names.contains(&name.as_str()))).map(|t| t.1.clone())
    };
    let variable: &[&str] = match (place_of(&["C", "c"]), place_of(&["N"])) {
        (None, Some(count)) if !form.in_counts => return Err(Fault::CountWithoutLeftSide.at(count)),
        (Some(density), None) if form.in_counts => return Err(Fault::DensityInCounts.at(density)),
        _ if form.in_counts => &["N"],
        _ => &["C", "c"],
    };
    let mut reader = Reader { tokens: &tokens, next: 0, depth: 0, variable, parameters: Vec::new() };
    let body = reader.sum()?;
    match reader.peek() {
        None => Ok(Formula { form, body, parameters: reader.parameters }),
        Some(_) => Err(Fault::Unopened.at(reader.here())),
    }
}

/// Reads `f(C) =`, `dN/dt =` and their kin, and MATLAB's `@(C)`. Gives the byte where the body starts.
pub fn left_side(text: &str) -> Result<(Option<Form>, usize), SyntaxError> {
    let squeezed = |part: &str| part.chars().filter(|&c| !token::is_blank(c)).map(token::upright).collect::<String>();
    let (mut form, mut from) = (None, 0);
    if let Some(equals) = text.find('=') {
        let (in_counts, is_total) = match squeezed(&text[..equals]).to_ascii_lowercase().as_str() {
            "f" | "g" | "y" | "f(c)" | "g(c)" => (false, false),
            "f(n)" | "g(n)" => (true, false),
            "dc/dt" | "c'" | "c′" => (false, true),
            "dn/dt" | "n'" | "n′" => (true, true),
            _ => return Err(Fault::BadLeftSide.at(0..equals + 1)),
        };
        (form, from) = (Some(Form { in_counts, is_total }), equals + 1);
    }
    if let Some(close) = text[from..].find(')')
        && squeezed(&text[from..from + close]).eq_ignore_ascii_case("@(c")
    {
        from += close + 1;
    }
    Ok((form, from))
}

struct Reader<'a> {
    tokens: &'a [Spanned],
    next: usize,
    depth: usize,
    variable: &'a [&'a str],
    parameters: Vec<String>,
}

impl<'a> Reader<'a> {
    fn peek(&self) -> Option<&'a Token> {
        self.tokens.get(self.next).map(|token| &token.0)
    }

    /// The place of the next token, or of the last one when there is no next.
    fn here(&self) -> Range<usize> {
        self.tokens[self.next.min(self.tokens.len() - 1)].1.clone()
    }

    fn take(&mut self, token: &Token) -> bool {
        let found = self.peek() == Some(token);
        self.next += usize::from(found);
        found
    }

    fn nested(&mut self, read: fn(&mut Self) -> Parsed) -> Parsed {
        if self.depth == MAX_DEPTH {
            return Err(Fault::TooDeep.at(self.here()));
        }
        self.depth += 1;
        let inner = read(self);
        self.depth -= 1;
        inner
    }

    fn sum(&mut self) -> Parsed {
        let mut terms = vec![self.product()?];
        loop {
            if self.take(&Token::Plus) {
                terms.push(self.product()?);
            } else if self.take(&Token::Minus) {
                terms.push(Expression::Negative(Box::new(self.product()?)));
            } else {
                return Ok(if terms.len() == 1 { terms.remove(0) } else { Expression::Sum(terms) });
            }
        }
    }

    fn product(&mut self) -> Parsed {
        let mut factors = vec![(false, self.signed()?)];
        loop {
            match self.peek() {
                Some(operator @ (Token::Times | Token::Over)) => {
                    self.next += 1;
                    factors.push((*operator == Token::Over, self.signed()?));
                }
                Some(Token::Number(_)) if !matches!(self.tokens[self.next - 1].0, Token::Close(_)) => {
                    return Err(Fault::MissingOperator.at(self.here()));
                }
                Some(Token::Plus | Token::Minus | Token::Close(_)) | None => {
                    return Ok(if factors.len() == 1 { factors.remove(0).1 } else { Expression::Product(factors) });
                }
                Some(_) => factors.push((false, self.power()?)),
            }
        }
    }

    fn signed(&mut self) -> Parsed {
        if self.take(&Token::Minus) {
            Ok(Expression::Negative(Box::new(self.nested(Self::signed)?)))
        } else if self.take(&Token::Plus) {
            self.nested(Self::signed)
        } else {
            self.power()
        }
    }

    fn power(&mut self) -> Parsed {
        let mut base = self.atom()?;
        if let Some(Token::Superscript(power)) = self.peek() {
            self.next += 1;
            base = Expression::Power(Box::new(base), Box::new(Expression::Number(*power)));
        }
        if self.take(&Token::Raise) {
            base = Expression::Power(Box::new(base), Box::new(self.nested(Self::signed)?));
        }
        Ok(base)
    }

    fn atom(&mut self) -> Parsed {
        let (place, token) = (self.here(), self.peek());
        self.next += 1;
        match token {
            Some(Token::Number(value)) => Ok(Expression::Number(*value)),
            Some(Token::Name(name)) => Ok(self.named(name)),
            Some(Token::Root) => Ok(Expression::Call(Function::Sqrt, Box::new(self.nested(Self::atom)?))),
            Some(Token::Function(function)) => match self.peek() {
                Some(Token::Open(_)) => Ok(Expression::Call(*function, Box::new(self.atom()?))),
                _ => Err(Fault::BareFunction(function.name()).at(place)),
            },
            Some(Token::Open(closer)) => {
                let inner = self.nested(Self::sum)?;
                match self.peek() {
                    _ if self.take(&Token::Close(*closer)) => Ok(inner),
                    Some(_) => Err(Fault::Mismatched(*closer).at(self.here())),
                    None => Err(Fault::Unclosed(*closer).at(place)),
                }
            }
            _ => Err(Fault::MissingValue.at(place)),
        }
    }

    fn named(&mut self, name: &str) -> Expression {
        match name {
            _ if self.variable.contains(&name) => Expression::Variable,
            "pi" | "π" => Expression::Constant("π", PI),
            "e" => Expression::Constant("e", E),
            _ => Expression::Parameter(self.parameters.iter().position(|known| known == name).unwrap_or_else(|| {
                self.parameters.push(name.into());
                self.parameters.len() - 1
            })),
        }
    }
}
