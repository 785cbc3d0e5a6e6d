//! What an agent can do, and the record of one attempt.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Action {
    Move,
    Birth,
    Death,
}

impl Action {
    /// In order, so that `action as usize` is an action's place here.
    pub const ALL: [Self; 3] = [Self::Move, Self::Birth, Self::Death];
}

/// Something an agent did or tried to do.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Event {
    pub action: Action,
    pub site: usize,
    /// The site it aimed at; `None` for a death, or beyond a reflecting edge.
    pub target: Option<usize>,
    /// How many of the sites that it senses were occupied: the papers' n.
    pub neighbours: usize,
    pub succeeded: bool,
}

impl Event {
    #[inline(always)]
    pub(super) fn death(site: usize, neighbours: usize) -> Self {
        Self {
            action: Action::Death,
            site,
            target: None,
            neighbours,
            succeeded: true,
        }
    }
}
