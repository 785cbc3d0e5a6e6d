//! The Waves lab's jobs: a medium described, its front solved, speeds surveyed, and the lattice compared.

use super::{Job, Problem, Work, done, grow::Curve, sliced};
use crate::{
    analysis::waves::{
        ByGrouping, Class, Discrepancy, Fate, Front, FrontFinding, LOWEST_DIFFUSIVITY_AT,
        LatticeFinding, Medium, PhasePlane, Resolution, Theory,
        discrete::{ColumnProfiles, Invasion, MeanProfiles},
        negative_below, persistence_threshold, smooth_advance_below,
    },
    maths::{Interval, bernstein::Bernstein, evenly, number::within},
    model::{Portrait, Regime},
};
use serde::{Deserialize, Serialize};

/// The points on each kind of curve in a [`Description`].
const DENSITIES: usize = 81;
const CAPACITIES: usize = 50;
const TURNING_DENSITIES: usize = 21;
/// The times at which a [`Course`] is noted.
const MOMENTS: usize = 41;

/// What can be said of each medium without solving anything.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Describe {
    pub media: Vec<Medium>,
}

#[derive(Deserialize, Serialize)]
pub struct Description {
    pub class: Class,
    pub diffusivity: Curve,
    pub growth: Curve,
    pub portrait: Portrait,
    /// The densities between which F is negative.
    pub negative: Option<Interval>,
    pub ratios: CriticalRatios,
    pub thresholds: PersistenceThresholds,
    /// Points of [`smooth_advance_below`] and the density at which F turns negative.
    pub smooth_border: Curve,
    pub strong_allee: Option<StrongAllee>,
}

/// The ratios D_g/D_i below which F is negative.
#[derive(Deserialize, Serialize)]
pub struct CriticalRatios {
    /// Somewhere under the capacity.
    pub somewhere: f64,
    pub at_capacity: f64,
}

/// The persistence threshold against the capacity, for four pairs of motilities.
#[derive(Deserialize, Serialize)]
pub struct PersistenceThresholds {
    pub still_loners: Curve,
    pub equal: Curve,
    /// D_i = 4 D_g, beyond which F turns negative.
    pub fast_loners: Curve,
    /// The medium's own.
    pub own: Curve,
}

#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct StrongAllee {
    pub capacity: f64,
    pub threshold: f64,
}

impl Job for Describe {
    type Reply = Vec<Description>;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        done(self.media.iter().map(Description::of).collect())
    }
}

impl Description {
    /// The densities at which F can turn negative: from that of groups that keep still, to where it only touches zero.
    pub const TURNS: Interval = Interval {
        low: 1.0 / 3.0,
        high: LOWEST_DIFFUSIVITY_AT,
    };

    fn of(medium: &Medium) -> Self {
        let portrait = medium.portrait();
        let capacity = medium.capacity().unwrap_or(1.0);
        let strong_allee = (portrait.regime == Regime::Strong).then(|| StrongAllee {
            capacity,
            threshold: portrait.equilibria[1].c,
        });
        let turns = evenly(Self::TURNS.low, Self::TURNS.high, TURNING_DENSITIES);
        let with_motility = |isolated, grouped| Medium {
            motility: ByGrouping { isolated, grouped },
            ..medium.clone()
        };
        Self {
            class: Class::of(medium),
            diffusivity: sampled(&medium.diffusivity()),
            growth: sampled(&medium.growth()),
            portrait,
            negative: medium.negative_interval(),
            ratios: CriticalRatios {
                somewhere: negative_below(capacity.min(LOWEST_DIFFUSIVITY_AT)).max(0.0),
                at_capacity: negative_below(capacity).max(0.0),
            },
            thresholds: PersistenceThresholds {
                still_loners: threshold_by_capacity(&with_motility(0.0, 1.0)),
                equal: threshold_by_capacity(&with_motility(1.0, 1.0)),
                fast_loners: threshold_by_capacity(&with_motility(4.0, 1.0)),
                own: threshold_by_capacity(medium),
            },
            smooth_border: turns
                .map(|turn| (smooth_advance_below(turn), turn))
                .collect(),
            strong_allee,
        }
    }
}

fn sampled(polynomial: &Bernstein) -> Curve {
    evenly(0.0, 1.0, DENSITIES)
        .map(|density| (density, polynomial.at(density)))
        .collect()
}

/// The formula holds only for capacities up to which F is not negative.
fn threshold_by_capacity(medium: &Medium) -> Curve {
    let diffusivity = medium.diffusivity();
    let negative = medium.negative_interval();
    let mut curve = Vec::new();
    for capacity in evenly(0.02, 1.0, CAPACITIES) {
        if negative.is_none_or(|negative| capacity <= negative.low) {
            curve.push((capacity, persistence_threshold(&diffusivity, capacity)));
        }
    }
    curve
}

/// Follows a front from a step.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct SolveFront {
    pub medium: Medium,
    pub resolution: Resolution,
}

#[derive(Deserialize, Serialize)]
pub struct Solution {
    pub front: Front,
    pub class: Class,
    pub theory: Theory,
    /// `None` if no wave forms.
    pub phase: Option<PhasePlane>,
}

impl Solution {
    pub fn finding(&self) -> FrontFinding {
        FrontFinding::of(&self.front, self.theory)
    }
}

impl Job for SolveFront {
    type Reply = Solution;

    fn start(self) -> Result<Work<Solution>, Problem> {
        sliced(async move {
            let medium = &self.medium;
            let front = Front::solve(medium, self.resolution).await?;
            let phase = front
                .wave
                .zip(front.frames.last())
                .map(|(wave, last)| PhasePlane::new(medium, last, wave));
            Ok(Solution {
                front,
                class: Class::of(medium),
                theory: Theory::of(medium),
                phase,
            })
        })
    }
}

/// The speed in each of several media.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Speeds {
    pub media: Vec<MediumAt>,
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct MediumAt {
    /// The value of the rate that is varied.
    pub rate: f64,
    pub medium: Medium,
}

#[derive(Deserialize, Serialize)]
pub struct SpeedAt {
    /// The value of the rate that is varied.
    pub rate: f64,
    /// `None` if no wave forms, or the front could not be solved.
    pub speed: Option<f64>,
    /// The speed had settled.
    pub is_sound: bool,
    pub theory: Theory,
}

impl Job for Speeds {
    type Reply = Vec<SpeedAt>;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        sliced(async move {
            let mut speeds = Vec::new();
            for MediumAt { rate, medium } in &self.media {
                let front = Front::solve(medium, Resolution::default()).await;
                let wave = front.ok().and_then(|front| front.wave);
                let theory = Theory::of(medium);
                speeds.push(SpeedAt {
                    rate: *rate,
                    speed: wave.map(|wave| wave.speed),
                    is_sound: wave.is_some_and(|wave| wave.is_sound(theory)),
                    theory,
                });
            }
            Ok(speeds)
        })
    }
}

/// One invasion, by the mean of many lattice runs and by the equation.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Compare {
    pub invasion: Invasion,
    pub runs: u32,
    pub seed: u32,
}

impl Compare {
    pub const MOST_RUNS: f64 = 1e5;
}

#[derive(Deserialize, Serialize)]
pub struct Comparison {
    pub asked: Compare,
    pub lattice: MeanProfiles,
    pub equation: ColumnProfiles,
    /// The largest difference in density between the two.
    pub gap: f64,
}

impl Comparison {
    /// Beside a front with this `fate`.
    pub fn finding(&self, fate: Fate) -> LatticeFinding {
        LatticeFinding::of(
            &self.lattice,
            &self.equation,
            &self.asked.invasion.medium,
            fate,
        )
    }

    /// What explains the gap, or `None` if noise does.
    pub fn discrepancy(&self) -> Option<Discrepancy> {
        Discrepancy::behind_gap(&self.asked.invasion.medium, self.gap)
    }
}

impl Job for Compare {
    type Reply = Comparison;

    fn start(self) -> Result<Work<Comparison>, Problem> {
        within("The number of runs", self.runs.into(), 1.0, Self::MOST_RUNS)?;
        sliced(async move {
            let equation = self.invasion.predicted_profiles().await?;
            let lattice = self.invasion.mean_profiles(self.runs, self.seed).await;
            let gap = lattice.profiles.largest_gap(&equation);
            Ok(Comparison {
                asked: self,
                lattice,
                equation,
                gap,
            })
        })
    }
}

/// The equation's own course of an invasion, to play beside the live runs.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Foresee {
    pub invasion: Invasion,
}

#[derive(Deserialize, Serialize)]
pub struct Course {
    end: f64,
    /// The density in each column, at [`MOMENTS`] evenly spaced times.
    profiles: Vec<Vec<f64>>,
}

impl Course {
    /// The density in each column, between the two moments on either side of `time`.
    pub fn at(&self, time: f64) -> Vec<f64> {
        let place = (time / self.end).clamp(0.0, 1.0) * (MOMENTS - 1) as f64;
        let earlier = (place as usize).min(MOMENTS - 2);
        let share = place - earlier as f64;
        self.profiles[earlier]
            .iter()
            .zip(&self.profiles[earlier + 1])
            .map(|(before, after)| before + share * (after - before))
            .collect()
    }
}

impl Job for Foresee {
    type Reply = Course;

    fn start(self) -> Result<Work<Course>, Problem> {
        sliced(async move {
            Ok(Course {
                end: self.invasion.end,
                profiles: self.invasion.predicted_course(MOMENTS).await?,
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        analysis::waves::LatticeMotion,
        app::scenario::{LabSettings, waves::Settings},
        maths::max_abs,
    };

    #[test]
    fn the_opening_runs_keep_pace_and_the_live_course_is_the_one_that_they_are_held_to() {
        let medium = Settings::opening().medium().unwrap();
        let invasion = Invasion::new(&medium).unwrap();
        let compare = Compare {
            invasion: invasion.clone(),
            runs: 50,
            seed: 1,
        };
        let comparison = compare.finish().unwrap();
        let motion = comparison.finding(Fate::Invades).motion;
        assert!(matches!(motion, LatticeMotion::KeepsPace));

        let times = [invasion.halfway(), invasion.end, 2.0 * invasion.end];
        let course = Foresee { invasion }.finish().unwrap();
        let ColumnProfiles {
            halfway, at_end, ..
        } = &comparison.equation;
        for (time, expected) in times.into_iter().zip([halfway, at_end, at_end]) {
            let profile = course.at(time);
            let gap = max_abs(profile.iter().zip(expected).map(|(one, other)| one - other));
            assert!(profile.len() == expected.len() && gap < 0.005, "{gap}");
        }
    }
}
