use super::*;
use crate::{
    maths::{Interval, pause::to_the_end},
    model::{ModelSpec, generations::Map},
};

fn map(text: &str) -> Map {
    ModelSpec::formula(text).map().unwrap()
}

fn crash(text: &str, start: f64) -> Option<Crash> {
    let map = map(text);
    let amounts: Vec<f64> = map.generations(start).take(30).collect();
    MapFinding::of(&map, &map.fixed_points().unwrap(), &amounts).crash
}

#[test]
fn a_crash_is_essential_only_if_nearly_every_start_has_one() {
    let doomed = crash("N(t+1) = N exp(4.5(1-N)) 2N/(1+2N)", 0.5).unwrap();
    assert_eq!(doomed.step, 1);
    assert!((doomed.essential_despite.unwrap() - 0.901_990_1).abs() < 1e-6);
    let lasting = "N(t+1) = N exp(3(1-N)) 2N/(1+2N)";
    assert!(
        crash(lasting, 5.0)
            .is_some_and(|crash| crash.step == 0 && crash.essential_despite.is_none())
    );
    assert!(crash(lasting, 0.5).is_none() && crash(lasting, 0.01).is_none());
}

/// With N(t+1) = λN each individual has a Poisson number of young, so the chance q that one line has ended goes as
/// q ← exp(λ(q − 1)) (Harris 1963).
#[test]
fn runs_die_out_as_a_branching_process_does_and_not_as_one_5_percent_off() {
    const RUNS: usize = 40_000;
    let settings = RunSettings {
        runs: RUNS,
        seed: 1,
        per_unit: Some(100.0),
    };
    let runs = to_the_end(MapRuns::of(&map("N(t+1) = 1.1N"), 0.03, 12, 1.0, settings)).unwrap();
    let distance = |growth: f64| {
        let chances = std::iter::successors(Some(0.0_f64), |q| Some((growth * (q - 1.0)).exp()));
        let misses = chances
            .zip(&runs.extinct)
            .map(|(q, &extinct)| q.powi(3) - f64::from(extinct) / RUNS as f64);
        crate::maths::max_abs(misses)
    };
    // Kolmogorov's bound at the 0.1% level.
    let bound = 1.95 / (RUNS as f64).sqrt();
    assert!(distance(1.1) < bound && distance(1.155) > bound);
}

#[test]
fn the_orbit_diagram_has_a_thousand_values_and_each_has_its_cycle() {
    let range = Interval::new(2.5, 4.0);
    let diagram = to_the_end(OrbitDiagram::of(
        map("x[n+1] = r x(1-x)"),
        "r",
        range,
        0.2,
        10.0,
    ));
    let columns: Vec<_> = diagram
        .points
        .chunk_by(|one, next| one.0 == next.0)
        .collect();
    assert_eq!(columns.len(), 1000);
    let visited = |rate: f64| {
        columns
            .iter()
            .find(|column| column[0].0 >= rate)
            .unwrap()
            .len()
    };
    assert_eq!([2.8, 3.2, 3.5, 3.83].map(visited), [1, 2, 4, 3]);
    assert!(visited(3.9) > 100);
}
