//! The cost of Extinction's answers, for Figure 6a of its paper: by the two equations, and by lattice runs.

use super::{ensembles::baseline_time, meter::peak_bytes, report, timed};
use crate::{app::scenario::extinction::Settings, lattice::EngineChoice, maths::pause::to_the_end};

const RUNS: u32 = 10_000;
/// The baseline is timed on this many runs, and scaled up.
const BASELINE_RUNS: u64 = 1000;
/// The figure's starting population, as a percentage of the sites, and its end time.
const PERCENT_OCCUPIED: u32 = 49;
const END: f64 = 2000.0;

pub fn extinction() {
    for sites in [100, 1000, 10_000] {
        equations(sites);
    }
    lattice_runs();
}

fn equations(sites: u32) {
    let settings = Settings {
        sites,
        initial: sites * PERCENT_OCCUPIED / 100,
        ..Settings::default()
    };
    let solve_both = || {
        let habitat = settings.habitat().expect("a valid habitat");
        let master = to_the_end(habitat.master(settings.initial, settings.end));
        let ssda = to_the_end(habitat.ssda(settings.initial, settings.end));
        (master, ssda)
    };
    let time = timed(3, solve_both);
    let kilobytes = peak_bytes(solve_both) / 1000.0;
    report(
        &format!("Figure 6a on {sites} sites, master equation and SSDA"),
        &format!("{time:.0} ms, {kilobytes:.0} KB"),
    );
}

fn lattice_runs() {
    let settings = Settings {
        runs: RUNS,
        ..Settings::default()
    };
    let ensemble = settings
        .ensemble(EngineChoice::Auto)
        .expect("a valid ensemble");
    let baseline = f64::from(RUNS) * baseline_time(ensemble.setup(), END, BASELINE_RUNS);
    let batch = timed(3, || {
        (0..ensemble.parts())
            .map(|part| ensemble.part(part).finished().finals.len())
            .sum::<usize>()
    });
    let gain = baseline / batch;
    report(
        "Figure 6a, 10,000 lattice runs",
        &format!("baseline {baseline:.0} ms, batch {batch:.0} ms ({gain:.0}x)"),
    );
}
