//! One step as Gillespie's (1977) direct method would take it: all rates end to end, a draw along them, and a wait.
//!
//! The engine gets the same law by thinning. The draw is shown where the direct method must have put it to choose the
//! event that happened. No random number is used for that, so watching a step does not change the run.

use super::{Action, Event, Simulation};
use serde::{Deserialize, Serialize};

/// The odds that one step had: what Gillespie's method calls its propensities.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Odds {
    /// The rates of all agents together, for each of [`Action::ALL`].
    rates: [f64; 3],
    /// Where the draw fell, as a share of the total.
    pub draw: f64,
    /// The time since the step before. It is exponential, with a mean of one over the total rate.
    pub wait: f64,
}

impl Odds {
    /// The rate at which the agents, all together, try `action`.
    pub fn rate(&self, action: Action) -> f64 {
        self.rates[action as usize]
    }

    pub fn total(&self) -> f64 {
        self.rates.iter().sum()
    }

    /// As [`Simulation::step`], with the odds that the event had.
    pub fn step(run: &mut Simulation, effort: usize) -> Option<(Event, Self)> {
        let picture = run.picture();
        let time_before = run.time();
        let event = run.step(effort)?;
        let setup = run.setup().frozen_at(run.time());
        let rates = Action::ALL.map(|action| total_rate(setup.rates_of(action), &picture));

        // The rates are laid out by action, and within an action by site. The draw is put in the middle of the event's.
        let own_rates = setup.rates_of(event.action);
        let earlier_actions: f64 = rates[..event.action as usize].iter().sum();
        let earlier_sites = total_rate(own_rates, &picture[..event.site]);
        let within_action = earlier_sites + 0.5 * own_rates[event.neighbours];
        let odds = Self {
            rates,
            draw: (earlier_actions + within_action) / rates.iter().sum::<f64>(),
            wait: run.time() - time_before,
        };
        Some((event, odds))
    }
}

/// The sum of a rate, given for each number of neighbours, over the agents in a [`Simulation::picture`].
fn total_rate(by_neighbours: &[f64], picture: &[u8]) -> f64 {
    let mut total = 0.0;
    for &shade in picture {
        if shade > 0 {
            total += by_neighbours[usize::from(shade) - 1];
        }
    }
    total
}

/// What a series of steps did, beside what their odds foretold.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Steps {
    /// The number of steps, for each of [`Action::ALL`].
    pub seen: [u32; 3],
    /// Likewise, the sum of the probabilities that the action had.
    pub expected: [f64; 3],
    /// The sum of the waits, each in units of its own mean.
    waits: f64,
}

impl Steps {
    pub fn add(&mut self, action: Action, odds: &Odds) {
        self.seen[action as usize] += 1;
        for (expected, rate) in self.expected.iter_mut().zip(odds.rates) {
            *expected += rate / odds.total();
        }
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
