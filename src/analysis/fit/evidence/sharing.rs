//! Whether several series follow one growth curve, as replicates do and strains, doses and species do not.

use super::{Contender, shapes::Shaped};
use crate::{
    analysis::fit::Data,
    data::Series,
    maths::{Interval, largest, scoring::Likelihood},
};

/// A series must gain this much in twice the log-likelihood from seven parameters of its own: one time in 10,000 by chance.
const BEYOND_CHANCE: f64 = 30.0;
/// Precise replicates always differ beyond chance, so its growth must also miss the shared curve by this share.
const MATERIAL: f64 = 0.25;

/// One series hovers at a level that another is always well above, as a predator does below its prey.
pub fn are_far_apart(series: &[Series]) -> bool {
    let range = |one: &Series| Interval::around(one.y.iter().copied());
    let floor = largest(
        series
            .iter()
            .filter(|one| one.y.len() > 2)
            .map(|one| range(one).low.max(0.0)),
    );
    series.iter().filter(|one| one.y.len() >= 8).any(|one| {
        let (Interval { low, high }, trend) =
            (range(one), (one.y[one.y.len() - 1] / one.y[0]).ln().abs());
        low > 0.0 && 3.0 * high < floor && trend < 0.3 * (high / low).ln()
    })
}

/// `shared` is the best fit of one curve to all the series.
pub(super) async fn differ(shared: &Contender<'_>) -> bool {
    let (data, at) = (shared.shaped.data, &shared.point.at);
    let curve = shared.shaped.curve(at);
    let size = |values: &[f64], rate: &dyn Fn(f64) -> f64| {
        (values
            .iter()
            .map(|&amount| rate(amount.max(data.range.low)).powi(2))
            .sum::<f64>()
            / values.len() as f64)
            .sqrt()
    };
    let pace = largest(
        data.tracks
            .iter()
            .map(|track| size(&track.values, &|amount| curve.per_capita(amount))),
    );
    for track in data
        .tracks
        .iter()
        .filter(|track| data.tracks.len() > 1 && track.values.len() >= 5)
    {
        let alone = Data {
            tracks: vec![track.clone()],
            warnings: Vec::new(),
            ..*data
        };
        let shaped = Shaped {
            data: &alone,
            ..shared.shaped
        };
        let own = shaped
            .summit(&shaped.bounds(), &[[at[0], at[1], at[2]]])
            .await;
        let (gain, own_curve) = (
            2.0 * (own.log_likelihood - shaped.point(at.clone()).log_likelihood),
            shaped.curve(&own.at),
        );
        let miss = size(&track.values, &|amount| {
            own_curve.per_capita(amount) - curve.per_capita(amount)
        });
        if gain > BEYOND_CHANCE && miss > MATERIAL * pace {
            return true;
        }
    }
    false
}
