//! Finds one end of a profile interval: the coordinate at which the root deviance reaches 1.
//!
//! The parameter is moved outwards in growing steps, and the others are fitted again at each. Once a step lands
//! outside the interval, the method of false position closes in on the end.

use super::{Profile, Trial};
use crate::{analysis::fit::unknown::Scale, maths::Interval};

const MOST_FITS: usize = 40;
/// The end is found when the root deviance is this close to 1,
const CLOSE_ENOUGH: f64 = 0.01;
/// or when the bracket is this share of the distance from the best fit.
const NARROW_ENOUGH: f64 = 1e-3;
/// Each fit is between these shares of the way across the bracket, so that the bracket always shrinks.
const LEAST_SHARE: f64 = 0.1;
const MOST_SHARE: f64 = 0.9;
/// A step outwards aims at this root deviance, so as to land just outside.
const AIM: f64 = 1.05;
/// It multiplies the distance from the best fit by a factor between these, and is no longer than the third.
const LEAST_STRETCH: f64 = 1.1;
const MOST_STRETCH: f64 = 3.0;
const LONGEST_STEP: f64 = 2.0;
/// With much data, a fit sets out along the valley, and so can go further.
const LONGEST_GUIDED_STEP: f64 = 3.5;
/// The root deviance that stands for any worse.
const HOPELESS: f64 = 1e3;
/// With much data, a fit inside the interval has stalled if it leaves this share of the way to 1 still to go.
/// False position would creep on, so the next fits are at these shares of the bracket. The last tries the far side
/// again, since the fit that found it outside may have begun too far away.
const STALLED: f64 = 0.6;
const AFTER_STALLS: [f64; 3] = [0.5, 0.9, 1.0];
/// A coordinate that has moved this far from the best fit is running away.
const FAR: f64 = 6.0;

pub struct Walk {
    /// The coordinate at which the interval ends, if it does.
    pub end: Option<f64>,
    /// The last fit that was still inside it.
    pub furthest: Trial,
}

/// The nearest coordinate that is known to be outside the interval.
#[derive(Clone, Copy)]
struct Outside {
    x: f64,
    root_deviance: f64,
}

/// Follows the unknown at `index` away from the best fit, in the direction of `step`.
pub async fn walk_out(profile: &impl Profile, best: &Trial, index: usize, mut step: f64) -> Walk {
    let limits = profile.bounds();
    let order = profile.interchangeable();
    let origin = best.at[index];
    let longest_step = if profile.is_slow() {
        LONGEST_GUIDED_STEP
    } else {
        LONGEST_STEP
    };
    let mut inside = best.clone();
    let mut outside: Option<Outside> = None;
    // The fits running that have stalled.
    let mut stalls = 0;

    for _ in 0..MOST_FITS {
        let from = inside.at[index];
        let to = limits[index].clamp(match outside {
            Some(outside) if stalls > 0 => from + (outside.x - from) * AFTER_STALLS[stalls - 1],
            Some(outside) => false_position(from, inside.root_deviance, outside),
            None => from + step,
        });
        let narrow = NARROW_ENOUGH * (from - origin).abs();
        if to == from || outside.is_some_and(|outside| (outside.x - from).abs() < narrow) {
            let end = outside.is_some().then_some(to);
            return Walk::new(end, inside);
        }

        let is_second_try = stalls == AFTER_STALLS.len();
        let bounds = holding(&limits, &order, index, to);
        let found = profile.best_within(&bounds, inside.clone()).await;

        if (to - origin).abs() > FAR && is_cornered(profile, best, &found, index) {
            return Walk::new(None, inside);
        }
        if (found.root_deviance - 1.0).abs() < CLOSE_ENOUGH {
            return Walk::new(Some(to), found);
        }
        if found.root_deviance < 1.0 {
            let stretch = (AIM / found.root_deviance).clamp(LEAST_STRETCH, MOST_STRETCH);
            step = ((to - origin) * (stretch - 1.0)).clamp(-longest_step, longest_step);
            let has_stalled = 1.0 - found.root_deviance > STALLED * (1.0 - inside.root_deviance);
            stalls = if profile.is_slow() && outside.is_some() && has_stalled {
                stalls + 1
            } else {
                0
            };
            if is_second_try {
                outside = None;
                stalls = 0;
            }
            inside = found;
        } else {
            outside = Some(Outside {
                x: to,
                root_deviance: found.root_deviance.min(HOPELESS),
            });
            stalls = if is_second_try { stalls - 1 } else { 0 };
        }
    }
    Walk::new(outside.map(|outside| outside.x), inside)
}

impl Walk {
    fn new(end: Option<f64>, furthest: Trial) -> Self {
        Self { end, furthest }
    }
}

/// Where the line from a fit inside the interval, at `x`, to one outside has a root deviance of 1.
fn false_position(x: f64, root_deviance: f64, outside: Outside) -> f64 {
    let share = (1.0 - root_deviance) / (outside.root_deviance - root_deviance);
    x + (outside.x - x) * share.clamp(LEAST_SHARE, MOST_SHARE)
}

/// The `limits` with the unknown at `index` held at `x`. The interchangeable levels in `order` keep their order,
/// or they would simply trade names.
fn holding(limits: &[Interval], order: &[usize], index: usize, x: f64) -> Vec<Interval> {
    let mut bounds = limits.to_vec();
    bounds[index] = Interval::new(x, x);
    if let Some(rank) = order.iter().position(|&level| level == index) {
        for &lower in &order[..rank] {
            bounds[lower] = Interval::new(limits[lower].low.min(x), x);
        }
        for &higher in &order[rank + 1..] {
            bounds[higher] = Interval::new(x, limits[higher].high.max(x));
        }
    }
    bounds
}

/// Whether an unknown other than the one at `held` has run to the lower limit of the search.
/// A worse fit that is caused by that says nothing of the data.
fn is_cornered(profile: &impl Profile, best: &Trial, found: &Trial, held: usize) -> bool {
    profile.unknowns().iter().enumerate().any(|(i, unknown)| {
        let has_run_far = (found.at[i] - best.at[i]).abs() > FAR;
        let is_true_limit = matches!(unknown.scale, Scale::NonNegative(_));
        i != held && has_run_far && found.at[i] == unknown.bounds.low && !is_true_limit
    })
}
