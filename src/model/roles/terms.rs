//! The letters that set the sizes of a formula's terms: its gains and its losses.
//!
//! A gain keeps a rate of 1. A loss c L(N) holds the gains G(N) still wherever G/L = c. So the shape of G/L shows
//! which c gives the formula all the equilibria that it can have, as a textbook would draw it.

use super::{
    draft::{Draft, Role},
    levels::{is_bracket, threshold_levels},
};
use crate::maths::{
    evenly,
    formula::{Expression, Factor},
    number::round,
};

/// Terms are compared at this many amounts, from e^−7 of the capacity (a thousandth) to just under it.
const SAMPLES: usize = 80;
const LOWEST_LOG: f64 = -7.0;
const HIGHEST_LOG: f64 = -0.001;
/// A capacity that only typed numbers set is looked for from e^−14 to e^28.
const CAPACITY_LOGS: [f64; 2] = [-14.0, 28.0];
const CAPACITY_SAMPLES: usize = 120;
/// Brackets are multiplied out only into so many terms.
const MOST_TERMS: usize = 16;

/// The sizes that are kept if they show as much as any: of a rate of loss, and of a harvest in counts.
const USUAL_LOSS: f64 = 0.1;
const USUAL_HARVEST: f64 = 20.0;
/// Otherwise a loss is this share of the way from the least that shows it all to the most.
const SHARE_OF_RANGE: f64 = 0.5;
/// Growth has stopped at the capacity if G/L is under this share of its peak there.
const STOPPED: f64 = 0.02;
/// Values of G/L that differ by less than this share are the same.
const ROUNDING: f64 = 1e-9;
const FIGURES: usize = 2;

pub fn assign(draft: &mut Draft) {
    let terms = multiplied_out(&draft.formula.body);
    if draft.roles.iter().all(Option::is_none) {
        take_typed_capacity(draft, &terms);
    }
    let amounts: Vec<f64> = evenly(LOWEST_LOG, HIGHEST_LOG, SAMPLES)
        .map(|log| draft.capacity * libm::exp(log))
        .collect();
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
    lettered.sort_by(|one, other| steepness(draft, one).total_cmp(&steepness(draft, other)));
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
    if !grows_at(draft.capacity * libm::exp(HIGHEST_LOG)) || grows_at(2.0 * draft.capacity) {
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

/// G/L, at amounts up to the capacity.
struct Balance {
    ratios: Vec<f64>,
    at_threshold: f64,
    at_capacity: f64,
}

impl Balance {
    fn of(draft: &Draft, gains: &Expression, loss: &Expression, amounts: &[f64]) -> Self {
        let ratio = |amount: f64| -draft.value(gains, amount) / draft.value(loss, amount);
        let ratios = amounts.iter().map(|&amount| ratio(amount));
        let [threshold, _] = threshold_levels(draft);
        Self {
            ratios: ratios.filter(|ratio| ratio.is_finite()).collect(),
            at_threshold: ratio(threshold),
            at_capacity: ratio(draft.capacity),
        }
    }

    /// The c that shows the most, which is `usual` if that shows as much. `None` if there is nothing to balance.
    fn telling_size(&self, usual: f64) -> Option<f64> {
        let size = self.richest_size().filter(|size| *size > 0.0)?;
        let shows_as_much = self.equilibria(usual) == self.equilibria(size)
            && (usual < self.at_capacity) == (size * (1.0 + ROUNDING) < self.at_capacity);
        let is_in_scale = usual > STOPPED * size;
        Some(if shows_as_much && is_in_scale {
            usual
        } else {
            size
        })
    }

    fn richest_size(&self) -> Option<f64> {
        let first = *self.ratios.first()?;
        let between = |low: f64, high: f64| {
            let low = low.max(0.0);
            round(low + SHARE_OF_RANGE * (high - low), FIGURES)
        };
        let Some((dip, peak)) = self.last_rise() else {
            // It only falls, or is level.
            let is_level = self.at_capacity > (1.0 - ROUNDING) * first;
            return Some(match self.lacks_capacity() {
                true if is_level => between(0.0, first),
                true => self.at_capacity,
                false => between(0.0, 2.0 * self.middle()),
            });
        };
        Some(if self.ratios.last() == Some(&peak) {
            // It rises to the end, so the loss makes a threshold.
            round(self.at_threshold, FIGURES)
        } else if dip < self.at_capacity && self.at_capacity < SHARE_OF_RANGE * peak {
            self.at_capacity
        } else {
            between(dip.max(self.at_capacity), peak)
        })
    }

    /// G/L at about half the capacity.
    fn middle(&self) -> f64 {
        let share = (libm::log(0.5) - LOWEST_LOG) / (HIGHEST_LOG - LOWEST_LOG);
        self.ratios[(share * self.ratios.len() as f64) as usize]
    }

    /// Whether the gains go on at the capacity, so that it is for the loss to stop them.
    fn lacks_capacity(&self) -> bool {
        let below = self.ratios.len().saturating_sub(SAMPLES / 8);
        self.ratios
            .get(below)
            .is_some_and(|ratio| self.at_capacity > STOPPED * ratio)
    }

    /// The values at which its last rise begins and ends.
    fn last_rise(&self) -> Option<(f64, f64)> {
        let rises = |pair: &[f64]| pair[1] - pair[0] > ROUNDING * pair[0].abs();
        let end = self.ratios.windows(2).rposition(rises)? + 1;
        let before_start = self.ratios[..=end]
            .windows(2)
            .rposition(|pair| !rises(pair));
        let start = before_start.map_or(0, |index| index + 1);
        Some((self.ratios[start], self.ratios[end]))
    }

    /// How many there are up to the capacity, with a loss of this `size`.
    fn equilibria(&self, size: f64) -> usize {
        let beyond = self.at_capacity * (1.0 - ROUNDING);
        let grows: Vec<bool> = self
            .ratios
            .iter()
            .chain([&beyond])
            .map(|&ratio| ratio > size)
            .collect();
        grows.windows(2).filter(|pair| pair[0] != pair[1]).count()
    }
}
