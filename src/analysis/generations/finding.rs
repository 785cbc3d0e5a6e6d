//! What becomes of one start under a map, as facts. `words/generations.rs` says it in English.

use super::MapRuns;
use crate::{
    analysis::runs::Survival,
    maths::{Interval, evenly},
    model::{
        Stability,
        generations::{Ending, FixedPoints, Map, Orbit},
    },
};

/// The population has arrived once it is within this share of where it ends.
const ARRIVED: f64 = 0.05;
/// It is as good as gone below this share of the most that it has been.
const GONE: f64 = 1e-3;

pub struct MapFinding {
    pub start: f64,
    /// The number of steps on show, and the amount after them.
    pub steps: usize,
    pub reached: f64,
    pub ending: Ending,
    pub lyapunov: Option<f64>,
    /// The steps on show already end as the orbit does.
    pub has_arrived: bool,
    /// It closes in on its fixed point from each side in turn.
    pub overshoots: bool,
    pub threshold: Option<f64>,
    pub crash: Option<Crash>,
    /// From this step on, the amounts on show are decided by rounding.
    pub rounding_step: Option<usize>,
}

/// A generation so large that the next is below the threshold.
#[derive(Clone, Copy)]
pub struct Crash {
    pub step: usize,
    pub boom: f64,
    pub next: f64,
    /// Nearly every start ends so, though the map has this fixed point above the threshold (Schreiber 2003).
    pub essential_despite: Option<f64>,
}

impl MapFinding {
    /// `amounts` are the start and the steps on show.
    pub fn of(map: &Map, fixed: &FixedPoints, amounts: &[f64]) -> Self {
        let steps = amounts.len() - 1;
        let orbit = Orbit::of(map, fixed, amounts[0], steps);
        let reached = amounts[steps];
        let has_arrived = match &orbit.ending {
            Ending::Repeats { amounts, .. } => {
                let highest = Interval::around(amounts.iter().copied()).high;
                amounts
                    .iter()
                    .any(|at| (at - reached).abs() <= ARRIVED * highest)
            }
            Ending::Chaotic(range) => (range.low..=range.high).contains(&reached),
            Ending::DiesOut => reached <= GONE * Interval::around(amounts.iter().copied()).high,
            Ending::Vanishes(step) | Ending::GoesNegative { step, .. } => *step <= steps,
            _ => true,
        };
        let overshoots = match &orbit.ending {
            Ending::Repeats { amounts, .. } => {
                amounts[0] != orbit.followed[0] && map.slope(amounts[0]) < 0.0
            }
            _ => false,
        };
        Self {
            start: amounts[0],
            steps,
            reached,
            has_arrived,
            overshoots,
            threshold: fixed.threshold,
            crash: crash(map, fixed, &orbit),
            rounding_step: orbit.step_lost_to_rounding(map),
            lyapunov: orbit.lyapunov,
            ending: orbit.ending,
        }
    }

    /// The one level that it tends to. That is infinite if nothing stops it, and `None` if there is no one level.
    pub fn in_the_end(&self) -> Option<f64> {
        match &self.ending {
            Ending::Repeats { amounts, .. } if amounts.len() == 1 => Some(amounts[0]),
            Ending::GrowsWithoutLimit(_) => Some(f64::INFINITY),
            ending => ending.is_extinction().then_some(0.0),
        }
    }

    /// `None` if the runs live or die as the map says.
    pub fn beside(&self, runs: &MapRuns) -> Option<Survival> {
        Survival::of(
            self.ending.is_extinction(),
            self.has_arrived,
            runs.extinct_share(),
        )
    }
}

fn crash(map: &Map, fixed: &FixedPoints, orbit: &Orbit) -> Option<Crash> {
    let threshold = fixed.threshold.filter(|_| orbit.ending.is_extinction())?;
    let step = orbit
        .followed
        .iter()
        .rposition(|&amount| amount >= threshold)?;
    Some(Crash {
        step,
        boom: orbit.followed[step],
        next: *orbit.followed.get(step + 1)?,
        essential_despite: fixed
            .highest()
            .filter(|&highest| highest > threshold && is_essential(map, fixed, threshold, highest)),
    })
}

/// The largest boom must crash, no fixed point above zero may attract, and every start that is tried must fail.
fn is_essential(map: &Map, fixed: &FixedPoints, threshold: f64, highest: f64) -> bool {
    const STARTS: usize = 40;
    const STEPS: usize = 5000;
    let mut above_zero = fixed.points.iter().filter(|point| point.at > 0.0);
    let largest_boom = map.next(map.most_fertile(Interval::new(threshold, highest)));
    let fails = |start: f64| {
        map.generations(start)
            .take(STEPS)
            .any(|amount| amount < threshold)
    };
    above_zero.all(|point| point.stability == Stability::Unstable)
        && map.next(largest_boom) < threshold
        && evenly(1.01 * threshold, largest_boom, STARTS).all(fails)
}
