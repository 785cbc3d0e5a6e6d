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

#[cfg(test)]
mod tests {
    use crate::{
        app::{
            job::{Job, grow::Analyse},
            scenario::grow::Settings,
        },
        model::ModelSpec,
    };

    /// In the end, the threshold and the highest stable level, to three decimal places.
    fn levels(formula: &str, start: f64) -> [Option<f64>; 3] {
        let mut settings = Settings::default();
        settings.run.count = start;
        settings.run.density = start.min(1.0);
        let job = Analyse::new(ModelSpec::formula(formula), settings.split, settings.run);
        let growth = job.finish().unwrap();
        [
            growth.in_the_end(),
            growth.threshold(),
            growth.highest_stable(),
        ]
        .map(|level| Some((1000.0 * level?).round() / 1000.0))
    }

    #[test]
    fn the_levels_are_the_roots_of_the_equation() {
        let harvest = "dN/dt = 0.1N(1-N/900) - 20";
        let allee = "dN/dt = 0.15N(1-N/800)(N/100-1)";
        for (formula, start, expected) in [
            (harvest, 900.0, [Some(600.0), Some(300.0), Some(600.0)]),
            (harvest, 301.0, [Some(600.0), Some(300.0), Some(600.0)]),
            (harvest, 299.0, [Some(0.0), Some(300.0), Some(600.0)]),
            ("dN/dt = 0.1N(1-N/900) - 23", 900.0, [Some(0.0), None, None]),
            (allee, 110.0, [Some(800.0), Some(100.0), Some(800.0)]),
            (allee, 90.0, [Some(0.0), Some(100.0), Some(800.0)]),
            ("dN/dt = N(1-N/500)", 10.0, [Some(500.0), None, Some(500.0)]),
            ("dN/dt = N(1-N/500)", 0.0, [Some(0.0), None, Some(500.0)]),
            ("dN/dt = 0.1N", 10.0, [Some(f64::INFINITY), None, None]),
            ("(C-0.4)(0.9-C)", 0.5, [Some(0.9), Some(0.4), Some(0.9)]),
            ("(C-0.4)(0.9-C)", 0.3, [Some(0.0), Some(0.4), Some(0.9)]),
        ] {
            assert_eq!(levels(formula, start), expected, "{formula} from {start}");
        }
    }
}
