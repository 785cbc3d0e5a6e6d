//! The lattice engines: speed against the baseline, growth of cost with size, and what shared swaps do to error bars.

use super::{baseline, meter::peak_bytes, report, timed};
use crate::{
    app::scenario::extinction,
    lattice::{Boundary, EngineChoice, Ensemble, Lattice, Motility, Random, Setup, Start},
    model::{ModelSpec, Split},
};

const LOGISTIC: &str = "1-C";
const STRONG_ALLEE: &str = "2.5(C-0.4)(1-C)";
/// The time that timed runs cover.
const END: f64 = 10.0;
/// The runs in one batch.
const BATCH: usize = 128;
/// The batches from which the variance of a batch's mean is measured.
const BATCHES: usize = 2000;

fn hexagonal(width: u32, height: u32) -> Lattice {
    Lattice::new(6, width, height, Boundary::Reflecting).expect("a valid size")
}

fn usual_lattice() -> Lattice {
    hexagonal(100, 115)
}

fn setup(formula: &str, start: Start, lattice: Lattice) -> Setup {
    let solution = ModelSpec::formula(formula)
        .solve(0.0)
        .expect("a valid formula");
    Setup::new(lattice, solution.rates, &Motility::default(), start).expect("a valid start")
}

/// The final counts of `runs` runs, on this thread.
fn finals(setup: &Setup, end: f64, runs: usize, engine: EngineChoice) -> Vec<u32> {
    let ensemble = Ensemble::new(setup.clone(), end, runs, 1, engine).expect("a valid ensemble");
    (0..ensemble.parts())
        .flat_map(|part| ensemble.part(part).finished().finals)
        .collect()
}

/// Milliseconds a run for the baseline, timed over `runs` of them.
pub fn baseline_time(setup: &Setup, end: f64, runs: u64) -> f64 {
    let total = timed(1, || {
        (0..runs)
            .map(|run| baseline::run(setup, end, Random::new(1, run)))
            .sum::<usize>()
    });
    total / runs as f64
}

/// The single and batch engines against the baseline, from random starts.
pub fn speed() {
    for (formula, density) in [(LOGISTIC, 0.05), (STRONG_ALLEE, 0.6)] {
        let setup = setup(formula, Start::Density(density), usual_lattice());
        // These two make their runs one after another, so a tenth of the runs takes a tenth of the time.
        let baseline = 100.0 * baseline_time(&setup, END, 10);
        let single = 10.0 * timed(3, || finals(&setup, END, 10, EngineChoice::Direct));
        let batch = timed(9, || finals(&setup, END, 100, EngineChoice::Auto));
        let single_gain = baseline / single;
        let batch_gain = baseline / batch;
        report(
            &format!("{formula} from {density}, 100 runs"),
            &format!(
                "baseline {baseline:.0} ms, single {single:.0} ms ({single_gain:.1}x), \
                 batch {batch:.0} ms ({batch_gain:.0}x)"
            ),
        );
    }
}

/// The masked engine against the baseline, from a disc.
pub fn discs() {
    for (formula, share) in [(LOGISTIC, 0.05), (STRONG_ALLEE, 0.3), (STRONG_ALLEE, 0.6)] {
        let setup = setup(formula, Start::Disc(share), usual_lattice());
        let baseline = BATCH as f64 * baseline_time(&setup, END, 6);
        let batch = timed(3, || finals(&setup, END, BATCH, EngineChoice::Masked));
        let gain = baseline / batch;
        report(
            &format!("{formula} from a disc of {share}, {BATCH} runs"),
            &format!("baseline {baseline:.0} ms, batch {batch:.0} ms ({gain:.0}x)"),
        );
    }
}

/// How the batch engine's time grows with sites and with runs, and that its memory does not grow with time.
pub fn scaling() {
    let small = setup(LOGISTIC, Start::Density(0.05), usual_lattice());
    let large = setup(LOGISTIC, Start::Density(0.05), hexagonal(316, 364));
    let time = |setup: &Setup, runs| timed(5, || finals(setup, END, runs, EngineChoice::Auto));
    let unit = time(&small, BATCH);
    report(
        "ten times the sites",
        &format!("{:.1}x the time", time(&large, BATCH) / unit),
    );
    report(
        "ten times the runs",
        &format!("{:.1}x the time", time(&small, 10 * BATCH) / unit),
    );

    // With deaths the lattice never fills, so events go on to the end.
    let lasting = setup("0.8-C", Start::Density(0.5), usual_lattice());
    let sites = lasting.lattice().sites() as f64;
    let bytes_a_site =
        |end| peak_bytes(|| finals(&lasting, end, BATCH, EngineChoice::Auto)) / sites;
    let short = bytes_a_site(1.0);
    let long = bytes_a_site(10.0);
    report(
        "peak memory of a batch",
        &format!("{short:.1} bytes a site to t = 1, {long:.1} to t = 10"),
    );
}

/// Whether the runs of a batch, which share their swaps, are as good as independent.
pub fn correlation() {
    let from_random = |formula: &str, density: f64, side: u32, end: f64| {
        let setup = setup(formula, Start::Density(density), hexagonal(side, side));
        report_variance_ratio(&format!("{formula} on {side}x{side}"), &setup, end);
    };
    let from_a_disc = |formula: &str, share: f64, end: f64| {
        let setup = setup(formula, Start::Disc(share), hexagonal(32, 32));
        report_variance_ratio(&format!("{formula} from a disc on 32x32"), &setup, end);
    };
    for side in [6, 16, 32] {
        from_random(STRONG_ALLEE, 0.5, side, 2.0);
    }
    from_random(LOGISTIC, 0.05, 16, 3.0);
    let figure_6a = extinction::Settings::default()
        .ensemble(EngineChoice::Auto)
        .expect("a valid ensemble");
    report_variance_ratio("Extinction's Figure 6a", figure_6a.setup(), 500.0);
    from_a_disc(STRONG_ALLEE, 0.4, 1.0);
    from_a_disc(LOGISTIC, 0.05, 1.5);
}

/// The variance of a batch's mean, over what it would be if its runs were independent.
fn report_variance_ratio(name: &str, setup: &Setup, end: f64) {
    let counts: Vec<f64> = finals(setup, end, BATCH * BATCHES, EngineChoice::Masked)
        .into_iter()
        .map(f64::from)
        .collect();
    let means: Vec<f64> = counts.chunks(BATCH).map(mean).collect();
    let ratio = BATCH as f64 * variance(&means) / variance(&counts);
    // The variance of n normal values has a relative standard error of about √(2/n).
    let standard_error = ratio * (2.0 / BATCHES as f64).sqrt();
    report(
        &format!("{name} at t = {end}"),
        &format!("{ratio:.2} ± {standard_error:.2}"),
    );
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn variance(values: &[f64]) -> f64 {
    let mean = mean(values);
    let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
    squares / (values.len() - 1) as f64
}

/// A seasonal death rate against its mean, held constant.
pub fn seasons() {
    let model = ModelSpec::formula("4(1-C) - 1.5(1 + cos(2 pi t))");
    let forced = model.forced(END).expect("a rate with time in it");
    let scheduled = forced.and_then(|forced| {
        forced
            .timeline(END)?
            .individuals(&model, Split::Deaths, 0.0)
    });
    let schedule = scheduled
        .expect("a rate that individuals can follow")
        .schedule;
    let constant = Setup::new(
        usual_lattice(),
        schedule.mean(),
        &Motility::default(),
        Start::Density(0.1),
    );
    let constant = constant.expect("a valid start");
    let changing = constant.clone().following(schedule);
    for (name, runs, engine) in [
        ("batch", 100, EngineChoice::Auto),
        ("single", 4, EngineChoice::Direct),
    ] {
        let [steady, seasonal] =
            [&constant, &changing].map(|setup| timed(5, || finals(setup, END, runs, engine)));
        let ratio = seasonal / steady;
        report(
            name,
            &format!("{runs} runs in {seasonal:.0} ms, {ratio:.2}x the time at constant rates"),
        );
    }
}
