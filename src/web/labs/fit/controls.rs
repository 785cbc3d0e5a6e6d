//! The controls for fitting counts over time.

use super::{FitLab, files, grouping, hints, noise, prepare, time_window};
use crate::{
    analysis::fit::Kind,
    app::scenario::fit::Settings,
    web::{
        controls::{Part, button, fold, formula_field, text_field},
        model::open_in,
        prelude::*,
    },
    words,
};

impl FitLab {
    pub(super) fn controls(self) -> Vec<Part> {
        let Self {
            settings,
            selection,
            ..
        } = self;
        let grouping = move || grouping::control(settings, selection.loaded);
        let window = move || time_window::sliders(selection);
        let preparation = move || prepare::controls(selection);
        let guesses = move || hints::controls(settings, self.shown);
        vec![
            Part::control("grouping", "Fit the series", grouping),
            // Other views have handles on the chart for this.
            Part::control("window", "The times that are used", window).only_if(app().is_plain),
            Part::control("preparation", "Background, lag, window", preparation),
            Part::control("noise", "Noise", move || self.noise_controls()).under("Models"),
            Part::control("formula", "Your own formula", move || self.own_formula())
                .under("Models"),
            Part::control("open-in", "Open this model in", move || {
                open_in(move || self.parcel())
            }),
            Part::control("guesses", "Guess or fix", guesses),
            Part::control("units", "Units and storage", move || {
                self.units_and_storage()
            }),
        ]
    }

    fn noise_controls(self) -> View {
        noise::controls(self.settings, move || {
            if self.selection.is_survey.get() {
                self.survey.noise_note()
            } else {
                self.ranking.method.get().map(words::fit::noise)
            }
        })
    }

    fn own_formula(self) -> View {
        let formula = self.settings.part(
            |settings| settings.formula.clone(),
            |settings, text| {
                settings.formula = text;
                // A new formula is what the user wants to see.
                settings.model = Some(Kind::Formula(String::new()));
            },
        );
        let problem = derived(move || self.ranking.failure(|kind| kind.key() == "formula"));
        formula_field("Your own formula, to rank as well", formula, problem)
    }

    fn units_and_storage(self) -> View {
        let settings = self.settings;
        let forget = move || {
            settings.set(Settings::default());
            dom::spawn(files::forget_all());
        };
        fold(
            "Units and storage",
            vec![
                text_field("Unit of population", part!(settings.amount_unit)),
                text_field("Unit of time", part!(settings.time_unit)),
                button("Forget all files kept in this browser", forget),
            ],
        )
    }
}
