//! The order of fits by AICc.

use super::Fit;

/// Burnham and Anderson's rule of thumb for a difference in AICc.
const AS_GOOD: f64 = 2.0;

/// From −2 ln L, or anything that differs from it by a constant. `None` if there are too few points for it.
pub(super) fn aicc(deviance: f64, parameters: usize, points: usize) -> Option<f64> {
    let (k, n) = (parameters as f64, points as f64);
    (n > k + 1.0).then(|| deviance + 2.0 * k + 2.0 * k * (k + 1.0) / (n - k - 1.0))
}

/// Best first. A fit with no AICc comes last.
pub fn rank(fits: &mut [Fit]) {
    fits.sort_by(|a, b| {
        a.aicc
            .unwrap_or(f64::INFINITY)
            .total_cmp(&b.aicc.unwrap_or(f64::INFINITY))
            .then(a.sse.total_cmp(&b.sse))
    });
}

/// Which of the ranked `fits` is first and how many are as good, as the start of a sentence.
pub(super) fn leader_in_words(fits: &[Fit]) -> Option<String> {
    let (best, others) = fits.split_first()?;
    let lead = best.aicc?;
    let ties = match others
        .iter()
        .filter(|fit| fit.aicc.is_some_and(|aicc| aicc - lead < AS_GOOD))
        .count()
    {
        0 => String::new(),
        1 => format!(", with “{}” as good", others[0].kind.name()),
        count => format!(", with {count} others as good"),
    };
    Some(format!("“{}” ranks first{ties}", best.kind.name()))
}
