//! A system put on a lattice, and whether its runs do what the equations say.

use super::{
    finding::{Outcome, SystemFinding},
    situation::Situation,
};
use crate::{
    lattice::{
        Lattice, LatticeError, Pattern, SAMPLES, Start,
        layers::{Layer, LayerSetup, LayerTally},
    },
    maths::{
        flow::{Vector, vector},
        max_abs,
        number::{round, within},
    },
    model::system::{Individuals, NoLattice, Solution},
};
use serde::{Deserialize, Serialize};

/// Motility in multiples of the largest net rate: the default, which keeps the species well mixed, and a slow one.
const USUAL_MOTILITY: f64 = 100.0;
const SLOW_MOTILITY: f64 = 5.0;
const LEAST_ROOM: f64 = 1e-30;
const MOST_ROOM: f64 = 1e30;
/// The mean follows the equations if it is never further off than this share of each curve's peak.
const FOLLOWS: f64 = 0.15;
/// A share of the runs that is worth a headline.
const SOME_RUNS: f64 = 0.1;
/// Swings are damped below this share of the equations'.
const DAMPED: f64 = 0.6;
/// A swing of the equations below this share of their peak is too small to judge that by.
const CLEAR_SWING: f64 = 0.3;
/// By the equations, a species is there with this many agents or more, and gone with fewer than the next.
const CLEARLY_THERE: f64 = 5.0;
const CLEARLY_GONE: f64 = 0.1;
/// An error in the rates of this share of one over the time span could explain a gap.
const TELLING_ERROR: f64 = 0.5;

/// What is chosen for each species, beside its equation. What is `None` follows from the system.
#[derive(Clone, Debug, Default)]
pub struct Populating {
    pub rooms: [Option<f64>; 3],
    pub motility: [Option<f64>; 3],
    /// In place of a start of whole agents, placed uniformly.
    pub painted: [Option<Pattern>; 3],
}

/// The individuals of a system, on their lattice.
#[derive(Clone, Debug)]
pub struct Populace {
    pub individuals: Individuals,
    pub setup: LayerSetup,
}

impl Populace {
    /// The outer error is the user's to mend. The inner one is a fact about the system, which can still be solved.
    pub fn new(
        situation: &Situation,
        lattice: Lattice,
        chosen: Populating,
    ) -> Result<Result<Self, NoLattice>, LatticeError> {
        for room in chosen.rooms.into_iter().flatten() {
            within("A room", room, LEAST_ROOM, MOST_ROOM)?;
        }
        let Situation {
            system, solution, ..
        } = situation;
        let individuals =
            match Individuals::new(system, solution, chosen.rooms, lattice.neighbours()) {
                Ok(individuals) => individuals,
                Err(reason) => return Ok(Err(reason)),
            };
        let mut layers = Vec::new();
        for (species, painted) in chosen.painted.into_iter().enumerate().take(system.size()) {
            let agents =
                situation.start[species] / individuals.rooms[species] * lattice.sites() as f64;
            layers.push(Layer {
                rates: individuals.rates[species].clone(),
                motility: chosen.motility[species]
                    .unwrap_or(round(USUAL_MOTILITY * individuals.pace, 2)),
                start: painted.map_or(Start::Count(agents.round() as u32), Start::Painted),
            });
        }
        let setup = LayerSetup::new(lattice, layers)?;
        Ok(Ok(Self { individuals, setup }))
    }

    /// The amount that one agent of each species stands for.
    pub fn worth(&self) -> Vector {
        let sites = self.setup.lattice().sites() as f64;
        vector(|i| {
            self.individuals
                .rooms
                .get(i)
                .map_or(0.0, |room| room / sites)
        })
    }
}

/// How the runs stand to the equations. Shares are of all the runs, or of the equations' own value.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Agreement {
    Follow,
    /// They take their own time, but nearly all have lost the same species as the equations do.
    EndAlike,
    /// Its start rounds to no agent at all.
    Unplaced {
        species: usize,
    },
    /// The equations keep this species, at no fewer than `fewest` agents.
    Lose {
        species: usize,
        share: f64,
        fewest: f64,
    },
    /// By the equations it has less than one agent at the end.
    Keep {
        species: usize,
        share: f64,
    },
    /// Each run swings by this share, on average.
    Damped {
        share: f64,
    },
    /// Each run swings about as much as the equations do, but their mean does not.
    OutOfStep,
    /// The mean of this species is off by up to this share of its peak.
    Stray {
        species: usize,
        gap: f64,
    },
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct LayerRuns {
    pub runs: usize,
    pub mean: Vec<Vector>,
    /// For each species, the runs in which none is left at the end.
    pub lost: [usize; 3],
    pub agreement: Agreement,
    /// Some species moves too slowly to stay well mixed.
    pub is_slow: bool,
    /// The rates only approximate the equations, by enough to matter over this time.
    pub is_approximate: bool,
    pub is_painted: bool,
}

impl LayerRuns {
    /// The mean amounts at each time, from the `sums` of so many `runs`.
    pub fn mean_of(sums: &[[u64; 3]], runs: usize, worth: &Vector) -> Vec<Vector> {
        let mean = |sum: &[u64; 3]| vector(|i| sum[i] as f64 * worth[i] / runs as f64);
        sums.iter().map(mean).collect()
    }

    /// `equations` is their solution at the times of the `tally`.
    pub fn new(
        populace: &Populace,
        finding: &SystemFinding,
        equations: &Solution,
        tally: &LayerTally,
    ) -> Self {
        let runs = tally.finals.len();
        let layers = populace.setup.layers();
        let pace = populace.individuals.pace;
        let errors = populace.individuals.errors.iter().copied();
        let mut result = Self {
            runs,
            mean: Self::mean_of(&tally.sums, runs, &populace.worth()),
            lost: [0, 1, 2].map(|i| tally.finals.iter().filter(|run| run[i] == 0).count()),
            agreement: Agreement::Follow,
            is_slow: layers
                .iter()
                .any(|layer| layer.motility < SLOW_MOTILITY * pace),
            is_approximate: max_abs(errors) * finding.end > TELLING_ERROR,
            is_painted: layers.iter().any(|layer| !layer.start.is_uniform()),
        };
        result.agreement = result
            .in_who_is_left(populace, finding, equations)
            .unwrap_or_else(|| result.in_amounts(populace, finding, equations, tally));
        result
    }

    /// A disagreement over which species there are.
    fn in_who_is_left(
        &self,
        populace: &Populace,
        finding: &SystemFinding,
        equations: &Solution,
    ) -> Option<Agreement> {
        let worth = populace.worth();
        let range = equations.range();
        let last = equations.amounts.last()?;
        let present = (0..populace.setup.layers().len()).filter(|&i| range.high[i] > 0.0);
        if let Some(species) = present.clone().find(|&i| self.mean[0][i] == 0.0) {
            return Some(Agreement::Unplaced { species });
        }
        let share_lost = |species: usize| self.lost[species] as f64 / self.runs as f64;
        let is_kept =
            |&i: &usize| !finding.lost.contains(&i) || last[i] >= CLEARLY_THERE * worth[i];
        // Of two that are lost as often, the one with the deeper trough will have gone first.
        let fewest = |species: usize| range.low[species] / worth[species];
        let most_lost = present.clone().filter(is_kept).max_by(|&one, &other| {
            let by_runs = self.lost[one].cmp(&self.lost[other]);
            by_runs.then(fewest(other).total_cmp(&fewest(one)))
        });
        if let Some(species) = most_lost.filter(|&species| share_lost(species) >= SOME_RUNS) {
            return Some(Agreement::Lose {
                species,
                share: share_lost(species),
                fewest: fewest(species),
            });
        }
        let is_doomed = |i: usize| finding.lost.contains(&i) || finding.outcome == Outcome::Widens;
        let mut gone = present.filter(|&i| is_doomed(i) && fewest(i) < CLEARLY_GONE);
        let species = gone.find(|&i| share_lost(i) < 0.5)?;
        Some(Agreement::Keep {
            species,
            share: 1.0 - share_lost(species),
        })
    }

    fn in_amounts(
        &self,
        populace: &Populace,
        finding: &SystemFinding,
        equations: &Solution,
        tally: &LayerTally,
    ) -> Agreement {
        let peaks = equations.range().high;
        let pairs = || self.mean.iter().zip(&equations.amounts);
        let gaps =
            vector(|i| max_abs(pairs().map(|(mean, exact)| (mean[i] - exact[i]) / peaks[i])));
        let gap = max_abs(gaps);
        if gap <= FOLLOWS {
            return Agreement::Follow;
        }
        let is_nearly_always =
            |&i: &usize| self.lost[i] as f64 > (1.0 - SOME_RUNS) * self.runs as f64;
        if !finding.lost.is_empty() && finding.lost.iter().all(is_nearly_always) {
            return Agreement::EndAlike;
        }
        let stray = Agreement::Stray {
            species: gaps.iter().position(|&own| own == gap).unwrap_or(0),
            gap,
        };
        let swings_on = matches!(
            finding.outcome,
            Outcome::Cycles { .. } | Outcome::Widens | Outcome::Irregular
        );
        let Some(&halfway) = equations.times.get(SAMPLES / 2).filter(|_| swings_on) else {
            return stray;
        };
        // The species that swings most is the one to judge by.
        let swings = equations.range_from(halfway).widths();
        let relative = vector(|i| swings[i] / peaks[i]);
        let widest = max_abs(relative);
        let Some(species) = relative
            .iter()
            .position(|&own| own == widest && own > CLEAR_SWING)
        else {
            return stray;
        };
        let each = tally.late_swings[species] as f64 * populace.worth()[species] / self.runs as f64;
        let of_mean = Solution {
            times: equations.times.clone(),
            amounts: self.mean.clone(),
            breakdown: None,
        };
        match each / swings[species] {
            share if share < DAMPED => Agreement::Damped { share },
            _ if of_mean.range_from(halfway).widths()[species] < DAMPED * each => {
                Agreement::OutOfStep
            }
            _ => stray,
        }
    }
}
