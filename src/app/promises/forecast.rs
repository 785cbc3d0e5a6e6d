//! Fit's forecast, of a simulated census. Its headline is a promise about futures of the fitted model, which are
//! simulated here. How often Fit is right about the truth behind a census is a matter of calibration instead.

use super::{Dice, Judged};
use crate::{
    analysis::{
        fit::{Data, Dynamics, Kind, Method, Noise, Stochastic, assess, explore, fit},
        forecast::Forecaster,
    },
    app::job::Problem,
    data::Series,
    lattice::Random,
    maths::{evenly, max_abs, pause::to_the_end},
    words,
};

const FUTURES: usize = 400;
/// Four standard errors of a share of so many futures, near 5% and near a half.
const NEAR_UNLIKELY: f64 = 0.044;
const NEAR_EVEN: f64 = 0.1;
const FEWEST_STEPS: f64 = 100.0;
const MOST_STEPS: f64 = 4000.0;

pub fn forecast(dice: &mut Dice) -> Result<Judged, Problem> {
    let noise = dice.pick(&[
        Noise::Measurement,
        Noise::Environment,
        Noise::Environment,
        Noise::Births,
    ]);
    let series = census(dice, noise);
    let kind = dice.pick(&[
        Kind::Exponential,
        Kind::Exponential,
        Kind::Logistic,
        Kind::Strong,
    ]);
    let method = Method {
        noise: Some(noise),
        is_log: noise != Noise::Births,
    };
    let data = Data::new(std::slice::from_ref(&series), method.is_log)?;
    let found = to_the_end(fit(&kind, &data, method, &[]))?;
    let assessment = to_the_end(assess(&found, &data, &[]))?;
    let region = to_the_end(explore(&found, &assessment, &data, &[]))?;

    let from = series.y[series.y.len() - 1];
    let level = from * dice.slider(0.01, 0.99);
    let horizon = dice.log_slider(0.5, 200.0);
    let forecaster = Forecaster::new(&found, &region, &data, &[], &series)?;
    let risk = to_the_end(forecaster.risk(level, horizon))?;
    let verdict = words::forecast::verdict(&risk, &found, "");

    let model = Stochastic::new(&kind, &data, noise, &[])?;
    let facts = Facts {
        dynamics: model.dynamics(&found.coordinates(&model.unknowns)),
        from,
        level,
        horizon,
    };
    Ok(Judged {
        is_true: facts.keeps(&verdict.headline),
        has_runs: false,
        scenario: format!("{kind:?} {noise:?} {risk:?}: {}", verdict.sentence),
        headline: verdict.headline,
    })
}

/// Yearly counts of a population that grows, declines or holds steady.
fn census(dice: &mut Dice, noise: Noise) -> Series {
    let rate = dice.slider(-0.1, 0.3);
    let capacity = dice.log_slider(100.0, 1e5);
    let spread = dice.log_slider(0.02, 0.3);
    let years = dice.slider(12.0, 30.0) as usize;
    let mut count = dice.log_slider(40.0, 400.0);
    let mut y = Vec::new();
    for _ in 0..years {
        let luck = dice.0.normal();
        let (error, shock) = match noise {
            Noise::Measurement => (spread * luck, 0.0),
            Noise::Births => (0.0, luck / count.sqrt()),
            _ => (0.0, spread * luck),
        };
        y.push((count * error.exp()).round().max(1.0));
        count = (count * (rate - rate.abs() * count / capacity + shock).exp()).max(1.0);
    }
    Series {
        name: "census".into(),
        t: (0..years).map(|year| year as f64).collect(),
        y,
    }
}

struct Facts<'a> {
    dynamics: Dynamics<'a>,
    from: f64,
    level: f64,
    horizon: f64,
}

impl Facts<'_> {
    fn keeps(&self, headline: &str) -> Option<bool> {
        let now = || self.share_fallen(self.horizon);
        let later = || self.share_fallen(10.0 * self.horizon);
        let is_unlikely = |share: f64| share < 0.05 + NEAR_UNLIKELY;
        let is_a_risk = |share: f64| share >= 0.05 - NEAR_UNLIKELY;
        let mut sizes = evenly(1.003 * self.level, 0.997 * self.from, 50);
        let declines = sizes.all(|size| self.dynamics.growth.per_capita(size) < 0.0);
        Some(match headline {
            "The curve stays above the level" => later() == 0.0 && !declines,
            "The curve is falling, and reaches the level later" => now() == 0.0 && declines,
            "The curve falls to the level" => now() == 1.0,
            "Unlikely to fall that far" => is_unlikely(later()) && !declines,
            "Declining, but unlikely to fall that far yet" => is_unlikely(now()) && declines,
            "Unlikely to fall that far yet, but at risk later" => {
                is_unlikely(now()) && is_a_risk(later())
            }
            "At risk of falling that far" => is_a_risk(now()),
            "Likely to fall that far" => now() >= 0.5 - NEAR_EVEN,
            "A risk cannot be ruled out" => now() < 0.5 + NEAR_EVEN,
            "These data cannot tell"
            | "These data cannot pin the risk down"
            | "The risk may be higher than the model says" => true,
            _ => return None,
        })
    }

    fn share_fallen(&self, within: f64) -> f64 {
        let has_luck =
            self.dynamics.least_death.is_some() || self.dynamics.environment_variance > 0.0;
        let futures = if has_luck { FUTURES } else { 1 };
        let rates =
            evenly(self.level, self.from, 20).map(|size| self.dynamics.growth.per_capita(size));
        let steps = if has_luck {
            (20.0 * within * max_abs(rates)).clamp(FEWEST_STEPS, MOST_STEPS)
        } else {
            100.0 * MOST_STEPS
        };
        let mut random = Random::new(1, 1);
        let fallen = (0..futures).filter(|_| self.falls(within, steps as usize, &mut random));
        fallen.count() as f64 / futures as f64
    }

    /// Births and deaths among few are played one at a time. Otherwise ln N takes Euler–Maruyama steps,
    /// each with the chance that a Brownian bridge touched the level on the way.
    fn falls(&self, within: f64, steps: usize, random: &mut Random) -> bool {
        const FEW: f64 = 50.0;
        let dynamics = &self.dynamics;
        let has_births = dynamics.least_death.is_some();
        let level = if has_births {
            self.level.floor()
        } else {
            self.level
        };
        let mut size = self.from;
        let mut time = 0.0;
        while time < within && size < 1e12 {
            if has_births && size < FEW {
                size = size.round();
                time += random.exponential() / dynamics.events(size);
                let is_birth =
                    random.uniform() * dynamics.events(size) < size * dynamics.birth(size);
                size += if is_birth { 1.0 } else { -1.0 };
                if size <= level && time <= within {
                    return true;
                }
                continue;
            }
            let rate = dynamics.growth.per_capita(size);
            let stiffness = (dynamics.growth.per_capita(1.01 * size) - rate).abs() / 0.01;
            // It has grown to a level that holds it too tightly for luck to matter, or for steps to follow.
            if size > self.from && stiffness * within > 1e5 {
                return false;
            }
            let step = (within / steps as f64)
                .min(0.1 / stiffness)
                .min(within - time + 1e-12);
            let (drift, variance) = if has_births {
                let variance = dynamics.events(size) / (size * size);
                (rate - 0.5 * variance, variance)
            } else {
                (rate, dynamics.environment_variance)
            };
            let next = size * (drift * step + (variance * step).sqrt() * random.normal()).exp();
            let touched =
                (-2.0 * (size / level).ln() * (next / level).ln() / (variance * step)).exp();
            if next <= level || random.uniform() < touched {
                return true;
            }
            size = next;
            time += step;
        }
        false
    }
}

#[test]
fn a_steady_decline_is_not_unlikely_to_fall() {
    let facts = Facts {
        dynamics: Dynamics {
            growth: crate::analysis::fit::GrowthCurve::exponential(-0.05),
            environment_variance: 0.001,
            measurement_variance: 0.0,
            least_death: None,
        },
        from: 100.0,
        level: 20.0,
        horizon: 5.0,
    };
    assert_eq!(facts.keeps("Unlikely to fall that far"), Some(false));
    assert_eq!(
        facts.keeps("Declining, but unlikely to fall that far yet"),
        Some(true)
    );
}
