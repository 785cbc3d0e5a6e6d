//! Every preset's headline agrees with its own runs, or says that it does not.
//!
//! Each test decides for itself whether the runs agree, by a plainer rule than the verdict's.

use super::{
    Job,
    extinction::SolveRisk,
    grow::Analyse,
    native::simulate,
    waves::{Compare, SolveFront},
};
use crate::{
    analysis::{
        extinction::{LatticeRuns, SAMPLES},
        waves::{Fate, discrete::Invasion},
    },
    app::scenario::{Preset, RunSpec, extinction, grow, switch, waves},
    lattice::{EngineChoice, Ensemble},
    maths::number::percent,
    model::{ModelSpec, Split},
    words::extinction::Timing,
};

fn check_growth(name: &str, model: ModelSpec, split: Split, run: RunSpec) {
    let growth = Analyse::new(model, split, run.clone()).finish().unwrap();
    let Some(setup) = growth.setup() else {
        return assert!(
            growth
                .individuals
                .is_err_and(|why| why.contains("no lattice")),
            "{name}"
        );
    };
    let ensemble = Ensemble::new(
        setup.clone(),
        run.end,
        run.runs as usize,
        run.seed.into(),
        EngineChoice::Auto,
    )
    .unwrap();
    let runs = simulate(&ensemble, None).unwrap();
    let verdict = growth.verdict_beside(
        &growth
            .fates(&ensemble, &runs.summary.mean, &runs.final_counts)
            .unwrap(),
    );
    let gap = (runs.summary.mean[SAMPLES - 1] - runs.ode[SAMPLES - 1]).abs();
    let is_owned_up =
        verdict.headline.contains(", but the runs") || verdict.sentence.contains("against");
    assert!(
        verdict.sentence.starts_with("By the equation") && (gap <= 0.05 || is_owned_up),
        "{name}: {gap}. {verdict}"
    );
}

#[test]
fn in_grow_and_switch() {
    // Maps and seasons have no equilibria to hold a headline to, and are checked in `grow/tests.rs`.
    let is_constant =
        |preset: &Preset<grow::Settings>| !["Generations", "Seasons"].contains(&preset.group);
    for preset in grow::presets().into_iter().filter(is_constant) {
        check_growth(
            preset.name,
            preset.settings.model,
            preset.settings.split,
            preset.settings.run,
        );
    }
    for preset in switch::presets() {
        check_growth(
            preset.name,
            preset.settings.rule.model().unwrap(),
            Split::default(),
            preset.settings.run,
        );
    }
}

#[test]
fn in_extinction() {
    let presets = extinction::presets()
        .into_iter()
        .map(|preset| (preset.name, preset.settings));
    let least_motility = extinction::Settings {
        motility: 0.001,
        ..Default::default()
    };
    let mut differing = Vec::new();
    for (name, settings) in presets.chain([("Least motility", least_motility)]) {
        let job = SolveRisk {
            habitat: settings.habitat().unwrap(),
            initial: settings.initial,
            end: settings.end,
            is_charted: false,
            has_ssda: false,
        };
        let risk = job.finish().unwrap();
        let viability = risk.viability();
        let ensemble = settings.ensemble(EngineChoice::Auto).unwrap();
        let course = simulate(&ensemble, None).unwrap().summary.extinct;
        let extinct = course[SAMPLES - 1];
        let verdict = settings.verdict(
            &viability,
            Some(LatticeRuns {
                setup: ensemble.setup(),
                runs: ensemble.runs(),
                extinct: &course,
                expected: &risk.master.extinct,
            }),
            Timing::Mean,
        );
        assert!(
            [extinct, viability.chance]
                .iter()
                .all(|&chance| verdict.sentence.contains(&percent(chance))),
            "{name}: {verdict}"
        );
        if (extinct - viability.chance).abs() > 0.05 {
            assert!(
                verdict.headline.ends_with("on the lattice")
                    && verdict.sentence.contains("because"),
                "{name}: {verdict}"
            );
            differing.push(format!("{name}: {}", verdict.headline));
        }
    }
    for expected in [
        "Bad luck alone (Figure 3a): At risk so far on the lattice",
        "Logistic map (Figure 8a): A toss-up so far on the lattice",
        "Least motility: Alive so far on the lattice",
    ] {
        assert!(
            differing.iter().any(|found| found == expected),
            "{differing:?}"
        );
    }
}

#[test]
fn in_waves() {
    let mut contrary = Vec::new();
    for preset in waves::presets() {
        let name = preset.name;
        let settings = preset.settings;
        let medium = settings.medium().unwrap();
        let runs = Compare {
            invasion: Invasion::new(&medium).unwrap(),
            runs: 200,
            seed: settings.seed,
        }
        .finish()
        .unwrap();
        let solution = SolveFront {
            medium,
            resolution: settings.grid,
        }
        .finish()
        .unwrap();
        let on_lattice = runs.finding(solution.front.fate);
        let verdict = settings.verdict(&solution.finding(), Some(&on_lattice));
        let lattice = runs.lattice.profiles.gain();
        let equation = runs.equation.gain();
        let is_contrary = verdict.headline.contains(", but the lattice");
        if lattice * equation < 0.0 && (lattice - equation).abs() > 2.0 {
            assert!(
                is_contrary,
                "{name}: {lattice} against {equation}. {verdict}"
            );
            contrary.push(name);
        } else if lattice.min(equation) > 2.0 && solution.front.fate == Fate::Invades {
            assert!(
                !is_contrary && !verdict.sentence.contains("direction"),
                "{name}: {verdict}"
            );
            assert!(
                lattice < 1.5 * equation || verdict.sentence.contains("times as fast"),
                "{name}: {verdict}"
            );
        }
    }
    assert!(contrary.contains(&"A retreat (Figure 17d)"), "{contrary:?}");
}
