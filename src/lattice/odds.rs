//! One step as Gillespie's direct method would take it: all rates end to end, a draw along them, and a wait.
//!
//! The engine gets the same law by thinning. The draw is shown where the direct method must have put it
//! to choose the event that happened, so watching a step does not change the run.

use super::{Action, Event, Simulation};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Odds {
    /// The rates of all agents together, for each [`Action`].
    pub rates: [f64; 3],
    /// Where the draw fell, as a share of the total.
    pub draw: f64,
    pub wait: f64,
}

impl Odds {
    pub fn total(&self) -> f64 {
        self.rates.iter().sum()
    }

    /// As [`Simulation::step`], with the odds that the event had.
    pub fn step(run: &mut Simulation, effort: usize) -> Option<(Event, Self)> {
        let (picture, before) = (run.picture(), run.time());
        let event = run.step(effort)?;
        let setup = run.setup();
        let by_kind = [
            setup.motility(),
            setup.rates().birth(),
            setup.rates().death(),
        ];
        let sum = |rates: &[f64], shades: &[u8]| {
            shades
                .iter()
                .filter(|&&shade| shade > 0)
                .fold(0.0, |sum, &shade| sum + rates[usize::from(shade) - 1])
        };
        let (rates, kind) = (
            by_kind.map(|rates| sum(rates, &picture)),
            event.action as usize,
        );
        let within =
            sum(by_kind[kind], &picture[..event.site]) + 0.5 * by_kind[kind][event.neighbours];
        let draw = (rates[..kind].iter().sum::<f64>() + within) / rates.iter().sum::<f64>();
        Some((
            event,
            Self {
                rates,
                draw,
                wait: run.time() - before,
            },
        ))
    }
}

/// What a series of steps did, beside what their odds foretold.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Steps {
    pub seen: [u32; 3],
    pub expected: [f64; 3],
    /// The sum of the waits, each in units of its own mean.
    waits: f64,
}

impl Steps {
    pub fn add(&mut self, action: Action, odds: &Odds) {
        self.seen[action as usize] += 1;
        self.expected
            .iter_mut()
            .zip(odds.rates)
            .for_each(|(sum, rate)| *sum += rate / odds.total());
        self.waits += odds.wait * odds.total();
    }

    pub fn count(&self) -> u32 {
        self.seen.iter().sum()
    }

    /// The mean wait, over the mean that was foretold.
    pub fn wait_ratio(&self) -> f64 {
        self.waits / f64::from(self.count())
    }
}
