//! The right answer for each of the small files in `tests/cases`, as a user would get it.

use super::*;
use crate::{
    analysis::fit::{
        pattern::Pattern,
        preparation::{Blank, Preparation},
    },
    app::job::{fit::Fitting, native::Files},
};

struct Case {
    files: Files,
    evidence: Evidence,
    /// The verdict and the advice under it.
    words: String,
}

impl Case {
    fn of(name: &str) -> Self {
        let path = format!("{}/tests/cases/{name}.csv", env!("CARGO_MANIFEST_DIR"));
        let files = Files::read(&[path], &Choices::default()).unwrap();
        let series = &files.collection.series[..files.collection.populations];
        let evidence = tested_in(&files.time_unit, series);
        let needs = Preparation::default().needs(&files.collection, series, files.logarithm);
        let advice = words::fit::advice(&needs).join(" ");
        let words = format!("{} {advice}", words::fit::conclusion(&evidence));
        Self {
            files,
            evidence,
            words,
        }
    }

    #[track_caller]
    fn without_a_claim(name: &str, says: &str) -> Self {
        let case = Self::of(name);
        assert!(
            !case.evidence.is_claim() && case.words.contains(says),
            "{}",
            case.words
        );
        case
    }

    fn fit(&self, kind: Kind, preparation: Preparation) -> Fit {
        let groups = preparation
            .groups(&self.files.collection, &[0], &Default::default())
            .unwrap();
        let fitting = Fitting::new(&groups[0].series, vec![kind], &preparation, "");
        fitting.rank().unwrap().fits.remove(0).fit
    }

    #[track_caller]
    fn never_says(&self, words: &[&str]) {
        for word in words {
            assert!(!self.words.to_lowercase().contains(word), "{}", self.words);
        }
    }
}

#[track_caller]
fn assert_value(fit: &Fit, name: &str, truth: f64, share: f64) {
    assert_close(&[fit.value(name).unwrap() / truth], &[1.0], share);
}

const OF_CULTURES: [&str; 3] = ["background", "blank", "culture"];

// The rates of the cultures with a background, a lag, a death or logarithms are in `cultures.rs`.

#[test]
fn a_decline_cannot_tell_and_has_its_rate() {
    let case = Case::without_a_claim("decline", "A decline alone cannot tell");
    case.never_says(&OF_CULTURES);
    assert_value(
        &case.fit(Kind::Exponential, Preparation::default()),
        "r",
        -0.1,
        0.1,
    );
}

#[test]
fn a_random_walk_cannot_tell_and_has_no_pattern() {
    let case = Case::without_a_claim("random_walk", "These data cannot tell");
    assert!(case.evidence.pattern.is_none() && case.evidence.wild.is_empty());
}

#[test]
fn a_background_is_named() {
    Case::without_a_claim("od_blank", "from a background");
}

#[test]
fn a_column_of_blanks_is_named() {
    Case::without_a_claim("od_blank_column", "seems to be a blank");
}

#[test]
fn a_lag_is_named() {
    Case::without_a_claim("od_lag", "from a lag");
}

#[test]
fn a_culture_that_dies_is_said_to() {
    Case::without_a_claim("od_death", "It grows, and then dies away");
}

#[test]
fn two_strains_differ() {
    Case::without_a_claim("two_strains", "These series differ");
}

#[test]
fn logarithms_are_named() {
    Case::without_a_claim("log_cfu", "Undo the logarithm");
}

#[test]
fn a_constant_and_then_a_decline_cannot_tell() {
    Case::without_a_claim("filled_in", "A decline alone cannot tell").never_says(&OF_CULTURES);
}

#[test]
fn a_ten_year_cycle_is_named_and_does_not_die_away() {
    Case::without_a_claim("cycle", "period of about 10.").never_says(&["dies", "dying"]);
}

#[test]
fn two_phases_are_named_and_each_has_its_rate() {
    let case = Case::without_a_claim("diauxie", "Two phases of growth");
    let Some(Pattern::TwoPhases { pause }) = case.evidence.pattern else {
        panic!()
    };
    let first = Preparation {
        to: Some(pause),
        ..Preparation::default()
    };
    let second = Preparation {
        from: Some(pause),
        blank: Blank::Fit,
        ..Preparation::default()
    };
    assert_value(&case.fit(Kind::Logistic, first), "r", 0.8, 0.05);
    assert_value(&case.fit(Kind::Logistic, second), "r", 0.45, 0.05);
}

#[test]
fn a_wild_reading_is_named_and_can_be_left_out() {
    let case = Case::without_a_claim("spike", "One wild reading, at time 4,");
    case.never_says(&["dies", "dying"]);
    let fit = case.fit(
        Kind::Logistic,
        Preparation {
            leave_out_wild: true,
            ..Preparation::default()
        },
    );
    let mut without = case.files.collection.series.to_vec();
    assert_eq!(without[0].t.remove(8), 4.0);
    without[0].y.remove(8);
    let (expected, _) = fitted_by(SQUARES, &Kind::Logistic, &without, &[]);
    assert_eq!(fit, expected);
    // The file's own error puts its least-squares r at 0.592.
    assert_value(&fit, "r", 0.6, 0.015);
    assert_value(&fit, "K", 1.2, 0.01);
}

#[test]
fn a_wild_reading_does_not_choose_the_noise() {
    let series = &Case::of("spike").files.collection.series;
    let fitting = Fitting {
        noise: Some(NoiseChoice::Auto),
        ..Fitting::new(series, choice::panel(), &Preparation::default(), "h")
    };
    let ranking = fitting.rank().unwrap();
    let shown = &ranking.shown().fit;
    assert_eq!(shown.method.noise(), Noise::Measurement);
    assert_value(shown, "K", 1.2, 0.05);
}

#[test]
fn dilutions_are_named_and_fitted_piece_by_piece_with_no_capacity() {
    let case = Case::without_a_claim("diluted", "Repeated dilutions");
    let over_background = Preparation {
        blank: Blank::Fit,
        ..Preparation::default()
    };
    let fit = case.fit(Kind::Exponential, over_background.clone());
    assert_value(&fit, "r", 0.6, 0.02);
    assert_value(&fit, BACKGROUND, 0.05, 0.02);
    assert!(
        case.fit(Kind::Logistic, over_background.clone())
            .value("K")
            .unwrap()
            > 10.0
    );
    let whole = case.fit(
        Kind::Logistic,
        Preparation {
            whole: true,
            ..over_background
        },
    );
    assert!(whole.starts.len() == 1 && fit.starts.len() > 25);
}

#[test]
fn a_predator_and_its_prey_are_no_replicates() {
    Case::without_a_claim("predator_prey", "These series differ");
}

#[test]
fn swinging_counts_get_no_claim_and_keep_their_released_fit_with_births() {
    let case = Case::without_a_claim("swings", "");
    let (fit, _) = fitted_by(
        with(Noise::Births),
        &Kind::Switch(1),
        &case.files.collection.series,
        &[],
    );
    // As uniformisation alone finds it.
    assert_close(&[fit.log_likelihood], &[-57.692655], 1e-5);
}

#[test]
fn seedings_show_an_effect_and_its_threshold() {
    let evidence = Case::of("seedings").evidence;
    assert!(evidence.is_claim() && evidence.seedings.unwrap().growth.len() == 6);
    assert_close(&[evidence.threshold.unwrap()], &[0.013], 0.002);
}

#[test]
fn a_herd_shows_its_effect_with_no_talk_of_cultures() {
    let case = Case::of("herd");
    assert!(case.evidence.is_claim(), "{}", case.words);
    case.never_says(&OF_CULTURES);
}

#[test]
fn a_noisy_threshold_is_not_ruled_out() {
    let case = Case::of("threshold");
    assert_ne!(case.evidence.level, Level::None);
    case.never_says(&["no evidence", "background", "culture"]);
}
