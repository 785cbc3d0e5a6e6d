//! The Fit lab: which model explains my data, and how sure is that?

mod account;
mod detail;
mod figures;
mod files;
mod forecast;
mod hints;
mod intake;
mod noise;
mod ranking;
mod report;
mod store;
mod tables;

use crate::{
    fit::Kind,
    job::fit::Inspection,
    scenario::{
        Parcel,
        fit::{self, Settings},
    },
    table::Series,
    web::{
        chart::Chart,
        controls::{Lab, button, fold, formula_field, group, note, preset_picker, segments, tabs, text_field},
        model::{open_in, rate_bars},
        prelude::*,
        workers::{Latest, query},
    },
};
use detail::Detail;
use files::Loaded;
pub use files::with_data;
use forecast::Forecast;
use ranking::Ranking;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq)]
enum Picture {
    Data,
    Forecast,
    Account,
}

pub fn view() -> View {
    let scenario = app().scenario;
    let (settings, loaded) = (part!(scenario.fit), Signal::<Rc<Loaded>>::default());
    Latest::new(0.0).follow(derived(move || settings.with(|s| s.source.clone())), move |source| async move {
        loaded.set(Rc::new(files::load(&source).await));
    });
    let (names, model, semi_log) = (part!(settings.series), part!(settings.model), part!(settings.semi_log));
    let series = derived(move || Arc::new(loaded.get().chosen(&names.get()).into_iter().cloned().collect::<Vec<_>>()));
    let (ranking, units) = (Ranking::new(settings, series), derived(move || settings.with(Settings::units)));
    let subject = derived(move || ranking.shown(model.get()));
    let (shown, inspected) = (derived(move || Some(subject.get()?.fit)), query(move || subject.get()));
    // The leader changes as fits come in, and only the last is worth a closer look.
    let detail = Detail::new(move || subject.get().filter(|_| model.get().is_some() || !ranking.is_working()));
    let inspection = move || inspected.get().filter(|_| shown.with(Option::is_some));

    let picture = settings.part(
        |s| match (s.account, s.forecast.shown) {
            (true, _) => Picture::Account,
            (_, true) => Picture::Forecast,
            _ => Picture::Data,
        },
        |s, picture| (s.account, s.forecast.shown) = (picture == Picture::Account, picture == Picture::Forecast),
    );
    let wants_report = Signal::new(false);
    let forecast = Forecast::new(
        settings,
        series,
        detail,
        derived(move || picture.get() == Picture::Forecast || wants_report.get()),
    );
    let doubts =
        derived(move || loaded.get().readings.iter().flatten().flat_map(|reading| reading.doubts.clone()).collect());
    let report = report::Sources { settings, series, doubts, ranking, inspected, detail, forecast };
    let stage = move |picture: Picture| match picture {
        Picture::Account => account::view(settings, loaded),
        Picture::Forecast => forecast.view(),
        Picture::Data => Chart::new("Data and fit", move || {
            Some(figures::data(&series.get(), inspection().as_deref(), &units.get(), semi_log.get()))
        })
        .with_tool(segments("Axis", semi_log, &[("Linear", false), ("Semi-log", true)]))
        .captioned(move || {
            shown.get().map(|fit| format!("{}. Scatter: {}.", tables::curves_caption(&fit), fit.method.name()))
        })
        .view(),
    };
    let per_capita = move || {
        let inspection = inspection()?;
        let explored = detail.explored.current().filter(|explored| explored.fit == inspection.fit);
        Some(figures::per_capita(
            &series.get(),
            &inspection,
            explored.as_ref().map_or(&[], |found| &found.band),
            &units.get(),
        ))
    };
    let rates = move || inspection().and_then(|found| Some(found.mechanism.as_ref()?.rates.clone()));
    let pictures =
        [("Data and fit", Picture::Data), ("Forecast", Picture::Forecast), ("How it was read", Picture::Account)];
    Lab {
        controls: vec![
            preset_picker(settings, fit::presets(), |a, b| a.source == b.source),
            intake::controls(settings, loaded),
            group("Models", vec![noise::controls(settings, ranking.method), own_formula(settings, ranking)]),
            open_in(move || parcel(&settings.get(), &series.get(), &*inspected.current()?)),
            hints::controls(settings, shown),
            storage(settings),
        ],
        verdict: derived(move || match picture.get() {
            Picture::Forecast => ranking.status().unwrap_or_else(|| forecast.verdict()),
            _ => ranking.verdict(),
        }),
        facts: derived(move || shown.get().map(|fit| tables::facts(&fit)).unwrap_or_default()),
        stage: tabs(picture, &pictures, stage),
        charts: vec![
            Chart::new("Growth per individual", per_capita).wide().view(),
            tables::ranking(ranking, shown, model),
            tables::estimates(shown, detail.assessed, inspected),
            Chart::new("Residuals", move || Some(figures::residuals(&series.get(), &*inspection()?, &units.get())))
                .wide()
                .view(),
            rate_bars(derived(rates), part!(settings.ratios), None)
                .child(note(move || Some(inspection()?.mechanism_in_words()))),
        ],
        is_stale: derived(|| false),
    }
    .view_with(report.button(wants_report))
    .attr("data-lab", "fit")
}

fn own_formula(settings: Field<Settings>, ranking: Ranking) -> View {
    // A new formula is what the user wants to see.
    let formula = settings
        .part(|s| s.formula.clone(), |s, text| (s.model, s.formula) = (Some(Kind::Formula(String::new())), text));
    formula_field(
        "Your own formula, to rank as well",
        formula,
        derived(move || ranking.failure(|kind| kind.key() == "formula")),
    )
}

fn storage(settings: Field<Settings>) -> View {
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

/// The fitted model, with the series that is forecast or else the first that was fitted.
fn parcel(settings: &Settings, series: &[Series], inspection: &Inspection) -> Option<Parcel> {
    let wanted = series.get(settings.forecast.place_in(series))?;
    let place = inspection.series.iter().position(|fitted| fitted.name == wanted.name).unwrap_or(0);
    let (series, fit) = (series.iter().find(|series| series.name == inspection.series[place].name)?, &inspection.fit);
    Parcel::fitted(fit, inspection.mechanism.as_ref()?, series, fit.starts[place], settings.units())
}
