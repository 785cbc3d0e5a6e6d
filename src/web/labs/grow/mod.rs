//! The Grow lab: which individual rules produce this growth curve, and what do these rules produce?
//!
//! The model is a typed formula, or the rates on the bars, whichever was edited last. The other follows from it.
//! A map, or a rate with time in it, brings panels of its own, and `timing.rs` says which has been typed.

mod along;
mod clusters;
mod controls;
mod formula;
mod framing;
mod generations;
mod panels;
mod seasons;
mod starts;
mod threshold;
mod timing;

use crate::{
    app::{
        lesson::quantity::Measure,
        scenario::{
            facts::{self, Fact},
            grow::{Picture, Settings},
        },
    },
    lattice::EngineChoice,
    model::{ModelSpec, Rates},
    web::{
        controls::{LabLayout, chosen_picture},
        model::{Experiment, letters::ParameterSliders},
        prelude::*,
    },
};
use clusters::Clusters;
use generations::MapPanels;
use timing::{Kind, Timing};

/// By the ids of their parts.
const PICTURES: [(&str, Picture); 4] = [
    ("lattice", Picture::Agents),
    ("curve", Picture::Curve),
    ("many-starts", Picture::Starts),
    ("clusters", Picture::Clusters),
];

pub fn view() -> View {
    let lab = GrowLab::new();
    let settings = lab.settings;
    let of_constant_rates = lab.experiment.verdict();
    let is_stale = lab.experiment.is_stale();
    LabLayout {
        parts: [lab.pictures(), lab.charts(), lab.controls()].concat(),
        picture: chosen_picture(part!(settings.picture), &PICTURES),
        verdict: derived(move || {
            lab.timing
                .verdict(lab.experiment)
                .unwrap_or_else(|| of_constant_rates.get())
        }),
        facts: derived(move || lab.facts()),
        measures: derived(move || lab.measures()),
        is_stale: derived(move || is_stale.get() || lab.has_fault.get()),
    }
    .view()
}

#[derive(Clone, Copy)]
struct GrowLab {
    settings: Field<Settings>,
    model: Field<ModelSpec>,
    /// The same model, in the form that an [`Experiment`] takes.
    stated: Memo<Option<ModelSpec>>,
    /// The letter whose branch diagram is shown.
    branch: Field<Option<String>>,
    experiment: Experiment,
    timing: Timing,
    /// The kind of formula that the pictures are of.
    kind: Memo<Kind>,
    has_fault: Memo<bool>,
    map: MapPanels,
    letters: ParameterSliders,
    clusters: Clusters,
    /// What the bars show.
    rates: Memo<Option<Rates>>,
}

impl GrowLab {
    fn new() -> Self {
        let scenario = app().scenario;
        let settings = part!(scenario.grow);
        let model = part!(settings.model);
        let stated = derived(move || Some(model.get()));
        let branch = part!(settings.branch);
        let split = derived(move || settings.with(|settings| settings.split));
        let engine = derived(move || settings.with(engine));
        let timing = Timing::new(settings);
        let experiment = Experiment::new(
            stated,
            split,
            engine,
            part!(settings.run),
            Some(timing.stand_in()),
        );
        Self {
            settings,
            model,
            stated,
            branch,
            experiment,
            timing,
            kind: derived(move || timing.shown(experiment)),
            has_fault: derived(move || timing.problem(experiment).is_some()),
            map: MapPanels::new(timing.map, experiment, settings),
            letters: ParameterSliders::new(model),
            clusters: Clusters::new(experiment, settings),
            rates: derived(move || Some(experiment.growth.get()?.individuals()?.rates.clone())),
        }
    }

    fn has_lattice(self) -> bool {
        self.experiment.has_lattice.get()
    }

    /// One view or another, as the formula is of this `kind` or not.
    fn either(self, kind: Kind, if_so: fn(Self) -> View, if_not: fn(Self) -> View) -> View {
        dynamic(
            move || self.kind.get() == kind,
            move |is_so| if is_so { if_so(self) } else { if_not(self) },
        )
    }

    fn facts(self) -> Vec<Fact> {
        let model = self.model.get();
        let outline = self.experiment.outline.get();
        let in_counts = outline.is_some_and(|outline| outline.in_counts);
        let of_run = self.settings.with(|settings| {
            let neighbours = self.has_lattice().then_some(model.neighbours);
            settings.run.facts(in_counts, neighbours)
        });
        let of_model = facts::of_model(&model, &self.letters.usual());
        [of_model, of_run].concat()
    }

    fn measures(self) -> Vec<Measure> {
        let Some(letters) = self.letters.measures() else {
            return Vec::new();
        };
        match self.timing.results(self.experiment) {
            Some(results) => self.experiment.with_settings(results, letters),
            None => self.experiment.measures(letters),
        }
    }
}

fn engine(settings: &Settings) -> EngineChoice {
    if settings.masked {
        EngineChoice::Masked
    } else {
        EngineChoice::Auto
    }
}
