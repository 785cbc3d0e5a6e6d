//! The exact derivative of an expression by its variable, carried beside its value by the chain rule.

use super::expression::Expression;

/// A value, and its derivative by the variable.
#[derive(Clone, Copy, Debug)]
pub struct Sloped {
    pub value: f64,
    pub slope: f64,
}

/// A part that does not vary adds nothing, even where what holds it has no derivative.
fn chained(outer: f64, inner: f64) -> f64 {
    if inner == 0.0 { 0.0 } else { outer * inner }
}

impl Expression {
    /// As [`Self::value`], to the last digit.
    pub fn with_slope(&self, x: f64, parameters: &[f64]) -> Sloped {
        let of = |part: &Self| part.with_slope(x, parameters);
        let sloped = |value, slope| Sloped { value, slope };
        match self {
            Self::Variable => sloped(x, 1.0),
            Self::Number(_) | Self::Constant(..) | Self::Parameter(_) => {
                sloped(self.value(x, parameters), 0.0)
            }
            Self::Negative(inner) => {
                let inner = of(inner);
                sloped(-inner.value, -inner.slope)
            }
            Self::Sum(terms) => terms.iter().map(of).fold(sloped(0.0, 0.0), |sum, term| {
                sloped(sum.value + term.value, sum.slope + term.slope)
            }),
            Self::Product(factors) => {
                let mut product = sloped(1.0, 0.0);
                for factor in factors {
                    let next = of(&factor.expression);
                    product = if factor.divides {
                        let value = product.value / next.value;
                        let slope = (product.slope - chained(value, next.slope)) / next.value;
                        sloped(value, slope)
                    } else {
                        let slope =
                            chained(next.value, product.slope) + chained(product.value, next.slope);
                        sloped(product.value * next.value, slope)
                    };
                }
                product
            }
            Self::Power(base, exponent) => {
                let base = of(base);
                let exponent = of(exponent);
                let value = libm::pow(base.value, exponent.value);
                let by_base = exponent.value * libm::pow(base.value, exponent.value - 1.0);
                let by_exponent = value * libm::log(base.value);
                let slope = chained(by_base, base.slope) + chained(by_exponent, exponent.slope);
                sloped(value, slope)
            }
            Self::Call(function, argument) => {
                let argument = of(argument);
                let value = function.of(argument.value);
                let outer = function.slope(argument.value, value);
                sloped(value, chained(outer, argument.slope))
            }
            Self::Least(values) | Self::Greatest(values) => {
                let value = self.value(x, parameters);
                let chosen = values.iter().map(of).find(|part| part.value == value);
                chosen.unwrap_or(sloped(value, 0.0))
            }
        }
    }
}
