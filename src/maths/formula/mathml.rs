//! A formula typeset as it was understood. The result is a tree, not markup,
//! so the page never has to parse anything that came from a user.
//!
//! In MathML, `mi` is an identifier, `mn` a number and `mo` an operator or a bracket. `mrow` sets its children side
//! by side; `mfrac`, `msup` and `msub` make the second a denominator, a superscript and a subscript.

use super::{
    Formula,
    characters::greek_symbol,
    clock::{Clock, Gives},
    expression::{Expression, Factor},
    function::Function,
    word::SUFFIXES,
};
use crate::maths::number::plain;
use serde::{Deserialize, Serialize};

/// Enough significant figures to show a number as it was typed, and too few to show its rounding error.
const DIGITS: usize = 15;

/// One MathML element: its tag, and either its text or its children.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Math {
    pub tag: String,
    pub text: String,
    pub children: Vec<Math>,
}

pub(super) fn leaf(tag: &str, text: &str) -> Math {
    Math {
        tag: tag.into(),
        text: text.into(),
        children: Vec::new(),
    }
}

pub(super) fn node(tag: &str, children: impl Into<Vec<Math>>) -> Math {
    Math {
        tag: tag.into(),
        text: String::new(),
        children: children.into(),
    }
}

pub(super) fn operator(symbol: &str) -> Math {
    leaf("mo", symbol)
}

fn fenced(open: &str, inner: Math, close: &str) -> Math {
    node("mrow", [operator(open), inner, operator(close)])
}

pub(super) fn bracketed(inner: Math) -> Math {
    fenced("(", inner, ")")
}

/// As in exp(x).
fn applied(function: &str, arguments: Math) -> Math {
    node("mrow", [operator(function), bracketed(arguments)])
}

/// As in dN.
fn differential(variable: Math) -> Math {
    node("mrow", [leaf("mi", "d"), variable])
}

fn number(value: f64) -> Math {
    let text = plain(value, DIGITS).replace('-', "−");
    let Some((mantissa, exponent)) = text.split_once('e') else {
        return leaf("mn", &text);
    };
    let power_of_ten = node("msup", [leaf("mn", "10"), leaf("mn", exponent)]);
    node("mrow", [leaf("mn", mantissa), operator("×"), power_of_ten])
}

fn identifier(name: &str) -> Math {
    let (letters, subscript) = name.split_at(subscript_start(name));
    let symbol = leaf("mi", greek_symbol(letters).unwrap_or(letters));
    if subscript.is_empty() {
        return symbol;
    }
    let subscript = leaf("mn", subscript.trim_start_matches('_'));
    node("msub", [symbol, subscript])
}

/// `r_1`, `A1`, `Kmax` and `Nc` have subscripts. `harvest` has none, and this is then its length.
fn subscript_start(name: &str) -> usize {
    if let Some(start) = name.find(|c: char| c == '_' || c.is_ascii_digit()) {
        return start;
    }
    let is_capital = name.starts_with(char::is_uppercase);
    match name.get(1..) {
        Some(tail) if SUFFIXES.contains(&tail) || (is_capital && tail.len() <= 2) => 1,
        _ => name.len(),
    }
}

impl Formula {
    /// The whole equation, with `function` as the name of a per-capita rate.
    pub fn typeset(&self, function: &str) -> Math {
        let variable = self.variable();
        let left = match &self.clock {
            Clock::Steps { index, gives } => {
                let next_step = [leaf("mi", index), operator("+"), leaf("mn", "1")];
                let letter = identifier(&self.form.letter);
                let next = node("msub", [letter, node("mrow", next_step)]);
                match gives {
                    Gives::Next => next,
                    Gives::Change => node("mrow", [next, operator("−"), variable]),
                    Gives::Ratio => node("mfrac", [next, variable]),
                }
            }
            _ if self.form.is_total => {
                let time = differential(self.time());
                node("mfrac", [differential(variable), time])
            }
            Clock::Changing(_) => {
                let arguments = node("mrow", [variable, operator(","), self.time()]);
                node("mrow", [leaf("mi", function), bracketed(arguments)])
            }
            Clock::Constant => node("mrow", [leaf("mi", function), bracketed(variable)]),
        };
        node("math", [left, operator("="), self.math(&self.body)])
    }

    fn variable(&self) -> Math {
        let letter = identifier(&self.form.letter);
        match &self.clock {
            Clock::Steps { index, .. } => node("msub", [letter, leaf("mi", index)]),
            _ => letter,
        }
    }

    fn time(&self) -> Math {
        match &self.clock {
            Clock::Changing(letter) => leaf("mi", letter),
            _ => leaf("mi", "t"),
        }
    }

    fn math(&self, expression: &Expression) -> Math {
        match expression {
            Expression::Number(value) => number(*value),
            Expression::Constant(symbol, _) => leaf("mi", symbol),
            Expression::Variable => self.variable(),
            Expression::Parameter(index) => match self.parameters.get(*index) {
                Some(name) => identifier(name),
                None => self.time(),
            },
            Expression::Negative(inner) => node("mrow", [operator("−"), self.operand(inner)]),
            Expression::Sum(terms) => self.sum(terms),
            Expression::Product(factors) => self.product(factors),
            Expression::Power(base, exponent) => {
                node("msup", [self.base(base), self.math(exponent)])
            }
            Expression::Least(values) => applied("min", self.list(values)),
            Expression::Greatest(values) => applied("max", self.list(values)),
            Expression::Call(Function::Sqrt, inner) => node("msqrt", [self.math(inner)]),
            Expression::Call(Function::Abs, inner) => fenced("|", self.math(inner), "|"),
            Expression::Call(function, inner) => applied(function.name(), self.math(inner)),
        }
    }

    /// An expression beside an operator, in brackets if it has a sign or terms of its own.
    fn operand(&self, expression: &Expression) -> Math {
        match expression {
            Expression::Sum(_) | Expression::Negative(_) => bracketed(self.math(expression)),
            _ => self.math(expression),
        }
    }

    /// The base of a power, in brackets unless it is one name or one plain number.
    fn base(&self, base: &Expression) -> Math {
        let math = self.math(base);
        let is_simple = match base {
            Expression::Number(_) => math.tag == "mn",
            Expression::Constant(..) | Expression::Variable | Expression::Parameter(_) => true,
            _ => false,
        };
        if is_simple { math } else { bracketed(math) }
    }

    fn list(&self, values: &[Expression]) -> Math {
        let mut row = Vec::new();
        for value in values {
            if !row.is_empty() {
                row.push(operator(","));
            }
            row.push(self.math(value));
        }
        node("mrow", row)
    }

    fn sum(&self, terms: &[Expression]) -> Math {
        let mut row = Vec::new();
        for term in terms {
            if row.is_empty() {
                row.push(self.math(term));
            } else if let Expression::Negative(inner) = term {
                row.extend([operator("−"), self.operand(inner)]);
            } else {
                row.extend([operator("+"), self.operand(term)]);
            }
        }
        node("mrow", row)
    }

    /// Each run of divisors goes under the factor before it.
    fn product(&self, factors: &[Factor]) -> Math {
        let mut row = Vec::new();
        for fraction in factors.chunk_by(|_, next| next.divides) {
            let numerator = &fraction[0].expression;
            let divisors = &fraction[1..];
            let is_leading_minus = row.is_empty() && matches!(numerator, Expression::Negative(_));
            let factor = if !divisors.is_empty() {
                node("mfrac", [self.math(numerator), self.denominator(divisors)])
            } else if is_leading_minus {
                self.math(numerator)
            } else {
                self.operand(numerator)
            };
            push_factor(&mut row, factor);
        }
        node("mrow", row)
    }

    fn denominator(&self, divisors: &[Factor]) -> Math {
        if let [only] = divisors {
            return self.math(&only.expression);
        }
        let mut row = Vec::new();
        for divisor in divisors {
            push_factor(&mut row, self.operand(&divisor.expression));
        }
        node("mrow", row)
    }
}

/// Appends a factor, with a dot where two numbers would otherwise run together.
fn push_factor(row: &mut Vec<Math>, factor: Math) {
    let mut first_leaf = &factor;
    while let Some(child) = first_leaf.children.first() {
        first_leaf = child;
    }
    if !row.is_empty() && (first_leaf.tag == "mn" || first_leaf.text == "−") {
        row.push(operator("·"));
    }
    row.push(factor);
}
