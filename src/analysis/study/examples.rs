//! A simulated study of each kind. Links name them, so their numbers never change.

use super::simulate::{self, Years, sigmoid, weibull};
use crate::{
    data::study::{Observation, Rate, Study, StudyGroup, StudyKind},
    lattice::Random,
    maths::number::round,
};
use serde::{Deserialize, Serialize};

const RELEASED: [f64; 6] = [2.0, 4.0, 8.0, 16.0, 32.0, 64.0];
const RELEASES: usize = 20;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum StudyExample {
    /// Beetles that must find mates.
    Beetles,
    /// The same, beside aphids, which need none.
    BeetlesAndAphids,
    /// A stock that was fished down.
    Fish,
    /// Growth per individual, with a threshold.
    Plants,
}

impl StudyExample {
    pub fn study(self) -> Study {
        let (mut study, size_name, outcome_name) = match self {
            Self::Beetles => (founders(beetles()), "Beetles released", ""),
            Self::BeetlesAndAphids => (both_insects(), "Number released", ""),
            Self::Fish => (fish(), "Spawners (thousand tonnes)", "Recruits (millions)"),
            Self::Plants => (
                plants(),
                "Plants in the patch",
                "Growth per plant (per year)",
            ),
        };
        study.size_name = size_name.into();
        study.outcome_name = outcome_name.into();
        study
    }
}

fn founders(rows: Vec<Observation>) -> Study {
    Study::of(StudyKind::Founders, Rate::default(), rows)
}

fn beetles() -> Vec<Observation> {
    let chance = |size, _: &mut Random| weibull(size, 14.0, 2.2);
    simulate::founders(&RELEASED, RELEASES, &mut Random::new(5, 0), chance)
}

fn both_insects() -> Study {
    let chance = |size, _: &mut Random| weibull(size, 10.0, 1.0);
    let aphids = simulate::founders(&RELEASED, RELEASES, &mut Random::new(2, 0), chance);
    let group = |name: &str, rows| StudyGroup {
        name: name.into(),
        rows,
        repeats_years: false,
    };
    Study {
        key_name: "Species".into(),
        groups: vec![group("Beetles", beetles()), group("Aphids", aphids)],
        ..founders(Vec::new())
    }
}

fn fish() -> Study {
    let mut random = Random::new(1, 1);
    let mut spawners = simulate::by_ratio(200.0, 10.0, 40);
    for size in &mut spawners {
        *size = round(*size * libm::exp(0.12 * random.normal()), 3);
    }
    let years = Years {
        scatter: 0.3,
        streaks: 0.2,
    };
    let rows = simulate::recruits(&spawners, years, &mut random, |size| {
        150.0 * sigmoid(size, 55.0, 2.2)
    });
    Study::of(StudyKind::Recruits, Rate::default(), rounded(rows))
}

fn plants() -> Study {
    let densities = [4.0, 8.0, 15.0, 25.0, 40.0, 70.0, 110.0, 160.0, 220.0];
    let growth = |size: f64, random: &mut Random| {
        0.9 * size / (size + 20.0) - 0.33 - 0.0028 * size + 0.06 * random.normal()
    };
    let rows = simulate::rates(&densities, 4, &mut Random::new(1, 2), growth);
    Study::of(StudyKind::Rates, Rate::Growth, rounded(rows))
}

fn rounded(mut rows: Vec<Observation>) -> Vec<Observation> {
    for row in &mut rows {
        row.outcome = round(row.outcome, 3);
    }
    rows
}
