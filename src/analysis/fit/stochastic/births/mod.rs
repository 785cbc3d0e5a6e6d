//! The chance that a birth–death chain goes from one count to the next.
//!
//! With constant rates it has a closed form, in `kendall.rs`. Otherwise it is found on the counts that the chain could
//! visit on the way: by `laplace.rs`, which serves many pairs of counts at once, or by `uniformisation.rs` where that
//! cannot vouch for its answer. Once very many events lie between two counts, a normal law takes over.

mod chain;
mod kendall;
mod laplace;
#[cfg(test)]
mod tests;
mod uniformisation;

use super::{
    dynamics::Dynamics,
    filter::{StateEstimate, steps_between},
};
use crate::{
    analysis::fit::data::Data,
    maths::{scoring::Term, statistics::log_normal_below},
};
use chain::Chain;
use laplace::Resolvent;

/// The chance is exact up to this many expected events between counts, and normal from twice as many.
const FEW_EVENTS: f64 = 400.0;
/// Beyond this count the closed form loses digits, and is no better than the normal law.
const LARGEST_COUNT: f64 = 1e5;
/// The variance of rounding to a whole number.
const ROUNDING_VARIANCE: f64 = 1.0 / 12.0;

/// A path is followed this many standard deviations beyond the two counts, and this many individuals more.
const MARGIN_DEVIATIONS: f64 = 4.0;
const MARGIN_COUNT: f64 = 6.0;
/// The variance for that is at least this share of the expected events.
const MARGIN_EVENT_SHARE: f64 = 0.25;

/// The change from one count to the next, whose exact chance is wanted.
struct Transition {
    /// The place of its term.
    place: usize,
    from: f64,
    to: f64,
    time: f64,
    /// The counts between which its paths are followed.
    lowest: f64,
    highest: f64,
    /// The share of the exact law in its term. As the events grow many, that passes gradually into the normal law,
    /// so that the likelihood has no jump.
    exact_weight: f64,
}

/// A term for every count that follows a positive one. If not `is_exact`, all are normal, which is far quicker.
pub fn terms(data: &Data, dynamics: &Dynamics, is_exact: bool) -> Vec<Term> {
    let has_constant_rates = dynamics.growth.constant().is_some();
    let mut terms = Vec::with_capacity(data.steps());
    let mut transitions = Vec::new();
    for track in &data.tracks {
        for (times, counts) in track.times.windows(2).zip(track.values.windows(2)) {
            let from = counts[0];
            let to = counts[1];
            let time = times[1] - times[0];
            if from <= 0.0 {
                continue;
            }
            let mut term = normal_term(data, dynamics, from, to, time);
            if is_exact && has_constant_rates && from.max(to) <= LARGEST_COUNT {
                let rates = dynamics.rates(1.0);
                term.log_likelihood = kendall::log_chance(rates.birth, rates.death, from, to, time);
            } else if is_exact {
                transitions.extend(Transition::new(terms.len(), dynamics, from, to, time, term));
            }
            terms.push(term);
        }
    }
    make_exact(&mut terms, transitions, dynamics);
    terms
}

fn normal_term(data: &Data, dynamics: &Dynamics, from: f64, to: f64, time: f64) -> Term {
    let steps = steps_between(data, from, to, time);
    let state = StateEstimate::exactly(from).after(dynamics, time, steps);
    let expected = state.log.exp();
    let variance = expected * expected * state.variance + ROUNDING_VARIANCE;
    let mut term = Term::normal(to - expected, variance);
    if to == 0.0 {
        // Everything below a half is an extinction.
        term.log_likelihood = log_normal_below((0.5 - expected) / variance.sqrt());
    }
    term
}

impl Transition {
    /// `None` if the `normal` law has taken over.
    fn new(
        place: usize,
        dynamics: &Dynamics,
        from: f64,
        to: f64,
        time: f64,
        normal: Term,
    ) -> Option<Self> {
        let events = 0.5 * time * (dynamics.events(from) + dynamics.events(to.max(1.0)));
        // 1 up to `FEW_EVENTS`, and falling to 0 at twice as many.
        let exact_weight = (2.0 - events.max((to - from).abs()) / FEW_EVENTS).min(1.0);
        // The variance says how far a path may stray, and so how many states the chain needs. It is capped to bound
        // the work, and has a floor in case the normal law is too narrow.
        let variance = normal
            .variance
            .min(2.0 * FEW_EVENTS)
            .max(MARGIN_EVENT_SHARE * events);
        let margin = MARGIN_DEVIATIONS * variance.sqrt() + MARGIN_COUNT;
        (exact_weight > 0.0 && normal.variance.is_finite()).then(|| Self {
            place,
            from,
            to,
            time,
            lowest: (from.min(to) - margin).floor().max(0.0),
            highest: (from.max(to) + margin).floor(),
            exact_weight,
        })
    }
}

/// Transitions that take the same time, and whose counts overlap, share one chain.
fn make_exact(terms: &mut [Term], mut transitions: Vec<Transition>, dynamics: &Dynamics) {
    transitions.sort_unstable_by(|one, other| {
        let by_time = one.time.total_cmp(&other.time);
        by_time.then(one.lowest.total_cmp(&other.lowest))
    });
    let overlap =
        |one: &Transition, next: &Transition| one.time == next.time && next.lowest <= one.highest;
    for sharing in transitions.chunk_by(overlap) {
        let highest = sharing.iter().map(|one| one.highest).fold(0.0, f64::max);
        let chain = Chain::new(dynamics, sharing[0].lowest, highest, sharing[0].time);
        let resolvent = Resolvent::of(&chain);
        for transition in sharing {
            let Transition { from, to, .. } = *transition;
            let chance = resolvent.chance(from, to).unwrap_or_else(|| {
                let own_part = chain.part(transition.lowest, transition.highest);
                uniformisation::chance(&own_part, from, to)
            });
            let term = &mut terms[transition.place];
            term.log_likelihood += transition.exact_weight * (chance.ln() - term.log_likelihood);
        }
    }
}
