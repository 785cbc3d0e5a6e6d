//! The Fit lab: which model explains my data, and how sure is that?

mod account;
mod figures;
mod files;
mod hints;
mod intake;
mod ranking;
mod store;
mod tables;

use crate::{
    fit::{Fit, Kind},
    job::fit::{Assess, Inspect, Inspection},
    model::Units,
    number::round,
    scenario::{
        Parcel, RunSpec,
        fit::{self, Settings},
    },
    web::{
        chart::Chart,
        controls::{
            Lab, button, checkbox, fold, formula_field, group, note, preset_picker, segments, tabs, text_field,
        },
        model::{open_in, rate_bars},
        prelude::*,
        workers::{Latest, query},
    },
};
use files::Loaded;
pub use files::with_data;
use ranking::Ranking;

pub fn view() -> View {
    let scenario = app().scenario;
    let settings = part!(scenario.fit);
    let loaded = Signal::<Rc<Loaded>>::default();
    Latest::new(0.0).follow(derived(move || settings.with(|s| s.source.clone())), move |source| async move {
        loaded.set(Rc::new(files::load(&source).await));
    });
    let names = part!(settings.series);
    let series = derived(move || {
        std::sync::Arc::new(loaded.get().chosen(&names.get()).into_iter().cloned().collect::<Vec<_>>())
    });
    let (ranking, model) = (Ranking::new(settings, series), part!(settings.model));
    let shown = derived(move || {
        let is_chosen = |fit: &&Fit| {
            model.get().is_some_and(|kind| kind == fit.kind || (kind.key() == "formula" && fit.kind.key() == "formula"))
        };
        ranking.fits.with(|fits| {
            fits.iter()
                .find(is_chosen)
                .or(fits.first().filter(|_| model.get().is_none() || !ranking.is_unfinished()))
                .cloned()
        })
    });
    let inspect = derived(move || shown.get().and_then(|fit| Some(Inspect { asked: ranking.job(&fit.kind)?, fit })));
    let (inspected, assessed) = (query(move || inspect.get()), query(move || inspect.get().map(Assess)));
    let inspection = move || inspected.get().filter(|_| shown.with(Option::is_some));
    let units = derived(move || settings.with(Settings::units));

    let (semi_log, log) = (part!(settings.semi_log), part!(settings.log));
    let stage = move |is_account: bool| match is_account {
        true => account::view(settings, loaded),
        false => Chart::new("Data and fit", move || {
            Some(figures::data(&series.get(), inspection().as_deref(), &units.get(), semi_log.get()))
        })
        .with_tool(segments("Axis", semi_log, &[("Linear", false), ("Semi-log", true)]))
        .captioned(move || Some(format!("Curves: {}.", shown.get()?.kind.name())))
        .view(),
    };
    // A new formula is what the user wants to see.
    let formula = settings
        .part(|s| s.formula.clone(), |s, text| (s.model, s.formula) = (Some(Kind::Formula(String::new())), text));
    let forget = move || {
        settings.set(Settings::default());
        dom::spawn(files::forget_all());
    };
    let rates = move || {
        inspection()?.mechanism.as_ref().ok().map(|mechanism| (mechanism.rates.clone(), mechanism.gamma.clone()))
    };
    Lab {
        controls: vec![
            preset_picker(settings, fit::presets(), |a, b| a.source == b.source),
            intake::controls(settings, loaded),
            open_in(move || parcel(&shown.get()?, &*inspection()?, units.get())),
            group(
                "Models",
                vec![
                    formula_field(
                        "Your own formula, to rank as well",
                        formula,
                        derived(move || ranking.failure(|kind| kind.key() == "formula")),
                    ),
                    checkbox("Fit on a log scale", log),
                ],
            ),
            hints::controls(settings, shown),
            fold(
                "Units and storage",
                vec![
                    text_field("Unit of population", part!(settings.amount_unit)),
                    text_field("Unit of time", part!(settings.time_unit)),
                    button("Forget all files kept in this browser", forget),
                ],
            ),
        ],
        verdict: derived(move || ranking.verdict()),
        stage: tabs(part!(settings.account), &[("Data and fit", false), ("How it was read", true)], stage),
        charts: vec![
            tables::ranking(ranking, shown, model),
            tables::estimates(shown, assessed, inspected),
            Chart::new("Residuals", move || {
                Some(figures::residuals(&series.get(), &*inspection()?, &units.get(), log.get()))
            })
            .view(),
            Chart::new("Per-capita rate", move || Some(figures::per_capita(&*inspection()?, &units.get()))).view(),
            rate_bars(derived(rates), part!(settings.ratios), None).child(note(move || scale_note(&*inspection()?))),
        ],
        is_stale: derived(|| false),
    }
    .view()
}

fn scale_note(inspection: &Inspection) -> Option<String> {
    match &inspection.mechanism {
        Err(problem) => Some(problem.message.clone()),
        Ok(mechanism) => {
            mechanism.full.map(|full| format!("Rescaled so that {} fills the lattice.", crate::number::short(full)))
        }
    }
}

/// The fitted model, with the start and the span of time of the first series.
fn parcel(fit: &Fit, inspection: &Inspection, units: Units) -> Option<Parcel> {
    let (mechanism, curve) = (inspection.mechanism.as_ref().ok()?, &inspection.series.first()?.curve);
    let (first, last) = (curve.first()?, curve.last()?);
    let start = round(first.1, 3).min(mechanism.full.unwrap_or(1.0));
    let run = RunSpec {
        density: start.min(1.0),
        count: start,
        end: round(2.0 * (last.0 - first.0), 2),
        ..RunSpec::default()
    };
    let mut model = mechanism.model.clone();
    model.units = Units { full: model.units.full, ..units };
    let name = format!("{}, as fitted", fit.kind.name());
    Some(Parcel { name, model, rates: mechanism.rates.clone(), full: mechanism.full, switch: fit.switch(), run })
}
