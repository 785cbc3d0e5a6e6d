//! 95% intervals by profile likelihood: hold one parameter, fit the rest again, and see how much worse the fit is.

use super::{
    Assessment, Uncertainty,
    uncertainty::Doubt,
    unknown::{Scale, Unknown},
};
use crate::maths::{Interval, statistics::critical_t};
use std::collections::BTreeSet;

/// Two estimates whose squared correlation is above this cannot be told apart.
const INSEPARABLE: f64 = 0.99;

#[derive(Clone)]
pub struct Trial {
    pub at: Vec<f64>,
    /// The logarithm of each series' start, where those are fitted.
    pub starts: Vec<f64>,
    /// The root of how much worse it fits than the best, scaled to be 1 at the end of an interval.
    /// That is nearly linear in a coordinate, so it is what is interpolated.
    pub height: f64,
}

impl Trial {
    /// The point on the line to `other` at which the coordinate at `index` is `to`.
    fn towards(&self, other: &Self, index: usize, to: f64) -> Self {
        let share = (to - self.at[index]) / (other.at[index] - self.at[index]);
        let along = |own: &[f64], others: &[f64]| {
            own.iter()
                .zip(others)
                .map(|(a, b)| a + (share * (b - a)).clamp(-1.0, 1.0))
                .collect()
        };
        Self {
            at: along(&self.at, &other.at),
            starts: along(&self.starts, &other.starts),
            height: self.height,
        }
    }
}

pub trait Profile {
    fn unknowns(&self) -> &[Unknown];
    fn interchangeable(&self) -> Vec<usize>;
    /// The points that are left over once the parameters are fitted.
    fn freedom(&self) -> usize;
    fn best(&self) -> Trial;
    async fn best_within(&self, bounds: &[Interval], from: Trial) -> Trial;

    /// Fits are slow enough that each should begin where the last two point.
    fn is_slow(&self) -> bool {
        false
    }

    fn bounds(&self) -> Vec<Interval> {
        self.unknowns()
            .iter()
            .map(|unknown| unknown.bounds)
            .collect()
    }

    fn free(&self) -> Vec<usize> {
        (0..self.unknowns().len())
            .filter(|&index| self.unknowns()[index].is_free())
            .collect()
    }
}

/// `covariance` has a column for each free unknown, where one could be found.
pub async fn assess_with(profile: &impl Profile, covariance: &[Option<Vec<f64>>]) -> Assessment {
    let (unknowns, free, best, freedom) = (
        profile.unknowns(),
        profile.free(),
        profile.best(),
        profile.freedom(),
    );
    let (mut assessment, mut ridges) = (Assessment::default(), Vec::<Trial>::new());
    for (place, &index) in free.iter().enumerate() {
        let (unknown, at) = (&unknowns[index], best.at[index]);
        // A parameter on a bound is not at the foot of a bowl, so it has no standard error.
        let error = covariance[place]
            .as_ref()
            .map(|column| column[place].sqrt());
        let error = error.filter(|error| error.is_finite() && !unknown.is_at_bound(at));
        let mut ends = [None; 2];
        for (end, direction) in ends.iter_mut().zip([-1.0, 1.0]).filter(|_| freedom > 0) {
            let step = direction * critical_t(freedom) * error.unwrap_or(0.02).clamp(1e-12, 0.2);
            let mut walk = walk_out(profile, &best, index, step).await;
            // A rate that can vanish frees its ratio, which a hurried fit from the best point can miss.
            for ridge in ridges
                .iter()
                .filter(|_| profile.is_slow() && unknown.scale == Scale::Ratio)
            {
                let Some(nearer) = walk.end else { break };
                let other = walk_out(profile, ridge, index, step).await;
                if other.end.is_none_or(|end| direction * (end - nearer) > 0.0) {
                    walk = other;
                }
            }
            ridges.extend(
                (walk.end.is_none() && direction < 0.0 && unknown.scale == Scale::Log)
                    .then(|| walk.furthest.clone()),
            );
            *end = walk.end;
            assessment.extremes.push(walk.furthest.at);
        }
        let doubt = if freedom == 0 {
            Some(Doubt::NoPointsLeft)
        } else {
            doubt(unknown.scale, ends, error)
        };
        match unknown.scale {
            Scale::Ratio => ends = [ends[0].or(Some(0.0)), ends[1].or(Some(1.0))],
            Scale::NonNegative(_) => ends[0] = ends[0].or(Some(0.0)),
            _ => {}
        }
        let slope = (unknown.value(at + 1e-6) - unknown.value(at - 1e-6)) / 2e-6;
        assessment.uncertainties.push(Uncertainty {
            name: unknown.name.clone(),
            standard_error: error.filter(|_| doubt.is_none()).map(|error| error * slope),
            interval: ends.map(|end| end.map(|x| unknown.value(x))),
            doubt,
        });
    }
    let mut entangled = BTreeSet::new();
    for (i, j) in (0..free.len()).flat_map(|i| (i + 1..free.len()).map(move |j| (i, j))) {
        if covariance[i]
            .as_ref()
            .zip(covariance[j].as_ref())
            .is_some_and(|(a, b)| a[j] * a[j] > INSEPARABLE * a[i] * b[j])
        {
            entangled.extend([i, j]);
        }
    }
    let names: Vec<&str> = entangled
        .into_iter()
        .map(|place| &*unknowns[free[place]].name)
        .collect();
    if let [others @ .., last] = &names[..] {
        assessment.cautions.push(super::Caution::TradeOff {
            others: others.iter().map(|name| name.to_string()).collect(),
            last: last.to_string(),
        });
    }
    assessment
}

/// From the ends of an interval and the standard error, as coordinates.
fn doubt(scale: Scale, ends: [Option<f64>; 2], error: Option<f64>) -> Option<Doubt> {
    match (ends, scale) {
        ([low, high], Scale::Ratio) => {
            (high.unwrap_or(1.0) - low.unwrap_or(0.0) >= 0.75).then_some(Doubt::Wide)
        }
        ([_, Some(_)], Scale::NonNegative(_)) => None,
        ([Some(low), Some(high)], Scale::Log) if high - low >= 100f64.ln() => Some(Doubt::Wide),
        ([Some(_), Some(_)], Scale::Log) if error.is_some_and(|error| error >= 2.0) => {
            Some(Doubt::TradesOff)
        }
        ([Some(_), Some(_)], _) => None,
        _ => Some(Doubt::Open),
    }
}

struct Walk {
    /// The coordinate at which the interval ends, if it does.
    end: Option<f64>,
    /// The last fit that was still inside it.
    furthest: Trial,
}

/// Follows the unknown at `index` away from the best fit, in the direction of `step`.
async fn walk_out(profile: &impl Profile, best: &Trial, index: usize, mut step: f64) -> Walk {
    let (limits, order, origin) = (profile.bounds(), profile.interchangeable(), best.at[index]);
    let (mut inside, mut outside) = (best.clone(), None::<(f64, f64)>);
    let mut other = None::<Trial>;
    for _ in 0..40 {
        let from = inside.at[index];
        let to = outside.map_or(from + step, |(x, height)| {
            from + (x - from) * ((1.0 - inside.height) / (height - inside.height)).clamp(0.1, 0.9)
        });
        let to = limits[index].clamp(to);
        if to == from
            || outside.is_some_and(|(x, _)| (x - from).abs() < 1e-3 * (from - origin).abs())
        {
            return Walk {
                end: outside.map(|_| to),
                furthest: inside,
            };
        }
        let guide = other
            .as_ref()
            .filter(|other| profile.is_slow() && other.height < 10.0 && other.at[index] != from);
        let mut start =
            guide.map_or_else(|| inside.clone(), |other| inside.towards(other, index, to));
        let mut bounds = limits.clone();
        for (i, bounds) in bounds.iter_mut().enumerate() {
            // Interchangeable levels keep their order, or they would simply trade names.
            match [i, index].map(|i| order.iter().position(|&other| other == i)) {
                _ if i == index => *bounds = Interval::new(to, to),
                [Some(other), Some(own)] if other < own => {
                    *bounds = Interval::new(bounds.low.min(to), to)
                }
                [Some(_), Some(_)] => *bounds = Interval::new(to, bounds.high.max(to)),
                _ => {}
            }
            start.at[i] = bounds.clamp(start.at[i]);
        }
        let found = profile.best_within(&bounds, start).await;
        // A rise caused by another parameter meeting the limit of the search says nothing of the data.
        let is_cornered = |i: usize| {
            let has_run_far = (found.at[i] - best.at[i]).abs() > 6.0 && (to - origin).abs() > 6.0;
            let is_true_limit = matches!(profile.unknowns()[i].scale, Scale::NonNegative(_));
            i != index && has_run_far && found.at[i] == limits[i].low && !is_true_limit
        };
        if (0..limits.len()).any(is_cornered) {
            return Walk {
                end: None,
                furthest: inside,
            };
        } else if (found.height - 1.0).abs() < 0.01 {
            return Walk {
                end: Some(to),
                furthest: found,
            };
        } else if found.height < 1.0 {
            step = ((to - origin) * ((1.05 / found.height).clamp(1.1, 3.0) - 1.0)).clamp(-2.0, 2.0);
            other = Some(std::mem::replace(&mut inside, found));
        } else {
            outside = Some((to, found.height.min(1e3)));
            other = Some(found);
        }
    }
    Walk {
        end: outside.map(|end| end.0),
        furthest: inside,
    }
}
