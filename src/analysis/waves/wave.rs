//! What a solved front turns out to be: a travelling wave with a speed and a shape, or a reason why there is none.

use super::{
    class::{Class, Diffusivity},
    medium::Medium,
    profile::{Profile, edge_speed, middle_speed},
    theory::Theory,
};
use crate::{maths::max_abs, model::Regime};
use serde::{Deserialize, Serialize};

/// A front slower than this share of the medium's own scale of speed has stalled.
const STALLED: f64 = 1e-3;
/// A speed, or a difference of two, below this share of that scale is too small to warn of.
const SLIGHT: f64 = 0.01;
/// The edge and the middle of one wave differ in speed by no more than this share.
const SAME_SPEED: f64 = 0.15;

/// A measured speed further than this share from an exact one is not to be trusted.
const TOLERANCE: f64 = 0.03;
/// What is allowed besides, for speeds near zero: from an exact speed, and below a bound.
const SLACK_FROM_EXACT: f64 = 1e-3;
const SLACK_BELOW_BOUND: f64 = 1e-4;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Fate {
    Invades,
    Stalls,
    Retreats,
    NoWave,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Shape {
    Smooth,
    /// The density reaches zero at a definite place, with no tail.
    Sharp,
    /// The density jumps across the interval in which F is negative.
    Shock,
}

/// Why no wave forms.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Obstacle {
    NoNetGrowth,
    /// No density is stable but zero.
    NoStableDensity,
    /// A strong Allee effect, with F negative up to the capacity. That is the paper's finding.
    NegativeUpToCapacity,
    DiedOut,
    /// F is negative somewhere, and the edge and the middle move at different speeds.
    KeepsNoShape,
}

impl Obstacle {
    /// The obstacle that is known without solving anything, if there is one.
    pub(super) fn foreseen(class: &Class, capacity: Option<f64>) -> Option<Self> {
        if class.regime == Regime::Neutral {
            Some(Self::NoNetGrowth)
        } else if capacity.is_none() {
            Some(Self::NoStableDensity)
        } else if class.regime == Regime::Strong && class.diffusivity.is_negative_up_to_capacity() {
            Some(Self::NegativeUpToCapacity)
        } else {
            None
        }
    }
}

/// A reason to be wary of a front.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Warning {
    NoMovement,
    BodyAndEdgeDiffer,
    StillChanging,
    DensityOutOfRange,
    /// F is negative somewhere, so the result depends on the spacing `dx`.
    IllPosed {
        dx: f64,
    },
    CoarseGrid {
        advised_dx: f64,
    },
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Wave {
    /// The slope of the leading edge over the second half of the run.
    pub speed: f64,
    pub shape: Shape,
    /// The speed had stopped changing, on a grid fine enough to trust.
    pub is_settled: bool,
}

impl Wave {
    /// Whether its speed may be given as a result.
    pub fn is_sound(&self, theory: Theory) -> bool {
        if !self.is_settled {
            return false;
        }
        match theory {
            Theory::Exactly(exact) => {
                (self.speed - exact).abs() <= TOLERANCE * exact.abs() + SLACK_FROM_EXACT
            }
            Theory::Between { low, .. } => {
                let is_too_slow = self.speed < low - TOLERANCE * low.abs() - SLACK_BELOW_BOUND;
                !is_too_slow
            }
            _ => true,
        }
    }
}

/// A wave, as measured from the second half of a run.
pub struct Measurement {
    pub wave: Wave,
    pub fate: Fate,
    pub warning: Option<Warning>,
}

impl Measurement {
    const MOTIONLESS: Self = Self {
        wave: Wave {
            speed: 0.0,
            shape: Shape::Shock,
            is_settled: true,
        },
        fate: Fate::Stalls,
        warning: Some(Warning::NoMovement),
    };

    /// `speed_scale` is the medium's own, and `is_steady` says that the edge's speed had nearly stopped changing.
    pub fn of(
        frames: &[Profile],
        medium: &Medium,
        diffusivity: Diffusivity,
        speed_scale: f64,
        is_steady: bool,
    ) -> Result<Self, Obstacle> {
        if medium.is_motionless() {
            return Ok(Self::MOTIONLESS);
        }
        let speed = edge_speed(frames).ok_or(Obstacle::DiedOut)?;
        let has_split = middle_speed(frames).is_none_or(|middle| {
            (speed - middle).abs() > SAME_SPEED * max_abs([speed, middle]) + SLIGHT * speed_scale
        });
        if has_split && diffusivity.is_ever_negative() {
            return Err(Obstacle::KeepsNoShape);
        }
        let warning = if has_split {
            Some(Warning::BodyAndEdgeDiffer)
        } else if !is_steady && speed.abs() > SLIGHT * speed_scale {
            Some(Warning::StillChanging)
        } else {
            None
        };

        let scaled_speed = speed / speed_scale;
        let fate = if scaled_speed >= STALLED {
            Fate::Invades
        } else if scaled_speed <= -STALLED {
            Fate::Retreats
        } else {
            Fate::Stalls
        };
        let shape = match diffusivity {
            Diffusivity::NegativeBetween if mostly_jumps(frames, medium) => Shape::Shock,
            Diffusivity::ZeroWhenEmpty if fate == Fate::Invades => Shape::Sharp,
            _ => Shape::Smooth,
        };
        let wave = Wave {
            speed,
            shape,
            is_settled: warning.is_none(),
        };
        Ok(Self {
            wave,
            fate,
            warning,
        })
    }
}

/// Whether more than half of `frames` skip the densities at which F is negative.
fn mostly_jumps(frames: &[Profile], medium: &Medium) -> bool {
    let Some(negative) = medium.negative_interval() else {
        return false;
    };
    let jumping = frames.iter().filter(|frame| frame.jumps_across(negative));
    2 * jumping.count() > frames.len()
}
