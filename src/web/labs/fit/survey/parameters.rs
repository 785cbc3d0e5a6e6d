//! The parameters that the table and the dose chart compare across the groups.

use crate::{
    app::job::fit::{Assessed, FittedGroups, Ranking},
    maths::Interval,
};

/// A value that the data determine.
pub struct Determined {
    pub value: f64,
    /// Its 95% interval.
    pub interval: Interval,
}

/// The fitted parameters of the models on show, but not of their noise, in order of first appearance.
pub fn names(fitted: &FittedGroups) -> Vec<String> {
    let mut names = Vec::new();
    for ranking in fitted.rankings() {
        for estimate in &ranking.shown().fit.parameters {
            let is_noise = estimate.name.ends_with("_variance");
            if !estimate.is_fixed && !is_noise && !names.contains(&estimate.name) {
                names.push(estimate.name.clone());
            }
        }
    }
    names
}

pub fn determined(ranking: &Ranking, name: &str) -> Option<Determined> {
    let Assessed { fit, assessment } = ranking.shown();
    let uncertainty = assessment.of(name)?;
    if !uncertainty.is_determined() {
        return None;
    }
    let [low, high] = uncertainty.interval;
    Some(Determined {
        value: fit.value(name)?,
        interval: Interval {
            low: low?,
            high: high?,
        },
    })
}
