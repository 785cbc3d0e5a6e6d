//! One population as a letter changes: its levels and their bifurcations, and for a map, its orbit diagram.

use super::{Curve, check_syntax, generations::SolvedMap};
use crate::{
    analysis::{
        branch::{Bifurcation, Family, Tracer, Varied},
        generations::{OrbitDiagram, with_doublings},
    },
    app::job::{Job, Problem, Work, sliced},
    maths::{Interval, max_abs, order::Order, pause::pause},
    model::ModelSpec,
    words::bifurcations::{self, Levels},
};
use serde::{Deserialize, Serialize};

/// An orbit that runs away is drawn up to this many times the highest fixed point, or the start.
const CEILING: f64 = 20.0;
/// The kind of model is read this far along the range, away from round values at which a term may vanish.
const TYPICAL_SHARE: f64 = 0.618;

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct TraceLetter {
    pub model: ModelSpec,
    pub letter: String,
    pub range: Interval,
    /// Where a map's orbits begin. With `None` they are not drawn.
    pub start: Option<f64>,
}

/// Points are a value of the letter and an amount. One that is not finite breaks a line.
#[derive(Deserialize, Serialize)]
pub struct AlongLetter {
    pub range: Interval,
    pub stable: Curve,
    pub unstable: Curve,
    /// The amounts that a map's start goes on visiting.
    pub orbits: Curve,
    /// An amount that frames them all.
    pub top: f64,
    /// From left to right.
    pub bifurcations: Vec<Bifurcation>,
    pub summary: String,
}

impl Job for TraceLetter {
    type Reply = AlongLetter;

    fn start(self) -> Result<Work<AlongLetter>, Problem> {
        let levels = self.levels()?;
        sliced(async move {
            let Self { letter, range, .. } = &self;
            let family = Family {
                varied: Varied::Formula(self.model.clone(), letter.clone()),
                range: *range,
                is_log: false,
            };
            let mut tracer = match self.start {
                Some(_) => Tracer::rough(family),
                None => Tracer::new(family),
            };
            let branches = loop {
                match tracer.step() {
                    Some(branches) => break branches,
                    None => pause().await,
                }
            };
            let mut found = tracer.bifurcations();
            let lines = branches.stable.iter().chain(&branches.unstable);
            let mut top = max_abs(lines.map(|&(_, amount)| amount));
            let mut orbits = Vec::new();
            if let Some(map) = self.model.map() {
                found = with_doublings(map.clone(), letter, *range, &self.seeds(), found);
                if let Some(start) = self.start {
                    let ceiling = CEILING * top.max(start);
                    let diagram = OrbitDiagram::of(map, letter, *range, start, ceiling).await;
                    orbits = diagram.points;
                    top = top.max(diagram.top);
                }
            }
            found.order_by(|one, other| one.at.total_cmp(&other.at));
            Ok(AlongLetter {
                range: *range,
                stable: branches.stable,
                unstable: branches.unstable,
                orbits,
                top,
                summary: bifurcations::summary(&found, letter, levels),
                bifurcations: found,
            })
        })
    }
}

impl TraceLetter {
    /// What the model has for levels. It is refused if it has none, or no such letter.
    fn levels(&self) -> Result<Levels, Problem> {
        check_syntax(&self.model)?;
        let Interval { low, high } = self.range;
        if !(low < high && (high - low).is_finite()) {
            return Err(Problem::new(
                "The letter's lowest value must be below its highest.",
            ));
        }
        let letters = self
            .model
            .formula_with_letters()
            .map(|(_, letters)| letters);
        if !letters
            .iter()
            .flatten()
            .any(|letter| letter.name == self.letter)
        {
            let message = format!("“{}” is not a letter of the formula.", self.letter);
            return Err(Problem::new(message));
        }
        let member = self
            .model
            .with_letter(&self.letter, low + TYPICAL_SHARE * (high - low));
        match member.forced(1.0) {
            None if member.map().is_some() => Ok(Levels::FixedPoints),
            None => Ok(Levels::Equilibria),
            Some(Ok(forced)) if forced.period.is_none() => Err(Problem::new(
                "A branch diagram needs rates that are constant or that repeat, and these never do.",
            )),
            Some(_) => Ok(Levels::PeriodicSolutions),
        }
    }

    /// For each end of the range, an amount from which a cycle may be reached there.
    fn seeds(&self) -> [Option<f64>; 2] {
        [self.range.low, self.range.high].map(|end| {
            let solved = SolvedMap::of(&self.model.with_letter(&self.letter, end))?.ok()?;
            solved.fixed.highest()
        })
    }
}
