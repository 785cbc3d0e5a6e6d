use super::*;
use crate::{
    lattice::Random,
    maths::{evenly, pause::to_the_end},
    model::system::{Solution, tests::system},
    testing::assert_close,
};

const PREDATION: &str = "x' = ax - bxy; y' = cxy - my";

/// Series with errors of this `scatter` in their logarithms.
fn simulated(truth: &System, start: Vector, end: f64, scatter: f64, seed: u64) -> Vec<Series> {
    let times: Vec<f64> = evenly(0.0, end, 25).collect();
    let solution = Solution::at_times(truth, &start, &times, 100_000);
    let mut random = Random::new(seed, 0);
    let series = |species: usize| Series {
        name: truth.variable(species),
        t: times.iter().map(|time| time + 1990.0).collect(),
        y: solution
            .amounts
            .iter()
            .map(|at| at[species] * (scatter * random.normal()).exp())
            .collect(),
    };
    (0..truth.size()).map(series).collect()
}

fn fitted(text: &str, series: &[Series]) -> Result<SystemFit, SystemFitError> {
    to_the_end(SystemFit::new(system(text, &[]), series, &[], true))
}

/// Each letter over its true value.
fn ratios(fit: &SystemFit, truth: &System) -> Vec<f64> {
    fit.letters
        .iter()
        .zip(&truth.letters)
        .map(|(found, truth)| found.value / truth.value)
        .collect()
}

#[test]
fn letters_of_any_size_or_sign_are_found_from_no_guess() {
    let saturating = "N' = rN(1-N/K) - aNP/(h+N); P' = bNP/(h+N) - mP";
    type Letters = &'static [(&'static str, f64)];
    let cases: [(&str, Letters, Vector, f64); 5] = [
        (
            PREDATION,
            &[("a", 0.03), ("b", 2e-6), ("c", 1e-8), ("m", 0.02)],
            [5e6, 9e3, 0.0],
            900.0,
        ),
        (
            saturating,
            &[
                ("r", 2.0),
                ("K", 400.0),
                ("a", 9.0),
                ("h", 100.0),
                ("b", 3.0),
                ("m", 1.5),
            ],
            [250.0, 20.0, 0.0],
            16.0,
        ),
        (
            "x' = r x(1 - (x + ay)/K); y' = s y(1 - (y + bx)/L)",
            &[
                ("r", 1.1),
                ("a", 1.4),
                ("K", 105.0),
                ("s", 0.8),
                ("b", 0.4),
                ("L", 64.0),
            ],
            [2.0, 2.0, 0.0],
            24.0,
        ),
        (
            "S' = -bSI; I' = bSI - gI; R' = gI",
            &[("b", 0.002), ("g", 0.4)],
            [760.0, 3.0, 1.0],
            14.0,
        ),
        (
            "x' = x(1 - x + ay); y' = y(1 - y + bx)",
            &[("a", -0.6), ("b", 0.4)],
            [0.1, 0.02, 0.0],
            12.0,
        ),
    ];
    for (text, values, start, end) in cases {
        let truth = system(text, values);
        let fit = fitted(text, &simulated(&truth, start, end, 0.002, 1)).unwrap();
        assert_close(&ratios(&fit, &truth), &vec![1.0; values.len()], 0.1);
        assert!(
            fit.sum_of_squares < 2.0 * 0.002f64.powi(2) * fit.values as f64,
            "{text}"
        );
    }
}

#[test]
fn intervals_hold_the_truth_about_95_times_in_100() {
    let truth = system(
        PREDATION,
        &[("a", 0.55), ("b", 0.028), ("c", 0.024), ("m", 0.8)],
    );
    let mut inside = 0;
    for seed in 0..25 {
        let fit = fitted(
            PREDATION,
            &simulated(&truth, [33.0, 6.0, 0.0], 20.0, 0.25, seed),
        )
        .unwrap();
        for (found, truth) in fit.letters.iter().zip(&truth.letters) {
            let (low, high) = found.low.zip(found.high).unwrap();
            assert!(high < 3.0 * low);
            inside += usize::from((low..high).contains(&truth.value));
        }
    }
    assert!(inside >= 86, "{inside} of 100");
}

#[test]
fn letters_that_only_their_product_matters_to_are_not_pinned_down() {
    let truth = system(PREDATION, &[]);
    let fit = fitted(
        "x' = ax - bxy; y' = c g xy - my",
        &simulated(&truth, [2.0, 1.0, 0.0], 20.0, 0.05, 1),
    )
    .unwrap();
    let is_bounded: Vec<bool> = fit
        .letters
        .iter()
        .map(|letter| letter.low.is_some() && letter.high.is_some())
        .collect();
    assert_eq!(is_bounded, [true, true, false, false, true]);
}

#[test]
fn the_prey_is_put_before_its_predator() {
    let truth = system(PREDATION, &[]);
    let series = simulated(&truth, [2.0, 1.0, 0.0], 20.0, 0.1, 1);
    for given in [series.clone(), series.iter().rev().cloned().collect()] {
        assert_eq!(to_the_end(in_best_order(&truth, given)), series);
    }
}

#[test]
fn a_held_letter_keeps_its_value_and_zeros_are_left_out_of_logarithms() {
    let truth = system(PREDATION, &[("a", 2.0)]);
    let mut series = simulated(&truth, [2.0, 1.0, 0.0], 12.0, 0.01, 1);
    series[0].y[3] = 0.0;
    let fit = to_the_end(SystemFit::new(truth, &series, &["a".into()], true)).unwrap();
    assert_eq!(
        (fit.letters.len(), fit.left_out, fit.first_time),
        (3, 1, 1990.0)
    );

    series[1].y[2..].fill(0.0);
    assert_eq!(
        fitted(PREDATION, &series),
        Err(SystemFitError::TooShort("y".into()))
    );
    assert!(matches!(
        fitted(PREDATION, &series[..1]),
        Err(SystemFitError::SeriesCount { .. })
    ));
}
