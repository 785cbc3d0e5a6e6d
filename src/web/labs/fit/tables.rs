//! The text of the tables of models and of parameters, which the page and the saved report share.

use crate::{
    analysis::fit::{Assessment, Estimate, Fit, Noise},
    app::{job::fit::Assessed, scenario::facts::Fact},
    maths::number::{figures, short},
    web::{controls::with_terms, prelude::*},
    words,
};

pub const ESTIMATE_HEADINGS: [&str; 3] = ["Parameter", "Value ± SE", "95% interval"];

/// How a parameter is written on the page.
pub fn symbol(name: &str) -> &str {
    match name {
        "alpha" => "α",
        "beta" => "β",
        "environment_variance" => "σ²",
        "measurement_variance" => "τ²",
        _ => name,
    }
}

pub fn plain_caption(fit: &Fit) -> &'static str {
    match fit.method.noise() {
        Noise::Measurement => "Dots are counts. Lines are the model that was fitted to them.",
        _ => {
            "Dots are counts. Lines are what the model expects from the first count, with no luck."
        }
    }
}

pub fn curves_caption(fit: &Fit) -> String {
    let model = fit.kind.name();
    match fit.method.noise() {
        Noise::Measurement => format!("Curves: {model}"),
        _ => format!("Curves: {model}, from the first count with no luck"),
    }
}

pub fn facts(fit: &Fit) -> Vec<Fact> {
    let mut facts = vec![
        Fact::new("", fit.kind.name()),
        Fact::new("noise", words::fit::noise_name(fit.method)),
    ];
    if let Some(formula) = fit.kind.text() {
        facts.push(Fact::new("f", formula));
    }
    for estimate in &fit.parameters {
        facts.push(Fact::number(symbol(&estimate.name), estimate.value));
    }
    facts
}

pub fn ranking_headings(fit: &Fit) -> [&'static str; 3] {
    match fit.method.noise() {
        Noise::Measurement => ["Model", "Squares", "ΔAICc"],
        _ => ["Model", "ln L", "ΔAICc"],
    }
}

/// One cell for each of the [`ranking_headings`].
pub fn ranking_row(fit: &Fit, best: &Fit) -> Vec<String> {
    let goodness = match fit.method.noise() {
        Noise::Measurement => short(fit.sse),
        _ => format!("{:.1}", fit.log_likelihood).replace('-', "−"),
    };
    let delta_aicc = match (fit.aicc, best.aicc) {
        (Some(own), Some(best)) => format!("{:.1}", own - best),
        _ => "–".into(),
    };
    vec![fit.kind.name(), goodness, delta_aicc]
}

pub fn estimate_rows(Assessed { fit, assessment }: &Assessed) -> Vec<Vec<String>> {
    let estimates = fit.parameters.iter();
    estimates
        .map(|estimate| estimate_row(estimate, assessment))
        .collect()
}

/// One cell for each of the [`ESTIMATE_HEADINGS`].
fn estimate_row(estimate: &Estimate, assessment: &Assessment) -> Vec<String> {
    let name = symbol(&estimate.name).to_string();
    let value = short(estimate.value);
    let Some(uncertainty) = assessment.of(&estimate.name) else {
        return vec![name, value, "fixed".into()];
    };
    let value = if !uncertainty.is_determined() {
        "not determined".into()
    } else if let Some(error) = uncertainty.standard_error {
        format!("{value} ±\u{a0}{}", figures(error, 2))
    } else {
        value
    };
    vec![name, value, words::fit::range(uncertainty)]
}

/// Why each parameter that is not determined is not, any warnings, and what the less usual parameters mean.
pub fn estimate_remarks(Assessed { fit, assessment }: &Assessed) -> Vec<String> {
    let mut remarks = Vec::new();
    for uncertainty in &assessment.uncertainties {
        if let Some(reason) = words::fit::reason(uncertainty) {
            let name = symbol(&uncertainty.name);
            remarks.push(format!("{name} is not determined: {reason}."));
        }
    }
    remarks.extend(words::fit::warnings(assessment));
    for estimate in &fit.parameters {
        if let Some(meaning) = words::fit::meaning(&estimate.name) {
            remarks.push(format!("{} is {meaning}.", symbol(&estimate.name)));
        }
    }
    remarks
}

pub fn column_headings(names: &[&str]) -> View {
    all(names
        .iter()
        .map(|name| el("th").attr("scope", "col").child(with_terms(name))))
}

pub fn cells(texts: &[String]) -> View {
    all(texts.iter().map(|text| el("td").text(text)))
}
