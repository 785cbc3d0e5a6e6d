//! Invasion fronts, by the equation and on the lattice.

use super::{Job, Problem, Work, done, grow::Curve, sliced};
use crate::{
    analysis::waves::{
        Class, Front, Medium, PhasePlane, Resolution, Theory,
        discrete::{Gains, Invasion},
        negative_below, persistence_threshold, smooth_advance_below,
    },
    maths::{Interval, bernstein::Bernstein, evenly, number::within},
    model::{Portrait, Regime},
    words::Verdict,
};
use serde::{Deserialize, Serialize};

/// What can be said of a medium without solving anything.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Describe(pub Vec<Medium>);

#[derive(Deserialize, Serialize)]
pub struct Description {
    pub class: Class,
    pub diffusivity: Curve,
    pub growth: Curve,
    pub portrait: Portrait,
    pub negative: Option<Interval>,
    /// The ratios D_g/D_i below which F is negative somewhere under the capacity, and at the capacity itself.
    pub ratios: [f64; 2],
    /// The persistence threshold against the capacity, for still loners, even motility, D_i = 4 D_g, and this medium.
    pub thresholds: [Curve; 4],
    /// Points of [`smooth_advance_below`] and the density at which F turns negative.
    pub smooth: Curve,
    /// The point of capacity against Allee threshold, if the effect is strong.
    pub allee: Option<(f64, f64)>,
}

impl Job for Describe {
    type Reply = Vec<Description>;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        let sampled = |f: Bernstein| evenly(0.0, 1.0, 81).map(|c| (c, f.at(c))).collect();
        let threshold = |medium: &Medium| {
            let holds = |&capacity: &f64| {
                medium
                    .negative_interval()
                    .is_none_or(|negative| capacity <= negative.low)
            };
            evenly(0.02, 1.0, 50)
                .filter(holds)
                .map(|capacity| {
                    (
                        capacity,
                        persistence_threshold(&medium.diffusivity(), capacity),
                    )
                })
                .collect()
        };
        let describe = |medium: &Medium| {
            let (portrait, capacity) = (medium.portrait(), medium.capacity().unwrap_or(1.0));
            Description {
                class: Class::of(medium),
                diffusivity: sampled(medium.diffusivity()),
                growth: sampled(medium.growth()),
                negative: medium.negative_interval(),
                ratios: [capacity.min(2.0 / 3.0), capacity]
                    .map(|density| negative_below(density).max(0.0)),
                thresholds: [[0.0, 1.0], [1.0, 1.0], [4.0, 1.0], medium.motility].map(|motility| {
                    threshold(&Medium {
                        motility,
                        ..medium.clone()
                    })
                }),
                smooth: evenly(1.0 / 3.0, 2.0 / 3.0, 21)
                    .map(|turn| (smooth_advance_below(turn), turn))
                    .collect(),
                allee: (portrait.regime == Regime::Strong)
                    .then(|| (capacity, portrait.equilibria[1].c)),
                portrait,
            }
        };
        done(self.0.iter().map(describe).collect())
    }
}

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
    pub phase: Option<PhasePlane>,
}

impl Solution {
    pub fn verdict(&self) -> Verdict {
        self.front.verdict(self.theory)
    }

    /// With what the lattice did, once that is known.
    pub fn verdict_beside(&self, runs: Option<&Comparison>) -> Verdict {
        match runs {
            Some(runs) => runs
                .gains
                .beside(&self.verdict(), self.front.fate, &runs.asked.invasion),
            None => self.verdict().by_the_equation(),
        }
    }
}

impl Job for SolveFront {
    type Reply = Solution;

    fn start(self) -> Result<Work<Solution>, Problem> {
        sliced(async move {
            let front = Front::solve(&self.medium, self.resolution).await?;
            let phase = front
                .wave
                .zip(front.frames.last())
                .map(|(wave, last)| PhasePlane::new(&self.medium, last, wave));
            Ok(Solution {
                front,
                class: Class::of(&self.medium),
                theory: Theory::of(&self.medium),
                phase,
            })
        })
    }
}

/// The speed in each of several media.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Speeds(pub Vec<MediumAt>);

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
            for MediumAt { rate, medium } in &self.0 {
                let wave = Front::solve(medium, Resolution::default())
                    .await
                    .ok()
                    .and_then(|front| front.wave);
                let theory = Theory::of(medium);
                let is_sound = wave.is_some_and(|wave| wave.is_sound(theory));
                speeds.push(SpeedAt {
                    rate: *rate,
                    speed: wave.map(|wave| wave.speed),
                    is_sound,
                    theory,
                });
            }
            Ok(speeds)
        })
    }
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Compare {
    pub invasion: Invasion,
    pub runs: u32,
    pub seed: u32,
}

#[derive(Deserialize, Serialize)]
pub struct Comparison {
    pub asked: Compare,
    /// At each of [`Invasion::times`].
    pub lattice: [Vec<f64>; 2],
    pub equation: [Vec<f64>; 2],
    /// The largest difference between the two.
    pub gap: f64,
    pub gains: Gains,
}

impl Job for Compare {
    type Reply = Comparison;

    fn start(self) -> Result<Work<Comparison>, Problem> {
        within("The number of runs", self.runs.into(), 1.0, 1e5)?;
        sliced(async move {
            let equation = self.invasion.predicted_profiles().await?;
            let runs = self.invasion.mean_profiles(self.runs, self.seed).await;
            let (gains, lattice) = (Gains::new(self.runs, &runs, &equation), runs.profiles);
            let gap = crate::maths::largest(
                lattice
                    .concat()
                    .iter()
                    .zip(equation.concat())
                    .map(|(a, b)| a - b),
            );
            Ok(Comparison {
                asked: self,
                lattice,
                equation,
                gap,
                gains,
            })
        })
    }
}
