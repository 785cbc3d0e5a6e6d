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
/// The root deviance that stands for any worse.
const HOPELESS: f64 = 1e3;
/// A fit with a root deviance this large is no guide to where the next should begin.
const NO_GUIDE: f64 = 10.0;
/// A guide moves no coordinate further than this.
const LONGEST_GUIDED_MOVE: f64 = 1.0;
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
    let mut inside = best.clone();
    let mut outside: Option<Outside> = None;
    // The latest fit other than `inside`.
    let mut previous: Option<Trial> = None;

    for _ in 0..MOST_FITS {
        let from = inside.at[index];
        let to = limits[index].clamp(match outside {
            Some(outside) => false_position(from, inside.root_deviance, outside),
            None => from + step,
        });
        let narrow = NARROW_ENOUGH * (from - origin).abs();
        if to == from || outside.is_some_and(|outside| (outside.x - from).abs() < narrow) {
            let end = outside.is_some().then_some(to);
            return Walk::new(end, inside);
        }

        let guide = if profile.is_slow() {
            previous.as_ref()
        } else {
            None
        };
        let bounds = holding(&limits, &order, index, to);
        let mut start = first_guess(&inside, guide, index, to);
        for (x, bounds) in start.at.iter_mut().zip(&bounds) {
            *x = bounds.clamp(*x);
        }
        let found = profile.best_within(&bounds, start).await;

        if (to - origin).abs() > FAR && is_cornered(profile, best, &found, index) {
            return Walk::new(None, inside);
        }
        if (found.root_deviance - 1.0).abs() < CLOSE_ENOUGH {
            return Walk::new(Some(to), found);
        }
        if found.root_deviance < 1.0 {
            let stretch = (AIM / found.root_deviance).clamp(LEAST_STRETCH, MOST_STRETCH);
            step = ((to - origin) * (stretch - 1.0)).clamp(-LONGEST_STEP, LONGEST_STEP);
            previous = Some(inside);
            inside = found;
        } else {
            outside = Some(Outside {
                x: to,
                root_deviance: found.root_deviance.min(HOPELESS),
            });
            previous = Some(found);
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

/// The point on the line from `inside` through `guide` at which the coordinate at `index` is `x`.
/// With no useful guide it is `inside` itself.
fn first_guess(inside: &Trial, guide: Option<&Trial>, index: usize, x: f64) -> Trial {
    let from = inside.at[index];
    let is_useful = |guide: &&Trial| guide.root_deviance < NO_GUIDE && guide.at[index] != from;
    let Some(guide) = guide.filter(is_useful) else {
        return inside.clone();
    };
    let share = (x - from) / (guide.at[index] - from);
    Trial {
        at: part_way(&inside.at, &guide.at, share),
        starts: part_way(&inside.starts, &guide.starts, share),
        root_deviance: inside.root_deviance,
    }
}

fn part_way(from: &[f64], to: &[f64], share: f64) -> Vec<f64> {
    let moved = |(from, to): (&f64, &f64)| {
        from + (share * (to - from)).clamp(-LONGEST_GUIDED_MOVE, LONGEST_GUIDED_MOVE)
    };
    from.iter().zip(to).map(moved).collect()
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
