//! A background or a lag slows the start of one curve just as an Allee effect does. A claim must beat them too.

use super::{Contender, Rival, SOME, STRONG};
use crate::analysis::fit::{BACKGROUND, Data, Hint, Kind, LAG, Method, Noise, data::Track, fit};

/// The lead that a claim needs over a rival, in twice the log-likelihood, unless the values could be optical densities.
const SLIGHT: f64 = 2.0;
/// Smooth curves that trail the test's own by more than this for each value are no account of the data: luck moves the population.
const WANDERING: f64 = 0.45;
const MOST_POINTS: usize = 300;

/// The best log-likelihood of `kinds` about a smooth curve, on either scale, with the `extras` fitted too.
async fn smooth(scales: &[Data], kinds: &[Kind], extras: &[&str]) -> f64 {
    let hints: Vec<Hint> = extras
        .iter()
        .map(|&name| Hint {
            name: name.into(),
            value: 0.0,
            fixed: false,
        })
        .collect();
    let mut best = f64::NEG_INFINITY;
    for data in scales {
        for kind in kinds {
            let found = fit(
                kind,
                data,
                Method {
                    noise: Some(Noise::Measurement),
                    is_log: data.is_log,
                },
                &hints,
            )
            .await;
            best = found.map_or(best, |found| best.max(found.log_likelihood));
        }
    }
    best
}

pub(super) fn is_optical(data: &Data) -> bool {
    data.range.high < 10.0 && !data.is_counts()
}

/// A long lag fits none of the test's curves, and so would pass for noise.
pub(super) async fn has_plain_lag(best: &Contender<'_>) -> bool {
    let data = best.shaped.data;
    is_optical(data)
        && 2.0
            * (smooth(std::slice::from_ref(data), &[Kind::Logistic], &[LAG]).await
                - best.point.log_likelihood)
            > STRONG
}

/// What explains the data about as well as the rising curve `with` does, if anything.
pub(super) async fn find(with: &Contender<'_>) -> Option<Rival> {
    let whole = with.shaped.data;
    let series: Vec<_> = whole
        .sample(MOST_POINTS)
        .tracks
        .iter()
        .map(Track::series)
        .collect();
    let is_positive = whole.values().all(|value| value > 0.0);
    let scales: Vec<Data> = [false, true]
        .into_iter()
        .filter(|&is_log| is_positive || !is_log)
        .filter_map(|is_log| Data::new(&series, is_log).ok())
        .collect();
    // A background and a lag are usual in optical densities, so there they get more shapes and the benefit of the doubt.
    let is_optical = is_optical(whole);
    let kinds = if is_optical {
        vec![Kind::Logistic, Kind::Gompertz]
    } else {
        vec![Kind::Logistic]
    };
    let (background, lag) = (
        smooth(&scales, &kinds, &[BACKGROUND]).await,
        smooth(&scales, &kinds, &[LAG]).await,
    );
    let (mut rival, mut best) = if background >= lag {
        (Rival::Background, background)
    } else {
        (Rival::Lag, lag)
    };
    if is_optical {
        let both = smooth(&scales, &[Kind::Logistic], &[BACKGROUND, LAG]).await - 1.0;
        let steep = smooth(&scales, &[Kind::ThetaLogistic], &[BACKGROUND]).await - 1.0;
        if both.max(steep) > best {
            (rival, best) = (
                if both > steep {
                    Rival::Lag
                } else {
                    Rival::Background
                },
                both.max(steep),
            );
        }
    }
    let allee = smooth(&scales, &[Kind::Weak, Kind::Strong], &[]).await;
    let is_comparable = whole.points() <= MOST_POINTS;
    let is_wandering = is_comparable
        && 2.0 * (with.point.log_likelihood - allee.max(best))
            > WANDERING * whole.steps() as f64 + SOME;
    (2.0 * (allee - best) < if is_optical { SOME } else { SLIGHT } && (is_optical || !is_wandering))
        .then_some(rival)
}
