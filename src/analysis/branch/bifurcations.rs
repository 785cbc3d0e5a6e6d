//! What happens between one regime of a traced family and the next. The levels are the equilibria of an equation,
//! the fixed points of a map, or the starts of periodic solutions.
//!
//! | Bifurcation | Is where |
//! |---|---|
//! | Fold | Two levels meet, and beyond that they are gone |
//! | Exchange of stability | Two levels meet and go on; or the empty population changes its stability |
//! | Period doubling | A map's fixed point changes its stability and meets no other |

use super::{Family, sample::Sample};
use crate::{
    maths::{number::round, search::minimise},
    model::Stability,
};
use serde::{Deserialize, Serialize};
use std::cmp::Ordering;

/// A regime that holds over less than this share of the range is only the bifurcation itself.
const NARROWEST: f64 = 1e-6;
/// The same for one with a double root, which rounding spreads wider.
const NARROWEST_DOUBLE: f64 = 0.02;
/// Two levels meet if they are within this share where the regime changes, or within the next where it does not.
const MEETING: f64 = 0.05;
const CROSSING: f64 = 1e-4;
/// Where two levels cross, a sample's gap is under this share of the wider gap beside it.
const DIP: f64 = 0.6;
/// As a share of the three samples' width.
const BESIDE_CROSSING: f64 = 0.01;
const FIGURES: usize = 7;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum BifurcationKind {
    Fold,
    /// Two curves cross and exchange their stability. A pitchfork counts as one.
    Transcritical,
    Hopf,
    PeriodDoubling,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Bifurcation {
    pub kind: BifurcationKind,
    /// The value of the parameter.
    pub at: f64,
    pub amount: f64,
}

impl Bifurcation {
    pub fn new(kind: BifurcationKind, at: f64, amount: f64) -> Self {
        Self {
            kind,
            at: round(at, FIGURES),
            amount: round(amount, FIGURES),
        }
    }
}

/// `samples` run from left to right, and crowd round each change of regime. What is found is in no order.
pub(super) fn among(family: &Family, samples: &[Sample]) -> Vec<Bifurcation> {
    let regimes = regimes(samples);
    let mut found = Vec::new();
    for (place, samples) in regimes.iter().enumerate() {
        found.extend(
            samples
                .windows(3)
                .filter_map(|three| crossing(family, three)),
        );
        if let Some([right, ..]) = regimes.get(place + 1)
            && let [.., left] = samples
            && let Some((kind, amount)) = change_between(left, right, family.is_of_maps())
        {
            let shift = fork_shift(family, left, right, kind).unwrap_or(0.0);
            let low = family.value(left.share + shift);
            let high = family.value(right.share + shift);
            // A value that is known only to lie round zero is zero.
            let at = if low <= 0.0 && high >= 0.0 {
                0.0
            } else {
                0.5 * (low + high)
            };
            found.push(Bifurcation::new(kind, at, amount));
        }
    }
    found
}

/// The rows of samples that share a pattern of levels, less those that only show levels too close to tell apart.
fn regimes(samples: &[Sample]) -> Vec<&[Sample]> {
    let width = |samples: &[Sample]| samples[samples.len() - 1].share - samples[0].share;
    let mut regimes: Vec<&[Sample]> = samples.chunk_by(Sample::has_regime_of).collect();
    regimes.retain(|samples| {
        let has_double_root = samples[0]
            .stabilities()
            .any(|one| one == Stability::SemiStable);
        width(samples)
            > if has_double_root {
                NARROWEST_DOUBLE
            } else {
                NARROWEST
            }
    });
    // Between one level and three, the search may for a moment find two.
    let is_halfway = |three: &[&[Sample]]| {
        let [before, here, after] = [0, 1, 2].map(|place| three[place][0].equilibria.len());
        let keeps_zero = three[0][0].stability_of_zero() == three[2][0].stability_of_zero();
        width(three[1]) < NARROWEST_DOUBLE
            && before.abs_diff(after) == 2
            && before + after == 2 * here
            && keeps_zero
    };
    while let Some(place) = regimes.windows(3).position(is_halfway) {
        regimes.remove(place + 1);
    }
    regimes
}

/// With the amount at which it happens.
fn change_between(left: &Sample, right: &Sample, is_map: bool) -> Option<(BifurcationKind, f64)> {
    if !left.is_valid() || !right.is_valid() {
        return None;
    }
    if let (Some(one), Some(other)) = (left.stability_of_zero(), right.stability_of_zero())
        && one != other
    {
        return Some((BifurcationKind::Transcritical, 0.0));
    }
    let is_left_fewer = left.equilibria.len() <= right.equilibria.len();
    let fewer = if is_left_fewer { left } else { right };
    let more = if is_left_fewer { right } else { left };
    let meeting = more.closest_pair().filter(|pair| pair.gap < MEETING);
    match (more.equilibria.len() - fewer.equilibria.len(), meeting) {
        (2, Some(pair)) => {
            let goes_on = fewer
                .amounts()
                .any(|amount| (amount - pair.middle).abs() < MEETING * amount);
            let kind = if goes_on {
                BifurcationKind::Transcritical
            } else {
                BifurcationKind::Fold
            };
            Some((kind, pair.middle))
        }
        (0, Some(pair)) => Some((BifurcationKind::Transcritical, pair.middle)),
        (0, None) if is_map => {
            let changed = left
                .stabilities()
                .zip(right.stabilities())
                .position(|(one, other)| one != other)?;
            Some((
                BifurcationKind::PeriodDoubling,
                left.amounts().nth(changed)?,
            ))
        }
        _ => None,
    }
}

/// The three levels of a pitchfork are told apart only some way beyond it. Their gap goes as the square root of that
/// way, which gives the share of the range by which to go back.
fn fork_shift(
    family: &Family,
    left: &Sample,
    right: &Sample,
    kind: BifurcationKind,
) -> Option<f64> {
    const FURTHER: f64 = 1e-3;
    let (near, way) = match left.equilibria.len().cmp(&right.equilibria.len()) {
        _ if kind != BifurcationKind::Transcritical
            || left.stability_of_zero() != right.stability_of_zero() =>
        {
            return None;
        }
        Ordering::Less => (right, FURTHER),
        Ordering::Greater => (left, -FURTHER),
        Ordering::Equal => return None,
    };
    let squared_gap = |sample: &Sample| Some(sample.closest_pair()?.width.powi(2));
    let here = squared_gap(near)?;
    let there = squared_gap(&Sample::of(family, near.share + way))?;
    (there > here).then(|| -way * here / (there - here))
}

/// Two levels that cross leave the pattern of stabilities as it was, and show only as a dip in the gap between them.
fn crossing(family: &Family, three: &[Sample]) -> Option<Bifurcation> {
    let before = three[0].closest_pair()?.gap;
    let pair = three[1].closest_pair()?;
    let after = three[2].closest_pair()?.gap;
    if pair.gap >= before || pair.gap > after || pair.gap > DIP * before.max(after) {
        return None;
    }
    let gap_at = |share: f64| {
        let sample = Sample::of(family, share);
        let have_merged =
            sample.is_valid() && sample.equilibria.len() + 1 == three[1].equilibria.len();
        match sample.closest_pair() {
            _ if have_merged => 0.0,
            Some(pair) => pair.gap,
            None => f64::INFINITY,
        }
    };
    let share = minimise(gap_at, three[0].share, three[2].share);
    let there = Sample::of(family, share);
    let distance = |amount: &f64| (amount - pair.middle).abs();
    let amount = there
        .amounts()
        .min_by(|one, other| distance(one).total_cmp(&distance(other)))?;
    if gap_at(share) >= CROSSING {
        return None;
    }
    // Close to the crossing the two cannot be told apart. It is at the foot of the V that their gap makes.
    let beside = BESIDE_CROSSING * (three[2].share - three[0].share);
    let [left, right] = [share - beside, share + beside].map(gap_at);
    let shift = beside * (left - right) / (left + right);
    let at = family.value(if shift.is_finite() {
        share + shift
    } else {
        share
    });
    Some(Bifurcation::new(BifurcationKind::Transcritical, at, amount))
}
