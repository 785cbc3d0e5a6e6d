//! Whether each run of an ensemble went where the equation sends it.
//!
//! Thresholds divide the densities into basins of attraction. The equation never leaves the basin that it starts in,
//! so a run that ends in another has departed from it.

use super::Assumption;
use crate::{
    lattice::Ensemble,
    model::{Portrait, Stability},
};

/// Below this share of the runs, the exceptions are counted but do not change the headline.
pub(super) const RARE_SHARE: f64 = 0.05;
/// Densities closer than this are the same, but for rounding.
const SAME_DENSITY: f64 = 1e-9;
/// The equation must move this far in density before a run can be said to have gone the other way.
const CLEAR_CHANGE: f64 = 0.1;
/// The equation has clearly declined once it is below this share of its start.
const CLEAR_DECLINE: f64 = 0.5;

/// How one run ended, beside the equation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fate {
    AsPredicted,
    /// The equation dies out, and the run has grown.
    Grew,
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
    /// The mean of the runs at the end.
    pub(super) mean: f64,
    /// The equation's density at the end.
    pub(super) predicted: f64,
    pub(super) extinct_runs: usize,
    /// The equation then predicts neither side.
    pub(super) starts_on_threshold: bool,
    pub(super) weakest_assumption: Assumption,
}

impl Fates {
    /// `predicted` is the equation's density at the end, and `final_counts` are the runs' populations then.
    pub fn of(
        ensemble: &Ensemble,
        portrait: &Portrait,
        predicted: f64,
        final_counts: &[u32],
    ) -> Self {
        let setup = ensemble.setup();
        let start = setup.start().density(setup.lattice());
        let sites = setup.lattice().sites() as f64;
        let prediction = Prediction {
            portrait,
            start,
            end: predicted,
        };
        let each = final_counts
            .iter()
            .map(|&count| prediction.fate_of(f64::from(count) / sites))
            .collect();
        let total_count: f64 = final_counts.iter().copied().map(f64::from).sum();
        Self {
            each,
            start,
            end_time: ensemble.end(),
            mean: total_count / (sites * final_counts.len() as f64),
            predicted,
            extinct_runs: final_counts.iter().filter(|&&count| count == 0).count(),
            starts_on_threshold: prediction.starts_on_threshold(),
            weakest_assumption: Assumption::least_true_of(setup),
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
