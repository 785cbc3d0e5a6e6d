//! The contract of `allee interact`, and its counterpart in the library.
#![cfg(all(feature = "cli", not(target_arch = "wasm32")))]

use allee_lab::{Bifurcation, Data, System, SystemRunOptions};
use serde_json::{Value, json};
use std::process::{Command, Output};

const PREDATOR: &str = "dN/dt = N(1-N/K) - NP/(1+N)\ndP/dt = NP/(1+N) - mP";
const PREDATION: &str = "H' = aH - bHL; L' = cHL - mL";

/// The flags are split at spaces.
fn allee(system: &str, flags: &str) -> Output {
    let mut program = Command::new(env!("CARGO_BIN_EXE_allee"));
    program
        .args(["interact", system])
        .args(flags.split_whitespace())
        .output()
        .unwrap()
}

fn answer(system: &str, flags: &str) -> Value {
    let output = allee(system, &format!("{flags} --json"));
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    serde_json::from_slice(&output.stdout).unwrap()
}

#[track_caller]
fn assert_near(found: &Value, expected: f64, tolerance: f64) {
    assert!(
        (found.as_f64().unwrap() - expected).abs() < tolerance,
        "{found} is not {expected}"
    );
}

#[test]
fn the_equations_have_their_keys_and_the_library_agrees() {
    let found = answer(
        PREDATOR,
        "--set K=3.5,m=0.5 --start 2,1 --t-end 25 --branch K=0.5:6",
    );
    assert_eq!(found["variables"], json!(["N", "P"]));
    assert_eq!(
        found["equilibria"][0]["eigenvalues"],
        json!([[1.0, 0.0], [-0.5, 0.0]])
    );
    assert_eq!(found["equilibria"][1]["kind"], "unstable-spiral");
    assert_eq!(found["equilibria"][2]["at"], json!([3.5, 0.0]));
    assert_eq!(
        (&found["t"][100], &found["no_lattice"]),
        (&json!(25.0), &Value::Null)
    );
    assert_near(&found["solution"][1][100], 1.533699, 1e-6);
    assert_near(&found["period"], 16.89091, 1e-3);
    assert_eq!(found["bifurcations"][0]["kind"], "transcritical");
    assert_eq!(
        (
            &found["bifurcations"][1]["kind"],
            &found["bifurcations"][1]["at"]
        ),
        (&json!("hopf"), &json!(3.0))
    );

    let system = System::new(PREDATOR, &[("K", 3.5), ("m", 0.5)]).unwrap();
    let solution = system.solve(&[2.0, 1.0], 25.0).unwrap();
    assert_eq!(json!(solution.amounts), found["solution"]);
    assert_eq!(json!(solution.verdict.to_string()), found["headline"]);
    assert_eq!(
        system.bifurcations("K", 0.5, 6.0).unwrap(),
        [Bifurcation::Transcritical(1.0), Bifurcation::Hopf(3.0)]
    );
}

#[test]
fn runs_have_their_keys_and_do_not_depend_on_threads() {
    let rivals = "x' = x(3-x-2y); y' = y(2-x-y)";
    let flags = "--start 1,0.9 --t-end 2 --runs 300 --size 6x6 --motility 5,20 --seed 4";
    let found = answer(rivals, flags);
    assert_eq!(found, answer(rivals, &format!("{flags} --threads 1")));
    assert_eq!(
        (&found["room"], &found["max_error"]),
        (&json!([3.0, 2.0]), &json!(0.0))
    );
    // With one neighbour of its own and two of its rival, x gains 3 − 3/6 − 4·2/6, and five births in six succeed.
    assert_near(
        &found["rates"][0]["birth"][7 + 2],
        7.0 / 6.0 * 6.0 / 5.0,
        1e-9,
    );
    assert_near(&found["rates"][0]["death"][48], 4.0, 1e-9);
    // Of 36 sites, the start is 12 and 16 agents.
    assert_near(&found["mean"][1][0], 16.0 * 2.0 / 36.0, 1e-12);
    assert_eq!(found["final_counts"].as_array().unwrap().len(), 300);

    let mut options = SystemRunOptions::new(&[1.0, 0.9], 2.0);
    (options.width, options.height, options.runs, options.seed) = (6, 6, 300, 4);
    options.motility = Some(vec![5.0, 20.0]);
    let runs = System::new(rivals, &[])
        .unwrap()
        .simulate(&options)
        .unwrap();
    assert_eq!(json!(runs.final_counts), found["final_counts"]);
    assert_eq!(json!(runs.extinction), found["extinction"]);
}

#[test]
fn a_system_with_no_lattice_or_no_end_is_still_solved() {
    let epidemic = answer(
        "S' = -SI; I' = SI - 0.2I; R' = 0.2I",
        "--start 0.99,0.01,0 --t-end 10 --runs 5",
    );
    assert!(
        epidemic["no_lattice"]
            .as_str()
            .unwrap()
            .contains("R can change while it is zero")
    );
    assert_eq!(
        (&epidemic["equilibria"], &epidemic["line_of_equilibria"]),
        (&json!([]), &json!(true))
    );
    assert!(epidemic["solution"][2][100].is_number() && epidemic["mean"].is_null());

    let runaway = answer("x' = x^2; y' = -y", "--start 0.5,1 --t-end 3");
    assert_near(&runaway["blows_up_at"], 2.0, 1e-6);
    assert!(runaway["solution"][0][66].is_number() && runaway["solution"][0][67].is_null());
    assert!(
        runaway["headline"]
            .as_str()
            .unwrap()
            .contains("infinite at time 2.")
    );
}

#[test]
fn bad_input_is_refused_with_what_to_change() {
    for (system, flags, message) in [
        ("N' = N(1-P)", "", "Add one for the other species"),
        ("x' = x; x' = y", "", "x has two equations"),
        (
            "a' = 1; b' = 1; c' = 1; d' = 1",
            "",
            "three equations at most",
        ),
        (
            PREDATOR,
            "--start 1,2,3",
            "one value for each of N, P, not 3",
        ),
        (PREDATOR, "--set N=2", "--start"),
        (PREDATOR, "--set q=2", "“q” is not a letter"),
        (PREDATOR, "--branch q=0:1", "“q” is not a letter"),
        (PREDATOR, "--branch K=3:1", "lower value first"),
        (PREDATOR, "--t-end -1", "The time span must be"),
        (PREDATOR, "--start -1,1", "undefined at the start"),
        (PREDATOR, "--runs 0", "The number of runs must be"),
        (
            PREDATOR,
            "--runs 1 --motility 1,2,3",
            "--motility needs one value for each",
        ),
        (PREDATOR, "--runs 1 --motility -1", "Motility must be"),
        (
            PREDATOR,
            "--runs 1 --start 2,1 --room 1,5",
            "N starts above its room",
        ),
        (
            PREDATOR,
            "--runs 1 --size 1001x1000",
            "at most 1,000,000 sites",
        ),
        (
            PREDATOR,
            "--runs 1 --room 4,7 --t-end 1e11",
            "the limit is 1e13",
        ),
        (
            PREDATOR,
            "--fit tests/cases/predator_prey.csv --series none other",
            "no series called “none”",
        ),
    ] {
        let output = allee(system, flags);
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(2) && said.contains(message),
            "{flags}: {said}"
        );
    }
}

#[test]
#[cfg_attr(not(has_shared_data), ignore = "needs ../shared/data")]
fn lynx_and_hare_have_their_published_values_from_no_guess() {
    let shared = std::env::var("ALLEE_SHARED").unwrap_or("../shared".into());
    let path = format!("{shared}/data/counts/lynx_hare.csv");
    let found = answer(PREDATION, &format!("--fit {path} --series Hare Lynx --log"));
    let fit = &found["fit"];
    for (letter, value) in [
        ("a", 0.54016),
        ("b", 0.02717),
        ("c", 0.02369),
        ("m", 0.79639),
    ] {
        assert_near(&fit["params"][letter], value, 1e-5);
        let [low, high] = [0, 1].map(|end| fit["intervals"][letter][end].as_f64().unwrap());
        assert!(0.7 * value < low && low < value && value < high && high < 1.4 * value);
    }
    assert_near(&fit["sse"], 2.01866, 1e-5);
    assert_near(
        &found["solution"][0][0],
        fit["start"][0].as_f64().unwrap(),
        1e-12,
    );
    assert_eq!(
        *fit,
        answer(PREDATION, &format!("--fit {path} --series Hare,Lynx --log"))["fit"]
    );

    let system = System::new(PREDATION, &[]).unwrap();
    let in_library = system
        .fit(&Data::read(&[path]).unwrap(), &["Hare", "Lynx"], true)
        .unwrap();
    assert_eq!(json!(in_library.sum_of_squares), fit["sse"]);
}
