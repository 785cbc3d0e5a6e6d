//! Studies against reference values, against made-up truths, and at their extremes.

mod calibrated;
mod extremes;
mod onward;
mod reference;

use super::*;
use crate::{
    analysis::fit::Level,
    data::study::{Observation, Study},
    maths::pause::to_the_end,
};

fn analysed(kind: StudyKind, rate: Rate, rows: Vec<Observation>) -> Analysis {
    first_group(&Study::of(kind, rate, rows))
}

fn first_group(study: &Study) -> Analysis {
    to_the_end(analyse(study.kind, study.rate, &study.groups[0], None))
}

/// Each is a size, and so many established of so many.
fn founders(rows: &[[f64; 3]]) -> Analysis {
    let rows = rows
        .iter()
        .map(|&[size, established, trials]| Observation::share(size, established, trials));
    analysed(StudyKind::Founders, Rate::Growth, rows.collect())
}

impl Analysis {
    fn fit(&self, model: Model) -> &ModelFit {
        self.fits.iter().find(|fit| fit.model == model).unwrap()
    }

    fn parameter(&self, model: Model, name: &str) -> Estimate {
        let mut parameters = self.fit(model).parameters.iter();
        parameters.find(|(own, _)| own == name).unwrap().1
    }
}

fn holds(estimate: Estimate, truth: f64) -> bool {
    estimate.low.is_none_or(|low| low <= truth) && estimate.high.is_none_or(|high| truth <= high)
}
