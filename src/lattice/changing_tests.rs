//! Both engines under rates that change with time, against exact laws.

use super::{tests::run, *};
use crate::{
    maths::max_abs,
    model::{ModelSpec, Split},
};
use std::f64::consts::TAU;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

const ENGINES: [EngineChoice; 2] = [EngineChoice::Auto, EngineChoice::Direct];

fn model(formula: &str, neighbours: usize) -> ModelSpec {
    ModelSpec {
        neighbours,
        ..ModelSpec::formula(formula)
    }
}

fn setup(formula: &str, end: f64, lattice: Lattice, motility: Motility, start: Start) -> Setup {
    let model = model(formula, lattice.neighbours());
    let forced = model.forced(end).unwrap().unwrap();
    let scheduled = forced
        .timeline(end)
        .unwrap()
        .individuals(&model, Split::Deaths, 0.0);
    let schedule = scheduled.unwrap().schedule;
    Setup::new(lattice, schedule.mean(), &motility, start)
        .unwrap()
        .following(schedule)
}

#[test]
fn the_mean_of_128_runs_is_within_0_006_of_the_exact_survival() {
    let lattice = Lattice::new(6, 40, 40, Boundary::Reflecting).unwrap();
    let setup = setup(
        "f = -(1 + sin(2 pi t))",
        3.0,
        lattice,
        Motility::default(),
        Start::Density(1.0),
    );
    for engine in ENGINES {
        let ensemble = Ensemble::new(setup.clone(), 3.0, 128, 1, engine).unwrap();
        let mean = run(&ensemble).0.mean;
        let gap = |survival: &dyn Fn(f64) -> f64| {
            max_abs(
                ensemble
                    .times()
                    .iter()
                    .zip(&mean)
                    .map(|(&t, mean)| mean - survival(t)),
            )
        };
        assert!(gap(&|t| (-t - (1.0 - (TAU * t).cos()) / TAU).exp()) < 0.006);
        assert!(gap(&|t| (-t).exp()) > 0.1);
    }
}

#[test]
fn a_pulse_amid_rates_of_zero_takes_its_share() {
    let lattice = Lattice::new(6, 20, 20, Boundary::Reflecting).unwrap();
    let formula = "-1e5(t>50)(t<50.00001)";
    let setup = setup(
        formula,
        100.0,
        lattice,
        Motility::Rates(vec![0.0]),
        Start::Density(1.0),
    );
    for engine in ENGINES {
        let mean = run(&Ensemble::new(setup.clone(), 100.0, 128, 1, engine).unwrap())
            .0
            .mean;
        // Four standard errors.
        assert!(
            mean[50] == 1.0
                && (mean[51] - (-1.0_f64).exp()).abs() < 0.0086
                && mean[100] == mean[51]
        );
    }
}

const SITES: usize = 4;
const MOTILITY: f64 = 2.0;

/// The law of the count on a line of four sites, from two agents, by the master equation.
/// The rates are those of the formula with `t` given a value, so no schedule is involved.
fn exact_law(formula: &str, boundary: Boundary, end: f64) -> Vec<f64> {
    const STEPS: usize = 1500;
    let change = |time: f64, law: &[f64]| {
        let rates = model(formula, 2)
            .with_letter("t", time)
            .solve_by(Split::Deaths, 0.0)
            .unwrap()
            .rates;
        let mut change = vec![0.0; law.len()];
        for state in 0..law.len() {
            let mut flow = |to: usize, rate: f64| {
                change[state] -= rate * law[state];
                change[to] += rate * law[state];
            };
            let has = |site: &usize| state >> site & 1 == 1;
            for site in (0..SITES).filter(has) {
                let round = [(site + 1) % SITES, (site + SITES - 1) % SITES].into_iter();
                let beside = round
                    .filter(|other| boundary == Boundary::Periodic || other.abs_diff(site) == 1);
                let n = beside.clone().filter(has).count();
                flow(state ^ 1 << site, rates.death()[n]);
                for empty in beside.filter(|other| !has(other)) {
                    flow(state | 1 << empty, 0.5 * rates.birth()[n]);
                    flow(state ^ 1 << site | 1 << empty, 0.5 * MOTILITY);
                }
            }
        }
        change
    };
    let mut law: Vec<f64> = (0..1_u32 << SITES)
        .map(|state| f64::from(state.count_ones() == 2) / 6.0)
        .collect();
    let step = end / STEPS as f64;
    let moved = |law: &[f64], change: Vec<f64>, by: f64| -> Vec<f64> {
        law.iter()
            .zip(change)
            .map(|(chance, change)| chance + by * change)
            .collect()
    };
    for time in (0..STEPS).map(|done| done as f64 * step) {
        let midway = moved(&law, change(time, &law), 0.5 * step);
        law = moved(&law, change(time + 0.5 * step, &midway), step);
    }
    let mut by_count = vec![0.0; SITES + 1];
    for (state, chance) in law.into_iter().enumerate() {
        by_count[state.count_ones() as usize] += chance;
    }
    by_count
}

/// The control differs by less than the excess over a leg's lowest rates, so that this tests the thinning too.
#[test]
fn final_counts_follow_the_master_equation_and_not_one_with_rates_3_percent_off() {
    const RUNS: usize = 768_000;
    // Kolmogorov's bound at the 0.1% level.
    let bound = 1.95 / (RUNS as f64).sqrt();
    for (formula, boundary) in [
        (
            "3(1-C)(0.3+C)(1 + sin(6t)) - 1.5(1 + cos(6t))",
            Boundary::Periodic,
        ),
        ("2t(1-C) - 4C(t>0.6) - exp(-3t)", Boundary::Reflecting),
    ] {
        let lattice = Lattice::new(2, SITES as u32, 1, boundary).unwrap();
        let setup = setup(
            formula,
            1.2,
            lattice,
            Motility::Rates(vec![MOTILITY]),
            Start::Count(2),
        );
        let laws = [formula.into(), format!("0.97({formula})")]
            .map(|text: String| exact_law(&text, boundary, 1.2));
        for engine in ENGINES {
            let ensemble = Ensemble::new(setup.clone(), 1.2, RUNS, 7, engine).unwrap();
            assert_eq!(ensemble.is_batched(), engine == EngineChoice::Auto);
            let finals = run(&ensemble).1;
            let [right, wrong] = laws.clone().map(|mut gaps| {
                finals
                    .iter()
                    .for_each(|&count| gaps[count as usize] -= 1.0 / RUNS as f64);
                max_abs((1..gaps.len()).map(|upto| gaps[..upto].iter().sum()))
            });
            assert!(
                right < bound && wrong > bound,
                "{formula} by {engine:?}: {right}, {wrong}, {bound}"
            );
        }
    }
}

#[test]
fn runs_are_the_same_however_they_are_sliced() {
    let lattice = Lattice::new(6, 10, 10, Boundary::Reflecting).unwrap();
    let setup = setup(
        "2(1-C) - 1 - sin(5t)",
        3.0,
        lattice,
        Motility::Relative(5.0),
        Start::Density(0.5),
    );
    let picture = |slices: u32| {
        let mut run = Simulation::new(&setup, Random::new(1, 0));
        for slice in 1..=slices {
            while !run.advance_to(3.0 * f64::from(slice) / f64::from(slices), &mut 50) {}
        }
        run.picture()
    };
    assert_eq!(picture(1), picture(777));

    let ensemble = Ensemble::new(setup, 3.0, 128, 1, EngineChoice::Auto).unwrap();
    let mut sliced = ensemble.part(0);
    while !sliced.work(97) {}
    assert_eq!(sliced.finals, ensemble.part(0).finished().finals);
}
