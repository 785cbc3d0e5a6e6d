//! The Grow lab: which individual rules produce this growth curve, and what do these rules produce?
//!
//! The model is a typed formula, or the rates on the bars, whichever was edited last. The other follows from it.
//! A map, or a rate with time in it, brings panels of its own, and `timing.rs` says which has been typed.

mod along;
mod clusters;
mod formula;
mod framing;
mod generations;
mod seasons;
mod starts;
mod threshold;
mod timing;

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
use generations::MapPanels;
use timing::{Kind, Timing};

/// By the ids of their parts.
const PICTURES: [(&str, Picture); 4] = [
    ("lattice", Picture::Agents),
    ("curve", Picture::Curve),
    ("many-starts", Picture::Starts),
    ("clusters", Picture::Clusters),
];
/// With the start's, that makes four sliders.
const MOST_PLAIN_LETTERS: usize = 3;
const ONLY_IN_GROW: &str =
    "The other labs need constant rates in continuous time, so this model stays here.";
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

    fn is(self, kind: Kind) -> Memo<bool> {
        derived(move || self.kind.get() == kind)
    }

    /// One view or another, as the formula is of this `kind` or not.
    fn either(self, kind: Kind, if_so: fn(Self) -> View, if_not: fn(Self) -> View) -> View {
        dynamic(
            move || self.kind.get() == kind,
            move |is_so| if is_so { if_so(self) } else { if_not(self) },
        )
    }

    fn controls(self) -> Vec<Part> {
        let Self {
            settings,
            experiment,
            letters,
            ..
        } = self;
        let presets = move || preset_picker(settings, grow::presets(), Settings::is_like);
        let formula = move || formula::field(letters, experiment, self.timing, part!(settings.run));
        let sliders = move || letters.sliders(MOST_PLAIN_LETTERS);
        let branch = move || formula::branch_chooser(letters, self.branch, self.kind);
        let times = move || {
            self.either(
                Kind::Map,
                |lab| lab.map.controls(),
                |lab| lab.experiment.time_and_runs(),
            )
        };
        let hand_over = move || {
            let refusal =
                move || (self.timing.typed.get() != Kind::Constant).then(|| ONLY_IN_GROW.into());
            all([
                experiment.hand_over(self.stated, name_in_other_labs),
                note(refusal),
            ])
        };
        let mut parts = vec![
            Part::control("preset", "Preset", presets),
            Part::control("formula", "Formula", formula).under("Growth"),
            Part::control("letters", "The formula's letters", sliders).under("Growth"),
            Part::control("branch", "Branch diagram", branch).under("Growth"),
        ];
        parts.extend(experiment.start_parts());
        parts.extend(self.individual_controls());
        parts.extend(experiment.lattice_parts());
        parts.push(Part::control("runs", "Time and ensemble", times));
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
            note(move || match self.kind.get() {
                Kind::Changing => self.timing.seasons.get()?.refusal.clone(),
                _ => self.experiment.growth.get()?.individuals()?.refusal.clone(),
            }),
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
        let is_given = self.model.with(|model| typed_formula(model).is_none());
        let growth = self.experiment.growth.peek().filter(|_| is_given)?;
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

    /// An equation with no lattice has only its slope field, and a map only its cobweb.
    fn pictures(self) -> Vec<Part> {
        let experiment = self.experiment;
        let has_lattice = experiment.has_lattice;
        let slope_field = move || starts::chart(experiment, self.settings, self.has_fault).view();
        let clusters = move || self.clusters.growth_chart().view();
        vec![
            Part::picture("lattice", "Agents", move || experiment.lattice()).only_if(has_lattice),
            Part::picture("curve", "Curve", move || experiment.time_chart().view())
                .only_if(has_lattice),
            Part::picture("many-starts", "Many starts", slope_field)
                .only_if(derived(move || self.kind.get() != Kind::Map)),
            Part::picture("clusters", "Clusters", clusters)
                .only_if(has_lattice)
                .only_if(self.is(Kind::Constant)),
            Part::picture("cobweb", "Cobweb", move || self.map.cobweb().view())
                .only_if(self.is(Kind::Map)),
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
        let has_room = derived(move || !has_branches.get());
        let is_constant = self.is(Kind::Constant);
        let is_map = self.is(Kind::Map);
        let has_clusters = derived(move || is_constant.get() && clusters.are_shown());
        let has_no_clusters = derived(move || is_constant.get() && !has_clusters.get());
        let is_periodic = derived(move || {
            let seasons = self
                .timing
                .seasons
                .get()
                .filter(|_| self.kind.get() == Kind::Changing);
            seasons.is_some_and(|seasons| !seasons.after_a_period.is_empty())
        });
        let branches =
            move || formula::branches(self.letters, experiment, self.settings, self.kind);
        let over_time = move || {
            self.either(
                Kind::Map,
                |lab| lab.map.time_chart().view(),
                |lab| lab.experiment.time_chart().wide().view(),
            )
        };
        let over_a_period = move || seasons::period_chart(self.timing.seasons, experiment).view();
        let bars = move || self.either(Kind::Changing, Self::moving_bars, Self::bars);
        let pairs = move || clusters.pairs_chart().view();
        let thresholds = move || threshold::chart(experiment, clusters.probe).view();
        vec![
            Part::chart("branches", "Branches", branches).only_if(has_branches),
            Part::chart("over-time", "Population over time", over_time),
            Part::chart("fixed-points", "Fixed points", move || {
                self.map.fixed_points()
            })
            .only_if(is_map)
            .secondary_without(has_room),
            Part::chart("chance", "Chance of dying out", move || {
                self.map.chance_chart().view()
            })
            .only_if(is_map)
            .only_if(derived(move || self.map.has_runs()))
            .secondary_without(has_room),
            Part::chart("over-a-period", "Change over one period", over_a_period)
                .only_if(is_periodic)
                .secondary_without(derived(move || has_room.get() && !self.has_lattice())),
            experiment
                .chart_part("per-capita", "Per-capita rate", figures::per_capita)
                .only_if(has_no_clusters),
            experiment
                .chart_part("total-rate", "Population growth rate", figures::total_rate)
                .only_if(has_no_clusters)
                .secondary_unless(derived(move || !self.has_lattice())),
            Part::chart("pairs", "Pair correlation", pairs).only_if(has_clusters),
            Part::chart("thresholds", "Threshold", thresholds).only_if(has_clusters),
            Part::chart("rates", "Rates of one agent", bars).only_if(experiment.has_lattice),
        ]
    }

    fn moving_bars(self) -> View {
        let settings = self.settings;
        seasons::bars(self.experiment, part!(settings.ratios))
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
