//! The parts of a formula that have a level: `1 - N/K`, `N - A`, `A + N`, `ln(K/N)`, `exp(-cN)` and their like.
//!
//! Each sets a power of the variable against something fixed. Its level is the amount at which the two are one size.

use super::draft::Draft;
use crate::maths::formula::{Expression, Function};

static ONE: Expression = Expression::Number(1.0);

/// A power of the variable, set against something fixed.
#[derive(Clone, Copy)]
pub struct Bracket<'a> {
    varying: &'a Expression,
    fixed: &'a Expression,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// It passes through zero at its level, on the way up.
    Rises,
    Falls,
    /// It only changes its course there.
    Bends,
}

/// Whether it is a sum that sets a level, and not one of gains and losses.
pub fn is_bracket(expression: &Expression) -> bool {
    matches!(expression, Expression::Sum(terms) if sides(terms).is_some())
}

/// Adds the brackets of `expression` to `brackets`, from left to right.
pub fn collect<'a>(draft: &Draft, expression: &'a Expression, brackets: &mut Vec<Bracket<'a>>) {
    let bend = |(varying, fixed)| Bracket {
        varying,
        fixed,
        kind: Kind::Bends,
    };
    let slope_of = |whole: &Expression| {
        if draft.value(whole, 2.0) < draft.value(whole, 1.0) {
            Kind::Falls
        } else {
            Kind::Rises
        }
    };
    let found = match expression {
        Expression::Sum(terms) => sides(terms).map(bend).map(|mut bracket| {
            if draft.value(bracket.varying, 1.0) * draft.value(bracket.fixed, 1.0) < 0.0 {
                bracket.kind = slope_of(expression);
            }
            bracket
        }),
        Expression::Least(values) | Expression::Greatest(values) => sides(values).map(bend),
        Expression::Call(Function::Step, inner) => match &**inner {
            Expression::Sum(terms) => sides(terms).map(bend),
            _ => None,
        },
        Expression::Call(Function::Ln | Function::Log2 | Function::Log10, inner)
            if is_power(inner) =>
        {
            Some(Bracket {
                varying: inner,
                fixed: &ONE,
                kind: slope_of(inner),
            })
        }
        Expression::Call(_, inner) | Expression::Power(_, inner) if is_power(inner) => {
            Some(bend((inner, &ONE)))
        }
        _ => None,
    };
    match found {
        Some(bracket) => brackets.push(bracket),
        None => {
            for part in expression.parts() {
                collect(draft, part, brackets);
            }
        }
    }
}

/// The one that is a power of the variable and the one that is fixed, if there are just those two.
fn sides(parts: &[Expression]) -> Option<(&Expression, &Expression)> {
    match parts {
        [one, other] if is_power(one) && !other.varies() => Some((one, other)),
        [one, other] if is_power(other) && !one.varies() => Some((other, one)),
        _ => None,
    }
}

/// Whether it is a fixed multiple of a power of the variable.
fn is_power(expression: &Expression) -> bool {
    match expression {
        Expression::Variable => true,
        Expression::Negative(inner) | Expression::Call(Function::Sqrt, inner) => is_power(inner),
        Expression::Power(base, exponent) => is_power(base) && !exponent.varies(),
        Expression::Product(_) => {
            let is_allowed = |part: &Expression| !part.varies() || is_power(part);
            expression.varies() && expression.parts().into_iter().all(is_allowed)
        }
        _ => false,
    }
}

impl Bracket<'_> {
    /// It is 1 at the level.
    fn ratio(&self, draft: &Draft, amount: f64) -> f64 {
        (draft.value(self.varying, amount) / draft.value(self.fixed, amount)).abs()
    }

    pub fn level(&self, draft: &Draft) -> f64 {
        let at_one = self.ratio(draft, 1.0);
        let power = libm::log2(self.ratio(draft, 2.0) / at_one);
        libm::pow(at_one, -power.recip())
    }

    /// The letter that is free to set its level.
    pub fn letter(&self, draft: &Draft) -> Option<usize> {
        let free = [self.fixed, self.varying].map(|side| draft.free_letters(side));
        draft.most_particular(&free.concat())
    }

    /// Sets `letter` so that this is its level.
    pub fn place(&self, draft: &mut Draft, letter: usize, level: f64) {
        let power = draft.power_in(letter, |draft| self.ratio(draft, level));
        draft.scale(letter, power, self.ratio(draft, level).recip());
    }
}
