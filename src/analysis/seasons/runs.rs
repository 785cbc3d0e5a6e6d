//! How runs on the lattice stand beside an equation whose rates change.

use super::{Outlook, SeasonsFinding};
use crate::{
    analysis::runs::{Gap, Survival},
    lattice::Setup,
};
use serde::{Deserialize, Serialize};

/// A gap in density between the runs' mean and the equation, at any time, that is worth a place in the headline.
const VAST_GAP: f64 = 0.2;

/// What the equation expects of runs.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Expected {
    /// Its density at each of an ensemble's times.
    pub densities: Vec<f64>,
    dies_in_the_end: bool,
    has_arrived: bool,
}

pub struct RunsBeside {
    pub runs: usize,
    pub extinct: usize,
    /// `None` if they live or die as the equation says.
    pub survival: Option<Survival>,
    pub gap: Gap,
    pub take_another_course: bool,
}

impl Expected {
    pub fn new(finding: &SeasonsFinding, densities: Vec<f64>) -> Self {
        Self {
            densities,
            dies_in_the_end: finding.outlook == Outlook::DiesOut,
            has_arrived: finding.has_arrived,
        }
    }

    /// `mean` is the runs' density at each time, and `final_counts` are their populations at the last.
    pub fn beside(&self, setup: &Setup, mean: &[f64], final_counts: &[u32]) -> RunsBeside {
        let runs = final_counts.len();
        let extinct = final_counts.iter().filter(|&&count| count == 0).count();
        let gap = Gap::between(setup, mean, &self.densities);
        RunsBeside {
            runs,
            extinct,
            survival: Survival::of(
                self.dies_in_the_end,
                self.has_arrived,
                extinct as f64 / runs as f64,
            ),
            gap,
            take_another_course: gap.size > VAST_GAP,
        }
    }
}
