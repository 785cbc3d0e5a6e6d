//! Finding the best fit with no guess given: many random guesses, rough descents from the best of them on thinned
//! data, full descents from the best of those, and one careful finish. That is no proof of a global optimum.

use super::{
    marquardt::minimise,
    objective::{FINE_TOLERANCE, Objective, Point, ROUGH_TOLERANCE, USUAL_TOLERANCE},
};
use crate::{
    analysis::fit::{
        data::{Data, Track},
        family::Family,
        unknown::count_free,
    },
    lattice::Random,
    maths::scoring::Effort,
};

/// Data with more points than this are thinned, for the first look, to the second number in each series.
const FEW_POINTS: usize = 150;
const THINNED_POINTS: usize = 30;
/// Of a plate fitted together, guesses are screened on about this many series.
const SCREENED_SERIES: usize = 12;
/// For each free parameter, the guesses that are drawn and those that are descended from.
const GUESSES_EACH: usize = 60;
const DESCENTS_EACH: usize = 3;
/// One guess in this many keeps the values that the user gave, and this many of those are descended from.
const HINTED_ONE_IN: usize = 4;
const HINTED_DESCENTS: usize = 2;
/// The rough descents that are carried on with all the data.
const FINALISTS: usize = 3;
/// Sums of squares within this share of each other are taken to be in one valley.
const SAME_VALLEY: f64 = 1e-4;
/// Over a background, a population is guessed to start at no less than this share of its first readings.
const LEAST_START: f64 = 0.03;

const ROUGH: Effort = Effort {
    most_steps: 20,
    least_gain: 1e-4,
};
const FULL: Effort = Effort {
    most_steps: 80,
    least_gain: 1e-6,
};
const FINISH: Effort = Effort {
    most_steps: 15,
    least_gain: 1e-10,
};

/// `None` if the model cannot be solved from any guess.
pub async fn best_point(family: &Family, data: &Data) -> Option<Point> {
    let is_few = data.points() <= FEW_POINTS;
    let thin = data.thinned(if is_few { FEW_POINTS } else { THINNED_POINTS });

    let rough = Objective::new(family, &thin, ROUGH_TOLERANCE);
    let mut descended = Vec::new();
    for guess in best_guesses(family, &thin).await {
        let starts = guessed_starts(family, &thin, &guess.shared);
        let start = rough.at(guess.shared, starts).await;
        descended.push(minimise(&rough, start, ROUGH).await);
    }

    let full = Objective::new(family, data, USUAL_TOLERANCE);
    let mut finished = Vec::new();
    for finalist in best_first(descended, FINALISTS) {
        let start = full.at(finalist.shared, finalist.starts).await;
        finished.push(minimise(&full, start, FULL).await);
    }
    let best = best_first(finished, 1).pop()?;

    let fine = Objective::new(family, data, FINE_TOLERANCE);
    let start = fine.at(best.shared.clone(), best.starts.clone()).await;
    let polished = minimise(&fine, start, FINISH).await;
    Some(if polished.sse.is_finite() {
        polished
    } else {
        best
    })
}

/// The best of the random guesses, and then the best of those that keep the user's values.
async fn best_guesses(family: &Family, data: &Data) -> Vec<Point> {
    let few = data.every_nth_track((data.tracks.len() / SCREENED_SERIES).max(1));
    let screen = Objective::new(family, &few, ROUGH_TOLERANCE);
    let free = count_free(&family.unknowns);
    let has_hints = family
        .unknowns
        .iter()
        .any(|unknown| unknown.is_free() && unknown.guess.is_some());

    let mut random = Random::new(0, 0);
    let mut scattered = Vec::new();
    let mut hinted = Vec::new();
    for draw in 0..=GUESSES_EACH * free {
        let keeps_hints = has_hints && draw % HINTED_ONE_IN == 0;
        let mut shared = Vec::with_capacity(family.unknowns.len());
        for unknown in &family.unknowns {
            shared.push(match unknown.guess {
                Some(guess) if keeps_hints => guess,
                _ => unknown.draw(&mut random),
            });
        }
        let starts = guessed_starts(family, &few, &shared);
        let point = screen.at(shared, starts).await;
        if keeps_hints {
            hinted.push(point);
        } else {
            scattered.push(point);
        }
    }
    let mut best = best_first(scattered, 1 + DESCENTS_EACH * free);
    best.append(&mut best_first(hinted, HINTED_DESCENTS));
    best
}

/// The logarithm of each series' first readings, less the background at `shared`.
fn guessed_starts(family: &Family, data: &Data, shared: &[f64]) -> Vec<f64> {
    let background = family.offsets(shared).background;
    let log_start = |track: &Track| {
        (track.start - background)
            .max(LEAST_START * track.start)
            .ln()
    };
    data.tracks.iter().map(log_start).collect()
}

fn best_first(mut points: Vec<Point>, most: usize) -> Vec<Point> {
    points.retain(|point| point.sse.is_finite());
    points.sort_by(|one, other| one.sse.total_cmp(&other.sse));
    // Descents that met in one valley leave room for others.
    points.dedup_by(|worse, better| worse.sse - better.sse < SAME_VALLEY * better.sse);
    points.truncate(most);
    points
}
