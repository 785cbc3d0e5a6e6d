//! The fate of every start in a phase plane: its basins, and the cycles that it has.
//!
//! Starts are tried on a coarse grid. A cell whose corners disagree is cut in four, again and again, so that the work
//! goes to the borders.

use super::{
    fate::{Cycle, Effort, Fate},
    plane::{Frame, Line},
    situation::Situation,
};
use crate::{
    maths::{
        flow::{Vector, vector},
        pause::pause,
    },
    model::system::{Direction, Kind},
};
use serde::{Deserialize, Serialize};

/// The finest cells a side, and how many of them make a side of the coarsest.
const CELLS: usize = 128;
const COARSEST: usize = 8;
/// A start on an axis may have a fate of its own, so the outermost are this share of the frame inside.
const INSET: f64 = 1e-3;
const MOST_FATES: usize = 7;
/// A fate that looks new is checked by a fine solution, at most so many times.
const MOST_CHECKS: usize = 40;
/// Two cycles are one if their ranges agree to this share.
const SAME_CYCLE: f64 = 0.08;
/// An unstable cycle is looked for from this share of the frame beside a stable equilibrium.
const BESIDE: f64 = 0.01;

/// The starts that share one fate.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Basin {
    pub fate: Fate,
    /// One outline, which goes round each run of cells in a row and comes back the same way between them.
    pub outline: Line,
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Fates {
    /// None if all starts have one fate, or each has its own.
    pub basins: Vec<Basin>,
    /// The limit cycles that attract, and those that repel, which are looked for only with two species.
    pub attracting: Vec<Cycle>,
    pub repelling: Vec<Cycle>,
}

impl Fates {
    pub async fn of(situation: &Situation, frame: &Frame) -> Self {
        let mut survey = Survey {
            situation,
            frame,
            fates: Vec::new(),
            corners: vec![None; (CELLS + 1) * (CELLS + 1)],
            cells: vec![None; CELLS * CELLS],
            checks: 0,
            has_neutral_cycles: false,
        };
        survey.place_of(situation.fate, &situation.start);
        survey.map().await;

        let mut basins: Vec<Basin> = (0..survey.fates.len())
            .map(|fate| survey.basin(fate))
            .collect();
        basins.retain(|basin| !basin.outline.is_empty());
        if basins.len() < 2 {
            basins.clear();
        }
        let mut attracting: Vec<Cycle> = survey
            .fates
            .iter()
            .filter_map(|fate| fate.cycle())
            .collect();
        if survey.has_neutral_cycles {
            attracting.clear();
        }
        Self {
            basins,
            attracting,
            repelling: repelling_cycles(situation, frame),
        }
    }
}

struct Survey<'a> {
    situation: &'a Situation,
    frame: &'a Frame,
    /// Those that have been met.
    fates: Vec<Fate>,
    /// For each corner that has been tried, the place of its fate, unless that could not be told.
    corners: Vec<Option<Option<usize>>>,
    cells: Vec<Option<usize>>,
    checks: usize,
    has_neutral_cycles: bool,
}

impl Survey<'_> {
    async fn map(&mut self) {
        // Each is its column, its row and its side.
        let mut squares = Vec::new();
        for row in (0..CELLS).step_by(COARSEST) {
            squares.extend(
                (0..CELLS)
                    .step_by(COARSEST)
                    .map(|column| (column, row, COARSEST)),
            );
        }
        while let Some((column, row, side)) = squares.pop() {
            pause().await;
            let offsets = [(0, 0), (1, 0), (0, 1), (1, 1)];
            let fates =
                offsets.map(|(right, up)| self.corner(column + right * side, row + up * side));
            let first = fates.into_iter().flatten().next();
            if side > 1 && fates.into_iter().flatten().any(|fate| Some(fate) != first) {
                let half = side / 2;
                squares.extend(
                    offsets.map(|(right, up)| (column + right * half, row + up * half, half)),
                );
                continue;
            }
            for row in row..row + side {
                self.cells[row * CELLS + column..][..side].fill(first);
            }
        }
    }

    fn corner(&mut self, column: usize, row: usize) -> Option<usize> {
        let place = row * (CELLS + 1) + column;
        if let Some(known) = self.corners[place] {
            return known;
        }
        let Situation {
            system,
            equilibria,
            start,
            ..
        } = self.situation;
        // The two insets differ, so that no corner is on a line of symmetry.
        let share = |index: usize, inset: f64| index as f64 / CELLS as f64 + inset;
        let start = self
            .frame
            .amounts(start, share(column, INSET), share(row, 1.1 * INSET));
        let fate = self.place_of(Fate::of(system, equilibria, &start, Effort::ROUGH), &start);
        self.corners[place] = Some(fate);
        fate
    }

    /// The place among the fates of one that was roughly found for `start`.
    fn place_of(&mut self, rough: Fate, start: &Vector) -> Option<usize> {
        let Situation {
            system, equilibria, ..
        } = self.situation;
        if let Some(place) = self.known(rough) {
            return Some(place);
        }
        if self.checks == MOST_CHECKS {
            return None;
        }
        self.checks += 1;
        let fine = Fate::of(system, equilibria, start, Effort::FINE);
        if self.known(fine).is_none() && fine != Fate::Unknown && self.fates.len() < MOST_FATES {
            self.has_neutral_cycles |= fine
                .cycle()
                .is_some_and(|cycle| cycle.is_neutral(system, equilibria));
            self.fates.push(fine);
        }
        self.known(fine)
    }

    fn known(&self, fate: Fate) -> Option<usize> {
        let is_listed = |at: &Vector| {
            self.situation
                .equilibria
                .points
                .iter()
                .any(|point| point.at == *at)
        };
        let is_same = |known: &Fate| match (fate, *known) {
            // The points of a line of equilibria are one fate, so long as the same species are left.
            (Fate::Rests(one), Fate::Rests(other)) if !is_listed(&one) && !is_listed(&other) => {
                one.map(|amount| amount == 0.0) == other.map(|amount| amount == 0.0)
            }
            (Fate::Cycles(one), Fate::Cycles(other)) => {
                self.has_neutral_cycles || are_alike(&one, &other)
            }
            (Fate::Unbounded(_) | Fate::Breaks(_), Fate::Unbounded(_) | Fate::Breaks(_)) => true,
            (one, other) => one == other,
        };
        self.fates.iter().position(is_same)
    }

    fn basin(&self, fate: usize) -> Basin {
        let point = |column: usize, row: usize| {
            let [across, up] = [column, row].map(|index| index as f64 / CELLS as f64);
            self.frame.point(&self.frame.amounts(&[0.0; 3], across, up))
        };
        let mut outline = Line::new();
        for (row, cells) in self.cells.chunks(CELLS).enumerate() {
            let mut left = 0;
            for run in cells.chunk_by(|one, next| one == next) {
                let right = left + run.len();
                if run[0] == Some(fate) {
                    let way_round = [
                        (0, row),
                        (right, row),
                        (right, row + 1),
                        (left, row + 1),
                        (left, row),
                        (0, row),
                    ];
                    outline.extend(way_round.map(|(column, row)| point(column, row)));
                }
                left = right;
            }
        }
        Basin {
            fate: self.fates[fate],
            outline,
        }
    }
}

fn are_alike(one: &Cycle, other: &Cycle) -> bool {
    let widths = one.range.widths();
    let sizes = one.range.sizes();
    (0..3).all(|i| {
        let gap = (one.range.high[i] - other.range.high[i]).abs()
            + (one.range.low[i] - other.range.low[i]).abs();
        gap <= SAME_CYCLE * (widths[i] + SAME_CYCLE * sizes[i])
    })
}

/// In a plane, a cycle that repels attracts when time runs backward. One around a stable equilibrium bounds its basin.
fn repelling_cycles(situation: &Situation, frame: &Frame) -> Vec<Cycle> {
    let Situation {
        system, equilibria, ..
    } = situation;
    let mut cycles: Vec<Cycle> = Vec::new();
    for point in &equilibria.points {
        if system.size() > 2 || point.kind != Kind::StableSpiral {
            continue;
        }
        let beside =
            vector(|i| point.at[i] + f64::from(i == frame.pair[0]) * BESIDE * frame.width(0));
        let fate = Fate::heading(
            Direction::Backward,
            system,
            equilibria,
            &beside,
            Effort::FINE,
        );
        if let Some(cycle) = fate.cycle()
            && !cycles.iter().any(|known| are_alike(known, &cycle))
        {
            cycles.push(cycle);
        }
    }
    cycles
}
