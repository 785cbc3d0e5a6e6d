//! The six rates, and the grid.

use crate::{
    analysis::waves::Resolution,
    app::{
        job::waves::{Compare, Solution},
        scenario::waves::{DEATH, ISOLATED, MOTILITY, Settings, rate_index},
    },
    model::Caveat,
    web::{
        controls::{Number, Part, button, checkbox, fold, note, seed_control},
        model::{
            handed_card,
            rate_names::{self, RateNames},
        },
        prelude::*,
        workers::Answer,
    },
};

/// The names of each rate, by its [`rate_index`].
pub const RATES: [RateNames; 6] = [
    rate_names::MOTILITY_ISOLATED,
    rate_names::MOTILITY_GROUPED,
    rate_names::BIRTH_ISOLATED,
    rate_names::BIRTH_GROUPED,
    rate_names::DEATH_ISOLATED,
    rate_names::DEATH_GROUPED,
];

/// What one pair of rates is called.
struct PairNames {
    heading: &'static str,
    link: &'static str,
    /// In a plain view, the name of a slider that moves both.
    both: &'static str,
}

const PAIRS: [PairNames; 3] = [
    PairNames {
        heading: "Motility",
        link: "Link motility",
        both: "Move rate",
    },
    PairNames {
        heading: "Birth",
        link: "Link birth",
        both: "Birth rate",
    },
    PairNames {
        heading: "Death",
        link: "Link death",
        both: "Death rate",
    },
];

/// The most that can be typed for one of the six rates, and for the motility of a handed-over model.
const MOST_RATE: f64 = 1e6;
const MOST_HANDED_MOTILITY: f64 = 1e9;
/// The limits on a typed grid spacing or end time.
const LEAST_RESOLUTION: f64 = 1e-6;
const MOST_RESOLUTION: f64 = 1e9;

pub fn rates(settings: Field<Settings>, is_handed: Memo<bool>) -> Vec<Part> {
    let handed = move || {
        all([
            handed_card(part!(settings.handed)),
            handed_motility(settings),
        ])
    };
    let has_own_rates = derived(move || !is_handed.get());
    let mut parts = vec![Part::control("handed", "A handed-over model", handed).only_if(is_handed)];
    for (index, names) in RATES.into_iter().enumerate() {
        let control = move || rate_control(settings, index);
        parts.push(
            Part::control(names.id, names.full, control)
                .under(PAIRS[index / 2].heading)
                .only_if(has_own_rates),
        );
    }
    parts
}

fn rate(settings: Field<Settings>, index: usize) -> Field<f64> {
    Field::new(
        move || settings.with(|settings| settings.rate(index)),
        move |value| settings.update(|settings| settings.set_rate(index, value)),
    )
}

/// Whether a pair of rates moves as one. Linking them gives both the isolated rate.
fn link(settings: Field<Settings>, pair: usize) -> Field<bool> {
    let isolated = rate_index(pair, ISOLATED);
    Field::new(
        move || settings.with(|settings| settings.linked[pair]),
        move |is_linked| {
            settings.update(|settings| {
                settings.linked[pair] = is_linked;
                settings.set_rate(isolated, settings.rate(isolated));
            });
        },
    )
}

/// The first of each pair has the box that links them.
fn rate_control(settings: Field<Settings>, index: usize) -> View {
    let pair = index / 2;
    let is_linked = link(settings, pair);
    if app().is_plain.get() {
        return dynamic(
            move || is_linked.get(),
            move |is_linked| plain_slider(settings, index, is_linked),
        );
    }
    let link_box = (index == rate_index(pair, ISOLATED))
        .then(|| checkbox(PAIRS[pair].link, is_linked).class("in-heading", || true));
    all(link_box).child(full_slider(settings, index))
}

/// Its reach suits the rate, but does not shrink under the pointer: only a preset or a link brings it down.
fn full_slider(settings: Field<Settings>, index: usize) -> View {
    let rate = rate(settings, index);
    let top = Signal::new(1.0_f64);
    watch(move || top.set(top.peek().max(axis_limit(rate.get()))));
    app().on(Command::Begin, move || top.set(axis_limit(rate.peek())));
    Number::new(RATES[index].full, rate, 0.0, MOST_RATE)
        .sliding(move || (0.0, top.get()))
        .slider()
}

/// Its reach covers an advance and a retreat, and fast and slow movers, from the opening preset.
fn plain_slider(settings: Field<Settings>, index: usize, is_linked: bool) -> View {
    let pair = index / 2;
    let label = if is_linked {
        PAIRS[pair].both
    } else {
        RATES[index].on_screen()
    };
    let number = Number::new(label, rate(settings, index), 0.0, MOST_RATE);
    match pair {
        MOTILITY => number.sliding(|| (0.5, 100.0)).log(),
        DEATH if index == rate_index(DEATH, ISOLATED) => number.sliding(|| (0.0, 2.0)),
        _ => number.sliding(|| (0.0, 1.0)),
    }
    .slider()
}

/// The least power of ten, from 1 up, that is no smaller than `rate`.
pub fn axis_limit(rate: f64) -> f64 {
    if rate <= 1.0 {
        1.0
    } else {
        10f64.powf(rate.log10().ceil())
    }
}

fn handed_motility(settings: Field<Settings>) -> View {
    let motility = rate(settings, rate_index(MOTILITY, ISOLATED));
    Number::new("Motility", motility, 0.0, MOST_HANDED_MOTILITY)
        .sliding(|| (0.01, 1000.0))
        .log()
        .slider()
}

/// A control for the motility that a handed-over model had to be given.
pub fn assumptions(settings: Field<Settings>) -> View {
    let motility = settings.part(
        |settings| settings.motility[ISOLATED],
        |settings, rate| settings.motility = [rate; 2],
    );
    let is_assumed = move || {
        settings.with(|settings| {
            settings
                .handed
                .as_ref()
                .is_some_and(|handed| handed.has(Caveat::AssumedMotility))
        })
    };
    when(is_assumed, move || {
        Number::new("Assumed motility", motility, 0.0, MOST_HANDED_MOTILITY).typed()
    })
}

pub fn grid(settings: Field<Settings>, solution: Answer<Solution>) -> View {
    let grid = part!(settings.grid);
    let is_automatic = move || grid.get() == Resolution::default();
    fold(
        "Grid and runs",
        vec![
            overridable("Grid spacing dx", part!(grid.dx), solution, |solution| {
                solution.front.dx
            }),
            overridable("End time", part!(grid.end), solution, |solution| {
                solution.front.frames.last().map_or(0.0, |frame| frame.time)
            }),
            note(move || is_automatic().then(|| "Chosen from the rates. Type to override.".into())),
            button("Choose from the rates", move || {
                grid.set(Resolution::default())
            })
            .hidden(is_automatic),
            Number::new(
                "Lattice runs",
                part!(settings.runs as u32),
                1.0,
                Compare::MOST_RUNS,
            )
            .whole()
            .typed(),
            seed_control(part!(settings.seed as u32)),
        ],
    )
}

/// Shows the number that was `given` or, until one is typed, the one that the solution `used`.
fn overridable(
    label: &str,
    given: Field<Option<f64>>,
    solution: Answer<Solution>,
    used: fn(&Solution) -> f64,
) -> View {
    let shown = move || match given.get() {
        Some(value) => value,
        None => solution.get().map_or(0.0, |solution| used(&solution)),
    };
    let field = Field::new(shown, move |value| given.set(Some(value)));
    Number::new(label, field, LEAST_RESOLUTION, MOST_RESOLUTION).typed()
}
