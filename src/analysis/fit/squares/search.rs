//! Finding the best fit with no guess given: many random guesses, rough descents from the best of them on thinned
//! data, full descents from the best of those, and one careful finish. That is no proof of a global optimum.

use super::{
    informed::informed_guesses,
    marquardt,
    objective::{Objective, Point},
    trust::Station,
};
use crate::{
    analysis::fit::{
        data::{Data, Track},
        family::{Family, PACKING},
        kind::Kind,
        unknown::{Scale, count_free},
    },
    lattice::Random,
    maths::{order::Order, scoring::Effort},
};

/// Data with more points than this are thinned, for the first look, to the second number in each series.
const FEW_POINTS: usize = 150;
const THINNED_POINTS: usize = 30;
/// Of a plate fitted together, guesses are screened on about this many series.
const SCREENED_SERIES: usize = 12;
/// One guess in this many keeps the values that the user gave, and this many of those are descended from.
const HINTED_ONE_IN: usize = 4;
const HINTED_DESCENTS: usize = 2;
/// The rough descents that are carried on with all the data.
const FINALISTS: usize = 3;
/// With much data, those are chosen from this many, after a few steps on all of it.
const CONTENDERS: usize = 5;
/// Sums of squares within this share of each other are taken to be in one valley.
const SAME_VALLEY: f64 = 1e-4;
/// A level whose logarithm is this close to its lower bound has all but vanished.
const ALL_BUT_VANISHED: f64 = 4.5;
/// Over a background, a population is guessed to start at no less than this share of its first readings.
const LEAST_START: f64 = 0.03;

/// How the first look is taken.
struct Plan {
    tolerance: f64,
    effort: Effort,
    /// For each free parameter, the guesses that are drawn and those that are descended from.
    guesses_each: usize,
    descents_each: usize,
}

const THOROUGH: Plan = Plan {
    tolerance: 1e-6,
    effort: Effort {
        most_steps: 20,
        least_gain: 1e-4,
    },
    guesses_each: 60,
    descents_each: 3,
};
/// For one long series, such as a well of a plate. Its switches make up for fewer descents with informed guesses.
const HURRIED: Plan = Plan {
    tolerance: 2e-5,
    effort: Effort {
        most_steps: 20,
        least_gain: 3e-3,
    },
    guesses_each: 60,
    descents_each: 3,
};
const HURRIED_SWITCH: Plan = Plan {
    guesses_each: 45,
    descents_each: 2,
    ..HURRIED
};
/// A logistic curve has few valleys. Descents that go to the very bottom are seen to have met.
const HURRIED_LOGISTIC: Plan = Plan {
    effort: Effort {
        most_steps: 20,
        least_gain: 1e-5,
    },
    guesses_each: 15,
    descents_each: 1,
    ..HURRIED
};
const BRIEF: Effort = Effort {
    most_steps: 4,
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
const QUICK_FINISH: Effort = Effort {
    least_gain: 1e-8,
    ..FINISH
};

/// `None` if the model cannot be solved from any guess.
pub async fn best_point(family: &Family, data: &Data) -> Option<Point> {
    let is_few = data.points() <= FEW_POINTS && !is_one_long_series(data);
    let thin = data.thinned(if is_few { FEW_POINTS } else { THINNED_POINTS });
    let mut descended = first_look(family, &thin).await;

    let least_sse = descended
        .iter()
        .map(|point| point.sse)
        .fold(f64::INFINITY, f64::min);
    let full = Objective::near(
        family,
        data,
        least_sse * data.points() as f64 / thin.points() as f64,
    );
    if data.is_large {
        // Thinned data are too noisy to say which valley is lowest.
        let mut contenders = best_first(descended, CONTENDERS);
        let informed = informed_guesses(&full, &thin, contenders.first()?).await;
        contenders.extend(informed);
        descended = Vec::new();
        for point in contenders {
            descended.push(full.minimise(point.shared, point.starts, BRIEF).await);
        }
    }
    let mut finished = Vec::new();
    for finalist in best_first(descended, FINALISTS) {
        finished.push(full.minimise(finalist.shared, finalist.starts, FULL).await);
    }
    let best = best_first(finished, 1).pop()?;

    let fine = full.finer();
    let effort = if data.is_large { QUICK_FINISH } else { FINISH };
    let polished = fine
        .minimise(best.shared.clone(), best.starts.clone(), effort)
        .await;
    if !polished.sse.is_finite() {
        return Some(best);
    }
    Some(if data.is_large {
        at_valley_end(&fine, polished).await
    } else {
        polished
    })
}

fn is_one_long_series(data: &Data) -> bool {
    data.is_large && data.tracks.len() == 1
}

/// Rough descents from the best guesses. With several series there are more valleys, and the shorter steps of
/// `marquardt.rs` pass fewer of them by.
async fn first_look(family: &Family, thin: &Data) -> Vec<Point> {
    let is_hurried = is_one_long_series(thin);
    let plan = match family.kind {
        _ if !is_hurried => THOROUGH,
        // These are solved without lanes, and so need accuracy for their slopes.
        Kind::Formula(_) => THOROUGH,
        Kind::Weak | Kind::Strong | Kind::Hyper | Kind::Switch(_) if family.has_offsets() => {
            THOROUGH
        }
        Kind::Switch(_) => HURRIED_SWITCH,
        Kind::Logistic if !family.has_offsets() => HURRIED_LOGISTIC,
        _ => HURRIED,
    };
    let rough = Objective::new(family, thin, plan.tolerance);
    let mut descended = Vec::new();
    for guess in best_guesses(family, thin, &plan).await {
        let starts = guessed_starts(family, thin, &guess.shared);
        descended.push(if is_hurried {
            rough.minimise(guess.shared, starts, plan.effort).await
        } else {
            marquardt::minimise(&rough, rough.at(guess.shared, starts).await, plan.effort).await
        });
    }
    descended
}

/// A level that has all but vanished is on a slope too slight for differences to show. It is tried at its bound.
async fn at_valley_end(objective: &Objective<'_>, point: Point) -> Point {
    for (place, unknown) in objective.family.unknowns.iter().enumerate().skip(1) {
        let room = point.shared[place] - unknown.bounds.low;
        if unknown.scale == Scale::Log && room > 0.0 && room < ALL_BUT_VANISHED && place != PACKING
        {
            let held = objective.holding(place, unknown.bounds.low);
            if let Some(here) =
                Station::at(objective, point.shared.clone(), point.starts.clone()).await
                && let Some(end) = here.minimise_within_bounds(&held, QUICK_FINISH).await
                && end.point.sse < point.sse
            {
                return end.point;
            }
        }
    }
    point
}

/// The best of the random guesses, and then the best of those that keep the user's values.
async fn best_guesses(family: &Family, data: &Data, plan: &Plan) -> Vec<Point> {
    let few = data.every_nth_track((data.tracks.len() / SCREENED_SERIES).max(1));
    let screen = Objective::new(family, &few, plan.tolerance);
    let free = count_free(&family.unknowns);
    let has_hints = family
        .unknowns
        .iter()
        .any(|unknown| unknown.is_free() && unknown.guess.is_some());

    let mut random = Random::new(0, 0);
    let mut scattered = Vec::new();
    let mut hinted = Vec::new();
    for draw in 0..=plan.guesses_each * free {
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
    let mut best = best_first(scattered, 1 + plan.descents_each * free);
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
    points.order_by(|one, other| one.sse.total_cmp(&other.sse));
    // Descents that met in one valley leave room for others.
    points.dedup_by(|worse, better| worse.sse - better.sse < SAME_VALLEY * better.sse);
    points.truncate(most);
    points
}
