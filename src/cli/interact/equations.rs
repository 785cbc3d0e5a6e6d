//! What `allee interact` always gives: the equilibria, the solution and where it ends up.

use crate::{
    analysis::interact::{Situation, SystemFinding},
    cli::report::{self, Report},
    maths::{flow::Vector, number::figures},
    model::system::{Breakdown, NoLattice, SystemEquilibrium},
    words::interact::{Names, equations},
};
use serde_json::{Value, json};

const FIGURES: usize = 6;

pub fn report(situation: &Situation, no_lattice: Option<&NoLattice>) -> Report {
    let Situation {
        system, equilibria, ..
    } = situation;
    let size = system.size();
    let names = Names::of_variables(&system.formula.variables);
    let (times, solution) = situation.sampled();
    let finding = SystemFinding {
        stops_short: solution.breakdown,
        ..SystemFinding::of(situation)
    };
    let verdict = equations::verdict(&finding, &names);

    let mut lines = vec![verdict.to_string()];
    lines.extend(no_lattice.map(NoLattice::to_string));
    if equilibria.points.is_empty() && !equilibria.has_line {
        lines.push("No equilibrium was found.".into());
    }
    lines.extend(equilibria.points.iter().map(|point| {
        format!(
            "Equilibrium {}: {}, with eigenvalues {}",
            equations::coordinates(&point.at, size, FIGURES),
            equations::kind_name(point.kind),
            equations::eigenvalues(&point.eigenvalues, FIGURES)
        )
    }));
    lines.extend(equilibria.has_more.then(|| equations::HAS_MORE.into()));
    lines.extend(
        finding
            .period()
            .map(|period| format!("Period: {}", figures(period, FIGURES))),
    );
    lines.extend(table(
        "By the equations",
        &names.variables,
        &times,
        &solution.amounts,
    ));

    let blow_up = match solution.breakdown {
        Some(Breakdown::BlowsUp { time, .. }) => Some(time),
        _ => None,
    };
    let parameters = system
        .letters
        .iter()
        .map(|letter| (letter.name.clone(), json!(letter.value)));
    let json = json!({
        "variables": names.variables,
        "parameters": Value::Object(parameters.collect()),
        "equilibria": equilibria.points.iter().map(|point| equilibrium(point, size)).collect::<Value>(),
        "line_of_equilibria": equilibria.has_line,
        "t": times,
        "solution": columns(&solution.amounts, size, times.len()),
        "period": finding.period(),
        "blows_up_at": blow_up,
        "no_lattice": no_lattice.map(NoLattice::to_string),
        "headline": verdict.to_string(),
    });
    Report { lines, json }
}

fn equilibrium(point: &SystemEquilibrium, size: usize) -> Value {
    let eigenvalues: Vec<_> = point
        .eigenvalues
        .iter()
        .map(|value| [value.real, value.imaginary])
        .collect();
    let jacobian: Vec<_> = point.jacobian[..size]
        .iter()
        .map(|row| &row[..size])
        .collect();
    json!({
        "at": point.at[..size],
        "kind": point.kind,
        "eigenvalues": eigenvalues,
        "jacobian": jacobian,
    })
}

/// A list of this `length` for each species. It ends in nulls if the amounts stop short.
pub fn columns(amounts: &[Vector], size: usize, length: usize) -> Value {
    let column = |i: usize| {
        (0..length)
            .map(|row| amounts.get(row).map(|at| at[i]))
            .collect::<Value>()
    };
    (0..size).map(column).collect()
}

pub fn table(title: &str, variables: &[String], times: &[f64], amounts: &[Vector]) -> Vec<String> {
    let mut rows = vec![
        String::new(),
        format!("{title}:"),
        report::row(["time"]) + &report::row(variables),
    ];
    for (&time, at) in times.iter().zip(amounts).step_by(report::TIMES_PER_ROW) {
        rows.push(
            report::numbers([time]) + &report::numbers(at[..variables.len()].iter().copied()),
        );
    }
    rows
}
