//! The fan of futures after the last count, and the chance of falling to a level that can be dragged.

use super::{detail::Detail, figures};
use crate::{
    analysis::{
        fit::{Fit, choice},
        forecast::{Fan, Peril},
    },
    app::{
        job::fit::{DrawFan, FindPeril, FitModel, Inspect},
        scenario::fit::Settings,
    },
    data::Series,
    maths::number::round,
    web::{
        chart::{Chart, Figure},
        controls::{Number, progress, segments, select},
        prelude::*,
        workers::{Answer, query},
    },
    words::Verdict,
};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct Forecast {
    settings: Field<Settings>,
    all_series: Memo<Arc<Vec<Series>>>,
    series: Memo<Option<Series>>,
    /// The model on show, fitted again where its noise will not do for a forecast.
    refitted: Answer<Fit>,
    details: [Detail; 2],
    futures: Memo<Option<DrawFan>>,
    fan: Answer<Fan>,
    peril: Answer<Peril>,
}

impl Forecast {
    /// Nothing is worked out unless it `is_wanted`.
    pub fn new(
        settings: Field<Settings>,
        all_series: Memo<Arc<Vec<Series>>>,
        shown: Detail,
        is_wanted: Memo<bool>,
    ) -> Self {
        let place = derived(move || {
            settings.with(|settings| settings.forecast.place_in(&all_series.get()))
        });
        let series = derived(move || all_series.get().get(place.get()).cloned());
        let refit = derived(move || {
            let asked = shown.subject.get().filter(|_| is_wanted.get())?.asked;
            let method =
                choice::for_forecasts(asked.method, settings.with(|settings| settings.noise));
            (method != asked.method).then_some(FitModel { method, ..asked })
        });
        let refitted = query(move || refit.get());
        let own = Detail::new(move || {
            Some(Inspect {
                asked: refit.get()?,
                fit: Fit::clone(&*refitted.current()?),
            })
        });
        let futures = derived(move || {
            let detail = is_wanted.get().then(|| {
                if refit.with(Option::is_some) {
                    own
                } else {
                    shown
                }
            })?;
            Some(DrawFan {
                asked: detail.subject.get()?.asked,
                explored: (*detail.explored.current()?).clone(),
                series: place.get(),
                horizon: settings.with(|settings| settings.forecast.horizon_for(&series.get()?))?,
            })
        });
        let peril = query(move || {
            Some(FindPeril {
                futures: futures.get()?,
                below: settings.with(|s| s.forecast.level_for(&series.get()?))?,
            })
        });
        Self {
            settings,
            all_series,
            series,
            refitted,
            details: [shown, own],
            futures,
            fan: query(move || futures.get()),
            peril,
        }
    }

    fn level(self) -> Option<f64> {
        self.settings
            .with(|settings| settings.forecast.level_for(&self.series.get()?))
    }

    fn failure(self) -> Option<String> {
        let earlier = self
            .refitted
            .current_message()
            .or_else(|| self.details.into_iter().find_map(Detail::failure));
        earlier
            .or_else(|| self.peril.current_message())
            .or_else(|| self.fan.current_message())
    }

    /// It has its answer to what is now asked, or knows that there is none.
    pub fn is_settled(self) -> bool {
        self.failure().is_some() || (self.peril.current().is_some() && self.fan.current().is_some())
    }

    /// The fit that it rests on.
    pub fn fit(self) -> Option<Fit> {
        self.futures
            .with(|futures| Some(futures.as_ref()?.explored.fit.clone()))
    }

    pub fn verdict(self) -> Verdict {
        // Under a drag the last answer stays, since its sentence names the level that it is for.
        let is_dragged =
            |peril: &Rc<Peril>| self.fan.current().is_some() && Some(peril.below) != self.level();
        match (
            self.failure(),
            self.fit(),
            self.peril
                .current()
                .or_else(|| self.peril.get().filter(is_dragged)),
        ) {
            (Some(failure), ..) => Verdict::new("No forecast", failure),
            (None, Some(fit), Some(peril)) => {
                peril.verdict(&fit, &self.settings.with(Settings::units).time)
            }
            _ => Verdict::new(
                "Working it out…",
                "Trying the parameters that fit about as well as the best.",
            ),
        }
    }

    pub fn figure(self) -> Option<Figure> {
        let (units, is_semi_log) = self
            .settings
            .with(|settings| (settings.units(), settings.semi_log));
        let fan = self
            .fan
            .get()
            .filter(|_| self.futures.with(Option::is_some) && !self.fan.has_failed());
        figures::forecast(
            &self.series.get()?,
            fan.as_deref(),
            self.level()?,
            &units,
            is_semi_log,
        )
    }

    pub fn view(self) -> View {
        let settings = self.settings;
        let (below, horizon) = (
            part!(settings.forecast.below),
            part!(settings.forecast.horizon),
        );
        let level = Field::new(
            move || self.level().unwrap_or(0.0),
            move |level| below.set(Some(level)),
        );
        let span =
            move || settings.with(|settings| settings.forecast.horizon_for(&self.series.get()?));
        let horizon = Field::new(
            move || span().unwrap_or(0.0),
            move |time| horizon.set(Some(time)),
        );
        let name = Field::new(
            move || self.series.get().map(|series| series.name),
            move |name| settings.update(|s| (s.forecast.series, s.forecast.below) = (name, None)),
        );
        let chooser = move |names: Vec<(String, Option<String>)>| {
            all((names.len() > 1).then(|| select("Series", name, &names)))
        };
        let names = move || {
            self.all_series
                .get()
                .iter()
                .map(|series| (series.name.clone(), Some(series.name.clone())))
                .collect()
        };
        let is_working = derived(move || {
            (self.series.with(Option::is_some)
                && self.details[0].subject.with(Option::is_some)
                && !self.is_settled())
            .then_some(-1.0)
        });
        let fields = el("div.fields").children([
            Number::new("Level", level, 0.0, 1e100).typed(),
            Number::new("Horizon", horizon, 1e-9, 1e12).typed(),
            dynamic(names, chooser),
        ]);
        Chart::new("Forecast", move || self.figure())
            .draggable(
                move || {
                    Some((
                        crate::analysis::forecast::last_count(&self.series.get()?)?.time,
                        self.level()?,
                    ))
                },
                move |gesture| level.set(round(gesture.at.1, if gesture.is_key { 3 } else { 2 })),
            )
            .with_tool(progress("Forecasting", is_working, move || {
                settings.update(|s| s.forecast.shown = false)
            }))
            .with_tool(segments(
                "Axis",
                part!(settings.semi_log),
                &[("Linear", false), ("Semi-log", true)],
            ))
            .above(fields)
            .view()
    }
}
