//! The population, its rates, the planner's question, and a line on each of the four answers.

use crate::{
    analysis::extinction::{Habitat, MAX_SITES, mixing_warning},
    app::{job::extinction::Plan, scenario::extinction::Settings},
    lattice::{Ensemble, LatticeError, MAX_RUNS},
    maths::number::round,
    model::Caveat,
    web::{
        controls::{Number, fold, group, note, seed_control},
        model::handed_card,
        prelude::*,
        workers::query,
    },
};

/// A new number of sites keeps the starting density.
fn sites(settings: Field<Settings>) -> Field<f64> {
    settings.part(
        |settings| settings.sites.into(),
        |settings, sites: f64| {
            let share = (f64::from(settings.initial) / f64::from(settings.sites)).min(1.0);
            (settings.sites, settings.initial) = (
                sites as u32,
                (share * sites).round().max(settings.initial.min(1).into()) as u32,
            );
        },
    )
}

/// A control for each number that a handed-over model had to be given.
pub fn assumptions(settings: Field<Settings>) -> View {
    let has = move |caveat| {
        move || settings.with(|s| s.handed.as_ref().is_some_and(|handed| handed.has(caveat)))
    };
    let turnover = settings.part(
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
    );
    let ceiling = settings.part(
        |s| {
            s.handed
                .as_ref()
                .and_then(|handed| handed.units.full)
                .unwrap_or(0.0)
        },
        Settings::set_ceiling,
    );
    all([
        when(has(Caveat::AssumedTurnover), move || {
            Number::new("Assumed turnover", turnover, 0.0, 1e9).typed()
        }),
        when(has(Caveat::AssumedCeiling), move || {
            Number::new("Assumed ceiling", ceiling, 0.0, 1e18)
                .rounded(4)
                .typed()
        }),
        when(has(Caveat::AssumedSites), move || {
            Number::new("Assumed room", sites(settings), 7.0, MAX_SITES.into())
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
            Number::new("Time horizon", part!(settings.end), 1e-6, 1e18)
                .sliding(|| (1.0, 1e5))
                .log()
                .slider(),
        ],
    )
}

pub fn planner(settings: Field<Settings>, habitat: Memo<Result<Habitat, LatticeError>>) -> View {
    let plan = query(move || {
        settings.with(|s| {
            Some(Plan {
                habitat: habitat.get().ok()?,
                end: s.end,
                target: s.target,
            })
        })
    });
    let target = settings.part(
        |settings| round(100.0 * settings.target, 9),
        |settings, percent| settings.target = percent / 100.0,
    );
    let answer = move || {
        plan.get()
            .map(|release| release.in_words())
            .unwrap_or_default()
    };
    group(
        "How many to release?",
        vec![
            Number::new("Chance of lasting (%)", target, 1.0, 99.999).typed(),
            el("p.answer")
                .class("waiting", move || plan.is_busy())
                .live_text(answer),
        ],
    )
}

pub fn rates(settings: Field<Settings>, ensemble: Memo<Result<Ensemble, LatticeError>>) -> View {
    let own = move || {
        let rate = |label: &str, field| {
            Number::new(label, field, 0.0, 1e9)
                .sliding(|| (0.0, 0.08))
                .slider()
        };
        all([
            rate(
                "Birth, isolated",
                settings.part(|s| s.birth[0], |s, rate| s.birth[0] = rate),
            ),
            rate(
                "Birth, grouped",
                settings.part(|s| s.birth[1], |s, rate| s.birth[1] = rate),
            ),
            rate(
                "Death, isolated",
                settings.part(|s| s.death[0], |s, rate| s.death[0] = rate),
            ),
            rate(
                "Death, grouped",
                settings.part(|s| s.death[1], |s, rate| s.death[1] = rate),
            ),
        ])
    };
    let mixing = move || mixing_warning(ensemble.get().ok()?.setup());
    let other_size = move || {
        let lattice = *ensemble.get().ok()?.setup().lattice();
        let (width, height) = (lattice.width(), lattice.height());
        (lattice.sites() != settings.with(|s| s.sites) as usize)
            .then(|| format!("The runs use the nearest lattice that fits, {width} by {height}."))
    };
    group(
        "Rates",
        vec![
            handed_card(part!(settings.handed), own),
            Number::new("Motility", part!(settings.motility), 0.0, 1e9)
                .sliding(|| (0.001, 100.0))
                .log()
                .slider(),
            el("p.doubt")
                .attr("role", "status")
                .hidden(move || mixing().is_none())
                .live_text(move || mixing().unwrap_or_default()),
            note(other_size),
        ],
    )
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
