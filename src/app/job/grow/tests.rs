use super::*;
use crate::{
    app::{
        job::{Job, native::simulate},
        scenario::{RunSpec, grow},
    },
    lattice::{EngineChoice, Ensemble, Motility, Odds, Probe, Random, Simulation, Steps},
    model::{ModelSpec, Split},
    words::Verdict,
};

const STRONG: &str = "2.5(C-0.4)(1-C)";

fn preset(name: &str) -> grow::Settings {
    grow::presets()
        .into_iter()
        .find(|preset| preset.name == name)
        .unwrap()
        .settings
}

fn analyse(settings: &grow::Settings) -> Growth {
    Analyse::new(settings.model.clone(), settings.split, settings.run.clone())
        .finish()
        .unwrap()
}

fn headline(settings: &grow::Settings) -> Verdict {
    let growth = analyse(settings);
    let run = &settings.run;
    let ensemble = Ensemble::new(
        growth.setup().unwrap().clone(),
        run.end,
        run.runs as usize,
        1,
        EngineChoice::Auto,
    )
    .unwrap();
    let runs = simulate(&ensemble, None).unwrap();
    growth.verdict_beside(
        &growth
            .fates(&ensemble, &runs.summary.mean, &runs.final_counts)
            .unwrap(),
    )
}

fn probe(motility: f64, split: Split) -> Probe {
    Probe {
        rates: ModelSpec::formula(STRONG)
            .solve_by(split, 0.0)
            .unwrap()
            .rates,
        motility,
        seed: 1,
    }
}

#[test]
fn slow_movers_survive_where_the_equation_and_fast_movers_die_out() {
    for split in [Split::Paper, Split::Deaths] {
        let mut settings = grow::Settings {
            split,
            ..preset("Slow movers")
        };
        let slow = headline(&settings);
        assert_eq!(
            slow.headline, "Strong Allee effect, but the runs survive so far",
            "{split:?} {slow}"
        );
        assert!(
            slow.sentence
                .starts_with("By the equation, populations starting below 0.4 die out"),
            "{slow}"
        );
        settings.run.motility = Motility::Relative(100.0);
        let fast = headline(&settings);
        assert_eq!(fast.headline, "Strong Allee effect");
        assert!(
            fast.sentence.ends_with(
                "All 100 simulated runs agree (started at 0.3, and watched to time 30)."
            ),
            "{fast}"
        );
    }
}

#[test]
fn near_a_threshold_the_runs_split_and_in_a_small_world_they_die_out() {
    let mut course = grow::Settings {
        split: Split::Paper,
        ..preset("Course example, in counts")
    };
    course.run.count = 90.0;
    let split = headline(&course);
    assert!(
        split.headline.ends_with("the runs split")
            && split.sentence.contains("of 100 runs have grown"),
        "{split}"
    );

    let mut small = preset("Small and slow, for stepping");
    small.model = ModelSpec::rates(&[1.0], &[0.7], 6);
    small.run.width = 3;
    small.run.height = 3;
    small.run.end = 200.0;
    assert_eq!(
        headline(&small).headline,
        "Logistic growth, but the runs die out"
    );
}

#[test]
fn fast_movers_grow_as_the_equation_says_and_slow_ones_cluster() {
    let f = |c: f64| 2.5 * (c - 0.4) * (1.0 - c);
    for split in [Split::Paper, Split::Deaths] {
        let fast = MeasureGrowth {
            probe: probe(1000.0, split),
            density: 0.3,
        }
        .finish()
        .unwrap();
        let dense: Vec<_> = fast.growth.iter().filter(|point| point.0 > 0.45).collect();
        assert!(
            dense.len() >= 10
                && dense
                    .iter()
                    .all(|&&(c, growth)| (growth - f(c)).abs() < 0.03),
            "{dense:?}"
        );
        assert!(
            fast.pairs.iter().all(|pair| (pair.1 - 1.0).abs() < 0.05),
            "{:?}",
            fast.pairs
        );
    }
    let slow = MeasureGrowth {
        probe: probe(1.0, Split::Paper),
        density: 0.3,
    }
    .finish()
    .unwrap();
    assert!(
        slow.growth
            .iter()
            .any(|&(c, growth)| (0.25..0.38).contains(&c) && growth > 0.0),
        "{:?}",
        slow.growth
    );
    assert!(
        slow.pairs[0].1 > 1.2 && slow.pairs[0].1 > slow.pairs[9].1,
        "{:?}",
        slow.pairs
    );
}

#[test]
fn the_lattices_threshold_rises_with_motility_to_the_equations() {
    let at = |motility| {
        FindThreshold {
            probe: probe(motility, Split::Paper),
            safe: 0.7,
        }
        .finish()
        .unwrap()
        .unwrap()
    };
    let slow = at(1.0);
    let fast = at(100.0);
    assert!(slow < 0.3 && (fast - 0.4).abs() < 0.03, "{slow} {fast}");
}

#[test]
fn the_odds_of_steps_agree_with_what_happens_and_do_not_change_the_run() {
    let mut settings = preset("Small and slow, for stepping");
    settings.model = ModelSpec::rates(&[0.5, 1.5], &[0.6, 0.3], 6);
    settings.run.width = 20;
    settings.run.density = 0.5;
    let growth = analyse(&settings);
    let mut watched = Simulation::new(growth.setup().unwrap(), Random::new(3, 0));
    let mut plain = Simulation::new(growth.setup().unwrap(), Random::new(3, 0));
    let mut steps = Steps::default();
    let mut quarters = [0.0; 4];
    for _ in 0..40_000 {
        let (event, odds) = Odds::step(&mut watched, 1000).unwrap();
        assert_eq!(
            (Some(event), watched.time()),
            (plain.step(1000), plain.time())
        );
        steps.add(event.action, &odds);
        quarters[(4.0 * odds.draw) as usize] += 1.0;
    }
    let counts = steps
        .seen
        .map(f64::from)
        .into_iter()
        .zip(steps.expected)
        .chain(quarters.map(|seen| (seen, 1e4)));
    counts.for_each(|(seen, expected)| {
        assert!(
            (seen - expected).abs() < 3.5 * expected.sqrt(),
            "{seen} {expected}"
        )
    });
    assert!(
        (steps.wait_ratio() - 1.0).abs() < 3.5 / 200.0,
        "{}",
        steps.wait_ratio()
    );
}

#[test]
fn the_classic_presets_have_their_textbook_equilibria() {
    let rests = |name| {
        let job = SolveStarts {
            model: preset(name).model,
            starts: Vec::new(),
            end: None,
            samples: 11,
        };
        job.solve()
            .unwrap()
            .equilibria
            .iter()
            .map(|rest| crate::maths::number::round(rest.at, 3))
            .collect::<Vec<_>>()
    };
    assert_eq!(rests("Harvesting to collapse"), [300.0, 600.0]);
    assert_eq!(rests("Spruce budworm"), [0.0, 0.683, 2.0, 7.32]);
    assert_eq!(rests("Finding a mate"), [0.0, 51.1, 782.0]);
    assert!(
        analyse(&preset("Harvesting to collapse"))
            .individuals
            .is_err_and(|why| why.contains("not 0 at N = 0"))
    );
}

#[test]
fn a_typed_formula_keeps_a_start_and_a_span_that_show_it_and_is_given_ones_otherwise() {
    let framing = |text| {
        let growth = Analyse::new(ModelSpec::formula(text), Split::Paper, RunSpec::default())
            .finish()
            .unwrap();
        let given = Framing {
            starting_count: 150.0,
            end: 6.0,
        };
        let suited = given.suited_to(growth.outline().sight);
        (suited.starting_count, suited.end)
    };
    assert_eq!(framing("dP/dt = P(1-P/900)"), (150.0, 6.0));
    assert_eq!(framing("dP/dt = 0.1P(1-P/900)"), (150.0, 80.0));
    assert_eq!(framing("dx/dt = x(1-x)"), (0.1, 6.0));
}

#[test]
fn the_presets_of_maps_and_seasons_show_what_they_are_named_for() {
    for (name, expected) in [
        ("Logistic map", "Cycles with period 2"),
        ("Ricker map", "Cycles with period 4"),
        ("Beverton-Holt", "Settles"),
        ("Essential extinction", "Dies out"),
        ("A seasonal harvest", "Follows the seasons"),
        ("Hard winters", "Follows the seasons"),
        ("A short cull", "Settles"),
        ("A shrinking habitat", "Settles"),
    ] {
        let grow::Settings {
            model, split, run, ..
        } = preset(name);
        let verdict = if model.map().is_some() {
            let job = AnalyseMap {
                model,
                start: run.count,
                steps: run.end,
                runs: None,
            };
            job.finish().unwrap().verdict
        } else {
            AnalyseSeasons { model, split, run }
                .finish()
                .unwrap()
                .verdict
        };
        assert_eq!(verdict.headline, expected, "{name}: {verdict}");
    }
}
