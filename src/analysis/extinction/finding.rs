//! The risk of extinction as facts: how great it is, whether lattice runs agree, and what it rests on.
//! This is where the headline of Extinction is decided. `words/extinction.rs` says it in English.

use crate::lattice::Setup;
use serde::{Deserialize, Serialize};

/// Below this many moves for each birth or death, clusters form and the chain's answers drift from the lattice's.
const WELL_MIXED: f64 = 10.0;

/// Runs differ from the master equation only by more than this many standard errors,
const STANDARD_ERRORS: f64 = 3.0;
/// and by more than this, since a smaller gap in a chance does not matter.
const LEAST_GAP: f64 = 0.02;

/// What the master equation says of one start and one horizon.
#[derive(Clone, Copy)]
pub struct Viability {
    pub initial: u32,
    pub end: f64,
    /// The chance of having died out by `end`.
    pub chance: f64,
    /// As given by [`super::WellMixedHabitat::log_mean_time`].
    pub log_mean_time: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Outlook {
    NeverExtinct,
    ExtinctFromTheStart,
    ByEquation(RiskBand),
    /// The runs differ from the master equation. They are the model itself, so the outlook is theirs.
    OnLattice(RiskBand),
}

#[derive(Clone, Copy, PartialEq)]
pub enum RiskBand {
    LikelySafe,
    AtRisk,
    TossUp,
    LikelyToDieOut,
}

impl RiskBand {
    fn of(chance: f64) -> Self {
        match chance {
            ..0.05 => Self::LikelySafe,
            ..0.35 => Self::AtRisk,
            ..0.65 => Self::TossUp,
            _ => Self::LikelyToDieOut,
        }
    }
}

impl Viability {
    pub fn outlook(&self) -> Outlook {
        if self.chance == 0.0 && self.log_mean_time == f64::INFINITY {
            Outlook::NeverExtinct
        } else if self.initial == 0 {
            Outlook::ExtinctFromTheStart
        } else {
            Outlook::ByEquation(RiskBand::of(self.chance))
        }
    }

    /// There is none if extinction is not certain, or has already happened.
    pub fn has_mean_time(&self) -> bool {
        self.log_mean_time.is_finite()
    }
}

/// What lattice runs made of the same start and horizon.
#[derive(Clone, Copy)]
pub struct LatticeRuns<'a> {
    pub setup: &'a Setup,
    pub runs: usize,
    /// The share that died out.
    pub extinct: f64,
}

impl LatticeRuns<'_> {
    /// By the binomial standard error √(p (1 − p) / runs), with whichever p makes it larger.
    /// It is never taken to be less than one run.
    fn differ_from(&self, chance: f64) -> bool {
        let runs = self.runs as f64;
        let variance = (chance * (1.0 - chance)).max(self.extinct * (1.0 - self.extinct)) / runs;
        let standard_error = variance.max(runs.powi(-2)).sqrt();
        (self.extinct - chance).abs() > (STANDARD_ERRORS * standard_error).max(LEAST_GAP)
    }
}

/// Whether lattice runs bear the master equation out. `extinct` is the share of them that died out.
pub enum Agreement {
    NoRuns,
    Agree {
        runs: usize,
        extinct: f64,
    },
    Differ {
        runs: usize,
        extinct: f64,
        /// The moves for each birth or death.
        moves: f64,
        /// The sites of the lattice, if no rectangle has as many as the habitat.
        other_sites: Option<usize>,
    },
}

/// The master equation's answer beside that of the runs.
pub struct RiskFinding {
    pub viability: Viability,
    pub sites: u32,
    pub outlook: Outlook,
    pub agreement: Agreement,
}

impl RiskFinding {
    pub fn new(viability: Viability, sites: u32, lattice: Option<LatticeRuns>) -> Self {
        let mut outlook = viability.outlook();
        let agreement = match lattice {
            None => Agreement::NoRuns,
            Some(lattice) if lattice.differ_from(viability.chance) => {
                outlook = Outlook::OnLattice(RiskBand::of(lattice.extinct));
                let lattice_sites = lattice.setup.lattice().sites();
                Agreement::Differ {
                    runs: lattice.runs,
                    extinct: lattice.extinct,
                    moves: moves_per_event(lattice.setup),
                    other_sites: (lattice_sites != sites as usize).then_some(lattice_sites),
                }
            }
            Some(LatticeRuns { runs, extinct, .. }) => Agreement::Agree { runs, extinct },
        };
        Self {
            viability,
            sites,
            outlook,
            agreement,
        }
    }
}

/// What the risk of a model from another lab rests on. Each number is there only if it was assumed.
pub struct RiskAssumptions {
    pub turnover: Option<f64>,
    pub sites: Option<u32>,
    pub ceiling: Option<f64>,
    /// The turnover is assumed to be zero, and the model gives a lone individual no other way to die.
    pub lacks_death_rate: bool,
    pub is_turnover_measured: bool,
    /// The data had good and bad years, which the master equation has not.
    pub omits_bad_years: bool,
}

/// How far an outlook can be taken at its word.
pub enum Standing {
    Firm,
    OnAssumptions,
    /// The last individual never dies, but only because nothing measured its death rate.
    CannotTell,
}

impl RiskAssumptions {
    pub fn standing(&self, outlook: Outlook) -> Standing {
        if self.lacks_death_rate && outlook != Outlook::ExtinctFromTheStart {
            Standing::CannotTell
        } else if self.turnover.is_some() || self.sites.is_some() || self.ceiling.is_some() {
            Standing::OnAssumptions
        } else {
            Standing::Firm
        }
    }
}

/// How many to release for a wanted chance of lasting.
#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct Release {
    /// `None` if no number is enough.
    pub fewest: Option<usize>,
    /// The best chance that any number has.
    pub best_chance: f64,
}

impl Release {
    /// For a chance of `target` of lasting, given the [`super::WellMixedHabitat::risks`].
    pub fn new(risks: &[f64], target: f64) -> Self {
        let least_risk = risks.iter().copied().fold(1.0, f64::min);
        Self {
            fewest: risks.iter().position(|risk| 1.0 - risk >= target),
            best_chance: 1.0 - least_risk,
        }
    }
}

/// Agents move too seldom for the master equation to be trusted.
pub struct PoorMixing {
    /// The moves for each birth or death.
    pub moves: f64,
}

impl PoorMixing {
    pub fn of(setup: &Setup) -> Option<Self> {
        let moves = moves_per_event(setup);
        (moves < WELL_MIXED).then_some(Self { moves })
    }
}

fn moves_per_event(setup: &Setup) -> f64 {
    setup.top_motility() / setup.top_turnover()
}
