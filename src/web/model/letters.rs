//! A formula's letters, each with a slider.
//! A letter has its first value until its slider is first touched. Only then does the scenario store it.

use crate::{
    app::{
        job::grow::{Reading, Typeset},
        lesson::quantity::{Measure, Quantity},
    },
    maths::{formula::split_letters, order::Order},
    model::{Letter, ModelSpec, Parameter, Role, Rule},
    web::{
        controls::{Number, alert, fold},
        prelude::*,
        workers::{Answer, query},
    },
};

/// No letter's value, and neither end of its slider, may be further from zero.
const LARGEST_VALUE: f64 = 1e15;

/// `None` if the model is given by its rates.
pub fn typed_formula(model: &ModelSpec) -> Option<&String> {
    match &model.rule {
        Rule::Formula { text, .. } => Some(text),
        Rule::Rates { .. } => None,
    }
}

/// The letters that have been given values.
fn given_letters(model: &ModelSpec) -> &[Parameter] {
    match &model.rule {
        Rule::Formula { parameters, .. } => parameters,
        Rule::Rates { .. } => &[],
    }
}

fn meaning(role: Role) -> Option<&'static str> {
    match role {
        Role::Rate => Some("Growth rate"),
        Role::Capacity => Some("Carrying capacity"),
        Role::Threshold => Some("Allee threshold"),
        Role::SecondThreshold => Some("Second threshold"),
        Role::Crowding => Some("Crowding"),
        Role::Loss => Some("Loss rate"),
        Role::Harvest => Some("Harvest"),
        Role::Exponent => Some("Power"),
        Role::Saturation | Role::Other => None,
    }
}

/// "Allee threshold A", and so on.
pub fn describe(letter: &Letter) -> String {
    let meaning = meaning(letter.role).unwrap_or("Parameter");
    format!("{meaning} {}", letter.slider.name)
}

/// The formula as a worker read it, and its letters.
#[derive(Clone, Copy)]
pub struct ParameterSliders {
    pub model: Field<ModelSpec>,
    pub reading: Answer<Reading>,
    /// Each letter as it first appears.
    pub first: Memo<Vec<Letter>>,
}

impl ParameterSliders {
    pub fn new(model: Field<ModelSpec>) -> Self {
        let reading = query(move || model.with(typeset_job));
        let is_typed = move || model.with(|model| typed_formula(model).is_some());
        let first = derived(move || match reading.get() {
            Some(reading) if is_typed() => reading.letters.clone(),
            _ => Vec::new(),
        });
        Self {
            model,
            reading,
            first,
        }
    }

    /// Each letter's slider as it first appears.
    pub fn usual(self) -> Vec<Parameter> {
        let letters = self.first.get().into_iter();
        letters.map(|letter| letter.slider).collect()
    }

    /// Each letter's present value, for a lesson to ask about. `None` while the formula is being read.
    pub fn measures(self) -> Option<Vec<Measure>> {
        let model = self.model.get();
        let is_read = self.reading.current().is_some() || self.reading.current_message().is_some();
        if typed_formula(&model).is_some() && !is_read {
            return None;
        }
        let measure = |letter: &Letter| {
            let first = &letter.slider;
            let given = given_letters(&model)
                .iter()
                .find(|own| own.name == first.name);
            Measure {
                name: describe(letter),
                ..Quantity::Letter(first.name.clone()).is(Some(given.unwrap_or(first).value))
            }
        };
        Some(self.first.get().iter().map(measure).collect())
    }

    /// Takes a newly typed formula.
    pub fn retype(self, text: String) {
        let mut parameters = given_letters(&self.model.peek()).to_vec();
        // A value left over from an earlier formula must not break up a name in this one.
        let inside_names = split_letters(&text);
        parameters.retain(|letter| !inside_names.contains(&letter.name));
        self.model.update(|model| {
            model.rule = Rule::Formula { text, parameters };
            model.units.full = None;
            model.letters_by_role = true;
        });
    }

    /// A plain view has room for only `most_if_plain` of them, and folds the rest away.
    pub fn sliders(self, most_if_plain: usize) -> View {
        let slider = move |letter: &Letter| {
            let parameter = parameter(self.model, letter.slider.clone());
            if app().is_plain.get() {
                plain_slider(letter.clone(), parameter)
            } else {
                slider_with_ends(&describe(letter), parameter)
            }
        };
        dynamic(
            move || self.first.get(),
            move |letters| {
                let in_sight = app().wording(most_if_plain, usize::MAX).min(letters.len());
                let (first, rest) = letters.split_at(in_sight);
                let more = (!rest.is_empty())
                    .then(|| fold("More letters", rest.iter().map(slider).collect()));
                all(first.iter().map(slider)).children(more)
            },
        )
    }
}

fn typeset_job(model: &ModelSpec) -> Option<Typeset> {
    let text = typed_formula(model)?.clone();
    let mut given: Vec<String> = given_letters(model)
        .iter()
        .map(|letter| letter.name.clone())
        .collect();
    // A slider moves its letter to the end of the list, which must not make this a new job.
    given.order_by(Ord::cmp);
    Some(Typeset {
        text,
        given,
        by_role: model.letters_by_role,
    })
}

/// A letter's slider in the scenario, which is `usual` until it is first touched.
pub fn parameter(model: Field<ModelSpec>, usual: Parameter) -> Field<Parameter> {
    Field::new(
        move || model.with(|model| given_or(model, &usual)),
        move |changed| model.update(|model| store(model, changed)),
    )
}

fn given_or(model: &ModelSpec, usual: &Parameter) -> Parameter {
    let given = given_letters(model)
        .iter()
        .find(|letter| letter.name == usual.name);
    given.unwrap_or(usual).clone()
}

fn store(model: &mut ModelSpec, changed: Parameter) {
    if let Rule::Formula { parameters, .. } = &mut model.rule {
        parameters.retain(|other| other.name != changed.name);
        parameters.push(changed);
    }
}

/// A value typed beyond the slider stretches it.
fn set_value(letter: &mut Parameter, value: f64) {
    letter.value = value;
    letter.min = letter.min.min(value);
    letter.max = letter.max.max(value);
}

pub fn number(label: &str, parameter: Field<Parameter>) -> Number {
    let value = parameter.part(|letter| letter.value, set_value);
    Number::new(label, value, -LARGEST_VALUE, LARGEST_VALUE)
        .sliding(move || parameter.with(|letter| (letter.min, letter.max)))
}

/// It gives the letter only if the formula is there to be seen, or the letter has no usual meaning.
fn plain_slider(letter: Letter, parameter: Field<Parameter>) -> View {
    let has_formula = app().shows("formula");
    dynamic(
        move || has_formula.get(),
        move |has_formula| match meaning(letter.role) {
            Some(meaning) if !has_formula => number(meaning, parameter).slider(),
            _ => number(&describe(&letter), parameter).slider(),
        },
    )
}

/// A slider whose two ends can be typed.
pub fn slider_with_ends(label: &str, parameter: Field<Parameter>) -> View {
    let name = parameter.peek().name;
    let refusal = Signal::new(None);
    let number = number(label, parameter);
    let end_entry = |label: String, end| {
        Number::new(&label, end, -LARGEST_VALUE, LARGEST_VALUE)
            .refusing_in(refusal)
            .entry()
    };
    let range = el("div.ranged").children([
        end_entry(format!("Lowest {name}"), part!(parameter.min)),
        number.track(),
        end_entry(format!("Highest {name}"), part!(parameter.max)),
    ]);
    let problem = alert(move || refusal.get().or_else(|| parameter.with(range_problem)));
    number.with_footer(Some(all([range, problem])))
}

fn range_problem(letter: &Parameter) -> Option<String> {
    let is_backwards = letter.min >= letter.max;
    is_backwards.then(|| "The slider's lowest value must be below its highest.".into())
}
