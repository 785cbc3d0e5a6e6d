//! Censuses simulated from a known truth, for the examples and for calibration. Nothing here shares code with a fit.

use crate::{data::Series, lattice::Random};

/// Euler steps in a year.
const STEPS: usize = 50;

#[derive(Clone, Copy)]
pub struct Truth {
    /// The per-capita rate.
    pub growth: fn(f64) -> f64,
    pub starts: &'static [f64],
    /// The number of yearly counts.
    pub counts: usize,
    /// The standard deviation that a year adds to ln N.
    pub years: f64,
    /// The correlation of one year's luck with the last.
    pub memory: f64,
    /// The chance in a year of a crash that halves the population.
    pub crashes: f64,
    /// The death rate, if individuals are born and die one at a time.
    pub death: Option<f64>,
    /// A measurement of an amount.
    pub seen: fn(f64, &mut Random) -> f64,
}

/// `amount` with an error of this standard deviation in its logarithm.
pub fn with_error(amount: f64, error: f64, random: &mut Random) -> f64 {
    amount * libm::exp(error * random.normal())
}

impl Truth {
    /// 31 counts with no noise at all.
    pub const fn of(growth: fn(f64) -> f64, starts: &'static [f64]) -> Self {
        Self {
            growth,
            starts,
            counts: 31,
            years: 0.0,
            memory: 0.0,
            crashes: 0.0,
            death: None,
            seen: |amount, _| amount,
        }
    }

    /// The amount a year later. `luck` is last year's, and becomes this year's.
    pub fn year_after(&self, mut amount: f64, luck: &mut f64, random: &mut Random) -> f64 {
        *luck = self.memory * *luck + (1.0 - self.memory * self.memory).sqrt() * random.normal();
        if let Some(death) = self.death {
            let mut time = 0.0;
            while amount > 0.0 {
                let rate = (self.growth)(amount) + self.years * *luck;
                let (birth, death) = ((rate + death).max(0.0), death.max(-rate));
                time += random.exponential() / (amount * (birth + death));
                if time > 1.0 {
                    break;
                }
                amount += if random.uniform() * (birth + death) < birth {
                    1.0
                } else {
                    -1.0
                };
            }
            return amount;
        }
        let step = 1.0 / STEPS as f64;
        for _ in 0..STEPS {
            let shock = if self.memory > 0.0 {
                *luck * step
            } else {
                step.sqrt() * random.normal()
            };
            let halfway = amount * libm::exp(0.5 * step * (self.growth)(amount));
            amount *= libm::exp(step * (self.growth)(halfway) + self.years * shock);
        }
        if random.uniform() < self.crashes {
            0.5 * amount
        } else {
            amount
        }
    }

    pub fn series(&self, random: &mut Random) -> Vec<Series> {
        let mut all = Vec::new();
        for &start in self.starts {
            let (mut amount, mut luck, mut y) = (start, random.normal(), Vec::new());
            for _ in 0..self.counts {
                y.push((self.seen)(amount, random));
                amount = self.year_after(amount, &mut luck, random);
            }
            all.push(Series {
                name: format!("Simulated from {start}"),
                t: (0..self.counts).map(|t| t as f64).collect(),
                y,
            });
        }
        all
    }
}
