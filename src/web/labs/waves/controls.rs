//! The six rates, and the grid.

use crate::{
    analysis::waves::Resolution,
    app::{job::waves::Solution, scenario::waves::Settings},
    model::Caveat,
    web::{
        controls::{Number, button, checkbox, fold, note, seed_control},
        model::handed_card,
        prelude::*,
        workers::Answer,
    },
};

pub const RATES: [&str; 6] = [
    "Motility, isolated",
    "Motility, grouped",
    "Birth, isolated",
    "Birth, grouped",
    "Death, isolated",
    "Death, grouped",
];

pub fn rates(settings: Field<Settings>) -> View {
    let field = move |index: usize| {
        Field::new(
            move || settings.with(|s| s.rate(index)),
            move |value| settings.update(|s| s.set_rate(index, value)),
        )
    };
    let pair = move |pair: usize| {
        let link = move |is_linked| {
            settings.update(|settings| {
                settings.linked[pair] = is_linked;
                settings.set_rate(2 * pair, settings.rate(2 * pair));
            });
        };
        let name = ["Motility", "Birth", "Death"][pair];
        let tie = checkbox(
            &format!("Link {}", name.to_ascii_lowercase()),
            Field::new(move || settings.with(|s| s.linked[pair]), link),
        );
        let slider = |index: usize| {
            Number::new(RATES[index], field(index), 0.0, 1e6)
                .sliding(|| (0.0, 1.0))
                .slider()
        };
        el("section.group")
            .child(el("div.choice").child(el("h2").text(name)).child(tie))
            .children([2 * pair, 2 * pair + 1].map(slider))
    };
    let motility = move || {
        Number::new("Motility", field(0), 0.0, 1e9)
            .sliding(|| (0.01, 1000.0))
            .log()
            .slider()
    };
    all([
        handed_card(part!(settings.handed), move || all((0..3).map(pair))),
        when(move || settings.with(|s| s.handed.is_some()), motility),
    ])
}

pub fn assumptions(settings: Field<Settings>) -> View {
    let motility = settings.part(
        |settings| settings.motility[0],
        |settings, rate| settings.motility = [rate; 2],
    );
    let is_assumed = move || {
        settings.with(|s| {
            s.handed
                .as_ref()
                .is_some_and(|handed| handed.has(Caveat::AssumedMotility))
        })
    };
    when(is_assumed, move || {
        Number::new("Assumed motility", motility, 0.0, 1e9).typed()
    })
}

pub fn grid(settings: Field<Settings>, solution: Answer<Solution>) -> View {
    let grid = part!(settings.grid);
    let chosen = move |label: &str, given: Field<Option<f64>>, used: fn(&Solution) -> f64| {
        let field = Field::new(
            move || {
                given
                    .get()
                    .or_else(|| Some(used(&*solution.get()?)))
                    .unwrap_or(0.0)
            },
            move |value| given.set(Some(value)),
        );
        Number::new(label, field, 1e-6, 1e9).typed()
    };
    let is_automatic = move || grid.get() == Resolution::default();
    fold(
        "Grid and runs",
        vec![
            chosen("Grid spacing dx", part!(grid.dx), |solution| {
                solution.front.dx
            }),
            chosen("End time", part!(grid.end), |solution| {
                solution.front.frames.last().map_or(0.0, |frame| frame.time)
            }),
            note(move || is_automatic().then(|| "Chosen from the rates. Type to override.".into())),
            button("Choose from the rates", move || {
                grid.set(Resolution::default())
            })
            .hidden(is_automatic),
            Number::new("Lattice runs", part!(settings.runs as u32), 1.0, 1e5)
                .whole()
                .typed(),
            seed_control(part!(settings.seed as u32)),
        ],
    )
}
