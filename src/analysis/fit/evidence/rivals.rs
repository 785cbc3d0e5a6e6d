//! A background or a lag slows the start of one curve just as an Allee effect does. A claim must beat them too.
//!
//! Both sides are fitted here as smooth curves, by least squares, and compared in twice the log-likelihood. Smooth
//! curves have no room for series that differ, so series with rates of their own are also tried in the test's own likelihood.

use super::{
    finding::Confounder,
    hypotheses::{FALLING_STARTS, Hypotheses, Hypothesis},
    level::{SOME_MARGIN, STRONG_MARGIN},
    model::FlexibleModel,
    process::Drag,
    shapes::Shape,
};
use crate::analysis::fit::{
    circumstances::{Source, could_be_optical},
    data::{Data, Track},
    estimate::{BACKGROUND, Hint, LAG},
    kind::Kind,
    noise::{Method, Noise},
    squares,
};
use crate::maths::max_abs;

/// The margin that a claim needs over a rival, unless the values could be optical densities.
const MARGIN_OVER_RIVAL: f64 = 2.0;
/// Smooth curves that trail the test's own by more than this for each value are no account of the data:
/// there is process noise.
const WANDERING: f64 = 0.45;
/// What a rival with one more parameter forfeits, in log-likelihood, as it would in AIC.
const EXTRA_PARAMETER: f64 = 1.0;
const MOST_POINTS: usize = 300;

/// A rival, and how well it explains the data.
struct Explanation {
    rival: Confounder,
    log_likelihood: f64,
}

fn is_optical(data: &Data, source: Source) -> bool {
    source == Source::Readings && could_be_optical(data.values())
}

/// A long lag fits none of the test's curves, and so would pass for noise. `best` is the likeliest of those curves.
pub async fn has_plain_lag(best: &Hypothesis<'_>, source: Source) -> bool {
    let data = best.data();
    if !is_optical(data, source) {
        return false;
    }
    let plain = [hurried(data.clone())];
    let with_lag = best_smooth_fit(&plain, &[Kind::Logistic], &[LAG]).await;
    let is_beaten = |other: f64| 2.0 * (with_lag - other) > STRONG_MARGIN;
    // The test's curves trust no value beyond three figures, so any smooth curve beats them on exact data.
    is_beaten(best.point.log_likelihood)
        && is_beaten(best_smooth_fit(&plain, &[Kind::Logistic], &[]).await)
}

/// What explains the data about as well as the rising curve does, if anything.
pub async fn find(hypotheses: &Hypotheses<'_>, source: Source) -> Option<Confounder> {
    let rising = &hypotheses.rising;
    // A background and a lag are usual in optical densities, so there they get more shapes and the benefit
    // of the doubt.
    let margin = if is_optical(rising.data(), source) {
        SOME_MARGIN
    } else {
        MARGIN_OVER_RIVAL
    };
    if rising.model.has_own_rates
        && let Some(rival) = among_several(rising, source, margin).await
    {
        return Some(rival);
    }
    among_smooth_curves(rising, source, margin).await
}

async fn among_several(rising: &Hypothesis<'_>, source: Source, margin: f64) -> Option<Confounder> {
    let data = rising.data();
    if source == Source::Readings {
        let below = data
            .tracks
            .iter()
            .map(Track::lowest_level)
            .fold(f64::INFINITY, f64::min)
            .max(0.0);
        let over_background = dragged(rising, Drag::Background { below }).await;
        if rising.likelihood_ratio(&over_background) < margin {
            return Some(Confounder::Background);
        }
    }
    // Series that are slow at the same time, and not at the same density, are no account of an Allee effect.
    let span = max_abs(data.tracks.iter().map(Track::span));
    let slow_start = dragged(rising, Drag::SlowStart { span }).await;
    let lead = slow_start.point.log_likelihood - rising.point.log_likelihood;
    (2.0 * lead > SOME_MARGIN).then_some(Confounder::Lag)
}

/// The likeliest curve that never rises by itself, with the scale and the own rates of `like`.
async fn dragged<'a>(like: &Hypothesis<'a>, drag: Drag) -> Hypothesis<'a> {
    let model = FlexibleModel {
        shape: Shape::Falling,
        drag,
        ..like.model
    };
    let point = model.maximise(&model.bounds(), &FALLING_STARTS).await;
    Hypothesis { model, point }
}

async fn among_smooth_curves(
    rising: &Hypothesis<'_>,
    source: Source,
    margin: f64,
) -> Option<Confounder> {
    let scales = on_each_scale(rising.data());
    let is_optical = is_optical(rising.data(), source);
    let best = best_rival(&scales, source, is_optical).await;
    let allee = best_smooth_fit(&scales, &[Kind::Weak, Kind::Strong], &[]).await;
    if !is_optical && is_wandering(rising, allee.max(best.log_likelihood)) {
        return None;
    }
    (2.0 * (allee - best.log_likelihood) < margin).then_some(best.rival)
}

/// Only likelihoods are wanted of these fits, so they take the quick methods however few the points.
fn hurried(data: Data) -> Data {
    Data {
        is_large: true,
        ..data
    }
}

/// A sample of `data` on the plain scale, and on the log scale if every value has a logarithm.
fn on_each_scale(data: &Data) -> Vec<Data> {
    let sample = data.sample(MOST_POINTS).series();
    let mut scales = Vec::new();
    if let Ok(plain) = Data::new(&sample, false) {
        scales.push(hurried(plain));
    }
    if data.values().all(|value| value > 0.0)
        && let Ok(logarithms) = Data::new(&sample, true)
    {
        scales.push(hurried(logarithms));
    }
    scales
}

async fn best_rival(scales: &[Data], source: Source, is_optical: bool) -> Explanation {
    let mut kinds = vec![Kind::Logistic];
    if is_optical {
        kinds.push(Kind::Gompertz);
    }
    let background = match source {
        Source::Readings => best_smooth_fit(scales, &kinds, &[BACKGROUND]).await,
        Source::Census | Source::Counts => f64::NEG_INFINITY,
    };
    let lag = best_smooth_fit(scales, &kinds, &[LAG]).await;
    let simple = Explanation::likelier(background, lag);
    if !is_optical {
        return simple;
    }
    let lag_too = best_smooth_fit(scales, &[Kind::Logistic], &[BACKGROUND, LAG]).await;
    let steeper = best_smooth_fit(scales, &[Kind::ThetaLogistic], &[BACKGROUND]).await;
    let richer = Explanation::likelier(steeper - EXTRA_PARAMETER, lag_too - EXTRA_PARAMETER);
    if richer.log_likelihood > simple.log_likelihood {
        richer
    } else {
        simple
    }
}

impl Explanation {
    /// From the log-likelihood of each. A tie goes to the background.
    fn likelier(background: f64, lag: f64) -> Self {
        if background >= lag {
            Self {
                rival: Confounder::Background,
                log_likelihood: background,
            }
        } else {
            Self {
                rival: Confounder::Lag,
                log_likelihood: lag,
            }
        }
    }
}

/// Whether even the best smooth curve, of log-likelihood `smooth`, is far worse than the `rising` one with its noise.
fn is_wandering(rising: &Hypothesis, smooth: f64) -> bool {
    let data = rising.data();
    // The two likelihoods compare only if the smooth curves were fitted to all the same points.
    let is_comparable = data.points() <= MOST_POINTS;
    let margin = WANDERING * data.steps() as f64 + SOME_MARGIN;
    is_comparable && 2.0 * (rising.point.log_likelihood - smooth) > margin
}

/// The best log-likelihood of `kinds` about a smooth curve, on any of the `scales`, with the `offsets` fitted too.
async fn best_smooth_fit(scales: &[Data], kinds: &[Kind], offsets: &[&str]) -> f64 {
    let hints: Vec<Hint> = offsets.iter().map(|name| Hint::adding(name)).collect();
    let mut best = f64::NEG_INFINITY;
    for data in scales {
        let method = Method {
            noise: Some(Noise::Measurement),
            is_log: data.is_log,
        };
        for kind in kinds {
            if let Ok(fit) = squares::fit(kind, data, method, &hints).await {
                best = best.max(fit.log_likelihood);
            }
        }
    }
    best
}
