//! Tokens to a syntax tree, by recursive descent: each rule below is a method of [`Parser`].
//!
//! ```text
//! comparison = sum ((">" | "<") sum)?                    a comparison is 1 or 0
//! sum        = product (("+" | "-") product)*
//! product    = signed (("*" | "/") signed | power)*      a bare power is an unwritten "*"
//! signed     = ("+" | "-") signed | power
//! power      = atom superscript? ("^" signed)?
//! atom       = number | name | "(" comparison ")" | function "(" comparison ("," comparison)* ")"
//!            | "√" atom | "\frac" atom atom
//! ```

use super::{
    error::{Fault, SyntaxError},
    euler,
    expression::{Expression, Factor},
    function::{Call, Function},
    token::{Spanned, Token},
};
use std::{
    f64::consts::{E, PI},
    ops::Range,
};

/// Each level of nesting is a level of recursion. The message of [`Fault::TooDeep`] gives this number.
const MAX_DEPTH: usize = 64;
/// The condition of an `if` is copied, so conditions within conditions would double the tree at each level.
const CONDITION_SIZE_LIMIT: usize = 50;

type Parsed = Result<Expression, SyntaxError>;

/// The right-hand side of a formula.
pub struct Body {
    pub expression: Expression,
    pub parameters: Vec<String>,
}

/// `tokens` are not empty. `variable_names` has every name that the variable goes by, and `time` is time's letter.
pub fn parse(
    tokens: &[Spanned],
    variable_names: &[String],
    time: &str,
) -> Result<Body, SyntaxError> {
    let mut parser = Parser {
        tokens,
        next: 0,
        depth: 0,
        variable_names,
        time,
        parameters: Vec::new(),
    };
    let expression = parser.comparison()?;
    match parser.peek() {
        None => Ok(Body {
            expression,
            parameters: parser.parameters,
        }),
        Some(Token::Close(_)) => Err(Fault::Unopened.at(parser.here())),
        Some(_) => Err(parser.stray()),
    }
}

struct Parser<'a> {
    tokens: &'a [Spanned],
    /// The index of the first token that has not been taken.
    next: usize,
    depth: usize,
    variable_names: &'a [String],
    time: &'a str,
    /// Those met so far.
    parameters: Vec<String>,
}

/// Moving through the tokens.
impl<'a> Parser<'a> {
    fn peek(&self) -> Option<&'a Token> {
        self.tokens.get(self.next).map(|spanned| &spanned.token)
    }

    /// The place of the next token, or of the last one when there is no next.
    fn here(&self) -> Range<usize> {
        let index = self.next.min(self.tokens.len() - 1);
        self.tokens[index].span.clone()
    }

    /// Takes the next token if it is `wanted`.
    fn take(&mut self, wanted: &Token) -> bool {
        let is_found = self.peek() == Some(wanted);
        if is_found {
            self.next += 1;
        }
        is_found
    }

    /// Follows `rule` one level deeper.
    fn nested(&mut self, rule: fn(&mut Self) -> Parsed) -> Parsed {
        if self.depth == MAX_DEPTH {
            return Err(Fault::TooDeep.at(self.here()));
        }
        self.depth += 1;
        let inner = rule(self);
        self.depth -= 1;
        inner
    }

    /// The fault of a comma or a comparison where there can be none.
    fn stray(&self) -> SyntaxError {
        match self.peek() {
            Some(Token::Comma) => Fault::Comma.at(self.here()),
            _ => Fault::SecondComparison.at(self.here()),
        }
    }

    /// Takes the `closer` of the bracket that opened at `opening`.
    fn close(&mut self, closer: char, opening: Range<usize>) -> Result<(), SyntaxError> {
        if self.take(&Token::Close(closer)) {
            return Ok(());
        }
        Err(match self.peek() {
            Some(Token::Close(_)) => Fault::Mismatched(closer).at(self.here()),
            Some(_) => self.stray(),
            None => Fault::Unclosed(closer).at(opening),
        })
    }
}

/// The rules of the grammar.
impl Parser<'_> {
    fn comparison(&mut self) -> Parsed {
        let left = self.sum()?;
        if self.take(&Token::Above) {
            Ok(step(difference(left, self.sum()?)))
        } else if self.take(&Token::Below) {
            Ok(step(difference(self.sum()?, left)))
        } else {
            Ok(left)
        }
    }

    fn sum(&mut self) -> Parsed {
        let mut terms = vec![self.product()?];
        loop {
            if self.take(&Token::Plus) {
                terms.push(self.product()?);
            } else if self.take(&Token::Minus) {
                terms.push(negative(self.product()?));
            } else {
                break;
            }
        }
        if terms.len() == 1 {
            return Ok(terms.remove(0));
        }
        Ok(Expression::Sum(terms))
    }

    fn product(&mut self) -> Parsed {
        let mut factors = vec![Factor::times(self.signed()?)];
        while !ends_product(self.peek()) {
            if self.take(&Token::Times) {
                factors.push(Factor::times(self.signed()?));
            } else if self.take(&Token::Over) {
                factors.push(Factor::over(self.signed()?));
            } else if self.is_at_bare_number() {
                return Err(Fault::MissingOperator.at(self.here()));
            } else {
                factors.push(Factor::times(self.power()?));
            }
        }
        if factors.len() == 1 {
            return Ok(factors.remove(0).expression);
        }
        Ok(Expression::Product(factors))
    }

    /// A number may be a factor with no operator only after a bracket: `(1-C)2`, but not `C2`.
    fn is_at_bare_number(&self) -> bool {
        let follows_bracket = matches!(self.tokens[self.next - 1].token, Token::Close(_));
        matches!(self.peek(), Some(Token::Number(_))) && !follows_bracket
    }

    fn signed(&mut self) -> Parsed {
        if self.take(&Token::Minus) {
            Ok(negative(self.nested(Self::signed)?))
        } else if self.take(&Token::Plus) {
            self.nested(Self::signed)
        } else {
            self.power()
        }
    }

    fn power(&mut self) -> Parsed {
        let mut base = self.atom()?;
        if let Some(&Token::Superscript(exponent)) = self.peek() {
            self.next += 1;
            base = raised(base, Expression::Number(exponent));
        }
        if self.take(&Token::Raise) {
            base = raised(base, self.nested(Self::signed)?);
        }
        Ok(base)
    }

    fn atom(&mut self) -> Parsed {
        let place = self.here();
        let token = self.peek();
        self.next += 1;
        match token {
            Some(&Token::Number(value)) => Ok(Expression::Number(value)),
            Some(Token::Name(name)) => Ok(self.named(name)),
            Some(&Token::Call(call)) => self.call(call, place),
            Some(&Token::LatexFunction(function)) => {
                Ok(applied(function, self.nested(Self::atom)?))
            }
            Some(Token::Root) => Ok(applied(Function::Sqrt, self.nested(Self::atom)?)),
            Some(Token::Fraction) => {
                let numerator = Factor::times(self.nested(Self::atom)?);
                let denominator = Factor::over(self.nested(Self::atom)?);
                Ok(Expression::Product(vec![numerator, denominator]))
            }
            Some(&Token::Function(function)) => match self.peek() {
                Some(Token::Open(_)) => Ok(applied(function, self.atom()?)),
                _ => Err(Fault::BareFunction(function.name()).at(place)),
            },
            Some(&Token::Open(closer)) => {
                let inner = self.nested(Self::comparison)?;
                self.close(closer, place)?;
                Ok(inner)
            }
            _ => Err(Fault::MissingValue.at(place)),
        }
    }

    /// The list of values after a call's name, which is at `place`.
    fn call(&mut self, call: Call, place: Range<usize>) -> Parsed {
        let opening = self.here();
        let Some(&Token::Open(closer)) = self.peek() else {
            return Err(Fault::Arguments(call).at(place));
        };
        self.next += 1;
        let mut values = vec![self.nested(Self::comparison)?];
        while self.take(&Token::Comma) {
            values.push(self.nested(Self::comparison)?);
        }
        self.close(closer, opening)?;

        match (call, &values[..]) {
            (Call::Min, [_, _, ..]) => Ok(Expression::Least(values)),
            (Call::Max, [_, _, ..]) => Ok(Expression::Greatest(values)),
            (Call::Power, [base, exponent]) => Ok(raised(base.clone(), exponent.clone())),
            (Call::Step, [value] | [value, _]) => Ok(step(value.clone())),
            (Call::If, [condition, if_true, if_false]) if is_short_comparison(condition) => {
                Ok(either(condition, if_true, if_false))
            }
            _ => Err(Fault::Arguments(call).at(place)),
        }
    }

    /// The variable, a constant or a parameter, for the name that has just been taken.
    fn named(&mut self, name: &str) -> Expression {
        if self.variable_names.iter().any(|variable| variable == name) {
            self.skip_time_argument();
            return Expression::Variable;
        }
        match name {
            "pi" | "π" => Expression::Constant("π", PI),
            "e" if euler::is_constant(self.tokens, self.next - 1) => Expression::Constant("e", E),
            _ => Expression::Parameter(self.parameter_index(name)),
        }
    }

    /// `N(t)` is the variable, and not N times t.
    fn skip_time_argument(&mut self) {
        let argument = [
            Token::Open(')'),
            Token::Name(self.time.into()),
            Token::Close(')'),
        ];
        let ahead = self.tokens.iter().skip(self.next).take(argument.len());
        if ahead.map(|spanned| &spanned.token).eq(&argument) {
            self.next += argument.len();
        }
    }

    /// A new name joins the list.
    fn parameter_index(&mut self, name: &str) -> usize {
        if let Some(index) = self.parameters.iter().position(|known| known == name) {
            return index;
        }
        self.parameters.push(name.into());
        self.parameters.len() - 1
    }
}

fn ends_product(next: Option<&Token>) -> bool {
    use Token::{Above, Below, Close, Comma, Minus, Plus};
    matches!(
        next,
        None | Some(Plus | Minus | Close(_) | Comma | Above | Below)
    )
}

fn is_short_comparison(expression: &Expression) -> bool {
    matches!(expression, Expression::Call(Function::Step, _))
        && expression.size() < CONDITION_SIZE_LIMIT
}

fn negative(inner: Expression) -> Expression {
    Expression::Negative(Box::new(inner))
}

fn difference(left: Expression, right: Expression) -> Expression {
    Expression::Sum(vec![left, negative(right)])
}

fn raised(base: Expression, exponent: Expression) -> Expression {
    Expression::Power(Box::new(base), Box::new(exponent))
}

fn applied(function: Function, argument: Expression) -> Expression {
    Expression::Call(function, Box::new(argument))
}

fn step(argument: Expression) -> Expression {
    applied(Function::Step, argument)
}

/// A `condition` is 1 or 0, so this is condition × if_true + (1 − condition) × if_false.
fn either(condition: &Expression, if_true: &Expression, if_false: &Expression) -> Expression {
    let weighted = |weight: Expression, value: &Expression| {
        Expression::Product(vec![Factor::times(weight), Factor::times(value.clone())])
    };
    let opposite = difference(Expression::Number(1.0), condition.clone());
    Expression::Sum(vec![
        weighted(condition.clone(), if_true),
        weighted(opposite, if_false),
    ])
}
