//! The course of the run on screen, as points (time, density). They are thinned as they come, so that a run can play
//! for ever and its chart stay quick to draw.

use crate::{app::job::live::Sample, web::chart::Point};

/// A trace is thinned to stay below this many points.
const MOST_POINTS: usize = 800;

/// Adds `samples` from a lattice of so many `sites`, to a trace whose chart covers `duration`.
pub fn extend(trace: &mut Vec<Point>, samples: &[Sample], sites: f64, duration: f64) {
    // Points this far apart fill half of the room.
    let gap = 2.0 * duration / MOST_POINTS as f64;
    for sample in samples {
        // The last point is the present, and stays only once it is far enough from the one before.
        if let [.., (time_before, _), (last_time, _)] = trace[..]
            && last_time - time_before < gap
        {
            trace.pop();
        }
        trace.push((sample.time, sample.count as f64 / sites));
    }
    if trace.len() > MOST_POINTS {
        thin(trace, gap);
    }
}

/// Keeps only points that are at least `gap` apart in time.
fn thin(trace: &mut Vec<Point>, gap: f64) {
    let mut last_kept = f64::NEG_INFINITY;
    trace.retain(|&(time, _)| {
        let is_kept = time - last_kept >= gap && time > last_kept;
        if is_kept {
            last_kept = time;
        }
        is_kept
    });
}
