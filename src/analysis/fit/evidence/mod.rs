//! The test for an Allee effect. It depends on the data alone, not on the models or the noise that the user chose.
//!
//! The best curve of growth per individual that rises is set against the best that never does. Both may put scatter
//! down to any mixture of noises, so that neither wins by explaining noise. `shapes.rs` has the curves,
//! `hypotheses.rs` the likelihood ratio, and `finding.rs` the margins that it must pass. A claim must then survive
//! `sharing.rs` and `rivals.rs`, and `threshold.rs` looks for a level below which the population declines.

mod finding;
mod hypotheses;
mod rivals;
mod shapes;
mod sharing;
mod threshold;

pub use finding::{Conclusion, Confounder, Evidence, Leader, Level};
pub use sharing::are_far_apart;

use super::{data::Data, error::FitError, preparation::peak_before_dying, stochastic::Roughness};
use crate::data::Series;
use finding::FEWEST_STEPS;
use hypotheses::Hypotheses;

const MOST_POINTS: usize = 1000;
/// A plate reader takes far more readings of a well than it takes to show the shape of its growth.
const MOST_READINGS: usize = 100;

/// A claim about cultures that die away must also hold for their growth alone.
pub async fn test_for_allee_effect(series: &[Series]) -> Result<Evidence, FitError> {
    let evidence = test_as_given(series).await?;
    let is_any_dying = series.iter().any(|one| peak_before_dying(one).is_some());
    if !evidence.is_claim() || !is_any_dying {
        return Ok(evidence);
    }
    let growing: Vec<Series> = series.iter().map(until_peak).collect();
    let while_growing = test_as_given(&growing).await?;
    if while_growing.is_claim() {
        return Ok(while_growing);
    }
    Ok(Evidence {
        level: Level::Unclear,
        threshold: None,
        rival: while_growing.rival.or(Some(Confounder::Dying)),
        ..evidence
    })
}

async fn test_as_given(series: &[Series]) -> Result<Evidence, FitError> {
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
    let Some(data) = testable_part(&whole) else {
        return Ok(evidence);
    };
    let roughness = Roughness::of(&data);
    let Some(hypotheses) = Hypotheses::fit(&data, &roughness).await else {
        return Ok(evidence);
    };
    let likelihood_ratio = hypotheses.rising.likelihood_ratio(&hypotheses.never_rising);
    evidence.likelihood_ratio = Some(likelihood_ratio);

    if evidence.series_differ || sharing::differ(hypotheses.likelier()).await {
        evidence.series_differ = true;
        return Ok(evidence);
    }
    evidence.level = Level::of(likelihood_ratio, data.range);
    if evidence.is_claim() {
        evidence.rival = rivals::find(&hypotheses.rising).await;
    } else if rivals::has_plain_lag(hypotheses.likelier()).await {
        evidence.rival = Some(Confounder::Lag);
    }
    if evidence.rival.is_some() {
        evidence.level = Level::Unclear;
    }
    if evidence.is_claim() {
        evidence.threshold = threshold::find(&hypotheses.rising).await;
    }
    Ok(evidence)
}

/// The values that the test is made on. `None` if they are too few, or all alike.
fn testable_part(whole: &Data) -> Option<Data> {
    let living: Vec<Series> = whole.series().iter().map(while_living).collect();
    let mut data = Data::new(&living, false).ok()?;
    if data.steps() < FEWEST_STEPS || data.range.low >= data.range.high {
        return None;
    }
    if rivals::is_optical(&data) {
        data = data.thinned(MOST_READINGS);
    }
    Some(data.sample(MOST_POINTS))
}

/// A population that has died out stays at zero under any model, and zeros would rule out the log scale.
fn while_living(series: &Series) -> Series {
    let last_alive = series.y.iter().rposition(|&value| value != 0.0);
    first_values(series, last_alive.map_or(0, |last| last + 1))
}

fn until_peak(series: &Series) -> Series {
    let peak = peak_before_dying(series);
    first_values(series, peak.map_or(series.t.len(), |peak| peak + 1))
}

fn first_values(series: &Series, count: usize) -> Series {
    Series {
        name: series.name.clone(),
        t: series.t[..count].into(),
        y: series.y[..count].into(),
    }
}
