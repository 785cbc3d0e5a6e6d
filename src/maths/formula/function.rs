//! The functions a formula may call. They come from `libm`, so they agree to the bit on every machine.

use std::f64::consts::{LN_2, LN_10};

/// A function of one value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
    Exp,
    Ln,
    Log10,
    Log2,
    Sqrt,
    Abs,
    Tanh,
    Sinh,
    Cosh,
    Sin,
    Cos,
    Tan,
    Atan,
    /// 1 above zero, and otherwise 0.
    Step,
}

/// A name comes before any name that it starts with. `log` is natural, as in MATLAB and R.
pub const NAMES: [(&str, Function); 14] = [
    ("exp", Function::Exp),
    ("ln", Function::Ln),
    ("log10", Function::Log10),
    ("log2", Function::Log2),
    ("log", Function::Ln),
    ("sqrt", Function::Sqrt),
    ("abs", Function::Abs),
    ("tanh", Function::Tanh),
    ("sinh", Function::Sinh),
    ("cosh", Function::Cosh),
    ("sin", Function::Sin),
    ("cos", Function::Cos),
    ("tan", Function::Tan),
    ("atan", Function::Atan),
];

impl Function {
    pub fn named(name: &str) -> Option<Self> {
        let &(_, function) = NAMES.iter().find(|&&(known, _)| known == name)?;
        Some(function)
    }

    pub fn name(self) -> &'static str {
        match NAMES.iter().find(|&&(_, function)| function == self) {
            Some(&(name, _)) => name,
            // It is typed as a `Call`, and so is not in the list.
            None => "step",
        }
    }

    pub fn of(self, x: f64) -> f64 {
        match self {
            Self::Exp => libm::exp(x),
            Self::Ln => libm::log(x),
            Self::Log10 => libm::log10(x),
            Self::Log2 => libm::log2(x),
            Self::Sqrt => x.sqrt(),
            Self::Abs => x.abs(),
            Self::Tanh => libm::tanh(x),
            Self::Sinh => libm::sinh(x),
            Self::Cosh => libm::cosh(x),
            Self::Sin => libm::sin(x),
            Self::Cos => libm::cos(x),
            Self::Tan => libm::tan(x),
            Self::Atan => libm::atan(x),
            Self::Step => f64::from(x > 0.0),
        }
    }

    /// Its derivative, where it has this `value` at `x`.
    pub fn slope(self, x: f64, value: f64) -> f64 {
        match self {
            Self::Exp => value,
            Self::Ln => 1.0 / x,
            Self::Log10 => 1.0 / (x * LN_10),
            Self::Log2 => 1.0 / (x * LN_2),
            Self::Sqrt => 0.5 / value,
            Self::Abs => x.signum(),
            Self::Tanh => 1.0 - value * value,
            Self::Sinh => libm::cosh(x),
            Self::Cosh => libm::sinh(x),
            Self::Sin => libm::cos(x),
            Self::Cos => -libm::sin(x),
            Self::Tan => 1.0 + value * value,
            Self::Atan => 1.0 / (1.0 + x * x),
            Self::Step => 0.0,
        }
    }
}

/// A function that takes several values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Call {
    Min,
    Max,
    Power,
    /// 1 above zero, and otherwise 0. NumPy's second argument is passed over.
    Step,
    If,
}

/// Their names in MATLAB, Python, R and spreadsheets.
pub const CALLS: [(&str, Call); 14] = [
    ("minimum", Call::Min),
    ("maximum", Call::Max),
    ("min", Call::Min),
    ("max", Call::Max),
    ("pmin", Call::Min),
    ("pmax", Call::Max),
    ("power", Call::Power),
    ("pow", Call::Power),
    ("step", Call::Step),
    ("heaviside", Call::Step),
    ("heav", Call::Step),
    ("ifelse", Call::If),
    ("if", Call::If),
    ("where", Call::If),
];
