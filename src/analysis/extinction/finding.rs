//! The risk of extinction as facts: how great it is, whether lattice runs agree, and what it rests on.
//! This is where the headline of Extinction is decided. `words/extinction.rs` says it in English.

use super::comparison::{LatticeRuns, Parting};
use crate::lattice::Setup;
use serde::{Deserialize, Serialize};

/// Below this many moves for each birth or death, clusters form and the chain's answers drift from the lattice's.
const WELL_MIXED: f64 = 10.0;

/// What the master equation says of one start and one horizon.
#[derive(Clone, Copy)]
pub struct Viability {
    pub initial: u32,
    pub end: f64,
    /// The chance of having died out by `end`.
    pub chance: f64,
    /// As given by [`super::WellMixedHabitat::log_mean_time`].
    pub log_mean_time: f64,
    /// The mean number has fallen by `end`, and is still falling.
    pub is_declining: bool,
    /// `None` if it can never die out.
    pub later: Option<Later>,
}

/// The chance of having died out in the end, and the time that stands for the end.
#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct Later {
    pub time: f64,
    pub chance: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Outlook {
    NeverExtinct,
    ExtinctFromTheStart,
    /// The risk is in this band at the horizon, and in the end too.
    Lasting(RiskBand),
    /// It is in a higher band in the end.
    Rising {
        so_far: RiskBand,
        in_the_end: RiskBand,
        is_declining: bool,
    },
    /// The runs differ from the master equation. They are the model itself, so the outlook is theirs.
    /// They stop at the horizon, and so does what is known.
    OnLattice(RiskBand),
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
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
        let Some(later) = self.later else {
            return Outlook::NeverExtinct;
        };
        let so_far = RiskBand::of(self.chance);
        let in_the_end = RiskBand::of(later.chance.max(self.chance));
        if self.initial == 0 {
            Outlook::ExtinctFromTheStart
        } else if so_far == in_the_end {
            Outlook::Lasting(so_far)
        } else {
            Outlook::Rising {
                so_far,
                in_the_end,
                is_declining: self.is_declining,
            }
        }
    }

    /// There is none if extinction is not certain, or has already happened.
    pub fn has_mean_time(&self) -> bool {
        self.log_mean_time.is_finite()
    }
}

/// Whether lattice runs bear the master equation out. `extinct` is the share of them that died out.
pub enum Agreement {
    NoRuns,
    /// They agree at the horizon, though they may have parted on the way.
    Agree {
        runs: usize,
        extinct: f64,
        parting: Option<Parting>,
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
    /// The outlook goes beyond the horizon, and these runs are too poorly mixed to be sure to follow it there.
    pub needs_mixing: bool,
}

impl RiskFinding {
    pub fn new(viability: Viability, sites: u32, lattice: Option<LatticeRuns>) -> Self {
        let mut finding = Self {
            viability,
            sites,
            outlook: viability.outlook(),
            agreement: Agreement::NoRuns,
            needs_mixing: false,
        };
        let Some(lattice) = lattice else {
            return finding;
        };
        let runs = lattice.runs;
        let extinct = lattice.extinct[lattice.last()];
        if lattice.differ_at_horizon() {
            let lattice_sites = lattice.setup.lattice().sites();
            finding.outlook = Outlook::OnLattice(RiskBand::of(extinct));
            finding.agreement = Agreement::Differ {
                runs,
                extinct,
                moves: moves_per_event(lattice.setup),
                other_sites: (lattice_sites != sites as usize).then_some(lattice_sites),
            };
            return finding;
        }
        let parting = lattice.parting(viability.end);
        let is_over = matches!(
            finding.outlook,
            Outlook::NeverExtinct
                | Outlook::ExtinctFromTheStart
                | Outlook::Lasting(RiskBand::LikelyToDieOut)
        );
        let is_poorly_mixed = parting.is_some() || PoorMixing::of(lattice.setup).is_some();
        finding.needs_mixing = is_poorly_mixed && !is_over;
        finding.agreement = Agreement::Agree {
            runs,
            extinct,
            parting,
        };
        finding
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
    /// Only the fates of releases were measured, so the times and the room are made up.
    pub is_matched_to_releases: bool,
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
        } else if self.turnover.is_some()
            || self.sites.is_some()
            || self.ceiling.is_some()
            || self.is_matched_to_releases
        {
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
    /// What becomes of the fewest in the end, if that is a higher band of risk than was asked for.
    pub later: Option<Later>,
}

impl Release {
    /// For a chance of `target` of lasting, given the [`super::WellMixedHabitat::risks`].
    pub fn new(risks: &[f64], target: f64) -> Self {
        let least_risk = risks.iter().copied().fold(1.0, f64::min);
        Self {
            fewest: risks.iter().position(|risk| 1.0 - risk >= target),
            best_chance: 1.0 - least_risk,
            later: None,
        }
    }

    /// With what becomes of the fewest `later`.
    pub fn looking_ahead(self, later: Option<Later>, target: f64) -> Self {
        let is_worse = |later: &Later| RiskBand::of(later.chance) > RiskBand::of(1.0 - target);
        Self {
            later: later.filter(is_worse),
            ..self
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
