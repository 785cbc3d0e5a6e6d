//! Censuses simulated from a known truth, for the examples and for calibration. Nothing here shares code with a fit.

use crate::{data::Series, lattice::Random};

/// The steps in a year of a population that is not counted in individuals.
const STEPS: usize = 50;

#[derive(Clone, Copy)]
pub struct Truth {
    /// The per-capita rate.
    pub growth: fn(f64) -> f64,
    pub starts: &'static [f64],
    /// The number of yearly counts.
    pub counts: usize,
    /// The standard deviation that a year adds to ln N.
    pub sigma: f64,
    /// The correlation of one year's environmental shock with the last.
    pub autocorrelation: f64,
    /// The chance in a year of a crash that halves the population.
    pub crashes: f64,
    /// The death rate, if individuals are born and die one at a time.
    pub death: Option<f64>,
    /// A measurement of an amount.
    pub measure: fn(f64, &mut Random) -> f64,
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
            sigma: 0.0,
            autocorrelation: 0.0,
            crashes: 0.0,
            death: None,
            measure: |amount, _| amount,
        }
    }

    /// A series from each start.
    pub fn series(&self, random: &mut Random) -> Vec<Series> {
        let mut all = Vec::new();
        for &start in self.starts {
            let mut amount = start;
            let mut shock = random.normal();
            let mut y = Vec::new();
            for _ in 0..self.counts {
                y.push((self.measure)(amount, random));
                shock = self.next_shock(shock, random);
                amount = match self.death {
                    Some(death) => self.year_of_events(amount, death, shock, random),
                    None => self.year_of_diffusion(amount, shock, random),
                };
            }
            all.push(Series {
                name: format!("Simulated from {start}"),
                t: (0..self.counts).map(|t| t as f64).collect(),
                y,
            });
        }
        all
    }

    /// A year's shock is a standard normal deviate: ρ × the last, plus √(1 − ρ²) × a new one.
    fn next_shock(&self, last: f64, random: &mut Random) -> f64 {
        let rho = self.autocorrelation;
        rho * last + (1.0 - rho * rho).sqrt() * random.normal()
    }

    /// Births and deaths one at a time (Gillespie 1977). It is exact, since rates are constant between events.
    fn year_of_events(
        &self,
        mut count: f64,
        least_death: f64,
        shock: f64,
        random: &mut Random,
    ) -> f64 {
        let mut time = 0.0;
        while count > 0.0 {
            let rate = (self.growth)(count) + self.sigma * shock;
            let birth = (rate + least_death).max(0.0);
            let death = least_death.max(-rate);
            time += random.exponential() / (count * (birth + death));
            if time > 1.0 {
                break;
            }
            if random.uniform() * (birth + death) < birth {
                count += 1.0;
            } else {
                count -= 1.0;
            }
        }
        count
    }

    /// d ln N = f(N) dt + σ dW, with f taken at the midpoint of each step. A shock that is correlated between years
    /// is spread evenly through each, in place of dW.
    fn year_of_diffusion(&self, mut amount: f64, shock: f64, random: &mut Random) -> f64 {
        let step = 1.0 / STEPS as f64;
        for _ in 0..STEPS {
            let shock = if self.autocorrelation > 0.0 {
                shock * step
            } else {
                step.sqrt() * random.normal()
            };
            let halfway = amount * libm::exp(0.5 * step * (self.growth)(amount));
            amount *= libm::exp(step * (self.growth)(halfway) + self.sigma * shock);
        }
        if random.uniform() < self.crashes {
            0.5 * amount
        } else {
            amount
        }
    }
}
