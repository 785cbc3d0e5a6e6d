//! First values for the letters of a map, and of a rate that changes with time.
//! Each is first taken as if it were a constant rate, whose roles the rest of this folder knows.

use super::{Letter, Role, letters};
use crate::{
    maths::formula::{Expression, Formula, Function, Gives},
    model::Parameter,
};

/// A map's rate is the one of these that comes nearest to multiplying a small population by [`USUAL_FACTOR`].
const MAP_RATES: [f64; 4] = [2.5, 1.5, 1.0, 0.5];
const USUAL_FACTOR: f64 = 2.5;
/// Far enough for chaos in the logistic map, and in Ricker's.
const HIGHEST_MAP_RATE: f64 = 4.0;
/// The height of a wave, or the speed of a drift.
const USUAL_STRENGTH: f64 = 0.5;
/// The slider of a period, a delay or a duration.
const TIMES: [f64; 3] = [0.1, 1.0, 10.0];

pub fn of_map(formula: &Formula, gives: Gives) -> Vec<Letter> {
    const SMALL: f64 = 1e-9;
    let mut as_rate = formula.clone();
    as_rate.form.is_total = gives != Gives::Ratio;
    let mut letters = letters(&as_rate);
    let Some(rate) = letters.iter().position(|letter| letter.role == Role::Rate) else {
        return letters;
    };
    let mut values: Vec<f64> = letters.iter().map(|letter| letter.slider.value).collect();
    let mut miss = |value: f64| {
        values[rate] = value;
        let written = formula.body.value(SMALL, &values);
        let factor = match gives {
            Gives::Next => written / SMALL,
            Gives::Change => 1.0 + written / SMALL,
            Gives::Ratio => written,
        };
        // Under an Allee effect no rate comes near, and the first is taken.
        (factor - USUAL_FACTOR).abs().min(2.0)
    };
    let mut best = MAP_RATES[0];
    for value in MAP_RATES {
        if miss(value) < miss(best) {
            best = value;
        }
    }
    let slider = &mut letters[rate].slider;
    slider.value = best;
    slider.min = 0.0;
    slider.max = HIGHEST_MAP_RATE;

    // At a rate of 1, the K of (R − 1)N/K has no effect, and so could not be placed.
    let with_rate = |part: &Expression| {
        (*part == Expression::Parameter(rate)).then_some(Expression::Number(best))
    };
    as_rate.body = as_rate.body.replacing(&with_rate);
    for (letter, placed) in letters.iter_mut().zip(super::letters(&as_rate)) {
        if letter.role == Role::Other && letter.slider.value == 1.0 {
            *letter = placed;
        }
    }
    letters
}

pub fn of_changing_rate(formula: &Formula) -> Vec<Letter> {
    let time = formula.parameters.len();
    let mut steady = formula.clone();
    steady.body = held_still(&formula.body, time);
    let mut letters = letters(&steady);

    let in_steady_rate = steady.body.letters();
    let outside_functions = formula
        .body
        .replacing(&|part| is_function_of_time(part, time).then_some(Expression::Number(1.0)));
    for (index, letter) in letters.iter_mut().enumerate() {
        if in_steady_rate.contains(&index) {
            continue;
        }
        let name = &formula.parameters[index];
        letter.role = Role::Other;
        letter.slider = if outside_functions.letters().contains(&index) {
            Parameter::around(name, USUAL_STRENGTH)
        } else {
            let [min, value, max] = TIMES;
            Parameter {
                name: name.clone(),
                value,
                min,
                max,
            }
        };
    }
    letters
}

fn is_function_of_time(part: &Expression, time: usize) -> bool {
    let is_function = matches!(part, Expression::Call(..) | Expression::Power(..));
    is_function && !part.varies() && part.letters().contains(&time)
}

/// With time itself and its waves at 0, and every other function of time, such as a pulse, at 1.
/// Terms that are then zero are left out.
fn held_still(expression: &Expression, time: usize) -> Expression {
    const ZERO: Expression = Expression::Number(0.0);
    expression.replacing(&|part| match part {
        _ if !part.letters().contains(&time) => Some(part.clone()),
        Expression::Parameter(_) => Some(ZERO),
        Expression::Call(Function::Sin | Function::Cos, _) if !part.varies() => Some(ZERO),
        _ if is_function_of_time(part, time) => Some(Expression::Number(1.0)),
        Expression::Negative(inner) => (held_still(inner, time) == ZERO).then_some(ZERO),
        Expression::Product(factors) => {
            let mut multipliers = factors.iter().filter(|factor| !factor.divides);
            let is_zero = multipliers.any(|factor| held_still(&factor.expression, time) == ZERO);
            is_zero.then_some(ZERO)
        }
        Expression::Sum(terms) => {
            let mut kept: Vec<Expression> =
                terms.iter().map(|term| held_still(term, time)).collect();
            kept.retain(|term| *term != ZERO);
            Some(match kept.len() {
                0 | 1 => kept.pop().unwrap_or(ZERO),
                _ => Expression::Sum(kept),
            })
        }
        _ => None,
    })
}
