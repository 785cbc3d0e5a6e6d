//! What a lesson may ask about an [`Experiment`].

use super::Experiment;
use crate::app::{
    job::grow::Growth,
    lesson::quantity::{Measure, Quantity, Value},
};

impl Experiment {
    /// Its results, then the settings `of_model`, then those of the run.
    pub fn measures(self, of_model: Vec<Measure>) -> Vec<Measure> {
        let level = |read: fn(&Growth) -> Option<f64>| {
            if self.has_model.get() {
                self.growth.value(read)
            } else {
                Value::Missing
            }
        };
        let mut results = vec![
            Quantity::InTheEnd.is(level(Growth::in_the_end)),
            Quantity::AtHorizon.is(level(Growth::at_horizon)),
            Quantity::Threshold.is(level(Growth::threshold)),
            Quantity::Capacity.is(level(Growth::highest_stable)),
        ];
        if self.has_lattice.get() && self.run.with(|run| run.ensemble) {
            // Any number will do, to learn whether there is a lattice to run.
            let can_run = level(|growth| growth.setup().map(|_| 0.0));
            results.push(Quantity::RunsExtinct.is(self.percentage_extinct(can_run)));
        }
        self.with_settings(results, of_model)
    }

    /// The same, with `results` that the lab has found for itself.
    pub fn with_settings(self, results: Vec<Measure>, of_model: Vec<Measure>) -> Vec<Measure> {
        let run = self.run.get();
        let mut measures = [results, of_model].concat();
        if self.outline.get().is_some_and(|outline| outline.in_counts) {
            measures.push(Quantity::StartingNumber.is(Some(run.count)));
        } else {
            measures.push(Quantity::StartingDensity.is(Some(run.density)));
        }
        measures.push(Quantity::Horizon.is(Some(run.end)));
        measures
    }

    /// `can_run` is any number, once it is known that there is a lattice to run.
    pub fn percentage_extinct(self, can_run: Value) -> Value {
        let is_refused = self.ensemble.with(|asked| !matches!(asked, Some(Ok(_))));
        match (can_run, self.finished_runs()) {
            (Value::Known(_), _) if is_refused => Value::Missing,
            (Value::Known(_), Some(runs)) => {
                let extinct = runs.finals.iter().filter(|&&count| count == 0).count();
                Value::Known(100.0 * extinct as f64 / runs.finals.len() as f64)
            }
            (Value::Missing, _) => Value::Missing,
            _ => Value::Pending,
        }
    }
}
