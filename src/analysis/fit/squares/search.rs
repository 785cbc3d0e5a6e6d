//! Finding the best fit with no guess given: many starts, fewer descents, and one careful finish.

use super::{
    marquardt::descend,
    objective::{Objective, Point},
};
use crate::{
    analysis::fit::{Data, family::Family},
    lattice::Random,
};

/// Of a plate fitted together, starts are screened on about this many series.
const SCREENED: usize = 12;

pub async fn best_point(family: &Family, data: &Data, free: usize) -> Option<Point> {
    let thin = data.thinned(if data.points() > 150 { 30 } else { 150 });
    let rough = Objective {
        family: family.clone(),
        data: &thin,
        tolerance: 1e-6,
    };
    let tracks = thin
        .tracks
        .iter()
        .step_by((thin.tracks.len() / SCREENED).max(1))
        .cloned()
        .collect();
    let few = Data {
        tracks,
        warnings: Vec::new(),
        ..thin
    };
    let screen = Objective {
        family: family.clone(),
        data: &few,
        tolerance: 1e-6,
    };
    let starts = |data: &Data, shared: &[f64]| {
        let background = family.offsets(shared).background;
        data.tracks
            .iter()
            .map(|track| (track.start - background).max(0.03 * track.start).ln())
            .collect()
    };
    let best_first = |mut points: Vec<Point>, most: usize| {
        points.retain(|point| point.sse.is_finite());
        points.sort_by(|a, b| a.sse.total_cmp(&b.sse));
        // Descents that met in one valley leave room for others.
        points.dedup_by(|a, b| a.sse - b.sse < 1e-4 * b.sse);
        points.truncate(most);
        points
    };
    let (mut random, mut scattered, mut guessed) = (Random::new(0, 0), Vec::new(), Vec::new());
    for draw in 0..=60 * free {
        let keeps_guesses = draw % 4 == 0
            && family
                .unknowns
                .iter()
                .any(|unknown| unknown.is_free() && unknown.guess.is_some());
        let shared = family.unknowns.iter().map(|u| {
            u.guess
                .filter(|_| keeps_guesses)
                .unwrap_or_else(|| u.draw(&mut random))
        });
        let shared: Vec<f64> = shared.collect();
        let starts = starts(&few, &shared);
        (if keeps_guesses {
            &mut guessed
        } else {
            &mut scattered
        })
        .push(screen.at(shared, starts).await);
    }
    let mut descended = Vec::new();
    for point in best_first(scattered, 1 + 3 * free)
        .into_iter()
        .chain(best_first(guessed, 2))
    {
        let starts = starts(&thin, &point.shared);
        descended.push(descend(&rough, rough.at(point.shared, starts).await, 20, 1e-4).await);
    }
    let (full, mut finished) = (
        Objective {
            family: family.clone(),
            data,
            tolerance: 1e-8,
        },
        Vec::new(),
    );
    for point in best_first(descended, 3) {
        finished.push(descend(&full, full.at(point.shared, point.starts).await, 80, 1e-6).await);
    }
    let (best, fine) = (
        best_first(finished, 1).pop()?,
        Objective {
            tolerance: 1e-11,
            ..full
        },
    );
    let polished = descend(
        &fine,
        fine.at(best.shared.clone(), best.starts.clone()).await,
        15,
        1e-10,
    )
    .await;
    Some(if polished.sse.is_finite() {
        polished
    } else {
        best
    })
}
