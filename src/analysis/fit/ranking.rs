//! The order of fits by Akaike's information criterion, corrected for small samples (Hurvich and Tsai 1989):
//!
//! AICc = −2 ln L + 2k + 2k(k + 1)/(n − k − 1), for k parameters and n points.

use super::{estimate::Fit, kind::Kind};
use crate::maths::order::Order;

/// Fits whose AICc differ by less than this are as good as each other: Burnham and Anderson's rule of thumb.
const AS_GOOD: f64 = 2.0;

/// The fits that are as good as the first.
pub enum Ties<'a> {
    None,
    One(&'a Kind),
    Several(usize),
}

/// From −2 ln L, or anything that differs from it by a constant. `None` if there are too few points for it.
pub(super) fn aicc(deviance: f64, parameters: usize, points: usize) -> Option<f64> {
    let k = parameters as f64;
    let n = points as f64;
    (n > k + 1.0).then(|| deviance + 2.0 * k + 2.0 * k * (k + 1.0) / (n - k - 1.0))
}

/// Best first. A fit with no AICc comes last.
pub fn rank(fits: &mut [Fit]) {
    let aicc = |fit: &Fit| fit.aicc.unwrap_or(f64::INFINITY);
    fits.order_by(|one, other| {
        let by_aicc = aicc(one).total_cmp(&aicc(other));
        by_aicc.then(one.sse.total_cmp(&other.sse))
    });
}

/// Among ranked `fits`. `None` if there is no first, or it has no AICc.
pub(super) fn ties(fits: &[Fit]) -> Option<Ties<'_>> {
    let (best, others) = fits.split_first()?;
    let lowest = best.aicc?;
    let as_good = others
        .iter()
        .filter(|fit| fit.aicc.is_some_and(|aicc| aicc - lowest < AS_GOOD));
    Some(match as_good.count() {
        0 => Ties::None,
        1 => Ties::One(&others[0].kind),
        count => Ties::Several(count),
    })
}
