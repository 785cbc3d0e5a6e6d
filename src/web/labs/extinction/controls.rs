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
        controls::{Number, Part, fold, glossed, group, note, seed_control, with_terms},
        model::{
            handed_card,
            rate_names::{self, RateNames},
        },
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

pub fn population(settings: Field<Settings>) -> [Part; 3] {
    let sites = sites(settings);
    let initial = move |most: f64| {
        Number::new("Starting number", part!(settings.initial as u32), 0.0, most)
            .whole()
            .slider()
    };
    let room = move || {
        let label = app().wording("Room for this many", "Sites");
        Number::new(label, sites, 3.0, MAX_SITES.into())
            .sliding(|| (10.0, app().wording(400.0, 10_000.0)))
            .log()
            .whole()
            .slider()
    };
    let horizon = move || {
        let label = app().wording("How long to wait", "Time horizon");
        Number::new(label, part!(settings.end), 1e-6, MAX_HORIZON)
            .sliding(|| app().wording((100.0, 1e4), (1.0, 1e5)))
            .log()
            .slider()
    };
    [
        Part::control("start", "Starting number", move || {
            dynamic(move || sites.get(), initial)
        }),
        Part::control("sites", "Sites", room),
        Part::control("horizon", "Time horizon", horizon),
    ]
    .map(|part| part.under("Population"))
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

pub fn rates(
    settings: Field<Settings>,
    ensemble: Memo<Result<Ensemble, LatticeError>>,
) -> [Part; 6] {
    let birth = part!(settings.birth);
    let death = part!(settings.death);
    let has_own_rates = derived(move || settings.with(|settings| settings.handed.is_none()));
    let rate = |names: RateNames, pair, place| {
        Part::control(names.id, names.full, move || {
            rate_slider(names, pair, place)
        })
        .only_if(has_own_rates)
    };
    [
        Part::control("handed", "A handed-over model", move || {
            handed_card(part!(settings.handed))
        }),
        rate(rate_names::BIRTH_ISOLATED, birth, ISOLATED),
        rate(rate_names::BIRTH_GROUPED, birth, GROUPED),
        rate(rate_names::DEATH_ISOLATED, death, ISOLATED),
        rate(rate_names::DEATH_GROUPED, death, GROUPED),
        Part::control("motility", "Motility", move || motility(settings, ensemble)),
    ]
    .map(|part| part.under("Rates"))
}

/// For the rate at one `place` of a `pair`.
fn rate_slider(names: RateNames, pair: Field<[f64; 2]>, place: usize) -> View {
    let rate = Field::new(
        move || pair.get()[place],
        move |rate| pair.update(|pair| pair[place] = rate),
    );
    Number::new(names.on_screen(), rate, 0.0, MOST_RATE)
        .sliding(|| (0.0, 0.08))
        .slider()
}

fn motility(settings: Field<Settings>, ensemble: Memo<Result<Ensemble, LatticeError>>) -> View {
    let mixing_warning =
        move || PoorMixing::of(ensemble.get().ok()?.setup()).map(words::extinction::mixing_warning);
    all([
        Number::new("Motility", part!(settings.motility), 0.0, MOST_RATE)
            .sliding(|| (0.001, 100.0))
            .log()
            .slider(),
        el("p.doubt")
            .attr("role", "status")
            .hidden(move || mixing_warning().is_none())
            .child(glossed(move || mixing_warning().unwrap_or_default())),
        note(move || other_size_note(&ensemble.get().ok()?, settings)),
    ])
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

pub fn methods() -> View {
    let line = |name: &str, meaning: &str| {
        el("p.note")
            .child(el("b").child(with_terms(name)))
            .child(with_terms(meaning))
    };
    group(
        "Four answers",
        vec![
            line(
                "The individuals (lattice runs): ",
                "many simulations, with bars that hold the true value 95 times in 100.",
            ),
            line(
                "Exact (master equation): ",
                "the chance of every count, if agents are well mixed.",
            ),
            line(
                "Approximate (SSDA): ",
                "the paper's diffusion approximation, which treats the count as continuous.",
            ),
            line(
                "The equation (ODE): ",
                "an endless population, which has no luck and so never quite dies.",
            ),
        ],
    )
}

pub fn runs(settings: Field<Settings>) -> View {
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
    )
}
