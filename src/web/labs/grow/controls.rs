//! Grow's column of controls.

use super::{GrowLab, formula, timing::Kind};
use crate::{
    app::scenario::grow::{self, Settings},
    model::{ModelSpec, Rule, Split},
    web::{
        controls::{Number, Part, note, preset_picker, select},
        model::letters::typed_formula,
        prelude::*,
    },
};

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

impl GrowLab {
    pub(super) fn controls(self) -> Vec<Part> {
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
}

fn name_in_other_labs(model: &ModelSpec) -> String {
    match typed_formula(model) {
        Some(text) => text.clone(),
        None => "Rates from Grow".into(),
    }
}
