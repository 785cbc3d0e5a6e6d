//! The effort that a plan starts from: a study of usual size, around the sizes at which the effect acts.

use super::{Design, Effort, population::Population};
use crate::maths::{evenly, max_abs, number::round};

/// Releases run from the size with the first chance of establishing to that with the second.
const RELEASE_CHANCES: [f64; 2] = [0.05, 0.99];
/// A census starts from the fewest with this chance.
const CENSUS_CHANCE: f64 = 0.9;
/// Other studies go down to this share of the size at which each individual does best.
const LOWEST_SHARE: f64 = 0.1;

fn usual(design: Design, smallest: f64, largest: f64) -> Effort {
    Effort {
        smallest,
        largest,
        sizes: 6,
        replicates: match design {
            Design::Founders => 20,
            Design::Recruits => 40,
            Design::Rates => 5,
            Design::Census | Design::Seedings => 1,
        },
        readings: if design == Design::Census { 30 } else { 12 },
        duration: 1.0,
        scatter: if design == Design::Recruits { 0.4 } else { 0.1 },
    }
}

pub fn for_population(population: &Population, design: Design) -> Effort {
    let peak = population.peak as f64;
    let fewest_with = |chance: f64| {
        let mut counts = (1..=population.capacity).map(|count| count as f64);
        counts
            .find(|&count| population.chance_of_establishing(count) >= chance)
            .unwrap_or(peak)
    };
    let lowest = (LOWEST_SHARE * peak).ceil();
    let highest = (population.capacity as f64)
        .max(2.0 * lowest)
        .min(population.room());
    let fastest = max_abs(evenly(1.0, peak, 20).map(|count| population.growth(count)));
    let e_folding = if fastest > 0.0 { fastest.recip() } else { 1.0 };
    let [unlikely, likely] = RELEASE_CHANCES.map(fewest_with);
    let (smallest, largest, e_foldings) = match design {
        Design::Founders => (unlikely, likely.max(4.0).min(population.room()), 1.0),
        Design::Recruits => (lowest, highest, 1.0),
        Design::Rates => (lowest, highest, 0.5),
        Design::Census => (fewest_with(CENSUS_CHANCE), highest, 12.0),
        Design::Seedings => (lowest, peak.max(4.0 * lowest).min(highest), 1.5),
    };
    Effort {
        duration: round(e_foldings * e_folding, 1),
        ..usual(design, smallest, largest)
    }
}

/// `points` run from the smallest size up, and are not empty.
pub fn for_curve(points: &[(f64, f64)], scatter: Option<f64>, design: Design) -> Effort {
    let (first, _) = points[0];
    let (last, highest) = points[points.len() - 1];
    let size_with = |share: f64| {
        let found = points
            .iter()
            .find(|&&(_, chance)| chance >= share * highest);
        found.map_or(last, |&(size, _)| size)
    };
    let mut effort = usual(design, first, last);
    if design == Design::Founders {
        let [unlikely, likely] = RELEASE_CHANCES.map(size_with);
        effort.smallest = unlikely.round().clamp(first, last);
        effort.largest = likely.round().clamp(effort.smallest, last);
    }
    match scatter {
        Some(scatter) => effort.scatter = scatter,
        None => effort.replicates = 20,
    }
    effort
}
