//! The letters that set the sizes of a formula's terms: its gains and its losses.
//!
//! A gain keeps a rate of 1, unless the losses are typed as numbers. `balance.rs` sizes each loss against the gains.

use super::{
    balance::{Balance, FIGURES, compared_amounts},
    bracket::is_bracket,
    draft::{Draft, Role},
};
use crate::maths::{
    evenly,
    formula::{Expression, Factor},
    number::round,
    order::Order,
};

/// A capacity that only typed numbers set is looked for from e^−14 to e^28.
const CAPACITY_LOGS: [f64; 2] = [-14.0, 28.0];
const CAPACITY_SAMPLES: usize = 120;
/// The usual capacity is kept if growth stops between this share of it and twice it.
const JUST_UNDER: f64 = 0.999;
/// Brackets are multiplied out only into so many terms.
const MOST_TERMS: usize = 16;

/// The sizes that are kept if they show as much as any: of a rate of loss, and of a harvest in counts.
const USUAL_LOSS: f64 = 0.1;
const USUAL_HARVEST: f64 = 20.0;

pub fn assign(draft: &mut Draft) {
    let terms = multiplied_out(&draft.formula.body);
    if draft.roles.iter().all(Option::is_none) {
        take_typed_capacity(draft, &terms);
    }
    let amounts = compared_amounts(draft);
    let is_gain = |term: &Expression| amounts.iter().any(|&at| draft.value(term, at) > 0.0);
    let (mut gains, losses): (Vec<_>, Vec<_>) = terms.into_iter().partition(is_gain);

    let gain_letters: Vec<usize> = gains
        .iter()
        .flat_map(|gain| draft.free_letters(gain))
        .collect();
    for &letter in &gain_letters {
        draft.roles[letter] = Some(Role::Rate);
    }
    let (mut lettered, typed): (Vec<_>, Vec<_>) = losses
        .into_iter()
        .partition(|loss| !draft.free_letters(loss).is_empty());
    if let ([gain], Some(&letter)) = (&gains[..], gain_letters.last()) {
        size_gain(
            draft,
            letter,
            gain,
            &Expression::Sum(typed.clone()),
            &amounts,
        );
    }
    // An arrival of a set size beside growth, as in rN(1 − N/K) + I, is no rate of growth.
    for gain in &gains {
        if draft.formula.form.is_total && !gain.varies() {
            for letter in gain.letters() {
                draft.roles[letter].take_if(|role| *role == Role::Rate);
            }
        }
    }

    gains.extend(typed);
    // The steepest loss comes last, since it is the one that sets the capacity.
    lettered.order_by(|one, other| steepness(draft, one).total_cmp(&steepness(draft, other)));
    for loss in lettered {
        size_loss(draft, &Expression::Sum(gains.clone()), &loss, &amounts);
        gains.push(loss);
    }
}

/// The terms of `expression`, with any bracket that is a sum of gains and losses multiplied out.
fn multiplied_out(expression: &Expression) -> Vec<Expression> {
    let mut terms: Vec<Expression> = match expression {
        Expression::Sum(terms) => terms.iter().flat_map(multiplied_out).collect(),
        Expression::Negative(inner) if !is_bracket(inner) => {
            let negated = |term| Expression::Negative(Box::new(term));
            multiplied_out(inner).into_iter().map(negated).collect()
        }
        Expression::Product(factors) => {
            let is_open = |factor: &Factor| {
                let inner = &factor.expression;
                !factor.divides && matches!(inner, Expression::Sum(_)) && !is_bracket(inner)
            };
            let Some(index) = factors.iter().position(is_open) else {
                return vec![expression.clone()];
            };
            let with_term = |term| {
                let mut factors = factors.clone();
                factors[index].expression = term;
                Expression::Product(factors)
            };
            let inner_terms = multiplied_out(&factors[index].expression);
            inner_terms.into_iter().map(with_term).collect()
        }
        _ => vec![expression.clone()],
    };
    terms.truncate(MOST_TERMS);
    terms
}

/// Where the terms that have no letter turn from growth to decline, as 0.1N − 0.001N² does.
fn take_typed_capacity(draft: &mut Draft, terms: &[Expression]) {
    let typed = terms.iter().filter(|term| term.letters().is_empty());
    let growth = Expression::Sum(typed.cloned().collect());
    let [lowest, highest] = CAPACITY_LOGS;
    let grows_at = |amount: f64| draft.value(&growth, amount) > 0.0;
    let mut amounts = evenly(lowest, highest, CAPACITY_SAMPLES).map(libm::exp);
    if !grows_at(JUST_UNDER * draft.capacity) || grows_at(2.0 * draft.capacity) {
        let mut has_grown = false;
        let turn = amounts.find(|&amount| {
            has_grown |= grows_at(amount);
            has_grown && !grows_at(amount)
        });
        draft.capacity = turn.unwrap_or(draft.capacity);
    }
}

/// The power of the amount that a term goes as, near the capacity.
fn steepness(draft: &Draft, term: &Expression) -> f64 {
    let at = |share: f64| draft.value(term, share * draft.capacity);
    libm::log2(at(0.5) / at(0.25))
}

/// For the one gain of a formula whose losses are typed as numbers.
fn size_gain(
    draft: &mut Draft,
    letter: usize,
    gain: &Expression,
    losses: &Expression,
    amounts: &[f64],
) {
    let balance = Balance::of(draft, gain, losses, amounts);
    let Some(size) = balance.telling_size(1.0) else {
        return;
    };
    let middle = 0.5 * draft.capacity;
    let power = draft.power_in(letter, |draft| draft.value(gain, middle));
    // A rate that is in the losses too cannot change the balance.
    if !losses.letters().contains(&letter) && size != 1.0 {
        draft.scale(letter, power, round(size.recip(), FIGURES));
    }
}

fn size_loss(draft: &mut Draft, gains: &Expression, loss: &Expression, amounts: &[f64]) {
    let Some(letter) = draft.most_particular(&draft.free_letters(loss)) else {
        return;
    };
    let form = &draft.formula.form;
    let per_capita_steepness = steepness(draft, loss) - f64::from(form.is_total);
    let is_harvest = per_capita_steepness == -1.0;
    let is_proportional = per_capita_steepness == 0.0;
    let usual = match is_harvest {
        true if form.in_counts => USUAL_HARVEST,
        _ if is_harvest || is_proportional => USUAL_LOSS,
        _ => f64::NAN,
    };

    let balance = Balance::of(draft, gains, loss, amounts);
    let size = balance.telling_size(usual).unwrap_or(USUAL_LOSS);
    let middle = 0.5 * draft.capacity;
    // A letter that is also in one of the loss's own levels acts as a mere factor, once that level is restored.
    let appearances = loss
        .letters()
        .iter()
        .filter(|&&other| other == letter)
        .count();
    let power = if appearances > 1 {
        1.0
    } else {
        draft.power_in(letter, |draft| draft.value(loss, middle))
    };
    draft.scale(letter, power, size);
    draft.roles[letter] = Some(
        match balance.lacks_capacity() && per_capita_steepness > 0.0 {
            true if power < 0.0 => Role::Capacity,
            true => Role::Crowding,
            false if power < 0.0 => Role::Other,
            false if is_harvest => Role::Harvest,
            false => Role::Loss,
        },
    );
}
