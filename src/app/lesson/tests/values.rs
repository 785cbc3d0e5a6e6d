//! Values that differ by student, and the right answers that follow from them.

use super::sample;
use crate::app::{
    job::{Job, lesson::WorkOut},
    lesson::{
        draw::{self, Draw},
        quantity::Quantity,
    },
    scenario::{Lab, Scenario, view::ViewChoice},
};

fn work_out(formula: &str, seeds: std::ops::Range<u32>) -> Result<Vec<f64>, String> {
    let mut lesson = sample();
    lesson.steps[1].question.as_mut().unwrap().answer = formula.into();
    let settings = lesson.steps[0].scenario.as_ref().unwrap();
    let job = WorkOut::for_seeds(&lesson.steps[1], 1, settings, seeds);
    job.finish().map_err(|problem| problem.message)
}

/// A sheet that was printed or stored under one release must have the same values under the next.
#[test]
fn a_seed_gives_the_values_that_it_always_has() {
    let lesson = sample();
    let values = [0, 1, 330_614].map(|seed| draw::listed(&lesson.drawn(1, seed)));
    assert_eq!(
        values,
        ["H = 8, x = 430", "H = 11, x = 420", "H = 13, x = 450"]
    );
}

#[test]
fn every_value_of_a_range_is_as_likely_as_the_others() {
    let range = [Draw {
        low: -0.3,
        high: 0.3,
        step: 0.1,
        ..Draw::after(&[])
    }];
    let values: Vec<f64> = (0..7000)
        .map(|seed| draw::all(&range, seed, 0)[0].value)
        .collect();
    let counts = [-0.3, -0.2, -0.1, 0.0, 0.1, 0.2, 0.3]
        .map(|wanted| values.iter().filter(|&&value| value == wanted).count());
    assert_eq!(counts.iter().sum::<usize>(), 7000);
    // Four standard deviations of a binomial count.
    assert!(
        counts.iter().all(|count| count.abs_diff(1000) < 118),
        "{counts:?}"
    );
}

#[test]
fn a_value_that_takes_over_a_setting_has_round_numbers_about_it() {
    for (present, expected) in [
        (20.0, [16.0, 24.0, 1.0]),
        (0.075, [0.06, 0.09, 0.001]),
        (-900.0, [-1080.0, -720.0, 10.0]),
    ] {
        let mut draw = Draw::after(&[]);
        draw.take_over(Quantity::Letter("H".into()), present);
        assert_eq!([draw.low, draw.high, draw.step], expected);
        assert_eq!(draw.letter, "H");
    }
}

#[test]
fn a_formula_has_the_students_values_and_the_models_letters() {
    let answers = work_out("r*x(1-x/K) - H", 0..20).unwrap();
    for (seed, answer) in (0..20).zip(answers) {
        let drawn = sample().drawn(1, seed);
        let [harvest, stock] = [drawn[0].value, drawn[1].value];
        let expected = 0.1 * stock * (1.0 - stock / 900.0) - harvest;
        assert!((answer - expected).abs() < 1e-12);
    }
    for (formula, expected) in [("rK/4", 22.5), ("ln(e^2)/r", 20.0), ("sqrt(K)", 30.0)] {
        assert!((work_out(formula, 0..1).unwrap()[0] - expected).abs() < 1e-12);
    }
}

#[test]
fn a_formula_that_fails_for_any_student_says_why() {
    assert_eq!(work_out("2N", 0..1), Err("“N” has no value here.".into()));
    let message = work_out("1/(H-7)", 0..200).unwrap_err();
    assert!(message.starts_with("The formula gives no finite number for H = 7, x = "));
}

#[test]
fn a_setting_that_a_lab_takes_changes_that_lab_and_a_result_changes_nothing() {
    for (lab, setting) in [
        (Lab::Grow, Quantity::Letter("A".into())),
        (Lab::Grow, Quantity::StartingDensity),
        (Lab::Switch, Quantity::Horizon),
        (Lab::Extinction, Quantity::StartingNumber),
        (Lab::Waves, Quantity::DeathGrouped),
        (Lab::Habitat, Quantity::Width),
    ] {
        let before = Scenario::opening(lab, ViewChoice::Full).settings_alone();
        let mut after = before.clone();
        assert!(!Quantity::InTheEnd.set(&mut after, 7.0));
        assert_eq!(after, before);
        assert!(setting.set(&mut after, 7.0));
        assert_ne!(after.settings_alone(), before, "{setting:?}");
    }
}
