use super::{situation::Ending, *};
use crate::{
    app::{
        job::{
            Job,
            native::{Surroundings, try_habitat},
        },
        scenario::habitat::{Settings, presets},
    },
    lattice::{
        Boundary, EngineChoice, Ensemble, Land, Landscape, Lattice, Motility, Pattern, Setup, Start,
    },
    model::{ModelSpec, Rates},
    testing::{assert_close, field, reference},
    words::{self, Verdict},
};

fn width(settings: &Settings) -> Option<f64> {
    settings
        .critical()
        .finish()
        .unwrap()
        .width(settings.motility)
}

fn of(formula: &str, question: Question, outline: Outline) -> Settings {
    Settings {
        model: ModelSpec::formula(formula),
        question,
        outline,
        motility: 4.0,
        ..Settings::default()
    }
}

fn ending(settings: &Settings) -> Ending {
    settings.ending().finish().unwrap().ending.unwrap()
}

fn answer(settings: &Settings) -> (Verdict, Outcomes) {
    let trial = try_habitat(settings, Surroundings::Lattice).unwrap();
    (words::habitat::verdict(&trial.finding), trial.runs)
}

#[test]
fn every_reference_width_is_met_within_one_percent() {
    for row in reference!("habitat") {
        let settings = of(
            &field::<String>(&row, "f"),
            field(&row, "question"),
            field(&row, "shape"),
        );
        let found = width(&Settings {
            motility: field(&row, "motility"),
            ..settings
        })
        .unwrap();
        assert!(
            (found / field::<f64>(&row, "critical_width") - 1.0).abs() < 0.01,
            "{row}: {found}"
        );
    }
}

#[test]
fn widths_go_as_the_root_of_diffusivity_over_rate_and_meet_their_limits() {
    let disc = |formula: &str, question| width(&of(formula, question, Outline::Disc));
    for question in [Question::Release, Question::Reserve] {
        assert_close(
            &[disc("1e-4(1-C)(C-0.3)", question).unwrap()
                / disc("100(1-C)(C-0.3)", question).unwrap()],
            &[1000.0],
            5.0,
        );
        // A nearly balanced front is a thin rim, which stands still where its curvature cancels its speed.
        assert_close(
            &[disc("(1-C)(C-0.498)", question).unwrap() * 2f64.sqrt() * 0.002 / 2.0],
            &[1.0],
            0.04,
        );
        for hopeless in ["(1-C)(C-0.5)", "(1-C)(C-0.7)", "-1", "0"] {
            assert_eq!(
                of(hopeless, question, Outline::Disc).critical().finish(),
                Ok(Critical::Never),
                "{hopeless}"
            );
        }
    }
    assert_eq!(
        of("(1-C)(C+0.1)", Question::Release, Outline::Disc)
            .critical()
            .finish(),
        Ok(Critical::Any)
    );
    // A weak effect lets a full reserve be narrower than one that must grow from nothing.
    assert!(disc("(1-C)(C+0.1)", Question::Reserve).unwrap() < 0.8 * 4.8097 / 0.1f64.sqrt());
    let small = ["0.1", "0.03", "0.01"]
        .map(|threshold| disc(&format!("(1-C)(C-{threshold})"), Question::Release).unwrap());
    assert!(
        small[0] > small[1] && small[1] > small[2] && small[2] > 0.5,
        "{small:?}"
    );
}

#[test]
fn the_painted_solver_turns_within_5_percent_of_the_radial_one() {
    for (question, formula) in [
        (Question::Release, "(1-C)(C-0.25)"),
        (Question::Release, "2(0.8-C)(C-0.25)"),
        (Question::Reserve, "(1-C)(C-0.25)"),
    ] {
        let settings = Settings {
            motility: 36.0,
            end: 150.0,
            ..of(formula, question, Outline::Disc)
        };
        let critical = width(&settings).unwrap();
        let at = |share: f64| {
            ending(
                &Settings {
                    size: share * critical,
                    ..settings.clone()
                }
                .in_the_open(1.0),
            )
        };
        assert_eq!(
            [at(0.95), at(1.05)],
            [Ending::DiesOut, Ending::Succeeds],
            "{formula} {question:?}"
        );
    }
}

#[test]
fn between_walls_mass_is_conserved_and_none_leaks() {
    let land = Painting::new(["..#..", "#.#..", "..#.."].map(String::from).into());
    let model = ModelSpec::rates(&[0.0], &[0.0], 6);
    let settings = Settings {
        model,
        land,
        width: 30,
        height: 24,
        size: 5.0,
        boundary: Boundary::Reflecting,
        question: Question::Crossing,
        ..Settings::default()
    };
    let mut field = DensityField::new(&settings.plan().finish().unwrap().setup);
    let before = field.total();
    assert!(field.advance_to(30.0, &mut { i64::MAX }) && before > 50.0);
    assert_close(&[field.total()], &[before], 1e-9);
    let densities: Vec<f64> = field.densities().collect();
    assert!(
        densities[10] > 0.2
            && densities
                .chunks(30)
                .all(|row| row[12..].iter().all(|&density| density == 0.0))
    );
}

/// Three rows of three, with a wall, a lethal site and a culled one.
const TINY: [Land; 9] = [
    Land::Good,
    Land::Good,
    Land::Lethal,
    Land::Good,
    Land::Wall,
    Land::Good,
    Land::Culled,
    Land::Good,
    Land::Good,
];
const FIRST: usize = 0b0_0100_1011;
const BIRTH: [f64; 7] = [0.8, 1.6, 2.0, 1.2, 1.0, 1.0, 1.0];
const DEATH: [f64; 7] = [0.7, 0.3, 0.2, 0.4, 0.1, 0.1, 0.1];
const MOTILITY: f64 = 5.0;
const CULL: f64 = 0.9;
const END: f64 = 2.0;

/// The law of the final count, from the master equation of all 2⁹ states. Neighbours come from distances in the plane.
fn exact_law(lattice: &Lattice) -> Vec<f64> {
    let is_near = |a: usize, b: usize| {
        a != b
            && (lattice.centre(a).0 - lattice.centre(b).0)
                .hypot(lattice.centre(a).1 - lattice.centre(b).1)
                < 1.01
    };
    let mut jumps = Vec::new();
    for (state, site) in (0..512usize)
        .flat_map(|state| (0..9).map(move |site| (state, site)))
        .filter(|(state, site)| state >> site & 1 == 1)
    {
        let near = (0..9).filter(|&other| is_near(site, other));
        let gone = state ^ 1 << site;
        let n = near.clone().filter(|other| state >> other & 1 == 1).count();
        jumps.push((
            state,
            gone,
            DEATH[n]
                + if TINY[site] == Land::Culled {
                    CULL
                } else {
                    0.0
                },
        ));
        for other in near.filter(|other| state >> other & 1 == 0) {
            match TINY[other] {
                Land::Wall => {}
                Land::Lethal => jumps.push((state, gone, MOTILITY / 6.0)),
                _ => jumps.extend([
                    (state, gone | 1 << other, MOTILITY / 6.0),
                    (state, state | 1 << other, BIRTH[n] / 6.0),
                ]),
            }
        }
    }
    let mut chances: Vec<f64> = (0..512).map(|state| f64::from(state == FIRST)).collect();
    for _ in 0..20_000 {
        let before = chances.clone();
        for &(from, to, rate) in &jumps {
            let flow = before[from] * rate * END / 20_000.0;
            chances[from] -= flow;
            chances[to] += flow;
        }
    }
    (0..10)
        .map(|count| {
            (0..512usize)
                .filter(|state| state.count_ones() == count)
                .map(|state| chances[state])
                .sum()
        })
        .collect()
}

#[test]
fn both_engines_follow_the_master_equation_of_a_tiny_landscape_and_no_rate_5_percent_off_does() {
    const RUNS: usize = 1_000_000;
    let lattice = Lattice::new(6, 3, 3, Boundary::Reflecting).unwrap();
    let law = exact_law(&lattice);
    let cells: Vec<u8> = (0..9).map(|site| (FIRST >> site & 1) as u8).collect();
    let distance = |engine, [birth, death, motility, cull]: [f64; 4]| {
        let rates = Rates::new(
            &BIRTH.map(|rate| rate * birth),
            &DEATH.map(|rate| rate * death),
            6,
        )
        .unwrap();
        let setup = Setup::new(
            lattice,
            rates,
            &Motility::Rates(vec![MOTILITY * motility]),
            Start::Painted(Pattern::of(&lattice, &cells)),
        );
        let setup = setup
            .unwrap()
            .on(Landscape {
                sites: TINY.into(),
                cull: CULL * cull,
            })
            .unwrap();
        let mut gaps = law.clone();
        let mut count = |count: usize| gaps[count] -= 1.0 / RUNS as f64;
        if engine == EngineChoice::Direct {
            for run in 0..RUNS as u64 {
                let mut simulation =
                    crate::lattice::Simulation::new(&setup, crate::lattice::Random::new(3, run));
                assert!(simulation.advance_to(END, &mut { i64::MAX }));
                count(simulation.count());
            }
        } else {
            let ensemble = Ensemble::new(setup, END, RUNS, 3, engine).unwrap();
            (0..ensemble.parts())
                .flat_map(|part| ensemble.part(part).finished().finals)
                .for_each(|last| count(last as usize));
        }
        (1..gaps.len())
            .map(|upto| gaps[..upto].iter().sum::<f64>().abs())
            .fold(0.0, f64::max)
    };
    // Kolmogorov's bound at the 0.1% level.
    // On nine sites a batch's runs do share their luck, so it counts as a third as many.
    for (engine, independent) in [
        (EngineChoice::Direct, RUNS),
        (EngineChoice::Masked, RUNS / 3),
    ] {
        let bound = 1.95 / (independent as f64).sqrt();
        let found = [4, 0, 1, 2, 3].map(|wrong| {
            distance(
                engine,
                [0, 1, 2, 3].map(|rate| if rate == wrong { 1.05 } else { 1.0 }),
            )
        });
        assert!(
            found[0] < bound && found[1..].iter().all(|&off| off > bound),
            "{engine:?}: {found:?} against {bound}"
        );
    }
}

#[test]
fn from_a_disc_a_batch_is_nearly_as_good_as_independent_runs() {
    const BATCHES: usize = 600;
    let rates = ModelSpec::formula("2.5(C-0.4)(1-C)")
        .solve(0.0)
        .unwrap()
        .rates;
    let setup = Setup::new(
        Lattice::new(6, 16, 16, Boundary::Reflecting).unwrap(),
        rates,
        &Motility::Relative(30.0),
        Start::Disc(0.4),
    )
    .unwrap();
    let ensemble = Ensemble::new(setup, 1.5, 128 * BATCHES, 1, EngineChoice::Masked).unwrap();
    let counts: Vec<f64> = crate::app::job::native::simulate(&ensemble, None)
        .unwrap()
        .final_counts
        .into_iter()
        .map(f64::from)
        .collect();
    let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len() as f64;
    let variance = |values: &[f64]| {
        mean(&values.iter().map(|value| value * value).collect::<Vec<_>>()) - mean(values).powi(2)
    };
    let ratio =
        128.0 * variance(&counts.chunks(128).map(mean).collect::<Vec<_>>()) / variance(&counts);
    assert!(ratio < 1.3, "{ratio}");
}

#[test]
fn each_preset_shows_what_it_is_named_for_and_its_headline_agrees_with_its_runs() {
    let expected = [
        true, false, true, false, true, false, true, false, false, true, true, false, false, false,
    ];
    assert_eq!(presets().len(), expected.len());
    for (preset, succeeds) in presets().into_iter().zip(expected) {
        let (verdict, runs) = answer(&preset.settings);
        assert_eq!(
            ["Spreads", "Lasts"]
                .iter()
                .any(|word| verdict.headline.starts_with(word)),
            succeeds,
            "{}: {verdict}",
            preset.name
        );
        let against = if succeeds {
            runs.runs - runs.alive
        } else {
            runs.succeeded
        };
        assert!(
            against <= 13 || verdict.headline.contains("but the runs"),
            "{}: {verdict}",
            preset.name
        );
        assert!(
            verdict
                .sentence
                .contains(&format!("{} of 128 runs", runs.succeeded))
                && against < 64,
            "{}: {verdict}",
            preset.name
        );
        if preset.settings.question == Question::Crossing {
            assert_eq!(
                ending(&Settings {
                    land: Painting::default(),
                    ..preset.settings
                }),
                Ending::Succeeds,
                "{}",
                preset.name
            );
        }
    }
}

#[test]
fn odd_cases_get_true_sentences() {
    let small = Settings {
        width: 30,
        height: 30,
        size: 12.0,
        end: 8.0,
        ..Settings::default()
    };
    let logistic = Settings {
        model: ModelSpec::formula("1-C"),
        ..small.clone()
    };
    for (settings, headline, words) in [
        (logistic.clone(), "Spreads", "no threshold"),
        (
            Settings {
                size: 0.0,
                ..small.clone()
            },
            "Nothing is released",
            "nothing can grow",
        ),
        (
            Settings {
                outline: Outline::Painted,
                ..small.clone()
            },
            "Nothing is released",
            "paint the release",
        ),
        (
            Settings {
                land: Painting::new(vec!["#".into()]),
                ..small.clone()
            },
            "Nowhere to live",
            "wall",
        ),
        (
            Settings {
                motility: 0.0,
                ..logistic.clone()
            },
            "Stays put by the equation, but the runs take hold so far",
            "births alone can creep",
        ),
        (
            Settings {
                motility: 0.0,
                question: Question::Reserve,
                ..logistic.clone()
            },
            "Lasts",
            "width does not matter",
        ),
        (
            Settings {
                question: Question::Reserve,
                end: 1.0,
                ..logistic.clone()
            },
            "Declining, and doomed by the equation",
            "128 of 128 runs are still alive",
        ),
        (
            Settings {
                question: Question::Reserve,
                model: ModelSpec::formula("-0.1"),
                end: 1.0,
                ..small.clone()
            },
            "Declining, and doomed by the equation",
            "no reserve is wide enough",
        ),
        (
            Settings {
                land: Painting::new(vec![".#......#.".into()]),
                ..logistic.clone()
            },
            "Takes hold",
            "only 540 of the 720",
        ),
        (
            Settings {
                model: ModelSpec::formula("0C"),
                ..small.clone()
            },
            "Does not spread, by the equation",
            "128 are undecided",
        ),
        (
            Settings {
                model: ModelSpec::formula("(1-C)(C-0.5)"),
                size: 30.0,
                ..small.clone()
            },
            "Takes hold",
            "than it would in open land",
        ),
        (
            Settings {
                motility: 2.0,
                ..logistic.clone()
            },
            "Spreads",
            "too slowly for the equation",
        ),
        (
            Settings {
                size: 4.0,
                ..logistic
            },
            "Spreads",
            "too few for the equation",
        ),
    ] {
        let (verdict, _) = answer(&settings);
        assert!(
            verdict.headline == headline && verdict.sentence.contains(words),
            "{verdict}"
        );
    }
}

#[test]
fn growth_that_starts_flat_from_zero_has_a_critical_release() {
    let width = |formula: &str, outline| {
        Settings {
            model: ModelSpec::formula(formula),
            outline,
            ..Settings::default()
        }
        .critical()
        .finish()
        .unwrap()
    };
    assert_eq!(
        [
            width("C(1-C)", Outline::Disc),
            width("C^2(1-C)", Outline::Strip)
        ],
        [Critical::Any; 2]
    );
    // The painted solver, which shares no code with the radial one, must part the same way.
    for formula in ["C^2(1-C)", "C^4(1-C)"] {
        let needed = width(formula, Outline::Disc).width(1.0).unwrap();
        for (share, spreads) in [(0.8, false), (1.25, true)] {
            let model = ModelSpec::formula(formula);
            let size = share * 2.0 * needed;
            let settings = Settings {
                model,
                size,
                motility: 4.0,
                end: 400.0,
                width: 70,
                height: 80,
                ..Settings::default()
            };
            let totals = settings.equation().finish().unwrap().totals;
            assert_eq!(
                totals[totals.len() - 1] > 1000.0,
                spreads,
                "{formula} from {size}: {totals:?}"
            );
        }
    }
    assert!(matches!(
        width("max(0,C-0.3)(1-C)", Outline::Strip),
        Critical::Width(_)
    ));
}
