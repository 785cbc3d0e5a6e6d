//! One kind of simulated series, and what the test and the intervals make of a draw of it.

use crate::{
    analysis::{
        fit::{
            Circumstances, Data, Dynamics, Evidence, Kind, Method, Noise, assess, census::Truth,
            explore, fit, growth_curve::GrowthCurve, test_for_allee_effect,
        },
        forecast::{Fall, Forecaster, chance},
    },
    data::Series,
    lattice::Random,
    maths::pause::to_the_end,
};

/// The risk that is tested is that of falling to this share of the last count within the horizon.
const SHARE_LEFT: f64 = 0.7;
const HORIZON: f64 = 10.0;
/// With births and deaths, so large a loss would be too rare to test anything.
const SHARE_LEFT_WITH_BIRTHS: f64 = 0.9;
/// How finely the true risk is solved for.
const DETAIL: usize = 800;

pub struct Case {
    pub name: &'static str,
    pub has_effect: bool,
    truth: Truth,
    /// The true model, if it is one that can be fitted.
    model: Option<TrueModel>,
}

struct TrueModel {
    growth: TrueGrowth,
    method: Method,
}

pub(super) struct TrueGrowth {
    pub kind: Kind,
    /// The parameter r.
    pub rate: f64,
    pub curve: fn() -> GrowthCurve<'static>,
}

/// Whether the 95% intervals held the truth.
pub struct Coverage {
    pub r: bool,
    pub risk: bool,
}

impl Case {
    pub(super) fn without_effect(name: &'static str, truth: Truth) -> Self {
        Self {
            name,
            has_effect: false,
            truth,
            model: None,
        }
    }

    pub(super) fn with_effect(name: &'static str, truth: Truth) -> Self {
        Self {
            has_effect: true,
            ..Self::without_effect(name, truth)
        }
    }

    pub(super) fn fitted_as(self, growth: TrueGrowth, method: Method) -> Self {
        Self {
            model: Some(TrueModel { growth, method }),
            ..self
        }
    }

    pub fn evidence(&self, seed: u64) -> Evidence {
        let circumstances = Circumstances::default();
        let test = to_the_end(test_for_allee_effect(&self.series(seed), &circumstances));
        test.expect("a series that can be fitted")
    }

    /// Under the true model and noise. `None` if that model cannot be fitted.
    pub fn coverage(&self, seed: u64) -> Option<Coverage> {
        let TrueModel { growth, method } = self.model.as_ref()?;
        let series = self.series(seed);
        let data = Data::new(&series, method.is_log).expect("a series that can be fitted");
        let found =
            to_the_end(fit(&growth.kind, &data, *method, &[])).expect("the true model fits");
        let assessment = to_the_end(assess(&found, &data, &[])).expect("a fit can be assessed");
        let region =
            to_the_end(explore(&found, &assessment, &data, &[])).expect("a fit has a region");
        let [low, high] = assessment.of("r").expect("every model has an r").interval;

        let last_series = series.last()?;
        let last_count = *last_series.y.last()?;
        let share_left = match method.noise() {
            Noise::Births => SHARE_LEFT_WITH_BIRTHS,
            _ => SHARE_LEFT,
        };
        let fall = Fall {
            from: last_count,
            to: share_left * last_count,
            within: HORIZON,
        };
        let true_dynamics = Dynamics {
            growth: (growth.curve)(),
            environment_variance: self.truth.sigma.powi(2),
            measurement_variance: 0.0,
            least_death: self.truth.death,
        };
        let true_risk = to_the_end(chance(&true_dynamics, fall, DETAIL));
        let forecaster =
            Forecaster::new(&found, &region, &data, &[], last_series).expect("a living population");
        let risk = to_the_end(forecaster.risk(fall.to, fall.within))
            .expect("a level below the last count");
        Some(Coverage {
            r: low.is_none_or(|low| low <= growth.rate)
                && high.is_none_or(|high| growth.rate <= high),
            risk: (risk.interval.low..=risk.interval.high).contains(&true_risk),
        })
    }

    /// A colony that is meant to grow is drawn again until it survives.
    pub fn series(&self, seed: u64) -> Vec<Series> {
        let mut random = Random::new(seed, stream(self.name));
        let is_meant_to_decline = (self.truth.growth)(1.0) < 0.0;
        loop {
            let series = self.truth.series(&mut random);
            let has_survived = series.iter().all(|series| series.y.last() != Some(&0.0));
            if is_meant_to_decline || has_survived {
                return series;
            }
        }
    }
}

/// A hash of a `name`, so that each kind of series has random numbers of its own.
pub fn stream(name: &str) -> u64 {
    let mut hash: u64 = 0;
    for byte in name.bytes() {
        hash = hash.wrapping_mul(31).wrapping_add(byte.into());
    }
    hash
}
