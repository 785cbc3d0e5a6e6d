//! The kinds of argument that several commands take.

use super::terminal;
use crate::{
    app::job::Problem,
    lattice::Shape,
    maths::formula::{Formula, SyntaxError, doubt::doubts},
    model::{self, Model, ModelSpec, Parameter, Rule, Split},
};
use serde::de::DeserializeOwned;
use std::str::FromStr;

pub const LIST_HELP: &str =
    "A list L has one value for every n, two for isolated and grouped, or one for each n = 0..z.";

/// The sites in two and in three rings of the hexagonal lattice.
const WIDER_NEIGHBOURHOODS: [usize; 2] = [18, 36];

/// The most characters of a formula that an error shows: before the fault, in all, and marked.
const BEFORE_FAULT: usize = 60;
const LONGEST_EXCERPT: usize = 120;
const MOST_MARKS: usize = 60;

/// Comma-separated rates.
#[derive(Clone)]
pub struct List {
    values: Vec<f64>,
}

impl List {
    pub fn values(&self) -> &[f64] {
        &self.values
    }
}

impl FromStr for List {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let values = text.split(',').map(number).collect::<Result<_, _>>()?;
        Ok(Self { values })
    }
}

fn number(text: &str) -> Result<f64, String> {
    match text.trim().parse::<f64>() {
        Ok(value) if value.is_finite() => Ok(value),
        _ => Err(format!("“{text}” is not a finite number")),
    }
}

/// The sites an agent senses: a list of 19 or 37 rates on the hexagonal lattice means two or three rings.
pub fn implied_neighbours<'a>(shape: Shape, lists: impl IntoIterator<Item = &'a List>) -> usize {
    for list in lists {
        let neighbours = list.values().len() - 1;
        if shape == Shape::Hex && WIDER_NEIGHBOURHOODS.contains(&neighbours) {
            return neighbours;
        }
    }
    shape.directions()
}

/// Refuses a number of neighbours that this shape of lattice cannot have.
pub fn check_shape(neighbours: usize, shape: Shape) -> Result<(), Problem> {
    if Shape::sensing(neighbours) == shape {
        return Ok(());
    }
    Err(Problem::new(
        "--neighbours must be 6, 18 or 36 on hex, 4 on square, and 2 on line.",
    ))
}

/// One `NAME=VALUE`.
pub fn assignment(text: &str) -> Result<Parameter, String> {
    let (name, value) = text
        .split_once('=')
        .ok_or("write NAME=VALUE, as in K=0.8")?;
    Ok(Parameter::around(name.trim(), number(value)?))
}

/// An enum, by the name it has in JSON.
pub fn named<T: DeserializeOwned>(name: &str) -> Result<T, String> {
    serde_json::from_value(name.into())
        .map_err(|error| error.to_string().replace("variant", "choice"))
}

/// Parses a formula; an error shows the place under it.
pub fn formula<'a>(
    text: &str,
    given: impl IntoIterator<Item = &'a Parameter>,
) -> Result<Formula, Problem> {
    let names = given.into_iter().map(|given| &*given.name);
    Formula::parse_with(text, names).map_err(|error| pointing_at_fault(text, &error))
}

pub fn pointing_at_fault(text: &str, error: &SyntaxError) -> Problem {
    let from = error.span.start.saturating_sub(BEFORE_FAULT);
    let excerpt: String = text.chars().skip(from).take(LONGEST_EXCERPT).collect();
    let indent = " ".repeat(error.span.start - from);
    let marks = "^".repeat(error.span.len().clamp(1, MOST_MARKS));
    Problem::new(format!("{error}\n  {excerpt}\n  {indent}{marks}"))
}

/// A model that was given as a formula.
pub struct FormulaModel {
    pub spec: ModelSpec,
    /// The value of each of its letters, whether set or assumed.
    pub parameters: Vec<Parameter>,
}

/// A formula with the values of `--set`. Any doubt about it, and any value that is assumed, is noted on standard error.
pub fn formula_model(
    text: &str,
    set: &[Parameter],
    neighbours: usize,
) -> Result<FormulaModel, Problem> {
    let formula = formula(text, set)?;
    for given in set {
        if !formula.parameters.contains(&given.name) {
            return Err(Problem::new(format!(
                "--set names “{}”, which is not a letter of the formula.",
                given.name
            )));
        }
    }
    for doubt in doubts(text) {
        terminal::say(&format!("note: {doubt}"));
    }

    let parameters = model::sliders(&formula, set, true);
    for parameter in &parameters {
        if !set.contains(parameter) {
            let Parameter { name, value, .. } = parameter;
            terminal::say(&format!(
                "note: {name} = {value} is assumed; change it with --set {name}=VALUE"
            ));
        }
    }
    let rule = Rule::Formula {
        text: text.into(),
        parameters: parameters.clone(),
    };
    let spec = ModelSpec::new(rule, neighbours);
    Ok(FormulaModel { spec, parameters })
}

/// The rates of individuals. An equation that has none is sent to `allee solve`.
pub fn rates(spec: &ModelSpec, split: Split) -> Result<Model, Problem> {
    spec.solve_by(split, 0.0).map_err(|error| {
        let has_no_lattice = spec.curve(0.0).is_ok_and(|curve| curve.obstacle.is_some());
        if has_no_lattice {
            Problem::new(format!(
                "{error} `allee solve` takes the equation without a lattice."
            ))
        } else {
            error.into()
        }
    })
}
