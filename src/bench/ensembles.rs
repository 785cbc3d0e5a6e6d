//! The lattice engines: speed against the baseline, growth of cost with size, and what shared swaps do to error bars.

use super::{baseline, meter::peak_bytes, report, timed};
use crate::{
    app::scenario::extinction,
    lattice::{Boundary, Engine, Ensemble, Lattice, Motility, Random, Setup, Start},
    model::ModelSpec,
};

const CASES: [(&str, f64); 2] = [("1-C", 0.05), ("2.5(C-0.4)(1-C)", 0.6)];

fn setup(formula: &str, start: f64, (width, height): (u32, u32)) -> Setup {
    let rates = ModelSpec::formula(formula)
        .solve(0.0)
        .expect("a valid formula")
        .rates;
    let lattice = Lattice::new(6, width, height, Boundary::Reflecting).expect("a valid size");
    Setup::new(lattice, rates, &Motility::default(), Start::Density(start)).expect("a valid start")
}

/// The final counts of `runs` runs, on this thread.
fn finals(setup: &Setup, end: f64, runs: usize, engine: Engine) -> Vec<u32> {
    let ensemble = Ensemble::new(setup.clone(), end, runs, 1, engine).expect("a valid ensemble");
    (0..ensemble.parts())
        .flat_map(|part| ensemble.part(part).finished().finals)
        .collect()
}

/// Milliseconds a run for the baseline, timed over `runs` of them.
pub fn baseline_time(setup: &Setup, end: f64, runs: u64) -> f64 {
    timed(1, || {
        (0..runs)
            .map(|run| baseline::run(setup, end, Random::new(1, run)))
            .sum::<usize>()
    }) / runs as f64
}

pub fn speed() {
    for (formula, start) in CASES {
        let setup = setup(formula, start, (100, 115));
        // The other two run one after another, so a tenth of the runs takes a tenth of the time.
        let plain = 100.0 * baseline_time(&setup, 10.0, 10);
        let single = 10.0 * timed(3, || finals(&setup, 10.0, 10, Engine::Direct));
        let batch = timed(9, || finals(&setup, 10.0, 100, Engine::Auto));
        let figures = format!(
            "single {single:.0} ms ({:.1}x), batch {batch:.0} ms ({:.0}x)",
            plain / single,
            plain / batch
        );
        report(
            &format!("{formula} from {start}, 100 runs"),
            &format!("baseline {plain:.0} ms, {figures}"),
        );
    }
}

fn from_a_disc(formula: &str, share: f64, (width, height): (u32, u32)) -> Setup {
    let uniform = setup(formula, share, (width, height));
    Setup::new(
        *uniform.lattice(),
        uniform.rates().clone(),
        &Motility::default(),
        Start::Disc(share),
    )
    .expect("a valid start")
}

pub fn discs() {
    for (formula, share) in [CASES[0], (CASES[1].0, 0.3), CASES[1]] {
        let setup = from_a_disc(formula, share, (100, 115));
        let (plain, batch) = (
            128.0 * baseline_time(&setup, 10.0, 6),
            timed(3, || finals(&setup, 10.0, 128, Engine::Masked)),
        );
        report(
            &format!("{formula} from a disc of {share}, 128 runs"),
            &format!(
                "baseline {plain:.0} ms, batch {batch:.0} ms ({:.0}x)",
                plain / batch
            ),
        );
    }
}

pub fn scaling() {
    let (formula, start) = CASES[0];
    let (small, large) = (
        setup(formula, start, (100, 115)),
        setup(formula, start, (316, 364)),
    );
    let time = |setup: &Setup, runs| timed(5, || finals(setup, 10.0, runs, Engine::Auto));
    let unit = time(&small, 128);
    report(
        "ten times the sites",
        &format!("{:.1}x the time", time(&large, 128) / unit),
    );
    report(
        "ten times the runs",
        &format!("{:.1}x the time", time(&small, 1280) / unit),
    );
    // With deaths the lattice never fills, so events go on to the end.
    let lasting = setup("0.8-C", 0.5, (100, 115));
    let [short, long] =
        [1.0, 10.0].map(|end| peak_bytes(|| finals(&lasting, end, 128, Engine::Auto)) / 11_500.0);
    report(
        "peak memory of a batch",
        &format!("{short:.1} bytes a site to t = 1, {long:.1} to t = 10"),
    );
}

/// The variance of a batch's mean over what it would be if its 128 runs were independent.
pub fn correlation() {
    const BATCHES: usize = 2000;
    let variance = |values: &[f64]| {
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        values
            .iter()
            .map(|value| (value - mean).powi(2))
            .sum::<f64>()
            / (values.len() - 1) as f64
    };
    let on_hex = |(formula, start): (&str, f64), side: u32, end: f64| {
        (
            format!("{formula} on {side}x{side}"),
            setup(formula, start, (side, side)),
            end,
        )
    };
    let figure_6a = extinction::Settings::default()
        .ensemble(Engine::Auto)
        .expect("a valid ensemble")
        .setup()
        .clone();
    let near_threshold = [6, 16, 32].map(|side| on_hex((CASES[1].0, 0.5), side, 2.0));
    for (name, setup, end) in near_threshold
        .into_iter()
        .chain([
            on_hex(CASES[0], 16, 3.0),
            ("Extinction's Figure 6a".into(), figure_6a, 500.0),
        ])
        .chain(
            [(CASES[1].0, 0.4, 1.0), (CASES[0].0, 0.05, 1.5)].map(|(formula, share, end)| {
                (
                    format!("{formula} from a disc on 32x32"),
                    from_a_disc(formula, share, (32, 32)),
                    end,
                )
            }),
        )
    {
        let counts: Vec<f64> = finals(&setup, end, 128 * BATCHES, Engine::Masked)
            .into_iter()
            .map(f64::from)
            .collect();
        let means: Vec<f64> = counts
            .chunks(128)
            .map(|batch| batch.iter().sum::<f64>() / 128.0)
            .collect();
        let ratio = 128.0 * variance(&means) / variance(&counts);
        report(
            &format!("{name} at t = {end}"),
            &format!("{ratio:.2} ± {:.2}", ratio * (2.0 / BATCHES as f64).sqrt()),
        );
    }
}
