//! Studies that are not time series: founders, recruits and rates. `docs/fitting.md` gives the methods.
//!
//! One group's rows become a `sample`. Each `model` of its kind is a `curve` with a `likelihood`, which `search`
//! maximises. `evidence` sets the best curve with an Allee effect against the best without, less a `discount`.
//! `region` finds the curves that the data still allow, and from those come the `estimates`, the `picture`, and the
//! rest of the `finding`.
//!
//! `simulate` makes up studies, for the `examples`, the `calibration` and the `plan`. `handover` makes models for
//! the other labs.

#[cfg(any(test, feature = "bench"))]
pub mod calibration;
mod curve;
mod discount;
mod estimates;
mod evidence;
pub mod examples;
mod finding;
pub mod handover;
mod likelihood;
mod model;
mod picture;
pub mod plan;
mod region;
mod sample;
mod search;
mod simulate;
#[cfg(all(test, feature = "files", not(target_arch = "wasm32")))]
mod tests;

pub use estimates::{Estimate, Landmark};
pub use finding::{Answer, Finding};
pub use model::Model;
pub use picture::{BandPoint, Picture};
pub use sample::{Obstacle, Separation, Share, shares_by_size};

use crate::{
    data::study::{Rate, StudyGroup, StudyKind},
    maths::Interval,
};
use curve::Curve;
use evidence::Test;
use region::Region;
use sample::Sample;
use serde::{Deserialize, Serialize};

/// All that is found of one group.
pub struct Analysis {
    pub finding: Finding,
    /// Each model, in the order of [`Model::of`]. There are none if an [`Obstacle`] stood in the way.
    pub fits: Vec<ModelFit>,
    pub shown: Option<Shown>,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct ModelFit {
    pub model: Model,
    pub log_likelihood: f64,
    pub parameters: Vec<(String, Estimate)>,
}

/// The model on show.
pub struct Shown {
    pub curve: Curve,
    pub picture: Picture,
    /// The sizes that it was fitted to.
    pub range: Interval,
    /// The standard deviation of a rate about it, or of the logarithm of recruits.
    pub scatter: f64,
}

/// The finding is the same whichever model is `wanted` on show.
pub async fn analyse(
    kind: StudyKind,
    rate: Rate,
    group: &StudyGroup,
    wanted: Option<Model>,
) -> Analysis {
    let sample = match Sample::new(kind, rate, group) {
        Ok(sample) => sample,
        Err(obstacle) => {
            return Analysis {
                finding: Finding::obstructed(kind, rate, group, obstacle),
                fits: Vec::new(),
                shown: None,
            };
        }
    };
    let test = Test::of(&sample).await;
    let supported = test.supported().model;
    let is_fitted = |model: &Model| test.fits.iter().any(|fit| fit.model == *model);
    let on_show = wanted.filter(is_fitted).unwrap_or(supported);

    let mut regions = Vec::new();
    for fit in &test.fits {
        let is_drawn = fit.model == supported || fit.model == on_show;
        regions.push(Region::around(fit, &sample, test.discount, is_drawn).await);
    }
    let region_of = |model: Model| regions.iter().find(|region| region.best.model == model);
    let fits = test
        .fits
        .iter()
        .zip(&regions)
        .map(|(fit, region)| ModelFit {
            model: fit.model,
            log_likelihood: fit.log_likelihood,
            parameters: estimates::parameters(region, &sample),
        });
    Analysis {
        finding: Finding::new(&sample, &test, &regions),
        fits: fits.collect(),
        shown: region_of(on_show).map(|region| Shown {
            curve: region.best,
            picture: Picture::of(region, test.to_compare_with(on_show), &sample),
            range: sample.range,
            scatter: likelihood::scatter(&region.best, &sample),
        }),
    }
}

/// The test alone, which is far quicker.
pub async fn claims_an_effect(kind: StudyKind, rate: Rate, group: &StudyGroup) -> bool {
    match Sample::new(kind, rate, group) {
        Ok(sample) => Test::of(&sample).await.level().is_claim(),
        Err(_) => false,
    }
}
