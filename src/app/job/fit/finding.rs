//! What the rankings of many groups come to, as facts. This is where the headline over a plate is decided;
//! `words/survey.rs` says it in English.

use super::{inspect::Assessed, ranking::Ranking};
use crate::{
    analysis::fit::{Evidence, Kind, Level},
    maths::{Interval, statistics::quantile},
    words::survey::{GrowthRates, Results, SurveyFinding, TestCounts},
};

/// Claims are put down to chance if there is no more than one in this many tests, to the nearest whole claim.
const TESTS_PER_FALSE_CLAIM: usize = 20;
/// But not among fewer tests than this.
const MANY_TESTS: usize = 10;

/// `None` if no group was fitted.
pub fn survey_finding(fitted: &[&Ranking], failed: usize) -> Option<SurveyFinding> {
    let first = fitted.first()?;
    let tests: Vec<&Evidence> = fitted
        .iter()
        .filter_map(|ranking| ranking.evidence.as_ref())
        .collect();
    let results = if tests.is_empty() {
        let nearly_flat = fitted.iter().filter(|ranking| ranking.is_nearly_flat());
        Results::OneModel {
            model: first.shown().fit.kind.clone(),
            rates: growth_rates(fitted),
            nearly_flat: nearly_flat.count(),
        }
    } else {
        Results::Tested(count_tests(&tests))
    };
    Some(SurveyFinding {
        fitted: fitted.len(),
        failed,
        results,
    })
}

impl Ranking {
    /// The fitted curves never double or halve, so r is how fast they settle, and is no rate of growth.
    pub fn is_nearly_flat(&self) -> bool {
        if self.shown().fit.kind == Kind::Exponential {
            return false;
        }
        self.curves.iter().all(|curve| {
            let amounts = Interval::around(curve.iter().map(|&(_, amount)| amount));
            amounts.high < 2.0 * amounts.low
        })
    }

    /// r, if the data determine it and it is a rate of growth.
    fn growth_rate(&self) -> Option<f64> {
        let Assessed { fit, assessment } = self.shown();
        if self.is_nearly_flat() || !assessment.of("r")?.is_determined() {
            return None;
        }
        fit.value("r")
    }
}

/// `fitted` is not empty, and all of it has the same model.
fn growth_rates(fitted: &[&Ranking]) -> GrowthRates {
    let mut rates: Vec<f64> = fitted
        .iter()
        .filter_map(|ranking| ranking.growth_rate())
        .collect();
    if !rates.is_empty() {
        GrowthRates::Determined {
            groups: rates.len(),
            lowest: quantile(&mut rates, 0.0),
            median: quantile(&mut rates, 0.5),
            highest: quantile(&mut rates, 1.0),
        }
    } else if fitted[0].shown().fit.value("r").is_none() {
        GrowthRates::NotInModel
    } else {
        GrowthRates::NoneDetermined
    }
}

fn count_tests(tests: &[&Evidence]) -> TestCounts {
    let count = |holds: fn(&Evidence) -> bool| tests.iter().filter(|test| holds(test)).count();
    let claims = count(Evidence::is_claim);
    let false_claims = (tests.len() + TESTS_PER_FALSE_CLAIM / 2) / TESTS_PER_FALSE_CLAIM;
    TestCounts {
        claims,
        could_be_chance: claims > 0 && claims <= false_claims && tests.len() >= MANY_TESTS,
        explained_otherwise: count(|test| test.rival.is_some()),
        series_differ: count(|test| test.series_differ),
        cannot_tell: count(is_unclear_for_no_other_reason),
        no_effect: count(|test| test.level == Level::None),
    }
}

fn is_unclear_for_no_other_reason(test: &Evidence) -> bool {
    test.level == Level::Unclear && test.rival.is_none() && !test.series_differ
}
