//! Whether several series follow one growth curve, as replicates do and strains, doses and species do not.

use super::{
    filter::Scaled, hypotheses::Hypothesis, model::FlexibleModel, shapes::CurveCoordinates,
};
use crate::{
    analysis::fit::{
        data::Track,
        pattern::{averaged, chase_each_other},
    },
    data::Series,
    maths::{Interval, max_abs, scoring::Likelihood},
};

/// A series must gain this much in twice the log-likelihood from seven parameters of its own:
/// one time in 10,000 by chance.
const BEYOND_CHANCE: f64 = 30.0;
/// Precise replicates always differ beyond chance, so its growth must also miss the shared curve by this share.
const MATERIAL: f64 = 0.25;
/// Own rates are those of different kinds if their standard deviation is this share of the fastest growth.
const WIDE_SPREAD: f64 = 0.35;
/// Slow growth misses by a large share for a small cause, so the miss must add up to this much in ln N as well.
const FAR_IN_THE_END: f64 = 0.6;
/// Among more series than this, none is asked whether it chases another.
const MOST_TO_CHASE: usize = 6;
/// The fewest values of a series that is fitted alone, that can be said to hover, and that another can hover below.
const FEWEST_TO_FIT: usize = 5;
const FEWEST_TO_HOVER: usize = 8;
const FEWEST_TO_BE_ABOVE: usize = 3;
/// A series hovers if its change from first to last is less than this share of its range, in logarithms.
const LITTLE_TREND: f64 = 0.3;
/// It is level if its trend spans less than this factor.
const LEVEL: f64 = 1.3;
/// It is far below another whose every value is this many times its highest.
const FAR_ABOVE: f64 = 3.0;

/// The series are plainly not of one kind: one chases another, or hovers at a level that another is always well above,
/// as a predator does with its prey.
pub fn are_far_apart(series: &[Series]) -> bool {
    let is_chased = |(place, one): (usize, &Series)| {
        series[..place]
            .iter()
            .any(|other| chase_each_other(one, other))
    };
    (series.len() <= MOST_TO_CHASE && series.iter().enumerate().any(is_chased))
        || one_hovers_below(series)
}

/// A culture that was seeded near its threshold stays low too. But it is one of several, and is level.
fn one_hovers_below(series: &[Series]) -> bool {
    let long_enough = series
        .iter()
        .filter(|one| one.y.len() >= FEWEST_TO_BE_ABOVE);
    let highest_floor = max_abs(long_enough.map(|one| range_of(one).low.max(0.0)));
    let is_level = |one: &Series| {
        let trend = range_of(&averaged(one, FEWEST_TO_HOVER));
        series.len() > 2 && trend.high < LEVEL * trend.low
    };
    series
        .iter()
        .any(|one| hovers_below(one, highest_floor) && !is_level(one))
}

fn range_of(series: &Series) -> Interval {
    Interval::around(series.y.iter().copied())
}

fn hovers_below(series: &Series, level: f64) -> bool {
    let y = &series.y;
    if y.len() < FEWEST_TO_HOVER {
        return false;
    }
    let Interval { low, high } = range_of(series);
    let trend = (y[y.len() - 1] / y[0]).ln().abs();
    low > 0.0 && FAR_ABOVE * high < level && trend < LITTLE_TREND * (high / low).ln()
}

/// Whether some series is both surely and materially better off with a curve of its own.
/// `shared` is the best fit of one curve to all the series.
pub async fn curves_differ(shared: &Hypothesis<'_>) -> bool {
    let data = shared.data();
    if data.tracks.len() < 2 {
        return false;
    }
    let shared_at = &shared.point.at;
    let shared_growth = shared.model.curve(shared_at);
    let typical_growth = |track: &Track| root_mean_square(track, data.range.low, &shared_growth);
    let fastest_growth = max_abs(data.tracks.iter().map(typical_growth));

    for track in &data.tracks {
        if track.values.len() < FEWEST_TO_FIT {
            continue;
        }
        let alone = data.with_tracks(vec![track.clone()]);
        let scaled = Scaled::new(&alone, shared.model.scaled.transform);
        let model = FlexibleModel {
            scaled: &scaled,
            has_own_rates: false,
            ..shared.model
        };
        let start = CurveCoordinates::of(shared_at);
        let own = model.maximise(&model.bounds(), &[start]).await;
        let as_shared = FlexibleModel {
            scaled: &scaled,
            ..shared.model
        };
        let gain = 2.0 * (own.log_likelihood - as_shared.point(shared_at.clone()).log_likelihood);

        let own_curve = model.curve(&own.at);
        let gap = |amount: f64| own_curve(amount) - shared_growth(amount);
        let typical_gap = root_mean_square(track, data.range.low, &gap);
        if gain > BEYOND_CHANCE
            && typical_gap > MATERIAL * fastest_growth
            && typical_gap * track.span() > FAR_IN_THE_END
        {
            return true;
        }
    }
    false
}

/// Whether the series' own rates under `shared` are spread more widely than those of replicates are.
/// They are set against growth by the `best` curve, since one that fits badly can be of any size.
pub fn own_rates_differ(shared: &Hypothesis<'_>, best: &Hypothesis<'_>) -> bool {
    let data = shared.data();
    let growth = best.model.curve(&best.point.at);
    let typical_growth = |track: &Track| root_mean_square(track, data.range.low, &growth);
    let spread = shared.model.spread_of_own_rates(&shared.point.at);
    let span = max_abs(data.tracks.iter().map(Track::span));
    spread > WIDE_SPREAD * max_abs(data.tracks.iter().map(typical_growth))
        && spread * span > FAR_IN_THE_END
}

/// Of `rate` over the values of a track, each taken to be at least `lowest`.
fn root_mean_square(track: &Track, lowest: f64, rate: &dyn Fn(f64) -> f64) -> f64 {
    let squares = track
        .values
        .iter()
        .map(|amount| rate(amount.max(lowest)).powi(2));
    (squares.sum::<f64>() / track.values.len() as f64).sqrt()
}
