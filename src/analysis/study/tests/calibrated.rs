//! How often the finding and the intervals are right, on the first seeds of the table in `docs/fitting.md`.

use super::*;
use crate::analysis::study::calibration::{Case, cases};
use std::ops::Range;

const SEEDS: Range<u64> = 1000..1200;

/// Of a thousand studies. Founders are quick, so all of the table's are tested; of the others, a fifth.
fn claims(case: &Case) -> usize {
    let is_claimed =
        |&seed: &u64| to_the_end(claims_an_effect(case.kind, case.rate, &case.group(seed)));
    match case.kind {
        StudyKind::Founders => (1000..2000).filter(is_claimed).count(),
        _ => 5 * SEEDS.filter(is_claimed).count(),
    }
}

fn case(name: &str) -> Case {
    cases().into_iter().find(|case| case.name == name).unwrap()
}

#[test]
fn at_most_one_study_in_twenty_makes_a_false_claim() {
    for case in cases().iter().filter(|case| !case.has_effect) {
        let claims = claims(case);
        assert!(claims <= 50, "{}: {claims} in 1,000", case.name);
    }
}

#[test]
fn four_in_five_find_a_shape_of_two_point_two_or_a_rise() {
    let names = [
        "k = 2.2",
        "Sigmoid, k = 2.2",
        "Saila–Lorda, k = 2.2",
        "Sigmoid, k = 2.2, in decline",
        "Survivors of 30, rising",
    ];
    for name in names {
        let claims = claims(&case(name));
        assert!(claims >= 800, "{name}: {claims} in 1,000");
    }
}

/// The same years are tested in no order, where their streaks cannot be seen and so are not discounted.
#[test]
fn streaks_would_make_false_claims_if_they_were_not_discounted() {
    let case = case("Ricker, in decline, streaks of 0.8");
    let is_claimed = |&seed: &u64| {
        let mut group = case.group(seed);
        group.rows.sort_by_key(|row| row.outcome.to_bits() % 1009);
        to_the_end(claims_an_effect(case.kind, Rate::Growth, &group))
    };
    assert!(SEEDS.filter(is_claimed).count() > 20);
}

#[test]
fn a_true_effect_is_never_ruled_out() {
    for case in cases().iter().filter(|case| case.has_effect) {
        assert!(
            (0..25).all(|seed| case.finding(seed).level() != Level::None),
            "{}",
            case.name
        );
    }
}

#[test]
fn intervals_hold_the_true_shape_about_nineteen_times_in_twenty() {
    for (name, model) in [
        ("k = 2.2", Model::Weibull),
        ("Sigmoid, k = 2.2", Model::SigmoidBevertonHolt),
    ] {
        let case = case(name);
        let shape = |seed| {
            analysed(case.kind, Rate::Growth, case.group(seed).rows).parameter(model, "shape")
        };
        let shapes: Vec<Estimate> = SEEDS.map(shape).collect();
        let holding = |truth| shapes.iter().filter(|&&shape| holds(shape, truth)).count();
        assert!(holding(2.2) >= 182, "{name}: {}", holding(2.2));
        assert!(holding(1.3) < 100, "{name}: {}", holding(1.3));
    }
}
