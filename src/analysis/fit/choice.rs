//! Choosing the noise from the data, and the model to go on with.

use super::{Data, Evidence, Fit, Hint, Kind, Method, Noise, NoiseChoice, data::Track, fit};
use crate::data::Series;

/// The noise is chosen on at most about this many points.
const MOST_POINTS: usize = 600;
/// Births and deaths make a claim about turnover, so they must lead the other noises by this much AICc.
const BIRTHS_HANDICAP: f64 = 2.0;
/// They are not considered unless some count is this small: among more individuals, bad years are the likelier cause.
const SMALL_COUNT: f64 = 50.0;
/// A wandering series seems regulated by chance (Dennis and Taper 1994), so exponential growth stands until it trails by this much.
const EXPONENTIAL_GRACE: f64 = 4.0;

/// The noises that the automatic choice is among, in order of preference in a tie.
pub const CANDIDATES: [Method; 5] = [
    Method {
        noise: Some(Noise::Measurement),
        is_log: false,
    },
    Method {
        noise: Some(Noise::Measurement),
        is_log: true,
    },
    Method {
        noise: Some(Noise::Environment),
        is_log: false,
    },
    Method {
        noise: Some(Noise::Both),
        is_log: false,
    },
    Method {
        noise: Some(Noise::Births),
        is_log: false,
    },
];

/// Enough shapes of growth to judge a noise by.
pub fn panel() -> Vec<Kind> {
    vec![
        Kind::Exponential,
        Kind::Gompertz,
        Kind::Logistic,
        Kind::Weak,
        Kind::Strong,
    ]
}

/// The best AICc of `kinds` under `method`, on the positive values, which every noise can be fitted to.
/// `None` if the data could not have that noise, or the background and lag among `offsets` could not be fitted with it.
pub async fn score(
    series: &[Series],
    kinds: &[Kind],
    method: Method,
    offsets: &[Hint],
) -> Option<f64> {
    method
        .noise()
        .check(&Data::new(series, method.noise().has_years()).ok()?)
        .ok()?;
    let sample: Vec<Series> = Data::new(series, true)
        .ok()?
        .sample(MOST_POINTS)
        .tracks
        .iter()
        .map(Track::series)
        .collect();
    let (data, mut scores) = (Data::new(&sample, method.is_log).ok()?, Vec::new());
    if method.noise() == Noise::Births && data.range.low > SMALL_COUNT {
        return None;
    }
    for kind in kinds {
        scores.extend(
            fit(kind, &data, method, offsets)
                .await
                .ok()
                .and_then(|fit| fit.aicc),
        );
    }
    scores.into_iter().reduce(f64::min)
}

/// The method to fit with, from the [`score`] of each of the [`CANDIDATES`].
pub fn choose(series: &[Series], scores: &[Option<f64>]) -> Method {
    let has_zeros = series
        .iter()
        .flat_map(|series| &series.y)
        .any(|&value| value <= 0.0);
    let handicapped = |(method, score): (&Method, &Option<f64>)| {
        let handicap = match method.noise() {
            // An extinction is the most telling event of all, and no other noise can take it as data.
            Noise::Births if has_zeros => f64::NEG_INFINITY,
            Noise::Births => BIRTHS_HANDICAP,
            _ => 0.0,
        };
        Some((*method, (*score)? + handicap))
    };
    let best = CANDIDATES
        .iter()
        .zip(scores)
        .filter_map(handicapped)
        .min_by(|a, b| a.1.total_cmp(&b.1));
    let method = best.map_or(CANDIDATES[0], |best| best.0);
    Method {
        is_log: method.is_log || (has_zeros && method.noise().has_years()),
        ..method
    }
}

/// The method to forecast with. A smooth curve would promise a future with no luck in it, so unless the user
/// asked for one, good and bad years are allowed for even where the data show none.
pub fn for_forecasts(method: Method, asked: Option<NoiseChoice>) -> Method {
    let is_smooth = method.noise() == Noise::Measurement && asked != Some(NoiseChoice::Measurement);
    if is_smooth {
        Method {
            noise: Some(Noise::Both),
            is_log: true,
        }
    } else {
        method
    }
}

/// The fit to show and to forecast from, of those that are ranked: the first that claims no more than the data support.
pub fn preferred<'a>(fits: &'a [Fit], evidence: Option<&Evidence>) -> Option<&'a Fit> {
    let is_supported =
        |fit: &&Fit| !fit.has_allee_effect || evidence.is_some_and(Evidence::is_claim);
    let best = fits.iter().find(is_supported).or(fits.first())?;
    let is_close = |fit: &&Fit| {
        fit.aicc
            .zip(best.aicc)
            .is_some_and(|(own, best)| own - best < EXPONENTIAL_GRACE)
    };
    let is_claimed = best.has_allee_effect && is_supported(&best);
    fits.iter()
        .find(|fit| fit.kind == Kind::Exponential && !is_claimed)
        .filter(is_close)
        .or(Some(best))
}
