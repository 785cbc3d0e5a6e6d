//! Everything on show, saved as one page that stands alone.

use super::{detail::Detail, figures, files::Loaded, forecast::Forecast, ranking::Ranking, tables};
use crate::{
    analysis::fit::NoiseChoice,
    app::{
        job::fit::Inspection,
        scenario::{
            Scenario,
            fit::{Settings, Source},
        },
    },
    data::Series,
    maths::number::plain,
    web::{
        chart::{Figure, svg_text},
        controls::button,
        prelude::*,
        shell::link_to,
        theme::in_light,
        workers::Answer,
    },
    words::report::Report,
};
use std::sync::Arc;

/// The table of data stops after this many rows.
const MOST_ROWS: usize = 20_000;

#[derive(Clone, Copy)]
pub struct Sources {
    pub settings: Field<Settings>,
    pub loaded: Signal<Rc<Loaded>>,
    pub series: Memo<Arc<Vec<Series>>>,
    /// The guesses that were made in reading the files.
    pub doubts: Memo<Vec<String>>,
    pub ranking: Ranking,
    pub inspected: Answer<Inspection>,
    pub detail: Detail,
    pub forecast: Forecast,
}

impl Sources {
    /// A press sets `is_wanted`, and the report is saved once all that goes into it has been worked out.
    pub fn button(self, is_wanted: Signal<bool>) -> View {
        watch(move || {
            let is_ready = || {
                self.inspected.current().is_some()
                    && self.detail.explored.current().is_some()
                    && self.forecast.is_settled()
            };
            if !is_wanted.get() || self.ranking.is_unfinished() {
                return;
            }
            if self.detail.subject.with(Option::is_none)
                || self.detail.failure().is_some()
                || self.inspected.has_failed()
            {
                app().tell("There is no fit to report on.");
                is_wanted.set(false);
            } else if is_ready() {
                if let Some(page) = untrack(|| in_light(|| self.page())) {
                    dom::download_text("allee-report.html", "text/html", &page);
                }
                is_wanted.set(false);
            }
        });
        button("", move || is_wanted.set(!is_wanted.peek())).live_text(move || {
            (if is_wanted.get() {
                "Preparing…"
            } else {
                "Save report"
            })
            .into()
        })
    }

    fn page(self) -> Option<String> {
        let (settings, series, fits) = (
            self.settings.get(),
            self.series.get(),
            self.ranking.fits.get(),
        );
        let (inspection, assessed, explored) = (
            self.inspected.current()?,
            self.detail.assessed.current()?,
            self.detail.explored.current()?,
        );
        let (mut report, units, fit) = (
            Report::new("Allee Lab report"),
            settings.units(),
            &assessed.fit,
        );
        let add = |report: &mut Report, title: &str, figure: Figure| {
            let caption = format!("{title}. {}", figure.summary);
            report.figure(&svg_text(figure), &caption);
        };
        report.verdict(&self.ranking.verdict());
        report.paragraph(&format!(
            "{} {}",
            fit.method.in_words(),
            settings.preparation.in_words()
        ));
        for warning in self.doubts.get().iter().chain(&inspection.warnings) {
            report.paragraph(warning);
        }
        add(
            &mut report,
            &tables::curves_caption(fit),
            figures::data(&series, Some(&inspection), &units, settings.semi_log),
        );
        add(
            &mut report,
            "Growth per individual",
            figures::per_capita(&series, &inspection, &explored.band, &units),
        );
        add(
            &mut report,
            "Residuals",
            figures::residuals(&series, &inspection, &units),
        );
        report.heading("Ranking");
        report.table(
            &tables::ranking_headings(fit),
            fits.iter().map(|fit| tables::ranking_row(fit, &fits[0])),
        );
        report.heading(&format!("Parameters of “{}”", fit.kind.name()));
        report.table(&tables::ESTIMATE_HEADINGS, tables::estimate_rows(&assessed));
        for remark in tables::estimate_remarks(&assessed) {
            report.paragraph(&remark);
        }
        report.heading("Forecast");
        report.verdict(&self.forecast.verdict());
        if let Some(figure) = self
            .forecast
            .figure()
            .filter(|_| self.forecast.fit().is_some())
        {
            add(&mut report, "Forecast", figure);
        }
        report.heading("Methods");
        let forecast = self
            .forecast
            .fit()
            .map(|fit| fit.forecast_methods())
            .unwrap_or_default();
        report.paragraph(&format!(
            "{} {forecast}",
            fit.methods(fits.len(), settings.noise == Some(NoiseChoice::Auto))
        ));
        match link_to(with_series(settings, &self.loaded.get())) {
            Some(link) => report.link(&link, "Open this analysis, with its data, in Allee Lab"),
            None => report.paragraph("These data are too large for a link."),
        }
        report.heading("Data");
        let rows = series.iter().flat_map(|one| {
            one.t
                .iter()
                .zip(&one.y)
                .map(|(&t, &y)| vec![one.name.clone(), plain(t, 12), plain(y, 12)])
        });
        if rows.clone().nth(MOST_ROWS).is_some() {
            report.paragraph("Only the first 20,000 values are listed.");
        }
        report.table(&["Series", "Time", "Value"], rows.take(MOST_ROWS));
        Some(report.finish())
    }
}

/// The lab with the numbers themselves in place of files that only this browser has.
fn with_series(fit: Settings, loaded: &Loaded) -> Scenario {
    let fit = if matches!(fit.source, Source::Files(_)) {
        loaded.included(fit, false)
    } else {
        fit
    };
    Scenario {
        fit,
        lesson: None,
        ..app().scenario.peek()
    }
}
