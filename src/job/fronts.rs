//! Invasion fronts, by the equation and on the lattice.

use super::{Job, Lane, Problem, Work, done, growth::Curve, sliced};
use crate::{
    model::{Portrait, Regime},
    number::within,
    numerics::{bernstein::Bernstein, evenly},
    wave::{
        Class, Front, Medium, PhasePlane, Resolution, Theory, discrete::Invasion, negative_below, persistence_threshold,
    },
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
    pub negative: Option<(f64, f64)>,
    /// The ratios D_g/D_i below which F is negative somewhere under the capacity, and at the capacity itself.
    pub ratios: [f64; 2],
    /// The persistence threshold against the capacity, for still loners, even motility, D_i = 4 D_g, and this medium.
    pub thresholds: [Curve; 4],
    /// The capacity and the Allee threshold, if the effect is strong.
    pub allee: Option<(f64, f64)>,
}

impl Job for Describe {
    const NAME: &'static str = "describe";
    const LANE: Lane = Lane::Study;
    type Reply = Vec<Description>;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        let sampled = |f: Bernstein| evenly(0.0, 1.0, 81).map(|c| (c, f.at(c))).collect();
        let threshold = |medium: &Medium| {
            let holds = |&capacity: &f64| medium.negative_interval().is_none_or(|negative| capacity <= negative.0);
            evenly(0.02, 1.0, 50)
                .filter(holds)
                .map(|capacity| (capacity, persistence_threshold(&medium.diffusivity(), capacity)))
                .collect()
        };
        let describe = |medium: &Medium| {
            let (portrait, capacity) = (medium.portrait(), medium.capacity().unwrap_or(1.0));
            Description {
                class: Class::of(medium),
                diffusivity: sampled(medium.diffusivity()),
                growth: sampled(medium.growth()),
                negative: medium.negative_interval(),
                ratios: [capacity.min(2.0 / 3.0), capacity].map(|density| negative_below(density).max(0.0)),
                thresholds: [[0.0, 1.0], [1.0, 1.0], [4.0, 1.0], medium.motility]
                    .map(|motility| threshold(&Medium { motility, ..medium.clone() })),
                allee: (portrait.regime == Regime::Strong).then(|| (capacity, portrait.equilibria[1].c)),
                portrait,
            }
        };
        done(self.0.iter().map(describe).collect())
    }
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Travel(pub Medium, pub Resolution);

#[derive(Deserialize, Serialize)]
pub struct Journey {
    pub front: Front,
    pub theory: Theory,
    pub phase: Option<PhasePlane>,
}

impl Job for Travel {
    const NAME: &'static str = "travel";
    const LANE: Lane = Lane::Study;
    type Reply = Journey;

    fn start(self) -> Result<Work<Journey>, Problem> {
        sliced(async move {
            let front = Front::solve(&self.0, self.1).await?;
            let phase = front.wave.zip(front.frames.last()).map(|(wave, last)| PhasePlane::new(&self.0, last, wave));
            Ok(Journey { front, theory: Theory::of(&self.0), phase })
        })
    }
}

/// The speed in each medium, beside the value of the rate that tells them apart.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Speeds(pub Vec<(f64, Medium)>);

impl Job for Speeds {
    const NAME: &'static str = "speeds";
    const LANE: Lane = Lane::StudyPool;
    type Reply = Vec<(f64, Option<f64>, Theory)>;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        sliced(async move {
            let mut speeds = Vec::new();
            for (value, medium) in &self.0 {
                let wave = Front::solve(medium, Resolution::default()).await.ok().and_then(|front| front.wave);
                speeds.push((*value, wave.map(|wave| wave.0), Theory::of(medium)));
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
}

impl Job for Compare {
    const NAME: &'static str = "compare";
    const LANE: Lane = Lane::StudyPool;
    type Reply = Comparison;

    fn start(self) -> Result<Work<Comparison>, Problem> {
        within("The number of runs", self.runs.into(), 1.0, 1e5)?;
        sliced(async move {
            let equation = self.invasion.predicted_profiles().await?;
            let lattice = self.invasion.mean_profiles(self.runs, self.seed).await;
            let gap = crate::numerics::largest(lattice.concat().iter().zip(equation.concat()).map(|(a, b)| a - b));
            Ok(Comparison { asked: self, lattice, equation, gap })
        })
    }
}
