//! The Fit lab: which model explains my data, and how sure is that?
//!
//! The work runs one way: files are read, series are chosen ([`Selection`]), every model is fitted and ranked
//! ([`LiveRanking`]), one fit is looked at closely ([`Detail`]), and it is forecast from ([`Forecast`]). While many
//! groups are on show at once, a [`Survey`] takes the place of the last three.

mod account;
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
mod noise;
mod picture;
mod prepare;
mod ranking;
mod ranking_table;
mod report;
mod selection;
mod store;
mod survey;
mod tables;
mod time_window;

pub use files::with_data;

use crate::{
    analysis::fit::{Fit, Kind, preparation::Grouping},
    app::{
        job::fit::{Inspect, Inspection},
        scenario::{
            Parcel,
            facts::Fact,
            fit::{self, Settings},
        },
    },
    model::Units,
    web::{
        chart::{Chart, Figure},
        controls::{LabLayout, Part, button, fold, formula_field, note, preset_picker, text_field},
        model::{open_in, rate_bars},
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

pub fn view() -> View {
    let lab = FitLab::new();
    let beside_verdict = all([lab.fit_apart_button(), lab.report_button()]);
    LabLayout {
        parts: [lab.pictures(), lab.charts(), lab.controls()].concat(),
        picture: Picture::by_id(lab.picture, lab.selection.is_apart),
        verdict: derived(move || lab.verdict()),
        facts: derived(move || lab.facts()),
        is_stale: derived(|| false),
    }
    .view_with(all([beside_verdict, lab.doubts.view(lab.picture)]))
}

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

    /// Offered when the series that were fitted together plainly differ.
    fn fit_apart_button(self) -> View {
        let series_differ = move || {
            let evidence = self.ranking.evidence;
            !self.selection.is_apart.get() && evidence.get().is_some_and(|test| test.series_differ)
        };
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

/// The column of controls.
impl FitLab {
    fn controls(self) -> Vec<Part> {
        let Self {
            settings,
            selection,
            ..
        } = self;
        let presets = move || {
            preset_picker(settings, fit::presets(), |one, other| {
                one.source == other.source
            })
        };
        let grouping = move || grouping::control(settings, selection.loaded);
        let window = move || time_window::sliders(selection);
        let preparation = move || prepare::controls(selection);
        let guesses = move || hints::controls(settings, self.shown);
        let mut parts = vec![Part::control("preset", "Preset", presets)];
        parts.extend(intake::parts(settings, selection.loaded));
        parts.extend([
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
        ]);
        parts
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

/// The pictures.
impl FitLab {
    fn pictures(self) -> Vec<Part> {
        let is_apart = self.selection.is_apart;
        let is_together = derived(move || !is_apart.get());
        let account = move || account::view(self.settings, self.selection.loaded);
        vec![
            Part::picture("all-fits", "All fits", move || self.survey.grid()).only_if(is_apart),
            Part::picture("one-fit", "One", move || self.data_chart()).only_if(is_apart),
            Part::picture("data", "Data and fit", move || self.data_chart()).only_if(is_together),
            Part::picture("forecast", "Forecast", move || self.forecast.view()),
            Part::picture("account", "How it was read", account),
        ]
    }

    fn data_chart(self) -> View {
        let figure = move || {
            Some(figures::data(
                &self.selection.whole_series.get(),
                self.inspection().as_deref(),
                &self.units.get(),
                self.semi_log.get(),
            ))
        };
        let caption = move || {
            let fit = self.shown.get()?;
            if app().is_plain.get() {
                return Some(tables::plain_caption(&fit).into());
            }
            Some(format!(
                "{}. Scatter: {}. {}",
                tables::curves_caption(&fit),
                words::fit::noise_name(fit.method),
                self.selection.preparation.with(words::fit::preparation)
            ))
        };
        // The ranking's panel has this where there is one.
        let progress = when(
            move || !self.shows_ranking.get(),
            move || self.ranking.controls(),
        );
        time_window::chart("Data and fit", figure, self.selection)
            .with_tool(app().unless_plain(|| picture::axis_switch(self.semi_log)))
            .with_tool(progress)
            .captioned(caption)
            .view()
    }

    fn charts(self) -> Vec<Part> {
        let is_survey = self.selection.is_survey;
        let is_one_group = derived(move || !is_survey.get());
        let per_capita = move || {
            Chart::new("Growth per individual", move || self.per_capita_figure())
                .with_footer(Self::how_to_read_growth())
                .wide()
                .view()
        };
        let ranking = move || ranking_table::view(self.ranking, self.shown, self.model);
        let estimates = move || estimates::view(self.shown, self.detail.assessed, self.inspected);
        let residuals = move || {
            Chart::new("Residuals", move || self.residuals_figure())
                .wide()
                .view()
        };
        let of_one_group = [
            Part::chart("per-capita", "Growth per individual", per_capita),
            Part::chart("ranking", "Ranking", ranking),
            Part::chart("parameters", "Parameters", estimates),
            Part::chart("residuals", "Residuals", residuals).secondary(),
            Part::chart("rates", "Rates of one agent", move || {
                self.mechanism_panel()
            })
            .secondary(),
        ];
        let mut parts = Vec::from(of_one_group.map(|part| part.only_if(is_one_group)));
        parts.extend(self.survey.charts().map(|part| part.only_if(is_survey)));
        parts
    }

    fn how_to_read_growth() -> View {
        if !app().is_plain.get() {
            return nothing();
        }
        el("p.note").text("A rise in this curve is an Allee effect, and a fall is crowding.")
    }

    fn per_capita_figure(&self) -> Option<Figure> {
        let inspection = self.inspection()?;
        let explored = self.detail.explored.current();
        let band = match &explored {
            Some(explored) if explored.fit == inspection.fit => explored.band.as_slice(),
            _ => &[],
        };
        let series = self.selection.series.get();
        let mut figure = figures::per_capita(&series, &inspection, band, &self.units.get());
        if let Some(threshold) = self.ranking.claimed_threshold() {
            figure.add(
                figure
                    .upright(threshold, Ink::Series(3))
                    .labelled("Threshold"),
            );
        }
        Some(figure)
    }

    fn residuals_figure(&self) -> Option<Figure> {
        let series = self.selection.series.get();
        let inspection = self.inspection()?;
        Some(figures::residuals(&series, &inspection, &self.units.get()))
    }

    /// The rates of birth and death that would give the fitted growth on a lattice, and what was assumed for them.
    fn mechanism_panel(self) -> View {
        let settings = self.settings;
        let rates = derived(move || Some(self.inspection()?.mechanism.as_ref()?.rates.clone()));
        let assumptions = move || match &self.inspection()?.mechanism {
            Some(mechanism) => Some(words::fit::mechanism(mechanism)),
            None => Some("This formula cannot be put on a lattice.".into()),
        };
        rate_bars(rates, part!(settings.ratios), None).child(note(assumptions))
    }
}
