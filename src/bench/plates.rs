//! Whole plates, fitted well by well on this machine's threads.

use super::{report, timed};
use crate::{
    analysis::fit::{Kind, preparation::Preparation},
    app::job::fit::Fitting,
    data::Series,
    lattice::Random,
    maths::evenly,
};

/// Each well is read this many times, over this many hours.
const READINGS: usize = 200;
const HOURS: f64 = 24.0;
/// Each culture is logistic: C(t) = K / (1 + (K/C₀ − 1) exp(−rt)), with r drawn uniformly.
const CAPACITY: f64 = 1.1;
const CAPACITY_OVER_START: f64 = 55.0;
const SLOWEST_RATE: f64 = 0.3;
const RANGE_OF_RATES: f64 = 0.5;
/// Every other well has this background, which was not subtracted.
const BACKGROUND: f64 = 0.09;
/// The standard deviation of a reading's error.
const NOISE: f64 = 0.004;

fn well(number: usize, random: &mut Random) -> Series {
    let rate = SLOWEST_RATE + RANGE_OF_RATES * random.uniform();
    let background = BACKGROUND * (number % 2) as f64;
    let t: Vec<f64> = evenly(0.0, HOURS, READINGS).collect();
    let reading = |time: &f64| {
        let culture = CAPACITY / (1.0 + (CAPACITY_OVER_START - 1.0) * (-rate * time).exp());
        background + culture + NOISE * random.normal()
    };
    Series {
        name: number.to_string(),
        y: t.iter().map(reading).collect(),
        t,
    }
}

/// A job for each well, to fit these `kinds` of model.
fn plate(wells: usize, kinds: &[Kind]) -> Vec<Fitting> {
    let mut random = Random::new(1, 0);
    let fitting = |number: usize| {
        let series = well(number, &mut random);
        Fitting::new(&[series], kinds.into(), &Preparation::default(), "h")
    };
    (0..wells).map(fitting).collect()
}

pub fn plates() {
    let time = |wells, kinds: &[Kind], repeats| {
        let plate = plate(wells, kinds);
        timed(repeats, || Fitting::rank_each(&plate))
    };
    let one_plate = time(96, &[Kind::Logistic], 3);
    let ten_plates = time(960, &[Kind::Logistic], 3);
    let ratio = ten_plates / one_plate;
    report(
        "A logistic fit to each of 96 wells",
        &format!("{one_plate:.0} ms; to 960, {ratio:.1}x that"),
    );
    report(
        "The papers' ten models and the test, on each of 96",
        &format!("{:.0} ms", time(96, &Kind::standard(), 1)),
    );
}
