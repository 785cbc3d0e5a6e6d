//! Whether each run of an ensemble went where the equation sends it.
//!
//! Thresholds divide the densities into basins of attraction. The equation never leaves the basin that it starts in,
//! so a run that ends in another has departed from it.

use super::{Assumption, Expectation, Gap, expectation::SAME_DENSITY};
use crate::{
    lattice::Ensemble,
    model::{Portrait, Stability},
};

/// Below this share of the runs, the exceptions are counted but do not change the headline.
pub(super) const RARE_SHARE: f64 = 0.05;
/// The equation must move this far in density before a run can be said to have gone the other way.
const CLEAR_CHANGE: f64 = 0.1;
/// The equation has clearly declined once it is below this share of its start.
const CLEAR_DECLINE: f64 = 0.5;
/// It has all but died out below this density, and a run has then held on if it is above the second.
const ALL_BUT_GONE: f64 = 0.005;
const HOLDING_ON: f64 = 0.05;

/// How one run ended, beside the equation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fate {
    AsPredicted,
    /// The equation dies out, and the run has grown.
    Grew,
    /// The equation has all but died out, and the run has not.
    HeldOn,
    /// The equation survives, and the run is extinct or under the threshold.
    Failed,
    /// It has crossed a threshold, or gone the other way, to another positive level.
    WentElsewhere,
}

/// How all the runs of an ensemble ended. Amounts are densities.
#[derive(Clone, Debug, PartialEq)]
pub struct Fates {
    pub each: Vec<Fate>,
    pub(super) start: f64,
    pub(super) end_time: f64,
    /// The widest between the runs' mean and the equation, with the time and the two densities there.
    pub(super) gap: Gap,
    pub(super) gap_time: f64,
    pub(super) mean: f64,
    pub(super) predicted: f64,
    pub(super) mean_at_end: f64,
    /// The equation's density at the horizon, and in the end.
    pub(super) predicted_at_end: f64,
    pub(super) destination: f64,
    pub(super) extinct_runs: usize,
    /// The equation then predicts neither side.
    pub(super) starts_on_threshold: bool,
    pub(super) weakest_assumption: Assumption,
}

impl Fates {
    /// `mean` is the runs' density at each sample, and `final_counts` are their populations at the last.
    pub fn of(
        ensemble: &Ensemble,
        expected: &Expectation,
        mean: &[f64],
        final_counts: &[u32],
    ) -> Self {
        let setup = ensemble.setup();
        let start = expected.start();
        let sites = setup.lattice().sites() as f64;
        let prediction = Prediction {
            portrait: &expected.portrait,
            start,
            end: expected.at_end(),
        };
        let each = final_counts
            .iter()
            .map(|&count| prediction.fate_of(f64::from(count) / sites))
            .collect();
        let gap = Gap::between(setup, mean, &expected.course);
        Self {
            each,
            start,
            end_time: ensemble.end(),
            gap,
            gap_time: ensemble.times()[gap.sample],
            mean: mean[gap.sample],
            predicted: expected.course[gap.sample],
            mean_at_end: mean[mean.len() - 1],
            predicted_at_end: expected.at_end(),
            destination: expected.destination,
            extinct_runs: final_counts.iter().filter(|&&count| count == 0).count(),
            starts_on_threshold: prediction.starts_on_threshold(),
            weakest_assumption: expected.weakest_assumption(setup, &gap),
        }
    }

    pub fn count(&self, fate: Fate) -> usize {
        self.each.iter().filter(|&&each| each == fate).count()
    }

    /// The share of the runs that did not do as the equation says.
    pub(super) fn departing_share(&self) -> f64 {
        1.0 - self.count(Fate::AsPredicted) as f64 / self.each.len() as f64
    }

    /// Some went each way, so that their mean describes none of them.
    pub fn is_split(&self) -> bool {
        self.count(Fate::AsPredicted) > 0 && self.departing_share() >= RARE_SHARE
    }
}

/// The equation takes the density from `start` to `end`.
struct Prediction<'a> {
    portrait: &'a Portrait,
    start: f64,
    end: f64,
}

impl Prediction<'_> {
    /// The fate of a run that ends at `density`.
    fn fate_of(&self, density: f64) -> Fate {
        if self.dies_out_from(self.start) {
            let grew_against_decline =
                density > self.start && self.end < CLEAR_DECLINE * self.start;
            return if !self.dies_out_from(density) || grew_against_decline {
                Fate::Grew
            } else if self.end < ALL_BUT_GONE && density > HOLDING_ON {
                Fate::HeldOn
            } else {
                Fate::AsPredicted
            };
        }
        if self.dies_out_from(density) {
            return Fate::Failed;
        }

        let predicted_change = self.end - self.start;
        let went_other_way = predicted_change.abs() > CLEAR_CHANGE
            && (density - self.start) * predicted_change < 0.0;
        let has_thresholds = self.thresholds().next().is_some();
        let changed_basin = self.basin(density) != self.basin(self.start);
        if changed_basin || (went_other_way && has_thresholds) {
            Fate::WentElsewhere
        } else {
            Fate::AsPredicted
        }
    }

    /// The equilibria between empty and full that repel on one side at least.
    fn thresholds(&self) -> impl Iterator<Item = f64> {
        self.portrait
            .equilibria
            .iter()
            .filter(|equilibrium| equilibrium.stability != Stability::Stable)
            .map(|equilibrium| equilibrium.c)
            .filter(|&density| density > 0.0 && density < 1.0)
    }

    fn starts_on_threshold(&self) -> bool {
        self.thresholds()
            .any(|threshold| (threshold - self.start).abs() < SAME_DENSITY)
    }

    /// Basins are numbered from 0 upwards. A density on a threshold is in the basin above.
    fn basin(&self, density: f64) -> usize {
        self.thresholds()
            .filter(|&threshold| threshold <= density + SAME_DENSITY)
            .count()
    }

    /// Whether the equation takes a population from `density` to extinction.
    fn dies_out_from(&self, density: f64) -> bool {
        if density == 0.0 {
            return true;
        }
        let nothing_stops_decline = self.portrait.equilibria.iter().all(|equilibrium| {
            equilibrium.stability == Stability::Unstable
                || equilibrium.c == 0.0
                || density < equilibrium.c - SAME_DENSITY
        });
        self.portrait.declines_when_rare() && self.basin(density) == 0 && nothing_stops_decline
    }
}
