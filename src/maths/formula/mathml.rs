//! A formula typeset as it was understood. The result is a tree, not markup,
//! so the page never has to parse anything that came from a user.

use super::{Expression, Formula, function::Function, token::GREEK, word::SUFFIXES};
use crate::maths::number::plain;
use serde::{Deserialize, Serialize};

/// One MathML element: its tag, and either its text or its children.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Math {
    pub tag: String,
    pub text: String,
    pub children: Vec<Math>,
}

fn leaf(tag: &str, text: &str) -> Math {
    Math {
        tag: tag.into(),
        text: text.into(),
        children: Vec::new(),
    }
}

fn node(tag: &str, children: impl Into<Vec<Math>>) -> Math {
    Math {
        tag: tag.into(),
        text: String::new(),
        children: children.into(),
    }
}

fn fenced(open: &str, inner: Math, close: &str) -> Math {
    node("mrow", [leaf("mo", open), inner, leaf("mo", close)])
}

fn number(value: f64) -> Math {
    let text = plain(value, 15).replace('-', "−");
    match text.split_once('e') {
        Some((digits, power)) => node(
            "mrow",
            [
                leaf("mn", digits),
                leaf("mo", "×"),
                node("msup", [leaf("mn", "10"), leaf("mn", power)]),
            ],
        ),
        None => leaf("mn", &text),
    }
}

fn name(name: &str) -> Math {
    let has_tail = |tail: &str| {
        SUFFIXES.contains(&tail) || (name.starts_with(char::is_uppercase) && tail.len() <= 2)
    };
    let whole = if name.get(1..).is_some_and(has_tail) {
        1
    } else {
        name.len()
    };
    let (letter, index) = name.split_at(
        name.find(|c: char| c == '_' || c.is_ascii_digit())
            .unwrap_or(whole),
    );
    let letter = leaf(
        "mi",
        GREEK
            .iter()
            .find(|entry| entry.0 == letter)
            .map_or(letter, |entry| entry.1),
    );
    if index.is_empty() {
        letter
    } else {
        node("msub", [letter, leaf("mn", index.trim_start_matches('_'))])
    }
}

impl Formula {
    /// The whole equation, with `function` as the name of a per-capita rate.
    pub fn typeset(&self, function: &str) -> Math {
        let derivative = |of: Math| node("mrow", [leaf("mi", "d"), of]);
        let variable = self.set(&Expression::Variable);
        let left = match self.form.is_total {
            true => node("mfrac", [derivative(variable), derivative(leaf("mi", "t"))]),
            false => node("mrow", [leaf("mi", function), fenced("(", variable, ")")]),
        };
        node("math", [left, leaf("mo", "="), self.set(&self.body)])
    }

    fn set(&self, expression: &Expression) -> Math {
        match expression {
            Expression::Number(value) => number(*value),
            Expression::Constant(symbol, _) => leaf("mi", symbol),
            Expression::Variable => name(&self.form.letter),
            Expression::Parameter(index) => name(&self.parameters[*index]),
            Expression::Negative(inner) => node("mrow", [leaf("mo", "−"), self.operand(inner)]),
            Expression::Sum(terms) => {
                let term = |(i, term): (usize, &Expression)| match term {
                    _ if i == 0 => vec![self.set(term)],
                    Expression::Negative(inner) => vec![leaf("mo", "−"), self.operand(inner)],
                    _ => vec![leaf("mo", "+"), self.operand(term)],
                };
                node(
                    "mrow",
                    terms.iter().enumerate().flat_map(term).collect::<Vec<_>>(),
                )
            }
            Expression::Product(factors) => self.product(factors),
            Expression::Power(base, exponent) => {
                let is_simple = match **base {
                    Expression::Number(value) => number(value).tag == "mn",
                    Expression::Constant(..) | Expression::Variable | Expression::Parameter(_) => {
                        true
                    }
                    _ => false,
                };
                node(
                    "msup",
                    [
                        if is_simple {
                            self.set(base)
                        } else {
                            fenced("(", self.set(base), ")")
                        },
                        self.set(exponent),
                    ],
                )
            }
            Expression::Least(values) | Expression::Greatest(values) => {
                let list = values
                    .iter()
                    .flat_map(|value| [leaf("mo", ","), self.set(value)])
                    .skip(1);
                let name = if matches!(expression, Expression::Least(_)) {
                    "min"
                } else {
                    "max"
                };
                node(
                    "mrow",
                    [
                        leaf("mo", name),
                        fenced("(", node("mrow", list.collect::<Vec<_>>()), ")"),
                    ],
                )
            }
            Expression::Call(Function::Sqrt, inner) => node("msqrt", [self.set(inner)]),
            Expression::Call(Function::Abs, inner) => fenced("|", self.set(inner), "|"),
            Expression::Call(function, inner) => node(
                "mrow",
                [
                    leaf("mo", function.name()),
                    fenced("(", self.set(inner), ")"),
                ],
            ),
        }
    }

    /// An expression beside an operator, in brackets if it has a sign or terms of its own.
    fn operand(&self, expression: &Expression) -> Math {
        match expression {
            Expression::Sum(_) | Expression::Negative(_) => fenced("(", self.set(expression), ")"),
            _ => self.set(expression),
        }
    }

    /// Each run of divisors goes under the factor before it.
    fn product(&self, factors: &[(bool, Expression)]) -> Math {
        let mut row = Vec::new();
        for group in factors.chunk_by(|_, next| next.0) {
            let (first, divisors) = (&group[0].1, &group[1..]);
            let factor = match divisors {
                [] if row.is_empty() && matches!(first, Expression::Negative(_)) => self.set(first),
                [] => self.operand(first),
                [only] => node("mfrac", [self.set(first), self.set(&only.1)]),
                _ => {
                    let below = divisors.iter().fold(Vec::new(), |row, divisor| {
                        beside(row, self.operand(&divisor.1))
                    });
                    node("mfrac", [self.set(first), node("mrow", below)])
                }
            };
            row = beside(row, factor);
        }
        node("mrow", row)
    }
}

/// Appends a factor, with a dot where two numbers would otherwise run together.
fn beside(mut row: Vec<Math>, factor: Math) -> Vec<Math> {
    let mut first = &factor;
    while let Some(child) = first.children.first() {
        first = child;
    }
    if !row.is_empty() && (first.tag == "mn" || first.text == "−") {
        row.push(leaf("mo", "·"));
    }
    row.push(factor);
    row
}
