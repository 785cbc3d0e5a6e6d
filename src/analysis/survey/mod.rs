//! What many groups fitted apart come to, such as the wells of a plate. This is where the headline over a plate is
//! decided; `words/survey.rs` says it in English.

use crate::{
    analysis::fit::{Assessment, Conclusion, Confounder, Evidence, Fit, Kind, Level},
    maths::{Interval, statistics::quantile},
};

/// Claims are put down to chance if there is no more than one in this many tests, to the nearest whole claim.
const TESTS_PER_FALSE_CLAIM: usize = 20;
/// But not among fewer tests than this.
const MANY_TESTS: usize = 10;

/// What was found for one group.
pub struct GroupFit<'a> {
    /// The model that is preferred for it.
    pub fit: &'a Fit,
    pub assessment: &'a Assessment,
    /// That fit's curve through each series, as times and amounts.
    pub curves: &'a [Vec<(f64, f64)>],
    /// The test for an Allee effect, if there was one.
    pub evidence: Option<&'a Evidence>,
}

/// The facts about a set of groups, at least one of which could be fitted.
pub struct SurveyFinding {
    pub fitted: usize,
    pub failed: usize,
    pub results: Results,
}

pub enum Results {
    /// One model was fitted to each group, so there was no test for an Allee effect.
    OneModel {
        model: Kind,
        rates: GrowthRates,
        /// The groups whose curves never double or halve.
        nearly_flat: usize,
    },
    Tested(TestCounts),
}

/// The intrinsic rate of growth r, across the groups.
pub enum GrowthRates {
    NotInModel,
    NoneDetermined,
    Determined {
        groups: usize,
        lowest: f64,
        median: f64,
        highest: f64,
    },
}

/// How many groups' tests for an Allee effect came out each way.
pub struct TestCounts {
    pub claims: usize,
    /// There are no more claims than so many tests would give falsely.
    pub could_be_chance: bool,
    pub explained_otherwise: usize,
    /// Some of those are explained by a background.
    pub has_backgrounds: bool,
    /// They have a shape that no model has, such as a cycle, or growth and then death.
    pub unmodelled: usize,
    pub series_differ: usize,
    pub cannot_tell: usize,
    pub no_effect: usize,
}

/// `None` if no group was fitted.
pub fn survey_finding(fitted: &[GroupFit], failed: usize) -> Option<SurveyFinding> {
    let first = fitted.first()?;
    let tests: Vec<&Evidence> = fitted.iter().filter_map(|group| group.evidence).collect();
    let results = if tests.is_empty() {
        let nearly_flat = fitted.iter().filter(|group| group.is_nearly_flat());
        Results::OneModel {
            model: first.fit.kind.clone(),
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

impl GroupFit<'_> {
    /// The fitted curves never double or halve, so r is how fast they settle, and is no rate of growth.
    pub fn is_nearly_flat(&self) -> bool {
        if self.fit.kind == Kind::Exponential {
            return false;
        }
        self.curves.iter().all(|curve| {
            let amounts = Interval::around(curve.iter().map(|&(_, amount)| amount));
            amounts.high < 2.0 * amounts.low
        })
    }

    /// r, if the data determine it and it is a rate of growth.
    fn growth_rate(&self) -> Option<f64> {
        if self.is_nearly_flat() || !self.assessment.of("r")?.is_determined() {
            return None;
        }
        self.fit.value("r")
    }
}

/// `fitted` is not empty, and all of it has the same model.
fn growth_rates(fitted: &[GroupFit]) -> GrowthRates {
    let mut rates: Vec<f64> = fitted
        .iter()
        .filter_map(|group| group.growth_rate())
        .collect();
    if !rates.is_empty() {
        GrowthRates::Determined {
            groups: rates.len(),
            lowest: quantile(&mut rates, 0.0),
            median: quantile(&mut rates, 0.5),
            highest: quantile(&mut rates, 1.0),
        }
    } else if fitted[0].fit.value("r").is_none() {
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
        explained_otherwise: count(|test| {
            !test.is_unmodelled() && matches!(test.conclusion(), Conclusion::Confounder(_))
        }),
        has_backgrounds: count(|test| test.rival == Some(Confounder::Background)) > 0,
        unmodelled: count(Evidence::is_unmodelled),
        series_differ: count(|test| test.series_differ),
        cannot_tell: count(is_unclear_for_no_other_reason),
        no_effect: count(|test| test.level == Level::None),
    }
}

fn is_unclear_for_no_other_reason(test: &Evidence) -> bool {
    test.level == Level::Unclear
        && test.rival.is_none()
        && !test.series_differ
        && !test.is_unmodelled()
}
