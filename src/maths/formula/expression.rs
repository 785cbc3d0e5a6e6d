//! The syntax tree of a formula, and its value as a number or as a polynomial.

use super::function::Function;
use crate::maths::bernstein::Bernstein;

/// Past this degree a polynomial is treated like any other function.
const MAX_DEGREE: usize = 40;

/// Sums and products are flat lists, so a tree is only as deep as its brackets and powers.
#[derive(Clone, Debug, PartialEq)]
pub enum Expression {
    Number(f64),
    Constant(&'static str, f64),
    Variable,
    Parameter(usize),
    Negative(Box<Self>),
    Sum(Vec<Self>),
    /// Factors from left to right, each with whether it divides.
    Product(Vec<(bool, Self)>),
    Power(Box<Self>, Box<Self>),
    Call(Function, Box<Self>),
    Least(Vec<Self>),
    Greatest(Vec<Self>),
}

impl Expression {
    pub fn value(&self, x: f64, parameters: &[f64]) -> f64 {
        let of = |part: &Self| part.value(x, parameters);
        match self {
            Self::Number(value) | Self::Constant(_, value) => *value,
            Self::Variable => x,
            Self::Parameter(index) => parameters[*index],
            Self::Negative(inner) => -of(inner),
            Self::Sum(terms) => terms.iter().map(of).sum(),
            Self::Product(factors) => factors.iter().fold(1.0, |so_far, (divides, f)| {
                if *divides {
                    so_far / of(f)
                } else {
                    so_far * of(f)
                }
            }),
            Self::Power(base, exponent) => libm::pow(of(base), of(exponent)),
            Self::Call(function, argument) => function.of(of(argument)),
            Self::Least(values) => values.iter().map(of).fold(f64::INFINITY, f64::min),
            Self::Greatest(values) => values.iter().map(of).fold(f64::NEG_INFINITY, f64::max),
        }
    }

    fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Negative(inner) | Self::Call(_, inner) => vec![inner],
            Self::Sum(terms) | Self::Least(terms) | Self::Greatest(terms) => terms.iter().collect(),
            Self::Product(factors) => factors.iter().map(|factor| &factor.1).collect(),
            Self::Power(base, exponent) => vec![base, exponent],
            _ => Vec::new(),
        }
    }

    pub fn size(&self) -> usize {
        1 + self.parts().into_iter().map(Self::size).sum::<usize>()
    }

    /// Whether it looks like a whole growth rate: it is zero at zero, or a term is the variable times something that varies.
    pub fn seems_total(&self, parameters: usize) -> bool {
        fn is_growth(term: &Expression) -> bool {
            match term {
                Expression::Negative(inner) => is_growth(inner),
                Expression::Sum(terms) => terms.iter().any(is_growth),
                Expression::Product(factors) => {
                    factors.contains(&(false, Expression::Variable))
                        && factors.iter().filter(|factor| factor.1.varies()).count() > 1
                }
                _ => false,
            }
        }
        let values: Vec<f64> = (0..parameters)
            .map(|index| 1.3 + 0.7 * index as f64)
            .collect();
        self.value(0.0, &values) == 0.0 || is_growth(self)
    }

    pub fn varies(&self) -> bool {
        *self == Self::Variable || self.parts().into_iter().any(Self::varies)
    }

    /// The expression as a polynomial in x, where the variable is `scale` × x; `None` if it is not one.
    pub fn polynomial(&self, scale: f64, parameters: &[f64]) -> Option<Bernstein> {
        let of = |part: &Self| part.polynomial(scale, parameters);
        let constant = |part: &Self| (!part.varies()).then(|| part.value(0.0, parameters));
        let times = |a: Bernstein, b: &Bernstein| {
            (a.degree() + b.degree() <= MAX_DEGREE).then(|| a.times(b))
        };
        let one = Bernstein::constant(1.0);
        match self {
            Self::Variable => Some(Bernstein::line(0.0, scale)),
            Self::Negative(inner) => Some(of(inner)?.scaled(-1.0)),
            Self::Sum(terms) => terms
                .iter()
                .try_fold(Bernstein::constant(0.0), |sum, term| {
                    Some(sum.plus(&of(term)?))
                }),
            Self::Product(factors) => {
                factors
                    .iter()
                    .try_fold(one, |product, (divides, factor)| match divides {
                        true => Some(product.scaled(1.0 / constant(factor)?)),
                        false => times(product, &of(factor)?),
                    })
            }
            Self::Power(base, exponent) if base.varies() => {
                let power = constant(exponent)
                    .filter(|p| p.fract() == 0.0 && (0.0..=MAX_DEGREE as f64).contains(p))?;
                let base = of(base)?;
                (0..power as usize).try_fold(one, |product, _| times(product, &base))
            }
            _ => constant(self).map(Bernstein::constant),
        }
    }

    /// The parts at whose zeros the expression may stop being finite or real.
    pub fn hazards(&self) -> Vec<Self> {
        use Function::{Cos, Ln, Log2, Log10, Sqrt, Tan};
        let mut hazards = match self {
            Self::Product(factors) => factors
                .iter()
                .filter(|f| f.0)
                .map(|f| f.1.clone())
                .collect(),
            Self::Power(inner, _) | Self::Call(Ln | Log2 | Log10 | Sqrt, inner) => {
                vec![(**inner).clone()]
            }
            Self::Call(Tan, inner) => vec![Self::Call(Cos, inner.clone())],
            _ => Vec::new(),
        };
        hazards.retain(Self::varies);
        hazards.extend(self.parts().into_iter().flat_map(Self::hazards));
        hazards
    }
}
