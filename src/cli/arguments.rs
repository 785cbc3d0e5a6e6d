//! The kinds of argument that several commands take.

use crate::{
    app::job::Problem,
    lattice::Shape,
    maths::formula::Formula,
    model::{self, Model, ModelSpec, Parameter, Rule, Split},
};
use serde::de::DeserializeOwned;
use std::str::FromStr;

pub const LIST_HELP: &str =
    "A list L has one value for every n, two for isolated and grouped, or one for each n = 0..z.";

/// Comma-separated rates.
#[derive(Clone)]
pub struct List(pub Vec<f64>);

fn number(text: &str) -> Result<f64, String> {
    text.trim()
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite())
        .ok_or_else(|| format!("“{text}” is not a finite number"))
}

impl FromStr for List {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.split(',')
            .map(number)
            .collect::<Result<_, _>>()
            .map(Self)
    }
}

/// The sites an agent senses: a list of 19 or 37 rates on the hexagonal lattice means two or three rings.
pub fn implied_neighbours<'a>(shape: Shape, lists: impl IntoIterator<Item = &'a List>) -> usize {
    let is_wider = |neighbours: &usize| shape == Shape::Hex && [18, 36].contains(neighbours);
    lists
        .into_iter()
        .map(|list| list.0.len() - 1)
        .find(is_wider)
        .unwrap_or(shape.directions())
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
    Formula::parse_with(text, given.into_iter().map(|given| &*given.name)).map_err(|error| {
        let from = error.span.start.saturating_sub(60);
        let excerpt: String = text.chars().skip(from).take(120).collect();
        let marks =
            " ".repeat(error.span.start - from) + &"^".repeat(error.span.len().clamp(1, 60));
        Problem::new(format!("{error}\n  {excerpt}\n  {marks}"))
    })
}

/// A formula with the values of `--set`, and the values that its letters end up with.
pub fn model(
    text: &str,
    set: &[Parameter],
    neighbours: usize,
) -> Result<(ModelSpec, Vec<Parameter>), Problem> {
    let formula = formula(text, set)?;
    if let Some(stray) = set
        .iter()
        .find(|given| !formula.parameters.contains(&given.name))
    {
        return Err(Problem::new(format!(
            "--set names “{}”, which is not a letter of the formula.",
            stray.name
        )));
    }
    crate::maths::formula::doubt::doubts(text)
        .iter()
        .for_each(|doubt| super::terminal::say(&format!("note: {doubt}")));
    let parameters = model::sliders(&formula, set);
    for unset in parameters
        .iter()
        .filter(|parameter| !set.contains(parameter))
    {
        super::terminal::say(&format!(
            "note: {0} = {1} is assumed; change it with --set {0}=VALUE",
            unset.name, unset.value
        ));
    }
    Ok((
        ModelSpec::new(
            Rule::Formula {
                text: text.into(),
                parameters: parameters.clone(),
            },
            neighbours,
        ),
        parameters,
    ))
}

/// The rates of individuals. An equation that has none is sent to `allee solve`.
pub fn rates(spec: &ModelSpec, split: Split) -> Result<Model, Problem> {
    spec.solve_by(split, 0.0).map_err(|error| {
        match spec.curve(0.0).ok().and_then(|curve| curve.obstacle) {
            Some(_) => Problem::new(format!(
                "{error} `allee solve` takes the equation without a lattice."
            )),
            None => error.into(),
        }
    })
}
