//! The contract of `allee solve` for maps, seasons and branches, and of `allee simulate` under rates that change.
#![cfg(all(feature = "cli", not(target_arch = "wasm32")))]

use allee_lab::{Bifurcation, Equation};
use serde_json::{Value, json};
use std::{
    f64::consts::TAU,
    process::{Command, Output},
};

const LOGISTIC: &str = "x[n+1] = r x[n](1 - x[n])";
const HARVEST: &str = "dx/dt = 2x(1-x) - h(1 + sin(2 pi t))";

/// All but the formula are split at spaces.
fn allee(command: &str, formula: &str, flags: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_allee"))
        .args(command.split_whitespace())
        .arg(formula)
        .args(flags.split_whitespace())
        .output()
        .unwrap()
}

fn answer(command: &str, formula: &str, flags: &str) -> Value {
    let output = allee(command, formula, &format!("{flags} --json"));
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    serde_json::from_slice(&output.stdout).unwrap()
}

fn rows(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

fn reference(key: &str) -> Vec<Value> {
    let all: Value = include_str!("reference/seasons.json").parse().unwrap();
    rows(&all[key]).to_vec()
}

/// To the reference's seven figures.
#[track_caller]
fn assert_same(found: &Value, expected: &Value) {
    let [found, expected] = [found, expected].map(|value| value.as_f64().unwrap());
    let allowed = if expected == 0.0 {
        1e-12
    } else {
        1e-6 * expected.abs()
    };
    assert!(
        (found - expected).abs() <= allowed,
        "{found} is not {expected}"
    );
}

/// Both lists have the same `key` and the same `at`, row by row.
#[track_caller]
fn assert_rows(found: &Value, expected: &Value, key: &str) {
    assert_eq!(rows(found).len(), rows(expected).len(), "{found}");
    for (one, other) in rows(found).iter().zip(rows(expected)) {
        assert_eq!(one[key], other[key], "{found}");
        assert_same(&one["at"], &other["at"]);
    }
}

#[test]
fn the_maps_are_those_of_the_reference() {
    for row in reference("maps") {
        let flags = format!("--start {} --t-end 10", row["start"]);
        let solved = answer("solve", row["typed"].as_str().unwrap(), &flags);
        assert_eq!(solved["t"], json!(Vec::from_iter((0..=10).map(f64::from))));
        assert_same(&solved["solutions"][0][10], &row["after_10"]);
        assert_rows(&solved["equilibria"], &row["equilibria"], "stability");
        let orbit = &solved["orbits"][0];
        assert_eq!(
            (&orbit["period"], &orbit["dies_out"]),
            (&row["period"], &row["dies_out"])
        );
        let lyapunov = orbit["lyapunov"].as_f64().unwrap();
        match row["lyapunov"].as_f64() {
            // Both are means over a finite orbit, with a standard error near 0.002.
            Some(expected) => assert!((lyapunov - expected).abs() < 0.01),
            None => assert!(lyapunov < 0.0),
        }
    }
}

#[test]
fn the_forced_equations_are_those_of_the_reference() {
    for row in reference("forced") {
        let flags = format!("--start {} --t-end {}", row["start"], row["t_end"]);
        let solved = answer("solve", row["typed"].as_str().unwrap(), &flags);
        assert_same(&solved["solutions"][0][100], &row["final"]);
        assert_eq!(solved["equilibria"], json!([]));
        assert_eq!(
            solved["headline"]
                .as_str()
                .unwrap()
                .starts_with("Dies out."),
            row["final"] == 0.0
        );
    }
}

#[test]
fn the_branches_are_those_of_the_reference_and_of_closed_forms() {
    let mut cases = reference("branches");
    let (fold, exchange, doubling) = ("fold", "transcritical", "period-doubling");
    let cascade = [
        (doubling, 3.0),
        (doubling, 3.449_490),
        (doubling, 3.544_090),
        (doubling, 3.564_407),
    ];
    for (typed, branch, expected) in [
        (LOGISTIC, "r=2.5:4", &cascade[..]),
        (LOGISTIC, "r=3.2:3.55", &cascade[1..3]),
        (
            "x[n+1] = x(1-x)/s",
            "s=0.285:0.5",
            &[(doubling, 1.0 / 3.449_49), (doubling, 1.0 / 3.0)],
        ),
        ("N(t+1) = RN/(1 + N/100)", "R=0.2:3", &[(exchange, 1.0)]),
        ("N(t+1) = N + 0.5N(1-N/100) - H", "H=0:20", &[(fold, 12.5)]),
        ("dN/dt = N(1-N/100) - E N", "E=0:3", &[(exchange, 1.0)]),
        (
            "dN/dt = N(1-N/800)(N/A-1)",
            "A=100:1234",
            &[(exchange, 800.0)],
        ),
        ("(C-0.2)(1-C) - h", "h=0:0.5", &[(fold, 0.16)]),
        (
            "dN/dt = N(1-N) - E N(1 + sin(t))",
            "E=0:2.1",
            &[(exchange, 1.0)],
        ),
        ("dN/dt = rN(1-N/K)", "K=1:100", &[]),
    ] {
        let bifurcations: Value = expected
            .iter()
            .map(|(kind, at)| json!({"kind": kind, "at": at}))
            .collect();
        cases.push(json!({"typed": typed, "branch": branch, "bifurcations": bifurcations}));
    }
    for row in cases {
        let flags = format!("--branch {}", row["branch"].as_str().unwrap());
        let solved = answer("solve", row["typed"].as_str().unwrap(), &flags);
        assert_rows(&solved["bifurcations"], &row["bifurcations"], "kind");
    }
    let fork = Equation::new("x' = (x-1)(r - (x-1)^2)", &[("r", 0.0)]).unwrap();
    let found = fork.bifurcations("r", -0.5, 0.7).unwrap();
    assert!(
        matches!(found[..], [Bifurcation::Transcritical(at)] if at.abs() < 1e-6),
        "{found:?}"
    );
}

#[test]
fn periodic_solutions_are_listed_and_merge_where_the_reference_says() {
    let solved = answer(
        "solve",
        HARVEST,
        "--set h=0.3 --start 0.22,0.24 --branch h=0:1",
    );
    assert_eq!(solved["period"], 1.0);
    let expected = json!([{"at": 0.231_495_6, "stability": "unstable"}, {"at": 0.860_311_4, "stability": "stable"}]);
    assert_rows(&solved["periodic_solutions"], &expected, "stability");
    let [merger] = rows(&solved["bifurcations"]) else {
        panic!("{}", solved["bifurcations"]);
    };
    assert!(merger["kind"] == "fold" && (merger["at"].as_f64().unwrap() - 0.493_82).abs() < 1e-5);
    assert!(
        solved["headline"]
            .as_str()
            .unwrap()
            .starts_with("It depends on the start. From 0.22: Dies out.")
    );
}

#[test]
fn an_end_is_told_only_where_it_is_known() {
    for (formula, words) in [
        ("dN/dt = N(1 - N/(100 + t))", "Has grown so far."),
        (
            "dN/dt = N(1 - N/(100 + 100exp(-t/50)))",
            "Settles in the end. From 5, the equation peaks",
        ),
        (
            "dN/dt = sin(t)",
            "Follows the seasons. From 5, the equation swings between 5 and 7",
        ),
        (
            "dN/dt = cos(t)",
            "Follows the seasons. From 5, the equation swings between 4 and 6",
        ),
        ("dN/dt = 9cos(t)", "Has declined, but is not now falling."),
        ("dN/dt = 1 + cos(t)", "Grows without limit."),
        (
            "dN/dt = 99(t<1) - 9N",
            "Dies out. From 5, the equation falls to zero.",
        ),
    ] {
        let headline = &answer("solve", formula, "--start 5 --t-end 11.2")["headline"];
        assert!(
            headline.as_str().unwrap().starts_with(words),
            "{formula}: {headline}"
        );
    }
}

#[test]
fn with_no_time_given_the_span_shows_the_change_and_stops_short_of_a_pole() {
    for (formula, ends) in [
        ("dN/dt = N(1 - N/(800 - 5t))", 100.0..160.0),
        ("dN/dt = N(1 - N/(800 - 500t))", 1.0..1.6),
        ("dN/dt = N(1 - N/(800 + 5t))", 1.0..100.0),
        ("dN/dt = N(1 - N/800) - 99N(t>70)(t<70.01)", 72.0..200.0),
        ("dN/dt = N(1 - N/800) - 9(1 + sin(2 pi t/12))", 36.0..480.0),
    ] {
        let end = answer("solve", formula, "")["t"][100].as_f64().unwrap();
        assert!(ends.contains(&end), "{formula}: {end}");
    }
}

#[test]
fn a_map_that_goes_negative_or_overflows_says_when_and_what_it_means() {
    for (formula, fate, step, words, last) in [
        (
            "N(t+1) = N - 4",
            "goes-negative",
            3,
            "negative at step 3, to −2. No population",
            json!(0.0),
        ),
        (
            "N(t+1) = N^2",
            "unbounded",
            7,
            "overflows at step 7",
            Value::Null,
        ),
    ] {
        let solved = answer("solve", formula, "--start 10 --t-end 9");
        assert!(solved["orbits"][0]["fate"] == fate && solved["orbits"][0]["step"] == step);
        assert!(
            solved["headline"].as_str().unwrap().contains(words),
            "{}",
            solved["headline"]
        );
        assert_eq!(solved["solutions"][0][9], last);
    }
}

#[test]
fn runs_beside_a_map_name_the_unit_that_they_assume() {
    let runs = |flags: &str| {
        answer(
            "solve",
            LOGISTIC,
            &format!("--set r=2 --start 0.2 --runs 200 {flags}"),
        )
    };
    assert!(
        runs("")["headline"]
            .as_str()
            .unwrap()
            .contains("assuming that 1 stands for 1000")
    );
    let few = runs("--per-unit 5");
    assert!(
        few["headline"]
            .as_str()
            .unwrap()
            .starts_with("Settles, but the runs die out.")
    );
    assert!(
        few["orbits"][0]["extinct"][0] == 0.0
            && few["orbits"][0]["extinct"][40].as_f64() > Some(0.95)
    );
}

#[test]
fn simulate_follows_the_exact_survival_under_a_seasonal_death_rate() {
    let flags = "--c0 1 --size 40x40 --runs 128 --t-end 3";
    let runs = answer("simulate --f", "-(1 + sin(2 pi t))", flags);
    for sample in 0..=100 {
        let at = |key: &str| runs[key][sample].as_f64().unwrap();
        let exact = (-at("t") - (1.0 - (TAU * at("t")).cos()) / TAU).exp();
        assert!((at("mean") - exact).abs() < 0.006 && (at("continuum") - exact).abs() < 1e-8);
    }
}

#[test]
fn a_gap_is_put_down_to_the_lattice_where_it_can_only_come_near_the_formula() {
    let runs = answer(
        "simulate --f",
        "(1.1 + sin(t))tanh(40(0.3 - C))",
        "--c0 0.1 --size 30x30 --t-end 5",
    );
    assert!(
        runs["gap"].as_str().unwrap().contains("can only come near"),
        "{}",
        runs["gap"]
    );
}

#[test]
fn what_cannot_be_done_is_refused_with_its_cause() {
    let lattice = "--c0 0.5 --t-end 1";
    for (command, formula, flags, cause) in [
        ("inverse", "1 - C - sin(t)", "", "must be constant"),
        ("inverse", LOGISTIC, "", "This is a map"),
        ("simulate --f", LOGISTIC, lattice, "`allee solve --runs`"),
        ("simulate --f", HARVEST, lattice, "`allee solve` takes"),
        ("interact", "x' = x sin(t); y' = y", "", "must be constant"),
        ("solve", LOGISTIC, "--t-end 2.5", "whole number"),
        ("solve", LOGISTIC, "--t-end 1000001", "1,000,000"),
        (
            "solve",
            LOGISTIC,
            "--t-end 1000000",
            "Starts times generations",
        ),
        (
            "solve",
            LOGISTIC,
            "--t-end 1001 --runs 1000000",
            "Runs times generations",
        ),
        ("solve", LOGISTIC, "--branch K=0:1", "“K” is not a letter"),
        ("solve", HARVEST, "--runs 5", "need a map"),
        ("solve", HARVEST, "--t-end 1e9", "too often"),
        (
            "solve",
            "dN/dt = N(1 - N/(K - t))",
            "--set K=50 --t-end 60",
            "undefined at time 50",
        ),
        (
            "solve",
            "dN/dt = rN - t",
            "--branch r=0:1",
            "these never do",
        ),
    ] {
        let output = allee(command, formula, flags);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(2) && message.contains(cause),
            "{formula} {flags}: {message}"
        );
    }
}
