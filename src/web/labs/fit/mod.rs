//! The Fit lab: which model explains my data, and how sure is that?

mod account;
mod detail;
mod figures;
mod files;
mod forecast;
mod hints;
mod intake;
mod noise;
mod prepare;
mod ranking;
mod report;
mod store;
mod survey;
mod tables;

use crate::{
    analysis::fit::{Kind, preparation::Grouping},
    app::{
        job::fit::Inspection,
        scenario::{
            Parcel,
            facts::Fact,
            fit::{self, Settings},
        },
    },
    data::Series,
    web::{
        chart::Chart,
        controls::{
            Lab, button, fold, formula_field, group, note, preset_picker, segments, tabs,
            text_field,
        },
        model::{open_in, rate_bars},
        prelude::*,
        workers::{Latest, query},
    },
    words::Verdict,
};
use detail::Detail;
use files::Loaded;
pub use files::with_data;
use forecast::Forecast;
use ranking::Ranking;
use std::sync::Arc;
use survey::Survey;

#[derive(Clone, Copy, PartialEq)]
enum Picture {
    All,
    Data,
    Forecast,
    Account,
}

impl Picture {
    fn of(settings: &Settings) -> Self {
        match settings {
            Settings { account: true, .. } => Self::Account,
            _ if settings.grouping != Grouping::Together && settings.survey.focus.is_none() => {
                Self::All
            }
            _ if settings.forecast.shown => Self::Forecast,
            _ => Self::Data,
        }
    }

    /// A picture of one group shows the `first`, unless another has been chosen.
    fn show(self, settings: &mut Settings, first: Option<&String>) {
        (settings.account, settings.forecast.shown) =
            (self == Self::Account, self == Self::Forecast);
        match self {
            Self::All => settings.survey.focus = None,
            Self::Data | Self::Forecast if settings.grouping != Grouping::Together => {
                settings.survey.focus = settings.survey.focus.take().or(first.cloned())
            }
            _ => {}
        }
    }
}

pub fn view() -> View {
    let scenario = app().scenario;
    let (settings, loaded) = (part!(scenario.fit), Signal::<Rc<Loaded>>::default());
    Latest::new(0.0).follow(
        derived(move || settings.with(|s| (s.source.clone(), s.keys.clone()))),
        move |(source, keys)| async move {
            loaded.set(Rc::new(files::load(&source, &keys).await));
        },
    );
    let (model, semi_log, preparation) = (
        part!(settings.model),
        part!(settings.semi_log),
        part!(settings.preparation),
    );
    let (grouping, places) = (
        part!(settings.grouping),
        derived(move || settings.with(|settings| loaded.get().chosen(settings))),
    );
    let grouped = derived(move || {
        let loaded = loaded.get();
        // A blank cannot be looked for until its file has been read.
        let groups = (!places.with(Vec::is_empty)).then(|| {
            preparation
                .get()
                .groups(&loaded.collection, &places.get(), &grouping.get())
        });
        groups
            .transpose()
            .map(|groups| Rc::new(groups.unwrap_or_default()))
    });
    let (groups, is_apart) = (
        derived(move || grouped.get().unwrap_or_default()),
        derived(move || grouping.get() != Grouping::Together),
    );
    let picture = Field::new(
        move || settings.with(Picture::of),
        move |picture: Picture| {
            settings.update(|s| picture.show(s, groups.peek().first().map(|group| &group.name)))
        },
    );
    let is_survey = derived(move || is_apart.get() && settings.with(|s| s.survey.focus.is_none()));
    let focus = derived(move || {
        let (groups, wanted) = (groups.get(), settings.with(|s| s.survey.focus.clone()));
        groups
            .iter()
            .find(|group| Some(&group.name) == wanted.as_ref())
            .or(groups.first())
            .cloned()
    });
    let whole = derived(move || focus.get().map(|group| group.series).unwrap_or_default());
    let series = derived(move || {
        Arc::new(
            whole
                .get()
                .iter()
                .filter(|_| !is_survey.get())
                .map(|one| preparation.get().windowed(one))
                .collect::<Vec<_>>(),
        )
    });
    let survey = Survey::new(settings, loaded, groups, is_survey);
    let (ranking, units) = (
        Ranking::new(settings, series),
        derived(move || settings.with(Settings::units)),
    );
    let subject = derived(move || ranking.shown(model.get()));
    let (shown, inspected) = (
        derived(move || Some(subject.get()?.fit)),
        query(move || subject.get()),
    );
    // The leader changes as fits come in, and only the last is worth a closer look.
    let detail = Detail::new(move || {
        subject
            .get()
            .filter(|_| model.get().is_some() || !ranking.is_working())
    });
    let inspection = move || inspected.get().filter(|_| shown.with(Option::is_some));

    let wants_report = Signal::new(false);
    let forecast = Forecast::new(
        settings,
        series,
        detail,
        derived(move || picture.get() == Picture::Forecast || wants_report.get()),
    );
    let guesses = derived(move || {
        loaded
            .get()
            .readings
            .iter()
            .flatten()
            .flat_map(|reading| reading.doubts.clone())
            .collect::<Vec<_>>()
    });
    let advice = derived(move || {
        preparation.get().advice(
            &loaded.get().collection,
            &series.get(),
            loaded.get().logarithm(),
        )
    });
    let doubts = derived(move || [guesses.get(), advice.get()].concat());
    let report = report::Sources {
        settings,
        loaded,
        series,
        doubts,
        ranking,
        inspected,
        detail,
        forecast,
    };
    let stage = move |picture: Picture| match picture {
        Picture::Account => account::view(settings, loaded),
        Picture::Forecast => forecast.view(),
        Picture::All => survey.grid(),
        Picture::Data => prepare::windowed_chart(
            "Data and fit",
            move || {
                Some(figures::data(
                    &whole.get(),
                    inspection().as_deref(),
                    &units.get(),
                    semi_log.get(),
                ))
            },
            preparation,
            whole,
        )
        .with_tool(segments(
            "Axis",
            semi_log,
            &[("Linear", false), ("Semi-log", true)],
        ))
        .captioned(move || {
            shown.get().map(|fit| {
                format!(
                    "{}. Scatter: {}. {}",
                    tables::curves_caption(&fit),
                    fit.method.name(),
                    preparation.get().in_words()
                )
            })
        })
        .view(),
    };
    let per_capita = move || {
        let inspection = inspection()?;
        let explored = detail
            .explored
            .current()
            .filter(|explored| explored.fit == inspection.fit);
        Some(figures::per_capita(
            &series.get(),
            &inspection,
            explored.as_ref().map_or(&[], |found| &found.band),
            &units.get(),
        ))
    };
    let rates =
        move || inspection().and_then(|found| Some(found.mechanism.as_ref()?.rates.clone()));
    let tabbed = move |is_apart: bool| match is_apart {
        true => tabs(
            picture,
            &[
                ("All fits", Picture::All),
                ("One", Picture::Data),
                ("Forecast", Picture::Forecast),
                ("How it was read", Picture::Account),
            ],
            stage,
        ),
        false => tabs(
            picture,
            &[
                ("Data and fit", Picture::Data),
                ("Forecast", Picture::Forecast),
                ("How it was read", Picture::Account),
            ],
            stage,
        ),
    };
    let close_up = move || {
        all([
            Chart::new("Growth per individual", per_capita)
                .wide()
                .view(),
            tables::ranking(ranking, shown, model),
            tables::estimates(shown, detail.assessed, inspected),
            Chart::new("Residuals", move || {
                Some(figures::residuals(
                    &series.get(),
                    &*inspection()?,
                    &units.get(),
                ))
            })
            .wide()
            .view(),
            rate_bars(derived(rates), part!(settings.ratios), None)
                .child(note(move || Some(inspection()?.mechanism_in_words()))),
        ])
    };
    let verdict = move || {
        let own = match picture.get() {
            Picture::Forecast => ranking.status().unwrap_or_else(|| forecast.verdict()),
            _ => ranking.verdict(),
        };
        match (grouped.get(), focus.get().filter(|_| is_apart.get())) {
            (Err(message), _) => Verdict::new("Nothing could be fitted", message),
            _ if is_survey.get() => survey.verdict(),
            (_, Some(group)) => {
                Verdict::new(format!("{}: {}", group.name, own.headline), own.sentence)
            }
            _ => own,
        }
    };
    let differ = move || {
        !is_apart.get()
            && ranking
                .evidence
                .get()
                .is_some_and(|evidence| evidence.series_differ)
    };
    let beside = all([
        when(differ, move || {
            button("Fit them apart", move || {
                settings.update(|s| {
                    (s.grouping, s.survey.focus, s.forecast.shown) = (Grouping::Each, None, false)
                })
            })
            .class("primary", || true)
        }),
        report.button(wants_report).hidden(move || is_survey.get()),
    ]);
    Lab {
        controls: vec![
            preset_picker(settings, fit::presets(), |a, b| a.source == b.source),
            intake::controls(settings, loaded),
            prepare::grouping(settings, loaded),
            prepare::controls(preparation, loaded, whole),
            group(
                "Models",
                vec![
                    noise::controls(settings, move || {
                        if is_survey.get() {
                            survey.noise_in_words()
                        } else {
                            Some(ranking.method.get()?.in_words())
                        }
                    }),
                    own_formula(settings, ranking),
                ],
            ),
            open_in(move || parcel(&settings.get(), &series.get(), &*inspected.current()?)),
            hints::controls(settings, shown),
            storage(settings),
        ],
        verdict: derived(verdict),
        facts: derived(move || {
            let done = Some(preparation.get().in_words())
                .filter(|done| !done.is_empty())
                .map(|done| Fact::new("", done));
            let model = settings
                .with(|s| s.survey.model.clone())
                .unwrap_or(Kind::Logistic)
                .name();
            let each = is_survey.get().then(|| {
                Fact::new(
                    "",
                    format!(
                        "{}, fitted apart",
                        if settings.with(|s| s.survey.is_tested) {
                            "Best models"
                        } else {
                            &model
                        }
                    ),
                )
            });
            shown
                .get()
                .iter()
                .flat_map(tables::facts)
                .chain(each)
                .chain(done)
                .collect()
        }),
        stage: dynamic(move || is_apart.get(), tabbed),
        charts: vec![dynamic(
            move || is_survey.get(),
            move |is_survey| {
                if is_survey {
                    survey.charts()
                } else {
                    close_up()
                }
            },
        )],
        is_stale: derived(|| false),
    }
    .view_with(all([beside, doubts_view(guesses, advice, picture)]))
    .attr("data-lab", "fit")
}

/// What the headline rests on and may be wrong. The guesses of the reading are in full on its own tab.
fn doubts_view(
    guesses: Memo<Vec<String>>,
    advice: Memo<Vec<String>>,
    picture: Field<Picture>,
) -> View {
    let list = move |(guesses, advice): (Vec<String>, Vec<String>)| {
        let more = if guesses.len() > 1 {
            format!(" And {} more. ", guesses.len() - 1)
        } else {
            " ".into()
        };
        let guess = guesses.first().map(|first| {
            el("p.doubt")
                .text(first)
                .text(&more)
                .child(button("Check it", move || picture.set(Picture::Account)))
        });
        all(guess).children(advice.iter().map(|advice| el("p.doubt").text(advice)))
    };
    dynamic(
        move || {
            (
                if picture.get() == Picture::Account {
                    Vec::new()
                } else {
                    guesses.get()
                },
                advice.get(),
            )
        },
        list,
    )
}

fn own_formula(settings: Field<Settings>, ranking: Ranking) -> View {
    // A new formula is what the user wants to see.
    let formula = settings.part(
        |s| s.formula.clone(),
        |s, text| (s.model, s.formula) = (Some(Kind::Formula(String::new())), text),
    );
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
    let place = inspection
        .series
        .iter()
        .position(|fitted| fitted.name == wanted.name)
        .unwrap_or(0);
    let (series, fit) = (
        series
            .iter()
            .find(|series| series.name == inspection.series[place].name)?,
        &inspection.fit,
    );
    Parcel::fitted(
        fit,
        inspection.mechanism.as_ref()?,
        series,
        fit.starts[place],
        settings.units(),
    )
}
