//! The contract of `allee study`, and its counterpart in the library.
#![cfg(all(feature = "cli", not(target_arch = "wasm32")))]

use allee_lab::{Evidence, Rate, Study, StudyKind, StudyOptions};
use serde_json::{Value, json};
use std::process::{Command, Output};

fn write(name: &str, table: &str) -> String {
    let path = format!("{}/study-{name}.csv", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, table).unwrap();
    path
}

/// The flags are split at spaces.
fn allee(command: &str, path: &str, flags: &str) -> Output {
    let mut program = Command::new(env!("CARGO_BIN_EXE_allee"));
    program
        .args([command, path])
        .args(flags.split_whitespace())
        .output()
        .unwrap()
}

fn answer(path: &str, flags: &str) -> Value {
    let output = allee("study", path, &format!("{flags} --json"));
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    serde_json::from_slice(&output.stdout).unwrap()
}

/// Two treatments, with the natural logarithms of the sizes.
fn two_treatments() -> String {
    let mut table = String::from("a,b,c,diet\n");
    for (diet, established) in [("poor", [0, 2, 6, 16, 20]), ("rich", [4, 7, 11, 16, 19])] {
        for (size, established) in [2.0, 4.0, 8.0, 16.0, 32.0f64].into_iter().zip(established) {
            table += &format!("{},{established},20,{diet}\n", size.ln());
        }
    }
    table
}

#[test]
fn study_has_the_keys_of_its_contract_for_each_group() {
    let path = write("keys", &two_treatments());
    let flags = "--kind founders --size a --outcome b --trials c --unlog e";
    let json = answer(&path, &format!("{flags} --group-by diet"));
    let poor = &json["groups"][0];
    assert_eq!(
        [&poor["name"], &poor["keys"]],
        [&json!("poor"), &json!({"diet": "poor"})]
    );
    assert_eq!(poor["allee_evidence"], "strong");
    assert!(
        poor["evidence"]
            .as_str()
            .unwrap()
            .starts_with("Strong evidence of an Allee effect.")
    );
    assert_eq!(
        [&poor["fits"][0]["model"], &poor["fits"][1]["model"]],
        ["independent", "weibull"]
    );
    let weibull = &poor["fits"][1];
    let shape = ["/intervals/shape/0", "/params/shape", "/intervals/shape/1"];
    assert!(
        shape
            .map(|key| weibull.pointer(key).unwrap().as_f64().unwrap())
            .is_sorted()
    );
    assert!(weibull["log_likelihood"].as_f64() > poor["fits"][0]["log_likelihood"].as_f64());
    assert_eq!(poor["release"][1]["chance"], 0.9);
    assert_eq!(poor["sizes"], json!([2.0, 32.0]));
    assert_eq!(json["doubts"], json!([]));
    assert_ne!(json["groups"][1]["allee_evidence"], "strong");

    let pooled = answer(&path, flags);
    assert_eq!(pooled["groups"].as_array().unwrap().len(), 1);
    assert!(
        pooled["doubts"][0]
            .as_str()
            .unwrap()
            .contains("“diet” may name groups")
    );

    let summary = String::from_utf8(allee("study", &path, "--kind founders").stdout).unwrap();
    assert!(summary.contains(
        "Read as founders: “b” out of “c” against “a” with its logarithm undone, for each “diet”."
    ));
    assert!(summary.contains("To release for a chance of 90%: "));
}

#[test]
fn a_study_that_can_tell_little_gets_a_sentence_and_no_wild_number() {
    for (rows, sentence) in [
        (
            "2,9,9\n4,9,9\n8,9,9",
            "Every release established, all 27, even of 2.",
        ),
        (
            "2,0,9\n4,0,9\n8,0,9",
            "Every release failed, all 27, even of 8.",
        ),
        (
            "4,3,9\n4,6,9",
            "Only one size was tried: releases of 4, of which 50% established.",
        ),
        (
            "2,0,9\n4,0,9\n8,9,9",
            "Every release of up to 4 failed, and every one of 8 or more established",
        ),
    ] {
        let json = answer(
            &write("little", &format!("released,established,trials\n{rows}")),
            "",
        );
        let group = &json["groups"][0];
        assert!(
            group["evidence"].as_str().unwrap().contains(sentence),
            "{group}"
        );
        assert_eq!(group.pointer("/fits/1/params/shape"), None);
    }
    let years = (1..=12).map(|year| format!("{},{}", 10 * year, (year - 1) * (7 + year % 3)));
    let json = answer(
        &write(
            "zero",
            &format!("SSB,Rec\n{}", Vec::from_iter(years).join("\n")),
        ),
        "",
    );
    assert!(
        json["headline"]
            .as_str()
            .unwrap()
            .contains("One year had zero recruits.")
    );
}

#[test]
fn bad_input_fails_with_its_cause() {
    let path = write(
        "bad",
        "released,established,trials\n2,1,10\n5,12,10\n9,7,10",
    );
    for (flags, cause) in [
        ("", "Row 3 has more successes than trials: 12 of 10."),
        (
            "--size dose",
            "There is no column headed “dose”. The columns are: released, established, trials.",
        ),
        ("--kind census", "give founders, recruits or rates"),
        ("--unlog 0", "give e, a number above 1, or none"),
    ] {
        let output = allee("study", &path, flags);
        assert_eq!(output.status.code(), Some(2));
        assert!(
            String::from_utf8_lossy(&output.stderr).contains(cause),
            "{flags}"
        );
    }
}

#[test]
fn a_rate_says_whether_it_is_of_growth_or_of_a_component_and_read_points_to_study() {
    let row = |i: u32| {
        let size = f64::from(2 + i / 3 * 6);
        format!(
            "{size},{:.3}",
            size / (size + 8.0) - 0.01 * size + 0.02 * f64::from(i * i).sin()
        )
    };
    let path = write(
        "rates",
        &format!(
            "density,growth\n{}",
            Vec::from_iter((0..30).map(row)).join("\n")
        ),
    );
    for (flags, tested) in [("", "demographic"), ("--rate survival", "component")] {
        let group = &answer(&path, flags)["groups"][0];
        assert_eq!(group["tested"], tested);
        assert!(
            group["evidence"]
                .as_str()
                .unwrap()
                .contains(&format!("That is a {tested} effect"))
        );
        // The curve peaks at √800 − 8.
        assert!((group["peak"]["value"].as_f64().unwrap() - 20.3).abs() < 2.0);
    }
    let read = allee("read", &path, "");
    assert!(
        String::from_utf8_lossy(&[read.stdout, read.stderr].concat()).contains("use `allee study`")
    );
}

#[test]
fn the_library_reads_and_fits_as_the_command_does() {
    let path = write("library", &two_treatments());
    let mut options = StudyOptions::default();
    options.kind = Some(StudyKind::Founders);
    let study = Study::read(&path, &options).unwrap();
    assert!(
        study
            .doubts()
            .iter()
            .any(|doubt| doubt.contains("logarithms"))
    );
    let groups = study.fit().unwrap();
    assert_eq!(groups[0].evidence, Evidence::Strong);
    let json = answer(&path, "--kind founders");
    assert_eq!(
        groups[1].fits[1].log_likelihood,
        json["groups"][1]["fits"][1]["log_likelihood"]
    );

    let refusal = |study: Result<Study, allee_lab::Error>| study.unwrap_err().to_string();
    assert!(
        refusal(Study::founders(&[2.0], &[5.0], &[4.0])).contains("more successes than trials")
    );
    assert!(refusal(Study::recruits(&[2.0, 3.0], &[5.0])).contains("2 sizes but 1 values"));
    assert!(refusal(Study::rates(&[f64::NAN], &[0.1], Rate::Growth)).starts_with("Row 1"));
}
