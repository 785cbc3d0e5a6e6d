//! A study and all that was found of it, saved as one page that stands alone.

use super::{
    StudyLab,
    figures::{self, Drawn},
};
use crate::{
    app::job::fit::FittedStudy,
    data::study::{Study, StudyKind},
    maths::number::plain,
    web::{
        controls::button,
        labs::fit::report::{DATA_FIGURES, add_figure, add_link, save},
        prelude::*,
        theme::in_light,
    },
    words::{self, report::Report, study::tables::TextTable},
};

impl StudyLab {
    pub fn report_button(self) -> View {
        let save_report = move || match self.fitted.current() {
            Some(fitted) => save(&in_light(|| self.report(&fitted))),
            None => app().tell("There is no fit to report on yet."),
        };
        button("Save report", save_report)
            .hidden(move || app().is_plain.get() || self.fits().is_none())
    }

    fn report(self, fitted: &FittedStudy) -> String {
        let study = &fitted.asked.study;
        let mut report = Report::new("Allee Lab report");
        report.verdict(&fitted.verdict);
        if let Some(reading) = self.loaded.peek().and_then(|loaded| loaded.reading.clone()) {
            for remark in [vec![reading.summary], reading.doubts, reading.notes].concat() {
                report.paragraph(&remark);
            }
        }
        if let Some(from) = fitted.asked.from {
            report.paragraph(&format!(
                "Sizes below {} were left out.",
                plain(from, DATA_FIGURES)
            ));
        }
        if fitted.groups.len() > 1 {
            add_table(&mut report, &fitted.side_by_side);
        }
        for place in 0..fitted.groups.len() {
            add_group(&mut report, fitted, place);
        }
        report.heading("Methods");
        report.paragraph(&fitted.methods);
        let mut settings = self.settings.peek();
        settings.include(study.clone());
        add_link(&mut report, settings);
        add_data(&mut report, study);
        report.finish()
    }
}

fn add_group(report: &mut Report, fitted: &FittedStudy, place: usize) {
    let group = &fitted.groups[place];
    if fitted.groups.len() > 1 {
        report.heading(&group.label);
        report.verdict(&group.verdict);
    }
    let mut pictures = vec![("Data and fit", Drawn::Whole)];
    if group.finding.kind == StudyKind::Recruits {
        pictures.push(("Recruits per spawner", Drawn::PerSpawner));
    }
    for (title, drawn) in pictures {
        if let Some(figure) = figures::fitted(fitted, place, drawn) {
            add_figure(report, title, figure);
        }
    }
    for table in [&group.landmarks, &group.models, &group.parameters] {
        add_table(report, table);
    }
}

fn add_table(report: &mut Report, table: &TextTable) {
    if !table.rows.is_empty() {
        let headings: Vec<&str> = table.headings.iter().map(String::as_str).collect();
        report.table(&headings, table.rows.clone());
        report.paragraph(&table.note);
    }
}

fn add_data(report: &mut Report, study: &Study) {
    let mut rows = Vec::new();
    for group in &study.groups {
        for row in &group.rows {
            let trials = row
                .trials
                .map_or(String::new(), |trials| plain(trials, DATA_FIGURES));
            rows.push(vec![
                group.name.clone(),
                plain(row.size, DATA_FIGURES),
                plain(row.outcome, DATA_FIGURES),
                trials,
            ]);
        }
    }
    report.heading("Data");
    let outcome = if study.counts_successes() {
        "Share of successes".into()
    } else {
        words::study::outcome_title(study)
    };
    report.table(
        &[
            "Group",
            &words::study::size_title(study),
            &outcome,
            "Out of",
        ],
        rows,
    );
}
