//! The sum of squares of one model on one set of data, and its normal equations.

use super::polynomial::{LANES, NUDGE, Polynomials};
use crate::{
    analysis::fit::{
        Data,
        family::{Family, GrowthCurve, Offsets},
    },
    maths::{
        linear::{self, dot},
        ode,
        pause::pause,
    },
};

/// A stiffer member than this allows is no description of the data, and is not worth solving.
const MOST_STEPS: usize = 1500;

/// Coordinates of the shared parameters, and the logarithm of each series' start.
#[derive(Clone)]
pub struct Point {
    pub shared: Vec<f64>,
    pub starts: Vec<f64>,
    pub sse: f64,
}

#[derive(Clone)]
pub struct Objective<'a> {
    pub family: Family,
    pub data: &'a Data,
    /// The error allowed in each step of the ODE.
    pub tolerance: f64,
}

/// JᵀJ and Jᵀr. A start touches only its own series, so the matrix is an arrow: a dense corner for the
/// shared parameters, and one row and one diagonal entry for each series. Solving it is linear in the series.
pub struct Normal {
    pub shared: Vec<Vec<f64>>,
    pub gradient: Vec<f64>,
    pub starts: Vec<StartBlock>,
}

/// One series' share of the normal equations.
pub struct StartBlock {
    pub row: Vec<f64>,
    pub diagonal: f64,
    pub gradient: f64,
}

/// The amounts at `times` from the start whose logarithm is given, or their logarithms.
pub fn solve(
    member: &GrowthCurve,
    start: f64,
    times: &[f64],
    as_logs: bool,
    tolerance: f64,
) -> Option<Vec<f64>> {
    let mut values = match *member {
        GrowthCurve::Factored {
            rate,
            slopes: [slope, 0.0, 0.0],
        } => {
            let ratio = -slope * start.exp();
            times
                .iter()
                .map(|t| start - ((-rate * t).exp() - ratio * (-rate * t).exp_m1()).ln())
                .collect()
        }
        _ => ode::solve(
            |log| member.per_capita(log.exp()),
            start,
            times,
            tolerance,
            MOST_STEPS,
        )?,
    };
    if !as_logs {
        values.iter_mut().for_each(|value| *value = value.exp());
    }
    values
        .iter()
        .all(|value| value.abs() < 1e150)
        .then_some(values)
}

/// A model as it is measured.
pub struct Course<'a> {
    pub member: GrowthCurve<'a>,
    pub offsets: Offsets,
}

impl<'a> Course<'a> {
    pub fn of(family: &'a Family, coordinates: &[f64]) -> Self {
        Self {
            member: family.member(coordinates),
            offsets: family.offsets(coordinates),
        }
    }

    /// As [`solve`]. The start is that of the population, without the background.
    pub fn seen(
        &self,
        start: f64,
        times: &[f64],
        as_logs: bool,
        tolerance: f64,
    ) -> Option<Vec<f64>> {
        let Offsets { background, lag } = self.offsets;
        if self.offsets == Offsets::default() {
            return solve(&self.member, start, times, as_logs, tolerance);
        }
        let growing: Vec<f64> = times.iter().map(|time| (time - lag).max(0.0)).collect();
        let amounts = solve(&self.member, start, &growing, false, tolerance)?
            .into_iter()
            .map(|amount| amount + background);
        Some(
            amounts
                .map(|amount| if as_logs { amount.ln() } else { amount })
                .collect(),
        )
    }
}

impl Objective<'_> {
    pub fn residuals(&self, course: &Course, series: usize, start: f64) -> Option<Vec<f64>> {
        let track = &self.data.tracks[series];
        let mut values = course.seen(start, &track.times, self.data.is_log, self.tolerance)?;
        values
            .iter_mut()
            .zip(&track.targets)
            .for_each(|(value, target)| *value -= target);
        Some(values)
    }

    /// The sum of squares is infinite where the model cannot be solved.
    pub async fn at(&self, shared: Vec<f64>, starts: Vec<f64>) -> Point {
        let (course, mut sse, is_log) = (Course::of(&self.family, &shared), 0.0, self.data.is_log);
        let polynomial = Polynomials::of([&course.member]).filter(|_| self.is_quick());
        for (series, (&start, track)) in starts.iter().zip(&self.data.tracks).enumerate() {
            let miss = |([amount], target): ([f64; 1], &f64)| {
                (if is_log { amount.ln() } else { amount } - target).powi(2)
            };
            let squares = match &polynomial {
                Some(quick) => quick
                    .solve([start], track, is_log, self.tolerance)
                    .map(|amounts| amounts.into_iter().zip(&track.targets).map(miss).sum()),
                None => self
                    .residuals(&course, series, start)
                    .map(|residuals| dot(&residuals, &residuals)),
            };
            let Some(squares) = squares.filter(|squares: &f64| !squares.is_nan()) else {
                return Point {
                    shared,
                    starts,
                    sse: f64::INFINITY,
                };
            };
            sse += squares;
            if series % 8 == 0 {
                pause().await;
            }
        }
        Point {
            shared,
            starts,
            sse,
        }
    }

    /// Little data take no time either way, and keep every digit that released commands gave.
    fn is_quick(&self) -> bool {
        self.data.is_large && !self.family.has_offsets()
    }

    async fn quick_normal(&self, point: &Point) -> Option<Normal> {
        let size = point.shared.len();
        let member = |lane: usize| {
            let mut shared = point.shared.clone();
            if let Some(index) = lane
                .checked_sub(2)
                .filter(|&index| index < size && self.family.unknowns[index].is_free())
            {
                shared[index] += NUDGE;
            }
            self.family.member(&shared)
        };
        let lanes = Polynomials::of(std::array::from_fn::<_, LANES, _>(member).each_ref())?;
        let mut normal = Normal {
            shared: vec![vec![0.0; size]; size],
            gradient: vec![0.0; size],
            starts: Vec::new(),
        };
        for (&start, track) in point.starts.iter().zip(&self.data.tracks) {
            let starts = std::array::from_fn(|lane| start + if lane == 1 { NUDGE } else { 0.0 });
            normal.add_lanes(
                &lanes.solve(starts, track, self.data.is_log, self.tolerance)?,
                track,
                self.data.is_log,
            );
            if normal.starts.len() % 8 == 1 {
                pause().await;
            }
        }
        Some(normal)
    }

    /// By forward differences, or by central ones when the tolerance is fine enough to gain from them.
    pub async fn normal(&self, point: &Point) -> Option<Normal> {
        if self.is_quick()
            && let Some(normal) = self.quick_normal(point).await
        {
            return Some(normal);
        }
        let is_central = self.tolerance < 1e-10;
        let (size, step) = (point.shared.len(), if is_central { 1e-4 } else { 1e-5 });
        let nudged = |index: usize, by: f64| {
            let mut shared = point.shared.clone();
            shared[index] += by;
            Course::of(&self.family, &shared)
        };
        let course = Course::of(&self.family, &point.shared);
        let beside: Vec<_> = (0..size)
            .map(|i| {
                self.family.unknowns[i]
                    .is_free()
                    .then(|| [nudged(i, step), nudged(i, -step)])
            })
            .collect();
        let mut normal = Normal {
            shared: vec![vec![0.0; size]; size],
            gradient: vec![0.0; size],
            starts: Vec::new(),
        };
        for (series, &start) in point.starts.iter().enumerate() {
            let residuals = self.residuals(&course, series, start)?;
            let slope = |[ahead, behind]: [&Course; 2], shift: f64| {
                let mut slope = self.residuals(ahead, series, start + shift)?;
                let behind = is_central
                    .then(|| self.residuals(behind, series, start - shift))
                    .flatten();
                let width = if behind.is_some() { 2.0 * step } else { step };
                slope
                    .iter_mut()
                    .zip(behind.as_ref().unwrap_or(&residuals))
                    .for_each(|(a, b)| *a = (*a - b) / width);
                Some(slope)
            };
            let own = slope([&course, &course], step).unwrap_or_default();
            let shared: Vec<Vec<f64>> = beside
                .iter()
                .map(|pair| slope(pair.as_ref()?.each_ref(), 0.0))
                .map(Option::unwrap_or_default)
                .collect();
            for (i, column) in shared.iter().enumerate() {
                normal.gradient[i] += dot(column, &residuals);
                normal.shared[i]
                    .iter_mut()
                    .zip(&shared)
                    .for_each(|(entry, other)| *entry += dot(column, other));
            }
            let row = shared.iter().map(|column| dot(column, &own)).collect();
            normal.starts.push(StartBlock {
                row,
                diagonal: dot(&own, &own),
                gradient: dot(&own, &residuals),
            });
            pause().await;
        }
        Some(normal)
    }
}

impl Normal {
    /// How far the sum of squares would fall in one step, if the model were linear.
    pub fn promised_gain(&self, free: &[usize], damping: f64) -> Option<f64> {
        let rows = self.reduced(free, damping);
        let pulls: Vec<f64> = rows.iter().map(|row| row[free.len()]).collect();
        let own = |block: &StartBlock| block.gradient.powi(2) / (block.diagonal + damping);
        Some(dot(&pulls, &linear::solve(rows)?).abs() + self.starts.iter().map(own).sum::<f64>())
    }

    /// The system for the shared parameters in `free` alone, with the starts eliminated and `damping`
    /// added to every diagonal entry. Each row ends with its right-hand side.
    pub fn reduced(&self, free: &[usize], damping: f64) -> Vec<Vec<f64>> {
        let eliminated = |i: usize, other: &dyn Fn(&StartBlock) -> f64| {
            self.starts
                .iter()
                .map(|block| {
                    block.row[i] * other(block) / (block.diagonal + damping).max(f64::MIN_POSITIVE)
                })
                .sum::<f64>()
        };
        let row = |&i: &usize| {
            let entry = |&j: &usize| {
                self.shared[i][j] - eliminated(i, &|block| block.row[j])
                    + if i == j { damping } else { 0.0 }
            };
            free.iter()
                .map(entry)
                .chain([eliminated(i, &|block| block.gradient) - self.gradient[i]])
                .collect()
        };
        free.iter().map(row).collect()
    }
}
