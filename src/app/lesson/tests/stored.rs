//! The built-in lessons, and what released versions stored, open whole.

use crate::app::{lesson::Lesson, scenario::Scenario};
use serde_json::Value;

/// Whether everything in `given` is in `read`. A misspelt setting would otherwise be passed over in silence.
fn is_kept(given: &Value, read: &Value) -> bool {
    match given {
        Value::Object(fields) => fields.iter().all(|(key, value)| is_kept(value, &read[key])),
        Value::Array(items) => items
            .iter()
            .enumerate()
            .all(|(index, item)| is_kept(item, &read[index])),
        _ => given == read || (given.is_number() && given.as_f64() == read.as_f64()),
    }
}

#[test]
fn every_lesson_is_well_formed_and_asks_for_a_prediction() {
    let file = |name: &str| {
        std::fs::read_to_string(format!(
            "{}/www/lessons/{name}.json",
            env!("CARGO_MANIFEST_DIR")
        ))
        .unwrap()
    };
    let names: Vec<String> = serde_json::from_str(&file("index")).unwrap();
    assert!(names.len() >= 6);
    for name in names {
        let lesson: Lesson = serde_json::from_str(&file(&name)).unwrap();
        let given: Value = file(&name).parse().unwrap();
        let questions: Vec<_> = lesson
            .steps
            .iter()
            .filter_map(|step| step.question.as_ref())
            .collect();
        assert!(
            !questions.is_empty()
                && questions
                    .iter()
                    .all(|question| question.choices.contains(&question.answer)),
            "{name}"
        );
        for (index, scenario) in lesson
            .steps
            .iter()
            .enumerate()
            .filter_map(|(index, step)| Some((index, step.scenario.as_ref()?)))
        {
            assert!(
                is_kept(
                    &given["steps"][index]["scenario"],
                    &serde_json::to_value(scenario.written()).unwrap()
                ),
                "{name}, step {index}"
            );
        }
    }
}

/// Every release must read every setting of every format version that has been released.
#[test]
fn the_samples_of_format_version_1_open_whole() {
    let file: Value = include_str!("../../../../tests/samples/v1-scenario.json")
        .parse()
        .unwrap();
    let links = include_str!("../../../../tests/samples/v1-links.txt")
        .lines()
        .map(|link| {
            crate::app::scenario::link::read(link)
                .unwrap()
                .parse()
                .unwrap()
        });
    let studies: Vec<Value> =
        serde_json::from_str(include_str!("../../../../tests/samples/v1-studies.json")).unwrap();
    for given in links.chain([file["scenario"].clone()]).chain(studies) {
        let scenario: Scenario = serde_json::from_value(Value::clone(&given)).unwrap();
        assert!(
            is_kept(&given, &serde_json::to_value(scenario.written()).unwrap()),
            "{given}"
        );
    }
}

#[test]
fn a_lesson_of_format_version_1_opens_whole() {
    let given: Value = include_str!("../../../../tests/samples/v1-lesson.json")
        .parse()
        .unwrap();
    assert!(is_kept(
        &given,
        &serde_json::to_value(super::sample()).unwrap()
    ));
}
