//! The formula, as typed and as understood, with a slider for each of its letters.

use crate::web::prelude::*;
use crate::{
    job::growth::{Growth, Typeset},
    model::{ModelSpec, Parameter, Rule},
    number::figures,
    web::{
        controls::{Number, alert, formula_field, group, math, note},
        workers::{Answer, query},
    },
};

const WIDEST: f64 = 1e15;

fn typed(model: &ModelSpec) -> Option<(&String, &Vec<Parameter>)> {
    if let Rule::Formula { text, parameters } = &model.rule { Some((text, parameters)) } else { None }
}

/// "Allee threshold A" for A, and so on.
pub fn describe(name: &str) -> String {
    let meaning = match name {
        "r" => "Growth rate",
        "K" => "Carrying capacity",
        "A" => "Allee threshold",
        "B" => "Second threshold",
        _ => "Parameter",
    };
    format!("{meaning} {name}")
}

pub fn controls(model: Field<ModelSpec>, growth: Answer<Growth>) -> View {
    let reading = query(move || model.with(|model| Some(Typeset(typed(model)?.0.clone()))));
    // While the rates are given, the field holds the growth that follows from them.
    let forward = move || growth.get()?.forward.clone().filter(|_| model.with(|model| typed(model).is_none()));
    let text = Field::new(
        move || {
            model
                .with(|model| typed(model).map(|typed| typed.0.clone()))
                .or_else(|| Some(forward()?.0))
                .unwrap_or_default()
        },
        move |text| {
            let parameters = typed(&model.peek()).map(|typed| typed.1.clone()).unwrap_or_default();
            model.update(|model| (model.rule, model.units.full) = (Rule::Formula { text, parameters }, None));
        },
    );
    let letters =
        move || reading.get().filter(|_| model.with(|model| typed(model).is_some())).map(|r| r.sliders.clone());
    let sliders = move |usual: Option<Vec<Parameter>>| {
        all(usual.into_iter().flatten().map(|usual| slider(parameter(model, usual))))
    };
    let approximation = move || {
        let growth = growth.get()?;
        let nearest = growth.approximation.as_ref()?;
        let warning =
            if nearest.changes_regime { " Its equilibria differ from yours; more neighbours may help." } else { "" };
        Some(format!(
            "The lattice uses the nearest polynomial g. Its largest error is {}.{warning}",
            figures(nearest.max_error, 2)
        ))
    };
    group(
        "Growth",
        vec![
            formula_field("Per-capita rate f(C), or dN/dt = …", text, derived(move || growth.problem.get())),
            math(move || forward().map(|forward| forward.1).or_else(|| Some(reading.get()?.math.clone()))),
            note(approximation),
            dynamic(letters, sliders),
        ],
    )
}

/// A letter's slider in the scenario, which is `usual` until it is first touched.
pub fn parameter(model: Field<ModelSpec>, usual: Parameter) -> Field<Parameter> {
    let stored = move |model: &ModelSpec| {
        typed(model).and_then(|t| t.1.iter().find(|p| p.name == usual.name)).unwrap_or(&usual).clone()
    };
    Field::new(
        move || model.with(&stored),
        move |changed: Parameter| {
            model.update(|model| {
                if let Rule::Formula { parameters, .. } = &mut model.rule {
                    parameters.retain(|other| other.name != changed.name);
                    parameters.push(changed);
                }
            });
        },
    )
}

fn slider(parameter: Field<Parameter>) -> View {
    let (name, refusal) = (parameter.peek().name, Signal::new(None));
    // A value typed beyond the slider stretches it.
    let value =
        parameter.part(|p| p.value, |p, value| (p.value, p.min, p.max) = (value, p.min.min(value), p.max.max(value)));
    let number =
        Number::new(&describe(&name), value, -WIDEST, WIDEST).sliding(move || parameter.with(|p| (p.min, p.max)));
    let end = |label: &str, field| {
        Number::new(&format!("{label} {name}"), field, -WIDEST, WIDEST).refusing_in(refusal).entry()
    };
    let is_backwards = move || {
        parameter.with(|p| (p.min >= p.max).then(|| "The slider's lowest value must be below its highest.".into()))
    };
    let range = el("div.ranged").children([
        end("Lowest", part!(parameter.min)),
        number.track(),
        end("Highest", part!(parameter.max)),
    ]);
    number.above(Some(all([range, alert(move || refusal.get().or_else(is_backwards))])))
}
