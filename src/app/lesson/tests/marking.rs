//! What counts as right, which try counts, and what keeps a lesson from being sent.

use super::{question, sample};
use crate::{
    app::lesson::{
        Lesson, faults, feedback, file_name,
        quantity::{Quantity, Value},
        question::{Kind, Question},
        sheet::{self, Answer, Arrival, Mark, Sheet},
    },
    testing::seeded,
};

fn within(tolerance: f64, percent: bool) -> Question {
    Question {
        tolerance,
        percent,
        ..Question::blank(Kind::Number)
    }
}

#[test]
fn a_tolerance_includes_its_ends_and_nothing_beyond() {
    for (question, expected, inside, outside) in [
        (within(5.0, true), 200.0, [190.0, 210.0], [189.99, 210.01]),
        (within(5.0, true), -200.0, [-190.0, -210.0], [200.0, -189.9]),
        (within(0.1, false), 0.3, [0.2, 0.4], [0.199, 0.401]),
        (within(0.0, false), 0.1 + 0.2, [0.3, 0.3], [0.299, 0.3001]),
    ] {
        assert!(
            inside
                .iter()
                .all(|&given| question.accepts(given, expected))
        );
        assert!(
            !outside
                .iter()
                .any(|&given| question.accepts(given, expected))
        );
    }
    assert!(!within(5.0, true).accepts(1e300, f64::INFINITY));
}

#[test]
fn the_answer_that_is_shown_would_be_accepted() {
    seeded(
        500,
        (-1.0..1.0, -3..6, -8..1),
        |(digits, size, closeness)| {
            let expected: f64 = digits * 10_f64.powi(size);
            let question = within(10_f64.powi(closeness), true);
            let shown = question.shown_answer(expected);
            let typed = shown.replace('−', "-").replace(',', "").parse().unwrap();
            assert!(question.accepts(typed, expected), "{shown} for {expected}");
        },
    );
}

#[test]
fn the_first_choice_counts() {
    let question = question(0);
    let first = Answer::choosing(None, "It collapses", &question);
    let second = Answer::choosing(Some(first.clone()), "It settles lower", &question);
    assert_eq!((first.mark, &second), (Mark::Wrong, &first));
    let said = feedback::on_choice("It settles lower", &second, &question);
    assert!(said.ends_with("Your first choice, “It collapses”, is the one that is kept."));
}

#[test]
fn a_number_is_tried_until_it_is_right_and_a_prediction_once() {
    let after = |question: &Question, tries: &[f64]| {
        let mut answer = None;
        for number in tries {
            let mut tried = Answer::trying(answer, &number.to_string(), *number);
            tried.mark_against(100.0, question);
            answer = Some(tried);
        }
        let answer = answer.unwrap();
        (answer.given, answer.mark, answer.tries)
    };
    let tries = [50.0, 50.0, 101.0, 70.0];
    assert_eq!(after(&question(1), &tries), ("101".into(), Mark::Right, 2));
    assert_eq!(after(&question(2), &tries), ("50".into(), Mark::Wrong, 1));
}

#[test]
fn a_challenge_needs_every_goal_and_waits_for_the_lab() {
    let question = question(3);
    let reached = |left: Value, harvest: f64| {
        let harvest = Quantity::Letter("H".into()).is(Some(harvest));
        question.reached(&[Quantity::InTheEnd.is(left), harvest])
    };
    let said = |left, harvest| feedback::on_challenge(&reached(left, harvest).unwrap(), "");
    assert_eq!(reached(Value::Pending, 22.0), None);
    assert_eq!(question.reached(&[]), None);
    assert!(said(Value::Known(400.0), 22.0).starts_with("Done."));
    assert_eq!(
        said(Value::Known(600.0), 20.0),
        "Not yet. Harvest H is 20, and must be at least 22."
    );
    assert!(said(Value::Known(399.99), 22.0).contains("is 399.99, and must be from 400 to 900"));
    assert!(said(Value::Missing, 22.0).starts_with("Not yet. Population in the end has no value"));

    let met = Answer::attempting(None, "met", &reached(Value::Known(500.0), 22.0).unwrap());
    let missed = reached(Value::Known(0.0), 30.0).unwrap();
    assert_eq!(
        Answer::attempting(Some(met.clone()), "missed", &missed),
        met
    );
}

#[test]
fn an_answer_does_not_pass_to_a_rewritten_question() {
    let mut step = sample().steps.remove(0);
    let key = sheet::key(0, &step);
    step.question.as_mut().unwrap().choices.reverse();
    assert_ne!(sheet::key(0, &step), key);
}

#[test]
fn each_slip_is_named_with_its_step() {
    assert_eq!(faults::of_lesson(&sample()), []);
    type Slip = fn(&mut Question);
    let slips: [(usize, Slip, &str); 8] = [
        (0, |asked| asked.choices.truncate(1), "at least two choices"),
        (
            0,
            |asked| asked.choices.push(" ".into()),
            "Choice 3 is empty",
        ),
        (
            0,
            |asked| asked.answer = "No".into(),
            "not one of its choices",
        ),
        (1, |asked| asked.answer.clear(), "no right answer"),
        (
            1,
            |asked| asked.draws[1].letter = "H".into(),
            "Two values are called H",
        ),
        (
            1,
            |asked| asked.draws[0].high = 4.0,
            "H can take only one value",
        ),
        (
            3,
            |asked| asked.goals[1].at_least = None,
            "“Harvest H” has no number",
        ),
        (
            3,
            |asked| asked.goals[0].at_most = Some(1.0),
            "least above its most",
        ),
    ];
    for (step, slip, expected) in slips {
        let mut lesson = sample();
        slip(lesson.steps[step].question.as_mut().unwrap());
        let found = faults::of_lesson(&lesson);
        assert_eq!(found.len(), 1, "{expected}");
        assert_eq!(found[0].step, Some(step));
        assert!(found[0].message.contains(expected), "{found:?}");
    }
}

#[test]
fn a_lesson_is_refused_just_past_each_limit() {
    type Swelling = fn(&mut Lesson, usize);
    let swellings: [(usize, Swelling); 3] = [
        (faults::MOST_STEPS, |lesson, size| {
            lesson.steps.resize(size, Default::default())
        }),
        (faults::LONGEST_TEXT, |lesson, size| {
            lesson.steps[0].text = "é".repeat(size)
        }),
        (faults::LONGEST_LIST, |lesson, size| {
            lesson.steps[0].show = vec![String::new(); size]
        }),
    ];
    for (limit, swell) in swellings {
        let mut lesson = sample();
        swell(&mut lesson, limit);
        assert_eq!(faults::refusal(&lesson), None);
        swell(&mut lesson, limit + 1);
        assert!(faults::refusal(&lesson).unwrap().contains("limit"));
    }
}

#[test]
fn a_files_name_stays_in_its_folder() {
    assert_eq!(
        file_name("../Zoë: how much?\n", "html"),
        "Zoë how much.html"
    );
    assert_eq!(file_name(" ?. ", "json"), "lesson.json");
    assert!(file_name(&"🐟".repeat(300), "html").len() <= 255);
}

fn sheet_of(seed: u32, answers: &[(&str, &str)]) -> Sheet {
    let mut sheet = Sheet {
        seed,
        ..Sheet::default()
    };
    for &(key, words) in answers {
        sheet.file(key, Some(Answer::in_words(words)));
    }
    sheet
}

#[test]
fn going_between_a_frame_and_a_tab_keeps_the_newer_answer() {
    let given = |sheet: &Sheet| ["a", "b"].map(|key| sheet.answer(key).unwrap().given.clone());
    let mut tab = sheet_of(8, &[]);
    let frame = sheet_of(7, &[("a", "first"), ("b", "first")]);
    assert_eq!(tab.take_in(frame.clone()), Arrival::Taken);
    assert_eq!(tab.seed, 7);

    tab.file("a", Some(Answer::in_words("in the tab")));
    assert_eq!(tab.take_in(frame.clone()), Arrival::NothingNew);
    assert_eq!(
        tab.take_in(sheet_of(7, &[("a", "first"), ("b", "second")])),
        Arrival::Taken
    );
    assert_eq!(tab.take_in(frame), Arrival::NothingNew);
    assert_eq!(given(&tab), ["in the tab", "second"]);

    let both = sheet_of(7, &[("a", "in the frame"), ("b", "third")]);
    assert_eq!(tab.take_in(both), Arrival::AnsweredTwice);
    assert_eq!(given(&tab), ["in the tab", "third"]);
}

#[test]
fn answers_from_a_frame_never_replace_another_student_s() {
    let own = sheet_of(7, &[("a", "mine")]);
    let mut tab = own.clone();
    assert_eq!(tab.take_in(sheet_of(8, &[])), Arrival::NothingNew);
    assert_eq!(
        tab.take_in(sheet_of(8, &[("b", "theirs")])),
        Arrival::AnotherStudent
    );
    assert_eq!(tab, own);
}
