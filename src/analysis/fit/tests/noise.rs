//! Fits under each noise, the choice among them, and forecasts.

use super::{census::Truth, *};
use crate::analysis::forecast::{Fan, ForecastError, Forecaster, Risk, fan};

fn forecast(
    method: Method,
    kind: &Kind,
    series: &[Series],
    below: f64,
    horizon: f64,
) -> Result<(Risk, Fan), ForecastError> {
    let (fit, assessment) = fitted_by(method, kind, series, &[]);
    let data = Data::new(series, method.is_log)?;
    let region = to_the_end(explore(&fit, &assessment, &data, &[]))?;
    let forecaster = Forecaster::new(&fit, &region, &data, &[], &series[0])?;
    Ok((
        to_the_end(forecaster.risk(below, horizon))?,
        to_the_end(fan(&forecaster, horizon)),
    ))
}

#[test]
#[cfg_attr(not(has_shared_data), ignore = "needs ../shared/data")]
fn every_reference_fit_and_forecast_of_a_real_census_is_met() {
    let reference: serde_json::Value = include_str!("../../../../tests/reference/noise.json")
        .parse()
        .unwrap();
    let parts = |row| {
        (
            with(field(row, "noise")),
            field::<Kind>(row, "model"),
            series_of(&[format!("counts/{}", field::<String>(row, "file"))]),
        )
    };
    for row in reference["fits"].as_array().unwrap() {
        let (method, kind, series) = parts(row);
        let found = fitted_by(method, &kind, &series, &[]).0;
        assert_close(
            &[found.log_likelihood],
            &[field(row, "log_likelihood")],
            0.02,
        );
        for (name, value) in row["params"].as_object().unwrap() {
            assert_close(
                &[found.value(name).unwrap() / value.as_f64().unwrap()],
                &[1.0],
                0.02,
            );
        }
    }
    for row in reference["forecasts"].as_array().unwrap() {
        let (method, kind, series) = parts(row);
        let risk = forecast(
            method,
            &kind,
            &series,
            field(row, "below"),
            field(row, "t_end"),
        )
        .unwrap()
        .0;
        assert_close(
            &[risk.probability / field::<f64>(row, "risk")],
            &[1.0],
            0.03,
        );
    }
}

#[test]
fn with_gaps_and_two_series_the_drift_and_its_interval_are_those_of_the_regression() {
    let series = [
        (vec![0.0, 1.0, 4.0, 4.5], vec![20.0, 26.0, 25.0, 31.0]),
        (vec![7.0, 9.0, 10.0], vec![90.0, 70.0, 88.0]),
    ];
    let series = series.map(|(t, y)| Series {
        name: String::new(),
        t,
        y,
    });
    let steps: Vec<(f64, f64)> = series
        .iter()
        .flat_map(|s| (1..s.t.len()).map(|i| (s.t[i] - s.t[i - 1], (s.y[i] / s.y[i - 1]).ln())))
        .collect();
    let drift = steps.iter().map(|step| step.1).sum::<f64>() / 7.5;
    let squares: f64 = steps
        .iter()
        .map(|(time, rise)| (rise - drift * time).powi(2) / time)
        .sum();
    let (found, assessment) = fitted_by(with(Noise::Environment), &Kind::Exponential, &series, &[]);
    assert_close(
        &[
            found.value("r").unwrap(),
            found.value("environment_variance").unwrap(),
        ],
        &[drift, squares / 5.0],
        1e-5,
    );
    let half = 2.7764 * (squares / 4.0 / 7.5).sqrt();
    assert_close(
        &assessment.of("r").unwrap().interval.map(Option::unwrap),
        &[drift - half, drift + half],
        0.03 * half,
    );
}

#[test]
fn measurement_error_alone_has_the_likelihood_of_both_noises_with_no_years() {
    let series = Example::Census.series();
    let no_years = [Hint {
        name: "environment_variance".into(),
        value: 0.0,
        fixed: true,
    }];
    let squares = fitted_by(
        Method {
            is_log: true,
            ..with(Noise::Measurement)
        },
        &Kind::Exponential,
        &series,
        &[],
    )
    .0;
    let filtered = fitted_by(with(Noise::Both), &Kind::Exponential, &series, &no_years).0;
    let numbers = |fit: &Fit| {
        [
            fit.log_likelihood,
            fit.aicc.unwrap(),
            fit.value("r").unwrap(),
            fit.value("measurement_variance").unwrap(),
        ]
    };
    assert_close(&numbers(&squares), &numbers(&filtered), 1e-3);
}

#[test]
fn a_typed_formula_fits_like_the_built_in_model_under_every_noise() {
    let series = Example::SmallColony.series();
    for noise in [Noise::Environment, Noise::Both, Noise::Births] {
        let likelihood = |kind| fitted_by(with(noise), &kind, &series, &[]).0.log_likelihood;
        assert_close(
            &[likelihood(Kind::Formula("dN/dt = rN(1-N/K)".into()))],
            &[likelihood(Kind::Logistic)],
            1e-3,
        );
    }
}

#[test]
fn births_and_deaths_are_estimated_apart_from_colonies_that_often_die_out() {
    let truth = Truth {
        death: Some(0.4),
        counts: 12,
        ..Truth::of(|_| 0.1, &[2.0; 60])
    };
    let series = truth.series(&mut Random::new(4, 0));
    assert!(series.iter().filter(|series| series.y[11] == 0.0).count() > 20);
    let method = chosen(&series);
    assert_eq!(method, with(Noise::Births));
    let assessment = fitted_by(method, &Kind::Exponential, &series, &[]).1;
    for (name, truth) in [("birth", 0.5), ("death", 0.4)] {
        let [low, high] = assessment.of(name).unwrap().interval.map(Option::unwrap);
        assert!(
            low < truth && truth < high && high - low < 0.3,
            "{name}: {low} to {high}"
        );
    }
}

#[test]
fn the_noise_that_made_a_series_is_the_one_chosen() {
    let logistic = Truth::of(|n| 0.3 * (1.0 - n / 500.0), &[8.0]);
    for (truth, noise, is_log) in [
        (
            Truth {
                measure: |n, random| n + 3.0 * random.normal(),
                ..logistic
            },
            Noise::Measurement,
            false,
        ),
        (
            Truth {
                measure: |n, random| census::with_error(n, 0.1, random),
                ..logistic
            },
            Noise::Measurement,
            true,
        ),
        (
            Truth {
                sigma: 0.1,
                ..logistic
            },
            Noise::Environment,
            false,
        ),
        (
            Truth {
                death: Some(0.2),
                ..logistic
            },
            Noise::Births,
            false,
        ),
    ] {
        let right = (0..4).filter(|&seed| {
            chosen(&truth.series(&mut Random::new(seed, 0)))
                == Method {
                    is_log,
                    ..with(noise)
                }
        });
        assert!(right.count() >= 3, "{noise:?}");
    }
}

#[test]
fn the_fan_has_the_median_of_the_drift_and_is_wider_than_luck_alone() {
    let series = Example::Census.series();
    let method = with(Noise::Environment);
    let (found, _) = fitted_by(method, &Kind::Exponential, &series, &[]);
    let (risk, fan) = forecast(method, &Kind::Exponential, &series, 50.0, 40.0).unwrap();
    assert_close(
        &[(fan.median[100] / risk.from).ln()],
        &[40.0 * found.value("r").unwrap()],
        0.005,
    );
    // Over a horizon as long as the series, the error of the drift adds as much variance as the years do.
    let luck = 3.92 * (40.0 * found.value("environment_variance").unwrap()).sqrt();
    assert_close(
        &[(fan.high[100] / fan.low[100]).ln() / luck],
        &[2f64.sqrt()],
        0.2,
    );
    assert!(risk.interval.low < risk.probability && risk.probability < risk.interval.high);
}

#[test]
fn the_risk_of_a_regulated_population_is_the_share_of_simulated_futures_that_fall() {
    let series = Example::SmallColony.series();
    let method = with(Noise::Births);
    let (found, _) = fitted_by(method, &Kind::Logistic, &series, &[]);
    let last = series[0].y[30];
    let r = found.value("r").unwrap();
    let capacity = found.value("K").unwrap();
    let death = found.value("death").unwrap();
    let mut random = Random::new(8, 0);
    let mut fallen = 0.0;
    let level = (0.7 * last).floor();
    for _ in 0..4000 {
        let mut count = last;
        let mut time = 0.0;
        while count > level {
            let rate = r * (1.0 - count / capacity);
            let birth = (rate + death).max(0.0);
            let death = death.max(-rate);
            time += random.exponential() / (count * (birth + death));
            if time > 20.0 {
                break;
            }
            count += if random.uniform() * (birth + death) < birth {
                1.0
            } else {
                -1.0
            };
        }
        fallen += f64::from(count <= level) / 4000.0;
    }
    assert!((0.1..0.9).contains(&fallen), "{fallen}");
    // Three standard errors.
    assert_close(
        &[forecast(method, &Kind::Logistic, &series, level, 20.0)
            .unwrap()
            .0
            .probability],
        &[fallen],
        0.024,
    );
}

#[test]
fn a_forecast_has_a_headline_for_its_whole_interval() {
    let fit = fitted_by(
        with(Noise::Environment),
        &Kind::Exponential,
        &Example::Census.series(),
        &[],
    )
    .0;
    for (low, high, headline) in [
        (0.0, 0.04, "Unlikely"),
        (0.0, 0.3, "A risk cannot"),
        (0.1, 0.9, "At risk"),
        (0.6, 1.0, "Likely"),
        (0.0, 0.9, "These data cannot"),
    ] {
        let risk = Risk {
            later_probability: 0.0,
            is_declining: false,
            shortfalls: 0,
            from: 99.0,
            below: 20.0,
            horizon: 50.0,
            probability: low,
            interval: crate::maths::Interval::new(low, high),
        };
        assert!(
            words::forecast::verdict(&risk, &fit, "years")
                .headline
                .starts_with(headline)
        );
    }
}
