//! Commands whose headlines or readings were easy to get wrong, each with its right answer.
//! `src/app/promises` tries thousands more at random.
#![cfg(all(feature = "cli", not(target_arch = "wasm32")))]

use serde_json::{Value, json};
use std::process::{Command, Output};

/// `arguments` are parted by spaces, and `formula` takes the place of a `$` among them.
fn run(arguments: &str, formula: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_allee"))
        .args(arguments.split(' ').map(|one| one.replace('$', formula)))
        .output()
        .unwrap()
}

fn answer(arguments: &str, formula: &str) -> Value {
    let output = run(&format!("{arguments} --json"), formula);
    let problem = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{formula}: {problem}");
    serde_json::from_slice(&output.stdout).unwrap()
}

#[track_caller]
fn assert_says(answer: &Value, bold: &str, words: &str) {
    let headline = answer["headline"].as_str().unwrap();
    assert!(
        headline.starts_with(&format!("{bold}. ")) && headline.contains(words),
        "{headline}"
    );
}

#[test]
fn a_doomed_population_is_declining_however_short_the_horizon() {
    for end in [0.1, 10.0, 100.0] {
        let doomed = "extinction --sites 100 --initial 30 --birth 0.01 --death 0.04,0.0025";
        let answer = answer(&format!("{doomed} --t-end {end}"), "");
        assert_says(&answer, "Declining, and likely to die out later", "99.9%");
        assert!(answer["master"]["later"]["extinct"].as_f64().unwrap() > 0.99);
    }
}

#[test]
fn a_release_that_only_outlasts_a_short_horizon_is_told_its_end() {
    let plan = "extinction --sites 100 --initial 30 --birth 0.01 --death 0.04,0.0025";
    let printed = run(&format!("{plan} --t-end 10 --target 0.9"), "").stdout;
    let advice = "Release at least 2. But by time 20000, their chance of dying out is over 99.9%.";
    assert!(String::from_utf8(printed).unwrap().contains(advice));
}

#[test]
fn extinction_that_is_possible_is_never_called_impossible() {
    // A full lattice would last for ever, so there is no mean time. The chance so far is too small for a float.
    let start = "extinction --sites 1000 --initial 200 --birth 0.01 --t-end 0.001";
    let possible = answer(&format!("{start} --death 0.04,0"), "");
    assert_says(&possible, "Declining, and likely to die out later", "");
    let impossible = answer(&format!("{start} --death 0,0.04"), "");
    assert_says(&impossible, "Never extinct", "");
}

#[test]
fn a_patch_that_is_too_small_is_doomed_before_it_is_gone() {
    let patch = "habitat --f $ --motility 40 --shape disc --runs 32 --question";
    for (start, bold, words) in [
        (
            "reserve --width 44 --t-end 50",
            "Declining, and doomed by the equation",
            "32 of 32 runs are still alive",
        ),
        (
            "release --width 20 --t-end 5",
            "Alive for now, but doomed by the equation",
            "must be 21.3 sites wide",
        ),
        (
            "release --width 20 --t-end 100",
            "Dies out by the equation, but a few runs take hold so far",
            "3 of 32 runs have spread",
        ),
        ("release --width 12 --t-end 60", "Dies out", "0 of 32"),
        ("release --width 30 --t-end 30", "Spreads", "32 of 32"),
    ] {
        let answer = answer(&format!("{patch} {start}"), "(1-C)(C-0.25)");
        assert_says(&answer, bold, words);
    }
}

#[test]
fn a_width_beyond_the_search_is_not_called_impossible() {
    let ask = "habitat --f $ --motility 4 --shape disc --question release";
    let answer = answer(ask, "(1-C)(C-0.49995)");
    assert_says(&answer, "No critical width was found", "were not tried");
}

#[test]
fn a_front_that_only_blurs_forwards_is_not_an_invasion() {
    let answer = answer(
        "wave --motility 1 --birth 0.4,0.3 --death 0.9,0 --t-end 5",
        "",
    );
    assert_says(&answer, "Still advancing, but retreats in the end", "");
    assert_eq!(answer["settled"], false);
    assert_eq!(answer["in_the_end"], "retreats");
}

#[test]
fn a_front_that_is_slower_than_the_grids_error_is_given_no_direction() {
    let balanced = "wave --motility 1,0.287 --birth 0.246,0.746 --death 0.551,0.0318";
    let answer = answer(balanced, "");
    assert_says(&answer, "Too close to call", "theory gives a retreat");
    assert_eq!(answer["settled"], false);
}

#[test]
fn runs_that_only_end_where_the_equation_does_are_not_said_to_agree() {
    let slow_movers = "simulate --f $ --c0 0.02 --motility 1 --size 30x30 --t-end 40 --runs 32";
    let answer = answer(slow_movers, "1-C");
    assert_eq!(answer["mean"][100], 1.0);
    assert_says(&answer, "Logistic growth", "assumes faster mixing");
}

#[test]
fn solve_finds_what_rounding_hides_or_says_what_it_searched() {
    for (formula, bold, words) in [
        ("0.1N(1-N/900)exp(-N)", "No Allee effect", "settle at 900."),
        ("N(1-N/9e5)/(1+2^N)", "No Allee effect", "settle at 900000."),
        ("N(1-N/900)^2exp(-N)", "Another kind of growth", "at 900;"),
        ("N(1-N/1e20)", "Logistic growth", "settle at 1e20."),
        ("N(N/1e-12-1)(1-N)", "Strong Allee effect", "below 1e−12"),
        ("-N(1-N/900)^2", "Junction point", "above 900 settle"),
        ("N exp(-N)", "Growth without limit", ""),
        ("sin(N)", "Another kind of growth", "only up to 75.4."),
        ("N(1-N/1e120)", "Cannot tell where growth stops", "to 1e90."),
        ("N(1-tanh(N))", "Cannot tell where growth stops", "rounding"),
        ("N(tanh(N)-1)", "Decline, as far as can be told", "rounding"),
    ] {
        assert_says(
            &answer("solve $", &format!("dN/dt = {formula}")),
            bold,
            words,
        );
    }
    assert_eq!(answer("solve $", "dN/dt = sin(N)")["allee_effect"], "none");
    assert_eq!(answer("inverse $", "(0.9-C)exp(-1000C)")["regime"], "weak");
    assert!(!run("inverse $", "dN/dt = N exp(-N)").status.success());
}

#[test]
fn solve_lists_equilibria_below_zero_apart() {
    let formula = "y' = (y+1)(y+3)";
    let answer = answer("solve $", formula);
    assert_eq!(answer["equilibria"], json!([]));
    assert_eq!(
        answer["negative_equilibria"],
        json!([{"at": -3.0, "stability": "stable"}, {"at": -1.0, "stability": "unstable"}])
    );
    let printed = String::from_utf8(run("solve $", formula).stdout).unwrap();
    assert!(printed.contains("-3 (stable), -1 (unstable)") && !printed.contains("none"));
}

#[test]
fn letters_take_their_values_from_their_roles() {
    let logistic = answer("inverse $", "dP/dt = kP(1-P/M)");
    assert_eq!(logistic["params"], json!({"k": 1.0, "M": 800.0}));
    let levins = answer("solve $ --set c=0.8,e=0.2", "dp/dt = cp(1-p) - ep");
    assert_eq!(levins["equilibria"][1]["at"], 0.75);
    let exponential = answer("solve $", "dN/dt = 4e^(-N) - 1");
    let level = exponential["equilibria"][0]["at"].as_f64().unwrap();
    assert!((level - 4f64.ln()).abs() < 1e-9);
}

#[test]
fn a_doubtful_comma_is_refused_with_both_readings() {
    let output = run("solve $", "dN/dt = min(N, 1,500)");
    let problem = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(problem.contains("min(N, 1500)") && problem.contains("min(N, 1, 500)"));
}
