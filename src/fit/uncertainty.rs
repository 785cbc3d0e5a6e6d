//! How well the data pin a fit down: standard errors, profile-likelihood intervals, and what the residuals show.

use super::{
    Data, Fit, FitError, Hint,
    family::{Family, Scale, Unknown},
    marquardt::descend,
    objective::{Objective, Point, solve},
};
use crate::{
    number::short,
    numerics::{Interval, evenly, linear},
};
use serde::{Deserialize, Serialize};

/// Two estimates whose squared correlation is above this cannot be told apart.
const INSEPARABLE: f64 = 0.99;

type Curve = Vec<(f64, f64)>;

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Uncertainty {
    pub name: String,
    pub standard_error: Option<f64>,
    /// The ends of the 95% interval. An end is `None` if the data do not close it.
    pub interval: [Option<f64>; 2],
    pub is_determined: bool,
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Assessment {
    /// One for each fitted parameter.
    pub uncertainties: Vec<Uncertainty>,
    pub warnings: Vec<String>,
}

#[derive(Deserialize, Serialize)]
pub struct FittedSeries {
    pub name: String,
    pub curve: Curve,
    /// Observed less fitted.
    pub residuals: Curve,
}

impl Uncertainty {
    /// The interval in words.
    pub fn range(&self) -> String {
        match self.interval.map(|end| end.map(short)) {
            [Some(low), Some(high)] => format!("{low} to {high}"),
            [Some(low), None] => format!("at least {low}"),
            [None, Some(high)] => format!("at most {high}"),
            [None, None] => "any value".into(),
        }
    }
}

/// Student's t at 97.5%, from a table and then the Cornish–Fisher series; good to four figures.
fn critical_t(freedom: usize) -> f64 {
    let inverse = 1.0 / freedom as f64;
    let series = [1.58953, 2.55585, 2.82250, 2.37227, 1.95996].iter().fold(0.0, |sum, term| sum * inverse + term);
    [12.7062, 4.3027, 3.1824, 2.7764, 2.5706].get(freedom - 1).copied().unwrap_or(series)
}

impl Fit {
    fn restored<'a>(&self, data: &'a Data, hints: &[Hint]) -> Result<(Objective<'a>, Point), FitError> {
        let family = Family::new(&self.kind, data, hints)?;
        let shared = family
            .unknowns
            .iter()
            .zip(&self.parameters)
            .map(|(u, p)| u.coordinate(p.value).clamp(u.bounds.low, u.bounds.high))
            .collect();
        let point = Point { shared, starts: self.starts.iter().map(|start| start.ln()).collect(), sse: self.sse };
        Ok((Objective { family, data, tolerance: 1e-8 }, point))
    }

    pub fn series(&self, data: &Data, hints: &[Hint]) -> Result<Vec<FittedSeries>, FitError> {
        let (objective, point) = self.restored(data, hints)?;
        let member = objective.family.member(&point.shared);
        let of_series = |(series, &start): (usize, &f64)| {
            let track = &data.tracks[series];
            let times: Vec<f64> = evenly(0.0, track.times[track.times.len() - 1], 100).collect();
            let fitted = solve(&member, start, &times, false, 1e-8).unwrap_or_default();
            let residuals =
                objective.residuals(&member, series, start).unwrap_or_default().into_iter().map(|miss| -miss);
            let dated = |time: &f64| time + track.origin;
            let stride = data.points().div_ceil(4000);
            FittedSeries {
                name: track.name.clone(),
                curve: times.iter().map(dated).zip(fitted).collect(),
                residuals: track.times.iter().map(dated).zip(residuals).step_by(stride).collect(),
            }
        };
        Ok(point.starts.iter().enumerate().map(of_series).collect())
    }

    /// The per-capita rate out to `reach`.
    pub fn per_capita(&self, data: &Data, hints: &[Hint], reach: f64) -> Result<Curve, FitError> {
        let (objective, point) = self.restored(data, hints)?;
        let member = objective.family.member(&point.shared);
        Ok(evenly(1e-6 * reach, reach, 150).map(|amount| (amount, member.per_capita(amount))).collect())
    }
}

pub async fn assess(fit: &Fit, data: &Data, hints: &[Hint]) -> Result<Assessment, FitError> {
    let (objective, best) = fit.restored(data, hints)?;
    let unknowns = &objective.family.unknowns;
    let free: Vec<usize> = (0..unknowns.len()).filter(|&i| unknowns[i].is_free()).collect();
    let freedom = data.points().saturating_sub(free.len() + data.tracks.len());
    let variance = fit.sse / freedom as f64;
    let normal = Objective { tolerance: 1e-11, ..objective.clone() }.normal(&best).await;
    // A column of the covariance matrix. The slight damping keeps one flat direction from spoiling the others.
    let column = |place: usize| {
        let normal = normal.as_ref()?;
        let mut rows = normal.reduced(&free, 1e-13 * normal.shared[free[place]][free[place]]);
        rows.iter_mut().enumerate().for_each(|(row, entries)| entries[free.len()] = variance * f64::from(row == place));
        linear::solve(rows)
    };
    let covariance: Vec<Option<Vec<f64>>> = (0..free.len()).map(column).collect();
    let mut assessment = Assessment::default();
    for (place, &index) in free.iter().enumerate() {
        let (unknown, at) = (&unknowns[index], best.shared[index]);
        // A parameter on a bound is not at the foot of a bowl, so it has no standard error.
        let error = covariance[place]
            .as_ref()
            .map(|column| column[place].sqrt())
            .filter(|error| error.is_finite() && !unknown.is_at_bound(at));
        let mut ends = [None; 2];
        for (end, direction) in ends.iter_mut().zip([-1.0, 1.0]).filter(|_| freedom > 0) {
            let (t, first_step) = (critical_t(freedom), error.unwrap_or(0.02).clamp(1e-12, 0.2));
            *end = profile(&objective, &best, index, direction * t * first_step, t * t * variance).await;
        }
        let is_determined = match (ends, unknown.scale) {
            ([low, high], Scale::Ratio) => freedom > 0 && high.unwrap_or(1.0) - low.unwrap_or(0.0) < 0.75,
            // Past these, a value is not known even to an order of magnitude, or trades off freely against another.
            ([Some(low), Some(high)], Scale::Log) => high - low < 100f64.ln() && error.is_none_or(|error| error < 2.0),
            ([low, high], _) => low.and(high).is_some(),
        };
        if unknown.scale == Scale::Ratio {
            ends = [ends[0].or(Some(0.0)), ends[1].or(Some(1.0))];
        }
        let slope = (unknown.value(at + 1e-6) - unknown.value(at - 1e-6)) / 2e-6;
        let standard_error = error.filter(|_| is_determined).map(|error| error * slope);
        let spread = Uncertainty {
            name: unknown.name.clone(),
            standard_error,
            interval: ends.map(|end| end.map(|x| unknown.value(x))),
            is_determined,
        };
        if !is_determined {
            assessment.warnings.push(format!("{} is not determined by these data ({}).", spread.name, spread.range()));
        }
        assessment.uncertainties.push(spread);
    }
    let mut entangled = std::collections::BTreeSet::new();
    for (i, j) in (0..free.len()).flat_map(|i| (i + 1..free.len()).map(move |j| (i, j))) {
        if covariance[i]
            .as_ref()
            .zip(covariance[j].as_ref())
            .is_some_and(|(a, b)| a[j] * a[j] > INSEPARABLE * a[i] * b[j])
        {
            entangled.extend([i, j]);
        }
    }
    let names: Vec<&str> = entangled.into_iter().map(|place| &*unknowns[free[place]].name).collect();
    if let [others @ .., last] = &names[..] {
        let others = others.join(", ");
        let warning =
            format!("{others} and {last} trade off: the data fix combinations of them far better than any one.");
        assessment.warnings.push(warning);
    }
    if runs_together(&objective, &best) {
        assessment.warnings.push("Neighbouring residuals are alike, so the errors are not independent: intervals and evidence are overstated.".into());
    }
    Ok(assessment)
}

/// The coordinate, in the direction of `step`, at which the best sum of squares with that one held has risen by `allowance`.
async fn profile(objective: &Objective<'_>, best: &Point, index: usize, mut step: f64, allowance: f64) -> Option<f64> {
    let (bounds, order) = (objective.family.unknowns[index].bounds, objective.family.interchangeable());
    // The root of the rise is nearly linear in the coordinate, so it is what is interpolated.
    let (mut inside, mut inside_height, mut outside) = (best.clone(), 0.0, None::<(f64, f64)>);
    for _ in 0..40 {
        let from = inside.shared[index];
        let to = outside.map_or(from + step, |(x, height)| {
            from + (x - from) * ((1.0 - inside_height) / (height - inside_height)).clamp(0.1, 0.9)
        });
        let to = to.clamp(bounds.low, bounds.high);
        if to == from || outside.is_some_and(|(x, _)| (x - from).abs() < 1e-3 * (from - best.shared[index]).abs()) {
            return outside.map(|_| to);
        }
        let (mut held, mut shared) = (objective.clone(), inside.shared.clone());
        for (i, unknown) in held.family.unknowns.iter_mut().enumerate() {
            // Interchangeable levels keep their order, or they would simply trade names.
            match [i, index].map(|i| order.iter().position(|&other| other == i)) {
                _ if i == index => unknown.bounds = Interval::new(to, to),
                [Some(other), Some(own)] if other < own => {
                    unknown.bounds = Interval::new(unknown.bounds.low.min(to), to)
                }
                [Some(_), Some(_)] => unknown.bounds = Interval::new(to, unknown.bounds.high.max(to)),
                _ => {}
            }
            shared[i] = shared[i].clamp(unknown.bounds.low, unknown.bounds.high);
        }
        let found = descend(&held, held.at(shared, inside.starts.clone()).await, 40, 1e-3 * allowance / best.sse).await;
        let height = ((found.sse - best.sse).max(0.0) / allowance).sqrt();
        // A rise caused by another parameter meeting the limit of the search says nothing of the data.
        let is_cornered = |(i, other): (usize, &Unknown)| {
            let has_run_far = (found.shared[i] - best.shared[i]).abs() > 6.0;
            i != index && has_run_far && found.shared[i] == other.bounds.low && (to - best.shared[index]).abs() > 6.0
        };
        if objective.family.unknowns.iter().enumerate().any(is_cornered) {
            return None;
        } else if (height - 1.0).abs() < 0.01 {
            return Some(to);
        } else if height < 1.0 {
            step = ((to - best.shared[index]) * ((1.05 / height).clamp(1.1, 3.0) - 1.0)).clamp(-2.0, 2.0);
            (inside, inside_height) = (found, height);
        } else {
            outside = Some((to, height.min(1e3)));
        }
    }
    outside.map(|end| end.0)
}

/// Whether the residuals' correlation from one point to the next is both large and beyond chance.
fn runs_together(objective: &Objective, best: &Point) -> bool {
    let member = objective.family.member(&best.shared);
    let residuals =
        best.starts.iter().enumerate().filter_map(|(series, &start)| objective.residuals(&member, series, start));
    let lagged: f64 = residuals.map(|misses| misses.windows(2).map(|pair| pair[0] * pair[1]).sum::<f64>()).sum();
    let points = objective.data.points() as f64;
    lagged / best.sse > (3.0 / points.sqrt()).max(0.4) && best.sse > 1e-12 * points * objective.data.range.high.powi(2)
}
