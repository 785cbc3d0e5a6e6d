//! The ranking and the parameters, on the page and as a file.

use super::ranking::Ranking;
use crate::{
    fit::{Estimate, Fit, Kind},
    job::fit::{Assess, Assessed, Inspect, Inspection},
    number::{figures, short},
    spreadsheet,
    web::{
        controls::{button, menu, note, panel},
        prelude::*,
        workers::{Answer, ask},
    },
};

fn headings(names: &[&str]) -> View {
    el("tr").children(names.iter().map(|name| el("th").attr("scope", "col").text(name)))
}

fn cells(texts: &[String]) -> View {
    all(texts.iter().map(|text| el("td").text(text)))
}

pub fn ranking(ranking: Ranking, shown: Memo<Option<Fit>>, model: Field<Option<Kind>>) -> View {
    let line = move |fit: &Fit, best: &Fit| {
        let kind = Signal::new(fit.kind.clone());
        let is_shown = move || shown.with(|shown| shown.as_ref().is_some_and(|shown| shown.kind == kind.get()));
        let name = button(&fit.kind.name(), move || model.set(Some(kind.peek()))).state("aria-pressed", is_shown);
        let behind = fit.aicc.zip(best.aicc).map_or("–".into(), |(own, best)| format!("{:.1}", own - best));
        el("tr").class("chosen", is_shown).child(el("td").child(name)).child(cells(&[short(fit.sse), behind]))
    };
    let table = move |fits: Vec<Fit>| {
        el("table.plain")
            .child(headings(&["Model", "Squares", "ΔAICc"]))
            .children(fits.iter().map(|fit| line(fit, &fits[0])))
    };
    let download = button("Download CSV", move || {
        let inspections =
            ranking.fits.peek().into_iter().filter_map(|fit| Some(Inspect { asked: ranking.job(&fit.kind)?, fit }));
        dom::spawn(download(inspections.collect()));
    });
    panel("ranking", "Ranking", vec![ranking.controls(), menu("Options for the ranking", vec![download])])
        .child(dynamic(move || ranking.fits.get(), table))
        .child(note(move || {
            Some(ranking.failure(|kind| kind.key() != "formula").filter(|_| shown.with(Option::is_some))?.message)
        }))
}

pub fn symbol(name: &str) -> &str {
    match name {
        "alpha" => "α",
        "beta" => "β",
        _ => name,
    }
}

pub fn estimates(shown: Memo<Option<Fit>>, assessed: Answer<Assessed>, inspected: Answer<Inspection>) -> View {
    // No number is shown until it is known whether the data determine it.
    let settled = move || {
        assessed
            .get()
            .filter(|assessed| shown.get().as_ref() == Some(&assessed.fit))
            .map(|assessed| (*assessed).clone())
    };
    let table = |Assessed { fit, assessment }| {
        let line = |Estimate { name, value, .. }: &Estimate| {
            let texts = match assessment.uncertainties.iter().find(|spread| spread.name == *name) {
                None => [short(*value), "fixed".into()],
                Some(spread) if spread.is_determined => {
                    let error = spread.standard_error.map(|error| format!(" ±\u{a0}{}", figures(error, 2)));
                    [short(*value) + &error.unwrap_or_default(), spread.range()]
                }
                Some(spread) => ["not determined".into(), spread.range()],
            };
            el("tr").child(el("th").attr("scope", "row").text(symbol(name))).child(cells(&texts))
        };
        let remarks = assessment
            .warnings
            .iter()
            .skip(assessment.uncertainties.iter().filter(|spread| !spread.is_determined).count());
        let heading = el("tr")
            .child(el("td"))
            .children(["Value ± SE", "95% interval"].map(|name| el("th").attr("scope", "col").text(name)));
        all([
            el("p.note").text(&format!(
                "{}{}",
                fit.kind.name(),
                fit.kind.text().map(|text| format!(": {text}")).unwrap_or_default()
            )),
            el("table.plain").child(heading).children(fit.parameters.iter().map(line)),
            all(remarks.map(|remark| el("p.note").text(remark))),
        ])
    };
    panel("estimates", "Parameters", Vec::new())
        .child(dynamic(settled, move |settled| all(settled.map(table))))
        .child(note(move || {
            (settled().is_none() && shown.with(Option::is_some)).then(|| "Working out the intervals…".into())
        }))
        .child(note(move || Some(inspected.get()?.warnings.join(" ")).filter(|_| shown.with(Option::is_some))))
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
    ];
    let mut text = format!("{}{}", spreadsheet::MARK, spreadsheet::row(&columns, &[]));
    for inspect in fits {
        let (Ok(inspection), Ok(Assessed { fit, assessment })) =
            (ask(inspect.clone()).await, ask(Assess(inspect)).await)
        else {
            return app().tell("The results could not be worked out for download.");
        };
        let mut add = |[parameter, series, status]: [&str; 3], numbers: [Option<f64>; 4]| {
            let numbers: Vec<f64> =
                numbers.into_iter().chain([Some(fit.sse), fit.aicc]).map(|number| number.unwrap_or(f64::NAN)).collect();
            text += &spreadsheet::row(&[&fit.kind.name(), parameter, series, status], &numbers);
        };
        for Estimate { name, value, .. } in &fit.parameters {
            let spread = assessment.uncertainties.iter().find(|spread| spread.name == *name);
            let status =
                spread.map_or("fixed", |spread| if spread.is_determined { "fitted" } else { "not determined" });
            let [low, high] = spread.map_or([None; 2], |spread| spread.interval);
            add([name, "", status], [Some(*value), spread.and_then(|spread| spread.standard_error), low, high]);
        }
        for (series, &start) in inspection.series.iter().zip(&fit.starts) {
            add(["start", &series.name, "fitted"], [Some(start), None, None, None]);
        }
    }
    dom::download_text("fits.csv", "text/csv", &text);
}
