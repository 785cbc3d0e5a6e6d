//! The test for an Allee effect. It depends on the data alone, not on the models or the noise that the user chose.
//!
//! Series with a `pattern` that no curve can make are named, and not tested. Others are tested in two ways.
//!
//! *Within* series, the best curve of growth per individual that rises is set against the best that never does. Both
//! may put scatter down to any mixture of noises, so that neither wins by explaining noise. `shapes.rs` has the curves,
//! `model.rs` their likelihood, `hypotheses.rs` its ratio, and `level.rs` the margins that it must pass. A claim must
//! then survive `sharing.rs`, `adequacy.rs` and `rivals.rs`, and `threshold.rs` looks for a level below which the
//! population declines. Without a claim, `power.rs` says what effect would have shown.
//!
//! *Between* series that start at several densities, `seedings` sets early growth against the start.

mod adequacy;
mod filter;
mod finding;
mod hypotheses;
mod level;
mod model;
mod power;
mod process;
mod rivals;
mod seedings;
mod shapes;
mod sharing;
#[cfg(test)]
mod tests;
mod threshold;

pub use finding::{Conclusion, Confounder, Evidence, Leader, RuledOut};
pub use level::Level;
pub use seedings::Seedings;
pub use sharing::are_far_apart;

use super::{
    circumstances::{Circumstances, Source},
    data::Data,
    error::FitError,
    pattern::{self, Pattern, averaged, without_wild_readings},
    preparation::peak_before_dying,
    stochastic::Roughness,
};
use crate::{data::Series, maths::Interval};
use filter::Scaled;
use finding::FEWEST_STEPS;
use hypotheses::{Hypotheses, scales_of};

const MOST_POINTS: usize = 1000;
/// An instrument takes far more readings of a culture than it takes to show the shape of its growth.
const MOST_READINGS: usize = 64;
/// Readings are averaged only if no gap between them is more than this many times the mean gap.
const UNEVEN: f64 = 3.0;
/// From this many series on, each has a rate of its own. Fewer cannot show how such rates are spread, and any
/// rise between them could be put down to that. So they have them only if they are as smooth and as alike as wells
/// are, or if that adds the second number to the log-likelihood.
const MANY_SERIES: usize = 4;
const GAIN_FROM_OWN_RATES: f64 = 8.0;
/// Series that only fall say nothing of density unless their starts differ by this factor.
const DIFFERENT_STARTS: f64 = 2.0;

pub async fn test_for_allee_effect(
    series: &[Series],
    circumstances: &Circumstances,
) -> Result<Evidence, FitError> {
    let given = Data::new(series, false)?.series();
    let mut series = Vec::new();
    let mut wild = Vec::new();
    for one in &given {
        let (rest, mut left_out) = without_wild_readings(one);
        series.push(rest);
        wild.append(&mut left_out);
    }
    let source = circumstances.source_of(&given);
    let mut evidence = Evidence {
        level: Level::Unclear,
        likelihood_ratio: None,
        threshold: None,
        rival: None,
        series_differ: are_far_apart(&series),
        range: Data::new(&series, false)
            .or_else(|_| Data::new(&given, false))?
            .range,
        series_count: series.len(),
        source,
        pattern: pattern::find(&series, source),
        wild,
        seedings: None,
        rests_on_seedings: false,
        ruled_out: None,
    };
    if evidence.series_differ || evidence.pattern.is_some() {
        return Ok(evidence);
    }

    // No curve grows and then dies away. Several such series are tested on their growth alone, but what killed one
    // alone may have shaped its growth too.
    let dying = series.iter().filter_map(peak_before_dying).count();
    if dying == 1 && series.len() == 1 {
        evidence.rival = Some(Confounder::Dying);
        return Ok(evidence);
    }
    let growing: Vec<Series> = series.iter().map(until_peak).collect();
    evidence.seedings = Seedings::of(&growing, source, circumstances);
    test_within(&growing, &mut evidence).await;
    if evidence.series_differ {
        evidence.seedings = None;
        return Ok(evidence);
    }
    weigh_seedings(&mut evidence);
    if !evidence.is_claim() && 2 * dying >= series.len() {
        evidence.level = Level::Unclear;
        evidence.ruled_out = None;
        evidence.pattern = None;
        evidence.rival = Some(Confounder::Dying);
    }
    Ok(evidence)
}

/// Adds what the course of each series shows to the `evidence`.
async fn test_within(series: &[Series], evidence: &mut Evidence) {
    let source = evidence.source;
    let Some(data) = testable_part(series, source) else {
        return;
    };
    let roughness = Roughness::of(&data);
    let scales = scales_of(&data);
    let Some(hypotheses) = with_own_rates_if_needed(&scales, &roughness).await else {
        return;
    };
    let likelihood_ratio = hypotheses.likelihood_ratio();
    evidence.likelihood_ratio = Some(likelihood_ratio);

    let best = hypotheses.likelier();
    // Alone, a culture from one of several seedings sees too little of the curve to be given its own.
    let are_seedings = evidence.seedings.is_some() && source != Source::Census;
    evidence.series_differ = sharing::own_rates_differ(best, best)
        || (!are_seedings && sharing::curves_differ(best).await);
    if evidence.series_differ {
        return;
    }
    let starts = Interval::around(data.tracks.iter().map(|track| track.start));
    if pattern::only_fall(series) && starts.high < DIFFERENT_STARTS * starts.low {
        evidence.pattern = Some(Pattern::OnlyFalls);
        return;
    }

    let level = Level::of(likelihood_ratio);
    if level.is_claim() {
        evidence.rival = rivals::find(&hypotheses, source).await;
    } else if rivals::has_plain_lag(best, source).await {
        evidence.rival = Some(Confounder::Lag);
    }
    if evidence.rival.is_some() {
        return;
    }
    if !adequacy::describes_the_data(best) {
        evidence.pattern = Some(Pattern::Misfit);
    } else if level.is_claim() {
        evidence.level = level;
        evidence.threshold = threshold::find(&hypotheses.rising).await;
    } else if !evidence.hints_at_a_rise() && !evidence.stays_high() {
        evidence.ruled_out = power::least_ruled_out(&hypotheses.falling).await;
        if evidence.ruled_out.is_some() {
            evidence.level = Level::None;
        }
    }
}

async fn with_own_rates_if_needed<'a>(
    scales: &'a [Scaled<'a>],
    roughness: &'a Roughness,
) -> Option<Hypotheses<'a>> {
    let count = scales[0].data.tracks.len();
    let hypotheses = Hypotheses::fit(scales, roughness, count >= MANY_SERIES).await?;
    if count == 1 || count >= MANY_SERIES {
        return Some(hypotheses);
    }
    let with_own_rates = Hypotheses::fit(scales, roughness, true).await?;
    let best = with_own_rates.likelier();
    let gain = best.point.log_likelihood - hypotheses.likelier().point.log_likelihood;
    let could_be_wells =
        !adequacy::wanders(best) && !sharing::own_rates_differ(&with_own_rates.never_rising, best);
    let is_needed = gain > GAIN_FROM_OWN_RATES || could_be_wells;
    Some(if is_needed {
        with_own_rates
    } else {
        hypotheses
    })
}

/// Early growth that rises with the start is evidence whatever the later course of each series.
fn weigh_seedings(evidence: &mut Evidence) {
    let Some(seedings) = &evidence.seedings else {
        return;
    };
    let level = seedings.level();
    if level.is_claim() {
        evidence.threshold = evidence.threshold.or(seedings.threshold);
        if !evidence.is_claim() {
            evidence.level = level;
            evidence.rests_on_seedings = true;
            evidence.rival = None;
            evidence.pattern = None;
        }
    } else if seedings.could_be_a_background() && !evidence.is_claim() {
        evidence.rests_on_seedings = true;
        evidence.rival = Some(Confounder::Background);
        evidence.pattern = None;
    }
}

/// The values that the test is made on. `None` if they are too few, or all alike.
fn testable_part(series: &[Series], source: Source) -> Option<Data> {
    let mut living: Vec<Series> = series.iter().map(while_living).collect();
    for one in &mut living {
        // A mean of neighbours keeps growth per individual from rising if it did not, and has less error.
        if source != Source::Census && one.t.len() > MOST_READINGS && is_evenly_timed(one) {
            *one = averaged(one, MOST_READINGS);
        }
    }
    let data = Data::new(&living, false).ok()?;
    (data.steps() >= FEWEST_STEPS && data.range.low < data.range.high)
        .then(|| data.sample(MOST_POINTS))
}

fn is_evenly_timed(series: &Series) -> bool {
    let t = &series.t;
    let mean_gap = (t[t.len() - 1] - t[0]) / t.len() as f64;
    t.windows(2)
        .all(|pair| pair[1] - pair[0] <= UNEVEN * mean_gap)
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
