//! The Waves lab: does an invasion advance or retreat, and how fast?
//! The equation's front is shown beside theory's speed, and beside lattice runs from the same start.

mod controls;
mod figures;
mod front;
mod gallery;
mod lattice;
mod maps;
mod speeds;
mod survey;

use crate::{
    analysis::waves::Medium,
    app::{
        job::waves::{Comparison, Describe, Description, Solution, SolveFront},
        scenario::waves::{self, Picture, Settings},
    },
    model::{ModelError, Units},
    web::{
        chart::{Chart, Figure},
        controls::{LabLayout, alert, preset_picker, tabs},
        prelude::*,
        workers::{Answer, query},
    },
    words::{self, Verdict},
};

const PICTURES: [(&str, Picture); 3] = [
    ("Front", Picture::Front),
    ("Lattice", Picture::Lattice),
    ("22 classes", Picture::Gallery),
];

pub fn view() -> View {
    let state = State::new();
    let settings = state.settings;
    LabLayout {
        controls: state.controls(),
        verdict: derived(move || state.verdict()),
        facts: derived(move || settings.with(Settings::facts)),
        stage: tabs(part!(settings.picture), &PICTURES, move |picture| {
            state.stage(picture)
        }),
        charts: state.charts(),
        is_stale: derived(move || state.medium.with(Option::is_none) || state.solution.is_stale()),
    }
    .view_with(controls::assumptions(settings))
    .attr("data-lab", "waves")
}

/// The settings, and what follows from them.
#[derive(Clone, Copy)]
struct State {
    settings: Field<Settings>,
    /// The medium, or what is wrong with the rates.
    checked: Memo<Result<Medium, ModelError>>,
    medium: Memo<Option<Medium>>,
    /// A list of one: the description of that medium.
    described: Answer<Vec<Description>>,
    solution: Answer<Solution>,
    comparison: Answer<Comparison>,
    units: Memo<Units>,
}

impl State {
    fn new() -> Self {
        let scenario = app().scenario;
        let settings = part!(scenario.waves);
        let checked = derived(move || settings.with(Settings::medium));
        let medium = derived(move || checked.get().ok());
        let described = query(move || {
            Some(Describe {
                media: vec![medium.get()?],
            })
        });
        let solution = query(move || {
            Some(SolveFront {
                medium: medium.get()?,
                resolution: settings.with(|settings| settings.grid),
            })
        });
        let comparison = lattice::compare(settings, medium);
        let units = derived(move || {
            settings
                .get()
                .handed
                .map(|handed| handed.units)
                .unwrap_or_default()
        });
        Self {
            settings,
            checked,
            medium,
            described,
            solution,
            comparison,
            units,
        }
    }

    fn controls(self) -> Vec<View> {
        vec![
            preset_picker(self.settings, waves::presets(), |one, other| {
                one.medium() == other.medium()
            }),
            el("p.class").live_text(move || self.class().unwrap_or_default()),
            controls::rates(self.settings),
            alert(move || self.problem()),
            self.warnings(),
            controls::grid(self.settings, self.solution),
        ]
    }

    fn class(self) -> Option<String> {
        Some(words::waves::class(&self.described.get()?.first()?.class))
    }

    fn problem(self) -> Option<String> {
        match self.checked.get() {
            Err(error) => Some(error.to_string()),
            Ok(_) => self.solution.message(),
        }
    }

    fn warnings(self) -> View {
        let sentences = move || match self.solution.get() {
            Some(solution) => words::waves::further_warnings(&solution.front),
            None => Vec::new(),
        };
        dynamic(sentences, |sentences| {
            all(sentences
                .iter()
                .map(|sentence| el("p.doubt").text(sentence)))
        })
    }

    fn verdict(self) -> Verdict {
        // The runs count only while both they and the front answer the present settings.
        let runs = self
            .comparison
            .current()
            .filter(|_| self.solution.current().is_some());
        self.solution.verdict(|solution| {
            let lattice = runs.map(|runs| runs.finding(solution.front.fate));
            self.settings
                .with(|settings| settings.verdict(&solution.finding(), lattice.as_ref()))
        })
    }

    fn stage(self, picture: Picture) -> View {
        let live_runs = move || lattice::live(self.settings, self.medium);
        let is_handed = move || self.settings.with(|settings| settings.handed.is_some());
        match picture {
            Picture::Front => all([
                front::chart(self.solution, self.units).view(),
                when(is_handed, live_runs),
            ]),
            Picture::Lattice => all([live_runs(), lattice::chart(self.comparison).view()]),
            Picture::Gallery => gallery::view(self.settings),
        }
    }

    fn charts(self) -> Vec<View> {
        vec![
            self.description_chart("Diffusivity", figures::diffusivity),
            self.description_chart("Growth", figures::growth),
            Chart::new("Leading edge", move || self.leading_edge()).view(),
            Chart::new("Phase plane", move || self.phase_plane()).view(),
            survey::view(self.settings, self.described, self.solution),
        ]
    }

    fn description_chart(self, title: &'static str, draw: fn(&Description) -> Figure) -> View {
        Chart::new(title, move || Some(draw(self.described.get()?.first()?))).view()
    }

    fn leading_edge(self) -> Option<Figure> {
        let solution = self.solution.get()?;
        Some(figures::leading_edge(&solution, &self.units.get()))
    }

    fn phase_plane(self) -> Option<Figure> {
        let solution = self.solution.get()?;
        let described = self.described.get()?;
        Some(figures::phase_plane(&solution, described.first()?))
    }
}
