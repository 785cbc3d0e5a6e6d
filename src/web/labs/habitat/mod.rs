//! The Habitat lab: where can a population take hold?
//!
//! Five jobs run from the settings: a plan, the critical width, the ending, the equation and the runs. The verdict and
//! the charts show each as it comes in.

mod brush;
mod controls;
mod figures;
mod pictures;
mod trials;

use crate::{
    analysis::habitat::{Critical, EquationSoFar, Foresight, HabitatFinding, RunsSoFar},
    app::{
        job::habitat::Plan,
        lesson::quantity::{Measure, Quantity, Value},
        scenario::{
            facts::{self, Fact},
            habitat::{self, Settings},
        },
    },
    maths::number::round,
    web::{
        chart::{Chart, Figure, Gesture},
        controls::{LabLayout, Part, alert, preset_picker},
        model::letters::ParameterSliders,
        prelude::*,
        stage::{Player, Script},
        workers::{Answer, query},
    },
    words::{self, Verdict},
};
use brush::Brush;
use trials::Trials;

/// A width that is dragged on a chart is rounded to this many figures.
const SIZE_FIGURES: usize = 3;

#[derive(Clone, Copy)]
struct HabitatLab {
    settings: Field<Settings>,
    plan: Answer<Plan>,
    critical: Answer<Critical>,
    ending: Answer<Foresight>,
    equation: Answer<EquationSoFar>,
    trials: Trials,
    letters: ParameterSliders,
    /// The live run, with the equation beside it.
    player: Player,
    brush: Brush,
}

pub fn view() -> View {
    let lab = HabitatLab::new();
    // A fault in the plan fails the runs too, and is already shown beside the formula if that is there.
    let has_formula = app().shows("formula");
    let failure = alert(move || match lab.plan.message() {
        Some(message) => (!has_formula.get()).then_some(message),
        None => lab.trials.failure(),
    });
    LabLayout {
        parts: [lab.panels(), lab.controls()].concat(),
        picture: Field::local("landscape"),
        verdict: derived(move || lab.verdict()),
        facts: derived(move || lab.facts()),
        measures: derived(move || lab.measures()),
        is_stale: derived(move || lab.plan.has_failed()),
    }
    .view_with(all([lab.assumed_motility(), failure]))
}

impl HabitatLab {
    fn new() -> Self {
        let scenario = app().scenario;
        let settings = part!(scenario.habitat);
        let plan = query(move || Some(settings.with(Settings::plan)));
        let critical = query(move || Some(settings.with(Settings::critical)));
        let ending = query(move || Some(settings.with(Settings::ending)));
        let equation = query(move || Some(settings.with(Settings::equation)));
        let critical_size =
            derived(move || Some(plan.get()?.situation.critical_size(*critical.current()?)));
        let trials = Trials::new(settings, critical_size);
        let letters = ParameterSliders::new(part!(settings.model));
        let player = Player::new(
            move || script(plan, settings),
            move || settings.with(|settings| settings.speed),
        );
        Self {
            settings,
            plan,
            critical,
            ending,
            equation,
            trials,
            letters,
            player,
            brush: Brush::new(settings, player),
        }
    }

    fn panels(self) -> Vec<Part> {
        let settings = self.settings;
        let pair =
            move || pictures::pair(self.player, self.brush, self.plan, part!(settings.speed));
        let occupancy = move || pictures::occupancy(self.brush, self.trials);
        vec![
            Part::picture("landscape", "Landscape", pair),
            Part::chart("chance", "Chance by size", move || self.chance_chart())
                .only_if(derived(move || settings.with(Settings::varies_by_size))),
            Part::chart("over-time", "Population over time", move || {
                self.population_chart()
            }),
            Part::chart("occupancy", "How often occupied", occupancy).secondary(),
        ]
    }

    fn controls(self) -> Vec<Part> {
        let settings = self.settings;
        let presets = move || {
            preset_picker(settings, habitat::presets(), |one, other| {
                one.plan() == other.plan()
            })
        };
        let mut parts = vec![Part::control("preset", "Preset", presets)];
        parts.extend(controls::patch(settings));
        parts.extend(controls::growth(settings, self.letters, self.plan));
        parts.extend(controls::landscape(settings, self.brush));
        parts
    }

    /// A model from another lab brings no motility, so the one that was assumed is shown with the verdict.
    fn assumed_motility(self) -> View {
        let settings = self.settings;
        when(
            move || settings.with(|settings| settings.handed.is_some()),
            move || controls::motility(settings, "Assumed motility").typed(),
        )
    }

    fn verdict(self) -> Verdict {
        let has_failed = self.plan.has_failed();
        let plan = self.plan.get();
        // While the input is at fault, the last good answer stays.
        let critical = self
            .critical
            .get()
            .filter(|_| !self.critical.is_stale() || has_failed);
        let Some((plan, critical)) = plan.zip(critical) else {
            return if has_failed {
                Verdict::default()
            } else {
                words::habitat::pending()
            };
        };
        let (ending, equation) = if has_failed {
            (self.ending.get(), self.equation.get())
        } else {
            (self.ending.current(), self.equation.current())
        };
        let ending = ending.as_deref().copied();
        let runs = self.trials.runs.get();
        let runs = runs.as_deref().map(|runs| RunsSoFar {
            outcomes: runs.outcomes,
            mean: &runs.summary.mean,
        });
        let finding = HabitatFinding::new(
            &plan.situation,
            *critical,
            ending,
            equation.as_deref(),
            runs,
        );
        self.settings.with(|settings| settings.verdict(&finding))
    }

    fn facts(self) -> Vec<Fact> {
        self.settings.with(|settings| {
            let mut facts = facts::of_model(&settings.model, &self.letters.usual());
            facts.extend(settings.facts());
            facts
        })
    }

    fn measures(self) -> Vec<Measure> {
        let Some(letters) = self.letters.measures() else {
            return Vec::new();
        };
        let critical_width = match self.critical.current() {
            Some(critical) => self
                .plan
                .value(|plan| plan.situation.critical_size(*critical)),
            None => self.critical.value(|_| None),
        };
        let succeeding = match self.trials.runs.get() {
            Some(runs) => Value::Known(100.0 * runs.outcomes.success_share()),
            None if self.plan.has_failed() || self.trials.failure().is_some() => Value::Missing,
            None => Value::Pending,
        };
        let at_horizon = self
            .equation
            .value(|equation| equation.totals.last().copied());
        let settings = self.settings.get();
        let mut measures = vec![
            Quantity::AtHorizon.is(at_horizon),
            Quantity::CriticalWidth.is(critical_width),
            Quantity::RunsSucceeding.is(succeeding),
            Quantity::Width.is(Some(settings.size)),
            Quantity::Motility.is(Some(settings.motility)),
        ];
        measures.extend(letters);
        measures.push(Quantity::Horizon.is(Some(settings.end)));
        measures
    }

    fn chance_chart(self) -> View {
        Chart::new("Chance by size", move || self.chance_figure())
            .draggable(
                move || Some((self.settings.peek().size, 0.5)),
                move |gesture| self.drag_size(&gesture),
            )
            .view()
    }

    fn chance_figure(self) -> Option<Figure> {
        let plan = self.plan.get()?;
        let critical = self.critical.get()?;
        Some(figures::chance(
            &plan.situation,
            plan.situation.critical_size(*critical),
            &self.trials.by_size(),
            self.trials.runs.get().as_deref(),
        ))
    }

    fn drag_size(self, gesture: &Gesture) {
        let (size, _) = gesture.at;
        self.settings.update(|settings| {
            if !gesture.is_upright {
                settings.size = round(size, SIZE_FIGURES);
            }
        });
    }

    fn population_chart(self) -> View {
        Chart::new("Population over time", move || self.population_figure())
            .with_tool(self.trials.controls())
            .view()
    }

    fn population_figure(self) -> Option<Figure> {
        let plan = self.plan.get()?;
        let equation = self.equation.get()?;
        let sites = plan.setup.lattice().sites() as f64;
        let densities = self.player.trace.get();
        let live_run = densities
            .into_iter()
            .map(|(time, density)| (time, density * sites))
            .collect();
        let units = self.settings.with(|settings| settings.model.units.clone());
        Some(figures::populations(
            plan.situation.end,
            &equation,
            self.trials.runs.get().as_deref(),
            live_run,
            &units,
        ))
    }
}

/// What the live run is to play.
fn script(plan: Answer<Plan>, settings: Field<Settings>) -> Option<Script> {
    let plan = plan.get()?;
    Some(Script {
        setup: plan.setup.clone(),
        seed: settings.with(|settings| settings.seed),
        copies: 1,
        end: plan.situation.end,
        stops_at_end: true,
    })
}
