//! Everything that defines a run but its seed, checked once.

use super::{Action, Landscape, Lattice, LatticeError, Random, Start};
use crate::{
    maths::{max_abs, number::within},
    model::{MAX_RATE, Rates, by_neighbours, schedule::Schedule},
};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Motility in multiples of [`Rates::pace`]. By default, agents move fast enough to stay well mixed.
const DEFAULT_RELATIVE_MOTILITY: f64 = 100.0;
const MOST_RELATIVE_MOTILITY: f64 = 1e6;

/// The rates m_n at which agents try to move.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Motility {
    /// This many times [`Rates::pace`], for every n.
    Relative(f64),
    /// A list for [`by_neighbours`].
    Rates(Vec<f64>),
}

impl Default for Motility {
    fn default() -> Self {
        Self::Relative(DEFAULT_RELATIVE_MOTILITY)
    }
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Setup {
    lattice: Lattice,
    /// With a schedule, these are its means over time.
    rates: Rates,
    /// Births and deaths that change with time. Motility does not.
    schedule: Option<Arc<Schedule>>,
    /// m_n, for each number of occupied neighbours.
    motility: Vec<f64>,
    start: Start,
    landscape: Option<Landscape>,
}

impl Setup {
    pub fn new(
        lattice: Lattice,
        rates: Rates,
        motility: &Motility,
        start: Start,
    ) -> Result<Self, LatticeError> {
        if rates.neighbours() != lattice.neighbours() {
            return Err(LatticeError::OtherNeighbourhood {
                rates: rates.neighbours(),
                lattice: lattice.neighbours(),
            });
        }
        start.check(&lattice)?;
        let given = match motility {
            Motility::Relative(times) => {
                let times = within("Motility", *times, 0.0, MOST_RELATIVE_MOTILITY)?;
                &vec![(times * rates.pace()).min(MAX_RATE)]
            }
            Motility::Rates(given) => given,
        };
        Ok(Self {
            lattice,
            motility: by_neighbours("Motility", given, rates.neighbours())?,
            rates,
            start,
            schedule: None,
            landscape: None,
        })
    }

    /// The same, with births and deaths by the `schedule` whose mean rates it was made with.
    pub fn following(self, schedule: Schedule) -> Self {
        Self {
            schedule: Some(Arc::new(schedule)),
            ..self
        }
    }

    pub fn schedule(&self) -> Option<&Arc<Schedule>> {
        self.schedule.as_ref()
    }

    /// The same, with constant `rates` in place of any schedule.
    pub(super) fn held_at(&self, rates: Rates) -> Self {
        Self {
            rates,
            schedule: None,
            ..self.clone()
        }
    }

    /// The same, with the rates that it has at `time`.
    pub fn frozen_at(&self, time: f64) -> Self {
        self.held_at(self.rates_at(time))
    }

    pub fn rates_at(&self, time: f64) -> Rates {
        match &self.schedule {
            Some(schedule) => schedule.rates_at(time),
            None => self.rates.clone(),
        }
    }

    /// The same, on a landscape.
    pub fn on(self, landscape: Landscape) -> Result<Self, LatticeError> {
        within("The extra death rate", landscape.cull, 0.0, MAX_RATE)?;
        if landscape.sites.len() != self.lattice.sites() {
            return Err(LatticeError::BadPattern);
        }
        Ok(Self {
            landscape: Some(landscape),
            ..self
        })
    }

    pub fn landscape(&self) -> Option<&Landscape> {
        self.landscape.as_ref()
    }

    /// The extra death rate on culled land.
    pub(super) fn cull_rate(&self) -> f64 {
        self.landscape().map_or(0.0, |landscape| landscape.cull)
    }

    /// The occupied sites of one run at its start. None is on a wall or on lethal land.
    pub fn first_sites(&self, random: &mut Random) -> Vec<u32> {
        let mut sites = self.start.sites(&self.lattice, random);
        if let Some(landscape) = &self.landscape {
            sites.retain(|&site| landscape.sites[site as usize].is_habitable());
        }
        sites
    }

    pub fn lattice(&self) -> &Lattice {
        &self.lattice
    }

    pub fn rates(&self) -> &Rates {
        &self.rates
    }

    pub fn motility(&self) -> &[f64] {
        &self.motility
    }

    pub fn start(&self) -> &Start {
        &self.start
    }

    /// The rate at which an agent tries `action`, for each number of occupied neighbours.
    pub fn rates_of(&self, action: Action) -> &[f64] {
        match action {
            Action::Move => &self.motility,
            Action::Birth => self.rates.birth(),
            Action::Death => self.rates.death(),
        }
    }

    /// Whether motility is the same for every number of neighbours.
    pub fn has_even_motility(&self) -> bool {
        self.motility.iter().all(|&rate| rate == self.motility[0])
    }

    /// The largest motility of any agent.
    pub fn top_motility(&self) -> f64 {
        max_abs(self.motility.iter().copied())
    }

    /// The largest rate of birth and death together of any agent, on good land.
    pub fn top_turnover(&self) -> f64 {
        self.rates.top_turnover()
    }
}
