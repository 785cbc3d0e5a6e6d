//! Fit does one of three things: it fits counts over time, fits a study, or plans one. Each has its own parts and its
//! own headline, and here the settings choose between them.

use super::{FitLab, doubts, intake, measures, picture::Picture, plan::PlanLab, study::StudyLab};
use crate::{
    app::scenario::fit::{self, Mode},
    web::{
        controls::{LabLayout, Part, preset_picker},
        prelude::*,
    },
};

pub fn view() -> View {
    let series = FitLab::new();
    let settings = series.settings;
    let modes = Modes {
        mode: derived(move || settings.with(fit::Settings::mode)),
        series,
        study: StudyLab::new(settings),
        plan: PlanLab::new(settings),
    };
    let Modes {
        mode, study, plan, ..
    } = modes;
    LabLayout {
        parts: modes.parts(),
        picture: modes.picture(),
        verdict: derived(move || match mode.get() {
            Mode::Series => series.verdict(),
            Mode::Study => study.verdict(),
            Mode::Plan => plan.verdict(),
        }),
        facts: derived(move || match mode.get() {
            Mode::Series => series.facts(),
            Mode::Study => study.facts(),
            Mode::Plan => plan.facts(),
        }),
        measures: derived(move || match mode.get() {
            Mode::Series => measures::of(
                series.selection,
                series.ranking,
                series.forecast,
                series.shows_forecast,
            ),
            Mode::Study => study.measures(),
            Mode::Plan => plan.measures(),
        }),
        is_stale: derived(move || match mode.get() {
            Mode::Series => false,
            Mode::Study => study.is_stale(),
            Mode::Plan => plan.is_stale(),
        }),
    }
    .view_with(dynamic(
        move || mode.get(),
        move |mode| modes.beside_verdict(mode),
    ))
}

#[derive(Clone, Copy)]
struct Modes {
    mode: Memo<Mode>,
    series: FitLab,
    study: StudyLab,
    plan: PlanLab,
}

impl Modes {
    fn parts(self) -> Vec<Part> {
        let Self {
            mode,
            series,
            study,
            plan,
        } = self;
        let settings = series.settings;
        let presets = move || {
            preset_picker(settings, fit::presets(), |one, other| {
                one.source == other.source && one.plan == other.plan
            })
        };
        let [files, series_to_fit] = intake::parts(settings, series.selection.loaded, study);
        let mut parts = vec![
            Part::control("preset", "Preset", presets),
            files.only_if(derived(move || mode.get() != Mode::Plan)),
        ];
        let of_series = [
            vec![series_to_fit],
            series.pictures(),
            series.charts(),
            series.controls(),
        ]
        .concat();
        for (wanted, own) in [
            (Mode::Series, of_series),
            (Mode::Study, study.parts()),
            (Mode::Plan, plan.parts()),
        ] {
            let is_wanted = derived(move || mode.get() == wanted);
            parts.extend(own.into_iter().map(|part| part.only_if(is_wanted)));
        }
        parts
    }

    fn picture(self) -> Field<&'static str> {
        let Self {
            mode,
            series,
            study,
            ..
        } = self;
        let of_series = Picture::by_id(series.picture, series.selection.is_apart);
        Field::new(
            move || match mode.get() {
                Mode::Series => of_series.get(),
                Mode::Study => study.picture(),
                Mode::Plan => "plan",
            },
            move |id| match mode.peek() {
                Mode::Series => of_series.set(id),
                Mode::Study => study.show_picture(id),
                Mode::Plan => {}
            },
        )
    }

    fn beside_verdict(self, mode: Mode) -> View {
        let Self { series, study, .. } = self;
        match mode {
            Mode::Series => all([
                series.fit_apart_button(),
                series.interact_button(),
                series.report_button(),
                series.doubts.view(series.picture),
            ]),
            Mode::Study => {
                // The guesses are in full on the tab of the account.
                let shows_account = app().shows("study-account");
                let guesses = move || {
                    if shows_account.get() {
                        Vec::new()
                    } else {
                        study.doubts()
                    }
                };
                all([
                    study.report_button(),
                    dynamic(guesses, move |guesses| {
                        all(doubts::first_guess(&guesses, series.picture))
                    }),
                ])
            }
            Mode::Plan => nothing(),
        }
    }
}
