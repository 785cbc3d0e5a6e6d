//! The six rates, and the grid.

use crate::{
    analysis::waves::Resolution,
    app::{
        job::waves::{Compare, Solution},
        scenario::waves::{BIRTH, DEATH, GROUPED, ISOLATED, MOTILITY, Settings, rate_index},
    },
    model::Caveat,
    web::{
        controls::{Number, button, checkbox, fold, note, seed_control},
        model::handed_card,
        prelude::*,
        workers::Answer,
    },
};

/// The label of each rate, by its [`rate_index`].
pub const RATES: [&str; 6] = [
    "Motility, isolated",
    "Motility, grouped",
    "Birth, isolated",
    "Birth, grouped",
    "Death, isolated",
    "Death, grouped",
];

/// The most that can be typed for one of the six rates, and for the motility of a handed-over model.
const MOST_RATE: f64 = 1e6;
const MOST_HANDED_MOTILITY: f64 = 1e9;
/// The limits on a typed grid spacing or end time.
const LEAST_RESOLUTION: f64 = 1e-6;
const MOST_RESOLUTION: f64 = 1e9;

pub fn rates(settings: Field<Settings>) -> View {
    let own_rates = move || {
        all([
            rate_pair(settings, MOTILITY, "Motility", "Link motility"),
            rate_pair(settings, BIRTH, "Birth", "Link birth"),
            rate_pair(settings, DEATH, "Death", "Link death"),
        ])
    };
    let is_handed = move || settings.with(|settings| settings.handed.is_some());
    all([
        handed_card(part!(settings.handed), own_rates),
        when(is_handed, move || handed_motility(settings)),
    ])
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

fn rate_pair(settings: Field<Settings>, pair: usize, title: &str, link_label: &str) -> View {
    let link_box = checkbox(link_label, link(settings, pair));
    el("section.group")
        .child(el("div.choice").child(el("h2").text(title)).child(link_box))
        .child(rate_slider(settings, rate_index(pair, ISOLATED)))
        .child(rate_slider(settings, rate_index(pair, GROUPED)))
}

fn rate_slider(settings: Field<Settings>, index: usize) -> View {
    Number::new(RATES[index], rate(settings, index), 0.0, MOST_RATE)
        .sliding(|| (0.0, 1.0))
        .slider()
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
