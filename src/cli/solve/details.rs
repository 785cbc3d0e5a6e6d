//! What `allee solve` tells of each kind of formula, besides its solutions.

use crate::{
    app::job::{
        grow::{Followed, Solutions},
        native::Detail,
    },
    cli::report::{self, Report},
    model::{
        Limit, RestPoint,
        generations::{Ending, FixedPoints},
        seasons::{Periodic, PeriodicSolution},
    },
    words::{self, Verdict},
};
use serde_json::{Value, json};

pub fn report(detail: &Detail) -> Report {
    match detail {
        Detail::Constant(solved) => of_constant_rate(solved),
        Detail::Map { fixed, orbits } => of_map(fixed, orbits),
        Detail::Seasons { periodic, verdicts } => of_seasons(periodic.as_ref(), verdicts),
    }
}

fn list(levels: impl IntoIterator<Item = String>) -> String {
    let levels = Vec::from_iter(levels);
    if levels.is_empty() {
        "none".into()
    } else {
        levels.join(", ")
    }
}

fn of_constant_rate(solved: &Solutions) -> Report {
    let list = |equilibria: &[RestPoint]| {
        list(
            equilibria
                .iter()
                .map(|one| report::equilibrium(one.at, one.stability)),
        )
    };
    let mut lines = Vec::new();
    if !solved.equilibria.is_empty() || solved.negative_equilibria.is_empty() {
        lines.push(format!("Equilibria: {}", list(&solved.equilibria)));
    }
    if !solved.negative_equilibria.is_empty() {
        let levels = list(&solved.negative_equilibria);
        lines.push(format!(
            "Equilibria below zero, which no population can reach: {levels}"
        ));
    }
    let json = json!({
        "equilibria": solved.equilibria,
        "negative_equilibria": solved.negative_equilibria,
        "searched_up_to": solved.finding.limit.map(Limit::amount),
        "allee_effect": solved.effect,
    });
    Report { lines, json }
}

fn of_map(fixed: &FixedPoints, orbits: &[Followed]) -> Report {
    let points = fixed.points.iter();
    let points = list(points.map(|point| report::equilibrium(point.at, point.stability)));
    let mut lines = vec![format!("Fixed points: {points}")];
    let all_runs = orbits.iter().filter_map(|orbit| orbit.runs.as_ref());
    lines.extend(all_runs.map(words::generations::chance));
    let json = json!({
        "equilibria": fixed.points,
        "negative_equilibria": null,
        "searched_up_to": fixed.limit.map(Limit::amount),
        "allee_effect": null,
        "orbits": orbits.iter().map(orbit).collect::<Value>(),
    });
    Report { lines, json }
}

fn orbit(followed: &Followed) -> Value {
    let ending = &followed.finding.ending;
    let (fate, step) = match *ending {
        Ending::Repeats { ref amounts, .. } if amounts.len() == 1 => ("settles", None),
        Ending::Repeats { .. } => ("cycles", None),
        Ending::Chaotic(_) | Ending::ChaoticUntilCrash(_) | Ending::LostToRounding(_) => {
            ("chaotic", None)
        }
        Ending::DiesOut => ("dies-out", None),
        Ending::Vanishes(step) => ("dies-out", Some(step)),
        Ending::GoesNegative { step, .. } => ("goes-negative", Some(step)),
        Ending::GrowsWithoutLimit(step) => ("unbounded", step),
        Ending::HasNoValue(step) => ("undefined", Some(step)),
        Ending::Unknown(_) => ("unknown", None),
    };
    let mut json = json!({
        "period": ending.period(),
        "lyapunov": followed.finding.lyapunov,
        "dies_out": ending.is_extinction(),
        "fate": fate,
        "step": step,
        "headline": followed.verdict.to_string(),
    });
    if let Some(runs) = &followed.runs {
        let shares = runs
            .extinct
            .iter()
            .map(|&extinct| f64::from(extinct) / runs.runs as f64);
        json["extinct"] = shares.collect();
        json["per_unit"] = json!(runs.per_unit);
    }
    json
}

fn of_seasons(periodic: Option<&Periodic>, verdicts: &[Verdict]) -> Report {
    let solution = |solution: &PeriodicSolution| {
        let range = solution.range();
        json!({ "at": solution.start, "stability": solution.stability, "low": range.low, "high": range.high })
    };
    let line = |periodic: &Periodic| {
        let starts = periodic.solutions.iter();
        let starts = list(starts.map(|one| report::equilibrium(one.start, one.stability)));
        format!(
            "Solutions of period {} start at: {starts}",
            report::number(periodic.period)
        )
    };
    let listed = periodic.filter(|periodic| !periodic.does_every_start_repeat());
    let json = json!({
        "equilibria": [],
        "negative_equilibria": [],
        "searched_up_to": null,
        "allee_effect": null,
        "period": periodic.map(|periodic| periodic.period),
        "periodic_solutions": listed.map(|periodic| periodic.solutions.iter().map(solution).collect::<Value>()),
        "headlines": verdicts.iter().map(Verdict::to_string).collect::<Value>(),
    });
    Report {
        lines: Vec::from_iter(listed.map(line)),
        json,
    }
}
