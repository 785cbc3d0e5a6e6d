//! A map from one start: its steps, its cobweb, its fixed points, and runs of whole individuals beside it.

use super::{
    Curve, LARGEST_START, check_syntax,
    framing::{Sight, Suitable},
    outline::{Outline, Results},
    starts::usual_starts,
};
use crate::{
    analysis::generations::{MapFinding, MapRuns, RunSettings},
    app::job::{Job, Problem, Work, sliced},
    maths::{
        Interval, evenly,
        number::{round, within},
    },
    model::{
        ModelSpec, Stability,
        generations::{Ending, FixedPoint, FixedPoints, Map},
    },
    words::{self, Verdict},
};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The most generations that are drawn, and the most that are listed.
pub const MOST_DRAWN_STEPS: f64 = 10_000.0;
const MOST_STEPS: f64 = 1e6;
/// A number of generations that shows a cycle or chaos, and the numbers that do as well.
const STEPS: Suitable = Suitable {
    kept: Interval {
        low: 15.0,
        high: 200.0,
    },
    usual: 40.0,
};
const CURVE_POINTS: usize = 301;
/// The charts reach this many times the largest amount on them.
const HEADROOM: f64 = 1.1;

/// A map with its fixed points, ready to follow any start.
pub struct SolvedMap {
    pub map: Map,
    pub fixed: FixedPoints,
}

/// One start, followed.
pub struct Followed {
    /// The start, and each generation after it.
    pub amounts: Vec<f64>,
    pub finding: MapFinding,
    pub runs: Option<MapRuns>,
    pub verdict: Verdict,
}

impl SolvedMap {
    /// `None` unless the model is a map.
    pub fn of(model: &ModelSpec) -> Option<Result<Self, Problem>> {
        let map = model.map()?;
        Some(match map.fixed_points() {
            Ok(fixed) => Ok(Self { map, fixed }),
            Err(error) => Err(error.into()),
        })
    }

    /// The amounts that a population is likely to take: up to the largest generation that a smaller one can leave.
    fn reach(&self) -> Option<f64> {
        let highest = self.fixed.highest().or(self.fixed.landmark)?;
        let most_fertile = self.map.most_fertile(Interval::new(0.0, highest));
        Some(highest.max(self.map.next(most_fertile)))
    }

    pub fn usual_starts(&self) -> Vec<f64> {
        usual_starts(self.reach().unwrap_or(100.0))
    }

    /// With no number of `steps`, enough to see what happens.
    pub async fn follow(
        &self,
        start: f64,
        steps: Option<f64>,
        settings: Option<RunSettings>,
    ) -> Result<Followed, Problem> {
        within("The start", start, 0.0, LARGEST_START)?;
        let steps = within(
            "The number of generations",
            steps.unwrap_or(STEPS.usual),
            0.0,
            MOST_STEPS,
        )?;
        if steps.fract() != 0.0 {
            return Err(Problem::new(
                "A map goes in whole generations. Give a whole number of them.",
            ));
        }
        let steps = steps as usize;
        let amounts: Vec<f64> = self.map.generations(start).take(steps + 1).collect();
        let finding = MapFinding::of(&self.map, &self.fixed, &amounts);
        let typical = self.fixed.landmark.unwrap_or(0.0).max(start);
        // Where the formula has no value, it says nothing of individuals either.
        let has_values = !matches!(finding.ending, Ending::HasNoValue(_));
        let runs = match settings.filter(|_| has_values) {
            Some(settings) => Some(MapRuns::of(&self.map, start, steps, typical, settings).await?),
            None => None,
        };
        Ok(Followed {
            verdict: words::generations::verdict(&finding, runs.as_ref()),
            amounts,
            finding,
            runs,
        })
    }

    /// A start is suitable if it is in scale, and does not go negative at once.
    fn suitable_starts(&self) -> Option<Suitable> {
        const TRIES: usize = 60;
        let capacity = self.fixed.highest().or(self.fixed.landmark)?;
        let threshold = self
            .fixed
            .threshold
            .filter(|&threshold| threshold < capacity);
        let mut suitable = Suitable::starts(threshold.unwrap_or(0.0), capacity);
        let mut large = evenly(capacity, suitable.kept.high, TRIES);
        if let Some(too_many) = large.find(|&amount| self.map.next(amount) <= 0.0) {
            suitable.kept.high = 0.95 * too_many;
        }
        Some(suitable)
    }

    fn outline(&self, amounts: &[f64]) -> Outline {
        let finite = amounts.iter().copied().filter(|amount| amount.is_finite());
        let reach = self.reach();
        let largest = Interval::around(finite.chain(reach)).high;
        let scale = if largest > 0.0 {
            HEADROOM * largest
        } else {
            1.0
        };
        Outline {
            letter: self.map.letter().into(),
            in_counts: true,
            scale,
            highest_start: reach.map_or(1000.0, |reach| round(HEADROOM * reach, 2)),
            ode: (0..).map(f64::from).zip(amounts.iter().copied()).collect(),
            thresholds: Vec::from_iter(self.fixed.threshold),
            periodic: Vec::new(),
            setup: None,
            remark: None,
            sight: Sight {
                starting_count: self.suitable_starts(),
                end: Some(STEPS),
            },
        }
    }
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct AnalyseMap {
    pub model: ModelSpec,
    pub start: f64,
    pub steps: f64,
    pub runs: Option<RunSettings>,
}

#[derive(Deserialize, Serialize)]
pub struct Generations {
    /// Its `ode` is the amount at each step.
    pub outline: Arc<Outline>,
    pub verdict: Verdict,
    pub results: Results,
    /// The letter that numbers the generations.
    pub index: String,
    /// The next generation against the present one.
    pub curve: Curve,
    pub fixed_points: Vec<FixedPoint>,
    /// With a sentence on their chance of dying out.
    pub runs: Option<(MapRuns, String)>,
}

impl Job for AnalyseMap {
    type Reply = Generations;

    fn start(self) -> Result<Work<Generations>, Problem> {
        check_syntax(&self.model)?;
        let solved = SolvedMap::of(&self.model).ok_or(Problem::new("This is not a map."))??;
        let steps = self.steps.round().clamp(1.0, MOST_DRAWN_STEPS);
        sliced(async move {
            let followed = solved.follow(self.start, Some(steps), self.runs).await?;
            let outline = solved.outline(&followed.amounts);
            let finding = &followed.finding;
            let mut stable = solved
                .fixed
                .points
                .iter()
                .filter(|point| point.stability == Stability::Stable);
            let results = Results {
                in_the_end: finding.in_the_end(),
                at_horizon: Some(finding.reached),
                threshold: finding.threshold,
                highest_stable: stable
                    .next_back()
                    .map(|point| point.at)
                    .filter(|&at| at > 0.0),
                period: finding.ending.period().map(|period| period as f64),
            };
            // Squares crowd the points towards zero, where a steep map turns.
            let amounts = evenly(0.0, 1.0, CURVE_POINTS).map(|share| share * share * outline.scale);
            Ok(Generations {
                curve: amounts
                    .map(|amount| (amount, solved.map.next(amount)))
                    .collect(),
                outline: Arc::new(outline),
                results,
                verdict: followed.verdict,
                index: solved.map.index,
                fixed_points: solved.fixed.points,
                runs: followed.runs.map(|runs| {
                    let chance = words::generations::chance(&runs);
                    (runs, chance)
                }),
            })
        })
    }
}
