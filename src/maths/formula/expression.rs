//! The syntax tree of a formula, and its value as a number or as a polynomial.

use super::function::Function;
use crate::maths::bernstein::Bernstein;

/// Past this degree a polynomial is treated like any other function.
const MAX_DEGREE: usize = 40;
/// Values for parameters that have none yet. They differ from 0, 1 and each other, so that terms do not simply cancel.
const FIRST_TRIAL_VALUE: f64 = 1.3;
const TRIAL_VALUE_STEP: f64 = 0.7;

/// Sums and products are flat lists, so a tree is only as deep as its brackets and powers.
#[derive(Clone, Debug, PartialEq)]
pub enum Expression {
    Number(f64),
    /// π or e: its symbol and its value.
    Constant(&'static str, f64),
    Variable,
    /// Its place in the formula's list of parameters.
    Parameter(usize),
    Negative(Box<Self>),
    Sum(Vec<Self>),
    /// From left to right.
    Product(Vec<Factor>),
    /// The base and the exponent.
    Power(Box<Self>, Box<Self>),
    Call(Function, Box<Self>),
    Least(Vec<Self>),
    Greatest(Vec<Self>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Factor {
    /// Whether it divides the factors before it, or multiplies them.
    pub divides: bool,
    pub expression: Expression,
}

impl Factor {
    pub fn times(expression: Expression) -> Self {
        Self {
            divides: false,
            expression,
        }
    }

    pub fn over(expression: Expression) -> Self {
        Self {
            divides: true,
            expression,
        }
    }
}

impl Expression {
    /// The value where the variable is `x`.
    pub fn value(&self, x: f64, parameters: &[f64]) -> f64 {
        let value_of = |part: &Self| part.value(x, parameters);
        match self {
            Self::Number(value) | Self::Constant(_, value) => *value,
            Self::Variable => x,
            Self::Parameter(index) => parameters[*index],
            Self::Negative(inner) => -value_of(inner),
            Self::Sum(terms) => terms.iter().map(value_of).sum(),
            Self::Product(factors) => {
                let mut product = 1.0;
                for factor in factors {
                    if factor.divides {
                        product /= value_of(&factor.expression);
                    } else {
                        product *= value_of(&factor.expression);
                    }
                }
                product
            }
            Self::Power(base, exponent) => libm::pow(value_of(base), value_of(exponent)),
            Self::Call(function, argument) => function.of(value_of(argument)),
            Self::Least(values) => values.iter().map(value_of).fold(f64::INFINITY, f64::min),
            Self::Greatest(values) => values
                .iter()
                .map(value_of)
                .fold(f64::NEG_INFINITY, f64::max),
        }
    }

    /// The expressions directly inside it.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Negative(inner) | Self::Call(_, inner) => vec![inner],
            Self::Sum(terms) | Self::Least(terms) | Self::Greatest(terms) => terms.iter().collect(),
            Self::Product(factors) => factors.iter().map(|factor| &factor.expression).collect(),
            Self::Power(base, exponent) => vec![base, exponent],
            _ => Vec::new(),
        }
    }

    /// The same tree, with what `replace` gives in place of each part for which it gives anything.
    pub fn replacing(&self, replace: &dyn Fn(&Self) -> Option<Self>) -> Self {
        if let Some(replacement) = replace(self) {
            return replacement;
        }
        let boxed = |part: &Self| Box::new(part.replacing(replace));
        let each = |parts: &[Self]| parts.iter().map(|part| part.replacing(replace)).collect();
        match self {
            Self::Negative(inner) => Self::Negative(boxed(inner)),
            Self::Sum(terms) => Self::Sum(each(terms)),
            Self::Least(values) => Self::Least(each(values)),
            Self::Greatest(values) => Self::Greatest(each(values)),
            Self::Power(base, exponent) => Self::Power(boxed(base), boxed(exponent)),
            Self::Call(function, argument) => Self::Call(*function, boxed(argument)),
            Self::Product(factors) => {
                let replaced = |factor: &Factor| Factor {
                    divides: factor.divides,
                    expression: factor.expression.replacing(replace),
                };
                Self::Product(factors.iter().map(replaced).collect())
            }
            _ => self.clone(),
        }
    }

    /// The number of nodes in the tree.
    pub fn size(&self) -> usize {
        1 + self.parts().into_iter().map(Self::size).sum::<usize>()
    }

    /// Whether it has the variable in it.
    pub fn varies(&self) -> bool {
        *self == Self::Variable || self.parts().into_iter().any(Self::varies)
    }

    /// Whether it looks like a whole growth rate, and not the rate per individual.
    /// A whole rate is zero for an empty population, or at least has a term of growth.
    pub fn seems_total(&self, parameter_count: usize) -> bool {
        let trial_values: Vec<f64> = (0..parameter_count)
            .map(|index| FIRST_TRIAL_VALUE + TRIAL_VALUE_STEP * index as f64)
            .collect();
        self.value(0.0, &trial_values) == 0.0 || self.has_growth_term()
    }

    /// Whether a term is the variable times something else that varies, as is rN(1 − N/K).
    pub(super) fn has_growth_term(&self) -> bool {
        match self {
            Self::Negative(inner) => inner.has_growth_term(),
            Self::Sum(terms) => terms.iter().any(Self::has_growth_term),
            Self::Product(factors) => {
                let varying = factors.iter().filter(|factor| factor.expression.varies());
                factors.contains(&Factor::times(Self::Variable)) && varying.count() > 1
            }
            _ => false,
        }
    }

    /// Whether the variable is a bare factor of some term.
    pub(super) fn is_linear_in_one_term(&self) -> bool {
        match self {
            Self::Sum(terms) => terms.iter().any(Self::is_linear_in_one_term),
            Self::Product(factors) => factors.contains(&Factor::times(Self::Variable)),
            _ => false,
        }
    }

    /// Each parameter in it, as often as it appears.
    pub fn letters(&self) -> Vec<usize> {
        match self {
            Self::Parameter(index) => vec![*index],
            _ => self.parts().into_iter().flat_map(Self::letters).collect(),
        }
    }

    /// The sums that it is a multiple of, and so is zero with.
    pub fn bracketed_factors(&self) -> Vec<&Self> {
        match self {
            Self::Sum(_) => vec![self],
            Self::Negative(inner) => inner.bracketed_factors(),
            Self::Power(base, exponent) if matches!(**exponent, Self::Number(1.0..)) => {
                base.bracketed_factors()
            }
            Self::Product(factors) => factors
                .iter()
                .filter(|factor| !factor.divides)
                .flat_map(|factor| factor.expression.bracketed_factors())
                .collect(),
            _ => Vec::new(),
        }
    }

    /// The expression as a polynomial in x, where the variable is `scale` × x; `None` if it is not one.
    pub fn polynomial(&self, scale: f64, parameters: &[f64]) -> Option<Bernstein> {
        let polynomial_of = |part: &Self| part.polynomial(scale, parameters);
        match self {
            Self::Variable => Some(Bernstein::line(0.0, scale)),
            Self::Negative(inner) => Some(polynomial_of(inner)?.scaled(-1.0)),
            Self::Sum(terms) => {
                let mut sum = Bernstein::constant(0.0);
                for term in terms {
                    sum = sum.plus(&polynomial_of(term)?);
                }
                Some(sum)
            }
            Self::Product(factors) => {
                let mut product = Bernstein::constant(1.0);
                for factor in factors {
                    product = if factor.divides {
                        product.scaled(1.0 / factor.expression.constant(parameters)?)
                    } else {
                        multiplied(&product, &polynomial_of(&factor.expression)?)?
                    };
                }
                Some(product)
            }
            Self::Power(base, exponent) if base.varies() => {
                let exponent = exponent.constant(parameters)?;
                if exponent.fract() != 0.0 || !(0.0..=MAX_DEGREE as f64).contains(&exponent) {
                    return None;
                }
                let base = polynomial_of(base)?;
                let mut power = Bernstein::constant(1.0);
                for _ in 0..exponent as usize {
                    power = multiplied(&power, &base)?;
                }
                Some(power)
            }
            _ => self.constant(parameters).map(Bernstein::constant),
        }
    }

    /// Its value, if that does not depend on the variable.
    fn constant(&self, parameters: &[f64]) -> Option<f64> {
        (!self.varies()).then(|| self.value(0.0, parameters))
    }

    /// The parts at whose zeros the expression may stop being finite or real:
    /// divisors, bases of powers, what is under a logarithm or a root, and the cosine within a tangent.
    pub fn hazards(&self) -> Vec<Self> {
        use Function::{Cos, Ln, Log2, Log10, Sqrt, Tan};
        let mut hazards = match self {
            Self::Product(factors) => factors
                .iter()
                .filter(|factor| factor.divides)
                .map(|divisor| divisor.expression.clone())
                .collect(),
            Self::Power(inner, _) | Self::Call(Ln | Log2 | Log10 | Sqrt, inner) => {
                vec![Self::clone(inner)]
            }
            Self::Call(Tan, inner) => vec![Self::Call(Cos, inner.clone())],
            _ => Vec::new(),
        };
        hazards.retain(Self::varies);
        for part in self.parts() {
            hazards.extend(part.hazards());
        }
        hazards
    }
}

/// `None` if the product's degree would be too high.
fn multiplied(left: &Bernstein, right: &Bernstein) -> Option<Bernstein> {
    (left.degree() + right.degree() <= MAX_DEGREE).then(|| left.times(right))
}
