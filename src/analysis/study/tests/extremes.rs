//! Studies from which little can be told. Each gets a true finding, and no wild number.

use super::*;
use crate::testing::seeded;
use proptest::prelude::*;

fn at_four_sizes(established: [f64; 4]) -> Analysis {
    founders(&[0, 1, 2, 3].map(|i| [f64::from(5 << i), established[i as usize], 10.0]))
}

#[test]
fn all_successes_all_failures_and_one_size_are_named_and_not_fitted() {
    for (analysis, obstacle) in [
        (at_four_sizes([10.0; 4]), Obstacle::AllSucceeded),
        (at_four_sizes([0.0; 4]), Obstacle::AllFailed),
        (
            founders(&[[8.0, 3.0, 10.0], [8.0, 6.0, 10.0]]),
            Obstacle::OneSize,
        ),
    ] {
        assert_eq!(analysis.finding.answer, Answer::Obstacle(obstacle));
        assert!(analysis.fits.is_empty() && analysis.finding.landmarks.is_empty());
    }
}

#[test]
fn perfect_separation_is_an_effect_whose_steepness_has_only_a_lower_limit() {
    let analysis = at_four_sizes([0.0, 0.0, 10.0, 10.0]);
    assert_eq!(analysis.finding.level(), Level::Strong);
    let separation = analysis.finding.separation.unwrap();
    assert_eq!(
        [separation.largest_failure, separation.smallest_success],
        [10.0, 20.0]
    );
    let shape = analysis.parameter(Model::Weibull, "shape");
    assert!(shape.value.is_none() && shape.high.is_none() && shape.low.unwrap() > 2.0);
    let half = analysis.finding.landmark(Landmark::Release(0.5)).unwrap();
    assert!(half.value.is_none() && half.low.unwrap() >= 10.0 && half.high.unwrap() <= 20.0);
}

#[test]
fn a_chance_that_falls_with_size_gives_no_number_to_release() {
    let analysis = at_four_sizes([8.0, 6.0, 4.0, 3.0]);
    assert_eq!(analysis.finding.level(), Level::Unclear);
    assert_eq!(
        analysis
            .finding
            .landmark(Landmark::Release(0.95))
            .unwrap()
            .value,
        None
    );
}

#[test]
fn a_chance_that_is_level_or_falls_has_no_scale_and_no_release_at_any_chance() {
    for established in [[9.0, 7.0, 3.0, 1.0], [5.0; 4]] {
        let analysis = at_four_sizes(established);
        assert_eq!(analysis.finding.answer, Answer::NoGain);
        assert_eq!(
            analysis.parameter(Model::Weibull, "scale"),
            Estimate::default()
        );
        let half = analysis.finding.landmark(Landmark::Release(0.5));
        assert_eq!(half, Some(Estimate::default()));
    }
}

#[test]
fn a_rate_that_levels_off_has_no_peak() {
    let peak = |curve: fn(f64) -> f64| {
        let sizes = simulate::by_ratio(2.0, 200.0, 20).into_iter();
        let rows = sizes.map(|size| Observation::new(size, curve(size)));
        let finding = analysed(StudyKind::Rates, Rate::Offspring, rows.collect()).finding;
        finding.landmark(Landmark::Peak).and_then(|peak| peak.value)
    };
    assert_eq!(peak(|size| size / (size + 8.0)), None);
    let falling = peak(|size| size / (size + 8.0) * (1.0 - size / 400.0));
    assert!(falling.is_some_and(|peak| (45.0..55.0).contains(&peak)));
}

#[test]
fn hopeless_sites_put_high_chances_out_of_reach() {
    let rows = [1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0, 128.0];
    let analysis = founders(&rows.map(|size| {
        [
            size,
            (70.0 * simulate::weibull(size, 6.0, 2.2)).round(),
            100.0,
        ]
    }));
    assert_eq!(analysis.finding.level(), Level::Strong);
    assert!((analysis.finding.ceiling.unwrap() - 0.7).abs() < 0.01);
    assert_eq!(
        analysis
            .finding
            .landmark(Landmark::Release(0.9))
            .unwrap()
            .value,
        None
    );
    assert_eq!(
        analysis
            .finding
            .landmark(Landmark::Release(0.5))
            .unwrap()
            .value,
        Some(7.0)
    );
}

#[test]
fn years_with_no_recruits_never_rule_an_effect_out_nor_make_one() {
    let case = calibration::cases()
        .into_iter()
        .find(|case| case.name == "Beverton–Holt")
        .unwrap();
    let seed = (0..)
        .find(|&seed| case.finding(seed).level() == Level::None)
        .unwrap();
    let mut rows = case.group(seed).rows;
    rows.push(Observation::new(9.0, 0.0));
    let finding = analysed(StudyKind::Recruits, Rate::Growth, rows.clone()).finding;
    assert_eq!((finding.answer, finding.zeros), (Answer::ZerosLeftOut, 1));

    // The stock shows an effect only for as long as its failures at high stock are left out.
    let mut fish = examples::StudyExample::Fish.study().groups.remove(0).rows;
    for row in fish.iter_mut().take(20).step_by(2) {
        row.outcome = 0.0;
    }
    assert!(
        !analysed(StudyKind::Recruits, Rate::Growth, fish.clone())
            .finding
            .level()
            .is_claim()
    );
    fish.retain(|row| row.outcome > 0.0);
    assert!(
        analysed(StudyKind::Recruits, Rate::Growth, fish)
            .finding
            .level()
            .is_claim()
    );

    rows.iter_mut().for_each(|row| row.outcome = 0.0);
    let finding = analysed(StudyKind::Recruits, Rate::Growth, rows).finding;
    assert_eq!(finding.answer, Answer::Obstacle(Obstacle::NoRecruits));
}

#[test]
fn curves_with_no_scatter_get_the_answer_of_their_shape() {
    let level = |kind, curve: fn(f64) -> f64| {
        let rows = simulate::by_ratio(2.0, 200.0, 20)
            .into_iter()
            .map(|size| Observation::new(size, curve(size)));
        analysed(kind, Rate::Growth, rows.collect()).finding.level()
    };
    let falling: [fn(f64) -> f64; 5] = [
        |size| 1.0 - size / 150.0,
        |size| (150.0 / size).ln(),
        |size| 2.0 / (1.0 + size / 20.0) - 1.0,
        |size| (-(size / 50.0).powi(2)).exp(),
        |size| 1.0 - (size / 150.0).powi(6),
    ];
    for curve in falling {
        assert!(!level(StudyKind::Rates, curve).is_claim());
    }
    assert!(
        !level(StudyKind::Recruits, |size| 3.0
            * size
            * (-size / 70.0).exp())
        .is_claim()
    );
    assert!(!level(StudyKind::Recruits, |size| 3.0 * size / (1.0 + size / 30.0)).is_claim());
    assert_eq!(
        level(StudyKind::Rates, |size| (size / 20.0 - 1.0)
            * (1.0 - size / 150.0)),
        Level::Strong
    );
    assert_eq!(
        level(StudyKind::Recruits, |size| simulate::sigmoid(
            size, 30.0, 1.5
        )),
        Level::Strong
    );
}

#[test]
fn a_threshold_is_claimed_only_of_growth_that_is_seen_on_both_sides_of_zero() {
    let mut plants = examples::StudyExample::Plants.study();
    assert!(first_group(&plants).finding.threshold().is_some());
    plants.groups[0]
        .rows
        .iter_mut()
        .for_each(|row| row.outcome += 1.0);
    let finding = first_group(&plants).finding;
    assert!(
        finding.level().is_claim() && finding.threshold().is_none() && !finding.is_of_a_component()
    );
    plants.rate = Rate::Multiplication;
    assert!(first_group(&plants).finding.threshold().is_some());
    plants.rate = Rate::Offspring;
    let finding = first_group(&plants).finding;
    assert!(
        finding.level().is_claim() && finding.threshold().is_none() && finding.is_of_a_component()
    );
}

#[test]
fn any_rows_give_finite_numbers_within_their_intervals() {
    let row = (0..8i32, 0..=6u32);
    let inputs = (0..4usize, 1.01..30.0f64, prop::collection::vec(row, 1..24));
    seeded(250, inputs, |(kind, ratio, rows)| {
        let observation = |&(step, outcome): &(i32, u32)| match kind {
            0 | 1 => Observation::share(ratio.powi(step), outcome.into(), 6.0),
            _ => Observation::new(ratio.powi(step), outcome.into()),
        };
        let rows = rows.iter().map(observation).collect();
        let analysis = match kind {
            0 => analysed(StudyKind::Founders, Rate::Growth, rows),
            1 => analysed(StudyKind::Rates, Rate::Survival, rows),
            2 => analysed(StudyKind::Recruits, Rate::Growth, rows),
            _ => analysed(StudyKind::Rates, Rate::Growth, rows),
        };
        assert!(
            analysis
                .fits
                .iter()
                .all(|fit| fit.log_likelihood.is_finite())
        );
        assert!(
            analysis
                .finding
                .likelihood_ratio
                .is_none_or(|ratio| ratio >= 0.0)
        );
        let parameters = analysis
            .fits
            .iter()
            .flat_map(|fit| &fit.parameters)
            .map(|named| named.1);
        for estimate in parameters.chain(analysis.finding.landmarks.iter().map(|named| named.1)) {
            assert!(
                [estimate.value, estimate.low, estimate.high]
                    .iter()
                    .flatten()
                    .all(|it| it.is_finite())
            );
            assert!(
                estimate.value.is_none_or(|value| holds(estimate, value)),
                "{estimate:?}"
            );
        }
        for point in analysis
            .shown
            .iter()
            .flat_map(|shown| &shown.picture.points)
        {
            assert!(
                point.low <= point.best && point.best <= point.high,
                "{point:?}"
            );
        }
    });
}
