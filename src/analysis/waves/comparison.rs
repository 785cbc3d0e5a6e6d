//! Whether lattice runs invade as the equation does, as facts. This decides a headline's ", but the lattice …".

use super::{
    discrete::{ColumnProfiles, MeanProfiles},
    finding::Direction,
    medium::Medium,
    wave::Fate,
};
use std::ops::Range;

/// Births and deaths must be at least this many times slower than moves for the equation to hold.
const SLOW_ENOUGH: f64 = 25.0;
/// A gap in density below this is put down to noise, whatever the rates.
const SMALL_GAP: f64 = 0.1;

/// The runs' gain must be this many standard errors from a value to differ from it.
const STANDARD_ERRORS: f64 = 3.0;
/// Besides that, the runs keep pace with the equation within this share of the larger gain,
const SAME_PACE: f64 = 0.25;
/// and this many columns' worth of agents.
const SLIGHT_GAIN: f64 = 0.05;
/// On the way, a gap of under this many columns is lost in the width of a front.
const SLIGHT_LEAD: f64 = 1.0;
/// A ratio of speeds outside this range is not given.
const USEFUL_RATIOS: Range<f64> = 0.01..100.0;

/// What lattice runs did, beside the equation.
pub struct LatticeFinding {
    pub runs: u32,
    pub motion: LatticeMotion,
    /// The reason to give if they differ.
    pub discrepancy: Discrepancy,
}

#[derive(Clone, Copy)]
pub enum LatticeMotion {
    KeepsPace,
    /// They keep pace over the second half, but were well ahead of the equation or behind it at some time.
    KeepsPaceLately,
    /// They do as the equation does from their full block, but that does not yet go the way of its front.
    NoFrontYet,
    /// They go the front's way, `speed_ratio` times as fast if that is a useful number.
    SameWay {
        direction: Direction,
        speed_ratio: Option<f64>,
    },
    AdvancesInstead,
    RetreatsInstead,
    StallsInstead,
    /// They differ from an equation whose front does not travel either.
    BarelyMoves,
}

impl LatticeFinding {
    /// `lattice` and `equation` follow one invasion of `medium`, whose front has this `fate`.
    pub fn of(
        lattice: &MeanProfiles,
        equation: &ColumnProfiles,
        medium: &Medium,
        fate: Fate,
    ) -> Self {
        Self {
            runs: lattice.runs,
            motion: LatticeMotion::of(lattice, equation, fate),
            discrepancy: Discrepancy::expected_in(medium),
        }
    }
}

impl LatticeMotion {
    fn of(lattice: &MeanProfiles, equation: &ColumnProfiles, fate: Fate) -> Self {
        if !gains_differ(lattice, equation) {
            let shows_front = match Direction::of(fate) {
                Some(Direction::Advance) => equation.gain() > 0.0 && !equation.is_spent(),
                Some(Direction::Retreat) => equation.gain() < 0.0 || equation.is_spent(),
                None => true,
            };
            return if !shows_front {
                Self::NoFrontYet
            } else if part_on_the_way(lattice, equation) {
                Self::KeepsPaceLately
            } else {
                Self::KeepsPace
            };
        }
        // With no wave, the equation may still be losing ground everywhere.
        let is_fading = fate == Fate::NoWave && equation.gain() < 0.0;
        let of_equation = Direction::of(fate).or(is_fading.then_some(Direction::Retreat));
        match (direction_of_runs(lattice), of_equation) {
            (Some(direction), Some(front)) if direction == front => {
                let ratio = lattice.profiles.gain() / equation.gain();
                Self::SameWay {
                    direction,
                    speed_ratio: USEFUL_RATIOS.contains(&ratio).then_some(ratio),
                }
            }
            (Some(Direction::Advance), _) => Self::AdvancesInstead,
            (Some(Direction::Retreat), _) => Self::RetreatsInstead,
            (None, Some(_)) => Self::StallsInstead,
            (None, None) => Self::BarelyMoves,
        }
    }
}

/// By more than chance, and by enough to matter.
fn gains_differ(lattice: &MeanProfiles, equation: &ColumnProfiles) -> bool {
    let is_lattice_spent = lattice.profiles.is_spent();
    let is_equation_spent = equation.is_spent();
    if is_lattice_spent || is_equation_spent {
        return is_lattice_spent != is_equation_spent;
    }
    let gain = lattice.profiles.gain();
    let expected = equation.gain();
    let allowed = STANDARD_ERRORS * lattice.gain_error
        + SAME_PACE * gain.abs().max(expected.abs())
        + SLIGHT_GAIN;
    (gain - expected).abs() > allowed
}

/// Whether their gains since the start differ at any time, by more than chance and by enough to matter.
fn part_on_the_way(lattice: &MeanProfiles, equation: &ColumnProfiles) -> bool {
    let gains = lattice.profiles.gains.iter().zip(&equation.gains);
    gains.zip(&lattice.errors).any(|((gain, expected), error)| {
        let allowed =
            STANDARD_ERRORS * error + SAME_PACE * gain.abs().max(expected.abs()) + SLIGHT_LEAD;
        (gain - expected).abs() > allowed
    })
}

/// `None` if their gain could be chance.
fn direction_of_runs(lattice: &MeanProfiles) -> Option<Direction> {
    let gain = lattice.profiles.gain();
    let by_chance = STANDARD_ERRORS * lattice.gain_error;
    if lattice.profiles.is_spent() || gain < -by_chance {
        Some(Direction::Retreat)
    } else if gain > by_chance {
        Some(Direction::Advance)
    } else {
        None
    }
}

/// Why lattice runs should part from the equation.
#[derive(Clone, Copy, PartialEq)]
pub enum Discrepancy {
    /// The equation ignores chance, which matters where agents are few.
    ChanceAtTheEdge,
    /// Births and deaths are too fast beside movement.
    PoorMixing,
}

impl Discrepancy {
    fn expected_in(medium: &Medium) -> Self {
        let least_motility = medium.motility.isolated.min(medium.motility.grouped);
        if SLOW_ENOUGH * medium.rates.pace() <= least_motility {
            Self::ChanceAtTheEdge
        } else {
            Self::PoorMixing
        }
    }

    /// What explains a largest `gap` in density between the runs and the equation, or `None` if noise does.
    pub fn behind_gap(medium: &Medium, gap: f64) -> Option<Self> {
        let is_well_mixed = Self::expected_in(medium) == Self::ChanceAtTheEdge;
        if is_well_mixed || gap < SMALL_GAP {
            None
        } else {
            Some(Self::PoorMixing)
        }
    }
}
