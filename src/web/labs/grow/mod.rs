//! The Grow lab: which individual rules produce this growth curve, and what do these rules produce?
//!
//! The model is a typed formula, or the rates on the bars, whichever was edited last. The other follows from it.

mod clusters;
mod formula;
mod framing;
mod starts;
mod threshold;

use crate::{
    app::{
        lesson::quantity::Measure,
        scenario::{
            facts::{self, Fact},
            grow::{self, Picture, Settings},
        },
    },
    lattice::EngineChoice,
    model::{ModelSpec, Rates, Rule, Split},
    web::{
        controls::{LabLayout, Number, Part, chosen_picture, note, preset_picker, select},
        model::{
            Experiment, figures,
            letters::{ParameterSliders, typed_formula},
            rate_bars,
        },
        prelude::*,
    },
};
use clusters::Clusters;

/// By the ids of their parts.
const PICTURES: [(&str, Picture); 4] = [
    ("lattice", Picture::Agents),
    ("curve", Picture::Curve),
    ("many-starts", Picture::Starts),
    ("clusters", Picture::Clusters),
];
/// With the start's, that makes four sliders.
const MOST_PLAIN_LETTERS: usize = 3;
const SPLITS: [(&str, Split); 3] = [
    ("Deaths", Split::Deaths),
    ("Births", Split::Births),
    ("Both (paper)", Split::Paper),
];
const NEIGHBOURHOODS: [(&str, usize); 5] = [
    ("6, hexagonal", 6),
    ("18, two rings", 18),
    ("36, three rings", 36),
    ("4, square", 4),
    ("2, line", 2),
];

pub fn view() -> View {
    let lab = GrowLab::new();
    let settings = lab.settings;
    LabLayout {
        parts: [lab.pictures(), lab.charts(), lab.controls()].concat(),
        picture: chosen_picture(part!(settings.picture), &PICTURES),
        verdict: lab.experiment.verdict(),
        facts: derived(move || lab.facts()),
        measures: derived(move || lab.measures()),
        is_stale: lab.experiment.is_stale(),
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
        let experiment = Experiment::new(stated, split, engine, part!(settings.run));
        Self {
            settings,
            model,
            stated,
            branch,
            experiment,
            letters: ParameterSliders::new(model),
            clusters: Clusters::new(experiment, settings),
            rates: derived(move || Some(experiment.growth.get()?.individuals()?.rates.clone())),
        }
    }

    fn has_lattice(self) -> bool {
        self.experiment.has_lattice.get()
    }

    fn controls(self) -> Vec<Part> {
        let Self {
            settings,
            experiment,
            letters,
            ..
        } = self;
        let presets = move || preset_picker(settings, grow::presets(), Settings::is_like);
        let formula = move || formula::field(letters, experiment.growth, part!(settings.run));
        let sliders = move || letters.sliders(MOST_PLAIN_LETTERS);
        let branch = move || formula::branch_chooser(letters, self.branch);
        let hand_over = move || experiment.hand_over(self.stated, name_in_other_labs);
        let mut parts = vec![
            Part::control("preset", "Preset", presets),
            Part::control("formula", "Formula", formula).under("Growth"),
            Part::control("letters", "The formula's letters", sliders).under("Growth"),
            Part::control("branch", "Branch diagram", branch).under("Growth"),
        ];
        parts.extend(experiment.start_parts());
        parts.extend(self.individual_controls());
        parts.extend(experiment.lattice_parts());
        parts.push(Part::control("open-in", "Open this model in", hand_over));
        parts
    }

    fn individual_controls(self) -> [Part; 3] {
        let model = self.model;
        let neighbours = Field::new(
            move || model.with(|model| model.neighbours),
            move |neighbours| self.set_neighbours(neighbours),
        );
        let neighbourhood = move || select("Neighbours", neighbours, &NEIGHBOURHOODS);
        let turnover = move || {
            Number::new("Turnover (extra deaths)", part!(model.turnover), 0.0, 1e6)
                .sliding(|| (0.0, 3.0))
                .slider()
        };
        [
            Part::control("effect", "The effect is in", move || self.split_chooser()),
            Part::control("neighbours", "Neighbours", neighbourhood),
            Part::control("turnover", "Turnover", turnover),
        ]
        .map(|part| {
            part.under("Individuals")
                .only_if(self.experiment.has_lattice)
        })
    }

    fn split_chooser(self) -> View {
        let settings = self.settings;
        all([
            when(
                move || self.model.with(|model| typed_formula(model).is_some()),
                move || select("The effect is in", part!(settings.split), &SPLITS),
            ),
            note(move || self.experiment.growth.get()?.individuals()?.refusal.clone()),
        ])
    }

    /// Rates belong to one neighbourhood, so it is their growth curve that carries over to another.
    fn set_neighbours(self, neighbours: usize) {
        let formula_of_rates = self.formula_of_rates();
        self.model.update(|model| {
            model.neighbours = neighbours;
            if let Some(text) = formula_of_rates {
                model.rule = Rule::Formula {
                    text,
                    parameters: Vec::new(),
                };
            }
        });
    }

    /// `None` unless the model is given by its rates.
    fn formula_of_rates(self) -> Option<String> {
        let growth = self.experiment.growth.peek()?;
        let forward = growth.individuals()?.forward.as_ref()?;
        Some(forward.text.clone())
    }

    /// Makes the rates on the bars the model.
    fn set_rates(self, birth: Vec<f64>, death: Vec<f64>) {
        let growth = self.experiment.growth.peek();
        self.model.update(|model| {
            model.rule = Rule::Rates { birth, death };
            // The bars show rates with the turnover already in them.
            model.turnover = 0.0;
            model.units.full = growth.and_then(|growth| growth.full());
        });
    }

    fn facts(self) -> Vec<Fact> {
        let model = self.model.get();
        let growth = self.experiment.growth.get();
        let in_counts = growth.is_some_and(|growth| growth.in_counts);
        let of_run = self.settings.with(|settings| {
            let neighbours = self.has_lattice().then_some(model.neighbours);
            settings.run.facts(in_counts, neighbours)
        });
        let of_model = facts::of_model(&model, &self.letters.usual());
        [of_model, of_run].concat()
    }

    fn measures(self) -> Vec<Measure> {
        match self.letters.measures() {
            Some(letters) => self.experiment.measures(letters),
            None => Vec::new(),
        }
    }

    /// An equation with no lattice has only its slope field.
    fn pictures(self) -> Vec<Part> {
        let experiment = self.experiment;
        let has_lattice = experiment.has_lattice;
        let slope_field = move || starts::chart(experiment, self.settings).view();
        let clusters = move || self.clusters.growth_chart().view();
        vec![
            Part::picture("lattice", "Agents", move || experiment.lattice()).only_if(has_lattice),
            Part::picture("curve", "Curve", move || experiment.time_chart().view())
                .only_if(has_lattice),
            Part::picture("many-starts", "Many starts", slope_field),
            Part::picture("clusters", "Clusters", clusters).only_if(has_lattice),
        ]
    }

    /// While clusters are the main picture, their two charts take the place of the equation's.
    fn charts(self) -> Vec<Part> {
        let Self {
            experiment,
            clusters,
            ..
        } = self;
        let has_branches = derived(move || formula::varied(self.letters, self.branch).is_some());
        let has_clusters = derived(move || clusters.are_shown());
        let has_no_clusters = derived(move || !has_clusters.get());
        let branches = move || formula::branches(self.letters, experiment, self.branch);
        let pairs = move || clusters.pairs_chart().view();
        let thresholds = move || threshold::chart(experiment, clusters.probe).view();
        vec![
            Part::chart("branches", "Branches", branches).only_if(has_branches),
            experiment.over_time_part(),
            experiment
                .chart_part("per-capita", "Per-capita rate", figures::per_capita)
                .only_if(has_no_clusters),
            experiment
                .chart_part("total-rate", "Population growth rate", figures::total_rate)
                .only_if(has_no_clusters)
                .secondary_unless(derived(move || !self.has_lattice())),
            Part::chart("pairs", "Pair correlation", pairs).only_if(has_clusters),
            Part::chart("thresholds", "Threshold", thresholds).only_if(has_clusters),
            Part::chart("rates", "Rates of one agent", move || self.bars())
                .only_if(experiment.has_lattice),
        ]
    }

    fn bars(self) -> View {
        let settings = self.settings;
        let edit = Rc::new(move |birth, death| self.set_rates(birth, death));
        rate_bars(self.rates, part!(settings.ratios), Some(edit))
    }
}

fn engine(settings: &Settings) -> EngineChoice {
    if settings.masked {
        EngineChoice::Masked
    } else {
        EngineChoice::Auto
    }
}

fn name_in_other_labs(model: &ModelSpec) -> String {
    match typed_formula(model) {
        Some(text) => text.clone(),
        None => "Rates from Grow".into(),
    }
}
