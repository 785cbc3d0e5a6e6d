//! The test for an Allee effect. It depends on the data alone, not on the models or the noise that the user chose.
//!
//! The best curve of growth per individual that rises is set against the best that never does. Both may put scatter
//! down to any mixture of noises, so that neither wins by explaining luck. The margins that the lead must pass were
//! set on simulated series: see `docs/fitting.md`.

mod finding;
mod rivals;
mod shapes;
mod sharing;

use super::{
    Data, FitError,
    preparation::peak_before_dying,
    stochastic::{Roughness, filter::Transform},
};
use crate::{
    data::Series,
    maths::{
        Interval, evenly,
        linear::{self, dot},
        scoring::{Likelihood, Point, Term, ascend, score},
        search::bisect,
    },
};
pub use finding::{Conclusion, Evidence, Leader, Level, Rival};
use finding::{FEWEST_STEPS, SOME_MARGIN as SOME, STRONG_MARGIN as STRONG};
use shapes::{LOWEST, RISE, Shape, Shaped};
pub use sharing::are_far_apart;

const MOST_POINTS: usize = 1000;
/// A plate reader takes far more readings of a well than it takes to show the shape of its growth.
const MOST_READINGS: usize = 100;
struct Contender<'a> {
    shaped: Shaped<'a>,
    point: Point,
}

fn likeliest<'a>(contenders: Vec<Contender<'a>>) -> Option<Contender<'a>> {
    let solved = contenders
        .into_iter()
        .filter(|contender| contender.point.log_likelihood.is_finite());
    solved.max_by(|a, b| a.point.log_likelihood.total_cmp(&b.point.log_likelihood))
}

pub async fn test_for_allee_effect(series: &[Series]) -> Result<Evidence, FitError> {
    let evidence = test_as_given(series).await?;
    let peaks: Vec<Option<usize>> = series.iter().map(peak_before_dying).collect();
    if !evidence.is_claim() || peaks.iter().all(Option::is_none) {
        return Ok(evidence);
    }
    let growing = |(one, peak): (&Series, Option<usize>)| {
        let end = peak.map_or(one.t.len(), |peak| peak + 1);
        Series {
            name: one.name.clone(),
            t: one.t[..end].into(),
            y: one.y[..end].into(),
        }
    };
    let before = test_as_given(&series.iter().zip(peaks).map(growing).collect::<Vec<_>>()).await?;
    Ok(if before.is_claim() {
        before
    } else {
        Evidence {
            level: Level::Unclear,
            threshold: None,
            rival: before.rival.or(Some(Rival::Dying)),
            ..evidence
        }
    })
}

async fn test_as_given(series: &[Series]) -> Result<Evidence, FitError> {
    // A population that has died out stays at zero under any model, and zeros would rule out the log scale.
    let living = |series: &Series| {
        let end = series
            .y
            .iter()
            .rposition(|&value| value != 0.0)
            .map_or(0, |last| last + 1);
        Series {
            name: series.name.clone(),
            t: series.t[..end.min(series.t.len())].into(),
            y: series.y[..end].into(),
        }
    };
    let whole = Data::new(series, false)?;
    let mut evidence = Evidence {
        level: Level::Unclear,
        likelihood_ratio: None,
        threshold: None,
        rival: None,
        series_differ: are_far_apart(series),
        range: whole.range,
        series_count: whole.tracks.len(),
    };
    let living = Data::new(
        &whole
            .tracks
            .iter()
            .map(|track| living(&track.series()))
            .collect::<Vec<_>>(),
        false,
    );
    let Some(data) = living
        .ok()
        .filter(|data| data.steps() >= FEWEST_STEPS && data.range.low < data.range.high)
    else {
        return Ok(evidence);
    };
    let data = &if rivals::is_optical(&data) {
        data.thinned(MOST_READINGS)
    } else {
        data
    }
    .sample(MOST_POINTS);
    let (roughness, least) = (
        &Roughness::of(data),
        data.values().fold(f64::INFINITY, f64::min),
    );
    let transforms = [
        (Transform::Log, least > 0.0),
        (Transform::Root, least >= 0.0),
        (Transform::Plain, true),
    ];
    let (mut without, mut with) = (Vec::new(), Vec::new());
    for (transform, _) in transforms.into_iter().filter(|(_, is_defined)| *is_defined) {
        let falling = Shaped {
            data,
            shape: Shape::Falling,
            transform,
            roughness,
        };
        without.push(Contender {
            shaped: falling,
            point: falling
                .summit(&falling.bounds(), &[[0.5, -0.5, 0.5], [0.5, 1.5, 0.5]])
                .await,
        });
        for shape in [Shape::Hump, Shape::EarlyHump] {
            let shaped = Shaped { shape, ..falling };
            let mut bounds = shaped.bounds();
            let point = shaped.summit(&bounds, &[[0.3, 1.0, 1.0]]).await;
            bounds[RISE].high = 0.0;
            without.push(Contender {
                shaped,
                point: ascend(&shaped, &bounds, point.at.clone(), 60, 1e-3).await,
            });
            with.push(Contender { shaped, point });
        }
    }
    let (Some(without), Some(with)) = (likeliest(without), likeliest(with)) else {
        return Ok(evidence);
    };
    let lead = lead(&with, &without);
    evidence.level = Level::of(lead, data.range);
    evidence.likelihood_ratio = Some(lead);
    let best = if with.point.log_likelihood > without.point.log_likelihood {
        &with
    } else {
        &without
    };
    evidence.series_differ = evidence.series_differ || sharing::differ(best).await;
    if evidence.is_claim() && !evidence.series_differ {
        evidence.rival = rivals::find(&with).await;
    } else if !evidence.series_differ && rivals::has_plain_lag(best).await {
        evidence.rival = Some(Rival::Lag);
    }
    if evidence.series_differ || evidence.rival.is_some() {
        evidence.level = Level::Unclear;
    }
    if evidence.is_claim() {
        evidence.threshold = threshold(&with).await;
    }
    Ok(evidence)
}

/// Twice the log-likelihood ratio, discounted for a short series and for misses that run in streaks.
fn lead(better: &Contender, worse: &Contender) -> f64 {
    let terms = better.shaped.terms(&better.point.at);
    let misses: Vec<f64> = terms
        .iter()
        .map(|term: &Term| term.miss / term.variance.sqrt())
        .collect();
    let (steps, streak) = (
        terms.len() as f64,
        (dot(&misses, &misses[1..]) / dot(&misses, &misses)).max(0.0),
    );
    let ratio = 2.0 * (better.point.log_likelihood - worse.point.log_likelihood);
    ratio.max(0.0) * (steps - 4.0) / steps * (1.0 - streak) / (1.0 + streak)
}

/// Where growth turns from negative to positive, if the data show both sides of that.
async fn threshold(hump: &Contender<'_>) -> Option<f64> {
    let (shaped, at) = (hump.shaped, &hump.point.at);
    let (curve, Interval { low, high }, mut bounds) =
        (shaped.curve(at), shaped.data.range, shaped.bounds());
    let peak = evenly(low, high, 200)
        .max_by(|&a, &b| curve.per_capita(a).total_cmp(&curve.per_capita(b)))?;
    if curve.per_capita(low) >= 0.0 || curve.per_capita(peak) <= 0.0 {
        return None;
    }
    let information = score(&shaped, &bounds, at).await.information;
    let slope = |index: usize| {
        let mut beside = at.clone();
        beside[index] += 1e-6;
        (shaped.curve(&beside).per_capita(peak) - curve.per_capita(peak)) / 1e-6
    };
    let slopes: Vec<f64> = (0..at.len()).map(slope).collect();
    let row = |i: usize| {
        (0..at.len())
            .map(|j| information[i][j] + if i == j { 1e-6 } else { 0.0 })
            .chain([slopes[i]])
            .collect()
    };
    let variance = dot(&slopes, &linear::solve((0..at.len()).map(row).collect())?);
    bounds[LOWEST].low = 0.0;
    let never_declines = Contender {
        shaped,
        point: shaped.summit(&bounds, &[[0.0, at[1], at[2]]]).await,
    };
    (curve.per_capita(peak).powi(2) >= SOME * variance && lead(hump, &never_declines) >= SOME)
        .then(|| bisect(|amount| curve.per_capita(amount), low, peak))
}
