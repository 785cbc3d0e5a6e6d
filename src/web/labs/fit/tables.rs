//! The ranking and the parameters, on the page and as a file.

use super::ranking::Ranking;
use crate::{
    analysis::fit::{Estimate, Fit, Kind, Noise, meaning},
    app::{
        job::fit::{Assess, Assessed, Inspect, Inspection},
        scenario::facts::Fact,
    },
    data::spreadsheet,
    maths::number::{figures, short},
    web::{
        controls::{button, menu, note, panel},
        prelude::*,
        workers::{Answer, ask},
    },
};

pub const ESTIMATE_HEADINGS: [&str; 3] = ["Parameter", "Value ± SE", "95% interval"];

fn headings(names: &[&str]) -> View {
    el("tr").children(
        names
            .iter()
            .map(|name| el("th").attr("scope", "col").text(name)),
    )
}

fn cells(texts: &[String]) -> View {
    all(texts.iter().map(|text| el("td").text(text)))
}

pub fn curves_caption(fit: &Fit) -> String {
    let luck = if fit.method.noise() == Noise::Measurement {
        ""
    } else {
        ", from the first count with no luck"
    };
    format!("Curves: {}{luck}", fit.kind.name())
}

pub fn facts(fit: &Fit) -> Vec<Fact> {
    let model = [
        Fact::new("", fit.kind.name()),
        Fact::new("noise", fit.method.name()),
    ];
    let formula = fit.kind.text().map(|text| Fact::new("f", text));
    let values = fit
        .parameters
        .iter()
        .map(|own| Fact::number(symbol(&own.name), own.value));
    model.into_iter().chain(formula).chain(values).collect()
}

pub fn ranking_headings(fit: &Fit) -> [&'static str; 3] {
    [
        "Model",
        if fit.method.noise() == Noise::Measurement {
            "Squares"
        } else {
            "ln L"
        },
        "ΔAICc",
    ]
}

pub fn ranking_row(fit: &Fit, best: &Fit) -> Vec<String> {
    let closeness = match fit.method.noise() {
        Noise::Measurement => short(fit.sse),
        _ => format!("{:.1}", fit.log_likelihood).replace('-', "−"),
    };
    vec![
        fit.kind.name(),
        closeness,
        fit.aicc
            .zip(best.aicc)
            .map_or("–".into(), |(own, best)| format!("{:.1}", own - best)),
    ]
}

pub fn ranking(ranking: Ranking, shown: Memo<Option<Fit>>, model: Field<Option<Kind>>) -> View {
    let line = move |fit: &Fit, best: &Fit| {
        let (kind, texts) = (Signal::new(fit.kind.clone()), ranking_row(fit, best));
        let is_shown = move || {
            shown.with(|shown| shown.as_ref().is_some_and(|shown| shown.kind == kind.get()))
        };
        let name =
            button(&texts[0], move || model.set(Some(kind.peek()))).state("aria-pressed", is_shown);
        el("tr")
            .class("chosen", is_shown)
            .child(el("td").child(name))
            .child(cells(&texts[1..]))
    };
    let table = move |fits: Vec<Fit>| {
        let Some(best) = fits.first() else {
            return nothing();
        };
        el("table.plain")
            .child(headings(&ranking_headings(best)))
            .children(fits.iter().map(|fit| line(fit, best)))
    };
    let download = button("Download CSV", move || {
        dom::spawn(download(
            ranking
                .fits
                .peek()
                .iter()
                .filter_map(|fit| ranking.inspect(fit))
                .collect(),
        ));
    });
    panel(
        "ranking",
        "Ranking",
        vec![
            ranking.controls(),
            menu("Options for the ranking", vec![download]),
        ],
    )
    .child(dynamic(move || ranking.fits.get(), table))
    .child(note(move || {
        let is_passed_over =
            model.get().is_none() && ranking.fits.get().first() != shown.get().as_ref();
        is_passed_over.then(|| {
            "The simplest model that the data support is on show. Click another to see it.".into()
        })
    }))
    .child(note(move || {
        Some(
            ranking
                .failure(|kind| kind.key() != "formula")
                .filter(|_| shown.with(Option::is_some))?
                .message,
        )
    }))
}

pub fn symbol(name: &str) -> &str {
    match name {
        "alpha" => "α",
        "beta" => "β",
        "environment_variance" => "σ²",
        "measurement_variance" => "τ²",
        _ => name,
    }
}

pub fn estimate_rows(Assessed { fit, assessment }: &Assessed) -> Vec<Vec<String>> {
    let row = |Estimate { name, value, .. }: &Estimate| {
        let [value, range] = match assessment.of(name) {
            None => [short(*value), "fixed".into()],
            Some(known) if known.is_determined() => {
                let error = known
                    .standard_error
                    .map(|error| format!(" ±\u{a0}{}", figures(error, 2)));
                [short(*value) + &error.unwrap_or_default(), known.range()]
            }
            Some(known) => ["not determined".into(), known.range()],
        };
        vec![symbol(name).into(), value, range]
    };
    fit.parameters.iter().map(row).collect()
}

/// Why each parameter that is not determined is not, any warnings, and what the less usual parameters mean.
pub fn estimate_remarks(Assessed { fit, assessment }: &Assessed) -> Vec<String> {
    let doubts = assessment.uncertainties.iter().filter_map(|known| {
        Some(format!(
            "{} is not determined: {}.",
            symbol(&known.name),
            known.reason()?
        ))
    });
    let meanings = fit
        .parameters
        .iter()
        .filter_map(|own| Some(format!("{} is {}.", symbol(&own.name), meaning(&own.name)?)));
    doubts
        .chain(assessment.warnings.iter().cloned())
        .chain(meanings)
        .collect()
}

pub fn estimates(
    shown: Memo<Option<Fit>>,
    assessed: Answer<Assessed>,
    inspected: Answer<Inspection>,
) -> View {
    // No number is shown until it is known whether the data determine it.
    let settled = move || assessed.current().map(|assessed| (*assessed).clone());
    let table = |assessed: Assessed| {
        let line = |texts: Vec<String>| {
            el("tr")
                .child(el("th").attr("scope", "row").text(&texts[0]))
                .child(cells(&texts[1..]))
        };
        let kind = &assessed.fit.kind;
        let heading = el("tr").child(el("td")).children(
            ESTIMATE_HEADINGS[1..]
                .iter()
                .map(|name| el("th").attr("scope", "col").text(name)),
        );
        all([
            el("p.note").text(&format!(
                "{}{}",
                kind.name(),
                kind.text()
                    .map(|text| format!(": f = {text}"))
                    .unwrap_or_default()
            )),
            el("table.plain")
                .child(heading)
                .children(estimate_rows(&assessed).into_iter().map(line)),
            all(estimate_remarks(&assessed)
                .iter()
                .map(|remark| el("p.note").text(remark))),
        ])
    };
    panel("estimates", "Parameters", Vec::new())
        .child(dynamic(settled, move |settled| all(settled.map(table))))
        .child(note(move || {
            (settled().is_none() && shown.with(Option::is_some))
                .then(|| "Working out the intervals…".into())
        }))
        .child(note(move || {
            Some(inspected.get()?.warnings.join(" ")).filter(|_| shown.with(Option::is_some))
        }))
}

/// One row for each parameter and each starting value of each model.
async fn download(fits: Vec<Inspect>) {
    let columns = [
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
    let mut text = format!("{}{}", spreadsheet::MARK, spreadsheet::row(&columns, &[]));
    for inspect in fits {
        let (Ok(inspection), Ok(Assessed { fit, assessment })) =
            (ask(inspect.clone()).await, ask(Assess(inspect)).await)
        else {
            return app().tell("The results could not be worked out for download.");
        };
        let mut add = |[parameter, series, status]: [&str; 3], numbers: [Option<f64>; 4]| {
            let numbers: Vec<f64> = numbers
                .into_iter()
                .chain([Some(fit.sse), fit.aicc, Some(fit.log_likelihood)])
                .map(|number| number.unwrap_or(f64::NAN))
                .collect();
            text += &spreadsheet::row(&[&fit.kind.name(), parameter, series, status], &numbers);
        };
        for Estimate { name, value, .. } in &fit.parameters {
            let spread = assessment.of(name);
            let status = spread.map_or("fixed", |spread| {
                if spread.is_determined() {
                    "fitted"
                } else {
                    "not determined"
                }
            });
            let [low, high] = spread.map_or([None; 2], |spread| spread.interval);
            add(
                [name, "", status],
                [
                    Some(*value),
                    spread.and_then(|spread| spread.standard_error),
                    low,
                    high,
                ],
            );
        }
        for (series, &start) in inspection.series.iter().zip(&fit.starts) {
            let status = if fit.method.noise() == Noise::Measurement {
                "fitted"
            } else {
                "observed"
            };
            add(
                ["start", &series.name, status],
                [Some(start), None, None, None],
            );
        }
    }
    dom::download_text("fits.csv", "text/csv", &text);
}
