use super::*;
use crate::model::{ModelSpec, Stability};
use std::f64::consts::LN_2;

fn map(text: &str) -> Map {
    ModelSpec::formula(text).map().unwrap()
}

fn orbit(text: &str, start: f64) -> Orbit {
    let map = map(text);
    Orbit::of(&map, &map.fixed_points().unwrap(), start, 0)
}

fn logistic(rate: f64) -> Orbit {
    orbit(&format!("x[n+1] = {rate} x(1-x)"), 0.2)
}

#[test]
fn the_logistic_map_has_its_known_periods_even_where_it_settles_slowly() {
    for (rate, period) in [
        (1.0001, 1),
        (2.0, 1),
        (2.9999, 1),
        (3.0, 1),
        (3.0001, 2),
        (3.449, 2),
        (3.45, 4),
        (3.55, 8),
        (3.566, 16),
        (3.63, 6),
        (3.74, 5),
        (3.83, 3),
    ] {
        let ending = logistic(rate).ending;
        assert!(!ending.is_extinction(), "{rate}");
        assert_eq!(ending.period(), Some(period), "{rate}");
    }
    assert_eq!(logistic(1.0).ending, Ending::DiesOut);
}

#[test]
fn exponents_are_those_known_exactly() {
    // The two-cycle's multiplier is 4 + 2r − r².
    assert!((logistic(3.2).lyapunov.unwrap() - 0.5 * 0.16_f64.ln()).abs() < 1e-9);
    let full = logistic(4.0);
    assert!(matches!(full.ending, Ending::Chaotic(_)));
    assert!((full.lyapunov.unwrap() - LN_2).abs() < 1e-3);
    let tent = orbit("x[n+1] = 2min(x, 1-x)", 0.2);
    assert!(matches!(tent.ending, Ending::LostToRounding(_)));
    assert!((tent.lyapunov.unwrap() - LN_2).abs() < 1e-12);
}

#[test]
fn a_map_that_leaves_the_numbers_of_a_population_says_at_which_step() {
    let negative = Ending::GoesNegative {
        step: 3,
        value: -10.0,
    };
    for (text, start, ending, last) in [
        ("N(t+1) = N - 20", 50.0, negative, 0.0),
        (
            "N(t+1) = N^2",
            10.0,
            Ending::GrowsWithoutLimit(Some(7)),
            f64::INFINITY,
        ),
        ("N(t+1) = 4N(1-N)", 0.5, Ending::Vanishes(2), 0.0),
    ] {
        assert_eq!(orbit(text, start).ending, ending, "{text}");
        assert_eq!(map(text).generations(start).nth(20), Some(last));
    }
    assert_eq!(
        orbit("x[n+1] = 2sqrt(1-x)", 0.2).ending,
        Ending::HasNoValue(2)
    );
    assert_eq!(
        orbit("N(t+1) = 1.0001N", 1.0).ending,
        Ending::GrowsWithoutLimit(None)
    );
}

#[test]
fn steady_arrivals_are_not_lost_beside_a_large_population() {
    assert_eq!(
        orbit("N(t+1) = N + 1", 0.0).ending,
        Ending::GrowsWithoutLimit(None)
    );
    assert_eq!(orbit("N(t+1) = N", 3.0).ending.period(), Some(1));
}

#[test]
fn chaos_whose_highest_peak_is_fatal_is_not_said_to_last() {
    assert!(matches!(
        logistic(4.0 + 1e-13).ending,
        Ending::ChaoticUntilCrash(_)
    ));
}

#[test]
fn a_start_on_an_unstable_fixed_point_stays_there() {
    let balanced = Ending::Repeats {
        amounts: vec![0.6875],
        is_stable: false,
    };
    assert_eq!(orbit("x[n+1] = 3.2x(1-x)", 0.6875).ending, balanced);
}

#[test]
fn the_three_forms_of_one_map_agree_and_a_jump_is_no_fixed_point() {
    for text in [
        "N(t+1) = N + 2.2N(1-N/50)",
        "ΔN = 2.2N(1-N/50)",
        "N(t+1)/N(t) = 3.2 - 2.2N/50",
    ] {
        let points = map(text).fixed_points().unwrap().points;
        assert_eq!(
            (points.len(), points[1].stability),
            (2, Stability::Unstable),
            "{text}"
        );
        assert!(
            (points[1].at - 50.0).abs() + (points[1].slope + 1.2).abs() < 1e-9,
            "{text}"
        );
    }
    let culled = map("N(t+1) = 1.5N - 80step(N-100)").fixed_points().unwrap();
    assert_eq!(
        Vec::from_iter(culled.points.iter().map(|point| point.at)),
        [0.0, 160.0]
    );
}
