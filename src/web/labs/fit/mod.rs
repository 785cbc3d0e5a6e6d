//! The Fit lab: which model explains my data, and how sure is that?
//!
//! The work runs one way: files are read, series are chosen ([`Selection`]), every model is fitted and ranked
//! ([`LiveRanking`]), one fit is looked at closely ([`Detail`]), and it is forecast from ([`Forecast`]). While many
//! groups are on show at once, a [`Survey`] takes the place of the last three.
//!
//! That is for counts over time. `modes` puts a `study` of another kind, or a `plan` for one, in its place.

mod account;
mod controls;
mod detail;
mod doubts;
mod download;
mod estimates;
mod figures;
mod files;
mod forecast;
mod grouping;
mod hints;
mod intake;
mod measures;
mod modes;
mod noise;
mod opening;
mod panels;
mod picture;
mod plan;
mod prepare;
mod ranking;
mod ranking_table;
mod report;
mod selection;
mod store;
mod study;
mod survey;
mod tables;
mod time_window;

pub use files::{load, with_data};
pub use modes::view;
pub use opening::{Upload, admit};

use crate::{
    analysis::fit::{Fit, Kind, preparation::Grouping},
    app::{
        job::fit::{Inspect, Inspection},
        scenario::{Parcel, facts::Fact, fit::Settings, interact},
    },
    model::Units,
    web::{
        controls::button,
        prelude::*,
        workers::{Answer, query},
    },
    words::{self, Verdict},
};
use detail::Detail;
use doubts::Doubts;
use forecast::Forecast;
use picture::Picture;
use ranking::LiveRanking;
use selection::Selection;
use survey::Survey;

/// The lab while it fits counts over time.
#[derive(Clone, Copy)]
struct FitLab {
    settings: Field<Settings>,
    /// The model that the user has asked to see, if any.
    model: Field<Option<Kind>>,
    semi_log: Field<bool>,
    units: Memo<Units>,
    picture: Field<Picture>,
    shows_forecast: Memo<bool>,
    shows_ranking: Memo<bool>,
    selection: Selection,
    doubts: Doubts,
    survey: Survey,
    ranking: LiveRanking,
    /// The fit on show.
    shown: Memo<Option<Fit>>,
    /// Its curves, its residuals and its mechanism.
    inspected: Answer<Inspection>,
    detail: Detail,
    forecast: Forecast,
    /// A report has been asked for, and is waiting for its parts.
    wants_report: Signal<bool>,
}

/// The state.
impl FitLab {
    fn new() -> Self {
        let scenario = app().scenario;
        let settings = part!(scenario.fit);
        let model = part!(settings.model);
        let selection = Selection::new(settings);
        let picture = Picture::field(settings, selection.groups);
        let survey = Survey::new(settings, selection);
        let ranking = LiveRanking::new(settings, selection.series);

        let subject: Memo<Option<Inspect>> = derived(move || ranking.shown(model.get()));
        let inspected = query(move || subject.get());
        // The leader changes as fits come in, and only the last is worth a closer look.
        let detail = Detail::new(move || {
            let subject = subject.get()?;
            let is_settled = model.get().is_some() || !ranking.is_working();
            is_settled.then_some(subject)
        });

        let wants_report = Signal::new(false);
        let shows_forecast = app().shows("forecast");
        let wants_forecast = derived(move || shows_forecast.get() || wants_report.get());
        Self {
            forecast: Forecast::new(settings, selection.series, detail, wants_forecast),
            semi_log: part!(settings.semi_log),
            units: derived(move || settings.with(Settings::units)),
            doubts: Doubts::new(selection),
            shown: derived(move || Some(subject.get()?.fit)),
            settings,
            model,
            picture,
            shows_forecast,
            shows_ranking: app().shows("ranking"),
            selection,
            survey,
            ranking,
            inspected,
            detail,
            wants_report,
        }
    }

    /// The latest inspection, for as long as there is a fit on show.
    fn inspection(&self) -> Option<Rc<Inspection>> {
        let inspection = self.inspected.get()?;
        self.shown.with(Option::is_some).then_some(inspection)
    }

    /// What goes to another lab: the fitted model, with the series that is forecast or else the first that was fitted.
    fn parcel(&self) -> Option<Parcel> {
        let settings = self.settings.get();
        let all_series = self.selection.series.get();
        let inspection = self.inspected.current()?;

        let wanted = all_series.get(settings.forecast.place_in(&all_series))?;
        let place = inspection
            .series
            .iter()
            .position(|fitted| fitted.name == wanted.name)
            .unwrap_or(0);
        let series = all_series
            .iter()
            .find(|series| series.name == inspection.series[place].name)?;
        let fit = &inspection.fit;
        let mechanism = inspection.mechanism.as_ref()?;
        Parcel::fitted(fit, mechanism, series, fit.starts[place], settings.units())
    }
}

/// The verdict, and what stands beside it.
impl FitLab {
    fn verdict(&self) -> Verdict {
        let selection = self.selection;
        let verdict = if self.shows_forecast.get() {
            self.ranking
                .status()
                .unwrap_or_else(|| self.forecast.verdict())
        } else {
            self.ranking
                .verdict(self.shows_ranking.get() || !app().is_plain.get())
        };
        let groups = selection.groups_or_failure.get();
        let named_group = selection.focus.get().filter(|_| selection.is_apart.get());

        if let Err(reason) = groups {
            words::survey::nothing_fitted(&reason)
        } else if selection.is_survey.get() {
            self.survey.verdict()
        } else if let Some(group) = named_group {
            words::survey::of_one_group(&group.name, verdict)
        } else {
            verdict
        }
    }

    fn facts(&self) -> Vec<Fact> {
        let mut facts = match self.shown.get() {
            Some(fit) => tables::facts(&fit),
            None => Vec::new(),
        };
        let survey = self.settings.with(|settings| settings.survey.clone());
        if self.selection.is_survey.get() {
            let models = if survey.is_tested {
                "Best models".into()
            } else {
                survey.model_for_each().name()
            };
            facts.push(Fact::new("", format!("{models}, fitted apart")));
        }
        let preparation = self.selection.preparation.with(words::fit::preparation);
        if !preparation.is_empty() {
            facts.push(Fact::new("", preparation));
        }
        facts
    }

    /// The series were fitted together, and plainly differ.
    fn series_differ(self) -> bool {
        let evidence = self.ranking.evidence;
        !self.selection.is_apart.get() && evidence.get().is_some_and(|test| test.series_differ)
    }

    fn fit_apart_button(self) -> View {
        let series_differ = move || self.series_differ();
        let fit_apart = move || {
            self.settings.update(|settings| {
                settings.grouping = Grouping::Each;
                settings.survey.focus = None;
                settings.forecast.shown = false;
            });
        };
        when(series_differ, move || {
            button("Fit them apart", fit_apart).class("primary", || true)
        })
    }

    /// Offered for two or three series that do not share a curve, and so may be different species.
    fn interact_button(self) -> View {
        let loaded = self.selection.loaded;
        let chosen = move || {
            let loaded = loaded.get();
            loaded.names(&self.settings.with(|settings| loaded.chosen(settings)))
        };
        let open = move || {
            let settings = interact::Settings::fitting(self.settings.peek().source, chosen());
            app().begin(app().scenario.peek().with_interact(settings));
        };
        let are_distinct = move || self.selection.is_apart.get() || self.series_differ();
        let is_offered = move || are_distinct() && (2..=3).contains(&chosen().len());
        when(is_offered, move || {
            button("Fit as interacting species", open)
                .class("primary", move || !self.series_differ())
        })
    }

    fn report_button(self) -> View {
        let sources = report::Sources {
            settings: self.settings,
            selection: self.selection,
            doubts: self.doubts,
            ranking: self.ranking,
            inspected: self.inspected,
            detail: self.detail,
            forecast: self.forecast,
        };
        sources
            .button(self.wants_report)
            .hidden(move || self.selection.is_survey.get() || app().is_plain.get())
    }
}
