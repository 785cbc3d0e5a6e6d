use super::*;
use serde_json::{Value, json};

fn stored(scenario: &Scenario) -> Value {
    serde_json::to_value(scenario.written()).unwrap()
}

fn reopened(scenario: &Scenario) -> Scenario {
    serde_json::from_value(stored(scenario)).unwrap()
}

fn own_view(panel: &str) -> ViewChoice {
    ViewChoice::Own(PartList {
        title: "Ours".into(),
        panels: vec![panel.into()],
        ..PartList::default()
    })
}

#[test]
fn a_scenario_that_names_no_view_opens_in_full_and_every_lab_keeps_its_defaults() {
    let mut scenario: Scenario = serde_json::from_value(json!({"lab": "grow"})).unwrap();
    for lab in Lab::ALL {
        scenario.open(lab, ViewChoice::Simple);
        let untouched = Scenario {
            lab,
            ..Scenario::default()
        };
        assert_eq!(scenario, untouched);
        assert_eq!(scenario.view, ViewChoice::Full);
        assert_eq!(stored(&scenario).as_object().unwrap().len(), 2);
    }
}

#[test]
fn a_first_visit_meets_each_opening_once_and_keeps_what_it_changes() {
    let mut scenario = Scenario::opening(Lab::Extinction, ViewChoice::Simple);
    assert_eq!(scenario.extinction, extinction::Settings::opening());
    // Even the defaults, which a link leaves out, must not be taken for a lab that was never opened.
    scenario.extinction = extinction::Settings::default();
    scenario.open(Lab::Waves, ViewChoice::Full);
    assert_eq!(scenario.waves, waves::Settings::opening());
    assert_eq!(scenario.view, ViewChoice::Simple);

    scenario = reopened(&scenario);
    scenario.open(Lab::Extinction, ViewChoice::Simple);
    assert_eq!(scenario.extinction, extinction::Settings::default());
    scenario.open(Lab::Habitat, ViewChoice::Simple);
    assert_eq!(scenario.habitat, habitat::Settings::opening());
}

#[test]
fn a_teachers_view_stays_with_its_lab_even_through_a_link() {
    let mut scenario = Scenario::opening(Lab::Grow, own_view("rates"));
    scenario.open(Lab::Waves, ViewChoice::Simple);
    assert_eq!(scenario.view, ViewChoice::Simple);
    scenario.view = own_view("front");
    assert_eq!(reopened(&scenario), scenario);

    scenario.open(Lab::Grow, ViewChoice::Simple);
    assert_eq!(scenario.view, own_view("rates"));
    assert_eq!(reopened(&scenario), scenario);

    let alone = scenario.clone().open_lab_alone();
    assert_eq!((&alone.grow, &alone.view), (&scenario.grow, &scenario.view));
    assert!(alone.other_views.is_empty() && stored(&alone).get("waves").is_none());
}

#[test]
fn the_sample_of_stored_views_opens_whole() {
    let file: Value = include_str!("../../../tests/samples/v1-views.json")
        .parse()
        .unwrap();
    let scenario: Scenario = serde_json::from_value(file["scenario"].clone()).unwrap();
    for key in ["view", "other_views", "opened"] {
        assert_eq!(stored(&scenario)[key], file["scenario"][key], "{key}");
    }
}

#[test]
fn the_choices_about_wild_readings_and_dilutions_keep_their_stored_names() {
    let preparation = json!({"leave_out_wild": true, "whole": true});
    let scenario: Scenario =
        serde_json::from_value(json!({"lab": "fit", "fit": {"preparation": preparation}})).unwrap();
    assert!(scenario.fit.preparation.leave_out_wild && scenario.fit.preparation.whole);
    assert_eq!(reopened(&scenario), scenario);
}

#[test]
fn each_lab_opens_on_the_first_preset_of_its_menu() {
    fn is_first<T: LabSettings>(presets: Vec<Preset<T>>) -> bool {
        presets[0].group == START_HERE && presets[0].settings == T::opening()
    }
    assert!(is_first(grow::presets()));
    assert!(is_first(switch::presets()));
    assert!(is_first(fit::presets()));
    assert!(is_first(extinction::presets()));
    assert!(is_first(waves::presets()));
    assert!(is_first(habitat::presets()));
}

#[test]
fn a_stored_system_opens_whole_with_the_values_and_the_start_that_it_had() {
    let sample: Value = include_str!("../../../tests/samples/v1-system.json")
        .parse()
        .unwrap();
    let scenario: Scenario = serde_json::from_value(sample.clone()).unwrap();
    assert_eq!(stored(&scenario), sample);
    // Neither the untouched letters nor the predator's start are in it.
    let (situation, _) = scenario.interact.community.situation().unwrap();
    let values: Vec<f64> = situation
        .system
        .letters
        .iter()
        .map(|letter| letter.value)
        .collect();
    assert_eq!(
        (&values[..], situation.start),
        (&[0.8, 4.0, 1.0, 0.5, 0.5][..], [2.0, 0.36, 0.0])
    );
}

#[test]
fn a_small_edit_of_a_system_keeps_its_names_and_another_system_does_not() {
    let mut settings = interact::Settings::opening();
    settings.retype(
        settings
            .community
            .system
            .text
            .replace("- mP", "- mP - cP^2"),
    );
    assert_eq!(
        settings.community.species,
        interact::Settings::opening().community.species
    );
    settings.retype("N' = N(3 - N - 2P); P' = P(2 - N - P)".into());
    assert!(settings.community.species.is_empty() && settings.meanings.is_empty());
}

#[test]
fn a_stored_map_opens_whole_and_untouched_letters_keep_their_values() {
    let sample: Value = include_str!("../../../tests/samples/v1-map.json")
        .parse()
        .unwrap();
    let scenario: Scenario = serde_json::from_value(sample.clone()).unwrap();
    assert_eq!(stored(&scenario), sample);

    let values = |model: &ModelSpec| -> Vec<f64> {
        let (_, letters) = model.formula_with_letters().unwrap();
        letters.iter().map(|letter| letter.value).collect()
    };
    assert_eq!(values(&scenario.grow.model), [2.5, 150.0]);
    for (text, expected) in [
        ("x[n+1] = r x(1-x)", &[2.5][..]),
        ("ΔN = rN(1-N/K)", &[1.5, 800.0]),
        ("N(t+1) = N exp(r(1-N/K))", &[1.0, 800.0]),
        (
            "dN/dt = rN(1-N/K) - H(1 + a sin(2 pi t/T))",
            &[1.0, 800.0, 20.0, 0.5, 1.0],
        ),
        ("dN/dt = rN(1 - N/(K - vt))", &[1.0, 800.0, 0.5]),
    ] {
        let mut model = ModelSpec::formula(text);
        model.letters_by_role = true;
        assert_eq!(values(&model), expected, "{text}");
    }
}
