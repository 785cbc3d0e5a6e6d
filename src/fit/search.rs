//! Finding the best fit with no guess given: many starts, fewer descents, and one careful finish.

use super::{
    Data, Estimate, Fit, FitError, Hint, Kind,
    family::{Family, Member},
    marquardt::descend,
    objective::{Objective, Point},
};
use crate::{
    lattice::Random,
    numerics::{Interval, evenly, largest},
};

/// Fits closer than this share of the data's size count as equally good, since files round their numbers.
const PERFECT: f64 = 1e-5;

pub async fn fit(kind: &Kind, data: &Data, hints: &[Hint]) -> Result<Fit, FitError> {
    let family = Family::new(kind, data, hints)?;
    let free = family.unknowns.iter().filter(|unknown| unknown.is_free()).count();
    let (unknowns, points) = (free + data.tracks.len(), data.points());
    if points < unknowns {
        return Err(FitError::TooFewPoints { model: kind.name(), unknowns, points });
    }
    let mut best = best_point(&family, data, free).await.ok_or_else(|| FitError::Unsolved(kind.name()))?;
    let places = family.interchangeable();
    let mut levels: Vec<f64> = places.iter().map(|&index| best.shared[index]).collect();
    levels.sort_by(f64::total_cmp);
    places.into_iter().zip(levels).for_each(|(index, level)| best.shared[index] = level);

    // The spread of the errors is one more thing estimated.
    let (n, k) = (points as f64, unknowns as f64 + 1.0);
    let variance = (best.sse / n).max((PERFECT * if data.is_log { 1.0 } else { data.range.high }).powi(2));
    let (has_allee_effect, threshold) = allee_signs(&family.member(&best.shared), data.range);
    let fixed = |name: &str| hints.iter().rfind(|hint| hint.fixed && hint.name == name).map(|hint| hint.value);
    let parameters = family.unknowns.iter().zip(&best.shared).map(|(u, &x)| Estimate {
        name: u.name.clone(),
        value: fixed(&u.name).unwrap_or(u.value(x)),
        is_fixed: !u.is_free(),
    });
    Ok(Fit {
        kind: kind.clone(),
        parameters: parameters.collect(),
        starts: best.starts.iter().map(|start| start.exp()).collect(),
        sse: best.sse,
        aicc: (n > k + 1.0).then(|| n * variance.ln() + 2.0 * k + 2.0 * k * (k + 1.0) / (n - k - 1.0)),
        has_allee_effect,
        threshold,
    })
}

async fn best_point(family: &Family, data: &Data, free: usize) -> Option<Point> {
    let thin = data.thinned(if data.points() > 150 { 30 } else { 150 });
    let rough = Objective { family: family.clone(), data: &thin, tolerance: 1e-6 };
    let starts: Vec<f64> = data.tracks.iter().map(|track| track.start.ln()).collect();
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
        let keeps_guesses =
            draw % 4 == 0 && family.unknowns.iter().any(|unknown| unknown.is_free() && unknown.guess.is_some());
        let shared =
            family.unknowns.iter().map(|u| u.guess.filter(|_| keeps_guesses).unwrap_or_else(|| u.draw(&mut random)));
        (if keeps_guesses { &mut guessed } else { &mut scattered })
            .push(rough.at(shared.collect(), starts.clone()).await);
    }
    let mut descended = Vec::new();
    for point in best_first(scattered, 1 + 3 * free).into_iter().chain(best_first(guessed, 2)) {
        descended.push(descend(&rough, point, 20, 1e-4).await);
    }
    let (full, mut finished) = (Objective { family: family.clone(), data, tolerance: 1e-8 }, Vec::new());
    for point in best_first(descended, 3) {
        finished.push(descend(&full, full.at(point.shared, point.starts).await, 80, 1e-6).await);
    }
    let (best, fine) = (best_first(finished, 1).pop()?, Objective { tolerance: 1e-11, ..full });
    let polished = descend(&fine, fine.at(best.shared.clone(), best.starts.clone()).await, 15, 1e-10).await;
    Some(if polished.sse.is_finite() { polished } else { best })
}

/// Whether the per-capita rate rises from the low end of the observed `range`, and where it turns from negative to positive.
fn allee_signs(member: &Member, Interval { low, high }: Interval) -> (bool, Option<f64>) {
    let rates: Vec<f64> = evenly(low, high, 100).map(|amount| member.per_capita(amount)).collect();
    let (mut lowest, noticeable) = (f64::INFINITY, 0.02 * largest(rates.iter().copied()));
    let rises = rates.iter().any(|&rate| {
        lowest = lowest.min(rate);
        rate - lowest > noticeable
    });
    let amounts: Vec<f64> = evenly(-12.0, 0.0, 400).map(|log| high * log.exp()).collect();
    let first_growth = amounts.iter().position(|&amount| member.per_capita(amount) > 0.0).filter(|&index| index > 0);
    (
        rises,
        first_growth
            .map(|i| crate::numerics::search::bisect(|amount| member.per_capita(amount), amounts[i - 1], amounts[i])),
    )
}
