//! Extinction and waves, against the plain methods that their papers use.

use super::{ensembles::baseline_time, meter::peak_bytes, report, timed};
use crate::{
    analysis::waves::{Front, Medium, Resolution},
    app::scenario::extinction::Settings,
    lattice::Engine,
    maths::pause::to_the_end,
};

pub fn extinction() {
    let both = |settings: &Settings| {
        let habitat = settings.habitat().expect("a valid habitat");
        (
            to_the_end(habitat.master(settings.initial, settings.end)),
            to_the_end(habitat.ssda(settings.initial, settings.end)),
        )
    };
    for sites in [100, 1000, 10_000] {
        let settings = Settings {
            sites,
            initial: sites * 49 / 100,
            ..Settings::default()
        };
        let figures = format!(
            "{:.0} ms, {:.0} KB",
            timed(3, || both(&settings)),
            peak_bytes(|| both(&settings)) / 1000.0
        );
        report(
            &format!("Figure 6a on {sites} sites, master equation and SSDA"),
            &figures,
        );
    }
    let ensemble = Settings {
        runs: 10_000,
        ..Settings::default()
    }
    .ensemble(Engine::Auto)
    .expect("a valid ensemble");
    let plain = 10_000.0 * baseline_time(ensemble.setup(), 2000.0, 1000);
    let batch = timed(3, || {
        (0..ensemble.parts())
            .map(|part| ensemble.part(part).finished().finals.len())
            .sum::<usize>()
    });
    report(
        "Figure 6a, 10,000 lattice runs",
        &format!(
            "baseline {plain:.0} ms, batch {batch:.0} ms ({:.0}x)",
            plain / batch
        ),
    );
}

/// The paper's scheme: backward Euler with Picard iteration to 1e-6 and the Thomas algorithm, at dx = 0.1 and
/// dt = 0.01, on a domain just long enough. Gives the speed of the leading edge over the second half of the run.
fn paper_speed(medium: &Medium, end: f64, length: f64) -> f64 {
    let ((dx, dt), [f, g]) = (
        (0.1, 0.01),
        [medium.diffusivity(), medium.rates.per_capita_rate()].map(|p| p.powers()),
    );
    let [f, g] = [f, g].map(|powers| [0, 1, 2].map(|k| powers.get(k).copied().unwrap_or(0.0)));
    let (count, steps) = ((length / dx) as usize, (end / dt) as usize);
    let mut now: Vec<f64> = (0..count).map(|i| f64::from(i < 200)).collect();
    let (mut guess, mut ratios, mut sums, mut edges) =
        (now.clone(), now.clone(), now.clone(), Vec::new());
    for step in 1..=steps {
        let mut change = 1.0f64;
        while change > 1e-6 {
            let (spread, mut west) = (
                |c: f64| 0.5 * dt / (dx * dx) * (f[0] + c * (f[1] + c * f[2])),
                0.0,
            );
            for i in 0..count {
                let (c, before) = (guess[i], i.saturating_sub(1));
                let east = guess
                    .get(i + 1)
                    .map_or(0.0, |&next| spread(c) + spread(next));
                let pivot = 1.0 / (1.0 + west + east - west * ratios[before]);
                // The tiny floor keeps subnormal numbers from slowing the far tail, which would flatter the comparison.
                (ratios[i], sums[i]) = (
                    east * pivot,
                    (now[i]
                        + dt * c * (g[0] + c * (g[1] + c * g[2]))
                        + west * sums[before]
                        + 1e-200)
                        * pivot,
                );
                west = east;
            }
            let mut next = 0.0;
            change = 0.0;
            for i in (0..count).rev() {
                next = sums[i] + ratios[i] * next;
                change = change.max((std::mem::replace(&mut guess[i], next) - next).abs());
            }
        }
        now.copy_from_slice(&guess);
        edges.extend(
            now.iter()
                .rposition(|&c| c > 1e-4)
                .filter(|_| step % (steps / 2) == 0),
        );
    }
    (edges[1] as f64 - edges[0] as f64) * dx / (0.5 * end)
}

pub fn waves() {
    for (figure, motility, birth, death, end, length) in [
        ("2", [1.0, 1.0], [0.3, 0.3], [0.0, 0.0], 200.0, 220.0),
        ("4d", [0.2, 0.8], [0.5, 0.5], [0.0, 0.0], 200.0, 160.0),
        ("17a", [1.0, 0.5], [0.4, 0.3], [0.5, 0.0], 400.0, 90.0),
        ("21d", [1.0, 1.0], [0.7, 0.5], [0.8, 0.1], 400.0, 80.0),
    ] {
        let (medium, mut speeds) = (
            Medium::on_line(&motility, &birth, &death).expect("valid rates"),
            [0.0; 2],
        );
        let solve = || {
            to_the_end(Front::solve(&medium, Resolution::default()))
                .ok()
                .and_then(|front| front.wave)
        };
        let ours = timed(5, || {
            speeds[0] = solve().map_or(f64::NAN, |wave| wave.speed)
        });
        let theirs = timed(1, || speeds[1] = paper_speed(&medium, end, length));
        let figures = format!(
            "{:.4} in {ours:.1} ms; the paper's scheme {:.4} in {theirs:.0} ms ({:.0}x)",
            speeds[0],
            speeds[1],
            theirs / ours
        );
        report(&format!("Figure {figure}"), &figures);
    }
}
