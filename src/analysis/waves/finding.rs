//! What a front does so far and in the end, as facts. `comparison.rs` adds whether lattice runs do the same.
//! This is where the headline of Waves is decided. `words/waves.rs` says it in English.

use super::{
    front::Front,
    theory::Theory,
    wave::{Fate, Obstacle, Shape},
};

/// What the equation's front does.
pub enum FrontFinding {
    NoWave(Obstacle),
    /// It does not travel, and will not.
    Stalls,
    /// At a speed that may be given as a result.
    Travels(Travel),
    /// It goes the way that it will in the end, but at a speed that is still changing, comes from too coarse a grid,
    /// or is too far from theory's.
    Unsettled(Travel),
    /// It travels this way so far, and the other way in the end, by theory.
    TurnsBack(Travel),
    /// It has settled to this, but theory gives the other way. The front is so slow that the grid's error outweighs it.
    TooClose(Travel),
    /// It does not travel so far, but theory says that it goes this way in the end.
    YetToMove(Direction),
    /// The run is too short or too unsteady to tell its end, and theory cannot. It has this motion so far, if any.
    TooEarly(Option<Travel>),
}

pub struct Travel {
    pub direction: Direction,
    pub shape: Shape,
    /// Without its sign.
    pub speed: f64,
    pub theory: Theory,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Advance,
    Retreat,
}

impl Direction {
    pub(super) fn of(fate: Fate) -> Option<Self> {
        match fate {
            Fate::Invades => Some(Self::Advance),
            Fate::Retreats => Some(Self::Retreat),
            Fate::Stalls | Fate::NoWave => None,
        }
    }

    /// Which way a front goes in the end, if theory tells.
    fn by_theory(theory: Theory) -> Option<Self> {
        match theory {
            Theory::Exactly(speed) if speed < 0.0 => Some(Self::Retreat),
            Theory::Advances(false) => Some(Self::Retreat),
            Theory::Advances(true) => Some(Self::Advance),
            Theory::Exactly(least)
            | Theory::AtLeast(least)
            | Theory::Between { low: least, .. } => (least > 0.0).then_some(Self::Advance),
            Theory::Silent => None,
        }
    }
}

impl FrontFinding {
    /// For a newcomer, to whom theory and the equation are one thing. Where the two are at odds, theory stays.
    pub fn without_agreeing_theory(self) -> Self {
        match self {
            Self::Travels(travel) => Self::Travels(Travel {
                theory: Theory::Silent,
                ..travel
            }),
            other => other,
        }
    }

    /// The speed, which is negative for a retreat, if it may be given as a result.
    pub fn settled_speed(&self) -> Option<f64> {
        match self {
            Self::Stalls => Some(0.0),
            Self::Travels(travel) if travel.direction == Direction::Retreat => Some(-travel.speed),
            Self::Travels(travel) => Some(travel.speed),
            _ => None,
        }
    }

    pub fn of(front: &Front, theory: Theory) -> Self {
        let in_the_end = Direction::by_theory(theory);
        let wave = match (front.obstacle, front.wave) {
            (Some(Obstacle::KeepsNoShape), _) if front.is_brief => return Self::TooEarly(None),
            (Some(obstacle), _) => return Self::NoWave(obstacle),
            (None, Some(wave)) => wave,
            (None, None) => return Self::TooEarly(None),
        };
        let Some(direction) = Direction::of(front.fate) else {
            return match in_the_end {
                _ if wave.is_sound(theory) => Self::Stalls,
                Some(direction) => Self::YetToMove(direction),
                None => Self::TooEarly(None),
            };
        };
        let travel = Travel {
            direction,
            shape: wave.shape,
            speed: wave.speed.abs(),
            theory,
        };
        match in_the_end {
            Some(later) if later != direction && wave.is_settled => Self::TooClose(travel),
            Some(later) if later != direction => Self::TurnsBack(travel),
            _ if wave.is_sound(theory) => Self::Travels(travel),
            Some(_) => Self::Unsettled(travel),
            None => Self::TooEarly(Some(travel)),
        }
    }

    /// What the front does in the end, if that can be told.
    pub fn in_the_end(&self) -> Option<Fate> {
        let fate = |advances| {
            if advances {
                Fate::Invades
            } else {
                Fate::Retreats
            }
        };
        match self {
            Self::NoWave(_) => Some(Fate::NoWave),
            Self::Stalls => Some(Fate::Stalls),
            Self::Travels(travel) | Self::Unsettled(travel) => {
                Some(fate(travel.direction == Direction::Advance))
            }
            Self::TurnsBack(travel) => Some(fate(travel.direction == Direction::Retreat)),
            Self::YetToMove(direction) => Some(fate(*direction == Direction::Advance)),
            Self::TooClose(_) | Self::TooEarly(_) => None,
        }
    }

    /// Whether its speed may be given as a result.
    pub fn is_settled(&self) -> bool {
        matches!(self, Self::Travels(_) | Self::Stalls)
    }

    /// Where no wave forms there is no speed, so nothing rests on an assumed motility.
    pub fn depends_on_motility(&self) -> bool {
        !matches!(self, Self::NoWave(_))
    }
}

/// What the speed of a model from another lab rests on.
pub struct WaveAssumptions {
    pub motility: f64,
    /// The amount on a full lattice, if that was assumed too.
    pub ceiling: Option<f64>,
}
