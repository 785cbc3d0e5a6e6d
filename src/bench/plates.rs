//! Whole plates, fitted well by well on this machine's threads.

use super::{report, timed};
use crate::{
    analysis::fit::Kind, app::job::fit::Fitting, data::Series, lattice::Random, maths::evenly,
};
use std::sync::Arc;

/// Logistic cultures of 200 readings, over a background that was not subtracted in every other well.
fn plate(wells: usize, kinds: &[Kind]) -> Vec<Fitting> {
    let mut random = Random::new(1, 0);
    let well = |number: usize| {
        let (t, rate): (Vec<f64>, _) = (
            evenly(0.0, 24.0, 200).collect(),
            0.3 + 0.5 * random.uniform(),
        );
        let reading = |time: &f64| {
            0.09 * (number % 2) as f64
                + 1.1 / (1.0 + 54.0 * (-rate * time).exp())
                + 0.004 * random.normal()
        };
        let series = Series {
            name: number.to_string(),
            y: t.iter().map(reading).collect(),
            t,
        };
        Fitting {
            series: Arc::new(vec![series]),
            kinds: kinds.into(),
            noise: None,
            is_log: false,
            hints: Vec::new(),
        }
    };
    (0..wells).map(well).collect()
}

pub fn plates() {
    let time = |wells, kinds: &[Kind], repeats| {
        let plate = plate(wells, kinds);
        timed(repeats, || Fitting::rank_each(&plate))
    };
    let (one, ten) = (
        time(96, &[Kind::Logistic], 3),
        time(960, &[Kind::Logistic], 3),
    );
    report(
        "A logistic fit to each of 96 wells",
        &format!("{one:.0} ms; to 960, {:.1}x that", ten / one),
    );
    report(
        "The papers' ten models and the test, on each of 96",
        &format!("{:.0} ms", time(96, &Kind::standard(), 1)),
    );
}
