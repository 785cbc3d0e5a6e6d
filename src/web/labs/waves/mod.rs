//! The Waves lab: does an invasion advance or retreat, and how fast?
//! The equation's front is shown beside theory's speed, and beside lattice runs from the same start.

mod controls;
mod figures;
mod front;
mod gallery;
mod lattice;
mod maps;
mod profile;
mod speeds;
mod survey;

use crate::{
    analysis::waves::Medium,
    app::{
        job::waves::{Comparison, Describe, Description, Solution, SolveFront},
        lesson::quantity::{self, Measure, Quantity, Value},
        scenario::waves::{self, Picture, Settings},
    },
    model::{ModelError, Units},
    web::{
        chart::{Chart, Figure},
        controls::{LabLayout, Part, alert, chosen_picture, glossed, preset_picker, with_terms},
        prelude::*,
        stage::Player,
        workers::{Answer, query},
    },
    words::{self, Verdict},
};

/// By the ids of their parts.
const PICTURES: [(&str, Picture); 3] = [
    ("front", Picture::Front),
    ("lattice", Picture::Lattice),
    ("classes", Picture::Gallery),
];

pub fn view() -> View {
    let state = State::new();
    let settings = state.settings;
    LabLayout {
        parts: [state.pictures(), state.charts(), state.controls()].concat(),
        picture: chosen_picture(part!(settings.picture), &PICTURES),
        verdict: derived(move || state.verdict()),
        facts: derived(move || settings.with(Settings::facts)),
        measures: derived(move || state.measures()),
        is_stale: derived(move || state.medium.with(Option::is_none) || state.solution.is_stale()),
    }
    .view_with(all([
        controls::assumptions(settings),
        alert(move || state.problem()),
    ]))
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
    is_handed: Memo<bool>,
    /// Plays the live runs, while any panel shows them.
    player: Player,
}

impl State {
    fn new() -> Self {
        let scenario = app().scenario;
        let settings = part!(scenario.waves);
        let checked = derived(move || settings.with(Settings::medium));
        let medium = derived(move || checked.get().ok());
        // Jobs are done in this order, and the verdict waits for the first.
        let solution = query(move || {
            Some(SolveFront {
                medium: medium.get()?,
                resolution: settings.with(|settings| settings.grid),
            })
        });
        let described = query(move || {
            Some(Describe {
                media: vec![medium.get()?],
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
        let is_handed = derived(move || settings.with(|settings| settings.handed.is_some()));
        let shows_lattice = app().shows("lattice");
        let shows_profile = app().shows("live-profile");
        let shows_front = app().shows("front");
        let is_watched = derived(move || {
            shows_lattice.get() || shows_profile.get() || (shows_front.get() && is_handed.get())
        });
        Self {
            is_handed,
            player: lattice::player(settings, medium, is_watched),
            settings,
            checked,
            medium,
            described,
            solution,
            comparison,
            units,
        }
    }

    fn controls(self) -> Vec<Part> {
        let settings = self.settings;
        let presets = move || {
            preset_picker(settings, waves::presets(), |one, other| {
                one.medium() == other.medium()
            })
        };
        let class = move || el("p.class").child(glossed(move || self.class().unwrap_or_default()));
        let grid = move || controls::grid(settings, self.solution);
        let mut parts = vec![
            Part::control("preset", "Preset", presets),
            Part::control("class", "Class", class).stating_result(),
        ];
        parts.extend(controls::rates(settings, self.is_handed));
        parts.push(Part::control("warnings", "Warnings", move || self.warnings()).stating_result());
        parts.push(Part::control("runs", "Grid and runs", grid));
        parts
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
                .map(|sentence| el("p.doubt").child(with_terms(sentence))))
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
            let mut finding = solution.finding();
            if app().is_plain.get() {
                finding = finding.without_agreeing_theory();
            }
            self.settings
                .with(|settings| settings.verdict(&finding, lattice.as_ref()))
        })
    }

    fn measures(self) -> Vec<Measure> {
        let speed = if self.medium.with(Option::is_none) {
            Value::Missing
        } else {
            self.solution
                .value(|solution| solution.finding().settled_speed())
        };
        let settings = self.settings.get();
        let mut measures = vec![
            Quantity::Speed.is(speed),
            Quantity::Motility.is(Some(settings.motility[waves::ISOLATED])),
        ];
        if settings.handed.is_none() {
            measures.extend(quantity::of_rates(settings.birth, settings.death));
        }
        measures
    }

    fn pictures(self) -> Vec<Part> {
        let live_runs = move || lattice::live(self.settings, self.player);
        let front = move || {
            all([
                front::chart(self.solution, self.units).view(),
                when(move || self.is_handed.get(), live_runs),
            ])
        };
        let lattice = move || {
            let mean_profile = || lattice::chart(self.comparison).view();
            all([live_runs(), app().unless_plain(mean_profile)])
        };
        vec![
            Part::picture("front", "Front", front),
            Part::picture("lattice", "Lattice", lattice),
            Part::picture("classes", "22 classes", move || {
                gallery::view(self.settings)
            }),
        ]
    }

    fn charts(self) -> Vec<Part> {
        let settings = self.settings;
        let edge = move || Chart::new("Leading edge", move || self.leading_edge()).view();
        let phase = move || Chart::new("Phase plane", move || self.phase_plane()).view();
        let profile = move || profile::chart(self.player, self.medium).view();
        let survey = move || survey::view(settings, self.described, self.solution);
        let usual_survey = Settings::default().survey;
        let is_surveyed =
            derived(move || settings.with(|settings| settings.survey != usual_survey));
        vec![
            self.description_chart("diffusivity", "Diffusivity", figures::diffusivity),
            self.description_chart("growth", "Growth", figures::growth),
            Part::chart("edge", "Leading edge", edge),
            Part::chart("phase-plane", "Phase plane", phase).secondary(),
            Part::chart("live-profile", "Live profile", profile).secondary(),
            Part::chart("survey", "Survey", survey).secondary_unless(is_surveyed),
        ]
    }

    fn description_chart(
        self,
        id: &'static str,
        title: &'static str,
        draw: fn(&Description) -> Figure,
    ) -> Part {
        let figure = move || Some(draw(self.described.get()?.first()?));
        Part::chart(id, title, move || Chart::new(title, figure).view())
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
