//! The kinds of argument that several commands take.

use super::terminal;
use crate::{
    app::job::Problem,
    lattice::Shape,
    maths::{
        Interval,
        formula::{Formula, SyntaxError, doubt::doubts},
        number::parse,
    },
    model::{self, Model, ModelError, ModelSpec, Parameter, Rule, Split},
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

/// A letter, and the range that it goes through.
#[derive(Clone)]
pub struct Branch {
    pub letter: String,
    pub range: Interval,
}

pub fn branch(text: &str) -> Result<Branch, &'static str> {
    let read = || {
        let (letter, range) = text.split_once('=')?;
        let (low, high) = range.split_once(':')?;
        let range = Interval::new(parse(low.trim())?, parse(high.trim())?);
        (range.low < range.high).then(|| Branch {
            letter: letter.trim().into(),
            range,
        })
    };
    read().ok_or("write LETTER=LOW:HIGH with the lower value first, as in K=0.5:6")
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

/// A constant rate, with the values of `--set`.
pub fn formula_model(
    text: &str,
    set: &[Parameter],
    neighbours: usize,
) -> Result<FormulaModel, Problem> {
    formula(text, set)?;
    any_formula_model(text, set, neighbours)
}

/// The same for a formula that may also have time in it, or be a map.
/// Any doubt about it, and any value that is assumed, is noted on standard error.
pub fn any_formula_model(
    text: &str,
    set: &[Parameter],
    neighbours: usize,
) -> Result<FormulaModel, Problem> {
    let names = set.iter().map(|given| &*given.name);
    let formula =
        Formula::parse_any(text, names).map_err(|error| pointing_at_fault(text, &error))?;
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
            sent_to_solve(error)
        } else {
            error.into()
        }
    })
}

/// For an equation that no lattice can follow.
pub fn sent_to_solve(obstacle: ModelError) -> Problem {
    Problem::new(format!(
        "{obstacle} `allee solve` takes the equation without a lattice."
    ))
}
