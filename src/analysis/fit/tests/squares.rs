//! Plain least squares, against the papers and against certified values.

use super::*;

fn fitted(kind: &Kind, series: &[Series], hints: &[Hint]) -> (Fit, Assessment) {
    fitted_by(SQUARES, kind, series, hints)
}

fn logistic(start: f64, mut noise: impl FnMut() -> f64) -> Series {
    let t: Vec<f64> = evenly(0.0, 20.0, 21).collect();
    let y = t
        .iter()
        .map(|t| 50.0 / (1.0 + (50.0 / start - 1.0) * (-0.4 * t).exp()) + noise())
        .collect();
    Series {
        name: "logistic".into(),
        t,
        y,
    }
}

#[test]
#[cfg_attr(not(has_shared_data), ignore = "needs ../shared/data")]
fn every_reference_optimum_is_reached_with_no_guess() {
    for row in reference!("fits") {
        let files: Vec<String> = field::<Vec<String>>(&row, "files")
            .iter()
            .map(|file| format!("papers/{file}"))
            .collect();
        let series = series_of(&files);
        let kind = row["best"]["params"]["M"]
            .as_f64()
            .map_or_else(|| field(&row, "model"), |m| Kind::Switch(m as i32));
        let (found, assessment) = fitted(&kind, &series, &[]);
        let best: f64 = field(&row["best"], "sse");
        // For the noise-free file the reference's sum is its own solver's error, and the closed form does better.
        let is_reached = if files[0].contains("LogisticTest") {
            found.sse < best
        } else {
            (found.sse / best - 1.0).abs() < 0.005
        };
        assert!(
            is_reached,
            "{kind:?} on {files:?}: {} for {best}",
            found.sse
        );
        let undetermined: &[&str] = match (&kind, files[0].contains("Cancer")) {
            (Kind::Logistic, true) => &["K"],
            (Kind::Hyper, _) => &["A", "B"],
            (Kind::Switch(0), _) => &["r", "alpha"],
            (Kind::Logistic | Kind::Weak, _) => &[],
            _ => continue,
        };
        let named: Vec<&str> = assessment
            .uncertainties
            .iter()
            .filter(|s| !s.is_determined())
            .map(|s| &*s.name)
            .collect();
        assert_eq!(named, undetermined, "{kind:?} on {files:?}: {assessment:?}");
    }
}

#[test]
#[cfg_attr(not(has_shared_data), ignore = "needs ../shared/data")]
fn on_the_u87_data_the_model_with_fewer_parameters_wins() {
    let series = series_of(&[1, 2, 3].map(|i| format!("papers/Neufeld{i}.xls")));
    let fits = ranked(SQUARES, &series);
    assert_eq!(
        [&fits[0].kind, &fits[1].kind],
        [&Kind::Weak, &Kind::Switch(1)]
    );
}

#[test]
#[cfg_attr(not(has_shared_data), ignore = "needs ../shared/data")]
fn rat42_matches_the_values_certified_in_its_own_file() {
    let series = series_of(&["field/nist_Rat42.dat".into()]);
    let text = String::from_utf8(shared_file("data/field/nist_Rat42.dat")).unwrap();
    let certified = |label: &str, from_end: usize| -> f64 {
        text.lines()
            .find(|line| line.trim().starts_with(label))
            .unwrap()
            .split_whitespace()
            .nth_back(from_end)
            .unwrap()
            .parse()
            .unwrap()
    };
    let (found, assessment) = fitted(&Kind::Logistic, &series, &[]);
    let value = |i: usize| found.parameters[i].value;
    let error = |i: usize| assessment.uncertainties[i].standard_error.unwrap();
    assert_close(
        &[
            value(0) / certified("b3 =", 1),
            value(1) / certified("b1 =", 1),
            found.sse / certified("Residual Sum", 0),
        ],
        &[1.0; 3],
        5e-7,
    );
    assert_close(
        &[
            error(0) / certified("b3 =", 0),
            error(1) / certified("b1 =", 0),
        ],
        &[1.0; 2],
        5e-4,
    );
}

#[test]
fn intervals_cover_the_truth_about_95_times_in_100() {
    const TRIALS: usize = 300;
    let mut random = Random::new(5, 0);
    let mut covered = [0; 2];
    for _ in 0..TRIALS {
        let series = [1.0, 8.0].map(|start| logistic(start, || 2.0 * random.normal()));
        for ((count, spread), truth) in covered
            .iter_mut()
            .zip(fitted(&Kind::Logistic, &series, &[]).1.uncertainties)
            .zip([0.4, 50.0])
        {
            *count += usize::from(
                (spread.interval[0].unwrap()..spread.interval[1].unwrap()).contains(&truth),
            );
        }
    }
    assert!(
        covered
            .iter()
            .all(|&count| (0.90..=0.99).contains(&(count as f64 / TRIALS as f64))),
        "{covered:?}"
    );
}

#[test]
fn noise_free_logistic_data_rank_logistic_first() {
    let fits = ranked(SQUARES, &[logistic(1.0, || 0.0)]);
    assert_eq!(fits[0].kind, Kind::Logistic);
    assert_eq!(tested(&[logistic(1.0, || 0.0)]).level, Level::None);
}

#[test]
fn a_threshold_is_found_when_some_series_die_out() {
    let t: Vec<f64> = evenly(0.0, 12.0, 25).collect();
    let mut random = Random::new(3, 0);
    let series = [0.2, 0.35, 0.6].map(|start| {
        let exact =
            crate::model::trajectory(|c| 0.5 * (1.0 - c / 0.9) * (c / 0.3 - 1.0), start, &t)
                .unwrap();
        Series {
            name: String::new(),
            t: t.clone(),
            y: exact.iter().map(|c| 200.0 * c + random.normal()).collect(),
        }
    });
    let fits = ranked(SQUARES, &series);
    assert_eq!(fits[0].kind, Kind::Strong);
    assert!(
        words::fit::verdict(&tested(&series), &fits)
            .sentence
            .contains("support an extinction threshold")
    );
    let [low, high] = fitted(&Kind::Strong, &series, &[]).1.uncertainties[2]
        .interval
        .map(Option::unwrap);
    assert!(
        low < 60.0 && 60.0 < high && high - low < 6.0,
        "{low} to {high}"
    );
    let model = fits[0]
        .mechanism(&Data::new(&series, false).unwrap(), &[])
        .unwrap()
        .model
        .solve(0.0)
        .unwrap();
    assert_close(
        &[model.portrait.equilibria[1].c * model.full.unwrap()],
        &[fits[0].value("A").unwrap()],
        0.01,
    );
    assert_close(&[tested(&series).threshold.unwrap()], &[60.0], 3.0);
}

#[test]
fn a_typed_formula_fits_like_the_built_in_model_and_parameters_can_be_fixed() {
    let series = Example::BreastCancer.series();
    let weak = fitted(&Kind::Weak, &series, &[]).0;
    for text in ["r(1-C/K)(C/A+1)", "dN/dt = N(a+bN-cN^2)"] {
        assert_close(
            &[fitted(&Kind::Formula(text.into()), &series, &[]).0.sse / weak.sse],
            &[1.0],
            1e-5,
        );
    }
    let (held, assessment) = fitted(
        &Kind::Weak,
        &series,
        &[Hint {
            name: "K".into(),
            value: 500.0,
            fixed: true,
        }],
    );
    assert_eq!(
        (&held.parameters[1], assessment.uncertainties.len()),
        (
            &Estimate {
                name: "K".into(),
                value: 500.0,
                is_fixed: true
            },
            2
        )
    );
    assert!(held.sse > weak.sse);
}

#[test]
fn the_log_scale_recovers_parameters_under_proportional_noise() {
    let mut series = logistic(0.01, || 0.0);
    let mut random = Random::new(2, 0);
    series
        .y
        .iter_mut()
        .for_each(|y| *y *= (0.05 * random.normal()).exp());
    series.y[3] = 0.0;
    let data = Data::new(&[series], true).unwrap();
    assert_close(
        &[to_the_end(fit(
            &Kind::Logistic,
            &data,
            Method {
                is_log: true,
                ..SQUARES
            },
            &[],
        ))
        .unwrap()
        .parameters[0]
            .value],
        &[0.4],
        0.01,
    );
    assert!(words::fit::omissions(&data)[0].contains("no logarithm"));
}

#[test]
fn series_that_cannot_be_fitted_are_explained_and_do_not_stop_the_others() {
    let with = |name: &str, y: &[f64]| Series {
        name: name.into(),
        t: (0..y.len()).map(|t| t as f64).collect(),
        y: y.into(),
    };
    let mut series = vec![
        with("a", &[4.0; 5]),
        with("b", &[1.0, 2.0]),
        with("c", &[0.0, -1.0, 0.0, 0.0]),
    ];
    assert!(matches!(
        Data::new(&series, false),
        Err(FitError::NoSeries(_))
    ));
    series.push(logistic(1.0, || 0.0));
    let data = Data::new(&series, false).unwrap();
    let causes = ["is flat", "fewer than three", "no positive value"];
    assert!(
        data.tracks.len() == 1
            && causes
                .iter()
                .zip(words::fit::omissions(&data))
                .all(|(cause, warning)| warning.contains(cause))
    );
}
