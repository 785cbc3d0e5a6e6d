//! Real studies, and values that were worked out another way.

use super::*;
use crate::{
    data::{Choices, read_study, study::StudyChoices},
    maths::evenly,
    testing::{assert_close, field, reference, shared_file},
};

/// Read with no choices at all.
fn real(file: &str, group: Option<&str>) -> (usize, Analysis) {
    let bytes = shared_file(&format!("data/studies/{file}"));
    let reading = read_study(&bytes, &Choices::default(), &StudyChoices::default()).unwrap();
    let mut study = reading.study.unwrap();
    study
        .groups
        .retain(|own| own.name == group.unwrap_or(Study::ALL_ROWS));
    (study.rows().count(), first_group(&study))
}

#[test]
#[cfg_attr(not(has_shared_data), ignore = "needs ../shared/data")]
fn real_studies_have_the_reference_likelihoods_and_parameters() {
    for row in reference!("studies") {
        let (points, analysis) = real(&field::<String>(&row, "file"), row["group"].as_str());
        assert_eq!(points, field::<usize>(&row, "points"));
        assert_eq!(analysis.fits.len(), row["fits"].as_object().unwrap().len());
        for fit in &analysis.fits {
            let expected = &row["fits"][fit.model.key()];
            assert_close(
                &[fit.log_likelihood],
                &[field(expected, "log_likelihood")],
                0.002,
            );
            for (name, estimate) in &fit.parameters {
                if let Some(value) = expected[name].as_f64() {
                    assert_close(&[estimate.value.unwrap() / value], &[1.0], 0.02);
                }
            }
        }
    }
}

#[test]
#[cfg_attr(not(has_shared_data), ignore = "needs ../shared/data")]
fn the_effect_is_found_in_the_second_vibrio_treatment_alone_and_in_the_cod() {
    let is_claimed = |file, group| real(file, group).1.finding.level().is_claim();
    let treatments =
        ["1", "2", "3"].map(|group| is_claimed("vibrio_establishment.csv", Some(group)));
    assert_eq!(treatments, [false, true, false]);
    assert!(is_claimed("cod_recruits.csv", None));
    // This stock never fell below a quarter of its largest size.
    assert_eq!(
        real("herring_recruits.csv", Some("WBSS")).1.finding.answer,
        Answer::NeverLowEnough
    );
}

/// The region is found by trying every curve on a fine grid.
#[test]
fn the_intervals_of_founders_are_the_ranges_over_all_curves_within_the_limit() {
    let rows = [
        [2.0, 1.0, 20.0],
        [5.0, 4.0, 20.0],
        [10.0, 11.0, 20.0],
        [20.0, 18.0, 20.0],
        [40.0, 20.0, 20.0],
    ];
    let chance = |size: f64, scale: f64, shape: f64| 1.0 - (-(size / scale).powf(shape)).exp();
    let mut curves = Vec::new();
    for scale in evenly(7.0, 19.0, 600) {
        for shape in evenly(0.8, 3.0, 600) {
            let term = |&[size, won, of]: &[f64; 3]| {
                won * chance(size, scale, shape).ln() - (of - won) * (size / scale).powf(shape)
            };
            curves.push((rows.iter().map(term).sum::<f64>(), scale, shape));
        }
    }
    let best = Interval::around(curves.iter().map(|curve| curve.0)).high;
    curves.retain(|curve| curve.0 >= best - 1.9207);
    let range = |of: &dyn Fn(f64, f64) -> f64| {
        Interval::around(curves.iter().map(|curve| of(curve.1, curve.2)))
    };

    let analysis = founders(&rows);
    let point = analysis.shown.as_ref().unwrap().picture.points[50];
    let ends = |estimate: Estimate| [estimate.low.unwrap(), estimate.high.unwrap()];
    for (found, expected) in [
        (
            ends(analysis.parameter(Model::Weibull, "scale")),
            range(&|scale, _| scale),
        ),
        (
            ends(analysis.parameter(Model::Weibull, "shape")),
            range(&|_, shape| shape),
        ),
        (
            [point.low, point.high],
            range(&|scale, shape| chance(point.size, scale, shape)),
        ),
    ] {
        assert_close(
            &[found[0] / expected.low, found[1] / expected.high],
            &[1.0; 2],
            0.01,
        );
    }
    let needed = range(&|scale, shape| scale * 10f64.ln().powf(shape.recip()));
    let found = ends(analysis.finding.landmark(Landmark::Release(0.9)).unwrap());
    assert_eq!(found, [needed.low.ceil(), needed.high.ceil()]);
}

#[test]
fn each_example_shows_the_effect_that_it_was_made_with() {
    use examples::StudyExample::*;
    let [beetles, fish, plants] =
        [Beetles, Fish, Plants].map(|example| first_group(&example.study()));
    for analysis in [&beetles, &fish, &plants] {
        assert_eq!(analysis.finding.level(), Level::Strong);
    }
    assert!(holds(beetles.parameter(Model::Weibull, "shape"), 2.2));
    assert!(holds(
        fish.parameter(Model::SigmoidBevertonHolt, "shape"),
        2.2
    ));
    // 0.9N/(N + 20) − 0.33 − 0.0028N is zero at 13.6 and 173.2, and peaks at 60.2.
    for (landmark, truth) in [
        (Landmark::Threshold, 13.6),
        (Landmark::Peak, 60.2),
        (Landmark::Capacity, 173.2),
    ] {
        let estimate = plants.finding.landmark(landmark).unwrap();
        assert!(
            estimate.is_determined() && holds(estimate, truth),
            "{estimate:?}"
        );
    }
    let both = BeetlesAndAphids.study();
    let aphids = to_the_end(analyse(both.kind, both.rate, &both.groups[1], None));
    assert!(!aphids.finding.level().is_claim());
}

#[test]
fn a_change_of_units_changes_neither_the_test_nor_the_shape() {
    for example in [examples::StudyExample::Fish, examples::StudyExample::Plants] {
        let mut study = example.study();
        let before = first_group(&study).finding.likelihood_ratio.unwrap();
        for row in &mut study.groups[0].rows {
            row.size *= 1e9;
            row.outcome *= 1e-7;
        }
        assert_close(
            &[first_group(&study).finding.likelihood_ratio.unwrap()],
            &[before],
            0.01,
        );
    }
}
