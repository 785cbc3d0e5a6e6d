//! Made-up studies whose truth is known, to count how often the finding is right. `docs/fitting.md` has the table.

use super::{
    Finding, analyse,
    simulate::{Years, by_ratio, founders, rates, recruits, sigmoid, weibull},
};
use crate::{
    analysis::fit::calibration::stream,
    data::study::{Observation, Rate, StudyGroup, StudyKind},
    lattice::Random,
    maths::{evenly, pause::to_the_end},
};

type Draw = fn(&mut Random) -> Vec<Observation>;

pub struct Case {
    pub name: &'static str,
    pub kind: StudyKind,
    pub has_effect: bool,
    pub rate: Rate,
    draw: Draw,
}

impl Case {
    pub fn group(&self, seed: u64) -> StudyGroup {
        StudyGroup {
            rows: (self.draw)(&mut Random::new(seed, stream(self.name))),
            ..StudyGroup::default()
        }
    }

    pub fn finding(&self, seed: u64) -> Finding {
        to_the_end(analyse(self.kind, self.rate, &self.group(seed), None)).finding
    }
}

pub fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    let mut add = |kind, rate, has_effect, draws: &[(&'static str, Draw)]| {
        cases.extend(draws.iter().map(|&(name, draw)| Case {
            name,
            kind,
            has_effect,
            rate,
            draw,
        }));
    };
    add(StudyKind::Founders, Rate::Growth, false, FOUNDERS_WITHOUT);
    add(StudyKind::Founders, Rate::Growth, true, FOUNDERS_WITH);
    add(StudyKind::Recruits, Rate::Growth, false, RECRUITS_WITHOUT);
    add(StudyKind::Recruits, Rate::Growth, true, RECRUITS_WITH);
    add(StudyKind::Rates, Rate::Growth, false, RATES_WITHOUT);
    add(StudyKind::Rates, Rate::Survival, false, SURVIVAL_WITHOUT);
    add(StudyKind::Rates, Rate::Offspring, false, OFFSPRING_WITHOUT);
    add(StudyKind::Rates, Rate::Growth, true, RATES_WITH);
    add(StudyKind::Rates, Rate::Offspring, true, OFFSPRING_WITH);
    add(StudyKind::Rates, Rate::Survival, true, SURVIVAL_WITH);
    cases
}

const RELEASED: [f64; 6] = [2.0, 4.0, 8.0, 16.0, 32.0, 64.0];
const RELEASES: usize = 20;
const SCALE: f64 = 12.0;

const FOUNDERS_WITHOUT: &[(&str, Draw)] = &[
    ("Independent", |random| releases(RELEASES, 1.0, 1.0, random)),
    ("Independent, 4 releases a size", |random| {
        releases(4, 1.0, 1.0, random)
    }),
    ("Each release at a site of its own", |random| {
        founders(&RELEASED, RELEASES, random, |size, random| {
            weibull(size, SCALE * site(1.0, random), 1.0)
        })
    }),
    ("Each size at a site of its own", |random| {
        at_sites(1, |random| site(0.5, random), random)
    }),
    ("Each size at four sites", |random| {
        at_sites(4, |random| site(1.0, random), random)
    }),
    ("Each size at four sites, three in ten hopeless", |random| {
        at_sites(
            4,
            |random| {
                if random.uniform() < 0.3 {
                    f64::INFINITY
                } else {
                    1.0
                }
            },
            random,
        )
    }),
    ("Three releases in ten hopeless", |random| {
        releases(RELEASES, 1.0, 0.7, random)
    }),
];

const FOUNDERS_WITH: &[(&str, Draw)] = &[
    ("k = 2.2", |random| releases(RELEASES, 2.2, 1.0, random)),
    ("k = 2.2, three releases in ten hopeless", |random| {
        releases(RELEASES, 2.2, 0.7, random)
    }),
];

fn releases(count: usize, shape: f64, ceiling: f64, random: &mut Random) -> Vec<Observation> {
    founders(&RELEASED, count, random, |size, _| {
        ceiling * weibull(size, SCALE, shape)
    })
}

/// What a site multiplies the scale by. `spread` is the standard deviation of its logarithm.
fn site(spread: f64, random: &mut Random) -> f64 {
    libm::exp(spread * random.normal())
}

/// The releases of each size are shared among so many `sites`, with a row for each.
fn at_sites(sites: usize, site: fn(&mut Random) -> f64, random: &mut Random) -> Vec<Observation> {
    let mut rows = Vec::new();
    for size in RELEASED.repeat(sites) {
        let scale = SCALE * site(random);
        rows.extend(founders(&[size], RELEASES / sites, random, |size, _| {
            weibull(size, scale, 1.0)
        }));
    }
    rows
}

const YEARS: usize = 40;
const SCATTER: f64 = 0.5;

const RECRUITS_WITHOUT: &[(&str, Draw)] = &[
    ("Ricker", |random| {
        stock(scattered(random), 0.0, ricker, random)
    }),
    ("Beverton–Holt", |random| {
        stock(scattered(random), 0.0, beverton_holt, random)
    }),
    ("In proportion", |random| {
        stock(scattered(random), 0.0, |size| size, random)
    }),
    ("Ricker, streaks of 0.6", |random| {
        stock(scattered(random), 0.6, ricker, random)
    }),
    ("Ricker, in decline, streaks of 0.6", |random| {
        stock(declining(random), 0.6, ricker, random)
    }),
    ("Beverton–Holt, in decline, streaks of 0.6", |random| {
        stock(declining(random), 0.6, beverton_holt, random)
    }),
    ("Ricker, in decline, streaks of 0.8", |random| {
        stock(declining(random), 0.8, ricker, random)
    }),
    ("Ricker, wandering, streaks of 0.6", |random| {
        stock(wandering(random), 0.6, ricker, random)
    }),
];

const RECRUITS_WITH: &[(&str, Draw)] = &[
    ("Sigmoid, k = 2.2", |random| {
        stock(scattered(random), 0.0, depensatory, random)
    }),
    ("Saila–Lorda, k = 2.2", |random| {
        stock(
            scattered(random),
            0.0,
            |size| libm::pow(size, 2.2) * libm::exp(-size / 40.0),
            random,
        )
    }),
    ("Sigmoid, k = 2.2, in decline", |random| {
        stock(declining(random), 0.0, depensatory, random)
    }),
    ("Sigmoid, k = 2.2, in decline, streaks of 0.6", |random| {
        stock(declining(random), 0.6, depensatory, random)
    }),
];

fn ricker(size: f64) -> f64 {
    size * libm::exp(-size / 80.0)
}

fn beverton_holt(size: f64) -> f64 {
    sigmoid(size, 50.0, 1.0)
}

fn depensatory(size: f64) -> f64 {
    sigmoid(size, 50.0, 2.2)
}

fn stock(
    spawners: Vec<f64>,
    streaks: f64,
    curve: fn(f64) -> f64,
    random: &mut Random,
) -> Vec<Observation> {
    let years = Years {
        scatter: SCATTER,
        streaks,
    };
    recruits(&spawners, years, random, curve)
}

/// From 8 to 200, evenly in their logarithms and in no order.
fn scattered(random: &mut Random) -> Vec<f64> {
    (0..YEARS)
        .map(|_| 8.0 * libm::pow(25.0, random.uniform()))
        .collect()
}

fn declining(random: &mut Random) -> Vec<f64> {
    let trend = by_ratio(200.0, 8.0, YEARS).into_iter();
    trend
        .map(|size| size * libm::exp(0.1 * random.normal()))
        .collect()
}

fn wandering(random: &mut Random) -> Vec<f64> {
    let mut size = 60.0;
    let mut step = || {
        size *= libm::exp(0.25 * random.normal());
        size
    };
    (0..YEARS).map(|_| step()).collect()
}

const DENSITIES: [f64; 8] = [2.0, 5.0, 10.0, 20.0, 35.0, 50.0, 75.0, 100.0];
const ERROR: f64 = 0.1;

const RATES_WITHOUT: &[(&str, Draw)] = &[
    ("Level", |random| growth(|_| 0.3, random)),
    ("Logistic", |random| {
        growth(|size| 0.5 * (1.0 - size / 80.0), random)
    }),
    ("Gompertz", |random| {
        growth(|size| 0.2 * libm::log(80.0 / size), random)
    }),
    ("Theta-logistic, θ = 4", |random| {
        growth(|size| 0.5 * (1.0 - (size / 80.0).powi(4)), random)
    }),
    ("Level, then a step down", |random| {
        growth(|size| 1.0 - 1.2 * sigmoid(size, 45.0, 12.0), random)
    }),
    ("Level, error as 1/√N", |random| {
        rates(&DENSITIES, 5, random, |size, random| {
            0.3 + 0.5 * random.normal() / size.sqrt()
        })
    }),
    ("Level, skewed error", |random| {
        rates(&DENSITIES, 5, random, |_, random| random.exponential())
    }),
    ("Level, each density at a site of its own", |random| {
        growth_at_sites(|_| 0.3, random)
    }),
    ("Level, one value a density", |random| {
        rates(&DENSITIES, 1, random, |_, random| ERROR * random.normal())
    }),
];

const SURVIVAL_WITHOUT: &[(&str, Draw)] = &[
    ("Survivors of 30, level", |random| {
        founders(&DENSITIES, 30, random, |_, _| 0.6)
    }),
    ("Survivors of 30, in 4 tanks that differ", |random| {
        let mut rows = Vec::new();
        for size in DENSITIES.repeat(4) {
            let chance = 0.3 + 0.6 * random.uniform();
            rows.extend(founders(&[size], 30, random, |_, _| chance));
        }
        rows
    }),
];

const OFFSPRING_WITHOUT: &[(&str, Draw)] = &[("Offspring, 0.1 for each adult", |random| {
    offspring(|_| 0.1, random)
})];

const OFFSPRING_WITH: &[(&str, Draw)] = &[("Offspring, rising to 1", |random| {
    offspring(|size| size / (size + 8.0), random)
})];

const RATES_WITH: &[(&str, Draw)] = &[
    ("Mate-finding", |random| growth(mate_finding, random)),
    (
        "Mate-finding, each density at a site of its own",
        |random| growth_at_sites(mate_finding, random),
    ),
    ("Strong Allee, 40 densities", |random| {
        let densities: Vec<f64> = evenly(2.0, 100.0, 40).collect();
        rates(&densities, 1, random, |size, random| {
            0.4 * (1.0 - size / 90.0) * (size / 20.0 - 1.0) + ERROR * random.normal()
        })
    }),
];

const SURVIVAL_WITH: &[(&str, Draw)] = &[("Survivors of 30, rising", |random| {
    founders(&DENSITIES, 30, random, |size, _| 0.85 * size / (size + 4.0))
})];

fn growth(curve: fn(f64) -> f64, random: &mut Random) -> Vec<Observation> {
    rates(&DENSITIES, 5, random, |size, random| {
        curve(size) + ERROR * random.normal()
    })
}

fn mate_finding(size: f64) -> f64 {
    size / (size + 8.0) - 0.35 - 0.006 * size
}

/// The replicates of a density share their site's error, which is as large as their own.
fn growth_at_sites(curve: fn(f64) -> f64, random: &mut Random) -> Vec<Observation> {
    let mut rows = Vec::new();
    for density in DENSITIES {
        let of_site = ERROR * random.normal();
        rows.extend(rates(&[density], 5, random, |size, random| {
            curve(size) + of_site + ERROR * random.normal()
        }));
    }
    rows
}

/// Whole young, over the adults that had them.
fn offspring(each: fn(f64) -> f64, random: &mut Random) -> Vec<Observation> {
    rates(&DENSITIES, 5, random, |size, random| {
        random.poisson(size * each(size)) as f64 / size
    })
}
