//! The formula, as typed and as understood, and the branch diagram of any of its letters.

use crate::{
    analysis::branch::{Family, Varied},
    app::{job::grow::Growth, scenario::RunSpec},
    maths::{Interval, number::figures},
    model::{Parameter, Rule},
    web::{
        controls::{formula_field, group, icon_button, math, note, select},
        model::{
            Along, Experiment, branch_chart,
            letters::{Letters, describe, parameter, typed},
        },
        prelude::*,
        workers::Answer,
    },
};

/// The branch diagram of the letter named by `branch`, if the formula has it.
pub fn branches(letters: Letters, experiment: Experiment, branch: Field<Option<String>>) -> View {
    let chart = move |usual: Parameter| {
        let slider = parameter(letters.model, usual);
        let along = derived(move || {
            let (
                Parameter {
                    name,
                    value,
                    min,
                    max,
                },
                mut model,
            ) = (slider.get(), letters.model.get());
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
        let close = icon_button("close", "Close the branch diagram", "", move || {
            branch.set(None)
        });
        branch_chart(
            experiment,
            along,
            move |value| slider.update(|slider| slider.value = value),
            nothing(),
        )
        .with_tool(close)
        .view()
    };
    let chosen = move || {
        letters
            .usual
            .get()
            .into_iter()
            .find(|usual| Some(&usual.name) == branch.get().as_ref())
    };
    dynamic(chosen, move |usual| all(usual.map(chart)))
}

pub fn controls(
    letters: Letters,
    growth: Answer<Growth>,
    branch: Field<Option<String>>,
    run: Field<RunSpec>,
) -> View {
    let Letters {
        model,
        reading,
        usual,
    } = letters;
    let is_typing = super::framing::follow(growth, run);
    // While the rates are given, the field holds the growth that follows from them.
    let forward = move || {
        growth
            .get()?
            .lives()?
            .forward
            .clone()
            .filter(|_| model.with(|model| typed(model).is_none()))
    };
    let text = Field::new(
        move || {
            model
                .with(|model| typed(model).map(|typed| typed.0.clone()))
                .or_else(|| Some(forward()?.text))
                .unwrap_or_default()
        },
        move |text| {
            is_typing.set(true);
            letters.retype(text);
        },
    );
    let chooser = move |usual: Vec<Parameter>| {
        let names = usual
            .iter()
            .map(|letter| (describe(&letter.name), Some(letter.name.clone())));
        let choices: Vec<_> = [("None".into(), None)].into_iter().chain(names).collect();
        all((!usual.is_empty()).then(|| select("Branch diagram", branch, &choices)))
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
            formula_field(
                "Per-capita rate f(C), or dN/dt = …",
                text,
                derived(move || growth.problem.get()),
            ),
            math(move || {
                forward()
                    .map(|forward| forward.math)
                    .or_else(|| Some(reading.get()?.math.clone()))
            }),
            note(approximation),
            letters.sliders(),
            dynamic(move || usual.get(), chooser),
        ],
    )
}
