//! How well a system fits some data, and what its intervals rest on.

use super::names::Names;
use crate::words::listed;
use crate::{
    analysis::interact::fit::{Estimate, SystemFit},
    maths::number::{figures, grouped, percent, short},
    words::Verdict,
};

/// The least share of each series' variance that a close fit accounts for, and that a rough one does.
const CLOSE: f64 = 0.8;
const ROUGH: f64 = 0.5;

pub fn verdict(fit: &SystemFit, names: &Names) -> Verdict {
    let explained = &fit.explained[..names.count()];
    let headline = match explained.iter().copied().fold(1.0, f64::min) {
        CLOSE.. => "The equations fit closely",
        ROUGH.. => "The equations fit roughly",
        _ => "No good fit was found",
    };
    let share = |i: usize| format!("{} for {}", percent(explained[i]), names.the(i));
    let of_what = if fit.is_log { "logarithms" } else { "data" };
    let mut sentences = vec![format!(
        "Of the variance in the {of_what}, they account for {}.",
        listed((0..names.count()).map(share).collect())
    )];
    let open = fit
        .letters
        .iter()
        .filter(|letter| letter.low.is_none() || letter.high.is_none());
    let open: Vec<String> = open.map(|letter| letter.name.clone()).collect();
    if !open.is_empty() {
        sentences.push(format!("These data cannot pin down {}.", listed(open)));
    }
    let negative = fit.letters.iter().filter(|letter| letter.value < 0.0);
    let negative: Vec<String> = negative.map(|letter| letter.name.clone()).collect();
    if !negative.is_empty() {
        sentences.push(format!(
            "It makes {} negative, so check that each species has the right series.",
            listed(negative)
        ));
    }
    sentences.push(if fit.has_streaks {
        "The misses come in streaks, so the intervals are too narrow.".into()
    } else {
        "A fit does not show that the equations are the cause.".into()
    });
    if fit.left_out > 0 {
        sentences.push(format!(
            "Values of zero or less have no logarithm, and are left out: {} in all.",
            grouped(fit.left_out as u64)
        ));
    }
    Verdict::new(headline, sentences.join(" "))
}

pub fn interval(estimate: &Estimate) -> String {
    match (estimate.low, estimate.high) {
        (Some(low), Some(high)) => format!("{} to {}", short(low), short(high)),
        (Some(low), None) => format!("above {}", short(low)),
        (None, Some(high)) => format!("below {}", short(high)),
        (None, None) => "cannot tell".into(),
    }
}

pub fn method(fit: &SystemFit) -> String {
    format!(
        "The sum of squares is {} on {} values. Intervals are 95% profiles, \
         and take the misses for independent errors of measurement.",
        figures(fit.sum_of_squares, 6),
        grouped(fit.values as u64)
    )
}
