//! Tokens to a syntax tree.
//!
//! ```text
//! test    = sum ((">" | "<") sum)?                    a comparison is 1 or 0
//! sum     = product (("+" | "-") product)*
//! product = signed (("*" | "/") signed | power)*      a bare power is an unwritten "*"
//! signed  = ("+" | "-") signed | power
//! power   = atom superscript? ("^" signed)?
//! atom    = number | name | function "(" test ("," test)* ")" | "√" atom | "\frac" atom atom | "(" test ")"
//! ```

use super::{
    Expression, Fault, MAX_DEPTH, SyntaxError,
    function::Function,
    token::{Spanned, Token},
    word::Call,
};
use std::{
    f64::consts::{E, PI},
    ops::Range,
};

type Parsed = Result<Expression, SyntaxError>;

pub struct Body {
    pub expression: Expression,
    pub parameters: Vec<String>,
}

/// `tokens` are not empty, and `variable` has every name that the variable goes by. Places in errors are in bytes.
pub fn parse(tokens: &[Spanned], variable: &[String], time: &str) -> Result<Body, SyntaxError> {
    let mut reader = Reader {
        tokens,
        next: 0,
        depth: 0,
        variable,
        time,
        parameters: Vec::new(),
    };
    let expression = reader.test()?;
    match reader.peek() {
        None => Ok(Body {
            expression,
            parameters: reader.parameters,
        }),
        Some(Token::Close(_)) => Err(Fault::Unopened.at(reader.here())),
        Some(_) => Err(reader.stray()),
    }
}

struct Reader<'a> {
    tokens: &'a [Spanned],
    next: usize,
    depth: usize,
    variable: &'a [String],
    time: &'a str,
    parameters: Vec<String>,
}

fn step(of: Expression) -> Expression {
    Expression::Call(Function::Step, Box::new(of))
}

fn less(a: Expression, b: Expression) -> Expression {
    Expression::Sum(vec![a, Expression::Negative(Box::new(b))])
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

    /// The fault of a comma or a comparison where there can be none.
    fn stray(&self) -> SyntaxError {
        (if self.peek() == Some(&Token::Comma) {
            Fault::Comma
        } else {
            Fault::SecondComparison
        })
        .at(self.here())
    }

    fn test(&mut self) -> Parsed {
        let left = self.sum()?;
        if self.take(&Token::Above) {
            Ok(step(less(left, self.sum()?)))
        } else if self.take(&Token::Below) {
            Ok(step(less(self.sum()?, left)))
        } else {
            Ok(left)
        }
    }

    /// What is in the bracket that opened at `place`, up to its `closer`.
    fn bracketed(
        &mut self,
        closer: char,
        place: Range<usize>,
        is_list: bool,
    ) -> Result<Vec<Expression>, SyntaxError> {
        let mut values = vec![self.nested(Self::test)?];
        while is_list && self.take(&Token::Comma) {
            values.push(self.nested(Self::test)?);
        }
        if self.take(&Token::Close(closer)) {
            return Ok(values);
        }
        Err(match self.peek() {
            Some(Token::Close(_)) => Fault::Mismatched(closer).at(self.here()),
            Some(_) => self.stray(),
            None => Fault::Unclosed(closer).at(place),
        })
    }

    fn call(&mut self, call: Call, place: Range<usize>) -> Parsed {
        let (opening, Some(&Token::Open(closer))) = (self.here(), self.peek()) else {
            return Err(Fault::Arguments(call).at(place));
        };
        self.next += 1;
        let values = self.bracketed(closer, opening, true)?;
        let product = |a: Expression, b: &Expression| {
            Expression::Product(vec![(false, a), (false, b.clone())])
        };
        Ok(match (call, &values[..]) {
            (Call::Min, [_, _, ..]) => Expression::Least(values),
            (Call::Max, [_, _, ..]) => Expression::Greatest(values),
            (Call::Power, [base, exponent]) => {
                Expression::Power(Box::new(base.clone()), Box::new(exponent.clone()))
            }
            (Call::Step, [value] | [value, _]) => step(value.clone()),
            (Call::If, [test @ Expression::Call(Function::Step, _), yes, no])
                if test.size() < 50 =>
            {
                Expression::Sum(vec![
                    product(test.clone(), yes),
                    product(less(Expression::Number(1.0), test.clone()), no),
                ])
            }
            _ => return Err(Fault::Arguments(call).at(place)),
        })
    }

    fn sum(&mut self) -> Parsed {
        let mut terms = vec![self.product()?];
        loop {
            if self.take(&Token::Plus) {
                terms.push(self.product()?);
            } else if self.take(&Token::Minus) {
                terms.push(Expression::Negative(Box::new(self.product()?)));
            } else {
                return Ok(if terms.len() == 1 {
                    terms.remove(0)
                } else {
                    Expression::Sum(terms)
                });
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
                Some(Token::Number(_))
                    if !matches!(self.tokens[self.next - 1].0, Token::Close(_)) =>
                {
                    return Err(Fault::MissingOperator.at(self.here()));
                }
                Some(
                    Token::Plus
                    | Token::Minus
                    | Token::Close(_)
                    | Token::Comma
                    | Token::Above
                    | Token::Below,
                )
                | None => {
                    return Ok(if factors.len() == 1 {
                        factors.remove(0).1
                    } else {
                        Expression::Product(factors)
                    });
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
            Some(Token::Call(call)) => self.call(*call, place),
            Some(Token::Command(function)) => Ok(Expression::Call(
                *function,
                Box::new(self.nested(Self::atom)?),
            )),
            Some(Token::Fraction) => Ok(Expression::Product(vec![
                (false, self.nested(Self::atom)?),
                (true, self.nested(Self::atom)?),
            ])),
            Some(Token::Root) => Ok(Expression::Call(
                Function::Sqrt,
                Box::new(self.nested(Self::atom)?),
            )),
            Some(Token::Function(function)) => match self.peek() {
                Some(Token::Open(_)) => Ok(Expression::Call(*function, Box::new(self.atom()?))),
                _ => Err(Fault::BareFunction(function.name()).at(place)),
            },
            Some(Token::Open(closer)) => Ok(self.bracketed(*closer, place, false)?.remove(0)),
            _ => Err(Fault::MissingValue.at(place)),
        }
    }

    fn named(&mut self, name: &str) -> Expression {
        match name {
            _ if self.variable.iter().any(|variable| variable == name) => {
                let ahead = self
                    .tokens
                    .iter()
                    .skip(self.next)
                    .take(3)
                    .map(|token| &token.0);
                if ahead.eq(&[
                    Token::Open(')'),
                    Token::Name(self.time.into()),
                    Token::Close(')'),
                ]) {
                    self.next += 3;
                }
                Expression::Variable
            }
            "pi" | "π" => Expression::Constant("π", PI),
            "e" => Expression::Constant("e", E),
            _ => Expression::Parameter(
                self.parameters
                    .iter()
                    .position(|known| known == name)
                    .unwrap_or_else(|| {
                        self.parameters.push(name.into());
                        self.parameters.len() - 1
                    }),
            ),
        }
    }
}
