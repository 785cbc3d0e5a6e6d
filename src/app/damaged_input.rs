//! Good inputs, damaged at random, for every parser that is our own. An error is a fine answer, and a panic is not.

use crate::{
    app::{
        job::{Job, grow::Analyse, lesson::WorkOut},
        lesson::{
            Lesson,
            class::{Class, Dropped},
            faults,
            hand_in::{HandIn, Moment},
            sheet::Sheet,
        },
        scenario::{Scenario, grow, interact, link},
    },
    data::{self, Choices, Collection},
    lattice::EngineChoice,
    model::ModelSpec,
    testing::seeded,
};
use proptest::{prelude::*, sample::Index};

/// Text that means something to one parser or another.
const PIECES: [&str; 28] = [
    "",
    "0",
    "-1",
    "1e308",
    "1e-320",
    "4294967296",
    "null",
    "[]",
    "{}",
    "\"",
    "(",
    ")",
    "^",
    "\\",
    ",",
    ";",
    "\t",
    "\n",
    " ",
    ":",
    "é",
    "±",
    "time",
    "A1",
    "12:30",
    "=",
    "/",
    ".",
];

/// The most bytes of the text itself that one edit copies.
const LONGEST_COPY: usize = 20;

/// Puts one of the [`PIECES`], or a stretch of the text itself, in place of a few bytes.
#[derive(Debug)]
struct Edit {
    place: Index,
    bytes_cut: usize,
    /// Which piece, or where the copied stretch begins.
    source: Index,
    is_copy: bool,
}

fn edits() -> impl Strategy<Value = Vec<Edit>> {
    let parts = (any::<Index>(), 0..5usize, any::<Index>(), any::<bool>());
    let edit = parts.prop_map(|(place, bytes_cut, source, is_copy)| Edit {
        place,
        bytes_cut,
        source,
        is_copy,
    });
    prop::collection::vec(edit, 1..4)
}

fn mutated(original: &[u8], edits: &[Edit]) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for edit in edits {
        let start = edit.place.index(bytes.len() + 1);
        let end = (start + edit.bytes_cut).min(bytes.len());
        let copied = &original[edit.source.index(original.len())..];
        let piece = if edit.is_copy {
            &copied[..copied.len().min(LONGEST_COPY)]
        } else {
            edit.source.get(&PIECES).as_bytes()
        };
        bytes.splice(start..end, piece.iter().copied());
    }
    bytes
}

/// What the page works out from a scenario before it asks a worker, and Grow's first job.
fn open(json: &[u8]) -> bool {
    let Ok(scenario) = serde_json::from_slice::<Scenario>(json) else {
        return false;
    };
    let Scenario {
        grow,
        switch,
        extinction,
        waves,
        ..
    } = &scenario;
    _ = Analyse::new(grow.model.clone(), grow.split, grow.run.clone()).finish();
    _ = (
        switch.rule.model(),
        switch.facts(),
        extinction.ensemble(EngineChoice::Auto),
        extinction.sizes(),
        extinction.facts(),
    );
    _ = (
        waves
            .medium()
            .map(|medium| crate::analysis::waves::discrete::Invasion::new(&medium)),
        waves.facts(),
    );
    _ = (scenario.habitat.facts(), scenario.habitat.plan().finish());
    serde_json::to_string(&scenario.written()).is_ok()
}

#[test]
fn formulas() {
    let originals = [
        "dN/dt = rN(1-N/K)(N/A-1) - H",
        r"\frac{dP}{dt}=0.1P\left(1-\frac{P}{900}\right)",
        "=2*np.exp(-C**2)*max(1-C,0)",
        "y' = if(y>9,a,b)*y²",
    ];
    seeded(
        3000,
        (prop::sample::select(originals.to_vec()), edits()),
        |(text, edits)| {
            let settings = grow::Settings::default();
            let model =
                ModelSpec::formula(&String::from_utf8_lossy(&mutated(text.as_bytes(), &edits)));
            if let Err(problem) = Analyse::new(model, settings.split, settings.run).finish() {
                assert!(!problem.message.is_empty());
            }
        },
    );
}

/// A job, as far as its first few pauses.
fn begin<J: Job>(job: J) {
    if let Ok(mut work) = job.start() {
        _ = (0..30).find(|_| !matches!(work(false), Ok(crate::app::job::Step::Working)));
    }
}

#[test]
fn maps_and_rates_that_change() {
    use crate::{
        analysis::generations::RunSettings,
        app::job::grow::{AnalyseMap, AnalyseSeasons, DrawStarts, TraceLetter},
        maths::Interval,
    };
    let originals = [
        "N_{t+1} = N_t exp(r(1-N_t/K))",
        "xₙ₊₁ = rxₙ(1−xₙ)",
        "ΔN/Δt = rN[t](1-N(t)/90) - 3",
        "dN/dt = rN(1-N/K) - H(1+sin(2 pi t))",
        "r(1-C) - 9(t>4)(t<4.1)",
    ];
    seeded(
        600,
        (prop::sample::select(originals.to_vec()), edits()),
        |(text, edits)| {
            let grow::Settings { split, run, .. } = grow::Settings::default();
            let mut model =
                ModelSpec::formula(&String::from_utf8_lossy(&mutated(text.as_bytes(), &edits)));
            model.letters_by_role = true;
            let runs = RunSettings {
                runs: 3,
                seed: 1,
                per_unit: None,
            };
            begin(AnalyseMap {
                model: model.clone(),
                start: 0.3,
                steps: 20.0,
                runs: Some(runs),
            });
            begin(DrawStarts {
                model: model.clone(),
                starts: Vec::new(),
                end: run.end,
            });
            begin(AnalyseSeasons {
                model: model.clone(),
                split,
                run,
            });
            begin(TraceLetter {
                model,
                letter: "r".into(),
                range: Interval::new(0.0, 4.0),
                start: Some(0.3),
            });
        },
    );
}

/// Every job that the page would send for these settings, as far as its first pause.
fn open_system(settings: &interact::Settings) {
    use crate::app::job::interact::{LiveLayers, MapFates, RunLayers, SolveSystem, TraceSystem};
    let community = || settings.community.clone();
    let job = SolveSystem {
        community: community(),
        pair: settings.pair,
        frame: None,
        earlier: settings.earlier.clone(),
    };
    let solved = match job.finish() {
        Ok(solved) => solved,
        Err(problem) => return assert!(!problem.message.is_empty()),
    };
    assert!(!solved.verdict.sentence.contains("NaN"), "{settings:?}");
    let seed = settings.seed;
    begin(MapFates {
        community: community(),
        frame: solved.plane.frame,
    });
    begin(LiveLayers::Start {
        community: community(),
        seed,
    });
    begin(RunLayers {
        community: community(),
        runs: 2,
        seed,
    });
    if let Some(letter) = solved.letters.first() {
        begin(TraceSystem {
            system: community().system,
            letter: letter.name.clone(),
            range: crate::maths::Interval::new(letter.min, letter.max),
            start: solved.start,
        });
    }
}

#[test]
fn systems() {
    let originals = [
        "dN/dt = rN(1-N/K) - aNP/(1+ahN); dP/dt = eaNP/(1+ahN) - mP",
        r"\begin{cases}\dot x_1 = x_1(1-x_1-x_2) \\ \dot x_2 = \frac{x_1}{x_2} - 2\end{cases}",
        "x' = y², y' = -sqrt(x) + z\nz′ = ln(x) - if(y>9,a,b)",
    ];
    seeded(
        1500,
        (prop::sample::select(originals.to_vec()), edits()),
        |(text, edits)| {
            let mut settings = interact::Settings::typed(&String::from_utf8_lossy(&mutated(
                text.as_bytes(),
                &edits,
            )));
            (settings.community.width, settings.community.height) = (4, 4);
            open_system(&settings);
        },
    );
}

#[test]
fn the_numbers_of_a_system() {
    let numbers = [0.0, -1.0, 3.0, 0.5, 1e308, 1e-320, 1e15, 1e-12, 2001.0];
    let changes =
        prop::collection::vec((0..12_usize, prop::sample::select(numbers.to_vec())), 1..4);
    seeded(
        300,
        (0..interact::presets().len(), changes),
        |(preset, changes)| {
            let mut settings = interact::presets().swap_remove(preset).settings;
            let community = &mut settings.community;
            (community.width, community.height) = (4, 4);
            for (place, number) in changes {
                let species = &mut community.species[place % 2];
                match place / 2 {
                    0 => species.start = Some(number),
                    1 => species.room = Some(number),
                    2 => species.motility = Some(number),
                    3 => community.system.parameters[0].value = number,
                    4 => community.end = Some(number),
                    _ => settings.pair[place % 2] = number as usize,
                }
            }
            open_system(&settings);
        },
    );
}

#[test]
fn links() {
    let originals: Vec<&str> = include_str!("../../tests/samples/v1-links.txt")
        .lines()
        .collect();
    seeded(
        3000,
        (prop::sample::select(originals), edits()),
        |(text, edits)| match link::read(&String::from_utf8_lossy(&mutated(
            text.as_bytes(),
            &edits,
        ))) {
            Ok(json) => assert_eq!(
                Ok(json),
                link::read(text),
                "a damaged link gave other settings"
            ),
            Err(error) => assert!(!error.to_string().is_empty()),
        },
    );
}

#[test]
fn scenarios() {
    let file: serde_json::Value = include_str!("../../tests/samples/v1-scenario.json")
        .parse()
        .unwrap();
    let links = include_str!("../../tests/samples/v1-links.txt")
        .lines()
        .map(|text| link::read(text).unwrap());
    let habitats = crate::app::scenario::habitat::presets()
        .into_iter()
        .map(|preset| serde_json::json!({ "habitat": preset.settings }).to_string());
    let originals: Vec<String> = links
        .chain(habitats)
        .chain([file["scenario"].to_string()])
        .collect();
    let opened = std::cell::Cell::new(0);
    // Most damage breaks the JSON, so half the cases change one number and leave it whole.
    let numbers = [
        "0",
        "-1",
        "3",
        "0.5",
        "1e308",
        "1e-320",
        "4294967295",
        "2001",
    ];
    seeded(
        3000,
        (prop::sample::select(originals), edits()),
        |(text, edits)| {
            let starts: Vec<usize> = (1..text.len())
                .filter(|&at| {
                    text.as_bytes()[at].is_ascii_digit()
                        && b":[,".contains(&text.as_bytes()[at - 1])
                })
                .collect();
            // The first edit's random choices serve to pick the kind of damage, the number and its new value.
            let Edit {
                place,
                source: number,
                is_copy: is_blind,
                ..
            } = &edits[0];
            let json = if *is_blind || starts.is_empty() {
                mutated(text.as_bytes(), &edits)
            } else {
                let from = *place.get(&starts);
                let to = from + text[from..].find([',', ']', '}']).unwrap();
                [&text[..from], *number.get(&numbers[..]), &text[to..]]
                    .concat()
                    .into_bytes()
            };
            opened.set(opened.get() + usize::from(open(&json)));
        },
    );
    assert!(opened.get() > 1000, "{}", opened.get());
}

/// What the page works out from a lesson, through to the class's table. Gives whether it could be read.
fn do_lesson(json: &[u8], edits: &[Edit]) -> bool {
    let Ok(lesson) = serde_json::from_slice::<Lesson>(json) else {
        return false;
    };
    _ = faults::of_lesson(&lesson);
    for (index, step) in lesson.steps.iter().enumerate() {
        let settings = step.scenario.clone().unwrap_or_default();
        _ = WorkOut::for_seeds(step, index, &settings, [1]).finish();
    }
    let written = Moment {
        time: 0.0,
        local: String::new(),
    };
    let hand_in = HandIn::new("", &lesson, &Sheet::default(), written);
    let whole = serde_json::to_vec(&hand_in).unwrap();
    let files = [mutated(&whole, edits), whole].map(|json| Dropped {
        name: String::new(),
        record: link::write_labelled("", &String::from_utf8_lossy(&json)).ok(),
    });
    assert!(!Class::of(&files).lessons.is_empty());
    true
}

#[test]
fn lessons_and_hand_ins() {
    let original = include_bytes!("../../tests/samples/v1-lesson.json");
    let opened = std::cell::Cell::new(0);
    seeded(3000, (edits(), edits()), |(of_lesson, of_hand_in)| {
        let is_read = do_lesson(&mutated(original, &of_lesson), &of_hand_in);
        opened.set(opened.get() + usize::from(is_read));
    });
    assert!(opened.get() > 200, "{}", opened.get());
}

#[test]
fn studies() {
    use crate::app::{job::fit::*, scenario::fit::Source};
    use data::study::{StudyChoices, StudyKind};
    let tables = [
        "released,established,trials,diet\n2,1,10,a\n5,4,10,a\n20,7/10,10,b\n60,9,10,b",
        "x,outcome\n0.693,no\n1.609,yes\n1.609,failed\n2.303,established",
        "Year,SSB,Rec\n1990,5,2\n1991,9,0\n1992,20,30\n1993,40,70\n1994,80,90\n1995,60,99\n1996,30,31\n1997,12,9\n1998,7,4",
        "density;survival\n0;0,1\n2;0,3\n4;0,5\n8;0,7\n16;0,6\n32;0,4\n32;0,5",
    ];
    let fitted = std::cell::Cell::new(0);
    let kinds = prop::option::of(prop::sample::select(StudyKind::ALL.to_vec()));
    seeded(
        1500,
        (prop::sample::select(tables.to_vec()), edits(), kinds),
        |(table, edits, kind)| {
            let file = ReadFile {
                bytes: mutated(table.as_bytes(), &edits),
                choices: Choices::default(),
            };
            let wanted = StudyChoices {
                kind,
                ..StudyChoices::default()
            };
            if let Ok(Ok(study)) = (ReadStudy { file, wanted })
                .finish()
                .map(|reading| reading.study)
            {
                // Whatever the reader lets through can be fitted.
                let verdict = FitStudy::whole(study).finish().unwrap().verdict.to_string();
                assert!(
                    !verdict.contains("NaN") && !verdict.contains(" inf"),
                    "{verdict}"
                );
                fitted.set(fitted.get() + 1);
            }
        },
    );
    assert!(fitted.get() > 300, "{}", fitted.get());

    // Each number of each stored study and plan, in turn, is made extreme.
    let stored: Vec<serde_json::Value> =
        serde_json::from_str(include_str!("../../tests/samples/v1-studies.json")).unwrap();
    for text in stored.iter().map(ToString::to_string) {
        let starts = text.match_indices([':', '[', ',']).map(|(at, _)| at + 1);
        for start in starts.filter(|&start| text.as_bytes()[start].is_ascii_digit()) {
            let end = start + text[start..].find([',', ']', '}']).unwrap();
            for number in ["0", "-1", "0.5", "1e308", "1e-320", "4294967295"] {
                let Ok(Scenario { fit, .. }) =
                    serde_json::from_str(&[&text[..start], number, &text[end..]].concat())
                else {
                    continue;
                };
                if let Source::IncludedStudy(study) = fit.source {
                    _ = FitStudy::whole(study).finish();
                }
                if let Some(plan) = fit.plan {
                    let draft = Draft {
                        subject: plan.subject,
                        design: plan.design,
                        effort: plan.effort,
                        seed: plan.seed,
                    };
                    _ = Rehearse {
                        draft,
                        numbers: 0..1,
                    }
                    .finish();
                }
            }
        }
    }
}

#[test]
fn tables() {
    let mut paths: Vec<_> = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    let originals: Vec<Vec<u8>> = paths
        .iter()
        .map(|path| std::fs::read(path).unwrap())
        .collect();
    let choices = (
        prop::option::weighted(0.1, 0..9usize),
        prop::option::weighted(
            0.1,
            (0..9usize, prop::sample::select(data::Role::ALL.to_vec())),
        ),
        prop::option::weighted(0.05, Just(2.0)),
    );
    seeded(
        6000,
        (any::<Index>(), edits(), choices),
        |(file, edits, (time_column, role, interval))| {
            let choices = Choices {
                time_column,
                roles: Vec::from_iter(role),
                interval,
                ..Choices::default()
            };
            if let Ok(reading) =
                data::read(&mutated(file.get::<Vec<u8>>(&originals), &edits), &choices)
                    .map(|findings| findings.reading)
            {
                let collection = Collection::of(&[("file", Some(&reading))]);
                assert!(
                    collection
                        .series
                        .iter()
                        .all(|series| series.t.len() == series.y.len() && series.t.is_sorted())
                );
                assert!(
                    reading
                        .keys
                        .iter()
                        .all(|key| key.values.len() == reading.series.len())
                );
            }
        },
    );
}
