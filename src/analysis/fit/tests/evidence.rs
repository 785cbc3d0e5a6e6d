//! The test for an Allee effect. `scripts/calibrate.sh` has the whole table; this is a small seeded part of it.

use super::*;

const SEEDS: u64 = 12;

#[test]
fn few_series_without_an_effect_get_a_claim_and_most_with_one_do() {
    let mut false_claims = 0;
    let mut tried = 0;
    for case in calibration::cases() {
        let claims = (0..SEEDS)
            .filter(|&seed| case.evidence(seed).is_claim())
            .count();
        if case.has_effect {
            assert!(claims * 4 >= SEEDS as usize * 3, "{}: {claims}", case.name);
        } else {
            false_claims += claims;
            tried += SEEDS as usize;
        }
    }
    assert!(false_claims * 20 <= tried, "{false_claims} of {tried}");
}

#[test]
fn intervals_for_the_rate_and_the_risk_cover_the_truth_where_a_series_wanders() {
    for case in calibration::cases()
        .iter()
        .filter(|case| case.name.starts_with("f ="))
    {
        let covered: Vec<_> = (0..100).filter_map(|seed| case.coverage(seed)).collect();
        let r = covered.iter().filter(|c| c.r).count();
        let risk = covered.iter().filter(|c| c.risk).count();
        assert!(
            (88..100).contains(&r) && (88..100).contains(&risk),
            "{}: {r} and {risk}",
            case.name
        );
    }
}

#[test]
fn a_threshold_is_claimed_for_a_strong_effect_and_not_for_a_weak_one() {
    for case in calibration::cases().iter().filter(|case| case.has_effect) {
        let threshold = case.evidence(0).threshold;
        assert_eq!(
            threshold.is_some_and(|level| (60.0..140.0).contains(&level)),
            case.name.starts_with("Strong"),
            "{threshold:?}"
        );
        assert_eq!(threshold.is_some(), case.name.starts_with("Strong"));
    }
}

#[test]
fn the_random_walk_of_the_lesson_fools_least_squares_and_not_the_test() {
    let series = Example::RandomWalk.series();
    let fits = ranked(SQUARES, &series);
    let rival = fits.iter().find(|fit| !fit.has_allee_effect).unwrap();
    assert!(fits[0].has_allee_effect && rival.aicc.unwrap() - fits[0].aicc.unwrap() > 10.0);
    let evidence = tested(&series);
    let method = chosen(&series);
    assert!(
        !evidence.is_claim()
            && words::fit::verdict(&evidence, &fits)
                .sentence
                .contains("a ranking is no test")
    );
    assert_eq!(method, with(Noise::Environment));
    assert_eq!(
        choice::preferred(&ranked(method, &series), Some(&evidence))
            .unwrap()
            .kind,
        Kind::Exponential
    );
}

#[test]
fn data_that_stay_high_or_are_too_few_are_said_to_be_unable_to_tell() {
    let near_capacity = tested(&yearly(&[
        410., 455., 430., 480., 510., 470., 495., 530., 490., 505., 460., 500.,
    ]));
    assert!(
        near_capacity.level == Level::Unclear
            && words::fit::verdict(&near_capacity, &[])
                .sentence
                .contains("never go low enough")
    );
    let few = tested(&yearly(&[2., 3., 6., 20., 80., 100.]));
    assert_eq!(
        (few.level, &*words::fit::verdict(&few, &[]).headline),
        (Level::Unclear, "Too few points to tell")
    );
}

#[test]
fn the_verdict_does_not_depend_on_the_units() {
    let series = Example::Census.series();
    let rescaled = Series {
        name: String::new(),
        t: series[0].t.iter().map(|t| t * 365.0).collect(),
        y: series[0].y.iter().map(|y| y * 1e-6).collect(),
    };
    assert_close(
        &[tested(&[rescaled]).likelihood_ratio.unwrap()],
        &[tested(&series).likelihood_ratio.unwrap()],
        0.05,
    );
}
