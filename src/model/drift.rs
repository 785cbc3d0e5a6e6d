//! Which way populations move between equilibria, and so what becomes of each start.

use crate::maths::number::short;
use serde::{Deserialize, Serialize};

/// No more fates are spelt out.
const MOST_CLAUSES: usize = 4;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Drift {
    Up,
    Down,
    /// Growth is zero over a whole stretch, as `max` and `step` can make it.
    Still,
}

impl Drift {
    pub fn of(rate: f64) -> Self {
        match rate {
            0.0 => Self::Still,
            0.0.. => Self::Up,
            _ => Self::Down,
        }
    }

    /// Between two equilibria. The middle alone could mislead, where a tiny rate rounds to zero.
    pub fn between(rate: impl Fn(f64) -> f64, low: f64, high: f64) -> Self {
        let mut drifts = [0.5, 0.02, 0.98]
            .into_iter()
            .map(|share| Self::of(rate(low + share * (high - low))));
        drifts
            .find(|&drift| drift != Self::Still)
            .unwrap_or(Self::Still)
    }

    /// `None` where nothing moves.
    pub fn is_up(self) -> Option<bool> {
        (self != Self::Still).then_some(self == Self::Up)
    }
}

/// `rate` as a solution from `start` meets it. A solution never turns back, so it stops where the rate jumps across
/// zero. A solver would otherwise cross and cross again in ever smaller steps.
pub fn one_way(rate: impl Fn(f64) -> f64, start: f64) -> impl Fn(f64) -> f64 {
    let way = rate(start);
    move |amount| match rate(amount) {
        back if back * way < 0.0 => 0.0,
        onward => onward,
    }
}

/// One sentence on every start. `rests` are the equilibria above zero, and `drifts` run from the stretch below the
/// first. `loss` is what becomes of a population that falls with no equilibrium under it.
pub fn fates(rests: &[f64], drifts: &[Drift], loss: &str) -> String {
    let mut fates: Vec<(f64, String)> = Vec::new();
    for (place, drift) in drifts.iter().enumerate() {
        let (below, above) = (
            place.checked_sub(1).map(|place| rests[place]),
            rests.get(place).copied(),
        );
        let fate = match (drift, below, above) {
            (Drift::Still, ..) => "stay as they are".into(),
            (Drift::Up, _, None) => "grow without limit".into(),
            (Drift::Up, _, Some(level)) | (Drift::Down, Some(level), _) => {
                format!("settle at {}", short(level))
            }
            (Drift::Down, None, _) => loss.into(),
        };
        if fates.last().is_none_or(|last| last.1 != fate) {
            fates.push((below.unwrap_or(0.0), fate));
        }
    }
    let clause = |(place, (from, fate)): (usize, &(f64, String))| match (place, fates.get(1)) {
        (0, None) => format!("All populations {fate}"),
        (0, Some(next)) => format!("Populations starting below {} {fate}", short(next.0)),
        (MOST_CLAUSES, _) => "and so on".into(),
        _ => format!("those above {} {fate}", short(*from)),
    };
    fates
        .iter()
        .enumerate()
        .take(MOST_CLAUSES + 1)
        .map(clause)
        .collect::<Vec<_>>()
        .join("; ")
        + "."
}
