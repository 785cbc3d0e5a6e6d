//! The Extinction lab: how likely is a small population to die out, and when?
//! Four answers stand side by side: lattice runs, the master equation, its diffusion approximation and the ODE.

mod controls;
mod figures;
mod map;
mod releases;
mod sizes;

use crate::{
    analysis::extinction::{LatticeRuns, MAX_HORIZON, SAMPLES, WellMixedHabitat},
    app::{
        job::extinction::{Risk, SolveRisk},
        lesson::quantity::{self, Measure, Quantity, Value},
        scenario::extinction::{self, Settings},
    },
    lattice::{EngineChoice, Ensemble, LatticeError},
    model::Units,
    web::{
        chart::{Chart, Figure},
        controls::{LabLayout, Number, Part, alert, chosen_picture, preset_picker},
        prelude::*,
        stage::{Outcome, Player, Script, Tallied, WallWords, wall_panel},
        workers::{Answer, query},
    },
    words::{Verdict, extinction::Timing},
};

/// The runs on the wall. It shows fewer of a lattice with more than [`LARGE_LATTICE`] sites.
const COPIES: usize = 42;
const COPIES_IF_LARGE: usize = 12;
const LARGE_LATTICE: usize = 5000;
/// By the ids of their parts. The setting is whether it is the map.
const PICTURES: [(&str, bool); 2] = [("many-fates", false), ("risk-map", true)];
const WALL: WallWords = WallWords {
    title: "Same start",
    plain_heading: "The individuals",
    plain_caption: "A few of the runs, one to a tile. A cross is a population that has died out.",
};

pub fn view() -> View {
    let state = State::new();
    let settings = state.settings;
    LabLayout {
        parts: [state.pictures(), state.charts(), state.controls()].concat(),
        picture: chosen_picture(part!(settings.map), &PICTURES),
        verdict: derived(move || state.verdict()),
        facts: derived(move || settings.with(Settings::facts)),
        measures: derived(move || state.measures()),
        is_stale: derived(move || state.habitat.with(Result::is_err) || state.risk.is_stale()),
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
    habitat: Memo<Result<WellMixedHabitat, LatticeError>>,
    /// The answers of the three equations.
    risk: Answer<Risk>,
    /// The lattice runs that are wanted, and their outcome so far.
    ensemble: Memo<Result<Ensemble, LatticeError>>,
    tallied: Tallied,
    /// Plays the wall of lattices.
    player: Player,
    units: Memo<Units>,
}

impl State {
    fn new() -> Self {
        let scenario = app().scenario;
        let settings = part!(scenario.extinction);
        let habitat = derived(move || settings.with(Settings::habitat));
        let risk = query(move || {
            settings.with(|settings| {
                Some(SolveRisk {
                    habitat: habitat.get().ok()?,
                    initial: settings.initial,
                    end: settings.end,
                    is_charted: true,
                    has_ssda: !app().is_plain.get(),
                })
            })
        });
        let ensemble =
            derived(move || settings.with(|settings| settings.ensemble(EngineChoice::Auto)));
        let tallied = Tallied::new(move || ensemble.get().ok());
        let player = Player::new(
            move || {
                let ensemble = ensemble.get().ok()?;
                Some(settings.with(|settings| wall_script(&ensemble, settings)))
            },
            move || settings.with(|settings| settings.speed),
        );
        let units = derived(move || {
            settings
                .get()
                .handed
                .map(|handed| handed.units)
                .unwrap_or_default()
        });
        Self {
            settings,
            habitat,
            risk,
            ensemble,
            tallied,
            player,
            units,
        }
    }

    fn controls(self) -> Vec<Part> {
        let settings = self.settings;
        let presets =
            move || preset_picker(settings, extinction::presets(), Settings::is_same_case);
        let planner = move || controls::planner(settings, self.habitat);
        let mut parts = vec![Part::control("preset", "Preset", presets)];
        parts.extend(controls::population(settings));
        parts.push(Part::control("planner", "How many to release?", planner).stating_result());
        parts.extend(controls::rates(settings, self.ensemble));
        parts.push(Part::control("methods", "Four answers", controls::methods));
        parts.push(Part::control("runs", "Lattice runs", move || {
            controls::runs(settings)
        }));
        parts
    }

    fn problem(self) -> Option<String> {
        match self.ensemble.get() {
            Err(error) => Some(error.to_string()),
            Ok(_) => self.risk.message(),
        }
    }

    fn verdict(self) -> Verdict {
        let outcome = self.finished_runs();
        self.risk.verdict(|risk| {
            let runs = outcome.as_ref().map(|outcome| LatticeRuns {
                setup: outcome.ensemble.setup(),
                runs: outcome.ensemble.runs(),
                extinct: &outcome.summary.extinct,
                expected: &risk.master.extinct,
            });
            let timing = app().wording(Timing::Median(risk.median_time()), Timing::Mean);
            self.settings
                .with(|settings| settings.verdict(&risk.viability(), runs, timing))
        })
    }

    /// The results are the master equation's.
    fn measures(self) -> Vec<Measure> {
        let result = |read: fn(&Risk) -> f64| {
            if self.habitat.with(Result::is_err) {
                Value::Missing
            } else {
                self.risk.value(|risk| Some(read(risk)))
            }
        };
        let settings = self.settings.get();
        let mut measures = vec![
            Quantity::ChanceOfExtinction.is(result(|risk| 100.0 * risk.viability().chance)),
            Quantity::MeanTime.is(result(|risk| 10f64.powf(risk.log_mean_time))),
            Quantity::StartingNumber.is(Some(settings.initial.into())),
            Quantity::Sites.is(Some(settings.sites.into())),
            Quantity::Horizon.is(Some(settings.end)),
        ];
        if settings.handed.is_none() {
            measures.extend(quantity::of_rates(settings.birth, settings.death));
        }
        measures
    }

    /// The lattice runs, once they are over and both they and the equations answer the present settings.
    fn finished_runs(self) -> Option<Rc<Outcome>> {
        let outcome = self.tallied.outcome.get()?;
        let is_ready = !outcome.finals.is_empty()
            && self
                .ensemble
                .with(|wanted| wanted.as_ref() == Ok(&outcome.ensemble))
            && self.risk.current().is_some();
        is_ready.then_some(outcome)
    }

    fn pictures(self) -> Vec<Part> {
        let settings = self.settings;
        let wall = move || wall_panel(WALL, self.player, part!(settings.speed));
        let map = move || map::chart(settings, self.habitat).view();
        vec![
            Part::picture("many-fates", "Many fates", wall),
            Part::picture("risk-map", "Map of risk", map),
        ]
    }

    fn charts(self) -> Vec<Part> {
        let settings = self.settings;
        let chance = move || {
            self.chart("Chance of extinction", figures::extinction)
                .with_tool(self.risk.controls("Forecast"))
                .with_tool(self.tallied.controls())
                .wide()
                .view()
        };
        let mean = move || self.chart("Mean occupancy", figures::mean).view();
        let by_sites = move || sizes::chart(settings, self.habitat, self.units).view();
        let compares_sizes = derived(move || settings.with(|settings| !settings.sweep.is_empty()));
        let releases = move || releases::chart(settings, self.habitat).wide().view();
        let has_releases = derived(move || settings.with(|settings| !settings.releases.is_empty()));
        vec![
            Part::chart("releases", "Releases", releases).only_if(has_releases),
            Part::chart("chance", "Chance of extinction", chance),
            Part::chart("mean", "Mean occupancy", mean).secondary(),
            Part::chart("by-sites", "By sites", by_sites).secondary_unless(compares_sizes),
            Part::chart("survivors", "Survivors", move || {
                self.survivors_chart().wide().view()
            }),
        ]
    }

    fn chart(
        self,
        title: &'static str,
        draw: fn(&Risk, Option<&Outcome>, &Units) -> Figure,
    ) -> Chart {
        Chart::new(title, move || {
            let risk = self.risk.get()?;
            let runs = self.tallied.outcome.get();
            Some(draw(&risk, runs.as_deref(), &self.units.get()))
        })
    }

    /// The distribution of the survivors, with a slider for the time that it shows.
    fn survivors_chart(self) -> Chart {
        let settings = self.settings;
        let moment = part!(settings.moment);
        let end = move || settings.with(|settings| settings.end);
        let time = Field::new(
            move || moment.get() * end(),
            move |time| moment.set((time / settings.peek().end).min(1.0)),
        );
        let scrubber = Number::new("Time shown", time, 0.0, MAX_HORIZON)
            .sliding(move || (0.0, end()))
            .rounded(4);
        let figure = move || {
            let sample = (moment.get().clamp(0.0, 1.0) * (SAMPLES - 1) as f64).round() as usize;
            let risk = self.risk.get()?;
            let runs = self.tallied.outcome.get();
            Some(figures::distribution(
                &risk,
                runs.as_deref(),
                &self.units.get(),
                sample,
            ))
        };
        Chart::new("Survivors", figure).with_tool(scrubber.slider())
    }
}

fn wall_script(ensemble: &Ensemble, settings: &Settings) -> Script {
    let setup = ensemble.setup().clone();
    let is_large = setup.lattice().sites() > LARGE_LATTICE;
    Script {
        setup,
        seed: settings.seed,
        copies: if is_large { COPIES_IF_LARGE } else { COPIES },
        end: settings.end,
        // Every run of the wall must live under the same rates from the start.
        stops_at_end: true,
    }
}
