//! A formula's letters, each with a slider.

use crate::{
    app::job::grow::{Reading, Typeset},
    model::{ModelSpec, Parameter, Rule},
    web::{
        controls::{Number, alert},
        prelude::*,
        workers::{Answer, query},
    },
};

const WIDEST: f64 = 1e15;

pub fn typed(model: &ModelSpec) -> Option<(&String, &Vec<Parameter>)> {
    if let Rule::Formula { text, parameters } = &model.rule {
        Some((text, parameters))
    } else {
        None
    }
}

/// "Allee threshold A" for A, and so on.
pub fn describe(name: &str) -> String {
    let meaning = match name {
        "r" => "Growth rate",
        "K" => "Carrying capacity",
        "A" => "Allee threshold",
        "B" => "Second threshold",
        "H" => "Harvest",
        _ => "Parameter",
    };
    format!("{meaning} {name}")
}

/// The formula as a worker read it, and its letters.
#[derive(Clone, Copy)]
pub struct Letters {
    pub model: Field<ModelSpec>,
    pub reading: Answer<Reading>,
    /// Each letter's slider as it first appears.
    pub usual: Memo<Vec<Parameter>>,
}

impl Letters {
    pub fn new(model: Field<ModelSpec>) -> Self {
        let reading = query(move || {
            model.with(|model| {
                let (text, given) = typed(model)?;
                // Sorted, since a slider moves its letter to the end of the list.
                let mut given: Vec<String> =
                    given.iter().map(|letter| letter.name.clone()).collect();
                given.sort_unstable();
                Some(Typeset {
                    text: text.clone(),
                    given,
                })
            })
        });
        let is_typed = move || model.with(|model| typed(model).is_some());
        Self {
            model,
            reading,
            usual: derived(move || {
                reading
                    .get()
                    .filter(|_| is_typed())
                    .map(|r| r.sliders.clone())
                    .unwrap_or_default()
            }),
        }
    }

    /// Takes a newly typed formula.
    pub fn retype(self, text: String) {
        let mut parameters = typed(&self.model.peek())
            .map(|typed| typed.1.clone())
            .unwrap_or_default();
        // A value left over from an earlier formula must not break up a name in this one.
        let stale = crate::maths::formula::split_letters(&text);
        parameters.retain(|letter| !stale.contains(&letter.name));
        self.model.update(|model| {
            (model.rule, model.units.full) = (Rule::Formula { text, parameters }, None)
        });
    }

    pub fn sliders(self) -> View {
        dynamic(
            move || self.usual.get(),
            move |usual| {
                all(usual
                    .into_iter()
                    .map(|usual| slider(parameter(self.model, usual))))
            },
        )
    }
}

/// A letter's slider in the scenario, which is `usual` until it is first touched.
pub fn parameter(model: Field<ModelSpec>, usual: Parameter) -> Field<Parameter> {
    let stored = move |model: &ModelSpec| {
        typed(model)
            .and_then(|t| t.1.iter().find(|p| p.name == usual.name))
            .unwrap_or(&usual)
            .clone()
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
    let value = parameter.part(
        |p| p.value,
        |p, value| (p.value, p.min, p.max) = (value, p.min.min(value), p.max.max(value)),
    );
    let number = Number::new(&describe(&name), value, -WIDEST, WIDEST)
        .sliding(move || parameter.with(|p| (p.min, p.max)));
    let end = |label: &str, field| {
        Number::new(&format!("{label} {name}"), field, -WIDEST, WIDEST)
            .refusing_in(refusal)
            .entry()
    };
    let is_backwards = move || {
        parameter.with(|p| {
            (p.min >= p.max).then(|| "The slider's lowest value must be below its highest.".into())
        })
    };
    let range = el("div.ranged").children([
        end("Lowest", part!(parameter.min)),
        number.track(),
        end("Highest", part!(parameter.max)),
    ]);
    number.above(Some(all([
        range,
        alert(move || refusal.get().or_else(is_backwards)),
    ])))
}
