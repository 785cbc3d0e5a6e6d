//! The sign of an expression, where its value alone would mislead.
//!
//! `(1 - N/900) exp(-N)` comes to zero from N = 746 on, since nothing so small fits in a float, but its factors still
//! have signs. `1 - tanh(N)` comes to zero by cancellation, and then the sign is lost. A running bound on the rounding
//! error tells when.

use super::{expression::Expression, function::Function};

/// What stands for a value that is too small for a float, but not zero.
pub const TINY: f64 = 1e-300;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sign {
    Negative,
    Zero,
    Positive,
    /// The value is within its rounding error of zero, or there is no value.
    Lost,
}

impl Sign {
    fn of(value: f64) -> Self {
        match value {
            0.0 => Self::Zero,
            0.0.. => Self::Positive,
            ..0.0 => Self::Negative,
            _ => Self::Lost,
        }
    }

    fn times(self, other: Self) -> Self {
        match (self, other) {
            (Self::Zero, _) | (_, Self::Zero) => Self::Zero,
            (Self::Lost, _) | (_, Self::Lost) => Self::Lost,
            _ if self == other => Self::Positive,
            _ => Self::Negative,
        }
    }

    /// `value`, or [`TINY`] with the `sign` that it should have if it has underflowed.
    #[inline]
    pub fn restored(value: f64, sign: impl FnOnce() -> Self) -> f64 {
        if value.abs() >= TINY || value.is_nan() {
            return value;
        }
        match sign() {
            Self::Positive => TINY,
            Self::Negative => -TINY,
            Self::Zero | Self::Lost => 0.0,
        }
    }
}

impl Expression {
    /// Where the variable is `x`.
    pub fn sign(&self, x: f64, parameters: &[f64]) -> Sign {
        let sign_of = |part: &Self| part.sign(x, parameters);
        let value_of = |part: &Self| part.value(x, parameters);
        match self {
            Self::Negative(inner) => sign_of(inner).times(Sign::Negative),
            Self::Product(factors) => factors
                .iter()
                .map(|factor| sign_of(&factor.expression))
                .fold(Sign::Positive, Sign::times),
            Self::Sum(terms) => {
                let mut signs = terms.iter().map(sign_of).filter(|&sign| sign != Sign::Zero);
                match signs.next() {
                    None => Sign::Zero,
                    Some(first) if first != Sign::Lost && signs.all(|sign| sign == first) => first,
                    Some(_) if terms.iter().all(|term| value_of(term).abs() < TINY) => Sign::Lost,
                    Some(_) => self.estimate(x, parameters).sign(),
                }
            }
            Self::Power(base, exponent) => sign_of_power(sign_of(base), value_of(exponent)),
            Self::Call(Function::Exp | Function::Cosh, inner) if !value_of(inner).is_nan() => {
                Sign::Positive
            }
            Self::Call(Function::Tanh | Function::Sinh | Function::Atan, inner) => sign_of(inner),
            Self::Call(Function::Abs, inner) => sign_of_power(sign_of(inner), 2.0),
            Self::Call(Function::Sqrt, inner) => sign_of_power(sign_of(inner), 0.5),
            Self::Least(values) => first_present(values.iter().map(sign_of), Sign::Negative),
            Self::Greatest(values) => first_present(values.iter().map(sign_of), Sign::Positive),
            _ => self.estimate(x, parameters).sign(),
        }
    }

    /// As [`Self::value`], with a bound on the error. The variable and the typed numbers count as exact.
    fn estimate(&self, x: f64, parameters: &[f64]) -> Estimate {
        let estimate_of = |part: &Self| part.estimate(x, parameters);
        match self {
            Self::Negative(inner) => estimate_of(inner).negated(),
            Self::Sum(terms) => {
                let sum = terms.iter().map(estimate_of).reduce(Estimate::plus);
                sum.unwrap_or(Estimate::exact(0.0))
            }
            Self::Product(factors) => {
                let mut product = Estimate::exact(1.0);
                for factor in factors {
                    let mut next = estimate_of(&factor.expression);
                    if factor.divides {
                        next = next.through(f64::recip);
                    }
                    product = product.times(next);
                }
                product
            }
            Self::Power(base, exponent) => {
                let exponent = exponent.value(x, parameters);
                estimate_of(base).through(|base| libm::pow(base, exponent))
            }
            Self::Call(Function::Step, _) => Estimate::exact(self.value(x, parameters)),
            Self::Call(function, inner) => estimate_of(inner).through(|inner| function.of(inner)),
            Self::Least(values) | Self::Greatest(values) => {
                let value = self.value(x, parameters);
                let chosen = values
                    .iter()
                    .map(estimate_of)
                    .find(|one| one.value == value);
                chosen.unwrap_or(Estimate::exact(value))
            }
            _ => Estimate::exact(self.value(x, parameters)),
        }
    }
}

fn sign_of_power(base: Sign, exponent: f64) -> Sign {
    match base {
        _ if exponent.is_nan() => Sign::Lost,
        _ if exponent == 0.0 => Sign::Positive,
        Sign::Negative if exponent % 2.0 == 0.0 => Sign::Positive,
        Sign::Negative if exponent.fract() != 0.0 => Sign::Lost,
        other => other,
    }
}

/// The sign of the least or the greatest of some values: one of the `winning` sign settles it.
fn first_present(signs: impl Iterator<Item = Sign>, winning: Sign) -> Sign {
    let signs: Vec<Sign> = signs.collect();
    let present = [winning, Sign::Lost, Sign::Zero]
        .into_iter()
        .find(|sign| signs.contains(sign));
    present.unwrap_or(winning.times(Sign::Negative))
}

#[derive(Clone, Copy)]
struct Estimate {
    value: f64,
    error: f64,
}

impl Estimate {
    fn exact(value: f64) -> Self {
        Self { value, error: 0.0 }
    }

    /// With the error that it `inherits`, and that of one more rounding.
    fn rounded(value: f64, inherits: f64) -> Self {
        Self {
            value,
            error: inherits + f64::EPSILON * value.abs(),
        }
    }

    fn negated(self) -> Self {
        Self {
            value: -self.value,
            ..self
        }
    }

    fn plus(self, other: Self) -> Self {
        Self::rounded(self.value + other.value, self.error + other.error)
    }

    fn times(self, other: Self) -> Self {
        let inherits =
            self.error * (other.value.abs() + other.error) + other.error * self.value.abs();
        Self::rounded(self.value * other.value, inherits)
    }

    fn through(self, function: impl Fn(f64) -> f64) -> Self {
        let value = function(self.value);
        let change = |by: f64| (function(self.value + by) - value).abs();
        let inherits = if self.error > 0.0 {
            change(self.error).max(change(-self.error))
        } else {
            0.0
        };
        Self::rounded(value, inherits)
    }

    fn sign(self) -> Sign {
        if self.value.abs() > self.error || self.error == 0.0 || self.value.is_infinite() {
            Sign::of(self.value)
        } else {
            Sign::Lost
        }
    }
}

#[test]
fn a_sign_outlasts_underflow_but_not_cancellation() {
    for (body, at, sign) in [
        ("(1-N/900)exp(-N)", 899.0, Sign::Positive),
        ("(1-N/900)exp(-N)", 901.0, Sign::Negative),
        ("(N-5)^3/(1+2^N)", 1e6, Sign::Positive),
        ("-exp(-N) - exp(-2N)", 1e6, Sign::Negative),
        ("exp(-N) - exp(-2N)", 1e6, Sign::Lost),
        ("1 - tanh(N)", 5.0, Sign::Positive),
        ("1 - tanh(N)", 50.0, Sign::Lost),
        ("N - N^2/(1+N)", 1e17, Sign::Lost),
        ("max(0, 1-N/9)", 10.0, Sign::Zero),
        ("if(N>9, 0, N)", 10.0, Sign::Zero),
        ("sqrt(1-N)", 2.0, Sign::Lost),
    ] {
        let formula = super::Formula::parse(&format!("dN/dt = {body}")).unwrap();
        assert_eq!(formula.body.sign(at, &[]), sign, "{body} at {at}");
    }
}
