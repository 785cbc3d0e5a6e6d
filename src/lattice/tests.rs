//! The engines against exact laws, against each other, and against the mean-field equation.

use super::{grid::Grid, *};
use crate::{
    model::{ModelSpec, Rates},
    testing::{field, reference},
};
use serde_json::Value;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

pub(super) fn run(ensemble: &Ensemble) -> (Summary, Vec<u32>) {
    let mut tally = Tally::default();
    let mut finals = Vec::new();
    for part in (0..ensemble.parts()).map(|index| ensemble.part(index).finished()) {
        tally.add(&part.tally);
        finals.extend(part.finals);
    }
    (tally.summary(ensemble.setup().lattice().sites()), finals)
}

fn setup_of(formula: &str, lattice: Lattice, motility: Motility, start: Start) -> Setup {
    let spec = ModelSpec {
        neighbours: lattice.neighbours(),
        ..ModelSpec::formula(formula)
    };
    Setup::new(lattice, spec.solve(0.0).unwrap().rates, &motility, start).unwrap()
}

fn hex(width: u32, height: u32) -> Lattice {
    Lattice::new(6, width, height, Boundary::Reflecting).unwrap()
}

const STRONG: &str = "2.5(C-0.4)(1-C)";
const LAW_RUNS: usize = 128_000;

/// The largest gap between the simulated and the exact cumulative law of the final count.
fn distance_from_law(row: &Value, engine: EngineChoice, birth_factor: f64) -> f64 {
    let birth: Vec<f64> = field::<Vec<f64>>(row, "birth")
        .iter()
        .map(|p| p * birth_factor)
        .collect();
    let [width, height]: [u32; 2] = field(row, "size");
    let z = birth.len() - 1;
    let lattice = Lattice::new(z, width, height, field(row, "boundary")).unwrap();
    let rates = Rates::new(&birth, &field::<Vec<f64>>(row, "death"), z).unwrap();
    let setup = Setup::new(
        lattice,
        rates,
        &Motility::Rates(field(row, "motility")),
        Start::Count(field(row, "initial")),
    );
    let ensemble = Ensemble::new(setup.unwrap(), field(row, "t_end"), LAW_RUNS, 7, engine).unwrap();
    assert_eq!(ensemble.is_batched(), engine == EngineChoice::Auto);
    let mut gaps: Vec<f64> = field(row, "count_law");
    run(&ensemble)
        .1
        .iter()
        .for_each(|&count| gaps[count as usize] -= 1.0 / LAW_RUNS as f64);
    (1..gaps.len())
        .map(|upto| gaps[..upto].iter().sum::<f64>().abs())
        .fold(0.0, f64::max)
}

#[test]
fn final_counts_follow_the_exact_laws_and_births_5_percent_off_do_not() {
    // Kolmogorov's bound at the 0.1% level.
    let bound = 1.95 / (LAW_RUNS as f64).sqrt();
    for row in reference!("lattice") {
        let motility: Vec<f64> = field(&row, "motility");
        let can_batch = motility.iter().all(|&m| m == motility[0]);
        for engine in [EngineChoice::Direct]
            .into_iter()
            .chain(can_batch.then_some(EngineChoice::Auto))
        {
            let [right, wrong] = [1.0, 1.05].map(|factor| distance_from_law(&row, engine, factor));
            assert!(
                right < bound && wrong > bound,
                "{} by {engine:?}: {right}, {wrong}, {bound}",
                row["lattice"]
            );
        }
    }
}

#[test]
fn the_engines_agree_in_mean_and_variance_on_every_lattice() {
    const RUNS: usize = 2048;
    for (neighbours, width, height, boundary, formula) in [
        (6, 16, 16, Boundary::Reflecting, STRONG),
        (6, 16, 16, Boundary::Periodic, "0.5-C"),
        (18, 10, 10, Boundary::Periodic, "0.7-C"),
        (36, 10, 10, Boundary::Reflecting, "1-C"),
        (4, 16, 16, Boundary::Reflecting, "(C-0.2)(0.8-C)"),
        (2, 64, 1, Boundary::Reflecting, STRONG),
        (2, 64, 1, Boundary::Periodic, "0.6-C"),
    ] {
        let lattice = Lattice::new(neighbours, width, height, boundary).unwrap();
        let setup = setup_of(
            formula,
            lattice,
            Motility::Rates(vec![20.0]),
            Start::Density(0.5),
        );
        let [batch, single] = [EngineChoice::Auto, EngineChoice::Direct].map(|engine| {
            let summary = run(&Ensemble::new(setup.clone(), 1.5, RUNS, 3, engine).unwrap()).0;
            (summary.mean[100], summary.spread[100].powi(2))
        });
        // Four standard errors of each difference.
        assert!(
            (batch.0 - single.0).abs() < 4.0 * (2.0 * single.1 / RUNS as f64).sqrt(),
            "{lattice:?}: {batch:?} {single:?}"
        );
        assert!(
            (batch.1 / single.1 - 1.0).abs() < 8.0 / (RUNS as f64).sqrt(),
            "{lattice:?}: {batch:?} {single:?}"
        );
    }
}

#[cfg(not(target_arch = "wasm32"))]
fn gap_to_the_ode(formula: &str, start: f64, lattice: Lattice, runs: usize) -> f64 {
    let setup = setup_of(formula, lattice, Motility::default(), Start::Density(start));
    let ensemble = Ensemble::new(setup.clone(), 10.0, runs, 1, EngineChoice::Auto).unwrap();
    let ode =
        crate::model::trajectory(setup.rates().per_capita_fn(), start, &ensemble.times()).unwrap();
    crate::maths::max_abs(run(&ensemble).0.mean.iter().zip(ode).map(|(a, b)| a - b))
}

/// A separately written simulator gave a gap of 0.0375 ± 0.0016 here, from 1,000 runs.
#[cfg(not(target_arch = "wasm32"))]
#[test]
fn in_case_2_of_figure_3_reflecting_edges_hold_growth_back_and_periodic_ones_do_not() {
    let case_2 = "2.5(1-C)(0.1+C)";
    assert!((gap_to_the_ode(case_2, 0.05, hex(100, 115), 1024) - 0.0375).abs() < 0.005);
    assert!(
        gap_to_the_ode(
            case_2,
            0.05,
            Lattice::new(6, 100, 116, Boundary::Periodic).unwrap(),
            100
        ) < 0.035
    );
}

#[cfg(not(target_arch = "wasm32"))]
#[test]
fn the_mean_follows_the_ode_for_the_rest_of_figures_3_and_4() {
    let figure_3 = ["1.5(1-C)", "0.25(1-C)(1+20C+10C^2-60C^3+30C^4)"].map(|f| (f, 0.05));
    let models = ["1-C", "(C+0.5)(1-C)", STRONG, "5(C-0.2)(C-0.4)(1-C)"];
    let figure_4 = models
        .into_iter()
        .flat_map(|f| [0.05, 0.35, 0.45, 0.6].map(|start| (f, start)));
    for (formula, start) in figure_3.into_iter().chain(figure_4) {
        let gap = gap_to_the_ode(formula, start, hex(100, 115), 100);
        // Beside the unstable equilibrium the lattice really does part from the ODE.
        let is_near_threshold = start == 0.45 && models[2..].contains(&formula);
        assert_eq!(
            gap > 0.035,
            is_near_threshold,
            "{formula} from {start}: {gap}"
        );
    }
}

#[test]
fn neighbours_are_the_sites_within_reach_in_the_plane() {
    for (neighbours, reach) in [(2, 1.01), (4, 1.01), (6, 1.01), (18, 2.01), (36, 3.01)] {
        let lattice = Lattice::new(
            neighbours,
            9,
            if neighbours == 2 { 1 } else { 8 },
            Boundary::Reflecting,
        )
        .unwrap();
        let grid = Grid::new(lattice);
        assert_eq!(grid.offsets.len(), neighbours);
        for site in 0..lattice.sites() {
            let (x, y) = lattice.centre(site);
            let is_near = |&other: &usize| {
                (lattice.centre(other).0 - x).hypot(lattice.centre(other).1 - y) < reach
            };
            let mut found: Vec<usize> = grid
                .offsets
                .iter()
                .filter_map(|&offset| grid.site_in(grid.neighbour(grid.slot_of(site), offset)))
                .collect();
            found.push(site);
            found.sort_unstable();
            assert_eq!(
                found,
                (0..lattice.sites()).filter(is_near).collect::<Vec<_>>()
            );
        }
    }
}

#[test]
fn a_run_is_the_same_however_it_is_sliced_or_stepped() {
    for motility in [Motility::default(), Motility::Rates(vec![30.0, 5.0])] {
        let setup = setup_of("0.8-C", hex(12, 10), motility, Start::Density(0.3));
        let [mut whole, mut sliced] =
            [0, 0].map(|stream| Simulation::new(&setup, Random::new(5, stream)));
        assert!(whole.advance_to(2.0, &mut { i64::MAX }));
        for slice in 1..=70 {
            sliced.step(1000).unwrap();
            if slice == 10 {
                sliced.step_to_change(1_000_000).unwrap();
            }
            while !sliced.advance_to((f64::from(slice) / 35.0).max(sliced.time()), &mut 50) {}
        }
        assert_eq!(
            (whole.time(), whole.picture()),
            (sliced.time(), sliced.picture())
        );
    }
}

#[test]
fn each_step_does_what_its_event_says() {
    let setup = setup_of(
        "0.5-C",
        hex(6, 6),
        Motility::Relative(1.0),
        Start::Density(0.5),
    );
    let mut run = Simulation::new(&setup, Random::new(2, 0));
    let mut kinds = Vec::new();
    for _ in 0..400 {
        let before = run.picture();
        let time = run.time();
        let event = run.step(1000).unwrap();
        let mut expected: Vec<bool> = before.iter().map(|&shade| shade > 0).collect();
        assert_eq!(usize::from(before[event.site]), event.neighbours + 1);
        assert_eq!(
            event.succeeded,
            event.action == Action::Death || event.target.is_some_and(|site| !expected[site])
        );
        if event.succeeded {
            expected[event.site] = event.action == Action::Birth;
            event
                .target
                .into_iter()
                .for_each(|site| expected[site] = true);
        }
        assert_eq!(
            run.picture()
                .iter()
                .map(|&shade| shade > 0)
                .collect::<Vec<_>>(),
            expected
        );
        assert!(run.time() > time);
        kinds.push((event.action as u8, event.succeeded));
    }
    kinds.sort_unstable();
    kinds.dedup();
    assert_eq!(
        kinds.len(),
        5,
        "moves and births, made and blocked, and deaths"
    );
}

/// Run natively and in the browser, this pins what a link shows on every machine.
#[test]
fn a_seed_gives_the_same_runs_on_every_platform() {
    let setup = setup_of(
        "(C-0.2)(0.8-C)exp(C)",
        hex(20, 20),
        Motility::default(),
        Start::Density(0.5),
    );
    let finals = |engine| run(&Ensemble::new(setup.clone(), 3.0, 4, 42, engine).unwrap()).1;
    assert_eq!(
        (finals(EngineChoice::Direct), finals(EngineChoice::Auto)),
        (vec![288, 306, 289, 254], vec![275, 268, 277, 293])
    );
}

#[test]
fn shared_starts_and_uneven_motility_get_independent_runs() {
    let is_batched = |motility, start| {
        Ensemble::new(
            setup_of(STRONG, hex(8, 8), motility, start),
            1.0,
            100,
            1,
            EngineChoice::Auto,
        )
        .unwrap()
        .is_batched()
    };
    assert!(is_batched(Motility::default(), Start::Count(9)));
    assert!(!is_batched(Motility::default(), Start::Disc(0.3)));
    assert!(!is_batched(
        Motility::Rates(vec![1.0, 2.0]),
        Start::Density(0.3)
    ));
}

#[test]
fn a_painted_picture_comes_back_whole() {
    let mut run = Simulation::new(
        &setup_of(STRONG, hex(7, 5), Motility::default(), Start::Scratch(0.4)),
        Random::new(1, 0),
    );
    assert_eq!(run.count(), 14);
    run.paint([0, 17].into_iter(), true);
    run.paint([13].into_iter(), false);
    let start = Start::Painted(Pattern::of(&hex(7, 5), &run.picture()));
    let again = Simulation::new(
        &setup_of(STRONG, hex(7, 5), Motility::default(), start),
        Random::new(9, 0),
    );
    assert_eq!(
        (again.count(), again.picture()),
        (run.count(), run.picture())
    );
}
