//! A system's right-hand sides as one list of operations, which gives their values and their exact derivatives.
//!
//! Each operation reads earlier *slots* and writes the next. The first slots hold the variables, then the letters,
//! then the numbers. Derivatives are carried forward by the chain rule (Wengert 1964).

use super::matrix::{IDENTITY, Matrix, Vector, vector};
use crate::maths::formula::{Expression, Function, SystemFormula};
use std::cell::RefCell;

/// The slots before the first letter.
const VARIABLES: usize = 3;
/// Whole powers up to this are multiplied out.
const MOST_FACTORS: f64 = 6.0;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Raise,
    Least,
    Greatest,
    /// These three read only their left operand.
    Call(Function),
    /// eˣ − 1, which keeps its digits where a rare species makes x tiny.
    ExpLessOne,
    /// ln(1 + x), likewise.
    LnOfOnePlus,
}

#[derive(Clone, Copy, Debug)]
struct Operation {
    operator: Operator,
    left: usize,
    right: usize,
    result: usize,
}

#[derive(Clone, Debug)]
pub struct Tape {
    operations: Vec<Operation>,
    /// The slot of each equation's value. A third equation that is not there has one that holds zero.
    outputs: [usize; 3],
    values: RefCell<Vec<f64>>,
    /// For each slot, its derivative by each variable.
    slopes: RefCell<Vec<Vector>>,
}

impl Tape {
    /// `letters` has a value for each of the formula's parameters.
    pub fn new(formula: &SystemFormula, letters: &[f64]) -> Self {
        let mut recorder = Recorder {
            operations: Vec::new(),
            values: [&[0.0; VARIABLES], letters].concat(),
            slots_of_names: Vec::new(),
        };
        let mut outputs = [recorder.number(0.0); 3];
        for (output, equation) in outputs.iter_mut().zip(&formula.equations) {
            let slot_of = |name: &String| {
                let place_in = |names: &[String]| names.iter().position(|known| known == name);
                place_in(&formula.variables)
                    .unwrap_or_else(|| VARIABLES + place_in(&formula.parameters).unwrap_or(0))
            };
            recorder.slots_of_names = equation.parameters.iter().map(slot_of).collect();
            *output = recorder.record(&equation.body);
        }
        let mut slopes = vec![[0.0; 3]; recorder.values.len()];
        slopes[..VARIABLES].copy_from_slice(&IDENTITY);
        Self {
            operations: recorder.operations,
            outputs,
            values: RefCell::new(recorder.values),
            slopes: RefCell::new(slopes),
        }
    }

    pub fn set_letter(&mut self, letter: usize, value: f64) {
        self.values.get_mut()[VARIABLES + letter] = value;
    }

    pub fn rates(&self, at: &Vector) -> Vector {
        let mut values = self.values.borrow_mut();
        values[..VARIABLES].copy_from_slice(at);
        for step in &self.operations {
            values[step.result] = step.operator.of(values[step.left], values[step.right]);
        }
        vector(|equation| values[self.outputs[equation]])
    }

    /// The rates, and their Jacobian.
    pub fn linearised(&self, at: &Vector) -> (Vector, Matrix) {
        let rates = self.rates(at);
        let values = self.values.borrow();
        let mut slopes = self.slopes.borrow_mut();
        // An operand that does not vary adds nothing, even where the operator has no derivative by it.
        let chained = |outer: f64, inner: f64| if inner == 0.0 { 0.0 } else { outer * inner };
        for step in &self.operations {
            let (by_left, by_right) =
                step.operator
                    .slopes(values[step.left], values[step.right], values[step.result]);
            let left = slopes[step.left];
            let right = slopes[step.right];
            slopes[step.result] =
                vector(|j| chained(by_left, left[j]) + chained(by_right, right[j]));
        }
        (rates, self.outputs.map(|output| slopes[output]))
    }
}

impl Operator {
    #[inline(always)]
    fn of(self, left: f64, right: f64) -> f64 {
        match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            Self::Raise => libm::pow(left, right),
            Self::Least => left.min(right),
            Self::Greatest => left.max(right),
            Self::Call(function) => function.of(left),
            Self::ExpLessOne => libm::expm1(left),
            Self::LnOfOnePlus => libm::log1p(left),
        }
    }

    /// The derivatives of its `value` by the left operand and by the right.
    fn slopes(self, left: f64, right: f64, value: f64) -> (f64, f64) {
        match self {
            Self::Add => (1.0, 1.0),
            Self::Subtract => (1.0, -1.0),
            Self::Multiply => (right, left),
            Self::Divide => (1.0 / right, -value / right),
            Self::Raise => (
                right * libm::pow(left, right - 1.0),
                value * libm::log(left),
            ),
            Self::Least | Self::Greatest if value == left => (1.0, 0.0),
            Self::Least | Self::Greatest => (0.0, 1.0),
            Self::Call(function) => (function.slope(left, value), 0.0),
            Self::ExpLessOne => (value + 1.0, 0.0),
            Self::LnOfOnePlus => (1.0 / (1.0 + left), 0.0),
        }
    }
}

/// A tape as it is made. Each method gives the slot of what it has recorded.
struct Recorder {
    operations: Vec<Operation>,
    values: Vec<f64>,
    /// For each parameter of the equation in hand.
    slots_of_names: Vec<usize>,
}

impl Recorder {
    fn number(&mut self, value: f64) -> usize {
        self.values.push(value);
        self.values.len() - 1
    }

    fn apply(&mut self, operator: Operator, left: usize, right: usize) -> usize {
        let result = self.number(0.0);
        self.operations.push(Operation {
            operator,
            left,
            right,
            result,
        });
        result
    }

    fn call(&mut self, operator: Operator, argument: &Expression) -> usize {
        let argument = self.record(argument);
        self.apply(operator, argument, argument)
    }

    fn negated(&mut self, slot: usize) -> usize {
        let zero = self.number(0.0);
        self.apply(Operator::Subtract, zero, slot)
    }

    fn record(&mut self, expression: &Expression) -> usize {
        if let Some(slot) = self.record_delicate(expression) {
            return slot;
        }
        match expression {
            Expression::Number(value) | Expression::Constant(_, value) => self.number(*value),
            Expression::Variable => {
                unreachable!("a system's variables are parameters of its lines")
            }
            Expression::Parameter(index) => self.slots_of_names[*index],
            Expression::Negative(inner) => {
                let inner = self.record(inner);
                self.negated(inner)
            }
            Expression::Sum(terms) => self.chain(terms.iter().enumerate().map(signed_term)),
            Expression::Product(factors) => self.chain(factors.iter().map(|factor| {
                let operator = if factor.divides {
                    Operator::Divide
                } else {
                    Operator::Multiply
                };
                (operator, &factor.expression)
            })),
            Expression::Power(base, exponent) => self.power(base, exponent),
            Expression::Call(function, argument) => self.call(Operator::Call(*function), argument),
            Expression::Least(values) => self.chain(values.iter().map(|v| (Operator::Least, v))),
            Expression::Greatest(values) => {
                self.chain(values.iter().map(|v| (Operator::Greatest, v)))
            }
        }
    }

    /// Joins each operand to those before it by its operator. The first one's is not used.
    fn chain<'a>(&mut self, operands: impl Iterator<Item = (Operator, &'a Expression)>) -> usize {
        let mut so_far = None;
        for (operator, operand) in operands {
            let next = self.record(operand);
            so_far = Some(so_far.map_or(next, |left| self.apply(operator, left, next)));
        }
        so_far.unwrap_or_default()
    }

    fn power(&mut self, base: &Expression, exponent: &Expression) -> usize {
        let base = self.record(base);
        if let Expression::Number(whole @ 2.0..=MOST_FACTORS) = *exponent
            && whole.fract() == 0.0
        {
            return (1..whole as usize).fold(base, |so_far, _| {
                self.apply(Operator::Multiply, so_far, base)
            });
        }
        let exponent = self.record(exponent);
        self.apply(Operator::Raise, base, exponent)
    }

    /// 1 − eˣ, eˣ − 1 and ln(1 + x), which would otherwise round to zero for a tiny x.
    fn record_delicate(&mut self, expression: &Expression) -> Option<usize> {
        use Expression::{Call, Negative, Number, Sum};
        match expression {
            Sum(terms) => match &terms[..] {
                [Number(1.0), Negative(power)] => {
                    let less_one = self.call(Operator::ExpLessOne, exponent_of_e(power)?);
                    Some(self.negated(less_one))
                }
                [power, Negative(one)] if **one == Number(1.0) => {
                    Some(self.call(Operator::ExpLessOne, exponent_of_e(power)?))
                }
                _ => None,
            },
            Call(Function::Ln, argument) => match &**argument {
                Sum(terms) => match &terms[..] {
                    [Number(1.0), x] | [x, Number(1.0)] => {
                        Some(self.call(Operator::LnOfOnePlus, x))
                    }
                    _ => None,
                },
                _ => None,
            },
            _ => None,
        }
    }
}

fn signed_term((place, term): (usize, &Expression)) -> (Operator, &Expression) {
    match term {
        Expression::Negative(inner) if place > 0 => (Operator::Subtract, inner),
        _ => (Operator::Add, term),
    }
}

/// The x of exp(x) or e^x.
fn exponent_of_e(expression: &Expression) -> Option<&Expression> {
    match expression {
        Expression::Call(Function::Exp, x) => Some(x),
        Expression::Power(base, x) if matches!(**base, Expression::Constant("e", _)) => Some(x),
        _ => None,
    }
}
