//! Cultures from several densities, shapes that no model has, and what the data rule out.
//! `scripts/calibrate.sh` has the whole tables; this is a small seeded part of them.

use super::*;
use crate::analysis::fit::census::{Truth, with_error};

#[test]
fn most_plates_with_a_threshold_get_a_claim_and_few_without() {
    const SEEDS: u64 = 5;
    let mut claims = [0, 0];
    let mut tried = [0, 0];
    for plate in calibration::plates() {
        for seed in 0..SEEDS {
            let evidence = plate.evidence(seed);
            assert!(!evidence.series_differ, "{}, {seed}", plate.name);
            assert!(!(plate.has_effect && evidence.level == Level::None));
            claims[usize::from(plate.has_effect)] += usize::from(evidence.is_claim());
            tried[usize::from(plate.has_effect)] += 1;
        }
    }
    assert!(
        20 * claims[0] <= tried[0] && 10 * claims[1] >= 8 * tried[1],
        "{claims:?} of {tried:?}"
    );
}

#[test]
fn three_smooth_series_about_a_threshold_are_not_put_down_to_own_rates() {
    let truth = Truth {
        measure: |amount, random| with_error(amount, 0.08, random),
        ..Truth::of(
            |n| 0.3 * (1.0 - n / 500.0) * (n / 100.0 - 1.0),
            &[70.0, 130.0, 200.0],
        )
    };
    for seed in 0..20 {
        let evidence = tested(&truth.series(&mut Random::new(seed, 0)));
        assert_eq!(evidence.level, Level::Strong, "{seed}");
    }
}

#[test]
fn each_shape_is_mostly_named_and_never_claimed() {
    for (shape, is_named) in calibration::shapes() {
        let found: Vec<Evidence> = (0..20).map(|seed| shape.evidence(seed)).collect();
        let named = found.iter().filter(|evidence| is_named(evidence)).count();
        assert!(
            named >= 15 && !found.iter().any(Evidence::is_claim),
            "{}: {named}",
            shape.name
        );
    }
}

#[test]
fn ordinary_series_are_seldom_given_a_shape() {
    let mut named = 0;
    let mut tried = 0;
    for case in calibration::cases() {
        for series in (0..40).map(|seed| case.series(seed)) {
            let has_wild = series
                .iter()
                .any(|one| !pattern::without_wild_readings(one).1.is_empty());
            named += usize::from(has_wild || pattern::find(&series, Source::Readings).is_some());
            tried += 1;
        }
    }
    assert!(100 * named <= tried, "{named} of {tried}");
}

#[test]
fn noise_that_lingers_and_comes_in_bursts_is_not_taken_for_dilutions() {
    let is_cut = |&seed: &u64| {
        let mut random = Random::new(seed, 0);
        let memory = 0.9 * random.uniform();
        let mut error = 0.0;
        let mut reading = || {
            let burst = if random.uniform() < 0.05 { 0.2 } else { 0.0 };
            error = memory * error + 0.03 * random.normal();
            1.0 + error + burst
        };
        let readings: Vec<f64> = (0..200).map(|_| reading()).collect();
        pattern::pieces(&yearly(&readings)[0]).is_some()
    };
    assert!((0..400).filter(is_cut).count() <= 2);
}

#[test]
fn the_less_the_error_the_smaller_the_effect_that_is_ruled_out() {
    let ruled_out = |measure| {
        let truth = Truth {
            measure,
            ..Truth::of(|n| 0.3 * (1.0 - n / 500.0), &[10.0])
        };
        let evidence = tested(&truth.series(&mut Random::new(1, 0)));
        assert_eq!(evidence.level == Level::None, evidence.ruled_out.is_some());
        evidence.ruled_out.map(|effect| effect.share)
    };
    assert_eq!(
        ruled_out(|n, random| with_error(n, 0.003, random)),
        Some(0.1)
    );
    assert_eq!(
        ruled_out(|n, random| with_error(n, 0.04, random)),
        Some(0.5)
    );
    assert_eq!(ruled_out(|n, random| with_error(n, 0.3, random)), None);
}

#[test]
fn where_error_swamps_the_lowest_values_an_effect_is_ruled_out_above_them() {
    let truth = Truth {
        measure: |amount, random| amount + 2.0 * random.normal(),
        ..Truth::of(|n| 0.3 * (1.0 - n / 500.0), &[10.0])
    };
    let ruled_out = |seed| tested(&truth.series(&mut Random::new(seed, 0))).ruled_out;
    let amounts: Vec<f64> = (0..40)
        .filter_map(ruled_out)
        .map(|effect| effect.at)
        .collect();
    assert!(amounts.len() >= 32, "{amounts:?}");
    assert!(amounts.iter().all(|&at| at < 70.0), "{amounts:?}");
}

#[test]
fn an_effect_that_halves_growth_is_seldom_ruled_out() {
    let truth = Truth {
        sigma: 0.04,
        ..Truth::of(
            |n| 0.3 * (1.0 - n / 1000.0) - 0.15 * (20.0 / n).min(1.0),
            &[20.0],
        )
    };
    let is_ruled_out =
        |&seed: &u64| tested(&truth.series(&mut Random::new(seed, 0))).level == Level::None;
    let count = (0..200).filter(is_ruled_out).count();
    assert!(count <= 10, "{count}");
}

#[test]
fn only_readings_are_said_to_have_a_background() {
    let mut random = Random::new(1, 0);
    let culture = |t: i32| 11_000.0 / (1.0 + 100.0 * (-0.4 * f64::from(t)).exp());
    let readings: Vec<f64> = (0..30)
        .map(|t| 900.0 + culture(t) + 30.0 * random.normal())
        .collect();
    let mut series = yearly(&readings);
    assert_eq!(tested_in("h", &series).rival, Some(Confounder::Background));
    assert_ne!(
        tested_in("Years", &series).rival,
        Some(Confounder::Background)
    );
    series[0].t.iter_mut().for_each(|time| *time += 1801.0);
    assert_eq!(tested(&series).source, Source::Census);
}

#[test]
fn a_census_is_known_by_how_seldom_it_is_taken() {
    let source = |unit: &str, step: f64, values: &[f64]| {
        let mut series = yearly(values);
        series[0].t.iter_mut().for_each(|time| *time *= step);
        Circumstances::new(unit, &Default::default()).source_of(&series)
    };
    let heads = [310.0, 340.0, 420.0, 515.0];
    let optical = [0.09, 0.12, 0.25, 0.61];
    assert_eq!(source("days", 365.0, &heads), Source::Census);
    assert_eq!(source("days", 1.0, &heads), Source::Readings);
    assert_eq!(source("days", 1.0, &[3.0, 5.0, 9.0]), Source::Counts);
    assert_eq!(source("weeks", 1.0, &heads), Source::Census);
    assert_eq!(source("weeks", 1.0, &optical), Source::Readings);
    assert_eq!(source("yr", 1.0, &optical), Source::Census);
}

#[test]
fn chance_in_small_counts_is_not_taken_for_a_rise_between_series() {
    let truth = Truth {
        death: Some(0.3),
        counts: 12,
        ..Truth::of(
            |_| 0.1,
            &[
                2., 2., 2., 2., 4., 4., 4., 4., 10., 10., 10., 10., 30., 30., 30., 30.,
            ],
        )
    };
    let is_significant = |&seed: &u64| {
        let series = truth.series(&mut Random::new(seed, 0));
        Seedings::of(&series, Source::Counts, &Circumstances::default())
            .is_some_and(|found| found.p_value < 0.05)
    };
    let count = (0..400).filter(is_significant).count();
    assert!((1..=20).contains(&count), "{count}");
}

#[test]
#[cfg_attr(not(has_shared_data), ignore = "needs ../shared/data")]
fn published_effects_are_found_and_species_are_not_pooled() {
    let of = |file: &str| tested_in("h", &series_of(&[file.into()]));
    assert!(of("counts/glioblastoma_3123.csv").is_claim());
    assert!(of("counts/dictyostelium.csv").is_claim());
    let wells = series_of(&["counts/glioblastoma_3123.csv".into()]);
    assert!(wells.iter().all(|well| pattern::pieces(well).is_none()));
    let weaker = of("counts/glioblastoma_3013.csv");
    assert!(!weaker.series_differ && weaker.level != Level::None && weaker.rests_on_seedings);
    assert!(of("counts/lynx_hare.csv").series_differ && of("field/protists.csv").series_differ);
}

#[test]
#[cfg_attr(not(has_shared_data), ignore = "needs ../shared/data")]
fn few_real_censuses_get_a_claim() {
    let censuses = series_of(&["counts/gpdd_sample.csv".into()]);
    let claims = censuses
        .chunks(1)
        .filter(|census| tested_in("years", census).is_claim());
    assert_eq!(censuses.len(), 43);
    assert!(claims.count() <= 2);
}
