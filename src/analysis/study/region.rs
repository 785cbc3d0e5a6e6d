//! The curves that the data still allow: those whose likelihood is within the 95% limit of the best.
//!
//! Each coordinate in turn, and then the height at each of several sizes, is pushed both ways while the rest are
//! fitted again, until the limit is reached. That is a profile likelihood. The curves at those ends outline the
//! region, and the range of any quantity over them is its interval.

use super::{
    curve::{Curve, Link},
    likelihood::{Family, HEIGHT, WIDENING},
    sample::Sample,
    search::Fitted,
};
use crate::maths::{
    Interval, evenly,
    scoring::{Effort, Likelihood, Point, maximise},
    statistics::critical_t,
};

/// Half the 95% point of χ² on one degree of freedom.
const LIMIT: f64 = 1.9207;
/// The sizes at which a curve that is drawn has its height pushed. One that is not has only the two ends.
const ANCHORS: usize = 12;
/// Founders' anchors reach this factor beyond the sizes, where the numbers to release may lie.
const REACH: f64 = 3.0;

const EFFORT: Effort = Effort {
    most_steps: 40,
    least_gain: 1e-3,
};
/// Over the root of the number of rows, as a standard error goes.
const FIRST_PUSH: f64 = 0.6;
/// A push that falls short is lengthened by at most this factor.
const MOST_LENGTHENING: f64 = 4.0;
const MOST_PUSHES: usize = 24;
/// An end is found once the root of its loss of likelihood is within this share of the limit's.
const NEAR_ENOUGH: f64 = 0.005;

pub struct Region {
    pub best: Curve,
    /// The best, and those at the ends.
    pub curves: Vec<Curve>,
}

impl Region {
    /// `discount` is what a row is worth, as a share of an independent one.
    pub async fn around(fit: &Fitted, sample: &Sample, discount: f64, is_drawn: bool) -> Self {
        let walker = Walker {
            fit,
            limit: limit(fit, sample) / discount,
        };
        let family = Family::new(fit.model, sample);
        let mut curves = vec![fit.curve];
        for (coordinate, bounds) in family.bounds().iter().enumerate() {
            if bounds.low < bounds.high && coordinate != HEIGHT && coordinate != WIDENING {
                curves.extend(walker.both_ends(family, coordinate).await);
            }
        }
        for anchor in anchors(sample, if is_drawn { ANCHORS } else { 3 }) {
            curves.extend(walker.both_ends(Family { anchor, ..family }, HEIGHT).await);
        }
        // The height where there are no individuals is a parameter of the curves of rates, and nearly one of recruits.
        let origin = match sample.link {
            Link::Scaled(_) | Link::LogOdds => 0.0,
            Link::Logarithm | Link::Hazard => 1e-3 * sample.range.low,
        };
        curves.extend(
            walker
                .both_ends(
                    Family {
                        anchor: origin,
                        ..family
                    },
                    HEIGHT,
                )
                .await,
        );
        Self {
            best: fit.curve,
            curves,
        }
    }

    pub fn range(&self, quantity: impl Fn(&Curve) -> f64) -> Interval {
        Interval::around(self.curves.iter().map(quantity))
    }
}

/// With a variance to estimate, the limit is that of Student's t: (n/2) ln(1 + t²/(n − p)).
fn limit(fit: &Fitted, sample: &Sample) -> f64 {
    if sample.is_binomial() {
        return LIMIT;
    }
    let rows = sample.rows.len();
    let freedom = rows.saturating_sub(fit.curve.parameters().len()).max(1);
    0.5 * rows as f64 * (critical_t(freedom).powi(2) / freedom as f64).ln_1p()
}

/// Half are evenly spaced, and half evenly in their logarithms, so that both a plain axis and the smallest sizes are
/// covered.
fn anchors(sample: &Sample, count: usize) -> Vec<f64> {
    let low = sample.least_positive;
    let high = sample.range.high;
    let by_ratio = |low: f64, high: f64, count| evenly(low.ln(), high.ln(), count).map(f64::exp);
    if sample.link == Link::Hazard {
        return by_ratio(low / REACH, high * REACH, 2 * count).collect();
    }
    let between = evenly(low, high, count / 2 + 2).skip(1).take(count / 2);
    by_ratio(low, high, count - count / 2)
        .chain(between)
        .collect()
}

struct Walker<'a> {
    fit: &'a Fitted,
    limit: f64,
}

/// The best curve with one coordinate held `distance` from its best value.
#[derive(Clone)]
struct Push {
    distance: f64,
    /// The root of its loss of likelihood, as a share of the limit's. It is nearly in proportion to the distance.
    progress: f64,
    at: Vec<f64>,
}

impl Walker<'_> {
    async fn both_ends(&self, family: Family<'_>, coordinate: usize) -> Vec<Curve> {
        let first = FIRST_PUSH / (family.sample.rows.len() as f64).sqrt();
        let low = self.end(family, coordinate, -first).await;
        // With many rows, the two ends are nearly as far from the best.
        let mirrored = low
            .distance
            .clamp(first, MOST_LENGTHENING * MOST_LENGTHENING * first);
        let high = self.end(family, coordinate, mirrored).await;
        vec![family.curve(&low.at), family.curve(&high.at)]
    }

    /// It is at the limit or within it, and is at the coordinate's bound if that comes first.
    /// `first` is the first push, with the sign of its direction.
    async fn end(&self, family: Family<'_>, coordinate: usize, first: f64) -> Push {
        let direction = first.signum();
        let best = family.coordinates(&self.fit.curve);
        let bounds = family.bounds()[coordinate];
        let bound = if direction < 0.0 {
            bounds.low
        } else {
            bounds.high
        };
        let room = (bound - best[coordinate]).abs();
        let mut inside = Push {
            distance: 0.0,
            progress: 0.0,
            at: best.into(),
        };
        let mut outside: Option<Push> = None;
        for _ in 0..MOST_PUSHES {
            if inside.distance >= room {
                break;
            }
            let distance = next_distance(first.abs(), &inside, outside.as_ref()).min(room);
            let value = best[coordinate] + direction * distance;
            let point = held_at(family, coordinate, value, &best, &inside).await;
            let loss = (self.fit.log_likelihood - point.log_likelihood).max(0.0);
            let push = Push {
                distance,
                progress: (loss / self.limit).sqrt(),
                at: point.at,
            };
            if (push.progress - 1.0).abs() <= NEAR_ENOUGH {
                return push;
            } else if push.progress < 1.0 {
                inside = push;
            } else {
                outside = Some(push);
            }
        }
        inside
    }
}

fn next_distance(first: f64, inside: &Push, outside: Option<&Push>) -> f64 {
    match outside {
        None if inside.distance == 0.0 => first,
        None => inside.distance * inside.progress.recip().min(MOST_LENGTHENING),
        Some(outside) => {
            // Kept from the ends of the gap, so that the gap shrinks even where the loss is far from a parabola.
            let share = (1.0 - inside.progress) / (outside.progress - inside.progress);
            inside.distance
                + Interval::new(0.1, 0.9).clamp(share) * (outside.distance - inside.distance)
        }
    }
}

/// The search starts from the last curve that was inside, or further along the line to it from the `best`.
async fn held_at(
    family: Family<'_>,
    coordinate: usize,
    value: f64,
    best: &[f64],
    inside: &Push,
) -> Point {
    let mut bounds = family.bounds();
    bounds[coordinate] = Interval::new(value, value);
    let mut start = inside.at.clone();
    start[coordinate] = value;
    if inside.distance > 0.0 {
        let stretch = (value - best[coordinate]).abs() / inside.distance;
        let along = |i: usize| bounds[i].clamp(best[i] + stretch * (inside.at[i] - best[i]));
        let further = family.point((0..best.len()).map(along).collect());
        if further.log_likelihood > family.point(start.clone()).log_likelihood {
            start = further.at;
        }
    }
    maximise(&family, &bounds, start, EFFORT).await
}
