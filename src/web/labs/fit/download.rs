//! Every fit of a ranking as a CSV file, with a row for each parameter and each starting value of each model.

use crate::{
    analysis::fit::{Fit, Noise},
    app::job::fit::{Assess, Assessed, Inspect, Inspection, ParameterRow},
    data::spreadsheet,
    web::{download, prelude::*, workers::ask},
};

const COLUMNS: [&str; 11] = [
    "model",
    "parameter",
    "series",
    "status",
    "value",
    "standard error",
    "lower 95%",
    "upper 95%",
    "sum of squares",
    "AICc",
    "log-likelihood",
];

/// Only the fit on show has its intervals already, so those of each are worked out here.
pub async fn save_fits(fits: Vec<Inspect>) {
    let mut csv = spreadsheet::row(&COLUMNS, &[]);
    for subject in fits {
        let inspection = ask(subject.clone()).await;
        let assessed = ask(Assess(subject)).await;
        match (inspection, assessed) {
            (Ok(inspection), Ok(assessed)) => csv += &rows(&assessed, &inspection),
            _ => return app().tell("The results could not be worked out for download."),
        }
    }
    save_csv(&csv);
}

pub fn save_csv(csv: &str) {
    let text = format!("{}{csv}", spreadsheet::MARK);
    download::text("fits.csv", "text/csv", &text);
}

fn rows(Assessed { fit, assessment }: &Assessed, inspection: &Inspection) -> String {
    let mut csv = String::new();
    for estimate in &fit.parameters {
        let parameter = ParameterRow::of(estimate, assessment);
        csv += &row(fit, &estimate.name, "", &parameter);
    }
    let start_status = match fit.method.noise() {
        Noise::Measurement => "fitted",
        _ => "observed",
    };
    for (series, &start) in inspection.series.iter().zip(&fit.starts) {
        let start = ParameterRow::without_interval(start_status, start);
        csv += &row(fit, "start", &series.name, &start);
    }
    csv
}

fn row(fit: &Fit, name: &str, series: &str, parameter: &ParameterRow) -> String {
    spreadsheet::row(
        &[&fit.kind.name(), name, series, parameter.status],
        &[
            parameter.value,
            parameter.standard_error,
            parameter.low,
            parameter.high,
            fit.sse,
            fit.aicc.unwrap_or(f64::NAN),
            fit.log_likelihood,
        ],
    )
}
