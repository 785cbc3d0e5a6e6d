//! The population, its rates, the planner's question, and a line on each of the four answers.

use crate::{
    analysis::extinction::{MAX_HORIZON, MAX_SITES, PoorMixing, WellMixedHabitat},
    app::{
        job::extinction::Plan,
        scenario::extinction::{FEWEST_ASSUMED_SITES, Settings},
    },
    lattice::{Ensemble, LatticeError, MAX_RUNS},
    maths::number::round,
    model::Caveat,
    web::{
        controls::{Number, fold, group, note, seed_control},
        model::handed_card,
        prelude::*,
        workers::query,
    },
    words,
};

/// The largest rate, and the largest amount, that can be typed.
const MOST_RATE: f64 = 1e9;
const MOST_AMOUNT: f64 = 1e18;

/// The places in a pair of rates.
const ISOLATED: usize = 0;
const GROUPED: usize = 1;

fn sites(settings: Field<Settings>) -> Field<f64> {
    settings.part(|settings| settings.sites.into(), Settings::set_sites)
}

fn turnover(settings: Field<Settings>) -> Field<f64> {
    settings.part(
        |settings| {
            settings
                .handed
                .as_ref()
                .map_or(0.0, |handed| handed.turnover)
        },
        |settings, turnover| {
            if let Some(handed) = &mut settings.handed {
                handed.turnover = turnover;
            }
        },
    )
}

fn ceiling(settings: Field<Settings>) -> Field<f64> {
    settings.part(
        |settings| {
            settings
                .handed
                .as_ref()
                .and_then(|handed| handed.units.full)
                .unwrap_or(0.0)
        },
        Settings::set_ceiling,
    )
}

/// Whether there is a handed-over model with this `caveat`.
fn has(settings: Field<Settings>, caveat: Caveat) -> impl Fn() -> bool {
    move || {
        settings.with(|settings| {
            settings
                .handed
                .as_ref()
                .is_some_and(|handed| handed.has(caveat))
        })
    }
}

/// A control for each number that a handed-over model had to be given.
pub fn assumptions(settings: Field<Settings>) -> View {
    let turnover = turnover(settings);
    let ceiling = ceiling(settings);
    all([
        when(has(settings, Caveat::AssumedTurnover), move || {
            Number::new("Assumed turnover", turnover, 0.0, MOST_RATE).typed()
        }),
        when(has(settings, Caveat::AssumedCeiling), move || {
            Number::new("Assumed ceiling", ceiling, 0.0, MOST_AMOUNT)
                .rounded(4)
                .typed()
        }),
        when(has(settings, Caveat::AssumedSites), move || {
            let fewest = FEWEST_ASSUMED_SITES.into();
            Number::new("Assumed room", sites(settings), fewest, MAX_SITES.into())
                .whole()
                .typed()
        }),
    ])
}

pub fn population(settings: Field<Settings>) -> View {
    let sites = sites(settings);
    let initial = move |most: f64| {
        Number::new("Starting number", part!(settings.initial as u32), 0.0, most)
            .whole()
            .slider()
    };
    group(
        "Population",
        vec![
            dynamic(move || sites.get(), initial),
            Number::new("Sites", sites, 3.0, MAX_SITES.into())
                .sliding(|| (10.0, 10_000.0))
                .log()
                .whole()
                .slider(),
            Number::new("Time horizon", part!(settings.end), 1e-6, MAX_HORIZON)
                .sliding(|| (1.0, 1e5))
                .log()
                .slider(),
        ],
    )
}

pub fn planner(
    settings: Field<Settings>,
    habitat: Memo<Result<WellMixedHabitat, LatticeError>>,
) -> View {
    let plan = query(move || {
        settings.with(|settings| {
            Some(Plan {
                habitat: habitat.get().ok()?,
                end: settings.end,
                target: settings.target,
            })
        })
    });
    let target_percent = settings.part(
        |settings| round(100.0 * settings.target, 9),
        |settings, percent| settings.target = percent / 100.0,
    );
    let answer = move || match plan.get() {
        Some(release) => words::extinction::release(*release),
        None => String::new(),
    };
    group(
        "How many to release?",
        vec![
            Number::new("Chance of lasting (%)", target_percent, 1.0, 99.999).typed(),
            el("p.answer")
                .class("waiting", move || plan.is_busy())
                .live_text(answer),
        ],
    )
}

pub fn rates(settings: Field<Settings>, ensemble: Memo<Result<Ensemble, LatticeError>>) -> View {
    let mixing_warning =
        move || PoorMixing::of(ensemble.get().ok()?.setup()).map(words::extinction::mixing_warning);
    group(
        "Rates",
        vec![
            handed_card(part!(settings.handed), move || own_rates(settings)),
            Number::new("Motility", part!(settings.motility), 0.0, MOST_RATE)
                .sliding(|| (0.001, 100.0))
                .log()
                .slider(),
            el("p.doubt")
                .attr("role", "status")
                .hidden(move || mixing_warning().is_none())
                .live_text(move || mixing_warning().unwrap_or_default()),
            note(move || other_size_note(&ensemble.get().ok()?, settings)),
        ],
    )
}

/// The rates that apply unless a model is handed over.
fn own_rates(settings: Field<Settings>) -> View {
    all([
        rate_slider(
            "Birth, isolated",
            settings.part(
                |settings| settings.birth[ISOLATED],
                |settings, rate| settings.birth[ISOLATED] = rate,
            ),
        ),
        rate_slider(
            "Birth, grouped",
            settings.part(
                |settings| settings.birth[GROUPED],
                |settings, rate| settings.birth[GROUPED] = rate,
            ),
        ),
        rate_slider(
            "Death, isolated",
            settings.part(
                |settings| settings.death[ISOLATED],
                |settings, rate| settings.death[ISOLATED] = rate,
            ),
        ),
        rate_slider(
            "Death, grouped",
            settings.part(
                |settings| settings.death[GROUPED],
                |settings, rate| settings.death[GROUPED] = rate,
            ),
        ),
    ])
}

fn rate_slider(label: &str, rate: Field<f64>) -> View {
    Number::new(label, rate, 0.0, MOST_RATE)
        .sliding(|| (0.0, 0.08))
        .slider()
}

fn other_size_note(ensemble: &Ensemble, settings: Field<Settings>) -> Option<String> {
    let lattice = ensemble.setup().lattice();
    if lattice.sites() == settings.with(|settings| settings.sites) as usize {
        return None;
    }
    let width = lattice.width();
    let height = lattice.height();
    Some(format!(
        "The runs use the nearest lattice that fits, {width} by {height}."
    ))
}

pub fn methods(settings: Field<Settings>) -> View {
    let line = |name: &str, meaning: &str| el("p.note").child(el("b").text(name)).text(meaning);
    all([
        group(
            "Four answers",
            vec![
                line(
                    "Lattice: ",
                    "many exact runs, with bars that hold the true value 95 times in 100.",
                ),
                line(
                    "Master equation: ",
                    "the exact chance of every count, if agents are well mixed.",
                ),
                line(
                    "SSDA: ",
                    "the paper's diffusion approximation, which treats the count as continuous.",
                ),
                line(
                    "ODE: ",
                    "an endless population, which has no luck and so never quite dies.",
                ),
            ],
        ),
        fold(
            "Lattice runs",
            vec![
                Number::new("Runs", part!(settings.runs as u32), 1.0, MAX_RUNS as f64)
                    .sliding(|| (100.0, 100_000.0))
                    .log()
                    .whole()
                    .slider(),
                seed_control(part!(settings.seed as u32)),
            ],
        ),
    ])
}
