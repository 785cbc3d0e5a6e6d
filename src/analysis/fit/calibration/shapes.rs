//! Series with no Allee effect, in shapes that a flexible curve would take for one: rows of a table in
//! `docs/fitting.md`. Their lengths, sizes and rates are drawn too, so that no rule can be fitted to one example.

use super::design::Design;
use crate::{
    analysis::fit::{Confounder, Evidence, census::with_error, pattern::Pattern},
    data::Series,
    lattice::Random,
    maths::evenly,
};
use libm::{cos, exp, pow, sin};
use std::f64::consts::TAU;

/// Whether the test has said what the shape is.
type IsNamed = fn(&Evidence) -> bool;

pub fn shapes() -> Vec<(Design, IsNamed)> {
    let census = |name, draw| Design {
        name,
        has_effect: false,
        time_unit: "years",
        draw,
    };
    let culture = |name, draw| Design {
        time_unit: "h",
        ..census(name, draw)
    };
    let is_cycle: IsNamed = |found| matches!(found.pattern, Some(Pattern::Cycle { .. }));
    let is_diluted: IsNamed = |found| matches!(found.pattern, Some(Pattern::Dilutions { .. }));
    vec![
        (
            census("A straight or quickening decline", decline),
            |found| found.pattern == Some(Pattern::OnlyFalls),
        ),
        (census("A cycle that keeps time", wave), is_cycle),
        (census("A cycle that drifts", delayed), is_cycle),
        (
            census("A predator and its prey", predator_and_prey),
            |found| found.series_differ,
        ),
        (census("A boom and a bust", boom), |found| {
            found.rival == Some(Confounder::Dying)
        }),
        (census("A fall and a recovery", dip), |found| {
            found.pattern == Some(Pattern::Misfit)
        }),
        (census("A harvest every few years", harvested), is_diluted),
        (culture("A turbidostat", turbidostat), is_diluted),
        (culture("Daily transfers", transfers), is_diluted),
        (culture("Two phases", two_phases), |found| {
            matches!(found.pattern, Some(Pattern::TwoPhases { .. }))
        }),
        (culture("One wild reading", spike), |found| {
            found.wild.len() == 1
        }),
    ]
}

fn between(low: f64, high: f64, random: &mut Random) -> f64 {
    low + (high - low) * random.uniform()
}

fn logistic(rate: f64, capacity: f64, start: f64, time: f64) -> f64 {
    capacity / (1.0 + (capacity / start - 1.0) * exp(-rate * time))
}

/// `count` values, `step` apart in time, each made from its time.
fn series(count: f64, step: f64, mut value: impl FnMut(f64) -> f64) -> Vec<Series> {
    let count = count.floor();
    let t: Vec<f64> = evenly(0.0, step * (count - 1.0), count as usize).collect();
    let y = t.iter().map(|&time| value(time)).collect();
    vec![Series {
        name: "simulated".into(),
        t,
        y,
    }]
}

fn decline(random: &mut Random) -> Vec<Series> {
    let years = between(15.0, 45.0, random);
    let loss = between(0.5, 0.95, random);
    let power = between(1.0, 4.0, random);
    let error = between(0.01, 0.1, random);
    series(years, 1.0, |year| {
        with_error(
            3000.0 * (1.0 - loss * pow(year / years, power)),
            error,
            random,
        )
        .round()
    })
}

fn wave(random: &mut Random) -> Vec<Series> {
    let years = between(25.0, 70.0, random);
    let period = between(3.5, years / 2.5, random);
    let phase = between(0.0, TAU, random);
    let size = between(0.5, 1.5, random);
    series(years, 1.0, |year| {
        with_error(
            300.0 * exp(size * sin(TAU * year / period + phase)),
            0.2,
            random,
        )
        .round()
    })
}

/// ln N answers to its last two values.
fn delayed(random: &mut Random) -> Vec<Series> {
    let period = between(5.0, 11.0, random);
    let damping = between(0.85, 0.95, random);
    let mut last = 0.0;
    let mut before = random.normal();
    series(40.0, 1.0, |_| {
        let next = 2.0 * damping * cos(TAU / period) * last - damping * damping * before
            + 0.3 * random.normal();
        before = last;
        last = next;
        (300.0 * exp(next)).round()
    })
}

/// The equations of Lotka and Volterra, with a period of about ten years.
fn predator_and_prey(random: &mut Random) -> Vec<Series> {
    const STEPS: usize = 20;
    let years = between(20.0, 45.0, random);
    let mut prey = between(20.0, 50.0, random);
    let mut predators = between(3.0, 8.0, random);
    let mut of_predators = Vec::new();
    let mut both = series(years, 1.0, |_| {
        for _ in 0..STEPS {
            prey *= exp((0.55 - 0.028 * predators) / STEPS as f64);
            predators *= exp((0.024 * prey - 0.8) / STEPS as f64);
        }
        of_predators.push(with_error(predators, 0.15, random));
        with_error(prey, 0.15, random)
    });
    both.push(Series {
        name: "predators".into(),
        t: both[0].t.clone(),
        y: of_predators,
    });
    both
}

fn boom(random: &mut Random) -> Vec<Series> {
    let years = between(20.0, 50.0, random);
    let peak = years * between(0.4, 0.6, random);
    let width = years * between(0.12, 0.25, random);
    series(years, 1.0, |year| {
        with_error(
            50.0 + 900.0 * exp(-((year - peak) / width).powi(2)),
            0.03,
            random,
        )
        .round()
    })
}

fn dip(random: &mut Random) -> Vec<Series> {
    let lowest = between(12.0, 22.0, random);
    let bend = between(1.0, 2.0, random);
    series(40.0, 1.0, |year| {
        with_error(100.0 + bend * (year - lowest).powi(2), 0.02, random).round()
    })
}

fn harvested(random: &mut Random) -> Vec<Series> {
    let interval = between(5.0, 10.0, random).floor();
    let rate = between(0.12, 0.25, random);
    let left = exp(-rate * interval * between(0.8, 1.1, random));
    let mut herd = 200.0;
    series(40.0, 1.0, |year| {
        herd = with_error(herd * exp(rate), 0.03, random);
        if year > 0.0 && year.round() % interval == 0.0 {
            herd *= left;
        }
        herd.round()
    })
}

/// Over a background. The pump runs for one reading or for three.
fn turbidostat(random: &mut Random) -> Vec<Series> {
    let pump_time = if random.uniform() < 0.5 { 1 } else { 3 };
    let step = if pump_time == 1 { 0.1 } else { 0.02 };
    let rate = between(0.3, 0.8, random);
    let level = between(0.3, 0.6, random);
    let left = between(0.5, 0.85, random);
    let error = between(0.002, 0.008, random);
    let mut culture = between(0.01, 0.1, random);
    let mut pumping = 0;
    series(30.0 / step, step, |_| {
        culture *= exp(rate * step);
        if culture > level && pumping == 0 {
            pumping = pump_time;
        }
        if pumping > 0 {
            culture *= pow(left, 1.0 / f64::from(pump_time));
            pumping -= 1;
        }
        0.05 + culture + error * random.normal()
    })
}

fn transfers(random: &mut Random) -> Vec<Series> {
    let each_day = between(6.0, 25.0, random).floor();
    let days = between(3.0, 7.0, random).floor();
    let start = if random.uniform() < 0.5 { 0.01 } else { 0.1 };
    let step = 24.0 / each_day;
    series(days * each_day, step, |time| {
        let since_transfer = (time / step).round() % each_day * step;
        with_error(logistic(0.4, 1.0, start, since_transfer), 0.03, random)
            + 0.004 * random.normal()
    })
}

fn two_phases(random: &mut Random) -> Vec<Series> {
    let count = between(30.0, 220.0, random);
    let first_rate = between(0.6, 1.1, random);
    let first_yield = between(0.25, 0.6, random);
    let second_rate = between(0.35, 0.8, random);
    let second_yield = between(0.3, 0.8, random);
    let halfway = between(16.0, 25.0, random);
    let error = between(0.002, 0.012, random);
    series(count, 36.0 / count, |time| {
        let second = logistic(
            second_rate,
            second_yield,
            0.5 * second_yield,
            time - halfway,
        );
        logistic(first_rate, first_yield, 0.01, time) + second + error * random.normal()
    })
}

/// A bubble adds to one reading, or one is lost.
fn spike(random: &mut Random) -> Vec<Series> {
    let count = between(20.0, 150.0, random);
    let rate = between(0.4, 0.8, random);
    let error = between(0.002, 0.012, random);
    let mut culture = series(count, 24.0 / count, |time| {
        logistic(rate, 1.2, 0.02, time) + error * random.normal()
    });
    let reading = &mut culture[0].y[between(1.0, count - 2.0, random) as usize];
    if *reading < 0.6 || random.uniform() < 0.5 {
        *reading += between(0.4, 1.0, random);
    } else {
        *reading *= between(0.0, 0.6, random);
    }
    culture
}
