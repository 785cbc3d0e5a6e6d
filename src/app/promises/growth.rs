//! Grow and Switch. The kind of growth is a promise about the equation in the end, which `laws.rs` holds it to.
//! What follows ", but" is a promise about the runs so far.

use super::{
    Dice, Judged,
    laws::{Law, Shape},
};
use crate::{
    analysis::switch::Switch,
    app::{
        job::{Job, Problem, grow::Analyse, native::simulate},
        scenario::{Layout, RunSpec},
    },
    lattice::{Boundary, EngineChoice, Ensemble, Motility},
    maths::max_abs,
    model::{ModelSpec, Split},
    words::Verdict,
};
use std::num::NonZeroUsize;

/// The lattice is made smaller until its runs cost no more than this. If none is small enough there are no runs.
const MOST_SECONDS: f64 = 0.1;
const SIDES: [u32; 5] = [60, 40, 24, 12, 6];
/// The check's own solver is allowed this error in density.
const SOLVER_ERROR: f64 = 0.002;

pub fn grow(dice: &mut Dice) -> Result<Judged, Problem> {
    let mut law = if dice.chance(0.2) {
        let mut bars = |top: f64| [(); 7].map(|()| dice.slider(0.0, top));
        Law::of_rates(bars(2.0), bars(1.0))
    } else {
        Law::of_formula(dice)
    };
    if dice.chance(0.2) {
        law.model.turnover = dice.slider(0.0, 2.0);
    }
    judge(&law, dice)
}

pub fn switch(dice: &mut Dice) -> Result<Judged, Problem> {
    let births = [(); 2].map(|()| dice.log_slider(0.01, 1000.0));
    let ratios = [(); 2].map(|()| dice.slider(0.0, 1.0));
    let threshold = dice.pick(&[0, 1, 2, 3, 4, 5]);
    let side = |n: usize| usize::from(n > threshold);
    let mut law = Law::of_rates(
        std::array::from_fn(|n| births[side(n)]),
        std::array::from_fn(|n| births[side(n)] * ratios[side(n)]),
    );
    law.model =
        Switch::new(births[0], births[1], ratios[0], ratios[1], threshold as i32).model()?;
    judge(&law, dice)
}

fn judge(law: &Law, dice: &mut Dice) -> Result<Judged, Problem> {
    let shape = law.shape();
    let top_count = 1.25 * shape.levels.last().map_or(1000.0, |level| level.min(1e4));
    let mut run = RunSpec {
        boundary: dice.pick(&[Boundary::Reflecting, Boundary::Periodic]),
        motility: Motility::Relative(dice.slider(0.0, 200.0)),
        layout: dice.pick(&[
            Layout::Uniform,
            Layout::Uniform,
            Layout::Uniform,
            Layout::Disc,
            Layout::Scratch,
        ]),
        density: dice.slider(0.0, 1.0),
        count: dice.slider(0.0, top_count),
        end: dice.log_slider(1.0, 1000.0),
        runs: dice.log_slider(10.0, 128.0) as u32,
        ..RunSpec::default()
    };
    let split = dice.pick(&[Split::Paper, Split::Deaths, Split::Births]);
    let mut verdict = Verdict::default();
    let mut runs = None;
    for side in SIDES {
        (run.width, run.height) = (side, side);
        let growth = Analyse::new(law.model.clone(), split, run.clone()).finish()?;
        verdict = growth.verdict_alone();
        let Some(setup) = growth.setup() else {
            break;
        };
        let ensemble = Ensemble::new(
            setup.clone(),
            run.end,
            run.runs as usize,
            1,
            EngineChoice::Masked,
        );
        let Some(ensemble) = ensemble
            .ok()
            .filter(|one| one.estimated_seconds() <= MOST_SECONDS)
        else {
            continue;
        };
        let simulated = simulate(&ensemble, NonZeroUsize::new(1))?;
        let fates = growth.fates(&ensemble, &simulated.summary.mean, &simulated.final_counts);
        verdict = growth.verdict_beside(&fates.unwrap());

        let full = growth.scale;
        let start = setup.start().density(setup.lattice());
        let course = law.course(start, run.end, full);
        let sites = setup.lattice().sites() as f64;
        runs = Some(Runs {
            full,
            start,
            gap: max_abs(
                course
                    .iter()
                    .zip(&simulated.summary.mean)
                    .map(|(one, other)| one - other),
            ),
            expected: course[100],
            expected_later: law.course(start, 10.0 * run.end, full)[100],
            finals: simulated
                .final_counts
                .iter()
                .map(|&count| f64::from(count) / sites)
                .collect(),
        });
        break;
    }
    Ok(Judged {
        is_true: keeps(&verdict, &shape, runs.as_ref()),
        has_runs: runs.is_some(),
        scenario: format!(
            "{:?} {run:?}: {} {shape:?} {runs:.3?}",
            law.model, verdict.sentence
        ),
        headline: verdict.headline,
    })
}

/// Amounts are densities.
#[derive(Debug)]
struct Runs {
    /// The amount at a density of 1.
    full: f64,
    start: f64,
    /// The widest, at any time, between their mean and the equation.
    gap: f64,
    /// The equation at the horizon, and at ten times the horizon.
    expected: f64,
    expected_later: f64,
    finals: Vec<f64>,
}

impl Runs {
    fn share(&self, counts: impl Fn(f64) -> bool) -> f64 {
        self.finals
            .iter()
            .filter(|&&density| counts(density))
            .count() as f64
            / self.finals.len() as f64
    }
}

fn keeps(verdict: &Verdict, shape: &Shape, runs: Option<&Runs>) -> Option<bool> {
    let (kind, dissent) = match verdict.headline.split_once(", but the runs ") {
        Some((kind, dissent)) => (kind, Some(dissent)),
        None => (verdict.headline.as_str(), None),
    };
    let of_equation = shape.keeps(kind)? && names_its_levels(&verdict.sentence, shape);
    let Some(runs) = runs else {
        return Some(of_equation);
    };

    let basin = |density: f64| shape.basin(density * runs.full);
    // On a level, or beside one that growth only touches, the grid cannot tell one side from the other.
    let is_on_level = |density: f64| {
        let is_near = |level: &f64| (level / (density * runs.full) - 1.0).abs() < 1e-3;
        shape.touches || density == 1.0 || shape.levels.iter().any(is_near)
    };
    let is_beside = |density: f64| is_on_level(density) || is_on_level(runs.start);
    let same_side = runs.share(|density| basin(density) == basin(runs.start) || is_beside(density));
    let elsewhere = runs.share(|density| {
        let is_far = (density - runs.expected).abs() > 0.04f64.min(0.5 * runs.start);
        basin(density) != basin(runs.start) || is_far || is_beside(density)
    });
    let extinct = runs.share(|density| density == 0.0);
    let mean = runs.finals.iter().sum::<f64>() / runs.finals.len() as f64;
    let last_gap = (mean - runs.expected).abs();
    let is_doomed = basin(runs.start) == 0;

    let of_runs = match dissent {
        None if kind == "Extinction" => extinct > 0.95 && last_gap <= 0.2 + SOLVER_ERROR,
        None => same_side >= 0.95 && last_gap <= 0.2 + SOLVER_ERROR,
        Some("take another course") => last_gap > 0.2 - SOLVER_ERROR,
        Some("split") => same_side >= 0.05 && elsewhere >= 0.05,
        Some("die out") => extinct > 0.95 && (!is_doomed || is_on_level(runs.start)),
        Some("survive so far") => extinct < 0.05 && is_doomed,
        Some("fail so far") => {
            runs.share(|density| basin(density) == 0 || is_beside(density)) > 0.95
        }
        Some("go elsewhere") => elsewhere > 0.95,
        Some(_) => return None,
    };
    // To agree is to stay close all along, and with no "so far", to have arrived.
    let has_arrived = (runs.expected_later - runs.expected).abs() <= 0.02 + SOLVER_ERROR;
    let of_agreement = !verdict.sentence.contains(" agree")
        || (runs.gap <= 0.05 + SOLVER_ERROR
            && (has_arrived || verdict.sentence.contains("so far")));
    let owns_up = dissent.is_some()
        || runs.gap <= 0.05 + SOLVER_ERROR
        || verdict.sentence.contains("against");
    Some(of_equation && of_runs && of_agreement && owns_up)
}

/// Whether the first levels at which growth turns to decline are among the sentence's numbers.
fn names_its_levels(sentence: &str, shape: &Shape) -> bool {
    let words = sentence.split([' ', ';', ',']);
    let number = |word: &str| {
        word.trim_end_matches('.')
            .replace('−', "-")
            .parse::<f64>()
            .ok()
    };
    let numbers: Vec<f64> = words.filter_map(number).collect();
    let stable = shape
        .levels
        .iter()
        .skip(usize::from(shape.signs.starts_with('-')))
        .step_by(2);
    stable.take(3).all(|level| {
        numbers
            .iter()
            .any(|number| (number / level - 1.0).abs() < 0.01)
    })
}

#[test]
fn headlines_that_were_once_given_break_their_promises() {
    let shape = |rate: fn(f64) -> f64| Law::new(ModelSpec::default(), true, rate).shape();
    let fading = shape(|n| 0.1 * (1.0 - n / 900.0) * (-n).exp().max(1e-250));
    assert_eq!(fading.keeps("Growth without limit"), Some(false));
    assert_eq!(
        shape(|n| n.sin() / n).keeps("Weak Allee effect"),
        Some(false)
    );

    // The runs end where the equation does, but were far from it on the way.
    let runs = |gap| Runs {
        full: 1.0,
        start: 0.1,
        gap,
        expected: 0.9,
        expected_later: 0.9,
        finals: vec![0.9; 10],
    };
    let verdict = Verdict::new(
        "Logistic growth",
        "They settle at 0.9. All 10 simulated runs agree.",
    );
    let logistic = shape(|n| 0.9 - n);
    assert_eq!(keeps(&verdict, &logistic, Some(&runs(0.01))), Some(true));
    assert_eq!(keeps(&verdict, &logistic, Some(&runs(0.07))), Some(false));
}
