//! Two phases of growth with a pause between them, as when a culture turns to a second food (Monod 1949).

use super::swings::{averaged, largest_fall};
use crate::{
    analysis::fit::circumstances::Source,
    data::Series,
    maths::{Interval, statistics::median},
};

const FEWEST_POINTS: usize = 14;
const MOST_POINTS: usize = 72;
/// The pace of growth is read over each of these shares of the series, and over three steps at least.
const WINDOWS: [f64; 2] = [0.03, 0.09];
/// In the pause, the pace is less than this share of the fastest in each phase.
const PAUSED: f64 = 0.45;
/// Each phase brings this share of the whole rise.
const LEAST_PHASE: f64 = 0.1;
/// The series never falls by more than this share of that rise, until it is over.
const LARGEST_SETBACK: f64 = 0.12;
/// Each phase gains this many times the scatter of the readings more than the pause does, in a window.
const BEYOND_SCATTER: f64 = 8.0;
/// Scatter often grows with the amount, so it is also measured within this many points of a window.
const NEARBY: usize = 5;
/// Good and bad years add up, so it takes more in counts, or where the scatter is above the second share of the rise.
const BEYOND_WANDERING: f64 = 25.0;
const ROUGH: f64 = 0.012;

/// The time of the pause.
pub(super) fn pause(series: &Series, source: Source) -> Option<f64> {
    let Series { mut t, mut y, .. } = averaged(series, MOST_POINTS);
    let peak = (0..y.len()).max_by(|&one, &other| y[one].total_cmp(&y[other]))?;
    t.truncate(peak + 1);
    y.truncate(peak + 1);
    let rise = y[peak] - y[0];
    if y.len() < FEWEST_POINTS || largest_fall(y.iter().copied()) > LARGEST_SETBACK * rise {
        return None;
    }
    WINDOWS.iter().find_map(|share| {
        let window = ((share * y.len() as f64).round() as usize).max(3);
        pause_in_windows(&t, &y, window, source)
    })
}

fn pause_in_windows(t: &[f64], y: &[f64], window: usize, source: Source) -> Option<f64> {
    let count = y.len() - window;
    let pace = |&first: &usize| (y[first + window] - y[first]) / (t[first + window] - t[first]);
    let by_pace = |one: &usize, other: &usize| pace(one).total_cmp(&pace(other));
    // One jump is no phase, so the largest step is left out.
    let lasting_pace = |first: usize| {
        let step = |i: &usize| y[i + 1] - y[*i];
        let jump = (first..first + window)
            .max_by(|one, other| step(one).total_cmp(&step(other)))
            .unwrap_or(first);
        (y[first + window] - y[first] - step(&jump))
            / (t[first + window] - t[first] - (t[jump + 1] - t[jump]))
    };
    let scatter_near = |first: usize| {
        scatter(&y[first.saturating_sub(NEARBY)..(first + window + NEARBY).min(y.len())])
    };
    let whole = Interval::new(y[0], y[y.len() - 1]);
    let least_phase = LEAST_PHASE * (whole.high - whole.low);

    let is_pause = |&slow: &usize| {
        let before = (0..=slow - window).max_by(by_pace);
        let after = (slow + window..count).max_by(by_pace);
        let (Some(before), Some(after)) = (before, after) else {
            return false;
        };
        let has_two_phases =
            y[slow] - whole.low > least_phase && whole.high - y[slow + window] > least_phase;
        let slower_phase = lasting_pace(before).min(lasting_pace(after));
        let shortfall = (slower_phase - pace(&slow)) * (t[slow + window] - t[slow]);
        if !has_two_phases || pace(&slow) >= PAUSED * slower_phase {
            return false;
        }
        let noise = scatter(y).max(scatter_near(slow)).max(scatter_near(after));
        let is_smooth = noise < ROUGH * (whole.high - whole.low) && source == Source::Readings;
        let margin = if is_smooth {
            BEYOND_SCATTER
        } else {
            BEYOND_WANDERING
        };
        shortfall > margin * noise
    };
    let slowest = (window..count).filter(is_pause).min_by(by_pace)?;
    Some(t[slowest + window / 2])
}

/// The standard deviation of a reading, from third differences, which a smooth curve hardly has.
fn scatter(y: &[f64]) -> f64 {
    /// The median size of the third difference of standard normal errors: 0.6745 √20.
    const MEDIAN_OF_NOISE: f64 = 3.016;
    let differences = y
        .windows(4)
        .map(|y| (y[3] - 3.0 * y[2] + 3.0 * y[1] - y[0]).abs());
    median(differences) / MEDIAN_OF_NOISE
}
