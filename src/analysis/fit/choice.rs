//! Choosing the noise from the data, and the model to go on with.

use super::{
    Data, Evidence, Fit, Hint, Kind, Method, Noise, NoiseChoice, circumstances::SMALL_COUNT, fit,
    pattern::without_wild_readings,
};
use crate::data::Series;

/// The noise is chosen on at most about this many points.
const MOST_POINTS: usize = 600;
/// Births and deaths make a claim about turnover, so they must beat the other noises by this much AICc.
const BIRTHS_HANDICAP: f64 = 2.0;
/// A wandering series seems regulated by chance (Dennis and Taper 1994), so exponential growth stands until it
/// trails by this much AICc.
const EXPONENTIAL_GRACE: f64 = 4.0;

/// The noises that the automatic choice is among, in order of preference in a tie.
pub const CANDIDATES: [Method; 5] = [
    Method::of(Noise::Measurement),
    Method::of(Noise::Measurement).on_log_scale(),
    Method::of(Noise::Environment),
    Method::of(Noise::Both),
    Method::of(Noise::Births),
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
    let data = sample_for(series, method)?;
    let mut scores = Vec::new();
    for kind in kinds {
        if let Ok(fit) = fit(kind, &data, method, offsets).await
            && let Some(aicc) = fit.aicc
        {
            scores.push(aicc);
        }
    }
    scores.into_iter().reduce(f64::min)
}

/// A sample of the positive values that are not wild. `None` if the noise of `method` is not to be considered.
fn sample_for(series: &[Series], method: Method) -> Option<Data> {
    let noise = method.noise();
    let whole = Data::new(series, noise.is_environmental()).ok()?;
    noise.check(&whole).ok()?;

    // One wild reading would pass for a year of great luck.
    let tame: Vec<Series> = series
        .iter()
        .map(|one| without_wild_readings(one).0)
        .collect();
    // Data that are made for the log scale keep only their positive values.
    let positive = Data::new(&tame, true).ok()?;
    let sample = Data::new(&positive.sample(MOST_POINTS).series(), method.is_log).ok()?;
    // Among more individuals, bad years are the likelier cause.
    if noise == Noise::Births && sample.range.low > SMALL_COUNT {
        return None;
    }
    Some(sample)
}

/// The method to fit with, from the [`score`] of each of the [`CANDIDATES`].
pub fn choose(series: &[Series], scores: &[Option<f64>]) -> Method {
    let mut values = series.iter().flat_map(|series| &series.y);
    let has_zeros = values.any(|&value| value <= 0.0);

    let mut best = CANDIDATES[0];
    let mut lowest: Option<f64> = None;
    for (&method, score) in CANDIDATES.iter().zip(scores) {
        let Some(score) = score else { continue };
        let score = score + handicap(method.noise(), has_zeros);
        if lowest.is_none_or(|lowest| score.total_cmp(&lowest).is_lt()) {
            best = method;
            lowest = Some(score);
        }
    }
    if has_zeros && best.noise().is_environmental() {
        // This leaves the zeros out.
        return best.on_log_scale();
    }
    best
}

/// What is added to the AICc of a noise before it is compared with the others.
fn handicap(noise: Noise, has_zeros: bool) -> f64 {
    match noise {
        // An extinction is the most telling event of all, and no other noise can take it as data.
        Noise::Births if has_zeros => f64::NEG_INFINITY,
        Noise::Births => BIRTHS_HANDICAP,
        _ => 0.0,
    }
}

/// The method to forecast with. A smooth curve would promise a future with no noise in it, so unless the user
/// asked for one, good and bad years are allowed for even where the data show none.
pub fn for_forecasts(method: Method, asked: Option<NoiseChoice>) -> Method {
    if method.noise() == Noise::Measurement && asked != Some(NoiseChoice::Measurement) {
        Method::of(Noise::Both).on_log_scale()
    } else {
        method
    }
}

/// The fit to show and to forecast from, of those that are ranked: the first that claims no more than the data support.
pub fn preferred<'a>(fits: &'a [Fit], evidence: Option<&Evidence>) -> Option<&'a Fit> {
    let is_claimed = evidence.is_some_and(Evidence::is_claim);
    let supported = fits.iter().find(|fit| is_claimed || !fit.has_allee_effect);
    let best = supported.or(fits.first())?;
    if is_claimed && best.has_allee_effect {
        return Some(best);
    }
    if let Some(exponential) = fits.iter().find(|fit| fit.kind == Kind::Exponential)
        && let Some(own_aicc) = exponential.aicc
        && let Some(best_aicc) = best.aicc
        && own_aicc - best_aicc < EXPONENTIAL_GRACE
    {
        return Some(exponential);
    }
    Some(best)
}
