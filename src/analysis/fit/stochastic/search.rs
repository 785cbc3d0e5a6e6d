//! Finding the likeliest fit with no guess given: many random guesses, rough ascents from the best of them on a
//! sample of the data, and full ascents from the best of those. That is no proof of a global optimum.

use super::likelihood::Stochastic;
use crate::{
    analysis::fit::{
        noise::Noise,
        unknown::{bounds_of, count_free},
    },
    lattice::Random,
    maths::{
        order::Order,
        pause::pause,
        scoring::{Effort, Likelihood, Point, maximise},
    },
};

/// The first look is at no more than about this many points.
const FIRST_LOOK: usize = 200;
/// The guesses that are drawn for each free parameter of the model.
const GUESSES_EACH: usize = 30;
/// One guess in this many keeps the values that the user gave.
const HINTED_ONE_IN: usize = 4;
/// The rough ascents from each start of the noise that are carried on with all the data.
/// With more points than the second number, only one is.
const FINALISTS_EACH: usize = 2;
const MANY_POINTS: usize = 10 * FIRST_LOOK;
const MOST_FINALISTS: usize = 4;
/// Log-likelihoods within this of each other are taken to be on one peak.
const SAME_PEAK: f64 = 1e-3;
/// A peak with both noises is preferred to one that lacks either, unless its log-likelihood is this much lower.
/// The other is a fit of a single noise, which can be asked for by name.
const NEAR_TIE: f64 = 0.25;

/// The coordinates that a single noise starts from.
const ONE_NOISE: &[f64] = &[4.0];
/// With both noises there is often a peak for each, so each is given its own start: σ², and then τ².
const MOSTLY_ENVIRONMENT: &[f64] = &[5.0, 2.0];
const MOSTLY_MEASUREMENT: &[f64] = &[1.0, 5.0];
/// The least coordinate of the death rate from which the exact law is climbed. With no deaths at all, one fall in
/// the count would be impossible and give no slope to climb.
const SOME_DEATHS: f64 = 1.0;

const ROUGH: Effort = Effort {
    most_steps: 25,
    least_gain: 1e-3,
};
const FULL: Effort = Effort {
    most_steps: 300,
    least_gain: 1e-9,
};
const EXACT: Effort = Effort {
    most_steps: 40,
    least_gain: 1e-5,
};

/// `None` if the model cannot be solved from any guess.
pub async fn best_point(model: &Stochastic<'_>) -> Option<Point> {
    let bounds = bounds_of(&model.unknowns);
    let approximate = model.approximated_on(model.data);
    let mut peaks = Vec::new();
    for finalist in finalists(model).await {
        peaks.push(maximise(&approximate, &bounds, finalist.at, FULL).await);
    }
    let peaks = best_first(peaks, MOST_FINALISTS);
    let mut best = preferred_peak(model, &peaks)?.clone();

    if model.noise == Noise::Births {
        let death = model.first_of_noise();
        best.at[death] = best.at[death].max(SOME_DEATHS);
        best = maximise(model, &bounds, best.at, EXACT).await;
    }
    best.log_likelihood.is_finite().then_some(best)
}

/// The best of the rough ascents.
async fn finalists(model: &Stochastic<'_>) -> Vec<Point> {
    let sample = model.data.sample(FIRST_LOOK);
    let rough = model.approximated_on(&sample);
    let bounds = bounds_of(&model.unknowns);
    let free = count_free(&model.family.unknowns);
    let kept = if model.data.points() > MANY_POINTS {
        1
    } else {
        FINALISTS_EACH
    };
    let noise_starts: &[&[f64]] = match model.noise {
        Noise::Both => &[MOSTLY_ENVIRONMENT, MOSTLY_MEASUREMENT],
        _ => &[ONE_NOISE],
    };

    let mut random = Random::new(0, 0);
    let mut finalists = Vec::new();
    for noise_start in noise_starts {
        let mut guesses = Vec::new();
        for draw in 0..=GUESSES_EACH * free {
            let keeps_hints = draw % HINTED_ONE_IN == 0;
            let at = guess(model, noise_start, keeps_hints, &mut random);
            guesses.push(with_noise_rescaled(&rough, at));
            pause().await;
        }
        let mut climbed = Vec::new();
        for guess in best_first(guesses, 1 + free) {
            climbed.push(maximise(&rough, &bounds, guess.at, ROUGH).await);
        }
        finalists.append(&mut best_first(climbed, kept));
    }
    best_first(finalists, MOST_FINALISTS)
}

fn guess(
    model: &Stochastic,
    noise_start: &[f64],
    keeps_hints: bool,
    random: &mut Random,
) -> Vec<f64> {
    let mut at = Vec::new();
    for (index, unknown) in model.unknowns.iter().enumerate() {
        let drawn = match index.checked_sub(model.first_of_noise()) {
            Some(place) => unknown.bounds.clamp(noise_start[place]),
            None => unknown.draw(random),
        };
        at.push(match unknown.guess {
            Some(hinted) if keeps_hints => hinted,
            _ => drawn,
        });
    }
    at
}

/// The point with its noise scaled to the size of its residuals, so that a good curve is not lost for a bad variance.
fn with_noise_rescaled(model: &Stochastic, mut at: Vec<f64>) -> Point {
    let terms = model.terms(&at);
    let squares = terms
        .iter()
        .map(|term| term.residual * term.residual / term.variance);
    let factor = squares.sum::<f64>() / terms.len() as f64;
    for (unknown, x) in model
        .unknowns
        .iter()
        .zip(&mut at)
        .skip(model.first_of_noise())
    {
        let rescaled = unknown.value(*x) * factor;
        *x = unknown.bounds.clamp(unknown.coordinate(rescaled));
    }
    model.point(at)
}

/// Of `peaks` that are in order, the highest, or one with both noises that nearly ties with it.
fn preferred_peak<'a>(model: &Stochastic, peaks: &'a [Point]) -> Option<&'a Point> {
    let highest = peaks.first()?;
    if model.noise == Noise::Both {
        for peak in peaks {
            let has_both = peak.at[model.first_of_noise()..].iter().all(|&x| x > 0.0);
            if has_both && highest.log_likelihood - peak.log_likelihood < NEAR_TIE {
                return Some(peak);
            }
        }
    }
    Some(highest)
}

fn best_first(mut points: Vec<Point>, most: usize) -> Vec<Point> {
    points.retain(|point| point.log_likelihood.is_finite());
    points.order_by(|one, other| other.log_likelihood.total_cmp(&one.log_likelihood));
    // Ascents that met on one peak leave room for others.
    points.dedup_by(|worse, better| better.log_likelihood - worse.log_likelihood < SAME_PEAK);
    points.truncate(most);
    points
}
