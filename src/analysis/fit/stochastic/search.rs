//! Finding the likeliest fit with no guess given: many starts, fewer ascents, and one careful finish.

use super::{Noise, Stochastic};
use crate::{
    lattice::Random,
    maths::{
        pause::pause,
        scoring::{Likelihood, Point, ascend},
    },
};

/// The first look is at no more than about this many points.
const FIRST_LOOK: usize = 200;
/// A summit with both noises is preferred to one that lacks either, unless its log-likelihood is this much lower.
/// The other is a fit of a single noise, which can be asked for by name.
const NEAR_TIE: f64 = 0.25;

fn best_first(mut points: Vec<Point>, most: usize) -> Vec<Point> {
    points.retain(|point| point.log_likelihood.is_finite());
    points.sort_by(|a, b| b.log_likelihood.total_cmp(&a.log_likelihood));
    // Ascents that met on one summit leave room for others.
    points.dedup_by(|a, b| b.log_likelihood - a.log_likelihood < 1e-3);
    points.truncate(most);
    points
}

/// The point with its noise scaled to the size of its misses, so that a good curve is not lost for a bad variance.
fn rescaled(model: &Stochastic, mut at: Vec<f64>) -> Point {
    let terms = model.terms(&at);
    let factor = terms
        .iter()
        .map(|term| term.miss * term.miss / term.variance)
        .sum::<f64>()
        / terms.len() as f64;
    for (unknown, x) in model
        .unknowns
        .iter()
        .zip(&mut at)
        .skip(model.family.unknowns.len())
    {
        *x = unknown
            .bounds
            .clamp(unknown.coordinate(unknown.value(*x) * factor));
    }
    model.point(at)
}

pub async fn best_point(model: &Stochastic<'_>) -> Option<Point> {
    let (sample, bounds, own) = (
        model.data.sample(FIRST_LOOK),
        model.limits(),
        model.family.unknowns.len(),
    );
    let rough = Stochastic {
        data: &sample,
        is_exact: false,
        ..model.clone()
    };
    let free = model
        .family
        .unknowns
        .iter()
        .filter(|unknown| unknown.is_free())
        .count();
    // With both noises there is often a summit for each, so each is given its own starts.
    let leads: &[[f64; 2]] = if model.noise == Noise::Both {
        &[[5.0, 2.0], [1.0, 5.0]]
    } else {
        &[[4.0; 2]]
    };
    let (mut random, mut finalists) = (Random::new(0, 0), Vec::new());
    for lead in leads {
        let (mut scattered, mut climbed) = (Vec::new(), Vec::new());
        for draw in 0..=30 * free {
            let keeps_guesses = draw % 4 == 0;
            let mut at = Vec::new();
            for (index, unknown) in model.unknowns.iter().enumerate() {
                let drawn = if index < own {
                    unknown.draw(&mut random)
                } else {
                    unknown.bounds.clamp(lead[index - own])
                };
                at.push(unknown.guess.filter(|_| keeps_guesses).unwrap_or(drawn));
            }
            scattered.push(rescaled(&rough, at));
            pause().await;
        }
        for point in best_first(scattered, 1 + free) {
            climbed.push(ascend(&rough, &bounds, point.at, 25, 1e-3).await);
        }
        finalists.extend(best_first(
            climbed,
            if model.data.points() > 10 * FIRST_LOOK {
                1
            } else {
                2
            },
        ));
    }
    let (whole, mut finished) = (
        Stochastic {
            is_exact: false,
            ..model.clone()
        },
        Vec::new(),
    );
    for point in best_first(finalists, 4) {
        finished.push(ascend(&whole, &bounds, point.at, 300, 1e-9).await);
    }
    let finished = best_first(finished, 4);
    let highest = finished.first()?;
    let has_every_noise = |point: &&Point| {
        point.at[own..].iter().all(|&x| x > 0.0)
            && highest.log_likelihood - point.log_likelihood < NEAR_TIE
    };
    let mut best = finished
        .iter()
        .find(has_every_noise)
        .filter(|_| model.noise == Noise::Both)
        .unwrap_or(highest)
        .clone();
    if model.noise == Noise::Births {
        // With no deaths at all, one fall in the count would be impossible and give no slope to climb.
        best.at[own] = best.at[own].max(1.0);
        best = ascend(model, &bounds, best.at, 40, 1e-5).await;
    }
    best.log_likelihood.is_finite().then_some(best)
}
