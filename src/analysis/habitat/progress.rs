//! How the runs stand at the horizon, beside the equation then and in the end. This is the "so far" of a headline.

use super::{ending::Foresight, goal::Outcomes, patch::Question, situation::Ending};
use crate::maths::max_abs;
use serde::{Deserialize, Serialize};

/// Below this share of the runs, exceptions do not change the headline.
const RARE: f64 = 0.1;
/// A bare "Dies out" allows fewer survivors still, and none that has met the goal.
const VERY_RARE: f64 = 0.05;
/// A mean is falling if it ends below this share of what it was at nine tenths of the time.
const STILL_FALLING: f64 = 0.995;
/// One that has settled may wander this low by chance.
const HOLDING: f64 = 0.985;
/// A success is taken to last only with so many agents, and with this share of the equation's number.
const MANY_AGENTS: f64 = 100.0;
const CLOSE_TO_EQUATION: f64 = 0.7;
/// It must also be this far from bad luck, as the logarithm of the mean wait for it.
const SAFE_FROM_LUCK: f64 = 20.0;
/// The equation has settled once it is within this share of its last number.
const SETTLED: f64 = 0.05;
/// The runs' mean has parted from the equation if it is off by this share of the larger one's peak, at any time.
const WIDE_GAP: f64 = 0.25;

/// The equation up to the horizon.
#[derive(Clone, Deserialize, Serialize)]
pub struct EquationSoFar {
    /// In agents, at evenly spaced times.
    pub totals: Vec<f64>,
    pub meets_goal: bool,
    /// What is already certain at the horizon.
    pub foresight: Foresight,
}

/// The runs up to the horizon.
#[derive(Clone, Copy)]
pub struct RunsSoFar<'a> {
    pub outcomes: Outcomes,
    /// Their mean in agents, at the times of the equation's totals.
    pub mean: &'a [f64],
}

/// What lies beyond the horizon.
pub struct Prospect {
    pub question: Question,
    pub ending: Ending,
    /// The equation's number when that became certain.
    pub last_total: f64,
    /// See [`super::Situation::resilience_at_size`].
    pub resilience: f64,
}

/// How the runs stand, beside the equation's ending.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Standing {
    /// They have done as it does, and nothing suggests that this will change.
    Confirmed,
    /// They have done as it does, but are too few, or still too unsettled, for that to be relied on.
    SoFar,
    /// Neither they nor the equation have got there yet.
    NotYet,
    /// The same, where the equation dies out and they are on the way down.
    Declining,
    Split,
    /// Nearly all are alive, but short of a goal that the equation has met.
    FallShort,
    /// Nearly all have died out, where the equation does not.
    Gone,
    /// Nearly all meet a goal that the equation does not.
    Thrive,
    /// A rare few do, where the equation dies out.
    FewThrive,
}

impl RunsSoFar<'_> {
    fn are_gone(&self) -> bool {
        self.outcomes.survival_share() < RARE
    }

    pub fn mean_at_end(&self) -> f64 {
        last(self.mean)
    }

    /// What their mean ends at, as a share of what it was at nine tenths of the time.
    fn last_change(&self) -> f64 {
        self.mean_at_end() / self.mean[self.mean.len() * 9 / 10]
    }

    fn are_falling(&self) -> bool {
        self.last_change() < STILL_FALLING
    }

    pub fn standing(&self, prospect: &Prospect, equation: &EquationSoFar) -> Standing {
        let met = self.outcomes.success_share();
        let some_are_gone = self.outcomes.survival_share() <= 1.0 - RARE;
        let against_failure = if met > 1.0 - RARE {
            Standing::Thrive
        } else {
            Standing::Split
        };
        match prospect.ending {
            Ending::DiesOut if met == 0.0 && self.outcomes.survival_share() < VERY_RARE => {
                Standing::Confirmed
            }
            // A reserve starts with its goal met, so living runs go against nothing while they still fall.
            Ending::DiesOut
                if self.are_falling() && (met == 0.0 || prospect.question == Question::Reserve) =>
            {
                Standing::Declining
            }
            Ending::DiesOut if met == 0.0 || equation.meets_goal => Standing::NotYet,
            Ending::DiesOut if met < RARE => Standing::FewThrive,
            Ending::DiesOut => against_failure,
            _ if self.are_gone() => Standing::Gone,
            _ if some_are_gone => Standing::Split,
            Ending::Lingers if met < RARE || equation.meets_goal => Standing::NotYet,
            Ending::Lingers => against_failure,
            Ending::Succeeds if met > 1.0 - RARE && self.will_last(prospect, equation) => {
                Standing::Confirmed
            }
            Ending::Succeeds if met > 1.0 - RARE => Standing::SoFar,
            Ending::Succeeds if !equation.meets_goal => Standing::NotYet,
            Ending::Succeeds if met < RARE => Standing::FallShort,
            Ending::Succeeds => Standing::Split,
        }
    }

    /// Whether runs that meet the goal can be expected to go on meeting it.
    fn will_last(&self, prospect: &Prospect, equation: &EquationSoFar) -> bool {
        let total = last(&equation.totals);
        let is_certain = equation.foresight.ending == Some(Ending::Succeeds);
        let has_settled = (total - prospect.last_total).abs() <= SETTLED * prospect.last_total;
        let mean = self.mean_at_end();
        (is_certain || (has_settled && prospect.question == Question::Reserve))
            && self.outcomes.succeeded == self.outcomes.runs
            && mean >= MANY_AGENTS.max(CLOSE_TO_EQUATION * total)
            && mean * prospect.resilience >= SAFE_FROM_LUCK
            && self.last_change() >= HOLDING
    }

    /// The sample at which their mean is furthest from the equation's `totals`, if that is far.
    pub fn parting(&self, totals: &[f64]) -> Option<usize> {
        let gap = |sample: usize| (self.mean[sample] - totals[sample]).abs();
        let widest = (0..totals.len()).max_by(|&one, &other| gap(one).total_cmp(&gap(other)))?;
        let peak = max_abs(self.mean.iter().chain(totals).copied());
        (gap(widest) > WIDE_GAP * peak).then_some(widest)
    }
}

fn last(values: &[f64]) -> f64 {
    values[values.len() - 1]
}
