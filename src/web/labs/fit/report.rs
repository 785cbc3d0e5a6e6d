//! Everything on show, saved as one page that stands alone.

use super::{
    detail::Detail, doubts::Doubts, figures, forecast::Forecast, ranking::LiveRanking,
    selection::Selection, tables,
};
use crate::{
    analysis::fit::{Fit, NoiseChoice},
    app::{
        job::fit::{Assessed, Explored, Inspection},
        scenario::{
            Scenario,
            fit::{Settings, Source},
            view::ViewChoice,
        },
    },
    maths::number::plain,
    web::{
        chart::{Figure, svg_text},
        controls::button,
        download,
        prelude::*,
        shell::link_to,
        theme::in_light,
        workers::Answer,
    },
    words::{self, report::Report},
};

/// The table of data stops after this many rows.
const MOST_ROWS: usize = 20_000;
/// The significant figures of its times and values.
pub const DATA_FIGURES: usize = 12;

/// The parts of the lab that a report is made from.
#[derive(Clone, Copy)]
pub struct Sources {
    pub settings: Field<Settings>,
    pub selection: Selection,
    pub doubts: Doubts,
    pub ranking: LiveRanking,
    pub inspected: Answer<Inspection>,
    pub detail: Detail,
    pub forecast: Forecast,
}

impl Sources {
    /// A press sets `is_wanted`, and the report is saved once all that goes into it has been worked out.
    pub fn button(self, is_wanted: Signal<bool>) -> View {
        watch(move || self.save_when_ready(is_wanted));
        let label = move || {
            if is_wanted.get() {
                "Preparing…".into()
            } else {
                "Save report".into()
            }
        };
        button("", move || is_wanted.set(!is_wanted.peek())).live_text(label)
    }

    fn save_when_ready(&self, is_wanted: Signal<bool>) {
        if !is_wanted.get() || self.ranking.is_unfinished() {
            return;
        }
        if self.has_no_fit() {
            app().tell("There is no fit to report on.");
            is_wanted.set(false);
        } else if self.is_ready() {
            if let Some(page) = untrack(|| in_light(|| self.page())) {
                save(&page);
            }
            is_wanted.set(false);
        }
    }

    fn has_no_fit(&self) -> bool {
        self.detail.subject.with(Option::is_none)
            || self.detail.failure().is_some()
            || self.inspected.has_failed()
    }

    fn is_ready(&self) -> bool {
        self.inspected.current().is_some()
            && self.detail.explored.current().is_some()
            && self.forecast.is_settled()
    }

    fn page(&self) -> Option<String> {
        let inspection = self.inspected.current()?;
        let assessed = self.detail.assessed.current()?;
        let explored = self.detail.explored.current()?;
        let fit = &assessed.fit;

        let mut report = Report::new("Allee Lab report");
        self.add_verdict(&mut report, fit, &inspection);
        self.add_figures(&mut report, fit, &inspection, &explored);
        self.add_ranking(&mut report, fit);
        add_parameters(&mut report, &assessed);
        self.add_forecast(&mut report);
        self.add_methods(&mut report, fit);
        self.add_link(&mut report);
        self.add_data(&mut report);
        Some(report.finish())
    }

    fn add_verdict(&self, report: &mut Report, fit: &Fit, inspection: &Inspection) {
        let has_ranking = true;
        report.verdict(&self.ranking.verdict(has_ranking));
        let noise = words::fit::noise(fit.method);
        let preparation = self.selection.preparation.with(words::fit::preparation);
        report.paragraph(&format!("{noise} {preparation}"));
        for warning in self.doubts.sentences().iter().chain(&inspection.warnings) {
            report.paragraph(warning);
        }
    }

    fn add_figures(
        &self,
        report: &mut Report,
        fit: &Fit,
        inspection: &Inspection,
        explored: &Explored,
    ) {
        let settings = self.settings.get();
        let units = settings.units();
        let series = self.selection.series.get();

        let data = figures::data(&series, Some(inspection), &units, settings.semi_log);
        add_figure(report, &tables::curves_caption(fit), data);
        if let Some(seedings) = self
            .ranking
            .evidence
            .get()
            .and_then(|evidence| evidence.seedings)
        {
            add_figure(
                report,
                "Early growth",
                figures::early_growth(&series, &seedings, &units),
            );
            report.paragraph(&words::fit::early_growth(&seedings, &units.time));
        }
        let per_capita = figures::per_capita(&series, inspection, &explored.band, &units);
        add_figure(report, "Growth per individual", per_capita);
        let residuals = figures::residuals(&series, inspection, &units);
        add_figure(report, "Residuals", residuals);
    }

    fn add_ranking(&self, report: &mut Report, shown: &Fit) {
        let fits = self.ranking.fits.get();
        report.heading("Ranking");
        report.table(
            &tables::ranking_headings(shown),
            fits.iter().map(|fit| tables::ranking_row(fit, &fits[0])),
        );
    }

    fn add_forecast(&self, report: &mut Report) {
        report.heading("Forecast");
        report.verdict(&self.forecast.verdict());
        if let Some(figure) = self.forecast.figure()
            && self.forecast.fit().is_some()
        {
            add_figure(report, "Forecast", figure);
        }
    }

    fn add_methods(&self, report: &mut Report, fit: &Fit) {
        let models = self.ranking.fits.with(Vec::len);
        let is_noise_automatic = self.settings.get().noise == Some(NoiseChoice::Auto);
        let fitting = words::fit::methods(fit, models, is_noise_automatic);
        let forecasting = match self.forecast.fit() {
            Some(fit) => words::fit::forecast_methods(&fit),
            None => String::new(),
        };
        report.heading("Methods");
        report.paragraph(&format!("{fitting} {forecasting}"));
    }

    /// The link holds the numbers themselves, in place of files that only this browser has.
    fn add_link(&self, report: &mut Report) {
        let mut fit = self.settings.get();
        if matches!(fit.source, Source::Files(_)) {
            let keeps_all_series = false;
            fit = self.selection.loaded.get().included(fit, keeps_all_series);
        }
        add_link(report, fit);
    }

    fn add_data(&self, report: &mut Report) {
        let all_series = self.selection.series.get();
        let rows = all_series.iter().flat_map(|series| {
            figures::points(series).map(|(t, y)| {
                vec![
                    series.name.clone(),
                    plain(t, DATA_FIGURES),
                    plain(y, DATA_FIGURES),
                ]
            })
        });
        report.heading("Data");
        if rows.clone().nth(MOST_ROWS).is_some() {
            report.paragraph("Only the first 20,000 values are listed.");
        }
        report.table(&["Series", "Time", "Value"], rows.take(MOST_ROWS));
    }
}

pub fn save(page: &str) {
    download::text("allee-report.html", "text/html", page);
}

/// `fit` must hold its data.
pub fn add_link(report: &mut Report, fit: Settings) {
    let scenario = Scenario {
        fit,
        lesson: None,
        view: ViewChoice::Full,
        ..app().scenario.peek()
    };
    match link_to(scenario) {
        Some(link) => report.link(&link, "Open this analysis, with its data, in Allee Lab"),
        None => report.paragraph("These data are too large for a link."),
    }
}

pub fn add_figure(report: &mut Report, title: &str, figure: Figure) {
    let caption = format!("{title}. {}", figure.summary);
    report.figure(&svg_text(figure), &caption);
}

fn add_parameters(report: &mut Report, assessed: &Assessed) {
    report.heading(&format!("Parameters of “{}”", assessed.fit.kind.name()));
    report.table(&tables::ESTIMATE_HEADINGS, tables::estimate_rows(assessed));
    for remark in tables::estimate_remarks(assessed) {
        report.paragraph(&remark);
    }
}
