//! The formula, as typed and as understood, and the branch diagram of any of its letters.

use super::{
    along, framing,
    timing::{Kind, Timing},
};
use crate::{
    analysis::branch::{Family, Varied},
    app::{
        job::grow::{Forward, Growth},
        scenario::{RunSpec, grow::Settings, interact},
    },
    maths::{
        Interval,
        formula::{is_system, mathml::Math},
    },
    model::{Letter, ModelSpec, Parameter},
    web::{
        chart::Chart,
        controls::{formula_field, icon_button, main_button, math, note, select},
        model::{
            Along, Experiment, branch_chart,
            letters::{ParameterSliders, describe, parameter, typed_formula},
        },
        prelude::*,
        workers::Answer,
    },
    words,
};

/// The formula's field, and its typeset form.
pub fn field(
    letters: ParameterSliders,
    experiment: Experiment,
    timing: Timing,
    run: Field<RunSpec>,
) -> View {
    let growth = experiment.growth;
    let sight = move || {
        let outline = experiment.outline.get()?;
        timing.is_current(experiment).then_some(outline.sight)
    };
    let is_typing = framing::follow(sight, run);
    let formula = ShownFormula { letters, growth };
    let text = Field::new(
        move || formula.text(),
        move |text| {
            is_typing.set(true);
            letters.retype(text);
        },
    );
    let problem = derived(move || timing.problem(experiment));
    let label = app().wording(
        "Growth formula. Type your own",
        "Per-capita rate f(C), or dN/dt = …",
    );
    all([
        formula_field(label, text, problem),
        when(
            move || problem.with(Option::is_some) && text.with(|text| is_system(text)),
            move || {
                main_button("Open them in Interact", move || {
                    let settings = interact::Settings::typed(&text.peek());
                    app().begin(app().scenario.peek().with_interact(settings));
                })
            },
        ),
        math(move || formula.typeset()),
        note(move || formula.key_to_letters()),
        note(move || match timing.typed.get() {
            Kind::Constant => formula.approximation_note(),
            _ => experiment
                .outline
                .get()
                .filter(|outline| outline.has_lattice())?
                .remark
                .clone(),
        }),
    ])
}

/// The typed formula or, while the rates are given, the growth that follows from them.
#[derive(Clone, Copy)]
struct ShownFormula {
    letters: ParameterSliders,
    growth: Answer<Growth>,
}

impl ShownFormula {
    /// For a plain view, when the user has not written the left side and so has not named the letters.
    fn key_to_letters(self) -> Option<String> {
        let is_of_density = !self.growth.get()?.in_counts;
        let is_needed = app().is_plain.get() && is_of_density && !self.text().contains('=');
        is_needed.then(|| "f is growth per individual, at density C.".into())
    }

    /// `None` as soon as a formula is typed, though the worker's last reply may still be about rates.
    fn of_rates(self) -> Option<Forward> {
        let forward = self.growth.get()?.individuals()?.forward.clone()?;
        let model = self.letters.model;
        let are_rates_given = model.with(|model| typed_formula(model).is_none());
        are_rates_given.then_some(forward)
    }

    fn text(self) -> String {
        let model = self.letters.model;
        if let Some(text) = model.with(|model| typed_formula(model).cloned()) {
            return text;
        }
        match self.of_rates() {
            Some(forward) => forward.text,
            None => String::new(),
        }
    }

    fn typeset(self) -> Option<Math> {
        match self.of_rates() {
            Some(forward) => Some(forward.math),
            None => Some(self.letters.reading.get()?.math.clone()),
        }
    }

    fn approximation_note(self) -> Option<String> {
        let growth = self.growth.get()?;
        let nearest = growth.individuals()?.approximation.as_ref()?;
        Some(words::runs::approximation(
            nearest.max_error,
            nearest.changes_regime,
        ))
    }
}

/// A map has an orbit diagram in its place.
pub fn branch_chooser(
    letters: ParameterSliders,
    branch: Field<Option<String>>,
    kind: Memo<Kind>,
) -> View {
    dynamic(
        move || (letters.first.get(), kind.get() == Kind::Map),
        move |(letters, is_map)| {
            let label = if is_map {
                "Orbit diagram"
            } else {
                "Branch diagram"
            };
            choice_of_letter(label, &letters, branch)
        },
    )
}

fn choice_of_letter(label: &str, letters: &[Letter], branch: Field<Option<String>>) -> View {
    if letters.is_empty() {
        return nothing();
    }
    let mut choices = vec![(String::from("None"), None)];
    for letter in letters {
        choices.push((describe(letter), Some(letter.slider.name.clone())));
    }
    select(label, branch, &choices)
}

/// The letter named by `branch`, if the formula has it.
pub fn varied(letters: ParameterSliders, branch: Field<Option<String>>) -> Option<Letter> {
    let mut first = letters.first.get().into_iter();
    first.find(|letter| Some(&letter.slider.name) == branch.get().as_ref())
}

/// The branch diagram of that letter, or for a map its orbit diagram.
pub fn branches(
    letters: ParameterSliders,
    experiment: Experiment,
    settings: Field<Settings>,
    kind: Memo<Kind>,
) -> View {
    let branch = part!(settings.branch);
    let model = letters.model;
    let diagram = move |(first, kind)| {
        let start = move || Some(settings.with(|settings| settings.run.count));
        let chart = match kind {
            Kind::Constant => branch_diagram(model, first, experiment),
            Kind::Changing => along::chart("Branches", experiment, model, first, Box::new(|| None)),
            Kind::Map => along::chart("Orbit diagram", experiment, model, first, Box::new(start)),
        };
        let close = icon_button("close", "Close the branch diagram", "", move || {
            branch.set(None)
        });
        chart.with_tool(close).view()
    };
    dynamic(
        move || Some((varied(letters, branch)?, kind.get())),
        move |chosen| all(chosen.map(diagram)),
    )
}

fn branch_diagram(model: Field<ModelSpec>, first: Letter, experiment: Experiment) -> Chart {
    let title = describe(&first);
    let letter = parameter(model, first.slider);
    let along = derived(move || Some(along_letter(title.clone(), letter.get(), model.get())));
    let set_value = move |value| letter.update(|letter| letter.value = value);
    branch_chart(experiment, along, set_value, nothing())
}

/// The family of models as `letter` goes from one end of its slider to the other.
fn along_letter(title: String, letter: Parameter, model: ModelSpec) -> Along {
    // The family leaves out the present value, so that it stands still while that is dragged.
    let model = model.without_letter(&letter.name);
    Along {
        title,
        value: letter.value,
        family: Family {
            varied: Varied::Formula(model, letter.name),
            range: Interval::new(letter.min, letter.max),
            is_log: false,
        },
    }
}
