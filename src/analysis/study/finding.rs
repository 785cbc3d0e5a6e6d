//! What a study shows, as facts. `words/study` says it in English.

use super::{
    curve::Curve,
    estimates::{Estimate, Landmark, grid, is_level, landmarks},
    evidence::Test,
    region::Region,
    sample::{Obstacle, Sample, Separation},
};
use crate::{
    analysis::fit::{Level, RuledOut},
    data::study::{Observation, Rate, StudyGroup, StudyKind},
    maths::Interval,
};
use serde::{Deserialize, Serialize};

/// Below this corrected ratio, a curve with an effect is no likelier to speak of.
const SLIGHT_MARGIN: f64 = 2.0;
/// Sizes that never fall below this share of the largest cannot rule an effect out.
const LOW_ENOUGH: f64 = 0.25;
/// Nor can releases of which even the smallest have more than this chance.
const SMALL_ENOUGH: f64 = 2.0 / 3.0;
/// The effects that may be ruled out, as shares of what each individual contributes, from the least up.
const SHARES: [f64; 3] = [0.1, 0.25, 0.5];
/// The smallest release is compared with one this many times as large, or with one that has this chance, if that is
/// larger still. Releases beyond it all succeed, and say nothing of each founder's part.
const COMPARED_FACTOR: f64 = 4.0;
const COMPARED_CHANCE: f64 = 0.9;
/// Rows that are worth less than this share of independent ones are said to be.
const NOTABLE_DISCOUNT: f64 = 0.67;

/// The one thing that most needs saying.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Answer {
    StrongEvidence,
    SomeEvidence,
    NoEvidence(RuledOut),
    /// Each individual seems to do better with size, but by no more than luck often makes it.
    WithinLuck,
    NeverLowEnough,
    /// Establishment rises more slowly than with independent founders, which could hide an effect.
    SitesDiffer,
    /// Larger releases did no better than small ones.
    NoGain,
    /// The years with no recruits may be the very effect.
    ZerosLeftOut,
    /// No effect is seen, but a large one would not have been either.
    TooNoisy,
    Obstacle(Obstacle),
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Finding {
    pub kind: StudyKind,
    pub rate: Rate,
    pub answer: Answer,
    /// Twice the log-likelihood ratio, after its corrections.
    pub likelihood_ratio: Option<f64>,
    /// The smallest and the largest size.
    pub range: Interval,
    /// Of the model that the data support.
    pub landmarks: Vec<(Landmark, Estimate)>,
    /// The rows, or the trials if they are counted, and the mean outcome.
    pub count: f64,
    pub mean_outcome: f64,
    /// The years with no recruits.
    pub zeros: usize,
    pub separation: Option<Separation>,
    /// The chance that the largest releases level off at, if that is plainly below 1.
    pub ceiling: Option<f64>,
    /// Streaks of years, or batches that differ, made the rows count for much less.
    pub is_discounted: bool,
}

impl Finding {
    pub(super) fn obstructed(
        kind: StudyKind,
        rate: Rate,
        group: &StudyGroup,
        obstacle: Obstacle,
    ) -> Self {
        let mut finding = Self::bare(kind, rate, &group.rows, Answer::Obstacle(obstacle));
        if kind == StudyKind::Recruits {
            finding.zeros = group.rows.iter().filter(|row| row.outcome == 0.0).count();
        }
        finding
    }

    fn bare(kind: StudyKind, rate: Rate, rows: &[Observation], answer: Answer) -> Self {
        let count: f64 = rows.iter().map(Observation::weight).sum();
        let total: f64 = rows.iter().map(|row| row.outcome * row.weight()).sum();
        Self {
            kind,
            rate,
            answer,
            likelihood_ratio: None,
            range: Interval::around(rows.iter().map(|row| row.size)),
            landmarks: Vec::new(),
            count,
            mean_outcome: total / count,
            zeros: 0,
            separation: None,
            ceiling: None,
            is_discounted: false,
        }
    }

    pub(super) fn new(sample: &Sample, test: &Test, regions: &[Region]) -> Self {
        let supported = test.supported();
        let region = regions
            .iter()
            .find(|region| region.best.model == supported.model);
        Self {
            likelihood_ratio: Some(test.ratio),
            landmarks: region.map_or(Vec::new(), |region| landmarks(region, sample)),
            zeros: sample.zeros(),
            separation: sample.separation(),
            ceiling: supported
                .model
                .has_ceiling()
                .then_some(supported.curve.ceiling),
            is_discounted: test.discount < NOTABLE_DISCOUNT,
            ..Self::bare(
                sample.kind,
                sample.rate,
                &sample.rows,
                answer(sample, test, regions),
            )
        }
    }

    pub fn level(&self) -> Level {
        match self.answer {
            Answer::StrongEvidence => Level::Strong,
            Answer::SomeEvidence => Level::Some,
            Answer::NoEvidence(_) => Level::None,
            _ => Level::Unclear,
        }
    }

    pub fn landmark(&self, wanted: Landmark) -> Option<Estimate> {
        let (_, estimate) = self
            .landmarks
            .iter()
            .find(|(landmark, _)| *landmark == wanted)?;
        Some(*estimate)
    }

    /// Every curve that the data allow declines at the lowest size and grows at some larger one.
    pub fn threshold(&self) -> Option<f64> {
        let estimate = self.landmark(Landmark::Threshold)?;
        estimate
            .value
            .filter(|_| self.level().is_claim() && estimate.is_determined())
    }

    /// What was tested is a part of growth, which may rise while growth does not.
    pub fn is_of_a_component(&self) -> bool {
        match self.kind {
            StudyKind::Founders => false,
            StudyKind::Recruits => true,
            StudyKind::Rates => self.rate.break_even().is_none(),
        }
    }

    /// The smallest size, as a share of the largest.
    pub fn depth(&self) -> f64 {
        self.range.low / self.range.high
    }
}

fn answer(sample: &Sample, test: &Test, regions: &[Region]) -> Answer {
    match test.level() {
        Level::Strong => return Answer::StrongEvidence,
        Level::Some => return Answer::SomeEvidence,
        Level::Unclear | Level::None => {}
    }
    let Interval { low, high } = sample.range;
    let best = &test.supported().curve;
    let is_of_founders = sample.kind == StudyKind::Founders;
    let stays_high = if is_of_founders {
        best.at(low) > SMALL_ENOUGH * best.ceiling && !test.is_shape_below_one()
    } else {
        low > LOW_ENOUGH * high
    };
    if sample.zeros() > 0 {
        Answer::ZerosLeftOut
    } else if is_of_founders && is_level(best) && test.is_shape_below_one() {
        Answer::NoGain
    } else if stays_high {
        Answer::NeverLowEnough
    } else if test.ratio >= SLIGHT_MARGIN {
        Answer::WithinLuck
    } else if is_of_founders && test.is_shape_below_one() {
        Answer::SitesDiffer
    } else {
        ruled_out(sample, best, regions).map_or(Answer::TooNoisy, Answer::NoEvidence)
    }
}

/// The least share that no curve in the `regions` loses at the lowest size, against its best at any larger one.
fn ruled_out(sample: &Sample, best: &Curve, regions: &[Region]) -> Option<RuledOut> {
    let at = sample.range.low;
    let mut sizes = grid(sample);
    if sample.kind == StudyKind::Founders {
        if sample.range.high < COMPARED_FACTOR * at {
            return None;
        }
        let compared = best
            .size_for(COMPARED_CHANCE * best.ceiling)
            .max(COMPARED_FACTOR * at);
        sizes = vec![sample.range.clamp(compared)];
    }
    let break_even = match sample.kind {
        StudyKind::Rates => sample.rate.break_even().unwrap_or(0.0),
        _ => 0.0,
    };
    let shortfall = |curve: &Curve| {
        let lowest = curve.per_individual(at);
        let highest = Interval::around(sizes.iter().map(|&size| curve.per_individual(size))).high;
        if highest <= lowest {
            0.0
        } else {
            (highest - lowest) / (highest - break_even).abs()
        }
    };
    let greatest = Interval::around(regions.iter().map(|region| region.range(shortfall).high)).high;
    let share = SHARES.into_iter().find(|&share| greatest < share)?;
    Some(RuledOut { share, at })
}
