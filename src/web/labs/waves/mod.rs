//! The Waves lab: does an invasion advance or retreat, and how fast?

mod controls;
mod figures;
mod front;
mod gallery;
mod lattice;
mod maps;
mod survey;

use crate::{
    app::{
        job::waves::{Describe, Description, SolveFront},
        scenario::waves::{self, Picture, Settings},
    },
    web::{
        chart::{Chart, Figure},
        controls::{Lab, alert, preset_picker, tabs},
        prelude::*,
        workers::query,
    },
};

pub fn view() -> View {
    let scenario = app().scenario;
    let settings = part!(scenario.waves);
    let checked = derived(move || settings.with(Settings::medium));
    let medium = derived(move || checked.get().ok());
    let described = query(move || Some(Describe(vec![medium.get()?])));
    let solution = query(move || {
        Some(SolveFront {
            medium: medium.get()?,
            resolution: settings.with(|settings| settings.grid),
        })
    });
    let compared = lattice::compare(settings, medium);
    let units = derived(move || {
        settings
            .get()
            .handed
            .map(|handed| handed.units)
            .unwrap_or_default()
    });

    let stage = move |picture: Picture| match picture {
        Picture::Front => all([
            front::chart(solution, units).view(),
            when(
                move || settings.with(|s| s.handed.is_some()),
                move || lattice::live(settings, medium),
            ),
        ]),
        Picture::Lattice => all([
            lattice::live(settings, medium),
            lattice::comparison(compared).view(),
        ]),
        Picture::Gallery => gallery::view(settings),
    };
    let pictures = [
        ("Front", Picture::Front),
        ("Lattice", Picture::Lattice),
        ("22 classes", Picture::Gallery),
    ];
    let chart = |title, figure: fn(&Description) -> Figure| {
        Chart::new(title, move || Some(figure(described.get()?.first()?)))
    };
    let further_warnings = move || {
        solution
            .get()
            .map(|solution| solution.front.further_warnings().to_vec())
            .unwrap_or_default()
    };
    Lab {
        controls: vec![
            preset_picker(settings, waves::presets(), |a, b| a.medium() == b.medium()),
            el("p.class").live_text(move || {
                described
                    .get()
                    .and_then(|all| Some(all.first()?.class.in_words()))
                    .unwrap_or_default()
            }),
            controls::rates(settings),
            alert(move || {
                checked
                    .get()
                    .err()
                    .map(|error| error.to_string())
                    .or_else(|| solution.message())
            }),
            dynamic(further_warnings, |further_warnings| {
                all(further_warnings
                    .iter()
                    .map(|warning| el("p.doubt").text(warning)))
            }),
            controls::grid(settings, solution),
        ],
        verdict: derived(move || {
            let runs = compared.current().filter(|_| solution.current().is_some());
            solution.verdict(|solution| {
                settings.with(|settings| settings.qualify(solution.verdict_beside(runs.as_deref())))
            })
        }),
        facts: derived(move || settings.with(Settings::facts)),
        stage: tabs(part!(settings.picture), &pictures, stage),
        charts: vec![
            chart("Diffusivity", figures::diffusivity).view(),
            chart("Growth", figures::growth).view(),
            Chart::new("Leading edge", move || {
                Some(figures::leading_edge(&*solution.get()?, &units.get()))
            })
            .view(),
            Chart::new("Phase plane", move || {
                Some(figures::phase_plane(
                    &*solution.get()?,
                    described.get()?.first()?,
                ))
            })
            .view(),
            survey::view(settings, described, solution),
        ],
        is_stale: derived(move || medium.with(Option::is_none) || solution.is_stale()),
    }
    .view_with(controls::assumptions(settings))
    .attr("data-lab", "waves")
}
