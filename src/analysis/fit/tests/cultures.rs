//! Backgrounds, lags, dying cultures, and series that should not be pooled.

use super::*;
use crate::{
    analysis::fit::preparation::{Blank, Grouping, Preparation},
    app::job::fit::{FittedGroups, Fitting},
    data::Collection,
};
use std::sync::Arc;

fn case(file: &str) -> Collection {
    let bytes =
        std::fs::read(format!("{}/tests/cases/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    Collection::of(&[(
        file,
        Some(&read(&bytes, &Choices::default()).unwrap().reading),
    )])
}

fn logistic(preparation: &Preparation, series: &[Series]) -> Fitting {
    Fitting::new(series, vec![Kind::Logistic], preparation, "")
}

#[test]
fn no_case_gets_a_claim_and_each_gives_its_rates_with_the_right_option() {
    let none = Preparation::default;
    for (file, preparation, truth) in [
        ("decline.csv", none(), vec![]),
        ("random_walk.csv", none(), vec![]),
        (
            "od_blank.csv",
            Preparation {
                blank: Blank::Fit,
                ..none()
            },
            vec![[0.5, 1.1]],
        ),
        (
            "od_blank.csv",
            Preparation {
                blank: Blank::Number(0.09),
                ..none()
            },
            vec![[0.5, 1.1]],
        ),
        (
            "od_blank_column.csv",
            Preparation {
                blank: Blank::Series("blank".into()),
                ..none()
            },
            vec![[0.5, 1.1]],
        ),
        (
            "od_lag.csv",
            Preparation {
                lag: true,
                ..none()
            },
            vec![[0.6, 1.1]],
        ),
        (
            "od_lag.csv",
            Preparation {
                from: Some(5.0),
                ..none()
            },
            vec![[0.6, 1.1]],
        ),
        (
            "od_death.csv",
            Preparation {
                to: Some(9.0),
                ..none()
            },
            vec![[0.9, 1.2]],
        ),
        ("two_strains.csv", none(), vec![[0.6, 1.2], [0.3, 0.6]]),
        (
            "log_cfu.csv",
            Preparation {
                logarithm: Some(10.0),
                ..none()
            },
            vec![[0.9, 1e9]],
        ),
    ] {
        let collection = case(file);
        assert!(!tested(&collection.series).is_claim(), "{file}");
        for (group, truth) in preparation
            .groups(
                &collection,
                &collection.select(&[]).unwrap(),
                &Grouping::Each,
            )
            .unwrap()
            .iter()
            .zip(truth)
        {
            let fitting = logistic(&preparation, &group.series);
            let fit = fitting.rank().unwrap().fits.remove(0).fit;
            assert_close(
                &[
                    fit.value("r").unwrap() / truth[0],
                    fit.value("K").unwrap() / truth[1],
                ],
                &[1.0; 2],
                0.15,
            );
            assert!(!tested(&fitting.series).is_claim(), "{file}, prepared");
        }
    }
}

#[test]
fn the_verdict_names_the_rival_and_what_would_tell_it_apart() {
    for (file, headline) in [
        (
            "od_blank.csv",
            "Cannot tell an Allee effect from a background",
        ),
        ("od_lag.csv", "Cannot tell an Allee effect from a lag"),
        ("two_strains.csv", "These series differ"),
    ] {
        let verdict = words::fit::verdict(&tested(&case(file).series), &[]);
        assert_eq!(verdict.headline, headline);
        assert!(
            verdict.sentence.contains("different starting densities")
                || verdict.sentence.contains("apart")
        );
    }
    let dying = case("od_death.csv");
    let needs = Preparation::default().needs(&dying, &dying.series, None);
    assert!(words::fit::advice(&needs)[0].contains("until time 9"));
}

#[test]
fn a_plate_has_its_blanks_subtracted_its_replicates_pooled_and_its_doses_told_apart() {
    let plate = Collection::plain(Arc::new(Example::Plate.series()), &Example::Plate.keys());
    let preparation = Preparation {
        blank: Blank::Series(plate.blank().unwrap()),
        ..Preparation::default()
    };
    let by = |keys: &[&str]| {
        preparation.groups(
            &plate,
            &plate.select(&[]).unwrap(),
            &Grouping::By(keys.iter().map(|&key| key.into()).collect()),
        )
    };
    let groups = by(&["strain", "Dose"]).unwrap();
    assert_eq!(
        (groups.len(), &*groups[3].name, groups[3].series.len()),
        (14, "wild type, 1", 3)
    );
    assert_close(
        &[logistic(&preparation, &groups[3].series)
            .rank()
            .unwrap()
            .fits[0]
            .fit
            .value("r")
            .unwrap()],
        &[0.5],
        0.03,
    );
    assert!(
        !tested(&groups[3].series).series_differ
            && tested(&by(&["strain"]).unwrap()[0].series).series_differ
    );
    assert!(
        by(&["colour"])
            .unwrap_err()
            .contains("The keys are: strain; dose")
    );
}

#[test]
fn a_series_that_fails_says_why_and_does_not_stop_the_rest() {
    let mut series = Example::Plate.series()[..5].to_vec();
    series[1].y.fill(0.1);
    let plate = Collection::plain(Arc::new(series), &[]);
    let preparation = Preparation::default();
    let groups = preparation
        .groups(&plate, &[0, 1, 2, 3, 4], &Grouping::Each)
        .unwrap();
    let outcomes = Fitting::rank_each(
        &groups
            .iter()
            .map(|group| logistic(&preparation, &group.series))
            .collect::<Vec<_>>(),
    );
    let survey = FittedGroups::new(&[], &groups, &outcomes);
    assert!(
        survey.verdict().to_string().starts_with("4 fitted apart")
            && survey
                .verdict()
                .sentence
                .ends_with("1 more could not be fitted.")
    );
    assert_eq!(
        (
            survey.csv().lines().count(),
            survey.csv().matches("is flat").count()
        ),
        (1 + 4 * 2 + 1, 1)
    );
}

#[test]
fn the_quick_way_with_much_data_finds_the_same_fits() {
    let series = Example::Glioblastoma.series();
    let offsets = [Hint::adding(BACKGROUND), Hint::adding(LAG)];
    let with_lag = case("od_lag.csv").series;
    for (kind, is_log, hints) in [
        (Kind::Weak, false, &[][..]),
        (Kind::Switch(1), false, &[]),
        (Kind::Weak, true, &[]),
        (Kind::Switch(1), true, &[]),
        (Kind::Exponential, false, &[]),
        (Kind::Gompertz, true, &[]),
        (Kind::ThetaLogistic, false, &[]),
        (Kind::Logistic, false, &offsets),
        (Kind::Gompertz, true, &offsets),
    ] {
        let series = if hints.is_empty() {
            &series
        } else {
            &*with_lag
        };
        let found = |is_large| {
            let data = Data {
                is_large,
                ..Data::new(series, is_log).unwrap()
            };
            let found = to_the_end(fit(
                &kind,
                &data,
                Method {
                    noise: None,
                    is_log,
                },
                hints,
            ))
            .unwrap();
            let [low, high] = to_the_end(assess(&found, &data, hints))
                .unwrap()
                .of("r")
                .unwrap()
                .interval;
            [
                found.sse,
                found.value("r").unwrap(),
                low.unwrap(),
                high.unwrap(),
            ]
        };
        let ratios: Vec<f64> = found(true)
            .iter()
            .zip(found(false))
            .map(|(quick, plain)| quick / plain)
            .collect();
        assert_close(&ratios[..1], &[1.0], 1e-5);
        assert_close(&ratios[1..], &[1.0; 3], 0.01);
    }
}
