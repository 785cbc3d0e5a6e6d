//! The facts of an experiment that are known before anything is solved or run, and the findings that follow from
//! them: how wide the patch must be, what that foretells, and whether the equation can be trusted.

use super::{
    critical::{Critical, diffusivity},
    patch::{Outline, Question},
};
use crate::{
    maths::{bernstein::Bernstein, evenly},
    model::Rates,
};
use serde::{Deserialize, Serialize};

/// Below this many moves for each birth, or this many agents, the equation is not to be relied on.
const WELL_MIXED: f64 = 20.0;
const MANY_AGENTS: usize = 100;

/// All that the answer depends on, but for what takes time to work out.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Situation {
    pub question: Question,
    pub outline: Outline,
    /// The patch's width, in sites.
    pub size: f64,
    /// Nothing has been painted on the land.
    pub is_plain: bool,
    /// The agents at the start.
    pub released: usize,
    /// The sites that can be lived on.
    pub habitable: usize,
    /// The habitable sites that the release can get to.
    pub reach: usize,
    pub motility: f64,
    /// The largest birth rate or, without births, death rate.
    pub top_birth_rate: f64,
    /// See [`resilience`].
    pub resilience: f64,
    /// The time at which the outcome is judged.
    pub end: f64,
}

/// What becomes of the equation in the end.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Ending {
    /// It meets the goal, and goes on meeting it.
    Succeeds,
    /// It lives on, short of the goal.
    Lingers,
    DiesOut,
}

/// How wide the equation needs the patch to be.
#[derive(Clone, Copy)]
pub enum WidthNeeded {
    /// With no movement, a reserve loses nothing over its edge.
    ImmobileReserve,
    /// With no movement, the equation cannot spread.
    ImmobileRelease,
    NoReserveIsEnough,
    NoReleaseIsEnough,
    /// None is enough up to this many sites, and no wider one was tried.
    WiderThan(f64),
    /// The model has no threshold. If `only_in_open_land`, the painted land may still stop the release.
    AnyRelease {
        only_in_open_land: bool,
    },
    Reserve(PatchWidth),
    Release {
        patch: PatchWidth,
        only_in_open_land: bool,
    },
}

/// A critical width, in sites.
#[derive(Clone, Copy)]
pub struct PatchWidth {
    pub width: f64,
    /// Otherwise it is a disc.
    pub is_strip: bool,
    /// For a patch in four pieces that are each this wide: the width of one disc with the area of them all.
    pub as_one_disc: Option<f64>,
}

/// Why the lattice may not follow the equation.
#[derive(Clone, Copy)]
pub enum Doubt {
    SlowMixing { moves_per_birth: f64 },
    FewAgents { released: usize },
}

/// Four discs have the area of one that is this many times as wide.
pub(super) const DISC_OVER_PIECE: f64 = 2.0;

impl Situation {
    /// The critical value of [`Self::size`], for a shape that has one.
    pub fn critical_size(&self, critical: Critical) -> Option<f64> {
        if self.question == Question::Crossing {
            return None;
        }
        let width = critical.width(self.motility)?;
        match self.outline {
            Outline::Disc | Outline::Strip => Some(width),
            Outline::Pieces => Some(DISC_OVER_PIECE * width),
            Outline::Scatter | Outline::Painted => None,
        }
    }

    /// What the critical width foretells. It holds only on plain land, for agents that move.
    pub fn ending_by_width(&self, critical: Critical) -> Option<Ending> {
        if !self.is_plain || self.motility == 0.0 {
            return None;
        }
        match critical {
            Critical::Never => Some(Ending::DiesOut),
            Critical::WiderThan(_) => None,
            Critical::Any => (self.question == Question::Release).then_some(Ending::Succeeds),
            Critical::Width(_) if self.size > self.critical_size(critical)? => {
                Some(Ending::Succeeds)
            }
            Critical::Width(_) => Some(Ending::DiesOut),
        }
    }

    /// `None` for a crossing whose front can advance: its width is not what decides it.
    pub fn width_needed(&self, critical: Critical) -> Option<WidthNeeded> {
        let is_reserve = self.question == Question::Reserve;
        if self.motility == 0.0 {
            return Some(if is_reserve {
                WidthNeeded::ImmobileReserve
            } else {
                WidthNeeded::ImmobileRelease
            });
        }
        if critical == Critical::Never {
            return Some(if is_reserve {
                WidthNeeded::NoReserveIsEnough
            } else {
                WidthNeeded::NoReleaseIsEnough
            });
        }
        if self.question == Question::Crossing {
            return None;
        }
        if let Critical::WiderThan(width) = critical {
            return Some(WidthNeeded::WiderThan(
                width * diffusivity(self.motility).sqrt(),
            ));
        }
        let only_in_open_land = !self.is_plain && !is_reserve;
        if critical == Critical::Any {
            return Some(WidthNeeded::AnyRelease { only_in_open_land });
        }
        let width = critical.width(self.motility)?;
        let patch = PatchWidth {
            width,
            is_strip: self.outline == Outline::Strip,
            as_one_disc: (self.outline == Outline::Pieces).then_some(DISC_OVER_PIECE * width),
        };
        Some(if is_reserve {
            WidthNeeded::Reserve(patch)
        } else {
            WidthNeeded::Release {
                patch,
                only_in_open_land,
            }
        })
    }

    /// The [`resilience`] of this patch. That of a reserve vanishes at its critical size, where its two steady states
    /// merge, as the power 3/2 of the margin.
    pub fn resilience_at_size(&self, critical: Critical) -> f64 {
        match self.critical_size(critical) {
            Some(needed) if self.question == Question::Reserve && self.size > needed => {
                let margin = (self.size / needed - 1.0).min(1.0);
                self.resilience * margin * margin.sqrt()
            }
            _ => self.resilience,
        }
    }

    pub fn doubt(&self) -> Option<Doubt> {
        let moves_per_birth = self.motility / self.top_birth_rate;
        if self.motility > 0.0 && moves_per_birth < WELL_MIXED {
            Some(Doubt::SlowMixing { moves_per_birth })
        } else if (1..MANY_AGENTS).contains(&self.released) {
            Some(Doubt::FewAgents {
                released: self.released,
            })
        } else {
            None
        }
    }
}

/// How hard it is for bad luck to undo a population at its capacity, for each of its agents.
///
/// The mean wait for N well-mixed agents to fall to their threshold goes as exp(N × this). It is the integral of
/// ln(births / deaths) over the densities that grow, divided by the highest of them.
pub fn resilience(rates: &Rates) -> f64 {
    const SAMPLES: usize = 200;
    let growth = rates.per_capita_fn();
    let deaths = Bernstein::new(rates.death().into());
    let mut growing = evenly(0.0, 1.0, SAMPLES + 1)
        .rev()
        .skip_while(|&density| growth(density) <= 0.0)
        .take_while(|&density| growth(density) > 0.0)
        .peekable();
    let capacity = growing.peek().copied().unwrap_or(1.0);
    let log_ratios = growing.map(|density| libm::log1p(growth(density) / deaths.at(density)));
    log_ratios.sum::<f64>() / (SAMPLES as f64 * capacity)
}
