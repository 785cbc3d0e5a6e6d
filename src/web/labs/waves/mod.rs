//! The Waves lab: does an invasion advance or retreat, and how fast?

mod controls;
mod figures;
mod front;
mod gallery;
mod lattice;
mod survey;

use crate::{
    job::fronts::{Describe, Description, Travel},
    scenario::waves::{self, Picture, Settings},
    web::{
        chart::{Chart, Figure},
        controls::{Lab, Verdict, alert, preset_picker, tabs},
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
    let journey = query(move || Some(Travel(medium.get()?, settings.with(|settings| settings.grid))));
    let units = derived(move || settings.get().handed.map(|handed| handed.units).unwrap_or_default());

    let stage = move |picture: Picture| match picture {
        Picture::Front => all([
            front::chart(journey, units).view(),
            when(move || settings.with(|s| s.handed.is_some()), move || lattice::live(settings, medium)),
        ]),
        Picture::Lattice => all([lattice::live(settings, medium), lattice::comparison(settings, medium).view()]),
        Picture::Gallery => gallery::view(settings),
    };
    let pictures = [("Front", Picture::Front), ("Lattice", Picture::Lattice), ("22 classes", Picture::Gallery)];
    let chart =
        |title, figure: fn(&Description) -> Figure| Chart::new(title, move || Some(figure(described.get()?.first()?)));
    let verdict = move || {
        if journey.is_overdue.get() {
            return Some(Verdict::pending());
        }
        let journey = journey.get()?;
        let (name, meaning) = journey.front.in_words(journey.theory);
        Some(Verdict { name: name.into(), meaning })
    };
    let cautions = move || journey.get().map(|journey| journey.front.cautions().to_vec()).unwrap_or_default();
    Lab {
        controls: vec![
            preset_picker(settings, waves::presets(), |a, b| a.medium() == b.medium()),
            el("p.class").live_text(move || {
                described.get().and_then(|all| Some(all.first()?.class.in_words())).unwrap_or_default()
            }),
            controls::rates(settings),
            alert(move || checked.get().err().map(|error| error.to_string()).or_else(|| journey.message())),
            dynamic(cautions, |cautions| all(cautions.iter().map(|caution| el("p.doubt").text(caution)))),
            controls::grid(settings, journey),
        ],
        verdict: derived(move || verdict().unwrap_or_default()),
        stage: tabs(part!(settings.picture), &pictures, stage),
        charts: vec![
            chart("Diffusivity", figures::diffusivity).view(),
            chart("Growth", figures::growth).view(),
            Chart::new("Leading edge", move || Some(figures::leading_edge(&*journey.get()?, &units.get()))).view(),
            Chart::new("Phase plane", move || Some(figures::phase_plane(&*journey.get()?, described.get()?.first()?)))
                .view(),
            survey::view(settings, described, journey),
        ],
        is_stale: derived(move || medium.with(Option::is_none) || journey.has_failed() || journey.is_overdue.get()),
    }
    .view()
}
