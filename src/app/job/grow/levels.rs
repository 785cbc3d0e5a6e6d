//! The levels of a [`Growth`] that a lesson can ask about. Each is by the equation, and in the model's own units.

use super::Growth;
use crate::model::{Destiny, LongRun, Stability, Stretch};

impl Growth {
    /// Where the population goes from its start. That is infinite if nothing stops it, and `None` if it is not known.
    pub fn in_the_end(&self) -> Option<f64> {
        if let Some(individuals) = self.individuals() {
            return Some(individuals.expected.as_ref()?.destination * self.scale);
        }
        let &(_, start) = self.ode.first()?;
        let stretch = self
            .stretches()?
            .iter()
            .rfind(|stretch| stretch.from <= start)?;
        match stretch.destiny {
            _ if start > 0.0 && stretch.from == start => Some(start),
            Destiny::Stays => Some(start),
            Destiny::Settles(level) => Some(level),
            Destiny::DiesOut | Destiny::Collapses => Some(0.0),
            Destiny::GrowsWithoutLimit => Some(f64::INFINITY),
            Destiny::GrowsPast(_) => None,
        }
        // An empty habitat stays empty, unless the equation brings newcomers.
        .map(|level| if self.stays_empty() { 0.0 } else { level })
    }

    fn stays_empty(&self) -> bool {
        self.ode.iter().all(|&(_, amount)| amount == 0.0)
    }

    /// The population at the end of the time span.
    pub fn at_horizon(&self) -> Option<f64> {
        match self.individuals() {
            Some(individuals) => Some(individuals.expected.as_ref()?.at_end() * self.scale),
            None => self.ode.last().map(|&(_, amount)| amount),
        }
    }

    /// The level below which every population dies out, and above which some last.
    pub fn threshold(&self) -> Option<f64> {
        if let Some(stretches) = self.stretches() {
            let dies = |stretch: &&Stretch| {
                matches!(stretch.destiny, Destiny::DiesOut | Destiny::Collapses)
            };
            stretches.first().filter(dies)?;
            return Some(stretches.get(1)?.from);
        }
        let lowest = self.portrait.equilibria.get(1)?;
        let is_threshold = self.portrait.declines_when_rare() && lowest.c < 1.0;
        is_threshold.then_some(lowest.c * self.scale)
    }

    /// The highest level above zero that populations settle at.
    pub fn highest_stable(&self) -> Option<f64> {
        if let Some(stretches) = self.stretches() {
            return stretches
                .iter()
                .rev()
                .find_map(|stretch| match stretch.destiny {
                    Destiny::Settles(level) => Some(level),
                    _ => None,
                });
        }
        let mut equilibria = self.portrait.equilibria.iter();
        let highest = equilibria.rfind(|level| level.stability != Stability::Unstable)?;
        (highest.c > 0.0).then_some(highest.c * self.scale)
    }

    fn stretches(&self) -> Option<&[Stretch]> {
        match &self.finding.long_run {
            LongRun::ByStart(stretches) => Some(stretches),
            _ => None,
        }
    }
}
