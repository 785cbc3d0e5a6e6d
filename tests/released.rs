//! Released commands keep their keys and numbers. `samples/v1-commands.json` is what commit d6773c8 printed.
#![cfg(all(feature = "cli", not(target_arch = "wasm32")))]

use serde_json::{Value, json};
use std::process::Command;

/// These hold sentences, which a release may correct.
const SENTENCES: [&str; 5] = ["evidence", "warnings", "notes", "doubts", "unfitted"];

/// The first place where `now` lacks or alters something that was `released`. New keys are allowed.
fn difference(released: &Value, now: &Value, path: &str) -> Option<String> {
    let is_same = match (released, now) {
        (Value::Object(released), Value::Object(now)) => {
            return released.iter().find_map(|(key, value)| match now.get(key) {
                None => Some(format!("{path}/{key} is gone")),
                Some(now) if SENTENCES.contains(&&**key) && !value.is_null() => {
                    (std::mem::discriminant(value) != std::mem::discriminant(now))
                        .then(|| format!("{path}/{key}"))
                }
                Some(now) => difference(value, now, &format!("{path}/{key}")),
            });
        }
        (Value::Array(released), Value::Array(now)) if released.len() == now.len() => {
            return (0..now.len())
                .find_map(|i| difference(&released[i], &now[i], &format!("{path}/{i}")));
        }
        (Value::Number(released), Value::Number(now)) => {
            let released = released.as_f64().unwrap();
            let now = now.as_f64().unwrap();
            (released - now).abs() <= 1e-9 * released.abs()
        }
        _ => released == now,
    };
    (!is_same).then(|| format!("{path} was {released} and is {now}"))
}

#[test]
fn released_commands_give_the_same_keys_and_numbers() {
    let recorded: Vec<Value> =
        serde_json::from_str(include_str!("samples/v1-commands.json")).unwrap();
    for row in recorded {
        let arguments: Vec<String> = serde_json::from_value(row["arguments"].clone()).unwrap();
        let output = Command::new(env!("CARGO_BIN_EXE_allee"))
            .args(&arguments)
            .arg("--json")
            .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases"))
            .output()
            .unwrap();
        assert!(
            output.status.success(),
            "{arguments:?}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        let now = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(difference(&row["answer"], &now, ""), None, "{arguments:?}");
    }
}

#[test]
fn a_lost_key_or_a_changed_number_is_noticed_and_a_new_key_is_not() {
    let released = json!({"fits": [{"sse": 1.0}], "speed": null});
    assert_eq!(
        difference(
            &released,
            &json!({"fits": [{"sse": 1.0, "new": 2}], "speed": null}),
            ""
        ),
        None
    );
    assert!(difference(&released, &json!({"fits": [{"sse": 1.0}]}), "").is_some());
    assert!(
        difference(
            &released,
            &json!({"fits": [{"sse": 1.000001}], "speed": null}),
            ""
        )
        .is_some()
    );
}
