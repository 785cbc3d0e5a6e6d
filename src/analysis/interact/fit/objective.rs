//! What is made least: the gaps between the data and the solution, and a rough stand-in that needs no solution.
//!
//! The *values* are those of the free letters, and then the start of each species.

use crate::{
    data::Series,
    maths::{
        evenly,
        flow::{Vector, vector},
        interpolate,
        order::Order,
        statistics::mean,
    },
    model::system::{Solution, System},
};
use std::cell::RefCell;

/// Values that need more steps than these, and as many more for each time, are far from any that fit.
const MOST_STEPS: u64 = 4_000;
const STEPS_FOR_A_TIME: u64 = 20;
/// Slopes are read between at most so many times, which smooths a dense series.
const MOST_KNOTS: usize = 60;
/// For a slope, an amount counts as at least this share of its series' mean.
const FLOOR: f64 = 1e-3;

pub struct Observation {
    pub species: usize,
    /// Its place among the times.
    time: usize,
    /// The amount, or its logarithm.
    pub value: f64,
}

pub struct Objective {
    system: RefCell<System>,
    /// The places of the letters that are fitted.
    free: Vec<usize>,
    is_log: bool,
    pub first_time: f64,
    /// Since the first, each once.
    times: Vec<f64>,
    /// By species, and then by time.
    pub observations: Vec<Observation>,
    /// The amounts of all the species at a few shared times.
    knots: Vec<(f64, Vector)>,
    /// The mean size of each series.
    pub sizes: Vector,
}

impl Objective {
    pub fn new(system: System, free: Vec<usize>, series: &[Series], is_log: bool) -> Self {
        let usable = |one: &Series| -> Vec<(f64, f64)> {
            let points = one.t.iter().copied().zip(one.y.iter().copied());
            points
                .filter(|&(_, amount)| !is_log || amount > 0.0)
                .collect()
        };
        let points: Vec<Vec<(f64, f64)>> = series.iter().map(usable).collect();
        let mut times: Vec<f64> = points.iter().flatten().map(|&(time, _)| time).collect();
        times.order_by(f64::total_cmp);
        times.dedup();

        let mut observations = Vec::new();
        let mut sizes = [0.0; 3];
        for (species, own) in points.iter().enumerate() {
            for &(time, amount) in own {
                sizes[species] += amount.abs() / own.len() as f64;
                observations.push(Observation {
                    species,
                    time: times.partition_point(|&earlier| earlier < time),
                    value: if is_log { libm::log(amount) } else { amount },
                });
            }
        }
        let first_time = times.first().copied().unwrap_or_default();
        let system = system.scaled_to(&sizes);
        Self {
            sizes: system.scale,
            system: RefCell::new(system),
            free,
            is_log,
            first_time,
            knots: knots(&points, &times),
            times: times.iter().map(|time| time - first_time).collect(),
            observations,
        }
    }

    pub fn letters(&self) -> usize {
        self.free.len()
    }

    pub fn present_letters(&self) -> Vec<f64> {
        let system = self.system.borrow();
        self.free
            .iter()
            .map(|&place| system.letters[place].value)
            .collect()
    }

    pub fn duration(&self) -> f64 {
        self.times.last().copied().unwrap_or_default()
    }

    /// The number of different times at which a species was seen.
    pub fn times_of(&self, species: usize) -> usize {
        let own: Vec<_> = self
            .observations
            .iter()
            .filter(|seen| seen.species == species)
            .collect();
        own.chunk_by(|one, next| one.time == next.time).count()
    }

    /// Whether the start of this species must be above zero.
    pub fn starts_positive(&self, species: usize) -> bool {
        self.is_log || self.is_population(species)
    }

    fn is_population(&self, species: usize) -> bool {
        let system = self.system.borrow();
        system.keeps_quadrant() && system.stays_absent(species)
    }

    /// The first amounts, as the data have them.
    pub fn rough_start(&self) -> Vec<f64> {
        let (_, first) = self.knots[0];
        let species = 0..self.system.borrow().size();
        let floor = |i: usize| {
            if self.starts_positive(i) {
                FLOOR * self.sizes[i]
            } else {
                f64::MIN
            }
        };
        species
            .map(|i| {
                if first[i] > 0.0 {
                    first[i]
                } else {
                    first[i].max(floor(i))
                }
            })
            .collect()
    }

    fn set_letters(&self, values: &[f64]) {
        let mut system = self.system.borrow_mut();
        for (&place, &value) in self.free.iter().zip(values) {
            system.set_letter(place, value);
        }
    }

    /// For each observation that is no later than `horizon` after the first.
    pub fn residuals(&self, values: &[f64], horizon: f64) -> Option<Vec<f64>> {
        self.set_letters(values);
        let start = vector(|i| values.get(self.letters() + i).copied().unwrap_or_default());
        let times = &self.times[..self.times.partition_point(|&time| time <= horizon)];
        let most_steps = MOST_STEPS + STEPS_FOR_A_TIME * times.len().min(1000) as u64;
        let solution = Solution::at_times(&self.system.borrow(), &start, times, most_steps);
        if solution.breakdown.is_some() {
            return None;
        }
        let residual = |seen: &Observation| {
            let amount = solution.amounts.get(seen.time)?[seen.species];
            Some(
                seen.value
                    - if self.is_log {
                        libm::log(amount)
                    } else {
                        amount
                    },
            )
        };
        Some(self.observations.iter().filter_map(residual).collect())
    }

    /// Between each two knots, the change in the data less that which the rates at its ends would make (Varah 1982).
    /// Changes are in the logarithm for a population, and otherwise in shares of the series' size.
    pub fn slope_residuals(&self, letters: &[f64]) -> Vec<f64> {
        self.set_letters(letters);
        let system = self.system.borrow();
        let is_logged = [0, 1, 2].map(|i| i < system.size() && self.is_population(i));
        let reading = |amounts: &Vector| {
            let floored = |i: usize| amounts[i].max(FLOOR * self.sizes[i]);
            let amounts = vector(|i| if is_logged[i] { floored(i) } else { amounts[i] });
            let rates = system.rates(&amounts);
            let units = vector(|i| {
                if is_logged[i] {
                    amounts[i]
                } else {
                    self.sizes[i]
                }
            });
            let level = |i: usize| {
                if is_logged[i] {
                    libm::log(amounts[i])
                } else {
                    amounts[i] / units[i]
                }
            };
            (vector(level), vector(|i| rates[i] / units[i]))
        };
        let readings: Vec<_> = self
            .knots
            .iter()
            .map(|(time, amounts)| (*time, reading(amounts)))
            .collect();
        let mut residuals = Vec::new();
        for pair in readings.windows(2) {
            let (earlier, (level_before, rate_before)) = pair[0];
            let (later, (level_after, rate_after)) = pair[1];
            for i in 0..system.size() {
                let expected = 0.5 * (later - earlier) * (rate_before[i] + rate_after[i]);
                residuals.push(level_after[i] - level_before[i] - expected);
            }
        }
        residuals
    }
}

/// The `times` are shared out into runs. A knot is a run's mean time, and each series' mean at those times.
fn knots(points: &[Vec<(f64, f64)>], times: &[f64]) -> Vec<(f64, Vector)> {
    if points.iter().any(Vec::is_empty) {
        return Vec::new();
    }
    let count = times.len().min(MOST_KNOTS);
    let edges: Vec<usize> = evenly(0.0, times.len() as f64, count + 1)
        .map(|edge| edge.round() as usize)
        .collect();
    let knot = |edge: &[usize]| {
        let run = &times[edge[0]..edge[1]];
        let amounts = |own: &Vec<(f64, f64)>| {
            run.iter()
                .map(|&time| interpolate(own, time))
                .collect::<Vec<_>>()
        };
        (
            mean(run),
            vector(|i| points.get(i).map_or(0.0, |own| mean(&amounts(own)))),
        )
    };
    edges.windows(2).map(knot).collect()
}
