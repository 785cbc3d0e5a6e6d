//! The Grow lab: which individual rules produce this growth curve, and what do these rules produce?
//!
//! The model is a typed formula, or the rates on the bars, whichever was edited last. The other follows from it.

mod clusters;
mod formula;
mod framing;
mod starts;
mod threshold;

use crate::{
    app::scenario::{
        facts::{self, Fact},
        grow::{self, Picture, Settings},
    },
    lattice::EngineChoice,
    model::{ModelSpec, Rates, Rule, Split},
    web::{
        controls::{LabLayout, Number, group, note, preset_picker, select, tabs},
        model::{
            Experiment, figures,
            letters::{ParameterSliders, typed_formula},
            rate_bars,
        },
        prelude::*,
    },
};
use clusters::Clusters;

const PICTURES: [(&str, Picture); 4] = [
    ("Agents", Picture::Agents),
    ("Curve", Picture::Curve),
    ("Many starts", Picture::Starts),
    ("Clusters", Picture::Clusters),
];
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
    LabLayout {
        controls: lab.controls(),
        verdict: lab.experiment.verdict(),
        facts: derived(move || lab.facts()),
        stage: lab.stage(),
        charts: lab.charts(),
        is_stale: lab.experiment.is_stale(),
    }
    .view()
    .attr("data-lab", "grow")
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

    fn controls(self) -> Vec<View> {
        let settings = self.settings;
        let model = self.model;
        let growth = self.experiment.growth;
        let neighbours = Field::new(
            move || model.with(|model| model.neighbours),
            move |neighbours| self.set_neighbours(neighbours),
        );
        vec![
            preset_picker(settings, grow::presets(), Settings::is_like),
            formula::controls(self.letters, growth, self.branch, part!(settings.run)),
            self.experiment.start_controls(),
            when(
                move || self.has_lattice(),
                move || self.individual_controls(neighbours),
            ),
            self.experiment.lattice_controls(),
            self.experiment.hand_over(self.stated, name_in_other_labs),
        ]
    }

    fn individual_controls(self, neighbours: Field<usize>) -> View {
        let settings = self.settings;
        let model = self.model;
        let growth = self.experiment.growth;
        let turnover = Number::new("Turnover (extra deaths)", part!(model.turnover), 0.0, 1e6)
            .sliding(|| (0.0, 3.0));
        group(
            "Individuals",
            vec![
                when(
                    move || model.with(|model| typed_formula(model).is_some()),
                    move || select("The effect is in", part!(settings.split), &SPLITS),
                ),
                note(move || growth.get()?.individuals()?.refusal.clone()),
                select("Neighbours", neighbours, &NEIGHBOURHOODS),
                turnover.slider(),
            ],
        )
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
        let of_model = facts::of_model(&model, &self.letters.usual.get());
        [of_model, of_run].concat()
    }

    /// An equation with no lattice has only its slope field.
    fn stage(self) -> View {
        let settings = self.settings;
        dynamic(
            move || self.has_lattice(),
            move |has_lattice| {
                if has_lattice {
                    let chosen = part!(settings.picture);
                    tabs(chosen, &PICTURES, move |picture| self.picture(picture))
                } else {
                    self.picture(Picture::Starts)
                }
            },
        )
    }

    fn picture(self, picture: Picture) -> View {
        match picture {
            Picture::Agents => self.experiment.lattice(),
            Picture::Curve => self.experiment.time_chart().view(),
            Picture::Starts => starts::chart(self.experiment, self.settings).view(),
            Picture::Clusters => self.clusters.growth_chart().view(),
        }
    }

    fn charts(self) -> Vec<View> {
        vec![
            formula::branches(self.letters, self.experiment, self.branch),
            self.experiment.time_chart().wide().view(),
            dynamic(
                move || self.clusters.are_shown(),
                move |are_clusters_shown| self.pair_of_charts(are_clusters_shown),
            ),
            when(move || self.has_lattice(), move || self.bars()),
        ]
    }

    fn pair_of_charts(self, are_clusters_shown: bool) -> View {
        let experiment = self.experiment;
        let charts = if are_clusters_shown {
            [
                self.clusters.pairs_chart(),
                threshold::chart(experiment, self.clusters.probe),
            ]
        } else {
            [
                experiment.chart("Per-capita rate", figures::per_capita),
                experiment.chart("Population growth rate", figures::total_rate),
            ]
        };
        all(charts.map(|chart| chart.view()))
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
