//! Grow's maps, and its rates that change. Each law has a second copy here, which is followed in the plainest way.
//! The first words are a promise about where it ends, and any "but" is one about the runs.

use super::{Dice, Judged};
use crate::{
    analysis::generations::RunSettings,
    app::{
        job::{
            Job, Problem,
            grow::{AnalyseMap, AnalyseSeasons, SolvedSeasons},
            native::simulate_seasons,
        },
        scenario::RunSpec,
    },
    lattice::{EngineChoice, Ensemble},
    maths::{Interval, max_abs},
    model::{ModelSpec, Split},
};
use std::f64::consts::TAU;

type Law<F> = (String, Box<F>);

fn draw_map(dice: &mut Dice) -> (Law<dyn Fn(f64) -> f64>, f64) {
    let r = dice.slider(0.0, 5.0);
    let k = dice.log_slider(10.0, 2000.0);
    let m = dice.slider(0.02, 1.0) * k;
    let laws: [Law<dyn Fn(f64) -> f64>; 6] = [
        (
            format!("{r}N(1-N/{k})"),
            Box::new(move |n| r * n * (1.0 - n / k)),
        ),
        (
            format!("N exp({r}(1-N/{k}))"),
            Box::new(move |n| n * (r * (1.0 - n / k)).exp()),
        ),
        (
            format!("{r}N/(1+N/{k})"),
            Box::new(move |n| r * n / (1.0 + n / k)),
        ),
        (
            format!("{r}*20N/(1+N/{k})^6"),
            Box::new(move |n| r * 20.0 * n / (1.0 + n / k).powi(6)),
        ),
        (
            format!("N exp({r}(1-N/{k})) N/({m}+N)"),
            Box::new(move |n| n * (r * (1.0 - n / k)).exp() * n / (m + n)),
        ),
        (
            format!("N exp({r}(1-N/{k})) - {m}/4"),
            Box::new(move |n| n * (r * (1.0 - n / k)).exp() - m / 4.0),
        ),
    ];
    let law = laws.into_iter().nth(dice.0.index(6)).unwrap();
    (law, dice.slider(0.0, 1.37) * k)
}

fn split(headline: &str) -> (&str, bool, &str) {
    let (claim, exception) = match headline.split_once(", but ") {
        Some((claim, exception)) if exception.contains("runs") => (claim, exception),
        _ => (headline, ""),
    };
    let bare = claim.trim_end_matches(" in the end");
    (bare, bare == claim, exception)
}

/// `is_gone` says that the words have the population extinct already, and `dies` that they have it so in the end.
fn runs_keep(exception: &str, extinct: f64, dies: bool, is_gone: bool) -> Option<bool> {
    Some(match exception {
        "" | "the runs take another course" if is_gone => extinct > 0.95,
        "" | "the runs take another course" => dies || extinct < 0.05,
        "some runs die out" => (0.05..=0.5).contains(&extinct),
        "most runs die out" => extinct > 0.5,
        "the runs die out" => extinct > 0.95,
        "some runs survive so far" => extinct < 1.0,
        _ => return None,
    })
}

pub fn maps(dice: &mut Dice) -> Result<Judged, Problem> {
    const LONG: usize = 300_000;
    let ((text, law), start) = draw_map(dice);
    let steps = dice.slider(1.0, 200.0).round();
    let job = AnalyseMap {
        model: ModelSpec::formula(&format!("N(t+1) = {text}")),
        start,
        steps,
        runs: Some(RunSettings {
            runs: 100,
            seed: 1,
            per_unit: None,
        }),
    };
    let reply = job.finish()?;
    let next = |&amount: &f64| {
        Some(if amount > 0.0 {
            law(amount).max(0.0)
        } else {
            0.0
        })
    };
    let orbit: Vec<f64> = std::iter::successors(Some(start), next)
        .take(LONG)
        .collect();
    let late = &orbit[LONG - 4096..];
    let range = Interval::around(late.iter().copied());
    let repeats = |period: usize, share: f64| {
        max_abs(late.iter().zip(&late[period..]).map(|(a, b)| a - b)) <= share * range.high
    };
    let is_extinct = range.high <= 1e-3 * Interval::around(orbit.iter().copied()).high;
    let now = reply.results.at_horizon.unwrap();
    let highest_so_far = Interval::around(reply.outline.ode.iter().map(|&(_, amount)| amount)).high;
    let is_near = late
        .iter()
        .any(|amount| (amount - now).abs() <= 0.06 * range.high);

    let (claim, is_now, exception) = split(&reply.verdict.headline);
    let of_map = match claim.strip_prefix("Cycles with period ") {
        Some(period) => {
            let period: usize = period.parse().unwrap();
            Some(
                repeats(period, 1e-4)
                    && !(1..period).any(|shorter| repeats(shorter, 1e-9))
                    && (is_near || !is_now),
            )
        }
        None => match claim {
            "Settles" => Some(!is_extinct && repeats(1, 5e-3) && (is_near || !is_now)),
            "Dies out" => Some(is_extinct && (now <= 1e-3 * highest_so_far || !is_now)),
            "Chaotic" => Some(!is_extinct && !(1..=1024).any(|period| repeats(period, 1e-9))),
            "Balanced, until the least nudge" => {
                Some((law(now) - now).abs() <= 1e-12 * now || repeats(2, 0.0))
            }
            "Too early to tell" | "Chaotic, until a boom ends it" => Some(true),
            _ => None,
        },
    };
    let dies = claim == "Dies out";
    let of_runs = runs_keep(
        exception,
        reply.runs.unwrap().0.extinct_share(),
        dies,
        dies && is_now,
    );
    Ok(Judged {
        is_true: of_map.zip(of_runs).map(|(one, other)| one && other),
        has_runs: true,
        scenario: format!("{text} for {steps} steps: {}", reply.verdict.sentence),
        headline: reply.verdict.headline,
    })
}

/// Each has a period of 1, or is constant after time 30, or drifts for ever.
fn draw_rate(dice: &mut Dice) -> Law<dyn Fn(f64, f64) -> f64> {
    let r = dice.slider(0.5, 4.0);
    let a = dice.slider(0.05, 0.6);
    let h = dice.slider(0.0, 1.3);
    let wave = |t: f64| (TAU * t).sin();
    let laws: [Law<dyn Fn(f64, f64) -> f64>; 6] = [
        (
            format!("dC/dt = {r}C(1-C) - {h}(1+sin(2 pi t))/2"),
            Box::new(move |c, t| r * c * (1.0 - c) - h * (1.0 + wave(t)) / 2.0),
        ),
        (
            format!("{r}(1-C) - 2*{h}(1+sin(2 pi t))"),
            Box::new(move |c, t| c * (r * (1.0 - c) - 2.0 * h * (1.0 + wave(t)))),
        ),
        (
            format!("4*{r}(1-C)(C-{a}) - {h}(1+sin(2 pi t))"),
            Box::new(move |c, t| c * (4.0 * r * (1.0 - c) * (c - a) - h * (1.0 + wave(t)))),
        ),
        (
            format!("{r}(1-C)(C-{a}) - 10*{h}exp(-((t-3)/0.1)^2)"),
            Box::new(move |c, t| {
                c * (r * (1.0 - c) * (c - a) - 10.0 * h * (-((t - 3.0) / 0.1).powi(2)).exp())
            }),
        ),
        (
            format!("{r}(1-C)(C-{a}) - {h}min(t, 30)/100"),
            Box::new(move |c, t| c * (r * (1.0 - c) * (c - a) - h * t.min(30.0) / 100.0)),
        ),
        (
            format!("{r}(1-C) - {a}sqrt(1+t)"),
            Box::new(move |c, t| c * (r * (1.0 - c) - a * (1.0 + t).sqrt())),
        ),
    ];
    laws.into_iter().nth(dice.0.index(6)).unwrap()
}

/// The classical Runge–Kutta method, in steps of [`STEP`].
fn course(rate: &dyn Fn(f64, f64) -> f64, start: f64, end: f64) -> Vec<f64> {
    let mut amounts = vec![start];
    for t in (0..(end / STEP).round() as usize).map(|done| done as f64 * STEP) {
        let c = amounts[amounts.len() - 1];
        let k1 = rate(c, t);
        let k2 = rate(c + 0.5 * STEP * k1, t + 0.5 * STEP);
        let k3 = rate(c + 0.5 * STEP * k2, t + 0.5 * STEP);
        let k4 = rate(c + STEP * k3, t + STEP);
        let next = c + STEP * (k1 + 2.0 * k2 + 2.0 * k3 + k4) / 6.0;
        amounts.push(if c > 0.0 { next.max(0.0) } else { 0.0 });
    }
    amounts
}

const STEP: f64 = 0.01;

pub fn seasons(dice: &mut Dice) -> Result<Judged, Problem> {
    const LONG: f64 = 3000.0;
    let (text, rate) = draw_rate(dice);
    let side = dice.slider(6.0, 24.0) as u32;
    let run = RunSpec {
        width: side,
        height: side,
        density: dice.slider(0.0, 1.0),
        end: dice.slider(1.0, 20.0).round(),
        ..RunSpec::default()
    };
    let model = ModelSpec::formula(&text);
    let job = AnalyseSeasons {
        model: model.clone(),
        split: Split::Deaths,
        run: run.clone(),
    };
    let reply = job.finish()?;
    let mut verdict = reply.verdict;
    let mut runs = None;
    if let Some(setup) = reply.outline.setup() {
        let ensemble = Ensemble::new(setup.clone(), run.end, 32, 1, EngineChoice::Auto)?;
        let solved = SolvedSeasons::of(&model, Some(run.end)).unwrap()?;
        let (simulated, with_runs) = simulate_seasons(&solved, 1.0, &ensemble, None)?;
        verdict = with_runs;
        runs = Some(simulated);
    }

    let amounts = course(&rate, run.density, LONG);
    let so_far = &amounts[..=(run.end / STEP).round() as usize];
    let now = so_far[so_far.len() - 1];
    let late = Interval::around(amounts[amounts.len() - 100..].iter().copied());
    let is_near = (late.low - 0.06 * late.high..=1.06 * late.high).contains(&now);
    let is_extinct = late.high <= 1e-3 * max_abs(amounts.iter().copied())
        || late.high < 0.4 * amounts[amounts.len() / 4];
    let is_level = late.high - late.low <= 1e-4 * late.high;
    let swings = late.high - late.low > 5e-7 * late.high;
    let is_falling = rate(now, run.end) < 0.0;

    let (claim, is_now, exception) = split(&verdict.headline);
    let of_equation = match claim {
        "Follows the seasons" => Some(!is_extinct && swings && (is_near || !is_now)),
        "Settles" => Some(!is_extinct && is_level && (is_near || !is_now)),
        "Dies out" => {
            Some(is_extinct && (now <= 1.01e-3 * max_abs(so_far.iter().copied()) || !is_now))
        }
        "Has grown so far" => Some(now > run.density && !is_falling),
        "Has grown, and is now falling" => Some(now > run.density && is_falling),
        "Has declined so far" => Some(now < run.density && is_falling),
        "Has declined, but is not now falling" => Some(now < run.density && !is_falling),
        "Too early to tell" => Some(true),
        _ => None,
    };
    let dies = claim == "Dies out";
    let of_runs = runs.as_ref().map_or(Some(true), |runs| {
        let gaps = runs
            .summary
            .mean
            .iter()
            .enumerate()
            .map(|(sample, mean)| mean - so_far[sample * (so_far.len() - 1) / 100]);
        let gap = max_abs(gaps);
        let follows = match exception {
            "" => gap < 0.201,
            "the runs take another course" => gap > 0.199,
            _ => true,
        };
        Some(follows && runs_keep(exception, runs.summary.extinct[100], dies, dies && is_now)?)
    });
    Ok(Judged {
        is_true: of_equation.zip(of_runs).map(|(one, other)| one && other),
        has_runs: runs.is_some(),
        scenario: format!("{text} to {} on {side}: {}", run.end, verdict.sentence),
        headline: verdict.headline,
    })
}
