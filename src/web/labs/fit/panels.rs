//! The Fit lab's main pictures and charts.

use super::{FitLab, account, estimates, figures, picture, ranking_table, tables, time_window};
use crate::{
    analysis::fit::Evidence,
    app::scenario::view::ViewChoice,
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
        // The simple view has one chart. For cultures from several densities it is the one that papers show.
        let is_simple = derived(|| app().view.get() == ViewChoice::Simple);
        let seeded = self.ranking.seeded;
        let leads = derived(move || {
            seeded.with(|seeded| {
                seeded
                    .as_ref()
                    .is_some_and(Evidence::is_best_shown_by_seedings)
            })
        });
        let has_early_growth = derived(move || {
            is_one_group.get()
                && if is_simple.get() {
                    leads.get()
                } else {
                    seeded.with(Option::is_some)
                }
        });
        let has_per_capita =
            derived(move || is_one_group.get() && !(is_simple.get() && leads.get()));
        let mut parts = vec![
            Part::chart("early-growth", "Early growth", move || {
                self.early_growth_chart()
            })
            .only_if(has_early_growth),
            Part::chart("per-capita", "Growth per individual", per_capita).only_if(has_per_capita),
        ];
        let of_one_group = [
            Part::chart("ranking", "Ranking", ranking),
            Part::chart("parameters", "Parameters", estimates),
            Part::chart("residuals", "Residuals", residuals).secondary(),
            Part::chart("rates", "Rates of one agent", move || {
                self.mechanism_panel()
            })
            .secondary(),
        ];
        parts.extend(of_one_group.map(|part| part.only_if(is_one_group)));
        parts.extend(self.survey.charts().map(|part| part.only_if(is_survey)));
        parts
    }

    fn early_growth_chart(self) -> View {
        let seeded = self.ranking.seeded;
        let figure = move || {
            let seedings = seeded.get()?.seedings?;
            let mut figure =
                figures::early_growth(&self.selection.series.get(), &seedings, &self.units.get());
            self.mark_threshold(&mut figure);
            Some(figure)
        };
        let caption = move || {
            if app().is_plain.get() {
                return Some(
                    "Each dot is one series. A rise from left to right is an Allee effect.".into(),
                );
            }
            Some(words::fit::early_growth(
                &seeded.get()?.seedings?,
                &self.units.get().time,
            ))
        };
        Chart::new("Early growth", figure)
            .with_footer(note(caption))
            .wide()
            .view()
    }

    fn mark_threshold(&self, figure: &mut Figure) {
        if let Some(threshold) = self.ranking.claimed_threshold() {
            figure.add(
                figure
                    .upright(threshold, Ink::Series(3))
                    .labelled("Threshold"),
            );
        }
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
        self.mark_threshold(&mut figure);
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
