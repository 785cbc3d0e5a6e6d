//! The formula, as typed and as understood, with a slider for each of its letters.

use crate::web::prelude::*;
use crate::{
    branch::{Family, Varied},
    job::grow::{Growth, Reading, Typeset},
    model::{ModelSpec, Parameter, Rule},
    number::figures,
    numerics::Interval,
    scenario::RunSpec,
    web::{
        controls::{Number, alert, formula_field, group, icon_button, math, note, select},
        model::{Along, Experiment, branch_chart},
        workers::{Answer, query},
    },
};

const WIDEST: f64 = 1e15;

fn typed(model: &ModelSpec) -> Option<(&String, &Vec<Parameter>)> {
    if let Rule::Formula { text, parameters } = &model.rule { Some((text, parameters)) } else { None }
}

/// "Allee threshold A" for A, and so on.
fn describe(name: &str) -> String {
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
    model: Field<ModelSpec>,
    reading: Answer<Reading>,
    /// Each letter's slider as it first appears.
    pub usual: Memo<Vec<Parameter>>,
}

impl Letters {
    pub fn new(model: Field<ModelSpec>) -> Self {
        let reading = query(move || {
            model.with(|model| {
                let (text, given) = typed(model)?;
                // Sorted, since a slider moves its letter to the end of the list.
                let mut given: Vec<String> = given.iter().map(|letter| letter.name.clone()).collect();
                given.sort_unstable();
                Some(Typeset { text: text.clone(), given })
            })
        });
        let is_typed = move || model.with(|model| typed(model).is_some());
        Self {
            model,
            reading,
            usual: derived(move || reading.get().filter(|_| is_typed()).map(|r| r.sliders.clone()).unwrap_or_default()),
        }
    }

    /// The branch diagram of the letter named by `branch`, if the formula has it.
    pub fn branches(self, experiment: Experiment, branch: Field<Option<String>>) -> View {
        let chart = move |usual: Parameter| {
            let slider = parameter(self.model, usual);
            let along = derived(move || {
                let (Parameter { name, value, min, max }, mut model) = (slider.get(), self.model.get());
                // The family leaves out the present value, so that it stands still while that is dragged.
                if let Rule::Formula { parameters, .. } = &mut model.rule {
                    parameters.retain(|other| other.name != name);
                }
                let title = describe(&name);
                Some(Along {
                    family: Family {
                        varied: Varied::Formula(model, name),
                        range: Interval::new(min, max),
                        is_log: false,
                    },
                    title,
                    value,
                })
            });
            let close = icon_button("close", "Close the branch diagram", "", move || branch.set(None));
            branch_chart(experiment, along, move |value| slider.update(|slider| slider.value = value), nothing())
                .with_tool(close)
                .view()
        };
        let chosen = move || self.usual.get().into_iter().find(|usual| Some(&usual.name) == branch.get().as_ref());
        dynamic(chosen, move |usual| all(usual.map(chart)))
    }

    pub fn controls(self, growth: Answer<Growth>, branch: Field<Option<String>>, run: Field<RunSpec>) -> View {
        let Self { model, reading, usual } = self;
        let is_typing = super::framing::follow(growth, run);
        // While the rates are given, the field holds the growth that follows from them.
        let forward =
            move || growth.get()?.lives()?.forward.clone().filter(|_| model.with(|model| typed(model).is_none()));
        let text = Field::new(
            move || {
                model
                    .with(|model| typed(model).map(|typed| typed.0.clone()))
                    .or_else(|| Some(forward()?.text))
                    .unwrap_or_default()
            },
            move |text| {
                let mut parameters = typed(&model.peek()).map(|typed| typed.1.clone()).unwrap_or_default();
                // A value left over from an earlier formula must not break up a name in this one.
                let stale = crate::formula::split_letters(&text);
                parameters.retain(|letter| !stale.contains(&letter.name));
                is_typing.set(true);
                model.update(|model| (model.rule, model.units.full) = (Rule::Formula { text, parameters }, None));
            },
        );
        let sliders = move |usual: Vec<Parameter>| {
            let names = usual.iter().map(|letter| (describe(&letter.name), Some(letter.name.clone())));
            let choices: Vec<_> = [("None".into(), None)].into_iter().chain(names).collect();
            let chooser = (!usual.is_empty()).then(|| select("Branch diagram", branch, &choices));
            all(usual.into_iter().map(|usual| slider(parameter(model, usual))).chain(chooser))
        };
        let approximation = move || {
            let growth = growth.get()?;
            let nearest = growth.lives()?.approximation.as_ref()?;
            let warning = if nearest.changes_regime {
                " Its equilibria differ from yours; more neighbours may help."
            } else {
                ""
            };
            Some(format!(
                "The lattice uses the nearest polynomial g. Its largest error is {}.{warning}",
                figures(nearest.max_error, 2)
            ))
        };
        group(
            "Growth",
            vec![
                formula_field("Per-capita rate f(C), or dN/dt = …", text, derived(move || growth.problem.get())),
                math(move || forward().map(|forward| forward.math).or_else(|| Some(reading.get()?.math.clone()))),
                note(approximation),
                dynamic(move || usual.get(), sliders),
            ],
        )
    }
}

/// A letter's slider in the scenario, which is `usual` until it is first touched.
fn parameter(model: Field<ModelSpec>, usual: Parameter) -> Field<Parameter> {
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
