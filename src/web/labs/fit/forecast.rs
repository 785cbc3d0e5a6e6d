//! The fan of futures after the last count, and the chance of falling to a level that can be dragged.

use super::{detail::Detail, figures, picture::axis_switch};
use crate::{
    analysis::{
        fit::{Fit, choice},
        forecast::{Fan, Risk, last_count},
    },
    app::{
        job::fit::{DrawFan, FindRisk, FitModel, Inspect},
        lesson::quantity,
        scenario::fit::Settings,
    },
    data::Series,
    maths::number::round,
    web::{
        chart::{Chart, Figure, Gesture, Point},
        controls::{Number, progress, select},
        prelude::*,
        workers::{Answer, query},
    },
    words::{self, Verdict},
};
use std::sync::Arc;

/// The significant figures of a level that is dragged, and of one that is moved by the arrow keys.
const DRAGGED_FIGURES: usize = 2;
const KEYED_FIGURES: usize = 3;
/// A progress bar with this share shows only that there is work going on.
const UNKNOWN_SHARE: f64 = -1.0;

#[derive(Clone, Copy)]
pub struct Forecast {
    settings: Field<Settings>,
    all_series: Memo<Arc<Vec<Series>>>,
    /// The one that is forecast.
    series: Memo<Option<Series>>,
    /// The fit on show.
    shown: Detail,
    /// The same model fitted again, where its noise will not do for a forecast.
    refitted: Answer<Fit>,
    refitted_detail: Detail,
    /// The job for the fan, which the job for the risk starts from too.
    futures: Memo<Option<DrawFan>>,
    fan: Answer<Fan>,
    risk: Answer<Risk>,
}

/// The state.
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
            let noise = settings.with(|settings| settings.noise);
            let method = choice::for_forecasts(asked.method, noise);
            (method != asked.method).then_some(FitModel { method, ..asked })
        });
        let refitted = query(move || refit.get());
        let refitted_detail = Detail::new(move || {
            Some(Inspect {
                asked: refit.get()?,
                fit: Fit::clone(&*refitted.current()?),
            })
        });

        let futures = derived(move || {
            if !is_wanted.get() {
                return None;
            }
            let needs_refit = refit.with(Option::is_some);
            let detail = if needs_refit { refitted_detail } else { shown };
            let asked = detail.subject.get()?.asked;
            Some(DrawFan {
                series: asked.place_of(&series.get()?.name)?,
                asked,
                explored: (*detail.explored.current()?).clone(),
                horizon: horizon_for(settings, series)?,
            })
        });
        let risk = query(move || {
            Some(FindRisk {
                futures: futures.get()?,
                below: level_for(settings, series)?,
            })
        });
        let fan = query(move || futures.get());
        Self {
            settings,
            all_series,
            series,
            shown,
            refitted,
            refitted_detail,
            futures,
            fan,
            risk,
        }
    }

    fn level(&self) -> Option<f64> {
        level_for(self.settings, self.series)
    }

    /// That of the earliest step that failed.
    fn failure(&self) -> Option<String> {
        self.refitted
            .current_message()
            .or_else(|| self.shown.failure())
            .or_else(|| self.refitted_detail.failure())
            .or_else(|| self.risk.current_message())
            .or_else(|| self.fan.current_message())
    }

    /// It has its answer to what is now asked, or knows that there is none.
    pub fn is_settled(&self) -> bool {
        self.failure().is_some() || (self.risk.current().is_some() && self.fan.current().is_some())
    }

    /// The fit that it rests on.
    pub fn fit(&self) -> Option<Fit> {
        self.futures
            .with(|futures| Some(futures.as_ref()?.explored.fit.clone()))
    }

    /// Under a drag the last answer stays, since its sentence names the level that it is for.
    fn risk_on_show(&self) -> Option<Rc<Risk>> {
        if let Some(risk) = self.risk.current() {
            return Some(risk);
        }
        let last = self.risk.get()?;
        let is_dragged = self.fan.current().is_some() && Some(last.below) != self.level();
        is_dragged.then_some(last)
    }

    /// The chance of falling to the level, as a percentage.
    pub fn percentage(&self) -> quantity::Value {
        if self.failure().is_some() {
            return quantity::Value::Missing;
        }
        self.risk.value(|risk| Some(100.0 * risk.probability))
    }

    pub fn verdict(&self) -> Verdict {
        match (self.failure(), self.fit(), self.risk_on_show()) {
            (Some(failure), _, _) => Verdict::new("No forecast", failure),
            (None, Some(fit), Some(risk)) => {
                let units = self.settings.with(Settings::units);
                words::forecast::verdict(&risk, &fit, &units.time)
            }
            _ => Verdict::new(
                "Working it out…",
                "Trying the parameters that fit about as well as the best.",
            ),
        }
    }

    pub fn figure(&self) -> Option<Figure> {
        let units = self.settings.with(Settings::units);
        let is_semi_log = self.settings.with(|settings| settings.semi_log);
        let fan = self
            .fan
            .get()
            .filter(|_| self.futures.with(Option::is_some) && !self.fan.has_failed());
        let series = self.series.get()?;
        figures::forecast(&series, fan.as_deref(), self.level()?, &units, is_semi_log)
    }
}

/// The panel.
impl Forecast {
    pub fn view(self) -> View {
        let settings = self.settings;
        let level = self.level_field();
        let fields = el("div.fields").children([
            Number::new("Level", level, 0.0, 1e100).typed(),
            Number::new("Horizon", self.horizon_field(), 1e-9, 1e12).typed(),
            self.series_chooser(),
        ]);
        Chart::new("Forecast", move || self.figure())
            .draggable(
                move || self.handle_place(),
                move |gesture| level.set(level_at(&gesture)),
            )
            .with_tool(self.progress_bar())
            .with_tool(axis_switch(part!(settings.semi_log)))
            .with_footer(fields)
            .view()
    }

    fn level_field(self) -> Field<f64> {
        let settings = self.settings;
        let given = part!(settings.forecast.below);
        Field::new(
            move || self.level().unwrap_or(0.0),
            move |level| given.set(Some(level)),
        )
    }

    fn horizon_field(self) -> Field<f64> {
        let settings = self.settings;
        let given = part!(settings.forecast.horizon);
        Field::new(
            move || horizon_for(settings, self.series).unwrap_or(0.0),
            move |horizon| given.set(Some(horizon)),
        )
    }

    /// Shown only if there are several series. A level is for one series, so a change of series clears it.
    fn series_chooser(self) -> View {
        let choose = move |name| {
            self.settings.update(|settings| {
                settings.forecast.series = name;
                settings.forecast.below = None;
            });
        };
        let chosen = Field::new(move || self.series.get().map(|series| series.name), choose);
        let options = move || {
            let option = |series: &Series| (series.name.clone(), Some(series.name.clone()));
            self.all_series.get().iter().map(option).collect::<Vec<_>>()
        };
        dynamic(options, move |options| {
            if options.len() <= 1 {
                return nothing();
            }
            select("Series", chosen, &options)
        })
    }

    /// Its Stop button leaves the forecast's tab, which ends the work unless a report is waiting for it.
    fn progress_bar(self) -> View {
        let share = derived(move || {
            let is_working = self.series.with(Option::is_some)
                && self.shown.subject.with(Option::is_some)
                && !self.is_settled();
            is_working.then_some(UNKNOWN_SHARE)
        });
        let stop = move || {
            self.settings
                .update(|settings| settings.forecast.shown = false)
        };
        progress("Forecasting", share, stop)
    }

    fn handle_place(&self) -> Option<Point> {
        let last = last_count(&self.series.get()?)?;
        Some((last.time, self.level()?))
    }
}

fn level_for(settings: Field<Settings>, series: Memo<Option<Series>>) -> Option<f64> {
    settings.with(|settings| settings.forecast.level_for(&series.get()?))
}

fn horizon_for(settings: Field<Settings>, series: Memo<Option<Series>>) -> Option<f64> {
    settings.with(|settings| settings.forecast.horizon_for(&series.get()?))
}

fn level_at(gesture: &Gesture) -> f64 {
    let (_, level) = gesture.at;
    if gesture.is_key {
        round(level, KEYED_FIGURES)
    } else {
        round(level, DRAGGED_FIGURES)
    }
}
