//! The Fit lab's main pictures and charts.

use super::{FitLab, account, estimates, figures, picture, ranking_table, tables, time_window};
use crate::{
    web::{
        chart::{Chart, Figure},
        controls::{Part, note},
        model::rate_bars,
        prelude::*,
    },
    words,
};

impl FitLab {
    pub(super) fn pictures(self) -> Vec<Part> {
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

    pub(super) fn charts(self) -> Vec<Part> {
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
