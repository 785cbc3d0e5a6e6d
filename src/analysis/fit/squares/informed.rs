//! Guesses for valleys that are too narrow for random guesses to find.

use super::objective::{Objective, Point};
use crate::{
    analysis::fit::{
        data::{Data, Track},
        family::{CAPACITY, Family, PACKING, RATE, THETA},
        kind::Kind,
    },
    maths::{max_abs, scoring::Effort},
};

/// A switch is tried with its lattice this many times as large as the highest value seen.
const TIGHT_PACKINGS: [f64; 2] = [1.02, 1.4];
/// A lag is tried at these shares of the longest series.
const LAG_SHARES: [f64; 5] = [0.01, 0.025, 0.05, 0.1, 0.2];
/// Theta-logistic growth is tried with these θ.
const THETAS: [f64; 2] = [0.3, 1.0];
const TOLERANCE: f64 = 1e-5;
const DESCENT: Effort = Effort {
    most_steps: 15,
    least_gain: 2e-3,
};

/// `best` is the best fit so far, and `thin` is a sample of the data.
pub async fn informed_guesses(full: &Objective<'_>, thin: &Data, best: &Point) -> Vec<Point> {
    let family = &full.family;
    let mut guesses = Vec::new();
    if matches!(family.kind, Kind::Switch(_)) {
        guesses = nearly_logistic(family, thin, best).await;
    }
    if family.kind == Kind::ThetaLogistic {
        for theta in THETAS {
            guesses.push(moved_and_held(family, thin, best, THETA, theta).await);
        }
    }
    // The sum of squares has a kink wherever the lag ends on a reading, so it has many valleys.
    if let Some(place) = family.lag_place {
        let span = max_abs(thin.tracks.iter().map(Track::span));
        for share in LAG_SHARES {
            guesses.push(moved_and_held(family, thin, best, place, share * span).await);
        }
    }
    guesses
}

/// A switch with R = r and β = α is logistic, f = r(1 − α − N/packing). These begin from the logistic fit.
async fn nearly_logistic(switch: &Family, data: &Data, best: &Point) -> Vec<Point> {
    let Ok(logistic) = Family::new(&Kind::Logistic, data, &[]) else {
        return Vec::new();
    };
    let first_guess = vec![data.pace.ln(), data.range.high.ln()];
    let starts = data.tracks.iter().map(|track| track.start.ln()).collect();
    let objective = Objective::new(&logistic, data, TOLERANCE);
    let fitted = objective.minimise(first_guess, starts, DESCENT).await;
    let values = logistic.values(&fitted.shared);

    let of_packing = &switch.unknowns[PACKING];
    let mut guesses = Vec::new();
    for share in TIGHT_PACKINGS {
        let packing = of_packing.value(of_packing.nearest(share * data.range.high));
        let net_share = (values[CAPACITY] / packing).min(1.0);
        let birth = values[RATE] / net_share;
        let mut shared = best.shared.clone();
        let guessed = [birth, birth, 1.0 - net_share, 1.0 - net_share, packing];
        for (place, value) in guessed.into_iter().enumerate() {
            shared[place] = switch.unknowns[place].nearest(value);
        }
        guesses.push(with_one_held(switch, data, shared, fitted.starts.clone(), PACKING).await);
        if !of_packing.is_free() {
            break;
        }
    }
    guesses
}

/// The fit from `best` with the unknown at `place` held at `value`.
async fn moved_and_held(
    family: &Family,
    data: &Data,
    best: &Point,
    place: usize,
    value: f64,
) -> Point {
    let mut shared = best.shared.clone();
    shared[place] = family.unknowns[place].nearest(value);
    with_one_held(family, data, shared, best.starts.clone(), place).await
}

async fn with_one_held(
    family: &Family,
    data: &Data,
    shared: Vec<f64>,
    starts: Vec<f64>,
    place: usize,
) -> Point {
    let objective = Objective::new(family, data, TOLERANCE).holding(place, shared[place]);
    objective.minimise(shared, starts, DESCENT).await
}
